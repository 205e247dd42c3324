"""The per-protocol (PP) populations for irritation and for sensitization, article by article.

Each rule is stated once, over all the articles by ARTID. A population is then settled for each arm.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import fields, replace

import numpy as np
import pandas as pd

from beanalysis.core.formats import number_of, plain
from beanalysis.core.tidy import texts
from beanalysis.kinds.common.adam import as_text, choose, cited, equals, flagged, joined_by, phrases, yes_or_null
from beanalysis.kinds.common.arms import ACTIVE, ARM_LABELS
from beanalysis.kinds.common.populations import Population, Rule, candidates_of, settle, worded
from beanalysis.kinds.irritation.derive.moves import removed_for_reaction, stops_in
from beanalysis.kinds.irritation.derive.visits import arms_worn, supplied_for
from beanalysis.kinds.irritation.derive.wear import off_too_long
from beanalysis.kinds.irritation.layouts import ARTICLE
from beanalysis.kinds.irritation.rules import LATE_HOURS
from beanalysis.kinds.irritation.selection import first_of, first_source, has_row, in_phase, last_of, last_source
from beanalysis.kinds.irritation.spec import CHALLENGE, INDUCTION, WORDS, IrritationStudy, removals_recorded

_USED = ["ARTID", "APHASE", "ADY", "NOMTIME", "READFL", "OFFHR", "EXCUSEFL", "UNUSEDCD", "SRCFILE", "SRCSEQ"]


def derive_populations(
    study: IrritationStudy, articles: pd.DataFrame, visits: pd.DataFrame, events: pd.DataFrame
) -> dict[str, Population]:
    induction, challenge = in_phase(visits[_USED], INDUCTION), in_phase(visits[_USED], CHALLENGE)
    ending = _how_induction_ended(study, articles.index, induction, events)
    irritation = list(_irritation_rules(study, articles, induction, events, ending))
    sensitization = [
        _induction_completed(study, ending),
        _attached(study, "attached_in_induction", "DT", induction, articles.index),
        _attached(study, "attached_in_challenge", "DC", challenge, articles.index),
        _challenge_worn(study, articles, challenge, events),
        _challenge_read(study, articles.index, challenge, events),
    ]
    return {
        **_settled(study, "ppirr", "irritation PP", articles, irritation),
        **_settled(study, "ppsen", "sensitization PP", articles, sensitization),
    }


def flag_populations(articles: pd.DataFrame, populations: Mapping[str, Population]) -> pd.DataFrame:
    irritation, sensitization = of_target(populations, "ppirr"), of_target(populations, "ppsen")
    return articles.assign(
        PPIRRFL=for_articles(articles, [arm.flag for arm in irritation]),
        PPIRREAS=for_articles(articles, [arm.reason for arm in irritation]),
        IRROUTFL=for_articles(articles, [yes_or_null(arm.ruled_out) for arm in irritation]),
        PPSENFL=for_articles(articles, [arm.flag for arm in sensitization]),
        PPSEREAS=for_articles(articles, [arm.reason for arm in sensitization]),
        SENOUTFL=for_articles(articles, [yes_or_null(arm.ruled_out) for arm in sensitization]),
    )


def of_target(populations: Mapping[str, Population], target: str) -> list[Population]:
    """One for each arm, in order."""
    return [population for population in populations.values() if population.target == target]


def for_articles(articles: pd.DataFrame, of_arms: Sequence[pd.Series]) -> pd.Series:
    """Each arm's texts by subject, as one column of the articles. Those are in order of subject, and then of arm."""
    return pd.Series(np.column_stack(of_arms).ravel(), articles.index, dtype=object)


def _settled(
    study: IrritationStudy, target: str, label: str, articles: pd.DataFrame, rules: Sequence[Rule]
) -> dict[str, Population]:
    reason_column = f"{target}_rs"
    supplied = supplied_columns(study, articles, [target, reason_column])
    subjects = pd.Index(articles.SUBJID.unique(), dtype=object)
    populations = {}
    for arm in arms_worn(study):
        in_arm = equals(articles.TRTA, ARM_LABELS[arm])
        flags = supplied[in_arm].set_axis(subjects)
        candidates = candidates_of(subjects, arm, flags[target], flags[reason_column])
        own = [_for_arm(rule, in_arm, subjects) for rule in rules]
        population = settle(study, target, label, candidates, own, study.plan.populations == "supplied", reason_column)
        populations[f"{target}.{arm}"] = replace(population, deciding=arm in ACTIVE).without(study.post_hoc)
    return populations


def supplied_columns(study: IrritationStudy, articles: pd.DataFrame, columns: list[str]) -> pd.DataFrame:
    """Columns of the subjects table: from the article's own row or, without one, from a row that names no article."""
    subjects = study.tables["subjects"]
    subjects = pd.DataFrame({name: texts(subjects, name) for name in (*ARTICLE, *columns)})
    shared = articles[["SUBJID", "ARTID"]].merge(subjects[subjects.EXTRT == ""])
    rows = pd.concat([shared, supplied_for(subjects, articles)])
    rows = rows.drop_duplicates("ARTID", keep="last").set_index("ARTID")
    return rows[columns].reindex(articles.index, fill_value="")


def _for_arm(rule: Rule, in_arm: np.ndarray, subjects: pd.Index) -> Rule:
    """A rule over all the articles, as one over the subjects. Each of them has one article `in_arm`."""
    columns = {}
    for field in fields(rule):
        if isinstance(values := getattr(rule, field.name), pd.Series):
            columns[field.name] = pd.Series(values.to_numpy()[in_arm], subjects, values.dtype)
    return replace(rule, **columns)


def _how_induction_ended(
    study: IrritationStudy, ids: pd.Index, induction: pd.DataFrame, events: pd.DataFrame
) -> pd.DataFrame:
    """The last reading at any site: its `scoring_day`, and the `evidence` and `source` that a rule quotes."""
    readings = flagged(induction, "READFL").sort_values(["ARTID", "NOMTIME"], kind="stable")
    last = readings.drop_duplicates("ARTID", keep="last")
    day = last_of(last, "ADY", ids)
    evidence = choose(day.notna(), phrases(WORDS, "evidence.last_read", day=day), WORDS.say("evidence.never_read"))
    reason = first_of(stops_in(events, INDUCTION), "REASCD", ids)
    why = as_text(reason.map(lambda code: study.variables["dis_rs"].decode(code).lower()))
    return pd.DataFrame(
        {
            "scoring_day": last_of(last, "NOMTIME", ids),
            "evidence": evidence + choose(why != "", ", " + why),
            "source": last_source(last, ids),
        }
    )


def _irritation_rules(
    study: IrritationStudy, articles: pd.DataFrame, induction: pd.DataFrame, events: pd.DataFrame, ending: pd.DataFrame
) -> Iterator[Rule]:
    """An article that was never read at its first site is out for that alone."""
    read = articles.MEANIRR.notna()
    yield Rule("read", "NR", *worded(WORDS, "read"), study.item("ppirr"), holds=read, applies=~read, binding=True)
    after_leaving = induction.ADY > induction.ARTID.map(articles.LEFTDY)
    at_first_site = induction[~after_leaving]
    others = [
        *_first_site_completed(study, articles, ending),
        _moved_only_for_irritation(study, articles.index, events),
        _attached(study, "attached_at_first_site", "DT", at_first_site, articles.index),
        _few_readings_missed(study, articles),
    ]
    for rule in others:
        yield replace(rule, applies=read & rule.applies)


def _first_site_completed(study: IrritationStudy, articles: pd.DataFrame, ending: pd.DataFrame) -> Iterator[Rule]:
    """An article whose readings end after a high score may have been removed for it, if no column would tell."""
    completed = articles.COMPLFL == "Y"
    unexplained = ~completed & articles.LEFTDY.isna() & articles.HIGHDAY.notna()
    unsure = unexplained & (not removals_recorded(study))
    yield Rule(
        "removal_known",
        "IC",
        *worded(WORDS, "removal_known"),
        study.item("ppirr"),
        holds=~unsure,
        known=False,
        applies=unsure,
        evidence=ending.evidence,
        source=ending.source,
    )
    yield Rule(
        "first_site_completed",
        "IC",
        *worded(WORDS, "first_site_completed", day=study.rules.last_day),
        study.item("ppirr"),
        holds=completed,
        evidence=ending.evidence,
        source=ending.source,
        tentative=unsure,
    )


def _moved_only_for_irritation(study: IrritationStudy, ids: pd.Index, events: pd.DataFrame) -> Rule:
    other = events[(events.MOVESEQ == 1) & (events.IRRITFL == "")]
    day = first_of(other, "ADY", ids)
    return Rule(
        "moved_for_irritation",
        "MV",
        *worded(WORDS, "moved_for_irritation"),
        study.item("ppirr"),
        holds=day.isna(),
        evidence=choose(day.notna(), "Day " + as_text(day)),
        source=first_source(other, ids),
    )


def _attached(study: IrritationStudy, name: str, code: str, visits: pd.DataFrame, ids: pd.Index) -> Rule:
    """None of these visits shows too long a time off. Exactly the limit is allowed."""
    limit = study.rules.max_off
    too_long = off_too_long(study.rules, visits)
    failed = has_row(too_long, ids)
    hours, day = first_of(too_long, "OFFHR", ids), first_of(too_long, "ADY", ids)
    how_long = choose(hours > limit, hours.map("{:.4g} h, ".format))
    return Rule(
        name,
        code,
        *worded(WORDS, name, hours=f"{limit:g}"),
        study.item("detachment"),
        holds=~failed,
        known=failed | ~has_row(visits[visits.OFFHR.isna()], ids),
        evidence=choose(failed, how_long + phrases(WORDS, "evidence.scored", day=day)),
        source=joined_by(cited(too_long), too_long.ARTID, ids),
    )


def _few_readings_missed(study: IrritationStudy, articles: pd.DataFrame) -> Rule:
    allowed = study.plan.missed_readings
    return Rule(
        "readings_missed",
        "MR",
        *worded(WORDS, "readings_missed" if allowed else "none_missed", readings=number_of(allowed, "reading")),
        item="",
        holds=articles.NGAPS <= allowed,
        evidence=choose(articles.NGAPS > 0, "Days " + articles.GAPDAYS),
    )


def _induction_completed(study: IrritationStudy, ending: pd.DataFrame) -> Rule:
    return Rule(
        "induction_completed",
        "IC",
        *worded(WORDS, "induction_completed", day=study.rules.last_day),
        study.item("ppsen"),
        holds=ending.scoring_day >= study.rules.last_day,
        evidence=ending.evidence,
        source=ending.source,
    )


def _challenge_worn(
    study: IrritationStudy, articles: pd.DataFrame, challenge: pd.DataFrame, events: pd.DataFrame
) -> Rule:
    """Where the hours worn are unknown, a patch came off early if it was discontinued by the phase's first visit."""
    ids, stops = articles.index, stops_in(events, CHALLENGE)
    stopped_on = first_of(stops[stops.IRRITFL == ""], "ADY", ids)
    by_hours = stopped_on.notna() & (articles.CHALHR < study.rules.challenge_wear)
    by_days = articles.CHALHR.isna() & (stopped_on <= first_of(challenge, "ADY", ids))
    return Rule(
        "challenge_worn",
        "ER",
        *worded(WORDS, "challenge_worn"),
        study.item("ppsen"),
        holds=~(by_hours | by_days),
        source=first_source(challenge, ids),
    )


def _challenge_read(study: IrritationStudy, ids: pd.Index, challenge: pd.DataFrame, events: pd.DataFrame) -> Rule:
    """A patch that was removed for a reaction needs no late reading."""
    late_hours = [float(hour) for hour in study.rules.challenge_hours if hour > LATE_HOURS]
    late = flagged(challenge[challenge.NOMTIME.isin(late_hours)], "READFL")
    return Rule(
        "challenge_read",
        "B",
        *worded(WORDS, "challenge_read", hours=" or ".join(map(plain, late_hours))),
        study.item("ppsen"),
        holds=has_row(late, ids) | has_row(removed_for_reaction(events, CHALLENGE), ids),
        source=last_source(challenge, ids),
    )
