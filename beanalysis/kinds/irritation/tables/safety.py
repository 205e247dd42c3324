"""Events at the application sites, systemic events, irritation under tape, and blood pressure."""

from dataclasses import replace

from beanalysis.core.exhibits import Table, left
from beanalysis.core.formats import joined, plain, series
from beanalysis.kinds.common.safety import tables as safety
from beanalysis.kinds.common.tables.cells import frequency_rows, group_columns
from beanalysis.kinds.irritation.spec import WORDS, IrritationAnalysis

_PRESSURES = {"SYSBP": "systolic", "DIABP": "diastolic"}
_ALERTS = {"HIGH": "Reached", "FALL": "Fell on standing by"}


def site_events(analysis: IrritationAnalysis) -> Table:
    return safety.by_product(analysis, WORDS.say("site_events.title"), ("ae", "at_site"))


def systemic_events(analysis: IrritationAnalysis) -> Table:
    title, events = WORDS.say("systemic_events.title"), analysis.study.tables.get("adverse_events")
    if events is not None and "EXTRT" not in events and analysis.results["n", "events"].count:
        title = WORDS.say("systemic_events.without_sites")
    return safety.by_grade(analysis, title, "AEREL", ("ae", "systemic"))


def never_taped(analysis: IrritationAnalysis) -> bool:
    reinforced = any(wear["reinforced"].count for _, wear in analysis.results["wear"].items())
    return analysis.study.has("visits", "reinf") and not reinforced


def tape(analysis: IrritationAnalysis) -> Table:
    if analysis.study.has("visits", "tape_n"):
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
    note = WORDS.say("pressure_alerts.thresholds", limits=study.rules.blood_pressure)
    if lacking := unmeasured_pressures(analysis):
        note = joined(note, WORDS.say("pressure_alerts.incomplete", pressures=series(lacking, "or")))
    columns = left("subject", "Subject"), left("visit", "Visit"), left("sign", "Measure"), left("what", "Finding")
    shell = WORDS.shell("pressure_alerts", columns).noting(note)
    return [replace(shell, empty=joined(shell.empty, note)).fill(rows)]
