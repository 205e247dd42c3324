"""One document into its PDF and Word files, in a workspace of its own."""

import ctypes
import json
import shutil
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from datetime import date
from pathlib import Path

from beanalysis import resources
from beanalysis.inputs.study import Study
from beanalysis.outputs import conformance, janitor, listings, manifest, markdown, pdf, word
from beanalysis.outputs.document import Content
from beanalysis.outputs.folder import Workspace, workspace, write_files
from beanalysis.outputs.quarto import Quarto, Runner, find_quarto
from beanalysis.tables.model import Table

Say = Callable[[str], None]
_NUMBERS_AT_ONCE = 1000


def _document(name: str, study: Study | None, reports: Path) -> Path:
    """For a report: a team's own document, or the guidance's own, or the general one for its kind of study."""
    if name != "report" or not study:
        return reports / f"{name}.qmd"
    names = [f"{stem}.qmd" for stem in (f"{study.spec.guidance}-{study.kind}", study.spec.guidance, study.kind)]
    there = {path.name for path in reports.iterdir()}
    return reports / min((name for name in names if name in there), key=lambda name: name not in study.documents)


def _release_memory() -> None:
    """glibc keeps what a large study has freed, hundreds of megabytes, just as Typst needs them."""
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)


class Press:
    """The document starts at once, and waits in its first cell for what the caller will `supply`."""

    def __init__(
        self, name: str, day: date, study: Study | None, quarto: Quarto, space: Workspace, pool: ThreadPoolExecutor
    ) -> None:
        self.name, self.pool, self.scratch, self.staging = name, pool, space.scratch, space.staging
        self.day = day
        self.versions = manifest.versions(quarto.versions)
        self.snapshot, self.reports = self.scratch / "snapshot.json", self.scratch / "reports"
        self.runner = Runner(quarto, self.scratch, day, space.variables | {resources.SNAPSHOT: str(self.snapshot)})
        self.chunks: dict[str, list[Future[Path]]] = {}
        self.pages: dict[str, int] = {}
        self.checks: dict[str, conformance.Outcomes] = {}
        self.own_documents = bool(study and study.documents)
        shutil.copyfile(resources.ROOT / "_quarto.yml", self.scratch / "_quarto.yml")
        write_files(self.reports, resources.documents(resources.REPORTS) | dict(study.documents if study else {}))
        self.house = self.reports / "house.docx" if study and study.word_template else None
        if study and self.house:
            self.house.write_bytes(study.word_template)
        self.executing = pool.submit(self.runner.execute, _document(name, study, self.reports))

    def supply(self, content: Content, listed: bool = True) -> None:
        """Unless `listed`, a long listing shows only its first rows."""
        self.cover = content.cover
        shown = {key: markdown.stored(content.show(key), self.scratch / "blocks") for key in content.keys}
        draft = self.snapshot.with_suffix(".part")
        draft.write_text(json.dumps({"begin": content.begin(), "values": content.values(), "shown": shown}))
        draft.replace(self.snapshot)
        self.writing = self.pool.submit(self._write_word)  # before the listings, so that it peaks apart from the body
        for key, exhibit in (pair for name in content.builders for pair in content.exhibits(name).items()):
            if listed and isinstance(exhibit, Table) and exhibit.listing:
                self._add_listing(key, exhibit)

    def _add_listing(self, key: str, table: Table) -> None:
        for path, count in listings.write_chunks(key, table, self.scratch) if table.rows else ():
            source = self.reports / "_style/listing.typ"
            job = self.pool.submit(self.runner.compile, source, path.with_suffix(".pdf"), chunk=f"/{path.name}")
            self.chunks.setdefault(key, []).append(job)
            self.pages[key] = self.pages.get(key, 0) + count

    def _write_word(self) -> None:
        _, executed = self.executing.result()
        draft = self.runner.to_word(executed, self.house, self.own_documents)
        styles, out = self.reports / "_style/word-styles.xml", self.staging / f"{self.name}.docx"
        word.finish(draft, styles, self.cover, self.day, out, bool(self.house))

    def finish(self, files: Mapping[str, bytes], inputs: Mapping[str, str], options: Sequence[str] = ()) -> None:
        """Make the document's two files, put `files` beside them, and list everything in the manifest."""
        source, _ = self.executing.result()
        _release_memory()
        body = self.runner.compile(source, self.scratch / "body.pdf", listings=json.dumps(self.pages))
        numbers, total = pdf.listing_pages(body, self.pages)
        footers = [
            self.pool.submit(
                self.runner.compile,
                self.reports / "_style/numbers.typ",
                self.scratch / f"numbers-{start}.pdf",
                pages=json.dumps([numbers[start : start + _NUMBERS_AT_ONCE], total]),
            )
            for start in range(0, len(numbers), _NUMBERS_AT_ONCE)
        ]
        chunks = {key: [job.result() for job in jobs] for key, jobs in self.chunks.items()}
        pdf.assemble(body, chunks, [job.result() for job in footers], self.staging / f"{self.name}.pdf")
        for path in sorted(self.staging.rglob("*.pdf")):
            self.checks[path.relative_to(self.staging).as_posix()] = conformance.check_pdf(path)
        self.writing.result()
        write_files(self.staging, files)
        manifest.write_manifest(self.staging, inputs, self.versions, options=options, checks=self.checks)


@contextmanager
def open_press(
    name: str, day: date, out: Path, say: Say, study: Study | None = None, replace: bool = False
) -> Iterator[Press]:
    """Renders reports/NAME.qmd into the new folder `out`."""
    quarto = find_quarto(say)
    with workspace(out, replace) as space, ThreadPoolExecutor(2) as pool:
        try:
            say("Running the document")
            yield (press := Press(name, day, study, quarto, space, pool))
        except BaseException:
            pool.shutdown(wait=False, cancel_futures=True)
            with suppress(OSError):  # a document that starts just now must not wait for it
                (space.scratch / "snapshot.json").touch()
            janitor.stop_processes(space.token)
            raise
    for file, outcomes in press.checks.items():
        for check in (check for check, outcome in outcomes.items() if outcome == conformance.FAILED):
            say(f"warning: {file} fails a check for filing: {check}")
