"""Which derivations a source asks for, the columns that they read, and the order in which they run."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

import pandas as pd

from beanalysis.core.errors import InputError, Problem, nearest
from beanalysis.core.studyfile import File, PatchLog, Source
from beanalysis.core.tidy import ARTICLE_AT, Layout, flag_rows, is_blank, layout
from beanalysis.core.variables import Variable
from beanalysis.reading import combine
from beanalysis.reading.column import TIMES
from beanalysis.reading.derive import dosing, elapsed, occurrence, patches, totals
from beanalysis.reading.derive.lineage import WORDS, Derived, both
from beanalysis.reading.derive.operands import TEXT, Operand
from beanalysis.reading.source import FileReader, Part, Request

_DIARY = layout("diary", "Diary", "SUBJID!")
_NUMBERS, _FLAGS, _DATES = ("integer", "number"), ("flag",), ("date", "partial_date", "datetime")


def layout_as_read(table: Layout, sources: Sequence[Source]) -> Layout:
    """With `article_at`, a row's place stands in for its treatment."""
    if not any(source.article_at for source in sources):
        return table

    def by_place(names: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(ARTICLE_AT if name == "EXTRT" else name for name in names)

    required = tuple(name for name in table.required if name != "EXTRT")
    filled = by_place(table.filled) if all(source.article_at for source in sources) else table.filled
    return replace(table, required=required, filled=filled, key=by_place(table.key))


def required(table: Layout, source: Source) -> list[str]:
    """The columns that the files must have, since no derivation of the whole table gives them."""
    return [name for name in table.required if name not in source.hours]


def table_operands(source: Source, table: Layout) -> list[Operand]:
    """Those that any of the table's files may have."""
    wanted = elapsed.age_operands(source.age) if source.age else []
    for name, interval in source.hours.items():
        wanted += elapsed.hours_operands(name, interval)
    if source.patch_log:
        wanted.append(patches.reading_operand(source.patch_log))
    if source.article_at:
        wanted.append(Operand(ARTICLE_AT, (source.article_at,), TEXT))
    return wanted


def read_summarized(source: Source, request: Request, files: FileReader, table: pd.DataFrame | None) -> Part | None:
    """One file, after any derivation that makes one row of several. `table` has the rows to which it is joined."""
    _check_targets(source, request, files.variables)
    own = [*totals.operands(source, files.variables), *occurrence.operands(source)]
    if source.dosing:
        own += dosing.operands(source.dosing)
    summarized = bool(source.over or source.asks_for_rows or source.dosing)
    shows_treatment = bool(source.dosing) or request.table in ("concentrations", "parameters", "adhesion")
    wanted = replace(
        request, operands=[*request.operands, *own], summarized=summarized, shows_treatment=shows_treatment
    )
    if source.asks_for_rows or source.dosing:
        wanted = replace(wanted, layout=_key_only(request.layout), operands=own)
    part = _read_operands(source, wanted, own, files)
    if part is None or not (own or summarized):
        return part

    if source.sum:
        derived = totals.derive(part.frame, source, request.layout, files.variables)
    elif table is None:
        return None
    elif source.dosing:
        combine.shared_key(table, part.frame, request.layout, source.file)
        diary = None
        if missed := source.dosing.missed:
            days = dosing.diary_operands(missed)
            wanted = replace(wanted, layout=_DIARY, operands=days, shows_treatment=False)
            if (read := _read_operands(missed, wanted, days, files)) is None:
                return None
            diary = _of_known_subjects(read.frame, table, missed)
        derived = dosing.derive(part.frame, diary, table, source)
    else:
        key = combine.shared_key(table, part.frame, request.layout, source.file)
        derived = occurrence.derive(part.frame, table, key, source)
    return _after(part, derived, files, own)


def derive_table(whole: Part, source: Source, request: Request, files: FileReader) -> Part | None:
    """The derivations that come after the joins."""
    wanted = table_operands(source, request.layout)
    _require(whole, wanted, source)
    if source.age:
        _refuse_twice(whole, "AGE", source)
        whole = _after(whole, elapsed.derive_age(whole.frame, source.age), files)
    for name, interval in source.hours.items():
        _refuse_twice(whole, name, source)
        per_hour = files.spec.units.per_hour if name in TIMES else 1
        whole = _after(whole, elapsed.derive_hours(whole.frame, name, interval, per_hour), files)
    if source.article_at:
        _refuse_twice(whole, "EXTRT", source)
        whole.methods["EXTRT",] = WORDS.say("article", column=source.article_at)
    if source.patch_log:
        return _with_patches(whole, source.patch_log, request, files)
    return _without(whole, (each for each in wanted if each.name != ARTICLE_AT))


def _with_patches(readings: Part, log: PatchLog, request: Request, files: FileReader) -> Part | None:
    wanted = patches.operands(log)
    of_log = replace(request, layout=patches.LOG, operands=wanted, summarized=True, shows_treatment=True)
    applications = _read_operands(log, of_log, wanted, files)
    if applications is None or any(not problem.warning for problem in files.problems):
        return None
    for name in (name for name in patches.LOG.required if name not in applications.frame):
        remedy = f"Name it under `patch_log`, as `columns: {{{name}: your column}}`."
        raise InputError(Problem(f"the column {name} is missing", remedy, log.file, log.sheet))
    for name, codes in patches.CODES.items():
        known = files.variables[name]
        files.variables[name] = known.model_copy(update={"codes": codes | known.codes})
    derived = patches.derive(readings.frame, applications.frame, log, request.layout)
    return _after(readings, derived, files, [patches.reading_operand(log)])


def _key_only(table: Layout) -> Layout:
    key = table.key or ("SUBJID",)
    return replace(table, columns=key, derived=(), key=key, needed=False, lettered=())


def _read_operands(file: File, request: Request, wanted: Sequence[Operand], files: FileReader) -> Part | None:
    """None if any cell of the file is at fault, since a derivation would take it for an empty one."""
    before = len(files.problems)
    part = files.read(file, request)
    if part is None or not wanted:
        return part
    _require(part, wanted, file)
    return part if all(problem.warning for problem in files.problems[before:]) else None


def _require(part: Part, wanted: Iterable[Operand], file: File) -> None:
    problems = []
    for operand in (each for each in wanted if each.name not in part.frame):
        remedy = f"{nearest(operand.columns[0], part.unknown)}Name the column as the file does."
        message = "a column that a derivation reads is missing"
        problems.append(Problem(message, remedy, file.file, file.sheet, value=operand.shown))
    if problems:
        raise InputError(*problems)


def _of_known_subjects(diary: pd.DataFrame, table: pd.DataFrame, file: File) -> pd.DataFrame:
    if "SUBJID" not in diary:
        raise InputError(Problem("the column SUBJID is missing", "Map it under `columns`.", file.file, file.sheet))
    strays = diary[~diary.SUBJID.isin(table.SUBJID)]
    if len(strays):
        raise InputError(*flag_rows(strays, "the subject is not in the subjects table", "Correct the identifier."))
    return diary


def _refuse_twice(part: Part, name: str, source: Source) -> None:
    if name in part.frame and not is_blank(part.frame[name]).all():
        remedy = "Leave the file's column out with `ignore`, or remove the derivation."
        raise InputError(Problem(f"{name} is both supplied and derived", remedy, source.file, source.sheet))


def _check_targets(source: Source, request: Request, variables: Mapping[str, Variable]) -> None:
    """Each derivation fills a column of this table, and one of the right type."""
    targets: list[tuple[str, str, tuple[str, ...]]] = [("sum", name, _NUMBERS) for name in source.sum]
    targets += [("hours", name, _NUMBERS) for name in source.hours]
    targets += [("any", name, _FLAGS) for name in source.any]
    targets += [("none", name, _FLAGS) for name in source.none]
    targets += [("earliest", name, _DATES) for name in source.earliest]
    targets += [("age", "AGE", _NUMBERS)] if source.age else []
    targets += [("dosing", "doses", _NUMBERS)] if source.dosing else []
    targets += [("patch_log", "ind_n1", _NUMBERS)] if source.patch_log else []
    problems = []
    for setting, name, types in targets:
        fitting = [each for each in request.layout.columns if variables[each].type in types]
        if name not in fitting:
            message = f"`{setting}` cannot give this column of the {request.table} table"
            remedy = f"{nearest(name, fitting)}It can give: {', '.join(fitting) or 'none of them'}."
            problems.append(Problem(message, remedy, source.file, source.sheet, value=name))
    if source.article_at and (request.table not in ("adverse_events", "opinions") or "ind_n1" not in variables):
        message = "`article_at` is for the adverse events and opinions of an irritation study"
        problems.append(Problem(message, "Remove it.", source.file, source.sheet))
    if problems:
        raise InputError(*problems)


def _after(part: Part, derived: Derived, files: FileReader, used: Iterable[Operand] = ()) -> Part:
    if not all(problem.warning for problem in derived.problems):
        raise InputError(*derived.problems)
    files.problems.extend(derived.problems)
    frame, methods = derived.frame.reset_index(drop=True), both(part.methods, derived.methods)
    return _without(part._replace(frame=frame, methods=methods), used)


def _without(part: Part, used: Iterable[Operand]) -> Part:
    """Without these operands, or the columns that say where their cells came from."""
    names = {each.name for each in used}
    spent = [name for name in part.frame if name in names or name.partition(".")[2] in names]
    return part._replace(frame=part.frame.drop(columns=spent)) if spent else part
