import os
import shutil
from pathlib import Path

import pytest
from command import run
from studies import EXAMPLES, pdf_pages

from beanalysis.reading.results import read_results
from beanalysis.workflows import compare


@pytest.mark.slow
@pytest.mark.parametrize("name", sorted(path.parent.name for path in EXAMPLES.glob("*/study.yml")))
def test_every_example_gives_its_committed_results_and_the_same_bytes_twice(tmp_path, name):
    study = EXAMPLES / name / "study.yml"
    done = run("demo", name, "--out", tmp_path / "out")
    assert done.returncode == 0, done.stderr
    pages = pdf_pages(tmp_path / "out/report.pdf", first=3)
    assert "1 Conclusion" in pages[1] and "Contents" in pages[2]
    assert not compare.numbers(
        *(read_results(folder, name).values for folder in (study.parent, tmp_path / "out")), compare.TOLERANCE
    )
    again = run("verify", study, tmp_path / "out", TZ="Asia/Tokyo")
    assert again.returncode == 0, again.stdout + again.stderr
    if kept := os.environ.get("KEEP_REPORTS"):
        Path(kept).mkdir(parents=True, exist_ok=True)
        shutil.copy(tmp_path / "out/report.pdf", Path(kept) / f"{name}.pdf")
