"""Adhesion studies with mishaps. Expected values are worked from docs/methods/adhesion.md, some by statsmodels."""

import random

import pandas as pd
import pytest
import statsmodels.formula.api as smf
from inline import assert_rows
from running import analysis_of, exhibits_of, facts_of, judgment_of, refusal, submission_of, table_of, values_of
from studies import write_csv, write_study

from beanalysis.kinds.adhesion.analyze import judge
from beanalysis.kinds.adhesion.explain import explain

TIMES = (4, 8, 12)


def patch(subject, product, scores, times=TIMES, name=1):
    """One patch's rows. Odd subjects wear test (A) first. There are no rows for times beyond the `scores`."""
    period = 1 if (subject % 2 == 1) == (product == "A") else 2
    key = {"SUBJID": f"{subject:02}", "period": period, "EXTRT": product, "patch": name}
    return [key | {"time": time, "adh": score} for time, score in zip(times, scores, strict=False)]


def pairs(count=12, times=TIMES, test=(0, 0, 1), reference=(0, 0, 1)):
    """Subjects who are all alike, so that the bound is the difference of their two means."""
    subjects = range(1, count + 1)
    return [row for each in subjects for row in patch(each, "A", test, times) + patch(each, "B", reference, times)]


def study(folder, rows, plan=(), more=(), **settings):
    return write_study(
        folder, "lidocaine", {"adhesion": rows, **dict(more)}, kind="adhesion", plan=dict(plan), **settings
    )


def signed(target, decision, subject=""):
    row = {"target": target, "SUBJID": subject, "decision": decision, "reason": "R", "by": "B", "date": "2026-09-01"}
    return {"decisions": [row]}


@pytest.mark.parametrize(
    ("unit", "planned", "recorded", "nominal"),
    [
        ("h", [3.1, 12], [3.6, 11.5], [3.1, 12]),
        ("h", [3.1, 12], [3.61, 11.49], [3.61, 11.49]),
        ("min", [240, 720], [270, 751], [240, 751]),
        ("h", [0.5, 1, 12], [0, 0.75, 0.8], [0, 0.5, 1]),
    ],
)
def test_a_time_within_half_an_hour_belongs_to_the_planned_one(tmp_path, unit, planned, recorded, nominal):
    path = study(tmp_path, patch(1, "A", [0, 0, 0], recorded), {"times": planned}, units={"time": unit})
    observed = judgment_of(path).data.observed_scores
    assert (observed.ARELTM.tolist(), observed.ATPTN.tolist()) == (recorded, nominal)


def test_the_highest_of_several_scores_at_one_time_counts_and_each_is_shown_as_recorded(tmp_path):
    path = study(tmp_path, patch(1, "A", [1, 3, 2], [6, 11.8, 12.2]), {"times": [12]})
    analysis = analysis_of(path)
    assert analysis.data.adpatch.MEANADH.tolist() == [3]
    assert table_of(analysis, "adhesion_listing").rows[0][-2:] == ("1", "3 (11.8); 2 (12.2)")
    assert submission_of(path)["adhesion"].frame[["time", "plantime"]].values.tolist()[1] == [11.8, 12]
    assert next(explain(analysis, "01")).rows == (
        ("6", "", "1", "", "", "Not at a scheduled time", "adhesion.csv row 2"),
        ("12", "11.8", "3", "3", "", "", "adhesion.csv row 3"),
        ("12", "12.2", "2", "", "", "Another score at this time is as high or higher", "adhesion.csv row 4"),
    )


@pytest.mark.parametrize(("second", "schedule"), [(4, (4, 8, 12)), (3, (4, 8))])
def test_a_patch_that_detached_earlier_is_not_due(tmp_path, second, schedule):
    """One patch is scored at 12 h: of two still on, or of three. The 4 repeated at 12 h counts on neither side."""
    scores = [(0, 0, 0), (0, second), (0, 0), (0, 4, 4), (0, 4)]
    rows = [row for subject, each in enumerate(scores, 1) for row in patch(subject, "A", each)]
    assert judgment_of(study(tmp_path, rows)).data.schedule == schedule


def test_under_half_the_scores_on_the_schedule_is_refused(tmp_path):
    rows = [row for subject in (1, 2, 3) for row in patch(subject, "A", [0, 0, 0], [0, 6 + subject / 10, 12])]
    assert judgment_of(study(tmp_path, rows)).data.schedule == (12,)
    message = refusal(study(tmp_path, rows + patch(1, "A", [0], [9])))
    assert "adhesion.csv" in message and "3 of the 7" in message and "plan.times" in message


@pytest.mark.parametrize(
    ("count", "end", "test", "outcome"),
    [
        (12, 12, (0, 0, 1), "met"),
        (11, 12, (0, 0, 1), "needs_review"),
        (12, 11.9, (0, 0, 1), "not_assessable"),
        (11, 11.9, (0, 0, 1), "not_assessable"),
        (11, 11.9, (1, 1, 1), "not_met"),
    ],
)
def test_a_met_needs_the_whole_wear_and_twelve_pairs(tmp_path, count, end, test, outcome):
    assert judgment_of(study(tmp_path, pairs(count, (4, 8, end), test))).verdict == outcome


def test_a_first_score_after_the_last_time_keeps_the_patch_and_is_a_caution(tmp_path):
    judgment = judgment_of(study(tmp_path, patch(1, "A", [3, 4], [13, 14]), {"times": TIMES}))
    assert_rows(
        judgment.data.adadh.query("ANL01FL == 'Y'"),
        """
        ATPTN  AVAL  DTYPE  WOCFTPTN  SRCSEQ
        4      0     WOCF   .         .
        8      0     WOCF   .         .
        12     0     WOCF   .         .
        """,
    )
    assert judgment.data.adpatch[["PPROTRFL", "MEANADH", "OFFTPTN"]].values.tolist() == [["Y", 0, 14]]
    assert [(caution.topic.code, caution.named) for caution in judgment.cautions] == [("worse_afterwards", ("01",))]
    assert [row[1] for row in next(explain(judgment, "01")).rows] == ["", "", "", "3", "4"]


@pytest.mark.parametrize(
    ("scores", "named"), [([0, 0, "", 2], ["13"]), ([0, 0, "", 1], None), ([0, 2, "", 2], None), ([0, 0, 0, 4], None)]
)
def test_a_worse_score_in_place_of_the_last_is_a_caution(tmp_path, scores, named):
    rows = pairs() + patch(13, "A", scores, (*TIMES, 13)) + patch(13, "B", (0, 0, 1))
    assert values_of(study(tmp_path, rows)).get("caution.worse_afterwards") == named


@pytest.mark.parametrize(
    ("mishap", "outcome", "estimate"),
    [
        # Subject 13's difference d is the only one, and it is one of 7 in its sequence: the estimate is d / 14.
        (patch(13, "A", [0, 1]) + patch(13, "B", (0, 0, 1)), "met", None),
        (patch(13, "A", [0, 2]) + patch(13, "B", (0, 0, 1)), "needs_review", (4 / 3 - 1 / 3) / 14),
        (patch(13, "A", [4]), "needs_review", (4 - 1 / 3) / 14),
        (patch(13, "A", [4]) + patch(13, "B", ["", "", ""]), "needs_review", (4 - 1 / 3) / 14),
        # The bound is (1 + t) d / 14 or so, which is within the margin for d = 1 / 3.
        (patch(13, "A", [0, 0, 2]), "met", (2 / 3 - 1 / 3) / 14),
        # A lost reference patch widens the bound beyond the margin, but lowers the estimate.
        (patch(13, "B", [4]), "met", (1 / 3 - 4) / 14),
        (
            patch(13, "A", (0, 0, 1)) + patch(13, "A", [3], name=2) + patch(13, "B", (0, 0, 1)),
            "needs_review",
            ((3 + 1 / 3) / 2 - 1 / 3) / 14,
        ),
    ],
)
def test_a_patch_that_lifted_and_is_left_out_is_put_back(tmp_path, mishap, outcome, estimate):
    values = values_of(study(tmp_path, pairs() + mishap))
    assert (values["verdict"], values["adhesion.estimate"]) == (outcome, 0)
    assert values.get("adhesion.put_back.estimate") == pytest.approx(estimate)


@pytest.mark.parametrize("lost", ["AB", "BA"])
@pytest.mark.parametrize("scores", [(0, 0, 1), (0, 1, 1), (1, 1, 1)])
def test_losses_that_cancel_overturn_nothing(tmp_path, lost, scores):
    """One patch of each product falls off, in one sequence, so the estimate stays 0 and only the bound grows."""
    rows = pairs(test=scores, reference=scores) + patch(13, lost[0], [0, 4]) + patch(15, lost[1], [0, 4])
    values = values_of(study(tmp_path, rows))
    assert values["adhesion.put_back.upper"] > 0.15 and values["verdict"] == "met"


def test_the_put_back_is_told_explained_and_never_recorded(tmp_path):
    analysis = analysis_of(study(tmp_path, pairs(11) + patch(13, "A", [4])))
    (criterion,), values = analysis.criteria, analysis.results.values()
    assert "only 11 subjects" in criterion.reason and "of subject 13" in criterion.reason
    assert "0.0000" in criterion.reason and analysis.results["adhesion", "put_back", "upper"].text in criterion.reason
    assert (values["excluded.adhesion"], values["n.completed"]) == (["13"], 11)
    assert (values["adhesion.detached.ever.test.n"], values["adhesion.detached.ever.test.of"]) == (1, 12)
    assert_rows(
        analysis.data.adadhsum.query("SUBJID == '13'"),
        """
        PARAMCD  APERIOD  TRTA  TRTSEQ     AVAL   DTYPE    PPROTPFL  PBFL
        MEANADH  1        Test  Test       4      .        .         .
        PBMEAN   1        Test  Test       4      .        .         Y
        PBMEAN   2        .     Reference  0.333  TRTMEAN  .         Y
        """,
        figures=3,
    )
    assert "reported mean" in list(explain(analysis, "13"))[-1].rows[1][-1]
    assert exhibits_of(analysis)["adhesion_comparison"][0].rows[-3][-1] == "12"


def test_a_subject_excluded_by_a_signed_decision_stays_out(tmp_path):
    values = values_of(study(tmp_path, pairs() + patch(13, "A", [4]), more=signed("adhesion", "exclude", "13")))
    assert (values["verdict"], values.get("adhesion.put_back.pairs")) == ("met", None)


def test_without_a_site_the_reported_mean_is_that_of_the_others(tmp_path):
    """Subject 14 alone raises the reference's mean over 1 / 3."""
    rows = pairs() + patch(13, "A", [4]) + patch(14, "A", (3, 3, 3)) + patch(14, "B", (3, 3, 3))
    judgment = judgment_of(study(tmp_path, rows))
    (criterion,) = judge(judgment.study, judgment.data.without({"14": ""}))
    assert f"it was {(4 - 1 / 3) / 14:.4f}" in criterion.second_analyses[0].told


def test_a_put_back_with_no_pair_to_give_a_mean(tmp_path):
    analysis = analysis_of(study(tmp_path, patch(1, "A", [4]) + patch(2, "A", [4]) + patch(3, "A", [4])))
    assert (analysis.verdict, analysis.results.values()["adhesion.put_back.upper"]) == ("not_assessable", None)
    assert exhibits_of(analysis, "second_analyses", "adhesion_comparison")


@pytest.mark.parametrize(("lifting", "said"), [(4, True), (5, False)])
def test_the_report_says_when_three_fifths_of_the_means_are_zero(tmp_path, lifting, said):
    rows = [row | {"adh": 0} if int(row["SUBJID"]) > lifting else row for row in pairs(10)]
    assert facts_of(analysis_of(study(tmp_path, rows)))["adhesion.mostly_zero"] is said


@pytest.mark.parametrize(("scores", "notes"), [(("", 1, 1), 2), ((1, "", 1), 1)])
def test_the_figure_never_falls_for_a_missing_score_and_owns_to_a_zero_that_is_assumed(tmp_path, scores, notes):
    analysis = analysis_of(study(tmp_path, pairs(2) + patch(3, "A", scores) + patch(3, "B", (0, 0, 1))))
    assert analysis.results.values()["adhesion.over_time.test.8.mean"] == pytest.approx(1 / 3)
    assert len(table_of(analysis, "adhesion_figure").notes) == notes


def test_ethnicity_is_described_and_submitted(tmp_path):
    subjects = [{"SUBJID": "01", "ETHNIC": "Hispanic or Latino"}, {"SUBJID": "02", "ETHNIC": "Not Hispanic or Latino"}]
    path = study(tmp_path, pairs(2), more={"subjects": subjects})
    rows = table_of(analysis_of(path), "demographics").rows
    assert [row[-1] for row in rows if "Not Hispanic" in row[0]] == ["1 (50.0)"]
    assert submission_of(path)["dm"].frame.ETHNIC.nunique() == 2


def test_a_score_from_a_joined_file_cites_that_file(tmp_path):
    rows = patch(1, "A", [2], [12])
    files = {"file": "adhesion.csv", "join": [{"file": "scores.csv"}]}
    path = study(tmp_path, [{name: rows[0][name] for name in rows[0] if name != "adh"}], data={"adhesion": files})
    write_csv(tmp_path / "scores.csv", [{"SUBJID": "01", "period": 1, "adh": 2}])
    judgment = judgment_of(path)
    assert next(explain(judgment, "01")).rows[0][-1] == "scores.csv row 2"
    assert judgment.data.populations["adhesion"].findings.SOURCE[0] == "scores.csv row 2"


def random_patches(seed):
    """By subject, product and patch: scores that worsen, and that may stop. Some subjects miss a period."""
    chance, patches = random.Random(seed), {}
    for subject in range(1, 19):
        for product in "AB" if chance.random() < 0.9 else chance.choice("AB"):
            for name in (1, 2):
                scores = sorted(chance.choices(range(5), (40, 12, 3, 1, 1), k=3))
                patches[subject, product, name] = scores[: chance.choices((1, 2, 3), (1, 1, 18))[0]]
    return patches


def by_hand(patches):
    """The main and the second analysis, from the rules as the manual words them."""
    rows = []
    for (subject, product, _), scores in patches.items():
        mean = sum((scores + scores[-1:] * 2)[:3]) / 3
        rows.append((subject, product, mean, len(scores) == 3 or 4 in scores, max(scores) >= 2))
    each = pd.DataFrame(rows, columns=["subject", "product", "score", "pp", "lifted"])
    main = each[each.pp].pivot_table("score", "subject", "product").dropna()
    lost = each[each.lifted & ~(each.pp & each.subject.isin(main.index))]
    back = each[each.subject.isin(lost.subject)].pivot_table("score", "subject", "product")
    back = back.reindex(columns=["A", "B"]).fillna(main.mean())
    return bound(main), bound(back.combine_first(main)), sorted(set(lost.subject))


def bound(means):
    rows = means.stack().rename("score").reset_index()
    rows = rows.assign(
        test=(rows["product"] == "A").astype(int), first=(rows.subject % 2 == 1) == (rows["product"] == "A")
    )
    fit = smf.ols("score ~ C(subject) + first + test", rows).fit()
    return [len(means), fit.params["test"], fit.conf_int(0.10).loc["test", 1]]


@pytest.mark.parametrize("seed", range(6))
def test_no_met_rests_on_what_was_left_out_however_it_was_recorded(tmp_path, seed):
    """Odd seeds record the same patches by the clock, in minutes and percent, with empty rows, in another order."""
    patches, chance = random_patches(seed), random.Random(seed)
    main, second, lost = by_hand(patches)
    margin = max(0, round(float(main[2]), 3) + 0.001)
    rows = [
        row
        for (subject, product, name), each in patches.items()
        for row in patch(subject, product, [*each, "", ""], name=name)
    ]
    if seed % 2:
        for row in rows:
            row["time"] = 60 * row["time"] + chance.randint(-30, 30)
            row["adhered"] = {0: 95, 1: 80, 2: 60, 3: 20, 4: 0, "": ""}[row.pop("adh")]
        chance.shuffle(rows)
        path = study(tmp_path, rows, {"margin": margin, "times": [240, 480, 720]}, units={"time": "min"})
    else:
        path = study(tmp_path, [row for row in rows if row["adh"] != ""], {"margin": margin})

    values, parts = values_of(path), ("pairs", "estimate", "upper")
    assert [values[f"adhesion.{part}"] for part in parts] == pytest.approx(main)
    assert [values.get(f"adhesion.put_back.{part}", values[f"adhesion.{part}"]) for part in parts] == pytest.approx(
        second
    )
    assert values.get("adhesion.put_back.subjects", []) == [f"{subject:02}" for subject in lost]
    overturned = second[2] > margin and second[1] > main[1]
    assert values["verdict"] == ("needs_review" if overturned or main[0] < 12 else "met")
