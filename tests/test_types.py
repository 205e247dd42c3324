"""A misspelt setting or field must fail mypy."""

import shutil
import subprocess
import sys

import pytest
from studies import ROOT

# The folder, what is there, and the slip.
SLIPS = [
    ("kinds/clinical", "plan.superiority_test", "plan.superiority_tset"),
    ("kinds/clinical", "rules.lack_of_effect_days", "rules.lack_of_efect_days"),
    ("kinds/clinical", 'plan.model_arms == "all"', 'plan.model_arms == "al"'),
    ("kinds/clinical", "data.adskin", "data.adskn"),
    ("kinds/irritation", "plan.missed_readings", "plan.missed_reading"),
    ("kinds/adhesion", "plan.margin", "plan.margn"),
    ("kinds/pk", "plan.terminal_from", "plan.terminal_form"),
    ("kinds/dissolution", "plan.f2_stop", "plan.f2_stopp"),
    ("workflows", "spec.test_product", "spec.tets_product"),
]


@pytest.mark.slow
def test_each_planted_slip_is_found(tmp_path):
    shutil.copytree(ROOT / "beanalysis", tmp_path / "beanalysis", ignore=shutil.ignore_patterns("__pycache__"))
    shutil.copy(ROOT / "pyproject.toml", tmp_path)
    places = []
    for folder, right, wrong in SLIPS:
        path = next(path for path in sorted((tmp_path / "beanalysis" / folder).rglob("*.py")) if code_line(path, right))
        places.append(f"{path.relative_to(tmp_path)}:{code_line(path, right)}: error")
        path.write_text(path.read_text(encoding="utf-8").replace(right, wrong), encoding="utf-8")
    said = subprocess.run([sys.executable, "-m", "mypy"], cwd=tmp_path, capture_output=True, text=True).stdout
    assert [place for place in places if place not in said] == []


def code_line(path, text):
    lines = enumerate(path.read_text(encoding="utf-8").splitlines(), 1)
    return next((number for number, line in lines if text in line and "`" not in line and f'"{text}' not in line), None)
