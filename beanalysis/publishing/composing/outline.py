"""A document as a flat list of parts."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from typing import Any

from beanalysis.core.prose import Edit, Run
from beanalysis.publishing.composing.words import joined_runs

# Begins the key of a section.
SECTION = "s-"


@dataclass(frozen=True)
class Heading:
    runs: Sequence[Run]
    level: int
    key: str = ""
    # The tables below it are numbered in this series, or not at all if it is "none". Empty leaves the last in force.
    series: str = ""
    numbered: bool = True
    new_page: bool = False


@dataclass(frozen=True)
class Paragraph:
    runs: Sequence[Run]
    # The marker of each list that it is in, innermost last, and whether it begins an item.
    lists: Sequence[str] = ()
    begins_item: bool = False
    # An "entry" is set beside the bold label with which it begins. A "reference" hangs.
    style: str = ""


@dataclass(frozen=True)
class Placed:
    """A table or figure. It is the document's block at `source`, or else its `markdown`."""

    key: str
    label: str
    title: str
    # The guidance's own number for it.
    number: str = ""
    landscape: bool = False
    own: bool = False
    # Its headers, labels and notes.
    words: str = ""
    source: int = 0
    markdown: str = ""


@dataclass(frozen=True)
class StandIn:
    """For a table or figure that is not printed: the sentence that says what it would have, if there is one."""

    key: str
    runs: Sequence[Run] = ()


@dataclass(frozen=True)
class Generated:
    """The place for the "contents", the "abbreviations" or the "references"."""

    what: str


@dataclass(frozen=True)
class Other:
    """Any other block of the document, which is passed on as it is."""

    source: int
    words: str = ""


Part = Heading | Paragraph | Placed | StandIn | Generated | Other
_PARTS = {kind.__name__: kind for kind in (Heading, Paragraph, Placed, StandIn, Generated, Other)}


@dataclass(frozen=True)
class Text:
    """One of the writer's files: an `edit`, or text for a `position` in a section."""

    file: str
    parts: Sequence[Part]
    section: str = ""
    position: str = ""
    edit: Edit | None = None


def described(part: Part) -> dict[str, Any]:
    return {"kind": type(part).__name__, **asdict(part)}


def runs_from(description: Sequence[Mapping[str, Any]]) -> list[Run]:
    return [Run(**run) for run in description]


def part_from(description: Mapping[str, Any]) -> Part:
    fields = {name: value for name, value in description.items() if name != "kind"}
    if "runs" in fields:
        fields["runs"] = runs_from(fields["runs"])
    return _PARTS[description["kind"]](**fields)


def described_text(text: Text) -> dict[str, Any]:
    return asdict(text) | {"parts": [described(part) for part in text.parts]}


def text_from(description: Mapping[str, Any]) -> Text:
    parts = [part_from(part) for part in description["parts"]]
    edit = Edit(**description["edit"]) if description["edit"] else None
    return Text(description["file"], parts, description["section"], description["position"], edit)


def tidied(parts: Iterable[Part]) -> Iterator[Part]:
    """Text that a condition left out leaves no space behind, and no empty paragraph."""
    for part in parts:
        if not isinstance(part, Paragraph):
            yield part
        elif runs := _singly_spaced(part.runs):
            yield replace(part, runs=runs)


def _singly_spaced(runs: Iterable[Run]) -> list[Run]:
    kept: list[Run] = []
    for run in runs:
        if run.text != " " or (kept and not kept[-1].text.endswith(" ")):
            kept.append(run)
    return joined_runs(kept[:-1] if kept and kept[-1].text == " " else kept)


def in_sections(parts: Sequence[Part]) -> Iterator[tuple[str, Part]]:
    """Each part with the name of its section: that of the last heading to have a key, without the s-."""
    section = ""
    for part in parts:
        if isinstance(part, Heading) and part.key:
            section = part.key.removeprefix(SECTION)
        yield section, part
