"""The choices, scales, inputs and software behind a report."""

from collections.abc import Mapping

from beanalysis.core.characters import printable
from beanalysis.core.errors import grouped
from beanalysis.core.exhibits import Column, Row, Table, left
from beanalysis.core.formats import NONE, series
from beanalysis.core.plan import Choice, spelled
from beanalysis.core.study import AnyStudy
from beanalysis.core.wording import COMMON, every_wording
from beanalysis.kinds.common.kind import AnyJudgment

# The others are in a note.
_MAIN_SOFTWARE = ("beanalysis", "python", "pandas", "numpy", "scipy", "statsmodels", "quarto")


def in_words(choice: Choice) -> str:
    """A choice's value as a reader would have it, and not as the study file spells it."""
    value, wording = spelled(choice.value), every_wording()
    if isinstance(choice.value, tuple) and (form := wording.get(f"choice.{choice.name}.parts")):
        return form.format(*map(spelled, choice.value))
    return wording.get(f"choice.{choice.name}.{value}", value)


def _origin(study: AnyStudy, choice: Choice) -> str:
    if choice.name in study.overruled:
        return "Post hoc"
    if choice.name in study.spec.plan:
        return "Study plan"
    if choice.prescribed or (choice.from_guidance and choice.name in study.rules.model_fields_set):
        return "Guidance"
    return "Convention"


def plan(judgment: AnyJudgment) -> Table:
    return choices(judgment.study, "Applied")


def choices(study: AnyStudy, header: str) -> Table:
    """A choice that has no bearing on the study is listed only if somebody made it."""
    rows = []
    for choice in study.plan.choices():
        origin = _origin(study, choice)
        if choice.name in study.idle_choices:
            if choice.name not in (*study.spec.plan, *study.overruled):
                continue
            origin = COMMON.say("plan.idle", origin=origin)
        rows.append({"what": choice.description, "value": in_words(choice), "origin": origin})
    columns = left("what", "Choice"), left("value", header), left("origin", "Source")
    return COMMON.shell("plan", columns).fill(rows)


def scales(judgment: AnyJudgment) -> list[Table]:
    tables = []
    for scale in judgment.study.guidance.scales:
        columns = tuple(left(header, header) for header in scale.columns)
        tables.append(Table(scale.title, columns, scale.rows, number=scale.number).noting(scale.note))
    return tables


def inputs(judgment: AnyJudgment) -> Table:
    columns = (
        left("file", "File"),
        left("role", "Role"),
        Column("read", "Rows read"),
        Column("used", "Used"),
        left("aside", "Set aside"),
        left("hash", "SHA-256"),
    )
    rows = [
        {
            "file": printable(f"{each.file}, sheet {each.sheet}" if each.sheet else each.file),
            "role": each.role.replace("_", " "),
            "read": "" if each.rows is None else str(each.rows),
            "used": "" if each.used is None else str(each.used),
            "aside": printable("; ".join(f"{count} {reason}" for reason, count in each.set_aside)),
            "hash": f"{each.sha256[:32]}\n{each.sha256[32:]}",
        }
        for each in judgment.study.inputs
    ]
    return COMMON.shell("inputs", columns).fill(rows)


def locks(judgment: AnyJudgment) -> Table:
    columns = (
        left("number", "Lock"),
        left("date", "Date"),
        left("by", "By"),
        left("reason", "Reason"),
        left("changed", "What changed"),
        left("codes", "Treatment codes"),
    )
    rows = [
        {
            "number": str(number),
            "date": str(entry.date),
            "by": printable(entry.by) or NONE,
            "reason": printable(entry.reason),
            "changed": printable(", ".join(entry.changed)) or NONE,
            "codes": "To come" if entry.blinded else "Present",
        }
        for number, entry in enumerate(judgment.study.locks, 1)
    ]
    return COMMON.shell("locks", columns).noting(*judgment.study.since_lock).fill(rows)


def warnings(judgment: AnyJudgment) -> Table:
    """Each cause as a heading, with its rows below."""
    rows: list[Row] = []
    for group in grouped(judgment.study.warnings):
        rows.append(printable(f"Warning, {group[0].place}: {group[0].message}"))
        for problem in group:
            value = printable(problem.value[:200])
            rows.append({"row": str(problem.row or NONE), "subject": printable(problem.subject), "value": value})
    return COMMON.shell("warnings", [left("row", "Row"), left("subject", "Subject"), left("value", "Value")]).fill(rows)


def versions(software: Mapping[str, str]) -> Table:
    rows = [{"name": name, "version": version} for name, version in software.items() if name in _MAIN_SOFTWARE]
    others = series(f"{name} {version}" for name, version in software.items() if name not in _MAIN_SOFTWARE)
    table = COMMON.shell("versions", [left("name", "Software"), left("version", "Version")]).fill(rows)
    return table.noting(COMMON.say("versions.others", others=others)) if len(rows) < len(software) else table
