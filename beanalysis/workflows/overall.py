"""`overall`: where a product stands, from the results of its studies."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from beanalysis import guidances
from beanalysis.core.cautions import Caution, name_of
from beanalysis.core.criteria import PRECEDENCE, Outcome, worst
from beanalysis.core.errors import InputError, Problem
from beanalysis.core.exhibits import Bullets, Cover, Facts, Shown, Table, left
from beanalysis.core.formats import NONE, OUTCOMES, abridged, sentence, series, uncapitalized
from beanalysis.core.guidance import Guidance
from beanalysis.core.results import Value
from beanalysis.core.stored import RESULTS_FORMAT, StoredResults
from beanalysis.core.study import AnyStudy
from beanalysis.kinds.common.particulars import signature_lines
from beanalysis.kinds.dissolution.product import (
    at_other_strength,
    different_products,
    recommended_strength,
    recommended_verdicts,
)
from beanalysis.kinds.known import KINDS
from beanalysis.publishing.content import Content
from beanalysis.publishing.manifest import to_json
from beanalysis.publishing.printing import Job, Say, start_printing
from beanalysis.reading.house_style import with_house_style
from beanalysis.reading.results import read_final_results
from beanalysis.reading.writing import with_writing
from beanalysis.workflows.documents import SYNTHETIC
from beanalysis.workflows.guidance import read_guidance
from beanalysis.workflows.input_paths import input_paths
from beanalysis.workflows.overall_write_up import WORDS, outstanding_in, studies_told
from beanalysis.workflows.settings import settings

# With more studies and cautions than this, the document can reach the five pages from which FDA asks for contents.
_MOST_WITHOUT_CONTENTS = 10
Studies = Sequence[StoredResults]


def standing(guidance: Guidance, studies: Studies) -> dict[str, Outcome | None]:
    """For each study that the guidance recommends, the least favorable verdict; None if there is no such study.

    One at another strength is not the recommended study.
    """
    verdicts = {kind: recommended_verdicts(guidance, studies, kind) for kind in guidance.studies}
    return {kind: worst(each) if each else None for kind, each in verdicts.items()}


def overall_verdict(guidance: Guidance, studies: Studies) -> Outcome:
    return worst(outcome or "not_assessable" for outcome in standing(guidance, studies).values())


def overall_values(guidance: Guidance, studies: Studies) -> dict[str, Value]:
    outcomes = standing(guidance, studies)
    return {
        "verdict": overall_verdict(guidance, studies),
        "missing": [kind for kind, outcome in outcomes.items() if outcome is None],
        "other_strength": [each.study.id for each in studies if at_other_strength(guidance, each)],
        **{f"{kind}.verdict": outcome for kind, outcome in outcomes.items()},
        **_caution_values(studies),
    }


def _own_cautions(studies: Studies) -> list[Caution]:
    return list(different_products(each.study.test_product for each in studies))


def _caution_values(studies: Studies) -> dict[str, list[str]]:
    """`caution.CODE` lists all that any study's does, and `studies.ID.caution.CODE` what one study's does."""
    raised = [(f"caution.{caution.topic.code}", list(caution.named)) for caution in _own_cautions(studies)]
    for each in studies:
        for code, named in each.cautions.items():
            raised += [(f"caution.{code}", named), (f"studies.{each.study.id}.caution.{code}", named)]
    values: dict[str, list[str]] = {}
    for key, named in raised:
        values[key] = list(dict.fromkeys([*values.get(key, []), *named]))
    return values


def write_overall(
    paths: Sequence[Path],
    guidance_file: Path | None,
    out: Path,
    say: Say,
    overwrite: bool = False,
    style: Path | None = None,
) -> Path:
    """`style` is a study file, whose house style, Word template and signatories the document takes."""
    studies = [read_final_results(path, str(path)) for path in paths]
    studies.sort(key=lambda each: (each.study.id, each.sha256))
    guidance = _guidance(studies, guidance_file)
    results = to_json({"format": RESULTS_FORMAT, "values": overall_values(guidance, studies)})
    inputs = {f"{each.study.id} ({each.study.kind})": each.sha256 for each in studies}
    day = max(each.study.lock_date for each in studies)
    job, content = Job("overall", "overall.qmd", day, inputs=paths), overall_content(guidance, studies)
    if style:
        model = _house_of(style)
        job = replace(job, inputs=[*paths, *input_paths(model)], word_template=model.word_template)
        signatures = signature_lines(model.spec.signatures)
        page = replace(content.cover, style=model.house_style)
        content = replace(content, cover=page, shown={**content.shown, "signatures": signatures})
        inputs |= {each.file: each.sha256 for each in model.inputs if each.role != "own document"}
    with start_printing(job, out, say, overwrite) as printing:
        printing.supply(content)
        printing.finish({"results.json": results.encode()}, inputs)
    return out / "overall.pdf"


def _house_of(path: Path) -> AnyStudy:
    """A study without its data."""
    problems: list[Problem] = []
    study = with_house_style(with_writing(settings(path), problems, prose=False), problems)
    if problems:
        raise InputError(*problems)
    return study


def _guidance(studies: Studies, path: Path | None) -> Guidance:
    if path:
        guidance, _ = read_guidance(path)
    else:
        bundled = [read_guidance(each)[0] for each in guidances.bundled().values()]
        if not (named := [each for each in bundled if each.title == studies[0].study.guidance]):
            remedy = "Name its file with --guidance."
            raise InputError(Problem("the guidance is not a bundled one", remedy, studies[0].file))
        guidance = named[0]
    if others := [each for each in studies if each.study.guidance != guidance.title]:
        message, remedy = f"these results are not under the {guidance.title}", "Name one product's studies."
        raise InputError(*(Problem(message, remedy, each.file, value=each.study.guidance) for each in others))
    return guidance


def overall_content(guidance: Guidance, studies: Studies) -> Content:
    verdict, open_items = overall_verdict(guidance, studies), outstanding(guidance, studies)
    own = _own_cautions(studies)
    codes = dict.fromkeys([*(each.topic.code for each in own), *(code for each in studies for code in each.cautions)])
    unrecorded = [each.study.id for each in studies if each.predates_cautions and not each.cautions]
    facts: Facts = {
        "guidance": guidance.title,
        "product": guidance.product,
        "has.guidance_file": bool(guidance.own_file),
        "synthetic": any(each.study.synthetic for each in studies),
        "has.several": any(len(recommended_verdicts(guidance, studies, kind)) > 1 for kind in guidance.studies),
        "long": len(studies) + sum(len(each.cautions) for each in studies) > _MOST_WITHOUT_CONTENTS,
        "outstanding": bool(open_items.items),
        "has.cautions": bool(codes),
        "cautions": "; ".join(map(name_of, codes)),
        "has.unrecorded": bool(unrecorded),
        "unrecorded": series(unrecorded),
        "has.other_strength": any(at_other_strength(guidance, each) for each in studies),
        "recommended_strength": recommended_strength(guidance),
        "drafts": any(each.study.status != "locked" for each in studies),
        **{f"verdict.{outcome}": verdict == outcome for outcome in PRECEDENCE},
    }
    mark = SYNTHETIC if facts["synthetic"] else ""
    page = Cover(guidance.product, "Overall conclusion", (), f"{guidance.product}: overall conclusion", mark)
    sources = WORDS.shell("sources", [left("id", "Study"), left("hash", "SHA-256 of results.json")])
    shown: dict[str, Shown] = {
        "studies": studies_table(guidance, studies),
        "results_told": studies_told(guidance, studies),
        "outstanding": open_items,
        "signatures": signature_lines(()),
        "flags": Bullets([caution.told for caution in own], fixed=True),
        "carried_cautions": cautions_table(studies) if any(each.cautions for each in studies) else [],
        "sources": sources.fill({"id": each.study.id, "hash": each.sha256} for each in studies),
    }
    return Content(page, facts, shown)


def studies_table(guidance: Guidance, studies: Studies) -> Table:
    rows = []
    for kind, outcome in standing(guidance, studies).items():
        if outcome is None:
            rows.append({"kind": KINDS[kind].title, "id": NONE, "verdict": "Missing"})
        for each in studies:
            if verdict := each.verdict_on(kind):
                said = OUTCOMES[verdict]
                if at_other_strength(guidance, each):
                    said = WORDS.say("other_strength.verdict", verdict=said)
                rows.append(
                    {
                        "kind": KINDS[kind].title,
                        "id": each.study.id,
                        "strength": NONE if KINDS[kind].all_strengths else each.study.strength or NONE,
                        "status": f"{sentence(each.study.status)}, {each.study.lock_date}",
                        "verdict": said,
                    }
                )
    columns = (
        left("kind", "Recommended study"),
        left("id", "Study"),
        left("strength", "Strength"),
        left("status", "Status and date"),
        left("verdict", "Conclusion"),
    )
    return WORDS.shell("studies", columns).fill(rows)


def cautions_table(studies: Studies) -> Table:
    rows = [
        {"id": each.study.id, "caution": sentence(name_of(code)), "named": abridged(named)}
        for each in studies
        for code, named in each.cautions.items()
    ]
    columns = left("id", "Study"), left("caution", "Caution"), left("named", "Concerning")
    return WORDS.shell("carried_cautions", columns).fill(rows)


def outstanding(guidance: Guidance, studies: Studies) -> Bullets:
    missing = [kind for kind, outcome in standing(guidance, studies).items() if outcome is None]
    items = [_missing(guidance, studies, kind) for kind in missing]
    for each in studies:
        items += outstanding_in(guidance, each)
    return Bullets(items, fixed=True)


def _missing(guidance: Guidance, studies: Studies, kind: str) -> str:
    name = uncapitalized(KINDS[kind].title)
    if any(each.verdict_on(kind) for each in studies):
        return WORDS.say("other_strength.missing", study=name, recommended=recommended_strength(guidance))
    return WORDS.say("outstanding.missing", study=name)
