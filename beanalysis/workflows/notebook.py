"""A study that is analyzed in a document's own kernel. Each part is made when the document first asks for it."""

from collections.abc import Iterator, Mapping
from functools import cached_property
from pathlib import Path

import pandas as pd

from beanalysis.core.dataset import Submission
from beanalysis.core.errors import InputError, Problem, nearest
from beanalysis.kinds import pipeline
from beanalysis.kinds.common.kind import AnyAnalysis, AnyJudgment
from beanalysis.publishing import manifest
from beanalysis.publishing.content import Content
from beanalysis.publishing.display import slug
from beanalysis.publishing.handover import Origin
from beanalysis.workflows.catalog import report_facts
from beanalysis.workflows.documents import input_hashes, report_content
from beanalysis.workflows.load import load


class Datasets(Mapping[str, pd.DataFrame]):
    """A study's datasets by name, in any letter case. Each frame that it gives is a new copy."""

    def __init__(self, analysis: Mapping[str, pd.DataFrame], submission: Submission) -> None:
        self._files = {name: dataset.frame for name, dataset in submission.items()}
        self._frames = {**analysis, **{name: rows for name, rows in self._files.items() if name not in analysis}}

    def __getitem__(self, name: str) -> pd.DataFrame:
        wanted = str(name).lower()
        stem = wanted.removesuffix(".xpt")
        # A table of the sponsor's own may have an analysis dataset's name; its file's name then finds it.
        frames = self._files if wanted != stem and stem in self._files else self._frames
        if stem not in frames:
            raise KeyError(f"There is no dataset '{name}'. {nearest(stem, self)}The datasets are {', '.join(self)}.")
        return frames[stem].copy()

    def __iter__(self) -> Iterator[str]:
        return iter(self._frames)

    def __len__(self) -> int:
        return len(self._frames)

    def __repr__(self) -> str:
        return "\n".join(f"{name:<10}{len(rows):>9,} rows" for name, rows in self._frames.items())


def judge_again(origin: Origin) -> AnyJudgment:
    """The study that a command is rendering. That command has heeded the lock, or has its reason not to."""
    if not origin.path:
        remedy = "Give a second `Report` the path of a study file."
        raise InputError(Problem("only a study's report is given its datasets and results", remedy))
    study = load(Path(origin.path), origin.blind, heed_lock=False)
    if input_hashes(study) != origin.inputs:
        raise InputError(Problem("the study's files changed while it was being rendered", "Render it again."))
    return pipeline.judge(study)


class InKernel:
    def __init__(self, judgment: AnyJudgment) -> None:
        self.judgment = judgment

    @cached_property
    def analysis(self) -> AnyAnalysis:
        return pipeline.analyze(self.judgment)

    @cached_property
    def submission(self) -> Submission:
        return pipeline.submit(self.judgment)

    @cached_property
    def content(self) -> Content:
        return report_content(self.analysis, self.submission, manifest.versions({}))

    @cached_property
    def quotes(self) -> dict[str, str]:
        return {key: fact for key, fact in report_facts(self.analysis).items() if isinstance(fact, str)}

    @cached_property
    def guest_content(self) -> Content:
        """For a document about another study."""
        spec = self.judgment.study.spec
        label = f"Study {spec.id} (synthetic)" if spec.synthetic else f"Study {spec.id}"
        return self.content.as_guest(f"study-{slug(spec.id)}-", label)

    @cached_property
    def datasets(self) -> Datasets:
        data = self.judgment.data
        frames = data.frames() | self.judgment.safety.frames()
        if data.populations:
            frames["adpop"] = data.adpop()
        return Datasets(frames, self.submission)

    def results(self) -> pd.DataFrame:
        """The long table."""
        rows = [
            {"key": key, "value": result.stored, "text": result.text, **about._asdict(), "digits": result.digits}
            for key, (result, about) in self.analysis.results.rows().items()
        ]
        return pd.DataFrame(rows, dtype=object).astype({"n": "Int64", "digits": "Int64"})
