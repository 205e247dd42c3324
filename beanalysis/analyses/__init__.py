"""Validated frames in, frozen results out. Nothing here reads, writes or lays out."""

from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache

from threadpoolctl import ThreadpoolController

from beanalysis.analyses import adhesion, dissolution
from beanalysis.analyses.clinical import datasets as clinical_datasets
from beanalysis.analyses.clinical import study as clinical
from beanalysis.analyses.irritation import datasets as irritation_datasets
from beanalysis.analyses.irritation import study as irritation
from beanalysis.analyses.pk import datasets as pk_datasets
from beanalysis.analyses.pk import study as pk
from beanalysis.analyses.results import Analysis
from beanalysis.analyses.submission import Dataset, supplied_datasets
from beanalysis.inputs.study import Study

_THREADS = ThreadpoolController()
_KINDS: dict[str, tuple[Callable[[Study], Analysis], Callable[[Analysis], Iterable[Dataset]]]] = {
    "clinical": (clinical.analyze, clinical_datasets.datasets),
    "irritation": (irritation.analyze, irritation_datasets.datasets),
    "pk": (pk.analyze, pk_datasets.datasets),
    "adhesion": (adhesion.analyze, adhesion.datasets),
    "dissolution": (dissolution.analyze, dissolution.datasets),
}


def analyze(study: Study) -> Analysis:
    # On one thread, results do not depend on the number of cores; and models this small run faster.
    with _THREADS.limit(limits=1):
        return _KINDS[study.kind][0](study)


@lru_cache(maxsize=1)
def datasets(analysis: Analysis) -> Mapping[str, Dataset]:
    """The datasets of the submission, by name."""
    own = {dataset.name: dataset for dataset in _KINDS[analysis.study.kind][1](analysis)}
    return own | {dataset.name: dataset for dataset in supplied_datasets(analysis, own)}
