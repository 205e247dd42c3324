"""datasets/: the transport files, and the documents that explain them."""

from beanalysis import analyses
from beanalysis.analyses.results import Analysis
from beanalysis.outputs import pdf, typst, xpt
from beanalysis.outputs.document import cover
from beanalysis.outputs.manifest import write_text
from beanalysis.outputs.press import Press
from beanalysis.tables import definitions
from beanalysis.tables.model import Table


def write_datasets(analysis: Analysis, press: Press) -> None:
    runner, folder = press.runner, press.staging / "datasets"
    folder.mkdir()
    datasets = analyses.datasets(analysis).values()
    for dataset in datasets:
        path = folder / f"{dataset.name}.xpt"
        press.checks[f"datasets/{path.name}"] = xpt.write_xpt(dataset, analysis.study.spec.lock_date, path)
    write_text(folder / "files.txt", xpt.file_list(datasets))
    write_text(folder / "load.sas", xpt.sas_program(datasets))
    tables = [definitions.files(analysis), *definitions.variables(analysis), definitions.transliterations(analysis)]
    analyses.datasets.cache_clear()  # Typst is about to need the memory
    page = cover(analysis.study)
    lines = [
        '#import "reports/_style/report.typ": *',
        '#import "reports/_style/define.typ": define',
        f"#show: define.with({typst.strings([analysis.study.spec.id, page.title, page.mark])})",
        *(_numbered(number, table) for number, table in enumerate(tables, 1)),
    ]
    source = runner.folder / "define.typ"
    write_text(source, "\n".join(lines))
    pdf.assemble(runner.compile(source, source.with_suffix(".pdf")), {}, (), folder / "define.pdf")


def _numbered(number: int, table: Table) -> str:
    return typst.table(table, f'caption("t{number}", "Table", "Table D{number}", 1, {typst.string(table.title)})')
