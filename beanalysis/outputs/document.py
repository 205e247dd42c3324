"""What a document is given to show."""

import pickle
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from pathlib import Path

from beanalysis import tables
from beanalysis.analyses.results import Analysis, Value
from beanalysis.guidances.model import KINDS
from beanalysis.inputs.study import Study
from beanalysis.outputs.markdown import Cover
from beanalysis.tables import provenance
from beanalysis.tables.format import OUTCOMES, significant
from beanalysis.tables.model import Exhibit

# Names the file through which a render hands its content to the document, so that a study is analyzed once.
SNAPSHOT = "BEANALYSIS_SNAPSHOT"
SYNTHETIC = "SYNTHETIC DATA"


@dataclass(frozen=True)
class Brief:
    """The content of a short document, made beforehand."""

    cover: Cover
    day: date
    facts: Mapping[str, str | bool]
    exhibits: Mapping[str, Sequence[Exhibit]]

    @property
    def keys(self) -> list[str]:
        return list(self.exhibits)

    def exhibit(self, key: str) -> Sequence[Exhibit]:
        return self.exhibits[key]


@dataclass(frozen=True)
class StudyReport:
    """The content of a study's report, made as the document asks for it."""

    analysis: Analysis
    versions: Mapping[str, str]

    @property
    def cover(self) -> Cover:
        return cover(self.analysis.study)

    @property
    def day(self) -> date:
        return self.analysis.study.spec.lock_date

    @cached_property
    def facts(self) -> Mapping[str, str | bool]:
        results = {key: in_words(value) for key, value in self.analysis.values.items()}
        return {**results, **tables.catalog(self.analysis.study.kind).facts(self.analysis)}

    @property
    def keys(self) -> list[str]:
        catalog = tables.catalog(self.analysis.study.kind)
        return [*catalog.exhibits, *catalog.listings, "versions"]

    def exhibit(self, key: str) -> Sequence[Exhibit]:
        if key == "versions":
            return [provenance.versions(self.versions)]
        catalog = tables.catalog(self.analysis.study.kind)
        built = {**catalog.exhibits, **catalog.listings}[key](self.analysis)
        return [built] if isinstance(built, Exhibit) else built


Content = Brief | StudyReport


def save_snapshot(content: Content, path: Path) -> None:
    with path.open("wb") as file:
        pickle.dump(content, file)


def load_snapshot(path: Path) -> Content:
    with path.open("rb") as file:
        return pickle.load(file)


def in_words(value: Value) -> str:
    if isinstance(value, list):
        return ", ".join(value) or "none"
    if isinstance(value, str):
        return OUTCOMES.get(value, value).lower()
    return "not available" if value is None else str(value) if isinstance(value, int) else significant(value)


def cover(study: Study, subtitle: str = "Statistical report") -> Cover:
    spec, guidance = study.spec, study.guidance
    strength = "" if study.kind == "dissolution" else spec.strength or guidance.strength
    facts = {
        "Study": spec.id,
        "Sponsor": spec.sponsor,
        "Test product": spec.test_product,
        "Reference product": spec.reference_product,
        "Guidance": guidance.title,
        "Database lock": spec.lock_date.isoformat(),
        "Data": "Synthetic. This report describes no real subject." if spec.synthetic else "",
    }
    return Cover(
        spec.title or f"{', '.join(filter(None, [guidance.product, strength]))}: {KINDS[study.kind].lower()}",
        subtitle,
        [(name, text) for name, text in facts.items() if text],
        f"Study {spec.id}: {subtitle.lower()}",
        SYNTHETIC * spec.synthetic,
    )
