"""The guidance's Tables 2 and 3 as datasets, without and with carried scores."""

from collections.abc import Iterator
from datetime import date
from math import isnan

from beanalysis.analyses.irritation.articles import NAN, Article, mean_score, study_day, worn
from beanalysis.analyses.irritation.populations import removals_recorded
from beanalysis.analyses.irritation.study import IrritationDetail, date_of
from beanalysis.analyses.results import Analysis
from beanalysis.analyses.submission import Dataset, make_dataset, membership, yes_no
from beanalysis.guidances.patches import Irritation
from beanalysis.inputs.study import Row, by_key

_WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")


def summary_columns(rules: Irritation) -> list[str]:
    first = "STUDYID SUBJID SITEID AGE AGEU SEX RACE EXTRT EXLOC EXDURind EXDURch ppirr ppirr_rs ppsen ppsen_rs"
    return f"{first} {'ppadh ppadh_rs' * rules.adhesion_coprimary} mv mv_n dis dis_rs AErpt".split()


def visit_columns(rules: Irritation, adhesion: str = "") -> list[str]:
    adhesion = adhesion or " ".join(f"adh_{day}" for day in rules.scoring_days)
    first = f"SUBJID EXTRT EXSEQ EXLOC VISITNUM SVSTDTC {rules.elapsed} day_wk itaSTDTC itaENDTC itaDUR exc_rs scr_date"
    scores = "ind_n1 ind_c1 ind_n2 ind_c2 ind_n3 ind_c3 ch_n1 ch_c1 potsens EVAL reinf reinf_tm"
    return f"{first} {adhesion} {scores} mv mv_n mv_dt1 mv_dt2 mv_dt3 dis dis_rs dis_dt AErpt".split()


def datasets(analysis: Analysis) -> Iterator[Dataset]:
    study, detail = analysis.study, analysis.detail
    articles = [each[subject] for subject in sorted(detail.subjects) for each in detail.articles.values()]
    events = by_key(study.rows("adverse_events"), "SUBJID") if "adverse_events" in study.tables else None
    supplied = {(row["SUBJID"], row.get("EXTRT")): row for row in study.rows("subjects")}
    summary = [_summary(analysis, a, supplied.get((a.subject, study.arms[a.arm])), events) for a in articles]
    order, label = summary_columns(study.rules), "One row per subject and article"
    yield (plain := make_dataset(study, "summary", f"{label}, no LOCF", summary, order))
    carried = (
        row | {"meanirr": article.mean, "n_locf": sum(reading.carried for reading in article.irritation)}
        for row, article in zip(summary, articles, strict=True)
    )
    yield make_dataset(study, "sumlocf", f"{label}, LOCF", carried, order)
    order, label = visit_columns(study.rules), "One row per article and visit"
    rows = (row for article in articles for row in (*_visits(analysis, article, events), *_carried(analysis, article)))
    both = make_dataset(study, "vislocf", f"{label}, LOCF", rows, [*order, "DTYPE"])
    observed = both.frame[both.frame["DTYPE"] == ""].drop(columns="DTYPE")
    yield make_dataset(study, "visits", f"{label}, no LOCF", observed, order)
    yield both
    yield plain.part("demog", "Demographics", "SITEID AGE AGEU SEX RACE")
    yield plain.part("disp", "Exposure and discontinuation", "EXTRT EXDURind EXDURch mv mv_n dis dis_rs")


def _potsens(detail: IrritationDetail, article: Article) -> str:
    found = detail.assessments[article.arm][article.subject]
    return yes_no(found.potential) if found.in_pp and not found.indeterminate else ""


def _summary(analysis: Analysis, article: Article, own: Row | None, events: dict[str, list[Row]] | None) -> Row:
    study, code = analysis.study, analysis.study.arms[article.arm]
    induction, challenge = article.phase("I"), article.phase("C")
    stop = next(iter(article.stops.values()), None)
    row = (own or analysis.detail.subjects[article.subject]) | {"AGEU": "YEARS", "EXTRT": code}
    row["EXLOC"] = next((visit["EXLOC"] for visit in article.rows if visit.get("EXLOC")), (own or {}).get("EXLOC", ""))
    scored = [visit["_day"] for visit in induction if visit["_label"] or not isnan(visit.get("adh", NAN))]
    row["EXDURind"] = (article.stops["I"].day if "I" in article.stops else max(scored, default=1)) - 1
    row["EXDURch"] = article.hours_worn("C") / 24 if challenge else 0
    for key, every in (("ppirr", "irr_all"), ("ppsen", "sen_all")):
        row |= membership(
            analysis.populations[f"{key}.{article.arm}"].by_subject[article.subject], key, f"{key}_rs", every
        )
    if study.rules.adhesion_coprimary:
        first = any(v["_slot"] == study.rules.scoring_days[0] and not isnan(v.get("adh", NAN)) for v in induction)
        row |= {"ppadh": yes_no(first), "ppadh_rs": "" if first else "NS"}
    row |= {"mv": yes_no(article.moves), "mv_n": len(article.moves) or NAN}
    if removals_recorded(study):
        row |= {"dis": yes_no(stop), "dis_rs": stop.reason if stop else ""}
    if events is not None:
        row["AErpt"] = yes_no(any(event.get("EXTRT") == code for event in events.get(article.subject, ())))
    return row | {"potsens": _potsens(analysis.detail, article), "meanirr": mean_score(article.first_site)}


def _visits(analysis: Analysis, article: Article, events: dict[str, list[Row]] | None) -> Iterator[Row]:
    if not article.rows:
        return
    rules, first, previous = article.rules, article.rows[0], ""
    every = {"potsens": _potsens(analysis.detail, article), "mv_n": len(article.moves) or NAN}
    every |= {f"mv_dt{n}": date_of(first, move.day) for n, move in enumerate(article.moves[:3], 1)}
    if len(article.stops) == 1:  # one date cannot stand for a stop in each of two phases
        every["dis_dt"] = date_of(first, next(iter(article.stops.values())).day)
    own = [e for e in (events or {}).get(article.subject, ()) if e.get("EXTRT", "") in ("", first["EXTRT"])]
    for visit in article.rows:
        today, applied = date_of(visit, visit["_day"]), visit.get("itaSTDTC")
        row = visit | every | {"phase": visit["_phase"], "itaDUR": worn(visit), "score": visit["_score"]}
        row["scr_date"] = visit.get("scr_date") or (today if visit["_label"] else "")
        row["day_wk"] = _WEEKDAYS[date.fromisoformat(applied[:10]).weekday()] if applied else visit.get("day_wk", "")
        if isnan(visit.get(rules.elapsed, NAN)):
            row[rules.elapsed] = study_day(visit, visit.get("SVSTDTC") or today)
        if visit["_phase"] != "I":
            row["ch_hr"] = visit["_slot"] if isnan(visit.get("ch_hr", NAN)) else visit["ch_hr"]
        else:
            row[f"adh_{visit['_slot']:g}"] = visit.get("adh", NAN)
        if events is not None and today and not visit.get("AErpt"):
            row["AErpt"] = yes_no(any(previous < event.get("AESTDTC", "") <= today for event in own))
        previous = today or previous
        yield row


def _carried(analysis: Analysis, article: Article) -> Iterator[Row]:
    """Added rows, so that no observed row is changed."""
    series = {"I": article.irritation, "C": article.challenge("C"), "R": article.challenge("R")}
    for phase, readings in series.items():
        time, names = (article.rules.elapsed, ("ind_n1", "ind_c1")) if phase == "I" else ("ch_hr", ("ch_n1", "ch_c1"))
        for reading in (reading for reading in readings if reading.carried):
            row = {name: reading.row.get(name, "") for name in ("SUBJID", "EXTRT", "EXLOC", *names)}
            yield row | {"phase": phase, time: reading.time, "score": reading.score, "DTYPE": "LOCF"}
