"""What each transport file, variable and code means."""

from collections.abc import Iterator, Sequence

from beanalysis.core.characters import to_ascii
from beanalysis.core.dataset import Dataset, Submission
from beanalysis.core.exhibits import Column, Row, Table, left
from beanalysis.core.formats import joined
from beanalysis.core.variables import Variable
from beanalysis.core.wording import COMMON

_FORMS = {"date": "YYYY-MM-DD", "partial_date": "YYYY-MM-DD; may be partial", "datetime": "YYYY-MM-DDThh:mm"}
_MOST_UNLABELLED = 30


def files(submission: Submission) -> Table:
    columns = (
        left("file", "File"),
        left("label", "Content"),
        Column("rows", "Rows", "right"),
        Column("variables", "Variables", "right"),
    )
    rows = [
        {
            "file": f"{name}.xpt",
            "label": each.label,
            "rows": str(len(each.frame)),
            "variables": str(len(each.variables)),
        }
        for name, each in submission.items()
    ]
    return COMMON.shell("datasets", columns).fill(rows)


def _allowed_values(dataset: Dataset, name: str) -> str:
    variable = dataset.variables[name]
    if variable.codes:
        listed = [f"{code} = {label}" for code, label in variable.codes.items()]
        unlabelled = [] if variable.numeric else sorted(set(dataset.frame[name].unique()) - {"", *variable.codes})
        return "; ".join([*listed, *(f"{code} (no label supplied)" for code in unlabelled[:_MOST_UNLABELLED])])
    if variable.min is None:
        return _FORMS.get(variable.type, "")
    return f"{variable.min:g} or more" if variable.max is None else f"{variable.min:g} to {variable.max:g}"


def _meaning(variable: Variable) -> str:
    """The label and the description, unless the description repeats the label."""
    if variable.label.lower() in variable.description.lower():
        return variable.description
    return joined(variable.label, variable.description, by=". ")


def _variable_rows(twins: Sequence[Dataset]) -> Iterator[Row]:
    holder = {name: dataset for dataset in twins for name in dataset.variables}
    for name, dataset in holder.items():
        variable = dataset.variables[name]
        in_all = all(name in twin.variables for twin in twins)
        yield {
            "name": name,
            "meaning": _meaning(variable) if in_all else f"{_meaning(variable)}. Only in {dataset.name}.xpt",
            "type": "Num" if variable.numeric else "Char",
            "values": _allowed_values(dataset, name),
        }


def variables(submission: Submission) -> list[Table]:
    """One table for each dataset. A dataset with LOCF shares the table of its twin, which comes just before it."""
    groups: list[list[Dataset]] = []
    for dataset in submission.values():
        if groups and dataset.name.endswith("locf"):
            groups[-1].append(dataset)
        else:
            groups.append([dataset])
    columns = (
        left("name", "Variable"),
        left("meaning", "Label and description"),
        left("type", "Type"),
        left("values", "Codes"),
    )
    tables = []
    for twins in groups:
        names = " and ".join(f"{dataset.name}.xpt" for dataset in twins)
        tables.append(COMMON.shell("variables", columns, files=names).fill(_variable_rows(twins)))
    return tables


def transliterations(submission: Submission) -> Table:
    rows = []
    for dataset in submission.values():
        for name in (name for name, variable in dataset.variables.items() if not variable.numeric):
            for text in dataset.frame[name].unique():
                if not text.isascii():
                    rows.append({"file": f"{dataset.name}.xpt", "name": name, "text": text, "ascii": to_ascii(text)})
    columns = left("file", "File"), left("name", "Variable"), left("text", "As supplied"), left("ascii", "As written")
    return COMMON.shell("transliterations", columns).fill(rows)
