"""The conclusion of any study: its criteria as a table, and the reasons for the verdict."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from beanalysis.core.cautions import in_brief
from beanalysis.core.criteria import Criterion
from beanalysis.core.exhibits import INDENT, Bullets, Cells, Column, Row, Table, left
from beanalysis.core.formats import NONE, OUTCOMES, fixed, joined, sentence, uncapitalized
from beanalysis.core.wording import COMMON
from beanalysis.kinds.common.kind import AnyJudgment

_MOST_REASONS = 4
# The characters in a line of text, and the lines that the conclusion has beyond its fixed parts.
_LINE_LENGTH, _ROOM = 88, 21
COLUMNS = (
    left("label", "Criterion"),
    Column("n", "Population, N"),
    Column("estimate", "Estimate"),
    Column("evidence", "Interval or p"),
    Column("limit", "Limit"),
    Column("outcome", "Outcome"),
)


def estimate(criterion: Criterion) -> str:
    statistics = criterion.statistics
    if criterion.scale == "none":
        return NONE
    if criterion.scale == "count":
        return statistics["n"].text
    if criterion.scale == "shares":
        arms = zip("TR", (statistics["percent1"], statistics["percent2"]), criterion.n, strict=True)
        return "\n".join(f"{arm} {percent.text}%" for arm, percent, size in arms if size) or NONE
    return statistics["estimate"].text


def evidence(criterion: Criterion) -> str:
    """What is held against the limit."""
    statistics, interval, scale = criterion.statistics, criterion.interval, criterion.scale
    if scale == "p" and not math.isnan(criterion.p):
        p = statistics["p"].text
        return f"p < {p[1:]}" if p.startswith("<") else f"p = {p}"
    if scale == "bound" and interval.known:
        return f"Upper {statistics['upper'].text}"
    if scale == "f2" and math.isfinite(interval.lower):
        return f"Lower {statistics['lower'].text}"
    if scale in ("ratio", "difference", "percent") and interval.known:
        return f"{statistics['lower'].text} to {statistics['upper'].text}" if interval.bounded else "Unbounded"
    return NONE


def _limits(criterion: Criterion) -> list[str]:
    return [fixed(end, 2) if round(end, 2) == end else f"{end:g}" for end in criterion.limits]


def limit(criterion: Criterion) -> str:
    low, high = _limits(criterion)
    least = f"≥ {criterion.limits[0]:g}"
    forms = {"p": f"p < {high}", "bound": f"≤ {high}", "f2": least, "count": least, "shares": "T ≤ R", "none": NONE}
    return forms.get(criterion.scale, f"{low} to {high}")


def outcome(criterion: Criterion) -> str:
    said = OUTCOMES[criterion.outcome]
    return f"{said} (signed)" if criterion.signature else said


def with_role(label: str, deciding: bool) -> str:
    return label if deciding else f"{label} (supportive)"


def cells(criterion: Criterion) -> Cells:
    return {
        "label": criterion.label,
        "n": joined(criterion.population, "/".join(map(str, criterion.n))) or NONE,
        "estimate": estimate(criterion),
        "evidence": evidence(criterion),
        "limit": limit(criterion),
        "outcome": outcome(criterion),
        "item": criterion.item or NONE,
    }


def _by_role(criteria: Sequence[Criterion]) -> Iterator[Row]:
    """Headings are needed only where some criteria decide and some do not."""
    for deciding, heading in ((True, "Primary"), (False, "Supportive")):
        group = [criterion for criterion in criteria if criterion.deciding == deciding]
        if 0 < len(group) < len(criteria):
            yield heading
        yield from map(cells, group)


def _by_endpoint(criteria: Sequence[Criterion]) -> Iterator[Row]:
    """Each endpoint is named once, so that a study that fails everything still fits the page."""
    groups: dict[str, list[Criterion]] = {}
    for criterion in sorted(criteria, key=lambda criterion: not criterion.deciding):
        groups.setdefault(with_role(criterion.endpoint or "Populations", criterion.deciding), []).append(criterion)
    for heading, group in groups.items():
        yield heading
        for criterion in group:
            label = sentence(criterion.label.removeprefix(f"{criterion.endpoint}: "))
            yield cells(criterion) | {"label": INDENT + label}


def criteria_table(judgment: AnyJudgment, *notes: str) -> Table:
    criteria = judgment.criteria
    columns = [*COLUMNS, Column("item", "Item")]
    if not any(criterion.scale == "p" for criterion in criteria):
        columns = [replace(each, header="Interval") if each.key == "evidence" else each for each in columns]
    shell = COMMON.shell("criteria", columns).noting(joined(*notes, COMMON.say("criteria.item")))
    by_endpoint = any(criterion.endpoint for criterion in criteria)
    return shell.fill(_by_endpoint(criteria) if by_endpoint else _by_role(criteria))


def _beside_its_limit(criterion: Criterion) -> str:
    number, (low, high) = evidence(criterion), _limits(criterion)
    if criterion.scale == "f2" and number == NONE:
        return estimate(criterion)
    if criterion.scale in ("f2", "p") or not _has_digits(number):
        return number
    ends = {name: result.text for name, result in criterion.statistics.items()}
    unit, form = "%" if criterion.scale == "percent" else "", "bound" if criterion.scale == "bound" else "interval"
    return COMMON.say(f"finding.number.{form}", low=low, high=high, unit=unit, **ends)


def _finding(criterion: Criterion) -> str:
    """A criterion's outcome in a sentence, with the number that it rests on."""
    number = _beside_its_limit(criterion)
    # A reason that has numbers of its own needs no more.
    quotable = criterion.outcome != "not_assessable" and _has_digits(number) and not _has_digits(criterion.reason)
    blanks = {
        "label": sentence(with_role(criterion.label, criterion.deciding)),
        "number": f" ({uncapitalized(number)})" if quotable else "",
        "reason": criterion.reason,
    }
    if criterion.signature:
        judged = OUTCOMES[criterion.outcome].lower()
        return COMMON.say("finding.signed", judged=judged, signature=criterion.signature, **blanks)
    return COMMON.say(f"finding.{criterion.outcome}", **blanks)


def _has_digits(text: str) -> bool:
    return any(map(str.isdigit, text))


def _simply_met(criterion: Criterion) -> bool:
    return criterion.outcome == "met" and not criterion.signature


def reasons(judgment: AnyJudgment) -> Bullets:
    """Why the verdict is not `met`, and every review that a signature resolved."""
    if judgment.study.status == "dry run":
        return Bullets([COMMON.say("finding.dry_run")], fixed=True)
    told = [criterion for criterion in judgment.criteria if criterion.deciding and not _simply_met(criterion)]
    told.sort(key=lambda criterion: criterion.outcome != judgment.verdict)
    items = [_finding(criterion) for criterion in told]
    if len(items) > _MOST_REASONS:
        kept = items[: _MOST_REASONS - 1]
        items = [*kept, COMMON.say("finding.more", count=len(items) - len(kept))]
    return Bullets(items, fixed=True)


def is_crowded(judgment: AnyJudgment) -> bool:
    """Whether the conclusion's one page may have no room for the plot of intervals. Heights are in lines of text."""
    texts = [*reasons(judgment).items, in_brief(caution for caution in judgment.cautions if not caution.topic.routine)]
    text_lines = sum(math.ceil(len(text) / _LINE_LENGTH) for text in texts)
    table_lines = 1.2 * len(criteria_table(judgment).rows)
    plot_lines = 1.5 * sum(criterion.interval.known and criterion.scale != "p" for criterion in judgment.criteria)
    return text_lines + table_lines + plot_lines > _ROOM


def findings(judgment: AnyJudgment, *parts: str) -> Bullets:
    """Why each criterion whose key has one of `parts` was not simply met."""
    if judgment.study.status == "dry run":
        return Bullets([])
    chosen = [criterion for criterion in judgment.criteria if set(parts) & set(criterion.key.split("."))]
    return Bullets([_finding(criterion) for criterion in chosen if not _simply_met(criterion)], fixed=True)


def cautions(judgment: AnyJudgment) -> Bullets:
    return Bullets([sentence(caution.told) for caution in judgment.cautions], fixed=True)


def second_analyses(judgment: AnyJudgment) -> Bullets:
    return Bullets([sentence(analysis.told) for analysis in judgment.second_analyses], fixed=True)
