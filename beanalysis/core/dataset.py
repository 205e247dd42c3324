"""A dataset as it is submitted: a frame with the definition of each of its variables."""

from collections.abc import Mapping
from dataclasses import dataclass

import pandas as pd

from beanalysis.core.variables import Variable


@dataclass(frozen=True)
class Dataset:
    name: str
    label: str
    frame: pd.DataFrame
    variables: Mapping[str, Variable]


# A study's transport files, by name.
Submission = Mapping[str, Dataset]
