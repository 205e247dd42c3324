"""Events at the application sites, systemic events, irritation under tape, and blood pressure."""

from collections.abc import Iterator
from dataclasses import replace

from beanalysis.core.exhibits import INDENT, Row, Table, left
from beanalysis.core.formats import joined, plain, series
from beanalysis.core.results import Results
from beanalysis.kinds.common.describe import BLANK
from beanalysis.kinds.common.safety import tables as safety
from beanalysis.kinds.common.tables.cells import frequency_rows, group_columns, row, share, with_interval
from beanalysis.kinds.irritation.spec import WORDS, IrritationAnalysis
from beanalysis.kinds.irritation.tables.shared import DIFFERENCE, by_subject

_PRESSURES = {"SYSBP": "systolic", "DIABP": "diastolic"}
_ALERTS = {"HIGH": "Reached", "FALL": "Fell on standing by"}


def site_events(analysis: IrritationAnalysis) -> Table:
    """By term and severity, with test against reference for each term."""
    title, events = WORDS.say("site_events.title"), analysis.study.tables.get("adverse_events")
    if events is None or not analysis.results["ae", "at_site", "severity", "any"]:
        return Table(title, empty="")  # the text says why
    graded, compared = analysis.results["ae", "at_site", "severity"], analysis.results["ae", "compared"]
    rows = [*_event_rows(analysis, "Any event", compared["any"], graded["any"])]
    for term, grades in graded["term"].items():
        rows += _event_rows(analysis, term, compared["term", term], grades)
    shell = WORDS.shell("site_events", [*group_columns(graded["n"]), DIFFERENCE])
    untied = analysis.results["ae", "at_site", "untied"]
    # It quotes the result's text, which a shell hides.
    events_untied = f"{untied.text} {'event' if untied.count == 1 else 'events'}"
    others = WORDS.say("site_events.untied", events=events_untied) if untied.count else ""
    return shell.noting(joined(WORDS.say("tango"), others)).fill(rows)


def _event_rows(analysis: IrritationAnalysis, term: str, compared: Results, grades: Results) -> Iterator[Row]:
    yield row(term, compared["share"], share) | {"difference": with_interval(compared["paired", "difference"])}
    if analysis.study.has("adverse_events", "AESEV"):
        for grade, arms in grades.items():
            label = "Severity not recorded" if grade == BLANK else analysis.study.variables["AESEV"].decode(grade)
            yield row(INDENT + label, arms, share)


def systemic_events(analysis: IrritationAnalysis) -> Table:
    title, events = WORDS.say("systemic_events.title"), analysis.study.tables.get("adverse_events")
    if events is not None and "EXTRT" not in events and analysis.results["n", "events"].count:
        title = WORDS.say("systemic_events.without_sites")
    return safety.by_grade(analysis, title, "AEREL", ("ae", "systemic"))


def never_taped(analysis: IrritationAnalysis) -> bool:
    reinforced = any(wear["reinforced"].count for _, wear in analysis.results["wear"].items())
    return analysis.study.has("visits", "reinf") and not reinforced


def tape(analysis: IrritationAnalysis) -> Table:
    if any(size.count for _, size in analysis.results["tape", "n"].items()):
        results = analysis.results["tape"]
        rows = frequency_rows("Highest dermal response", results["highest"], {})
        return WORDS.shell("tape", group_columns(results["n"])).fill(rows)
    if never_taped(analysis):
        return Table(WORDS.say("tape.title"), empty=WORDS.say("tape.never"))
    return WORDS.not_supplied("tape")


def unmeasured_pressures(analysis: IrritationAnalysis) -> list[str]:
    """The blood pressures that the guidance asks for, and the vital signs lack."""
    advs = analysis.safety.advs
    measured = set() if advs is None else set(zip(advs.VSTESTCD, advs.VSPOS, strict=True))
    lacking = []
    for sign, name in _PRESSURES.items():
        for position in ("SUPINE", "STANDING"):
            if (sign, position) not in measured:
                lacking.append(f"{position.lower()} {name}")
    return lacking


def pressure_alerts(analysis: IrritationAnalysis) -> list[Table]:
    study, adalert = analysis.study, analysis.data.adalert
    if study.rules.blood_pressure is None:
        return []
    if adalert is None:
        return [WORDS.not_supplied("pressure_alerts")]
    rows = [
        {
            "subject": alert.SUBJID,
            "visit": plain(alert.AVISITN),
            "sign": study.variables["VSTESTCD"].decode(alert.VSTESTCD),
            "what": f"{_ALERTS[alert.ALERT]} {alert.AVAL:g}",
        }
        for alert in adalert.itertuples()
    ]
    columns = left("subject", "Subject"), left("visit", "Visit"), left("sign", "Measure"), left("what", "Finding")
    shell = WORDS.shell("pressure_alerts", columns, limits=study.rules.blood_pressure)
    if lacking := unmeasured_pressures(analysis):
        incomplete = WORDS.say("pressure_alerts.incomplete", pressures=series(lacking, "or"))
        shell = replace(shell.noting(incomplete), empty=joined(shell.empty, incomplete))
    return [by_subject(shell, rows)]
