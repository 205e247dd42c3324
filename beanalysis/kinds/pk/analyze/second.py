"""The second analyses, against which a `met` is held: without the doubtful profiles, and with those left out."""

from collections.abc import Iterator
from typing import NamedTuple

from beanalysis.core.criteria import SecondAnalysis, second_analysis
from beanalysis.core.formats import fixed, number_of
from beanalysis.core.interval import Interval
from beanalysis.kinds.common.adam import flagged
from beanalysis.kinds.common.arms import ACTIVE, by_arm
from beanalysis.kinds.common.crossover.write_up import who
from beanalysis.kinds.pk.analyze.model import as_judged, compared, compute_ratio, fit_logarithms
from beanalysis.kinds.pk.parameters import Parameter
from beanalysis.kinds.pk.spec import WORDS, PkData, PkStudy


class WithoutDoubtful(NamedTuple):
    dropped: list[str]
    n: int
    ratio: Interval


def without_doubtful(data: PkData, parameter: Parameter) -> WithoutDoubtful | None:
    """One parameter's comparison again, without the subjects who have a doubtful profile. None if it has none."""
    rows = compared(data, parameter)
    kept = flagged(rows, "ANL01FL")
    if len(kept) == len(rows):
        return None
    dropped = rows.SUBJID[rows.ANL01FL == ""].unique().tolist()
    return WithoutDoubtful(dropped, kept.SUBJID.nunique(), compute_ratio(fit_logarithms(kept)))


def moved_to(interval: Interval, ratio: float) -> Interval:
    """With the same width on the log scale, around another ratio."""
    return Interval(*(value * ratio / interval.estimate for value in interval))


def _in_percent(interval: Interval) -> str:
    return f"{fixed(interval.lower, 2)}% to {fixed(interval.upper, 2)}%"


def doubtful_profiles(study: PkStudy, data: PkData, parameter: Parameter, main: Interval) -> Iterator[SecondAnalysis]:
    """It overturns a `met` if too few subjects are left, or if the ratio moves enough. Lost precision does not."""
    second = without_doubtful(data, parameter)
    if not second or not main.known or not main.estimate:
        return
    limits, moved = study.rules.limits, moved_to(main, second.ratio.estimate)
    if not as_judged(main).within(*limits):
        finding = "supportive"
    elif not second.ratio.known:
        finding = "too_few"
    elif as_judged(second.ratio).within(*limits):
        finding = "agrees"
    elif as_judged(moved).within(*limits):
        finding = "only_wider"
    else:
        finding = "outside"
    blanks = {
        "parameter": parameter.label,
        **who(second.dropped),
        "main_ratio": fixed(main.estimate, 2),
        "main": _in_percent(main),
        "left": number_of(second.n, "subject"),
        "ratio": fixed(second.ratio.estimate, 2),
        "interval": _in_percent(second.ratio),
        "moved": _in_percent(moved),
    }
    result = WORDS.say(f"without_doubtful.{finding}", **blanks)
    told_as = "doubtful" if second.ratio.known else "doubtful_too_few"
    overturns = finding in ("too_few", "outside")
    yield second_analysis(WORDS, told_as, second.dropped, overturns=overturns, result=result, **blanks)


def unmeasurable_tests(data: PkData) -> Iterator[SecondAnalysis]:
    """A completed test profile with nothing measurable has no logarithm, so no interval can put it back."""
    empty = by_arm(flagged(data.adprof, "COMPLFL", "NOMEASFL"), ACTIVE)["test"]
    ruled_out = data.populations["pk"].ruled_out
    if subjects := [subject for subject in empty.SUBJID if not ruled_out[subject]]:
        yield second_analysis(WORDS, "nothing_measurable", subjects, overturns=True, **who(subjects))


def empty_areas(data: PkData, area: Parameter) -> Iterator[SecondAnalysis]:
    """A partial area of zero has no logarithm either. On whichever product, it shows that the two may differ."""
    rows = flagged(data.parameter(area.paramcd), "PKFL")
    if subjects := rows.SUBJID[rows.AVAL == 0].unique().tolist():
        yield second_analysis(WORDS, "empty_area", subjects, overturns=True, parameter=area.label, **who(subjects))
