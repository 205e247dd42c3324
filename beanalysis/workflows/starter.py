"""`init`: the files with which a new study starts."""

import json
import platform
import re
from collections.abc import Iterator, Mapping
from datetime import date
from pathlib import Path

from beanalysis import guidances
from beanalysis.core.errors import InputError, Problem
from beanalysis.core.guidance import Rules
from beanalysis.core.plan import Plan
from beanalysis.core.prose import SECTIONS
from beanalysis.core.studyfile import UNSETTLED, Units
from beanalysis.core.tidy import Layout
from beanalysis.kinds.common.layouts import common_variables
from beanalysis.kinds.known import KINDS
from beanalysis.planning.known import PLANNERS
from beanalysis.publishing.folder import workspace, write_files
from beanalysis.publishing.manifest import libraries
from beanalysis.workflows import drafting
from beanalysis.workflows.drafting.lines import Draft, comment, quoted
from beanalysis.workflows.guidance import only_kind, read_guidance


def _template(name: str) -> str:
    return (Path(__file__).with_name("templates") / name).read_text(encoding="utf-8")


def start_study(
    name: str, kind_name: str | None, out: Path, workflow: bool = False, database: Path | None = None
) -> bool:
    """With the folder of a `database`, the study file is drafted from its files, and there are no templates.

    Tells whether a study of this kind can be planned.
    """
    guidance, document = read_guidance(guidances.locate(name, Path()))
    kind_name = kind_name or only_kind(guidance)
    if kind_name not in guidance.studies:
        remedy = f"Give --kind, as one of: {', '.join(guidance.studies)}."
        raise InputError(Problem("say which of the guidance's studies this is", remedy, value=kind_name))
    kind, rules, is_bundled = KINDS[kind_name], guidance.studies[kind_name], name in guidances.bundled()

    layouts, files = kind.layouts(rules), {}
    if database:
        draft = drafting.draft(database, out, kind.arms, layouts, {**common_variables(), **kind.variables(rules)})
    else:
        files = {f"{table}.csv": ",".join(layout.columns) + "\n" for table, layout in layouts.items()}
        draft = _for_templates(kind.arms, kind.starter, layouts)
    defaults = kind.plan().model_copy(update=kind.plan_defaults(rules, Units()))
    files["study.yml"] = _template("study.txt").format(
        guidance=name if is_bundled else "guidance.yml",
        kind=kind.name,
        identifier=quoted(draft.identifier or "STUDY-001"),
        today=date.today(),
        sources="".join(f"{line}\n" for line in draft.lines),
        **_particulars(kind.arms, layouts),
        assumptions=_assumptions(kind.name, rules),
        plan="".join(_choices(defaults, draft.plan)),
    )
    for section, what in SECTIONS.items():
        files[f"text/{section}.md"] = _template("text.txt").format(what=what)
    if workflow:
        files |= _repository()
    with workspace(out) as space:
        write_files(space.staging, {name: text.encode() for name, text in files.items()})
        if not is_bundled:
            write_files(space.staging, {"guidance.yml": document.content})
    return kind.name in PLANNERS


def _for_templates(arms: Mapping[str, str], starter: str, layouts: Mapping[str, Layout]) -> Draft:
    data = [f"  {'' if layout.needed else '# '}{table}: {table}.csv\n" for table, layout in layouts.items()]
    codes = ", ".join(f"{arm}: {code}" for arm, code in arms.items())
    return Draft(_template("tables.txt").format(arms=codes, more=starter, data="".join(data)).splitlines())


def _particulars(arms: Mapping[str, str], layouts: Mapping[str, Layout]) -> dict[str, str]:
    """The comments that offer those study facts which depend on the kind of study."""
    products = [f"#   {arm}: {{name: Name, maker: Maker, lot: Lot, expiry: As on the label}}\n" for arm in arms]
    lines = {"products": "".join(products), "subjects_dates": "", "sites": ""}
    if "subjects" in layouts:
        lines["subjects_dates"] = _template("dates.txt").format(today=date.today())
        lines["sites"] = _template("sites.txt")
    return lines


def _assumptions(kind: str, rules: Rules) -> str:
    """As comments, for a kind that can be planned."""
    if kind not in PLANNERS:
        return ""
    lines = "".join(f"#   {line}\n" for line in PLANNERS[kind].offer(rules))
    return _template("planning.txt").format(today=date.today(), lines=lines)


def _repository() -> dict[str, str]:
    pins = "".join(f"{name}=={version}\n" for name, version in libraries().items())
    return {
        ".github/workflows/report.yml": _template("workflow.yml").replace("PYTHON", platform.python_version()),
        "constraints.txt": f"# The same bytes need the same versions.\n{pins}",
        ".gitattributes": "# A changed line ending would break the lock.\n* -text\n",
    }


def _choices(defaults: Plan, unsettled: Mapping[str, str]) -> Iterator[str]:
    """Two lines of comment for each choice: what it is, and its key with its default. The `unsettled` have none."""
    for choice in defaults.choices():
        if choice.name in unsettled:
            yield "\n".join([*comment(1, unsettled[choice.name]), f"  {choice.name}: {UNSETTLED}\n"])
            continue
        what = choice.description
        if choice.options:
            what += f": {' | '.join(choice.options)}"
        if choice.unverified:
            what += " (confirm)"
        default = re.sub(r'"|\.0\b', "", json.dumps(choice.value))  # as a person would type it
        yield f"  # {what}\n  # {choice.name}: {default}\n"
