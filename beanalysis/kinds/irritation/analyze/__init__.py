"""From the analysis datasets to criteria and results. A model selects its rows by their flags, and knows no rule."""

from collections.abc import Iterator

from beanalysis.core.results import Statistics
from beanalysis.kinds.irritation.analyze.challenge import summarize_challenge
from beanalysis.kinds.irritation.analyze.induction import summarize_induction
from beanalysis.kinds.irritation.analyze.safety import summarize_safety
from beanalysis.kinds.irritation.analyze.subjects import summarize_subjects
from beanalysis.kinds.irritation.analyze.wear import summarize_wear
from beanalysis.kinds.irritation.spec import IrritationJudgment


def summarize(judgment: IrritationJudgment) -> Iterator[Statistics]:
    yield from summarize_subjects(judgment)
    yield from summarize_induction(judgment)
    yield from summarize_challenge(judgment)
    yield from summarize_wear(judgment)
    yield from summarize_safety(judgment)
