"""An edit as the Markdown file in which a study keeps it. reading/prose.py reads it again."""

import hashlib
import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

import yaml

from beanalysis.core.prose import Edit, Run
from beanalysis.publishing.composing.outline import Heading, Paragraph, Part

_EXPLAINED = (
    "# A change that was made in Word. Its text is below the second ---, and you may alter that.\n"
    "# {{2: 400}} is the second number of the paragraph that it replaces, whatever that number becomes.\n"
    "# To drop the change, delete this file.\n"
)
_MARKUP = re.compile(r"[\\`*_\[\]<>#|~^!&]")
_BEGINS_A_BLOCK = re.compile(r"^(\d+(?=[.)]( |$))|(?=[-+=]))")


def name_of(edit: Edit, parts: Sequence[Part]) -> str:
    """The same for the same change to the same paragraph."""
    code = hashlib.sha256(repr((edit, parts)).encode()).hexdigest()[:6]
    return f"{edit.round}-{edit.section[:40]}-{code}.md"


def _escaped(text: str) -> str:
    """Between backticks, braces begin no key."""
    return re.sub(r"\{\{+|\}\}+", lambda braces: f"`{braces[0]}`", _MARKUP.sub(r"\\\g<0>", text))


def _run(run: Run) -> str:
    written = "{{" + run.key + "}}" if run.key else _escaped(run.text)
    if run.script and written.strip():
        sign = "~" if run.script == "sub" else "^"
        written = sign + written.replace(" ", "\\ ") + sign
    return f"[{written}](#{run.link})" if run.link else written


def _emphasized(runs: Sequence[Run]) -> str:
    """The stars must touch the words, so the spaces at either end stay outside them."""
    pieces = []
    for (bold, italic), group in groupby(runs, lambda run: (run.bold, run.italic)):
        written, stars = "".join(map(_run, group)), "*" * (2 * bold + italic)
        core = written.strip()
        pieces.append(written.replace(core, stars + core + stars, 1) if core else written)
    return "".join(pieces)


def _inline(runs: Sequence[Run]) -> str:
    pieces = []
    for in_note, group in groupby(runs, lambda run: run.note):
        written = _emphasized(list(group))
        pieces.append(f"^[{written.strip()}]" if in_note else written)
    return _BEGINS_A_BLOCK.sub(r"\1\\", " ".join("".join(pieces).split(" ")).strip())


def without_emphasis(part: Part) -> Part:
    if not isinstance(part, Heading | Paragraph):
        return part
    return replace(part, runs=[replace(run, bold=False, italic=False, script="") for run in part.runs])


def markdown_of(parts: Sequence[Part]) -> str:
    blocks = []
    for part in parts:
        if isinstance(part, Heading):
            blocks.append(f"# {_inline(part.runs)}")
        elif isinstance(part, Paragraph):
            blocks.append(" ".join([*part.lists, _inline(part.runs)]))
    return "".join(f"\n{block}\n" for block in blocks)


def file_of(edit: Edit, text: str) -> str:
    place: dict[str, object] = {"format": 1, "round": edit.round, "section": edit.section}
    place |= {"follows": edit.was[0]} if edit.adds else {"replaces": list(edit.was)}
    if edit.verdict:
        place["verdict"] = edit.verdict
    if edit.occurrence > 1:
        place["occurrence"] = edit.occurrence
    return f"---\n{_EXPLAINED}{yaml.safe_dump(place, sort_keys=False, allow_unicode=True, width=118)}---\n{text}"
