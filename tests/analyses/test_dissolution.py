import json
import math

import pytest
from studies import (
    EXAMPLES,
    analysis_of,
    copy_example,
    decision,
    edit_study,
    pdf_pages,
    read_csv,
    refusal,
    run,
    write_csv,
    write_study,
)

from beanalysis import analyze
from beanalysis.outputs.manifest import results_json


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
    values = analyze(study(tmp_path, test, [20, 40, 60, 86, 95], **plan))
    assert (values["f2.water.5.reference"], values["verdict"]) == (pytest.approx(wanted), verdict)


def test_eleven_units_are_too_few(tmp_path):
    assert analyze(study(tmp_path, [20, 40, 60], [20, 40, 60], units=11))["verdict"] == "not_assessable"


@pytest.mark.parametrize(("spread", "verdict"), [(3, "met"), (6, "needs_review")])
def test_high_variation_is_judged_by_the_bootstrap(tmp_path, spread, verdict):
    # Plain f2 is 52.1 either way. A spread of 6 gives a CV over 10%, and a standard error of 2.4 on a gap of 9.
    values = analyze(study(tmp_path, [39, 49, 69], [30, 40, 60], spread=spread))
    assert (values["f2.water.5.reference"], values["verdict"]) == (pytest.approx(f2(9)), verdict)


@pytest.mark.parametrize(("column", "value", "key"), [("medium", "water", "media"), ("time", "2", "schedule")])
def test_a_missing_medium_or_time(tmp_path, column, value, key):
    path = copy_example("selegiline-dissolution", tmp_path / "study")
    assert analyze(path)[key] == "met"
    write_csv(
        path.parent / "profiles.csv", [row for row in read_csv(path.parent / "profiles.csv") if row[column] != value]
    )
    assert analyze(path)[key] == "not_assessable"


def stored(folder, *names):
    for name in names:
        (folder / f"{name}.json").write_text(results_json(analysis_of(EXAMPLES / name / "study.yml")))
    return [f"{name}.json" for name in names]


def test_the_waiver_needs_every_study_and_a_signature(tmp_path):
    path = copy_example("selegiline-dissolution", tmp_path / "study")
    reviews = [f"similarity.pH 6.8.12.{against}" for against in ("reference", "studied")]
    write_csv(path.parent / "signed.csv", [decision(target, "met") for target in reviews])
    results = stored(path.parent, "selegiline-pk", "selegiline-adhesion", "selegiline-irritation")
    values = analyze(edit_study(path, results=results[:2], data={"decisions": "signed.csv"}))
    assert (values["verdict"], values["waiver"]) == ("met", "not_assessable")
    assert analyze(edit_study(path, results=results))["waiver"] == "needs_review"
    write_csv(path.parent / "signed.csv", [decision(target, "met") for target in [*reviews, "waiver.proportionality"]])
    assert analyze(path)["waiver"] == "met"
    assert "under another guidance" in refusal(edit_study(path, results=stored(path.parent, "lidocaine-pk")))


def test_the_overall_conclusion_names_what_is_missing(tmp_path):
    done = run("overall", *stored(tmp_path, "selegiline-pk", "selegiline-adhesion"), "--out", "all", cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    values = json.loads((tmp_path / "all/results.json").read_text())["values"]
    assert (values["verdict"], values["missing"]) == ("not_assessable", ["irritation", "dissolution"])
    assert "is incomplete" in pdf_pages(tmp_path / "all/overall.pdf")[0]
