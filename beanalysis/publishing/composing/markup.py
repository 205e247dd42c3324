"""Text as Markdown in which nothing can be taken for markup. report.lua decodes it for each format."""

from collections.abc import Iterable, Sequence
from itertools import groupby

from beanalysis.core.prose import Run
from beanalysis.publishing.composing.outline import Heading, Paragraph

_STYLES = ("bold", "italic", "fixed")


def encoded(text: str) -> str:
    """For an attribute."""
    return text.encode().hex()


def raw_block(form: str, content: str) -> str:
    return f"```{{={form}}}\n{content}\n```"


def _run(run: Run) -> str:
    classes = [".literal", *(f".{style}" for style in _STYLES if getattr(run, style))]
    if run.script:
        classes.append(f".{run.script}")
    literal = f'[]{{{" ".join(classes)} text="{encoded(run.text)}"}}' if run.text else ""
    return f"[{literal}](#{run.link})" if run.link else literal


def inline(runs: Iterable[Run]) -> str:
    pieces = []
    for in_note, group in groupby(runs, lambda run: run.note):
        written = "".join(map(_run, group))
        pieces.append(f"[{written}]{{.note}}" if in_note else written)
    return "".join(pieces)


def list_marks(paragraph: Paragraph) -> str:
    """What stands before a paragraph that is within lists."""
    marks = [" " * len(marker) for marker in paragraph.lists]
    if paragraph.begins_item:
        marks[-1] = paragraph.lists[-1]
    return "".join(f"{mark} " for mark in marks)


def paragraphs(each: Sequence[Paragraph]) -> str:
    """The items of a list follow one another closely."""
    lines: list[str] = []
    for before, paragraph in zip([None, *each], each, strict=False):
        if before and not (before.lists and paragraph.begins_item):
            lines.append("")
        lines.append(list_marks(paragraph) + inline(paragraph.runs))
    return "\n".join(lines)


def heading(each: Heading) -> str:
    attributes = [f"#{each.key}"] if each.key else []
    if not each.numbered:
        attributes.append(".unnumbered")
    return f"{'#' * each.level} {inline(each.runs)} {{{' '.join(attributes)}}}"
