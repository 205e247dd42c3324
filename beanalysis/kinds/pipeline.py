"""Running a study of any kind: from its tidy tables to its verdict, its results and its transport files."""

from collections.abc import Iterator

from threadpoolctl import ThreadpoolController

from beanalysis.core.cautions import by_topic
from beanalysis.core.dataset import Submission
from beanalysis.core.results import About, Results, Statistics, outcome, subjects
from beanalysis.core.study import AnyStudy
from beanalysis.kinds.common.cautions import closing_cautions, input_cautions
from beanalysis.kinds.common.conclusion import conclude
from beanalysis.kinds.common.kind import Analysis, AnyAnalysis, AnyJudgment, Judgment, Variant
from beanalysis.kinds.common.robustness import judge_variants, summarize_variants
from beanalysis.kinds.common.safety.analyze import summarize_safety
from beanalysis.kinds.common.safety.derive import derive_safety
from beanalysis.kinds.common.safety.notable import summarize_notable
from beanalysis.kinds.common.subjects import rule_checks, screening
from beanalysis.kinds.common.submission import supplied_datasets
from beanalysis.kinds.known import KINDS

# On one thread, results do not depend on the number of cores; and models this small run faster.
_THREADS = ThreadpoolController()


def judge(study: AnyStudy) -> AnyJudgment:
    """The analysis datasets, criteria and cautions. Raises `InputError` where the data contradict themselves."""
    kind = KINDS[study.kind]
    with _THREADS.limit(limits=1):
        data = kind.derive(study)
        criteria = kind.judge(study, data)
        own_cautions = [*kind.cautions(study, data, criteria)]
    conclusion = conclude(study, criteria, data.populations)
    cautions = (*input_cautions(study), *own_cautions, *closing_cautions(study, conclusion))
    return Judgment(study, data, derive_safety(study, data), conclusion.criteria, cautions)


def analyze(judgment: AnyJudgment) -> AnyAnalysis:
    """The judgment with its variants, and every result that its report prints."""
    with _THREADS.limit(limits=1):
        variants = tuple(judge_variants(KINDS[judgment.study.kind], judgment))
    return summarize(judgment, variants)


def summarize(judgment: AnyJudgment, variants: tuple[Variant, ...]) -> AnyAnalysis:
    with _THREADS.limit(limits=1):
        results = Results(
            *_outcomes(judgment),
            {"caution": {topic.code: subjects(named) for topic, named in by_topic(judgment.cautions).items()}},
            *KINDS[judgment.study.kind].summarize(judgment),
            screening(judgment.study),
            rule_checks(judgment.data.populations),
            *summarize_safety(judgment),
            summarize_notable(judgment),
            *summarize_variants(judgment, variants),
        )
    study, data, safety = judgment.study, judgment.data, judgment.safety
    return Analysis(study, data, safety, judgment.criteria, judgment.cautions, variants, results)


def _outcomes(judgment: AnyJudgment) -> Iterator[Statistics]:
    """The verdict; each criterion's outcome under its own key; and its numbers under `criterion`."""
    yield {"verdict": outcome(judgment.verdict)}
    labels = {population.label for population in judgment.data.populations.values()}
    for criterion in judgment.criteria:
        statistics: dict[str, Statistics] = {
            criterion.key: outcome(judgment.outcome(criterion.key)),
            "criterion": {criterion.key: criterion.statistics},
        }
        population = f"{criterion.population} population" if criterion.population in labels else criterion.population
        yield About(statistics, population=population, n=sum(criterion.n) if criterion.n else None)


def submit(judgment: AnyJudgment) -> Submission:
    """The kind's own transport files, and then one for each other input table."""
    own = {dataset.name: dataset for dataset in KINDS[judgment.study.kind].submit(judgment)}
    return own | {dataset.name: dataset for dataset in supplied_datasets(judgment, own)}
