"""From the analysis datasets to criteria and results. A model selects its rows by their flags, and knows no rule."""

from collections.abc import Iterator

from beanalysis.core.results import Statistics
from beanalysis.kinds.adhesion.analyze import summarize_adhesion
from beanalysis.kinds.common.crossover.analyze import summarize_subjects
from beanalysis.kinds.pk.analyze import summaries
from beanalysis.kinds.pk.spec import PkJudgment, adhesion_judgment


def summarize(judgment: PkJudgment) -> Iterator[Statistics]:
    yield from summaries.verdicts(judgment)
    yield from summarize_subjects(judgment)
    yield from summaries.comparisons(judgment)
    yield from summaries.parameters(judgment)
    yield summaries.terminal_phases(judgment)
    yield from summaries.concentrations(judgment)
    yield from summaries.apparent_doses(judgment)
    if adhesion := adhesion_judgment(judgment):
        yield from summarize_adhesion(adhesion)
