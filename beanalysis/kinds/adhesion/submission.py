"""The transport files of the scores, and of each patch's mean."""

from collections.abc import Iterator

import pandas as pd

from beanalysis.core.dataset import Dataset
from beanalysis.kinds.adhesion.derive.scores import supplied_scores
from beanalysis.kinds.adhesion.spec import AdhesionJudgment
from beanalysis.kinds.common.adam import yes_no
from beanalysis.kinds.common.arms import treatment_codes
from beanalysis.kinds.common.crossover.layouts import in_units
from beanalysis.kinds.common.submission import make_dataset

_KEYS = ["STUDYID", "SUBJID", "period", "EXTRT", "patch"]


def submit(judgment: AdhesionJudgment) -> Iterator[Dataset]:
    study, patches = judgment.study, judgment.data.adpatch
    observed = judgment.data.observed_scores.reset_index(drop=True)
    scores = supplied_scores(study).assign(adh=observed.AVAL, worst=observed.WORST)
    times = dict.fromkeys(("time", "plantime"), study.spec.units.time)
    if judgment.data.retimed:
        scores = scores.assign(plantime=observed.ATPTN)
    yield make_dataset(
        study, "adhesion", "Adhesion scores", scores, [*_KEYS, "time", "adh", "worst"], in_units(study, times)
    )

    means = pd.DataFrame(
        {
            "SUBJID": patches.SUBJID,
            "period": patches.APERIOD,
            "EXTRT": treatment_codes(study, patches.TRTA),
            "patch": patches.PATCHID,
            "sequence": patches.TRTSEQA,
            "adhmean": patches.MEANADH,
            "patch_pp": yes_no(patches.PPROTRFL == "Y"),
            "adhfl": patches.ADHFL,
        }
    )
    if judgment.data.put_back:
        means = means.assign(pbmean=patches.WOCFMEAN.where(patches.PBFL == "Y"))
    yield make_dataset(study, "adhmean", "Mean adhesion of each patch", means, _KEYS)
