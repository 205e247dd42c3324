import hashlib
import json
import shutil

import pyreadstat
import pytest
from command import run
from studies import decision, passing_gel, pdf_pages, word_text

from beanalysis.workflows import compare


@pytest.fixture(scope="module")
def filed(tmp_path_factory):
    """Subject 002 is out of PP by a signed decision."""
    folder = tmp_path_factory.mktemp("filed")
    study = passing_gel().write(folder, {"decisions": [decision("pp", "exclude", "002")]})
    assert run("render", study, "--out", folder / "out").returncode == 0
    return study, folder / "out"


@pytest.mark.slow
def test_an_exclusion_reaches_every_output(filed):
    values = json.loads((filed[1] / "results.json").read_text())["values"]
    assert (values["n.pp.test"], values["n.safety.test"], values["excluded.pp"]) == (4, 5, ["002"])
    summary = pyreadstat.read_xport(filed[1] / "datasets/summary.xpt")[0].set_index("SUBJID")
    assert (len(summary), *summary.loc["002", ["pp", "pp_rs", "safety"]]) == (14, "N", "SD", "Y")
    assert "PP 4/5" in pdf_pages(filed[1] / "report.pdf", 2)[1]
    assert "002\nTest\nExcluded by a signed decision" in word_text(filed[1] / "report.docx")


@pytest.mark.slow
def test_verify_names_edits_numbers_and_causes(filed, tmp_path):
    package = shutil.copytree(filed[1], tmp_path / "package")
    (package / "datasets/load.sas").write_text("edited")
    (package / "notes.txt").touch()
    manifest = json.loads((package / "manifest.json").read_text())
    manifest["versions"]["pandas"] = "0.1"
    (package / "manifest.json").write_text(json.dumps(manifest))
    gel = passing_gel()
    gel.visits[1]["numinf"] += 1
    done = run("verify", gel.write(tmp_path / "study", {"decisions": [decision("pp", "exclude", "002")]}), package)
    wanted = [
        "load.sas: edited",
        "notes.txt: added",
        "inflammatory.lower: ",
        "report.pdf: differs",
        "input visits.csv: changed",
    ]
    places = [done.stdout.find(part) for part in [*wanted, "version pandas: 0.1 -> "]]
    assert (done.returncode, -1 in places, places) == (1, False, sorted(places))


@pytest.mark.slow
def test_numbers_alone_need_no_quarto(filed, tmp_path):
    assert run("verify", filed[0], filed[1] / "results.json", BEANALYSIS_QUARTO="absent").returncode == 0
    done = run("verify", passing_gel().write(tmp_path), filed[1] / "results.json")
    assert (done.returncode, "excluded.pp: removed 002" in done.stdout) == (1, True)


@pytest.mark.slow
def test_a_reanalysis_must_first_reproduce_and_then_change_something(filed, tmp_path):
    words = "--out", tmp_path / "out", "--original", filed[1]
    other = run("reanalyze", passing_gel().write(tmp_path / "study"), *words, "--plan", "covariates=[]")
    assert (other.returncode, "not reproduced" in other.stderr) == (2, True)
    assert "would change nothing" in run("reanalyze", filed[0], *words, "--plan", "covariates=[site]").stderr
    assert "Did you mean 'ranks'?" in run("reanalyze", filed[0], *words, "--plan", "rank=always").stderr
    assert not (tmp_path / "out").exists()


def test_tolerance_is_relative_so_small_p_values_count():
    assert compare.numbers({"p": 1e-20, "a": 1.0, "z": 0.0}, {"p": 2e-20, "a": 1 + 1e-12, "z": 1e-16}, 1e-9) == [
        "p: 1e-20 -> 2e-20"
    ]


@pytest.fixture
def earlier(filed, tmp_path):
    """The package as a release would have made it that had only the headline results."""
    package = shutil.copytree(filed[1], tmp_path / "earlier")
    results, listed = (json.loads((package / name).read_text()) for name in ("results.json", "manifest.json"))
    headline = compare.headline_keys("clinical")
    results["values"] = {key: value for key, value in results["values"].items() if headline.fullmatch(key)}
    (package / "results.json").write_text(json.dumps(results))
    listed["outputs"]["results.json"] = hashlib.sha256((package / "results.json").read_bytes()).hexdigest()
    listed["versions"]["beanalysis source"] = "0123456789"
    (package / "manifest.json").write_text(json.dumps(listed))
    return package


@pytest.mark.slow
def test_results_that_lack_only_newer_keys_are_accepted_but_not_those_that_lack_a_headline(filed, earlier):
    done = run("verify", filed[0], earlier / "results.json")
    assert (done.returncode, "newer results, which were not compared" in done.stderr) == (0, True)
    results = json.loads((earlier / "results.json").read_text())
    del results["values"]["inflammatory.lower"]
    (earlier / "results.json").write_text(json.dumps(results))
    done = run("verify", filed[0], earlier / "results.json")
    assert (done.returncode, "inflammatory.lower: (absent) -> " in done.stdout) == (1, True)


@pytest.mark.slow
def test_any_printed_statistic_is_verified(filed, tmp_path):
    results = json.loads((filed[1] / "results.json").read_text())
    results["values"]["demographics.pp.AGE.test.mean"] = 21
    (tmp_path / "results.json").write_text(json.dumps(results))
    done = run("verify", filed[0], tmp_path / "results.json")
    assert (done.returncode, "demographics.pp.AGE.test.mean: 21 -> 20.0" in done.stdout) == (1, True)


@pytest.mark.slow
def test_an_earlier_releases_package_agrees_in_its_numbers_and_can_be_reanalyzed(filed, earlier, tmp_path):
    done = run("verify", filed[0], earlier)
    assert (done.returncode, "The numbers agree, and the software differs" in done.stdout) == (1, True)
    assert "Numbers (" not in done.stdout
    assert len(run("diff", earlier, filed[1]).stdout.splitlines()) < 10
    done = run("reanalyze", filed[0], "--out", tmp_path / "out", "--original", earlier, "--plan", "covariates=[]")
    assert done.returncode == 0, done.stderr
