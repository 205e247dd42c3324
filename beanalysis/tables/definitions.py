"""What each dataset, variable and code means."""

from collections.abc import Iterable, Iterator

from beanalysis import analyses
from beanalysis.analyses.results import Analysis
from beanalysis.analyses.submission import Dataset
from beanalysis.characters import to_ascii
from beanalysis.guidances.variables import Variable
from beanalysis.tables.model import Cells, Column, Table, left, table

_FORMS = {"date": "YYYY-MM-DD", "partial_date": "YYYY-MM-DD; may be partial", "datetime": "YYYY-MM-DDThh:mm"}


def files(analysis: Analysis) -> Table:
    rows = (
        {"file": f"{d.name}.xpt", "label": d.label, "rows": str(len(d.frame)), "columns": str(len(d.variables))}
        for d in analyses.datasets(analysis).values()
    )
    columns = {"file": left("File"), "label": left("Content"), "rows": Column("Rows", "right")}
    return table("Datasets", columns | {"columns": Column("Variables", "right")}, rows)


def _values(dataset: Dataset, name: str, variable: Variable) -> str:
    if variable.codes:
        unlabelled = [] if variable.numeric else sorted(set(dataset.frame[name]) - {"", *variable.codes})
        listed = [f"{code} = {label}" for code, label in variable.codes.items()]
        return "; ".join([*listed, *(f"{code} (no label supplied)" for code in unlabelled[:30])])
    if variable.min is not None:
        return f"{variable.min:g} or more" if variable.max is None else f"{variable.min:g} to {variable.max:g}"
    return _FORMS.get(variable.type, "")


def variables(analysis: Analysis) -> list[Table]:
    """One table for each dataset, or for each run of datasets that differ only by a few added variables."""
    groups: list[list[Dataset]] = []
    for dataset in analyses.datasets(analysis).values():
        twin = groups and dataset.name.endswith("locf")
        groups = [*groups[:-1], [*groups[-1], dataset]] if twin else [*groups, [dataset]]

    def rows(group: list[Dataset]) -> Iterator[Cells]:
        for name, dataset in {name: each for each in group for name in each.variables}.items():
            variable = dataset.variables[name]
            only = "" if all(name in other.variables for other in group) else f"Only in {dataset.name}.xpt"
            text = variable.description if variable.label.lower() in variable.description.lower() else ""
            text = text or ". ".join(filter(None, [variable.label, variable.description]))
            yield {
                "name": name,
                "label": ". ".join(filter(None, [text, only])),
                "type": "Num" if variable.numeric else "Char",
                "values": _values(dataset, name, variable),
            }

    columns = {"name": left("Variable"), "label": left("Label and description"), "type": left("Type")}
    return [
        table(
            f"Variables of {' and '.join(f'{d.name}.xpt' for d in group)}",
            columns | {"values": left("Codes")},
            rows(group),
        )
        for group in groups
    ]


def _texts(analysis: Analysis) -> Iterable[tuple[str, str, str]]:
    for dataset in analyses.datasets(analysis).values():
        for name in (name for name, variable in dataset.variables.items() if not variable.numeric):
            yield from ((dataset.name, name, text) for text in dataset.frame[name].unique() if not text.isascii())


def transliterations(analysis: Analysis) -> Table:
    rows = (
        {"file": f"{file}.xpt", "name": name, "text": text, "ascii": to_ascii(text)}
        for file, name, text in _texts(analysis)
    )
    columns = {"file": left("File"), "name": left("Variable"), "text": left("As supplied"), "ascii": left("As written")}
    return table("Text respelled in ASCII for the transport files", columns, rows, empty="No text needed respelling.")
