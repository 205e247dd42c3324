"""Results that were filed with an earlier release, beside those that the present rules give."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from beanalysis.core.characters import printable
from beanalysis.core.criteria import Criterion
from beanalysis.core.exhibits import Column, Row, Table, left
from beanalysis.core.formats import NONE, OUTCOMES, fixed, number_of, plain
from beanalysis.core.results import Result, Value
from beanalysis.core.stored import StoredResults
from beanalysis.kinds.common.kind import AnyAnalysis
from beanalysis.kinds.common.tables.addendum import WORDS
from beanalysis.kinds.common.tables.conclusion import estimate, evidence, outcome, with_role

_DIGITS = 4


@dataclass(frozen=True)
class Correction:
    filed: StoredResults
    # The headline keys whose values differ, and the number of other results that do.
    differing: tuple[str, ...]
    other_differences: int
    # A line for each input file that is not as it was filed. None if the filed package does not say.
    changed_files: tuple[str, ...] | None


def outcomes(correction: Correction, filed: Sequence[Criterion], corrected: AnyAnalysis) -> Table:
    """`filed` are the criteria whose numbers the filed results hold."""

    def as_filed(key: str) -> str:
        stored = correction.filed.outcome(key)
        return OUTCOMES[stored] if stored else NONE

    numbers = {criterion.key: _numbers(criterion) for criterion in filed}
    rows: list[Row] = [{"row": "Conclusion", "filed": as_filed("verdict"), "outcome": OUTCOMES[corrected.verdict]}]
    for criterion in sorted(corrected.criteria, key=lambda criterion: not criterion.deciding):
        rows.append(
            {
                "row": with_role(criterion.label, criterion.deciding),
                "filed_result": numbers.get(criterion.key, NONE),
                "filed": as_filed(criterion.key),
                "result": _numbers(criterion),
                "outcome": outcome(criterion),
            }
        )
    columns = (
        left("row", "Criterion"),
        Column("filed_result", "Result", span="Filed"),
        Column("filed", "Outcome", span="Filed"),
        Column("result", "Result", span="Corrected"),
        Column("outcome", "Outcome", span="Corrected"),
    )
    return WORDS.shell("correction.outcomes", columns).fill(rows)


def _numbers(criterion: Criterion) -> str:
    if criterion.scale == "p":
        return evidence(criterion)
    return "\n".join(text for text in (estimate(criterion), evidence(criterion)) if text != NONE) or NONE


def _as_filed(value: Value, now: Result | None) -> str:
    """To the digits of the corrected result."""
    if value is None:
        return NONE
    if isinstance(value, float):
        return fixed(value, _DIGITS if now is None or now.digits is None else now.digits)
    if isinstance(value, list):
        return ", ".join(value) or "none"
    return OUTCOMES[value].lower() if value in OUTCOMES else plain(value)


def differences(correction: Correction, corrected: AnyAnalysis) -> Table:
    results = {key: result for key, (result, _) in corrected.results.rows().items()}
    rows = [
        {
            "key": printable(key),
            "filed": printable(_as_filed(correction.filed.values.get(key), results.get(key))),
            "now": results[key].text if key in results else NONE,
        }
        for key in correction.differing
    ]
    columns = left("key", "Result"), left("filed", "Filed"), left("now", "Corrected")
    table = WORDS.shell("correction.differences", columns).fill(rows)
    others = correction.other_differences
    if not others:
        return table
    more = WORDS.say("correction.differences.others", results=number_of(others, "other result"))
    return replace(table, empty=f"{table.empty} {more}").noting(more)


def cause(correction: Correction) -> str:
    """What may account for the differences."""
    if correction.changed_files is None:
        return WORDS.say("correction.unknown")
    if not correction.changed_files:
        return WORDS.say("correction.same_files")
    return WORDS.say("correction.changed_files", files=printable("; ".join(correction.changed_files)))
