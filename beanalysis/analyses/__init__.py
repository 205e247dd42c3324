"""Validated frames in, frozen results out. Nothing here reads, writes or lays out."""

from collections.abc import Mapping
from functools import lru_cache

from beanalysis.analyses.clinical import datasets as clinical_datasets
from beanalysis.analyses.clinical.study import analyze as analyze_clinical
from beanalysis.analyses.datasets import Dataset, supplied_datasets
from beanalysis.analyses.irritation import datasets as irritation_datasets
from beanalysis.analyses.irritation.study import analyze as analyze_irritation
from beanalysis.analyses.results import Analysis
from beanalysis.inputs.study import Study

_ANALYSES = {"clinical": analyze_clinical, "irritation": analyze_irritation}
_DATASETS = {"clinical": clinical_datasets.datasets, "irritation": irritation_datasets.datasets}


def analyze(study: Study) -> Analysis:
    return _ANALYSES[study.kind](study)


@lru_cache(maxsize=1)
def datasets(analysis: Analysis) -> Mapping[str, Dataset]:
    """The datasets of the submission, by name."""
    own = {dataset.name: dataset for dataset in _DATASETS[analysis.study.kind](analysis)}
    return own | {dataset.name: dataset for dataset in supplied_datasets(analysis) if dataset.name not in own}
