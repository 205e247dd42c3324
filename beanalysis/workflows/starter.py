"""`init`: the files with which a new study starts."""

import json
import platform
from collections.abc import Iterator
from datetime import date
from pathlib import Path

from beanalysis import guidances
from beanalysis.core.errors import InputError, Problem
from beanalysis.core.plan import Plan
from beanalysis.core.prose import SECTIONS
from beanalysis.core.studyfile import Units
from beanalysis.kinds.known import KINDS
from beanalysis.publishing.folder import workspace, write_files
from beanalysis.publishing.manifest import libraries
from beanalysis.workflows.guidance import only_kind, read_guidance


def _template(name: str) -> str:
    return (Path(__file__).with_name("templates") / name).read_text(encoding="utf-8")


def start_study(name: str, kind_name: str | None, out: Path, workflow: bool = False) -> None:
    guidance, document = read_guidance(guidances.locate(name, Path()))
    kind_name = kind_name or only_kind(guidance)
    if kind_name not in guidance.studies:
        remedy = f"Give --kind, as one of: {', '.join(guidance.studies)}."
        raise InputError(Problem("say which of the guidance's studies this is", remedy, value=kind_name))
    kind, rules, is_bundled = KINDS[kind_name], guidance.studies[kind_name], name in guidances.bundled()

    files, data = {}, []
    for table, layout in kind.layouts(rules).items():
        files[f"{table}.csv"] = ",".join(layout.columns) + "\n"
        data.append(f"  {table}: {table}.csv\n" if layout.needed else f"  # {table}: {table}.csv\n")
    files["study.yml"] = _template("study.txt").format(
        guidance=name if is_bundled else "guidance.yml",
        kind=kind.name,
        today=date.today(),
        arms=", ".join(f"{arm}: {code}" for arm, code in kind.arms.items()),
        more=kind.starter,
        data="".join(data),
        plan="".join(_choices(kind.plan().model_copy(update=kind.plan_defaults(rules, Units())))),
    )
    for section, what in SECTIONS.items():
        files[f"text/{section}.md"] = _template("text.txt").format(what=what)
    if workflow:
        files |= _repository()
    with workspace(out) as space:
        write_files(space.staging, {name: text.encode() for name, text in files.items()})
        if not is_bundled:
            write_files(space.staging, {"guidance.yml": document.content})


def _repository() -> dict[str, str]:
    pins = "".join(f"{name}=={version}\n" for name, version in libraries().items())
    return {
        ".github/workflows/report.yml": _template("workflow.yml").replace("PYTHON", platform.python_version()),
        "constraints.txt": f"# The same bytes need the same versions.\n{pins}",
        ".gitattributes": "# A changed line ending would break the lock.\n* -text\n",
    }


def _choices(defaults: Plan) -> Iterator[str]:
    """Two lines of comment for each choice: what it is, and its key with its default."""
    for choice in defaults.choices():
        what = choice.description
        if choice.options:
            what += f": {' | '.join(choice.options)}"
        if choice.unverified:
            what += " (confirm)"
        default = json.dumps(choice.value).replace('"', "")
        yield f"  # {what}\n  # {choice.name}: {default}\n"
