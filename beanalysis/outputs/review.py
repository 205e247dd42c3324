"""The blinded data review: a short document, and a workbook to fill in."""

from dataclasses import replace
from pathlib import Path

from beanalysis import analyses
from beanalysis.errors import InputError
from beanalysis.inputs.load import load
from beanalysis.inputs.settings import settings
from beanalysis.outputs import manifest
from beanalysis.outputs.document import Content, cover, made
from beanalysis.outputs.press import Say, open_press
from beanalysis.outputs.spreadsheet import workbook
from beanalysis.tables import populations, problems, review

_MOST_PRINTED = 200


def write_review(path: Path, out: Path, say: Say) -> str:
    """Errors in the data are findings of the review; only a faulty study file stops it. Says what was found."""
    study, analysis = settings(path), None
    try:
        analysis = analyses.analyze(load(path, blind=True, heed_lock=False, prose=False))
        study, found = analysis.study, analysis.study.warnings
    except InputError as error:
        found = tuple(dict.fromkeys(error.problems))
    errors, rows = sum(not problem.warning for problem in found), review.proposals(analysis) if analysis else []
    proposed = sum(row.get("proposed", "").startswith("exclude") for row in rows)
    counts = {"errors": errors, "warnings": len(found) - errors, "proposed": proposed, "printed": _MOST_PRINTED}
    counts["doubtful"] = sum(row.get("proposed", "").startswith("cannot") for row in rows)
    facts: dict[str, str | bool] = {f"n.{name}": str(count) for name, count in counts.items()}
    facts |= {"derived": bool(analysis), "doubtful": bool(counts["doubtful"]), "cut": len(found) > _MOST_PRINTED}
    facts["patches"] = study.kind == "irritation"
    first = sorted(found, key=lambda problem: problem.warning)[:_MOST_PRINTED]
    exhibits = {"problems": problems.in_brief(first, "Problems in the data", "The checks found no problem.")}
    exhibits["exclusions"] = review.exclusions(study, rows)
    exhibits["counts"] = review.counts(analysis) if analysis else exhibits["exclusions"]
    exhibits["population_rules"] = populations.checked(analysis) if analysis else exhibits["exclusions"]
    page = replace(cover(replace(study, status="blinded"), "Blinded data review"), facts=())
    day = study.spec.lock_date
    with open_press("review", day, out, say, study) as press:
        press.supply(Content(page, facts, made(exhibits)))
        # An empty sheet could be taken for the decisions, and would lose those that are signed.
        sheets = {"Decisions": review.sheet(study, rows)} if analysis else {}
        sheets["Problems"] = problems.in_full(found)
        press.finish({"review.xlsx": workbook(sheets, day)}, manifest.input_hashes(study))
    exclusions = (
        f"{proposed} proposed exclusions" if analysis else "no exclusions can be proposed until the errors are mended"
    )
    return f"{errors} errors, {counts['warnings']} warnings; {exclusions}"
