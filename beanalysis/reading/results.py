"""A results.json that the product wrote earlier, as an input."""

from pathlib import Path
from typing import Literal

from pydantic import BaseModel, ValidationError

from beanalysis.core.errors import InputError, Problem
from beanalysis.core.results import Value
from beanalysis.core.stored import AboutStudy, StoredResults
from beanalysis.reading.files import CHECK_THE_PATH, read_bytes, sha256
from beanalysis.reading.sheet import Unreadable


class _Stored(BaseModel):
    format: Literal[1]
    study: AboutStudy
    values: dict[str, Value]


def read_results(path: Path, name: str) -> StoredResults:
    """`path` is the file or its package; `name` is what to call it."""
    try:
        content = read_bytes(path / "results.json" if path.is_dir() else path, CHECK_THE_PATH)
        stored = _Stored.model_validate_json(content)
    except Unreadable as fault:
        raise InputError(Problem(fault.message, "Name a package's folder, or its results.json.", name)) from None
    except ValidationError:
        raise InputError(Problem("this is not a study's results.json of format 1", "Render the study.", name)) from None
    return StoredResults(name, sha256(content), stored.study, stored.values)


def read_final_results(path: Path, name: str) -> StoredResults:
    """Results that may stand for their study in another report."""
    results = read_results(path, name)
    status = results.study.status
    if status not in ("draft", "locked") or results.outcome("verdict") is None:
        remedy = "Name those that `render` wrote."
        raise InputError(Problem("these results are not a study's own", remedy, name, value=status))
    return results
