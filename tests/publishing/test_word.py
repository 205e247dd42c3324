"""The finish of a Word file, on small drafts that pandoc makes."""

import io
import re
import subprocess
import zipfile
from collections import Counter
from dataclasses import replace
from datetime import date

import docx
import pytest
from docx.enum.style import WD_STYLE_TYPE
from docx.shared import Mm, Pt
from fonts import BOLD, REGULAR, altered
from lxml import etree
from studies import EXAMPLES, ROOT

from beanalysis.core.exhibits import Column, Cover, HouseStyle, Table, left
from beanalysis.publishing.quarto import find_quarto
from beanalysis.publishing.word import cover as word_cover
from beanalysis.publishing.word import finishing, markup
from beanalysis.reading.pictures import as_picture

W = {"w": "http://schemas.openxmlformats.org/wordprocessingml/2006/main"}
LOGO = EXAMPLES / "dapsone/logo.png"
STYLE = HouseStyle(as_picture(LOGO.read_bytes()), "Our <header>", "Our & footer", (REGULAR, BOLD))
PAGE = Cover("A title", "Statistical report", [("Study", "S-1"), ("Status", "Draft")], "Study S-1", "DRAFT")
SHORT = Table("Short", (left("a", "A"), Column("b", "B", span="Both"), Column("c", "C", span="Both")), [("a", "1", "")])
LONG = replace(SHORT, rows=[(f"row {number}", "1", "2") for number in range(300)])
NEW_PAGE = '<w:p><w:r><w:br w:type="page"/></w:r></w:p>'
END_PORTRAIT = '<w:p><w:pPr><w:sectPr><w:pgSz w:w="12240" w:h="15840"/></w:sectPr></w:pPr></w:p>'
END_LANDSCAPE = END_PORTRAIT.replace('w:w="12240" w:h="15840"', 'w:w="15840" w:h="12240" w:orient="landscape"')
# As the German Word has them.
GERMAN = {"Normal": "Standard", "Heading1": "berschrift1", "BodyText": "Textkrper", "Title": "Titel"}
GERMAN |= {"Header": "Kopfzeile", "Subtitle": "Untertitel", "DefaultParagraphFont": "Absatz-Standardschriftart"}


def raw(*markup):
    return f"```{{=openxml}}\n{''.join(markup)}\n```\n\n"


BODY = (
    "# A heading\n\nWords.[^1]\n\nMore.\n\n- An item\n\n[^1]: A note.\n\n::: {custom-style='Lead In'}\nLead\n:::\n\n"
    + raw(markup.paragraph(markup.run("Contents"), "TOCHeading"))
    + raw(markup.paragraph(markup.run("Listed"), "TOC1"), markup.table(SHORT))
    + raw(END_PORTRAIT, markup.table(LONG), END_LANDSCAPE)
    + "The end.\n"
)


def finished(folder, body=BODY, page=PAGE, template=None, **options):
    command = [*find_quarto(print).pandoc, "--from", "markdown", "-o", folder / "draft.docx"]
    command += ["--reference-doc", template] if template else []
    subprocess.run(command, input=(raw(word_cover.cover(page)) + body).encode(), check=True)
    styles, out = ROOT / "reports/_style/word-styles.xml", folder / "report.docx"
    finishing.finish(folder / "draft.docx", styles, page, date(2026, 9, 30), out, house=bool(template), **options)
    return out


def part(path, name):
    with zipfile.ZipFile(path) as parts:
        return etree.fromstring(parts.read(f"word/{name}.xml"))


def german_template(path):
    """With a picture in its header, a first page of its own, numbered headings, and styles in the way of ours."""
    house, saved = docx.Document(), io.BytesIO()
    house.styles["Heading 1"].font.size = Pt(21)
    house.styles["Heading 1"].element.get_or_add_pPr().get_or_add_numPr().get_or_add_numId().val = 7
    house.styles.add_style("toc 1", WD_STYLE_TYPE.PARAGRAPH, builtin=True).style_id = "Verzeichnis1"
    house.styles.add_style("Table Text", WD_STYLE_TYPE.PARAGRAPH).style_id = "Tabellentext"
    house.styles["Table Text"].font.size = Pt(10)
    house.styles.add_style("Reference", WD_STYLE_TYPE.CHARACTER)
    house.styles.add_style("Something else", WD_STYLE_TYPE.PARAGRAPH).style_id = "TableNote"
    section = house.sections[0]
    section.page_width, section.page_height, section.different_first_page_header_footer = Mm(210), Mm(297), True
    section.header.paragraphs[0].add_run("Letterhead").add_picture(str(LOGO), height=Pt(12))
    house.save(saved)
    with zipfile.ZipFile(saved) as source, zipfile.ZipFile(path, "w") as target:
        for name in source.namelist():
            content = source.read(name)
            for english, german in GERMAN.items() if name.endswith(".xml") else ():
                reference = rf'((?:styleId|(?:Style|basedOn|next|link) w:val)="){english}"'
                content = re.sub(reference.encode(), rf'\g<1>{german}"'.encode(), content)
            target.writestr(name, content)
    return path


@pytest.fixture(scope="module", params=["plain", "German template"])
def report(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("word")
    template = german_template(folder / "house.docx") if request.param != "plain" else None
    return finished(folder, page=replace(PAGE, style=STYLE), template=template, record=lambda *_: b"<said>this</said>")


def test_word_opens_it_as_its_own_and_fills_in_the_fields(report):
    settings = part(report, "settings")
    assert settings.xpath("w:compat/*[@w:name='compatibilityMode']/@w:val", namespaces=W) == ["15"]
    # In the order of CT_Settings in ECMA-376.
    wanted = ["embedTrueTypeFonts", "defaultTabStop", "characterSpacingControl", "updateFields", "compat"]
    wanted += ["themeFontLang", "listSeparator"]
    assert [name for name in (etree.QName(each).localname for each in settings) if name in wanted] == wanted


def test_every_style_that_is_used_is_there_once(report):
    styles = part(report, "styles")
    ids = Counter(styles.xpath("w:style/@w:styleId", namespaces=W))
    names = Counter(name.lower() for name in styles.xpath("w:style/w:name/@w:val", namespaces=W))
    assert set(ids.values()) == set(names.values()) == {1}
    assert len(styles.xpath("w:style[@w:type='paragraph'][@w:default='1']", namespaces=W)) == 1
    with zipfile.ZipFile(report) as parts:
        markup = b"".join(parts.read(name) for name in parts.namelist() if re.fullmatch(r"word/\w+\.xml", name))
    assert set(re.findall(r'<w:(?:[pr]Style|tblStyle|basedOn|next|link) w:val="(.*?)"', markup.decode())) <= set(ids)

    document = docx.Document(report)
    named = {paragraph.text: paragraph.style.name for paragraph in document.paragraphs}
    wanted = {"A title": "Title", "A heading": "Heading 1", "More.": "Body Text", "Listed": "toc 1", "": "Table Note"}
    assert wanted.items() <= named.items()
    assert document.styles["Lead In"].paragraph_format.keep_with_next
    assert document.tables[-1].rows[-1].cells[0].paragraphs[0].style.name == "Table Text"


def test_a_templates_styles_and_letterhead_stand(tmp_path):
    document = docx.Document(finished(tmp_path, template=german_template(tmp_path / "house.docx")))
    assert (document.styles["Heading 1"].font.size, document.styles["Table Text"].font.size) == (Pt(21), Pt(10))
    assert document.styles["Synopsis"].base_style.style_id == "Standard"
    assert document.element.xpath("//w:p[w:r/w:t='A heading' or w:r/w:t='Contents']//w:numId/@w:val") == ["0", "0"]
    (stop,) = document.styles["toc 2"].paragraph_format.tab_stops
    assert stop.position == document.sections[0].page_width - 2 * document.sections[0].left_margin
    assert [section.different_first_page_header_footer for section in document.sections] == [True, False, False]
    assert "DRAFT" in document.sections[0].first_page_header.paragraphs[-1].text
    for header in (section.header for section in document.sections):
        (picture,) = header._element.xpath(".//a:blip/@r:embed")
        assert (header.paragraphs[0].text, header.part.related_parts[picture].blob) == ("Letterhead", LOGO.read_bytes())


def test_an_earlier_report_as_the_template_brings_nothing_of_its_study(report, tmp_path):
    page = replace(PAGE, running="Study S-2", mark="", style=HouseStyle(fonts=(REGULAR,)))
    later = finished(tmp_path, page=page, template=report, record=lambda *_: b"<said>that</said>")
    with zipfile.ZipFile(later) as parts:
        markup = b"".join(parts.read(name) for name in parts.namelist() if name.endswith(".xml"))
    assert [text for text in (b"Study S-1", b"DRAFT", b"Our &amp; footer", b"<said>this") if text in markup] == []


def test_every_page_has_the_house_lines_and_its_mark_at_the_right_margin(report):
    sections = docx.Document(report).sections
    assert [section.page_width > section.page_height for section in sections] == [False, True, False]
    for section in sections:
        *_, house_line, running = section.header.paragraphs
        (footer,) = section.footer.paragraphs
        assert (house_line.text, running.text) == ("Our <header>", "Study S-1\tDRAFT")
        assert footer.text.startswith("Our & footer\tPage ")
        for line in (running, footer):
            (stop,) = line.paragraph_format.tab_stops
            assert stop.position == section.page_width - section.left_margin - section.right_margin


def test_the_logo_is_on_the_title_page_and_the_font_is_embedded(report):
    document = docx.Document(report)
    (picture,) = document.paragraphs[0]._p.xpath(".//a:blip/@r:embed")
    assert document.part.related_parts[picture].blob == LOGO.read_bytes()
    assert {document.styles[name].font.name for name in ("Normal", "Heading 1")} <= {"DejaVu Sans", None}
    assert document.styles["Normal"].font.name == "DejaVu Sans"

    (font,) = part(report, "fontTable").xpath("w:font[@w:name='DejaVu Sans']", namespaces=W)
    table = next(link.target_part for link in document.part.rels.values() if link.reltype.endswith("/fontTable"))
    faces = {}
    for face in font:  # ECMA-376, 17.8.1
        link, key = face.attrib.values()
        mask, stored = bytes.fromhex(re.sub("[{}-]", "", key))[::-1], table.related_parts[link].blob
        faces[etree.QName(face).localname] = bytes(stored[n] ^ mask[n % 16] for n in range(32)) + stored[32:]
    assert faces == {"embedRegular": REGULAR, "embedBold": BOLD}


def test_a_font_that_is_licensed_only_for_printing_is_named_and_not_embedded(tmp_path):
    style = HouseStyle(fonts=(altered(lambda font: setattr(font["OS/2"], "fsType", 4)),))
    report = finished(tmp_path, "", replace(PAGE, style=style))
    assert docx.Document(report).styles["Normal"].font.name == "DejaVu Sans"
    assert not [name for name in zipfile.ZipFile(report).namelist() if name.endswith(".odttf")]


def test_the_record_survives_a_save(report):
    docx.Document(report).save(saved := io.BytesIO())
    assert b"<said>this</said>" in finishing.record_of(docx.Document(saved))


def test_the_same_draft_gives_the_same_bytes(tmp_path):
    page = replace(PAGE, style=STYLE)
    assert finished(tmp_path, page=page).read_bytes() == finished(tmp_path, page=page).read_bytes()


def test_header_rows_repeat_and_are_shaded_and_no_row_is_lost(report):
    table = docx.Document(report).tables[-1]
    assert [row.cells[0].text for row in table.rows] == ["", "A", *(row[0] for row in LONG.rows)]
    headers = table._tbl.xpath("w:tr[w:trPr/w:tblHeader]")
    assert [row.xpath("w:tc/w:tcPr/w:shd/@w:fill") for row in headers] == [["E6EBF2"] * 2, ["E6EBF2"] * 3]


def test_only_a_tall_row_may_split_over_pages():
    rows = markup.table(replace(SHORT, rows=[("few words", "1", "2"), ("word " * 500, "1", "2")])).split("<w:tr>")[-2:]
    assert [("cantSplit" in row, "keepNext" in row) for row in rows] == [(True, True), (False, False)]


@pytest.mark.parametrize(
    ("body", "turned"),
    [
        (raw(END_PORTRAIT, markup.table(SHORT), END_LANDSCAPE), [False, True]),
        ("One\n\n" + raw(NEW_PAGE, NEW_PAGE, END_PORTRAIT, NEW_PAGE) + "Two\n\n" + raw(END_LANDSCAPE), [False, True]),
        ("One\n\n" + raw(END_PORTRAIT) + "Two\n\n" + raw(END_LANDSCAPE, END_PORTRAIT) + "Three", [False, True, False]),
        ("One\n\n" + raw(NEW_PAGE, NEW_PAGE) + "Two\n\n" + raw(NEW_PAGE), [False]),
    ],
    ids=["ends turned", "breaks beside a turn", "empty section", "breaks together"],
)
def test_no_break_leaves_a_page_blank(tmp_path, body, turned):
    document = docx.Document(finished(tmp_path, body))
    assert [section.page_width > section.page_height for section in document.sections] == turned
    assert not document.element.xpath("//w:br[@w:type='page']")
    # What holds nothing follows a table, as Word requires, and is a point high.
    for empty in document.element.xpath("w:body/w:p[not(w:r/w:t != '')]"):
        assert empty.getprevious().tag.endswith("}tbl") and empty.xpath("w:pPr/w:spacing/@w:line") == ["20"]
    assert not document.element.xpath("w:body/w:p[w:pPr/w:sectPr]/following-sibling::w:p[1]/w:pPr/w:pageBreakBefore")
