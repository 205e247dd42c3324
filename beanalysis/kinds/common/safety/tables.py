"""The safety tables."""

from collections.abc import Iterator
from dataclasses import replace

import pandas as pd

from beanalysis.core.exhibits import INDENT, Bullets, Column, Row, Table, left
from beanalysis.core.formats import joined, number_of, series
from beanalysis.core.results import Results
from beanalysis.core.wording import COMMON, not_supplied
from beanalysis.kinds.common.arms import GROUP_LABELS
from beanalysis.kinds.common.describe import BLANK
from beanalysis.kinds.common.kind import AnyAnalysis
from beanalysis.kinds.common.safety.analyze import OVERVIEW
from beanalysis.kinds.common.safety.listings import decoded, treatments_given
from beanalysis.kinds.common.tables.cells import group_columns, mean_sd, not_supplied_row, row, share

_OVERVIEW_LABELS = {
    "related": "Related to treatment",
    "severe": "Severe",
    "serious": "Serious",
    "withdrawn": "Treatment withdrawn",
    "fatal": "Fatal",
}


def _no_events(title: str) -> Table:
    return not_supplied(COMMON.say("events.title", title=title), COMMON.say("events.needs"))


def _events_shell(title: str, sizes: Results, *notes: str) -> Table:
    note = joined(COMMON.say("subject_counts"), COMMON.say("events.emergent"), *notes)
    return COMMON.shell("events", group_columns(sizes), title=title).noting(note)


def overview(analysis: AnyAnalysis) -> Table:
    title = COMMON.say("ae_overview.title")
    if analysis.safety.adae is None:
        return _no_events(title)
    events, sizes = analysis.results["ae"], analysis.results["n", "exposed"]
    rows = [row("Any treatment-emergent event", events["any"], share)]
    for name in OVERVIEW:
        label = INDENT + _OVERVIEW_LABELS[name]
        rows.append(row(label, events[name], share) if name in events else not_supplied_row(label, sizes))
    rows.append(row("Number of events", events["events"]))

    notes = [COMMON.say("ae_overview.related")]
    if others := events["not_emergent"].count:
        notes.append(COMMON.say("ae_overview.others", events=number_of(others, "event")))
    for doubt in ("unrecorded", "unlisted"):
        gaps = [
            f"{analysis.study.variables[column].label.lower()} ({lacking.text})"
            for column, lacking in events[doubt].items()
            if lacking.count
        ]
        if gaps:
            notes.append(COMMON.say(f"ae_overview.{doubt}", gaps=series(gaps)))
    return _events_shell(title, sizes, *notes).fill(rows)


def deaths(analysis: AnyAnalysis) -> Bullets:
    """A sentence for each subject who died, with the columns that say so."""
    if (addth := analysis.safety.addth) is None:
        return Bullets([])
    told = []
    for subject, records in addth.groupby("SUBJID"):
        evidence = series(COMMON.say(f"deaths.{column}") for column in records.SRCVAR.unique())
        told.append(COMMON.say("deaths.told", subject=subject, evidence=evidence))
    return Bullets(told, fixed=True)


def by_term(analysis: AnyAnalysis) -> Table:
    title = COMMON.say("ae_terms.title")
    if analysis.safety.adae is None:
        return _no_events(title)
    events, rows = analysis.results["ae"], []
    for system, affected in events["system"].items():
        rows.append(row(system, affected, share))
        rows += [row(INDENT + term, groups, share) for term, groups in events["term", system].items()]
    return _events_shell(title, analysis.results["n", "exposed"]).fill(rows)


def _graded(analysis: AnyAnalysis, title: str, column: str, graded: Results) -> Table:
    variable = analysis.study.variables[column]
    terms = [("Any event", graded["any"]), *graded["term"].items()] if graded["any"] else []
    rows: list[Row] = []
    for term, grades in terms:
        rows.append(term)
        for grade, groups in grades.items():
            rows.append(row(INDENT + ("Unknown" if grade == BLANK else variable.decode(grade)), groups, share))
    return _events_shell(title, graded["n"], COMMON.say("events.highest_grade")).fill(rows)


def by_grade(analysis: AnyAnalysis, title: str, column: str, key: tuple[str, ...]) -> Table:
    """What `events_by_grade` gave, under the result key `key`."""
    if analysis.safety.adae is None:
        return _no_events(title)
    graded = analysis.results[key]
    if graded["any"] and column not in analysis.study.tables["adverse_events"]:
        label = analysis.study.variables[column].label.lower()
        return not_supplied(title, COMMON.say("events.needs_column", label=label))
    return _graded(analysis, title, column, graded)


def by_severity(analysis: AnyAnalysis) -> Table:
    return by_grade(analysis, COMMON.say("ae_severity.title"), "AESEV", ("ae", "severity"))


def by_relation(analysis: AnyAnalysis) -> Table:
    return by_grade(analysis, COMMON.say("ae_relation.title"), "AEREL", ("ae", "relation"))


def by_product(analysis: AnyAnalysis, title: str, key: tuple[str, ...]) -> Table:
    """What `events_by_product` gave, under the result key `key`."""
    if analysis.safety.adae is None:
        return _no_events(title)
    untied = analysis.results[key]["untied"].count
    if untied and "EXTRT" not in analysis.study.tables["adverse_events"]:
        return not_supplied(title, COMMON.say("events.needs_product"))
    table = _graded(analysis, title, "AESEV", analysis.results[key]["severity"])
    if not untied:
        return table
    note = COMMON.say("events.untied", events=number_of(untied, "event"))
    return replace(table.noting(note), empty=note)


def event_list(analysis: AnyAnalysis, title: str, events: pd.DataFrame, empty: str) -> Table:
    """Some rows of ADAE, in full."""
    columns = (
        left("SUBJID", "Subject"),
        left("TRTA", "Treatment"),
        left("ATERM", "Event"),
        left("AESTDTC", "Onset"),
        left("AEENDTC", "Resolved"),
        left("AESEV", "Severity"),
        left("AEREL", "Relation"),
        left("AEACN", "Action"),
        left("AEOUT", "Outcome"),
    )
    shown = decoded(analysis, events).assign(TRTA=treatments_given(events))
    return Table(title, columns, empty=empty).fill(shown.to_dict("records")).without_blank("TRTA")


def serious(analysis: AnyAnalysis) -> Table:
    title, adae = COMMON.say("ae_serious.title"), analysis.safety.adae
    if adae is None:
        return not_supplied(title, COMMON.say("events.needs"))
    table = event_list(analysis, title, adae[adae.SERFL == "Y"], COMMON.say("ae_serious.empty"))
    if not (unknown := analysis.results["ae", "seriousness_unknown"].count):
        return table
    note = COMMON.say("ae_serious.unknown", events=number_of(unknown, "event"))
    return replace(table.noting(note), empty=note)


def _terms(analysis: AnyAnalysis, name: str, anything: str) -> Table:
    if name not in analysis.study.tables:
        return COMMON.not_supplied(name)
    results = analysis.results[name]
    rows = [row(anything, results["any"], share)]
    rows += [row(INDENT + term, groups, share) for term, groups in results["term"].items()]
    shell = COMMON.shell(name, group_columns(analysis.results["n", "exposed"]))
    return shell.noting(COMMON.say("subject_counts")).fill(rows)


def medications(analysis: AnyAnalysis) -> Table:
    coded = COMMON.say("medications.coded") if analysis.study.has("medications", "CMDECOD") else ""
    return _terms(analysis, "medications", "Any medication").noting(joined(COMMON.say("medications.dates"), coded))


def deviations(analysis: AnyAnalysis) -> list[Table]:
    """Only where the deviations have categories. The listing gives each one."""
    if not analysis.study.has("deviations", "DVCAT"):
        return []
    results, variable = analysis.results["deviations"], analysis.study.variables["DVCAT"]
    rows = [row("Any deviation", results["any"], share)]
    for category, groups in results["category"].items():
        rows.append(row(INDENT + ("No category" if category == BLANK else variable.decode(category)), groups, share))
    return [COMMON.shell("deviations", group_columns(results["n"])).noting(COMMON.say("subject_counts")).fill(rows)]


def history(analysis: AnyAnalysis) -> Table:
    return _terms(analysis, "medical_history", "Any condition")


def _visit_rows(visits: Results) -> Iterator[Row]:
    for visit, groups in visits.items():
        cells = {"row": f"{INDENT}Visit {visit}"}
        for key, results in groups.items():
            cells[f"{key}.n"] = results["n"].text
            cells[f"{key}.mean"] = mean_sd(results)
            cells[f"{key}.change"] = results["change"].text
        yield cells


def vitals(analysis: AnyAnalysis) -> Table:
    if analysis.safety.advs is None:
        return COMMON.not_supplied("vitals")
    columns = [left("row", "")]
    for key in analysis.results["n", "exposed"]:
        for part, header in (("n", "n"), ("mean", "Mean (SD)"), ("change", "Mean change")):
            columns.append(Column(f"{key}.{part}", header, span=GROUP_LABELS[key]))
    rows: list[Row] = []
    for sign, positions in analysis.results["vitals"].items():
        label = analysis.study.variables["VSTESTCD"].decode(sign)
        for position, visits in positions.items():
            rows.append(label if position == BLANK else f"{label}, {position.lower()}")
            rows += _visit_rows(visits)
    return COMMON.shell("vitals", columns).fill(rows)
