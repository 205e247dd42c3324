"""`render`: the whole submission package of one study."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from beanalysis.core.criteria import Outcome
from beanalysis.core.dataset import Submission
from beanalysis.core.errors import InputError, Problem
from beanalysis.core.study import AnyStudy
from beanalysis.kinds import pipeline
from beanalysis.kinds.common.kind import AnyAnalysis
from beanalysis.kinds.common.tables import definitions
from beanalysis.publishing.handover import Origin
from beanalysis.publishing.note import Note
from beanalysis.publishing.printing import Job, Printing, Say, start_printing
from beanalysis.reading.results import read_results
from beanalysis.workflows.cover_note import cover_note
from beanalysis.workflows.documents import cover, input_hashes, report_content, report_document
from beanalysis.workflows.filing.parts import check_fileable
from beanalysis.workflows.filing.writing import Filing
from beanalysis.workflows.input_paths import input_paths
from beanalysis.workflows.report_source import omits_plan_changes
from beanalysis.workflows.results_file import results_json

# The options, as the manifest has them: without the long listings and the datasets; with the listings in Word too; and
# with the folders of a filing.
QUICK, FULL_WORD, FILING = "quick", "full-word", "filing"


def job_for(study: AnyStudy, name: str) -> Job:
    """To render the document NAME.qmd for a study."""
    return Job(
        name,
        f"{name}.qmd",
        study.spec.lock_date,
        folder=study.path.parent,
        inputs=input_paths(study),
        own_documents=study.documents,
        word_template=study.word_template,
    )


def add_datasets(printing: Printing, study: AnyStudy, submission: Submission) -> None:
    tables = [
        definitions.files(submission),
        *definitions.variables(submission),
        definitions.transliterations(submission),
    ]
    page = cover(study)
    printing.add_datasets(submission, tables, heading=[study.spec.id, page.title, page.mark])


def check_synthetic(package: Path) -> None:
    """An example never takes the place of a real study's package."""
    if not read_results(package, str(package)).study.synthetic:
        message = "the folder holds the package of a real study, so it is not replaced"
        raise InputError(Problem(message, "Choose a new folder; nothing was changed.", str(package)))


def write_package(
    study: AnyStudy,
    out: Path,
    say: Say,
    overwrite: bool = False,
    options: Sequence[str] = (),
    made: AnyAnalysis | None = None,
) -> Outcome:
    """Gives the verdict. The study is analyzed while Quarto starts, unless its analysis has been `made` already."""
    if FILING in options:
        check_fileable(study)
    origin = Origin(str(study.path.absolute()), blind=study.status == "dry run", inputs=input_hashes(study))
    job = replace(job_for(study, "report"), document=report_document(study), origin=origin)
    with start_printing(job, out, say, overwrite) as printing:
        printing.doubts += omits_plan_changes(study)
        analysis = made or pipeline.analyze(pipeline.judge(study))
        # The guide's Quarto starts only now, when the report's has left a core free.
        filing = Filing(study, printing) if FILING in options else None
        verdict, results, note = _supply(printing, filing, analysis, say, options)
        del analysis  # Typst needs the memory
        say("Making the PDF and the Word file")
        if filing:
            filing.finish()
        inputs = origin.inputs | filing.inputs if filing else origin.inputs
        printing.finish({"results.json": results.encode()}, inputs, options, note)
    return verdict


def _supply(
    printing: Printing, filing: Filing | None, analysis: AnyAnalysis, say: Say, options: Sequence[str]
) -> tuple[Outcome, str, Note]:
    """Gives the verdict, results.json and the cover note. All else is freed on return."""
    submission, quick = pipeline.submit(analysis), QUICK in options
    content = report_content(analysis, submission, printing.versions, quick, FULL_WORD in options)
    printing.supply(content, listed=not quick)
    note = cover_note(analysis, content.facts)
    if filing:
        note = replace(note, sections=[filing.supply(analysis, content), *note.sections])
    if not quick:
        say("Setting the listings, and writing the datasets")
        add_datasets(printing, analysis.study, submission)
    if filing:
        say("Writing the filing")
        filing.write_data(submission)
    return analysis.verdict, results_json(analysis), note
