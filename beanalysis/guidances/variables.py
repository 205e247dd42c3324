"""The one description of a variable, which drives reading, validation, SAS labels and the definitions."""

from typing import Annotated, Any, Literal

from pydantic import AfterValidator, RootModel, model_validator

from beanalysis.yamlfile import Model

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
    def _flags_are_yes_or_no(cls, data: Any) -> Any:
        if isinstance(data, dict) and data.get("type") == "flag":
            synonyms = {"true": "Y", "false": "N", "1": "Y", "0": "N"}
            return data | {"codes": {"Y": "Yes", "N": "No"}, "synonyms": synonyms, "unlisted": "error"}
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
        return self.codes.get(code, code)


class Dictionary(RootModel[dict[str, dict[str, Variable]]]):
    """Variables by section: `common`, and one section for each kind of study."""
