"""What a document is given to show."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field, replace

from beanalysis.core.errors import InputError
from beanalysis.core.exhibits import Cover, Exhibit, Facts, Figure, Shown, Table, by_key
from beanalysis.core.prose import SECTIONS, Prose
from beanalysis.core.wording import entries
from beanalysis.publishing import html, markdown, prose, terminal
from beanalysis.publishing.composing.compose import Setup
from beanalysis.publishing.composing.outline import SECTION, Paragraph, Text
from beanalysis.publishing.composing.words import text_of, words_of
from beanalysis.publishing.listings import first_rows
from beanalysis.publishing.revising.record import Version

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
    # Whether the Word file has the listings whole.
    full_word: bool = False

    @property
    def keys(self) -> list[str]:
        return [*self.shown, *(f"text.{section}" for section in SECTIONS)]

    @property
    def quotes(self) -> dict[str, str]:
        return {key: fact for key, fact in self.facts.items() if isinstance(fact, str)}

    @property
    def conditions(self) -> dict[str, bool]:
        """`shown.KEY` holds if the key prints a table that has rows, or a figure."""
        given = {key: fact for key, fact in self.facts.items() if isinstance(fact, bool)}
        printed = {f"shown.{key}": any(map(_is_printed, self.exhibits(key).values())) for key in self.shown}
        return {"planned": False} | printed | given

    def exhibits(self, *keys: str) -> dict[str, Exhibit]:
        """What these keys show, by the keys that link to each."""
        return {name: exhibit for key in keys for name, exhibit in by_key(key, self.shown[key]).items()}

    @property
    def targets(self) -> dict[str, str]:
        """The title of each table and figure, by its key."""
        exhibits = self.exhibits(*self.shown)
        titles = {key: exhibit.title for key, exhibit in exhibits.items() if isinstance(exhibit, Table | Figure)}
        for name, text in self.texts.items():
            for place, key in prose.exhibit_keys(name, text).items():
                titles[key] = f"A {'picture' if text.blocks[place].picture else 'table'} in {text.file}"
        return titles

    def check_texts(self, further_targets: Collection[str] = ()) -> None:
        """Raises if the writer's text has a key or a link that leads nowhere."""
        quotes, targets = self.quotes, [*self.targets, *further_targets]
        if problems := [problem for text in self.texts.values() for problem in prose.faults(text, quotes, targets)]:
            raise InputError(*problems)

    @property
    def version(self) -> Version:
        verdict = "" if self.facts.get("dry_run") else self.facts.get("verdict", "")
        rounds = [text.edit.round for text in self.texts.values() if text.edit]
        return Version(str(self.facts.get("id", "")), str(verdict), max(rounds, default=0))

    def doubtful_edits(self) -> Iterator[str]:
        """Their paragraphs read as they did, but the writer's own words may rest on the verdict of that time."""
        now = self.version.verdict
        for text in self.texts.values():
            if now and text.blocks and text.edit and text.edit.verdict not in ("", now) and not text.edit.confirmed:
                yield (
                    f"{text.file} was written when the verdict was '{text.edit.verdict}', and it is now '{now}'. "
                    "Read it again, and then change or remove its line `verdict:`."
                )

    def as_guest(self, prefix: str, label: str) -> "Content":
        """For another study's document, where every title says whose exhibit it is."""
        shown = {key: [_labelled(exhibit, label) for exhibit in self.exhibits(key).values()] for key in self.shown}
        return replace(self, shown=shown, prefix=prefix)

    @property
    def _setting(self) -> markdown.Setting:
        return markdown.Setting(self.cover.style.fonts, self.full_word)

    def _text(self, key: str) -> Prose | None:
        return self.texts.get(key.removeprefix("text."))

    def _texts_to_place(self) -> Iterator[Text]:
        """Those that no cell shows: the edits, and the texts for a position in a section."""
        quotes = self.quotes
        for name, text in self.texts.items():
            section, _, position = name.rpartition(".")
            if text.edit or (section and text.blocks):
                parts = list(prose.parts_of(name, text, quotes, self._setting))
                yield Text(text.file, parts, section.removeprefix(SECTION), position, text.edit)

    def _own_paragraphs(self) -> Iterator[str]:
        for section in (section for section in SECTIONS if section in self.texts):
            parts = prose.parts_of(section, self.texts[section], self.quotes, self._setting)
            yield from (text_of(words_of(part.runs)) for part in parts if isinstance(part, Paragraph))

    def setup(self) -> Setup:
        terms = entries("abbreviations"), entries("references")
        return Setup(list(self._texts_to_place()), *terms, list(self._own_paragraphs()))

    def begin(self) -> str:
        return markdown.cover(self.cover, self.conditions, self.setup())

    def markdown(self, key: str) -> str:
        if key in self.shown:
            exhibits, own = self.exhibits(key).items(), bool(self.prefix)
            return "\n".join(markdown.exhibit(self.prefix + name, each, own, self._setting) for name, each in exhibits)
        if not (text := self._text(key)):
            return ""
        section = key.removeprefix("text.")
        parts = prose.parts_of(section, text, self.quotes, self._setting, self.prefix)
        return prose.to_markdown(parts, depth=1 if section in _CHAPTERS else 2)

    def html(self, key: str) -> str:
        if key in self.shown:
            return "".join(map(html.exhibit, self.exhibits(key).values()))
        return prose.to_html(text, self.quotes) if (text := self._text(key)) else ""

    def plain(self, key: str) -> str:
        exhibits = self.exhibits(key).values() if key in self.shown else ()
        abridged = [first_rows(each) if isinstance(each, Table) and each.listing else each for each in exhibits]
        return "\n\n".join(map(terminal.show, abridged))


def _is_printed(exhibit: Exhibit) -> bool:
    return isinstance(exhibit, Figure) or (isinstance(exhibit, Table) and bool(exhibit.rows))


def _labelled(exhibit: Exhibit, label: str) -> Exhibit:
    """The guidance's own numbers, and the links within a table, belong to the study's own report."""
    if not isinstance(exhibit, Table | Figure):
        return exhibit
    if isinstance(exhibit, Table):
        unlinked = tuple(replace(column, links=False) for column in exhibit.columns)
        exhibit = replace(exhibit, number="", columns=unlinked, empty=exhibit.empty and f"{label}: {exhibit.empty}")
    return replace(exhibit, title=f"{label}: {exhibit.title}")
