import re
from collections import Counter

import pytest
from command import run
from studies import EXAMPLES, pdf_pages, read_csv

from beanalysis.core.exhibits import INDENT, Column, Table, left
from beanalysis.publishing.listings import LINE_LENGTH, PAGE_LINES, paginate
from beanalysis.publishing.long_tables import MOST_ROWS, within_bounds


def test_long_text_wraps_and_wide_tables_split_with_nothing_lost():
    rows = [(f"S{n}", *[f"{'w' * 70}{n} and {'more ' * 20}"] * 8) for n in range(30)]
    pages = paginate(Table("Wide", tuple(left(f"c{n}", f"c{n}") for n in range(9)), rows))
    lines = [line for _, _, text in pages for line in text.splitlines()]
    assert max(map(len, lines)) <= LINE_LENGTH
    assert max(len(f"{header}\n{text}".splitlines()) for _, header, text in pages) <= PAGE_LINES
    assert ("".join(lines).count("w"), "".join(lines).count("more")) == (30 * 8 * 70, 30 * 8 * 20)


def test_the_panels_of_the_same_rows_follow_one_another_line_for_line():
    rows = [(f"S{n}", "a" * 30, "b" * 30, "c" * 30, "d" * 30, "word " * 40 * (n % 2)) for n in range(100)]
    pages = paginate(Table("Wide", tuple(left(f"c{n}", f"c{n}") for n in range(6)), rows))
    assert len(pages) > 2
    for (first, _, one), (second, _, other) in zip(pages[::2], pages[1::2], strict=True):
        assert first.replace("Panel 1", "Panel 2") == second
        assert [line[:3].strip() for line in one.split("\n")] == [line[:3].strip() for line in other.split("\n")]


def test_a_table_that_is_too_long_to_typeset_is_listed_with_every_row():
    columns = (left("term", "Term"), Column("test", "n\n(%)", span="Test"))
    rows = [("Skin",), *((f"{INDENT}Term {n}", "1 (0.3)") for n in range(MOST_ROWS))]
    assert not within_bounds(Table("Events", columns, rows[:MOST_ROWS])).listing

    (listed,) = within_bounds([Table("Events", columns, rows)])
    pages = paginate(listed)
    printed = [line.split() for _, _, text in pages for line in text.splitlines()]
    assert listed.listing and "Test: n (%)" in pages[0][1]
    assert printed == [["Skin"], *(["Term", str(n), "1", "(0.3)"] for n in range(MOST_ROWS))]


@pytest.mark.slow
def test_every_visit_row_is_printed_in_every_panel(tmp_path):
    assert run("demo", "selegiline-irritation", "--out", tmp_path / "out").returncode == 0
    wanted = Counter(
        (r["SUBJID"], r["EXTRT"], r["ELTMBS"]) for r in read_csv(EXAMPLES / "selegiline-irritation/visits.csv")
    )
    printed = {}
    for text in pdf_pages(tmp_path / "out/report.pdf"):
        rows = re.findall(r"(?m)^(\d\d-\d{4}) +([A-D]) +(\d+)", text)
        if rows and "Table 3. Visit dataset" in text:
            printed.setdefault(re.search(r"Panel \d", text)[0], Counter()).update(rows)
    assert wanted.total() == 23420 and len(printed) > 1
    assert all(rows == wanted for rows in printed.values())
