"""What a guidance asks of the sponsor, item by item."""

from typing import Annotated

from pydantic import Field, model_validator

from beanalysis.yamlfile import Model


class Ask(Model):
    """`needs` and `review` name conditions of the report, such as supplied.vitals or text.formulation."""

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
