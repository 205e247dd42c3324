"""What a report prints, as plain text. A snapshot guards against change; it does not show that a number is right."""

import hashlib

from matplotlib.collections import LineCollection

FIRST_ROWS = 5


def digest(items):
    return hashlib.sha256(repr(list(items)).encode()).hexdigest()[:12]


def _steady(value):
    """A number without the last digits, which differ between processors."""
    return value if isinstance(value, str) else f"{round(float(value), 9) + 0.0:.8g}"


def _line(cells):
    return " | ".join(cells).replace("\n", " / ").rstrip()


def _table(table, whole):
    headers = [f"{column.span}: {column.header}" if column.span else column.header for column in table.columns]
    yield f"{table.number or 'Table'}. {table.title}"
    if not table.rows:
        yield table.empty
        return
    yield _line(headers)
    yield _line(column.align for column in table.columns)
    rows = [_line(row) for row in table.rows]
    if table.listing and not whole and len(rows) > FIRST_ROWS:
        rows = [*rows[:FIRST_ROWS], f"... {len(rows)} rows in all, with the digest {digest(rows)}"]
    yield from rows
    yield from (f"Note: {note}" for note in table.notes)


def _drawn(axes):
    for line in axes.lines:
        yield from line.get_xydata().ravel()
    for bars in axes.collections:
        if isinstance(bars, LineCollection):
            for segment in bars.get_segments():
                yield from segment.ravel()
    for bar in axes.patches:
        yield from bar.get_bbox().bounds


def _figure(figure):
    yield f"Figure. {figure.title}"
    for axes in figure.drawing.axes:
        words = [axes.get_title(), axes.get_xlabel(), axes.get_ylabel(), *(text.get_text() for text in axes.texts)]
        yield _line([*filter(None, words), f"points {digest(map(_steady, _drawn(axes)))}"])
    yield from (f"Note: {note}" for note in figure.notes)


def exhibit_lines(exhibit, whole=False):
    """A long listing is given by its first rows and a digest, unless it is wanted `whole`."""
    if hasattr(exhibit, "drawing"):
        return list(_figure(exhibit))
    if hasattr(exhibit, "paragraphs"):
        return [*filter(None, [exhibit.heading]), *map(" ".join, exhibit.paragraphs)]
    if hasattr(exhibit, "items"):
        return [f"- {item}" for item in exhibit.items]
    return list(_table(exhibit, whole))


def dataset_lines(dataset):
    lines = [f"{dataset.label}, {len(dataset.frame)} rows"]
    for name, variable in dataset.variables.items():
        lines.append(f"{name} | {variable.label} | {digest(map(_steady, dataset.frame[name].tolist()))}")
    return lines
