"""A study file and its guidance, checked against each other."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from beanalysis import guidances
from beanalysis.errors import InputError, Problem, nearest
from beanalysis.guidances.model import Guidance
from beanalysis.guidances.variables import SAS_NAME, Variable
from beanalysis.inputs.files import sha256
from beanalysis.inputs.plan import PLANS, defaults
from beanalysis.inputs.schema import ACTIVE, ARM_LABELS, ARMS, Layout, layouts, other_layout
from beanalysis.inputs.study import Input, Study
from beanalysis.inputs.studyfile import StudyFile
from beanalysis.yamlfile import Document, read_yaml

_RESERVED = ("sumlocf", "vislocf", "adhmean", "f2", "demog", "disp", "comply")


def settings(path: Path, choices: Mapping[str, Any] | None = None) -> Study:
    """The study without its tables."""
    document = read_yaml(path, unprinted=("data", "results", "text", "documents", "word_template"))
    if document.data.get("format", "1") != "1":
        message = "this release reads study files of format 1"
        raise InputError(document.problem(["format"], message, "Upgrade beanalysis.", str(document.data["format"])))
    spec = document.validate(StudyFile, document.data)
    guidance, source = _guidance(spec, document, path.parent)
    kind = spec.kind or (guidance.kinds[0] if len(guidance.kinds) == 1 else "")
    if kind not in guidance.kinds:
        remedy = f"{nearest(kind, guidance.kinds)}Set `kind` to one of: {', '.join(guidance.kinds)}."
        raise InputError(document.problem(["kind"], "say which of the guidance's studies this is", remedy, kind))
    rules = getattr(guidance, kind)
    given = defaults(kind, rules, spec.units.per_hour)
    plan = document.validate(PLANS[kind], given | spec.plan, under=("plan",))
    if choices:
        asked = Document("--plan", b"", {}, {(name,): 0 for name in choices})
        plan = asked.validate(PLANS[kind], given | spec.plan | dict(choices))
    problems: list[Problem] = []
    arms = _arms(spec, kind, document, problems)
    variables = _variables(spec, guidances.variables_of(guidance, kind), arms, document, problems)
    tables = _layouts(spec, layouts(guidance, kind, spec.data), document, problems)
    if problems:
        raise InputError(*problems)
    inputs = (Input("study file", path.name, sha256(document.content)), source)
    return Study(
        path, spec, guidance, kind, plan, arms, variables, tables, {}, inputs, document.data, (*(choices or ()),)
    )


def _guidance(spec: StudyFile, document: Document, folder: Path) -> tuple[Guidance, Input]:
    try:
        path = guidances.locate(spec.guidance, folder)
    except InputError as error:
        raise InputError(
            *(document.problem(["guidance"], p.message, p.remedy, p.value) for p in error.problems)
        ) from None
    guidance, read = guidances.read_guidance(path)
    name = read.name if spec.guidance in guidances.bundled() else spec.guidance
    return guidance, Input("guidance", name, sha256(read.content))


def _arms(spec: StudyFile, kind: str, document: Document, problems: list[Problem]) -> dict[str, str]:
    usual = ARMS[kind]
    for arm in spec.arms.keys() - usual.keys():
        remedy = f"{nearest(arm, usual)}The arms are {', '.join(usual)}."
        problems.append(document.problem(["arms", arm], "there is no such arm", remedy))
    if spec.arms and not {*ACTIVE} <= spec.arms.keys():
        problems.append(document.problem(["arms"], "test or reference has no code", "Give the codes of both."))
    codes = [code.casefold() for code in spec.arms.values()]
    if len(set(codes)) < len(codes):
        problems.append(document.problem(["arms"], "two arms have one code", "Give each arm its own."))
    # An arm that is not named keeps its usual code, unless another arm has taken that.
    return {
        arm: spec.arms.get(arm, code) for arm, code in usual.items() if arm in spec.arms or code.casefold() not in codes
    }


def _variables(
    spec: StudyFile, variables: dict[str, Variable], arms: dict[str, str], document: Document, problems: list[Problem]
) -> dict[str, Variable]:
    ours = {name.casefold(): name for name in variables}
    for name in spec.variables:
        if name.casefold() in ours:
            remedy = "Remove the entry; add to its codes under `codes`."
            problems.append(document.problem(["variables", name], "the product defines this variable", remedy))
        elif not re.match(SAS_NAME, name):
            remedy = "Choose a name of at most 8 letters, digits or underscores, and map it under `columns`."
            problems.append(document.problem(["variables", name], "this is not a SAS name", remedy))
    variables = variables | spec.variables
    ours |= {name.casefold(): name for name in spec.variables}
    for given, codes in spec.codes.items():
        name = ours.get(given.casefold(), "")
        if not name or variables[name].type not in ("text", "infer") or variables[name].unlisted == "error":
            remedy = f"{nearest(given, variables)}Scales and flags are fixed: map your values to them under `values`."
            problems.append(document.problem(["codes", given], "this is not a code list that can be extended", remedy))
            continue
        fixed = variables[name].codes if variables[name].unlisted == "letters" else {}
        for code in [code for code, label in codes.items() if fixed.get(code, label).casefold() != label.casefold()]:
            message = f"the guidance defines {code} as '{fixed[code]}', and populations depend on it"
            remedy = "Map your codes to the guidance's under `values`."
            problems.append(document.problem(["codes", given, code], message, remedy, codes[code]))
        variables[name] = variables[name].model_copy(update={"codes": variables[name].codes | codes})
    treatments = {code: ARM_LABELS[arm] for arm, code in arms.items()}
    variables["EXTRT"] = variables["EXTRT"].model_copy(update={"codes": treatments})
    return variables


def _layouts(
    spec: StudyFile, known: dict[str, Layout], document: Document, problems: list[Problem]
) -> dict[str, Layout]:
    taken = {*_RESERVED, *(layout.dataset for layout in known.values())}
    others = {}
    for name in (name for name in spec.data if name not in known):
        others[name] = layout = other_layout(name, tuple(spec.variables))
        hint = nearest(name, known.keys() - spec.data.keys(), cutoff=0.85)
        if hint or layout.dataset in taken or not re.match(SAS_NAME, layout.dataset):
            message = "a table of your own needs a name of letters and digits, unlike any other in its first eight"
            problems.append(document.problem(["data", name], message, f"{hint}Rename the table."))
        taken.add(layout.dataset)
    for name in (name for name, layout in known.items() if layout.needed and name not in spec.data):
        problems.append(document.problem(["data"], f"the table '{name}' is missing", f"Add `{name}: FILE` there."))
    if {"concentrations", "parameters"} <= spec.data.keys() & known.keys():
        problems.append(
            document.problem(["data", "parameters"], "concentrations are given too", "Keep one of the two.")
        )
    return known | others
