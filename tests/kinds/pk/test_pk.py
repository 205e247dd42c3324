"""Expected values follow from the formulas, or come from a full least-squares fit with a column for every subject."""

import math
import random
import time
import tracemalloc

import numpy as np
import pandas as pd
import pytest
import statsmodels.formula.api as smf
from hypothesis import given
from hypothesis import strategies as st
from running import analysis_of, exhibits_of, facts_of, refusal, submission_of, table_of, told, values_of
from studies import decision, write_study

from beanalysis.stats.crossover import crossover


def samples(times, values, subject="1", period=1, arm="A", **more):
    key = {"SUBJID": subject, "period": period, "EXTRT": arm} | more
    return [key | {"time": time, "conc": value} for time, value in zip(times, values, strict=True)]


def pk(folder, rows, table="concentrations", guidance="selegiline", more=(), **settings):
    return write_study(folder, guidance, {table: rows} | dict(more), kind="pk", **settings)


def parameters(tr, rt):
    return [
        {"SUBJID": f"{order}{n}", "period": period, "EXTRT": arm} | dict.fromkeys(("cmax", "auct", "aucinf"), value)
        for order, subjects in (("AB", tr), ("BA", rt))
        for n, values in enumerate(subjects)
        for period, arm, value in zip((1, 2), order, values, strict=True)
    ]


def test_an_unbalanced_crossover(tmp_path):
    rows = parameters([(100, 113), (80, 103), (120, 118), (60, 77)], [(93, 85), (134, 105), (72, 72)])
    values = values_of(pk(tmp_path, rows, "parameters"))
    assert [values[f"cmax.{part}"] for part in ("ratio", "lower", "upper")] == pytest.approx(
        [87.67, 79.57, 96.60], abs=0.005
    )
    assert values["cmax.equivalence"] == "not_met"


@pytest.mark.parametrize(
    ("test", "size", "verdict"),
    [
        (79.996, 6, "met"),
        (79.994, 6, "not_met"),
        (125.004, 6, "met"),
        (125.006, 6, "not_met"),
        (100, 5, "needs_review"),
    ],
)
def test_limits_are_compared_after_rounding(tmp_path, test, size, verdict):
    assert (
        values_of(pk(tmp_path, parameters([(test, 100)] * size, [(100, test)] * size), "parameters"))["verdict"]
        == verdict
    )


def test_a_parameter_that_was_not_supplied_cannot_be_assessed(tmp_path):
    rows = [row | {"aucinf": ""} for row in parameters([(100, 100)] * 6, [(100, 100)] * 6)]
    assert values_of(pk(tmp_path, rows, "parameters"))["verdict"] == "not_assessable"


@given(st.integers(0, 10**6), st.integers(1, 3))
def test_the_split_model_is_the_full_model(seed, groups):
    chance = np.random.default_rng(seed)
    first, group = np.arange(19) % 3 == 0, (np.arange(19) // 3 % groups).astype(str)
    test, reference = chance.normal(size=(2, 19))
    frame = pd.DataFrame({"y": [*test, *reference], "t": [1] * 19 + [0] * 19, "s": [*range(19)] * 2, "g": [*group] * 2})
    frame["second"] = np.concatenate([~first, first]) * 1.0
    full = smf.ols("y ~ C(s) + second:C(g) + t", frame).fit()
    found = crossover(test, reference, first, group)
    assert found.interval() == pytest.approx((full.params["t"], *full.conf_int(0.1).loc["t"]))
    assert (found.residual.mean_square, found.terms["treatment"].p) == pytest.approx((full.scale, full.pvalues["t"]))
    assert crossover(reference, test, ~first, group).difference == pytest.approx(-found.difference)


def profile(folder, times, values, **plan):
    rows = samples(times, values)
    random.Random(1).shuffle(rows)
    found = values_of(pk(folder, rows, plan={"terminal_from": 0} | plan))
    return {key.split(".")[3]: value for key, value in found.items() if key.startswith("profile")}


def test_a_trailing_zero_is_not_the_last_value(tmp_path):
    wanted = {"cmax": 8, "tmax": 1, "auct": 19, "lambda_z": 0.34657, "aucinf": 21.885, "thalf": 2}
    assert profile(tmp_path, [0, 1, 2, 4, 6, 12], [0, 8, 4, 2, 1, 0]) == pytest.approx(wanted, abs=5e-4)


@pytest.mark.parametrize(
    ("values", "plan", "area"),
    [
        (["BLQ", 8, "<0.200", 2], {"blq": "zero"}, 10),
        (["BLQ", 8, "<0.200", 2], {"blq": "drop_embedded"}, 19),
        (["bql", 8, "NS", 2], {}, 19),
        ([0, 8, 4, 4], {"auc": "linear_up_log_down"}, 4 + 4 / math.log(2) + 8),
    ],
)
def test_area(tmp_path, values, plan, area):
    assert profile(tmp_path, [0, 1, 2, 4], values, **plan)["auct"] == pytest.approx(area)


def test_the_methods_and_the_listing_follow_the_blq_rule(tmp_path):
    analysis = analysis_of(pk(tmp_path, samples([0, 1, 2, 4], ["BLQ", 8, "<0.200", 2]), plan={"blq": "drop_embedded"}))
    facts = facts_of(analysis)
    assert (facts["plan.blq.zero"], facts["plan.blq.drop_embedded"]) == (False, True)
    assert [row[3:5] for row in table_of(analysis, "dropped_samples").rows] == [("2", "<0.2")]


def test_the_terminal_phase_starts_after_wear_unless_the_plan_sets_its_points(tmp_path):
    times, values = [0, 1, 2, 3, 4, 5], [0, 64, 32, 16, 8, 7]
    assert profile(tmp_path / "a", times, values, terminal_from=3)["lambda_z"] is None
    chosen = [{"SUBJID": "1", "period": 1, "times": [2, 3, 4], "reason": "The last sample hemolyzed"}]
    assert profile(tmp_path / "b", times, values, terminal_points=chosen)["lambda_z"] == pytest.approx(math.log(2))


@pytest.mark.parametrize(
    ("values", "out", "flag"),
    [
        ([0.5, 10, 5], False, "No terminal slope"),
        ([0.51, 10, 5], True, "Pre-dose value over 5% of Cmax in period 1"),
        (["BLQ"] * 3, True, "subject 1 (period 1), which was a reason for exclusion"),
        (["NS"] * 3, True, "Not sampled to the end of wear in period 1"),
    ],
)
def test_odd_profiles_are_reported_and_every_exhibit_survives(tmp_path, values, out, flag):
    rows = samples([0, 1, 24], values) + samples([0, 1, 24], [0, 10, 5], period=2, arm="B")
    analysis = analysis_of(pk(tmp_path, rows))
    assert (analysis.results.values()["excluded.pk"], analysis.verdict) == (["1"] * out, "not_assessable")
    assert any(flag in each for each in [*told(analysis), *analysis.data.adsl.PKREAS])
    assert len(exhibits_of(analysis)["parameter_listing"][0].rows) == 2


def test_lidocaines_own_requests(tmp_path):
    residual = [
        {"SUBJID": "1", "period": 1, "EXTRT": "A", "patch": n, "content": 700, "left": 680, "skin": 1} for n in (1, 2)
    ]
    rows = samples([0, 12, 36], ["<500", 9000, 900], unit="pg/mL")
    analysis = analysis_of(pk(tmp_path, rows, guidance="lidocaine", more={"residual": residual}))
    assert analysis.results.values()["apparent_dose.test.mean"] == 38
    assert all(any(part in flag for flag in told(analysis)) for part in ("The 24 h sample", "0.5 ng/mL, was above"))


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ({"unit": "pg/mL"}, "the unit is not ng/mL"),
        ({"conc": "hemolyzed"}, "neither a number nor"),
        ({"conc": -1}, "negative"),
        ({"time": 0}, "same SUBJID and period and time"),
        ({"actual": -1}, "actual time is not after"),
        ({"period": 2}, "one treatment in both periods"),
        ({"EXTRT": "B"}, "both products in one period"),
    ],
)
def test_errors_name_the_rows(tmp_path, change, said):
    rows = samples([0, 1, 2], [0, 8, 4], unit="ng/mL")
    rows[1] |= change
    message = refusal(pk(tmp_path, rows))
    assert said in message and "row 3, subject 1" in message


@pytest.mark.parametrize(("role", "verdict"), [("decides", "not_met"), ("descriptive", "met")])
def test_a_multipurpose_study_has_two_verdicts(tmp_path, role, verdict):
    rows = parameters([(100, 100)] * 7, [(100, 100)] * 7)
    scores = [
        {k: row[k] for k in ("SUBJID", "period", "EXTRT")} | {"time": 24, "adh": int(row["EXTRT"] == "A")}
        for row in rows
    ]
    more = {"adhesion": scores, "decisions": [decision("pk", "exclude", "AB0")]}
    values = values_of(pk(tmp_path, rows, "parameters", more=more, plan={"adhesion": role}))
    assert (values["pk.verdict"], values["adhesion.noninferiority"], values["verdict"]) == ("met", "not_met", verdict)
    assert (values["cmax.n"], values["adhesion.pairs"]) == (13, 14)


def test_a_thousand_subjects_take_seconds_and_linear_memory(tmp_path):
    chance = np.random.default_rng(1)
    times = np.array([0, 2, 4, 8, 12, 24, 28, 36, 48, 72])
    curve = np.exp(-times / 20) - np.exp(-times / 5)
    rows = [
        row
        for subject in range(1000)
        for period, arm in enumerate("AB" if subject % 2 else "BA", 1)
        for row in samples(times, (curve * chance.lognormal(0, 0.2, 10)).round(5), str(subject), period, arm)
    ]
    study, started = pk(tmp_path, rows), time.process_time()
    assert values_of(study)["cmax.n"] == 1000
    assert time.process_time() - started < 10
    tracemalloc.start()
    crossover(*chance.normal(size=(2, 20_000)), np.arange(20_000) % 2 == 0)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 20e6  # a column for each subject would take 6.4 GB


def in_minutes(folder, header, conc="conc", **settings):
    rows = [
        {"SUBJID": "1", "period": "I", "EXTRT": "A", "time": hour, header: minutes, conc: value}
        for hour, minutes, value in ((0, 0, "BLQ<(0.2)"), (1, 60, 8), (2, "NS", "NS"), (4, 240, 2))
    ]
    data = {"concentrations": {"file": "concentrations.csv", "columns": {"actual": header, "conc": conc}}}
    return pk(folder, rows, data=data, **settings)


def test_a_unit_in_a_header_is_heeded(tmp_path):
    assert values_of(in_minutes(tmp_path / "a", "Actual (min)"))["profile.1.1.auct"] == 4 + 15
    assert "about 60 times the nominal" in refusal(in_minutes(tmp_path / "b", "Elapsed"))
    other = in_minutes(tmp_path / "c", "Actual (min)", "Conc (pg/mL)", units={"conc": "ng/mL"})
    assert "unit is not ng/mL" in refusal(other)


@pytest.mark.parametrize(
    ("chosen", "said"),
    [
        ({"period": 2, "times": [1, 2, 4]}, "names a profile that has no concentrations"),
        ({"period": 1, "times": [1, 2, 3, 4]}, "not three or more measurable samples that fall"),
        ({"period": 1, "times": [2, 4]}, "not three or more measurable samples that fall"),
    ],
)
def test_terminal_points_that_the_data_do_not_have(tmp_path, chosen, said):
    plan = {"terminal_points": [{"SUBJID": "1", "reason": "By inspection"} | chosen]}
    assert said in refusal(pk(tmp_path, samples([0, 1, 2, 4], [0, 8, 4, 2]), plan=plan))


def test_each_patch_keeps_its_row_and_dose_in_the_transport_file(tmp_path):
    residual = [
        {"SUBJID": subject, "period": period, "EXTRT": arm, "content": 700, "left": left, "skin": 0.1}
        for subject, period, arm, left in (("BA0", 1, "B", 690), ("AB0", 2, "B", 680), ("AB0", 1, "A", 670))
    ]
    path = pk(tmp_path, parameters([(100, 100)], [(100, 100)]), "parameters", more={"residual": residual})
    written = submission_of(path)["residual"].frame
    assert written[["SUBJID", "appdose"]].values.tolist() == [["BA0", 9.9], ["AB0", 19.9], ["AB0", 29.9]]


def test_tables_of_adhesion_and_residual_drug_that_have_no_rows(tmp_path):
    path = pk(tmp_path, samples([0, 1, 2], [0, 8, 4]), data={"adhesion": "scores.csv", "residual": "residual.csv"})
    (tmp_path / "scores.csv").write_text("SUBJID,period,EXTRT,time,adh\n")
    (tmp_path / "residual.csv").write_text("SUBJID,period,EXTRT,content,left,skin\n")
    analysis = analysis_of(path)
    values = analysis.results.values()
    assert (values["adhesion.pairs"], values["apparent_dose.test.mean"]) == (0, None)
    assert exhibits_of(analysis)["adhesion_listing"][0].rows == []
