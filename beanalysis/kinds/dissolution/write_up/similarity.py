"""The similarity factors, the verdict and the waiver."""

import math
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from beanalysis.core.criteria import Criterion
from beanalysis.core.exhibits import Passage
from beanalysis.core.formats import OUTCOMES, joined, number_of, sentence, series, uncapitalized
from beanalysis.core.results import Results
from beanalysis.kinds.common.robustness import changed_criteria
from beanalysis.kinds.common.write_up.outcomes import Draft, verdict_of_study
from beanalysis.kinds.dissolution import spec, waiver
from beanalysis.kinds.dissolution.names import comparison_label
from beanalysis.kinds.dissolution.rules import PLATEAU
from beanalysis.kinds.dissolution.spec import DissolutionAnalysis, lot_name
from beanalysis.kinds.dissolution.write_up.phrases import WORDS, ascending, span

_MOST_NAMED = 4


class _Named(NamedTuple):
    name: str
    results: Results


def _is_dry_run(analysis: DissolutionAnalysis) -> bool:
    return analysis.study.status == "dry run"


def conclusion(analysis: DissolutionAnalysis) -> str:
    if not _is_dry_run(analysis) and not analysis.data.comparisons:
        return WORDS.say("no_comparison")
    return verdict_of_study(analysis, WORDS.say("claim"))


def factors(analysis: DissolutionAnalysis) -> Iterator[str]:
    """The range of f2 against the reference, and then against the studied strength."""
    rules = analysis.study.rules
    for against in ("reference", "studied"):
        found = [
            _Named(uncapitalized(comparison_label(rules, pairs.iloc[0])), analysis.results["f2"][key])
            for key, pairs in analysis.data.comparisons.items()
            if key[-1] == against and pairs.F2.notna().any()
        ]
        found.sort(key=lambda each: each.results.number)
        if len(found) == 1:
            yield WORDS.say("factors.one", comparison=found[0].name, f2=found[0].results.text)
        elif found:
            low, high = found[0].results.text, found[-1].results.text
            compared = WORDS.say(f"factors.against.{against}", studied=rules.strength_name(rules.studied))
            key = "factors.equal" if low == high else "factors.several"
            yield WORDS.say(key, count=len(found), against=compared, low=low, high=high, comparison=found[0].name)
    if len(analysis.data.adf2) > len(analysis.data.comparisons):
        yield WORDS.say("factors.lots")


def _pairs(analysis: DissolutionAnalysis) -> Iterator[_Named]:
    """The conditions of each pair of profiles that has an f2."""
    for key, pairs in analysis.data.comparisons.items():
        whole = analysis.results["f2_conditions"][key]
        for _, pair in pairs[pairs.F2.notna()].iterrows():
            name = uncapitalized(comparison_label(analysis.study.rules, pair))
            if len(pairs) == 1:
                yield _Named(name, whole)
            else:
                lot, other = lot_name(pair.LOT), lot_name(pair.COMPLOT)
                yield _Named(
                    spec.WORDS.say("comparison.of_lots", comparison=name, lot=lot, other=other), whole[lot, other]
                )


def _counted(counts: str, noun: str) -> str:
    return f"1 {noun}" if counts == "1" else f"{counts} {noun}s"


def _conditions(analysis: DissolutionAnalysis) -> Iterator[str]:
    if not (pairs := [pair.results for pair in _pairs(analysis)]):
        return
    yield WORDS.say(
        "conditions.extent",
        what=WORDS.say("conditions.one" if len(pairs) == 1 else "conditions.several"),
        units=_counted(span(each["units"] for each in pairs), "unit"),
        times=_counted(span(each["times"] for each in pairs), "sampling time"),
    )
    # A CV has no value where units differ around a mean of 0, and is then beyond any that could be quoted.
    if any(each[cv].number > 0 and each[cv].result.stored is None for each in pairs for cv in ("first_cv", "later_cv")):
        return
    first, later = ascending(each["first_cv"] for each in pairs), ascending(each["later_cv"] for each in pairs)
    if later:
        yield WORDS.say("conditions.cv", first=first[-1].text, later=later[-1].text)
    else:
        yield WORDS.say("conditions.first_cv", first=first[-1].text)


def bootstrap(analysis: DissolutionAnalysis) -> str:
    limits = [_Named(pair.name, pair.results["lower"]) for pair in _pairs(analysis)]
    limits = [each for each in limits if each.results.result.stored is not None]
    limits.sort(key=lambda each: each.results.number)
    if not limits:
        return ""
    lowest = limits[0]
    if len(limits) == 1:
        return WORDS.say("bootstrap.one", comparison=lowest.name, limit=lowest.results.text)
    if len(limits) <= _MOST_NAMED:
        told = [WORDS.say("bootstrap.limit", limit=each.results.text, comparison=each.name) for each in limits]
        return WORDS.say("bootstrap.few", count=len(limits), limits="; ".join([*told[:-1], f"and {told[-1]}"]))
    low, high = lowest.results.text, limits[-1].results.text
    return WORDS.say("bootstrap.many", count=len(limits), low=low, high=high, comparison=lowest.name)


def tally(analysis: DissolutionAnalysis) -> str:
    """How many comparisons had each outcome."""
    compared = [criterion for criterion in analysis.criteria if criterion.scale == "f2"]
    if _is_dry_run(analysis) or not compared:
        return ""
    counts = Counter(f"signed_{each.outcome}" if each.signature else each.outcome for each in compared)
    if len(counts) == 1:
        key = {1: "tally.only", 2: "tally.both"}.get(len(compared), "tally.all")
        return WORDS.say(key, count=len(compared), outcome=WORDS.say(f"tally.{next(iter(counts))}"))
    outcomes = [f"{count} {WORDS.say(f'tally.{outcome}')}" for outcome, count in counts.most_common()]
    return WORDS.say("tally.mixed", count=len(compared), outcomes=series(outcomes))


def similarity(analysis: DissolutionAnalysis) -> Passage:
    draft = Draft()
    draft.paragraph(*factors(analysis), *_conditions(analysis), bootstrap(analysis))
    draft.paragraph()
    complete = [each for each in analysis.criteria if each.key in ("media", "schedule") and each.outcome == "met"]
    if complete:
        draft.add_fixed(sentence(", and ".join(each.reason for each in complete)) + ".")
    if outcomes := tally(analysis):
        draft.add_fixed(outcomes)
    return draft.passage()


def robustness(analysis: DissolutionAnalysis) -> Iterator[str]:
    """The study's one variant is the other rule for the last time of f2."""
    for variant in analysis.variants:
        if not (variant.choice and variant.criteria):
            continue
        results = analysis.results[variant.key]
        yield WORDS.say("other_stop.told", means=WORDS.say(f"other_stop.means.{variant.choice.value}"), plateau=PLATEAU)
        if "lowest_f2" in results and results["lowest_f2"].result.stored is not None:
            has_limit = any(math.isfinite(criterion.interval.lower) for criterion in variant.criteria)
            yield WORDS.say(
                "other_stop.lowest" if has_limit else "other_stop.lowest_f2", lowest=results["lowest_f2"].text
            )
        if changed := changed_criteria(analysis, variant):
            key = "verdict_stands" if results["verdict"].result.value == analysis.verdict else "verdict_changes"
            yield WORDS.say(f"other_stop.{key}", comparisons=number_of(len(changed), "comparison"))
        elif not _is_dry_run(analysis):
            yield WORDS.say("other_stop.agree")


def waiver_verdict(analysis: DissolutionAnalysis) -> str:
    rules = analysis.study.rules
    if _is_dry_run(analysis) or not rules.waived:
        return ""
    outcome = analysis.results["waiver"].result.value
    return WORDS.say(f"waiver.verdict.{outcome}", waived=series(map(rules.strength_name, rules.waived)))


def _condition(criterion: Criterion) -> str:
    condition = uncapitalized(criterion.label)
    if criterion.signature:
        judged = OUTCOMES[criterion.outcome].lower()
        return WORDS.say("waiver.signed", condition=condition, judged=judged, signature=criterion.signature)
    return WORDS.say(f"waiver.{criterion.outcome}", condition=condition, reason=criterion.reason)


def conditions_of_waiver(analysis: DissolutionAnalysis) -> Passage:
    draft = Draft()
    if not (verdict := waiver_verdict(analysis)):
        return draft.passage()
    studies, *others = map(_condition, waiver.conditions(analysis))
    abouts = [each.results.study for each in waiver.evidence(analysis.study)]
    drafts = list(dict.fromkeys(about.id for about in abouts if about.status != "locked"))
    draft.paragraph()
    draft.add_fixed(studies)
    if drafts:
        draft.add_fixed(
            WORDS.say("waiver.drafts", studies=joined("study" if len(drafts) == 1 else "studies", series(drafts)))
        )
    draft.add_fixed(*others)
    draft.paragraph()
    draft.add_fixed(verdict)
    return draft.passage()
