import pytest
from running import analysis_of, exhibits_of, facts_of, refusal, submission_of, values_of
from studies import write_study


def study(folder, patches, column="adh", **plan):
    """Four subjects with perfect reference patches. `patches` are the first one's test scores at 2, 8 and 12 h."""
    perfect, rows = [[0 if column == "adh" else 100] * 3], []
    for subject, order in enumerate(("AB", "AB", "BA", "BA"), 1):
        for period, arm in enumerate(order, 1):
            for patch, scores in enumerate(patches if (subject, arm) == (1, "A") else perfect):
                key = {"SUBJID": subject, "period": period, "EXTRT": arm, "patch": patch}
                rows += [key | {"time": time, column: score} for time, score in zip((2, 8, 12), scores, strict=True)]
    return write_study(folder, "lidocaine", {"adhesion": rows}, kind="adhesion", plan=plan)


@pytest.mark.parametrize(
    ("patches", "mean"),
    [
        ([[1, 2, 3]], (2 * 1 + 6 * 2 + 4 * 3) / 12),
        ([[2, 0, 1]], 2),  # the worst so far
        ([["", 1, 1]], 10 / 12),
        ([[0, 4, ""]], 40 / 12),  # detached, and so in PP
        ([[1, 1, 1], [3, 3, 3], [2, 2, ""]], 2),  # the third was not followed to the end
    ],
)
def test_time_weighted_mean(tmp_path, patches, mean):
    assert values_of(study(tmp_path, patches))["adhesion.test.mean"] == pytest.approx(mean / 4)


def test_a_subject_without_a_finished_patch_is_named(tmp_path):
    assert values_of(study(tmp_path, [[0, 1, ""]]))["excluded.adhesion"] == ["1"]


@pytest.mark.parametrize(
    ("percent", "score"), [(90, 0), (89.9, 1), (75, 1), (74, 2), (50, 2), (49, 3), (0.1, 3), (0, 4)]
)
def test_percent_adhered(tmp_path, percent, score):
    assert values_of(study(tmp_path, [[percent] * 3], "adhered"))["adhesion.test.mean"] == score / 4


@pytest.mark.parametrize(("margin", "verdict"), [(0.980, "needs_review"), (0.979, "not_met")])
def test_the_bound(tmp_path, margin, verdict):
    # Differences 1, 0 | 0, 0: the estimate and its standard error are 0.25, and t on 2 df is 2.91999.
    # Four pairs are too few for a bound within the margin to be met.
    assert values_of(study(tmp_path, [[1, 1, 1]], margin=margin))["verdict"] == verdict


def test_a_score_off_the_scale(tmp_path):
    assert "adh: the score is off its scale" in refusal(study(tmp_path, [[0, 5, 0]]))


def test_a_score_may_not_contradict_its_percent(tmp_path):
    rows = [{"SUBJID": "1", "period": 1, "EXTRT": "A", "time": 12, "adh": 0, "adhered": 80}]
    message = refusal(write_study(tmp_path, "lidocaine", {"adhesion": rows}, kind="adhesion"))
    assert "the score contradicts the percent adhered" in message and "row 2, subject 1" in message


def test_a_percent_stands_for_its_score_in_the_report_and_the_transport_file(tmp_path):
    path = study(tmp_path, [[80, 95, 0]], "adhered")
    scores = submission_of(path)["adhesion"].frame[:3]
    assert scores[["adhered", "adh", "worst"]].values.tolist() == [[80, 1, 1], [95, 0, 1], [0, 4, 4]]
    assert facts_of(analysis_of(path))["supplied.adhesion.adh"] is True


def test_a_study_with_no_score_at_all_gets_every_exhibit(tmp_path):
    rows = [{"SUBJID": "1", "period": 1, "EXTRT": "A", "time": 12, "adh": ""}]
    analysis = analysis_of(write_study(tmp_path, "lidocaine", {"adhesion": rows}, kind="adhesion"))
    shown = exhibits_of(analysis)
    assert analysis.verdict == "not_assessable"
    assert shown["adhesion_listing"][0].rows == [("1", "1", "1", "Test", "N", "–")]
    assert shown["adhesion_scores"][0].rows == ()
