"""Arms, and the other groups that head a table's columns. Results have their keys, and datasets their labels."""

from collections.abc import Iterable

import pandas as pd

from beanalysis.core.study import AnyStudy
from beanalysis.kinds.common.adam import equals, looked_up

# The two products that every study compares, and their usual treatment codes.
ACTIVE = ("test", "reference")
ACTIVE_CODES = {"test": "A", "reference": "B"}
ARM_LABELS = {
    "test": "Test",
    "reference": "Reference",
    "placebo": "Placebo",
    "vehicle": "Vehicle",
    "negative": "Negative control",
}
ALL = "all"
GROUP_LABELS = ARM_LABELS | {ALL: "All subjects", "TR": "Test, then reference", "RT": "Reference, then test"}
# Rows of a dataset by the key of their group, in the order of a table's columns.
Groups = dict[str, pd.DataFrame]


def treatments(study: AnyStudy, codes: pd.Series) -> pd.Series:
    """Treatment codes (EXTRT) as the labels of their arms. No code gives no label."""
    labels = {code: ARM_LABELS[arm] for arm, code in study.arms.items()}
    return codes.map(labels).astype(object).fillna("")


def treatment_codes(study: AnyStudy, labels: pd.Series) -> pd.Series:
    """The treatments of a dataset, such as TRTA, as the study's codes (EXTRT)."""
    return looked_up(labels, pd.Series({ARM_LABELS[arm]: code for arm, code in study.arms.items()}))


def by_arm(rows: pd.DataFrame, arms: Iterable[str], column: str = "TRTA") -> Groups:
    """Every arm is there, if only with no rows."""
    return {arm: rows[equals(rows[column], ARM_LABELS[arm])] for arm in arms}
