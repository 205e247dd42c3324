"""Checks of dissolution profiles."""

import re
from collections.abc import Iterator

from beanalysis.errors import Problem
from beanalysis.guidances.patches import Dissolution
from beanalysis.inputs.links import Tables
from beanalysis.inputs.study import Study, flag_rows


def _squeezed(text: str) -> str:
    return text.casefold().replace(" ", "").replace(",", ".")


def check(study: Study, tables: Tables) -> Iterator[Problem]:
    rules: Dissolution = study.rules
    frame = tables["profiles"]
    # A medium or strength spelled in two ways would make two profiles of one.
    media = {_squeezed(name): name for name in (*sorted(frame["medium"].unique(), reverse=True), *rules.media)}
    unit = rf"(\.0*)?({re.escape(_squeezed(rules.strength_unit))}r?|mg)?$"
    strengths = {
        text: re.sub(rf"^(\d+(?:\.\d*[1-9])?){unit}", r"\1", _squeezed(text)) for text in frame["strength"].unique()
    }
    before = frame.duplicated(list(key := study.layouts["profiles"].key), keep=False)
    frame = tables["profiles"] = frame.assign(
        medium=frame["medium"].map(lambda name: media[_squeezed(name)]).astype(object),
        strength=frame["strength"].map(strengths).astype(object),
    )
    again = frame[frame.duplicated(list(key), keep=False) & ~before]
    yield from flag_rows(again, "a sample is there twice", "Keep one row of each.", *key)
    outside = frame[(frame["released"] > 100) | (frame["released"] < 0)]
    message = "the release is outside 0 to 100% (the first such row of each profile)"
    yield from flag_rows(
        outside.drop_duplicates(["EXTRT", "strength", "medium"]),
        message,
        "Query it.",
        "medium",
        "strength",
        "unit",
        "released",
        warning=True,
    )
    highest = frame.groupby(["EXTRT", "strength", "medium"])["released"].transform("max")
    low, remedy = (
        frame[(highest <= 1.5) & (highest > 0) & (frame["released"] == highest)],
        "Give it in percent of the label.",
    )
    # As fractions, any two profiles would pass f2. One such profile among others may be real.
    yield from flag_rows(low, "released looks like a fraction", remedy, "released", warning=bool(highest.max() > 1.5))
