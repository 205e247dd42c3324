"""Rows of descriptive statistics, one column for each group."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence, Sized
from typing import Any

import numpy as np

from beanalysis.inputs.schema import ARM_LABELS
from beanalysis.tables.format import NONE, fixed, share
from beanalysis.tables.model import INDENT, Cells, Column

ALL = "all"
GROUP_LABELS = ARM_LABELS | {ALL: "All subjects", "TR": "Test, then reference", "RT": "Reference, then test"}


def group_columns(groups: Mapping[str, Sized]) -> dict[str, Column]:
    return {key: Column(f"{GROUP_LABELS[key]}\n(N = {len(members)})") for key, members in groups.items()}


def present(values: Sequence[float]) -> list[float]:
    return [value for value in values if not math.isnan(value)]


def mean(values: Sequence[float]) -> float:
    return float(np.mean(found)) if (found := present(values)) else math.nan


def sd(values: Sequence[float]) -> float:
    return float(np.std(found, ddof=1)) if len(found := present(values)) > 1 else math.nan


def mean_sd(values: Sequence[float], digits: int = 1) -> str:
    return f"{fixed(mean(values), digits)} ({fixed(sd(values), digits)})" if present(values) else NONE


def median_range(values: Sequence[float], digits: int = 1) -> str:
    if not (found := present(values)):
        return NONE
    ends = 0 if all(float(value).is_integer() for value in found) else digits
    return f"{fixed(float(np.median(found)), digits)} ({fixed(min(found), ends)} to {fixed(max(found), ends)})"


def described(label: str, groups: Mapping[str, Sequence[float]], digits: int = 1) -> Iterator[Cells]:
    yield label
    if any(len(present(values)) < len(values) for values in groups.values()):
        yield {"row": f"{INDENT}n"} | {key: str(len(present(values))) for key, values in groups.items()}
    yield {"row": f"{INDENT}Mean (SD)"} | {key: mean_sd(values, digits) for key, values in groups.items()}
    yield {"row": f"{INDENT}Median (range)"} | {key: median_range(values, digits) for key, values in groups.items()}


def counted(label: str, groups: Mapping[str, Sequence[str]], codes: Mapping[str, str]) -> Iterator[Cells]:
    """n (%) of each value that occurs, in the order of `codes`. Every subject is counted, if only as missing."""
    yield f"{label}, n (%)"
    counts = {key: Counter(values) for key, values in groups.items()}
    seen = {value for count in counts.values() for value in count}
    for code in dict.fromkeys([*codes, *sorted(seen - {""}), ""]):
        if code in seen:
            name = codes.get(code, code) or "Missing"
            yield {"row": INDENT + name} | {key: share(counts[key][code], len(groups[key])) for key in groups}


def how_many(label: str, groups: Mapping[str, Sequence[Any]], test: Any) -> dict[str, str]:
    return {"row": label} | {key: share(sum(map(bool, map(test, rows))), len(rows)) for key, rows in groups.items()}
