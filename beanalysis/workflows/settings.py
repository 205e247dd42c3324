"""A study file and its guidance, checked against each other."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from datetime import date
from pathlib import Path

from beanalysis import guidances
from beanalysis.core.errors import InputError, Problem, nearest
from beanalysis.core.guidance import Guidance
from beanalysis.core.study import AnyStudy, Input, Study
from beanalysis.core.studyfile import UNSETTLED, StudyFile
from beanalysis.core.tidy import Layout
from beanalysis.core.variables import SAS_NAME, Variable
from beanalysis.core.yamlfile import Day, Document, Location, Model, read_yaml
from beanalysis.kinds.common.arms import ACTIVE, ARM_LABELS
from beanalysis.kinds.common.layouts import common_variables, sponsors_layout
from beanalysis.kinds.known import KINDS
from beanalysis.reading.files import sha256
from beanalysis.workflows.guidance import only_kind, read_guidance
from beanalysis.workflows.particulars import faulty_products, with_product_names, with_unnamed_signatories

_PATHS = ("data", "sdtm", "defaults", "screen_failures", "results", "text", "documents", "word_template", "style")
# Variables that the first release did not know, so that a study file of format 1 may define them as its own.
_ONCE_THE_SPONSORS = (
    *("VISIT", "ETHNIC", "DVCAT", "CMDECOD", "CMCAT", "day", "lot", "group"),
    *("mv_inf", "otherlot", "plantime", "pbmean"),
)
# And so in these kinds of study alone. In a clinical endpoint study, populations depend on the same variables.
_ONCE_THE_SPONSORS_IN = dict.fromkeys(("pk", "adhesion"), ("completd", "disc_rs"))
_OF_THE_DATA = ("data", "sdtm", "defaults", "screen_failures", "results")


class _PlanDate(Model):
    # The files of an undated plan need some date within them, and this one is the same on every day.
    plan_date: Day = date(1980, 1, 1)


def settings(path: Path, choices: Mapping[str, object] | None = None, planning: bool = False) -> AnyStudy:
    """The study without its tables. `choices` overrule those of the study file's plan. `planning` needs no data."""
    written = read_yaml(path, unprinted=_PATHS)
    document = _before_the_data(written) if planning else written
    if document.data.get("format", "1") != "1":
        message = "this release reads study files of format 1"
        raise InputError(document.problem(["format"], message, "Upgrade beanalysis.", str(document.data["format"])))
    if unsettled := list(_unsettled(document, document.data)):
        raise InputError(*unsettled)
    spec = with_product_names(document.validate(StudyFile, with_unnamed_signatories(document)))
    guidance, guidance_file = _guidance(spec, document, path.parent)
    kind = KINDS[_kind(spec, guidance, document)]
    rules = guidance.studies[kind.name]

    defaults = dict(kind.plan_defaults(rules, spec.units))
    plan = document.validate(kind.plan, defaults | spec.plan, under=("plan",))
    if choices:
        asked = Document("--plan", b"", {}, {(name,): 0 for name in choices})
        plan = asked.validate(kind.plan, defaults | spec.plan | dict(choices))

    variables = {**common_variables(), **kind.variables(rules)}
    layouts = _with_substitutes(kind.layouts(rules), spec)
    arms = _arms(spec, kind.arms)
    problems = [
        *_faulty_arms(spec, kind.arms, document),
        *faulty_products(spec, arms, document),
        *_faulty_variables(spec, kind.name, variables, document),
        *_faulty_codes(spec, variables | spec.variables, document),
        *(() if planning else _faulty_tables(spec, layouts, document)),
    ]
    if problems:
        raise InputError(*problems)

    own_tables = {name: sponsors_layout(name, tuple(spec.variables)) for name in spec.data if name not in layouts}
    return Study(
        path=path,
        spec=spec,
        given=written.data,
        guidance=guidance,
        kind=kind.name,
        rules=rules,
        plan=plan,
        default_plan=kind.plan().model_copy(update=defaults),
        arms=arms,
        variables=_with_codes(_with_own(variables, spec), spec, arms),
        layouts=layouts | own_tables,
        inputs=(Input("study file", path.name, sha256(document.content)), guidance_file),
        lines=document.lines,
        overruled=tuple(choices or ()),
    )


def _before_the_data(document: Document) -> Document:
    """Without what says how to read the data. The date of the outputs is then the plan's."""
    entries = {key: entry for key, entry in document.data.items() if key not in _OF_THE_DATA}
    day = document.validate(_PlanDate, {key: entries[key] for key in entries if key == "plan_date"}).plan_date
    return replace(document, data=entries | {"lock_date": str(day)})


def _unsettled(document: Document, entry: object, location: Location = ()) -> Iterator[Problem]:
    """The entries that a drafted study file leaves to the user."""
    if entry == UNSETTLED:
        yield document.problem(location, "this is still to be settled", "Fill it in as its comment says, or remove it.")
    elif isinstance(entry, dict | list):
        for step, inner in entry.items() if isinstance(entry, dict) else enumerate(entry):
            yield from _unsettled(document, inner, (*location, step))


def _guidance(spec: StudyFile, document: Document, folder: Path) -> tuple[Guidance, Input]:
    try:
        path = guidances.locate(spec.guidance, folder)
    except InputError as error:
        (unknown,) = error.problems
        raise InputError(document.problem(["guidance"], unknown.message, unknown.remedy, unknown.value)) from None
    guidance, read = read_guidance(path)
    if spec.guidance in guidances.bundled():
        return guidance, Input("guidance", read.name, sha256(read.content))
    return replace(guidance, own_file=read.name), Input("guidance", spec.guidance, sha256(read.content))


def _kind(spec: StudyFile, guidance: Guidance, document: Document) -> str:
    kind = spec.kind or only_kind(guidance)
    if kind not in guidance.studies:
        remedy = f"{nearest(kind, guidance.studies)}Set `kind` to one of: {', '.join(guidance.studies)}."
        raise InputError(document.problem(["kind"], "say which of the guidance's studies this is", remedy, kind))
    return kind


def _faulty_arms(spec: StudyFile, usual: Mapping[str, str], document: Document) -> Iterator[Problem]:
    for arm in spec.arms:
        if arm not in usual:
            remedy = f"{nearest(arm, usual)}The arms are {', '.join(usual)}."
            yield document.problem(["arms", arm], "there is no such arm", remedy)
    if spec.sdtm and not spec.arms:
        remedy = "Give each arm's ARMCD, or its EXTRT for a patch, as in `arms: {test: T, reference: R}`."
        yield document.problem(
            ["sdtm"], "SDTM does not say which arm is the test product, and `arms` is missing", remedy
        )
    if spec.arms and not set(ACTIVE) <= set(spec.arms):
        yield document.problem(["arms"], "test or reference has no code", "Give the codes of both.")
    if len({code.casefold() for code in spec.arms.values()}) < len(spec.arms):
        yield document.problem(["arms"], "two arms have one code", "Give each arm its own.")


def _arms(spec: StudyFile, usual: Mapping[str, str]) -> dict[str, str]:
    """An arm that is not named keeps its usual code, unless another arm has taken that."""
    taken = {code.casefold() for code in spec.arms.values()}
    arms = {}
    for arm, code in usual.items():
        if arm in spec.arms or code.casefold() not in taken:
            arms[arm] = spec.arms.get(arm, code)
    return arms


def _spelled(given: str, variables: Mapping[str, Variable]) -> str:
    """The name of the variable that is meant, in whatever letter case it was given; "" if there is none."""
    return {name.casefold(): name for name in variables}.get(given.casefold(), "")


def _faulty_variables(
    spec: StudyFile, kind: str, known: Mapping[str, Variable], document: Document
) -> Iterator[Problem]:
    for name in spec.variables:
        if _spelled(name, known) not in ("", *_ONCE_THE_SPONSORS, *_ONCE_THE_SPONSORS_IN.get(kind, ())):
            remedy = "Remove the entry; add to its codes under `codes`."
            yield document.problem(["variables", name], "the product defines this variable", remedy)
        elif not re.match(SAS_NAME, name):
            remedy = "Choose a name of at most 8 letters, digits or underscores, and map it under `columns`."
            yield document.problem(["variables", name], "this is not a SAS name", remedy)


def _faulty_codes(spec: StudyFile, variables: Mapping[str, Variable], document: Document) -> Iterator[Problem]:
    for given, codes in spec.codes.items():
        variable = variables.get(_spelled(given, variables))
        if not variable or variable.type not in ("text", "infer") or variable.unlisted == "error":
            remedy = f"{nearest(given, variables)}Scales and flags are fixed: map your values to them under `values`."
            yield document.problem(["codes", given], "this is not a code list that can be extended", remedy)
            continue
        fixed = variable.codes if variable.unlisted == "letters" else {}
        for code, label in codes.items():
            if code not in fixed or fixed[code].casefold() == label.casefold():
                continue
            if code.startswith("AUTO"):
                message = f"beanalysis reserves {code} for a reason that it writes to vislocf.xpt"
                remedy = f"Give your reason another code, and map {code} to that under `values`."
            else:
                message = f"the guidance defines {code} as '{fixed[code]}', and populations depend on it"
                remedy = "Map your codes to the guidance's under `values`."
            yield document.problem(["codes", given, code], message, remedy, label)


def _with_own(known: Mapping[str, Variable], spec: StudyFile) -> dict[str, Variable]:
    """With the study file's variables. One that the product defines too keeps its type, and gains labels and codes."""
    variables = {**known, **spec.variables}
    for given, own in spec.variables.items():
        if name := _spelled(given, known):
            ours = known[name]
            codes, synonyms = ours.codes | own.codes, ours.synonyms | own.synonyms
            texts = {"label": own.label, "description": own.description, "codes": codes, "synonyms": synonyms}
            variables[name] = ours.model_copy(update=texts | {"aliases": own.aliases})
    return variables


def _with_codes(known: Mapping[str, Variable], spec: StudyFile, arms: Mapping[str, str]) -> dict[str, Variable]:
    """With the codes that the study file adds, and those of its treatments."""
    variables = dict(known)
    for given, codes in spec.codes.items():
        name = _spelled(given, variables)
        variables[name] = variables[name].model_copy(update={"codes": variables[name].codes | codes})
    treatments = {code: ARM_LABELS[arm] for arm, code in arms.items()}
    variables["EXTRT"] = variables["EXTRT"].model_copy(update={"codes": treatments})
    return variables


def _with_substitutes(known: Mapping[str, Layout], spec: StudyFile) -> dict[str, Layout]:
    """A table that is supplied in place of another is the one needed."""
    layouts = dict(known)
    for name, layout in known.items():
        if layout.instead_of and (name in spec.data or (spec.sdtm and spec.sdtm.parameters)):
            layouts[name] = replace(layout, needed=True)
            layouts[layout.instead_of] = replace(known[layout.instead_of], needed=False)
    return layouts


def _faulty_tables(spec: StudyFile, known: Mapping[str, Layout], document: Document) -> Iterator[Problem]:
    taken = {layout.dataset for layout in known.values()}
    taken.update(name for kind in KINDS.values() for name in kind.further_datasets)
    for name in (name for name in spec.data if name not in known):
        dataset = sponsors_layout(name, ()).dataset
        hint = nearest(name, known.keys() - spec.data.keys(), cutoff=0.85)
        if hint or dataset in taken or not re.match(SAS_NAME, dataset):
            message = "a table of your own needs a name of letters and digits, unlike any other in its first eight"
            yield document.problem(["data", name], message, f"{hint}Rename the table.")
        taken.add(dataset)
    for name, layout in known.items():
        if layout.needed and name not in spec.data and not spec.sdtm:
            yield document.problem(["data"], f"the table '{name}' is missing", f"Add `{name}: FILE` there.")
        if name in spec.data and layout.instead_of and layout.instead_of in spec.data:
            yield document.problem(["data", name], f"{layout.instead_of} are given too", "Keep one of the two.")
