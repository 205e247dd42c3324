"""From a study file's path to a validated `Study`, or to every problem at once."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from beanalysis.errors import InputError, Problem
from beanalysis.inputs import clinical, crossover, dissolution, irritation, links, lock
from beanalysis.inputs.blinding import assign_dummies
from beanalysis.inputs.results import Results, read_final_results
from beanalysis.inputs.settings import settings
from beanalysis.inputs.study import Input, Study, column
from beanalysis.inputs.table import TableReader
from beanalysis.inputs.writing import with_writing

_CHECKS: dict[str, Callable[[Study, links.Tables], Iterator[Problem]]] = {
    "clinical": clinical.check,
    "irritation": irritation.check,
    "pk": crossover.check,
    "adhesion": crossover.check,
    "dissolution": dissolution.check,
}


def load(
    path: Path, blind: bool = False, heed_lock: bool = True, plan: Mapping[str, Any] | None = None, prose: bool = True
) -> Study:
    """`blind` puts dummies in place of the treatment codes. `plan` overrules the study file's choices.

    Work that prints no `prose` does not read the writers' text, so that a slip there holds up nobody else.
    """
    problems: list[Problem] = []
    study = _with_tables(settings(path, plan), blind, problems)
    related = tuple(_related(study, problems))
    inputs = (*study.inputs, *(Input("other results", each.file, each.sha256) for each in related))
    study = _with_lock(with_writing(replace(study, related=related, inputs=inputs), problems, prose))
    problems += study.breaches if heed_lock else ()
    if not all(problem.warning for problem in problems):
        raise InputError(*problems)
    return replace(study, warnings=tuple(dict.fromkeys(problems)), status="dry run" if blind else study.status)


def _with_tables(study: Study, blind: bool, problems: list[Problem]) -> Study:
    treatment, variables = study.variables["EXTRT"], dict(study.variables)
    if masked := treatment.codes if blind and study.kind != "dissolution" else {}:
        variables["EXTRT"] = treatment.model_copy(update={"codes": {}})
    reader = TableReader(study.path.parent, study.spec, variables, masked, problems)
    names = [name for name in study.layouts if name in study.spec.data and not (blind and name == "randomization")]
    roster = "subjects" if "subjects" in names else next(name for name in names if study.layouts[name].needed)
    read = {
        name: reader.read(name, study.layouts[name], name == roster and "SUBJID" in study.layouts[name].columns)
        for name in sorted(names, key=lambda name: name != roster)
    }
    tables = {name: frame for name in names if (frame := read[name]) is not None}
    problems += reader.left_out.values()
    study = replace(study, variables=variables | {"EXTRT": treatment}, inputs=(*study.inputs, *reader.inputs))
    needed = [name for name, layout in study.layouts.items() if layout.needed]
    coded = any((column(tables[name], "EXTRT") != "").any() for name in needed if name in tables)
    if all(problem.warning for problem in problems):
        empty = (name for name in needed if tables[name].empty)
        problems += [Problem("the table has no rows", "Supply the data.", study.spec.data[n][0].file) for n in empty]
    if all(name in tables and len(tables[name]) for name in needed):
        # A cell that could not be read was left empty; do not report its row again for being empty.
        reported = {(p.place, p.row) for p in problems if p.row and not p.warning}
        found = [*(assign_dummies(study, tables) if blind else ())]
        if all(problem.warning for problem in found):
            found += [*_CHECKS[study.kind](study, tables), *links.oddities(tables)]
        problems += [problem for problem in found if (problem.place, problem.row) not in reported]
    return replace(study, tables=tables, coded=coded, left_out=(*reader.left_out,))


def _with_lock(study: Study) -> Study:
    if not (found := lock.read_lock(study.path)):
        return study
    history = found[0].history
    changed = lock.changes(study, history[-1])
    breaches = lock.breaches(changed, history[-1].date)
    return replace(
        study,
        status="draft" if breaches else "locked",
        locks=tuple(history),
        since_lock=tuple(dict.fromkeys(change.allowed for change in changed if change.allowed)),
        breaches=tuple(breaches),
        inputs=(*study.inputs, Input("lock file", lock.lock_path(study.path).name, found[1])),
    )


def _related(study: Study, problems: list[Problem]) -> Iterator[Results]:
    for name in study.spec.results:
        try:
            found = read_final_results(study.path.parent / name, name)
        except InputError as error:
            problems += error.problems
            continue
        if found.study.guidance != study.guidance.title:
            problems.append(
                Problem(
                    "these results are under another guidance", "Name this product's.", name, value=found.study.guidance
                )
            )
        elif found.study.synthetic and not study.spec.synthetic:
            problems.append(
                Problem("these results are synthetic, and this study is not", "Name the real study's.", name)
            )
        yield found
