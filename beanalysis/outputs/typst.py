"""Exhibits as calls to the functions in reports/_style/report.typ. Text is always a string literal, never markup."""

import io
import re
from collections.abc import Iterable

from beanalysis.outputs.layout import is_short, page_panels, spans
from beanalysis.tables.model import Column, Figure, Table

_SPECIAL = re.compile(r'[\\"`<{@\n\r]')


def string(text: str) -> str:
    """Also hides whatever Quarto or the numbering filter would act on."""
    return '"' + _SPECIAL.sub(lambda match: f"\\u{{{ord(match[0]):x}}}", text) + '"'


def array(items: Iterable[str]) -> str:
    return "(" + "".join(f"{item}," for item in items) + ")"


def strings(texts: Iterable[str]) -> str:
    return array(map(string, texts))


def _cell(text: str, column: Column) -> str:
    """report.lua replaces @NAME:key@."""
    return array(f'("{key}", "@NAME:{key}@")' for key in text.split()) if column.links else string(text)


def table(exhibit: Table, caption: str) -> str:
    if not exhibit.rows:
        return f"#no-table({caption}, {string(exhibit.empty)})"
    calls, panels = [], page_panels(exhibit)
    for number, panel in enumerate(panels, 1):
        columns = [exhibit.columns[index] for index in panel.columns]
        rows = (
            strings(row) if exhibit.is_heading(row) else array(_cell(row[i], exhibit.columns[i]) for i in panel.columns)
            for row in exhibit.rows
        )
        arguments = {
            "caption": caption,
            "first": str(number == 1).lower(),
            "panel": string(f"panel {number} of {len(panels)}") if len(panels) > 1 else "none",
            "widths": array(f"{width:.1f}fr" for width in panel.widths),
            "aligns": array(column.align for column in columns),
            "spans": array(f"({string(span)}, {count})" for span, count in spans(exhibit, panel)),
            "headers": strings(column.header for column in columns),
            "notes": strings(exhibit.notes if number == len(panels) else ()),
            "whole": str(is_short(exhibit, panel)).lower(),
            "rows": array("\n" + row for row in rows),
        }
        calls.append(f"#data-table({', '.join(f'{name}: {value}' for name, value in arguments.items())})")
    return "\n".join(calls)


def figure(exhibit: Figure, caption: str) -> str:
    buffer = io.StringIO()
    exhibit.drawing.savefig(buffer, format="svg", metadata={"Date": None, "Creator": None})
    # Matplotlib measured the text in its own Times-like font; Typst sets it, searchable, in the report's wider one.
    svg = buffer.getvalue().replace("'STIXGeneral'", "'Libertinus Serif'")
    svg = re.sub(r"font-size: ([\d.]+)px", lambda size: f"font-size: {0.95 * float(size[1]):.2f}px", svg)
    svg = re.sub(r"\s*\n\s*", " ", svg[svg.index("<svg") :])
    return f"#drawing({caption}, {string(svg)}, {strings(exhibit.notes)})"
