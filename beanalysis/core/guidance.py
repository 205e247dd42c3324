"""FDA's facts, as a guidance file gives them. Each kind of study adds its own `Rules`."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated

from pydantic import Field, model_validator

from beanalysis.core.yamlfile import Model

# The topics whose items a document may cite. A guidance file need not number any of them, and may add others.
_TOPICS = (
    "adhesion adverse_events ages blood_pressure carry datasets degree detachment dissolution entry evaluable "
    "failure medications mitt noninferiority pk pp ppirr ppsen ranks reactions safety sensitization summary "
    "visits waiver"
)
TOPICS = tuple(_TOPICS.split())


class Ask(Model):
    """One line of the checklist. `needs` and `review` name conditions of the report, such as supplied.vitals."""

    item: str
    asks: str
    # The tables and sections that answer it.
    see: tuple[Annotated[str, Field(pattern=r"^[\w-]+$")], ...] = ()
    # Without all of these it is not supplied; with any of those it needs review.
    needs: tuple[str, ...] = ()
    review: tuple[str, ...] = ()
    # Criteria or populations whose outcome it takes.
    criteria: tuple[str, ...] = ()
    # A matter of trial conduct, which no dataset settles.
    conduct: bool = False

    @model_validator(mode="after")
    def _answered(self) -> "Ask":
        if not self.see and not self.conduct:
            raise ValueError("name the table that answers it under `see`, or mark it as `conduct`")
        return self


class Rules(Model):
    """What a guidance says of one kind of study."""

    # The guidance's item number for each topic.
    items: dict[str, str] = {}
    checklist: tuple[Ask, ...] = ()


class Scale(Model):
    """A scoring scale, which the report prints under the guidance's own number."""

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


@dataclass(frozen=True)
class Guidance:
    title: str
    product: str
    strength: str
    scales: tuple[Scale, ...]
    # The rules of each study that it recommends, by kind.
    studies: Mapping[str, Rules]
    # The file that a study brought with it. It is "" for a bundled guidance, and only those are known to be FDA's.
    own_file: str = ""
