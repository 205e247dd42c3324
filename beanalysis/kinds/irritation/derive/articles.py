"""The columns of ADART that tell each article's course. Each function gives some, indexed by ARTID."""

import pandas as pd

from beanalysis.kinds.common.adam import as_text, flagged, joined_by, yes_no, yes_or_null
from beanalysis.kinds.irritation.derive.moves import departures, stops_in
from beanalysis.kinds.irritation.derive.scores import highest_readings
from beanalysis.kinds.irritation.rules import FIRST_DAY, IrritationRules
from beanalysis.kinds.irritation.selection import count_of, first_of, first_source, has_row, in_phase, last_of
from beanalysis.kinds.irritation.spec import CHALLENGE, DISCONTINUED, HEALING, INDUCTION, MOVED, RECHALLENGE

_OF_A_SCORE = ["ARTID", "APHASE", "NOMTIME", "EXTRAFL", "SCORE", "SCORELBL", "DTYPE", "ANL01FL"]


def derive_course(
    rules: IrritationRules, articles: pd.DataFrame, visits: pd.DataFrame, events: pd.DataFrame, scores: pd.DataFrame
) -> pd.DataFrame:
    ids = articles.index
    analyzed = in_phase(flagged(scores[_OF_A_SCORE], "ANL01FL"), INDUCTION)
    parts = [
        articles,
        derive_exposure(rules, ids, visits, events),
        derive_departure(rules, ids, events, scores),
        derive_irritation(rules, ids, analyzed),
        derive_reactions(ids, visits, scores),
        derive_conduct(rules, ids, visits),
    ]
    course = pd.concat(parts, axis="columns")
    return course.join(derive_missed_readings(rules, course, analyzed))


def derive_exposure(rules: IrritationRules, ids: pd.Index, visits: pd.DataFrame, events: pd.DataFrame) -> pd.DataFrame:
    """Induction lasts from Day 1 to the discontinuation or else to the last day with any score.

    PPADHFL is the adhesion PP population of a guidance that has one: an adhesion score on the first scoring day.
    """
    induction = in_phase(visits[["ARTID", "APHASE", "ADY", "NOMTIME", "EXTRAFL", "SCORE", "ADHSCORE"]], INDUCTION)
    scored = induction[induction.SCORE.notna() | induction.ADHSCORE.notna()]
    ended = first_of(stops_in(events, INDUCTION), "ADY", ids).fillna(last_of(scored, "ADY", ids))
    first_scoring = induction[(induction.NOMTIME == rules.scoring_days[0]) & (induction.ADY > FIRST_DAY)]
    adhesion = first_scoring.dropna(subset="ADHSCORE")
    on_scoring_days = induction[induction.SCORE.notna() & (induction.EXTRAFL == "")]
    challenge = in_phase(visits, CHALLENGE)
    return pd.DataFrame(
        {
            "WORNFL": yes_or_null(has_row(visits, ids)),
            "LOCATION": first_of(visits.loc[visits.LOCATION != "", ["ARTID", "LOCATION"]], "LOCATION", ids),
            "INDDURD": ended.fillna(1) - 1,
            "NUNREAD": len(rules.scoring_days) - count_of(on_scoring_days, ids),
            "CHALFL": yes_or_null(has_row(challenge, ids)),
            "CHALHR": first_of(challenge, "CHALHR", ids),
            "PPADHFL": yes_no(has_row(adhesion, ids)) if rules.adhesion_coprimary else "",
        }
    )


def derive_departure(rules: IrritationRules, ids: pd.Index, events: pd.DataFrame, scores: pd.DataFrame) -> pd.DataFrame:
    """When, how and why the article left its first site. DAYSTOP is the days there, if it left for irritation.

    ASSUMEFL marks a move that neither a reason nor a high score shows to be for irritation. HEALHIFL marks a first
    site that scored higher while it healed than it had in use.
    """
    left, stops = departures(events), events[events.ACTION == DISCONTINUED]
    day, for_irritation = first_of(left, "ADY", ids), first_of(left, "IRRITFL", ids)
    first_site = scores.loc[scores.APPSITE == 1, ["ARTID", "SCORE", "ANL04FL", "UNUSEDCD"]]
    highest = flagged(first_site, "ANL04FL").groupby("ARTID").SCORE.max().reindex(ids)
    while_healing = first_site[first_site.UNUSEDCD == HEALING].groupby("ARTID").SCORE.max().reindex(ids)
    no_reason = has_row(left[(left.ACTION == MOVED) & (left.REASCD == "")], ids)
    return pd.DataFrame(
        {
            "NMOVES": count_of(events[events.ACTION == MOVED], ids),
            "NINFER": count_of(flagged(events, "INFERFL"), ids),
            "DISFL": yes_or_null(has_row(stops, ids)),
            "DISREAS": first_of(stops, "REASCD", ids),
            "LEFTDY": day,
            "LEFTHOW": first_of(left, "ACTION", ids),
            "LEFTIRFL": for_irritation,
            "LEFTINFL": first_of(left, "INFERFL", ids),
            "ASSUMEFL": yes_or_null(no_reason & ~(highest >= rules.high_score)),
            "HEALHIFL": yes_or_null(while_healing > highest.fillna(0)),
            "LEFTSRC": first_source(left, ids),
            "DAYSTOP": (day - 1).where(for_irritation == "Y"),
        }
    )


def derive_irritation(rules: IrritationRules, ids: pd.Index, analyzed: pd.DataFrame) -> pd.DataFrame:
    """From the first site's scores, observed and carried. The mean cumulative score is their sum over their number.

    It is missing for an article that was never read there.
    """
    observed = analyzed.loc[analyzed.DTYPE == "", ["ARTID", "NOMTIME", "SCORE", "SCORELBL"]]
    highest, high_day = highest_readings(analyzed), first_high_day(rules, analyzed, ids)
    return pd.DataFrame(
        {
            "NOBSERV": count_of(observed, ids),
            "NCARRIED": count_of(analyzed[analyzed.DTYPE != ""], ids),
            "MEANIRR": analyzed.groupby("ARTID").SCORE.mean().reindex(ids),
            "MEANOBS": observed.groupby("ARTID").SCORE.mean().reindex(ids),
            "MAXSCORE": first_of(highest, "SCORE", ids),
            "MAXLBL": first_of(highest, "SCORELBL", ids),
            "HIGHDAY": high_day,
            "ONSETDY": onset_day(rules, high_day),
            "LASTDAY": last_of(observed, "NOMTIME", ids),
        }
    )


def first_high_day(rules: IrritationRules, analyzed: pd.DataFrame, ids: pd.Index) -> pd.Series:
    """Of scores, observed and carried, that are in order of time."""
    return first_of(analyzed[analyzed.SCORE >= rules.high_score], "NOMTIME", ids)


def onset_day(rules: IrritationRules, high_day: pd.Series) -> pd.Series:
    """An article with no high score by the last scoring day counts the day after it."""
    return high_day.where(high_day <= rules.last_day, rules.last_day + 1)


def derive_missed_readings(rules: IrritationRules, course: pd.DataFrame, analyzed: pd.DataFrame) -> pd.DataFrame:
    """MISSDAYS are the scoring days with no score, observed or carried. An extra reading undoes none.

    COMPLFL marks an article that was read at its first site on the last day, or left it for irritation. For any other,
    only the days before its last reading are gaps that count against it.
    """
    completed = (course.LEFTIRFL == "Y") | (course.LASTDAY >= rules.last_day)
    due = pd.MultiIndex.from_product([course.index, map(float, rules.scoring_days)], names=["ARTID", "NOMTIME"])
    scored = analyzed.loc[analyzed.EXTRAFL == "", ["ARTID", "NOMTIME"]]
    missed = due[~due.isin(pd.MultiIndex.from_frame(scored))].to_frame(index=False)
    gaps = missed[missed.ARTID.isin(course.index[completed]) | (missed.NOMTIME < missed.ARTID.map(course.LASTDAY))]
    return pd.DataFrame(
        {
            "COMPLFL": yes_or_null(completed),
            "MISSDAYS": joined_by(as_text(missed.NOMTIME), missed.ARTID, course.index, ", "),
            "GAPDAYS": joined_by(as_text(gaps.NOMTIME), gaps.ARTID, course.index, ", "),
            "NGAPS": count_of(gaps, course.index),
        }
    )


def derive_reactions(ids: pd.Index, visits: pd.DataFrame, scores: pd.DataFrame) -> pd.DataFrame:
    """For the narratives: induction at any site, and the skin under tape. A reaction is any score but 0."""
    readings = flagged(visits[["ARTID", "APHASE", "NOMTIME", "READFL", "SCORE", "SCORELBL"]], "READFL")
    reactions = readings[readings.SCORELBL != "0"]
    induction, induced = in_phase(readings, INDUCTION), in_phase(reactions, INDUCTION)
    worst = induced[induced.SCORE == induced.groupby("ARTID").SCORE.transform("max")]
    used_or_not = scores.loc[(scores.SCORELBL != "0") & (scores.ADY > FIRST_DAY), ["ARTID"]]
    under_tape = visits[visits.TAPESCOR > 0]
    return pd.DataFrame(
        {
            "REACTFL": yes_or_null(has_row(used_or_not, ids) | has_row(under_tape, ids)),
            "NREAD": count_of(induction, ids),
            "NREACT": count_of(induced, ids),
            "REACTDAY": first_of(induced, "NOMTIME", ids),
            "WORSTDAY": first_of(worst, "NOMTIME", ids),
            "WORSTLBL": first_of(worst, "SCORELBL", ids),
            "LASTLBL": last_of(induction, "SCORELBL", ids),
            "NTAPE": count_of(under_tape, ids),
            "TAPEMAX": visits.groupby("ARTID").TAPESCOR.max().reindex(ids),
        }
    )


def derive_conduct(rules: IrritationRules, ids: pd.Index, visits: pd.DataFrame) -> pd.DataFrame:
    """What the recommended design is held against. Each is missing where the data cannot tell."""
    rows = visits[["ARTID", "APHASE", "ADY", "NOMTIME", "APPLDY", "READFL", "EVAL"]]
    at_the_end = rows[(rows.NOMTIME >= rules.last_day) & (rows.ADY <= rules.last_extra_day)]
    induction_ended = last_of(in_phase(at_the_end, INDUCTION), "ADY", ids)
    applied = rows[rows.APPLDY.notna()]
    challenged = first_of(in_phase(applied, CHALLENGE), "APPLDY", ids)
    rechallenged = first_of(in_phase(applied, RECHALLENGE), "APPLDY", ids)
    evaluated = flagged(rows[rows.EVAL != ""], "READFL")
    return pd.DataFrame(
        {
            "RESTDAYS": challenged - induction_ended,
            "RECHWKS": (rechallenged - challenged) / 7,
            "NEVAL": evaluated.groupby("ARTID").EVAL.nunique().reindex(ids).astype(float),
        }
    )
