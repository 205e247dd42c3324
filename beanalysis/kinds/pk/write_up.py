"""The results of a PK study in sentences. One that has no stop is followed, in its document, by a reference."""

from collections.abc import Iterator

from beanalysis.core.exhibits import Facts, Passage
from beanalysis.core.formats import joined, number_of, sentence, series
from beanalysis.core.interval import Interval
from beanalysis.core.results import Results
from beanalysis.core.wording import Wording
from beanalysis.kinds.adhesion import write_up as adhesion
from beanalysis.kinds.adhesion.spec import CRITERION as ADHESION
from beanalysis.kinds.common.adam import flagged
from beanalysis.kinds.common.arms import ACTIVE
from beanalysis.kinds.common.crossover import write_up as crossover
from beanalysis.kinds.common.write_up import phrases
from beanalysis.kinds.common.write_up.outcomes import Draft, outcome_of, verdict_of_study
from beanalysis.kinds.pk.analyze.cautions import named_profiles
from beanalysis.kinds.pk.derive.samples import is_embedded
from beanalysis.kinds.pk.parameters import deciding_parameters
from beanalysis.kinds.pk.rules import PREDOSE_PERCENT
from beanalysis.kinds.pk.spec import PROFILE, PkAnalysis, adhesion_analysis
from beanalysis.kinds.pk.units import concentration_unit, parameter_units

WORDS = Wording("pk-write-up")
_MOST_NAMED = 6


def facts(analysis: PkAnalysis) -> Facts:
    """Each `told.` fact has a condition `has.`, since it is empty where there is nothing to tell."""
    deciding = deciding_parameters(analysis.study.rules)
    told = {
        "ratios": _ratios(analysis),
        "effects": crossover.effects({each.label: analysis.results[name, "anova"] for name, each in deciding.items()}),
        "geometric_means": _geometric_means(analysis),
        "times": joined(*_times(analysis)),
        "terminal_phase": joined(*_terminal_phase(analysis)),
        "schedule": _schedule(analysis),
        "kept": joined(*_kept(analysis)),
        "mean_peaks": _mean_peaks(analysis),
        "missing_samples": _missing_samples(analysis),
        "apparent_dose": _apparent_dose(analysis.results["apparent_dose"]),
    }
    stated: Facts = {f"told.pk.{name}": text for name, text in told.items()}
    stated |= {f"has.pk.{name}": bool(text) for name, text in told.items()}
    return stated | {"conclusion": _conclusion(analysis)}


def _conclusion(analysis: PkAnalysis) -> str:
    """A multi-purpose study has a verdict for each purpose."""
    scored, claim = adhesion_analysis(analysis), WORDS.say("claim.whole")
    if not (scored and analysis.criterion(ADHESION).deciding) or analysis.study.status == "dry run":
        return verdict_of_study(analysis, claim)
    outcome = analysis.results["pk", "verdict"].result.value
    signed = outcome == "met" and any(each.signature for each in analysis.criteria if each.key != ADHESION)
    of_pk = WORDS.say(f"verdict.{'signed' if signed else outcome}", claim=claim)
    return joined(sentence(of_pk), adhesion.verdict(scored))


def _ratio(results: Results) -> dict[str, str]:
    return {part: results[part].text for part in ("ratio", "lower", "upper")}


def _apart(ratio: Interval) -> str:
    """In percent. Products may be equivalent, and yet be seen to differ."""
    if ratio.lower > 100:
        return WORDS.say("equivalence.apart", side="above", level="higher")
    return WORDS.say("equivalence.apart", side="below", level="lower") if ratio.upper < 100 else ""


def equivalence(analysis: PkAnalysis) -> Passage:
    """A paragraph for each primary parameter, and one more if too few subjects were compared."""
    draft, units = Draft(), parameter_units(analysis.study)
    for name, parameter in deciding_parameters(analysis.study.rules).items():
        results, criterion = analysis.results[name], analysis.criterion(f"{name}.equivalence")
        draft.paragraph()
        if criterion.interval.known:
            means = {arm: joined(results["geometric_mean", arm].text, units[name]) for arm in ACTIVE}
            subjects = number_of(results["n"].count, "subject")
            draft.add(WORDS.say("equivalence.means", parameter=parameter.label, subjects=subjects, **means))
            draft.add(WORDS.say("equivalence.ratio", cv=results["cv_within"].text, **_ratio(results)))
        draft.add_fixed(*outcome_of(analysis, criterion, WORDS.say("claim.parameter", parameter=parameter.label)))
        draft.add("" if analysis.study.status == "dry run" else _apart(criterion.interval))
    for criterion in analysis.criteria:
        if criterion.key == "evaluable" and (criterion.outcome != "met" or criterion.signature):
            draft.paragraph()
            draft.add_fixed(*outcome_of(analysis, criterion, WORDS.say("claim.evaluable"), "ruled"))
    return draft.passage()


def _ratios(analysis: PkAnalysis) -> str:
    """For the synopsis."""
    deciding = deciding_parameters(analysis.study.rules)
    fitted = {
        each.label: analysis.results[name]
        for name, each in deciding.items()
        if analysis.criterion(f"{name}.equivalence").interval.known
    }
    if not fitted:
        return ""
    ratios = [WORDS.say("ratios.ratio", parameter=label, **_ratio(results)) for label, results in fitted.items()]
    cvs = [WORDS.say("ratios.cv", parameter=label, cv=results["cv_within"].text) for label, results in fitted.items()]
    return WORDS.say("ratios.told", ratios=series(ratios), cvs=series(cvs))


def _exists(results: Results) -> bool:
    return results.result.stored is not None


def _with_arms(key: str, by_arm: Results, needed: str, unit: str) -> str:
    """Such as "12.1 h with test and 9.5 h with reference", for the arms that have the `needed` statistic."""
    parts = []
    for arm, statistics in by_arm.items():
        if _exists(statistics[needed]):
            texts = {name: each.result.quoted for name, each in statistics.items()}
            parts.append(WORDS.say(key, value=joined(statistics[needed].text, unit), arm=arm, **texts))
    return series(parts) if parts else ""


def _geometric_means(analysis: PkAnalysis) -> str:
    """Of the primary parameters. A single value has no CV, and is left to the table."""
    units, said = parameter_units(analysis.study), list[str]()
    for name, parameter in deciding_parameters(analysis.study.rules).items():
        arms = analysis.results["parameters", name]
        if all(_exists(arms[arm, "geometric_cv"]) for arm in ACTIVE):
            means = _with_arms("geometric.arm", arms, "geometric_mean", units[name])
            said.append(
                WORDS.say("geometric.next" if said else "geometric.first", parameter=parameter.label, means=means)
            )
    return ". ".join(said)


def _times(analysis: PkAnalysis) -> Iterator[str]:
    results, unit = analysis.results["parameters"], analysis.study.spec.units.time
    if medians := _with_arms("with_arm", results["tmax"], "median", unit):
        yield WORDS.say("tmax", medians=medians)
    if means := _with_arms("with_arm", results["thalf"], "mean", unit):
        yield WORDS.say("half_life", means=means)
    if "baseline" in results:
        means = _with_arms("before_arm", results["baseline"], "mean", concentration_unit(analysis.study))
        yield WORDS.say("baseline", means=means) if means else ""


def _terminal_phase(analysis: PkAnalysis) -> Iterator[str]:
    results = analysis.results["terminal"]
    if "fitted" in results and (profiles := results["fitted", "of"].count):
        fitted = results["fitted", "n"]
        key = "all" if fitted.count == profiles else "some" if fitted.count else "none"
        yield WORDS.say(f"terminal.{key}", count=fitted.text, profiles=profiles)
    if _exists(results["least_coverage"]):
        yield WORDS.say("terminal.coverage", percent=results["least_coverage"].text)


def _has_schedule(analysis: PkAnalysis) -> bool:
    """Without common sampling times, a mean is of few subjects and no sample is known to be missing."""
    return analysis.data.adpc is not None and "no_schedule" not in analysis.results["caution"]


def _schedule(analysis: PkAnalysis) -> str:
    if analysis.data.adpc is None or not _has_schedule(analysis):
        return ""
    times = sorted(set(flagged(analysis.data.adpc, "SCHEDFL").NRRLT))
    listed = series(f"{time:g}".replace("-", "−") for time in times)
    return WORDS.say("schedule", times=listed, unit=analysis.study.spec.units.time) if times else ""


def _kept(analysis: PkAnalysis) -> Iterator[str]:
    """Odd values in the PK population that no rule removed."""
    if analysis.data.adpc is None or analysis.study.rules.baseline_times:
        return
    profiles, samples = flagged(analysis.data.adprof, "PKFL"), flagged(analysis.data.adpc, "PKFL")
    profiles = profiles.merge(analysis.data.profiles()[[*PROFILE, "CMAX"]], on=PROFILE)
    early = profiles[(profiles.PREDOSE > 0) & (100 * profiles.PREDOSE <= PREDOSE_PERCENT * profiles.CMAX)]
    zeros = samples[is_embedded(samples) & (samples.AVAL == 0)]
    for key, rows in (("predose", early), ("embedded", zeros)):
        if count := rows.SUBJID.nunique():
            who = named_profiles(rows) if count <= _MOST_NAMED else number_of(count, "subject")
            yield WORDS.say(f"kept.{key}", profiles=who, percent=PREDOSE_PERCENT)


def _mean_peaks(analysis: PkAnalysis) -> str:
    """The highest mean of each product in the table, among the scheduled times."""
    if not _has_schedule(analysis):
        return ""
    by_time, study = analysis.results["concentrations"], analysis.study
    scheduled = [time for time in analysis.results["mean_curves"] if time in by_time and float(time) > 0]
    peaks = []
    for arm in ACTIVE:
        if means := {time: by_time[time, arm, "mean"] for time in scheduled if by_time[time, arm, "n"].count}:
            peak = max(means, key=lambda time: means[time].number)
            value, time = joined(means[peak].text, concentration_unit(study)), f"{float(peak):g}"
            peaks.append(WORDS.say("peaks.arm", value=value, time=time, unit=study.spec.units.time, arm=arm))
    key = "peaks.corrected" if study.rules.baseline_times else "peaks.told"
    return WORDS.say(key, peaks=series(peaks)) if peaks else ""


def _missing_samples(analysis: PkAnalysis) -> str:
    if not _has_schedule(analysis):
        return ""
    missing = analysis.results["n", "missing_samples"].count
    return WORDS.say(f"missing.{'several' if missing > 1 else 'one' if missing else 'none'}", count=missing)


def _apparent_dose(doses: Results) -> str:
    means = [
        WORDS.say("dose.arm", mean=each["mean"].text, arm=arm, subjects=phrases.counted(each["n"].count, "subject"))
        for arm, each in doses.items()
        if each["n"].count
    ]
    return WORDS.say("dose.told", means=series(means)) if means else ""
