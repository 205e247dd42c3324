"""What the readers of cells share: how a file writes its numbers and dates, and the fault of one cell."""

from dataclasses import dataclass
from datetime import date

# Ends a remedy.
OR_MAP = "or map it under `values` in the study file"


class BadCell(Exception):
    """`kept` is the value that stands, where the fault is only a warning."""

    def __init__(self, message: str, remedy: str, kept: str | None = None) -> None:
        self.message, self.remedy, self.kept = message, remedy, kept


@dataclass(frozen=True)
class Conventions:
    """How one file writes its numbers and dates. An empty setting has not been settled."""

    latest: date
    decimal: str = ""
    date_order: str = ""
    sas: bool = False
    workbook: bool = False
    # Whether the study file gives the decimal mark.
    stated: bool = False
    # Whether the file is a workbook that counts its days from 1904.
    from_1904: bool = False
