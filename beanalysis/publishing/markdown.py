"""What a document's cells print: Markdown that carries each exhibit twice, for Typst and for Word.

Pandoc keeps the one that fits the output, so a document is executed once for both. Users' text never becomes Markdown.
"""

import hashlib
import re
from collections.abc import Mapping
from pathlib import Path

from beanalysis.core.exhibits import Bullets, Cover, Exhibit, Figure, Table
from beanalysis.publishing import pictures, typst, wordxml
from beanalysis.publishing.listings import first_rows

_PLAIN = re.compile(r"[A-Za-z0-9−≤≥]([A-Za-z0-9−≤≥%;,/()=]|[ .-](?=[A-Za-z0-9−≤≥(=]))*")
_RAW_BLOCK = re.compile(r"(?m)^(```\{[=.]\w+\}\n)([^`]*)(?=\n```$)")


def inline(text: str) -> str:
    begins_a_list = re.match(r"\w+\) ", text)
    if not text or (_PLAIN.fullmatch(text) and not begins_a_list):
        return text
    return escaped(text)


def escaped(text: str, bold: bool = False, italic: bool = False) -> str:
    for_typst = typst.string(text)
    if italic:
        for_typst = f"emph({for_typst})"
    if bold:
        for_typst = f"strong({for_typst})"
    return f"`#{for_typst};`{{=typst}}`{wordxml.run(text, bold, italic)}`{{=openxml}}"


def raw(for_typst: str, for_word: str) -> str:
    return f"```{{=typst}}\n{for_typst}\n```\n\n```{{=openxml}}\n{for_word}\n```\n"


def stored(text: str, folder: Path) -> str:
    """With each raw block moved to a file, which report.lua reads. Quarto is slow and hungry over long Markdown."""

    def store(block: re.Match[str]) -> str:
        fence, content = block[1], block[2].encode()
        name = hashlib.sha256(content).hexdigest()
        (folder / name).write_bytes(content)
        return f"{fence}@FILE:{name}@"

    folder.mkdir(exist_ok=True)
    return _RAW_BLOCK.sub(store, text)


def cover(page: Cover, conditions: Mapping[str, bool]) -> str:
    """The title page, and the conditions that report.lua settles."""
    true = " ".join(name for name, holds in conditions.items() if holds)
    false = " ".join(name for name, holds in conditions.items() if not holds)
    return f'::: {{.conditions true="{true}" false="{false}"}}\n:::\n\n' + raw(typst.cover(page), wordxml.cover(page))


def exhibit(key: str, shown: Exhibit, own: bool = False) -> str:
    """report.lua replaces @NUMBER@ and @LEVEL@. It lets no other exhibit have the key of a user's `own`."""
    if isinstance(shown, Bullets):
        return "".join(f"- {inline(item)}\n" for item in shown.items)
    kind = "Figure" if isinstance(shown, Figure) else "Table"
    for_typst = f'caption("{key}", "{kind}", "@NUMBER@", @LEVEL@, {typst.string(shown.title)})'
    for_word = wordxml.paragraph(wordxml.NUMBER + wordxml.run(shown.title), f"{kind}Caption")

    attributes = f'#{key} .exhibit kind="{kind}" name="{shown.title.encode().hex()}" own="{typst.boolean(own)}"'
    if isinstance(shown, Figure):
        attributes += f' inches="{pictures.inches_wide(shown):g}"'
        body = _figure(shown, for_typst, for_word)
    else:
        landscape = typst.boolean(shown.landscape and bool(shown.rows))
        attributes += f' number="{shown.number.encode().hex()}" landscape="{landscape}"'
        body = _table(key, shown, for_typst, for_word)
    return f"::: {{{attributes}}}\n{body}:::\n"


def _figure(figure: Figure, typst_caption: str, word_caption: str) -> str:
    picture = f"\n```{{.picture}}\n{pictures.png_base64(figure)}\n```\n\n"
    return raw(typst.figure(figure, typst_caption), word_caption) + picture + raw("", wordxml.notes(figure.notes))


def _table(key: str, table: Table, typst_caption: str, word_caption: str) -> str:
    if not (table.listing and table.rows):
        return raw(typst.table(table, typst_caption), word_caption + wordxml.table(table))
    abridged = first_rows(table)
    for_typst = f'#listing("{key}", {typst_caption})[\n{typst.table(abridged, typst_caption)}\n]'
    return raw(for_typst, word_caption + wordxml.table(abridged))
