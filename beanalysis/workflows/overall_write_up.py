"""The overall conclusion's sentences on each study, from what its results.json holds."""

import math
from collections.abc import Iterator, Sequence

from beanalysis.core.criteria import PRECEDENCE, Criterion
from beanalysis.core.exhibits import Passage
from beanalysis.core.formats import number_of, plain, series, uncapitalized
from beanalysis.core.guidance import Guidance
from beanalysis.core.stored import StoredResults
from beanalysis.core.wording import Wording
from beanalysis.kinds.common.arms import ACTIVE
from beanalysis.kinds.common.write_up.estimates import estimate_of, name_of, named_once, value_of
from beanalysis.kinds.common.write_up.outcomes import Draft
from beanalysis.kinds.dissolution.product import at_other_strength, recommended_strength
from beanalysis.kinds.dissolution.rules import F2_LIMIT
from beanalysis.kinds.irritation.rules import IrritationRules
from beanalysis.kinds.known import KINDS
from beanalysis.workflows.stored_criteria import irritation_bounds, stored_criteria, stored_number

WORDS = Wording("overall")
_MOST_NAMED = 4


def studies_told(guidance: Guidance, studies: Sequence[StoredResults]) -> Passage:
    """A paragraph for each study, in the guidance's order of their kinds."""
    draft, kinds = Draft(), [*guidance.studies, *(each.study.kind for each in studies)]
    for results in sorted(studies, key=lambda each: kinds.index(each.study.kind)):
        primary = [criterion for criterion in stored_criteria(guidance, results) if criterion.deciding]
        draft.paragraph()
        draft.add_fixed(_verdict(results, results.study.kind, str(results.outcome("verdict"))))
        if at_other_strength(guidance, results):
            draft.add_fixed(WORDS.say("other_strength.brief", strength=results.study.strength))
        draft.add(*(estimate_of(criterion) for criterion in named_once(primary) if criterion.scale != "f2"))
        draft.add(*_irritation(guidance, results, primary), *_factors(primary))
        draft.add_fixed(*_not_met(primary))
        if waiver := results.outcome("waiver"):
            draft.add_fixed(WORDS.say(f"waiver.{waiver}", id=results.study.id))
    return draft.passage()


def _name(kind: str) -> str:
    return uncapitalized(KINDS[kind].title) if kind in KINDS else WORDS.say("unknown_kind")


def _verdict(results: StoredResults, kind: str, verdict: str) -> str:
    return WORDS.say(f"verdict.{verdict}", study=_name(kind), id=results.study.id)


def _not_met(criteria: Sequence[Criterion]) -> Iterator[str]:
    for outcome in PRECEDENCE[:-1]:
        names = [name_of(criterion) for criterion in criteria if criterion.outcome == outcome]
        if len(names) > _MOST_NAMED:
            names[_MOST_NAMED - 1 :] = [WORDS.say("criteria.others", count=len(names) - _MOST_NAMED + 1)]
        if names:
            yield WORDS.say(f"criteria.{outcome}.{'one' if len(names) == 1 else 'several'}", names=series(names))


def _irritation(guidance: Guidance, results: StoredResults, primary: Sequence[Criterion]) -> Iterator[str]:
    rules = guidance.studies.get(results.study.kind)
    if not isinstance(rules, IrritationRules):
        return
    if not any(criterion.scale == "bound" for criterion in primary):
        bounds = [told for told in map(estimate_of, irritation_bounds(rules, results).values()) if told]
        yield from bounds
        if bounds:
            yield WORDS.say("irritation.unknown_rule")
    for key, affected, population in (
        ("high", "irritation.{}.subjects_high", "ppirr"),
        ("potential", "sensitization.{}.potential", "ppsen"),
    ):
        counts = {arm: stored_number(results, affected.format(arm)) for arm in ACTIVE}
        counts |= {f"{arm}_n": stored_number(results, f"n.{population}.{arm}") for arm in ACTIVE}
        if all(map(math.isfinite, counts.values())) and counts["test_n"] and counts["reference_n"]:
            texts = {name: plain(count) if count else "none" for name, count in counts.items()}
            yield WORDS.say(f"irritation.{key}", score=rules.high_score, **texts)


def _factors(primary: Sequence[Criterion]) -> Iterator[str]:
    factors = [criterion for criterion in primary if criterion.scale == "f2" and value_of(criterion)]
    factors.sort(key=lambda criterion: criterion.interval.estimate)
    if len(factors) <= 2:
        yield from map(estimate_of, factors)
    else:
        low, high = (criterion.statistics["estimate"].text for criterion in (factors[0], factors[-1]))
        yield WORDS.say("factors.range", count=len(factors), low=low, high=high)
        if limits := [criterion for criterion in factors if math.isfinite(criterion.interval.lower)]:
            lowest = min(limits, key=lambda criterion: criterion.interval.lower).statistics["lower"].text
            yield WORDS.say("factors.bootstrap", comparisons=number_of(len(limits), "comparison"), lowest=lowest)
    # Only a signed review lets a value below the limit meet the criterion.
    low_values = [each for each in factors if _judged(each) < F2_LIMIT]
    if signed := sum(criterion.outcome == "met" for criterion in low_values):
        yield WORDS.say("factors.signed", comparisons=number_of(signed, "comparison"), limit=F2_LIMIT)


def _judged(factor: Criterion) -> float:
    return factor.interval.lower if math.isfinite(factor.interval.lower) else factor.interval.estimate


def outstanding_in(guidance: Guidance, results: StoredResults) -> Iterator[str]:
    about = results.study
    for kind in KINDS:
        if not (verdict := results.verdict_on(kind)):
            continue
        if at_other_strength(guidance, results):
            strengths = {"strength": about.strength, "recommended": recommended_strength(guidance)}
            yield WORDS.say("other_strength.told", study=_name(kind), id=about.id, **strengths)
        if verdict != "met":
            yield _verdict(results, kind, verdict)
    if (waiver := results.outcome("waiver")) and waiver != "met":
        yield WORDS.say(f"waiver.{waiver}", id=about.id)
