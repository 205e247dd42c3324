"""The transport file of the similarity factors. The profiles are submitted as they were supplied."""

from collections.abc import Iterator

import pandas as pd

from beanalysis.core.dataset import Dataset
from beanalysis.kinds.common.submission import make_dataset
from beanalysis.kinds.dissolution.spec import COMPARISON, DissolutionJudgment, similarity_key


def submit(judgment: DissolutionJudgment) -> Iterator[Dataset]:
    adf2 = judgment.data.adf2
    keys = [similarity_key(*comparison) for comparison in adf2[COMPARISON].itertuples(index=False)]
    factors = [judgment.criterion(key).interval for key in keys]
    rows = pd.DataFrame(
        {
            "medium": adf2.MEDIUM,
            "strength": adf2.STRENGTH,
            "against": adf2.AGAINST,
            "n_times": adf2.NTIMES,
            "f2": [factor.estimate for factor in factors],
            "f2_lower": [factor.lower for factor in factors],
        }
    )
    yield make_dataset(judgment.study, "f2", "Similarity factors", rows, ["STUDYID"])
