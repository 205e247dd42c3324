"""Checks of an adhesion study's tables, and its dummy treatment codes."""

from collections.abc import Iterator

import pandas as pd

from beanalysis.core.errors import Problem
from beanalysis.core.tidy import Checked, flag_rows, numbers
from beanalysis.kinds.adhesion.derive.scores import compute_score
from beanalysis.kinds.adhesion.spec import AdhesionStudy
from beanalysis.kinds.common import checks
from beanalysis.kinds.common.crossover.check import check_design, deal_sequences


def blind(study: AdhesionStudy) -> Checked:
    return Checked(deal_sequences(study, ["adhesion"]), [])


def check(study: AdhesionStudy) -> Checked:
    tables, of_design = check_design(study.tables, ["adhesion"])
    problems = [*of_design, *check_scores(tables["adhesion"]), *checks.odd_events(tables)]
    return Checked({**tables, "adhesion": with_patches(tables["adhesion"])}, problems)


def with_patches(scores: pd.DataFrame) -> pd.DataFrame:
    """A table that names no patch has one in each period, which is patch 1."""
    return scores if "patch" in scores else scores.assign(patch=pd.Series("1", scores.index, dtype=object))


def check_scores(scores: pd.DataFrame) -> Iterator[Problem]:
    if scores.empty:
        return
    file, percent = scores["_file"].iloc[0], numbers(scores, "adhered")
    if "adh" not in scores and "adhered" not in scores:
        remedy = "Name the score as `columns: {adh: your column}`, or the percent adhered as `adhered`."
        yield Problem("neither adh nor adhered is there", remedy, file)
    differing = scores[(compute_score(percent) - numbers(scores, "adh")).abs() > 0]
    message = "the score contradicts the percent adhered"
    yield from flag_rows(differing, message, "Correct one of them.", "adh", "adhered")
    if 0 < percent.max() <= 1:
        yield Problem("adhered looks like a fraction", "Give it in percent, from 0 to 100.", file)
