"""The kinds of study that can be planned."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from beanalysis.core.errors import InputError
from beanalysis.core.formats import series
from beanalysis.core.study import AnyStudy, Study
from beanalysis.planning import offers, within_subjects
from beanalysis.planning.clinical import clinical_design
from beanalysis.planning.design import Design
from beanalysis.planning.specimen import clinical, crossover, irritation
from beanalysis.planning.specimen.rows import Rows


class Planner(NamedTuple):
    design: Callable[[Study[Any, Any]], Design]
    # The input tables of an invented study, from which the shells are made.
    specimen: Callable[[Study[Any, Any]], Mapping[str, Rows]]
    # From the guidance's rules: the lines of `assumptions` that a new study file offers.
    offer: Callable[[Any], list[str]]


PLANNERS = {
    "clinical": Planner(clinical_design, clinical.tables, offers.clinical),
    "pk": Planner(within_subjects.pk_design, crossover.pk_tables, offers.pk),
    "irritation": Planner(within_subjects.irritation_design, irritation.tables, offers.irritation),
    "adhesion": Planner(within_subjects.adhesion_design, crossover.adhesion_tables, offers.adhesion),
}


def design_of(study: AnyStudy) -> Design:
    """Raises `InputError` unless the study's assumptions are possible, and cover a criterion that decides."""
    if study.kind not in PLANNERS:
        message = f"a {study.kind} study has no sample size to work out, and no analysis plan"
        raise InputError(study.problem(("kind",), message, f"These are for {series(PLANNERS)} studies."))
    planner = PLANNERS[study.kind]
    example = "".join(f"\n      {line}" for line in planner.offer(study.rules))
    remedy = f"Write them as here, with your own figures:\n    assumptions:{example}"
    if not study.spec.assumptions:
        raise InputError(study.problem((), "the study file has no `assumptions`", remedy))
    design = planner.design(study)
    if not any(chance.deciding for chance in design.chances):
        raise InputError(study.problem(("assumptions",), "nothing is assumed of a primary endpoint", remedy))
    return design
