"""`diff`: the results, populations, sentences and tables that changed between two packages."""

import difflib
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import docx

from beanalysis.core.errors import InputError, Problem
from beanalysis.publishing.inventory import digests
from beanalysis.publishing.manifest import SOURCE
from beanalysis.publishing.wordparts import Element
from beanalysis.reading.results import read_results
from beanalysis.workflows import compare

_TEXT = ".//*[local-name()='t']/text()"
_STYLE = "*[local-name()='pPr' or local-name()='tblPr']/*[local-name()='pStyle' or local-name()='tblStyle']/@*"


class _Reading(NamedTuple):
    sentences: list[str]
    # The text of each table, by its title.
    tables: dict[str, str]


def _parts(folder: Path) -> Iterator[tuple[str, str]]:
    """The style and text of each paragraph of a package's Word file. A whole table has the style "table"."""
    for path in sorted(folder.glob("[!~]*.docx"))[:1]:
        try:
            document = docx.Document(str(path))
        except Exception:  # python-docx passes on the errors of zip and XML alike
            raise InputError(Problem("the Word file cannot be read", "Render the package again.", str(path))) from None
        # A style's id depends on the language of a house template.
        names = {style.style_id: (style.name or "").lower().replace(" ", "") for style in document.styles}
        for part in document.element.body:
            style = names.get("".join(part.xpath(_STYLE)), "")
            if style == "titlepagefacts":
                yield from (("fact", _text(row, ": ")) for row in part.iter("{*}tr"))
            else:
                yield "table" if part.tag.endswith("}tbl") else style, _text(part, "|")


def _text(part: Element, between_paragraphs: str) -> str:
    return between_paragraphs.join("".join(paragraph.xpath(_TEXT)) for paragraph in part.iter("{*}p"))


def _read(folder: Path) -> _Reading:
    """Captions and headings are taken without their numbers, which any insertion shifts."""
    reading, title = _Reading([], {}), ""
    for style, text in _parts(folder):
        if style == "tablecaption":
            title = text.partition(". ")[2]
            reading.tables.setdefault(title, "")
        elif style in ("table", "tablenote"):
            reading.tables[title] = reading.tables.get(title, "") + text
        elif style.startswith(("heading", "figurecaption")):
            reading.sentences.append(re.sub(r"^(Figure )?[\d.]+ ", "", text))
        elif not style.startswith(("toc", "tablepanel")):
            reading.sentences.extend(filter(None, re.split(r"(?<=[.?!:]) +(?=[A-Z])", text.strip())))
    return reading


def _edits(old: list[str], new: list[str]) -> Iterator[str]:
    matcher = difflib.SequenceMatcher(None, old, new, autojunk=False)
    for how, old_start, old_end, new_start, new_end in matcher.get_opcodes():
        if how != "equal":
            yield from (f"- {line}" for line in old[old_start:old_end])
            yield from (f"+ {line}" for line in new[new_start:new_end])


def diff(first: Path, second: Path) -> compare.Findings:
    old_manifest, new_manifest = compare.read_manifest(first), compare.read_manifest(second)
    old, new = read_results(first, str(first)), read_results(second, str(second))
    same_software = old_manifest.versions.get(SOURCE) == new_manifest.versions.get(SOURCE)

    headline = compare.headline_keys(new.study.kind)
    results, populations, others, unshared = [], [], [], 0
    for key, line in compare.changes(old.values, new.values).items():
        if headline.fullmatch(key) and key.startswith(("n.", "excluded.")):
            populations.append(line)
        elif headline.fullmatch(key):
            results.append(line)
        elif same_software or (key in old.values and key in new.values):
            others.append(line)
        else:
            unshared += 1
    if unshared:
        others.append(f"{unshared:,} further results are in only one of the packages, which different releases made")

    old_text, new_text, words = _read(first), _read(second), compare.Words()
    return {
        "Results": results,
        "Populations": populations,
        "Sentences": list(_edits(old_text.sentences, new_text.sentences)),
        "Tables": compare.hashes(old_text.tables, new_text.tables, words),
        "Inputs": compare.hashes(old_manifest.inputs, new_manifest.inputs, words),
        "Versions": compare.numbers(old_manifest.versions, new_manifest.versions),
        "Files": compare.hashes(digests(first), digests(second), words),
        "Other statistics": others,
    }
