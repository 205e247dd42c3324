"""What a document's cells print: Markdown that carries each exhibit twice, for Typst and for Word.

Pandoc keeps the one that fits the output, so a document is executed once for both. Users' text never becomes Markdown.
"""

import base64
import hashlib
import io
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from beanalysis.outputs import typst, wordxml
from beanalysis.tables.model import Bullets, Exhibit, Figure, Table

FIRST_ROWS = 12
_PLAIN = re.compile(r"[A-Za-z0-9−≤≥]([A-Za-z0-9−≤≥%;,/()=]|[ .-](?=[A-Za-z0-9−≤≥(=]))*")


@dataclass(frozen=True)
class Cover:
    """The title page, and what runs along the top of every page. Without facts, the title only heads the text."""

    title: str
    subtitle: str
    facts: Sequence[tuple[str, str]]
    running: str
    mark: str


def inline(text: str) -> str:
    # At the start of a line, "1) " or "A. " would begin a list.
    if not text or (_PLAIN.fullmatch(text) and not re.match(r"\w+\) ", text)):
        return text
    return escaped(text)


def escaped(text: str, bold: bool = False, italic: bool = False) -> str:
    styled = f"{'strong(' * bold}{'emph(' * italic}{typst.string(text)}{')' * (bold + italic)}"
    return f"`#{styled};`{{=typst}}`{wordxml.run(text, bold, italic)}`{{=openxml}}"


def raw(for_typst: str, for_word: str) -> str:
    return f"```{{=typst}}\n{for_typst}\n```\n\n```{{=openxml}}\n{for_word}\n```\n"


def stored(text: str, folder: Path) -> str:
    """With each raw block moved to a file, which report.lua reads. Quarto is slow and hungry over long Markdown."""

    def store(block: re.Match[str]) -> str:
        name = hashlib.sha256(content := block[2].encode()).hexdigest()
        (folder / name).write_bytes(content)
        return f"{block[1]}@FILE:{name}@"

    folder.mkdir(exist_ok=True)
    return re.sub(r"(?m)^(```\{[=.]\w+\}\n)([^`]*)(?=\n```$)", store, text)


def cover(page: Cover, conditions: Mapping[str, bool]) -> str:
    facts = typst.array(typst.strings(pair) for pair in page.facts)
    texts = {"title": page.title, "subtitle": page.subtitle, "running": page.running, "mark": page.mark}
    named = ", ".join(f"{name}: {typst.string(text)}" for name, text in texts.items())
    word = wordxml.paragraph(wordxml.run(page.title), "Title") + wordxml.paragraph(
        wordxml.run(page.subtitle), "Subtitle"
    )
    word += "".join(
        wordxml.paragraph(wordxml.run(f"{a}: ", bold=True) + wordxml.run(b), "BodyText") for a, b in page.facts
    )
    true, false = (" ".join(name for name, holds in conditions.items() if holds is side) for side in (True, False))
    return f'::: {{.conditions true="{true}" false="{false}"}}\n:::\n\n' + raw(
        f"#show: report.with({named}, facts: {facts})", word + wordxml.PAGE_BREAK * bool(page.facts)
    )


def exhibit(key: str, shown: Exhibit) -> str:
    """report.lua replaces @NUMBER@ and @LEVEL@."""
    if isinstance(shown, Bullets):
        return "".join(f"- {inline(item)}\n" for item in shown.items)
    kind = "Figure" if isinstance(shown, Figure) else "Table"
    caption = f'caption("{key}", "{kind}", "@NUMBER@", @LEVEL@, {typst.string(shown.title)})'
    runs = '<w:r><w:t xml:space="preserve">@NUMBER@. </w:t></w:r>' + wordxml.run(shown.title)
    word = wordxml.paragraph(runs, f"{kind}Caption")
    attributes = f'#{key} .exhibit kind="{kind}" name="{shown.title.encode().hex()}"'
    if isinstance(shown, Figure):
        picture = io.BytesIO()
        shown.drawing.savefig(picture, format="png", dpi=200, metadata={"Software": None})
        source = base64.b64encode(picture.getvalue()).decode()
        body = (
            raw(typst.figure(shown, caption), word)
            + f"\n```{{.picture}}\n{source}\n```\n\n"
            + raw("", wordxml.notes(shown.notes))
        )
        return f"::: {{{attributes}}}\n{body}:::\n"
    if shown.listing and shown.rows:
        first = _first_rows(shown)
        body = raw(f'#listing("{key}", {caption})[\n{typst.table(first, caption)}\n]', word + wordxml.table(first))
    else:
        body = raw(typst.table(shown, caption), word + wordxml.table(shown))
    number = shown.number.encode().hex()
    landscape = str(shown.landscape and bool(shown.rows)).lower()
    return f'::: {{{attributes} number="{number}" landscape="{landscape}"}}\n{body}:::\n'


def _first_rows(listing: Table) -> Table:
    if len(listing.rows) <= FIRST_ROWS:
        return listing
    note = f"The first {FIRST_ROWS} of {len(listing.rows):,} rows. The full package's report.pdf lists them all."
    return replace(listing, rows=listing.rows[:FIRST_ROWS], notes=(note, *listing.notes))
