"""Who was exposed, and which adverse events emerged."""

from collections.abc import Mapping
from typing import NamedTuple

from beanalysis.inputs.study import Row, Study, column, records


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


def term(event: Row) -> str:
    return event.get("AEDECOD") or event["AETERM"]


def related(event: Row) -> bool:
    """An event of unknown relation counts as related."""
    return event.get("AEREL", "") not in ("NOT RELATED", "UNLIKELY")
