"""Cells of text files and SAS files, and the spellings of values. Each expected value is worked out by hand.

The partial dates follow the SDTM Implementation Guide's use of ISO 8601, in which a hyphen stands for an unknown part.
"""

from datetime import date

import pandas as pd
import pyreadstat
import pytest

from beanalysis.core.studyfile import Source
from beanalysis.core.variables import Variable
from beanalysis.reading.cells import parser, timed
from beanalysis.reading.conventions import BadCell, Conventions
from beanalysis.reading.files import read_sheet
from beanalysis.reading.sheet import Unreadable


def read(content, **source):
    return read_sheet(content, Source(file="f", **source), {"subjid"})


def reader(kind, texts=(), label="A value", **conventions):
    settled = Conventions(latest=date(2026, 9, 30), **{"decimal": "."} | conventions)
    return parser(Variable(label=label, type=kind), texts, settled)


def complaint(read_cell, text):
    with pytest.raises(BadCell) as caught:
        read_cell(text)
    return caught.value.message


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_guarded_identifiers(encoding):
    content = 'SUBJID\n="007"\n"=""008"""\n\'009\n\'tis\n=""\n=A1\n'.encode(encoding)
    assert read(content).frame["SUBJID"].tolist() == ["007", "008", "009", "'tis", "=A1"]


def test_errors_in_a_text_file_are_doubted_unless_the_study_file_names_them():
    content = "SUBJID,a\n1,#REF!\n2,#¡VALOR!\n3,#DIV/0!\n4,#####\n5,#N/A\n6,#1\n7,Why?\n".encode()
    assert [doubt.row for doubt in read(content).doubts] == [2, 3, 4, 5]
    assert [doubt.row for doubt in read(content, values={"conc": {"#DIV/0!": "NS"}}).doubts] == [2, 3, 5]
    with pytest.raises(Unreadable) as caught:
        read(content, where={"a": "#1"})
    assert (caught.value.row, caught.value.value) == (2, "#REF!")


@pytest.mark.parametrize(
    ("start", "what"),
    [
        ('<?xml version="1.0"?>\n<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet">', "Spreadsheet 2003"),
        ("\n<HTML><table>", "HTML"),
        ("<table border=1>", "HTML"),
        ("MIME-Version: 1.0", "MHTML"),
        ('<?xml version="1.0"?><ODM>', "XML document"),
        ('[{"SUBJID": 1}]', "JSON"),
    ],
)
def test_text_that_is_no_table(start, what):
    for encoding in ("utf-8-sig", "utf-16"):
        with pytest.raises(Unreadable) as caught:
            read(start.encode(encoding))
        assert what in caught.value.message


@pytest.mark.parametrize(
    ("sas_format", "shown"),
    [
        ("Z3.", {7: "007", 1234: "1234", 1.5: "1.5"}),
        ("8.1", {1.25: "1.25"}),
        ("PERCENT8.1", {0.855: "85.5%"}),
        # 66 years with 17 leap days lie between 1960 and 2026, which makes 24,107 days.
        ("DATE9.", {24107: "2026-01-01", 0: "1960-01-01"}),
        ("YYMMDDN8.", {0: "1960-01-01"}),
        ("MONYY7.", {24107: "2026-01"}),
        ("E8601DT19.", {24107 * 86400 + 69600: "2026-01-01T19:20:00"}),
        ("TIME5.", {69600: "19:20:00", 0: "00:00:00"}),
        ("TIME8.", {1800: "0 h 30 min", 93600: "26 h"}),
        ("TOD8.", {93600: "02:00:00"}),
    ],
)
def test_sas_formats(tmp_path, sas_format, shown):
    frame = pd.DataFrame({"x": [*shown, None], "y": "a"}).astype({"x": float})
    pyreadstat.write_xport(frame, tmp_path / "a.xpt", variable_format={"x": sas_format})
    assert read((tmp_path / "a.xpt").read_bytes()).frame["x"].tolist() == [*shown.values(), ""]


def test_a_sas_number_is_the_same_under_either_decimal_mark(tmp_path):
    pyreadstat.write_xport(pd.DataFrame({"x": [1.125]}), tmp_path / "a.xpt")
    (text,) = read((tmp_path / "a.xpt").read_bytes(), decimal=",").frame["x"]
    assert reader("number", decimal=",", stated=True)(text) == 1.125


def test_concentrations():
    concentration = reader("concentration")
    for text in ("<BLQ", "< LLOQ", "bloq", "B.L.Q.", "<LOD", "<LLOQ (0.2)", "Below limit of quantitation", "ＢＬＱ"):
        assert concentration(text) == "BLQ"
    for text in ("BLQ<(0.200)", "BQL (< 0.2)", "<0.2 (BLQ)", "< 0.20"):
        assert concentration(text) == "<0.2"
    assert concentration("1 234.5") == "1234.5"
    for text in ("ND", "LLOQ", ">ULOQ", ">500", "12.3 1", "12.3¹"):
        assert "neither a number" in complaint(concentration, text)


def test_partial_dates():
    known = {
        "2026": ["2026---15", "2026----T07:15", "UN UNK 2026", "UN UN 2026", "15-UNK-2026"],
        "2026-03": ["2026-03--T07:15", "2026-03-UN", "Mar-UN-2026"],
        "2026-03-15": ["2026-03-15T09", "2026-03-15T-:30", "2026-03-15T09:-:17", "15MAR2026 UN:UN"],
        "": ["--03-15", "--03", "----15", "-----T07:15", "UNKN-03-15", "15-MAR-UNKN", "UN-UNK-UNKN", "UNUNKUNK"],
    }
    for iso, texts in known.items():
        assert list(map(reader("partial_date", texts), texts)) == [iso] * len(texts)
    assert reader("partial_date", date_order="dmy")("UN-03-15") == "2015-03"
    assert complaint(reader("date"), "--03-15") == "the date is incomplete"
    assert complaint(reader("datetime"), "2026-03-15T09") == "the time is incomplete"


def test_a_count_of_days_is_refused_where_days_may_count_from_1904():
    assert reader("date")("46027") == "2026-01-05"
    assert "1904" in complaint(reader("date", from_1904=True), "46027")


def test_durations_are_times_and_clock_times_are_not():
    in_hours, in_minutes = timed(reader("number"), 1), timed(reader("number"), 60)
    hours = {"48 h": 48, "1 h 6 min": 1.1, "-0 h 15 min": -0.25, "-PT15M": -0.25, "P1DT2H": 26, "0 h 4.5000 s": 0.00125}
    assert {text: in_hours(text) for text in hours} == hours
    assert in_minutes("1 h 30 min") == 90
    assert "time of day" in complaint(in_hours, "08:00:00")
    assert "not a number" in complaint(in_hours, "P1M")


def test_words_after_a_number_must_fit_the_variable():
    assert reader("number", label="Hours since removal")("0 h 30 min") == 0.5
    assert reader("integer", label="Elapsed time (days)")("28 days") == 28
    assert "not a number" in complaint(reader("integer", label="Elapsed time (days)"), "4 weeks")
