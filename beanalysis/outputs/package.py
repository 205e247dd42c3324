"""The whole submission package, from one analysis."""

from pathlib import Path

from beanalysis import tables
from beanalysis.analyses.results import Analysis
from beanalysis.inputs.study import Study
from beanalysis.outputs import manifest
from beanalysis.outputs.define import write_datasets
from beanalysis.outputs.document import StudyReport
from beanalysis.outputs.press import Say, open_press
from beanalysis.outputs.quarto import find_quarto


def document_name(study: Study, reports: Path) -> str:
    """The guidance's own document, or the general one for its kind of study."""
    names = (f"{study.spec.guidance}-{study.kind}.qmd", f"{study.spec.guidance}.qmd")
    there = {path.name for path in reports.iterdir()}
    return next((name for name in names if name in there), f"{study.kind}.qmd")


def write_package(analysis: Analysis, out: Path, say: Say, replace: bool = False) -> None:
    study, quarto = analysis.study, find_quarto(say)
    versions = manifest.versions(quarto.versions)
    with open_press(StudyReport(analysis, versions), quarto, out, replace) as press:
        say("Running the document, and setting the listings")
        press.start(document_name(study, press.reports))
        for key, build in tables.catalog(study.kind).listings.items():
            press.add_listing(key, build(analysis))
        say("Writing the datasets")
        write_datasets(analysis, press.runner, press.staging / "datasets")
        say("Making the PDF and the Word file")
        press.finish("report")
        manifest.write_text(press.staging / "results.json", manifest.results_json(analysis))
        manifest.write_manifest(press.staging, manifest.input_hashes(study), versions)
