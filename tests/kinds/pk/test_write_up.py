"""A PK study's sentences, figures and definitions. Each expected number is worked by hand from the study beside it."""

import math

import pytest
from running import analysis_of, exhibits_of, facts_of, submission_of, table_of
from studies import decision, write_study

# It halves every 2 h from 14 h.
CURVE = {0: 0, 6: 60, 12: 90, 14: 64, 16: 32, 18: 16, 24: 2}


def keys(subject, arm):
    """Odd subjects have test (A) first."""
    return {"SUBJID": f"{subject:02}", "period": 1 if (subject % 2 == 1) == (arm == "A") else 2, "EXTRT": arm}


def supplied(folder, test, reference=None, more=(), **settings):
    """Each subject's value of every parameter."""
    values = {"A": test, "B": reference or [100] * len(test)}
    rows = [
        keys(subject, arm) | dict.fromkeys(("cmax", "auct", "aucinf"), value)
        for arm in "AB"
        for subject, value in enumerate(values[arm], 1)
    ]
    return write_study(folder, "selegiline", {"parameters": rows, **dict(more)}, kind="pk", **settings)


def sampled(folder, size, curve=CURVE, **settings):
    rows = [
        keys(subject, arm) | {"time": time, "conc": value}
        for subject in range(1, size + 1)
        for arm in "AB"
        for time, value in curve.items()
    ]
    return write_study(folder, "lidocaine", {"concentrations": rows}, kind="pk", **settings)


def scores(size, test):
    return [keys(each, arm) | {"time": 24, "adh": test * (arm == "A")} for each in range(1, size + 1) for arm in "AB"]


def paragraphs(analysis, key):
    return [" ".join(each) for passage in exhibits_of(analysis, key)[key] for each in passage.paragraphs]


def test_geometric_means_and_cvs_are_the_same_in_the_table_and_the_text(tmp_path):
    # The logarithms are ln 120 ± ln 2, with a variance of 4/3 (ln 2)² = 0.6406; 100 √(exp(0.6406) − 1) = 94.7.
    analysis = analysis_of(supplied(tmp_path, [60, 60, 240, 240], [120] * 4, units={"conc": "pg/mL"}))
    row = table_of(analysis, "parameter_summary").rows[0]
    assert row == ("Cmax (pg/mL)", "Test", "4", "120.0 (94.7)", "150.0 (69.3)", "150.0 (60.00 to 240.0)")
    told = facts_of(analysis)["told.pk.geometric_means"]
    assert "of Cmax was 120.0 pg/mL (94.7%) with test and 120.0 pg/mL (0.0%) with reference." in told


def test_a_parameter_that_is_ever_zero_has_no_geometric_mean(tmp_path):
    rows = [keys(each, arm) | {"cmax": 9, "auct": 9, "aucinf": 9 * (each > 1)} for each in (1, 2, 3) for arm in "AB"]
    analysis = analysis_of(write_study(tmp_path, "selegiline", {"parameters": rows}, kind="pk"))
    assert table_of(analysis, "parameter_summary").rows[4][:5] == ("AUCinf", "Test", "3", "–", "6.000 (86.6)")
    assert "AUCinf" not in facts_of(analysis)["told.pk.geometric_means"]


def test_each_parameter_is_told_with_its_interval_and_outcome(tmp_path):
    analysis = analysis_of(supplied(tmp_path, [130] * 4))
    first, *_, last = paragraphs(analysis, "equivalence_told")
    assert first == (
        "For Cmax, in 4 subjects, the geometric least-squares mean was 130.0 with test and 100.0 with reference. Their "
        "ratio was 130.00% (90% confidence interval 130.00% to 130.00%), and the within-subject CV was 0.0%. The "
        "interval reached above the upper limit, so equivalence in Cmax was not shown. The interval lay wholly above "
        "100%, so exposure was higher with test than with reference."
    )
    assert last.endswith("needs review, because the smallest comparison had 4 subjects, and the minimum was 12.")
    assert facts_of(analysis)["conclusion"].endswith(
        "did not meet the criteria for Cmax, AUC0-t and AUCinf. A signed review is needed for evaluable subjects."
    )


def test_a_dry_run_tells_no_outcome(tmp_path):
    analysis = analysis_of(supplied(tmp_path, [100] * 12, more={"adhesion": scores(12, 0)}), blind=True)
    facts = facts_of(analysis)
    assert facts["conclusion"] == "A dry run has no verdict."
    assert not any(holds for name, holds in facts.items() if name.startswith("adhesion.verdict."))
    assert "shown" not in " ".join(paragraphs(analysis, "equivalence_told") + paragraphs(analysis, "adhesion_told"))


@pytest.mark.parametrize(
    ("test", "score", "of_pk", "of_adhesion"),
    [(100, 1, "was shown.", "was not shown:"), (130, 0, "was not shown.", "was shown:")],
)
def test_a_multipurpose_study_concludes_on_each_purpose(tmp_path, test, score, of_pk, of_adhesion):
    facts = facts_of(analysis_of(supplied(tmp_path, [test] * 12, more={"adhesion": scores(12, score)})))
    assert facts["conclusion"].startswith(
        f"Pharmacokinetic bioequivalence of the test product to the reference {of_pk} "
        f"Non-inferiority of the test product to the reference in adhesion {of_adhesion}"
    )
    assert (facts["pk.verdict.met"], facts["adhesion.verdict.met"]) == (test == 100, score == 0)


def test_a_signed_review_is_named_for_its_own_purpose(tmp_path):
    more = {"adhesion": scores(4, 0), "decisions": [decision("evaluable", "met")]}
    conclusion = facts_of(analysis_of(supplied(tmp_path, [100] * 4, more=more)))["conclusion"]
    assert "was shown, in part through a signed review. Non-inferiority" in conclusion
    assert conclusion.endswith("signed review, because the comparison had only 4 subjects, and the minimum was 12.")


def test_adhesion_that_was_only_monitored_is_not_primary(tmp_path):
    path = supplied(tmp_path, [100] * 12, more={"adhesion": scores(12, 1)}, plan={"adhesion": "descriptive"})
    analysis = analysis_of(path, variants=True)
    facts = facts_of(analysis)
    assert "adhesion" not in facts["conclusion"] and "was shown" in facts["conclusion"]
    assert (facts["adhesion.primary"], facts["adhesion.verdict.not_met"], facts["firm"]) == (False, False, True)
    assert ("Non-inferiority (supportive)",) in table_of(analysis, "adhesion_comparison").rows


def test_an_effect_of_period_is_named(tmp_path):
    # Every value is about doubled in period 2, and the sequences are alike.
    facts = facts_of(analysis_of(supplied(tmp_path, [100, 202, 101, 200] * 2, [200, 100, 203, 102] * 2)))
    assert facts["told.pk.effects"].startswith("At the 5% level, the effect of period was significant for Cmax (p <")
    assert "sequence" not in facts["told.pk.effects"]


def test_concentrations_and_the_terminal_phase_are_told(tmp_path):
    facts = facts_of(analysis_of(sampled(tmp_path, 2, units={"conc": "ng/mL"})))
    assert facts["told.pk.mean_peaks"].startswith("The mean concentration peaked at 90.00 ng/mL after 12 h with test")
    assert facts["told.pk.times"].endswith("half-life was 2.000 h with test and 2.000 h with reference.")
    # AUC0-t is 180 + 450 + 154 + 96 + 48 + 54 = 982, and 2 / (ln 2 / 2) = 5.77 more is extrapolated.
    assert facts["told.pk.terminal_phase"].startswith("A terminal phase was fitted to all 4 profiles")
    assert facts["told.pk.terminal_phase"].endswith("AUC0-t was 99.4% of AUCinf.")


@pytest.mark.parametrize(("size", "on_pages"), [(1, [1]), (5, [3, 2]), (9, [3, 3, 3])])
def test_subjects_are_spread_evenly_over_the_figures(tmp_path, size, on_pages):
    figures = exhibits_of(analysis_of(sampled(tmp_path, size)), "subject_profiles")["subject_profiles"]
    assert [len(figure.drawing.axes) / 2 for figure in figures] == on_pages
    assert [figure.listing for figure in figures] == [False] + [True] * (len(on_pages) - 1)


def test_a_figure_marks_the_terminal_points_and_draws_their_line(tmp_path):
    # Through ln 8, ln 2 and ln 2 at equal steps, the line is ∛32 in the middle, and halves at each step.
    analysis = analysis_of(sampled(tmp_path, 1, {0: 0, 12: 90, 14: 8, 16: 2, 18: 2}))
    (figure,) = exhibits_of(analysis, "subject_profiles")["subject_profiles"]
    linear, logarithmic = figure.drawing.axes
    fitted, curve, marked = logarithmic.lines[:3]
    assert list(linear.lines[0].get_ydata()) == [0, 90, 8, 2, 2]
    assert (list(curve.get_xdata()), list(marked.get_xdata())) == ([12, 14, 16, 18], [14, 16, 18])
    assert list(fitted.get_ydata()) == pytest.approx([math.log10(32 ** (1 / 3) * each) for each in (2, 1, 0.5)])


def test_supplied_parameters_have_no_profiles(tmp_path):
    shown = exhibits_of(analysis_of(supplied(tmp_path, [100] * 4)), "subject_profiles", "mean_profiles")
    assert shown == {"subject_profiles": [], "mean_profiles": []}


def test_the_definitions_give_the_units(tmp_path):
    files = submission_of(sampled(tmp_path, 1, units={"conc": "µg/L", "time": "min"}))
    samples, parameters = files["conc"].variables, files["params"].variables
    assert [samples[name].label.rpartition(" ")[2] for name in ("time", "timen", "conc", "concn")] == [
        *["(min)"] * 2,
        *["(ug/L)"] * 2,
    ]
    labels = {name: parameters[name].label.rpartition(" ")[2] for name in ("cmax", "auct", "lambda_z", "thalf")}
    assert labels == {"cmax": "(ug/L)", "auct": "(min*ug/L)", "lambda_z": "(1/min)", "thalf": "(min)"}


@pytest.mark.parametrize(("unit", "said"), [("nanogram/mL", "In h·nanogram/mL"), ("", "The unit was not supplied")])
def test_a_unit_that_no_label_can_give_is_in_the_description(tmp_path, unit, said):
    area = submission_of(sampled(tmp_path, 1, units={"conc": unit}))["params"].variables["auct"]
    assert (area.label, area.description) == ("AUC to last measurable value", said)
