import io
import re
from dataclasses import replace

import numpy as np
import pikepdf
import pytest
from fontTools import subset
from fontTools.ttLib import TTFont
from pdfs import COVER, shipped_font, typeset
from pypdf import PdfReader
from pypdfium2 import PdfDocument
from studies import squeezed

from beanalysis.core.characters import PRINTABLE
from beanalysis.core.exhibits import HouseStyle, Table, left
from beanalysis.publishing import typst
from beanalysis.publishing.fonts import fonts_of, house_given_to_typst, shipped_folder

EVERY_CHARACTER = "".join(re.findall(f"[{PRINTABLE}]", "".join(map(chr, range(0x3000))))).strip()
IN_WORDS = " ".join(re.findall(".{1,20}", EVERY_CHARACTER))
WIDE = tuple(shipped_font(f"DejaVuSans{face}") for face in ("", "-Oblique", "-Bold", "-BoldOblique"))


def ascii_only():
    """One face, without the names of its glyphs, that has a combining accent but no accented letter."""
    font, cutter = TTFont(io.BytesIO(WIDE[0])), subset.Subsetter()
    cutter.populate(unicodes=[*range(32, 127), 0x301])
    cutter.subset(font)
    font.save(saved := io.BytesIO())
    return (saved.getvalue(),)


def embedded_files(path):
    with pikepdf.open(path) as pdf:
        described = [each for each in pdf.objects if isinstance(each, pikepdf.Dictionary) and "/FontFile2" in each]
        return list({each.FontFile2.objgen: each.FontFile2.read_bytes() for each in described}.values())


def picture(path):
    with PdfDocument(path) as document:
        return document[0].render(scale=2, grayscale=True).to_numpy().astype(int)


@pytest.mark.parametrize("house", [(), WIDE, ascii_only()], ids=["standard", "wide", "ascii"])
def test_every_accepted_character_prints_in_every_face_from_whole_files(tmp_path, house):
    faces = [f"#text({style}, {typst.string(IN_WORDS)})" for style in ('weight: "regular"', 'weight: "bold"')]
    rows = [("S", IN_WORDS), *[("S", "x")] * 20]
    table = Table("Listed", (left("a", "a"), left("b", IN_WORDS)), rows, landscape=True, listing=True)
    cover = replace(COVER, style=HouseStyle(fonts=house))
    made = typeset(tmp_path, *faces, "#pagebreak()", *(f"#emph[{face}]" for face in faces), table, cover=cover)

    assert made.failed == set()
    for text in (made.text, squeezed("".join(page.extract_text() for page in PdfReader(made.path).pages))):
        assert text.replace("\ufffe", "-").count(squeezed(EVERY_CHARACTER)) == 6
    files = embedded_files(made.path)
    assert len(files) == len(set(files))
    assert set(house) <= set(files) <= {*house, *(path.read_bytes() for path in shipped_folder().glob("*.ttf"))}
    fonts = fonts_of(house)
    for kind in (fonts.regular, fonts.bold, fonts.italic):
        assert all(character in kind.face(character).glyphs for character in EVERY_CHARACTER)


@pytest.mark.parametrize("house", [(), WIDE, ascii_only()], ids=["standard", "wide", "ascii"])
def test_the_page_looks_as_it_did_with_typsts_subsets(tmp_path, house):
    """A ligature is a glyph that no character names."""
    parts = f"#{typst.string(IN_WORDS)}", "#text(ligatures: true)[office waffle] *bold* _italic_ `code`"
    made = typeset(tmp_path, *parts, cover=replace(COVER, style=HouseStyle(fonts=house)))
    assert made.failed == set()
    assert np.abs(picture(made.path) - picture(tmp_path / "report.typeset.pdf")).max() == 0


def test_widths_are_those_of_times():
    """Adobe's metrics of Times Roman, in thousandths of an em: W 944, i 278, d 500, e 444."""
    assert fonts_of().regular.width("Wide") == pytest.approx(9 * 2.166)


def test_mathematics_is_set_and_its_font_is_reported_as_a_subset(tmp_path):
    assert typeset(tmp_path, "So $x^2 + sqrt(y_1) <= 1.25$ holds.").failed == {"fonts embedded whole"}


def test_a_document_measures_its_own_tables_in_the_house_font(tmp_path):
    fonts_of(WIDE).write_for_typst(tmp_path / "fonts")
    found = fonts_of(house_given_to_typst(tmp_path / "fonts"))
    assert found.bold.width("Wide") == fonts_of(WIDE).bold.width("Wide") > found.regular.width("Wide")
