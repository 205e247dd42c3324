"""Any criterion's name and numbers, for a sentence of the addendum or the overall conclusion."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace

from beanalysis.core.criteria import Criterion
from beanalysis.core.formats import uncapitalized
from beanalysis.core.wording import Wording, entries

WORDS = Wording("estimates")


def name_of(criterion: Criterion) -> str:
    """A label such as "Cure: test over placebo" reads as "cure (test over placebo)". Cmax keeps its capital."""
    label = criterion.label if criterion.label in entries("abbreviations") else uncapitalized(criterion.label)
    what, _, how = label.partition(": ")
    return f"{what} ({how})" if how else what


def named_once(criteria: Iterable[Criterion]) -> Iterator[Criterion]:
    """For one paragraph, in which only the first of an endpoint's criteria needs its name."""
    last = ""
    for criterion in criteria:
        repeated = bool(last) and criterion.endpoint == last
        yield replace(criterion, label=criterion.label.removeprefix(f"{last}: ")) if repeated else criterion
        last = criterion.endpoint


def measure_of(criterion: Criterion) -> str:
    """What its numbers are of, such as "the ratio of geometric means"."""
    return WORDS.say(f"measure.{criterion.scale}")


def value_of(criterion: Criterion) -> str:
    """Such as "0.9814 (90% confidence interval 0.9136 to 1.0536)". It is empty if there are no numbers."""
    scale, interval = criterion.scale, criterion.interval
    texts = {name: result.text for name, result in criterion.statistics.items()}
    if scale == "none":
        return ""
    if scale == "count":
        return texts["n"]
    if scale == "shares":
        return WORDS.say("value.shares", **texts) if all(criterion.n) else ""
    if scale == "p":
        return "" if math.isnan(criterion.p) else texts["p"].replace("<", WORDS.say("value.below") + " ")
    if not math.isfinite(interval.estimate):
        return ""
    if scale == "f2":
        return WORDS.say("value.f2", **texts) if math.isfinite(interval.lower) else texts["estimate"]
    if not interval.known:
        return texts["estimate"]
    if scale == "bound":
        return WORDS.say("value.bound", **texts)
    unit = "%" if scale == "percent" else ""
    return WORDS.say("value.interval" if interval.bounded else "value.unbounded", unit=unit, **texts)


def estimate_of(criterion: Criterion, when: str = "") -> str:
    """A whole sentence, or none if there are no numbers. `when` says in which analysis."""
    if not (value := value_of(criterion)):
        return ""
    return WORDS.say(
        "estimate", name=name_of(criterion), measure=measure_of(criterion), value=f"{value} {when}".strip()
    )
