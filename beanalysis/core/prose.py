"""A writer's text, as parsed. Nothing in it is markup any longer, so it can run no code."""

from dataclasses import dataclass, field

# The files that a writer may supply, and what belongs in each.
SECTIONS = {
    "introduction": "why the study was done, and its objectives",
    "design": "the protocol, sites, schedule and sample size",
    "randomization": "how subjects were randomized, and how the blind was kept",
    "formulation": "the products, their lots and their composition",
    "discussion": "what the results mean",
}


@dataclass(frozen=True)
class Run:
    """Text, or the `key` of a value, or a `link` to the key of a table or section."""

    text: str = ""
    key: str = ""
    link: str = ""
    bold: bool = False
    italic: bool = False


@dataclass(frozen=True)
class Block:
    """A paragraph, a heading of some `level`, or a table of `rows` whose title is in `runs`."""

    line: int
    runs: list[Run]
    level: int = 0
    # The lists that it is in, innermost last, and whether it begins an item. Each is its items' marker.
    lists: tuple[str, ...] = ()
    begins_item: bool = False
    rows: list[list[list[Run]]] = field(default_factory=list)

    @property
    def every_run(self) -> list[Run]:
        return [*self.runs, *(run for row in self.rows for cell in row for run in cell)]


@dataclass(frozen=True)
class Prose:
    file: str
    sha256: str
    blocks: list[Block]
