"""PK studies with mishaps. Each expected value follows from the rule in docs/methods/pk.md, or from `t_interval`."""

import math
import random
from statistics import fmean, variance

import pytest
from running import analysis_of, exhibits_of, facts_of, judgment_of, refusal, submission_of, table_of
from scipy import stats
from studies import decision, write_csv, write_study

from beanalysis.core.cautions import by_topic
from beanalysis.kinds.pk.rules import PkRules
from beanalysis.workflows.explain import explain
from beanalysis.workflows.review import review_of

# Lidocaine is worn for 12 h. This curve peaks at 10 h, and halves every 2 h from 14 h.
CURVE = {0: 0, 2: 20, 6: 60, 8: 80, 10: 100, 12: 90, 14: 64, 16: 32, 18: 16, 20: 8, 24: 2}
PARAMETERS = ("cmax", "auct", "aucinf")


def keys(subject, arm):
    """Odd subjects have test (A) first."""
    return {"SUBJID": f"{subject:02}", "period": 1 if (subject % 2 == 1) == (arm == "A") else 2, "EXTRT": arm}


class Trial:
    """A synthetic crossover. Each subject's test curve is within 3% of the reference's."""

    def __init__(self, size=4):
        self.rows = [
            keys(subject, arm) | {"time": time, "actual": "", "conc": value * (1 + subject % 4 / 100 * (arm == "A"))}
            for subject in range(1, size + 1)
            for arm in "AB"
            for time, value in CURVE.items()
        ]

    def of(self, subject, arm, times=CURVE):
        return [row for row in self.rows if keys(subject, arm).items() <= row.items() and row["time"] in times]

    def drop(self, subject, arm, times=CURVE):
        self.rows = [row for row in self.rows if row not in self.of(subject, arm, times)]
        return self

    def set(self, subject, arm, times=CURVE, **cells):
        for row in self.of(subject, arm, times):
            row.update(cells)
        return self

    def write(self, folder, plan=(), settings=(), **tables):
        tables = {"concentrations": self.rows} | tables
        return write_study(folder, "lidocaine", tables, kind="pk", plan=dict(plan), **dict(settings))

    def judged(self, folder, **more):
        return judgment_of(self.write(folder, **more))


def supplied(folder, ratios, changes=(), **tables):
    """A study of parameters, in which each subject's test is its ratio times the reference's 100."""
    rows = {
        (subject, arm): keys(subject, arm) | dict.fromkeys(PARAMETERS, 100 * (ratio if arm == "A" else 1))
        for subject, ratio in enumerate(ratios, 1)
        for arm in "AB"
    }
    for profile, cells in dict(changes).items():
        rows[profile] |= cells
    return write_study(folder, "lidocaine", {"parameters": [*rows.values()], **tables}, kind="pk")


def scores(size, off=(), at=12):
    """Adhesion scores of 0, but for the test patches of the subjects `off`, which score 4 from the time `at`."""
    return [
        keys(subject, arm) | {"time": time, "adh": 4 * (subject in off and arm == "A" and time >= at)}
        for subject in range(1, size + 1)
        for arm in "AB"
        for time in (6, 12, 14)
    ]


def cautioned(judgment, code):
    return {topic.code: named for topic, named in by_topic(judgment.cautions).items()}.get(code, [])


def outcomes(judgment):
    return [judgment.outcome(f"{name}.equivalence") for name in PARAMETERS]


def t_interval(ratios):
    """The textbook closed form of the 2×2 crossover, in percent, from each subject's ratio by number."""
    sequences = [[math.log(ratio) for subject, ratio in ratios.items() if subject % 2 == odd] for odd in (0, 1)]
    df = len(ratios) - 2
    pooled = sum((len(logs) - 1) * variance(logs) for logs in sequences) / df
    half_width = stats.t.ppf(0.95, df) * math.sqrt(pooled / 4 * sum(1 / len(logs) for logs in sequences))
    return [100 * math.exp(fmean(map(fmean, sequences)) + side * half_width) for side in (0, -1, 1)]


def test_a_study_without_mishaps_has_no_caution_and_no_second_analysis(tmp_path):
    settings = {"lloq": 0.2, "units": {"conc": "ng/mL"}}
    residual = [keys(1, "A") | {"content": 700, "left": 680, "skin": 1}]
    analysis = analysis_of(Trial(12).write(tmp_path, settings=settings, residual=residual))
    assert (analysis.verdict, analysis.cautions, analysis.second_analyses) == ("met", (), [])
    assert "without_doubtful" not in analysis.results["cmax"]


@pytest.mark.parametrize(("lacking", "listed"), [(4, 4), (5, 0)])
def test_a_time_is_scheduled_if_half_the_profiles_have_it_and_an_absent_row_is_listed(tmp_path, lacking, listed):
    trial = Trial()
    for subject, arm in [(subject, arm) for subject in range(1, 5) for arm in "AB"][:lacking]:
        trial.drop(subject, arm, [6])
    analysis = analysis_of(trial.write(tmp_path))
    rows = table_of(analysis, "dropped_samples").rows
    assert [row[3:] for row in rows] == [("6", "–", "Missing sample, with no record")] * listed
    assert analysis.results["n", "missing_samples"].count == listed


@pytest.mark.parametrize(("shifted", "named"), [(5, []), (6, ["time"])])
@pytest.mark.slow
def test_a_caution_says_if_under_half_the_samples_are_on_the_schedule(tmp_path, shifted, named):
    """So many of the ten times after the dose are a little different for each profile."""
    trial = Trial()
    for place, row in enumerate(trial.rows):
        row["time"] += place / 1000 * (row["time"] in list(CURVE)[1 : 1 + shifted])
    assert cautioned(trial.judged(tmp_path), "no_schedule") == named


@pytest.mark.parametrize(("last", "cells", "out"), [(12, {}, []), (12, {"conc": "BLQ"}, []), (10, {}, ["01"])])
def test_a_profile_is_completed_by_a_sample_at_the_end_of_wear(tmp_path, last, cells, out):
    """It goes by the nominal time, whatever the actual."""
    trial = Trial().drop(1, "A", [time for time in CURVE if time > last])
    judgment = trial.set(1, "A", [last], actual=11.9 if last == 12 else 12.1, **cells).judged(tmp_path)
    assert judgment.data.populations["pk"].excluded == out
    assert cautioned(judgment, "cut_short") == ([] if out else ["01"])


@pytest.mark.parametrize(
    ("times", "peak", "short"),
    [
        ([10], [], []),
        ([8, 10], ["01"], []),
        ([10, 12], ["01"], []),
        ([6, 8, 12, 14], [], []),
        ([6, 10, 14], [], []),
        ([20, 24], [], []),
        ([16, 18, 20], [], []),
        ([18, 20, 24], [], ["01"]),
    ],
)
def test_gaps_at_the_peak_and_at_the_end(tmp_path, times, peak, short):
    judgment = Trial().drop(1, "A", times).judged(tmp_path)
    assert (cautioned(judgment, "missing_peak"), cautioned(judgment, "cut_short")) == (peak, short)


def test_a_value_below_quantitation_is_a_sample_even_if_the_plan_drops_it(tmp_path):
    trial = Trial().set(1, "A", [8, 10, 18, 20, 24], conc="BLQ")
    assert trial.judged(tmp_path, plan={"blq": "drop_embedded"}).second_analyses == []


def test_each_product_has_its_own_peak_and_a_tie_goes_to_the_earlier_time(tmp_path):
    """The test profiles peak at 6, 6, 8 and 10 h, whose median is 7; the reference's at 10."""
    trial = Trial().set(1, "A", [6], conc=120).set(2, "A", [6], conc=120).set(3, "A", [8], conc=120)
    judgment = trial.drop(3, "A", [2, 6]).drop(2, "A", [8, 10]).drop(4, "B", [2, 6]).judged(tmp_path)
    assert cautioned(judgment, "missing_peak") == ["03"]


@pytest.mark.parametrize(("area", "low"), [(5, []), (4.99, ["01"])])
def test_a_profile_is_low_against_its_own_products_other_analyzed_profiles(tmp_path, area, low):
    """The other references have a geometric mean of √(50 × 200) = 100; subject 4 is excluded."""
    changes = {(1, "B"): {"auct": area}, (2, "B"): {"auct": 50}, (3, "B"): {"auct": 200}, (4, "B"): {"auct": 1}}
    path = supplied(tmp_path, [9] * 4, changes, decisions=[decision("pk", "exclude", "04")])
    assert cautioned(judgment_of(path), "low_profile") == low


@pytest.mark.parametrize(("total", "named"), [(125, []), (125.1, ["01"])])
def test_extrapolation_puts_only_aucinf_in_doubt(tmp_path, total, named):
    analysis = analysis_of(supplied(tmp_path, [1] * 6, {(1, "B"): {"aucinf": total}}))
    assert cautioned(analysis, "extrapolated") == named
    assert ["without_doubtful" in analysis.results[name] for name in PARAMETERS] == [False, False, bool(named)]


@pytest.mark.parametrize(("profiles", "often"), [(2, False), (3, True)])
@pytest.mark.slow
def test_the_caution_says_if_over_a_fifth_of_the_profiles_are_extrapolated(tmp_path, profiles, often):
    judgment = judgment_of(supplied(tmp_path, [1] * 5, {(n + 1, "B"): {"aucinf": 130} for n in range(profiles)}))
    (told,) = [each.told for each in judgment.cautions if each.topic.code == "extrapolated"]
    assert (f"in {profiles} of the 10" in told, "over 20%" in told) == (True, often)


@pytest.mark.parametrize(("at", "named"), [(12, ["01", "02"]), (14, [])])
def test_a_patch_that_came_off_during_wear_is_named_even_if_its_period_has_no_samples(tmp_path, at, named):
    judgment = Trial(6).drop(2, "A").judged(tmp_path, adhesion=scores(6, off=[1, 2], at=at))
    assert cautioned(judgment, "detached") == named
    assert [each.subjects for each in judgment.criterion("auct.equivalence").second_analyses] == [("01",)] * bool(named)


@pytest.mark.parametrize(("column", "lifted", "off"), [("adh", 3, 4), ("adhered", 10, 0)])
@pytest.mark.slow
def test_adhesion_scores_among_the_concentrations_are_never_passed_over(tmp_path, column, lifted, off):
    def scored(score):
        return Trial().set(1, "A", **{column: ""}).set(1, "A", [8], **{column: score})

    warnings = scored(lifted).judged(tmp_path / "a").study.warnings
    unused = f"the column `{column}` is not analyzed in this table"
    assert [each.message for each in warnings] == ["columns are empty in every row", unused]  # the first is `actual`
    assert f"`{column}` shows a patch that came off" in refusal(scored(off).write(tmp_path / "b"))


@pytest.mark.parametrize(("traces", "named"), [(4, []), (5, ["02", "03"])])
def test_drug_before_over_half_of_all_doses_names_the_analyzed_subjects(tmp_path, traces, named):
    trial = Trial()
    for subject, arm in [(subject, arm) for subject in range(1, 5) for arm in "AB"][:traces]:
        trial.set(subject, arm, [0], conc=50 if subject == 1 else 0.3)
    assert cautioned(trial.judged(tmp_path), "predose") == named


@pytest.mark.parametrize(("actual", "named"), [(0, []), (0.5, ["01"])])
def test_a_late_predose_sample_enters_the_area_at_time_zero(tmp_path, actual, named):
    """A start of 3 adds the triangle 3 × 2 / 2 to the area of the same curve in subject 2. Subject 1 is excluded."""
    judgment = Trial().set(1, "B", [0], actual=actual, conc=3).drop(1, "A").judged(tmp_path)
    areas = judgment.data.parameter("AUCLST").query("TRTA == 'Reference'").AVAL.tolist()
    assert (cautioned(judgment, "late_predose"), areas[0] - areas[1]) == (named, pytest.approx(3))


@pytest.mark.parametrize(
    ("arm", "last", "signed", "low", "outcome"),
    [
        ("A", 24, [], ["01"], "needs_review"),
        ("B", 24, [], ["01"], "met"),
        ("A", 10, [], [], "met"),
        ("A", 24, [decision("pk", "exclude", "01")], ["01"], "met"),
    ],
)
def test_a_completed_test_profile_with_nothing_measurable_needs_review(tmp_path, arm, last, signed, low, outcome):
    trial = Trial(6).set(1, arm, conc="BLQ").drop(1, arm, [time for time in CURVE if time > last])
    judgment = trial.judged(tmp_path, **({"decisions": signed} if signed else {}))
    assert judgment.data.populations["pk"].excluded == ["01"]
    assert (cautioned(judgment, "low_profile"), outcomes(judgment)) == (low, [outcome] * 3)


@pytest.mark.parametrize(("zeros", "cell"), [(PARAMETERS, 0), (PARAMETERS, "BLQ"), (["cmax"], 0), (["auct"], 0)])
@pytest.mark.slow
def test_a_supplied_zero_is_nothing_measurable(tmp_path, zeros, cell):
    judgment = judgment_of(supplied(tmp_path, [1] * 6, {(1, "A"): dict.fromkeys(zeros, cell)}))
    assert (cautioned(judgment, "low_profile"), outcomes(judgment)) == (["01"], ["needs_review"] * 3)
    assert "subject 01" in judgment.criterion("cmax.equivalence").reason


@pytest.mark.parametrize(
    ("ratios", "off", "outcome", "told"),
    [
        ([1.1, 1.1, 1.12, 1.12, 1.1, 1.1], [5, 6], "met", "Both intervals lay within"),
        ([0.85, 0.85, 1.15, 1.15, *[1] * 4], [5, 6, 7, 8], "met", "only because it was wider"),
        ([*[1.22] * 6, 0.9, 0.9, 1.2, 1.2], [7, 8, 9, 10], "met", "Both intervals lay within"),
        ([*[1.25] * 6, *[1.26] * 6, 1.1, 1.1, 1.1, 1.1], [13, 14, 15, 16], "needs_review", "and so did the first"),
        ([1, 1.01, 1.02, 1.03], [3, 4], "needs_review", "too few subjects remained"),
        ([1, 1, 1.02, 1.02, 9, 9], [5, 6], "not_met", "was supportive, and changed no outcome"),
        ([1, 1, 9, 9], [3, 4], "not_met", "in the primary analysis. This analysis was supportive"),
    ],
)
def test_the_analysis_without_doubtful_profiles(tmp_path, ratios, off, outcome, told):
    analysis = analysis_of(supplied(tmp_path, ratios, adhesion=scores(len(ratios), off)))
    criterion, second = analysis.criterion("cmax.equivalence"), analysis.results["cmax", "without_doubtful"]
    assert (criterion.outcome, told in criterion.second_analyses[0].told) == (outcome, True)
    kept = {subject: ratio for subject, ratio in enumerate(ratios, 1) if subject not in off}
    wanted = t_interval(kept) if len(kept) > 2 else [math.nan] * 3
    assert [second[part].number for part in ("ratio", "lower", "upper")] == pytest.approx(wanted, nan_ok=True)
    assert second["n"].count == len(kept)


@pytest.mark.parametrize(("ratio", "outcome"), [(1.25004, "met"), (1.25006, "needs_review")])
def test_the_second_interval_is_compared_after_rounding(tmp_path, ratio, outcome):
    path = supplied(tmp_path, [*[ratio] * 6, *[1.1] * 6], adhesion=scores(12, off=range(7, 13)))
    assert judgment_of(path).outcome("cmax.equivalence") == outcome


@pytest.mark.slow
def test_explain_shows_an_absent_sample_and_cites_each_cell_of_joined_files(tmp_path):
    trial = Trial().drop(1, "A", [8, 10])
    draws = [{name: row[name] for name in ("SUBJID", "period", "EXTRT", "time", "actual")} for row in trial.rows]
    assays = [{name: row[name] for name in ("SUBJID", "period", "time", "conc")} for row in reversed(trial.rows)]
    data = {"concentrations": {"file": "concentrations.csv", "join": [{"file": "assays.csv"}]}}
    path = write_study(tmp_path, "lidocaine", {"concentrations": draws}, kind="pk", data=data)
    write_csv(tmp_path / "assays.csv", assays)
    rules, parameters, samples, *_ = explain(judgment_of(path), "01")
    # Of the 86 rows, the fourth is this profile's highest, and the ninth its last. The assays are in reverse order.
    assert [row[-1] for row in rules.rows[1:3]] == ["assays.csv row 79", "assays.csv row 84"]
    assert samples.rows[0][-1] == "assays.csv row 87; concentrations.csv row 2"
    assert samples.rows[3] == ("8", "", "", "Missing sample, with no record", "", "Added by rule")
    assert "not in the analysis without doubtful profiles" in parameters.rows[0][2]


@pytest.mark.parametrize(("gaps", "drawn", "note"), [(2, 2, "2 of 4 subjects"), (3, 4, "not all of the same subjects")])
@pytest.mark.slow
def test_the_mean_curves_are_of_the_same_subjects_at_every_scheduled_time(tmp_path, gaps, drawn, note):
    trial = Trial().set(1, "B", [2, 6, 8, 12], conc=500)
    trial.rows.append(keys(4, "B") | {"time": 9, "actual": "", "conc": 1})
    for subject, time in list(zip((1, 2, 3), (10, 14, 16), strict=True))[:gaps]:
        trial.drop(subject, "B", [time])
    analysis = analysis_of(trial.write(tmp_path))
    (figure,) = exhibits_of(analysis, "mean_profiles")["mean_profiles"]
    curves = {float(time): arms["reference", "mean"].number for time, arms in analysis.results["mean_curves"].items()}
    assert (list(curves), curves == CURVE, note in figure.notes[0]) == (list(CURVE), drawn == 2, True)
    assert analysis.results["concentrations", "9", "reference", "n"].count == 1


RATIOS = [1.0, 1.1, 0.9, 1.05, 1.2, 0.8, 1.15, 0.9]
GROUPS = {subject: "I" if subject <= 4 else "II" for subject in range(1, 9)}


def grouped(folder, in_subjects, in_parameters):
    subjects = [{"SUBJID": f"{subject:02}", "group": in_subjects.get(subject, "")} for subject in range(1, 10)]
    changes = {(subject, arm): {"group": in_parameters.get(subject, "")} for subject in GROUPS for arm in "AB"}
    return supplied(folder, RATIOS, changes, subjects=subjects)


@pytest.mark.parametrize(
    ("subjects", "parameters", "df"), [(GROUPS, {}, 5), ({}, GROUPS, 5), (GROUPS, GROUPS, 5), ({}, {}, 6)]
)
@pytest.mark.slow
def test_groups_count_in_either_table(tmp_path, subjects, parameters, df):
    """A period effect for each of two groups takes one more degree of freedom. Subject 9 has no data, and no group."""
    analysis = analysis_of(grouped(tmp_path, subjects, parameters))
    assert analysis.results["cmax", "anova", "residual", "df"].count == df
    assert facts_of(analysis)["has.groups"] == (df == 5)


def test_each_subject_with_data_needs_one_group(tmp_path):
    several = refusal(grouped(tmp_path / "a", GROUPS, GROUPS | {1: "II"}))
    assert "subjects.csv: a subject has several" in several and "parameters.csv: a subject has several" in several
    assert "group is missing\n    row 4, subject 02" in refusal(grouped(tmp_path / "b", GROUPS | {2: ""}, {}))


@pytest.mark.slow
def test_a_group_that_no_model_uses_is_named(tmp_path):
    rows = [row | {"Group": 1} for row in scores(2)]
    in_pk = judgment_of(supplied(tmp_path / "a", [1, 1], adhesion=rows)).study.warnings
    assert [each.file for each in in_pk if "not taken for the dosing group" in each.message] == ["adhesion.csv"]
    tables = {"adhesion": scores(2), "subjects": [{"SUBJID": f"0{n}", "group": n} for n in (1, 2)]}
    alone = judgment_of(write_study(tmp_path / "b", "lidocaine", tables, kind="adhesion")).study.warnings
    assert [each.file for each in alone if "no term for the dosing groups" in each.message] == ["subjects.csv"]


DESIGNS = ("both products in one period", "replicate", "three periods", "parallel")


@pytest.mark.parametrize("kind", ["pk", pytest.param("adhesion", marks=pytest.mark.slow)])
@pytest.mark.parametrize(
    ("subjects", "name"),
    [
        (["1A 1B", "1A 1B"], "both products in one period"),
        (["1A 1B 2A 3A"], "both products in one period"),
        (["1A 2B 3A 4B", "1B 2A 3B 4A"], "replicate"),
        (["1A 2A", "2B 3B"], "replicate"),
        (["1A 2B", "2B 3A"], "three periods"),
        (["1A", "2B", "3A"], "three periods"),
        (["1A", "1B"], "parallel"),
        (["1A 2A", "1B 2B"], "parallel"),
        (["1A 2B", "1B 2B"], "one treatment in both periods"),
        (["1A 3B", "1B 3A"], "neither 1 nor 2"),
    ],
)
def test_another_design_is_refused_by_the_first_name_that_fits(tmp_path, kind, subjects, name):
    table, value = ("concentrations", "conc") if kind == "pk" else ("adhesion", "adh")
    rows = [
        {"SUBJID": subject, "period": period, "EXTRT": arm, "time": 12, value: 1}
        for subject, given in enumerate(subjects, 1)
        for period, arm in given.split()
    ]
    message = refusal(write_study(tmp_path, "lidocaine", {table: rows}, kind=kind)).replace(str(tmp_path), "")
    assert name in message and [other for other in DESIGNS if other in message and other != name] == []


@pytest.mark.parametrize(
    ("given", "name"),
    [("1A 1B 2B", "both products in one period"), ("1A 2B 3A", "replicate"), ("1A 3B", "three periods")],
)
@pytest.mark.slow
def test_a_design_that_only_the_randomization_list_shows_is_refused_by_name(tmp_path, given, name):
    listed = [{"SUBJID": "01", "period": period, "EXTRT": arm} for period, arm in given.split()]
    message = refusal(supplied(tmp_path, [1, 1], randomization=[*listed, keys(2, "A"), keys(2, "B")]))
    assert [design for design in DESIGNS if design in message.replace(str(tmp_path), "")] == [name]


@pytest.mark.parametrize("limits", [(0.8, 1.25), (-20, 20), (0.8, 125), (125, 80), (80, 1250)])
def test_limits_that_are_not_in_percent_are_refused(limits):
    assert PkRules(wear=12, analyte="lidocaine", limits=(90, 111.11)).limits == (90, 111.11)
    with pytest.raises(ValueError, match="`limits` are in percent"):
        PkRules(wear=12, analyte="lidocaine", limits=limits)


@pytest.mark.parametrize("kind", ["pk", "adhesion"])
@pytest.mark.slow
def test_ethnicity_groups_and_categories_of_deviations_are_reported(tmp_path, kind):
    tables = {
        "adhesion": scores(4),
        "subjects": [{"SUBJID": f"0{n}", "ETHNIC": "Hispanic or Latino", "group": "I"} for n in range(1, 5)],
        "deviations": [{"SUBJID": "01", "DVTERM": "Showered", "DVCAT": "Major"}],
    } | ({"concentrations": Trial().rows} if kind == "pk" else {})
    path = write_study(tmp_path, "lidocaine", tables, kind=kind)
    analysis = analysis_of(path)
    assert "Hispanic or Latino" in repr(table_of(analysis, "demographics").rows)
    assert [row[0].strip() for row in table_of(analysis, "deviations").rows] == ["Any deviation", "Major"]
    assert list(submission_of(path)["dm"].frame) == ["STUDYID", "SUBJID", "ETHNIC", "group"]


@pytest.mark.slow
def test_the_blinded_review_lists_a_supplied_parameter_that_is_far_out_on_the_log_scale(tmp_path):
    """The quartiles are 100 and 110, so the fences are 75.1 and 146.4. On the plain scale they would be 70 and 140."""
    path = supplied(tmp_path, [1.1] * 6, {(1, "B"): {"cmax": 72}, (2, "B"): {"auct": 143}})
    rows = review_of(path).content.shown["outlying_values"].rows
    assert [row[:3] for row in rows] == [("01", "period 2", "cmax")]


@pytest.mark.parametrize(
    ("subject", "named", "applies"),
    [
        ("01", {"period": 1, "EXTRT": "A"}, True),
        ("01", {"period": 2}, True),
        ("01", {"period": 2, "EXTRT": "A"}, False),
        ("01", {"period": 3}, False),
        ("03", {"period": 2}, True),
        ("03", {"period": 2, "EXTRT": "B"}, True),
        ("03", {"period": 2, "EXTRT": "A"}, False),
    ],
)
@pytest.mark.slow
def test_a_decisions_period_and_product_must_fit_the_subjects_sequence(tmp_path, subject, named, applies):
    """Subject 3 had test in period 1, and did not return."""
    path = Trial().drop(3, "B").write(tmp_path, decisions=[decision("pk", "exclude", subject, **named)])
    if applies:
        ruled_out = judgment_of(path).data.populations["pk"].ruled_out
        assert ruled_out.index[ruled_out].tolist() == [subject]
    else:
        assert "the decision matches nobody" in refusal(path)


@pytest.mark.slow
def test_a_decision_to_include_one_period_does_not_overrule_the_other(tmp_path):
    trial = Trial().set(1, "A", [0], conc=50)
    signed = trial.judged(tmp_path / "a", decisions=[decision("pk", "include", "01", period=1)])
    assert signed.data.populations["pk"].excluded == []
    other = trial.write(tmp_path / "b", decisions=[decision("pk", "include", "01", period=2)])
    assert "out for the other: Pre-dose value over 5% of Cmax in period 1" in refusal(other)


def seeds(count):
    """Only the first is in the quick tests."""
    return [0, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(1, count))]


def with_mishaps(seed):
    """A study in which a few profiles, chosen by the seed, have gaps, end early or give nothing."""
    chance, trial = random.Random(seed), Trial(10)
    for subject in chance.sample(range(1, 11), 4):
        arm, start = chance.choice("AB"), chance.randrange(1, len(CURVE) - 1)
        if chance.random() < 0.2:
            trial.set(subject, arm, conc="BLQ")
        else:
            trial.set(subject, arm, list(CURVE)[start : start + chance.choice([2, 3, 9])], conc="NS")
    return trial


def findings(judgment):
    intervals = [(each.outcome, [round(value, 8) for value in each.interval]) for each in judgment.criteria[:3]]
    named = {topic.code: names for topic, names in by_topic(judgment.cautions).items()}
    return intervals, named, judgment.second_analyses, judgment.data.populations["pk"].excluded


@pytest.mark.parametrize("seed", seeds(4))
def test_evidence_counts_however_it_is_recorded(tmp_path, seed):
    """Missing samples as NS and in hours, or as absent rows, in minutes and in another order."""
    trial = with_mishaps(seed)
    marked = trial.judged(tmp_path / "a")
    trial.rows = [row | {"time": 60 * row["time"]} for row in trial.rows if row["conc"] != "NS"]
    random.Random(seed).shuffle(trial.rows)
    absent = trial.judged(tmp_path / "b", settings={"units": {"time": "min"}})
    assert findings(absent) == findings(marked) != findings(Trial(10).judged(tmp_path / "c"))


@pytest.mark.parametrize("seed", seeds(6))
def test_no_met_rests_on_doubtful_profiles_and_no_not_met_changes(tmp_path, seed):
    """The rule is worked out again with `t_interval`, on ratios that lie near the upper limit."""
    chance = random.Random(seed)
    ratios = {n: chance.lognormvariate(math.log(1.1 if n > 8 else 1.19 + 0.025 * seed), 0.03) for n in range(1, 13)}
    main, second = t_interval(ratios), t_interval({n: ratio for n, ratio in ratios.items() if n <= 8})
    doubted = second[2] > 125 and main[2] * second[0] / main[0] > 125
    wanted = "not_met" if main[2] > 125 else "needs_review" if doubted else "met"
    judgment = judgment_of(supplied(tmp_path, ratios.values(), adhesion=scores(12, off=range(9, 13))))
    assert outcomes(judgment) == [wanted] * 3


@pytest.mark.parametrize("seed", seeds(4))
def test_each_caution_is_a_result_and_the_blind_ones_need_no_codes(tmp_path, seed):
    path = with_mishaps(seed).write(tmp_path)
    analysis, blind = analysis_of(path), judgment_of(path, blind=True)
    values, adprof = analysis.results.values(), analysis.data.adprof
    for code, flag in {"missing_peak": "NOPEAKFL", "cut_short": "SHORTFL", "low_profile": "LOWFL"}.items():
        assert values.get(f"caution.{code}") == (adprof.SUBJID[adprof[flag] == "Y"].tolist() or None)
    assert [each for each in blind.cautions if each.topic.blind] == [
        each for each in analysis.cautions if each.topic.blind
    ]
