"""`reanalyze`: a post hoc addendum, beside the result that was filed."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass, replace
from pathlib import Path

from beanalysis.core.characters import printable
from beanalysis.core.criteria import Outcome
from beanalysis.core.errors import InputError, Problem
from beanalysis.core.exhibits import Bullets, Facts, Shown
from beanalysis.core.formats import OUTCOMES, series
from beanalysis.core.plan import Plan, spelled
from beanalysis.core.yamlfile import parse_yaml
from beanalysis.kinds import pipeline
from beanalysis.kinds.common.kind import AnyAnalysis
from beanalysis.kinds.common.tables import addendum, correction
from beanalysis.kinds.common.tables.addendum import WORDS
from beanalysis.kinds.common.tables.correction import Correction
from beanalysis.publishing.content import Content
from beanalysis.publishing.folder import check_free
from beanalysis.publishing.printing import Say, start_printing
from beanalysis.reading.house_style import styled
from beanalysis.workflows import catalog, post_hoc
from beanalysis.workflows.documents import build, cover, input_hashes
from beanalysis.workflows.filed import correction_of
from beanalysis.workflows.load import load
from beanalysis.workflows.package import add_datasets, job_for
from beanalysis.workflows.results_file import results_json

# The exhibits of a report that an addendum shows for its own analysis.
_FROM_THE_REPORT = ("reasons", "intervals", "flags", "second_analyses", "criteria", "plan", "inputs")


@dataclass(frozen=True)
class Request:
    exclude_site: Sequence[str]
    exclude_subject: Sequence[str]
    # Each is NAME=VALUE, with the value as in a study file.
    plan: Sequence[str]
    reason: str


def write_addendum(
    path: Path, request: Request, filed: Path | None, out: Path, say: Say, overwrite: bool = False
) -> Outcome:
    """Gives the post hoc verdict. The package that was `filed` is first reproduced, or shown to need correcting."""
    check_free(out, overwrite, "addendum", [filed] if filed else [])
    if filed and filed.is_dir() and out.resolve().is_relative_to(filed.resolve()):
        raise InputError(Problem("the addendum would go into the original", "Choose a folder outside it.", str(out)))
    original = pipeline.analyze(pipeline.judge(styled(load(path, prose=False))))
    corrected = correction_of(filed, original, request.reason) if filed else None
    said = "Original verdict, as filed" if filed else "Original verdict"
    say(f"{said}: {OUTCOMES[_first_verdict(original, corrected)].lower()}")
    if corrected:
        say(f"The filed results are not reproduced. Corrected verdict: {OUTCOMES[original.verdict].lower()}")

    left_out = post_hoc.exclusions(original, request.exclude_site, request.exclude_subject)
    study = styled(load(path, plan=_choices(request), prose=False)) if request.plan else original.study
    changes = list(_changes(request, original.study.plan, study.plan))
    if not changes and not corrected:
        remedy = "Give --exclude-site, --exclude-subject, or --plan with a choice that is not in force."
        raise InputError(Problem("the reanalysis would change nothing", remedy))
    study = replace(study, post_hoc=left_out, status="post hoc")
    judgment = post_hoc.rejudge(original, study)

    with start_printing(job_for(study, "addendum"), out, say, overwrite) as printing:
        variant = pipeline.analyze(judgment)
        content = _content(original, variant, request, changes, filed=bool(filed))
        beside = {"original": original.results.values()}
        if corrected:
            content = _with_correction(content, corrected, original, variant, changes)
            beside["filed"] = corrected.filed.values
        printing.supply(content)
        add_datasets(printing, study, pipeline.submit(variant))
        results = results_json(variant, post_hoc=asdict(request), **beside)
        printing.finish({"results.json": results.encode()}, input_hashes(study))
    return variant.verdict


def _first_verdict(original: AnyAnalysis, corrected: Correction | None) -> Outcome:
    """The verdict of the report that the addendum goes with."""
    return (corrected.filed.outcome("verdict") if corrected else None) or original.verdict


def _choices(request: Request) -> dict[str, object]:
    choices: dict[str, object] = {}
    for given in request.plan:
        name, _, value = given.partition("=")
        if not value.strip():
            raise InputError(Problem("a choice has no value", "Write it as NAME=VALUE.", "--plan", value=given))
        choices |= parse_yaml("--plan", f"{name.strip()}: {value}".encode(errors="replace")).data
    return choices


def _changes(request: Request, planned: Plan, chosen: Plan) -> Iterator[str]:
    for site in dict.fromkeys(request.exclude_site):
        yield WORDS.say("change.site", site=site)
    if request.exclude_subject:
        yield WORDS.say("change.subjects", subjects=series(dict.fromkeys(request.exclude_subject)))
    for before, after in zip(planned.choices(), chosen.choices(), strict=True):
        if before.value != after.value:
            values = {"before": spelled(before.value), "after": spelled(after.value)}
            yield WORDS.say("change.choice", what=after.description, **values)


def _content(original: AnyAnalysis, variant: AnyAnalysis, request: Request, changes: list[str], filed: bool) -> Content:
    facts: Facts = {
        "id": variant.study.spec.id,
        "reason": printable(" ".join(request.reason.split())),
        "has.reason": bool(request.reason.strip()),
        "original": OUTCOMES[original.verdict].lower(),
        "verdict": OUTCOMES[variant.verdict].lower(),
        "changed": original.verdict != variant.verdict,
        "filed": filed,
        "locked": original.study.status == "locked",
        "flagged": bool(variant.cautions),
        "has.second_analyses": bool(variant.second_analyses),
        "has.changes": bool(changes),
        "corrected": False,
        "corrected_verdict": OUTCOMES[original.verdict].lower(),
        "excludes": bool(variant.study.post_hoc),
    }
    builders = catalog.analysis_exhibits(variant)
    shown = {
        **build({key: builders[key] for key in _FROM_THE_REPORT}),
        "changes": Bullets(changes),
        "comparison": addendum.side_by_side(original, variant),
        "sizes": addendum.sizes(original, variant),
        "moved": addendum.moved(original, variant),
    }
    return Content(cover(variant.study, "Post hoc addendum"), facts, shown)


def _with_correction(
    content: Content, corrected: Correction, original: AnyAnalysis, variant: AnyAnalysis, changes: list[str]
) -> Content:
    """The filed results beside the corrected ones. Any post hoc change is then held against the corrected ones."""
    as_filed = _first_verdict(original, corrected)
    comparison = [correction.outcomes(corrected, original), correction.differences(corrected, original)]
    if changes:
        comparison.append(addendum.side_by_side(original, variant, first="Corrected"))
    facts: Facts = {
        "corrected": True,
        "filed": False,
        "original": OUTCOMES[as_filed].lower(),
        "changed": as_filed != variant.verdict,
    }
    shown: dict[str, Shown] = {"changes": Bullets([correction.cause(corrected), *changes]), "comparison": comparison}
    return replace(content, facts=content.facts | facts, shown={**content.shown, **shown})
