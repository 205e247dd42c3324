"""`overall`: where a product stands, from the results of its studies."""

from collections.abc import Sequence
from pathlib import Path

from beanalysis import guidances
from beanalysis.core.criteria import PRECEDENCE, Outcome, worst
from beanalysis.core.errors import InputError, Problem
from beanalysis.core.exhibits import Bullets, Cover, Facts, Shown, Table, left
from beanalysis.core.formats import NONE, OUTCOMES, sentence
from beanalysis.core.guidance import Guidance
from beanalysis.core.stored import RESULTS_FORMAT, StoredResults
from beanalysis.core.wording import COMMON
from beanalysis.kinds.known import KINDS
from beanalysis.publishing.content import Content
from beanalysis.publishing.manifest import to_json
from beanalysis.publishing.printing import Job, Say, start_printing
from beanalysis.reading.results import read_final_results
from beanalysis.workflows.documents import SYNTHETIC
from beanalysis.workflows.guidance import read_guidance

Studies = Sequence[StoredResults]


def standing(guidance: Guidance, studies: Studies) -> dict[str, Outcome | None]:
    """For each study that the guidance recommends, the least favorable verdict; None if there is no such study."""
    outcomes: dict[str, Outcome | None] = {}
    for kind in guidance.studies:
        verdicts = [verdict for each in studies if (verdict := each.verdict_on(kind))]
        outcomes[kind] = worst(verdicts) if verdicts else None
    return outcomes


def overall_verdict(guidance: Guidance, studies: Studies) -> Outcome:
    return worst(outcome or "not_assessable" for outcome in standing(guidance, studies).values())


def write_overall(paths: Sequence[Path], guidance_file: Path | None, out: Path, say: Say) -> Path:
    studies = [read_final_results(path, str(path)) for path in paths]
    studies.sort(key=lambda each: (each.study.id, each.sha256))
    guidance = _guidance(studies, guidance_file)
    outcomes = standing(guidance, studies)
    values = {
        "verdict": overall_verdict(guidance, studies),
        "missing": [kind for kind, outcome in outcomes.items() if outcome is None],
        **{f"{kind}.verdict": outcome for kind, outcome in outcomes.items()},
    }
    results = to_json({"format": RESULTS_FORMAT, "values": values})
    inputs = {f"{each.study.id} ({each.study.kind})": each.sha256 for each in studies}
    day = max(each.study.lock_date for each in studies)
    with start_printing(Job("overall", "overall.qmd", day), out, say) as printing:
        printing.supply(_content(guidance, studies))
        printing.finish({"results.json": results.encode()}, inputs)
    return out / "overall.pdf"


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


def _content(guidance: Guidance, studies: Studies) -> Content:
    verdict, open_items = overall_verdict(guidance, studies), outstanding(guidance, studies)
    facts: Facts = {
        "guidance": guidance.title,
        "outstanding": bool(open_items.items),
        "drafts": any(each.study.status != "locked" for each in studies),
        **{f"verdict.{outcome}": verdict == outcome for outcome in PRECEDENCE},
    }
    mark = SYNTHETIC if any(each.study.synthetic for each in studies) else ""
    page = Cover(guidance.product, "Overall conclusion", (), f"{guidance.product}: overall conclusion", mark)
    sources = COMMON.shell("sources", [left("id", "Study"), left("hash", "SHA-256 of results.json")])
    shown: dict[str, Shown] = {
        "studies": studies_table(guidance, studies),
        "outstanding": open_items,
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
                rows.append(
                    {
                        "kind": KINDS[kind].title,
                        "id": each.study.id,
                        "strength": each.study.strength or NONE,
                        "status": f"{sentence(each.study.status)}, {each.study.lock_date}",
                        "verdict": OUTCOMES[verdict],
                    }
                )
    columns = (
        left("kind", "Recommended study"),
        left("id", "Study"),
        left("strength", "Strength"),
        left("status", "Status"),
        left("verdict", "Verdict"),
    )
    return COMMON.shell("studies", columns).fill(rows)


def outstanding(guidance: Guidance, studies: Studies) -> Bullets:
    missing = [kind for kind, outcome in standing(guidance, studies).items() if outcome is None]
    items = [COMMON.say("outstanding.missing", study=KINDS[kind].title) for kind in missing]
    for each in studies:
        for name, kind in KINDS.items():
            if (verdict := each.verdict_on(name)) and verdict != "met":
                said = OUTCOMES[verdict].lower()
                items.append(COMMON.say("outstanding.open", study=kind.title, id=each.study.id, verdict=said))
        if (waiver := each.outcome("waiver")) and waiver != "met":
            items.append(COMMON.say("outstanding.waiver", id=each.study.id, verdict=OUTCOMES[waiver].lower()))
    return Bullets(items)
