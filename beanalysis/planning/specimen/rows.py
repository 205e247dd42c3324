"""What every specimen has: its subjects, and their safety data. Its terms are the stand-ins that a shell prints."""

import math
from collections.abc import Iterator, Mapping, Sequence
from datetime import date, timedelta
from itertools import product

import pandas as pd

from beanalysis.core.study import AnyStudy

Row = dict[str, str | float]
Rows = list[Row]
# They stand for the sites, and for the evaluators.
STAND_INS = ("xx", "yy")
_FIRST_DOSE = date(2000, 1, 3)
_AGES = (15, 30, 50, 70)


def on_day(days_since_first_dose: float) -> str:
    return (_FIRST_DOSE + timedelta(days_since_first_dose)).isoformat()


def in_turn(values: Sequence[str], place: int) -> str:
    return values[place % len(values)]


def subject_id(place: int) -> str:
    return f"{place + 1:04}"


def subject(study: AnyStudy, place: int, ages: tuple[float, float] = (18, 65), step: int = 1) -> Row:
    """Neighbors differ in sex, race and age group, or with a `step` only every so many of them do."""
    turn = place // step
    return {
        "SUBJID": subject_id(place),
        "SITEID": in_turn(STAND_INS, turn // 2),
        "AGE": min(max(_AGES[turn % len(_AGES)], ages[0]), ages[1]),
        "SEX": in_turn("FM", turn),
        "RACE": in_turn(list(study.variables["RACE"].codes), turn),
    }


def safety(
    study: AnyStudy, subjects: Rows, products: Sequence[str] = (), positions: Sequence[str] = ("",)
) -> dict[str, Rows]:
    """Events are given the codes of the `products` in turn, where a subject has several."""
    some = [{"SUBJID": each["SUBJID"]} for each in subjects[:12]]
    course = {"CMINDC": "Reason", "CMSTDTC": on_day(1), "CMENDTC": on_day(2)}
    return {
        "adverse_events": list(_events(study, some, products)),
        "medications": [each | {"CMTRT": f"Medication {1 + place % 2}"} | course for place, each in enumerate(some)],
        "medical_history": [each | {"MHTERM": f"Condition {1 + place % 2}"} for place, each in enumerate(some)],
        "vitals": list(_vitals(some, positions)),
        "deviations": [
            each | {"DVTERM": "Deviation", "DVSTDTC": on_day(1), "DVCAT": in_turn(("MAJOR", "MINOR"), place)}
            for place, each in enumerate(some)
        ],
    }


def _events(study: AnyStudy, subjects: Rows, products: Sequence[str]) -> Iterator[Row]:
    """Each of two terms has every severity, and is both related and not."""
    severities = list(study.variables["AESEV"].codes)
    for term, (place, each) in product((1, 2), enumerate(subjects)):
        event: Row = {
            "AETERM": f"Preferred term {term}",
            "AEDECOD": f"Preferred term {term}",
            "AEBODSYS": f"System organ class {term}",
            "AESTDTC": on_day(1),
            "AEENDTC": on_day(2),
            "AESEV": in_turn(severities, place),
            "AESER": "Y" if place == 0 else "N",
            "AEREL": in_turn(("NOT RELATED", "RELATED"), place // 6),
            "AEACN": "DOSE NOT CHANGED",
            "AEOUT": "RECOVERED/RESOLVED",
        }
        yield each | event | ({"EXTRT": in_turn(products, place // 3)} if products else {})


def _vitals(subjects: Rows, positions: Sequence[str]) -> Iterator[Row]:
    usual = {"SYSBP": 110, "DIABP": 70, "PULSE": 65}
    for (place, each), visit, sign, position in product(enumerate(subjects), (1, 2), usual, positions):
        yield each | {"VISITNUM": visit, "VSTESTCD": sign, "VSPOS": position, "VSSTRESN": usual[sign] + place % 5}


def tidy(study: AnyStudy, tables: Mapping[str, Rows]) -> dict[str, pd.DataFrame]:
    """As if they had been read from files."""
    frames = {}
    for name, rows in tables.items():
        columns = {}
        for column in dict.fromkeys(column for row in rows for column in row):
            if study.variables[column].numeric:
                columns[column] = pd.Series([row.get(column, math.nan) for row in rows], dtype=float)
            else:
                columns[column] = pd.Series([str(row.get(column, "")) for row in rows], dtype=object)
        frames[name] = pd.DataFrame(columns).assign(_file=f"{name}.csv", _sheet="", _row=range(2, len(rows) + 2))
    return frames
