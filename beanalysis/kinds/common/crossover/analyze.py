"""A crossover's model, and the results on its subjects."""

from collections.abc import Iterator

import pandas as pd

from beanalysis.core.results import About, Statistics, count, number, p_value
from beanalysis.kinds.common.arms import ACTIVE, ALL, ARM_LABELS, by_arm
from beanalysis.kinds.common.crossover.derive import EVERYONE, PERIODS
from beanalysis.kinds.common.describe import shares, sizes
from beanalysis.kinds.common.kind import AnyJudgment
from beanalysis.kinds.common.safety.analyze import events_by_product
from beanalysis.kinds.common.subjects import demographics, membership
from beanalysis.stats.crossover import Crossover, Term, crossover

# The terms that others are tested against.
_ERRORS = ("subject", "residual")


def fit_crossover(rows: pd.DataFrame, groups: str = "") -> Crossover | None:
    """Subject + period + treatment, on the AVAL of `rows`: two for each subject, in order of subject.

    `groups` is the column of the dosing groups, if there is one. None if the model cannot be fitted.
    """
    test, reference = by_arm(rows, ACTIVE).values()
    test_first = (test.APERIOD == 1).tolist()
    return crossover(test.AVAL.tolist(), reference.AVAL.tolist(), test_first, test[groups].tolist() if groups else None)


def analysis_of_variance(fit: Crossover | None) -> Statistics:
    """Each term's `df`, `ss`, `ms`, `f` and `p`, if there is a fit.

    A term that cannot be estimated has only `df`, and an error term has no test.
    """
    terms = fit.terms if fit else {}
    return {name.replace(" × ", "_by_"): _term(name, term) for name, term in terms.items()}


def _term(name: str, term: Term) -> Statistics:
    statistics = {"df": count(int(term.df))}
    if term.df:
        statistics.update(ss=number(term.squares, 5), ms=number(term.mean_square, 5))
    if term.df and name not in _ERRORS:
        statistics.update(f=number(term.f, 2), p=p_value(term.p))
    return statistics


def summarize_subjects(judgment: AnyJudgment) -> Iterator[Statistics]:
    adsl = judgment.data.adsl
    groups = {"TR": adsl[adsl.TRTSEQA == "TR"], "RT": adsl[adsl.TRTSEQA == "RT"], ALL: adsl}
    completed = (adsl.TRT01A != "") & (adsl.TRT02A != "")
    yield About({"n": {"subjects": count(len(adsl)), "completed": count(completed.sum())}}, population=EVERYONE)

    disposition: dict[str, Statistics] = {}
    for period in PERIODS:
        disposition[f"period{period}"] = shares({key: rows[f"TRT0{period}A"] != "" for key, rows in groups.items()})
    for target, population in judgment.data.populations.items():
        disposition[target] = membership({key: population.among(rows.SUBJID) for key, rows in groups.items()})
    yield About({"n": {"sequence": sizes(groups)}, "disposition": disposition}, population=EVERYONE)
    yield {"demographics": demographics(judgment.study, groups, EVERYONE)}
    if judgment.safety.adae is not None:
        yield {"ae": {"by_treatment": events_by_product(judgment.safety.adae, _exposed(adsl, judgment.safety.adae))}}


def _exposed(adsl: pd.DataFrame, adae: pd.DataFrame) -> dict[str, set[str]]:
    """An event shows that its treatment was given, even if the subject left before any measurement."""
    exposed = {}
    for arm, events in by_arm(adae, ACTIVE).items():
        measured = adsl[(adsl.TRT01A == ARM_LABELS[arm]) | (adsl.TRT02A == ARM_LABELS[arm])]
        exposed[arm] = {*measured.SUBJID, *events.SUBJID}
    return exposed
