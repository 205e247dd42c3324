"""The files with which a new study starts."""

import json
import platform
from datetime import date
from pathlib import Path
from typing import Literal, get_args, get_origin

from beanalysis import guidances
from beanalysis.errors import InputError, Problem
from beanalysis.inputs.plan import PLANS, Unverified, defaults
from beanalysis.inputs.prose import SECTIONS
from beanalysis.inputs.schema import ARMS, layouts
from beanalysis.outputs.folder import workspace, write_files
from beanalysis.outputs.manifest import libraries, write_text

_HEAD = """\
format: 1
guidance: {guidance}
kind: {kind}
id: STUDY-001
lock_date: {today}  # the date of every output
# sponsor: Name of the sponsor
# title: Title of the report
# strength: As on the label
# test_product: Name and lot
# reference_product: Name and lot
# word_template: house.docx
# synthetic: true  # marks every page
arms: {{{arms}}}  # the codes in EXTRT
{more}
# Paths start at this file. Each template has the columns that the product knows; delete those that you lack.
# For a file with other names or codes, use the long form:
#   subjects:
#     file: export.xlsx
#     sheet: Demographics
#     unless: {{Status: Screen failure}}
#     columns: {{SUBJID: Subject No}}  # ours: theirs
#     values: {{SEX: {{1: M, 2: F}}}}  # theirs: ours
data:
"""
_TEXT = """\
<!--
Write here, below this comment, {}. An empty file adds nothing to the report.
A result is {{{{verdict}}}}, and a link to a table is [](#criteria); `beanalysis keys study.yml` lists them all.
-->
"""
_MORE = {
    "pk": "units: {conc: ng/mL, time: h}\n# lloq: 0.2  # the assay's lower limit of quantitation\n",
    "dissolution": "units: {time: h}  # or min\n# results: [../pk/package]  # the other studies, for a waiver\n",
}
_TAIL = """
# codes: {RACE: {6: Other}}  # adds to a code list
# variables: {BMI: {label: Body mass index}}  # defines a column of your own

# Every choice, at its default. One that you set is reported as the study's plan.
# A default marked (confirm) follows common practice: check it against the protocol.
plan:
"""


def start_study(name: str, kind: str | None, out: Path, workflow: bool = False) -> None:
    known = guidances.bundled()
    guidance, document = guidances.read_guidance(guidances.locate(name, Path()))
    kind = kind or (guidance.kinds[0] if len(guidance.kinds) == 1 else "")
    if kind not in guidance.kinds:
        remedy = f"Give --kind, as one of: {', '.join(guidance.kinds)}."
        raise InputError(Problem("say which of the guidance's studies this is", remedy, value=kind))
    arms = ", ".join(f"{arm}: {code}" for arm, code in ARMS[kind].items())
    text = _HEAD.format(
        guidance=name if name in known else "guidance.yml",
        kind=kind,
        today=date.today(),
        arms=arms,
        more=_MORE.get(kind, ""),
    )
    with workspace(out) as space:
        if name not in known:
            (space.staging / "guidance.yml").write_bytes(document.content)
        for table, layout in layouts(guidance, kind).items():
            write_text(space.staging / f"{table}.csv", ",".join(layout.columns) + "\n")
            text += f"  {'' if layout.needed else '# '}{table}: {table}.csv\n"
        write_text(space.staging / "study.yml", text + _TAIL + _plan(kind, getattr(guidance, kind)))
        write_files(space.staging, {f"text/{n}.md": _TEXT.format(what).encode() for n, what in SECTIONS.items()})
        if workflow:
            write_files(space.staging, _repository())


def _repository() -> dict[str, bytes]:
    workflow = Path(__file__).with_name("workflow.yml").read_text(encoding="utf-8")
    pins = "".join(f"{name}=={version}\n" for name, version in libraries().items())
    return {
        ".github/workflows/report.yml": workflow.replace("PYTHON", platform.python_version()).encode(),
        "constraints.txt": f"# The same bytes need the same versions.\n{pins}".encode(),
        ".gitattributes": b"# A changed line ending would break the lock.\n* -text\n",
    }


def _plan(kind: str, rules: object) -> str:
    lines = []
    for name, field in PLANS[kind].model_fields.items():
        default = defaults(kind, rules).get(name, field.default)
        options = f": {' | '.join(get_args(field.annotation))}" if get_origin(field.annotation) is Literal else ""
        lines.append(f"  # {field.description}{options}{' (confirm)' * (Unverified in field.metadata)}")
        lines.append(f"  # {name}: {json.dumps(default).replace(chr(34), '')}")
    return "\n".join(lines) + "\n"
