"""Numbers, links, lists of terms and the writer's texts. The expected text is written out from the manual's rules."""

import io
import re
import zipfile

import docx
import pytest
from composing import composed, content_of, paragraphs_of, word_report, write_texts
from PIL import Image

from beanalysis import InputError
from beanalysis.core.exhibits import Table, left
from beanalysis.core.prose import Run
from beanalysis.publishing.composing.outline import Heading, Paragraph, Placed
from beanalysis.publishing.composing.words import times_said, words_in, words_of
from beanalysis.reading.prose import read_texts


def table(title, **more):
    return Table(title, (left("a", "Mean (SD)"),), [("1",)], **more)


SHOWN = {
    "criteria": table("Criteria"),
    "scale": table("A scale", number="Table 1"),
    "first": table("First"),
    "none": Table("Deaths", empty="Nobody died."),
    "second": table("Second"),
    "hidden": table("Hidden"),
    "safety": table("Safety"),
}
DOCUMENT = """
# Conclusion {#s-conclusion series="none"}

It [was|will be]{} tested in the PP population (Fieller 1954), in study PK-101.

SHOW(criteria)

SHOW(scale)

::: contents
:::

# Abbreviations {#s-abbreviations .unnumbered}

::: abbreviations
:::

# Results {#s-results series="14.2"}

See [](#criteria), [](#scale), [](#second), [](#none) and [](#hidden). Some left ([](#none)) [, sadly]{when="dry_run"}.

SHOW(first)

SHOW(none)

SHOW(second)

::: {when="dry_run"}
SHOW(hidden)
:::

# Safety {#s-safety series="14.3"}

SHOW(safety)

::: references
:::
"""


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    folder = tmp_path_factory.mktemp("composed")
    picture = io.BytesIO()
    Image.new("RGB", (40, 30), "navy").save(picture, "JPEG")
    (folder / "logo.jpg").write_bytes(picture.getvalue())
    text = "C~max~ in m^2^ was {{id}}.^[A *note*.] So too.[^n]\n\n![Our plan](logo.jpg)\n\n[^n]: See [](#first).\n"
    write_texts(folder, safety_after=text)
    return word_report(folder, content_of(folder, {"dry_run": False}, SHOWN), DOCUMENT)


def part_of(report, name):
    with zipfile.ZipFile(report) as parts:
        return parts.read(f"word/{name}.xml").decode()


def test_numbers_rise_without_a_gap_and_an_empty_table_is_a_sentence(report):
    lines = paragraphs_of(report)
    captions = [each.text for each in docx.Document(str(report)).paragraphs if each.style.name == "Table Caption"]
    assert captions == [
        "Criteria",
        "Table 1. A scale",
        "Table 14.2.1. First",
        "Table 14.2.2. Second",
        "Table 14.3.1. Safety",
    ]
    assert "See Section 1, Table 1, Table 14.2.2, Section 2 and Section 2. Some left." in lines
    assert lines.index("Nobody died.") == lines.index("Table 14.2.1. First") - 1


def test_captions_and_references_are_fields(report):
    body = part_of(report, "document")
    counted = re.findall(r" SEQ Table \\\* ARABIC(.*?) <", body)
    assert counted == [" \\r 1", " \\r 1", "", " \\r 1"]
    referred = set(re.findall(r" (?:PAGE)?REF (\w+)", body))
    assert len(referred) > 6 and referred <= set(re.findall(r'w:bookmarkStart w:id="\d+" w:name="(\w+)"', body))


def test_only_the_terms_that_are_used_are_listed(report):
    lines = paragraphs_of(report)
    assert [line for line in lines if "\t" in line] == [
        "Cmax\tmaximum concentration",
        "PP\tper-protocol",
        "SD\tstandard deviation",
    ]
    assert [line.split(".")[0] for line in lines if "Journal of" in line] == ["Fieller EC"]


def test_a_writer_has_subscripts_superscripts_footnotes_and_pictures(report):
    (paragraph,) = [
        each for each in docx.Document(str(report)).paragraphs if each.text.startswith("Cmax in m2 was T-1.")
    ]
    assert [run.text for run in paragraph.runs if run.font.subscript] == ["max"]
    assert [run.text for run in paragraph.runs if run.font.superscript] == ["2"]
    notes = re.sub(r"<w:instrText.*?</w:instrText>|<[^>]+>", "", part_of(report, "footnotes"))
    assert "A note." in notes and "See Table 14.2.1." in notes
    assert "Figure 14.3.1. Our plan" in paragraphs_of(report)
    assert len(docx.Document(str(report)).inline_shapes) == 1


def test_the_same_methods_serve_a_plan_in_the_future_tense(report, tmp_path):
    plan = word_report(tmp_path, content_of(tmp_path, {"dry_run": False, "planned": True}, SHOWN), DOCUMENT)
    assert "It was tested in the PP population (Fieller 1954), in study PK-101." in paragraphs_of(report)
    assert "It will be tested in the PP population (Fieller 1954), in study PK-101." in paragraphs_of(plan)


PARTS = [
    Heading([Run("Efficacy")], 1, "s-efficacy"),
    Heading([Run("Equivalence")], 2, "s-equivalence"),
    Paragraph([Run("The ratio was 0.9. "), Run("It was not shown.", fixed=True), Run(" That is all.")]),
    Placed("equivalence", "Table", "Equivalence"),
    Heading([Run("Time")], 2, "s-time"),
    Paragraph([Run("It fell.")]),
    Heading([Run("Safety")], 1, "s-safety"),
]


@pytest.mark.parametrize(
    ("texts", "expected"),
    [
        (
            {"equivalence_before": "B.", "s-equivalence_after": "A.", "efficacy_after": "End."},
            "# Equivalence|B.|The ratio was 0.9. It was not shown. That is all.|<equivalence>|A.|# Time|It fell.|End.",
        ),
        ({"equivalence_instead": "Mine."}, "# Equivalence|It was not shown.|Mine.|<equivalence>|# Time|It fell."),
        (
            {"equivalence_instead": "Alas. It was not shown, as we feared."},
            "# Equivalence|Alas. It was not shown, as we feared.|<equivalence>|# Time|It fell.",
        ),
        (
            {"equivalence_instead": "Some say It was not shown."},
            "# Equivalence|It was not shown.|Some say It was not shown.|<equivalence>|# Time|It fell.",
        ),
        ({"efficacy_instead": "All."}, "All.|# Equivalence|It was not shown.|<equivalence>"),
        (
            {"efficacy_instead": "All.", "time_after": "Late."},
            "All.|# Equivalence|It was not shown.|<equivalence>|# Time|Late.",
        ),
    ],
)
def test_text_around_or_in_place_of_a_section_leaves_its_outcome_and_tables(tmp_path, texts, expected):
    assert "|".join(composed(write_texts(tmp_path, **texts), PARTS)) == f"# Efficacy|{expected}|# Safety"


def test_a_text_for_no_section_is_not_lost(tmp_path):
    with pytest.raises(InputError, match=r"(?s)text/equivalance.after.md.*Did you mean 'equivalence'"):
        composed(write_texts(tmp_path, equivalance_after="Words."), PARTS)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("![A plan](../../outside.png)", "outside the study's folder"),
        ("![A plan](safety.after.md)", "not a whole PNG or JPEG"),
        ("See ![A plan](x.png) here.", "within other text"),
        ("A mark.[^1]", "footnote has no text"),
        ("No mark.\n\n[^1]: Lost words.", "nothing refers to this footnote"),
    ],
)
def test_faults_in_pictures_and_footnotes(tmp_path, text, said):
    problems = []
    read_texts(write_texts(tmp_path / "study", safety_after=text) / "study.yml", "", problems)
    assert [(problem.file, said in problem.message, bool(problem.row)) for problem in problems] == [
        ("text/safety.after.md", True, True)
    ]


def test_a_text_in_place_of_a_chapter_leaves_the_narratives_and_the_writers_other_files(tmp_path):
    parts = [
        Heading([Run("Safety")], 1, "s-safety"),
        Paragraph([Run("Few had events.")]),
        Paragraph([Run("Our own words, in T-1.")]),
        Heading([Run("Narratives")], 2, "s-event-narratives"),
        Heading([Run("Subject 7")], 3, "s-narrative-7"),
        Paragraph([Run("She had a fall.")]),
    ]
    write_texts(tmp_path, safety_instead="Mine.", design="Our *own* words,\nin {{id}}.")
    kept = ["# Safety", "Our own words, in T-1.", "Mine.", "# Narratives"]
    assert composed(tmp_path, parts) == [*kept, "# Subject 7", "She had a fall."]
    write_texts(tmp_path, **{"event-narratives_instead": "See the appendix."})
    assert composed(tmp_path, parts) == [*kept, "See the appendix."]


def test_a_sentence_that_stands_may_gain_a_footnote_and_is_counted_each_time():
    met = [Run("It was met. "), Run("It was met.")]
    assert times_said([words_of(met)], words_in("It was met.")) == 2
    noted = [Run("It was met."), Run("So they say.", note=True), Run(" It was met.")]
    assert times_said([words_of(noted)], words_in("It was met.")) == 2
