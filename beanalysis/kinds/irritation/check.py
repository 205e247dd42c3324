"""Checks of an irritation study's tables. Those that need the derived rows are in derive/contradictions.py."""

import re
from collections.abc import Iterator, Mapping

import pandas as pd

from beanalysis.core.errors import Problem
from beanalysis.core.tidy import ARTICLE_AT, Checked, Tables, flag_rows, is_blank, numbers, texts
from beanalysis.kinds.common import checks
from beanalysis.kinds.common.adam import choose
from beanalysis.kinds.irritation.blinding import article_labels, masked_codes
from beanalysis.kinds.irritation.derive.timing import derive_timing, implied_day_zero, recorded_scores
from beanalysis.kinds.irritation.layouts import ARTICLE, CHALLENGE_SITE, SCORE_COLUMNS
from beanalysis.kinds.irritation.rules import IrritationRules
from beanalysis.kinds.irritation.spec import INDUCTION, OWN_REASONS, IrritationStudy


def check(study: IrritationStudy) -> Checked:
    tables, of_codes = checks.apply_randomization(study.tables, "visits", "EXLOC")
    problems = [
        *checks.unknown_subjects(study.tables, "subjects"),
        *checks.without_rows(tables["subjects"], tables["visits"], "the subject has no visit"),
        *of_codes,
    ]
    if (tables["visits"].EXTRT == "").any():  # reported already; the other checks would take such rows for one article
        return Checked(tables, [*problems, *checks.odd_events(tables)])

    tables, of_reasons = _without_own_reasons(tables)
    tables, of_places = _with_placed_articles(study, tables)
    tables, of_decisions = _with_decided_articles(study, tables)
    visits = tables["visits"]
    timing = derive_timing(study.rules, visits, recorded_scores(visits))
    problems += [
        *of_reasons,
        *_demographics(tables["subjects"]),
        *of_places,
        *of_decisions,
        *_scores(visits, timing),
        *_days(study.rules, visits, timing),
        *(_readings(study.rules, visits, timing) if timing.ADY.notna().any() else ()),
        *_applications(visits),
        *checks.odd_events(tables),
        *checks.beyond_visits(tables),
    ]
    return Checked({**tables, "visits": _with_one_adhesion_column(study.rules, visits, timing)}, problems)


def _without_own_reasons(tables: Tables) -> Checked:
    """vislocf.xpt is valid input. The reasons that the product gave there are derived again, and exclude nothing."""
    visits = tables["visits"]
    own = texts(visits, "exc_rs").isin(OWN_REASONS)
    if not own.any():
        return Checked(tables, [])
    message = "exc_rs has a code that beanalysis writes to vislocf.xpt, which is cleared and derived again"
    remedy = "Nothing, if this is such a file. If the code is a reason of your own, map it to another under `values`."
    problems = flag_rows(visits[own].drop_duplicates("exc_rs"), message, remedy, "exc_rs", warning=True)
    return Checked({**tables, "visits": visits.assign(exc_rs=choose(~own, visits.exc_rs))}, problems)


def _with_placed_articles(study: IrritationStudy, tables: Tables) -> Checked:
    """An event or an opinion may name its article by the place where it was worn."""
    placed = {name: rows for name, rows in tables.items() if ARTICLE_AT in rows}
    known = _codes_by_name(study, tables["visits"]) if placed else {}
    problems = []
    for name, rows in placed.items():
        has_place = rows[ARTICLE_AT] != ""
        codes = _named_articles(known, rows, ARTICLE_AT)
        message = "the subject wore no one article at this place"
        problems += flag_rows(rows[has_place & (codes == "")], message, "Correct it.", ARTICLE_AT)
        tables = {**tables, name: rows.assign(EXTRT=choose(has_place, codes, texts(rows, "EXTRT")))}
    if "opinions" in placed:  # two places may be one article's
        opinions = tables["opinions"]
        twice = opinions[opinions.duplicated(ARTICLE, keep=False) & (opinions.EXTRT != "")]
        problems += flag_rows(twice, "an article has two opinions", "Keep one.", ARTICLE_AT)
    return Checked(tables, problems)


def _named_articles(known: Mapping[tuple[str, str], str], rows: pd.DataFrame, column: str) -> pd.Series:
    named = zip(texts(rows, "SUBJID"), rows[column], strict=True)
    return pd.Series([known.get((subject, name.casefold()), "") for subject, name in named], rows.index, object)


def _with_decided_articles(study: IrritationStudy, tables: Tables) -> Checked:
    """A decision that was made blind names its article by a location, or by the label that the review gave it."""
    decisions = tables.get("decisions")
    if decisions is None or "EXLOC" not in decisions:
        return Checked(tables, [])
    codes = _named_articles(_codes_by_name(study, tables["visits"]), decisions, "EXLOC")
    given, has_name = texts(decisions, "EXTRT"), decisions.EXLOC != ""
    contradicted = (given != "") & (given != codes)
    wrong = decisions[has_name & ((codes == "") | contradicted)]
    problems = flag_rows(wrong, "EXLOC names no single article of the subject, or not EXTRT's", "Correct it.", "EXLOC")
    return Checked({**tables, "decisions": decisions.assign(EXTRT=choose(has_name, codes, given))}, problems)


def _codes_by_name(study: IrritationStudy, visits: pd.DataFrame) -> dict[tuple[str, str], str]:
    """By subject and name in lower case: the treatment code, where the name fits one article only."""
    worn = visits[ARTICLE].assign(place=texts(visits, "EXLOC"), masked=masked_codes(study, visits)).drop_duplicates()
    labels = article_labels(study, visits)
    codes: dict[tuple[str, str], set[str]] = {}
    for subject, code, place, masked in worn.itertuples(index=False):
        for name in (place, masked, labels[subject, code]):
            codes.setdefault((subject, name.casefold()), set()).add(code)
    return {key: fitting.pop() for key, fitting in codes.items() if len(fitting) == 1}


def _demographics(subjects: pd.DataFrame) -> Iterator[Problem]:
    for name in ("SITEID", "AGE", "SEX", "RACE", "ETHNIC"):
        if name in subjects:
            varies = subjects.groupby("SUBJID")[name].transform("nunique") > 1
            yield from flag_rows(subjects[varies], f"{name} differs between a subject's rows", "Correct it.", name)


def _scores(visits: pd.DataFrame, timing: pd.DataFrame) -> Iterator[Problem]:
    for name in visits:
        if re.fullmatch(r"(?i)ind_n[5-9]", name):
            message = f"{name}: the guidance allows three moves"
            remedy = "Give the scores of all later sites as ind_n4."
            yield from flag_rows(visits[~is_blank(visits[name])], message, remedy, name)
    for number, letter in SCORE_COLUMNS.values():
        scored = numbers(visits, number).notna()
        message = f"{letter} has a letter, but {number} has no score"
        lettered = texts(visits, letter) != ""
        yield from flag_rows(visits[lettered & ~scored], message, "Give the score, even if 0.", letter)
        if letter not in visits and scored.any():
            message = f"there is no column {letter}, so no score in {number} has a letter for other effects"
            remedy = f"Map it under `columns`. If none was seen, add `constants: {{{letter}: ''}}`."
            yield Problem(message, remedy, visits["_file"].iloc[0], warning=True)
    both = (timing.COLSITE > CHALLENGE_SITE) & numbers(visits, "ch_n1").notna()
    yield from flag_rows(visits[both], "the row has an induction and a challenge score", "Give each its own row.")


def _days(rules: IrritationRules, visits: pd.DataFrame, timing: pd.DataFrame) -> Iterator[Problem]:
    contradicted = (implied_day_zero(rules, visits) - timing.DAYZERO).abs() > 0
    message = f"{rules.elapsed} contradicts the dates"
    remedy = "The first application is Day 1; correct the day or the date."
    yield from flag_rows(visits[contradicted], message, remedy, "SVSTDTC", rules.elapsed)
    remedy = f"Supply {rules.elapsed}, or SVSTDTC with the first application's itaSTDTC."
    yield from flag_rows(visits[timing.ADY.isna()], "the study day is unknown", remedy)
    for name in ("mv_dt1", "mv_dt2", "mv_dt3", "dis_dt"):
        if name in visits:
            dated = visits[name] != ""
            given = visits[dated]
            differing = given[given.groupby(ARTICLE)[name].transform("nunique") > 1].drop_duplicates([*ARTICLE, name])
            yield from flag_rows(differing, f"{name} differs between an article's rows", "Correct it.", name)
            adrift = visits[dated & timing.DAYZERO.isna()]
            yield from flag_rows(adrift, f"{name} has no study day", "Supply SVSTDTC.", name)


def _readings(rules: IrritationRules, visits: pd.DataFrame, timing: pd.DataFrame) -> Iterator[Problem]:
    """A score that the sponsor excluded matters here only if it is a reaction."""
    induction, excluded = timing.APHASE == INDUCTION, texts(visits, "exc_rs") != ""
    read = timing.COLSITE.notna() & (~excluded | (timing.SCORE >= rules.sensitized_score))
    in_challenge_columns = timing.COLSITE == CHALLENGE_SITE
    misplaced = read & (induction == in_challenge_columns)
    message = "the score is in the columns of another phase"
    yield from flag_rows(visits[misplaced], message, "Correct phase, or move the score to its phase's column.", "phase")
    untimed = read & ~induction & timing.NOMTIME.isna()
    message = "the time of the challenge reading is unknown"
    yield from flag_rows(visits[untimed], message, "Supply ch_hr, or itaENDTC and SVSTDTC.")
    times = visits[ARTICLE].join(timing[["APHASE", "NOMTIME"]])[read & ~excluded & ~induction & timing.NOMTIME.notna()]
    twice = visits.loc[times.index[times.duplicated(keep=False)]]
    message = "an article has two readings for one challenge time"
    remedy = "Correct ch_hr or the date. If both were made then, keep the higher score, and give the lower an exc_rs."
    yield from flag_rows(twice, message, remedy, "EXTRT", "ch_hr", rules.elapsed, "SVSTDTC")


def _applications(visits: pd.DataFrame) -> list[Problem]:
    start, end = texts(visits, "itaSTDTC"), texts(visits, "itaENDTC")
    backward = (end != "") & (end.str[:10] < start.str[:10])
    return flag_rows(visits[backward], "the article was removed before it was applied", "Correct it.", "itaENDTC")


def _with_one_adhesion_column(rules: IrritationRules, visits: pd.DataFrame, timing: pd.DataFrame) -> pd.DataFrame:
    """The guidance's layout has a column for each day. A row's score is its only one, or else that of its own day."""
    columns = {day: name for day, name in rules.adhesion_columns.items() if name in visits}
    only_one = visits[list(columns.values())].count(axis="columns") == 1
    own_day = numbers(visits, "day").fillna(timing.NOMTIME)
    repeated = visits[list(columns.values())].notna().groupby([visits.SUBJID, visits.EXTRT]).transform("sum") > 1
    for day, name in columns.items():
        today = visits[name].where((timing.APHASE == INDUCTION) & ((own_day == day) | (only_one & ~repeated[name])))
        visits = visits.drop(columns=name).assign(adh=numbers(visits, "adh").fillna(today))
    return visits
