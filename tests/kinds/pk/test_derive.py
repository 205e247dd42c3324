"""Each step of the derivation on a small table. Every expected table follows from the stated rule."""

from inline import assert_rows, records
from running import judgment_of
from studies import write_study


def derived(folder, plan=(), **tables):
    tables = {name: records(text) for name, text in tables.items()}
    return judgment_of(write_study(folder, "lidocaine", tables, kind="pk", plan=dict(plan))).data


SAMPLES = """
    SUBJID  period  EXTRT  time  actual  conc
    1       1       A      -1    -1.1    0.3
    1       1       A      0     -0.1    0.1
    1       1       A      1     1.2     BLQ
    1       1       A      2     .       8
    1       1       A      3     .       NS
    1       1       A      4     4.5     <0.2
    1       1       A      6     6       2
    1       1       A      8     8       BLQ
"""


def test_times_and_values_as_analyzed(tmp_path):
    """The curve starts from the last pre-dose value, and the highest one is held against Cmax."""
    assert_rows(
        derived(tmp_path, concentrations=SAMPLES).adpc,
        """
        PARAMCD   NRRLT  MRRLT  PCSTRESC  AVAL  BLQFL  PCLLOQ  PREDOSFL  ANL01FL  ANL02FL  NCAXFL  NCAXREAS
        LIDOCAIN  -1     0      0.3       0.3   .      0.2     Y         .        Y        .       .
        LIDOCAIN  0      0      0.1       0.1   .      0.2     .         Y        Y        .       .
        LIDOCAIN  1      1.2    BLQ       0     Y      0.2     .         Y        Y        .       .
        LIDOCAIN  2      2      8         8     .      0.2     .         Y        Y        .       .
        LIDOCAIN  3      3      NS        .     .      0.2     .         .        .        Y       "Missing sample"
        LIDOCAIN  4      4.5    <0.2      0     Y      0.2     .         Y        Y        .       .
        LIDOCAIN  6      6      2         2     .      0.2     .         Y        Y        .       .
        LIDOCAIN  8      8      BLQ       0     Y      0.2     .         Y        Y        .       .
        """,
    )


def test_only_a_value_between_two_measurable_ones_after_the_dose_is_embedded(tmp_path):
    adpc = derived(tmp_path, {"blq": "drop_embedded"}, concentrations=SAMPLES).adpc
    assert_rows(
        adpc[adpc.BLQFL == "Y"],
        """
        NRRLT  AVAL  SRCSEQ  ANL01FL  NCAXFL  NCAXREAS
        1      0     4       Y        .       .
        4      .     7       .        Y       "Below quantitation between measurable values"
        8      0     9       Y        .       .
        """,
    )


def test_a_curve_without_a_predose_value_starts_from_an_added_zero(tmp_path):
    """The area is that of the triangle from (0, 0) to (2, 6)."""
    data = derived(
        tmp_path,
        concentrations="""
        SUBJID  period  EXTRT  time  conc
        1       1       A      0     NR
        1       1       A      2     6
        """,
    )
    assert_rows(
        data.adpc,
        """
        MRRLT  AVAL  DTYPE  SRCSEQ  ANL01FL  ANL02FL
        0      .     .      2       .        .
        0      0     ZERO   .       Y        .
        2      6     .      3       Y        Y
        """,
    )
    assert data.parameter("AUCLST").AVAL.tolist() == [6]


HALVING = """
    SUBJID  period  EXTRT  time  conc
    1       1       A      0     0
    1       1       A      8     64
    1       1       A      12    64
    1       1       A      14    60
    1       1       A      16    16
    1       1       A      18    8
    1       1       A      20    4
    1       1       A      24    BLQ
"""


def test_the_parameters_of_a_profile(tmp_path):
    """From 16 h it halves every 2 h. The trapezoids are 256 + 256 + 124 + 76 + 24 + 12, and the tail is 8 / ln 2."""
    data = derived(tmp_path, concentrations=HALVING)
    assert data.adpc.NRRLT[data.adpc.LAMZFL == "Y"].tolist() == [16, 18, 20]
    assert_rows(
        data.adpp,
        """
        PARAMCD   AVAL      AVALU
        CMAX      64        .
        AUCLST    748       .
        AUCIFO    759.542   .
        TMAX      8         h
        LAMZ      0.346574  1/h
        LAMZHL    2         h
        R2ADJ     1         .
        LAMZNPT   3         .
        LNCMAX    4.15888   .
        LNAUCLST  6.6174    .
        LNAUCIFO  6.63272   .
        """,
        figures=6,
    )


def test_the_plan_may_set_the_terminal_points(tmp_path):
    chosen = {"SUBJID": "1", "period": 1, "times": [12, 16, 18], "reason": "Hemolysis"}
    adpc = derived(tmp_path, {"terminal_points": [chosen]}, concentrations=HALVING).adpc
    assert_rows(
        adpc[adpc.NRRLT >= 12],
        """
        NRRLT  LAMZFL  LAMZREAS
        12     Y       Hemolysis
        14     .       .
        16     Y       Hemolysis
        18     Y       Hemolysis
        20     .       .
        24     .       .
        """,
    )


def test_the_pk_population(tmp_path):
    """Subject 1's pre-dose value is exactly 5% of Cmax, and subject 2's is over it."""
    data = derived(
        tmp_path,
        concentrations="""
        SUBJID  period  EXTRT  time  conc
        1       1       A      0     0.035
        1       1       A      12    0.7
        1       2       B      12    9
        2       1       B      12    9
        2       2       A      0     0.036
        2       2       A      12    0.7
        3       1       A      12    BLQ
        """,
    )
    assert_rows(
        data.adsl,
        """
        SUBJID  PKFL  PKREAS
        1       Y     .
        2       N     "Pre-dose value over 5% of Cmax in period 2"
        3       N     "No measurable concentration in period 1; No data in period 2"
        """,
    )


def test_a_supplied_parameter_is_compared_if_both_periods_have_its_logarithm(tmp_path):
    data = derived(
        tmp_path,
        parameters="""
        SUBJID  period  EXTRT  cmax  auct  aucinf
        1       2       B      1     1     .
        1       1       A      10    100   1000
        """,
    )
    assert_rows(
        data.adpp[data.adpp.PARAMCD.str.startswith("LN")],
        """
        PARAMCD   APERIOD  AVAL     PPROTPFL  SRCVAR  SRCSEQ
        LNCMAX    1        2.30259  Y         cmax    3
        LNCMAX    2        0        Y         cmax    2
        LNAUCLST  1        4.60517  Y         auct    3
        LNAUCLST  2        0        Y         auct    2
        LNAUCIFO  1        6.90776  .         aucinf  3
        LNAUCIFO  2        .        .         aucinf  2
        """,
        figures=6,
    )


def test_the_apparent_dose_is_summed_over_a_period_unless_an_amount_is_missing(tmp_path):
    data = derived(
        tmp_path,
        concentrations=HALVING,
        residual="""
        SUBJID  period  EXTRT  patch  content  left  skin
        1       1       A      1      700      680   1
        1       1       A      2      700      670   0.5
        1       2       B      1      700      690   0
        1       2       B      2      700      .     0
        """,
    )
    assert_rows(
        data.adresid,
        """
        APERIOD  PATCHID  DOSE
        1        1        19
        1        2        29.5
        2        1        10
        2        2        .
        """,
    )
    assert_rows(
        data.parameter("APPDOSE"),
        """
        APERIOD  TRTA       AVAL
        1        Test       48.5
        2        Reference  .
        """,
    )
