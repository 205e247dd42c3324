"""Events at the application sites, the other events, irritation under tape, and blood pressure."""

from collections.abc import Iterator

from beanalysis.core.exhibits import Facts
from beanalysis.core.formats import joined, number_of, series
from beanalysis.core.results import Results
from beanalysis.kinds.common.arms import ACTIVE
from beanalysis.kinds.common.write_up import phrases
from beanalysis.kinds.common.write_up.phrases import with_grounds
from beanalysis.kinds.irritation.spec import IrritationAnalysis
from beanalysis.kinds.irritation.write_up.phrases import WORDS, difference, has_members, shares

# The conclusion's page has room to name so many, and to give the grounds for so many.
_MOST_NAMED, _MOST_COMPARED = 4, 1


def facts(analysis: IrritationAnalysis) -> Facts:
    results = analysis.results
    at_sites = "ae" in results and phrases.total(results["ae", "compared", "any", "share"]) > 0
    worse = _worse_with_test(results["ae", "compared"]) if at_sites else {}
    under_tape = results["tape", "irritated"]
    return {
        "has.site_events": at_sites,
        "told.site_events": _any_event(results["ae", "compared", "any"]) if at_sites else _no_site_event(analysis),
        "told.site_terms": _commonest(results["ae", "compared", "term"]) if at_sites else "",
        "has.worse_reactions": bool(worse),
        "told.worse": WORDS.say("worse.told", events=_by_name(list(worse))) if worse else "",
        "worse_reactions": with_grounds(worse),
        "worse_reactions.brief": with_grounds(worse) if len(worse) <= _MOST_COMPARED else _by_name(list(worse)),
        "told.systemic": joined(*_systemic(analysis)) if at_sites else "",
        "told.tape": WORDS.say("tape", shares=shares(under_tape)) if has_members(under_tape) else "",
        "told.pressure": joined(*_pressure(results["pressure"])) if "pressure" in results else "",
    }


def _no_site_event(analysis: IrritationAnalysis) -> str:
    if analysis.safety.adae is None:
        return WORDS.say("site_events.unknown")
    untied = analysis.results["n", "events"].count and "EXTRT" not in analysis.study.tables["adverse_events"]
    return WORDS.say("site_events.untied" if untied else "site_events.none")


def _any_event(compared: Results) -> str:
    return joined(WORDS.say("site_events.any", shares=shares(compared["share"])), difference(compared["paired"]))


def _commonest(terms: Results) -> str:
    """Of the terms, the one that was reported for most articles, or those that tie for it."""
    counts = {term: phrases.total(each["share"]) for term, each in terms.items()}
    first = [term for term, count in counts.items() if count == max(counts.values())]
    if len(terms) == 1:
        return WORDS.say("site_events.only", term=phrases.term(first[0]))
    if len(first) > _MOST_NAMED:
        return ""
    told = [f"{phrases.term(term)} ({phrases.by_arm(terms[term, 'share'], _count)})" for term in first]
    return WORDS.say(f"site_events.{'commonest_one' if len(first) == 1 else 'commonest'}", terms=series(told))


def _count(share: Results) -> str:
    return phrases.number(share["n"])


def _worse_with_test(compared: Results) -> dict[str, str]:
    """Each term that was worse with test, and all the events together if they were, with what made it so."""
    worse = {}
    for term, each in compared["term"].items():
        if grounds := joined(_more_frequent(each), _severe_alone(each), by="; "):
            worse[phrases.term(term)] = grounds
    if len(compared["term"]) > 1 and (grounds := _more_frequent(compared["any"])):
        worse[WORDS.say("worse.any")] = grounds
    return worse


def _by_name(names: list[str]) -> str:
    if len(names) > _MOST_NAMED:
        return series([*names[: _MOST_NAMED - 1], WORDS.say("worse.others", count=len(names) - _MOST_NAMED + 1)])
    return series(names)


def _more_frequent(compared: Results) -> str:
    """If the interval for test less reference lies above 0."""
    if not compared["paired", "difference", "lower"].number > 0:
        return ""
    return WORDS.say("worse.percent", **{arm: compared["share", arm, "percent"].text for arm in ACTIVE})


def _severe_alone(compared: Results) -> str:
    """If a severe grade occurred with test, and with no other article."""
    severe = {arm: each.count for arm, each in compared["severe"].items()}
    if not 0 < severe["test"] == sum(severe.values()):
        return ""
    return WORDS.say("worse.severe", subjects=number_of(severe["test"], "subject"))


def _systemic(analysis: IrritationAnalysis) -> Iterator[str]:
    untied = analysis.results["ae", "untied"]
    if not untied["any", "n"].count:
        yield WORDS.say("systemic.none")
        return
    subjects = number_of(untied["any", "n"].count, "subject")
    yield WORDS.say("systemic.some", subjects=subjects, percent=untied["any", "percent"].text)
    if analysis.study.has("adverse_events", "AEREL"):
        key = "systemic.related" if untied["related", "n"].count else "systemic.unrelated"
        yield WORDS.say(key, share=phrases.share(untied["related"]))


def _pressure(alerts: Results) -> Iterator[str]:
    """Where no subject crossed a threshold, the table's own sentence says so."""
    for alert, each in alerts.items():
        if each.subjects:
            yield WORDS.say(f"pressure.{alert}", subjects=number_of(len(each.subjects), "subject"))
