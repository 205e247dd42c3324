"""Each step of the derivation on a small table. Every expected table follows from the stated rule."""

import math

import pandas as pd
from inline import assert_rows, records
from running import judgment_of
from studies import write_study

from beanalysis.kinds.adhesion.derive.scores import compute_score


def derived(folder, scores, plan=(), **tables):
    tables = {name: records(text) for name, text in ({"adhesion": scores} | tables).items()}
    return judgment_of(write_study(folder, "lidocaine", tables, kind="adhesion", plan=dict(plan))).data


def test_the_score_of_a_percent():
    percents = pd.Series([100, 90, 89.9, 75, 74.9, 50, 49.9, 0.1, 0, math.nan])
    assert compute_score(percents).fillna(-1).tolist() == [0, 0, 1, 1, 2, 2, 3, 3, 4, -1]


def test_a_percent_keeps_its_row_and_gives_a_score(tmp_path):
    data = derived(
        tmp_path,
        """
        SUBJID  period  EXTRT  time  adh  adhered
        1       1       A      6     1    .
        1       1       A      12    .    60
        """,
    )
    assert_rows(
        data.adadh,
        """
        PARAMCD   ATPT    AVAL  ANL01FL  SRCVAR   SRCSEQ
        ADHSCORE  "6 h"   1     Y        adh      2
        ADHSCORE  "12 h"  2     Y        adhered  3
        ADHPCT    "12 h"  60    .        adhered  3
        """,
    )


def test_the_worst_score_so_far_is_an_added_row(tmp_path):
    """Nothing is known at 2 h, so it is 0. The 2 seen off the schedule is carried over a lower and an empty score."""
    data = derived(
        tmp_path,
        """
        SUBJID  period  EXTRT  time  adh
        1       1       A      3     2
        1       1       A      4     1
        1       1       A      8     .
        1       1       A      12    2
        """,
        plan={"times": [2, 4, 8, 12]},
    )
    assert_rows(
        data.adadh,
        """
        ATPTN  AVAL  WORST  DTYPE  WOCFTPTN  SRCSEQ  ANL01FL  ANL02FL  ATPTWT  UNUSED
        2      0     0      WOCF   .         .       Y        .        2       .
        3      2     2      .      .         2       .        .        .       "Not at a scheduled time"
        4      1     2      .      .         3       .        Y        2       "A worse score came before"
        4      2     2      WOCF   3         2       Y        .        2       .
        8      .     2      .      .         4       .        .        4       "No score"
        8      2     2      WOCF   3         2       Y        .        4       .
        12     2     2      .      .         5       Y        Y        4       .
        """,
    )


def test_the_schedule_is_the_times_after_zero_at_which_half_the_patches_were_scored(tmp_path):
    """Of four patches, two were scored at 6 h and one at 9 h."""
    data = derived(
        tmp_path,
        """
        SUBJID  period  EXTRT  patch  time  adh
        1       1       A      a      0     0
        1       1       A      b      0     0
        1       1       A      a      6     0
        1       1       A      b      6     0
        1       1       A      c      9     0
        1       1       A      d      9     .
        """,
    )
    assert data.schedule == (6,)


PATCHES = """
    SUBJID  period  EXTRT  patch  time  adh
    1       1       A      left   4     1
    1       1       A      left   12    2
    1       1       A      mid    2     1
    1       1       A      mid    4     4
    1       1       A      right  4     3
    1       2       B      left   13    1
    2       1       B      left   4     0
    2       2       A      left   12    1
"""


def test_each_patch_weighs_a_time_by_the_interval_that_ends_there(tmp_path):
    """The first has (4 × 1 + 8 × 2) / 12. The second detached, and is in PP. A score at 13 h completes a patch."""
    assert_rows(
        derived(tmp_path, PATCHES, plan={"times": [4, 12]}).adpatch,
        """
        SUBJID  APERIOD  PATCH  PATCHID  LASTTPTN  LIFTTPTN  ONTPTN  OFFTPTN  PPROTRFL  MEANADH
        1       1        1      left     12        12        .       .        Y         1.66667
        1       1        2      mid      4         4         2       4        Y         4
        1       1        3      right    4         4         .       .        .         .
        1       2        1      left     13        .         .       .        Y         0
        2       1        1      left     4         .         .       .        .         .
        2       2        1      left     12        .         .       .        Y         0.666667
        """,
        figures=6,
    )


def test_a_period_has_the_mean_of_its_patches_in_pp_and_a_subject_needs_both(tmp_path):
    """The first is (20 / 12 + 4) / 2."""
    data = derived(tmp_path, PATCHES, plan={"times": [4, 12]})
    assert_rows(
        data.adadhsum.query("PARAMCD == 'MEANADH'"),
        """
        SUBJID  APERIOD  TRTA       PARAMCD  AVAL      NPATCH  PPROTPFL
        1       1        Test       MEANADH  2.83333   2       Y
        1       2        Reference  MEANADH  0         1       Y
        2       1        Reference  MEANADH  .         0       .
        2       2        Test       MEANADH  0.666667  1       .
        """,
        figures=6,
    )
    assert_rows(
        data.adsl,
        """
        SUBJID  ADHFL  ADHREAS
        1       Y      .
        2       N      "No patch scored to the end in period 1"
        """,
    )


def test_one_period_tells_the_sequence_and_the_list_tells_the_plan(tmp_path):
    """Subject 2 was given the other sequence than listed, 3 has only a second period, and 4 has no data."""
    data = derived(
        tmp_path,
        """
        SUBJID  period  EXTRT  time  adh
        1       1       A      12    0
        1       2       B      12    0
        2       1       A      12    0
        3       2       A      12    0
        """,
        subjects="SUBJID\n1\n2\n3\n4",
        randomization="""
        SUBJID  period  EXTRT
        1       1       A
        1       2       B
        2       1       B
        2       2       A
        3       2       A
        """,
    )
    assert_rows(
        data.adsl,
        """
        SUBJID  ARM                     TRTSEQP  TRTSEQA  TRT01P     TRT02P     TRT01A  TRT02A     SAFFL
        1       "Test, then reference"  TR       TR       Test       Reference  Test    Reference  Y
        2       "Reference, then test"  RT       TR       Reference  Test       Test    .          Y
        3       "Reference, then test"  RT       RT       Reference  Test       .       Test       Y
        4       .                       .        .        .          .          .       .          Y
        """,
    )
    assert data.adpatch[["TRTP", "TRTA"]].values.tolist()[2] == ["Reference", "Test"]
