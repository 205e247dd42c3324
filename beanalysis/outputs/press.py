"""One document into its PDF and Word files, in a workspace of its own."""

import json
import shutil
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from datetime import date
from pathlib import Path

from beanalysis import resources
from beanalysis.inputs.study import Study
from beanalysis.outputs import janitor, listings, manifest, pdf, word
from beanalysis.outputs.document import Content
from beanalysis.outputs.folder import Workspace, workspace, write_files
from beanalysis.outputs.quarto import Quarto, Runner, find_quarto
from beanalysis.tables.model import Table

Say = Callable[[str], None]


def _document(name: str, study: Study | None, reports: Path) -> Path:
    """For a report: a team's own document, or the guidance's own, or the general one for its kind of study."""
    if name != "report" or not study:
        return reports / f"{name}.qmd"
    names = [f"{stem}.qmd" for stem in (f"{study.spec.guidance}-{study.kind}", study.spec.guidance, study.kind)]
    there = {path.name for path in reports.iterdir()}
    return reports / min((name for name in names if name in there), key=lambda name: name not in study.documents)


class Press:
    """The document starts at once, and waits in its first cell for what the caller will `supply`."""

    def __init__(
        self, name: str, day: date, study: Study | None, quarto: Quarto, space: Workspace, pool: ThreadPoolExecutor
    ) -> None:
        self.name, self.pool, self.scratch, self.staging = name, pool, space.scratch, space.staging
        self.versions = manifest.versions(quarto.versions)
        self.snapshot, self.reports = self.scratch / "snapshot.json", self.scratch / "reports"
        self.runner = Runner(quarto, self.scratch, day, space.variables | {resources.SNAPSHOT: str(self.snapshot)})
        self.chunks: dict[str, list[Future[Path]]] = {}
        self.pages: dict[str, int] = {}
        shutil.copyfile(resources.ROOT / "_quarto.yml", self.scratch / "_quarto.yml")
        write_files(self.reports, resources.documents(resources.REPORTS) | dict(study.documents if study else {}))
        self.house = self.reports / "house.docx" if study and study.word_template else None
        if study and self.house:
            self.house.write_bytes(study.word_template)
        self.executing = pool.submit(self.runner.execute, _document(name, study, self.reports))

    def supply(self, content: Content) -> None:
        self.content = content
        shown = {key: content.show(key) for key in content.keys}
        draft = self.snapshot.with_suffix(".part")
        draft.write_text(json.dumps({"begin": content.begin(), "values": content.values(), "shown": shown}))
        draft.replace(self.snapshot)

    def add_listing(self, key: str, table: Table) -> None:
        for path, count in listings.write_chunks(key, table, self.scratch) if table.rows else ():
            source = self.reports / "_style/listing.typ"
            job = self.pool.submit(self.runner.compile, source, path.with_suffix(".pdf"), chunk=f"/{path.name}")
            self.chunks.setdefault(key, []).append(job)
            self.pages[key] = self.pages.get(key, 0) + count

    def _write_word(self, executed: Path) -> None:
        draft, styles = self.runner.to_word(executed, self.house), self.reports / "_style/word-styles.xml"
        out = self.staging / f"{self.name}.docx"
        word.finish(draft, styles, self.content.cover, self.content.day, out, bool(self.house))

    def finish(self, files: Mapping[str, bytes], inputs: Mapping[str, str], options: Sequence[str] = ()) -> None:
        """Make the document's two files, put `files` beside them, and list everything in the manifest."""
        source, executed = self.executing.result()
        writing = self.pool.submit(self._write_word, executed)
        body = self.runner.compile(source, self.scratch / "body.pdf", listings=json.dumps(self.pages))
        chunks = {key: [job.result() for job in jobs] for key, jobs in self.chunks.items()}
        pdf.assemble(body, chunks, self.staging / f"{self.name}.pdf")
        writing.result()
        write_files(self.staging, files)
        manifest.write_manifest(self.staging, inputs, self.versions, options=options)


@contextmanager
def open_press(
    name: str, day: date, out: Path, say: Say, study: Study | None = None, replace: bool = False
) -> Iterator[Press]:
    """Renders reports/NAME.qmd into the new folder `out`."""
    quarto = find_quarto(say)
    with workspace(out, replace) as space, ThreadPoolExecutor(2) as pool:
        try:
            say("Running the document")
            yield Press(name, day, study, quarto, space, pool)
        except BaseException:
            pool.shutdown(wait=False, cancel_futures=True)
            (space.scratch / "snapshot.json").touch()  # a document that starts just now must not wait for it
            janitor.stop_processes(space.token)
            raise
