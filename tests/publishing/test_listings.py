import re
from dataclasses import replace

import pandas as pd
import pytest
from pdfs import COVER, half_empty_pages, typeset

from beanalysis.core.exhibits import INDENT, Column, Table, left
from beanalysis.kinds.common.tables.listings import listing
from beanalysis.publishing.listings import paginate
from beanalysis.publishing.long_tables import MOST_ROWS, within_bounds


def listed(rows, **settings):
    columns = tuple(left(f"c{n}", f"c{n}") for n in range(len(rows[-1])))
    return Table("Listed", columns, rows, landscape=True, listing=True, **settings)


def subjects_by_page(counts):
    """Of a listing whose subjects have so many rows."""
    rows = [(f"S{subject}", "x") for subject, count in enumerate(counts) for _ in range(count)]
    sheets = paginate(listed(rows, subject="c0"), COVER).sheets
    assert [row.place for sheet in sheets for row in sheet] == list(range(len(rows)))
    return [[rows[row.place][0] for row in sheet] for sheet in sheets]


def test_long_text_wraps_and_wide_tables_split_with_nothing_lost(tmp_path):
    made = typeset(tmp_path, listed([(f"S{n}", *[f"{'Z' * 70}{n} and {'also ' * 20}"] * 8) for n in range(30)]))
    assert (made.failed, half_empty_pages(made.path)) == (set(), [])
    assert (made.text.count("Z"), made.text.count("also")) == (30 * 8 * 70, 30 * 8 * 20)


def test_the_panels_of_the_same_rows_follow_one_another(tmp_path):
    rows = [(f"S{n}", *(letter * 36 for letter in "abcde"), "word " * 40 * (n % 2)) for n in range(100)]
    pages = typeset(tmp_path, listed(rows)).pages[1:]
    assert len(pages) > 2
    for one, other in zip(pages[::2], pages[1::2], strict=True):
        assert re.search("Panel 1 (of 2. Rows .*)", one)[1] == re.search("Panel 2 (of 2. Rows .*)", other)[1]
        assert re.findall(r"S\d+", one) == re.findall(r"S\d+", other) != []


def test_a_cell_or_a_note_that_is_longer_than_a_page_goes_on_over_pages(tmp_path):
    story, note = (" ".join(f"{letter}{n}" for n in range(3000)) for letter in "wn")
    made = typeset(tmp_path, listed([("S1", "short"), ("S2", story), ("S3", "one\ntwo")], notes=(note,)))
    assert re.findall(r"\b[wn]\d+", " ".join(made.pages)) == f"{story} {note}".split()
    assert (made.failed, half_empty_pages(made.path)) == (set(), [])
    assert re.search(r"S3 one *\ntwo", "".join(made.pages))


@pytest.mark.parametrize("counts", [[4] * 60, [1, 9, 3, 14, 2, 7] * 9, [5] * 15, [12] * 8])
def test_a_subjects_rows_are_on_one_page(counts):
    pages = subjects_by_page(counts)
    assert len(pages) > 2
    assert sum(len(set(page)) for page in pages) == len(counts)


@pytest.mark.parametrize("counts", [[1] * 36, [1] * 71, [3, 34, 3], [100, 2], [4] * 18])
def test_no_page_is_under_half_full(counts):
    """The middle of a landscape page is 15 rows below its header."""
    assert min(map(len, subjects_by_page(counts))) >= 15


@pytest.mark.parametrize("name", ["SUBJID", "Subject"])
def test_a_listing_knows_its_column_of_subjects(name):
    rows = pd.DataFrame({"SITEID": ["1"], name: ["2"]})
    assert listing("Listed", rows, {"SITEID": "Site", name: "Subject"}, keys=1).subject == name


def test_short_listings_share_a_page_and_are_whole(tmp_path):
    first, second = ([(f"{letter}{n}", "x") for n in range(14)] for letter in "AB")
    _, page = typeset(tmp_path, listed(first), listed(second)).pages
    assert re.findall(r"[AB]\d+", page) == [subject for subject, _ in first + second]


def test_a_long_caption_stays_clear_of_the_rows(tmp_path):
    table = replace(listed([(f"S{n}", "x") for n in range(80)]), title="A very long title. " * 40)
    assert typeset(tmp_path, table).failed == set()


def test_a_table_that_is_too_long_to_typeset_is_listed_with_every_row(tmp_path):
    columns = (left("term", "Term"), Column("test", "n\n(%)", span="Test"))
    rows = [("Skin",), *((f"{INDENT}Term {n}", "1 (0.3)") for n in range(MOST_ROWS))]
    assert not within_bounds(Table("Events", columns, rows[:MOST_ROWS])).listing

    pages = typeset(tmp_path, *within_bounds([Table("Events", columns, rows)])).pages[1:]
    assert all(re.search(r"Test\s+Term\s+n\s+\(%\)\s+Skin", page) for page in pages)
    assert re.findall(r"Term (\d+) 1 \(0.3\)", "".join(pages)) == [str(n) for n in range(MOST_ROWS)]
