"""Each derivation on a small table. The expected columns follow from the guidances' rules."""

import math

import pandas as pd
import pytest
from inline import assert_columns, table
from running import judgment_of
from studies import Gel

from beanalysis import guidances
from beanalysis.kinds.clinical.derive import endpoints, scores, sites, subjects, visits
from beanalysis.kinds.clinical.rules import Dosing
from beanalysis.workflows.guidance import read_guidance

ADDED = {"AVISITN": 99.0, "AVISIT": "Imputed"}


def endpoint(guidance, key):
    """With the scores that it is defined on."""
    rules = read_guidance(guidances.bundled()[guidance])[0].studies["clinical"]
    return rules.endpoints[key], rules.scores


def test_a_visit_is_usable_after_baseline_and_up_to_the_day_of_rescue():
    rows = table("""
        ADY  ADT         rescue      | POSTBLFL  USABLEFL
        1    2026-01-01  2026-01-29  | .         .
        29   2026-01-29  2026-01-29  | Y         Y
        30   2026-01-30  2026-01-29  | Y         .
        30   2026-01-30  .           | Y         Y
        .    .           .           | .         .
    """)
    assert_columns(visits.flag_usable(rows.given, 1, rows.given.rescue), rows.expected)


def test_the_endpoint_visit_is_the_nearest_in_the_window_and_the_later_on_a_tie():
    rows = table("""
        SUBJID  ADY  USABLEFL | ENDVISFL
        a       82   Y        | .
        a       86   Y        | Y
        b       83   Y        | Y
        b       86   Y        | .
        c       79   Y        | .
        c       89   Y        | .
        d       80   Y        | Y
        d       84   .        | .
    """)
    alike = rows.given.assign(VISITNUM=4, FULLFL="Y", SCHEDFL="Y")
    assert_columns(visits.flag_endpoint_visit(alike, (80, 88), 84, prefer_scheduled=False), rows.expected)


@pytest.mark.parametrize("preferred", ["nearest", "scheduled"])
def test_every_primary_score_comes_first_and_then_a_scheduled_visit_if_the_plan_says_so(preferred):
    rows = table("""
        SUBJID  VISITNUM  ADY  FULLFL  SCHEDFL | nearest  scheduled
        a       3.1       84   .       .       | .        .
        a       4         88   Y       Y       | Y        Y
        b       4         84   .       Y       | .        .
        b       4.1       87   Y       .       | Y        Y
        c       3.1       84   Y       .       | Y        .
        c       4         80   Y       Y       | .        Y
        d       4         84   Y       Y       | .        .
        d       5         84   Y       Y       | Y        Y
    """)
    chosen = visits.flag_endpoint_visit(rows.given.assign(USABLEFL="Y"), (80, 88), 84, preferred == "scheduled")
    assert chosen.ENDVISFL.tolist() == rows.expected[preferred].tolist()


def test_a_visit_that_cannot_be_used_says_why():
    rows = table("""
        SUBJID  ADY  BLSRCFL  POSTBLFL  USABLEFL  ENDVISFL | UNUSEDCD
        a       -6   .        .         .         .        | BB
        a       1    Y        .         .         .        | .
        a       29   .        Y         Y         .        | .
        a       30   .        Y         Y         .        | NF
        a       84   .        Y         Y         Y        | .
        a       150  .        Y         Y         .        | AV
        a       .    .        .         .         .        | NM
        b       150  .        Y         .         .        | AR
        c       102  .        Y         Y         .        | .
        c       103  .        Y         Y         .        | TL
    """)
    assert_columns(visits.say_why_unused(rows.given, 102, passed_over=rows.given.ADY == 30), rows.expected)


@pytest.mark.parametrize(("highest", "number"), [(4, 99), (99, 999), (1200.5, 9999)])
def test_an_added_row_comes_after_every_real_visit(highest, number):
    assert visits.carried_visit_number(pd.DataFrame({"VISITNUM": [1, highest]})) == number


def test_change_from_baseline():
    rows = table("""
        SUBJID  PARAMCD  BLSRCFL  POSTBLFL  AVAL | ABLFL  BASE  CHG  PCHG
        a       NUMINF   Y        .         50   | .      40    .    .
        a       NUMINF   Y        .         40   | Y      40    .    .
        a       NUMINF   .        Y         10   | .      40    -30  -75
        a       NUMNOD   Y        .         0    | Y      0     .    .
        a       NUMNOD   .        Y         2    | .      0     2    .
        b       NUMINF   .        Y         10   | .      .     .    .
    """)
    assert_columns(scores.derive_change(scores.derive_baseline(rows.given)), rows.expected)


def test_the_last_usable_value_is_carried_to_an_added_row_and_baseline_never_is():
    observed = table("""
        SUBJID  PARAMCD  AVISITN  AVAL  USABLEFL  ENDVISFL  UNUSEDCD
        a       NUMINF   2        30    Y         .         .
        a       NUMINF   4        20    Y         Y         .
        b       NUMINF   2        35    Y         .         .
        b       NUMINF   3        25    Y         .         .
        b       NUMINF   5        15    Y         .         AV
        c       NUMINF   1        50    .         .         .
    """)
    wanted = table("""
        SUBJID  AVISITN  AVAL  DTYPE  ANL01FL  ANL02FL
        a       2        30    .      .        .
        a       4        20    .      Y        Y
        b       2        35    .      .        .
        b       3        25    .      .        .
        b       5        15    .      .        .
        c       1        50    .      .        .
        b       99       25    LOCF   Y        .
    """)
    assert_columns(scores.carry_forward(observed.given, ADDED), wanted.given)


def test_a_treatment_failure_needed_other_treatment_or_left_for_lack_of_effect_after_28_days():
    rows = table("""
        completd  disc_rs  add_trt  EXDUR  pp | FAILFL  FAILUNFL
        Y         .        N        84     .  | N       N
        Y         .        Y        84     .  | Y       N
        N         G        N        28     .  | Y       N
        N         G        N        27     .  | N       N
        N         K        .        40     .  | N       N
        N         K        .        40     Y  | Y       Y
    """)
    assert_columns(subjects.flag_failures(rows.given, pd.Series(False, rows.given.index), 28), rows.expected)


def test_compliance_is_of_the_full_course_except_for_one_who_failed_or_left():
    rows = table("""
        completd  EXDUR  doses  complian  failed | DOSES  DOSESDUE  DOSESSCH  COMPLPCT
        Y         84     126    .         N      | 126    168       168       75
        Y         90     .      42        N      | 126    168       168       75
        N         21     42     .         N      | 42     42        42        100
        N         21     21     .         N      | 21     42        42        50
        N         21     .      0         Y      | 42     42        42        100
        N         0      0      .         Y      | 0      0         0         .
    """)
    derived = subjects.derive_doses(rows.given, rows.given.failed == "Y", Dosing(per_day=2, days=84))
    assert_columns(derived, rows.expected)


def test_pooled_sites_take_the_pools_name():
    assert sites.pool_sites(pd.Series(["01", "02", "03"]), {"small": ("02", "03")}).tolist() == [
        "01",
        "small",
        "small",
    ]


def test_cure_of_seborrheic_dermatitis():
    """Erythema and scaling are 0, or at most 1 from a baseline of 3; and the IGA score is at most 1."""
    rows = table("""
        erythema0  scaling0  erythema  scaling  iga | cured
        2          3         0         1        1   | 1
        2          3         1         1        1   | 0
        2          3         0         1        2   | 0
        .          3         0         0        0   | 1
        .          3         1         0        0   | .
        2          3         0         .        0   | .
    """)
    baseline = rows.given[["erythema0", "scaling0"]].set_axis(["erythema", "scaling"], axis=1).assign(iga=3.0)
    cured = endpoints.compute_success(*endpoint("ketoconazole", "cure"), baseline, rows.given)
    assert_columns(cured.to_frame("cured"), rows.expected)


def test_success_is_imputed_from_the_final_scores_or_as_the_worst_case():
    rows = table("""
        baseline  final  failed | AVAL  DTYPE  ANL02FL
        3         1      N      | 1     LOCF   .
        3         2      N      | 0     LOCF   .
        3         0      Y      | 0     WC     Y
        3         .      N      | 0     WC     .
        .         0      N      | 0     WC     .
    """)
    baseline, final = (rows.given[column].to_frame("iga") for column in ("baseline", "final"))
    imputed = endpoints.impute_success(*endpoint("dapsone", "iga"), baseline, final, rows.given.failed == "Y", ADDED)
    assert_columns(imputed, rows.expected)
    assert imputed.IMPREAS.tolist() == ["", "", "Treatment failure", "No final score", "No baseline score"]


def test_the_worst_reaction_is_after_baseline_and_each_row_knows_its_source(tmp_path):
    gel = Gel()
    gel.add(baseline={"pain": 3}, visits={28: {"pain": 2}, 56: {"pain": ""}, 84: {"pain": 2}})
    adskin = judgment_of(gel.write(tmp_path)).data.adskin
    wanted = table("""
        PARAMCD  ADY  AVAL  BASE  ANL01FL  SRCFILE     SRCSEQ  SRCVAR
        PAIN     1    3     3     .        visits.csv  2       pain
        PAIN     28   2     3     Y        visits.csv  3       pain
        PAIN     84   2     3     .        visits.csv  5       pain
    """)
    assert_columns(adskin, wanted.given)


def test_adsl_has_every_subject_with_each_flag_and_every_reason(tmp_path):
    gel = Gel()
    gel.add()
    gel.add(maxgap=4, violatn="Y")
    gel.add(doses=0, visits={})
    adsl = judgment_of(gel.write(tmp_path)).data.adsl
    assert adsl[["SAFFL", "MITTFL", "PPROTFL"]].sum(axis=1).tolist() == ["YYY", "YYN", "NNN"]
    assert adsl.PPREAS[1] == "Over 3 consecutive days missed; Protocol violation"
    assert (adsl.SAFREAS[2], math.isnan(adsl.ENDVISDY[2])) == ("Never treated", True)
