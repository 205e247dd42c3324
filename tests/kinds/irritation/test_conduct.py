"""Studies that did not go to plan. Every expected value is worked out by hand from docs/methods/irritation.md.

Lidocaine is scored on Days 3, 5, 8, 10, 12, 15, 17, 19 and 22. In a table, a dot is an empty cell.
"""

import random

import pytest
import scipy.stats
from inline import assert_rows, records
from running import analysis_of, exhibits_of, facts_of, judgment_of, refusal, submission_of
from studies import Patch, decision, write_study

from beanalysis.kinds import pipeline
from beanalysis.kinds.irritation.blinding import article_labels
from beanalysis.kinds.irritation.derive.readings import days_of_one_article
from beanalysis.reading.masking import label
from beanalysis.workflows.explain import explain
from beanalysis.workflows.load import load

NONE = float("nan")
MOVED, REMOVED, WITHDRAWN = {"mv": "Y"}, {"dis": "Y", "dis_rs": "A"}, {"dis": "Y", "dis_rs": "B"}


def one_article(folder, visits, **settings):
    tables = {"subjects": [{"SUBJID": "1"}], "visits": records(visits, SUBJID="1", EXTRT="A", ind_n1="", off_hr=0)}
    return write_study(folder, "lidocaine", tables, kind="irritation", **settings)


def of_test(judgment):
    return judgment.data.adart.query("TRTA == 'Test'")


def cautioned(judgment):
    return {caution.topic.code: list(caution.named) for caution in judgment.cautions}


def quiet_pairs(count=6):
    """Test has a mean of 0 and reference of 1, so that T − 1.25 R is −1.25."""
    patch = Patch()
    for subject in range(count):
        patch.add(f"q{subject}", "A").add(f"q{subject}", "B", "1 " * 9)
    return patch


# Readings


@pytest.mark.parametrize(
    ("made_on", "given", "window", "taken"),
    [
        ([4], [NONE], 1, [3]),  # the earlier, on a tie
        ([3, 4], [NONE, NONE], 1, [3, 5]),
        ([4, 3, 5], [NONE] * 3, 1, [None, 3, 5]),  # a reading on the day itself comes first
        ([5, 6], [NONE, 5], 1, [None, 5]),  # but a given day comes before that
        ([6, 7], [NONE, NONE], 1, [5, 8]),
        ([10], [NONE], 1, [None]),
        ([10], [NONE], 2, [8]),
        ([4], [NONE], 0, [None]),
    ],
)
def test_readings_take_days_in_three_passes(made_on, given, window, taken):
    days = days_of_one_article(made_on, given, (3, 5, 8), window)
    assert [day if day == day else None for day in days] == taken


def test_baseline_extra_and_late_readings(tmp_path):
    visits = """
        ELTMBS phase ind_n1 day exc_rs
        1      I     4      1   .
        2      I     1      .   .
        5      I     7      .   C
        13     I     2      15  .
        14     I     3      .   .
        28     I     2      .   .
        29     I     6      .   .
    """
    judgment = judgment_of(one_article(tmp_path, visits))
    assert_rows(
        judgment.data.adirr.query("PARAMCD == 'COMBINED'"),
        """
        ADY AVISITN EXTRAFL ANL01FL ANL04FL UNUSEDCD
        1   .       .       .       .       AUTO3
        2   3       .       Y       Y       .
        5   .       .       .       Y       C
        14  14      Y       Y       Y       .
        13  15      .       Y       Y       .
        28  28      Y       Y       Y       .
        29  .       .       .       .       AUTO5
        """,
    )
    # The extra reading of Day 28 stands for Day 22, but undoes no missed day.
    assert_rows(of_test(judgment), "MEANIRR HIGHDAY COMPLFL NGAPS\n 2 14 Y 7")


@pytest.mark.parametrize(
    ("days", "said"), [("4 5", "not a scoring day"), ("5 5", "the same for two"), (". .", "at one visit")]
)
@pytest.mark.slow
def test_an_ambiguous_day_is_an_error_whose_remedy_keeps_the_reading(tmp_path, days, said):
    message = refusal(one_article(tmp_path, "ELTMBS ind_n1 day\n 5 0 {}\n 5 4 {}".format(*days.split())))
    assert said in message and "row 2, subject 1" in message and "exc_rs" not in message


def test_a_study_may_have_defined_day_itself(tmp_path):
    study = one_article(tmp_path, "ELTMBS ind_n1 day\n 6 1 8", variables={"day": {"label": "Planned day"}})
    assert judgment_of(study).data.advisit.NOMTIME.tolist() == [8]


def test_an_excluded_reading_is_still_the_highest(tmp_path):
    patch = Patch().add("1", induction="1 6", d5=REMOVED | {"exc_rs": "C"})
    patch.add("2", induction="5", d3=REMOVED | {"exc_rs": "B"})
    assert_rows(
        of_test(judgment_of(patch.write(tmp_path))),
        f"NOBSERV NCARRIED MEANIRR HIGHDAY PPIRRFL\n 1 8 {49 / 9} 5 Y\n 0 9 5 3 Y",
    )


# Moves


@pytest.mark.parametrize(
    ("row", "left_on", "highest"),
    [
        ("Arm2 0 . .", 5, 2),
        ("Arm2 2 . .", 5, 2),
        ("Arm2 3 . .", 8, 3),  # above the earlier scores, and 3 or more
        ("Arm2 1 . Y", 8, 2),  # it bears the flag
        ("Arm1 . 0 .", 5, 2),
        ("Arm1 2 0 .", 5, 2),  # no higher than before, so the site is healing
        ("Arm1 3 0 .", 8, 3),
    ],
)
def test_the_last_reading_at_the_first_site(tmp_path, row, left_on, highest):
    visits = f"ELTMBS EXLOC ind_n1 ind_n2 mv\n 3 Arm1 1 . .\n 5 arm1 2 . .\n 8 {row}\n 10 Arm2 0 . ."
    judgment = judgment_of(one_article(tmp_path, visits))
    assert_rows(of_test(judgment), f"LEFTDY LASTDAY MAXSCORE LEFTIRFL\n {left_on} {left_on} {highest} Y")
    assert ("inferred_move" in cautioned(judgment)) == ("Y" not in row)
    assert ("assumed_irritation" in cautioned(judgment)) == (highest < 3)


@pytest.mark.parametrize(("later", "highest"), [("0", 2), (".", 1)])
def test_a_new_highest_score_under_three_needs_a_later_site_beside_it(tmp_path, later, highest):
    judgment = judgment_of(one_article(tmp_path, f"ELTMBS EXLOC ind_n1 ind_n2\n 3 Arm1 1 .\n 5 Arm2 2 {later}"))
    assert of_test(judgment).MAXSCORE.tolist() == [highest]


def test_a_row_that_bears_the_removal_and_shows_the_new_site_is_of_the_first(tmp_path):
    patch = Patch().add(induction="3 2 >0", d5=REMOVED | {"ind_n2": 0})
    assert_rows(of_test(judgment_of(patch.write(tmp_path))), f"NOBSERV MEANIRR\n 2 {26 / 9}")


def test_a_new_site_that_starts_on_the_day_of_the_removal_is_not_healing(tmp_path):
    visits = "ELTMBS EXLOC ind_n1 dis dis_rs\n 3 Arm1 4 Y A\n 3 Arm2 0 . .\n 22 Arm2 1 . ."
    assert_rows(judgment_of(one_article(tmp_path, visits)).data.advisit, "APPSITE READFL\n 1 Y\n 2 Y\n 2 Y")


def test_a_dated_removal_at_a_make_up_reading_is_of_induction(tmp_path):
    visits = "ELTMBS SVSTDTC ind_n1 dis dis_rs dis_dt\n 22 2026-01-22 1 . . .\n 24 2026-01-24 4 Y A 2026-01-24"
    assert_rows(of_test(judgment_of(one_article(tmp_path, visits))), "LEFTDY LEFTIRFL\n 24 Y")


def test_a_removal_that_is_dated_between_two_visits_is_the_reason_for_the_move(tmp_path):
    patch = Patch().add(induction="1 2 >0", d5=REMOVED | {"SVSTDTC": "2026-01-05", "dis_dt": "2026-01-06"})
    judgment = judgment_of(patch.write(tmp_path))
    assert of_test(judgment).LEFTDY.tolist() == [6] and "assumed_irritation" not in cautioned(judgment)


def test_each_of_two_moves_keeps_its_own_reason(tmp_path):
    patch = Patch()
    for subject, day in (("1", "d5"), ("2", "d8"), ("3", "d12")):
        patch.add(subject, induction="0 1 >0 0 0 >0 0 0 0", **{day: {"mv_rs": "B"}})
    judgment = judgment_of(patch.write(tmp_path, codes={"mv_rs": {"B": "Sunburn"}}))
    assert judgment.data.admove.REASCD.tolist() == ["B", "", "B", "", "", "B"]
    assert of_test(judgment).PPIRRFL.tolist() == ["N", "N", "Y"]


def test_a_discontinuation_that_is_flagged_on_every_reading(tmp_path):
    patch = Patch().add("1", induction="0 1 4", challenge="", d3=WITHDRAWN, d5=WITHDRAWN, d8=WITHDRAWN)
    patch.add("2", induction="2 2 0", challenge="", d3=REMOVED, d5=REMOVED, d8=REMOVED)
    patch.add("3", induction="3 >0 0", challenge="", d3=REMOVED, d5=REMOVED, d8=REMOVED | {"ind_n1": 4})
    assert_rows(of_test(judgment_of(patch.write(tmp_path))), "LEFTDY NOBSERV MAXSCORE\n 8 3 4\n 3 1 2\n 3 1 3")


def test_the_place_of_day_one_is_the_first(tmp_path):
    judgment = judgment_of(one_article(tmp_path, "ELTMBS EXLOC ind_n1\n 1 Arm1 .\n 3 Arm2 4\n 5 Arm2 0"))
    assert_rows(of_test(judgment), "LEFTDY MEANIRR\n 3 4")


@pytest.mark.parametrize(("healing", "caution"), [(4, False), (5, True)])
def test_a_site_heals_after_a_removal_for_irritation(tmp_path, healing, caution):
    judgment = judgment_of(Patch().add(induction=f"1 4 {healing} 1", d5=REMOVED).write(tmp_path))
    assert judgment.data.advisit.UNUSEDCD.tolist()[:4] == ["", "", "AUTO4", "AUTO4"]
    assert of_test(judgment).MEANIRR.tolist() == [33 / 9]
    assert ("worse_while_healing" in cautioned(judgment)) == caution


@pytest.mark.parametrize(
    ("visits", "said"),
    [
        ("ELTMBS ind_n1 ind_n2 mv\n 3 4 . N\n 5 . 0 N", "mv is N on every row"),
        ("ELTMBS ind_n1 EXLOC mv\n 3 4 Arm1 N\n 5 0 Arm2 N", "mv is N on every row"),
        ("ELTMBS ind_n1 ind_n2 mv\n 3 4 . Y\n 5 2 . N\n 8 . 0 N", "no row has yet shown the new site"),
        ("ELTMBS ind_n1 dis dis_rs\n 3 0 Y A\n 5 4 Y A", "the day of its removal is unknown"),
        ("ELTMBS ind_n1 dis dis_rs\n 3 0 Y B\n 5 4 N .", "for another reason than irritation"),
        ("ELTMBS ind_n1 mv_rs\n 3 4 A\n 5 0 .", "no row says when"),
    ],
)
@pytest.mark.slow
def test_columns_that_contradict_each_other_on_a_move(tmp_path, visits, said):
    message = refusal(one_article(tmp_path, visits))
    assert said in message and "subject 1" in message and "exc_rs" not in message


@pytest.mark.parametrize("said", ["Y", "N"])
def test_the_subjects_table_records_or_denies_a_move(tmp_path, said):
    study = Patch().add(induction="4 >0").write(tmp_path, {"subjects": [{"SUBJID": "1", "EXTRT": "A", "mv": said}]})
    if said == "N":
        assert "mv is N, but" in refusal(study)
    else:
        assert "inferred_move" not in cautioned(judgment_of(study))


def test_an_inferred_move_is_never_given_as_recorded(tmp_path):
    patch = Patch().add("1", induction="1 4 >0 0 0 0 0 0 0").add("1", "B", "1 4 >0 0 0 0 0 0 0", d5=MOVED)
    for row in patch.visits[:9] + patch.visits[13:22]:
        row["SVSTDTC"] = f"2026-01-{row['ELTMBS']:02}"
    analysis = analysis_of(patch.write(tmp_path))
    files = pipeline.submit(analysis)
    assert_rows(files["summary"].frame, "EXTRT mv mv_n mv_inf\n A . . 1\n B Y 1 .")
    assert_rows(files["visits"].frame.query("ELTMBL == 5"), "mv mv_dt1 mv_inf\n . . 1\n Y 2026-01-05 .")
    shown = exhibits_of(analysis, "departures", "narratives", "degree", "score_frequencies", "summary_listing")
    assert [row[2] for row in shown["departures"][0].rows] == ["Moved (inferred)", "Moved"]
    test, reference = (row[2] for row in shown["narratives"][0].rows)
    assert "No move was recorded" in test and "Moved on" not in test and "Moved on Day 5" in reference
    assert all(
        "inferred" in " ".join(shown[key][0].notes) for key in ("degree", "score_frequencies", "summary_listing")
    )
    assert "inferred from a score at a later site" in repr(explain(analysis, "1"))


def test_the_summary_has_no_row_for_an_absent_article_and_loses_no_subject(tmp_path):
    subjects = [{"SUBJID": subject, "ETHNIC": "HISPANIC OR LATINO"} for subject in "123"]
    files = submission_of(Patch().add("1").add("1", "B").add("2", "B").write(tmp_path, {"subjects": subjects}))
    assert_rows(files["summary"].frame, "SUBJID EXTRT\n 1 A\n 1 B\n 2 B\n 3 .")
    assert files["demog"].frame.ETHNIC.tolist() == ["HISPANIC OR LATINO"] * 3


@pytest.mark.parametrize(("induction", "raised"), [("0 - - - 0 0 0 0 0", False), ("0 - - - - 0 0 0 0", True)])
def test_missed_applications(tmp_path, induction, raised):
    patch = Patch().add("1", "B", induction).add("2", "C", "0 - - - - 0 0 0 0")
    assert cautioned(judgment_of(patch.write(tmp_path))).get("missed_applications") == (["1"] if raised else None)


# Time off


@pytest.mark.parametrize(
    ("ended", "off_hr", "moved", "refused"),
    [
        ("02T08:00", 4, ".", False),  # the times show exactly 24 h
        ("02T07:00", 24, ".", True),
        ("02T07:00", 30, ".", False),
        ("02T08:00", 25, ".", True),
        ("02T07:00", 0, "Y", False),
    ],
)
@pytest.mark.slow
def test_hours_off_and_the_times_lie_on_one_side_of_the_limit(tmp_path, ended, off_hr, moved, refused):
    visits = f"""
        ELTMBS itaSTDTC         itaENDTC         off_hr   ind_n1 mv
        3      2026-01-01T08:00 2026-01-{ended}  {off_hr} 3      {moved}
        5      2026-01-03T08:00 2026-01-05T08:00 0        .      .
    """
    study = one_article(tmp_path, visits)
    if refused:
        assert "off_hr and the times" in refusal(study)
    else:
        assert judgment_of(study).data.advisit.OFFHR[0] == off_hr


@pytest.mark.parametrize(("adhesion", "hours"), [(".", 0), ("4", 72)])
def test_the_gap_after_a_removal_lasts_until_a_patch_is_worn_again(tmp_path, adhesion, hours):
    visits = f"ELTMBS ind_n1 ind_n2 mv adh off_hr\n 5 4 . Y . 0\n 8 . . N {adhesion} 72\n 10 . 0 N . 0"
    assert judgment_of(one_article(tmp_path, visits)).data.advisit.OFFHR.tolist() == [0, hours, 0]


def test_a_recorded_removal_is_the_reason_for_leaving_though_a_new_site_follows(tmp_path):
    judgment = judgment_of(Patch().add(induction="1 2 >0 0 0 0 0 0 0", d5=REMOVED).write(tmp_path))
    assert_rows(of_test(judgment), "LEFTHOW LEFTINFL ASSUMEFL PPSENFL\n Discontinued . . Y")


# Put back


@pytest.mark.parametrize(
    ("test", "cells", "put_back"),
    [
        ("1 2", {"d5": WITHDRAWN}, ". . ."),
        ("1 3", {"d5": WITHDRAWN}, f"Y {25 / 9} Y"),
        ("3 1", {"d5": WITHDRAWN}, "Y 2 ."),  # its last score was not high, so nothing is carried
        ("0 2 0 0 0 0 0 0 0", {"d5": {"exc_rs": "C"}}, "Y 0 ."),
        ("0 3 0 0 0 0 0 0 0", {"d5": {"exc_rs": "C"}}, f"Y {3 / 9} ."),
        ("0 0 0 0 0 0 0 0 3", {"d5": {"off_hr": 30}}, f"Y {3 / 9} Y"),
    ],
)
@pytest.mark.slow
def test_what_is_put_back(tmp_path, test, cells, put_back):
    judgment = judgment_of(Patch().add(induction=test, **cells).add(arm="B").write(tmp_path))
    assert_rows(of_test(judgment), f"PBFL PBMEAN PBLEFTFL\n {put_back}")


def with_a_reactor():
    """Put back, the reactor has a mean of 7 with test and 0 with reference."""
    return quiet_pairs().add("r", "A", "7", "", d3=WITHDRAWN).add("r", "B", "0", "", d3=WITHDRAWN)


@pytest.mark.parametrize(("rule", "multiple"), [("ratio", 1.25), ("difference", 1)])
def test_a_bound_that_is_met_only_without_a_reactor_needs_review(tmp_path, rule, multiple):
    analysis = analysis_of(with_a_reactor().write(tmp_path, plan={"irritation_rule": rule}))
    values = analysis.results.values()
    upper = scipy.stats.ttest_1samp([-multiple] * 6 + [7], 0, alternative="less").confidence_interval(0.95).high
    assert (values["irritation.put_back.pairs"], values["irritation.put_back.upper"]) == (7, pytest.approx(upper))
    assert values["irritation.noninferiority"] == values["irritation.degree"] == "needs_review"
    reason = analysis.criterion("irritation.noninferiority").reason
    assert "subject r " in reason and f"{upper:.4f}" in reason and f"−{multiple:.4f}" in reason
    assert "caution.rules_disagree" not in values and "Second analysis" in repr(explain(analysis, "r"))


def test_a_blind_decision_names_its_article_by_either_label(tmp_path):
    patch = with_a_reactor()
    study = load(patch.write(tmp_path))
    for name in (article_labels(study, study.tables["visits"])["q1", "B"], label(study.spec.id, "q1", "B")):
        signed = patch.write(tmp_path, {"decisions": [decision("ppirr", "exclude", "q1", EXLOC=name)]})
        assert load(signed).tables["decisions"].EXTRT.tolist() == ["B"]


def test_a_subject_excluded_by_signature_stays_out(tmp_path):
    study = with_a_reactor().write(tmp_path, {"decisions": [decision("ppirr", "exclude", "r")]})
    judgment = judgment_of(study)
    assert judgment.outcome("irritation.noninferiority") == "met" and not judgment.second_analyses


@pytest.mark.parametrize(("first", "outcome"), [("0 0 3 0 0 0 0 0 0", "met"), ("0 3 0 0 0 0 0 0 0", "needs_review")])
def test_onset_is_a_mean(tmp_path, first, outcome):
    """Reference has Days 8, 10 and 12. Test has the same median either way."""
    patch = Patch()
    for subject, scores in enumerate(["0 0 3 0 0 0 0 0 0", "0 0 0 3 0 0 0 0 0", "0 0 0 0 3 0 0 0 0", "0 " * 9]):
        patch.add(str(subject), "A", scores if subject else first).add(str(subject), "B", scores)
    judgment = judgment_of(patch.write(tmp_path))
    assert judgment.outcome("irritation.degree") == outcome
    assert of_test(judgment).ONSETDY.tolist()[1:] == [10, 12, 23]


@pytest.mark.parametrize(
    ("scored", "plan", "said"), [(8, {}, True), (9, {}, False), (8, {"irritation_rule": "difference"}, False)]
)
@pytest.mark.slow
def test_the_weak_spot_is_told_under_a_reference_mean_of_three_tenths(tmp_path, scored, plan, said):
    """Three subjects have nine readings each: 8/27 is 0.296, and 9/27 is 0.333."""
    patch = Patch()
    for subject, ones in enumerate((3, 3, scored - 6)):
        patch.add(str(subject)).add(str(subject), "B", "1 " * ones + "0 " * (9 - ones))
    assert facts_of(analysis_of(patch.write(tmp_path, plan=plan)))["hardly_irritating"] == said


# Challenge


def test_what_counts_for_screening_and_in_a_rechallenge(tmp_path):
    strong, blank = "2 2 2 2", "0 0 0 0"
    patch = (
        Patch()
        .add("1", challenge="0 0 0 2", c3={"ch_hr": 84})
        .add("2", challenge="0 0 0 2", c3={"ch_hr": 85})
        .add("3", challenge="0 0 2 0", c3={"ch_hr": 85})
        .add("4", challenge="0 0 0 2", c3={"exc_rs": "C"})
        .add("5", challenge="0 2 0 0", c1={"exc_rs": "C"})
        .add("6", challenge=strong, rechallenge=blank, r0={"off_hr": 24})
        .add("7", challenge=strong, rechallenge=blank, r0={"off_hr": 25})
        .add("8", challenge=strong, rechallenge=blank, r0=REMOVED | {"off_hr": 40})
        .add("9", challenge=strong, rechallenge="0 0 - 0", r3={"ch_hr": 120})
    )
    assert_rows(
        of_test(judgment_of(patch.write(tmp_path))),
        """
        SUBJID SCREENFL RECOUNFL POTSENFL
        1      Y        .        Y
        2      Y        .        .
        3      Y        .        Y
        4      Y        .        .
        5      .        .        .
        6      Y        Y        .
        7      Y        .        Y
        8      Y        Y        .
        9      Y        .        Y
        """,
    )


def test_a_dated_removal_before_the_first_challenge_reading(tmp_path):
    """The patch was read 24 h after its removal on Day 38, and so was not put on before Day 36."""
    patch = Patch()
    for subject, date in (("1", "2026-02-04"), ("2", "2026-02-05"), ("3", "2026-02-07")):  # Days 35, 36 and 38
        patch.add(subject, challenge="- 4", c1=REMOVED | {"dis_dt": date, "SVSTDTC": "2026-02-08"})
    assert of_test(judgment_of(patch.write(tmp_path))).INDETFL.tolist() == ["", "Y", "Y"]


def test_a_late_follow_up_is_no_rechallenge(tmp_path):
    judgment = judgment_of(one_article(tmp_path, "ELTMBS ch_hr ch_n1\n 38 0.5 0\n 48 240 3\n 73 0.5 0"))
    assert judgment.data.advisit.APHASE.tolist() == ["Challenge", "Challenge", "Rechallenge"]
    assert of_test(judgment).SCREENFL.tolist() == ["Y"]


@pytest.mark.parametrize(
    ("test", "reference", "sensitized", "excluded", "outcome"),
    [
        ("0 0 2 0", "0 0 0 0", "", False, "needs_review"),
        ("0 0 2 0", "0 0 2 0", "", False, "met"),
        ("0 0 2 0", "0 0 0 0", "", True, "met"),
        ("", "", "A", False, "needs_review"),
        ("", "", "AB", False, "met"),
    ],
)
@pytest.mark.slow
def test_shares_beyond_the_population(tmp_path, test, reference, sensitized, excluded, outcome):
    lost = {"d5": {"off_hr": 30}}
    patch = quiet_pairs(2).add("r", "A", challenge=test, **lost).add("r", "B", challenge=reference, **lost)
    tables = (
        {"opinions": [{"SUBJID": "r", "EXTRT": code, "sensitiz": "Y"} for code in sensitized]} if sensitized else {}
    )
    tables |= {"decisions": [decision("ppsen", "exclude", "r")]} if excluded else {}
    criterion = judgment_of(patch.write(tmp_path, tables)).criterion("sensitization.outcome")
    assert (criterion.outcome, "for test in subject r" in criterion.reason) == (outcome, outcome != "met")


# The three principles, on seeded studies

SEEDS = [1, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(2, 5))]


def courses(seed):
    """By subject and code: first-site scores that end on their highest if that is 3 or more, and the new site's."""
    draw, drawn = random.Random(seed), {}
    for subject in range(12):
        for code in "AB":
            first = [draw.randint(0, 2) for _ in range(9)]
            if draw.random() < 0.4:
                first = [*first[: draw.randint(0, 7)], draw.randint(3, 7)]
            drawn[str(subject), code] = first, [draw.randint(0, 2) for _ in range(9 - len(first))]
    return drawn


def told_by(route, drawn):
    patch = Patch()
    for (subject, code), (first, later) in drawn.items():
        for place, (day, score) in enumerate(zip(Patch.DAYS, first + later, strict=True)):
            moved, last = place >= len(first), bool(later) and place == len(first) - 1
            row = {"SUBJID": subject, "EXTRT": code, "ELTMBS": day, "off_hr": 0}
            row["ind_n2" if moved and route in ("flag", "column", "healing") else "ind_n1"] = score
            if route == "flag":
                row["mv"] = "Y" if last else "N"
            if route == "healing" and moved:
                row["ind_n1"] = 1
            if route.startswith("place"):
                row["EXLOC"] = f"{code}{1 + (moved or (last and route == 'place of the next patch' and place > 0))}"
            patch.visits.append(row)
    random.Random(0).shuffle(patch.visits)
    return patch


@pytest.mark.parametrize("seed", SEEDS)
def test_a_move_counts_whichever_column_holds_it(tmp_path, seed):
    drawn = courses(seed)
    means = {key: (sum(first) + max(first) * len(later)) / 9 for key, (first, later) in drawn.items()}
    movers = sorted({subject for (subject, _), (_, later) in drawn.items() if later})
    for route in ("flag", "column", "healing", "place", "place of the next patch"):
        judgment = judgment_of(told_by(route, drawn).write(tmp_path))
        assert judgment.data.adart.MEANIRR.tolist() == pytest.approx([means[key] for key in sorted(means)]), route
        assert cautioned(judgment).get("inferred_move", []) == ([] if route == "flag" else movers), route


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.slow
def test_no_met_rests_on_reactors_who_were_left_out(tmp_path, seed):
    draw = random.Random(seed)
    reactions = [f"{'0 ' * draw.randint(0, 3)}{draw.randint(5, 7)}" for _ in range(4)]
    for mishap in (REMOVED, WITHDRAWN, WITHDRAWN | {"exc_rs": "C"}, {"dis": "N"}, {"mv": "Y", "mv_rs": "B"}):
        patch = quiet_pairs()
        for subject, scores in enumerate(reactions):
            last_day = Patch.DAYS[len(scores.split()) - 1]
            patch.add(str(subject), "A", scores, "", **{f"d{last_day}": mishap}).add(str(subject), "B")
        outcome = judgment_of(patch.write(tmp_path)).outcome("irritation.noninferiority")
        assert outcome == ("not_met" if mishap == REMOVED else "needs_review"), mishap


@pytest.mark.parametrize("seed", SEEDS)
def test_every_caution_is_a_result_and_every_exhibit_builds(tmp_path, seed):
    patch = told_by("healing", courses(seed))
    draw = random.Random(seed)
    for row in draw.sample(patch.visits, 12):
        patch.visits.append(row | {"ELTMBS": draw.choice([1, 24, 31]), "VISITNUM": len(patch.visits), "phase": "I"})
    for row in draw.sample(patch.visits, 12):
        row["exc_rs"] = "C"
    analysis = analysis_of(patch.write(tmp_path))
    results = {key[8:]: value for key, value in analysis.results.values().items() if key.startswith("caution.")}
    assert results == cautioned(analysis) and "a move that was not recorded" in facts_of(analysis)["cautions"]
    scores = analysis.data.adirr.query("PARAMCD == 'COMBINED' and DTYPE == ''")
    assert len(scores) == sum(name.startswith("ind_n") for row in patch.visits for name in row)
    assert ((scores.ANL01FL == "Y") == (scores.UNUSED == "")).all()
    assert all(exhibits_of(analysis, "narratives", "unused_readings", "score_frequencies", "visit_listing").values())
