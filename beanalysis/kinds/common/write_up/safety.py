"""What the sentences on adverse events, deaths, medications, history, deviations and vital signs quote."""

from collections.abc import Iterator

from beanalysis.core.exhibits import Facts
from beanalysis.core.formats import joined, number_of, series, uncapitalized
from beanalysis.core.results import Results
from beanalysis.core.wording import Wording
from beanalysis.kinds.common.arms import ALL
from beanalysis.kinds.common.describe import BLANK
from beanalysis.kinds.common.kind import AnyAnalysis
from beanalysis.kinds.common.safety.notable import NOTABLE
from beanalysis.kinds.common.write_up import phrases

WORDS = Wording("write-up")
_MOST_NAMED = 10


def facts(analysis: AnyAnalysis) -> Facts:
    """Each `told.` fact is whole sentences. It is empty where its table was not supplied, or has nothing to tell."""
    results = analysis.results
    has_events = "ae" in results and "any" in results["ae"]
    return {
        "treated": phrases.counted(results["n", "treated"].count, "subject"),
        "told.events": _events(results) if has_events else "",
        "told.commonest_events": _commonest_events(results["ae"]) if has_events else "",
        "told.grades": joined(*_grades(results["ae"])) if has_events else "",
        **{f"told.{what}": _notable(analysis, what) for what in NOTABLE},
        **{f"counted.{what}": _notable(analysis, what, brief=True) for what in NOTABLE},
        "tells.notable": has_events or bool(results["notable"]),
        "has.deaths": "deaths" in results["notable"] and results["notable", "deaths", "n"].count > 0,
        "has.narratives": any(results["notable", what, "n"].count for what in results["notable"]),
        "has.safety_data": any(table in results for table in ("ae", "medications", "vitals")),
        "has.medications_or_vitals": "medications" in results or "vitals" in results,
        "told.medications": _terms(results, "medications"),
        "told.medical_history": _terms(results, "medical_history"),
        "told.deviations": _deviations(analysis),
        "told.vitals": joined(*_vitals(analysis)) if "vitals" in results else "",
    }


def _with_arms(key: str, groups: Results, **blanks: object) -> str:
    """A sentence on the subjects who had something. Where each has one treatment, it goes on with each arm's share."""
    if not (count := phrases.total(groups)):
        return WORDS.say(f"{key}.none", **blanks)
    if ALL in groups:
        subjects = f"{number_of(count, 'subject')} ({groups[ALL, 'percent'].text}%)"
        return WORDS.say(f"{key}.some", subjects=subjects, arms="", **blanks)
    arms = phrases.by_arm(groups, phrases.fraction)
    return WORDS.say(f"{key}.some", subjects=number_of(count, "subject"), arms=f": {arms}", **blanks)


def _events(results: Results) -> str:
    events = results["n", "events"].count
    return _with_arms("events", results["ae", "any"], events=number_of(events, "treatment-emergent adverse event"))


def _commonest_events(events: Results) -> str:
    by_term = events["severity", "term"].items()
    counts = {
        phrases.term(term): sum(phrases.total(groups) for _, groups in grades.items()) for term, grades in by_term
    }
    return _commonest("events", counts)


def _commonest(key: str, counts: dict[str, int]) -> str:
    """All of them, if they are few."""
    if not counts:
        return ""
    commonest = phrases.commonest(counts)
    if len(counts) <= 3 or len(commonest) == len(counts):
        return WORDS.say(f"{key}.{'only' if len(counts) == 1 else 'all'}", terms=phrases.with_counts(counts))
    if not commonest:
        return WORDS.say(f"{key}.rare", most=number_of(max(counts.values()), "subject"))
    return WORDS.say(
        f"{key}.{'commonest_one' if len(commonest) == 1 else 'commonest'}", terms=phrases.with_counts(commonest)
    )


def _grades(events: Results) -> Iterator[str]:
    if not phrases.total(events["any"]):
        return
    for name, column in (("related", "AEREL"), ("severe", "AESEV")):
        if name not in events:
            yield WORDS.say(f"{name}.unknown")
        elif name == "severe" and (lacking := events["unrecorded", column].count):
            yield _with_arms(name, events[name])
            yield WORDS.say("severe.unrecorded", events=number_of(lacking, "event"))
        else:
            yield _with_arms(name, events[name])


def _notable(analysis: AnyAnalysis, what: str, brief: bool = False) -> str:
    """Deaths, serious events, or withdrawals for an event. If `brief`, the subjects are counted and not named."""
    if what not in analysis.results["notable"]:
        return WORDS.say(f"notable.{what}.unknown")
    results = analysis.results["notable", what]
    if subjects := results["subjects"].subjects:
        blanks = {"subjects": number_of(len(subjects), "subject"), "arms": _in_arms(results["arm"], len(subjects))}
        said = [WORDS.say(f"notable.{what}.some", **blanks)]
        if not brief and (what == "deaths" or len(subjects) <= _MOST_NAMED):
            said.append(
                WORDS.say(f"notable.named.{'one' if len(subjects) == 1 else 'several'}", named=series(subjects))
            )
        if not brief or what == "serious":
            said.append(_notable_events(results))
    else:
        said = [WORDS.say(f"notable.{what}.none")]
    if unrecorded := results["unrecorded"].count:
        said.append(WORDS.say(f"notable.{what}.unrecorded", events=number_of(unrecorded, "event")))
    return joined(*said)


def _in_arms(arms: Results, subjects: int) -> str:
    """Nothing, unless each of the subjects had one treatment."""
    affected = [arm for arm, each in arms.items() if each.count]
    if sum(arms[arm].count for arm in affected) != subjects:
        return ""
    return WORDS.say("notable.one_arm", arm=affected[0]) if len(affected) == 1 else f" ({phrases.by_arm(arms)})"


def _notable_events(results: Results) -> str:
    counts = {phrases.term(term): each.count for term, each in results["term"].items()}
    if list(counts.values()) == [results["n"].count]:
        return WORDS.say("notable.events.same", terms=next(iter(counts)))
    return _commonest("notable.events", counts)


def _terms(results: Results, table: str) -> str:
    if table not in results:
        return ""
    counts = {phrases.term(term): phrases.total(groups) for term, groups in results[table, "term"].items()}
    return joined(_with_arms(table, results[table, "any"]), _commonest(table, counts))


def _deviations(analysis: AnyAnalysis) -> str:
    if "deviations" not in analysis.results:
        return ""
    results = analysis.results["deviations"]
    told = _with_arms("deviations", results["any"])
    if "category" not in results or list(results["category"]) in ([], [BLANK]):
        return told
    categories = analysis.study.variables["DVCAT"]
    counts = {
        WORDS.say("deviations.blank") if code == BLANK else phrases.term(categories.decode(code)): phrases.total(groups)
        for code, groups in results["category"].items()
    }
    return joined(told, WORDS.say("deviations.categories", categories=phrases.with_counts(counts)))


def _vitals(analysis: AnyAnalysis) -> Iterator[str]:
    """The range of the mean changes of each sign, over its positions, visits and arms."""
    ranges = []
    for sign, positions in analysis.results["vitals"].items():
        visits = [groups for _, of_position in positions.items() for _, groups in of_position.items()]
        changes = [each["change"] for groups in visits for _, each in groups.items()]
        if known := sorted((each for each in changes if each.result.stored is not None), key=lambda each: each.number):
            label, _, unit = analysis.study.variables["VSTESTCD"].decode(sign).removesuffix(")").partition(" (")
            low, high = known[0].text, joined(known[-1].text, unit)
            key = "vitals.one" if low == known[-1].text else "vitals.range"
            ranges.append(WORDS.say(key, low=low, high=high, sign=uncapitalized(label)))
    if ranges:
        yield WORDS.say("vitals.told", ranges=series(ranges))
