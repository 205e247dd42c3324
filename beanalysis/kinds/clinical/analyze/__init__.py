"""From the analysis datasets to criteria and results. A model selects its rows by their flags, and knows no rule."""

from collections.abc import Iterator

from beanalysis.core.results import Statistics
from beanalysis.kinds.clinical.analyze.course import summarize_course
from beanalysis.kinds.clinical.analyze.efficacy import summarize_efficacy
from beanalysis.kinds.clinical.analyze.sensitivity import summarize_sensitivity
from beanalysis.kinds.clinical.analyze.skin import summarize_other_scores, summarize_reactions
from beanalysis.kinds.clinical.analyze.subgroups import summarize_subgroups
from beanalysis.kinds.clinical.analyze.subjects import summarize_subjects
from beanalysis.kinds.clinical.spec import ClinicalJudgment


def summarize(judgment: ClinicalJudgment) -> Iterator[Statistics]:
    yield from summarize_subjects(judgment)
    yield from summarize_efficacy(judgment)
    yield from summarize_sensitivity(judgment)
    yield from summarize_subgroups(judgment)
    yield from summarize_course(judgment)
    yield from summarize_reactions(judgment)
    yield from summarize_other_scores(judgment)
