"""A pharmacokinetic study, from its profiles to its verdict."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from statistics import fmean
from typing import Any

from beanalysis.analyses import adhesion
from beanalysis.analyses.crossover import Design, design_of
from beanalysis.analyses.pk.profiles import MISSING, Profile, derive_profiles
from beanalysis.analyses.populations import Candidate, Finding, settle
from beanalysis.analyses.results import Analysis, Criterion, against_limits, conclude, worst
from beanalysis.inputs.crossover import same_unit
from beanalysis.inputs.plan import NCA_CHOICES
from beanalysis.inputs.schema import ACTIVE
from beanalysis.inputs.study import Row, Study, by_key
from beanalysis.stats.crossover import Crossover, crossover
from beanalysis.stats.interval import Interval
from beanalysis.stats.rounding import rounded

LABELS = {"cmax": "Cmax", "auct": "AUC0-t", "aucinf": "AUCinf"}
FEWEST_SUBJECTS, PREDOSE_PERCENT = 12, 5
LEAST_R2, LEAST_COVERAGE, MOST_UNCOVERED = 0.80, 0.80, 0.20
_NG_PER_ML = {"pg/ml": 0.001, "ng/l": 0.001, "ng/ml": 1, "ug/l": 1, "ug/ml": 1000, "mg/l": 1000}


@dataclass(frozen=True)
class Comparison:
    subjects: Sequence[str]
    fit: Crossover | None

    @property
    def interval(self) -> Interval:
        """The ratio of geometric means, in percent."""
        return Interval(*(100 * math.exp(min(value, 100)) for value in self.fit.interval())) if self.fit else Interval()

    @property
    def cv_within(self) -> float:
        return 100 * math.sqrt(math.expm1(min(self.fit.residual.mean_square, 100))) if self.fit else math.nan


@dataclass(frozen=True)
class PkDetail:
    design: Design
    profiles: Sequence[Profile]
    comparisons: Mapping[str, Comparison]
    # By arm and subject, in mg.
    apparent_doses: Mapping[str, Mapping[str, float]]
    adhesion: adhesion.AdhesionDetail | None


def conc_unit(study: Study) -> str:
    return study.spec.units.conc or next((row["unit"] for row in study.rows("concentrations") if row.get("unit")), "")


def analyze(study: Study) -> Analysis:
    design, profiles = design_of(study), study.once("profiles", lambda: derive_profiles(study), *NCA_CHOICES)
    had = {(profile.subject, profile.arm): profile for profile in profiles}
    candidates = (
        Candidate(s, "", [f for period, arm in design.order(s) for f in _findings(period, had.get((s, arm)))])
        for s in design.subjects
    )
    populations = {"pk": settle(study, "pk", "PK", study.item("pk"), candidates).without(study.post_hoc)}
    comparisons = {name: _compare(name, populations["pk"].subjects(), had, design) for name in LABELS}
    worn = adhesion.assess(study, design, study.plan.adhesion == "decides") if "adhesion" in study.tables else None
    detail = PkDetail(design, profiles, comparisons, _apparent_doses(study), worn)
    criteria = [*(_equivalence(study, name, detail) for name in LABELS), *_enough(comparisons)]
    own, values, flags = (
        {c.key for c in criteria},
        dict(_values(detail)),
        [*_flags(study, detail, populations["pk"].subjects())],
    )
    if worn:
        criteria, populations = [*criteria, worn.criterion], populations | {"adhesion": worn.population}
        values, flags = values | dict(worn.values), [*flags, *worn.flags]
    analysis = conclude(study, criteria, populations, values, design.exposure, detail, flags)
    verdicts = {"pk.verdict": worst(c.outcome for c in analysis.criteria if c.key in own)}
    verdicts |= {"adhesion.verdict": analysis.outcome(worn.criterion.key)} if worn and worn.criterion.deciding else {}
    return replace(analysis, values={**analysis.values, **verdicts})


def _findings(period: int, profile: Profile | None) -> Iterator[Finding]:
    rows = [profile.row] if profile else []
    yield Finding(
        "NP", f"Has data in period {period}", f"No data in period {period}", "", bool(profile), "", rows, binding=True
    )
    if profile and profile.samples:
        cmax, before = profile.parameters["cmax"], profile.predose
        wording = f"A measurable concentration in period {period}", f"No measurable concentration in period {period}"
        yield Finding("NM", *wording, "", cmax > 0, "", rows, binding=True)
        carried_over = before is not None and round(100 * before.value / cmax, 10) > PREDOSE_PERCENT
        wording = (
            f"Pre-dose at most {PREDOSE_PERCENT}% of Cmax in period {period}",
            f"Pre-dose over {PREDOSE_PERCENT}% of Cmax in period {period}",
        )
        evidence = f"{before.value:g} against {cmax:g}" if before else "no pre-dose sample"
        yield Finding("PD", *wording, "", not carried_over, evidence, [before.row] if before else [])


def _compare(name: str, members: Sequence[str], had: Mapping[tuple[str, str], Profile], design: Design) -> Comparison:
    subjects = [subject for subject in members if all(had[subject, arm].parameters[name] > 0 for arm in ACTIVE)]
    test, reference = ([math.log(had[subject, arm].parameters[name]) for subject in subjects] for arm in ACTIVE)
    groups = [had[subject, "test"].row.get("group", "") for subject in subjects]
    return Comparison(
        subjects, crossover(test, reference, [design.test_first(subject) for subject in subjects], groups)
    )


def _equivalence(study: Study, name: str, detail: PkDetail) -> Criterion:
    found = detail.comparisons[name]
    supplied = any(profile.samples or not math.isnan(profile.parameters[name]) for profile in detail.profiles)
    lacking = "too few subjects, or only one sequence, have it in both periods" if supplied else "it was not supplied"
    # Unlike any other limit, these are compared after rounding.
    judged = Interval(*(float(rounded(value, 2)) for value in found.interval)) if found.fit else Interval()
    return Criterion(
        f"{name}.equivalence",
        LABELS[name],
        *against_limits(judged, study.rules.limits, lacking),
        item=study.item("pk"),
        population="PK",
        n=(len(found.subjects),),
        scale="percent",
        interval=found.interval,
        limits=study.rules.limits,
        digits=2,
    )


def _enough(comparisons: Mapping[str, Comparison]) -> Iterator[Criterion]:
    if sizes := [len(found.subjects) for found in comparisons.values() if found.fit]:
        yield Criterion(
            "evaluable",
            "Evaluable subjects",
            "met" if min(sizes) >= FEWEST_SUBJECTS else "needs_review",
            f"the smallest comparison has {min(sizes)} subjects, and should have at least {FEWEST_SUBJECTS}",
            population="PK",
            n=(min(sizes),),
            scale="count",
            limits=(FEWEST_SUBJECTS, math.inf),
        )


def apparent_dose(patch: Row) -> float:
    return patch["content"] - patch["left"] - patch["skin"]


def _apparent_doses(study: Study) -> dict[str, dict[str, float]]:
    """Summed over a period's patches; missing if any of their amounts is."""
    doses: dict[str, dict[str, float]] = {arm: {} for arm in ACTIVE}
    for (subject, code), rows in sorted(by_key(study.rows("residual"), "SUBJID", "EXTRT").items()):
        if not math.isnan(dose := math.fsum(map(apparent_dose, rows))):
            doses[study.arm_of[code]][subject] = dose
    return doses


def _values(detail: PkDetail) -> Iterator[tuple[str, Any]]:
    for name, found in detail.comparisons.items():
        parts = dict(zip(("ratio", "lower", "upper"), found.interval, strict=True))
        parts |= {"n": len(found.subjects), "cv_within": found.cv_within}
        yield from ((f"{name}.{part}", value) for part, value in parts.items())
    yield "excluded.pk", sorted({*detail.design.subjects} - {*detail.comparisons["cmax"].subjects})
    for arm, doses in detail.apparent_doses.items():
        yield f"apparent_dose.{arm}.mean", fmean([*doses.values()] or [math.nan])
    for p in detail.profiles:
        yield from ((f"profile.{p.subject}.{p.period:g}.{name}", value) for name, value in p.parameters.items())


def _flags(study: Study, detail: PkDetail, members: Sequence[str]) -> Iterator[str]:
    sampled = [profile for profile in detail.profiles if profile.samples]
    concerns = {
        "No measurable concentration": [p for p in sampled if math.isnan(p.parameters["cmax"])],
        "No terminal slope, and so no AUCinf": [p for p in sampled if p.parameters["cmax"] > 0 and not p.terminal],
        f"Adjusted R² under {LEAST_R2:.2f}": [p for p in sampled if p.terminal and p.terminal.adjusted_r2 < LEAST_R2],
        "No pre-dose sample, so the curve starts from zero": [p for p in sampled if not p.predose],
    }
    for hour in study.rules.required_times:
        concerns[f"No {hour:g} h sample, which the guidance asks for"] = without_sample(study, detail, hour)
    for concern, profiles in ((concern, profiles) for concern, profiles in concerns.items() if profiles):
        yield f"{concern}: {', '.join(f'{p.subject} (period {p.period:g})' for p in profiles)}."
    for name, found in detail.comparisons.items():
        if found.subjects and (out := sorted({*members} - {*found.subjects})):
            yield f"Left out of the {LABELS[name]} comparison for lack of a value: {', '.join(out)}."
    coverage = [p.parameters["auct"] / p.parameters["aucinf"] for p in detail.profiles if p.parameters["aucinf"] > 0]
    if (short := sum(share < LEAST_COVERAGE for share in coverage)) > MOST_UNCOVERED * len(coverage):
        yield f"AUC0-t is under {LEAST_COVERAGE:.0%} of AUCinf in {short} of {len(coverage)} profiles."
    if study.rules.apparent_dose and "residual" not in study.tables:
        yield "The guidance asks for the apparent dose, and no residual amounts were supplied."
    patches = Counter((row["SUBJID"], row["period"]) for row in study.rows("residual"))
    most = max(patches.values(), default=0)
    if few := sorted(key for key, count in patches.items() if count < most):
        named = ", ".join(f"{subject} (period {period:g})" for subject, period in few)
        yield f"The apparent dose is summed over fewer patches than others have: {named}."
    wanted, limit = study.rules.lloq, lloq(study)
    if wanted and limit is None:
        lacking = "The assay's lower limit of quantitation or its unit was not supplied"
        yield f"{lacking}; the guidance recommends {wanted:.2f} ng/mL."
    elif wanted and limit and limit > wanted:
        yield f"The lower limit of quantitation, {limit:g} ng/mL, is above the {wanted:.2f} ng/mL recommended."


def without_sample(study: Study, detail: PkDetail, hour: float) -> list[Profile]:
    time, sampled = hour * study.spec.units.per_hour, (profile for profile in detail.profiles if profile.samples)
    return [p for p in sampled if not any(s.row["time"] == time and s.dropped != MISSING for s in p.samples)]


def lloq(study: Study) -> float | None:
    """The lower limit of quantitation in ng/mL, if the study file or the data tell it."""
    shown = [float(row["conc"][1:]) for row in study.rows("concentrations") if row["conc"].startswith("<")]
    limit, factor = study.spec.lloq or max(shown, default=None), _NG_PER_ML.get(same_unit(conc_unit(study)))
    return None if limit is None or factor is None else round(limit * factor, 10)
