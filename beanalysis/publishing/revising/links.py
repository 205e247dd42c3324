"""References in a revised paragraph, such as "Table 14.2.1", as links that stay true when the numbers change."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from beanalysis.core.prose import Run
from beanalysis.publishing.composing.numbering import Numbering
from beanalysis.publishing.composing.words import joined_runs
from beanalysis.publishing.word.fields import anchor_of

_REFERENCE = re.compile(r"((?:Table|Figure|Section)\s(?:[A-Z]|\d+)(?:\.\d+)*(?!\w)|“[^”]*”)")
# The words before or after a reference that show it to be to another document, as in "Section 6.3 of the protocol".
_OTHER_DOCUMENT = r"(?:protocol|plan|SAP|guidance|guideline|E3|E9|CSR)"
_BEFORE_A_FOREIGN = re.compile(rf"(?i)\b{_OTHER_DOCUMENT}(?:['’]s)?,?\s+\(?$")
_AFTER_A_FOREIGN = re.compile(rf"(?i)\s+(?:of\s+(?!this\s+report)|in\s+(?:\w+\s+){{0,3}}{_OTHER_DOCUMENT}\b)")


def relinked(runs: Sequence[Run], numbering: Numbering, earlier: Iterable[Run]) -> list[Run]:
    """Several keys can lead to one section, so those of the `earlier` text of the paragraph come first."""
    numbered = {mark.name: mark.key for mark in numbering.targets.values() if mark.number}
    linked = {numbering.target(run.link).name: run.link for run in earlier if run.link and not run.text}
    targets = {anchor_of(mark.key): mark for mark in numbering.targets.values()}

    unlinked: list[Run] = []
    for anchor, group in groupby(runs, lambda run: run.link):
        members, target = list(group), targets.get(anchor)
        if target and not _REFERENCE.search("".join(run.text for run in members)):  # a link with words of its own
            unlinked += [replace(run, link=target.key) for run in members]
        elif target and len(pieces := _REFERENCE.split("".join(run.text for run in members))) == 3:
            # The link counts, and not its number, which Word may have renumbered.
            unlinked.append(replace(members[0], link="", text=pieces[0] + target.name + pieces[2]))
        else:
            unlinked += [replace(run, link="") for run in members]
    return [piece for run in joined_runs(unlinked) for piece in _with_links(run, linked, numbered)]


def _with_links(run: Run, linked: dict[str, str], numbered: dict[str, str]) -> Iterator[Run]:
    pieces = ["", *_REFERENCE.split(run.text), ""]
    for before, piece, after in zip(pieces, pieces[1:], pieces[2:], strict=False):
        name = " ".join(piece.split())
        is_foreign = _BEFORE_A_FOREIGN.search(before) or _AFTER_A_FOREIGN.match(after)
        if key := linked.get(name) or (None if is_foreign else numbered.get(name)):
            yield replace(run, text="", link=key)
        elif piece:
            yield replace(run, text=piece)
