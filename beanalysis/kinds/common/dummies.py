"""Dummy treatment codes, for a blinded review or a dry run. The study's identifier is their seed."""

from collections.abc import Iterable, Mapping

import pandas as pd

from beanalysis.core.study import AnyStudy
from beanalysis.core.tidy import Tables, texts
from beanalysis.reading.masking import scrambled


def shuffled(study: AnyStudy, items: Iterable[str], *salt: str) -> list[str]:
    return sorted(set(items), key=lambda item: scrambled(study.spec.id, *salt, item))


def dummy_codes(rows: pd.DataFrame, dummies: Mapping[tuple[str, str], str]) -> pd.Series:
    """Each row's dummy code, found by its subject and masked code; "" if it has none."""
    masked = zip(texts(rows, "SUBJID"), texts(rows, "EXTRT"), strict=True)
    return pd.Series([dummies.get(pair, "") for pair in masked], rows.index, dtype=object)


def marked_as_dummies(tables: Tables) -> Tables:
    """So that no message quotes a dummy code as if the file held it."""
    return {name: rows.assign(_dummy=True) if "EXTRT" in rows else rows for name, rows in tables.items()}
