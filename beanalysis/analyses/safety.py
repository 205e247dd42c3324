"""Who was exposed, and which adverse events emerged."""

from collections.abc import Mapping
from math import isnan
from typing import NamedTuple

from beanalysis.inputs.study import Row, Study, by_key, column, records


class Exposure(NamedTuple):
    """A treated subject. `arm` is empty where every subject has every product, and `start` where it is unknown."""

    arm: str
    start: str


def emergent(event: Row, exposure: Mapping[str, Exposure]) -> bool:
    """Onset on or after the first dose, or unknown. A partial date is before the dose only if all of it is."""
    onset = event.get("AESTDTC", "")
    return event["SUBJID"] in exposure and onset >= exposure[event["SUBJID"]].start[: len(onset)]


def emergent_events(study: Study, exposure: Mapping[str, Exposure]) -> list[Row]:
    return [event for event in study.rows("adverse_events") if emergent(event, exposure)]


def vital_changes(study: Study) -> list[Row]:
    """One row for each subject, sign, position and visit, with `_change` since the subject's lowest visit."""
    vitals = study.tables["vitals"]
    vitals = vitals.assign(VSPOS=column(vitals, "VSPOS")).dropna(subset="VSSTRESN")
    series = ["SUBJID", "VSTESTCD", "VSPOS"]
    found = vitals.groupby([*series, "VISITNUM"], as_index=False)["VSSTRESN"].mean()
    first = found["VISITNUM"] == found.groupby("SUBJID")["VISITNUM"].transform("min")
    baseline = found["VSSTRESN"].where(first).groupby([found[name] for name in series]).transform("max")
    return records(found.assign(_change=(found["VSSTRESN"] - baseline).mask(first)))


def pressure_alerts(study: Study) -> list[Row]:
    """Each reading, or fall on standing, that crosses one of the guidance's thresholds."""
    limits, alerts = study.rules.blood_pressure, []
    signs = {"SYSBP": (limits.systolic, limits.systolic_fall), "DIABP": (limits.diastolic, limits.diastolic_fall)}
    readings = [row for row in study.rows("vitals") if row["VSTESTCD"] in signs and not isnan(row["VSSTRESN"])]
    for (_, _, sign), rows in sorted(by_key(readings, "SUBJID", "VISITNUM", "VSTESTCD").items()):
        ceiling, fall = signs[sign]
        alerts += [row | {"_alert": "high", "_value": row["VSSTRESN"]} for row in rows if row["VSSTRESN"] > ceiling]
        supine, standing = (
            [row["VSSTRESN"] for row in rows if row.get("VSPOS") == at] for at in ("SUPINE", "STANDING")
        )
        if supine and standing and max(supine) - min(standing) >= fall:
            alerts.append(rows[0] | {"_alert": "fall", "_value": max(supine) - min(standing)})
    return alerts


def term(event: Row) -> str:
    return event.get("AEDECOD") or event["AETERM"]


def related(event: Row) -> bool:
    """An event of unknown relation counts as related."""
    return event.get("AEREL", "") not in ("NOT RELATED", "UNLIKELY", "REMOTE")


def fatal(event: Row) -> bool:
    return any(word in event.get("AEOUT", "").upper() for word in ("FATAL", "DEATH", "DIED"))


def is_serious(event: Row) -> bool:
    """A fatal event is serious, whatever it was marked."""
    return event.get("AESER") == "Y" or fatal(event)
