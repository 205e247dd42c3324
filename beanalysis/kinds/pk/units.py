"""The units of a PK study, and its assay's lower limit of quantitation (LLOQ)."""

import math

from beanalysis.core.tidy import same_unit, texts
from beanalysis.kinds.pk.parameters import parameters_of
from beanalysis.kinds.pk.spec import PkStudy

_NG_PER_ML = {"pg/ml": 0.001, "ng/l": 0.001, "ng/ml": 1, "ug/l": 1, "ug/ml": 1000, "mg/l": 1000}


def concentration_unit(study: PkStudy) -> str:
    """The study file's or, failing that, the first in the data. It is "" if neither names one."""
    if study.spec.units.conc or "concentrations" not in study.tables:
        return study.spec.units.conc
    return next((unit for unit in texts(study.tables["concentrations"], "unit") if unit), "")


def end_of_wear(study: PkStudy) -> float:
    """In the study's unit of time."""
    return study.rules.wear * study.spec.units.per_hour


def baseline_times(study: PkStudy) -> list[float]:
    """In the study's unit of time."""
    return [round(hour * study.spec.units.per_hour, 10) for hour in study.rules.baseline_times]


def partial_areas(study: PkStudy) -> dict[str, tuple[float, float]]:
    """The start and the end of each, in the study's unit of time."""
    per_hour = study.spec.units.per_hour
    return {
        name: (round(start * per_hour, 10), round(end * per_hour, 10))
        for name, (start, end) in study.rules.partial_areas.items()
    }


def with_unit(label: str, unit: str) -> str:
    return f"{label} ({unit})" if unit else label


def parameter_units(study: PkStudy) -> dict[str, str]:
    concentration, time = concentration_unit(study), study.spec.units.time
    area = f"{time}·{concentration}" if concentration else ""
    areas = dict.fromkeys(["auct", "aucinf", *study.rules.partial_areas], area)
    times = {"tmax": time, "lambda_z": f"1/{time}", "thalf": time}
    return {"cmax": concentration, "baseline": concentration, **areas, **times}


def parameter_labels(study: PkStudy) -> dict[str, str]:
    """Each with its unit, where that is known."""
    units = parameter_units(study)
    return {name: with_unit(parameter.label, units[name]) for name, parameter in parameters_of(study.rules).items()}


def lloq(study: PkStudy) -> float:
    """In the concentrations' unit: the study file's or, failing that, the highest x of any <x. It may be missing."""
    if study.spec.lloq:
        return study.spec.lloq
    reported = study.tables["concentrations"].conc.unique() if "concentrations" in study.tables else ()
    return max((float(text[1:]) for text in reported if text.startswith("<")), default=math.nan)


def lloq_in_ng_per_ml(study: PkStudy) -> float:
    """Missing if the limit or its unit is unknown."""
    factor = _NG_PER_ML.get(same_unit(concentration_unit(study)), math.nan)
    return round(lloq(study) * factor, 10)
