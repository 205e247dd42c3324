"""`reanalyze`: a post hoc addendum, beside the result that was filed."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass, replace
from pathlib import Path

from beanalysis.core.characters import printable
from beanalysis.core.criteria import Outcome
from beanalysis.core.errors import InputError, Problem
from beanalysis.core.exhibits import Bullets, Facts, Shown
from beanalysis.core.formats import OUTCOMES, series
from beanalysis.core.plan import Plan
from beanalysis.core.yamlfile import parse_yaml
from beanalysis.kinds import pipeline
from beanalysis.kinds.common import particulars
from beanalysis.kinds.common.kind import AnyAnalysis
from beanalysis.kinds.common.tables import addendum, conclusion, correction
from beanalysis.kinds.common.tables.addendum import WORDS
from beanalysis.kinds.common.tables.correction import Correction
from beanalysis.kinds.common.tables.provenance import in_words
from beanalysis.kinds.common.write_up import addendum as told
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
from beanalysis.workflows.stored_criteria import stored_criteria

# The exhibits of a report that an addendum shows for its own analysis.
_FROM_THE_REPORT = ("reasons", "intervals", "flags", "second_analyses", "criteria", "plan", "inputs", "signatures")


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
        content = post_hoc_content(original, variant, request.reason, changes, filed=bool(filed))
        beside = {"original": original.results.values()}
        if corrected:
            content = with_correction(content, corrected, original, variant, changes)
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
    if named := list(dict.fromkeys(request.exclude_subject)):
        yield WORDS.say("change.subject" if len(named) == 1 else "change.subjects", named=series(named))
    for before, after in zip(planned.choices(), chosen.choices(), strict=True):
        if before.value != after.value:
            what = re.split("[:;]", after.description)[0]
            yield WORDS.say("change.choice", what=what, before=in_words(before), after=in_words(after))


def post_hoc_content(
    original: AnyAnalysis, variant: AnyAnalysis, reason: str, changes: list[str], filed: bool
) -> Content:
    study, sides = variant.study, told.Sides.of("original", "post_hoc")
    facts: Facts = {
        **particulars.facts(variant),
        "id": study.spec.id,
        "guidance": study.guidance.title,
        "has.guidance_file": bool(study.guidance.own_file),
        "synthetic": study.spec.synthetic,
        "reason": printable(" ".join(reason.split())),
        "has.reason": bool(reason.strip()),
        "original": OUTCOMES[original.verdict].lower(),
        "verdict": OUTCOMES[variant.verdict].lower(),
        "changed": original.verdict != variant.verdict,
        "filed": filed,
        "locked": original.study.status == "locked",
        "flagged": bool(variant.cautions),
        "crowded": conclusion.is_crowded(variant),
        "has.second_analyses": bool(variant.second_analyses),
        "has.changes": bool(changes),
        "has.subjects": bool(variant.data.populations),
        "corrected": False,
        "has.manifest": False,
        "corrected_verdict": OUTCOMES[original.verdict].lower(),
        "excludes": bool(study.post_hoc),
    }
    builders = catalog.analysis_exhibits(variant)
    comparison = addendum.side_by_side(original, variant)
    shown: dict[str, Shown] = {
        **build({key: builders[key] for key in _FROM_THE_REPORT}),
        "changes": Bullets(changes, fixed=True),
        "populations_told": told.populations(original, variant),
        "results_told": told.results(original.criteria, variant.criteria, sides),
        "side_by_side": comparison,
        # A team's own document from the first release shows this key alone, for a correction too.
        "comparison": comparison,
        "sizes": addendum.sizes(original, variant),
        "moved": addendum.moved(original, variant),
        **dict.fromkeys(("correction_told", "correction", "differences"), ()),
    }
    return Content(cover(study, "Post hoc addendum"), facts, shown)


def with_correction(
    content: Content, corrected: Correction, original: AnyAnalysis, variant: AnyAnalysis, changes: list[str]
) -> Content:
    """The filed results beside the corrected ones. Any post hoc change is then held against the corrected ones."""
    as_filed, study = _first_verdict(original, corrected), original.study
    filed = stored_criteria(study.guidance, corrected.filed, study.plan)
    outcomes, differences = correction.outcomes(corrected, filed, original), correction.differences(corrected, original)
    post_hoc_table = [addendum.side_by_side(original, variant, first="Corrected")] if changes else []
    facts: Facts = {
        "corrected": True,
        "filed": False,
        "original": OUTCOMES[as_filed].lower(),
        "changed": as_filed != variant.verdict,
        "has.manifest": corrected.changed_files is not None,
    }
    shown: dict[str, Shown] = {
        "changes": Bullets([correction.cause(corrected), *changes], fixed=True),
        "correction_told": told.correction(corrected.filed, filed, original),
        "correction": outcomes,
        "differences": differences,
        "results_told": told.results(original.criteria, variant.criteria, told.Sides.of("corrected", "post_hoc")),
        "side_by_side": post_hoc_table,
        "sizes": addendum.sizes(original, variant, first="Corrected"),
        "comparison": [outcomes, differences, *post_hoc_table],
    }
    return replace(content, facts=content.facts | facts, shown={**content.shown, **shown})
