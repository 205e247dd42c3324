"""What only a sponsor's guidance file asks for, under the invented protocols of docs/examples.

Every expected value follows by hand from the rule in the test's name and the numbers in its table.
"""

import pandas as pd
import pytest
from inline import assert_columns, assert_rows, records, table
from running import analysis_of, facts_of, judgment_of, refusal
from studies import ROOT, write_study

from beanalysis import InputError
from beanalysis.kinds.clinical.derive.subjects import derive_doses
from beanalysis.kinds.clinical.explain import explain
from beanalysis.kinds.clinical.rules import Dosing
from beanalysis.kinds.pipeline import submit
from beanalysis.workflows.guidance import read_guidance

IN_PP = {"SITEID": "01", "AGE": 30, "EXTRT": "A", "completd": "Y", "disc_rs": "", "add_trt": "N", "maxgap": 3}
IN_PP |= {"eligible": "Y", "violatn": "N"}


def guidance(folder, name, old="", new=""):
    text = (ROOT / f"docs/examples/{name}.guidance.yml").read_text(encoding="utf-8")
    assert old in text
    (folder / "ours.yml").write_text(text.replace(old, new, 1), encoding="utf-8")
    return folder / "ours.yml"


def tinea(folder, visits, old="", new="", subject=(), **settings):
    """Three of the six signs are always 0."""
    rows = records(visits, fissure=0, macerate=0, burning=0)
    course = IN_PP | {"EXDUR": 28, "doses": 56} | dict(subject)
    subjects = [{"SUBJID": each} | course for each in dict.fromkeys(row["SUBJID"] for row in rows)]
    name = guidance(folder, "tinea", old, new).name
    return write_study(folder, name, {"subjects": subjects, "visits": rows}, **settings)


@pytest.fixture(scope="module")
def cures(tmp_path_factory):
    visits = """
        SUBJID   VISITNUM  ELTMBS  erythema  scaling  pruritus  koh       culture
        carried  1         1       2         2        2         Positive  Positive
        carried  2         28      3         1        1         Negative  Positive
        carried  3         42      0         .        1         .         NEGATIVE
        cured    1         1       2         2        0         Positive  Positive
        cured    2         42      1         1        0         Negative  Negative
        highest  1         1       2         0        2         Positive  Positive
        highest  2         42      2         0        0         Negative  Negative
        koh      1         1       2         2        2         Positive  Positive
        koh      2         42      0         0        0         Positive  Negative
        lacking  1         1       2         2        2         Positive  Positive
        lacking  2         42      0         .        0         Negative  Negative
        summed   1         1       2         2        2         Positive  Positive
        summed   2         42      1         1        1         Negative  Negative
    """
    return judgment_of(tinea(tmp_path_factory.mktemp("cures"), visits))


def test_a_cure_needs_every_result_and_a_total_is_of_its_parts_final_values(cures):
    assert_rows(
        submit(cures)["sumlocf"].frame,
        """
        SUBJID   signs_b  signs_42  worst_42  koh_42  cure  mycocure  pp
        carried  6        2         1         0       S     S         N
        cured    4        2         1         0       S     S         Y
        highest  4        2         2         0       F     S         Y
        koh      6        0         0         1       F     F         Y
        lacking  6        .         .         0       F     S         N
        summed   6        3         1         0       F     S         Y
        """,
    )


def test_a_visit_that_lacks_a_part_has_no_total(cures):
    assert_rows(
        cures.data.adeff.query("SUBJID == 'carried' and PARAMCD == 'SIGNS'"),
        """
        VISITNUM  AVAL  BASE  CHG  ABLFL  ANL01FL  DTYPE
        1         6     6     .    Y      .        .
        2         5     6     -1   .      .        .
        .         2     6     -4   .      Y        LOCF
        """,
    )
    assert_rows(
        submit(cures)["vislocf"].frame.query("SUBJID == 'carried'"),
        """
        VISITNUM  scaling  signs  worst  ANL01FL
        1         2        6      2      .
        2         1        5      3      .
        3         .        .      .      .
        99        1        2      1      Y
        """,
    )


def test_explain_gives_a_result_in_words_and_says_where_a_total_is_from(cures):
    scores = {row[0]: row[1:] for row in list(explain(cures, "carried"))[1].rows}
    assert scores["KOH test"][:3] == ("Positive", "Negative", "Yes")
    assert scores["Total sign score"] == ("6", "2", "Yes", "its parts", "its parts")


def test_entry_by_either_sign_is_settled_by_one_that_holds_and_open_while_one_is_missing(tmp_path):
    visits = """
        SUBJID  VISITNUM  ELTMBS  erythema  scaling  pruritus  koh       culture
        a       1         1       3         2        0         Positive  Positive
        b       1         1       1         1        1         Positive  Negative
        c       1         1       3         .        2         Positive  .
        d       1         1       3         .        1         Positive  Positive
    """
    findings = judgment_of(tinea(tmp_path, visits)).data.adpop()
    assert_rows(
        findings[findings.RULE.str.match("entry[234]")],
        """
        SUBJID  RULE                     HOLDS  EVIDENCE      SOURCE
        a       entry2_culture           Y      Positive      "visits.csv row 2"
        a       entry3_signs             Y      5             "visits.csv row 2"
        a       entry4_scaling_pruritus  Y      "2, 0"        "visits.csv row 2"
        b       entry2_culture           N      Negative      "visits.csv row 3"
        b       entry3_signs             N      3             "visits.csv row 3"
        b       entry4_scaling_pruritus  N      "1, 1"        "visits.csv row 3"
        c       entry2_culture           .      .             .
        c       entry3_signs             .      .             "visits.csv row 4"
        c       entry4_scaling_pruritus  Y      "missing, 2"  "visits.csv row 4"
        d       entry2_culture           Y      Positive      "visits.csv row 5"
        d       entry3_signs             .      .             "visits.csv row 5"
        d       entry4_scaling_pruritus  .      "missing, 1"  "visits.csv row 5"
        """,
    )


def test_a_total_can_change_from_a_baseline_whose_parts_are_of_different_visits(tmp_path):
    """The baseline is 3 + 2 + 3 = 8, and 2 is 75% less."""
    visits = """
        SUBJID  VISITNUM  SVSTDTC     erythema  scaling  pruritus  koh       culture
        a       1         2026-01-01  3         1        1         Positive  Positive
        a       2         2026-01-05  .         2        3         .         .
        a       3         2026-02-15  1         1        0         Negative  Negative
    """
    roles = "equivalence: {decides: false}, superiority: {decides: false}"
    change = f"{{label: Signs, type: percent_change, variable: signs, column: pchg, limits: [0.8, 1.25], {roles}}}"
    settings = {"subject": {"TRTSDT": "2026-01-05"}, "plan": {"baseline_visit": "last_before_dose"}}
    study = tinea(tmp_path, visits, "  endpoints:\n", f"  endpoints:\n    signs: {change}\n", **settings)
    assert_rows(
        judgment_of(study).data.adeff.query("PARAMCD == 'SIGNS'"),
        """
        VISITNUM  AVAL  BASE  PCHG  ABLFL  ANL01FL  DTYPE
        .         8     8     .     Y      .        LOV
        1         5     8     .     .      .        .
        3         2     8     -75   .      Y        .
        """,
    )


def test_a_supplied_total_must_agree_with_its_parts(tmp_path):
    visits = """
        SUBJID  VISITNUM  ELTMBS  erythema  scaling  pruritus  signs  koh       culture
        a       1         1       2         2        2         6      Positive  Positive
        a       2         42      1         1        1         2      Negative  Negative
    """
    said = refusal(tinea(tmp_path, visits))
    assert "signs is not the total of its parts" in said and "row 3" in said and "row 2" not in said


@pytest.fixture(scope="module")
def clearances(tmp_path_factory):
    folder = tmp_path_factory.mktemp("clearances")
    subjects = """
        SUBJID  EXDUR  doses  completd  disc_rs  maxgap  first  last
        a       109    26     Y         .        10      8      2
        b       109    25     Y         .        3       7      2
        c       109    32     Y         .        11      4      0
        d       70     16     N         G        3       4      0
        e       74     16     N         G        3       4      0
        f       109    32     Y         .        3       0      0
    """
    subjects = records(subjects, **IN_PP)
    visits = [
        {"SUBJID": row["SUBJID"], "VISITNUM": number, "ELTMBS": day, "lesions": row.pop(count)}
        for row in subjects
        for number, day, count in ((1, 1, "first"), (2, 168, "last"))
    ]
    name = guidance(folder, "keratosis", "min: 4, max: 8", "max: 8").name
    return analysis_of(write_study(folder, name, {"subjects": subjects, "visits": visits}))


def test_weekly_compliance_and_a_bound_on_percent_change_include_their_limits(clearances):
    """80% of the doses is 25.6 of 32, 16 of the 20 due in 70 days, and 16.9 of the 21.14 due in 74."""
    assert_rows(
        submit(clearances)["sumlocf"].frame,
        """
        SUBJID  pp_all  complian  clear  partial
        a       .       6         F      S
        b       D       7         F      F
        c       GP      0         S      S
        d       .       4         F      F
        e       D       5         F      F
        f       .       0         S      F
        """,
    )


def test_a_subject_who_fails_for_a_baseline_of_zero_is_named(clearances):
    assert clearances.results["caution", "zero_baseline"].subjects == ["f"]


def test_the_report_can_tell_weekly_doses_and_a_guidance_of_the_sponsors_own(clearances):
    facts = facts_of(clearances)
    assert (facts["dosing"], facts["weekly"], facts["guidance_file"]) == ("twice a week", True, "ours.yml")


def test_the_doses_due_in_part_of_a_week_are_not_rounded_and_end_with_the_course():
    rows = table("""
        EXDUR  completd | DOSESDUE
        3.5    N        | 1.5
        200    N        | 12
        20     Y        | 12
    """)
    assert_columns(derive_doses(rows.given, pd.Series(False, range(3)), Dosing(per_week=3, days=28)), rows.expected)


@pytest.mark.parametrize(
    ("name", "old", "new", "said"),
    [
        ("tinea", "equals: Positive", "equals: Postive", "culture can never be Postive: its codes are 0 (Negative)"),
        ("tinea", "scaling, min: 2", "scaling, min: 4", "scaling can never be at least 4"),
        ("tinea", "signs, min: 4", "signs, equals: High", "`equals` needs signs to have `codes`"),
        ("tinea", "AGE, min: 18", "AGE, equals: Adult", "AGE takes `min` or `max`"),
        ("tinea", "signs, max: 2", "signs", "give either a range"),
        ("tinea", "koh, equals: Negative", "koh, equals: Negative, of: change", "`equals` is for a final result"),
        ("tinea", "        - {variable: pruritus, min: 2}\n", "", "`any_of` lists two or more"),
        ("tinea", "total: [fissure,", "total: [fisure,", "fisure must be defined under `scores`"),
        ("tinea", "total: [fissure,", "total: [burning,", "each once"),
        ("tinea", "total: [fissure,", "total: [worst,", "cannot be part of another"),
        ("tinea", "baseline: signs_b", "baseline: signs_b\n      highest: [koh, culture]", "and not both"),
        ("keratosis", "max: -75", "max: -0.75", "a percent change is in percent"),
        ("keratosis", "min: 4, max: 8", "min: 8, max: 4", "`min` is above `max`"),
        ("keratosis", "per_week: 2", "per_week: 2, per_day: 1", "either `per_day` or `per_week`"),
        ("keratosis", "days: 112", "days: 16", "whole weeks"),
        ("keratosis", "  max_gap: 10\n", "", "give `max_gap`"),
        ("keratosis", "max_gap: 10", "max_gap: 2", "already has 3"),
    ],
)
def test_nonsense_in_a_guidance_file_is_refused(tmp_path, name, old, new, said):
    with pytest.raises(InputError) as caught:
        read_guidance(guidance(tmp_path, name, old, new))
    assert said in str(caught.value) and "ours.yml" in str(caught.value)
