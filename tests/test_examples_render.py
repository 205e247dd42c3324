import pytest
from studies import EXAMPLES, pdf_pages, run


@pytest.mark.slow
@pytest.mark.parametrize("name", sorted(path.parent.name for path in EXAMPLES.glob("*/study.yml")))
def test_every_example_renders_with_a_one_page_conclusion(tmp_path, name):
    done = run("demo", name, "--out", tmp_path / "out")
    assert done.returncode == 0, done.stderr
    pages = pdf_pages(tmp_path / "out/report.pdf", first=3)
    assert "1 Conclusion" in pages[1] and "Contents" in pages[2]
