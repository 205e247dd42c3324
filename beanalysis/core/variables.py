"""The one description of a variable, which drives reading, validation, SAS labels and the definitions."""

from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Annotated, Literal

from pydantic import AfterValidator, RootModel, model_validator

from beanalysis.core.yamlfile import Model, read_yaml

SAS_NAME = r"^[A-Za-z][A-Za-z0-9_]{0,7}$"


def _sas_label(label: str) -> str:
    if not label or len(label) > 40 or not label.isascii():
        raise ValueError(
            f"a SAS label holds 1 to 40 ASCII characters, and this has {len(label)}. "
            "Declare a short `label`, and put the full text in `description`."
        )
    return label


Label = Annotated[str, AfterValidator(_sas_label)]


class Variable(Model):
    label: Label
    description: str = ""
    # A partial date may lack its day or month. A narrative may be longer than a SAS transport value.
    # A cell of letters may hold several of its codes.
    type: Literal[
        "infer",
        "text",
        "narrative",
        "flag",
        "letters",
        "integer",
        "number",
        "date",
        "partial_date",
        "datetime",
        "concentration",
    ] = "infer"
    codes: dict[str, str] = {}
    # Other spellings of a code, beside its label.
    synonyms: dict[str, str] = {}
    # What becomes of text that is not among the codes. `letters` lets an unlabelled letter pass, but not words:
    # they might spell out a code on which a population depends.
    unlisted: Literal["warning", "letters", "error"] = "warning"
    min: float | None = None
    max: float | None = None
    aliases: tuple[str, ...] = ()

    @model_validator(mode="before")
    @classmethod
    def _flags_are_yes_or_no(cls, data: object) -> object:
        if isinstance(data, dict) and data.get("type") == "flag":
            synonyms = {"true": "Y", "false": "N", "1": "Y", "0": "N"}
            return {**data, "codes": {"Y": "Yes", "N": "No"}, "synonyms": synonyms, "unlisted": "error"}
        return data

    @model_validator(mode="after")
    def _scores_are_numbers(self) -> "Variable":
        if self.numeric and not all(code.lstrip("-").isdecimal() for code in self.codes):
            raise ValueError("the codes of a numeric variable are whole numbers")
        return self

    @property
    def numeric(self) -> bool:
        return self.type in ("integer", "number")

    def decode(self, code: str) -> str:
        """The code's label, or the code itself if it has none."""
        return self.codes.get(code, code)


class _Variables(RootModel[dict[str, Variable]]):
    """Variables by name."""


@cache
def read_variables(path: Path) -> Mapping[str, Variable]:
    """A file of variables by name, such as each kind of study has."""
    document = read_yaml(path)
    return document.validate(_Variables, document.data).root
