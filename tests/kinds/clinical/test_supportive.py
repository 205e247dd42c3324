"""Expected values are worked by hand from each small study, or refitted here with scipy and statsmodels' formulas."""

import random
from dataclasses import replace

import pandas as pd
import pytest
from running import analysis_of, exhibits_of, facts_of, table_of, values_of
from scipy import stats
from statsmodels.formula.api import ols
from studies import Gel, decision, passing_gel

from beanalysis.kinds import pipeline
from beanalysis.kinds.clinical import KIND
from beanalysis.workflows.load import load

LEFT = {"completd": "N", "disc_rs": "H"}
CURED = {"erythema": 0, "scaling": 0, "iga": 0}


def lesions(count):
    return {"numinf": count, "numnon": count}


def under(values, prefix):
    return {key.removeprefix(prefix): value for key, value in values.items() if key.startswith(prefix)}


def explained(analysis, subject):
    """What `explain` says of the subject's part in the supportive analyses of the first endpoint."""
    (table,) = (each for each in KIND.explain(analysis, subject) if each.title == "Supportive analyses")
    return table.rows[0]


def dated(gel):
    for visit in gel.visits:
        visit["SVSTDTC"] = f"{pd.Timestamp('2025-12-31') + pd.Timedelta(days=visit['ELTMBS']):%Y-%m-%d}"
    return gel


def test_equivalence_in_mitt_takes_in_the_dropouts(tmp_path):
    gel = Gel("ketoconazole").cures("A", 19, 39).cures("B", 20, 40).cures("C", 0, 5)
    gel.add("A", {14: CURED}, **LEFT)
    analysis = analysis_of(gel.write(tmp_path))
    # 20/40 in both arms: 1.645 √(2 × 0.25 / 40) + 1/40.
    assert analysis.results["cure", "mitt"].interval == pytest.approx((0, -0.208917, 0.208917), abs=1e-6)
    assert facts_of(analysis)["found.mitt"] == "The 90% interval did not lie within the limits for overall cure."


def test_everyone_dosed_is_as_randomized_with_baseline_carried(tmp_path):
    gel = passing_gel()
    gel.add("A", {}, **LEFT)  # never came back: no change
    gel.add("A", {84: lesions(70)}, eligible="N")
    wrong_kit = gel.add("B", {84: lesions(50)})
    signed_out = gel.add("A", {84: lesions(1)})
    gel.add("A", {84: lesions(1)}, doses=0)
    gel.add("A", {}, baseline={"numinf": 0}, **LEFT)
    gel.add("A", {84: lesions(1)}, baseline={"numinf": ""})
    listed = [
        {"SUBJID": row["SUBJID"], "EXTRT": "A" if row["SUBJID"] == wrong_kit else row["EXTRT"]} for row in gel.subjects
    ]
    tables = {"randomization": listed, "decisions": [decision("mitt", "exclude", signed_out)]}
    analysis = analysis_of(gel.write(tmp_path, tables, plan={"ranks": "always"}))
    values = analysis.results.values()
    test, placebo = [-57, -59, -60, -61, -63, 0, -30, -50], [-18, -20, -21, -23]
    assert values["inflammatory.itt.difference.test"] == pytest.approx(-47.5 + 20.5)
    assert values["inflammatory.itt.p.test"] == pytest.approx(stats.ttest_ind(test, placebo).pvalue)
    assert values["iga.itt.n.test"] == 10
    assert [explained(analysis, subject["SUBJID"])[1] for subject in gel.subjects[-7:]] == [
        "In, as test, with baseline carried forward",
        "In, as test",
        "In, as test",
        "Out: taken out of mITT by a signed decision or a reanalysis",
        "Out: not in the safety population",
        "Out: no change can be computed from the baseline",
        "Out: no change can be computed from the baseline",
    ]


def test_a_reanalysis_takes_its_subjects_out_of_everyone_dosed(tmp_path):
    gel = passing_gel()
    never_seen = gel.add("A", {}, **LEFT)
    study = load(gel.write(tmp_path))
    for post_hoc, n in (({}, 6), ({never_seen: "Audit"}, 5)):
        results = pipeline.summarize(pipeline.judge(replace(study, post_hoc=post_hoc)), ()).results
        assert results["inflammatory", "itt", "n", "test"].count == n


def dropout_study(seed):
    """Two sites, with some of every arm last seen on Day 28. Also the rows that a model of mITT should fit."""
    generator, gel, rows = random.Random(seed), Gel(), []
    for arm, mean in (("A", 45), ("B", 48), ("C", 70)):
        for index in range(12):
            base, site, left = generator.randint(60, 120), f"0{index % 2}", index < 2 + seed % 3
            count = round(base * generator.gauss(mean, 9) / 100)
            gel.add(arm, {28 if left else 84: lesions(count)}, lesions(base), SITEID=site, **(LEFT if left else {}))
            rows.append({"arm": arm, "site": site, "base": base, "left": left, "y": 100 * (count - base) / base})
    return gel, pd.DataFrame(rows)


@pytest.mark.parametrize(
    ("seed", "plan", "terms"),
    [
        (0, {}, "site"),
        (1, {"covariates": ["site", "baseline"], "model_arms": "all", "ranks": "always"}, "site + base"),
        (2, {"covariates": []}, "1"),
    ],
)
def test_the_tipping_point_is_the_first_shift_at_which_a_refitted_model_fails(tmp_path, seed, plan, terms):
    gel, rows = dropout_study(seed)
    found = under(values_of(gel.write(tmp_path, plan=plan)), "inflammatory.tipping.test.")
    rows = rows if "model_arms" in plan else rows[rows.arm != "B"]

    def superior(shift):
        fit = ols(f"y ~ arm + {terms}", rows.assign(y=rows.y + shift * (rows.left & (rows.arm == "A")))).fit()
        return fit.params["arm[T.C]"] > 0 and fit.pvalues["arm[T.C]"] < 0.05

    assert found == {"n": 2 + seed, "shift": next(shift for shift in range(201) if not superior(shift))}
    assert found["shift"] > 0


def test_the_shift_is_zero_even_if_worsening_would_make_the_arm_superior(tmp_path):
    """One dropout is so far ahead as to swell the variance, so p is above 0.05 unshifted, and below it at 75."""
    gel = Gel().reductions("A", [24, 25, 26]).reductions("B", [60, 61, 62]).reductions("C", [19, 20, 21])
    gel.add("A", {28: lesions(0)}, **LEFT)
    assert (
        stats.ttest_ind([24, 25, 26, 100], [19, 20, 21]).pvalue
        > 0.05
        > stats.ttest_ind([24, 25, 26, 25], [19, 20, 21]).pvalue
    )
    analysis = analysis_of(gel.write(tmp_path))
    tipping = under(analysis.results.values(), "inflammatory.tipping.")
    assert tipping == {"test.n": 1, "test.shift": 0, "reference.n": 0, "reference.shift": None}
    assert [row[-2:] for row in table_of(analysis, "dropouts").rows[1:3]] == [("1", "0"), ("0", "None")]
    assert facts_of(analysis)["found.tipping"].startswith(
        "No worsening of the subjects without a full evaluation in the window removed the superiority of reference on "
        "the percent change in inflammatory lesions. "
        "On the percent change in inflammatory lesions, superiority was not found for test"
    )


@pytest.mark.parametrize(("carried", "shift"), [(2, None), (3, 3)])
def test_carried_successes_are_lost_one_by_one(tmp_path, carried, shift):
    """Against 0/10, Fisher's p is 0.033 for 5/10 and 0.087 for 4/10."""
    gel = Gel("ketoconazole").cures("A", 7 - carried, 8 - carried).cures("B", 7, 10).cures("C", 0, 10)
    for _ in range(carried):
        gel.add("A", {14: CURED}, **LEFT)
    gel.add("A", {14: CURED}, add_trt="Y", **LEFT)  # counted, but a failure already
    gel.add("A", {28: CURED}, add_trt="Y")  # a failure who was evaluated is not counted
    assert under(values_of(gel.write(tmp_path)), "cure.tipping.test.") == {"n": carried + 1, "shift": shift}


def test_an_endpoint_visit_that_lacks_a_score_is_no_evaluation_of_that_endpoint(tmp_path):
    gel = passing_gel()
    gel.add("A", {28: lesions(50), 84: {"numinf": "", "numnon": 40}})
    gel.add("A", {28: {"numinf": ""}}, **LEFT)  # no value to worsen
    analysis = analysis_of(gel.write(tmp_path))
    values = analysis.results.values()
    assert [explained(analysis, subject["SUBJID"])[2][:7] for subject in gel.subjects[-3:]] == ["–", "Counted", "–"]
    assert [values[f"{key}.tipping.test.n"] for key in ("inflammatory", "noninflammatory", "iga")] == [1, 1, 1]


def test_treatment_by_site_is_on_test_and_reference_after_pooling(tmp_path):
    gel, rows = dropout_study(0)
    for subject in gel.subjects[1::4]:
        subject["SITEID"] = "02"
    plan = {"covariates": ["baseline"], "model_arms": "all", "site_pools": {"North": ["01", "02"]}}
    analysis = analysis_of(gel.write(tmp_path, plan=plan))
    fit = ols("y ~ arm * site + base", rows[~rows.left & (rows.arm != "C")]).fit()
    assert analysis.results.values()["inflammatory.interaction.p"] == pytest.approx(fit.pvalues["arm[T.B]:site[T.01]"])
    assert table_of(analysis, "by_site").notes[-1] == "Row North pools sites 01 and 02."
    assert facts_of(analysis)["found.pools"].endswith("wherever site was analyzed: sites 01 and 02.")


@pytest.mark.parametrize(("ranks", "on_ranks"), [("supportive", False), ("always", True)])
def test_the_table_of_ratios_has_each_second_analysis_that_was_called_for(tmp_path, ranks, on_ranks):
    gel = passing_gel()
    gel.add("A", {28: {"numinf": "", "numnon": 40}}, add_trt="Y", **LEFT)  # put back for inflammatory lesions alone
    analysis = analysis_of(gel.write(tmp_path, plan={"ranks": ranks}))
    table = table_of(analysis, "supportive")
    labels = [row[0].strip() for row in table.rows]
    counts = [labels.count(label) for label in ("Unscored failures put back", "Sites weighted by size", "On ranks")]
    assert counts == [1, 2, 2 * on_ranks]
    assert ("on ranks" in " ".join(table.notes)) == on_ranks
    assert not facts_of(analysis)["has.pools"]


def test_each_age_falls_in_its_group(tmp_path):
    gel = Gel("ketoconazole")
    for age in (17.9, 18, 40, 40.9, 41, 64, 65, 75, 75.5, 76, ""):
        gel.add("A", AGE=age)
    counts = {
        key: n for key, n in under(values_of(gel.write(tmp_path)), "cure.age.").items() if key.endswith(".n.test")
    }
    groups = {"under18": 1, "18-40": 3, "41-64": 2, "65-75": 3, "over75": 1, "(blank)": 1}
    assert counts == {f"{group}.n.test": n for group, n in groups.items()}


def test_a_subgroup_has_an_interval_only_with_two_in_each_arm(tmp_path):
    gel = Gel().reductions("A", [52, 60, 68, 77, 59, 65]).reductions("B", [58, 66, 74, 82, 64, 70])
    gel.reductions("A", [40, 50], RACE=2).reductions("B", [50, 50], RACE=2)
    gel.reductions("A", [40, 50], RACE=3).reductions("B", [50], RACE=3).reductions("C", [10, 20], RACE=4)
    analysis = analysis_of(gel.write(tmp_path))
    races = analysis.results["inflammatory", "race"]
    assert {race: "estimate" in results for race, results in races.items()} == {"1": True, "2": True, "3": False}
    # Fieller's interval for these twelve, as in test_linear.py.
    assert races["1"].interval == pytest.approx((0.9203, 0.8036, 1.0523), abs=5e-5)
    labels = [
        label.get_text() for label in exhibits_of(analysis, "forest")["forest"][0].drawing.axes[0].get_yticklabels()
    ]
    assert labels[labels.index("Race") :][:4] == ["Race", "White", "Black or African American", "Age (years)"]
    assert [row[-2:] for row in table_of(analysis, "by_sex").rows if "Asian" in row[0]] == [("–", "–")]


def test_a_visit_has_its_own_scores_and_nothing_after_rescue(tmp_path):
    gel = Gel()
    for arm in "AABB":
        gel.add(arm, {28: lesions(80), 84: lesions(40)})
    failure = {"add_trt": "Y", "EXDUR": 84} | LEFT
    gel.add("A", {28: lesions(50), 84: lesions(10)}, rescuedt="2026-01-28", **failure)  # rescued on the day of visit 2
    gel.add("A", {28: {"numinf": ""}, 150: lesions(100) | {"iga": 0}}, **failure)  # far too late to be a final value
    gel.add("A", {28: lesions(0)}, **LEFT)  # not in PP
    for number, name in ((2.1, ""), (7, "UNSCHEDULED 1")):
        gel.visits.append(gel.visits[1] | {"VISITNUM": number, "VISIT": name, "ELTMBS": 40 + int(number)})
    results = analysis_of(dated(gel).write(tmp_path)).results
    visits = results["inflammatory", "visit"]
    found = {number: (each["n", "test"].count, each["estimate"].number) for number, each in visits.items()}
    assert found == {"2": (3, pytest.approx(30 / 20)), "3": (3, pytest.approx(40 / 60))}
    assert results["iga", "visit", "3", "estimate"].number == pytest.approx(1 / 3)


def course(analysis, key):
    return {day: point["mean"].number for day, point in analysis.results[key, "over_time", "test"].items()}


def test_a_missed_visit_or_score_is_no_relapse(tmp_path):
    gel = Gel()
    well, poorly = lesions(20) | {"iga": 0}, lesions(90)
    gel.add("A", {28: well, 56: dict.fromkeys(well, ""), 84: well})
    gel.add("A", {28: well}, **LEFT)
    gel.add("A", {28: poorly, 56: poorly, 84: poorly})
    gel.add("A", {28: poorly, 56: poorly, 84: poorly})
    gel.visits.append(gel.visits[-1] | {"VISITNUM": 9, "ELTMBS": 90})  # a visit that few made has no point
    analysis = analysis_of(gel.write(tmp_path))
    assert course(analysis, "inflammatory") == {"28": -45, "56": -45, "84": -45}
    assert course(analysis, "iga") == {"28": 50, "56": 50, "84": 50}


@pytest.mark.slow
@pytest.mark.parametrize(("day", "means"), [(42, [-20, -20]), (43, [0, -20]), (70, [0, -20]), (71, [0, 0])])
def test_a_score_counts_at_the_nearest_point(tmp_path, day, means):
    gel = Gel()
    for _ in range(3):
        gel.add("A", {28: {}, 56: {}}, **LEFT)
    gel.add("A", {day: lesions(20)}, **LEFT)
    assert list(course(analysis_of(gel.write(tmp_path)), "inflammatory").values()) == means


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(3))
def test_no_figure_worsens_where_no_subject_does(tmp_path, seed):
    generator, gel = random.Random(seed), Gel()
    for _ in range(15):
        counts = sorted(generator.sample(range(100), 3), reverse=True)
        gel.add("A", {day: lesions(n) | {"iga": n // 25} for day, n in zip((28, 56, 84), counts, strict=True)})
    # It is those who are doing well who stay away.
    gel.visits = [row for row in gel.visits if row["numinf"] > 35 or generator.random() < 0.4]
    analysis = analysis_of(gel.write(tmp_path))
    changes, successes = (list(course(analysis, key).values()) for key in ("inflammatory", "iga"))
    assert len(changes) == 3
    assert (changes, successes) == (sorted(changes, reverse=True), sorted(successes))


@pytest.mark.parametrize(
    ("efficacy_arm", "of_test"),
    [
        ("treated", ["Test: 6", "1 excluded\n1 moved out", "4", "0 excluded", "4", "0 excluded", "4"]),
        (
            "randomized",
            ["Test: 6", "1 excluded\n1 moved out", "4", "0 excluded\n1 moved in", "5", "0 excluded\n1 moved out", "4"],
        ),
    ],
)
def test_the_flow_adds_up_when_a_subject_got_the_wrong_kit(tmp_path, efficacy_arm, of_test):
    gel = passing_gel()
    gel.add("A", {}, doses=0)
    listed = [{"SUBJID": row["SUBJID"], "EXTRT": row["EXTRT"]} for row in gel.subjects]
    gel.subjects[0]["EXTRT"] = "B"
    analysis = analysis_of(gel.write(tmp_path, {"randomization": listed}, plan={"efficacy_arm": efficacy_arm}))
    (figure,) = exhibits_of(analysis, "flow")["flow"]
    texts = [text.get_text().split("population: ")[-1] for text in figure.drawing.axes[0].texts if text.get_text()]
    first, *pairs = texts[1:8]
    assert [
        first,
        *(text for box, remark in zip(pairs[::2], pairs[1::2], strict=True) for text in (remark, box)),
    ] == of_test
    assert f"mITT is as {efficacy_arm}" in figure.notes[0]
