import json
import subprocess
import sys

import openpyxl
import pytest
from command import run
from running import refusal
from studies import EXAMPLES, passing_gel, write_csv

from beanalysis import analyze
from beanalysis.guidances import bundled
from beanalysis.workflows.guidance import read_guidance
from beanalysis.workflows.settings import settings
from beanalysis.workflows.starter import start_study


def test_a_failed_study_exits_0_and_says_why():
    done = run("analyze", EXAMPLES / "ketoconazole-unequal/study.yml")
    assert done.returncode == 0
    assert "Verdict for study KET-302: not met" in done.stdout and "below the lower limit" in done.stdout


def test_json_is_alone_on_standard_output(tmp_path):
    gel = passing_gel()
    gel.subjects[0]["RACE"] = 9
    done = run("analyze", gel.write(tmp_path), "--json")
    assert (json.loads(done.stdout)["format"], "a code has no label" in done.stderr) == (1, True)


def test_check_counts_a_cause_once_and_its_workbook_has_every_row(tmp_path):
    gel = passing_gel()
    for visit in gel.visits:
        visit["iga"] = 8
    done = run("check", gel.write(tmp_path), "--out", tmp_path / "problems.xlsx")
    assert (done.returncode, done.stderr.count("'8'"), "Traceback" in done.stderr) == (2, 8, False)
    assert "(28 times)" in done.stderr and "and 20 more" in done.stderr
    rows = openpyxl.load_workbook(tmp_path / "problems.xlsx")["Problems"].iter_rows(values_only=True)
    assert sum("8" in row[5:6] for row in rows) == 28


def test_help_does_not_import_pandas():
    done = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "beanalysis", "--help"], capture_output=True, text=True
    )
    assert "render" in done.stdout and "typer" in done.stderr and "pandas" not in done.stderr


@pytest.mark.parametrize(
    ("name", "kind"), [(n, k) for n, path in bundled().items() for k in read_guidance(path)[0].studies]
)
def test_a_new_study_has_every_choice_at_its_default_and_lacks_only_data(tmp_path, name, kind):
    start_study(name, kind, tmp_path / "new")
    study = tmp_path / "new/study.yml"
    assert {line.split(": ", 2)[2] for line in refusal(study).splitlines() if line.startswith("error")} == {
        "the table has no rows"
    }
    before, text = settings(study).plan, study.read_text()
    for choice in type(before).model_fields:
        assert f"  # {choice}: " in text
        text = text.replace(f"  # {choice}: ", f"  {choice}: ")
    study.write_text(text)
    assert settings(study).plan.model_dump() == before.model_dump()


def test_a_new_study_runs_once_it_has_data(tmp_path):
    assert run("init", "dapsone", tmp_path / "new").returncode == 0
    gel = passing_gel()
    write_csv(tmp_path / "new/subjects.csv", gel.subjects)
    write_csv(tmp_path / "new/visits.csv", gel.visits)
    assert analyze(tmp_path / "new/study.yml")["verdict"] == "met"
