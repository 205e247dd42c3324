"""Adhesion: a study of its own, or the second purpose of a pharmacokinetic one."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from statistics import fmean
from typing import Any

from beanalysis.analyses.crossover import Design, design_of
from beanalysis.analyses.populations import Candidate, Finding, Population, settle
from beanalysis.analyses.results import Analysis, Criterion, against_bound, conclude
from beanalysis.analyses.submission import Dataset, make_dataset, yes_no
from beanalysis.guidances.patches import DETACHED
from beanalysis.inputs.schema import ACTIVE
from beanalysis.inputs.study import Row, Study, by_key
from beanalysis.stats.crossover import Crossover, crossover
from beanalysis.stats.interval import Interval
from beanalysis.stats.paired import upper_bound


@dataclass(frozen=True)
class Patch:
    subject: str
    arm: str
    # Its scored rows, in order of time, and the first row of all.
    readings: Sequence[Row]
    first: Row
    times: Sequence[float]

    def worst(self, time: float) -> float:
        return max((row["adh"] for row in self.readings if row["time"] <= time), default=0.0)

    def reached(self, score: int) -> float:
        """The first time with this score or a worse one; NaN if never."""
        return next((row["time"] for row in self.readings if row["adh"] >= score), math.nan)

    @property
    def in_pp(self) -> bool:
        return bool(self.times) and any(
            row["time"] >= self.times[-1] or row["adh"] == DETACHED for row in self.readings
        )

    @property
    def mean(self) -> float:
        """Each time weighs as much as the interval that ends there."""
        if not self.in_pp:
            return math.nan
        return sum((end - start) * self.worst(end) for start, end in pairwise([0, *self.times])) / self.times[-1]


@dataclass(frozen=True)
class AdhesionDetail:
    design: Design
    times: Sequence[float]
    patches: Sequence[Patch]
    population: Population
    # By arm and subject: the mean over the subject's PP patches.
    means: Mapping[str, Mapping[str, float]]
    fit: Crossover | None
    criterion: Criterion
    values: Mapping[str, Any]
    flags: Sequence[str]

    @property
    def adhesion(self) -> "AdhesionDetail":
        return self


def assess(study: Study, design: Design, deciding: bool = True) -> AdhesionDetail:
    grouped = by_key(sorted(study.rows("adhesion"), key=lambda row: row["time"]), "SUBJID", "period", "patch")
    scored = {key: [row for row in rows if not math.isnan(row["adh"])] for key, rows in sorted(grouped.items())}
    by_time = by_key([row for rows in scored.values() for row in rows], "time")
    times = sorted(set(study.plan.times)) or [
        t for t in sorted(by_time) if t > 0 and 2 * len(by_time[t]) >= len(scored)
    ]
    patches = [
        Patch(key[0], study.arm_of[grouped[key][0]["EXTRT"]], rows, grouped[key][0], times)
        for key, rows in scored.items()
    ]
    worn: dict[tuple[str, str], list[Patch]] = {}
    for patch in patches:
        worn.setdefault((patch.arm, patch.subject), []).append(patch)
    item = study.item("adhesion")
    candidates = (
        Candidate(s, "", [_followed(period, worn.get((arm, s), [])) for period, arm in design.order(s)])
        for s in design.subjects
    )
    population = settle(study, "adhesion", "adhesion", item, candidates).without(study.post_hoc)
    subjects = population.subjects()
    means = {arm: {s: fmean(p.mean for p in worn[arm, s] if p.in_pp) for s in subjects} for arm in ACTIVE}
    fit = crossover([*means["test"].values()], [*means["reference"].values()], [design.test_first(s) for s in subjects])
    bound = upper_bound(fit.difference, fit.error, fit.residual.df) if fit else Interval()
    criterion = Criterion(
        "adhesion.noninferiority",
        "Mean adhesion score: test − reference",
        *against_bound(bound, study.plan.margin, "too few subjects, or only one sequence, completed both periods"),
        deciding=deciding,
        item=item,
        population="Pairs",
        n=(len(subjects),),
        scale="bound",
        interval=bound,
        limits=(-math.inf, study.plan.margin),
    )
    values = {"adhesion.pairs": len(subjects), "adhesion.estimate": bound.estimate, "adhesion.upper": bound.upper}
    values |= {f"adhesion.{arm}.mean": fmean([*means[arm].values()] or [math.nan]) for arm in ACTIVE}
    flags = []
    if times and times[-1] < study.rules.wear * study.spec.units.per_hour:
        flags.append(f"Adhesion was scored only until {times[-1]:g} {study.spec.units.time}, before the end of wear.")
    listed = {**values, "excluded.adhesion": population.excluded}
    return AdhesionDetail(design, times, patches, population, means, fit, criterion, listed, flags)


def _followed(period: int, patches: Sequence[Patch]) -> Finding:
    rows = [patch.readings[-1] for patch in patches if patch.readings]
    evidence = f"last scored at time {max(row['time'] for row in rows):g}" if rows else "never scored"
    wording = (
        f"A patch scored to the end, or detached, in period {period}",
        f"No patch scored to the end in period {period}",
    )
    return Finding("NP", *wording, "", any(patch.in_pp for patch in patches), evidence, rows, binding=True)


def analyze(study: Study) -> Analysis:
    detail = assess(study, design_of(study))
    populations = {"adhesion": detail.population}
    return conclude(study, [detail.criterion], populations, detail.values, detail.design.exposure, detail, detail.flags)


def datasets(analysis: Analysis) -> Iterator[Dataset]:
    study, detail = analysis.study, analysis.detail.adhesion
    keys = ["STUDYID", "SUBJID", "period", "EXTRT", "patch"]
    patches = {(patch.subject, patch.first["period"], patch.first["patch"]): patch for patch in detail.patches}
    rows = sorted(study.rows("adhesion"), key=lambda row: (row["SUBJID"], row["period"], row["patch"], row["time"]))
    scores = (row | {"worst": patches[row["SUBJID"], row["period"], row["patch"]].worst(row["time"])} for row in rows)
    yield make_dataset(study, "adhesion", "Adhesion scores", scores, [*keys, "time", "adh", "worst"])
    means = (
        {name: patch.first.get(name) for name in keys}
        | {"sequence": detail.design.sequence(patch.subject), "adhmean": patch.mean, "patch_pp": yes_no(patch.in_pp)}
        | {"adhfl": yes_no(detail.population.has(patch.subject))}
        for patch in detail.patches
    )
    yield make_dataset(
        study, "adhmean", "Mean adhesion of each patch", means, [*keys, "sequence", "adhmean", "patch_pp", "adhfl"]
    )
