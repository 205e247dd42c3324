"""A workbook's cell means what its user sees.

The expected texts follow the rules for number formats in ECMA-376, part 1, section 18.8.31, except that a number is
not rounded and a date is in ISO form. The workbooks are written here as XML, as other programs write them.
"""

import io
import zipfile
from xml.sax.saxutils import quoteattr

import pytest

from beanalysis.core.studyfile import Source
from beanalysis.reading import doubts
from beanalysis.reading.files import read_sheet
from beanalysis.reading.sheet import Unreadable

MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
LINKS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
# Style 1 has the number format under test, and style 2 is struck through.
STYLES = """<numFmts><numFmt numFmtId="164" formatCode={code}/></numFmts>
<fonts><font><strike val="0"/></font><font><strike/><color rgb="F00"/></font></fonts><fills><fill/></fills>
<cellXfs><xf numFmtId="0" fontId="0"/><xf numFmtId="{number}" fontId="0"/><xf numFmtId="0" fontId="1"/></cellXfs>
<dxfs><dxf><font><strike/></font></dxf><dxf><numFmt numFmtId="165" formatCode='"BLQ"'/></dxf>
<dxf><fill/></dxf></dxfs>"""


def text(words, style=0):
    return f'<c t="inlineStr" s="{style}"><is><t>{words}</t></is></c>'


def number(value, style=1, formula=""):
    return f'<c s="{style}">{formula}<v>{value}</v></c>'


def runs(*pairs):
    written = "".join(f"<r><rPr>{font}</rPr><t>{words}</t></r>" for words, font in pairs)
    return f'<c t="inlineStr"><is>{written}</is></c>'


def links(*pairs):
    listed = "".join(f'<Relationship Id="{kind}" Type="{LINKS}/{kind}" Target="{to}"/>' for kind, to in pairs)
    return f"<Relationships>{listed}</Relationships>"


def parts(*cells, code="General", header=None, before="", after="", settings="", shared=""):
    """The columns SUBJID and conc, with a row for each of the `cells`."""
    rows = [text("SUBJID") + (header or text("conc"))]
    rows += [text(f"s{subject}") + cell for subject, cell in enumerate(cells, 1)]
    data = "".join(f"<row>{row}</row>" for row in rows)
    styles = STYLES.format(code=quoteattr(str(code)), number=code if isinstance(code, int) else 164)
    listed = f'<sheets><sheet name="Data" xmlns:r="{LINKS}" r:id="worksheet"/></sheets>'
    return {
        "_rels/.rels": links(("officeDocument", "xl/workbook.xml")),
        "xl/workbook.xml": f'<workbook xmlns="{MAIN}">{listed}{settings}</workbook>',
        "xl/_rels/workbook.xml.rels": links(("worksheet", "a.xml"), ("styles", "b.xml"), ("sharedStrings", "c.xml")),
        "xl/a.xml": f'<worksheet xmlns="{MAIN}">{before}<sheetData>{data}</sheetData>{after}</worksheet>',
        "xl/b.xml": f'<styleSheet xmlns="{MAIN}">{styles}</styleSheet>',
        "xl/c.xml": f'<sst xmlns="{MAIN}">{shared}</sst>',
    }


def read(contents, **source):
    with zipfile.ZipFile(saved := io.BytesIO(), "w") as archive:
        for name, xml in contents.items():
            archive.writestr(name, xml)
    return read_sheet(saved.getvalue(), Source(file="f", **source), {"subjid", "conc"})


def conc(contents, **source):
    return read(contents, **source).frame["conc"].tolist()


def doubted(contents, **source):
    return {each.row: doubts.Flaw(each.message, each.remedy, each.warning) for each in read(contents, **source).doubts}


def refused(contents, **source):
    with pytest.raises(Unreadable) as caught:
        read(contents, **source)
    return caught.value


def edited(contents, old, new):
    return {name: xml.replace(old, new) for name, xml in contents.items()}


@pytest.mark.parametrize(
    ("code", "shown"),
    [
        ('"<"0.000', {0.2: "<0.2"}),
        (r"\<\ General", {0.25: "< 0.25"}),
        ('[<0.2]"BLQ";0.000', {0.19: "BLQ", -1: "BLQ", 0.2: "0.2", 12.34567: "12.34567"}),
        ('[Red][<=0.2]"<0.200";[>500]">"0;0.0', {0.1: "<0.200", 600: ">600", 3: "3"}),
        ('0.000;"NS";"BLQ"', {1: "1", -1: "NS", 0: "BLQ"}),
        ('0.0;"<"0.0', {-0.2: "<0.2", 0: "0"}),
        ('[=1]"M";[=2]"F"', {1: "M", 2: "F", 3: "3"}),
        ('0.0"*"', {1.5: "1.5*"}),
        (r"\(0.0\)", {1.5: "(1.5)"}),
        ('"a;b"0', {1: "a;b1"}),
        ('"S"000', {7: "S007", 1234: "S1234"}),
        (r'00"/"000\A', {1007: "01/007A"}),
        ("000", {7: "007", 7.5: "7.5", -7: "-007"}),
        (r"#\ ##0", {1234: "1234", 5: "5"}),
        ("#,##0.00_);[Red](#,##0.00)", {1234.5: "1234.5", -2: "-2"}),
        (r'_(* #,##0_);_(* \(#,##0\);_(* "-"??_);_(@_)', {5: "5", -5: "-5", 0: "0"}),
        ("+0.0;-0.0;0.0", {2: "2", -2: "-2"}),
        ("0.00E+00", {1234: "1234"}),
        ("# ?/8", {0.5: "0.5", 2: "2"}),
        ("0.0,", {1500: "1.5"}),
        ("0.0 %", {0.855: "85.5%", -0.07: "-7%"}),
        ('"<"0%', {0.01: "<1%"}),
        (10, {0.29: "29%"}),
        ("@", {7: "7", 12345678901234567: "12345678901234567"}),
        ('0.0" ng/mL"', {12.3: "12.3"}),
        ('0" min"', {30: "30 min"}),
        ("[h]:mm", {2: "48 h", 0.0625: "1 h 30 min", -1 / 96: "-0 h 15 min"}),
        (46, {1 + 5 / 86400: "24 h 5 s"}),
        ("mm:ss", {1 / 48: "0 h 30 min"}),
        ("h:mm AM/PM", {29 / 36: "19:20:00", 0: "00:00:00", 1.25: "06:00:00", 46027.5: "2026-01-05T12:00:00"}),
        (20, {29 / 36: "19:20:00"}),
        ("[$-409]d-mmm-yy;@", {46027: "2026-01-05", 1: "1900-01-01", -1: "########", 1e9: "########"}),
        ("yyyy-mm-dd hh:mm:ss.000", {46027: "2026-01-05T00:00:00"}),
        (31, {46027: "2026-01-05"}),
    ],
)
def test_number_formats(code, shown):
    assert conc(parts(*map(number, shown), code=code)) == list(shown.values())


def test_formats_of_text():
    assert conc(parts(text("007", style=1), code='"S"@')) == ["S007"]
    assert conc(parts(text("BLQ", style=1), code='0.0" mg";-0.0;0;@" mg"')) == ["BLQ"]


def test_a_unit_goes_to_the_label_and_two_are_doubted():
    code = '[<1000]0" pg/mL";0.0," ng/mL"'
    assert read(parts(number(5), code=code)).labels == {"conc": "conc (pg/mL)"}
    assert doubted(parts(number(5), number(2000), code=code)) == {2: doubts.MIXED_UNITS, 3: doubts.MIXED_UNITS}


def test_a_stored_point_never_parts_thousands():
    assert conc(parts(number(1.125), text("1.125"), number(1.5)), decimal=",") == ["1.1250", "1.125", "1.5"]


def test_dates_from_1904_and_as_iso_text():
    early = read(parts(number(46027 - 1462), code=14, settings='<workbookPr date1904="true"/>'))
    assert (early.frame["conc"].tolist(), early.from_1904) == (["2026-01-05"], True)
    stored = ["2026-01-05", "2026-01-05T19:20:00.000Z", "19:20:00", "PT26H"]
    shown = ["2026-01-05", "2026-01-05T19:20:00", "19:20:00", "26 h"]
    assert conc(parts(*(f'<c t="d"><v>{iso}</v></c>' for iso in stored))) == shown


def test_shared_and_escaped_text():
    shared = "<si><t>a_x000D_b_x005F_x000D_</t></si><si><t>c</t><rPh><t>guide</t></rPh></si><si/>"
    cells = [f'<c t="s"><v>{index}</v></c>' for index in range(3)]
    assert conc(parts(*cells, '<c t="b"><v>0</v></c>', shared=shared)) == ["a b_x000D_", "c", "", "False"]


RAISED, LOWERED = '<vertAlign val="superscript"/>', '<vertAlign val="subscript"/>'


@pytest.mark.parametrize(
    ("cell", "flaw"),
    [
        (number(1, style=2), doubts.STRUCK),
        ('<c s="2"/>', None),
        (runs(("12", "<strike/>")), doubts.STRUCK),
        (runs(("12", "<strike/>"), ("13", "")), doubts.PARTLY_STRUCK),
        (runs(("12.3", ""), ("1", RAISED)), doubts.RAISED_MARK),
        (runs(("12.3", ""), ("1", LOWERED)), doubts.RAISED_MARK),
        (runs(("a", RAISED), ("BLQ", "")), doubts.RAISED_MARK),
        (runs(("1", ""), ("2.3", "<b/>")), None),
        (runs(("5 mg/m", ""), ("2", RAISED)), None),
        (runs(("1", ""), ("st", RAISED)), None),
        (runs(("Vitamin B", ""), ("12", LOWERED)), None),
        ('<c t="e"><v>#REF!</v></c>', doubts.ERROR_VALUE),
        ('<c t="e"><v>#N/A</v></c>', None),
        ("<c><f>1+1</f><v/></c>", doubts.UNCALCULATED),
        ('<c t="str"><f t="shared" si="0"/></c>', doubts.UNCALCULATED),
        ('<c t="str"><f>""</f><v/></c>', None),
        (number(0, formula="<f>0*1</f>"), None),
    ],
)
def test_doubts_about_one_cell(cell, flaw):
    assert doubted(parts(cell)).get(2) == flaw


def test_values_that_are_not_shown():
    assert doubted(parts(number(5), text("x", style=1), code=";;;")) == dict.fromkeys([2, 3], doubts.HIDDEN_VALUE)
    assert doubted(parts(number(5), number(0), code="0;-0;;@")) == {3: doubts.HIDDEN_VALUE}
    no_zeros = '<sheetViews><sheetView showZeros="0"/></sheetViews>'
    assert doubted(parts(number(10), number(0), before=no_zeros)) == {3: doubts.HIDDEN_VALUE}


def test_formulas_that_await_calculation():
    asks = '<calcPr fullCalcOnLoad="1"/>'
    zero, five = number(0, formula="<f>A1</f>"), number(5, formula="<f>A1</f>")
    assert doubted(parts(number(5), zero, settings=asks)) == {3: doubts.PLACEHOLDER}
    assert doubted(parts(five, zero, settings=asks)) == {2: doubts.MAYBE_STALE, 3: doubts.MAYBE_STALE}


def test_hidden_rows_are_read_with_a_warning_unless_a_filter_hides_them():
    def hidden(**more):
        return edited(parts(number(1), **more), "<row>" + text("s1"), '<row hidden="1">' + text("s1"))

    assert (conc(hidden()), doubted(hidden())) == (["1"], {2: doubts.HIDDEN_ROW})
    assert doubted(hidden(after="<autoFilter><filterColumn/></autoFilter>")) == {}


def test_merged_cells():
    def merged(area, *cells):
        return parts(*cells, after=f'<mergeCells><mergeCell ref="{area}"/></mergeCells>')

    assert conc(merged("B2:B1048576", number(1), "")) == ["1", "1"]
    assert doubted(merged("B2:B3", number(1, style=2), "")) == {2: doubts.STRUCK, 3: doubts.STRUCK}
    assert doubted(merged("A2:B3", "", number(1))) == {2: doubts.MERGED_ACROSS, 3: doubts.HIDDEN_VALUE}


def rule(style, formula, sort='type="expression"', area="B2:B9", priority=2):
    written = f'<cfRule {sort} dxfId="{style}" priority="{priority}"><formula>{formula}</formula></cfRule>'
    return f'<conditionalFormatting sqref="{area}">{written}</conditionalFormatting>'


def test_conditional_formats():
    def under(*rules):
        return parts(number(0.1), number(5), text("NS"), after="".join(rules))

    below = rule(1, "0.2", 'type="cellIs" operator="lessThan"')
    assert conc(under(below)) == conc(under(rule(1, "B2&lt;$B$3"))) == ["BLQ", "5", "NS"]
    stop = rule(2, "B2&gt;0", 'type="expression" stopIfTrue="1"', priority=1)
    assert conc(under(below, stop)) == ["0.1", "5", "NS"]
    assert doubted(under(rule(0, '$A1="S2"', area="B:B"))) == {3: doubts.STRUCK}
    assert doubted(under(rule(0, "ISODD(B2)", area="B2"))) == {2: doubts.UNKNOWN_LOOK}
    assert doubted(under(rule(2, "ISODD(B2)"))) == {}
    newer = '<cfRule type="expression"><f>B2=5</f><dxf><font><strike/></font></dxf></cfRule><sqref>B2:B3</sqref>'
    assert doubted(under(f"<extLst><conditionalFormatting>{newer}</conditionalFormatting></extLst>")) == {
        3: doubts.STRUCK
    }


def test_a_doubtful_header_is_refused_if_its_column_is_used():
    assert "struck" in refused(parts(number(1), header=text("conc", style=2))).message
    assert "footnote" in refused(parts(number(1), header=runs(("conc", ""), ("a", RAISED)))).message
    hour = parts(number(1), header=runs(("2", ""), ("1", RAISED)))
    assert refused(hour, wide={"names": "time", "values": "conc"}).row == 1
    assert list(read(parts(number(1), header=text("old", style=2))).frame) == ["SUBJID", "old"]


def test_a_filter_never_judges_a_row_by_a_doubtful_text():
    assert refused(parts(text("A"), "<c><f>A1</f></c>"), where={"conc": "A"}).row == 3
    assert doubted(parts(text("void", style=2)), unless={"conc": "void"}) == {2: doubts.STRUCK}


def test_packages_as_other_programs_write_them():
    usual = parts('<c t="s"><v>0</v></c>', shared="<si><t>x</t></si>")
    strict = edited(usual, MAIN, "http://purl.oclc.org/ooxml/spreadsheetml/main")
    capitals = {name.upper().replace("/", "\\"): xml for name, xml in usual.items()}
    moved = {name.replace("workbook", "w2"): xml for name, xml in edited(usual, "xl/workbook", "/xl/w2").items()}
    anchor = "<controls><anchor><row>5</row></anchor></controls></worksheet>"
    for contents in (strict, capitals, moved, edited(usual, "</worksheet>", anchor)):
        assert read(contents).frame.to_dict("index") == {2: {"SUBJID": "s1", "conc": "x"}}


def test_what_is_no_whole_workbook():
    usual = parts(number(1), number(2))
    assert "damaged" in refused(edited(usual, "</sheetData></worksheet>", "")).message
    assert "damaged" in refused(edited(usual, "<row>", '<row r="1">')).message
    assert "damaged" in refused(parts('<c t="s"><v>9</v></c>')).message
    assert "1,000 columns" in refused(parts('<c r="XFD2"><v>1</v></c>')).message
    assert "2,000,000 rows" in refused(edited(usual, "<row>", '<row r="9000000">')).message
    assert "ODS" in refused({"content.xml": ""}).message
    assert "XLSB" in refused({"_rels/.rels": links(("officeDocument", "w.bin")), "w.bin": ""}).message
