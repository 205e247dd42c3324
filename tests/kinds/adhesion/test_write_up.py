"""The sentences on adhesion, and on a crossover's subjects. Expected numbers are counted from each study."""

import pytest
from running import analysis_of, exhibits_of, facts_of, refusal, submission_of, table_of
from studies import decision, edit_study, passing_gel, write_study


def scores(size=12, test=(0, 0, 0), changes=()):
    """Odd subjects wear test (A) first. `changes` has the scores of some test patches; those of reference are 0."""
    return [
        {"SUBJID": f"{subject:02}", "period": 1 if (subject % 2 == 1) == (arm == "A") else 2, "EXTRT": arm}
        | {"time": time, "adh": score}
        for subject in range(1, size + 1)
        for arm in "AB"
        for time, score in zip((4, 8, 12), dict(changes).get(subject, test) if arm == "A" else (0, 0, 0), strict=False)
    ]


def study(folder, rows, more=(), **settings):
    return write_study(folder, "lidocaine", {"adhesion": rows, **dict(more)}, kind="adhesion", **settings)


def with_subjects(folder, subjects, **settings):
    rows = [{"SUBJID": f"{number:02}"} | cells for number, cells in enumerate(subjects, 1)]
    return study(folder, scores(len(rows)), {"subjects": rows}, **settings)


@pytest.mark.parametrize(
    ("size", "test", "signed", "said"),
    [
        (12, (0, 0, 0), "", "was shown: the upper bound on the difference in mean score, 0.0000, lay within"),
        (12, (0, 0, 3), "", "was not shown: the upper bound on the difference in mean score, 1.0000, exceeded"),
        (4, (0, 0, 0), "", "was not settled, and needs a signed review, because the comparison had only 4"),
        (4, (0, 0, 0), "met", "was shown, through a signed review."),
        (4, (0, 0, 0), "not_met", "was not shown: a signed review found that its criterion was not met."),
        (1, (0, 0, 0), "", "could not be assessed, because too few subjects"),
    ],
)
def test_the_conclusion(tmp_path, size, test, signed, said):
    more = {"decisions": [decision("adhesion.noninferiority", signed)]} if signed else {}
    assert said in facts_of(analysis_of(study(tmp_path, scores(size, test), more)))["conclusion"]


def test_the_course_of_adhesion_is_told_as_its_table_gives_it(tmp_path):
    analysis = analysis_of(study(tmp_path, scores(4, changes={1: (0, 2, 4), 2: (1, 1, 2)})))
    facts, rows = facts_of(analysis), table_of(analysis, "adhesion_scores").rows
    assert "went from 0.250 to 1.500 with test and from 0.000 to 0.000 with reference" in facts["told.adhesion.course"]
    assert (rows[0][-1], rows[4][-1]) == ("0.250", "1.500")
    assert facts["told.adhesion.at_end"].endswith("was 2 of 4 (50.0%) with test and 4 of 4 (100.0%) with reference")
    assert facts["told.adhesion.lifted"].endswith("and none of 4 with reference, at a median time of 10.0 h with test")
    assert "found in 1 of 4 (25.0%) with test and none of 4 with reference" in facts["told.adhesion.detached"]


def test_that_no_patch_detached_is_said_once_and_only_of_patches_that_were_scored(tmp_path):
    analysis = analysis_of(study(tmp_path / "a", scores(4)))
    assert facts_of(analysis)["told.adhesion.detached"] == "No patch detached"
    assert table_of(analysis, "detachments").empty == ""
    unscored = facts_of(analysis_of(study(tmp_path / "b", [row | {"adh": ""} for row in scores(2)])))
    assert not any(holds for name, holds in unscored.items() if name.startswith("has.adhesion."))


def test_the_definitions_give_the_unit_of_time(tmp_path):
    variables = submission_of(study(tmp_path, scores(2), units={"time": "min"}))["adhesion"].variables
    assert variables["time"].label == "Nominal time since application (min)"


def test_who_left_and_why(tmp_path):
    stayed, left = {"completd": "Y", "disc_rs": ""}, {"completd": "N"}
    subjects = [stayed, left | {"disc_rs": "B"}, left | {"disc_rs": "Adverse event"}, left, {"completd": ""}]
    analysis = analysis_of(with_subjects(tmp_path, subjects))
    facts = facts_of(analysis)
    assert facts["told.completion"] == (
        "Every subject had data in both periods. Of those enrolled, 1 (20.0%) completed the study and 3 (60.0%) left "
        "it early. Completion was not recorded for subject 05. The reasons for leaving were “adverse event” (subject "
        "03) and “death” (subject 02). No reason for leaving was recorded for subject 04."
    )
    assert facts["told.deaths"].endswith("subject 02.") and facts["told.withdrawals"].endswith("subject 03.")
    narratives = exhibits_of(analysis, "event_narratives")["event_narratives"]
    assert [each.heading for each in narratives] == ["Subject 02: death", "Subject 03: withdrawal for an event"]
    assert ("\u2003Death", "0", "1 (50.0)", "1 (20.0)") in table_of(analysis, "disposition").rows
    assert analysis.data.adsl.ADHFL.tolist() == ["Y"] * 5


@pytest.mark.parametrize(
    ("subjects", "statuses", "said"),
    [
        ([{"completd": "Y"}] * 2, ["COMPLETED"] * 2, "Every subject completed the study."),
        ([{"disc_rs": ""}, {"disc_rs": "H"}], ["", "DISCONTINUED"], "1 (50.0%) left the study early. The reason"),
        ([{"disc_rs": "COMPLETED"}, {"disc_rs": "Vomiting"}], ["COMPLETED", "DISCONTINUED"], "was “vomiting” (subject"),
    ],
)
def test_either_column_may_come_alone(tmp_path, subjects, statuses, said):
    analysis = analysis_of(with_subjects(tmp_path, subjects))
    assert analysis.data.adsl.EOSSTT.tolist() == statuses
    assert said in facts_of(analysis)["told.completion"]


def test_a_reason_for_one_who_completed_is_warned_of_and_hides_no_death(tmp_path):
    analysis = analysis_of(with_subjects(tmp_path, [{"completd": "Y", "disc_rs": "Death"}, {"completd": "Y"}]))
    assert any("yet disc_rs gives a reason" in each.message for each in analysis.study.warnings)
    assert facts_of(analysis)["has.deaths"]


def test_a_crossover_alone_may_keep_its_own_variables_of_those_names(tmp_path):
    own = {
        "completd": {"label": "Periods done", "type": "integer"},
        "disc_rs": {"label": "Reason", "type": "text", "codes": {"B": "Bored"}},
    }
    path = with_subjects(
        tmp_path / "a", [{"completd": 2, "disc_rs": ""}, {"completd": 2, "disc_rs": "B"}], variables=own
    )
    facts = facts_of(analysis_of(path))
    assert "“bored” (subject 02)" in facts["told.completion"] and facts["told.deaths"] == "No death was reported."
    assert "the product defines this variable" in refusal(
        edit_study(passing_gel().write(tmp_path / "b"), variables=own)
    )


def test_the_sequences_are_described_side_by_side(tmp_path):
    subjects = [{"AGE": age, "SEX": sex} for age, sex in ((20, "F"), (50, "F"), (30, "F"), (60, "M"))]
    told = facts_of(analysis_of(with_subjects(tmp_path, subjects)))["told.sequences"]
    assert told.endswith("respectively, the mean age was 25.0 and 55.0 years; 100.0% and 50.0% were female.")


def test_exclusions_and_events_by_treatment_are_told(tmp_path):
    events = [{"SUBJID": subject, "EXTRT": arm, "AETERM": "Rash"} for subject, arm in (("01", "A"), ("02", ""))]
    facts = facts_of(analysis_of(study(tmp_path, scores(4, changes={3: (0,)}), {"adverse_events": events})))
    assert facts["told.populations"] == (
        "The adhesion population comprised 3 subjects: 1 who had test first and 2 who had reference first. It excluded "
        "1 subject: no patch scored to the end in period 1 (subject 03)."
    )
    told = facts["told.events_by_treatment"]
    assert told.startswith("Leaving aside 1 event") and "1 of 4 (25.0%) with test and none of 4 with reference" in told
