"""A post hoc reanalysis, beside the result that was filed."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from pathlib import Path

from beanalysis import analyses, tables
from beanalysis.analyses import variants
from beanalysis.analyses.results import Analysis
from beanalysis.characters import printable
from beanalysis.errors import InputError, Problem
from beanalysis.inputs.load import load
from beanalysis.inputs.results import read_final_results
from beanalysis.outputs import compare, manifest
from beanalysis.outputs.define import write_datasets
from beanalysis.outputs.document import Content, cover, made
from beanalysis.outputs.folder import check_free
from beanalysis.outputs.press import Say, open_press
from beanalysis.tables import provenance
from beanalysis.tables import variants as beside
from beanalysis.tables.format import OUTCOMES, series
from beanalysis.tables.model import Bullets
from beanalysis.yamlfile import parse_yaml


@dataclass(frozen=True)
class Request:
    exclude_site: Sequence[str]
    exclude_subject: Sequence[str]
    # Each is NAME=VALUE, with the value as in a study file.
    plan: Sequence[str]
    reason: str


def _reproduce(original: Analysis, filed: Path) -> None:
    stored = read_final_results(filed, str(filed)).values
    if changed := compare.numbers(stored, {key: original.values.get(key) for key in stored}, compare.TOLERANCE):
        remedy = "Use the data and plan of that package; `beanalysis verify` tells what differs."
        raise InputError(*(Problem("the original is not reproduced", remedy, str(filed), value=c) for c in changed))


def _choices(request: Request) -> dict[str, object]:
    choices: dict[str, object] = {}
    for given in request.plan:
        name, _, value = given.partition("=")
        if not value.strip():
            raise InputError(Problem("a choice has no value", "Write it as NAME=VALUE.", "--plan", value=given))
        choices |= parse_yaml("--plan", f"{name.strip()}: {value}".encode(errors="replace")).data
    return choices


def write_addendum(path: Path, request: Request, filed: Path | None, out: Path, say: Say) -> Analysis:
    check_free(out)
    if filed and filed.is_dir() and out.resolve().is_relative_to(filed.resolve()):
        raise InputError(Problem("the addendum would go into the original", "Choose a folder outside it.", str(out)))
    original = analyses.analyze(load(path, prose=False))
    if filed:
        _reproduce(original, filed)
    say(f"Original verdict{', as filed' * bool(filed)}: {OUTCOMES[original.verdict].lower()}")
    left_out = variants.exclusions(original, request.exclude_site, request.exclude_subject)
    study = load(path, plan=_choices(request), prose=False) if request.plan else original.study
    before, after = original.study.plan.model_dump(), study.plan.model_dump()
    changes = [f"Site {site} is left out." for site in dict.fromkeys(request.exclude_site)]
    changes += [f"Left out by name: {series(dict.fromkeys(request.exclude_subject))}."] * bool(request.exclude_subject)
    changes += [
        f"{field.description}: {provenance.choice(after[name])}, in place of {provenance.choice(before[name])}."
        for name, field in type(study.plan).model_fields.items()
        if before[name] != after[name]
    ]
    if not changes:
        remedy = "Give --exclude-site, --exclude-subject, or --plan with a choice that is not in force."
        raise InputError(Problem("the reanalysis would change nothing", remedy))
    variant = variants.reanalyze(original, replace(study, post_hoc=left_out, status="post hoc"))
    facts: dict[str, str | bool] = {"id": study.spec.id, "reason": printable(" ".join(request.reason.split()))}
    facts |= {name: OUTCOMES[each.verdict].lower() for name, each in (("original", original), ("verdict", variant))}
    facts |= {"changed": original.verdict != variant.verdict, "has.reason": bool(request.reason.strip())}
    facts |= {"filed": bool(filed), "locked": original.study.status == "locked", "flagged": bool(variant.flags)}
    facts["excludes"] = bool(left_out)
    catalog = tables.catalog(study.kind).exhibits
    exhibits = {key: catalog[key](variant) for key in ("reasons", "intervals", "flags", "criteria", "plan", "inputs")}
    exhibits |= {"changes": Bullets(changes), "comparison": beside.side_by_side(original, variant)}
    exhibits |= {"sizes": beside.sizes(original, variant), "moved": beside.moved(original, variant)}
    content = Content(cover(variant.study, "Post hoc addendum"), facts, made(exhibits))
    with open_press("addendum", study.spec.lock_date, out, say, study) as press:
        press.supply(content)
        write_datasets(variant, press)
        results = manifest.results_json(variant, post_hoc=asdict(request), original=original.values)
        press.finish({"results.json": results.encode()}, manifest.input_hashes(study))
    return variant
