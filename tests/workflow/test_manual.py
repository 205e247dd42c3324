"""The commands of the manual's walk-throughs, and of the workflow that `init` writes, run as they stand."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import yaml
from studies import EXAMPLES, ROOT, passing_gel, run, write_csv

pytestmark = pytest.mark.slow


def shell(script, folder):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    done = subprocess.run(
        ["bash", "-ec", script], cwd=folder, env=os.environ | {"PATH": path}, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.mark.parametrize(
    ("role", "said"), [("statistician", "addendum.pdf"), ("writer", "Sentences:"), ("qa", "load.sas: edited")]
)
def test_walk_through(tmp_path, role, said):
    shutil.copytree(EXAMPLES, tmp_path / "data")
    blocks = re.findall(r"```sh\n(.*?)```", (ROOT / f"docs/for-{role}.md").read_text(), re.DOTALL)
    assert said in shell("".join(blocks), tmp_path)


def test_the_workflow_for_a_studys_repository(tmp_path):
    folder = tmp_path / "new"
    assert run("init", "dapsone", folder, "--workflow").returncode == 0
    write_csv(folder / "subjects.csv", passing_gel().subjects)
    write_csv(folder / "visits.csv", passing_gel().visits)
    (folder / "results.json").write_text(run("analyze", folder / "study.yml", "--json").stdout)
    steps = yaml.safe_load((folder / ".github/workflows/report.yml").read_text())["jobs"]["report"]["steps"]
    script = "".join(step["run"] for step in steps if "beanalysis verify" in step.get("run", ""))
    assert shell(script, folder).count("Verified") == 2
    assert (folder / steps[-1]["with"]["path"] / "report.pdf").exists()
    assert {*(folder / "constraints.txt").read_text().splitlines()[1:]} <= {
        *(ROOT / "requirements.txt").read_text().lower().split()
    }
