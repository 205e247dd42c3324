"""What differs between the PDF and the Word file when a document is composed."""

import re
from collections.abc import Sequence
from typing import Protocol

from beanalysis.publishing.composing.markup import raw_block
from beanalysis.publishing.composing.numbering import Mark
from beanalysis.publishing.word import fields as word_fields
from beanalysis.publishing.word.markup import NEW_PAGE


class Form(Protocol):
    """`link`, `cell_link` and `caption` give the format's own markup, and the others Markdown."""

    def link(self, target: Mark) -> str: ...
    def cell_link(self, target: Mark) -> str: ...
    def caption(self, mark: Mark) -> str: ...
    def section_number(self, mark: Mark) -> str: ...
    def contents(self, marks: Sequence[Mark]) -> str: ...
    def new_page(self) -> str: ...
    def turn(self, to_landscape: bool) -> str: ...
    def entry(self, label: str, text: str) -> str: ...
    def reference(self, text: str) -> str: ...
    def lead_in(self, text: str) -> str: ...


def _typst_string(text: str) -> str:
    return '"' + re.sub(r"[^A-Za-z0-9 .-]", lambda match: f"\\u{{{ord(match[0]):x}}}", text) + '"'


def _within(function: str, *contents: str) -> str:
    """Markdown as the arguments of a function of reports/_style/front.typ."""
    between = f"\n\n{raw_block('typst', '][')}\n\n".join(contents)
    return f"{raw_block('typst', f'#{function}[')}\n\n{between}\n\n{raw_block('typst', ']')}"


class Typst:
    def link(self, target: Mark) -> str:
        return f"#box(link(label({_typst_string(target.key)}), {_typst_string(target.name)}));"

    def cell_link(self, target: Mark) -> str:
        return f"({_typst_string(target.key)}, {_typst_string(target.name)})"

    def caption(self, mark: Mark) -> str:
        return mark.number

    def section_number(self, mark: Mark) -> str:
        return f'`#"{mark.number} ";`{{=typst}}' if mark.number else ""

    def contents(self, marks: Sequence[Mark]) -> str:
        return raw_block("typst", "#contents()")

    def new_page(self) -> str:
        return raw_block("typst", "#pagebreak(weak: true)")

    def turn(self, to_landscape: bool) -> str:
        return raw_block("typst", "#set page(..landscape)" if to_landscape else "#set page(..portrait)")

    def entry(self, label: str, text: str) -> str:
        return _within("entry", label, text)

    def reference(self, text: str) -> str:
        return _within("reference", text)

    def lead_in(self, text: str) -> str:
        return _within("lead-in", text)


def _styled(style: str, text: str) -> str:
    return f'::: {{custom-style="{style}"}}\n{text}\n:::'


class Word:
    def __init__(self) -> None:
        self.fields = word_fields.Fields()

    def link(self, target: Mark) -> str:
        return word_fields.reference(target)

    def cell_link(self, target: Mark) -> str:
        return word_fields.reference(target)

    def caption(self, mark: Mark) -> str:
        return self.fields.caption_number(mark)

    def section_number(self, mark: Mark) -> str:
        return f"`{self.fields.section_number(mark)}`{{=openxml}}"

    def contents(self, marks: Sequence[Mark]) -> str:
        return raw_block("openxml", word_fields.contents(marks))

    def new_page(self) -> str:
        return raw_block("openxml", NEW_PAGE)

    def turn(self, to_landscape: bool) -> str:
        return raw_block("openxml", word_fields.end_of_section(landscape=not to_landscape))

    def entry(self, label: str, text: str) -> str:
        return _styled("Synopsis", f"{label}`<w:r><w:tab/></w:r>`{{=openxml}}{text}")

    def reference(self, text: str) -> str:
        return _styled("Reference", text)

    def lead_in(self, text: str) -> str:
        return _styled("Lead In", text)
