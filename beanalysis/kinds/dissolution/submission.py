"""The transport file of the similarity factors. The profiles are submitted as they were supplied."""

from collections.abc import Iterator

import pandas as pd

from beanalysis.core.dataset import Dataset
from beanalysis.kinds.common.submission import make_dataset
from beanalysis.kinds.dissolution.spec import DissolutionJudgment


def submit(judgment: DissolutionJudgment) -> Iterator[Dataset]:
    adf2 = judgment.data.adf2
    rows = pd.DataFrame(
        {
            "medium": adf2.MEDIUM,
            "strength": adf2.STRENGTH,
            "against": adf2.AGAINST,
            **({"lot": adf2.LOT, "otherlot": adf2.COMPLOT} if judgment.data.has_lots else {}),
            "n_times": adf2.NTIMES,
            "f2": adf2.F2,
            "f2_lower": adf2.F2LOWER,
        }
    )
    yield make_dataset(judgment.study, "f2", "Similarity factors", rows, ["STUDYID"])
