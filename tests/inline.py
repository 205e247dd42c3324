"""Small tables, written inline, as a test's input or as what a dataset should hold.

The first line names the columns. Cells are parted by spaces, a dot is an empty cell, and a cell that holds a space is
in double quotes.
"""

import re
import shlex
from typing import NamedTuple

import pandas as pd

from beanalysis.core.formats import plain

DATE = re.compile(r"\d{4}-\d\d-\d\d")
NUMBER = re.compile(r"-?\d+(\.\d+)?|inf")


class Inline(NamedTuple):
    given: pd.DataFrame
    expected: pd.DataFrame


def records(text, **constants):
    """The rows as text, such as an input file holds. Every row also has the `constants`."""
    header, *lines = [shlex.split(line) for line in text.strip().splitlines()]
    rows = []
    for line in lines:
        cells = ["" if cell == "." else cell for cell in line]
        rows.append(constants | dict(zip(header, cells, strict=True)))
    return rows


def _typed(texts):
    filled = texts[texts != ""].tolist()
    if filled and all(map(DATE.fullmatch, filled)):
        return pd.to_datetime(texts.mask(texts == ""))
    if filled and all(map(NUMBER.fullmatch, filled)):
        return texts.mask(texts == "").astype(float)
    return texts


def table(text, labels=()):
    """Columns of dates, numbers or text. `labels` stay text. The columns after a bar are those expected."""
    frame = pd.DataFrame(records(text), dtype=object)
    header = list(frame)
    for name in header:
        if name not in labels:
            frame[name] = _typed(frame[name])
    bar = header.index("|") if "|" in header else len(header)
    return Inline(frame[header[:bar]], frame[header[bar + 1 :]])


def assert_columns(dataset, expected):
    """The dataset has the columns of a frame that `table` gave."""
    assert not expected.empty
    pd.testing.assert_frame_equal(dataset[list(expected)].reset_index(drop=True), expected, check_dtype=False)


def assert_rows(dataset, text, figures=None):
    """The dataset's columns read as the text does. Numbers are exact, or compared to so many significant `figures`."""

    def spelled(value):
        if figures and isinstance(value, float):
            value = float(f"{value:.{figures}g}")
        return plain(value)

    expected = records(text)
    assert dataset[list(expected[0])].astype(object).map(spelled).to_dict("records") == expected
