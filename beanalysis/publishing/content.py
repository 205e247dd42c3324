"""What a document is given to show."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace

from beanalysis.core.errors import InputError
from beanalysis.core.exhibits import Bullets, Cover, Exhibit, Facts, Shown, Table
from beanalysis.core.prose import SECTIONS, Prose
from beanalysis.publishing import html, markdown, prose, terminal
from beanalysis.publishing.listings import first_rows

# Sections of a writer's text that are chapters; the others lie within the design.
_CHAPTERS = ("introduction", "discussion")


@dataclass(frozen=True)
class Content:
    cover: Cover
    facts: Facts
    shown: Mapping[str, Shown]
    texts: Mapping[str, Prose] = field(default_factory=dict)
    # In another study's document: what goes before the key of each exhibit.
    prefix: str = ""

    @property
    def keys(self) -> list[str]:
        return [*self.shown, *(f"text.{section}" for section in SECTIONS)]

    @property
    def quotes(self) -> dict[str, str]:
        return {key: fact for key, fact in self.facts.items() if isinstance(fact, str)}

    @property
    def conditions(self) -> dict[str, bool]:
        return {key: fact for key, fact in self.facts.items() if isinstance(fact, bool)}

    def exhibits(self, *keys: str) -> dict[str, Exhibit]:
        """What these keys show, by the keys that link to each: KEY, KEY-2, KEY-3 and so on."""
        exhibits = {}
        for key in keys:
            for number, exhibit in enumerate(_listed(self.shown[key]), 1):
                exhibits[key if number == 1 else f"{key}-{number}"] = exhibit
        return exhibits

    @property
    def targets(self) -> dict[str, str]:
        """The title of each table and figure, by its key."""
        exhibits = self.exhibits(*self.shown)
        titles = {key: exhibit.title for key, exhibit in exhibits.items() if not isinstance(exhibit, Bullets)}
        for section, text in self.texts.items():
            tables = [block for block in text.blocks if block.rows]
            for number in range(1, len(tables) + 1):
                titles[prose.table_key(section, number)] = f"A table in {text.file}"
        return titles

    def check_texts(self, further_targets: Collection[str] = ()) -> None:
        """Raises if the writer's text has a key or a link that leads nowhere."""
        targets = [*self.targets, *further_targets]
        problems = [
            problem for text in self.texts.values() for problem in prose.unknown_keys(text, self.quotes, targets)
        ]
        if problems:
            raise InputError(*problems)

    def as_guest(self, prefix: str, label: str) -> "Content":
        """For another study's document, where every title says whose exhibit it is."""
        shown = {key: [_labelled(exhibit, label) for exhibit in _listed(each)] for key, each in self.shown.items()}
        return replace(self, shown=shown, prefix=prefix)

    def _text(self, key: str) -> Prose | None:
        return self.texts.get(key.removeprefix("text."))

    def begin(self) -> str:
        return markdown.cover(self.cover, self.conditions)

    def markdown(self, key: str) -> str:
        if key in self.shown:
            exhibits = self.exhibits(key).items()
            return "\n".join(markdown.exhibit(self.prefix + name, each, bool(self.prefix)) for name, each in exhibits)
        if not (text := self._text(key)):
            return ""
        section = key.removeprefix("text.")
        return prose.to_markdown(section, text, self.quotes, 1 if section in _CHAPTERS else 2, self.prefix)

    def html(self, key: str) -> str:
        if key in self.shown:
            return "".join(map(html.exhibit, _listed(self.shown[key])))
        return prose.to_html(text, self.quotes) if (text := self._text(key)) else ""

    def plain(self, key: str) -> str:
        exhibits = _listed(self.shown.get(key, ()))
        abridged = [first_rows(each) if isinstance(each, Table) and each.listing else each for each in exhibits]
        return "\n\n".join(map(terminal.show, abridged))


def _listed(shown: Shown) -> Sequence[Exhibit]:
    return [shown] if isinstance(shown, Exhibit) else shown


def _labelled(exhibit: Exhibit, label: str) -> Exhibit:
    """The guidance's own numbers, and the links within a table, belong to the study's own report."""
    if isinstance(exhibit, Bullets):
        return exhibit
    if isinstance(exhibit, Table):
        unlinked = tuple(replace(column, links=False) for column in exhibit.columns)
        exhibit = replace(exhibit, number="", columns=unlinked)
    return replace(exhibit, title=f"{label}: {exhibit.title}")
