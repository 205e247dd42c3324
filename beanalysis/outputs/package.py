"""The whole submission package, from one analysis."""

from pathlib import Path

from beanalysis.analyses.results import Analysis
from beanalysis.outputs import manifest
from beanalysis.outputs.define import write_datasets
from beanalysis.outputs.document import report_content
from beanalysis.outputs.press import Say, open_press


def write_package(analysis: Analysis, out: Path, say: Say, replace: bool = False, quick: bool = False) -> None:
    study = analysis.study
    with open_press("report", study.spec.lock_date, out, say, study, replace) as press:
        press.supply(report_content(analysis, press.versions, quick), listed=not quick)
        if not quick:
            say("Setting the listings, and writing the datasets")
            write_datasets(analysis, press)
        say("Making the PDF and the Word file")
        results = {"results.json": manifest.results_json(analysis).encode()}
        press.finish(results, manifest.input_hashes(study), ["quick"] * quick)
