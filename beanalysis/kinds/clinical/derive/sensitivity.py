"""How each subject enters the analysis of everyone dosed, and whom the tipping point worsens."""

from collections.abc import Mapping

import pandas as pd

from beanalysis.kinds.clinical.derive.scores import by_subject
from beanalysis.kinds.clinical.rules import Endpoint
from beanalysis.kinds.clinical.spec import ClinicalStudy
from beanalysis.kinds.clinical.supportive import WORDS
from beanalysis.kinds.common.adam import choose, equals, flagged, yes_or_null
from beanalysis.kinds.common.arms import ACTIVE, ARM_LABELS
from beanalysis.kinds.common.populations import Population

_FROM_ADEFF = ["SUBJID", "PARAMCD", "AVAL", "CHG", "PCHG", "DTYPE", "ABLFL", "ENDVISFL", "ANL01FL"]


def derive_sensitivity(
    study: ClinicalStudy, adsl: pd.DataFrame, populations: Mapping[str, Population], adeff: pd.DataFrame
) -> pd.DataFrame:
    """The rows of ADSENS, one for each subject and endpoint."""
    safety, mitt = populations["safety"], populations["mitt"]
    rows, subjects = adeff[_FROM_ADEFF], safety.candidates.index
    active = adsl.set_index("SUBJID").MITTTRT.isin([ARM_LABELS[arm] for arm in ACTIVE])
    parts = []
    for key, endpoint in study.rules.endpoints.items():
        values = carry_baseline(rows, subjects, endpoint)
        why_out = _why_not_among_dosed(values, safety, mitt)
        has_final = values.AVAL.notna() & (values.DTYPE != "BOCF")
        worsened = mitt.included & active & has_final & ~_was_evaluated(rows, subjects, endpoint)
        flags = {"ITTPFL": yes_or_null(why_out == ""), "ITTREAS": why_out, "TIPFL": yes_or_null(worsened)}
        parts.append(values.assign(SUBJID=subjects, ENDPOINT=key, **flags))
    return pd.concat(parts, ignore_index=True)


def carry_baseline(adeff: pd.DataFrame, subjects: pd.Index, endpoint: Endpoint) -> pd.DataFrame:
    """AVAL is the endpoint's final value or, with none, no change from baseline (BOCF).

    It stays missing where baseline is missing, or a percent change would be from zero. A binary endpoint always has a
    final value, which is failure where there are no final scores.
    """
    rows = adeff[equals(adeff.PARAMCD, endpoint.paramcd)]
    final = flagged(rows, "ANL01FL").set_index("SUBJID").reindex(subjects)
    baseline = flagged(rows, "ABLFL").set_index("SUBJID").AVAL.reindex(subjects)
    from_zero = (baseline == 0) & (endpoint.type == "percent_change")
    value = final[endpoint.measure]
    carried = value.isna() & baseline.notna() & ~from_zero
    derivation = choose(carried, "BOCF", choose(value.notna(), final.DTYPE))
    return pd.DataFrame({"AVAL": value.mask(carried, 0.0), "BASE": baseline, "DTYPE": derivation})


def _why_not_among_dosed(values: pd.DataFrame, safety: Population, mitt: Population) -> pd.Series:
    """Each reason takes the place of those above it."""
    reason = choose(values.AVAL.isna(), WORDS.say("not_among_dosed.no_baseline"))
    reason = choose(mitt.ruled_out, WORDS.say("not_among_dosed.ruled_out"), reason)
    return choose(~safety.included, WORDS.say("not_among_dosed.not_in_safety"), reason)


def _was_evaluated(adeff: pd.DataFrame, subjects: pd.Index, endpoint: Endpoint) -> pd.Series:
    """Whether each subject has an endpoint visit with every score that the endpoint needs."""
    scores = by_subject(flagged(adeff, "ENDVISFL"), subjects, list(endpoint.needs))
    return scores.notna().all(axis="columns")
