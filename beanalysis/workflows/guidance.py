"""Reading a guidance file. It has one section for each kind of study that the guidance recommends."""

from functools import cache
from pathlib import Path
from typing import Any, Literal

from pydantic import create_model, model_validator

from beanalysis.core.guidance import Guidance, Rules, Scale
from beanalysis.core.yamlfile import Document, Model, read_yaml
from beanalysis.kinds.known import KINDS


class _GuidanceFile(Model):
    format: Literal["1"]
    title: str
    product: str
    strength: str = ""
    scales: tuple[Scale, ...] = ()

    @property
    def studies(self) -> dict[str, Rules]:
        sections = {kind: getattr(self, kind) for kind in KINDS}
        return {kind: rules for kind, rules in sections.items() if rules}

    @model_validator(mode="after")
    def _has_a_study(self) -> "_GuidanceFile":
        if not self.studies:
            raise ValueError(f"describe at least one study, under {', '.join(KINDS)}")
        return self


@cache
def _with_sections() -> type[_GuidanceFile]:
    sections: dict[str, Any] = {name: (kind.rules | None, None) for name, kind in KINDS.items()}
    return create_model("GuidanceFile", __base__=_GuidanceFile, **sections)


def read_guidance(path: Path) -> tuple[Guidance, Document]:
    document = read_yaml(path)
    file = document.validate(_with_sections(), document.data)
    return Guidance(file.title, file.product, file.strength, file.scales, file.studies), document


def only_kind(guidance: Guidance) -> str:
    """The kind of study that goes without saying, if the guidance recommends only one."""
    return next(iter(guidance.studies)) if len(guidance.studies) == 1 else ""
