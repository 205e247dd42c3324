"""Summaries of concentrations and parameters, and their comparison."""

import math
from collections.abc import Iterator, Sequence

from beanalysis.analyses.pk.datasets import half_life
from beanalysis.analyses.pk.profiles import Profile
from beanalysis.analyses.pk.study import LABELS, conc_unit
from beanalysis.analyses.results import Analysis
from beanalysis.inputs.schema import ACTIVE
from beanalysis.inputs.study import Study
from beanalysis.tables import conclusion
from beanalysis.tables.format import NONE, fixed, significant
from beanalysis.tables.model import Cells, Column, Table, left, not_supplied, table
from beanalysis.tables.summaries import GROUP_LABELS, described, group_columns, mean, median_range, present, sd


def headers(study: Study) -> dict[str, str]:
    """Each parameter's name, with its unit where that is known."""
    conc, time = conc_unit(study), study.spec.units.time
    area = conc and f"{time}·{conc}"
    units = {"cmax": conc, "auct": area, "aucinf": area, "tmax": time, "lambda_z": f"1/{time}", "thalf": time}
    names = LABELS | {"tmax": "Tmax", "lambda_z": "Terminal rate", "thalf": "Half-life"}
    return {key: name + f" ({units[key]})" * bool(units[key]) for key, name in names.items()}


def value_of(profile: Profile, name: str) -> float:
    return half_life(profile) if name == "thalf" else profile.parameters[name]


def analyzed(analysis: Analysis) -> dict[str, list[Profile]]:
    members = analysis.populations["pk"]
    return {arm: [p for p in analysis.detail.profiles if p.arm == arm and members.has(p.subject)] for arm in ACTIVE}


def by_time(profiles: Sequence[Profile]) -> dict[float, list[float]]:
    values: dict[float, list[float]] = {}
    for sample in (sample for profile in profiles for sample in profile.samples if not sample.dropped):
        values.setdefault(sample.row["time"], []).append(sample.value)
    return dict(sorted(values.items()))


def _summary(arm: str, values: Sequence[float]) -> dict[object, str]:
    found = present(values)
    cv = 100 * sd(found) / (mean(found) or math.nan)
    return {
        (arm, "n"): str(len(found)),
        (arm, "mean"): f"{significant(mean(found))} ({fixed(cv)})" if found else NONE,
        (arm, "range"): f"{significant(min(found))} to {significant(max(found))}" if found else NONE,
    }


def _columns(first: str) -> dict[object, Column]:
    parts = {"n": "n", "mean": "Mean (%CV)", "range": "Range"}
    columns: dict[object, Column] = {"row": left(first)}
    return columns | {
        (arm, part): Column(text, span=GROUP_LABELS[arm]) for arm in ACTIVE for part, text in parts.items()
    }


def parameters(analysis: Analysis) -> Table:
    def rows() -> Iterator[Cells]:
        for name, header in headers(analysis.study).items():
            values = {arm: present([value_of(p, name) for p in each]) for arm, each in analyzed(analysis).items()}
            cells: dict[object, str] = {"row": header}
            for arm, found in values.items():
                cells |= _summary(arm, found)
                if name == "tmax":
                    cells |= {(arm, "mean"): median_range(found, 2), (arm, "range"): ""}
            yield from [cells] * any(values.values())

    note = "Arithmetic means, with no model. Tmax is given as median (range)."
    return table("Pharmacokinetic parameters (PK population)", _columns("Parameter"), rows(), note)


def concentrations(analysis: Analysis) -> Table:
    study, unit = analysis.study, conc_unit(analysis.study)
    title = f"Concentrations{f' in {unit}' * bool(unit)} by nominal time (PK population)"
    if "concentrations" not in study.tables:
        return not_supplied(title, "concentrations, only parameters")
    test, reference = (by_time(profiles) for profiles in analyzed(analysis).values())
    rows = (
        _summary("test", test.get(time, [])) | _summary("reference", reference.get(time, [])) | {"row": f"{time:g}"}
        for time in sorted({*test, *reference})
    )
    note = "Arithmetic means. Values below quantitation count as zero, unless they were dropped."
    return table(title, _columns(f"Time ({study.spec.units.time})"), rows, note)


def equivalence(analysis: Analysis) -> Table:
    judged, names = {c.key: c for c in analysis.criteria}, headers(analysis.study)

    def rows() -> Iterator[Cells]:
        for name, found in analysis.detail.comparisons.items():
            c, means = judged[f"{name}.equivalence"], found.fit.means if found.fit else (math.nan, math.nan)
            cells = {"row": names[name], "n": str(len(found.subjects)), "ratio": conclusion.estimate(c)}
            cells |= {arm: significant(math.exp(value)) for arm, value in zip(ACTIVE, means, strict=True)}
            yield cells | {
                "interval": conclusion.evidence(c),
                "cv": fixed(found.cv_within),
                "outcome": conclusion.outcome(c),
            }

    columns: dict[str, Column | str] = {"row": left("Parameter"), "n": "N"}
    columns |= {arm: Column(GROUP_LABELS[arm], span="Geometric LS mean") for arm in ACTIVE}
    columns |= {
        "ratio": "Ratio (%)",
        "interval": "90% interval (%)",
        "cv": "Within-subject CV (%)",
        "outcome": "Outcome",
    }
    note = (
        "Subjects who have the parameter in both periods; nothing is imputed. LS: least squares, from the analysis "
        "of variance."
    )
    return table("Bioequivalence of test and reference (PK population)", columns, rows(), note)


def apparent_dose(analysis: Analysis) -> Table:
    title, doses = "Apparent dose (all subjects who have it)", analysis.detail.apparent_doses
    if "residual" not in analysis.study.tables:
        return not_supplied(title, "amounts left in the patches and on the skin")
    rows = described("Apparent dose (mg)", {arm: [*each.values()] for arm, each in doses.items()}, 2)
    note = (
        "Content, less what was left in the patch and on the skin, summed over a period's patches. A period with an "
        "amount missing is left out."
    )
    return table(title, {"row": left("")} | group_columns(doses), rows, note)
