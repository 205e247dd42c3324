"""One document into its PDF and Word files, in a workspace of its own."""

import json
import shutil
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path

from beanalysis import resources
from beanalysis.outputs import janitor, listings, manifest, pdf, word
from beanalysis.outputs.document import SNAPSHOT, Brief, Content, save_snapshot
from beanalysis.outputs.folder import Workspace, workspace
from beanalysis.outputs.quarto import Quarto, Runner, find_quarto
from beanalysis.tables.model import Table

Say = Callable[[str], None]


class Press:
    """`start` sets the document running; the caller does its own work and adds listings; `finish` makes the files."""

    def __init__(self, content: Content, quarto: Quarto, space: Workspace, pool: ThreadPoolExecutor) -> None:
        self.content, self.pool, self.scratch, self.staging = content, pool, space.scratch, space.staging
        variables = space.variables | {SNAPSHOT: str(space.scratch / "snapshot")}
        self.runner = Runner(quarto, space.scratch, content.day, variables)
        self.chunks: dict[str, list[Future[Path]]] = {}
        self.pages: dict[str, int] = {}
        shutil.copyfile(resources.ROOT / "_quarto.yml", self.scratch / "_quarto.yml")
        self.reports = self.scratch / "reports"
        copy_documents(resources.REPORTS, self.reports)

    def start(self, document: str) -> None:
        save_snapshot(self.content, self.scratch / "snapshot")
        self.executing = self.pool.submit(self.runner.execute, self.reports / document)

    def add_listing(self, key: str, table: Table) -> None:
        for path, count in listings.write_chunks(key, table, self.scratch) if table.rows else ():
            source = self.reports / "_style/listing.typ"
            job = self.pool.submit(self.runner.compile, source, path.with_suffix(".pdf"), chunk=f"/{path.name}")
            self.chunks.setdefault(key, []).append(job)
            self.pages[key] = self.pages.get(key, 0) + count

    def finish(self, name: str) -> None:
        source, executed = self.executing.result()
        draft = self.pool.submit(self.runner.to_word, executed, None)
        body = self.runner.compile(source, self.scratch / "body.pdf", listings=json.dumps(self.pages))
        chunks = {key: [job.result() for job in jobs] for key, jobs in self.chunks.items()}
        pdf.assemble(body, chunks, self.staging / f"{name}.pdf")
        styles = self.reports / "_style/word-styles.xml"
        word.finish(draft.result(), styles, self.content.cover, self.content.day, self.staging / f"{name}.docx")


def copy_documents(source: Path, target: Path) -> None:
    """Without what rendering by hand leaves behind, and writable whatever the source is."""
    for path in source.rglob("*"):
        relative = path.relative_to(source)
        leftover = len(relative.parts) == 1 and path.suffix in (".pdf", ".docx", ".typ")
        if (
            path.is_file()
            and not leftover
            and not any(p.startswith(".") or p.endswith("_files") for p in relative.parts)
        ):
            (target / relative).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(path, target / relative)


@contextmanager
def open_press(content: Content, quarto: Quarto, out: Path, replace: bool = False) -> Iterator[Press]:
    with workspace(out, replace) as space, ThreadPoolExecutor(2) as pool:
        try:
            yield Press(content, quarto, space, pool)
        except BaseException:
            pool.shutdown(wait=False, cancel_futures=True)
            janitor.stop_processes(space.token)
            raise


def write_brief(
    brief: Brief, name: str, out: Path, say: Say, inputs: Mapping[str, str], files: Mapping[str, bytes]
) -> Path:
    """Render reports/NAME.qmd into a new folder, with some other files beside it. Gives the PDF."""
    quarto = find_quarto(say)
    with open_press(brief, quarto, out) as press:
        say("Rendering the document")
        press.start(f"{name}.qmd")
        press.finish(name)
        for file, content in files.items():
            (press.staging / file).write_bytes(content)
        manifest.write_manifest(press.staging, inputs, manifest.versions(quarto.versions))
    return out / f"{name}.pdf"
