"""Expected results against observed ones."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from beanalysis.characters import printable
from beanalysis.inputs.expected import Case
from beanalysis.tables.model import Column, Table, left, table

_ABSENT = object()


@dataclass(frozen=True)
class Run:
    case: Case
    observed: Mapping[str, Any]
    # Why the study could not be analyzed, if it could not.
    refusal: str = ""

    @property
    def failed(self) -> list[str]:
        return [key for key, wanted in self.case.expected.items() if not wanted.agrees(self.observed.get(key, _ABSENT))]


def _text(value: object) -> str:
    if isinstance(value, list):
        return printable(" ".join(sorted(value))) or "(none)"
    if isinstance(value, float):
        return f"{value:.10g}"
    return "(absent)" if value is _ABSENT else "(no value)" if value is None else printable(str(value))


def _origins(runs: Sequence[Run]) -> dict[str, str]:
    texts = dict.fromkeys(each.origin for run in runs for each in run.case.expected.values())
    return {text: str(number) for number, text in enumerate(texts, 1)}


def origins(runs: Sequence[Run]) -> Table:
    rows = ({"number": number, "text": text} for text, number in _origins(runs).items())
    return table("Origins of the expected values", {"number": "Origin", "text": left("How they were found")}, rows)


def summary(runs: Sequence[Run]) -> Table:
    rows = (
        {"name": run.case.name, "values": str(len(run.case.expected)), "failed": str(len(run.failed))}
        | {"outcome": "Not met" if run.failed else "Met", "hash": run.case.sha256[:16]}
        for run in runs
    )
    columns: dict[str, Column | str] = {"name": left("Case"), "values": "Values", "failed": "Differing"}
    notes = (
        f"{run.case.name} was refused: {printable(' '.join(run.refusal.split())[:400])}" for run in runs if run.refusal
    )
    return table(
        "Cases", columns | {"outcome": "Outcome", "hash": left("SHA-256 of expected.json, begins")}, rows, *notes
    )


def values(runs: Sequence[Run], only_failed: bool = False) -> Table:
    numbers = _origins(runs)
    rows = [
        (
            *(run.case.name, printable(key), _text(wanted.value), _text(run.observed.get(key, _ABSENT))),
            *(
                "" if wanted.tol is None else f"{wanted.tol:.2g}",
                "NO" if key in failed else "yes",
                numbers[wanted.origin],
            ),
        )
        for run, failed in ((run, set(run.failed)) for run in runs)
        for key, wanted in run.case.expected.items()
        if key in failed or not only_failed
    ]
    columns = tuple(map(left, ("Case", "Key", "Expected", "Observed", "Within", "Agrees", "Origin")))
    title = "Values that differ" if only_failed else "Every value, expected and observed"
    return Table(title, columns, rows, empty="No value differs.", keys=2, landscape=True, listing=True)
