"""A study as a document sees it."""

import pickle
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from beanalysis.analyses.results import Analysis
from beanalysis.inputs.study import Study
from beanalysis.outputs.markdown import Cover

# Names the file through which a render hands its analysis to the document, so that both show the same one.
SNAPSHOT = "BEANALYSIS_SNAPSHOT"
KIND_TITLES = {
    "clinical": "Bioequivalence study with clinical endpoint",
    "irritation": "Skin irritation and sensitization study",
}


@dataclass(frozen=True)
class Snapshot:
    analysis: Analysis
    versions: Mapping[str, str]

    def save(self, path: Path) -> None:
        with path.open("wb") as file:
            pickle.dump(self, file)

    @staticmethod
    def load(path: Path) -> "Snapshot":
        with path.open("rb") as file:
            return pickle.load(file)


def cover(study: Study) -> Cover:
    spec, guidance = study.spec, study.guidance
    product = ", ".join(filter(None, [guidance.product, spec.strength or guidance.strength]))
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
        spec.title or f"{product}: {KIND_TITLES[study.kind].lower()}",
        "Statistical report",
        [(name, text) for name, text in facts.items() if text],
        f"Study {spec.id}: statistical report",
        "SYNTHETIC DATA" if spec.synthetic else "",
    )
