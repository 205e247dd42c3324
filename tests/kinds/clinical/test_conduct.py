"""Trials that did not go to plan. Expected values follow from docs/methods/clinical.md, or from statsmodels."""

import random
from datetime import date, timedelta

import pandas as pd
import pytest
import statsmodels.formula.api as smf
import yaml
from running import analysis_of, facts_of, judgment_of, origins_of, refusal, submission_of, table_of, values_of
from studies import ROOT, Gel, decision, passing_gel, write_csv

from beanalysis import InputError
from beanalysis.core.cautions import by_topic
from beanalysis.kinds.clinical.derive.sites import pool_sites
from beanalysis.workflows.explain import explain
from beanalysis.workflows.load import load

EQUIVALENCE = "inflammatory.equivalence"
BY_DOSE = {"baseline_visit": "last_before_dose"}
RESCUED_UNSCORED = {"visits": {30: {}}, "add_trt": "Y", "rescuedt": "2026-01-20", "EXDUR": 20, "doses": 40}


def on_day(day):
    return (date(2025, 12, 31) + timedelta(day)).isoformat()


def dated(gel):
    """With dates in place of elapsed days. Day 1 is 1 January 2026."""
    for visit in gel.visits:
        if "ELTMBS" in visit:
            visit["SVSTDTC"] = on_day(visit.pop("ELTMBS"))
    return gel


def lesions(count):
    return {"numinf": count, "numnon": count}


def cautioned(judgment):
    return {topic.code: named for topic, named in by_topic(judgment.cautions).items()}


def final(judgment, subject, score="NUMINF"):
    rows = judgment.data.adeff.query("SUBJID == @subject and PARAMCD == @score and ANL01FL == 'Y'")
    return rows[["BASE", "AVAL"]].to_numpy().tolist()


def criterion(judgment, key=EQUIVALENCE):
    return next(each for each in judgment.criteria if each.key == key)


# Baseline


def screened(*first_doses):
    """Seen on Day 1 with 100 lesions, on Day 8 with 80, and on Day 91 with 20."""
    gel = Gel()
    for day in first_doses:
        gel.add("A", {8: lesions(80), 91: lesions(20)}, TRTSDT=on_day(day) if day else "")
    return dated(gel)


def test_only_one_who_was_never_dosed_may_lack_the_baseline_visit(tmp_path):
    gel = screened(8)
    subject = gel.add("A", {}, completd="N", disc_rs="C", EXDUR=0, doses=0)
    judgment = judgment_of(dated(gel).write(tmp_path), plan={"baseline_visit": 2})
    assert judgment.data.populations["safety"].excluded == [subject]
    assert judgment.data.advisit.query("SUBJID == @subject").UNUSEDCD.tolist() == ["BB"]
    gel.subjects[-1].update(EXDUR=1, doses=2)
    with pytest.raises(InputError, match="no baseline visit"):
        judgment_of(gel.write(tmp_path), plan={"baseline_visit": 2})


@pytest.mark.parametrize(
    ("names", "refused"),
    [
        (("SCREENING", "Baseline"), True),
        (("Screening/baseline", "Baseline 2"), False),
        (("Screening", "Week 1"), False),
    ],
)
def test_a_screening_visit_is_not_assumed_to_be_baseline(tmp_path, names, refused):
    gel = screened(None)
    for visit, name in zip(gel.visits, names, strict=False):
        visit["VISIT"] = name
    if refused:
        assert "plan.baseline_visit" in refusal(gel.write(tmp_path))
    assert final(judgment_of(gel.write(tmp_path, plan={"baseline_visit": 1} if refused else {})), "001") == [[100, 20]]


def test_baseline_must_be_named_if_over_half_were_first_dosed_at_another_visit(tmp_path):
    assert cautioned(judgment_of(screened(8, 8, 1, 1).write(tmp_path)))["late_first_dose"] == ["001", "002"]
    assert "plan.baseline_visit" in refusal(screened(8, 8, 1).write(tmp_path))


def test_each_score_has_its_own_last_value_before_the_first_dose(tmp_path):
    gel = screened(9)
    gel.visits[1]["numnon"] = ""
    judgment = judgment_of(gel.write(tmp_path, plan=BY_DOSE))
    assert (final(judgment, "001"), final(judgment, "001", "NUMNON")) == ([[80, 20]], [[100, 20]])
    assert judgment.data.advisit.ADY.tolist() == [-7, 0, 83]
    assert "Gives the baseline of a score" in repr(explain(judgment, "001"))
    assert "TRTSDT" in refusal(screened(9, None).write(tmp_path, plan=BY_DOSE))


@pytest.mark.parametrize(("number", "refused"), [(2, True), (99, False)])
def test_a_visit_before_baseline_is_unused_unless_its_date_is_a_slip(tmp_path, number, refused):
    gel = Gel().reductions("A", [50, 60])
    gel.add("A", {-5: lesions(7)})
    gel.visits[-1]["VISITNUM"] = number
    if refused:
        assert "subject 003" in refusal(gel.write(tmp_path))
    else:
        judgment = judgment_of(gel.write(tmp_path))
        assert final(judgment, "003") == [] and "Unused: not after baseline" in repr(explain(judgment, "003"))


def test_a_visit_numbered_before_baseline_goes_by_its_day_unless_most_had_it_before(tmp_path):
    gel = screened(8, 8, 8)
    gel.visits[2]["VISITNUM"] = 0
    assert final(judgment_of(gel.write(tmp_path, plan={"baseline_visit": 2})), "001") == [[80, 20]]
    gel.visits[0]["SVSTDTC"] = on_day(366)
    assert "subject 001" in refusal(gel.write(tmp_path, plan={"baseline_visit": 2}))


# Final values and cautions


def test_each_caution_is_raised_just_beyond_its_threshold(tmp_path):
    gel = Gel()
    rescued = {"add_trt": "Y", "EXDUR": 40, "doses": 80}
    pairs = {
        "late_first_dose": (gel.add(TRTSDT=on_day(4)), gel.add(TRTSDT=on_day(5))),
        "late_scores": (gel.add("A", {102: {}}), gel.add("A", {103: {}})),
        "rescue_undated": (gel.add("A", {79: {}}, **rescued), gel.add("A", {80: {}}, **rescued)),
        "impossible_doses": (gel.add(EXDUR=56), gel.add(EXDUR=55)),  # 168 doses are 150% of those due in 56 days
    }
    gel.add("A", {84: {}, 150: {}})  # its late visit is after the endpoint visit, and would not be used anyway
    found = cautioned(judgment_of(dated(gel).write(tmp_path)))
    assert {code: found[code] for code in pairs} == {code: [beyond] for code, (_, beyond) in pairs.items()}


@pytest.mark.parametrize(("plan", "value"), [({}, []), ({"late_days": 15}, [[100, 5]])])
def test_a_visit_that_is_too_late_gives_no_value_but_counts_for_mitt(tmp_path, plan, value):
    gel = Gel()
    gel.add("A", {103: lesions(5)})
    judgment = judgment_of(gel.write(tmp_path, plan=plan))
    assert (final(judgment, "001"), judgment.data.adsl.MITTFL[0]) == (value, "Y")


def test_a_major_deviation_in_pp_is_a_caution_until_a_decision_is_signed(tmp_path):
    gel = passing_gel()
    gel.subjects[4]["violatn"] = "Y"
    categories = {"001": "Important", "002": "major", "003": "Not major", "004": "MAJOR", "005": "Major"}
    deviations = [{"SUBJID": subject, "DVTERM": "Sunbed", "DVCAT": name} for subject, name in categories.items()]
    study = gel.write(tmp_path, {"deviations": deviations, "decisions": [decision("pp", "include", "004")]})
    assert cautioned(judgment_of(study))["major_deviation"] == ["001", "002"]


@pytest.mark.parametrize(("arm", "in_mitt"), [("treated", [6, 4]), ("randomized", [5, 5])])
def test_a_wrong_kit_is_a_caution_only_if_it_was_used(tmp_path, arm, in_mitt):
    gel = passing_gel()
    gel.add("A", {}, doses=0, EXDUR=0, completd="N", disc_rs="H")
    listed = [{"SUBJID": row["SUBJID"], "EXTRT": row["EXTRT"]} for row in gel.subjects]
    gel.subjects[5]["EXTRT"], listed[-1]["EXTRT"] = "A", "C"
    values = values_of(gel.write(tmp_path, {"randomization": listed}, plan={"efficacy_arm": arm}))
    assert values["caution.wrong_treatment"] == ["006"]
    assert [values[f"n.randomized.{each}"] for each in ("test", "reference", "placebo")] == [5, 5, 5]
    assert [values["n.mitt.test"], values["n.mitt.reference"], values["n.pp.test"]] == [*in_mitt, 6]


@pytest.mark.parametrize(("percent", "beyond"), [(72, False), (73, True)])
def test_an_outlier_is_beyond_five_externally_studentized_residuals(tmp_path, percent, beyond):
    test, reference = [57, 59, 60, 61, 63, percent], [57, 59, 60, 61, 63]
    rows = pd.DataFrame({"value": test + reference, "arm": ["A"] * 6 + ["B"] * 5})
    by_statsmodels = smf.ols("value ~ arm", rows).fit().get_influence().resid_studentized_external[5]
    assert (by_statsmodels > 5) == beyond
    found = cautioned(judgment_of(Gel().reductions("A", test).reductions("B", reference).write(tmp_path)))
    assert found.get("outlier", []) == (["006"] if beyond else [])


def test_a_pool_is_small_as_a_whole_and_each_of_its_sites_is_named(tmp_path):
    gel = passing_gel()  # five on each product at site 01
    gel.reductions("A", [58, 60, 61], SITEID="02").reductions("B", [59, 60], SITEID="02")
    gel.reductions("A", [59, 62], SITEID="03").reductions("B", [61, 62], SITEID="03")
    assert cautioned(judgment_of(gel.write(tmp_path, plan={"pool_below": 5})))["small_sites"] == ["02", "03"]
    gel.reductions("B", [60], SITEID="03")
    assert "small_sites" not in cautioned(judgment_of(gel.write(tmp_path, plan={"pool_below": 6})))


@pytest.mark.parametrize(
    ("sizes", "planned", "below", "pools"),
    [
        ({"1": 3, "2": 3}, {}, 3, "1 2"),
        ({"1": 3, "2": 3}, {}, 4, "1 1"),
        ({"1": 1, "2": 1}, {}, 9, "1 1"),
        ({"9": 2, "10": 2, "8": 1}, {}, 2, "9 10 10"),  # as text, 10 comes first
        ({"1": 5, "2": 1, "3": 1, "4": 3}, {"x": ("3", "1")}, 4, "1 2 1 2"),
    ],
)
def test_pooling_by_rule(sizes, planned, below, pools):
    sites = pd.Series([site for site, size in sizes.items() for _ in range(size)])
    assert pool_sites(sites, planned, below)[sites.drop_duplicates().index].tolist() == pools.split()


# Second analyses


def with_unscored_failures(arm, number):
    gel = passing_gel().reductions("A", [60] * 15).reductions("B", [60] * 15)
    return gel, [gel.add(arm, **RESCUED_UNSCORED) for _ in range(number)]


@pytest.mark.parametrize(("number", "outcome"), [(1, "met"), (4, "needs_review")])
def test_treatment_failures_with_no_final_value_are_put_back(tmp_path, number, outcome):
    gel, failures = with_unscored_failures("A", number)
    analysis = analysis_of(dated(gel).write(tmp_path))
    values = analysis.results.values()
    assert values["inflammatory.put_back.estimate"] == pytest.approx((1200 / (20 + number)) / (1203 / 20))
    assert values[EQUIVALENCE] == outcome
    assert (", ".join(failures) in criterion(analysis).reason) == (outcome == "needs_review")
    assert "put back with no change from baseline" in repr(explain(analysis, failures[0]))


@pytest.mark.parametrize(
    ("flares", "failures", "on_ranks"), [([], 4, False), pytest.param([-100], 12, True, marks=pytest.mark.slow)]
)
def test_the_put_back_keeps_the_scale_of_the_deciding_interval(tmp_path, flares, failures, on_ranks):
    """Four failures make even residuals skewed, and twelve on each product make skewed ones even."""
    gel = passing_gel().reductions("A", [58, 60, 62] * 5 + flares).reductions("B", [58, 60, 62] * 5)
    for arm in "AB" * failures if on_ranks else "A" * failures:
        gel.add(arm, **RESCUED_UNSCORED)
    path = dated(gel).write(tmp_path)
    values = values_of(path, plan={"ranks": "if_skewed"})
    expected = values_of(path, plan={"ranks": "always" if on_ranks else "supportive"})
    assert (abs(values["inflammatory.skewness"]) > 2) == on_ranks
    for key in (EQUIVALENCE, "inflammatory.put_back.lower", "inflammatory.put_back.upper"):
        assert values[key] == expected[key]


def test_nobody_is_put_back_who_had_placebo_or_left_or_was_signed_out(tmp_path):
    gel, (signed_out,) = with_unscored_failures("A", 1)
    gel.add("C", **RESCUED_UNSCORED)
    gel.add("A", {30: lesions("")}, completd="N", disc_rs="C", EXDUR=30, doses=60)
    values = values_of(dated(gel).write(tmp_path, {"decisions": [decision("pp", "exclude", signed_out)]}))
    assert not [key for key in values if ".put_back." in key]


@pytest.mark.parametrize(
    ("plan", "outcome"),
    [({}, "needs_review"), ({"site_weights": "equal"}, "met"), ({"site_weights": "size"}, "not_met")],
)
def test_a_pass_that_rests_on_the_weight_of_small_sites_needs_review_unless_planned(tmp_path, plan, outcome):
    gel = Gel().reductions("A", [19, 20, 21] * 6).reductions("B", [27, 28, 29] * 6)
    gel.reductions("A", [81, 83], SITEID="02").reductions("B", [89, 91], SITEID="02")
    values = values_of(gel.write(tmp_path, plan=plan))
    assert values[EQUIVALENCE] == outcome
    assert values["inflammatory.size_weighted.estimate"] == pytest.approx((0.9 * 20 + 0.1 * 82) / (0.9 * 28 + 0.1 * 90))


def test_ranks_that_decide_against_the_values_are_a_caution_and_are_named_in_the_conclusion(tmp_path):
    gel = Gel().reductions("A", [*range(50, 70), -500]).reductions("B", range(50, 70))
    analysis = analysis_of(gel.write(tmp_path, plan={"ranks": "if_skewed"}))
    assert cautioned(analysis)["ranks_only"] == ["inflammatory", "noninflammatory"]
    assert "on ranks for inflammatory lesions, percent change (equivalence)" in repr(table_of(analysis, "criteria"))
    assert "on ranks for" not in repr(table_of(analysis_of(gel.write(tmp_path)), "criteria"))


def test_a_pass_that_supportive_ranks_contradict_needs_review(tmp_path):
    """Nearly everyone does half as well on test, and a few do so well that the means are equal."""
    gel = Gel().reductions("A", [4, 5, 6] * 190 + [100] * 30).reductions("B", [9, 10, 11] * 200)
    judged = criterion(judgment_of(gel.write(tmp_path)))
    assert judged.interval.within(0.8, 1.25) and (judged.outcome, "on ranks" in judged.reason) == ("needs_review", True)


def test_cmh_takes_its_direction_from_the_sites(tmp_path):
    """Test is worse than placebo at each site, and better in the crude rates."""
    gel = Gel("ketoconazole").cures("A", 28, 40).cures("C", 10, 10)
    gel.cures("A", 0, 10, SITEID="02").cures("C", 12, 40, SITEID="02")
    judged = criterion(judgment_of(gel.write(tmp_path, plan={"superiority_test": "cmh"})), "cure.superiority.test")
    assert (judged.outcome, judged.p < 0.05) == ("not_met", True)
    assert judged.interval.estimate == pytest.approx(28 / 50 - 22 / 50)


# Columns


@pytest.mark.parametrize(
    ("column", "value"), [("add_trt", "Y"), ("violatn", "N"), ("rescuedt", on_day(9)), ("TRTSDT", on_day(1))]
)
def test_a_subjects_column_in_the_visits_table_is_refused(tmp_path, column, value):
    gel = Gel()
    gel.add(**{column: None})
    gel.visits[-1][column] = value
    assert f"{column} is in the visits table" in refusal(dated(gel).write(tmp_path))


def test_a_subject_cannot_both_complete_and_leave(tmp_path):
    gel = Gel()
    gel.add(disc_rs="G")
    said = refusal(gel.write(tmp_path))
    assert "completd" in said and "disc_rs" in said


@pytest.mark.parametrize("column", ["eligible", "violatn", "add_trt"])
def test_a_column_that_is_empty_for_everyone_excludes_nobody_and_is_not_taken_as_checked(tmp_path, column):
    gel = passing_gel()
    for row in gel.subjects[1:]:
        row[column] = ""
    assert judgment_of(gel.write(tmp_path)).verdict == "met"
    gel.subjects[0][column] = ""
    judgment = judgment_of(gel.write(tmp_path))
    assert (judgment.verdict, judgment.data.populations["pp"].excluded) == ("needs_review", [])
    assert f"{column} is empty for every subject" in str(judgment.study.warnings)


def test_one_who_withdrew_is_noncompliant_only_for_doses_missed_before_leaving(tmp_path):
    gel = Gel()
    for doses in (45, 44):  # 45 is 75% of the 60 due
        gel.add("A", {30: {}}, completd="N", disc_rs="H", EXDUR=30, doses=doses)
    assert ["D" in codes.split() for codes in submission_of(gel.write(tmp_path))["summary"].frame.pp_all] == [
        False,
        True,
    ]


def test_ethnicity_reaches_the_table_and_the_transport_file(tmp_path):
    study = Gel().reductions("A", [50], ETHNIC="Hispanic").write(tmp_path)
    assert submission_of(study)["demog"].frame.ETHNIC.tolist() == ["HISPANIC OR LATINO"]
    assert "Hispanic or Latino" in repr(table_of(analysis_of(study), "demographics"))


def test_only_counts_and_measurements_are_screened_for_outlying_values(tmp_path):
    assert load(passing_gel().write(tmp_path)).layouts["visits"].screened == ("numinf", "numnon", "numnod")


def test_a_score_from_a_joined_file_is_cited_by_that_file(tmp_path):
    gel = Gel().reductions("A", [50])
    counts = [{"SUBJID": "001", "VISITNUM": row["VISITNUM"], "numinf": row.pop("numinf")} for row in gel.visits]
    study = gel.write(tmp_path, data={"visits": {"file": "visits.csv", "join": ["counts.csv"]}})
    write_csv(tmp_path / "counts.csv", counts[::-1])
    scores = next(table for table in explain(judgment_of(study), "001") if table.title.startswith("Scores"))
    assert [row[-1] for row in scores.rows[:2]] == [
        "visit 2, Day 84; counts.csv row 2",
        "visit 2, Day 84; visits.csv row 3",
    ]


# A sponsor's own guidance file


def own_guidance(folder, *without, **changed):
    guidance = yaml.safe_load((ROOT / "beanalysis/guidances/dapsone.yml").read_text(encoding="utf-8"))
    for key in without:
        del guidance["clinical"][key]
    for endpoint, limits in changed.items():
        guidance["clinical"]["endpoints"][endpoint]["limits"] = limits
    (folder / "own.yml").write_text(yaml.safe_dump(guidance), encoding="utf-8")
    gel = Gel().reductions("A", [50], EXLOC="F")
    gel.guidance = "own.yml"
    return gel.write(folder)


@pytest.mark.parametrize(
    "limits",
    [
        {"iga": [-20, 20]},
        {"iga": [-1, 0.2]},
        {"iga": [0, 0.2]},
        {"inflammatory": [80, 125]},
        {"inflammatory": [0.8, 10]},
    ],
)
def test_limits_must_fit_their_scale(tmp_path, limits):
    assert "limits" in refusal(own_guidance(tmp_path, **limits))


@pytest.mark.parametrize("silent", [False, True])
def test_what_a_guidance_file_does_not_say_is_not_attributed_to_it(tmp_path, silent):
    without = ("baseline_day", "compliance", "max_gap", "alpha", "locations") if silent else ()
    analysis = analysis_of(own_guidance(tmp_path, *without))
    origins = origins_of(analysis)
    assert {origins["baseline_day"], origins["compliance"]} == {"Convention" if silent else "Guidance"}
    assert facts_of(analysis)["has.defaulted"] == silent
    assert analysis.study.variables["EXLOC"].decode("F") == ("F" if silent else "Face")


# The three principles, on random trials


def random_trial(seed):
    draw, gel = random.Random(seed), Gel()
    for arm, mean in (("A", draw.choice([40, 40, 55])), ("B", 40), ("C", 80)):
        for index in range(14):
            visits = {day: lesions(round(draw.gauss(mean, 6))) for day in (28, draw.randint(80, 88))}
            gel.add(arm, visits, SITEID=f"0{index % 2}", TRTSDT=on_day(1))
    return draw, dated(gel)


SEEDS = [0, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(1, 10))]


@pytest.mark.parametrize("seed", SEEDS)
def test_visits_that_the_rules_do_not_use_change_no_result_and_each_says_why(tmp_path, seed):
    draw, gel = random_trial(seed)
    before = judgment_of(gel.write(tmp_path))
    for number, row in enumerate(draw.sample(gel.subjects, 12)):
        day, scores = draw.choice([(-9, gel.entry), (150, gel.entry), (84, {"numinf": 99})])
        gel.visits.append({"SUBJID": row["SUBJID"], "VISITNUM": 50 + number, "SVSTDTC": on_day(day)} | scores)
    draw.shuffle(gel.visits)
    after = judgment_of(gel.write(tmp_path))
    assert [(each.outcome, each.interval) for each in after.criteria][:2] == [
        (each.outcome, each.interval) for each in before.criteria
    ][:2]
    added = after.data.advisit.query("VISITNUM >= 50")
    assert len(added) == 12 and (added.UNUSEDCD[added.ADY != 84] != "").all() and (added.ENDVISFL == "").all()


@pytest.mark.parametrize("seed", SEEDS)
def test_losing_the_scores_of_failures_never_gains_a_pass(tmp_path, seed):
    """The trial in which they are scored with no change is what the put-back must find."""
    draw, gel = random_trial(seed)
    failures = [gel.add("A", **RESCUED_UNSCORED) for _ in range(draw.randint(1, 5))]
    unscored = analysis_of(dated(gel).write(tmp_path))
    for row in gel.subjects[-len(failures) :]:
        row["rescuedt"] = on_day(30)
    scored = criterion(judgment_of(gel.write(tmp_path)))
    assert unscored.results.values()["inflammatory.put_back.lower"] == pytest.approx(scored.interval.lower)
    assert criterion(unscored).outcome != "met" or scored.interval.within(0.8, 1.25)
    assert (criterion(unscored).outcome == "not_met") != criterion(unscored).interval.within(0.8, 1.25)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_caution_is_a_result_and_changes_no_outcome(tmp_path, seed):
    draw, gel = random_trial(seed)
    before = judgment_of(gel.write(tmp_path))
    late, overdosed = (sorted(draw.sample(gel.subjects, 3), key=lambda row: row["SUBJID"]) for _ in range(2))
    for row in late:
        row["TRTSDT"] = on_day(draw.randint(5, 9))
    for row in overdosed:
        row["EXDUR"] = draw.randint(10, 55)
    after = analysis_of(gel.write(tmp_path))
    assert [each.outcome for each in after.criteria] == [each.outcome for each in before.criteria]
    for code, rows in (("late_first_dose", late), ("impossible_doses", overdosed)):
        assert code not in cautioned(before)
        assert after.results.values()[f"caution.{code}"] == [row["SUBJID"] for row in rows]
