import json
import math
import shutil

import pytest
from command import run
from running import analysis_of, exhibits_of, judgment_of, refusal, submission_of, table_of, told, values_of
from studies import EXAMPLES, copy_example, decision, edit_study, pdf_pages, read_csv, write_csv, write_study

from beanalysis.core.exhibits import INDENT


def study(folder, test, reference, units=12, spread=0, **plan):
    rows = [
        {
            "EXTRT": arm,
            "strength": 5,
            "medium": "water",
            "unit": unit,
            "time": time,
            "released": mean + spread * (-1) ** unit,
        }
        for arm, means in (("A", test), ("B", reference))
        for unit in range(units)
        for time, mean in enumerate(means, 1)
    ]
    return write_study(folder, "lidocaine", {"profiles": rows}, kind="dissolution", plan=plan)


def f2(*differences):
    return 50 * math.log10(100 / math.sqrt(1 + sum(d * d for d in differences) / len(differences)))


@pytest.mark.parametrize(
    ("test", "plan", "wanted", "verdict"),
    [
        ([29.9, 49.9, 69.9, 95.9, 0], {}, f2(9.9), "met"),
        ([30, 50, 70, 96, 0], {}, f2(10), "needs_review"),
        ([20, 40, 60, 85, 90], {}, f2(0, 0, 0, 1, 5), "met"),  # 85 does not exceed 85
        ([20, 40, 60, 85, 90], {"f2_stop": "either"}, f2(0, 0, 0, 1), "met"),
        ([20, 40], {}, 100, "not_assessable"),
    ],
)
def test_f2_and_the_times_it_uses(tmp_path, test, plan, wanted, verdict):
    values = values_of(study(tmp_path, test, [20, 40, 60, 86, 95], **plan))
    assert (values["f2.water.5.reference"], values["verdict"]) == (pytest.approx(wanted), verdict)


def test_eleven_units_are_too_few(tmp_path):
    assert values_of(study(tmp_path, [20, 40, 60], [20, 40, 60], units=11))["verdict"] == "not_assessable"


@pytest.mark.parametrize(("spread", "verdict"), [(3, "met"), (6, "needs_review")])
def test_high_variation_is_judged_by_the_bootstrap(tmp_path, spread, verdict):
    # Plain f2 is 52.1 either way. A spread of 6 gives a CV over 10%, and a standard error of 2.4 on a gap of 9.
    values = values_of(study(tmp_path, [39, 49, 69], [30, 40, 60], spread=spread))
    assert (values["f2.water.5.reference"], values["verdict"]) == (pytest.approx(f2(9)), verdict)


@pytest.mark.parametrize(("column", "value", "key"), [("medium", "water", "media"), ("time", "2", "schedule")])
def test_a_missing_medium_or_time(tmp_path, column, value, key):
    path = copy_example("selegiline-dissolution", tmp_path / "study")
    assert values_of(path)[key] == "met"
    write_csv(
        path.parent / "profiles.csv", [row for row in read_csv(path.parent / "profiles.csv") if row[column] != value]
    )
    assert values_of(path)[key] == "not_assessable"


def stored(folder, *names):
    for name in names:
        shutil.copy(EXAMPLES / name / "results.json", folder / f"{name}.json")
    return [f"{name}.json" for name in names]


def test_the_waiver_needs_every_study_and_a_signature(tmp_path):
    path = copy_example("selegiline-dissolution", tmp_path / "study")
    reviews = [f"similarity.pH 6.8.12.{against}" for against in ("reference", "studied")]
    write_csv(path.parent / "signed.csv", [decision(target, "met") for target in reviews])
    results = stored(path.parent, "selegiline-pk", "selegiline-adhesion", "selegiline-irritation")
    values = values_of(edit_study(path, results=results[:2], data={"decisions": "signed.csv"}))
    assert (values["verdict"], values["waiver"]) == ("met", "not_assessable")
    assert values_of(edit_study(path, results=results))["waiver"] == "needs_review"
    write_csv(path.parent / "signed.csv", [decision(target, "met") for target in [*reviews, "waiver.proportionality"]])
    assert values_of(path)["waiver"] == "met"
    assert "under another guidance" in refusal(edit_study(path, results=stored(path.parent, "lidocaine-pk")))


@pytest.mark.slow
def test_the_overall_conclusion_names_what_is_missing(tmp_path):
    done = run("overall", *stored(tmp_path, "selegiline-pk", "selegiline-adhesion"), "--out", "all", cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    values = json.loads((tmp_path / "all/results.json").read_text())["values"]
    assert (values["verdict"], values["missing"]) == ("not_assessable", ["irritation", "dissolution"])
    assert "was incomplete" in pdf_pages(tmp_path / "all/overall.pdf")[0]


def edited(folder, edit):
    """Two equal profiles, after `edit` has been applied to the list of their rows."""
    path = study(folder, [20, 40, 60], [20, 40, 60])
    write_csv(folder / "profiles.csv", edit(read_csv(folder / "profiles.csv")))
    return path


def test_a_medium_and_a_strength_have_one_spelling(tmp_path):
    respelled = {"medium": "Water", "strength": "5.0 %"}
    path = edited(tmp_path, lambda rows: [row | respelled if row["EXTRT"] == "B" else row for row in rows])
    assert values_of(path)["f2.Water.5.reference"] == 100
    assert "a sample is there twice" in refusal(edited(tmp_path, lambda rows: [*rows, rows[0] | respelled]))


def test_fractions_are_refused_unless_other_profiles_are_in_percent(tmp_path):
    assert "looks like a fraction" in refusal(study(tmp_path, [0.2, 0.4, 0.6], [0.3, 0.6, 0.9]))
    warnings = judgment_of(study(tmp_path, [0.2, 0.4, 0.6], [30, 60, 90])).study.warnings
    assert {warning.message for warning in warnings} == {"released looks like a fraction"}


def test_a_time_that_one_profile_lacks_is_a_caution(tmp_path):
    path = edited(tmp_path, lambda rows: [row for row in rows if (row["EXTRT"], row["time"]) != ("B", "2")])
    assert told(judgment_of(path)) == [
        "Only the sampling times that both profiles had were used for test 5% against reference in water."
    ]
    assert values_of(path)["caution.unmatched_times"] == ["water, 5% against reference"]


def test_the_bootstrap_limit_is_printed_and_submitted(tmp_path):
    path = study(tmp_path, [39, 49, 69], [30, 40, 60], spread=6)
    analysis = analysis_of(path)
    lower = analysis.results["f2_conditions", "water", "5", "reference", "lower"]
    # The SD is 6 √(12/11) = 6.27, which is 20.9% of 30 and 15.7% of 40.
    assert table_of(analysis, "similarity").rows == (
        ("Water",),
        (f"{INDENT}Test 5% against reference", "12", "3", "20.9", "15.7", "52.2", lower.text, "Needs review"),
    )
    assert submission_of(path)["f2"].frame.f2_lower.tolist() == [lower.number]
    assert lower.number < 50


def test_a_study_without_any_value_still_has_a_report(tmp_path):
    analysis = analysis_of(edited(tmp_path, lambda rows: [row | {"released": ""} for row in rows]), variants=True)
    shown = exhibits_of(analysis)
    assert analysis.verdict == "not_assessable"
    assert [len(shown[key][0].rows) for key in ("similarity", "release_summary", "unit_listing")] == [0, 0, 0]


def test_there_are_no_subjects(tmp_path):
    path = study(tmp_path, [20, 40, 60], [20, 40, 60])
    write_csv(tmp_path / "medications.csv", [{"SUBJID": "1", "CMTRT": "x"}])
    judgment = judgment_of(edit_study(path, data={"medications": "medications.csv"}))
    data = judgment.data
    assert (len(data.adsl), len(data.adpop()), judgment.safety.frames()) == (0, 0, {})
    assert data.without({"1": "named"}).addiss.equals(data.addiss)
