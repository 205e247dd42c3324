"""The sentences of a dissolution report. Each f2 is worked from its formula, and each mean is one that was put in."""

import pytest
from running import analysis_of, exhibits_of, facts_of, table_of
from studies import decision, write_study

from beanalysis.kinds.dissolution.names import in_medium, stored_comparison_label
from beanalysis.kinds.dissolution.rules import DissolutionRules


def profile(product, means, medium="water", spread=0, **more):
    return [
        {"EXTRT": product, "strength": 5, "medium": medium, "unit": unit, "time": time, **more}
        | {"released": mean + spread * (-1) ** unit}
        for unit in range(12)
        for time, mean in enumerate(means, 1)
    ]


def analyzed(folder, *profiles, decisions=(), guidance="lidocaine", **options):
    tables = {"profiles": [row for rows in profiles for row in rows]} | ({"decisions": decisions} if decisions else {})
    return analysis_of(write_study(folder, guidance, tables, kind="dissolution"), variants=True, **options)


def passage(analysis, key):
    return " ".join(sentence for each in exhibits_of(analysis, key)[key][0].paragraphs for sentence in each)


def three_media():
    """Test is 0, 3 and 12 points behind at every time: 100 − 25 log10(1 + d²) is 100, 75 and 45.97."""
    for medium, behind in (("water", 0), ("pH 1.2", 3), ("pH 6.8", 12)):
        yield profile("A", [mean - behind for mean in (30, 60, 90)], medium)
        yield profile("B", (30, 60, 90), medium)


def test_the_range_the_lowest_and_the_outcomes_are_told(tmp_path):
    analysis = analyzed(tmp_path, *three_media())
    told = passage(analysis, "similarity_told")
    assert "f2 ranged from 46.0 to 100.0. It was lowest for test 5% against reference at pH 6.8." in told
    assert told.endswith("Of the 3 comparisons, 2 met the criterion for f2 and 1 needed review.")
    assert "bootstrap" not in repr(exhibits_of(analysis, "similarity_told", "similarity", "criteria")).lower()
    assert table_of(analysis, "reasons").items == [
        "Test 5% against reference at pH 6.8. This criterion needs review, because f2 was 46.0, which is below 50."
    ]


@pytest.mark.parametrize(
    ("choice", "tally", "verdict"),
    [("met", "1 met the criterion through a signed", "was shown"), ("not_met", "1 failed a signed", "was not shown")],
)
def test_a_signed_review_is_told_as_one_and_by_name(tmp_path, choice, tally, verdict):
    analysis = analyzed(tmp_path, *three_media(), decisions=[decision("similarity.pH 6.8.5", choice)])
    facts = facts_of(analysis)
    assert tally in facts["told.comparisons"] and facts["conclusion"].startswith(f"Comparable dissolution {verdict}")
    assert table_of(analysis, "decisions").rows[0][0] == "Test 5% against reference at pH 6.8"


def test_a_pair_of_lots_that_needed_the_bootstrap_is_named(tmp_path):
    # The variable lot is not the one with the lowest value, so the comparison as a whole has no bootstrap limit.
    lots = profile("A", (30, 60, 90), spread=8, lot="T1"), profile("A", (10, 40, 70), lot="T2")
    analysis = analyzed(tmp_path, *lots, profile("B", (30, 60, 90), lot="R1"))
    assert "in water, lot T1 against lot R1, the CV was too high" in passage(analysis, "similarity_told")
    assert facts_of(analysis)["used.bootstrap"]


@pytest.mark.parametrize(
    ("test", "said"),
    [
        ((31, 64, 90), "by at most 4.0 percentage points, after 2 h for the 5% strength in water."),
        ((30.04, 60, 90), "by at most 0.04 percentage points, after 1 h"),
        ((30, 55, 90), "At no early time did the mean with test exceed that with reference."),
    ],
)
def test_early_release_says_where_test_was_furthest_ahead(tmp_path, test, said):
    analysis = analyzed(tmp_path, profile("A", test), profile("B", (30, 60, 90)))
    assert said in passage(analysis, "early_release_told")


def test_each_medium_says_when_the_plateau_was_reached(tmp_path):
    told = passage(analyzed(tmp_path, *three_media()), "profiles_told")
    assert "In water, the mean release reached 85% after 3 h with both products." in told
    assert "At pH 6.8, the mean release reached 85% after 3 h with reference, but did not with test." in told
    assert "At the last sample it was 78.0% with test and 90.0% with reference." in told


def test_the_other_stopping_rule_is_told_with_what_it_changes(tmp_path):
    # The differences are 11, 11, 11 and 0. Over four times f2 is 50.9, and over the first three 47.8.
    analysis = analyzed(tmp_path, profile("A", (19, 49, 79, 95)), profile("B", (30, 60, 90, 95)))
    assert facts_of(analysis)["told.robustness"].endswith(
        "The lowest f2 was then 47.8. The outcome changed for 1 comparison, and so did the conclusion."
    )


def test_a_dry_run_tells_no_outcome(tmp_path):
    analysis = analyzed(tmp_path, *three_media(), guidance="selegiline", blind=True)
    shown = exhibits_of(analysis, "similarity_told", "waiver_told")
    assert not any(each[0].fixed for each in shown.values())
    assert [facts_of(analysis)[key] for key in ("told.comparisons", "told.waiver")] == ["", ""]


def test_the_waiver_says_what_each_condition_lacked(tmp_path):
    both = profile("A", (30, 60, 90), strength=6), profile("B", (30, 60, 90), strength=6)
    told = passage(analyzed(tmp_path, *both, guidance="selegiline"), "waiver_told")
    assert "no results were supplied for the PK, adhesion or irritation study" in told
    assert "the test product was not tested at 9 mg/24 h or 12 mg/24 h" in told
    assert told.endswith("so the waiver was not yet supported.")


def test_a_medium_reads_as_a_chemist_says_it():
    media = "pH 6.8", "FDA method", "pH 6.8 buffer"
    assert list(map(in_medium, media)) == ["at pH 6.8", "by the FDA method", "in pH 6.8 buffer"]


@pytest.mark.parametrize(
    ("key", "label"),
    [
        ("water.5.5.reference", "Test 5.5% against reference in water"),
        ("pH 4.5.5.5.studied", "Test 5.5% against test 5% at pH 4.5"),
        ("acid 0.1.5.reference", "Test against reference (acid 0.1.5)"),
        ("pH 4.5.5.reference", "Test against reference (pH 4.5.5)"),
    ],
)
def test_a_stored_key_is_parted_only_where_that_is_plain(key, label):
    assert stored_comparison_label(DissolutionRules(strength_unit="%", studied="5"), key) == label
