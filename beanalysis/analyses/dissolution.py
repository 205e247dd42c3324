"""Comparative dissolution, and the waiver of studies at other strengths."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import count, product

import numpy as np
import pandas as pd

from beanalysis.analyses.overall import standing
from beanalysis.analyses.results import Analysis, Criterion, Outcome, conclude, worst
from beanalysis.analyses.submission import Dataset, make_dataset
from beanalysis.guidances.patches import Dissolution
from beanalysis.inputs.schema import ACTIVE
from beanalysis.inputs.study import Study
from beanalysis.stats import similarity
from beanalysis.stats.interval import Interval

F2_LIMIT, PLATEAU, FEWEST_TIMES, FIRST_CV, LATER_CV = 50, 85, 3, 20, 10
# Medium, strength and arm.
Key = tuple[str, str, str]


@dataclass(frozen=True)
class Similarity:
    """A test profile against the `reference` at its strength, or against the test product's `studied` strength."""

    medium: str
    strength: str
    against: str
    times: Sequence[float] = ()
    units: int = 0
    # The highest coefficients of variation at the first time, and after it.
    cvs: tuple[float, float] = (math.nan, math.nan)
    f2: float = math.nan
    lower: float = math.nan
    # Times that only one of the two profiles has.
    unmatched: bool = False

    @property
    def key(self) -> str:
        return f"{self.medium}.{self.strength}.{self.against}"


@dataclass(frozen=True)
class DissolutionDetail:
    media: Sequence[str]
    strengths: Sequence[str]
    # A row for each unit, and a column for each time.
    profiles: Mapping[Key, pd.DataFrame]
    similarities: Sequence[Similarity]
    # What each profile lacks of the guidance's schedule.
    gaps: Mapping[Key, str]


def strength_name(study: Study, strength: str) -> str:
    unit = study.rules.strength_unit
    return f"{strength}{' ' * (unit != '%')}{unit}" if re.fullmatch(r"[\d.]+", strength) else strength


def analyze(study: Study) -> Analysis:
    rules: Dissolution = study.rules
    measured = study.tables["profiles"].dropna(subset="released")
    profiles = {
        (medium, strength, study.arm_of[code]): rows.pivot(index="unit", columns="time", values="released")
        for (medium, strength, code), rows in measured.groupby(["medium", "strength", "EXTRT"])
    }
    seen = sorted(set(study.tables["profiles"]["medium"]))
    media = [medium for medium in dict.fromkeys([*rules.media, *seen]) if medium in seen]
    strengths = sorted(set(study.tables["profiles"]["strength"]), key=lambda text: (len(text.partition(".")[0]), text))
    found = []
    for medium, strength in product(media, strengths):
        test, reference = (profiles.get((medium, strength, arm)) for arm in ACTIVE)
        if test is not None or reference is not None:
            found.append(_compare(study, Similarity(medium, strength, "reference"), test, reference))
        if test is not None and strength != rules.studied:
            found.append(
                _compare(
                    study, Similarity(medium, strength, "studied"), test, profiles.get((medium, rules.studied, "test"))
                )
            )
    gaps = {key: gap for key, profile in profiles.items() if (gap := _gap(study, profile))}
    detail = DissolutionDetail(media, strengths, profiles, found, gaps)
    criteria = [*(_judge(study, each) for each in found), *_completeness(study, detail), *_waiver(study)]
    flags = [
        f"{_label(study, each)}: only the times that both profiles have were used." for each in found if each.unmatched
    ]
    analysis = conclude(study, criteria, {}, {f"f2.{each.key}": each.f2 for each in found}, {}, detail, flags)
    waiver = {"waiver": worst([analysis.verdict, analysis.outcome("waiver")])} if rules.waived else {}
    return replace(analysis, values={**analysis.values, **waiver})


def _compare(study: Study, found: Similarity, first: pd.DataFrame | None, second: pd.DataFrame | None) -> Similarity:
    if first is None or second is None:
        return found
    passed, times = all if study.plan.f2_stop == "both" else any, []
    for time in sorted(time for time in {*first} & {*second} if time > 0):
        times.append(time)
        if passed(round(profile[time].mean(), 10) > PLATEAU for profile in (first, second)):
            break
    if not times:
        return found
    pair = first[times].dropna(how="all"), second[times].dropna(how="all")
    cvs = np.max([(100 * each.std() / each.mean().abs()).fillna(0).round(10) for each in pair], axis=0)
    found = replace(
        found,
        times=times,
        units=int(min(each.count().min() for each in pair)),
        cvs=(cvs[0], max(cvs[1:], default=math.nan)),
        f2=similarity.f2(*(each.to_numpy() for each in pair)),
        unmatched=any(0 < time < times[-1] for time in {*first} ^ {*second}),
    )
    if _lacks(study, found) or (cvs[0] <= FIRST_CV and found.cvs[1] <= LATER_CV):
        return found
    return replace(found, lower=similarity.f2_lower_limit(*(each.to_numpy() for each in pair)))


def _lacks(study: Study, found: Similarity) -> str:
    if not found.times:
        return "one of the two profiles is missing, or they share no time"
    if found.units < study.rules.units:
        return f"f2 needs {study.rules.units} units of each product, and has {found.units}"
    return f"f2 needs {FEWEST_TIMES} times, and has {len(found.times)}" if len(found.times) < FEWEST_TIMES else ""


def _label(study: Study, found: Similarity) -> str:
    other = "reference" if found.against == "reference" else strength_name(study, study.rules.studied)
    return f"{found.medium}, {strength_name(study, found.strength)} against {other}"


def _judge(study: Study, found: Similarity) -> Criterion:
    what, value = ("f2", found.f2) if math.isnan(found.lower) else ("the bootstrap limit of f2", found.lower)
    judged: tuple[Outcome, str] = ("needs_review", f"{what} is below {F2_LIMIT}")
    if lacks := _lacks(study, found):
        judged = ("not_assessable", lacks)
    elif value >= F2_LIMIT:
        judged = ("met", f"{what} is at least {F2_LIMIT}")
    return Criterion(
        f"similarity.{found.key}",
        _label(study, found),
        *judged,
        item=study.item("dissolution"),
        n=(found.units,),
        scale="f2",
        interval=Interval(found.f2, found.lower),
        limits=(F2_LIMIT, math.inf),
        digits=1,
    )


def _gap(study: Study, profile: pd.DataFrame) -> str:
    if not (schedule := study.rules.schedule):
        return ""
    released = {round(time / study.spec.units.per_hour, 6): mean for time, mean in profile.mean().items()}
    if missing := [hour for hour in schedule.early if hour not in released]:
        return f"no sample at {missing[0]:g} h"
    for hour in count(schedule.early[-1], schedule.then_every):
        if any(mean >= schedule.until for time, mean in released.items() if time <= hour):
            break
        if hour not in released:
            return f"no sample at {hour:g} h, before {schedule.until:g}% was released"
    return ""


def _completeness(study: Study, detail: DissolutionDetail) -> Iterator[Criterion]:
    rules: Dissolution = study.rules

    def criterion(key: str, label: str, faults: Sequence[str], otherwise: str) -> Criterion:
        reason = "; ".join(faults[:3]) + f"; and {len(faults) - 3} more" * (len(faults) > 3)
        return Criterion(
            key, label, "not_assessable" if faults else "met", reason or otherwise, item=study.item("dissolution")
        )

    def name(key: Key) -> str:
        return f"{key[2]} {strength_name(study, key[1])} in {key[0]}"

    if rules.media:
        wanted = product(rules.media, (rules.studied, *rules.waived), ACTIVE)
        missing = [f"no profile of {name(key)}" for key in wanted if key not in detail.profiles]
        yield criterion("media", "Every medium and strength", missing, "each has a profile of both products")
    if rules.schedule:
        gaps = [f"{name(key)} has {gap}" for key, gap in detail.gaps.items()]
        yield criterion("schedule", "Sampling times", gaps, "every profile follows the schedule")


def _waiver(study: Study) -> Iterator[Criterion]:
    if not study.rules.waived:
        return
    outcomes = {
        kind: outcome for kind, outcome in standing(study.guidance, study.related).items() if kind != study.kind
    }
    said = "; ".join(
        f"{kind.replace('pk', 'PK')}: {(o or 'not supplied').replace('_', ' ')}" for kind, o in outcomes.items()
    )
    outcome = worst(outcome or "not_assessable" for outcome in outcomes.values())
    label = f"Acceptable studies at {strength_name(study, study.rules.studied)}"
    yield Criterion("waiver.studies", label, outcome, said, deciding=False, item=study.item("waiver"))
    reason = "the formulations are not among the data, so this needs a signed decision"
    yield Criterion(
        "waiver.proportionality",
        "Proportional similarity of the strengths",
        "needs_review",
        reason,
        False,
        study.item("waiver"),
    )


def datasets(analysis: Analysis) -> Iterator[Dataset]:
    rows = (
        {
            "medium": s.medium,
            "strength": s.strength,
            "against": s.against,
            "n_times": len(s.times),
            "f2": s.f2,
            "f2_lower": s.lower,
        }
        for s in analysis.detail.similarities
    )
    yield make_dataset(analysis.study, "f2", "Similarity factors", rows, ["STUDYID"])
