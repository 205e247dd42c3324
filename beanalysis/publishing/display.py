"""What a document's cell gives back: Markdown for Quarto, HTML for a notebook, and plain text for `print`."""

import re
import sys
from collections.abc import Sequence
from dataclasses import dataclass

from beanalysis.core.characters import unprintable
from beanalysis.core.errors import InputError, Problem
from beanalysis.core.exhibits import Figure, Table
from beanalysis.publishing import fonts, handover, html, markdown, terminal

_KEY = re.compile(r"(?!s-)[A-Za-z][A-Za-z0-9_-]*")


@dataclass(frozen=True)
class Display:
    markdown: str
    # While a command renders the document, the Markdown alone is made.
    html: str | None = None
    text: str = ""

    def _repr_markdown_(self) -> str:
        return self.markdown or "<!-- nothing to show -->"

    def _repr_html_(self) -> str | None:
        return None if self.html is None else html.block(self.html)

    def __repr__(self) -> str:
        return self.text

    def __str__(self) -> str:
        """What a cell prints goes into the document, so there `print` shows it too."""
        return f"\n{self.markdown}\n" if handover.awaited_file() else self.text


class Quote(str):
    """Text that stays text in a document, whatever characters it has."""

    def _repr_markdown_(self) -> str:
        return markdown.inline(str(self))

    def _repr_html_(self) -> str:
        return html.block(html.text(str(self)))


def print_numbers_plainly() -> None:
    """Quarto would put a NumPy number into a sentence as np.int64(28)."""
    if (ipython := sys.modules.get("IPython")) and (shell := ipython.get_ipython()):
        plain_text = shell.display_formatter.formatters["text/plain"]
        for name in ("int32", "int64", "float32", "float64", "bool", "str_"):
            plain_text.for_type_by_name("numpy", name, lambda number, printer, cycle: printer.text(str(number)))


def title_of(title: object) -> str:
    if not isinstance(title, str) or not title.strip():
        raise InputError(Problem("a table or figure has no title", "Give one, as the second argument."))
    return _words(title, "a title")


def _words(text: object, what: str) -> str:
    """A user's title or note, on one line."""
    said = " ".join(str(text).split())
    if character := unprintable(said):
        raise InputError(
            Problem(f"the report's fonts lack the character {character} of {what}", "Spell it in Latin letters.")
        )
    return said


def notes_of(notes: str | Sequence[str] | None) -> tuple[str, ...]:
    listed = [notes] if isinstance(notes, str) else notes or []
    return tuple(_words(note, "a note") for note in listed)


def own_exhibit(exhibit: Table | Figure, key: str | None) -> Display:
    """Without a `key`, one is made from the title."""
    if key is None:
        key = f"own-{slug(exhibit.title)}"
    if not isinstance(key, str) or not _KEY.fullmatch(key):
        remedy = "Begin it with a letter, but not with s-, and use only letters, digits, hyphens and underscores."
        raise InputError(Problem(f"'{key}' cannot be the key of a table or figure", remedy))
    awaited = handover.awaited_file()
    house = fonts.house_given_to_typst(awaited.with_name(fonts.FOLDER)) if awaited else ()
    written = markdown.exhibit(key, exhibit, own=True, setting=markdown.Setting(house))
    if awaited:
        handover.note_own_key(awaited, key)
        return Display(markdown.stored(written, handover.blocks_folder(awaited)))
    return Display(written, html.exhibit(exhibit), terminal.show(exhibit))


def slug(text: str) -> str:
    """As part of a key."""
    return "-".join(re.findall("[a-z0-9]+", text.lower()))
