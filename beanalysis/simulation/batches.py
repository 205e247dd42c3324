"""From drawn input tables to analysis datasets, by the kind's own check and derivation.

Much of a derivation's time does not depend on the number of subjects. So several trials are derived together, as one
large study, and its datasets are then parted again. That is sound as long as no subject's derived values depend on
which other trials are there, and a test holds it against each trial analyzed alone.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from beanalysis.core.errors import InputError
from beanalysis.core.study import AnyStudy
from beanalysis.kinds.common.data import Data
from beanalysis.kinds.known import KINDS
from beanalysis.simulation.scenario import Columns, Drawn


def derive_trials(study: AnyStudy, trials: Sequence[Drawn]) -> Iterator[tuple[AnyStudy, Data]]:
    """For each trial, what `judge` takes. Trials with no subjects could not be parted, so each is derived alone."""
    has_subjects = "subjects" in trials[0]
    for together in [trials] if has_subjects else [[trial] for trial in trials]:
        checked = _checked(replace(study, tables=tidy_tables(together)))
        data = KINDS[study.kind].derive(checked)
        for own in _by_trial(data) if has_subjects else [data]:
            yield checked, own


def tidy_tables(trials: Sequence[Drawn]) -> dict[str, pd.DataFrame]:
    """The tables of several trials as those of one study. Subject 7 of the third trial is 002-00007."""
    tables = {}
    for name in trials[0]:
        parts = [_typed(trial[name], place) for place, trial in enumerate(trials)]
        columns = {column: np.concatenate([part[column] for part in parts]) for column in parts[0]}
        rows = pd.DataFrame({column: pd.Series(cells, dtype=cells.dtype) for column, cells in columns.items()})
        tables[name] = rows.assign(_file=f"{name}.csv", _sheet="", _row=rows.index + 2)
    return tables


def _typed(table: Columns, place: int) -> dict[str, np.ndarray]:
    """Columns of one length that hold text or floats, as those of a tidy table do."""
    columns = dict(zip(table, np.broadcast_arrays(*table.values()), strict=True))
    if "SUBJID" in columns:
        names = np.array([f"{place:03}-{subject:05}" for subject in range(columns["SUBJID"].max() + 1)], dtype=object)
        columns["SUBJID"] = names[columns["SUBJID"]]
    return {name: cells.astype(object if cells.dtype.kind in "UO" else float) for name, cells in columns.items()}


def _checked(study: AnyStudy) -> AnyStudy:
    tables, problems = KINDS[study.kind].check(study)
    if errors := [problem for problem in problems if not problem.warning]:
        raise InputError(*errors)
    return replace(study, tables=tables)


def _by_trial(data: Data) -> Iterator[Data]:
    """Each trial's own rows of every analysis dataset and population."""
    trial_of = data.adsl.SUBJID.str[:3].astype(int).set_axis(data.adsl.SUBJID)

    def parted(rows: pd.DataFrame, subjects: Iterable[str]) -> list[pd.DataFrame]:
        trials = trial_of.loc[subjects].to_numpy()
        return [rows.take(np.flatnonzero(trials == trial)) for trial in range(trial_of.max() + 1)]

    frames = {name: parted(rows, rows.SUBJID) for name, rows in data.frames().items() if "SUBJID" in rows}
    candidates = {key: parted(each.candidates, each.candidates.index) for key, each in data.populations.items()}
    findings = {key: parted(each.findings, each.findings.SUBJID) for key, each in data.populations.items()}
    for trial in range(trial_of.max() + 1):
        populations = {
            key: replace(population, candidates=candidates[key][trial], findings=findings[key][trial])
            for key, population in data.populations.items()
        }
        yield replace(data, populations=populations, **{name: parts[trial] for name, parts in frames.items()})
