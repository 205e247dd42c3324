"""Adverse events, medications, medical history and vital signs, for any kind of study."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from statistics import mode

from beanalysis.analyses.results import Analysis
from beanalysis.analyses.safety import emergent_events, fatal, is_serious, related, term, vital_changes
from beanalysis.inputs.study import Row, by_key
from beanalysis.tables.format import fixed, number_of, sentence, series, share
from beanalysis.tables.model import INDENT, Cells, Column, Table, left, not_supplied, table
from beanalysis.tables.summaries import ALL, GROUP_LABELS, group_columns, mean, mean_sd

Groups = Mapping[str, set[str]]
_EMERGENT = "Treatment-emergent: onset on or after the first dose, or unknown."
_COUNTS = "Cells are n (%) of subjects; a subject counts once in each row."
_SEVERITY = ("SEVERE", "MODERATE", "MILD")
_RELATION = ("DEFINITE", "RELATED", "PROBABLE", "POSSIBLE", "UNLIKELY", "REMOTE", "NOT RELATED")


def treated(analysis: Analysis) -> dict[str, set[str]]:
    """The safety population by arm, or as one group where every subject has every product."""
    groups: dict[str, set[str]] = {arm: set() for arm in analysis.study.arms}
    for subject, exposure in analysis.exposure.items():
        groups.setdefault(exposure.arm or ALL, set()).add(subject)
    return {ALL: groups[ALL]} if ALL in groups else groups


def _affected(label: str, rows: Sequence[Row], groups: Groups) -> dict[str, str]:
    """A row that belongs to one product (`_arm`) counts only in that product's column."""
    counts = {key: {row["SUBJID"] for row in rows if row.get("_arm", key) == key} for key in groups}
    return {"row": label} | {key: share(len(counts[key] & members), len(members)) for key, members in groups.items()}


def _by_frequency(rows: Sequence[Row], name: Callable[[Row], str]) -> list[tuple[str, list[Row]]]:
    """Names that differ only in letter case are one, under their most usual spelling."""
    groups: dict[str, list[Row]] = {}
    for row in rows:
        groups.setdefault(name(row).casefold(), []).append(row)
    return sorted(
        [(mode(sorted(map(name, alike))), alike) for alike in groups.values()],
        key=lambda item: (-len({row["SUBJID"] for row in item[1]}), item[0]),
    )


def _events_table(analysis: Analysis, title: str, groups: Groups, rows: Iterator[Cells], *notes: str) -> Table:
    title += " (safety population)"
    if "adverse_events" not in analysis.study.tables:
        return not_supplied(title, "adverse events table")
    columns = {"row": left("")} | group_columns(groups)
    return table(
        title, columns, rows, " ".join(filter(None, [_COUNTS, _EMERGENT, *notes])), empty="No such event was reported."
    )


def overview(analysis: Analysis) -> Table:
    events, groups = emergent_events(analysis.study, analysis.exposure), treated(analysis)
    kinds: dict[str, tuple[str, Callable[[Row], bool]]] = {
        "Related to treatment": ("AEREL", related),
        "Severe": ("AESEV", lambda event: event["AESEV"] == "SEVERE"),
        "Serious": ("AESER", is_serious),
        "Treatment withdrawn": ("AEACN", lambda event: any(w in event["AEACN"].upper() for w in ("WITHDR", "DISCONT"))),
        "Fatal": ("AEOUT", fatal),
    }

    def rows() -> Iterator[Cells]:
        yield _affected("Any treatment-emergent event", events, groups)
        for label, (column, test) in kinds.items():
            if analysis.study.has("adverse_events", column):
                yield _affected(INDENT + label, list(filter(test, events)), groups)
            else:
                yield {"row": INDENT + label} | dict.fromkeys(groups, "Not supplied")
        counts = {key: str(sum(event["SUBJID"] in members for event in events)) for key, members in groups.items()}
        yield {"row": "Number of events"} | counts

    others = len(analysis.study.rows("adverse_events")) - len(events)
    note = (
        f"{others} other events, before the first dose or in untreated subjects, are in the listing." if others else ""
    )
    related_note = "An event counts as related unless it was judged unrelated, unlikely or remote."
    gaps = [
        f"{analysis.study.variables[column].label.lower()} ({count})"
        for column, _ in kinds.values()
        if analysis.study.has("adverse_events", column) and (count := sum(not event[column] for event in events))
    ]
    unrecorded = f"Events with nothing recorded for: {series(gaps)}." * bool(gaps)
    return _events_table(analysis, "Overview of adverse events", groups, rows(), related_note, note, unrecorded)


def by_term(analysis: Analysis) -> Table:
    groups = treated(analysis)

    def rows() -> Iterator[Cells]:
        events = emergent_events(analysis.study, analysis.exposure)
        for system, within in _by_frequency(events, lambda event: event.get("AEBODSYS") or "Not coded"):
            yield _affected(system, within, groups)
            yield from (_affected(INDENT + name, alike, groups) for name, alike in _by_frequency(within, term))

    return _events_table(analysis, "Adverse events by system organ class and term", groups, rows())


def graded(analysis: Analysis, title: str, column: str, events: Sequence[Row], groups: Groups) -> Table:
    """Each term by each subject's highest severity or closest relation."""
    variable = analysis.study.variables[column]
    order = _SEVERITY if column == "AESEV" else _RELATION
    if events and column not in events[0]:
        return not_supplied(title, f"column for {variable.label.lower()}")

    def rank(grade: str) -> tuple[int, str]:
        return (order.index(grade) if grade in order else -1), grade

    def rows() -> Iterator[Cells]:
        for name, alike in [("Any event", list(events)), *_by_frequency(events, term)] if events else []:
            yield name
            cases = by_key([event | {"_case": (event["SUBJID"], event.get("_arm"))} for event in alike], "_case")
            highest = by_key([min(case, key=lambda event: rank(event[column])) for case in cases.values()], column)
            for grade in sorted(highest, key=rank, reverse=True):
                yield _affected(INDENT + (variable.decode(grade) or "Unknown"), highest[grade], groups)

    note = "A subject counts at the highest grade; an unknown grade counts as the highest."
    return _events_table(analysis, title, groups, rows(), note)


def by_severity(analysis: Analysis) -> Table:
    events = emergent_events(analysis.study, analysis.exposure)
    return graded(analysis, "Adverse events by term and severity", "AESEV", events, treated(analysis))


def by_relation(analysis: Analysis) -> Table:
    events = emergent_events(analysis.study, analysis.exposure)
    return graded(analysis, "Adverse events by term and relation to treatment", "AEREL", events, treated(analysis))


def by_product(analysis: Analysis, title: str, groups: Groups) -> Table:
    """The events that name a product, where every subject has them all."""
    events = emergent_events(analysis.study, analysis.exposure)
    if events and "EXTRT" not in events[0]:
        return not_supplied(title, "column that ties an adverse event to a product")
    tied = [{"AESEV": ""} | e | {"_arm": analysis.study.arm_of[e["EXTRT"]]} for e in events if e["EXTRT"]]
    found = graded(analysis, title, "AESEV", tied, groups)
    if not (others := len(events) - len(tied)):
        return found
    note = f"Not counted here, since the data name no product: {number_of(others, 'event')}."
    return replace(found, notes=(*found.notes, note), empty=note)


def event_list(analysis: Analysis, title: str, events: Sequence[Row], *notes: str) -> Table:
    if "adverse_events" not in analysis.study.tables:
        return not_supplied(title, "adverse events table")
    decode = {name: analysis.study.variables[name].decode for name in ("AESEV", "AEREL")}
    rows = (
        {name: event.get(name, "") for name in ("SUBJID", "AESTDTC", "AEENDTC", "AEACN", "AEOUT")}
        | {name: label(event.get(name, "")) for name, label in decode.items()}
        | {"term": term(event), "arm": arm_label(analysis, event)}
        for event in sorted(events, key=lambda event: event["SUBJID"])
    )
    headers = {"SUBJID": "Subject", "arm": "Treatment", "term": "Event", "AESTDTC": "Onset", "AEENDTC": "Resolved"}
    headers |= {"AESEV": "Severity", "AEREL": "Relation", "AEACN": "Action", "AEOUT": "Outcome"}
    columns = {key: left(header) for key, header in headers.items()}
    return table(title, columns, rows, *notes, empty="No such event was reported.")


def arm_label(analysis: Analysis, row: Row) -> str:
    exposure = analysis.exposure.get(row["SUBJID"])
    arm = (exposure and exposure.arm) or analysis.study.arm_of.get(row.get("EXTRT", ""), "")
    return GROUP_LABELS.get(arm, "" if exposure else "Untreated")


def serious(analysis: Analysis) -> Table:
    title, events = "Serious adverse events", analysis.study.rows("adverse_events")
    found = event_list(analysis, title, list(filter(is_serious, events)))
    if not (unmarked := sum(not event.get("AESER") and not fatal(event) for event in events)):
        return found
    note = f"Not supplied: for {number_of(unmarked, 'event')}, the data do not say whether it was serious."
    return replace(found, notes=(note,), empty=note)


def _terms(analysis: Analysis, name: str, column: str, anything: str, note: str = "") -> Table:
    label = sentence(name.replace("medications", "concomitant medications").replace("_", " "))
    title, groups = f"{label} (safety population)", treated(analysis)
    if name not in analysis.study.tables:
        return not_supplied(title, f"{label.lower()} table")
    entries = [row for row in analysis.study.rows(name) if row["SUBJID"] in analysis.exposure]
    rows = [_affected(anything, entries, groups)]
    rows += [_affected(INDENT + text, alike, groups) for text, alike in _by_frequency(entries, lambda row: row[column])]
    return table(title, {"row": left("")} | group_columns(groups), rows, _COUNTS, note)


def medications(analysis: Analysis) -> Table:
    return _terms(analysis, "medications", "CMTRT", "Any medication", "Every one supplied counts, whatever its dates.")


def history(analysis: Analysis) -> Table:
    return _terms(analysis, "medical_history", "MHTERM", "Any condition")


def vitals(analysis: Analysis) -> Table:
    study, groups = analysis.study, treated(analysis)
    title = "Vital signs and their change from baseline (safety population)"
    if "vitals" not in study.tables:
        return not_supplied(title, "vital signs table")

    def rows() -> Iterator[Cells]:
        for (test, position), changes in sorted(by_key(vital_changes(study), "VSTESTCD", "VSPOS").items()):
            yield ", ".join(filter(None, [study.variables["VSTESTCD"].decode(test), position.lower()]))
            for visit, found in sorted(by_key(changes, "VISITNUM").items()):
                cells: dict[object, str] = {"row": f"{INDENT}Visit {visit:g}"}
                for key, members in groups.items():
                    own = [row for row in found if row["SUBJID"] in members]
                    cells[key, "n"] = str(len(own))
                    cells[key, "mean"] = mean_sd([row["VSSTRESN"] for row in own])
                    cells[key, "change"] = fixed(mean([row["_change"] for row in own]))
                yield cells

    headers = {"n": "n", "mean": "Mean (SD)", "change": "Mean change"}
    columns: dict[object, Column] = {"row": left("")}
    columns |= {(key, part): Column(text, span=GROUP_LABELS[key]) for key in groups for part, text in headers.items()}
    return table(title, columns, rows(), "Baseline is each subject's earliest visit. Repeated readings are averaged.")
