"""Exhibits as calls to the functions in reports/_style/report.typ. Text is always a string literal, never markup."""

import re
from collections.abc import Iterable, Sequence

from beanalysis.core.exhibits import Column, Cover, Figure, Table
from beanalysis.publishing import pictures
from beanalysis.publishing.layout import Panel, is_short, page_panels, spans

_SPECIAL = re.compile(r'[\\"`<{@\n\r]')


def string(text: str) -> str:
    """Also hides whatever Quarto or the numbering filter would act on."""
    return '"' + _SPECIAL.sub(lambda match: f"\\u{{{ord(match[0]):x}}}", text) + '"'


def boolean(value: bool) -> str:
    return "true" if value else "false"


def array(items: Iterable[str]) -> str:
    return "(" + "".join(f"{item}," for item in items) + ")"


def strings(texts: Iterable[str]) -> str:
    return array(map(string, texts))


def _arguments(**values: str) -> str:
    return ", ".join(f"{name}: {value}" for name, value in values.items())


def cover(page: Cover) -> str:
    arguments = _arguments(
        title=string(page.title),
        subtitle=string(page.subtitle),
        running=string(page.running),
        mark=string(page.mark),
        facts=array(map(strings, page.facts)),
    )
    return f"#show: report.with({arguments})"


def _cell(text: str, column: Column) -> str:
    """report.lua replaces @NAME:key@."""
    if column.links:
        return array(f'("{key}", "@NAME:{key}@")' for key in text.split())
    return string(text)


def _row(exhibit: Table, panel: Panel, row: Sequence[str]) -> str:
    if exhibit.is_heading(row):
        return strings(row)
    return array(_cell(row[index], exhibit.columns[index]) for index in panel.columns)


def table(exhibit: Table, caption: str) -> str:
    if not exhibit.rows:
        return f"#no-table({caption}, {string(exhibit.empty)})"
    calls, panels = [], page_panels(exhibit)
    for number, panel in enumerate(panels, 1):
        columns = [exhibit.columns[index] for index in panel.columns]
        arguments = _arguments(
            caption=caption,
            first=boolean(number == 1),
            panel=string(f"panel {number} of {len(panels)}") if len(panels) > 1 else "none",
            widths=array(f"{width:.1f}fr" for width in panel.widths),
            aligns=array(column.align for column in columns),
            spans=array(f"({string(span)}, {count})" for span, count in spans(exhibit, panel)),
            headers=strings(column.header for column in columns),
            notes=strings(exhibit.notes if number == len(panels) else ()),
            whole=boolean(is_short(exhibit, panel)),
            rows=array("\n" + _row(exhibit, panel, row) for row in exhibit.rows),
        )
        calls.append(f"#data-table({arguments})")
    return "\n".join(calls)


def figure(exhibit: Figure, caption: str) -> str:
    width = f"{100 * pictures.inches_wide(exhibit) / pictures.TEXT_INCHES:.1f}%"
    return f"#drawing({caption}, {string(pictures.svg(exhibit))}, {strings(exhibit.notes)}, width: {width})"


def definitions(tables: Sequence[Table], heading: Sequence[str]) -> str:
    """The source of define.pdf."""
    lines = [
        '#import "reports/_style/report.typ": *',
        '#import "reports/_style/define.typ": define',
        f"#show: define.with({strings(heading)})",
    ]
    for number, exhibit in enumerate(tables, 1):
        lines.append(table(exhibit, f'caption("t{number}", "Table", "Table D{number}", 1, {string(exhibit.title)})'))
    return "\n".join(lines)
