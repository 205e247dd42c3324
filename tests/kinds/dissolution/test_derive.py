"""Each derivation on a small table. The expected tables follow from the rules in docs/methods.md."""

import pandas as pd
import pytest
from inline import assert_columns, records, table
from running import judgment_of
from studies import write_study

from beanalysis.kinds.dissolution.derive.comparisons import (
    compute_means,
    derive_comparisons,
    derive_conditions,
    derive_times,
    flag_times,
)
from beanalysis.kinds.dissolution.derive.profiles import compute_gap, derive_profiles
from beanalysis.kinds.dissolution.rules import DissolutionRules, Schedule

SCHEDULE = Schedule(early=(1, 2, 4), then_every=2, until=80)
RULES = DissolutionRules(strength_unit="mg", studied="6", units=2)
WATER = {"MEDIUM": "water", "STRENGTH": "6", "AGAINST": "reference", "LOT": "", "COMPLOT": ""}
# Columns of text that look like numbers.
LABELS = ("STRENGTH", "COMPSTR", "UNIT")


def samples(*profiles):
    """Each profile is its strength, its product, and the units' values at each time."""
    rows = []
    for strength, product, released in profiles:
        for time, values in released.items():
            rows += [("water", strength, product, str(unit), time, value, "Y") for unit, value in enumerate(values)]
    return pd.DataFrame(rows, columns=["MEDIUM", "STRENGTH", "TRTA", "UNIT", "ATPTN", "AVAL", "ANL01FL"]).assign(LOT="")


def test_samples_are_ordered_and_keep_their_source(tmp_path):
    rows = records("""
        EXTRT  strength  medium  unit  time  released
        A      12        water   1     1     31
        B      9         water   1     1     32
        A      9         water   10    1     .
        A      9         water   2     1     34
        A      9         acid    1     1     35
    """)
    addiss = judgment_of(write_study(tmp_path, "selegiline", {"profiles": rows}, kind="dissolution")).data.addiss
    expected = """
        MEDIUM  STRENGTH  TRTA       UNIT  AVAL  ANL01FL  UNUSED      SRCSEQ
        water   9         Test       2     34    Y        .           5
        water   9         Test       10    .     .        "No value"  4
        water   9         Reference  1     32    Y        .           3
        water   12        Test       1     31    Y        .           2
        acid    9         Test       1     35    Y        .           6
    """
    assert_columns(addiss, table(expected, LABELS).given)


def test_profiles_that_are_required_and_measured():
    rules = DissolutionRules(strength_unit="mg", studied="6", waived=("9",), media=("water",), schedule=SCHEDULE)
    measured = samples(("6", "Test", {60: [30], 120: [60], 240: [80]}), ("3", "Test", {60: [30]}))
    expected = """
        STRENGTH  TRTA       REQFL  MEASFL  GAP
        6         Test       Y      Y       .
        6         Reference  Y      .       .
        9         Test       Y      .       .
        9         Reference  Y      .       .
        3         Test       .      Y       "no sample at 2 h"
    """
    assert_columns(derive_profiles(rules, measured, per_hour=60), table(expected, LABELS).given)


@pytest.mark.parametrize(
    ("means", "gap"),
    [
        ({1: 20, 2: 40, 4: 60, 6: 80}, ""),
        ({1: 20, 2: 40, 4: 60, 5: 80}, ""),  # complete before the sample at 6 h was due
        ({1: 90, 2: 95}, "no sample at 4 h"),  # the early samples are needed in any case
        ({1: 20, 2: 40, 4: 60, 8: 90}, "no sample at 6 h, before 80% was released"),
        ({1: 20, 2: 40, 4: 60, 6: 79.9}, "no sample at 8 h, before 80% was released"),
    ],
)
def test_the_first_gap_in_the_schedule(means, gap):
    assert compute_gap(SCHEDULE, pd.Series(means), per_hour=1) == gap


def test_which_profiles_are_compared():
    measured = samples(("6", "Test", {1: [30]}), ("9", "Test", {1: [30]}), ("12", "Reference", {1: [30]}))
    expected = """
        STRENGTH  AGAINST    COMPSTR  COMPTRT
        6         reference  6        Reference
        9         reference  9        Reference
        9         studied    6        Test
        12        reference  12       Reference
    """
    assert_columns(derive_comparisons(RULES, measured), table(expected, LABELS).given)


def test_means_and_their_variation():
    # 18, 20 and 22 have an SD of 2. The last three values have a mean of 0 only without floating-point noise.
    measured = samples(("6", "Test", {0: [0, 0, 0], 1: [18, 20, 22], 2: [40], 3: [0.1, 0.2, -0.3]}))
    expected = table("""
        ATPTN  N  MEAN  CV
        0      3  0     0
        1      3  20    10
        2      1  40    0
        3      3  0     inf
    """).given
    assert_columns(compute_means(measured), expected)


def test_times_enter_up_to_the_first_at_which_both_exceed_85():
    expected = table("""
        ATPTN  TESTMEAN  COMPMEAN  ANL01FL  UNUSED
        0      0         0         .        "Time zero"
        1      40        45        Y        .
        2      90        .         .        "Only one of the two profiles has this time"
        3      91        85        Y        .
        4      92        86        Y        .
        5      93        80        .        "After the first time above 85%"
    """).given
    means = expected[["ATPTN", "TESTMEAN", "COMPMEAN"]].assign(**WATER)
    assert_columns(flag_times(means, "both"), expected)
    assert flag_times(means, "either").ANL01FL.tolist() == ["", "Y", "", "Y", "", ""]


def test_the_studied_strength_has_its_own_times_in_each_comparison():
    measured = samples(
        ("6", "Test", {1: [86], 2: [95]}), ("6", "Reference", {1: [87], 2: [96]}), ("9", "Test", {1: [70], 2: [90]})
    )
    expected = """
        STRENGTH  AGAINST    ATPTN  TESTMEAN  COMPMEAN  ANL01FL
        6         reference  1      86        87        Y
        6         reference  2      95        96        .
        9         reference  1      70        .         .
        9         reference  2      90        .         .
        9         studied    1      70        86        Y
        9         studied    2      90        95        Y
    """
    assert_columns(derive_times(derive_comparisons(RULES, measured), measured, "both"), table(expected, LABELS).given)


def test_the_conditions_of_f2():
    times = table("""
        MEDIUM  ATPTN  TESTN  COMPN  TESTCV  COMPCV  ANL01FL
        limits  1      2      3      20      5       Y
        limits  2      2      3      5       10      Y
        limits  3      2      3      5       5       Y
        limits  4      1      1      50      50      .
        varied  1      2      2      5       5       Y
        varied  2      2      .      5       .       .
        varied  3      2      2      10.1    5       Y
        varied  4      2      2      5       5       Y
        short   1      2      2      30      5       Y
        few     1      2      1      5       0       Y
        alone   1      2      .      5       .       .
    """).given.assign(STRENGTH="6", AGAINST="reference", LOT="", COMPLOT="")
    expected = table("""
        MEDIUM  NUNITS  NTIMES  FIRSTCV  LATERCV  SKIPFL  BOOTFL
        limits  2       3       20       10       .       .
        varied  2       3       5        10.1     Y       Y
        short   2       1       30       .        .       .
        few     1       1       5        .        .       .
        alone   0       0       .        .        .       .
    """).given
    conditions = derive_conditions(RULES, times[list(WATER)].drop_duplicates(), times)
    assert_columns(conditions, expected)
    assert conditions.LACKING.tolist() == [
        "",
        "",
        "f2 needed 3 sampling times, and had only 1",
        "f2 needed 2 units of each product, and had only 1",
        "one of the two profiles was missing, or they shared no time",
    ]
