"""A pharmacokinetic study's concentrations, parameters and apparent doses."""

import math
from collections.abc import Iterator

from beanalysis.analyses import adhesion
from beanalysis.analyses.pk.profiles import NAN, PARAMETERS, Profile
from beanalysis.analyses.pk.study import apparent_dose
from beanalysis.analyses.results import Analysis
from beanalysis.analyses.submission import Dataset, make_dataset, yes_no
from beanalysis.inputs.study import Row

_KEYS = ["STUDYID", "SUBJID", "period", "EXTRT"]


def half_life(profile: Profile) -> float:
    return math.log(2) / (profile.parameters["lambda_z"] or NAN)


def datasets(analysis: Analysis) -> Iterator[Dataset]:
    study, detail = analysis.study, analysis.detail
    if "concentrations" in study.tables:
        samples = (
            s.row
            | {"timen": s.time, "concn": s.value, "dropped": s.dropped, "terminal": yes_no(s in p.terminal_samples)}
            for p in detail.profiles
            for s in p.samples
        )
        yield make_dataset(study, "conc", "Concentrations", samples, [*_KEYS, "time", "conc"])

    def parameters(p: Profile) -> Row:
        row = {name: value for name, value in p.row.items() if not p.samples or name in (*_KEYS, "group")}
        row |= {
            "sequence": detail.design.sequence(p.subject),
            "pkfl": yes_no(analysis.populations["pk"].has(p.subject)),
        }
        row |= {"r2adj": p.terminal.adjusted_r2, "n_lz": p.terminal.points} if p.terminal else {}
        return row | dict(p.parameters) | {"thalf": half_life(p)}

    order = [*_KEYS, "sequence", *PARAMETERS, "thalf", "r2adj", "n_lz", "pkfl"]
    yield make_dataset(study, "params", "Parameters of each profile", map(parameters, detail.profiles), order)
    if "residual" in study.tables:
        rows = (row | {"appdose": round(apparent_dose(row), 9)} for row in study.rows("residual"))
        yield make_dataset(study, "residual", "Residual drug and apparent dose", rows, _KEYS)
    if detail.adhesion:
        yield from adhesion.datasets(analysis)
