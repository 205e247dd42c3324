"""Long listings, which print the rows of a dataset."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import pandas as pd

from beanalysis.core.dataset import Dataset
from beanalysis.core.exhibits import Column, Table
from beanalysis.core.formats import fixed, plain, significant
from beanalysis.core.wording import COMMON

_LONGEST_NUMBER, _MOST_DECIMALS = 12, 4
_SUBJECT_COLUMNS = ("SUBJID", "Subject")


def _as_supplied(value: float) -> str:
    """In full, except that a computed fraction is cut short."""
    return significant(value, 6) if len(plain(value)) > _LONGEST_NUMBER else plain(value)


def _numbers(values: pd.Series) -> list[str]:
    """Decimal points line up, unless that would take many zeros."""
    texts = {value: _as_supplied(value) for value in values.dropna().unique().tolist()}
    decimals = max((len(text.partition(".")[2]) for text in texts.values()), default=0)
    if 0 < decimals <= _MOST_DECIMALS and not any("e" in text for text in texts.values()):
        texts = {value: fixed(value, decimals).replace("−", "-") for value in texts}
    return [texts.get(value, "") for value in values.tolist()]


def listing(title: str, rows: pd.DataFrame, headers: Mapping[str, str], keys: int) -> Table:
    """The columns of `rows` that `headers` names. The first `keys` of them are repeated in every panel."""
    columns, cells = [], []
    for name, header in headers.items():
        numeric = pd.api.types.is_float_dtype(rows[name])
        columns.append(Column(name, header, "right" if numeric else "left"))
        cells.append(_numbers(rows[name]) if numeric else rows[name].fillna("").tolist())
    subject = next((name for name in headers if name in _SUBJECT_COLUMNS), "")
    listed = list(zip(*cells, strict=True))
    return Table(title, tuple(columns), listed, keys=keys, landscape=True, listing=True, subject=subject)


def dataset_listing(title: str, dataset: Dataset, columns: Sequence[str], keys: int, number: str) -> Table:
    """One of the guidance's own tables, under the guidance's `number` for it."""
    table = listing(title, dataset.frame, {name: name for name in columns}, keys)
    return replace(table, number=number).noting(COMMON.say("dataset_listing.source", name=dataset.name))
