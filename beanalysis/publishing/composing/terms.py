"""The lists of abbreviations and of references: those that a document uses, and no others."""

import re
from collections.abc import Iterator, Mapping, Sequence

from beanalysis.core.prose import Run
from beanalysis.publishing.composing.outline import Generated, Heading, Other, Paragraph, Part, Placed, StandIn

# The meaning of each abbreviation, or the source for each citation.
Terms = Mapping[str, str]


def _text(part: Part) -> str:
    if isinstance(part, Heading | Paragraph | StandIn):
        return "".join(run.text for run in part.runs)
    if isinstance(part, Placed):
        return f"{part.title} {part.words}"
    return part.words if isinstance(part, Other) else ""


def _used(terms: Terms, text: str) -> list[str]:
    """In the order of the alphabet. A plural counts, and a part of a name such as PK-101 does not."""
    used = [term for term in terms if re.search(rf"(?<![\w-]){re.escape(term)}s?(?!\w|-\d)", text)]
    return sorted(used, key=str.casefold)


def with_terms(parts: Sequence[Part], further: Sequence[Part], abbreviations: Terms, references: Terms) -> list[Part]:
    """`further` parts are still to be put in."""
    text = " ".join(" ".join(map(_text, [*parts, *further])).split())

    def listed(part: Part) -> Iterator[Part]:
        if part == Generated("abbreviations"):
            for term in _used(abbreviations, text):
                yield Paragraph([Run(term, bold=True), Run(f" {abbreviations[term]}")], style="entry")
        elif part == Generated("references"):
            for citation in _used(references, text):
                yield Paragraph([Run(references[citation])], style="reference")
        else:
            yield part

    return [each for part in parts for each in listed(part)]
