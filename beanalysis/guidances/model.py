"""The guidance file."""

from typing import Literal

from pydantic import model_validator

from beanalysis.guidances.clinical import Clinical
from beanalysis.guidances.patches import Adhesion, Dissolution, Irritation, Pk
from beanalysis.guidances.variables import Variable
from beanalysis.yamlfile import Model

KINDS = {
    "clinical": "Bioequivalence study with clinical endpoint",
    "pk": "Bioequivalence study with pharmacokinetic endpoints",
    "adhesion": "Adhesion study",
    "irritation": "Skin irritation and sensitization study",
    "dissolution": "Comparative dissolution testing",
}


class Scale(Model):
    number: str
    title: str
    columns: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    note: str = ""

    @model_validator(mode="after")
    def _rectangular(self) -> "Scale":
        if any(len(row) != len(self.columns) for row in self.rows):
            raise ValueError("every row needs one cell for each column")
        return self


class Guidance(Model):
    format: Literal["1"]
    title: str
    product: str
    strength: str = ""
    scales: tuple[Scale, ...] = ()
    clinical: Clinical | None = None
    pk: Pk | None = None
    adhesion: Adhesion | None = None
    irritation: Irritation | None = None
    dissolution: Dissolution | None = None

    @model_validator(mode="after")
    def _has_a_study(self) -> "Guidance":
        if not self.kinds:
            raise ValueError(f"describe at least one study, under {', '.join(KINDS)}")
        return self

    @property
    def kinds(self) -> tuple[str, ...]:
        return tuple(kind for kind in KINDS if getattr(self, kind))

    def dictionary(self, kind: str) -> dict[str, Variable]:
        return getattr(self, kind).dictionary()
