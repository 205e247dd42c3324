"""The whole submission package, from one analysis."""

import json
import shutil
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path

from beanalysis import resources, tables
from beanalysis.analyses.results import Analysis
from beanalysis.inputs.study import Study
from beanalysis.outputs import janitor, listings, manifest, pdf, word
from beanalysis.outputs.define import write_datasets
from beanalysis.outputs.document import SNAPSHOT, Snapshot, cover
from beanalysis.outputs.folder import workspace
from beanalysis.outputs.quarto import Runner, find_quarto

Say = Callable[[str], None]


def document_name(study: Study, reports: Path) -> str:
    """The guidance's own document, or the general one for its kind of study."""
    names = (f"{study.spec.guidance}-{study.kind}.qmd", f"{study.spec.guidance}.qmd")
    there = {path.name for path in reports.iterdir()}
    return next((name for name in names if name in there), f"{study.kind}.qmd")


def write_package(analysis: Analysis, out: Path, say: Say, replace: bool = False) -> None:
    study = analysis.study
    with workspace(out, replace) as space, ThreadPoolExecutor(2) as pool:
        quarto, scratch, staging = find_quarto(say), space.scratch, space.staging
        versions = manifest.versions(quarto.versions)
        reports = _copy_project(scratch)
        Snapshot(analysis, versions).save(scratch / "snapshot")
        runner = Runner(quarto, scratch, study.spec.lock_date, space.variables | {SNAPSHOT: str(scratch / "snapshot")})
        try:
            say("Running the document, and setting the listings")
            executing = pool.submit(runner.execute, reports / document_name(study, reports), {"study": study.path.name})
            chunks, pages = _start_listings(analysis, runner, pool)
            say("Writing the datasets")
            write_datasets(analysis, runner, staging / "datasets")
            source, executed = executing.result()
            say("Making the PDF and the Word file")
            draft = pool.submit(runner.to_word, executed, None)
            body = runner.compile(source, scratch / "body.pdf", listings=json.dumps(pages))
            pdf.assemble(
                body, {key: [c.result() for c in each] for key, each in chunks.items()}, staging / "report.pdf"
            )
            styles = reports / "_style/word-styles.xml"
            word.finish(draft.result(), styles, cover(study), study.spec.lock_date, staging / "report.docx")
        except BaseException:
            pool.shutdown(wait=False, cancel_futures=True)
            janitor.stop_processes(space.token)
            raise
        manifest.write_text(staging / "results.json", manifest.results_json(analysis))
        manifest.write_manifest(staging, {each.file: each.sha256 for each in study.inputs}, versions)


def _copy_project(scratch: Path) -> Path:
    shutil.copyfile(resources.ROOT / "_quarto.yml", scratch / "_quarto.yml")
    leftovers = shutil.ignore_patterns("*.pdf", "*.docx", "*_files", ".*")
    return shutil.copytree(resources.REPORTS, scratch / "reports", ignore=leftovers, copy_function=shutil.copyfile)


def _start_listings(
    analysis: Analysis, runner: Runner, pool: ThreadPoolExecutor
) -> tuple[dict[str, list[Future[Path]]], dict[str, int]]:
    """Each listing's chunks as they compile, and its number of pages."""
    chunks: dict[str, list[Future[Path]]] = {}
    pages: dict[str, int] = {}
    for key, build in tables.catalog(analysis.study.kind).listings.items():
        table = build(analysis)
        for path, count in listings.write_chunks(key, table, runner.folder) if table.rows else ():
            job = pool.submit(
                runner.compile,
                runner.folder / "reports/_style/listing.typ",
                path.with_suffix(".pdf"),
                chunk=f"/{path.name}",
            )
            chunks.setdefault(key, []).append(job)
            pages[key] = pages.get(key, 0) + count
    return chunks, pages
