"""docs/error-rates.md has the tables that `make error-rates` writes, and the report's own thresholds."""

from collections import Counter

from simulation.error_rates import table, with_table
from simulation.scenarios import Row, Section

from beanalysis.simulation.trials import VERDICT, Tally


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
