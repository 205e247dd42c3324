"""What a document's cells print: Markdown that carries each exhibit twice, for Typst and for Word.

Pandoc keeps the one that fits the output, so a document is executed once for both. Users' text never becomes Markdown.
"""

import base64
import hashlib
import json
import re
import sys
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from beanalysis.core.exhibits import Bullets, Cover, Exhibit, Figure, Passage, Table
from beanalysis.core.prose import Run
from beanalysis.publishing import pictures, typst
from beanalysis.publishing.composing import markup
from beanalysis.publishing.composing.compose import Setup
from beanalysis.publishing.composing.markup import encoded
from beanalysis.publishing.composing.outline import SECTION, Heading, Paragraph, described_text
from beanalysis.publishing.listings import first_rows
from beanalysis.publishing.word import cover as word_cover
from beanalysis.publishing.word import markup as word

_PLAIN = re.compile(r"[A-Za-z0-9−≤≥]([A-Za-z0-9−≤≥%;,/()=]|[ .-](?=[A-Za-z0-9−≤≥(=]))*")
_RAW_BLOCK = re.compile(r"(?m)^(```\{[=.]\w+\}\n)([^`]*)(?=\n```$)")
# A word with a capital after its first letter, or with a digit.
_MAY_BE_ABBREVIATED = re.compile(r"(?<![\w-])(?:[A-Za-z][\w-]*[A-Z0-9][\w-]*|[A-Z]max|df)(?![\w-])")
_PASSAGE_LEVEL = 3
_ONLY_IN_PDF = "This figure is in the PDF of the report."


@dataclass(frozen=True)
class Setting:
    """How a document's tables are set: in the house style's `fonts`, and in Word with or without whole listings."""

    fonts: tuple[bytes, ...] = ()
    full_word: bool = False


_USUAL = Setting()


def inline(text: str) -> str:
    if not text:  # Quarto would print the expression itself
        return '[]{.literal text=""}'
    begins_a_list = re.match(r"\w+[.)] ", text)
    if _PLAIN.fullmatch(text) and not begins_a_list:
        return text
    return markup.inline([Run(text)])


def raw(for_typst: str, for_word: str) -> str:
    return f"{markup.raw_block('typst', for_typst)}\n\n{markup.raw_block('openxml', for_word)}\n"


def stored(text: str, folder: Path) -> str:
    """With each raw block moved to a file, which report.lua reads. Quarto is slow and hungry over long Markdown."""

    def store(block: re.Match[str]) -> str:
        fence, content = block[1], block[2].encode()
        name = hashlib.sha256(content).hexdigest()
        (folder / name).write_bytes(content)
        return f"{fence}@FILE:{name}@"

    folder.mkdir(exist_ok=True)
    return _RAW_BLOCK.sub(store, text)


def cover(page: Cover, conditions: Mapping[str, bool], setup: Setup) -> str:
    """The title page, the conditions that report.lua settles, and what it takes to compose the document."""
    true = " ".join(name for name, holds in conditions.items() if holds)
    false = " ".join(name for name, holds in conditions.items() if not holds)
    texts = [described_text(text) for text in setup.texts]
    fields = vars(setup) | {"texts": texts}
    given = f"```{{.setup}}\n{base64.b64encode(json.dumps(fields).encode()).decode()}\n```"
    attributes = f'.conditions true="{true}" false="{false}" python="{encoded(sys.executable)}"'
    return f"::: {{{attributes}}}\n{given}\n:::\n\n" + raw(typst.cover(page), word_cover.cover(page))


def words_of(shown: Table | Figure) -> str:
    """Its notes, and whatever else in it may be an abbreviation. The cells of a listing are data."""
    texts = []
    if isinstance(shown, Table):
        texts += [f"{column.span} {column.header}" for column in shown.columns]
        texts += [] if shown.listing else [cell for row in shown.rows for cell in row]
    return " ".join([*shown.notes, *dict.fromkeys(_MAY_BE_ABBREVIATED.findall(" ".join(texts)))])


def exhibit(key: str, shown: Exhibit, own: bool = False, setting: Setting = _USUAL) -> str:
    """report.lua replaces @NUMBER@ and @LEVEL@. No other exhibit may have the key of a user's `own`."""
    if isinstance(shown, Bullets):
        return (
            markup.paragraphs([Paragraph([Run(item, fixed=shown.fixed)], ["-"], True) for item in shown.items]) + "\n"
        )
    if isinstance(shown, Passage):
        return _passage(shown)
    if isinstance(shown, Table) and not shown.rows:
        return f"::: {{#{key} .stand-in}}\n{markup.inline([Run(shown.empty)])}\n:::\n"

    kind = "Figure" if isinstance(shown, Figure) else "Table"
    for_typst = f'caption("{key}", "{kind}", "@NUMBER@", @LEVEL@, {typst.string(shown.title)})'
    for_word = word.paragraph(word.NUMBER + word.run(shown.title), f"{kind}Caption")
    attributes = f'#{key} .exhibit kind="{kind}" name="{encoded(shown.title)}" own="{typst.boolean(own)}"'
    attributes += f' words="{encoded(words_of(shown))}"'
    if isinstance(shown, Figure):
        attributes += f' inches="{pictures.inches_wide(shown):g}"'
        body = _figure(shown, for_typst, for_word, setting.full_word)
    else:
        attributes += f' number="{encoded(shown.number)}" landscape="{typst.boolean(shown.landscape)}"'
        body = _table(key, shown, for_typst, for_word, setting)
    return f"::: {{{attributes}}}\n{body}:::\n"


def _passage(passage: Passage) -> str:
    paragraphs = []
    for sentences in passage.paragraphs:
        runs = [run for each in sentences for run in (Run(" "), Run(each, fixed=each in passage.fixed))]
        paragraphs.append(Paragraph(runs[1:]))
    heading = Heading([Run(passage.heading)], _PASSAGE_LEVEL, SECTION + passage.section, numbered=False)
    return (f"{markup.heading(heading)}\n\n" if passage.heading else "") + markup.paragraphs(paragraphs) + "\n"


def _figure(figure: Figure, typst_caption: str, word_caption: str, full_word: bool) -> str:
    for_typst = typst.figure(figure, typst_caption)
    if figure.listing and not full_word:
        return raw(for_typst, word_caption + word.notes([_ONLY_IN_PDF]))
    picture = f"\n```{{.picture}}\n{pictures.png_base64(figure)}\n```\n\n"
    return raw(for_typst, word_caption) + picture + raw("", word.notes(figure.notes))


def _table(key: str, table: Table, typst_caption: str, word_caption: str, setting: Setting) -> str:
    abridged = first_rows(table) if table.listing else table
    for_typst = typst.table(abridged, typst_caption, setting.fonts)
    if table.listing:
        for_typst = f'#listing("{key}", {typst_caption})[\n{for_typst}\n]'
    return raw(for_typst, word_caption + word.table(table if setting.full_word else abridged, setting.fonts))
