"""What the supportive analyses found, as sentences that the report quotes."""

import math
from collections.abc import Iterator, Mapping, Sequence

from beanalysis.core.exhibits import Facts
from beanalysis.core.formats import joined, number_of, series, uncapitalized
from beanalysis.kinds.clinical.rules import Endpoint
from beanalysis.kinds.clinical.spec import ClinicalAnalysis
from beanalysis.kinds.clinical.supportive import GREATEST_SHIFT, WORDS
from beanalysis.kinds.clinical.tables.subgroups import factors
from beanalysis.kinds.common.arms import ACTIVE

_LEVEL = 0.05
_UNITS = {"percent_change": "percentage point", "change": "unit", "bounds": "subject"}


def findings(analysis: ClinicalAnalysis) -> Facts:
    return {
        "has.pools": bool(analysis.results["pool"]),
        "found.pools": _pools(analysis),
        "found.mitt": _in_mitt(analysis),
        "found.itt": _in_everyone_dosed(analysis),
        "found.tipping": joined(*_tipping_points(analysis)),
        "found.interaction": _interactions(analysis),
        "greatest_shift": str(GREATEST_SHIFT),
        "has.subgroups": bool(factors(analysis.study)),
        "subgroups": series(factors(analysis.study)),
    }


def _pools(analysis: ClinicalAnalysis) -> str:
    pools = [WORDS.say("found.pools.pool", sites=series(pool.subjects)) for _, pool in analysis.results["pool"].items()]
    below = analysis.study.plan.pool_below
    said = WORDS.say("found.pools.by_rule" if below else "found.pools.planned", below=below, pools="; ".join(pools))
    return said if pools else ""


def name_of(endpoint: Endpoint) -> str:
    """For the middle of a sentence, where "Lesions, percent change" reads as "the percent change in lesions"."""
    name, _, measure = uncapitalized(endpoint.label).partition(", ")
    if measure.endswith("change"):
        return WORDS.say("found.change_in", measure=measure, name=name)
    return f"{name} ({measure})" if measure else name


def _told(topic: str, names_by_finding: Mapping[str, Sequence[str]], usual: str) -> str:
    """One sentence for each finding that some endpoint has. Where several all have the usual one, none is named."""
    found = {finding: names for finding, names in names_by_finding.items() if names}
    if list(found) == [usual] and len(found[usual]) > 1:
        found = {usual: [WORDS.say("found.every")]}
    return joined(*(WORDS.say(f"found.{topic}.{finding}", names=series(names)) for finding, names in found.items()))


def _in_mitt(analysis: ClinicalAnalysis) -> str:
    names: dict[str, list[str]] = {"within": [], "outside": [], "unknown": []}
    for key, endpoint in analysis.study.rules.endpoints.items():
        interval = analysis.results[key, "mitt"].interval
        finding = "unknown" if not interval.known else "within" if interval.within(*endpoint.limits) else "outside"
        names[finding].append(name_of(endpoint))
    return _told("mitt", names, usual="within")


def _in_everyone_dosed(analysis: ClinicalAnalysis) -> str:
    names: dict[str, list[str]] = {"both": [], "test": [], "reference": [], "neither": [], "unknown": []}
    for key, endpoint in analysis.study.rules.endpoints.items():
        answers = {arm: analysis.results[key, "itt", "superior", arm].result.stored for arm in ACTIVE}
        superior = [arm for arm, answer in answers.items() if answer == "yes"]
        finding = "both" if len(superior) == len(ACTIVE) else superior[0] if superior else "neither"
        names["unknown" if None in answers.values() else finding].append(name_of(endpoint))
    return _told("itt", names, usual="both")


def _tipping_points(analysis: ClinicalAnalysis) -> Iterator[str]:
    """Of each endpoint whose comparisons with placebo decide. An arm that cannot be compared is passed over."""
    for key, endpoint in analysis.study.rules.endpoints.items():
        if not endpoint.superiority.decides:
            continue
        results, name = analysis.results[key], name_of(endpoint)
        compared = [arm for arm in ACTIVE if results["p", arm].result.stored is not None]
        shifts = {arm: results["tipping", arm, "shift"].number for arm in compared}
        sizes = {arm: number_of(shift, _UNITS[endpoint.type]) for arm, shift in shifts.items() if shift > 0}
        if tipped := [WORDS.say("found.tipping.arm", shift=size, arm=arm) for arm, size in sizes.items()]:
            finding = "successes" if endpoint.binary else "values"
            yield WORDS.say(f"found.tipping.{finding}", name=name, shifts=series(tipped))
        if untipped := [arm for arm, shift in shifts.items() if math.isnan(shift)]:
            yield WORDS.say("found.tipping.never", name=name, arms=series(untipped, "or"))
        if not_superior := [arm for arm, shift in shifts.items() if shift == 0]:
            yield WORDS.say("found.tipping.already", name=name, arms=series(not_superior, "or"))


def _interactions(analysis: ClinicalAnalysis) -> str:
    tested, significant = [], []
    for key, endpoint in analysis.study.rules.endpoints.items():
        p = analysis.results[key, "interaction", "p"]
        if p.result.stored is not None:
            tested.append(WORDS.say("found.interaction.endpoint", p=p.text, name=name_of(endpoint)))
            if p.number < _LEVEL:
                significant.append(name_of(endpoint))
    if not tested:
        return WORDS.say("found.interaction.untested")
    finding = WORDS.say(f"found.interaction.{'some' if significant else 'none'}", names=series(significant))
    return joined(WORDS.say("found.interaction.tested", tests=series(tested)), finding)
