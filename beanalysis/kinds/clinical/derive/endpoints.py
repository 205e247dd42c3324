"""Binary endpoints: success or failure at each visit, and at the end of the study."""

import math
from collections.abc import Iterator, Mapping

import pandas as pd

from beanalysis.core.variables import Variable
from beanalysis.kinds.clinical.conditions import Bound
from beanalysis.kinds.clinical.derive.composites import values_at_visits
from beanalysis.kinds.clinical.derive.scores import added_visit, by_subject
from beanalysis.kinds.clinical.derive.visits import NO_PART
from beanalysis.kinds.clinical.rules import NOISE, Endpoint
from beanalysis.kinds.clinical.spec import WORDS, ClinicalStudy
from beanalysis.kinds.common.adam import NO_SOURCE, choose, flagged, yes_or_null


def derive_successes(
    study: ClinicalStudy, subjects: pd.DataFrame, visits: pd.DataFrame, scores: pd.DataFrame
) -> Iterator[pd.DataFrame]:
    """The rows of ADEFF for the binary endpoints. Every subject has one row of each with ANL01FL."""
    for endpoint in study.rules.endpoints.values():
        if not endpoint.binary:
            continue
        needs = list(endpoint.needs)
        baseline = by_subject(flagged(scores, "ABLFL"), subjects.index, needs)
        final = by_subject(flagged(scores, "ANL01FL"), subjects.index, needs)
        failure = subjects.FAILFL == "Y"
        observed = _at_visits(study, endpoint, flagged(visits, "POSTBLFL"), baseline, failure)
        imputed = impute_success(endpoint, study.variables, baseline, final, failure, added_visit(study, visits))
        imputed = imputed[~imputed.SUBJID.isin(flagged(observed, "ANL01FL").SUBJID)]
        yield pd.concat([observed, imputed]).assign(PARAMCD=endpoint.paramcd, PARAM=endpoint.label, SRCVAR="")


def bounded_value(bound: Bound, start: pd.Series, end: pd.Series) -> pd.Series:
    """What a bound is about: a later score, or its change from baseline. There is no percent change from zero."""
    if bound.of == "percent_change":
        return (100 * (end - start) / start.where(start != 0)).round(NOISE)
    return end - start if bound.of == "change" else end


def compute_success(
    endpoint: Endpoint, variables: Mapping[str, Variable], baseline: pd.DataFrame, later: pd.DataFrame
) -> pd.Series:
    """1 where every bound holds and 0 where one does not; missing where a score that it takes to tell is missing.

    The two frames have the same index, and a column for each score.
    """
    success = pd.Series(True, later.index)
    known = pd.Series(True, later.index)
    for bound in endpoint.bounds:
        start, end = baseline[bound.variable], later[bound.variable]
        value = bounded_value(bound, start, end)
        holds = bound.holds(value, variables[bound.variable])
        can_tell = value.notna()
        if bound.if_baseline:
            exempt = start.notna() & ~bound.if_baseline.contains(start)
            can_tell = (exempt & end.notna()) | (can_tell & (holds | start.notna()))
            holds |= exempt
        known &= can_tell
        success &= holds
    return success.astype(float).where(known)


def _at_visits(
    study: ClinicalStudy, endpoint: Endpoint, visits: pd.DataFrame, baseline: pd.DataFrame, failure: pd.Series
) -> pd.DataFrame:
    """What each visit's own scores say. The endpoint visit's row is analyzed, except for a treatment failure."""
    supplied = study.tables["visits"].loc[visits.index]
    later = pd.DataFrame({name: values_at_visits(study.rules, supplied, name) for name in endpoint.needs})
    start = baseline.loc[visits.SUBJID].set_axis(visits.index)
    success = compute_success(endpoint, study.variables, start, later)
    analyzed = yes_or_null((visits.ENDVISFL == "Y") & ~visits.SUBJID.isin(failure.index[failure]))
    rows = visits.assign(AVAL=success, DTYPE="", IMPREAS="", ANL01FL=analyzed, ANL02FL=analyzed)
    return rows[success.notna()]


def impute_success(
    endpoint: Endpoint,
    variables: Mapping[str, Variable],
    baseline: pd.DataFrame,
    final: pd.DataFrame,
    failure: pd.Series,
    visit: Mapping[str, float | str],
) -> pd.DataFrame:
    """One added row for each subject, from the final scores (LOCF) or as the worst case (WC), with its reason.

    The worst case, failure, is taken for a treatment failure and where the scores cannot tell. A treatment failure
    fails by definition, so that row also belongs to the analysis without imputation (ANL02FL).
    """
    success = compute_success(endpoint, variables, baseline, final)
    in_percent = [bound.variable for bound in endpoint.bounds if bound.of == "percent_change"]
    from_zero = (baseline[in_percent] == 0).any(axis="columns")
    reason = choose(success.isna(), WORDS.say("imputed.no_baseline"))
    reason = choose(success.isna() & from_zero, WORDS.say("imputed.zero_baseline"), reason)
    reason = choose(final.isna().any(axis="columns"), WORDS.say("imputed.no_final"), reason)
    reason = choose(failure, WORDS.say("imputed.failure"), reason)
    rows = {
        "SUBJID": final.index.to_series(),
        "VISITNUM": math.nan,
        "AVAL": success.where(reason == "", 0.0),
        "DTYPE": choose(reason == "", "LOCF", "WC"),
        "IMPREAS": reason,
        "ANL01FL": "Y",
        "ANL02FL": yes_or_null(failure),
    }
    return pd.DataFrame(rows).assign(**visit, **NO_PART, **NO_SOURCE)  # it is made from several visits
