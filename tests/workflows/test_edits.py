"""A writer's changes in Word, taken back and applied to the report of other data."""

import re
import shutil

import docx
import pytest
from command import run
from composing import composed, content_of, word_report
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from revisions import SOFFICE, Revision, saved_by_libreoffice
from studies import Gel, contents, passing_gel, pdf_pages, squeezed, word_text

from beanalysis import InputError
from beanalysis.core.exhibits import Table, left
from beanalysis.core.prose import Run
from beanalysis.publishing.composing.outline import Heading, Paragraph, Placed
from beanalysis.workflows.edits import take_edits

SIZES = "The study had {} subjects on test and {} on reference. Of these, {} left. All were adults."
DOCUMENT = f"""
# Conclusion {{#s-conclusion series="14.1"}}

[Equivalence was shown.]{{.fixed}} The ratio was 0.95 (p < 0.0001).

# Subjects {{#s-subjects}}

{SIZES.format(40, 40, 7)}

Their ages are in [](#ages).

SHOW(ages)

- First point
- Another point
"""


def drafted(verdict="Equivalence was shown.", sizes=(40, 40, 7), ratio="0.95 (p < 0.0001)"):
    """The same document, as later data make it."""
    return [
        Heading([Run("Conclusion")], 1, "s-conclusion"),
        Paragraph([Run(verdict, fixed=True), Run(f" The ratio was {ratio}.")]),
        Heading([Run("Subjects")], 1, "s-subjects"),
        Paragraph([Run(SIZES.format(*sizes))]),
        Paragraph([Run("Their ages are in "), Run(link="ages"), Run(".")]),
        Placed("ages", "Table", "Ages"),
        *(Paragraph([Run(text)], ["-"], True) for text in ("First point", "Another point")),
    ]


def rendered(folder):
    ages = Table("Ages", (left("a", "Mean"),), [("31.5",)], notes=("In years.",))
    return word_report(folder, content_of(folder, shown={"ages": ages}), DOCUMENT)


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    return rendered(tmp_path_factory.mktemp("report"))


@pytest.fixture
def take(tmp_path):
    study = passing_gel().write(tmp_path)
    return lambda revision: take_edits(study, revision.save(tmp_path / "edited.docx"))


def rewritten(report, words, text):
    """As a writer does who selects the paragraph and types."""
    revision = Revision(report)
    revision.paragraph(words).text = text
    return revision


@pytest.mark.parametrize(
    ("typed", "later"),
    [
        (
            "We enrolled 40 subjects on test and 40 on reference. In all 7 withdrew. All were adults.",
            "We enrolled 41 subjects on test and 39 on reference. In all 8 withdrew. All were adults.",
        ),
        (
            "Of these, 7 left. The study had 40 subjects on test and 40 on reference.",
            "Of these, 8 left. The study had 41 subjects on test and 39 on reference.",
        ),
        ("Only 7 left. All were adults.", "Only 8 left. All were adults."),
        (
            "We had 44 subjects on test and 40 on reference. Of these, 9 left. All were adults.",
            "We had 41 subjects on test and 39 on reference. Of these, 8 left. All were adults.",
        ),
        (
            SIZES.format(40, 40, 7) + " It ran in 2026, at 3 clinics.",
            SIZES.format(41, 39, 8) + " It ran in 2026, at 3 clinics.",
        ),
    ],
    ids=["reworded", "reordered", "shortened", "numbers changed too", "numbers added"],
)
def test_the_sentences_survive_with_new_numbers(report, take, tmp_path, typed, later):
    take(rewritten(report, "The study had", typed))
    assert composed(tmp_path, drafted(sizes=(41, 39, 8)))[3] == later


@pytest.mark.parametrize("rest", [" and 40 on test", ""], ids=["changed places", "one deleted"])
def test_which_of_two_equal_numbers_is_meant_is_never_guessed(report, take, tmp_path, rest):
    take(rewritten(report, "The study had", f"The study had 40 subjects on reference{rest}. Of these, 7 left."))
    assert composed(tmp_path, drafted(sizes=(42, 42, 8)))[3].startswith("The study had 42 subjects on reference")
    with pytest.raises(InputError, match=r"(?s)no longer equal.*\{\{1: 41\}\} or \{\{2: 39\}\}"):
        composed(tmp_path, drafted(sizes=(41, 39, 8)))


@pytest.mark.parametrize(
    ("revise", "said"),
    [
        (lambda each: each.retype("7 left", "6 left", tracked=True), "a number was changed.*was: 7.*now: 6"),
        (lambda each: each.retype("p < 0.0001", "p = 0.03"), "a number was changed"),
        (lambda each: each.retype("Of these, 7 left", "Just 5 of the 80 people went away"), "lost some numbers"),
        (lambda each: each.retype("Of these, 7 left", "Of these, 9 died"), "lost some numbers"),
        (lambda each: each.retype("7 left", "none left"), "a number was changed.*was: 7.*now: none"),
        (lambda each: each.retype("was 0.95", "was –0.95"), "a number was changed"),
        (lambda each: each.retype("7 left", "7% left"), r"\(7\): a number now stands with another"),
        (lambda each: each.retype("Of these, 7 left", "These left after 7 weeks"), "another treatment or unit"),
        (lambda each: each.retype("was shown", "was shown for nobody"), "gives the verdict"),
        (lambda each: each.retype_cell("31.5", "30"), "Table 14.1.1 Ages: a cell.*31.5.*30"),
        (lambda each: each.retype("In years.", "In months."), "a table's note was changed"),
        (lambda each: each.retype("Subjects", "People"), "a heading was changed"),
        (lambda each: each.retype("was shown", "was proven"), "gives the verdict.*was proven"),
        (lambda each: each.retype("Equivalence was", "Hardly Equivalence was"), "gives the verdict"),
        (lambda each: each.delete("Equivalence was shown", tracked=True), "gives the verdict"),
        (lambda each: each.append("All were", " 顔"), "U\\+9854"),
        (lambda each: each.add_after("Another point", SIZES.format(40, 40, 7)).delete("The study had"), "was moved"),
    ],
)
def test_what_cannot_be_taken_is_told_and_changes_nothing(report, take, tmp_path, revise, said):
    told = take(revise(Revision(report)))
    assert re.search(f"(?s)^Not taken: .*{said}.*Nothing was saved", told), told
    assert not (tmp_path / "text").exists()


@pytest.mark.parametrize(
    ("typed", "later"),
    [
        ("There were 41 on reference and 39 on test.", None),
        ("Test had 39 subjects, and reference had 41.", None),
        ("There were 39 on reference and 41 on test.", "There were 38 on reference and 42 on test."),
        ("Test had 41 subjects, and reference had 39.", "Test had 42 subjects, and reference had 38."),
    ],
)
def test_a_number_stays_with_its_treatment(take, tmp_path, typed, later):
    report = word_report(tmp_path, content_of(tmp_path), f"# Subjects {{#s-subjects}}\n\n{SIZES.format(41, 39, 7)}")
    take(rewritten(report, "The study had", f"{typed} Of these, 7 left."))
    assert composed(tmp_path, drafted(sizes=(42, 38, 7)))[3] == (
        f"{later} Of these, 7 left." if later else SIZES.format(42, 38, 7)
    )


def test_a_writers_own_number_is_not_the_reports_because_it_is_equal(report, take, tmp_path):
    assert "typed, so they will not follow the data: 7" in take(
        Revision(report).retype("Of these, 7 left", "Screening took 7 days")
    )
    assert "Screening took 7 days." in composed(tmp_path, drafted(sizes=(41, 39, 8)))[3]
    assert "taken for the report's own, so they will follow the data: 7" in take(
        Revision(report).retype("Of these, 7 left", "In all 7 withdrew")
    )


def test_a_reference_to_another_document_is_no_link(report, take, tmp_path):
    typed = "See Section 2 of the protocol, SAP Section 1, Table 14.1.1 in the analysis plan, and {} of this report."
    take(Revision(report).add_after("Equivalence", typed.format("Section 2")))
    assert composed(tmp_path, drafted())[2] == typed.format("[](#s-subjects)")


def test_the_font_symbol_is_read_as_its_characters(report, take, tmp_path):
    revision = Revision(report).append("First point", " of age ")
    sign = OxmlElement("w:sym", {qn("w:font"): "Symbol", qn("w:char"): "F0B3"})
    revision.paragraph("First point").runs[-1]._r.append(sign)
    take(revision.append("First point", " 18"))
    assert "First point of age ≥ 18" in composed(tmp_path, drafted())


def test_a_confirmed_edit_takes_no_number_from_a_sentence_that_reads_otherwise(report, take, tmp_path):
    take(Revision(report).retype("Of these, 7 left", "Among them, 7 left"))
    parts = drafted()
    parts[3] = Paragraph([Run(SIZES.format(40, 40, 3).replace("left.", "left by Day 8, and 9 later."))])
    with pytest.raises(InputError) as stop:
        composed(tmp_path, parts)
    confirm(tmp_path, stop)
    with pytest.raises(InputError, match="the number may mean something else"):
        composed(tmp_path, parts)


def confirm(folder, stop):
    """As the message of the render that stopped says."""
    (file,) = (folder / "text/edits").iterdir()
    line = re.search("`(confirmed: .*?)`", str(stop.value))[1]
    file.write_text(file.read_text(encoding="utf-8").replace("section:", f"{line}\nsection:"), encoding="utf-8")


def test_paragraphs_are_added_split_and_deleted_and_text_stays_text(report, take, tmp_path):
    awkward = r"1. *a* _b_ [c](d) <e> {{verdict}} {{< env HOME >}} ~f~ ^g^ `h` \ &amp; <!-- i --> # | !"
    revision = rewritten(report, "The study had", "The study had 40 subjects on test and 40 on reference.")
    revision.add_after("The study had", "Of these, 7 left. All were adults.").delete("First point", tracked=True)
    take(revision.add_after("In years.", awkward).add_after("Equivalence", "See Table 14.1.1 and Section 2."))
    assert composed(tmp_path, drafted(sizes=(41, 39, 8), ratio="0.97 (p = 0.0300)")) == [
        "# Conclusion",
        "Equivalence was shown. The ratio was 0.97 (p = 0.0300).",
        "See [](#ages) and [](#s-subjects).",
        "# Subjects",
        "The study had 41 subjects on test and 39 on reference.",
        "Of these, 8 left. All were adults.",
        "Their ages are in [](#ages).",
        "<ages>",
        awkward,
        "Another point",
    ]


def test_emphasis_alone_is_an_edit(report, take, tmp_path):
    revision = Revision(report)
    revision.paragraph("First point").runs[0].italic = True
    take(revision)
    (file,) = (tmp_path / "text/edits").iterdir()
    assert file.read_text(encoding="utf-8").endswith("\n- *First point*\n")


def test_a_paragraph_that_reads_otherwise_stops_the_render_until_the_edit_is_confirmed(report, take, tmp_path):
    take(Revision(report).append("Equivalence was shown", " We are glad of 0.95."))
    (file,) = (tmp_path / "text/edits").iterdir()
    failed = drafted("Equivalence was not shown.", ratio="0.70 (p = 0.2000)")
    with pytest.raises(
        InputError, match=f"(?s)text/edits/{file.name}.*now: +Equivalence was not.*delete the file"
    ) as stop:
        composed(tmp_path, failed)
    confirm(tmp_path, stop)
    assert (
        composed(tmp_path, failed)[1]
        == "Equivalence was not shown. The ratio was 0.70 (p = 0.2000). We are glad of 0.95."
    )
    with pytest.raises(InputError, match="now reads otherwise"):
        composed(tmp_path, drafted("Equivalence needs review."))


def test_a_verdict_cannot_be_changed_in_an_edits_file_either(report, take, tmp_path):
    take(Revision(report).append("Equivalence was shown", " Good."))
    (file,) = (tmp_path / "text/edits").iterdir()
    file.write_text(
        file.read_text(encoding="utf-8").replace("\nEquivalence was shown.", "\nIt failed."), encoding="utf-8"
    )
    with pytest.raises(InputError, match="a sentence that must stand"):
        composed(tmp_path, drafted())


def test_an_edit_under_another_verdict_is_named_in_a_warning(report, take, tmp_path):
    take(Revision(report).append("All were", " They did well."))
    assert list(content_of(tmp_path).doubtful_edits()) == []
    (warning,) = content_of(tmp_path, {"verdict": "not met"}).doubtful_edits()
    assert "the verdict was 'met', and it is now 'not met'" in warning


def test_later_edits_lose_none_of_the_earlier_text(report, take, tmp_path):
    first = Revision(report).retype("All were adults", "All were grown").add_after("Their ages", "They were young.")
    take(first)
    saved = contents(tmp_path / "text")
    assert "saved already" in take(first) and contents(tmp_path / "text") == saved

    # Another copy of the same report has other words for one paragraph, and another addition at the same place.
    told = take(Revision(report).retype("All were adults", "None was a child").add_after("Their ages", "Few smoked."))
    assert "that one read: The study had 40 subjects on test" in told
    assert "kept as text/edits/earlier/" in told and set(saved.values()) < set(contents(tmp_path / "text").values())
    # And the report that has those edits is edited again.
    take(Revision(rendered(tmp_path)).retype("Of these", "Among them").retype("They were young", "Most were young"))
    lines = composed(tmp_path, drafted(sizes=(41, 39, 8)))
    assert lines[3] == "The study had 41 subjects on test and 39 on reference. Among them, 8 left. None was a child."
    assert sorted(lines[5:7]) == ["Few smoked.", "Most were young."]


def test_a_file_that_is_no_report_of_this_study_is_refused(report, tmp_path):
    study = passing_gel().write(tmp_path, id="T-2")
    docx.Document().save(str(tmp_path / "plain.docx"))
    for path, said in (
        (report, "another study"),
        (tmp_path / "plain.docx", "no record of the report"),
        (study, "not a whole Word file"),
        (tmp_path / "absent.docx", "no such file(?s:.*)Check the path"),
    ):
        with pytest.raises(InputError, match=said):
            take_edits(study, path)


def gel(test=(57, 59, 60, 61, 63)):
    return Gel().reductions("A", test).reductions("B", [58, 59, 60, 62, 64]).reductions("C", [18, 20, 21, 23])


@pytest.fixture(scope="module")
def revised(tmp_path_factory):
    """A whole report as its writer revised it. Its package is gone."""
    folder = tmp_path_factory.mktemp("revised")
    assert run("render", gel().write(folder / "study"), "--out", folder / "out", "--quick").returncode == 0
    revision = Revision(folder / "out/report.docx")
    revision.retype("The study randomized", "In all, we randomized", tracked=True)
    revision.retype("The mean number of days of treatment", "Mean exposure in days")
    revision.retype("population had 14 subjects (", "population had 41 subjects (")
    revision.delete("The endpoints are defined below", tracked=True).comment("Three populations", "Check the protocol.")
    revision.append("Bioequivalence was shown.", " The sponsor will file.")
    shutil.rmtree(folder / "out")
    return revision.save(folder / "revised.docx")


@pytest.mark.slow
def test_the_round_trip(revised, tmp_path):
    study = gel().write(tmp_path / "study")
    done = run("edits", study, revised)
    assert done.returncode == 0, done.stderr
    for said in (
        "Taken: 4 changes",
        "Not taken: 1 change",
        "was: 14\n",
        "now: 41\n",
        "Analysis populations, at “Three",
    ):
        assert said in done.stdout
    assert "Medical writer: Check the protocol." in done.stdout

    gel([57, 59, 60, 61, 63, 62]).write(tmp_path / "study")
    done = run("render", study, "--out", tmp_path / "out", "--quick")
    assert done.returncode == 0, done.stderr
    for text in ("".join(pdf_pages(tmp_path / "out/report.pdf")), word_text(tmp_path / "out/report.docx")):
        for said in (
            "In all, we randomized 15 subjects at 1 site: 6 to test, 5 to reference and 4 to placebo (Figure 14.1.1).",
            "Mean exposure in days was 84.0 on test",
            "The safety population had 15 subjects (",
            "on Dapsone. The sponsor will file.",
        ):
            assert squeezed(said) in squeezed(text)
        assert "The endpoints are defined below" not in text and "Check the protocol" not in text

    gel([20, 25, 30, 35, 40]).write(tmp_path / "study")
    done = run("render", study, "--out", tmp_path / "failed", "--quick")
    assert (done.returncode, (tmp_path / "failed").exists()) == (2, False)
    assert re.search(r"(?s)text/edits/1-conclusion-\w+.md.*was not shown.*confirmed: \w+.*delete the file", done.stderr)


@pytest.mark.slow
@pytest.mark.skipif(not SOFFICE, reason="LibreOffice is not installed")
def test_a_file_that_libreoffice_has_saved_again_gives_the_same_edits(revised, tmp_path):
    direct, again = gel().write(tmp_path / "direct"), gel().write(tmp_path / "again")
    assert take_edits(again, saved_by_libreoffice(revised, tmp_path)) == take_edits(direct, revised)
    assert contents(again.parent / "text") == contents(direct.parent / "text") != {}
