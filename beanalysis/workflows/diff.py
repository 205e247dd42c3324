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
from beanalysis.publishing.revising.lines import Line, Reader
from beanalysis.reading.results import read_results
from beanalysis.workflows import compare

_NUMBER = re.compile(r"^([A-Z][a-z]+ [\w.]+\.|[\d.]+) ")


class _Reading(NamedTuple):
    sentences: list[str]
    # The text of each table, by its title.
    tables: dict[str, str]


def _lines(folder: Path) -> list[Line]:
    for path in sorted(folder.glob("[!~]*.docx")):
        try:
            return Reader(docx.Document(str(path))).lines()
        except Exception:  # python-docx passes on the errors of zip and XML alike
            raise InputError(Problem("the Word file cannot be read", "Render the package again.", str(path))) from None
    return []


def _read(folder: Path) -> _Reading:
    """Captions and headings are taken without their numbers, which any insertion shifts."""
    reading, title = _Reading([], {}), ""
    for line in _lines(folder):
        if line.style == "table caption":
            title = _NUMBER.sub("", line.text)
            reading.tables.setdefault(title, "")
        elif line.cells and not title:  # a fact of the title page
            reading.sentences.append(": ".join(line.cells))
        elif line.cells or line.style == "table note":
            reading.tables[title] = f"{reading.tables.get(title, '')}\n{line.text}"
        elif line.heading_level or line.style == "figure caption":
            reading.sentences.append(_NUMBER.sub("", line.text))
        elif line.style != "table panel":
            reading.sentences.extend(filter(None, re.split(r"(?<=[.?!:]) +(?=[A-Z])", line.text)))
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
