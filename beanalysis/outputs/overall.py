"""The overall conclusion for a product."""

from collections.abc import Sequence
from pathlib import Path

from beanalysis import guidances
from beanalysis.analyses.overall import overall_verdict, standing
from beanalysis.analyses.results import PRECEDENCE, RESULTS_FORMAT
from beanalysis.errors import InputError, Problem
from beanalysis.guidances.model import Guidance
from beanalysis.inputs.results import Results, read_final_results
from beanalysis.outputs.document import SYNTHETIC, Content, made
from beanalysis.outputs.manifest import to_json
from beanalysis.outputs.markdown import Cover
from beanalysis.outputs.press import Say, open_press
from beanalysis.tables import overall


def _guidance(studies: Sequence[Results], path: Path | None) -> Guidance:
    known = [guidances.read_guidance(each)[0] for each in ([path] if path else guidances.bundled().values())]
    guidance = next((each for each in known if path or each.title == studies[0].study.guidance), None)
    if guidance is None:
        raise InputError(
            Problem("the guidance is not a bundled one", "Name its file with --guidance.", studies[0].file)
        )
    if others := [each for each in studies if each.study.guidance != guidance.title]:
        message, remedy = f"these results are not under the {guidance.title}", "Name one product's studies."
        raise InputError(*(Problem(message, remedy, each.file, value=each.study.guidance) for each in others))
    return guidance


def write_overall(paths: Sequence[Path], guidance_file: Path | None, out: Path, say: Say) -> Path:
    studies = sorted(
        (read_final_results(path, str(path)) for path in paths), key=lambda each: (each.study.id, each.sha256)
    )
    guidance = _guidance(studies, guidance_file)
    verdict, day = overall_verdict(guidance, studies), max(each.study.lock_date for each in studies)
    synthetic, open_items = any(each.study.synthetic for each in studies), overall.outstanding(guidance, studies)
    facts: dict[str, str | bool] = {f"verdict.{outcome}": verdict == outcome for outcome in PRECEDENCE}
    facts |= {"guidance": guidance.title, "outstanding": bool(open_items.items)}
    facts["drafts"] = any(each.study.status != "locked" for each in studies)
    content = Content(
        Cover(
            guidance.product, "Overall conclusion", (), f"{guidance.product}: overall conclusion", SYNTHETIC * synthetic
        ),
        facts,
        made(
            {
                "studies": overall.studies_table(guidance, studies),
                "outstanding": open_items,
                "sources": overall.sources(studies),
            }
        ),
    )
    outcomes = standing(guidance, studies)
    values = {"verdict": verdict, "missing": [kind for kind, outcome in outcomes.items() if outcome is None]}
    results = to_json(
        {"format": RESULTS_FORMAT, "values": values | {f"{kind}.verdict": v for kind, v in outcomes.items()}}
    )
    inputs = {f"{each.study.id} ({each.study.kind})": each.sha256 for each in studies}
    with open_press("overall", day, out, say) as press:
        press.supply(content)
        press.finish({"results.json": results.encode()}, inputs)
    return out / "overall.pdf"
