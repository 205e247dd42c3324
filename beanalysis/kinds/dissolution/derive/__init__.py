"""From the tidy table to the analysis datasets: samples, then profiles, then the times and conditions of each f2."""

import pandas as pd

from beanalysis.kinds.common.adam import identify, study_identifier
from beanalysis.kinds.dissolution.derive.comparisons import (
    derive_comparisons,
    derive_conditions,
    derive_factors,
    derive_times,
    require_distinct_lots,
)
from beanalysis.kinds.dissolution.derive.profiles import derive_profiles, derive_samples
from beanalysis.kinds.dissolution.spec import DissolutionData, DissolutionStudy


def derive(study: DissolutionStudy) -> DissolutionData:
    samples = derive_samples(study)
    comparisons = derive_comparisons(study.rules, samples)
    require_distinct_lots(comparisons, samples)
    times = derive_times(comparisons, samples, study.plan.f2_stop)
    conditions = derive_conditions(study.rules, comparisons, times)
    return DissolutionData(
        _no_subjects(study),
        populations={},
        addiss=_as_dataset(study, samples),
        adprof=_as_dataset(study, derive_profiles(study.rules, samples, study.spec.units.per_hour)),
        adf2time=_as_dataset(study, times),
        adf2=_as_dataset(study, derive_factors(conditions, times, samples)),
    )


def _no_subjects(study: DissolutionStudy) -> pd.DataFrame:
    """ADSL's columns, with no rows."""
    no_text = pd.Series(dtype=object)
    adsl = identify(study, pd.DataFrame({"SUBJID": no_text}))
    return adsl.assign(TRTSDT=pd.Series(dtype="datetime64[s]"), SAFFL=no_text)


def _as_dataset(study: DissolutionStudy, rows: pd.DataFrame) -> pd.DataFrame:
    """With STUDYID first, and with all text of one type."""
    rows = rows.reset_index(drop=True)
    rows.insert(0, "STUDYID", study_identifier(study))
    return rows.astype(dict.fromkeys(rows.select_dtypes(exclude="number"), object))
