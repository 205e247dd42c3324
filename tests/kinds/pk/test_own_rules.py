"""Baseline correction, partial areas and the choice of parameters, under the invented protocol of docs/examples.

Every expected value follows by hand from the numbers in its test.
"""

import math

import pytest
from inline import assert_rows, records
from running import analysis_of, exhibits_of, judgment_of, refusal
from studies import ROOT, write_study

from beanalysis import InputError
from beanalysis.kinds.pipeline import submit
from beanalysis.stats.nca import partial_auc
from beanalysis.workflows.guidance import read_guidance

# Corrected, it is 10 from 12 h to 84 h, so AUC0-24h is 60 + 120.
USUAL = {-1: 4, -0.5: 5, 0: 6, 12: 15, 24: 15, 36: 15, 84: 15}


def guidance(folder, old="", new=""):
    text = (ROOT / "docs/examples/estradiol-pk.guidance.yml").read_text(encoding="utf-8")
    assert old in text
    (folder / "ours.yml").write_text(text.replace(old, new, 1), encoding="utf-8")
    return folder / "ours.yml"


def crossover(folder, changes, old="", new="", per_hour=1, **settings):
    """Fourteen subjects with the usual profile. `changes` are to a subject's test profile; None takes a row away."""
    rows = []
    for subject in range(1, 15):
        for period, arm in enumerate("AB" if subject % 2 else "BA", 1):
            profile = USUAL | (changes.get(subject, {}) if arm == "A" else {})
            keys = {"SUBJID": subject, "period": period, "EXTRT": arm}
            rows += [
                keys | {"time": time * per_hour, "conc": conc} for time, conc in profile.items() if conc is not None
            ]
    return write_study(folder, guidance(folder, old, new).name, {"concentrations": rows}, **settings)


@pytest.mark.parametrize(
    ("start", "end", "log_down", "area"),
    [
        (0, 2, False, 8),
        (0, 1, False, 2),
        (1, 3, False, 6 + 6.5),
        (4, 8, False, 2),
        (2, 3, True, (8 - 4) / math.log(2)),
        (4, 5, True, 1.5),
    ],
)
def test_a_partial_area_is_cut_at_exactly_its_times(start, end, log_down, area):
    """Halfway from 8 to 2 the line is at 5, and the exponential at 4. A fall into zero is linear."""
    assert partial_auc([(0, 0), (2, 8), (4, 2), (6, 0), (8, 0)], start, end, log_down) == pytest.approx(area)


def test_a_partial_area_is_not_extrapolated():
    assert math.isnan(partial_auc([(0, 0), (23.9, 8)], 0, 24))


def test_the_mean_of_the_collected_baseline_samples_is_subtracted(tmp_path):
    """In floating point the mean of 0.1 and 0.7 is just under 0.4, which must not make the last sample measurable."""
    samples = """
        time  actual  conc
        -2    .       9
        -1    .       0.1
        -0.5  .       NS
        0     -0.1    0.7
        12    .       0.3
        24    25      13.4
        84    .       1.4
        96    .       0.4
    """
    tables = {"concentrations": records(samples, SUBJID=1, period=1, EXTRT="A")}
    judgment = judgment_of(write_study(tmp_path, guidance(tmp_path).name, tables))
    assert_rows(
        submit(judgment)["conc"].frame,
        """
        time  baseline  basefl  concn  dropped
        -2    0.4       N       .      "Before the dose, and at no baseline time"
        -1    0.4       Y       .      .
        -0.5  0.4       N       .      "Missing sample"
        0     0.4       Y       .      .
        12    0.4       N       0      .
        24    0.4       N       13     .
        84    0.4       N       1      .
        96    0.4       N       0      .
        """,
        figures=9,
    )
    # The curve rises by 1 an hour from 12 h: 12 × 12 / 2 to 24 h, and 13 × 13 / 2 + 59 × 7 to 84 h.
    expected = "cmax auct auc_0_24 baseline \n 13 497.5 72 0.4"
    assert_rows(submit(judgment)["params"].frame, expected, figures=9)


@pytest.fixture(scope="module")
def mishaps(tmp_path_factory):
    changes = {1: {-1: "NS", -0.5: None, 0: "NS"}, 2: {-0.5: None}, 3: {24: "NS"}}
    return analysis_of(crossover(tmp_path_factory.mktemp("mishaps"), changes))


def test_only_a_subject_with_no_baseline_at_all_is_out_and_each_mishap_is_named(mishaps):
    """Every pre-dose value is far over 5% of Cmax."""
    values = mishaps.results.values()
    assert (values["verdict"], values["excluded.pk"]) == ("met", ["1"])
    assert mishaps.data.adsl.PKREAS[0] == "No baseline sample in period 1"
    assert {key: value for key, value in values.items() if key.startswith("caution.")} == {
        "caution.no_baseline_sample": ["1"],
        "caution.fewer_baseline_samples": ["2"],
        "caution.bridged_area": ["3"],
    }
    assert values["profile.3.1.auc_0_24"] == pytest.approx(180)


def test_only_the_parameters_that_decide_are_compared(mishaps):
    keys = [criterion.key for criterion in mishaps.criteria]
    assert keys == ["cmax.equivalence", "auct.equivalence", "auc_0_24.equivalence", "evaluable"]


def test_corrected_and_measured_concentrations_have_a_table_each(mishaps):
    corrected, measured = exhibits_of(mishaps, "concentration_summary")["concentration_summary"]
    assert corrected.title.startswith("Baseline-corrected") and corrected.rows[0][:3] == ("12", "13", "10.00 (0.0)")
    assert measured.title.startswith("Uncorrected") and measured.rows[3][:3] == ("12", "13", "15.00 (0.0)")


def test_a_partial_area_of_zero_needs_review(tmp_path):
    judgment = judgment_of(crossover(tmp_path, {1: {12: 5, 24: "BLQ"}}))
    assert [judgment.outcome(f"{name}.equivalence") for name in ("cmax", "auc_0_24")] == ["met", "needs_review"]
    assert "zero in subject 1" in judgment.criterion("auc_0_24.equivalence").reason


def test_a_long_gap_puts_only_the_partial_area_in_doubt(tmp_path):
    """The gap is not at the peak, which all reach at 84 h."""
    changes = {subject: {84: 16} for subject in range(1, 15)} | {1: {12: "NS", 24: "NS"}}
    results = analysis_of(crossover(tmp_path, changes)).results
    assert results["caution", "area_gap"].subjects == ["1"]
    assert results["auc_0_24", "without_doubtful", "ratio"].number == pytest.approx(100)
    assert "without_doubtful" not in results["auct"]


def test_a_profile_that_ends_before_a_partial_area_does_is_named_in_minutes_too(tmp_path):
    changes = {subject: {96: 15} for subject in range(2, 15)}
    study = crossover(tmp_path, changes, "[0, 24]", "[24, 90]", per_hour=60, units={"time": "min"})
    judgment = judgment_of(study)
    areas = judgment.data.parameter("AUC_0_24")
    assert areas.AVAL.dropna().tolist() == pytest.approx([10 * 66 * 60] * 13)
    assert judgment.outcome("auc_0_24.equivalence") == "not_assessable"  # no reference profile has it
    assert [len(each.named) for each in judgment.cautions if each.topic.code == "no_area"] == [14]


def test_a_partial_area_may_be_supplied(tmp_path):
    rows = [
        {"SUBJID": subject, "period": period, "EXTRT": arm, "cmax": 9, "auct": 90, "auc_0_24": {"A": 35, "B": 50}[arm]}
        for subject in range(12)
        for period, arm in enumerate("AB" if subject % 2 else "BA", 1)
    ]
    judgment = judgment_of(write_study(tmp_path, guidance(tmp_path).name, {"parameters": rows}))
    assert judgment.criterion("auc_0_24.equivalence").interval.estimate == pytest.approx(70)
    assert judgment.verdict == "not_met"


def test_a_baseline_time_that_nobody_has_is_refused(tmp_path):
    said = refusal(crossover(tmp_path, {}, "[-1, -0.5, 0]", "[-12, 0]"))
    assert "concentrations.csv" in said and "samples at -12 h" in said


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("[-1, -0.5, 0]", "[1, 0.5, 0]", "none above 0"),
        ("[0, 24]", "[24, 0]", "0 <= start < end"),
        ("{auc_0_24:", "{auc_12_24:", "at most 8"),
        ("{auc_0_24:", "{auct:", "cannot name a partial area"),
        ("[cmax, auct, auc_0_24]", "[cmax, tmax]", "`decides` names 'tmax'"),
        ("[cmax, auct, auc_0_24]", "[]", "`decides` is empty"),
    ],
)
def test_nonsense_in_a_guidance_file_is_refused(tmp_path, old, new, said):
    with pytest.raises(InputError) as caught:
        read_guidance(guidance(tmp_path, old, new))
    assert said in str(caught.value) and "ours.yml" in str(caught.value)
