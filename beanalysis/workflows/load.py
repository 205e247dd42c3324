"""From a study file's path to a validated `Study`, or to every problem at once."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from pathlib import Path

from beanalysis.core.errors import InputError, Problem
from beanalysis.core.stored import StoredResults
from beanalysis.core.study import AnyStudy, Input
from beanalysis.core.tidy import texts
from beanalysis.kinds.common import plan_changes
from beanalysis.kinds.known import KINDS
from beanalysis.reading import lock, sdtm
from beanalysis.reading.defaults import Defaulting
from beanalysis.reading.plan_lock import with_plan
from beanalysis.reading.results import read_final_results
from beanalysis.reading.source import FileReader
from beanalysis.reading.table import TableReader
from beanalysis.reading.writing import with_writing
from beanalysis.workflows.particulars import doubtful_dates, unknown_sites
from beanalysis.workflows.settings import settings

NO_ROWS = "the table has no rows"


def load(
    path: Path,
    blind: bool = False,
    heed_lock: bool = True,
    plan: Mapping[str, object] | None = None,
    prose: bool = True,
) -> AnyStudy:
    """`blind` puts dummies in place of the treatment codes. `plan` overrules the study file's choices.

    Work that prints no `prose` reads no writer's text or house style, so that a slip there holds up nobody else.
    """
    problems: list[Problem] = []
    study = _with_domains(settings(path, plan), problems)
    study = _with_tables(study, blind, problems)
    study = _checked(study, blind, problems)
    problems += unknown_sites(study)
    problems += doubtful_dates(study)
    study = _with_related(study, problems)
    study = with_writing(study, problems, prose)
    study = _with_lock(with_plan(study))
    if not (_has_errors(problems) or plan):  # a reanalysis departs from the plan on purpose
        problems += plan_changes.unexplained(study)
    if heed_lock:
        problems += study.breaches
    if _has_errors(problems):
        raise InputError(*problems)
    return replace(
        study,
        warnings=tuple(dict.fromkeys(problems)),
        status="dry run" if blind else study.status,
        doses=study.doses.assign(EXTRT="") if blind and study.doses is not None else study.doses,
        idle_choices=KINDS[study.kind].idle_choices(study),
    )


def _has_errors(problems: Iterable[Problem]) -> bool:
    return not all(problem.warning for problem in problems)


def _needed(study: AnyStudy) -> list[str]:
    return [name for name, layout in study.layouts.items() if layout.needed]


def _with_domains(study: AnyStudy, problems: list[Problem]) -> AnyStudy:
    """With the tables of an SDTM folder, as if the study file had described each."""
    if not study.spec.sdtm:
        return study
    described = sdtm.describe(study.spec, study.layouts, study.path)
    problems += described.warnings
    return replace(study, spec=described.spec, doses=described.doses, inputs=(*study.inputs, *described.inputs))


def _with_tables(study: AnyStudy, blind: bool, problems: list[Problem]) -> AnyStudy:
    """The table that says who the subjects are is read first, since its filter holds for the others."""
    names = [name for name in study.layouts if name in study.spec.data]
    if blind and "randomization" in names:
        names.remove("randomization")
    roster = "subjects" if "subjects" in names else _needed(study)[0]
    has_subjects = "SUBJID" in study.layouts[roster].columns

    treatment, variables = study.variables["EXTRT"], dict(study.variables)
    masked = treatment.codes if blind and has_subjects else {}
    if masked:
        variables["EXTRT"] = treatment.model_copy(update={"codes": {}})
    files = FileReader(study.path.parent, study.spec, variables, masked, Defaulting(study.spec.defaults), problems)
    reader = TableReader(files)
    if study.spec.screen_failures and not reader.read_screening(study.spec.screen_failures):
        raise InputError(*problems)
    read = {roster: reader.read(roster, study.layouts[roster], roster=has_subjects)}
    # A randomization list may name its subjects only by their numbers in the roster.
    later = [name for name in names if name != roster and (name != "randomization" or read[roster] is not None)]
    read |= {name: reader.read(name, study.layouts[name], roster=False) for name in later}
    problems += files.left_out.values()
    if not blind:  # an entry may be for the randomization list
        problems += files.defaulting.unused(study.path.name, every_file_read=not _has_errors(problems))

    inputs = [*study.inputs, *files.inputs]
    if study.spec.sdtm and not _has_errors(problems):
        inputs += sdtm.not_analyzed(study.spec, study.path, inputs)
    tables = {name: rows for name in names if (rows := read.get(name)) is not None}
    return replace(
        study,
        tables=tables,
        variables=variables | {"EXTRT": treatment},  # reading adds the sponsor's own columns
        inputs=tuple(inputs),
        coded=any((texts(tables[name], "EXTRT") != "").any() for name in _needed(study) if name in tables),
        left_out=tuple(files.left_out),
        screen_failures=dict(sorted(files.screen_failures.items())),
        derivations=tuple(dict.fromkeys(reader.derivations)),
    )


def _checked(study: AnyStudy, blind: bool, problems: list[Problem]) -> AnyStudy:
    """After the kind's own checks, which need some rows in every needed table."""
    if lacking := [name for name in _needed(study) if name not in study.tables or study.tables[name].empty]:
        if not _has_errors(problems):
            files = [study.spec.data[name][0].file for name in lacking]
            problems += [Problem(NO_ROWS, "Supply the data.", file) for file in files]
        return study

    kind, of_checks = KINDS[study.kind], []
    for step in (kind.blind, kind.check) if blind else (kind.check,):
        tables, of_step = step(study)
        study = replace(study, tables=tables)
        of_checks += of_step
        if _has_errors(of_checks):
            break
    # A cell that could not be read was left empty; do not report its row again for being empty.
    reported = {(problem.place, problem.row) for problem in problems if problem.row and not problem.warning}
    problems += [problem for problem in of_checks if (problem.place, problem.row) not in reported]
    return study


def _with_lock(study: AnyStudy) -> AnyStudy:
    if not (lock_file := lock.read_lock(study.path)):
        return study
    stored, digest = lock_file
    changes = lock.changes(study, stored.history[-1])
    breaches = lock.breaches(changes, stored.history[-1].date)
    return replace(
        study,
        status="draft" if breaches else "locked",
        locks=tuple(stored.history),
        since_lock=tuple(dict.fromkeys(change.allowed for change in changes if change.allowed)),
        breaches=tuple(breaches),
        inputs=(*study.inputs, Input("lock file", lock.lock_path(study.path).name, digest)),
    )


def _with_related(study: AnyStudy, problems: list[Problem]) -> AnyStudy:
    """With the results of the product's other studies."""
    related = []
    for name in study.spec.results:
        try:
            related.append(read_final_results(study.path.parent / name, name))
        except InputError as error:
            problems += error.problems
        else:
            problems += _unrelated(study, related[-1])
    inputs = [Input("other results", each.file, each.sha256) for each in related]
    return replace(study, related=tuple(related), inputs=(*study.inputs, *inputs))


def _unrelated(study: AnyStudy, other: StoredResults) -> Iterator[Problem]:
    if other.study.guidance != study.guidance.title:
        message = "these results are under another guidance"
        yield Problem(message, "Name this product's.", other.file, value=other.study.guidance)
    elif other.study.synthetic and not study.spec.synthetic:
        yield Problem("these results are synthetic, and this study is not", "Name the real study's.", other.file)
