"""docs/error-rates.md has the tables that `make error-rates` writes, and the report's own thresholds."""

from collections import Counter

import pytest
from simulation.error_rates import PAGE, table, with_table
from simulation.scenarios import SECTIONS, Row, Section

from beanalysis.kinds.adhesion.rules import MOSTLY_ZERO
from beanalysis.kinds.irritation.rules import HARDLY_IRRITATING
from beanalysis.simulation.trials import VERDICT, Tally

TEXT = PAGE.read_text(encoding="utf-8")


@pytest.mark.parametrize("name", SECTIONS)
def test_the_page_has_every_row_at_its_full_number_of_trials(name):
    written = TEXT.partition(f"<!-- table {name} -->\n")[2].partition("<!-- end -->")[0]
    design, _, _, _, *lines = written.strip().splitlines()
    cells = [tuple(line.split(" | ")[:2]) for line in lines if not line.startswith("|  |")]
    assert design == SECTIONS[name].design
    assert cells == [(f"| {row.truth}", f"{row.trials:,}") for row in SECTIONS[name].rows]


def test_the_page_states_the_thresholds_of_the_report():
    sentences = " ".join(TEXT.split())
    assert f"when at least {MOSTLY_ZERO:.0%} of the subjects' mean scores" in sentences
    assert f"the reference's mean score over the pairs is under {HARDLY_IRRITATING:g}." in sentences


def test_a_table_takes_the_place_of_the_old_one():
    section = Section("", "A design.", [Row("Alike", None, 100), Row("Apart", None, 10)])
    alike = Tally(100, Counter({(VERDICT, "met"): 80, (VERDICT, "not_met"): 20}))
    apart = Tally(10, Counter({(VERDICT, "not_met"): 10}))
    page = "<!-- table a -->\nold\n<!-- end -->\n<!-- table b -->\nkept\n<!-- end -->"
    assert with_table(page, "a", table(section, [alike, apart])).splitlines() == [
        "<!-- table a -->",
        "A design.",
        "",
        "| Truth | Trials | Met | Not met |",
        "| --- | --- | --- | --- |",
        "| Alike | 100 | 80.0 (4.0) | 20.0 (4.0) |",
        "| Apart | 10 | 0 | 100 |",
        "",
        "<!-- end -->",
        "<!-- table b -->",
        "kept",
        "<!-- end -->",
    ]
