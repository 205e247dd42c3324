"""Each step of the derivation, on the visits of one article.

Every expected table follows from the lidocaine guidance (items 17 to 31) and docs/methods.md.
Its scoring days are 3, 5, 8, 10, 12, 15, 17, 19 and 22. In a table, a dot is an empty cell.
"""

import pytest
from inline import assert_rows, records
from running import judgment_of
from studies import Patch, write_study


@pytest.fixture
def derive(tmp_path):
    def of_visits(visits, guidance="lidocaine", **tables):
        rows = records(visits, SUBJID="1", EXTRT="A", ind_n1="")
        own = {"subjects": [{"SUBJID": "1"}], "visits": rows}
        return judgment_of(write_study(tmp_path, guidance, own | tables, kind="irritation")).data

    return of_visits


def combined(data):
    return data.adirr.query("PARAMCD == 'COMBINED'")


def of_test(frame):
    return frame.query("TRTA == 'Test'")


def test_a_score_is_the_response_plus_its_highest_letter(derive):
    data = derive("""
        ELTMBL ind_n1 ind_c1 adh
        3      2      .      .
        5      2      A      .
        8      1      BG     1
    """)
    assert_rows(
        data.adirr,
        """
        PARAMCD  AVISITN AVAL AVALC SCORELBL SRCVAR SRCSEQ
        DERMAL   3       2    .     .        ind_n1 2
        DERMAL   5       2    .     .        ind_n1 3
        DERMAL   8       1    .     .        ind_n1 4
        OTHEREFF 5       .    A     .        ind_c1 3
        OTHEREFF 8       .    BG    .        ind_c1 4
        COMBINED 3       2    .     2        .      2
        COMBINED 5       2    .     2A       .      3
        COMBINED 8       4    .     1G       .      4
        ADHSCORE 8       1    .     .        adh    4
        """,
    )


def test_days_phases_and_nominal_times_follow_from_the_dates(derive):
    data = derive("""
        SVSTDTC    itaSTDTC         itaENDTC         ind_n1 ch_n1
        2026-01-04 2026-01-01T08:00 2026-01-04T08:00 0      .
        2026-01-07 2026-01-04T08:00 2026-01-07T08:00 0      .
        2026-02-07 2026-02-05T08:00 2026-02-07T08:00 .      0
        2026-02-09 2026-02-05T08:00 2026-02-07T08:00 .      0
        2026-02-12 2026-02-05T08:00 2026-02-07T08:00 .      0
        2026-03-15 2026-03-12T08:00 2026-03-14T08:00 .      0
    """)
    # Day 4 is as near to Day 3 as to Day 5. A reading five days after removal keeps its own time.
    assert_rows(
        data.advisit,
        """
        ADY APHASE      NOMTIME
        4   Induction   3
        7   Induction   8
        38  Challenge   0.5
        40  Challenge   48
        43  Challenge   120
        74  Rechallenge 24
        """,
    )
    assert str(data.adsl.TRTSDT[0].date()) == "2026-01-01"


MOVED_ON_DAY_15 = """
    ELTMBL ind_n1 ind_c1 ind_n2 mv exc_rs
    3      1      .      .      N  .
    5      2      .      .      N  C
    8      3      .      .      N  .
    12     2      B      .      N  .
    15     1      .      .      Y  .
    17     .      .      0      N  .
"""


def test_the_latest_highest_score_is_carried_and_unused_scores_stay(derive):
    assert_rows(
        combined(derive(MOVED_ON_DAY_15)),
        """
        AVISITN APPSITE AVAL SCORELBL DTYPE FROMTIME SRCSEQ ANL01FL ANL02FL ANL03FL UNUSEDCD MOVEFL
        3       1       1    1        .     .        2      Y       Y       Y       .        .
        .       1       2    2        .     .        3      .       .       .       C        .
        8       1       3    3        .     .        4      Y       Y       Y       .        .
        12      1       3    2B       .     .        5      Y       Y       Y       .        .
        15      1       1    1        .     .        6      Y       Y       Y       .        .
        17      2       0    0        .     .        7      .       .       Y       AUTO2       Y
        17      1       3    2B       WOCF  12       5      Y       .       .       .        Y
        19      1       3    2B       WOCF  12       5      Y       .       .       .        Y
        22      1       3    2B       WOCF  12       5      Y       .       .       .        Y
        """,
    )


def test_the_course_and_endpoints_of_a_moved_article(derive):
    data = derive(MOVED_ON_DAY_15)
    assert_rows(
        data.adart,
        """
        TRTA      WORNFL LEFTDY LEFTHOW DAYSTOP NOBSERV NCARRIED MEANOBS HIGHDAY NGAPS PPIRRFL PPSENFL
        Test      Y      15     Moved   14      4       3        2       8       2     Y       N
        Reference .      .      .       .       0       0        .       .       0     N       N
        """,
    )
    assert of_test(data.adart).MISSDAYS.tolist() == ["5, 10"]
    assert_rows(
        of_test(data.adirrsum),
        f"""
        PARAMCD AVAL     PPROTPFL
        MEANIRR {17 / 7} Y
        DAYSTOP 14       Y
        POTSENS .        .
        SENS    .        .
        """,
    )


@pytest.mark.parametrize("flags", ["N Y N N", "N Y Y Y", "N Y Y N", "N N Y Y"])
def test_two_moves_however_they_are_flagged(derive, flags):
    data = derive(
        """
        ELTMBL ind_n1 ind_n2 ind_n3 mv
        3      1      .      .      {}
        5      3      .      .      {}
        8      .      3      .      {}
        10     .      .      0      {}
        """.format(*flags.split())
    )
    assert_rows(
        data.admove,
        """
        ACTION MOVESEQ ADY REASCD IRRITFL
        Moved  1       5   .      Y
        Moved  2       8   .      Y
        """,
    )


@pytest.mark.parametrize(
    ("date", "phase", "day"), [("01-22", "Induction", 22), ("01-30", "Rest", 30), ("02-06", "Challenge", 37)]
)
def test_a_dated_discontinuation_lies_in_the_phase_that_had_begun(derive, date, phase, day):
    data = derive(f"""
        SVSTDTC    ELTMBL itaSTDTC         ind_n1 ch_n1 dis_dt      dis_rs
        2026-01-22 22     2026-01-19T08:00 0      .     2026-{date} .
        2026-02-07 38     2026-02-05T08:00 .      0     2026-{date} B
    """)
    assert_rows(data.admove, f"ACTION APHASE ADY REASCD IRRITFL SRCSEQ\n Discontinued {phase} {day} B . 3")


def test_time_off_by_the_clock(derive):
    data = derive("""
        SVSTDTC    itaSTDTC         itaENDTC         ind_n1 ind_n2 ch_n1 mv
        2026-01-03 2026-01-01T08:00 2026-01-02T20:00 0      .      .     N
        2026-01-05 2026-01-03T08:00 2026-01-04T02:00 3      .      .     Y
        2026-01-08 2026-01-05T08:00 2026-01-08T08:00 .      0      .     N
        2026-01-22 2026-01-19T08:00 2026-01-22T02:00 .      0      .     N
        2026-02-07 2026-02-05T08:00 2026-02-06T14:00 .      .      0     N
    """)
    # The 30 h after the removal for irritation are excused. The last application was due to stay for 72 h.
    assert_rows(
        data.advisit,
        """
        ADY WORNHR CHALHR OFFHR EXCUSEFL
        3   36     .      12    .
        5   18     .      0     Y
        8   72     .      264   .
        22  66     .      6     .
        38  30     30     18    .
        """,
    )
    assert_rows(of_test(data.adart), "PPIRRFL PPSENFL RESTDAYS\n Y N 14")


def test_the_last_challenge_reading_is_carried_after_removal_for_a_reaction(derive):
    data = derive("""
        ELTMBL ch_hr off_hr ind_n1 ch_n1 dis dis_rs
        22     .     0      1      .     N   .
        38     0.5   40     .      4     Y   A
        39     24    0      .      2     N   .
    """)
    assert_rows(
        combined(data).query("APHASE == 'Challenge'"),
        """
        ATPTN AVAL DTYPE FROMTIME ANL01FL ANL02FL PPROTRFL
        0.5   4    .     .        Y       Y       Y
        24    2    .     .        Y       Y       Y
        48    2    LOCF  24       Y       .       Y
        72    2    LOCF  24       Y       .       Y
        """,
    )
    assert_rows(
        of_test(data.adart),
        """
        SCREENFL LATEFL PERSISFL CHALVAL INDVAL HIGHERFL AGAINFL POTSENFL INDETFL
        Y        N      Y        2.5     1      Y        .       .        Y
        """,
    )


def test_the_criteria_for_potential_sensitization(tmp_path):
    patch = (
        Patch()
        .add("1", challenge="0 0 2 2")
        .add("2", challenge="0 0 2 1")
        .add("3", challenge="2 2 2 2", induction="2 " * 9)
        .add("4", challenge="2 2 2 2", rechallenge="2 2 1 1")
        .add("5", challenge="2 2 2 2", induction="0 0")
    )
    opinions = [{"SUBJID": "1", "EXTRT": "A", "sensitiz": "Y"}, {"SUBJID": "3", "EXTRT": "A", "sensitiz": "N"}]
    data = judgment_of(patch.write(tmp_path, {"opinions": opinions})).data
    assert_rows(
        of_test(data.adart),
        """
        SUBJID PPSENFL SCREENFL LATEFL PERSISFL HIGHERFL AGAINFL POTSENFL INVESTFL OPINION
        1      Y       Y        Y      Y        Y        .       Y        .        Y
        2      Y       Y        Y      N        Y        .       .        .        .
        3      Y       Y        Y      Y        N        .       .        Y        N
        4      Y       Y        Y      Y        Y        N       .        .        .
        5      N       Y        Y      Y        Y        .       .        .        .
        """,
    )
    endpoints = of_test(data.adirrsum).pivot(index="SUBJID", columns="PARAMCD", values="AVAL")
    assert_rows(endpoints, "POTSENS SENS\n 1 1\n 0 .\n 0 0\n 0 .\n . .")


def test_subjects_and_their_blood_pressure(derive):
    """Selegiline's items 8 and 14: ages of 18 to 65, under 125/85 at entry, and the thresholds for withdrawal."""
    vitals = """
        SUBJID VISITNUM VSTESTCD VSPOS    VSSTRESN
        1      1        SYSBP    SUPINE   124
        1      1        DIABP    SUPINE   84
        1      1        DIABP    STANDING 69
        1      2        DIABP    SUPINE   101
        2      1        SYSBP    SUPINE   125
        3      1        SYSBP    SUPINE   110
    """
    subjects = records("SUBJID AGE\n 1 65\n 2 66\n 3 .")
    data = derive("ELTMBS ind_n1\n 2 0", "selegiline", subjects=subjects, vitals=records(vitals))
    assert_rows(
        data.adsl,
        """
        SUBJID SAFFL TR01PG1 TR01AG1 TR01AG2 APHASE1   AGEOKFL BPOKFL
        1      Y     Test    Test    .       Induction Y       Y
        2      N     Test    .       .       .         N       N
        3      N     Test    .       .       .         .       .
        """,
    )
    assert_rows(
        data.adalert,
        """
        SUBJID AVISITN VSTESTCD ALERT AVAL SRCSEQ
        1      1       DIABP    FALL  15   .
        1      2       DIABP    HIGH  101  5
        """,
    )
