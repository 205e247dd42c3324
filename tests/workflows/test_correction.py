"""A package of the first release against a study that no longer gives its results."""

import json
import shutil

import pytest
from command import run
from running import analysis_of
from studies import ROOT, edit_study, pdf_pages, read_csv, squeezed, write_csv

from beanalysis import InputError
from beanalysis.kinds.common.tables import correction
from beanalysis.publishing import manifest
from beanalysis.reading.files import sha256
from beanalysis.workflows.filed import correction_of
from beanalysis.workflows.stored_criteria import stored_criteria

FILED_LOWER = 0.123456


def rewrite(path, change):
    content = json.loads(path.read_bytes())
    change(content)
    path.write_text(json.dumps(content))


@pytest.fixture
def filed(tmp_path):
    """The stored package, as if its release had given another verdict and interval; the study file; and that key."""
    folder = shutil.copytree(ROOT / "tests/stored/format-1", tmp_path / "study")
    values = json.loads((folder / "results.json").read_bytes())["values"]
    key = next(key for key in values if key.endswith(".lower"))
    assert values["verdict"] != "not_assessable"
    rewrite(folder / "results.json", lambda all: all["values"].update({"verdict": "not_assessable", key: FILED_LOWER}))
    digest = sha256((folder / "results.json").read_bytes())
    rewrite(folder / "manifest.json", lambda all: all["outputs"].update({"results.json": digest}))
    return folder, folder / "study.yml", key


def test_a_package_that_is_reproduced_needs_no_correction():
    folder = ROOT / "tests/stored/format-1"
    assert correction_of(folder, analysis_of(folder / "study.yml"), "") is None


def test_the_filed_results_stand_beside_the_corrected_ones(filed):
    folder, study, key = filed
    analysis = analysis_of(study)
    corrected = correction_of(folder, analysis, "")
    assert (set(corrected.differing), corrected.changed_files) == ({"verdict", key}, ())
    criteria = stored_criteria(analysis.study.guidance, corrected.filed)
    verdict, first, *_ = correction.outcomes(corrected, criteria, analysis).rows
    assert (
        verdict[:3] == ("Conclusion", "", "Not assessable") and "\n0.1235 to " in first[1] and "0.1235" not in first[3]
    )
    now = analysis.results.rows()[key][0].text
    assert (key, "0.1235", now) in correction.differences(corrected, analysis).rows


def test_results_of_this_release_or_edited_ones_are_no_correction(filed):
    folder, study, _ = filed
    analysis, stored = analysis_of(study), (folder / "manifest.json").read_bytes()
    for change in ({"versions": {manifest.SOURCE: manifest.source_hash()}}, {"outputs": {"results.json": "0"}}):
        (folder / "manifest.json").write_text(json.dumps(json.loads(stored) | change))
        with pytest.raises(InputError, match="not reproduced"):
            correction_of(folder, analysis, "Asked for")


def test_another_study_is_no_correction(filed):
    folder, study, _ = filed
    with pytest.raises(InputError, match="not reproduced"):
        correction_of(folder, analysis_of(edit_study(study, id="Other"), heed_lock=False), "")


def test_mended_data_need_a_reason_and_are_named(filed):
    folder, study, _ = filed
    write_csv(folder / "visits.csv", read_csv(folder / "visits.csv")[::-1])
    analysis = analysis_of(study, heed_lock=False)
    with pytest.raises(InputError, match=r"visits\.csv: the original is not reproduced, and its data differ"):
        correction_of(folder, analysis, " ")
    assert "visits.csv: changed" in correction.cause(correction_of(folder, analysis, "A date was mistyped"))


def test_without_a_manifest_the_cause_is_said_to_be_unknown(filed):
    folder, study, _ = filed
    (folder / "manifest.json").unlink()
    assert "it is not known" in correction.cause(correction_of(folder / "results.json", analysis_of(study), ""))


@pytest.mark.slow
def test_reanalyze_prints_a_correction_without_any_other_change(filed, tmp_path):
    folder, study, key = filed
    done = run("reanalyze", study, "--original", folder, "--out", tmp_path / "out")
    assert done.returncode == 0, done.stderr
    page = squeezed("".join(pdf_pages(tmp_path / "out/addendum.pdf")))
    assert page.rindex("Appendix:documentation") < page.index(key)
    assert all(
        squeezed(text) in page
        for text in ("The conclusion changed, from “not assessable” to", "interval 0.1235 to", f"{key} 0.1235")
    )
    assert json.loads((tmp_path / "out/results.json").read_bytes())["filed"][key] == FILED_LOWER
