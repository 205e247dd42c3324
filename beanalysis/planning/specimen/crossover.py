"""Specimens of a PK study and of an adhesion study."""

import math
from collections.abc import Iterator
from itertools import product

from beanalysis.kinds.adhesion.rules import DETACHED
from beanalysis.kinds.adhesion.spec import AdhesionStudy
from beanalysis.kinds.common.arms import ACTIVE
from beanalysis.kinds.pk import units
from beanalysis.kinds.pk.parameters import suppliable
from beanalysis.kinds.pk.spec import PkStudy
from beanalysis.planning.named import named_tables, scores_adhesion
from beanalysis.planning.specimen.rows import Row, Rows, safety, subject, subject_id

# Those who have both periods. One more leaves after the first.
_COMPLETERS = 16
_READINGS = 4


def adhesion_tables(study: AdhesionStudy) -> dict[str, Rows]:
    return {"adhesion": list(_scores(study)), **_of_subjects(study)}


def pk_tables(study: PkStudy) -> dict[str, Rows]:
    """It has concentrations unless the study file names parameters; and what else the study file or guidance asks."""
    named = named_tables(study)
    tables = (
        {"parameters": list(_parameters(study))} if "parameters" in named else {"concentrations": list(_samples(study))}
    )
    if study.rules.apparent_dose or "residual" in named:
        amounts = ({"content": 100, "left": 80 + place % 7, "skin": 1} for place in range(2 * _COMPLETERS + 1))
        tables["residual"] = [period | each for period, each in zip(_periods(study), amounts, strict=True)]
    if scores_adhesion(study):
        tables["adhesion"] = list(_scores(study))
    return tables | _of_subjects(study)


def _of_subjects(study: AdhesionStudy) -> dict[str, Rows]:
    subjects = [subject(study, place, step=2) | {"completd": "Y"} for place in range(_COMPLETERS)]
    subjects.append(subject(study, _COMPLETERS) | {"completd": "N", "disc_rs": "H"})
    return {"subjects": subjects, **safety(study, subjects, [study.arms[arm] for arm in ACTIVE])}


def _periods(study: AdhesionStudy) -> list[Row]:
    """The subjects take the two sequences in turn."""
    worn = [*product(range(_COMPLETERS), (1, 2)), (_COMPLETERS, 1)]
    return [
        {"SUBJID": subject_id(place), "period": period, "EXTRT": study.arms[ACTIVE[(place + period) % 2]]}
        for place, period in worn
    ]


def _level(place: int) -> float:
    """It varies within a subject, so that the analysis of variance has an error."""
    return 10 + place % 3 + place % 5 / 2


def _parameters(study: PkStudy) -> Iterator[Row]:
    of_the_level = {"auct": 20, "aucinf": 21, "lambda_z": 0.01}
    for place, period in enumerate(_periods(study)):
        yield period | {name: _level(place) * of_the_level.get(name, 1) for name in suppliable(study.rules)}


def _samples(study: PkStudy) -> Iterator[Row]:
    """Each curve rises until the terminal phase may begin, and then falls."""
    peak = max(units.end_of_wear(study), study.plan.terminal_from)
    ends = [end for area in units.partial_areas(study).values() for end in area]
    times = sorted({0, *units.baseline_times(study), *ends, *(peak * part for part in (0.5, 1, 1.5, 2, 2.5, 3))})
    for (place, period), time in product(enumerate(_periods(study)), times):
        shape = max(0, time / peak) if time <= peak else math.exp(2 * (1 - time / peak))
        endogenous = 1 + place % 2 / 10 if study.rules.baseline_times else 0
        yield period | {"time": time, "actual": time, "conc": f"{endogenous + _level(place) * shape:.6g}"}


def _scores(study: AdhesionStudy) -> Iterator[Row]:
    """Some patches of each product lift, and some come off at the last time."""
    end = study.rules.wear * study.spec.units.per_hour
    times = sorted(study.plan.times) or [end * (reading + 1) / _READINGS for reading in range(_READINGS)]
    for (place, period), time in product(enumerate(_periods(study)), times):
        score = place % (DETACHED + 1) if place < 2 * _COMPLETERS else 0
        yield period | {"time": time, "adh": score if time == times[-1] else min(score, DETACHED - 1)}
