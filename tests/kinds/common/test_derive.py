"""The derivations that every kind shares, on small tables. The expected columns follow from docs/methods.md."""

from types import SimpleNamespace

import pandas as pd
from inline import assert_columns, records, table
from running import judgment_of
from studies import Gel

from beanalysis.kinds.common.populations import Rule, candidates_of, settle, within

NO_DECISIONS = SimpleNamespace(tables={}, item=lambda topic: "")


def population(rows, flags_rule=False, more=()):
    rule = Rule("dosed", "A", "Dosed", "Not dosed", "", holds=rows.holds == "Y", known=rows.holds != "")
    candidates = candidates_of(rows.index, flag=rows.supplied)
    return settle(NO_DECISIONS, "pp", "PP", candidates, [rule, *more], flags_rule)


def test_the_data_rule_over_a_supplied_flag_unless_the_plan_says_otherwise():
    rows = table("""
        holds  supplied | derived  by_flags  doubtful  disagrees
        Y      .        | Y        Y         N         N
        Y      N        | Y        N         N         Y
        N      Y        | N        Y         N         Y
        .      N        | N        N         N         Y
        .      Y        | Y        Y         N         N
        .      .        | Y        Y         Y         N
    """)
    derived, answers = population(rows.given), {True: "Y", False: "N"}
    found = {
        "derived": derived.flag,
        "by_flags": population(rows.given, flags_rule=True).flag,
        "doubtful": derived.doubtful.map(answers),
        "disagrees": derived.disagrees.map(answers),
    }
    assert_columns(pd.DataFrame(found), rows.expected)


def test_no_flag_puts_a_subject_into_a_population_within_one_that_lacks_the_subject():
    outer = population(pd.DataFrame({"holds": ["Y", "N"], "supplied": ""}))
    inner = population(pd.DataFrame({"holds": ["N", "Y"], "supplied": "Y"}), True, [within(outer, "NM")])
    assert (inner.flag.tolist(), inner.all_codes.tolist()) == (["Y", "N"], ["", "NM"])


def safety_of(tmp_path, name, text):
    gel = Gel()
    gel.add(TRTSDT="2026-03-10")
    return judgment_of(gel.write(tmp_path, {name: records(text, SUBJID="001")})).safety


def test_adae(tmp_path):
    events = """
        AETERM  AESTDTC     AEREL     AESER  AEOUT
        Rash    2026-03-09  UNLIKELY  N      .
        Itch    2026-03-10  .         Y      .
        Stroke  2026-04     POSSIBLE  N      Fatal
    """
    wanted = table("""
        ASTDY  TRTEMFL  RELFL  SERFL  FATALFL  SRCSEQ
        -1     .        .      .      .        2
        1      Y        Y      Y      .        3
        .      Y        Y      Y      Y        4
    """)
    assert_columns(safety_of(tmp_path, "adverse_events", events).adae, wanted.given)


def test_advs_adds_the_mean_of_repeated_readings(tmp_path):
    readings = """
        VISITNUM  VSTESTCD  VSSTRESN
        1         PULSE     60
        1         PULSE     70
        2         PULSE     75
    """
    wanted = table("""
        AVISITN  AVAL  DTYPE    ANL01FL  ABLFL  BASE  CHG
        1        60    .        .        .      65    .
        1        70    .        .        .      65    .
        1        65    AVERAGE  Y        Y      65    .
        2        75    .        Y        .      65    10
    """)
    assert_columns(safety_of(tmp_path, "vitals", readings).advs, wanted.given)
