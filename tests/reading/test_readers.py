"""What is ambiguous, damaged or too large is refused by name; and no bytes give anything but a result or a refusal."""

import contextlib
import csv
import io
import random
import zipfile
from datetime import date

import openpyxl
import pandas as pd
import pyreadstat
import pytest
from command import run
from hypothesis import given, settings
from hypothesis import strategies as st
from running import analysis_of, exhibits_of, judgment_of, refusal, table_of, told, values_of
from studies import Patch, copy_example, edit_study, passing_gel, read_csv, write_csv

from beanalysis import InputError
from beanalysis.core.errors import describe
from beanalysis.core.studyfile import Source
from beanalysis.publishing.archive import dated
from beanalysis.reading import dates, sheet
from beanalysis.reading.cells import timed
from beanalysis.reading.files import read_sheet
from beanalysis.reading.sheet import Unreadable
from beanalysis.reading.workbook.package import MAX_PART

LOCK = date(2026, 9, 30)
SEEDS = 30


def cells(content, **source):
    return read_sheet(content, Source(file="f", **source), {"subjid"}).frame.to_dict("list")


def xlsx(*rows, edit=lambda sheet: None):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    edit(book.active)
    book.save(saved := io.BytesIO())
    return dated(saved, LOCK)


def rezipped(content, name, change):
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(saved := io.BytesIO(), "w", 8) as new:
        for part in old.namelist():
            new.writestr(part, change(old.read(part)) if name in part else old.read(part))
    return saved.getvalue()


def padded_row(xml):
    return xml.replace(b"</row>", b" " * 2 * MAX_PART + b"</row>")


def xpt(folder):
    pyreadstat.write_xport(pd.DataFrame({"SUBJID": ["a"] * 30, "x": 1.5}), folder / "a.xpt", file_format_version=5)
    return (folder / "a.xpt").read_bytes()


@given(
    st.lists(st.text(st.sampled_from('ab,;"\t|é 1\n'), min_size=1).map(lambda text: f"x{text}"), min_size=1),
    st.sampled_from(",;\t|"),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"]),
    st.sampled_from(["\n", "\r\n", "\r"]),
)
def test_any_text_comes_back_from_any_dialect(texts, delimiter, encoding, newline):
    rows = [("SUBJID", "note"), *enumerate(texts)]
    csv.writer(out := io.StringIO(), delimiter=delimiter, lineterminator=newline, quoting=csv.QUOTE_ALL).writerows(rows)
    assert cells(out.getvalue().encode(encoding))["note"] == [" ".join(text.split()) for text in texts]


@given(
    st.dates(date(1990, 1, 1), date(2027, 12, 31)),
    st.sampled_from(["%Y-%m-%d", "%d%b%Y", "%d-%b-%y", "%d %B %Y", "%b %d, %Y", "%Y%m%d", "%d.%m.%Y", "%Y/%m/%d"]),
)
def test_any_date_comes_back(day, form):
    assert dates.parse(day.strftime(form), "dmy", LOCK, sas=False) == day.isoformat()
    assert dates.parse(str((day - date(1899, 12, 30)).days), "dmy", LOCK, sas=False) == day.isoformat()


@given(
    st.lists(st.dates(date(2025, 1, 1), LOCK), min_size=1), st.sampled_from([("%d/%m/%Y", "dmy"), ("%m/%d/%y", "mdy")])
)
def test_a_columns_order_is_right_or_left_open(days, form):
    texts = [day.strftime(form[0]) for day in days]
    orders = dates.possible_orders(texts, LOCK)
    assert len(orders) > 1 or [dates.parse(text, orders[0], LOCK, sas=False) for text in texts] == list(map(str, days))


@pytest.mark.parametrize(
    ("typed", "setting", "read"),
    [
        (["01/02/2026", "13/02/2026"], {}, ["2026-02-01", "2026-02-13"]),
        (["01/02/2026", "03/04/2026"], {"date_order": "mdy"}, ["2026-01-02", "2026-03-04"]),
        (["UN-FEB-2026", "2025", "2026-03", "UNUNK2026", "ongoing"], {}, ["2026-02", "2025", "2026-03", "2026", ""]),
        (["01/02/2026", "03/04/2026"], {}, "Set `date_order` for this file to dmy or mdy"),
        (["13/02/2026", "14/02/2026", "02/13/2026"], {}, "row 4, subject 001, '02/13/2026'"),
    ],
)
def test_dates(tmp_path, typed, setting, read):
    rows = [{"SUBJID": "001", "CMTRT": "x", "CMSTDTC": text} for text in typed]
    study = passing_gel().write(
        tmp_path, {"medications": rows}, data={"medications": {"file": "medications.csv"} | setting}
    )
    if isinstance(read, str):
        assert read in refusal(study)
    else:
        assert judgment_of(study).study.tables["medications"]["CMSTDTC"].tolist() == read


def test_a_comma_that_could_mark_thousands(tmp_path):
    vitals = {"vitals": [{"SUBJID": "001", "VISITNUM": 1, "VSTESTCD": "PULSE", "VSSTRESN": "1,234"}]}
    assert "Set `decimal`" in refusal(passing_gel().write(tmp_path, vitals))
    for mark, value in ((",", 1.234), (".", 1234)):
        study = passing_gel().write(tmp_path, vitals, data={"vitals": {"file": "vitals.csv", "decimal": mark}})
        assert judgment_of(study).study.tables["vitals"]["VSSTRESN"].tolist() == [value]


def test_a_point_that_could_mark_thousands(tmp_path):
    study = passing_gel().write(tmp_path, data={"vitals": "vitals.csv"})
    (tmp_path / "vitals.csv").write_text("SUBJID;VISITNUM;VSTESTCD;VSSTRESN\n001;1;PULSE;1.018\n001;2;PULSE;122\n")
    assert "the point could mark decimals or thousands" in refusal(study)
    edit_study(study, data={"vitals": {"file": "vitals.csv", "decimal": ","}})
    assert judgment_of(study).study.tables["vitals"]["VSSTRESN"].tolist() == [1018, 122]


@pytest.mark.parametrize(
    ("value", "form", "text"),
    [
        (date(2026, 5, 1), "mmm-yy", "2026-05"),
        (0.5, "0.0%_)", "50%"),
        (50, '0"%"', "50"),
        (50001, r"00\-0000", "05-0001"),
    ],
)
def test_number_formats(value, form, text):
    assert cells(xlsx(["SUBJID"], [value], edit=lambda page: setattr(page["A2"], "number_format", form))) == {
        "SUBJID": [text]
    }


def test_dates_that_excel_half_converted(tmp_path):
    study = passing_gel().write(tmp_path, data={"medications": "cm.xlsx"})
    (tmp_path / "cm.xlsx").write_bytes(
        xlsx(["SUBJID", "CMTRT", "CMSTDTC"], ["001", "x", "13/02/2026"], ["001", "x", date(2026, 3, 2)])
    )
    assert "may have been swapped\n    row 3" in refusal(study)


@pytest.mark.parametrize(("text", "hours"), [("PT2H", 2), ("PT30M", 0.5), ("1 h post-dose", 1), ("0 (pre-dose)", 0)])
def test_times(text, hours):
    assert timed(float, 1)(text) == hours


def test_a_bare_quotation_mark_between_tabs():
    assert cells(b'SUBJID\tterm\n1\t"burning" feeling\n')["term"] == ['"burning" feeling']


def test_near_misses_are_warned_of(tmp_path):
    gel = passing_gel()
    for row in gel.subjects:
        row["violat"] = row.pop("violatn")
    for row in gel.visits:
        row["kind"] = "face" if row["SUBJID"] != "002" else ""
    study = gel.write(tmp_path / "a", data={"visits": {"file": "visits.csv", "where": {"kind": "face"}}})
    said = describe(judgment_of(study).study.warnings)
    assert all(
        part in said for part in ("mean 'violatn'", "their kind is empty", "subject's rows\n    row 4, subject 002")
    )
    patch = Patch().add().add(arm="B")
    patch.visits = [{name: value for name, value in row.items() if name != "ind_c1"} for row in patch.visits]
    assert any("No letters" in flag for flag in told(judgment_of(patch.write(tmp_path / "b"))))


@pytest.mark.parametrize("name", ["Std. Dev.", "RSD (%)", "Mean (n=12)", "Remarks"])
def test_a_summary_is_no_dissolution_unit(tmp_path, name):
    study = copy_example("lidocaine-dissolution", tmp_path / "study")
    rows = read_csv(path := study.with_name("profiles.csv"))
    write_csv(path, [*rows, rows[0] | {"unit": name}])
    assert f"summary statistic\n    row {len(rows) + 2}" in refusal(study)


def test_a_randomization_list_may_name_regions_but_no_site_is_guessed(tmp_path):
    patch = Patch().add(induction="1 1 1 1 1 1 1 1 1").add(arm="B")
    for row in patch.visits:
        row["EXLOC"] = {"A": "RUB", "B": "LUB"}[row.pop("EXTRT")] + "14"[row["phase"] == "C"]
    listed = [
        {"SUBJID": "1", "EXLOC": "RUB", "EXTRT": "A"},
        {"SUBJID": "1", "EXLOC": "LUB", "EXTRT": "B"},
        {"EXTRT": "A"},
    ]
    assert values_of(patch.write(tmp_path, {"randomization": listed}))["irritation.test.mean"] == 1
    listed[0]["EXLOC"] = "RUB1"
    assert refusal(patch.write(tmp_path, {"randomization": listed})).count("row ") == 1


def test_a_workbook_reads_as_it_shows():
    def edit(page):
        page["A2"].number_format, page["B2"].number_format = "000", "0.0%"
        page.merge_cells("A2:A3")

    content = xlsx(["SUBJID", "share"], [7, 0.855], [None, 0.1 + 0.2], edit=edit)
    understated = rezipped(content, "sheet1", lambda xml: xml.replace(b'ref="A1:B3"', b'ref="A1:A1"'))
    assert cells(content) == cells(understated) == {"SUBJID": ["007", "007"], "share": ["85.5%", "0.3"]}


@pytest.mark.parametrize(
    ("make", "said"),
    [
        (lambda _: b" \r\n", "empty"),
        (lambda _: xlsx(), "empty"),
        (lambda _: b"**COMPRESSED** **COMPRESSED**", "CPORT"),
        (lambda _: rezipped(xlsx(["a"]), "", bytes).replace(b"xl/workbook.xml", b"xl/workbook.txt"), "zip archive"),
        (lambda _: xlsx(["SUBJID"], [1])[:-40], "truncated"),
        (lambda folder: xpt(folder)[:-100], "truncated"),
        (lambda folder: xpt(folder)[:-80], "truncated"),
        (lambda _: b"SUBJID,a,b\n1,2,3\n2,2", "truncated"),
        (lambda _: b'SUBJID,a\n1,"2', "truncated"),
        (lambda _: b"SUBJID,a\n1,2,5\n", "under no column name"),
        (lambda _: b"SUBJID,a,b\n1,2,3\n4,5,6\n7,8,9\n\nSUBJID,a,b,c\n2,2,3,4\n", "another table above"),
        (lambda _: b",SUBJID\nx,1\n", "under no column name"),
        (lambda _: xlsx(["a"], edit=lambda page: page.parent.create_sheet("B").append(["b"])), "one of: Sheet, B"),
        (lambda _: b"SUBJID\n" + b"1\n" * (sheet.MAX_ROWS + 1), "2,000,000 rows"),
        (lambda _: b",".join(b"c%d" % n for n in range(1001)) + b"\n", "1,000 columns"),
        (lambda _: b"SUBJID\n" + b"x" * 10_001, "10,000 characters"),
        (lambda _: rezipped(xlsx(["a"]), "sheet1", padded_row), "inflates"),
        (lambda _: rezipped(xlsx(["a"]), "styles", lambda xml: xml + b" " * MAX_PART), "inflates"),
    ],
)
def test_refusals(tmp_path, make, said):
    with pytest.raises(Unreadable) as caught:
        cells(make(tmp_path))
    assert said in caught.value.message + caught.value.remedy


def test_the_limits_themselves_are_allowed():
    assert len(cells(b",".join(b"c%d" % n for n in range(1000)) + b"\n")) == 1000
    assert len(cells(b"SUBJID\n" + b"x" * 10_000)["SUBJID"][0]) == 10_000


def test_deep_yaml(tmp_path):
    (tmp_path / "study.yml").write_text("a: " + "[" * 30 + "]" * 30)
    assert "nested deeper" in refusal(tmp_path / "study.yml")


@pytest.mark.parametrize(
    ("source", "said"),
    [
        ({"where": {"SEX": ["F", "Femal"]}}, "no row has this SEX"),
        ({"where": {"Sexe": "F"}}, "Did you mean 'SEX'?"),
        ({"join": "more.csv", "constants": {"AGE": 3}}, "which the file has"),
        ({"join": "more.csv"}, "only by leading zeros"),
        ({"join": "more.csv"}, "AGE differs from that in more.csv\n    row 3, subject 002, 'AGE 20, there 21'"),
        ({"join": "visits.csv"}, "several rows have the same SUBJID"),
        (["subjects.csv", {"file": "more.csv", "constants": {"SITEID": "1"}}], "violatn is missing, and another file"),
        ({"values": {"SUBJID": {"001": "Mean"}}}, "name a summary statistic"),
        ({"encoding": "klingon"}, "no such encoding"),
        ({"sheet": "One"}, "not a workbook"),
    ],
)
def test_shapes_that_would_lose_or_mix_rows(tmp_path, source, said):
    source = {"file": "subjects.csv"} | source if isinstance(source, dict) else source
    study = passing_gel().write(tmp_path, data={"subjects": source})
    write_csv(tmp_path / "more.csv", [{"SUBJID": "1", "AGE": 20}, {"SUBJID": "002", "AGE": 21}])
    assert said in refusal(study)


def test_other_scripts_may_name_files_and_be_mapped_away(tmp_path):
    gel = passing_gel()
    gel.subjects[0] |= {"EXLOC": "顔", "備考": "x"}
    study = gel.write(tmp_path, data={"subjects": {"file": "被験者.csv", "values": {"EXLOC": {"顔": "F"}}}})
    (tmp_path / "subjects.csv").rename(tmp_path / "被験者.csv")
    (heading,), columns, *_ = table_of(analysis_of(study), "warnings").rows
    assert "[U+88AB][U+9A13][U+8005].csv: columns are left out" in heading and columns[2] == "[U+5099][U+8003]"


def test_a_site_in_two_spellings(tmp_path):
    gel = passing_gel()
    gel.subjects[3]["SITEID"] = "1"
    assert "SITEID is spelled in ways that differ only by leading zeros" in refusal(gel.write(tmp_path))


def test_a_letter_in_both_cells_must_agree(tmp_path):
    assert "contradicts ind_c1" in refusal(Patch().add(d3={"ind_n1": "2B", "ind_c1": "A"}).write(tmp_path))


def test_a_gathered_cell_is_reported_at_its_own_row(tmp_path):
    gel = passing_gel()
    gel.visits[1]["iga"] = 9
    tests = ("numinf", "numnon", "iga")
    gel.visits = [
        {name: visit[name] for name in ("SUBJID", "VISITNUM", "ELTMBS")} | {"code": test, "result": visit[test]}
        for visit in gel.visits
        for test in tests
    ]
    data = {"visits": {"file": "visits.csv", "pivot": {"names": "code", "values": "result"}}}
    assert "row 7, subject 001, '9'" in refusal(gel.write(tmp_path, data=data))
    gel.visits.append(gel.visits[0])
    assert "same SUBJID, VISITNUM and code\n    row 2" in refusal(gel.write(tmp_path, data=data))


def test_a_filtered_subject_is_named_and_every_row_is_counted(tmp_path):
    gel = passing_gel()
    failed = gel.add("Screen failure")
    source = {"file": "subjects.csv", "unless": {"EXTRT": "screen failure"}}
    analysis = analysis_of(gel.write(tmp_path, data={"subjects": source}))
    assert [row[2:5] for row in table_of(analysis, "inputs").rows[2:]] == [
        ("15", "14", "1 filtered by EXTRT"),
        ("30", "28", "2 of subjects who were filtered out"),
    ]
    assert ("16", failed, "") in table_of(analysis, "warnings").rows
    assert "in the database, 1 did not meet" in told(analysis)[0]


def test_check_writes_a_workbook_of_text(tmp_path):
    gel = passing_gel()
    gel.visits[0]["iga"], gel.subjects[1]["AGE"] = "=1+1", "007x"
    words = "check", gel.write(tmp_path), "--out", tmp_path / "queries.xlsx"
    assert run(*words).returncode == 2
    rows = list(openpyxl.load_workbook(tmp_path / "queries.xlsx").active.iter_rows(min_row=2))
    assert [[cell.value for cell in row[1:6]] for row in rows] == [
        ["subjects.csv", None, "3", "002", "007x"],
        ["visits.csv", None, "2", "001", "=1+1"],
    ]
    assert rows[1][5].data_type == "s"
    assert "Choose a new name" in run(*words).stderr


@settings(max_examples=150)
@given(st.sampled_from(range(3)), st.integers())
def test_damaged_bytes_are_read_or_refused(tmp_path_factory, kind, seed):
    chance = random.Random(seed)
    whole = [b"SUBJID,a\n1,2\n3,4\n", xlsx(["SUBJID", "a"], [1, LOCK]), xpt(tmp_path_factory.mktemp("xpt"))][kind]
    content = bytearray(whole)
    for _ in range(chance.randint(1, 4)):
        content[chance.randrange(len(content))] = chance.randrange(256)
    try:
        assert all(isinstance(cell, str) for column in cells(bytes(content)).values() for cell in column)
    except Unreadable as refused:
        assert refused.remedy


ODD = [
    "",
    "0",
    "-1",
    "1e60",
    "9" * 30,
    "2B",
    "x",
    "Y",
    "N",
    "A",
    "B",
    "C",
    "2026-01-01",
    "1900-01-01",
    "BLQ",
    "4",
    "0.5",
]


@pytest.mark.slow
@pytest.mark.thorough
@pytest.mark.parametrize("kind", ["irritation", "pk", "adhesion", "dissolution", "clinical"])
def test_odd_cells_give_a_whole_report_or_a_refusal(tmp_path, kind):
    study = copy_example("ketoconazole" if kind == "clinical" else f"lidocaine-{kind}", tmp_path / "study")
    whole = {path: read_csv(path) for path in sorted(study.parent.glob("*.csv"))}
    people = [row["SUBJID"] for row in whole.get(study.with_name("subjects.csv"), [])]
    analyzed = 0
    for seed in range(SEEDS):
        chance = random.Random(seed)
        kept = set(people[: chance.choice([1, 2, 5, 12])])
        data = {path: [dict(r) for r in rows if r.get("SUBJID") in kept or not kept] for path, rows in whole.items()}
        for rows in chance.choices([rows for rows in data.values() if rows], k=2):
            name, text = chance.choice(list(rows[0])), chance.choice(ODD)
            for row in chance.choice([rows, [chance.choice(rows)]]):
                row[name] = text
            if chance.random() < 0.3:
                for row in rows:
                    del row[name]
        for path, rows in data.items():
            write_csv(path, rows) if rows else path.write_text(",".join(whole[path][0]) + "\n")
        with contextlib.suppress(InputError):
            exhibits_of(analysis_of(edit_study(study, id=f"seed {seed}"), variants=True))
            analyzed += 1
    assert analyzed
