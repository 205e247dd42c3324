import json
import shutil

import pyreadstat
import pytest
from studies import decision, passing_gel, pdf_pages, run, word_text

from beanalysis.outputs import compare


@pytest.fixture(scope="module")
def filed(tmp_path_factory):
    """Subject 002 is out of PP by a signed decision."""
    folder = tmp_path_factory.mktemp("filed")
    study = passing_gel().write(folder, {"decisions": [decision("pp", "exclude", "002")]})
    assert run("render", study, "--out", folder / "out").returncode == 0
    return study, folder / "out"


def test_an_exclusion_reaches_every_output(filed):
    values = json.loads((filed[1] / "results.json").read_text())["values"]
    assert (values["n.pp.test"], values["n.safety.test"], values["excluded.pp"]) == (4, 5, ["002"])
    summary = pyreadstat.read_xport(filed[1] / "datasets/summary.xpt")[0].set_index("SUBJID")
    assert (len(summary), *summary.loc["002", ["pp", "pp_rs", "safety"]]) == (14, "N", "SD", "Y")
    assert "PP 4/5" in pdf_pages(filed[1] / "report.pdf", 2)[1]
    assert "002\nTest\nExcluded by a signed decision" in word_text(filed[1] / "report.docx")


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


def test_numbers_alone_need_no_quarto(filed, tmp_path):
    assert run("verify", filed[0], filed[1] / "results.json", BEANALYSIS_QUARTO="absent").returncode == 0
    done = run("verify", passing_gel().write(tmp_path), filed[1] / "results.json")
    assert (done.returncode, "excluded.pp: removed 002" in done.stdout) == (1, True)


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
