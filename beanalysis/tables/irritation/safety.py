"""Events at the application sites, systemic events, irritation under tape, and blood pressure."""

import math

from beanalysis.analyses.results import Analysis
from beanalysis.analyses.safety import emergent_events, pressure_alerts
from beanalysis.inputs.study import Study, plain
from beanalysis.tables import safety
from beanalysis.tables.format import series
from beanalysis.tables.model import Exhibit, Table, left, not_supplied, table
from beanalysis.tables.summaries import counted, group_columns


def site_events(analysis: Analysis) -> Table:
    worn = {arm: {s for s, article in each.items() if article.rows} for arm, each in analysis.detail.articles.items()}
    return safety.by_product(analysis, "Application-site events and complaints by article and severity", worn)


def systemic_events(analysis: Analysis) -> Table:
    events = [event for event in emergent_events(analysis.study, analysis.exposure) if not event.get("EXTRT")]
    title = "Events not tied to an application site, by relation to treatment"
    if events and "EXTRT" not in events[0]:
        title = "All events, since none names an application site, by relation to treatment"
    return safety.graded(analysis, title, "AEREL", events, safety.treated(analysis))


def never_taped(study: Study) -> bool:
    return study.has("visits", "reinf") and not (study.tables["visits"]["reinf"] == "Y").any()


def unmeasured(study: Study) -> list[str]:
    """The blood pressures that the guidance asks for, and the vital signs lack."""
    had = {(row["VSTESTCD"], row.get("VSPOS")) for row in study.rows("vitals") if not math.isnan(row["VSSTRESN"])}
    signs = {"SYSBP": "systolic", "DIABP": "diastolic"}
    return [f"{at.lower()} {signs[sign]}" for sign in signs for at in ("SUPINE", "STANDING") if (sign, at) not in had]


def tape(analysis: Analysis) -> Table:
    title = "Irritation under tape or overlay (subjects scored there)"
    if not analysis.study.has("visits", "tape_n"):
        if never_taped(analysis.study):
            return Table(title, empty="No patch was reinforced.")
        return not_supplied(title, "scores of the skin under tape or overlay")
    worst: dict[str, list[str]] = {}
    for arm, each in analysis.detail.articles.items():
        scores = ([row["tape_n"] for row in article.rows if not math.isnan(row["tape_n"])] for article in each.values())
        worst[arm] = [plain(max(found)) for found in scores if found]
    rows = counted("Highest dermal response", worst, {}) if any(worst.values()) else ()
    note = "These scores enter no analysis of the patch's own area."
    return table(title, {"row": left("")} | group_columns(worst), rows, note, empty="No such score was recorded.")


def alerts(analysis: Analysis) -> list[Exhibit]:
    study, title = analysis.study, "Subjects who crossed a blood pressure threshold"
    if not (limits := study.rules.blood_pressure):
        return []
    if "vitals" not in study.tables:
        return [not_supplied(title, "vital signs table")]
    rows = (
        {
            "subject": row["SUBJID"],
            "visit": plain(row["VISITNUM"]),
            "sign": study.variables["VSTESTCD"].decode(row["VSTESTCD"]),
        }
        | {"what": f"{'Fell on standing by' if row['_alert'] == 'fall' else 'Reached'} {row['_value']:g}"}
        for row in pressure_alerts(study)
    )
    note = (
        f"Thresholds (mmHg): a fall from supine to standing of at least {limits.systolic_fall:g} systolic or "
        f"{limits.diastolic_fall:g} diastolic; or a reading above {limits.systolic:g} systolic or "
        f"{limits.diastolic:g} diastolic."
    )
    if lacking := unmeasured(study):
        note += f" The check is incomplete: no {series(lacking, 'or')} pressure was supplied."
    columns = {"subject": left("Subject"), "visit": left("Visit"), "sign": left("Measure"), "what": left("Finding")}
    return [table(title, columns, rows, note, empty=f"None among the readings supplied. {note}")]
