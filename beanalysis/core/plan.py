"""The choices that a guidance leaves to the sponsor. Each kind of study adds its own `Plan`."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, Literal, get_args, get_origin

from pydantic import Field

from beanalysis.core.formats import plain
from beanalysis.core.yamlfile import Model


class Unverified:
    """Marks a default that follows common practice or later FDA texts that have not been checked."""


class FromGuidance:
    """Marks a choice whose default is the entry of the same name in the guidance file, if that has one."""


class Prescribed:
    """Marks a default that every guidance of its kind prescribes, though a sponsor may choose otherwise."""


class OfTheModel:
    """Marks a choice that leaves the analysis datasets as they are, so that its variants need not derive them again."""


class BindsIfStated:
    """Marks a choice whose default is held against another value, unless the sponsor states it."""


@dataclass(frozen=True)
class Alternatives:
    """Marks the values that the robustness table tries, where the choice's type does not list them."""

    values: tuple[object, ...]


Populations = Annotated[
    Literal["derived", "supplied"], Field(description="Population analyzed where the recorded and the derived disagree")
]


@dataclass(frozen=True)
class Choice:
    name: str
    description: str
    value: object
    # The words that it may be, if it is one of a fixed list.
    options: tuple[str, ...]
    alternatives: Alternatives | None
    unverified: bool
    from_guidance: bool
    prescribed: bool
    of_the_model: bool
    binds_if_stated: bool


class Plan(Model):
    """Each field is one choice, and its description is printed in the report."""

    def choices(self) -> list[Choice]:
        values = self.model_dump()
        return [
            Choice(
                name,
                field.description or "",
                values[name],
                options=get_args(field.annotation) if get_origin(field.annotation) is Literal else (),
                alternatives=next((mark for mark in field.metadata if isinstance(mark, Alternatives)), None),
                unverified=Unverified in field.metadata,
                from_guidance=FromGuidance in field.metadata,
                prescribed=Prescribed in field.metadata,
                of_the_model=OfTheModel in field.metadata,
                binds_if_stated=BindsIfStated in field.metadata,
            )
            for name, field in type(self).model_fields.items()
        ]


def spelled(value: object) -> str:
    """A choice's value as the study file spells it."""
    if isinstance(value, Mapping):
        return "; ".join(f"{key}: {spelled(item)}" for key, item in value.items()) or "none"
    if isinstance(value, tuple | list):
        return ", ".join(map(spelled, value)) or "none"
    return "none" if value is None else plain(value)
