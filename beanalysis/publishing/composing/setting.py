"""A composed document as Markdown for one format, with its numbers, turns of the page and contents."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from beanalysis.core.prose import Run
from beanalysis.publishing.composing import markup
from beanalysis.publishing.composing.forms import Form
from beanalysis.publishing.composing.numbering import Mark, Numbering
from beanalysis.publishing.composing.outline import Generated, Heading, Other, Paragraph, Part, Placed, StandIn


def as_markdown(parts: Sequence[Part], numbering: Numbering, form: Form) -> str:
    printed = [(place, part) for place, part in enumerate(parts) if not isinstance(part, StandIn)]
    blocks: list[str] = []
    landscape = after_contents = False
    for is_text, group in groupby(printed, lambda placed: isinstance(placed[1], Paragraph)):
        members = list(group)
        for place, part in members[:1] if is_text else members:
            if (isinstance(part, Placed) and part.landscape) != landscape:
                landscape = not landscape
                blocks.append(form.turn(landscape))
            elif _begins_a_page(part, after_contents):
                blocks.append(form.new_page())
            after_contents = isinstance(part, Generated)
            if not is_text:
                blocks.append(_block(part, numbering, place, form))
        blocks += _text([part for _, part in members if isinstance(part, Paragraph)], form)
    if landscape:
        blocks.append(form.turn(False))
    return "\n\n".join(blocks)


def _begins_a_page(part: Part, after_contents: bool) -> bool:
    """An unnumbered list, such as the abbreviations, may share a page with the contents."""
    if not isinstance(part, Heading):
        return after_contents
    return part.new_page or (after_contents and part.numbered)


def _block(part: Part, numbering: Numbering, place: int, form: Form) -> str:
    """report.lua puts the document's own block at `source` into a `.placed` one, and gives it its number."""
    if isinstance(part, Heading):
        return _heading(part, numbering.marks[place], form)
    if isinstance(part, Placed):
        mark = numbering.marks[place]
        attributes = f'source="{part.source}" number="{markup.encoded(form.caption(mark))}" level="{mark.level}"'
        return f":::: {{.placed {attributes}}}\n{part.markdown}\n::::"
    if isinstance(part, Other):
        return f':::: {{.placed source="{part.source}"}}\n::::'
    return form.contents(list(numbering.marks.values()))


def _heading(heading: Heading, mark: Mark, form: Form) -> str:
    number = form.section_number(mark)
    return f"{'#' * heading.level} {number}{markup.inline(heading.runs)} {{#{mark.key}}}"


def _text(paragraphs: Sequence[Paragraph], form: Form) -> Iterator[str]:
    """A paragraph that comes just before a list stays on a page with it."""
    groups = [list(group) for _, group in groupby(paragraphs, lambda paragraph: bool(paragraph.lists))]
    for group in groups:
        if group[0].lists:
            yield markup.paragraphs(group)
            continue
        for paragraph in group:
            yield _paragraph(paragraph, form, leads_a_list=paragraph is group[-1] and group is not groups[-1])


def _paragraph(paragraph: Paragraph, form: Form, leads_a_list: bool) -> str:
    if paragraph.style == "entry":
        label, text = _label_and_text(paragraph.runs)
        return form.entry(markup.inline(label), markup.inline(text))
    written = markup.inline(paragraph.runs)
    if paragraph.style == "reference":
        return form.reference(written)
    return form.lead_in(written) if leads_a_list else written


def _label_and_text(runs: Sequence[Run]) -> tuple[list[Run], list[Run]]:
    """An entry's label is the bold text with which it begins, unless that is a whole sentence."""
    count = next((place for place, run in enumerate(runs) if not run.bold), 0)
    if not count or runs[count - 1].text.rstrip().endswith("."):
        return [], list(runs)
    first, *rest = runs[count:]
    return list(runs[:count]), [replace(first, text=first.text.lstrip()), *rest]
