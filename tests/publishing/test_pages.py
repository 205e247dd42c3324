"""Nothing is clipped or overprinted, whatever its length; and each check of a page can fail."""

import io
import re
from dataclasses import replace

import pikepdf
import pytest
from pdfs import COVER, PARAGRAPH, half_empty_pages, shipped_font, typeset
from PIL import Image
from studies import squeezed

from beanalysis import InputError
from beanalysis.core.exhibits import Column, Figure, HouseStyle, Picture, Table, left
from beanalysis.publishing import positions

WIDE = HouseStyle(fonts=(shipped_font("DejaVuSans"), shipped_font("DejaVuSans-Bold")))


def words(letter, count):
    """All different, so that none can be lost unseen."""
    return " ".join(f"{letter}{number}" for number in range(count))


def printed(made, letter):
    return " ".join(re.findall(rf"\b{letter}\d+\b", " ".join(made.pages)))


def picture(width, height):
    Image.new("RGB", (width, height), "grey").save(saved := io.BytesIO(), "png")
    return Picture(saved.getvalue(), width, height)


def narrow(rows, **settings):
    return Table("Narrow", tuple(left(f"c{n}", "Observation") for n in range(7)), rows, **settings)


@pytest.fixture(params=[HouseStyle(), WIDE], ids=["standard", "wide"])
def cover(request):
    return replace(COVER, style=request.param)


def test_long_cells_headings_titles_and_notes_are_printed_whole(tmp_path, cover):
    filler = ("Some words that fill the column",) * 6
    tables = [
        narrow([(*filler, words("a", 500)), *[(*filler, "x")] * 3]),
        narrow([(*filler, "x"), (*filler, words("b", 170))], landscape=True),
        narrow([(words("h", 1500),), (*filler, "x")], notes=(words("n", 1500),)),
        replace(narrow([(*filler, "x")]), title=words("t", 200)),
        Figure(words("f", 100), picture(975, 1170), notes=(words("g", 300),)),
        f"= {words('s', 100)}",
        PARAGRAPH,
    ]
    made = typeset(tmp_path, *tables, cover=cover)
    assert made.failed == set()
    for letter, count in {"a": 500, "b": 170, "n": 1500, "t": 200, "f": 100, "g": 300, "s": 100}.items():
        assert printed(made, letter) == words(letter, count)
    assert set(printed(made, "h").split()) == set(words("h", 1500).split())


def test_long_words_and_headers_stay_in_their_columns(tmp_path, cover):
    columns = tuple(Column(f"c{n}", f"{'M' * 30} {words('h', 60)}", span="Q" * 30 * n) for n in range(4))
    table = Table("Z" * 300, columns, [("W" * 32, "W" * 300, "W" * 25, "1")], notes=("Z" * 300,))
    made = typeset(tmp_path, table, "Z" * 300, cover=cover)
    assert (made.failed, made.text.count("Z")) == (set(), 900)
    assert made.text.count("W") >= 357


def test_a_long_title_page_is_one_page(tmp_path, cover):
    facts = [(f"The name of fact {n}", words("f", 22)) for n in range(14)]
    title = f"{'W' * 30} {words('title', 48)}"
    long = replace(cover, title=title, facts=facts, style=replace(cover.style, logo=picture(300, 300)))
    made = typeset(tmp_path, cover=long)
    assert len(title) > 400 and len(made.pages) == 2
    assert squeezed(title) in squeezed(made.pages[0]) and "fact 13" in made.pages[0]
    assert made.failed <= {positions.BODY_TYPE}  # the title outweighs this document's one paragraph
    with pikepdf.open(made.path) as pdf:
        assert any(isinstance(each, pikepdf.Stream) and each.get("/Width") == 300 for each in pdf.objects)


@pytest.mark.parametrize("count", [3, 90])
def test_the_house_header_and_footer_are_on_every_page(tmp_path, cover, count):
    style = replace(cover.style, header=words("h", count), footer=words("f", count))
    page = replace(cover, style=style, running=words("r", count), mark="SYNTHETIC DATA · DRY RUN: DUMMY CODES")
    rows = [(f"S{n}", *"xxxxxx") for n in range(120)]
    made = typeset(tmp_path, narrow(rows), narrow(rows, landscape=True, listing=True), "The end.", cover=page)
    assert made.failed == set()
    for number, text in enumerate(made.pages, 1):
        assert all(squeezed(line) in squeezed(text) for line in (style.header, style.footer, page.running, page.mark))
        assert re.findall(r"Page \d+ of \d+", text) == [f"Page {number} of {len(made.pages)}"]


def test_scripts_and_footnotes_pass_the_checks(tmp_path):
    markup = "C#sub[max] and _R_#super[2] of _f_ (_if_) in a note#footnote[On AUC#sub[0-t] and `code`.]"
    made = typeset(tmp_path, markup)
    assert made.failed == set() and "OnAUC0-t" in made.text


@pytest.mark.parametrize(("floats", "half_empty"), [(True, []), (False, [2])])
def test_text_fills_the_page_before_a_tall_figure(tmp_path, floats, half_empty):
    figure = Figure("Tall", picture(975, 1100), listing=not floats)
    made = typeset(tmp_path, "#pagebreak()", "= Part", *[PARAGRAPH] * 3, figure, *[PARAGRAPH] * 20)
    assert half_empty_pages(made.path) == half_empty


@pytest.mark.parametrize(
    ("markup", "check"),
    [
        ("#place(dx: -25pt)[wrong words]", positions.MARGINS),
        ("#place(right, dx: 50pt)[wrong words]", positions.MARGINS),
        ("#place(bottom, dy: 35pt)[wrong words]", positions.MARGINS),
        ("#set page(..landscape)\n#place(dy: -40pt)[wrong words]", positions.MARGINS),
        ("#place(dx: 8pt, dy: 3pt)[wrong words]#place[wrong words]", positions.OVERPRINTING),
        ("#text(8.5pt)[wrong words]", positions.SMALL_TYPE),
        ("Right words and #text(8pt)[wrong words]", positions.SMALL_TYPE),
        ("#scale(70%)[wrong words]", positions.SMALL_TYPE),
    ],
)
def test_a_fault_gives_a_warning_with_its_page_and_words(tmp_path, markup, check):
    made = typeset(tmp_path, "#pagebreak(weak: true)", markup)
    assert made.failed == {check}
    (warning,) = made.warnings
    assert check in warning and "page 2, 'wrong words" in warning


def test_body_text_of_another_size_fails(tmp_path):
    assert typeset(tmp_path, "#set text(11pt)", *[PARAGRAPH] * 3).failed == {positions.BODY_TYPE}


def test_text_beyond_the_page_stops_the_render(tmp_path):
    with pytest.raises(InputError, match=r"(?s)report.pdf, page 2.*lost words"):
        typeset(tmp_path, "#pagebreak()", "#block(breakable: false)[Seen #v(12in) lost words]")


def test_text_within_a_form_is_measured_where_it_is_printed(tmp_path):
    with pikepdf.open(typeset(tmp_path).path) as pdf:
        pdf.add_blank_page().add_overlay(pdf.pages[0], pikepdf.Rectangle(150, 200, 456, 596))
        pdf.save(tmp_path / "halved.pdf")
    assert [(each.check, each.page) for each in positions.findings(tmp_path / "halved.pdf")] == [
        (positions.SMALL_TYPE, 2)
    ]
