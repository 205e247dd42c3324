"""A sponsor's guidance file that gives only its rules: no item numbers, checklist, scales or table names."""

import re

import pytest
import yaml
from command import run
from studies import ROOT, copy_example, edit_study, pdf_pages

EXAMPLES = ["ketoconazole-unequal", *(f"lidocaine-{kind}" for kind in ("irritation", "pk", "adhesion", "dissolution"))]
OPTIONAL = ("items", "item", "checklist", "scales", "tables")


def bare(entry):
    if isinstance(entry, dict):
        return {key: bare(value) for key, value in entry.items() if key not in OPTIONAL}
    return [bare(each) for each in entry] if isinstance(entry, list) else entry


@pytest.mark.slow
@pytest.mark.thorough
@pytest.mark.parametrize("name", EXAMPLES)
def test_a_bare_guidance_file_renders_and_no_item_is_made_up(tmp_path, name):
    study = copy_example(name, tmp_path / "study")
    bundled = ROOT / f"beanalysis/guidances/{name.partition('-')[0]}.yml"
    guidance = bare(yaml.load(bundled.read_text(encoding="utf-8"), yaml.BaseLoader))
    study.with_name("ours.yml").write_text(yaml.safe_dump(guidance), encoding="utf-8")
    done = run("render", edit_study(study, guidance="ours.yml"), "--out", tmp_path / "out", "--quick")
    assert done.returncode == 0, done.stderr
    text = " ".join(" ".join(pdf_pages(tmp_path / "out/report.pdf")).split())
    assert re.findall(r".{30}\bitems? (?:\d|\)).{20}", text) == []
