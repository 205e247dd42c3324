"""The manual is complete, and its walk-throughs and the workflow that `init` writes run as they stand."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from typing import get_args

import nbformat
import pytest
import yaml
from command import run
from filings import assert_rendered_filing, one
from nbclient import NotebookClient
from pydantic import BaseModel
from studies import EXAMPLES, ROOT, assert_agree, passing_gel, pdf_pages, squeezed, write_csv

from beanalysis.core.filing import Filing
from beanalysis.kinds.known import KINDS

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md")), ROOT / "docs/own-table.ipynb"]


def shell(script, folder):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    done = subprocess.run(
        ["bash", "-ec", script], cwd=folder, env=os.environ | {"PATH": path}, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.mark.slow
@pytest.mark.parametrize(
    ("role", "said"), [("statistician", "addendum.pdf"), ("writer", "Sentences:"), ("qa", "load.sas: edited")]
)
def test_walk_through(tmp_path, role, said):
    shutil.copytree(EXAMPLES, tmp_path / "data")
    blocks = re.findall(r"```sh\n(.*?)```", (ROOT / f"docs/for-{role}.md").read_text(), re.DOTALL)
    assert said in shell("".join(blocks), tmp_path)


@pytest.mark.thorough
@pytest.mark.slow
def test_the_walk_through_of_planning(tmp_path):
    shutil.copytree(EXAMPLES, tmp_path / "data")
    page = (ROOT / "docs/planning.md").read_text(encoding="utf-8")
    said = shell("".join(re.findall(r"```sh\n(.*?)```", page, re.DOTALL)), tmp_path)
    assert squeezed(re.search(r"(?s)```text\n(.*?)```", page)[1]) in squeezed(said)
    report = squeezed("".join(pdf_pages(tmp_path / "my-package/report.pdf", first=16)))
    assert squeezed("The protocol's first amendment asked for a test by site.") in report


@pytest.mark.thorough
@pytest.mark.slow
def test_the_walk_through_from_two_databases(tmp_path):
    shutil.copytree(ROOT / "docs/examples", tmp_path / "docs/examples")
    page = (ROOT / "docs/from-a-database.md").read_text()
    said = shell("".join(re.findall(r"```sh\n(.*?)```", page, re.DOTALL)), tmp_path)
    assert "ex.xpt rows 2-4 (EXSEQ 1-3)" in said and "0 errors, 2 warnings" in said
    for package, database in (("gel-package", "acne-sdtm"), ("edc-package", "acne-edc")):
        wanted = json.loads((ROOT / "docs/examples" / database / "expected.json").read_text())
        assert_agree(json.loads((tmp_path / package / "results.json").read_text())["values"], wanted)
        text = squeezed("".join(pdf_pages(tmp_path / package / "report.pdf", first=14)))
        assert squeezed("Values derived from the database") in text and squeezed("Screen failures") in text


@pytest.mark.slow
def test_the_walk_through_of_a_filing(tmp_path):
    shutil.copytree(ROOT / "docs/examples", tmp_path / "docs/examples")
    (tmp_path / "docs/examples/acne-sdtm/text/adrg").mkdir(parents=True)
    written = "Visit 2 was baseline for {{n.randomized}} subjects, as `{{< env HOME >}}` says."
    (tmp_path / "docs/examples/acne-sdtm/text/adrg/checks.instead.md").write_text(written)
    page = (ROOT / "docs/filing.md").read_text(encoding="utf-8")
    said = shell("".join(re.findall(r"```sh\n(.*?)```", page, re.DOTALL)), tmp_path)
    package = tmp_path / "my-package"
    assert "Numbers that differ from the report's: 0" in said
    assert_rendered_filing(package)

    guide = squeezed("".join(pdf_pages(one(package, "adrg.pdf"))))
    assert squeezed("Visit 2 was baseline for 138 subjects, as {{< env HOME >}} says.") in guide
    assert squeezed("Pinnacle 21 was not run") in guide and "incomplete" not in guide
    assert guide.count("DRAFT") == len(pdf_pages(one(package, "adrg.pdf")))
    manifest = json.loads((package / "manifest.json").read_text())
    (define,) = [checks for file, checks in manifest["checks"].items() if file.endswith("define.xml")]
    assert define["valid against arm1-0-0.xsd"] == "passed" and "text/adrg/checks.instead.md" in manifest["inputs"]
    assert manifest["checks"]["filing"]["rejection criterion 1736"] == "failed"  # the example has no define.xml


@pytest.mark.thorough
@pytest.mark.slow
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


@pytest.mark.slow
def test_the_notebook_adds_a_table_to_a_report(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    notebook = nbformat.read(ROOT / "docs/own-table.ipynb", as_version=4)
    NotebookClient(notebook, resources={"metadata": {"path": ROOT / "docs"}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", ())]
    html = "".join(output.get("data", {}).get("text/html", "") for output in outputs)
    assert "Equivalence of test and reference" in html and "65 or over" in html and html.count("<img") == 1
    assert not any("image/png" in output.get("data", {}) for output in outputs)
    (report,) = tmp_path.glob("*/study/package/report.pdf")
    assert squeezed("Table 14.4.1 gives the cure rate by age") in squeezed("".join(pdf_pages(report)))


@pytest.mark.slow
def test_a_new_kind_is_one_folder_one_entry_and_its_words(tmp_path, monkeypatch):
    for name in ("beanalysis", "reports"):
        shutil.copytree(ROOT / name, tmp_path / name)
    shutil.copy(ROOT / "_quarto.yml", tmp_path)
    page = (ROOT / "docs/new-kind.md").read_text(encoding="utf-8")
    for name, _, content in re.findall(r"(?ms)^`(\S+)`\n\n(`{3,4})\w+\n(.*?)^\2$", page):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(content, encoding="utf-8")
    known = tmp_path / "beanalysis/kinds/known.py"
    listed = known.read_text().replace("dissolution.KIND", "dissolution.KIND, patchsize.KIND")
    known.write_text(f"from beanalysis.kinds import patchsize\n{listed}")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    assert "OUT OF the PP population" in shell(re.search(r"(?s)```sh\n(.*?)```", page)[1], tmp_path)
    text = squeezed("".join(pdf_pages(tmp_path / "toy/package/report.pdf")))
    for wanted in (
        "Equivalence of the areas was shown: the study met every primary criterion.",
        "The mean area was 10.1 square cm with test and 10.0 with reference.",
        "Mean (SD) 10.1 (0.3) 10.0 (0.3)",
        "Fieller EC. Some problems in interval estimation.",
    ):
        assert squeezed(wanted) in text


def keys_of(annotation):
    """Every key of a model, and of the models within it."""
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        for name, field in annotation.model_fields.items():
            yield from (name, *keys_of(field.annotation))
    for argument in get_args(annotation):
        yield from keys_of(argument)


@pytest.mark.parametrize("kind", KINDS.values(), ids=KINDS)
def test_every_key_of_a_guidance_file_and_of_a_plan_is_named(kind):
    for model, page in ((kind.rules, "guidance-file.md"), (kind.plan, "study-file.md")):
        in_backticks = " ".join(re.findall(r"`[^`\n]+`", (ROOT / "docs" / page).read_text(encoding="utf-8")))
        assert set(keys_of(model)) - set(re.findall(r"\w+", in_backticks)) == set(), page


def test_every_setting_of_a_filing_and_every_section_of_its_guide_is_named():
    page = (ROOT / "docs/filing.md").read_text(encoding="utf-8")
    sections = re.findall(r"\{#s-([\w-]+)", (ROOT / "reports/adrg.qmd").read_text(encoding="utf-8"))
    assert [key for key in (*keys_of(Filing), *sections) if f"`{key}`" not in page] == []
    assert Filing.model_validate(yaml.load(re.search(r"(?s)```yaml\n(.*?)```", page)[1], yaml.BaseLoader)["filing"])


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_every_link_leads_to_a_file(page):
    prose = re.sub(r"`!\[.*?`", "", page.read_text(encoding="utf-8"))  # not an example of a picture
    targets = re.findall(r"\]\((?!http|#)([^)#\s]+)", prose)
    assert [target for target in targets if not (page.parent / target).exists()] == []
