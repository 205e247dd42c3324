import docx
import pytest
from command import run
from docx.shared import Pt
from running import analysis_of
from studies import passing_gel, pdf_pages, squeezed, word_text

from beanalysis import InputError
from beanalysis.kinds.pipeline import submit
from beanalysis.workflows.documents import report_content

TEXT = """\
<!-- a note to self -->
PP had **{{n.pp.test}} subjects** on *test*; see [](#equivalence), [the design](#s-design) and [](#discussion-table-1).
Literally: `{python} 6*7`, `{{< env HOME >}}`, a--b, <b>x</b>, #1 @site $5 \\#read("x").

# A heading of my own

1. First
   - within
2. Second

Table: Composition

| Part | Share |
|---|---|
| Dapsone | {{strength}} |
"""


def with_text(folder, text, name="discussion", **settings):
    study = passing_gel().write(folder, **settings)
    (folder / "text").mkdir()
    (folder / f"text/{name}.md").write_text(text, encoding="utf-8")
    return study


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("One.\n\nIt was {{n.pp.tset}}.", "row 3, 'n.pp.tset'\n  remedy: Did you mean 'n.pp.test'?"),
        ("See [](#equivalance).", "no table or figure has this key"),
        ("See {{equivalence}}.", "write [](#equivalence)"),
        ("{{< include /etc/hostname >}}", "no result has this key"),
        ("Of {{n.pp subjects", "not closed"),
        ("```{python}\nopen('x', 'w')\n```", "runs no code"),
        ("![](secret.png)", "no such file"),
        ("&#x9854;", "U+9854"),
        ("| a |\n|---|\n| b |", "no title"),
        ("Table: T\n\n| a |\n|---|\n| b | c |", "more cells"),
    ],
)
def test_faults_in_a_text(tmp_path, text, said):
    with pytest.raises(InputError) as caught:
        analysis = analysis_of(with_text(tmp_path, text))
        report_content(analysis, submit(analysis), {})
    assert "text/discussion.md" in str(caught.value) and said in str(caught.value)


def test_a_misnamed_text_is_not_lost(tmp_path):
    assert "Did you mean 'discussion'?" in run("check", with_text(tmp_path, "Words.", "discusion")).stderr


@pytest.mark.slow
def test_text_template_and_own_document_in_one_quick_render(tmp_path):
    study = with_text(tmp_path, TEXT, word_template="house.docx", documents="ours")
    house = docx.Document()
    house.styles["Heading 1"].font.size = Pt(21)
    house.sections[0].header.paragraphs[0].text = "Example CRO letterhead"
    house.settings.odd_and_even_pages_header_footer = True
    house.sections[0].page_width = Pt(595)
    house.save(tmp_path / "house.docx")
    assert run("documents", tmp_path / "ours").returncode == 0
    with (tmp_path / "ours/dapsone.qmd").open("a") as document:
        document.write('\n# Ours\n\nWe had `{python} r["n.pp.reference"]` on reference.\n')
    done = run("render", study, "--out", tmp_path / "out", "--quick")
    assert done.returncode == 0, done.stderr
    pages, word = pdf_pages(tmp_path / "out/report.pdf"), docx.Document(str(tmp_path / "out/report.docx"))
    for text in ("".join(pages), word_text(tmp_path / "out/report.docx")):
        for wanted in (
            "PP had 5 subjects on test; see Table 14.2.1, the design and Section 8.1.",
            'Literally: {python} 6*7, {{< env HOME >}}, a--b, <b>x</b>, #1 @site $5 #read("x").',
            "A heading of my own",
            "Composition Part Share Dapsone 5%",
            "We had 5 on reference.",
        ):
            assert squeezed(wanted) in squeezed(text)
        assert "note to self" not in text
    assert word.styles["Heading 1"].font.size == Pt(21)
    assert "Example CRO letterhead" in word.sections[0].header.paragraphs[0].text
    assert "ABRIDGED" in word.sections[0].even_page_header.paragraphs[-1].text
    assert {min(section.page_width, section.page_height) for section in word.sections} == {Pt(595)}
    assert all("ABRIDGED" in page for page in pages) and not (tmp_path / "out/datasets").exists()


def test_a_writers_slip_stops_the_render_and_not_the_analysis(tmp_path):
    study = with_text(tmp_path, TEXT.replace("Table: Composition", ""))
    assert (run("analyze", study).returncode, run("render", study, "--out", tmp_path / "out").returncode) == (0, 2)


def test_a_writers_slip_does_not_stop_the_lock(tmp_path):
    assert run("lock", with_text(tmp_path, TEXT.replace("Table: Composition", ""))).returncode == 0
