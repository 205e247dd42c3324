"""The PDFs of one render: the document with its listings put in, and the definitions of its datasets."""

import json
from collections.abc import Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path

from beanalysis.core.exhibits import Table
from beanalysis.publishing import conformance, listings, pdf, typst
from beanalysis.publishing.content import Content
from beanalysis.publishing.quarto import Runner

_NUMBERS_AT_ONCE = 1000


class Typesetting:
    def __init__(self, runner: Runner, pool: ThreadPoolExecutor) -> None:
        self.runner, self.pool, self.scratch = runner, pool, runner.folder
        # Each listing's compiled parts and number of pages.
        self.chunks: dict[str, list[Future[Path]]] = {}
        self.pages: dict[str, int] = {}
        # What the checks found, for the user.
        self.warnings: list[str] = []

    def begin(self, content: Content, listed: bool) -> None:
        """Unless `listed`, a long listing shows only its first rows."""
        for key, exhibit in content.exhibits(*content.shown).items():
            if listed and isinstance(exhibit, Table) and exhibit.listing and exhibit.rows:
                self._add_listing(key, exhibit)

    def _add_listing(self, key: str, table: Table) -> None:
        source = self.scratch / "reports/_style/listing.typ"
        self.chunks[key], self.pages[key] = [], 0
        for path, count in listings.write_chunks(key, table, self.scratch):
            compiling = self.pool.submit(self.runner.compile, source, path.with_suffix(".pdf"), chunk=f"/{path.name}")
            self.chunks[key].append(compiling)
            self.pages[key] += count

    def write_definitions(self, definitions: Sequence[Table], heading: Sequence[str], out: Path) -> None:
        source = self.scratch / "define.typ"
        source.write_bytes(typst.definitions(definitions, heading).encode())
        pdf.assemble(self.runner.compile(source, source.with_suffix(".pdf")), {}, (), out)

    def write_document(self, source: Path, out: Path) -> None:
        body = self.runner.compile(source, self.scratch / "body.pdf", listings=json.dumps(self.pages))
        numbers = self._compile_page_numbers(body)
        chunks = {key: _results(compiling) for key, compiling in self.chunks.items()}
        pdf.assemble(body, chunks, _results(numbers), out)

    def _compile_page_numbers(self, body: Path) -> list[Future[Path]]:
        """A page with its number for each page of the listings."""
        numbers, total = pdf.listing_pages(body, self.pages)
        source, compiling = self.scratch / "reports/_style/numbers.typ", []
        for start in range(0, len(numbers), _NUMBERS_AT_ONCE):
            pages = json.dumps([numbers[start : start + _NUMBERS_AT_ONCE], total])
            out = self.scratch / f"numbers-{start}.pdf"
            compiling.append(self.pool.submit(self.runner.compile, source, out, pages=pages))
        return compiling

    def check(self, path: Path) -> conformance.Outcomes:
        return conformance.check_pdf(path)


def _results(futures: Sequence[Future[Path]]) -> list[Path]:
    return [future.result() for future in futures]
