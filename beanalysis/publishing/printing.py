"""One document into its PDF and Word files, in a workspace of its own."""

import ctypes
import shutil
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from datetime import date
from functools import partial
from pathlib import Path

from beanalysis.core import resources
from beanalysis.core.dataset import Dataset, Submission
from beanalysis.core.exhibits import Table
from beanalysis.publishing import conformance, handover, janitor, manifest, markdown, note, xpt, xpt_process
from beanalysis.publishing.content import Content
from beanalysis.publishing.folder import Workspace, workspace, write_files
from beanalysis.publishing.quarto import Quarto, Runner, find_quarto
from beanalysis.publishing.revising.record import record_xml
from beanalysis.publishing.typesetting import Typesetting
from beanalysis.publishing.word import finishing

Say = Callable[[str], None]
# The threads that wait for Quarto, pandoc, Typst and the transport files.
_WAITING = 5


@dataclass(frozen=True)
class Job:
    """What to render. The outputs are NAME.pdf and NAME.docx."""

    name: str
    # Its file among the documents.
    document: str
    # The date of every output.
    day: date
    # The study that a report gets as its parameter.
    origin: handover.Origin = field(default_factory=handover.Origin)
    # Where the paths in a document start.
    folder: Path = field(default_factory=Path)
    # The files that the command depends on. A folder that holds one is never replaced.
    inputs: Sequence[Path] = ()
    # A team's own documents by path, which take the place of the bundled ones; and its Word template.
    own_documents: Mapping[str, bytes] = field(default_factory=dict)
    word_template: bytes = b""
    with_word: bool = True
    # What the command itself has put together for the document to include, by path.
    made_documents: Mapping[str, bytes] = field(default_factory=dict)


def _release_memory() -> None:
    """glibc keeps what a large study has freed, hundreds of megabytes, just as Typst needs them."""
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)


class Printing:
    """The document starts at once, and waits in its first cell for what the caller will `supply`."""

    def __init__(self, job: Job, quarto: Quarto, space: Workspace, pool: ThreadPoolExecutor) -> None:
        self.job, self.quarto, self.space, self.pool = job, quarto, space, pool
        self.scratch, self.staging = space.scratch / job.name, space.staging
        self.reports = self.scratch / "reports"
        self.scratch.mkdir()
        self.pdf = self.staging / f"{job.name}.pdf"
        self.versions = manifest.versions(quarto.versions)
        variables = space.variables | {handover.VARIABLE: str(self.scratch / handover.FILE)}
        self.runner = Runner(quarto, self.scratch, job.day, variables, bool(job.own_documents))
        self.typesetting = Typesetting(self.runner, pool)
        # The checks of each finished file; and those of which the manifest has a record, and no warning tells.
        self.checks: dict[str, conformance.Outcomes] = {}
        self.records: dict[str, conformance.Outcomes] = {}
        # The documents that are rendered beside this one, and what else the user is to be warned of.
        self.companions: list[Printing] = []
        self.doubts: list[str] = []

        shutil.copyfile(resources.ROOT / "_quarto.yml", self.scratch / "_quarto.yml")
        write_files(self.reports, {**resources.documents(resources.REPORTS), **job.own_documents, **job.made_documents})
        parameters = {"study": job.origin.path} if job.origin.path else {}
        self.executing = pool.submit(self.runner.execute, self.reports / job.document, parameters)

    def beside(self, job: Job) -> "Printing":
        """Starts a second document for the same package."""
        self.companions.append(Printing(job, self.quarto, self.space, self.pool))
        return self.companions[-1]

    def supply(self, content: Content, listed: bool = True) -> None:
        """Unless `listed`, a long listing shows only its first rows."""
        self.cover, self.version = content.cover, content.version
        self.doubts += content.doubtful_edits()
        self.typesetting.begin(content, listed)
        path = self.scratch / handover.FILE
        shown = {key: markdown.stored(content.markdown(key), handover.blocks_folder(path)) for key in content.keys}
        folder = str(self.job.folder.absolute())
        begin = markdown.stored(content.begin(), handover.blocks_folder(path))
        handover.Handover(begin, content.quotes, shown, self.job.origin, folder).write(path)
        self.writing = self.pool.submit(self._write_word) if self.job.with_word else self.executing

    def _write_word(self) -> None:
        _, executed = self.executing.result()
        template = None
        if self.job.word_template:
            template = self.reports / "house.docx"
            template.write_bytes(self.job.word_template)
        draft = self.runner.to_word(executed, template)
        styles, out = self.reports / "_style/word-styles.xml", self.staging / f"{self.job.name}.docx"
        record = None
        if self.job.origin.path:  # only a study's report takes edits
            outline = handover.noted(self.scratch / handover.FILE, "outline")
            record = partial(record_xml, self.version, outline)
        finishing.finish(draft, styles, self.cover, self.job.day, out, house=bool(template), record=record)

    def add_datasets(self, submission: Submission, definitions: Sequence[Table], heading: Sequence[str]) -> None:
        """datasets/: the transport files, and what explains them. `heading` is define.pdf's study, title and mark."""
        folder = self.staging / "datasets"
        guides = {"files.txt": xpt.file_list(submission.values()), "load.sas": xpt.sas_program(submission.values())}
        write_files(folder, {name: text.encode() for name, text in guides.items()})
        for name, dataset in submission.items():
            self.checks[f"datasets/{name}.xpt"] = xpt.write_xpt(dataset, self.job.day, folder / f"{name}.xpt")
        self.typesetting.write_definitions(definitions, heading, folder / "define.pdf")
        self.check(folder / "define.pdf")

    def start_transport_files(self, datasets: Mapping[Path, Dataset]) -> Future[dict[str, conformance.Outcomes]]:
        """They are written while the caller goes on. The result is their checks, by their paths in the package."""

        def write() -> dict[str, conformance.Outcomes]:
            names = [path.relative_to(self.staging).as_posix() for path in datasets]
            return dict(zip(names, xpt_process.write_all(datasets, self.job.day, self.runner.environment), strict=True))

        return self.pool.submit(write)

    def check(self, pdf: Path, has_body: bool = True) -> None:
        self.checks[pdf.relative_to(self.staging).as_posix()] = self.typesetting.check(pdf, has_body)

    def write_pdf(self, out: Path) -> None:
        """The document's own, once it has run."""
        _release_memory()
        source, _ = self.executing.result()
        self.typesetting.write_document(source, out)
        self.check(out)

    def finish(
        self,
        files: Mapping[str, bytes],
        inputs: Mapping[str, str],
        options: Sequence[str] = (),
        cover_note: note.Note | None = None,
    ) -> None:
        """Make the document's two files, put `files` and the note beside them, and list all in the manifest."""
        if not self.pdf.exists():
            self.write_pdf(self.pdf)
        self.writing.result()
        checks = self.checks | self.records
        for other in self.companions:
            checks |= other.checks
        write_files(self.staging, files)
        if cover_note:
            write_files(self.staging, {note.FILE: cover_note.markdown(self.warnings()).encode()})
        manifest.write_manifest(self.staging, inputs, self.versions, options=options, checks=checks)

    def warnings(self) -> Iterator[str]:
        _, executed = self.executing.result()
        shown = executed.read_text(encoding="utf-8")
        for key in handover.own_keys(self.scratch / handover.FILE):
            if f"{{#{key} ." not in shown:
                yield f"the document made '{key}', and does not show it. Make it the last line of its cell."
        for file, outcomes in self.checks.items():
            failed = [check for check, outcome in outcomes.items() if outcome == conformance.FAILED]
            failed = [check for check in failed if not any(f"'{check}'" in told for told in self.typesetting.warnings)]
            yield from (f"{file} fails a check for filing: {check}" for check in failed)
        yield from self.typesetting.warnings
        yield from self.doubts
        for other in self.companions:
            yield from other.warnings()


@contextmanager
def start_printing(job: Job, out: Path, say: Say, replace: bool = False) -> Iterator[Printing]:
    """Renders a document into the new folder `out`, which appears when the block ends without an error."""
    quarto = find_quarto(say)
    with workspace(out, replace, job.name, job.inputs) as space, ThreadPoolExecutor(_WAITING) as pool:
        try:
            say("Running the document")
            printing = Printing(job, quarto, space, pool)
            yield printing
            warnings = list(printing.warnings())
        except BaseException:
            pool.shutdown(wait=False, cancel_futures=True)
            with suppress(OSError):  # a document that starts just now must not wait for it
                for scratch in space.scratch.iterdir():
                    (scratch / handover.FILE).touch()
            janitor.stop_processes(space.token)
            raise
    for warning in warnings:
        say(f"warning: {warning}")
