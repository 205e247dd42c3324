"""The percent released: in the first samples, and over the whole of each profile."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from beanalysis.core.exhibits import Passage
from beanalysis.core.formats import plain, sentence, series
from beanalysis.core.results import Results
from beanalysis.kinds.common.arms import ACTIVE
from beanalysis.kinds.common.write_up.outcomes import Draft
from beanalysis.kinds.dissolution.names import in_medium
from beanalysis.kinds.dissolution.rules import DECIMALS, PLATEAU
from beanalysis.kinds.dissolution.spec import DissolutionAnalysis, DissolutionStudy, early_times
from beanalysis.kinds.dissolution.tables.release import lots_of
from beanalysis.kinds.dissolution.write_up.phrases import WORDS, ascending, span


def _profiles(analysis: DissolutionAnalysis, media: Iterable[str]) -> dict[str, list[Results]]:
    """Of every strength and lot in these media, for each arm that has any."""
    profiles: dict[str, list[Results]] = {arm: [] for arm in ACTIVE}
    for medium in media:
        for strength in analysis.results["release", medium]:
            for arm, lots in lots_of(analysis, medium, strength).items():
                profiles[arm] += lots.values()
    return {arm: each for arm, each in profiles.items() if each}


def _by_arm(phrases: Mapping[str, str]) -> str:
    if len(phrases) > 1 and phrases["test"] == phrases["reference"]:
        return WORDS.say("arms.both", what=phrases["test"])
    return series(WORDS.say("arms.one", what=what, arm=arm) for arm, what in phrases.items())


def _early_samples(analysis: DissolutionAnalysis) -> Iterator[str]:
    profiles = _profiles(analysis, analysis.results["release"])
    for time in early_times(analysis):
        found = {arm: [each[plain(time)] for each in own if plain(time) in each] for arm, own in profiles.items()}
        if samples := {arm: each for arm, each in found.items() if each}:
            means = {arm: span((sample["mean"] for sample in each), "%") for arm, each in samples.items()}
            highest = {arm: ascending(sample["max"] for sample in each)[-1].text + "%" for arm, each in samples.items()}
            when = f"{time:g} {analysis.study.spec.units.time}"
            yield WORDS.say("early.time", time=when, means=_by_arm(means), highest=_by_arm(highest))


def early_excess(analysis: DissolutionAnalysis) -> str:
    """Where test was furthest ahead of reference. It is empty if the two share no early sample."""
    differences = {
        (medium, strength, time): difference
        for medium, strengths in analysis.results["early_difference"].items()
        for strength, times in strengths.items()
        for time, difference in times.items()
    }
    if not differences:
        return ""
    (medium, strength, time), largest = max(differences.items(), key=lambda each: each[1].number)
    if largest.number <= 0:
        return WORDS.say("early.slower")
    return WORDS.say(
        "early.faster",
        difference=largest.text,
        strength=analysis.study.rules.strength_name(strength),
        medium=in_medium(medium),
        time=f"{float(time):g} {analysis.study.spec.units.time}",
    )


def early_release(analysis: DissolutionAnalysis) -> Passage:
    draft = Draft()
    draft.paragraph(*_early_samples(analysis), early_excess(analysis))
    return draft.passage()


def _first_times(profiles: Sequence[Results], level: float) -> Iterator[Results]:
    """The first time at which the mean is at the level, of each profile that reaches it."""
    for profile in profiles:
        reached = [sample["time"] for _, sample in profile.items() if round(sample["mean"].number, DECIMALS) >= level]
        yield from reached[:1]


def _reaching(study: DissolutionStudy, medium: str, arms: Mapping[str, Sequence[Results]]) -> str:
    """The level is that at which the guidance lets sampling end, or else the plateau of f2."""
    level = study.rules.schedule.until if study.rules.schedule else PLATEAU
    reached = {}
    for arm, own in arms.items():
        if times := list(_first_times(own, level)):
            key = "profiles.all" if len(times) == len(own) else "profiles.some"
            reached[arm] = WORDS.say(key, count=len(times), of=len(own), times=f"{span(times)} {study.spec.units.time}")
    short = [arm for arm in arms if arm not in reached]
    key = "not_reached" if not reached else "one_reached" if short else "reached"
    blanks = {"medium": in_medium(medium), "level": f"{level:g}", "arms": _by_arm(reached), "other": series(short)}
    return sentence(WORDS.say(f"profiles.{key}", **blanks))


def _last_mean(profile: Results) -> Results:
    return profile[list(profile)[-1], "mean"]


def profiles(analysis: DissolutionAnalysis) -> Passage:
    """A paragraph for each medium."""
    draft = Draft()
    for medium in analysis.results["release"]:
        if arms := _profiles(analysis, [medium]):
            last = {arm: span(map(_last_mean, own), "%") for arm, own in arms.items()}
            draft.paragraph(_reaching(analysis.study, medium, arms), WORDS.say("profiles.last", means=_by_arm(last)))
    return draft.passage()
