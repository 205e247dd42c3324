"""The study file's derivations. Every expected value was worked out by hand from the rows beside it."""

import pytest
from databases import cells, database, refused, warned
from running import analysis_of, table_of

from beanalysis.core.errors import Problem, describe
from beanalysis.kinds import pipeline
from beanalysis.workflows.explain import explain
from beanalysis.workflows.load import load

SUBJECTS = "SUBJID,SITEID,EXTRT,BORN\n1,01,A,2008-01-10\n2,01,B,2008-01-11"
VISITS = "SUBJID,VISITNUM,SVSTDTC,numinf,numnon,iga\n1,1,2026-01-10,30,40,3\n2,1,2026-01-10,30,40,3"


def gel(folder, subjects="", visits="{file: visits.csv}", top="", **files):
    """`subjects` are further settings of that table."""
    study = f"guidance: dapsone\n{top}\ndata:\n  subjects: {{file: dm.csv, {subjects}}}\n  visits: {visits}\n"
    return database(folder, study, **({"dm": SUBJECTS, "visits": VISITS} | files))


TOTALS = "{file: visits.csv, ignore: numinf, join: {file: lesions.csv, missing: ND, sum: {numinf: [P, Q]}, over: R}}"


@pytest.mark.parametrize(
    ("last_rows", "total"),
    [("2,1,Chin,5,6\n2,1,nose,7,8", 26), ("2,1,Chin,5,6\n2,1,Nose,ND,8", None), ("2,1,Chin,5,6", None)],
)
def test_a_total_goes_missing_with_any_part_or_its_row(tmp_path, last_rows, total):
    lesions = f"SUBJID,VISITNUM,R,P,Q\n1,1,Chin,1,2\n1,1,Nose,3,4\n{last_rows}"
    study = load(gel(tmp_path, visits=TOTALS, lesions=lesions))
    assert cells(study, "visits", "numinf") == [[10], [total]]
    assert cells(study, "visits", "_from.numinf")[0] == ["lesions.csv rows 2-3"]


@pytest.mark.parametrize(
    ("rows", "said"),
    [
        ("1,1,Chin,1,2\n1,1,Chin,3,4", "several rows have the same SUBJID, VISITNUM and R"),
        ("1,1,Chin,1,2\n1,2,Chin,1,2\n2,1,Chn,3,4", "most totals have no row for this R\n    row 4, subject 2, 'Chn'"),
        ("1,1,Chin,1,x", "Q: this is not a number\n    row 2, subject 1, 'x'"),
        ("1,1,Chin,1,-2", "Q: the value is below 0"),
    ],
)
def test_a_faulty_part_is_refused(tmp_path, rows, said):
    assert said in refused(gel(tmp_path, visits=TOTALS, lesions=f"SUBJID,VISITNUM,R,P,Q\n{rows}"))


RESCUE = "join: {file: cm.csv, where: {USE: Rescue}, any: add_trt, none: eligible, earliest: {rescuedt: FROM}}"


def test_any_such_row_and_the_earliest_such_date(tmp_path):
    taken = "SUBJID,USE,FROM\n1,Rescue,2026-03-01\n1,Pain,2026-01-15\n1,Rescue,2026-02-01\n2,Pain,2026-01"
    study = load(gel(tmp_path, RESCUE, cm=taken))
    assert cells(study, "subjects", "add_trt eligible rescuedt") == [["Y", "N", "2026-02-01"], ["N", "Y", ""]]
    assert cells(study, "subjects", "_from.add_trt") == [["cm.csv rows 2, 4"], ["no such row in cm.csv"]]


def test_a_partial_date_that_cannot_be_the_earliest_does_no_harm(tmp_path):
    study = load(gel(tmp_path, RESCUE, cm="SUBJID,USE,FROM\n1,Rescue,UN MAR 2026\n1,Rescue,2026-02-28"))
    assert cells(study, "subjects", "rescuedt") == [["2026-02-28"], [""]]


def test_a_fault_in_the_subjects_is_not_blamed_on_the_randomization_list(tmp_path):
    path = gel(tmp_path, RESCUE, cm="SUBJID,USE,FROM\n1,Rescue,2026-02", kits="RANDNO,EXTRT\n7,A")
    path.write_text(path.read_text() + "  randomization: kits.csv\n")
    assert "kits.csv" not in refused(path)


def test_a_visit_that_is_filtered_out_takes_its_forms_with_it(tmp_path):
    visits = "SUBJID,VISITNUM,SVSTDTC,numinf,numnon,ND\n1,1,,,,1\n1,1,2026-01-10,30,40,0\n1,2,,,,1"
    settings = "{file: sv.csv, unless: {ND: 1}, join: iga.csv}"
    study = load(gel(tmp_path, visits=settings, sv=visits, iga="SUBJID,VISITNUM,iga\n1,1,3\n1,2,2"))
    assert cells(study, "visits", "VISITNUM iga") == [[1, 3]]
    assert [each.set_aside for each in study.inputs if each.file == "iga.csv"] == [
        (("whose match was filtered out", 1),)
    ]
    assert "a filter took its match out of the file that this is joined to row 3" in warned(study)


@pytest.mark.parametrize("rows", ["", "1,Pain,2026-01-15"])
def test_nobody_need_have_such_a_row(tmp_path, rows):
    study = load(gel(tmp_path, RESCUE, cm=f"SUBJID,USE,FROM\n{rows}"))
    assert cells(study, "subjects", "add_trt") == [["N"], ["N"]] and "no row has this USE" in warned(study)


@pytest.mark.parametrize(
    ("rows", "said"),
    [
        ("1,Rescue therapy,2026-02-01", "no row has this USE"),
        ("1,Rescue,2026-02\n1,Rescue,2026-02-09", "FROM: the date is incomplete, and may be the earliest\n    row 2"),
        ("3,Rescue,2026-02-01", "no row of the file that this is joined to has this SUBJID"),
    ],
)
def test_a_slip_in_such_rows_is_refused(tmp_path, rows, said):
    assert said in refused(gel(tmp_path, RESCUE, cm=f"SUBJID,USE,FROM\n{rows}"))


DOSING = "join: {file: ex.csv, dosing: {start: FROM, end: TO, per_day: FREQ, missed: {file: diary.csv, date: DAY%s}}}"
JAN = "2026-01-"


@pytest.mark.parametrize(
    ("intervals", "missed", "wanted"),
    [
        ([("10", "19", "BID")], [], [10, 20, 0]),
        ([("10", "12", "BID"), ("17", "19", "QD")], [], [10, 9, 4]),
        ([("10", "12", "2"), ("12", "14", "1")], [], [5, 8, 0]),
        ([("10T08:00", "10T08:00", "BID"), ("10T20:00", "10T20:00", "BID"), ("12", "12", "ONCE")], [], [3, 3, 1]),
        ([("10", "19", "BID")], ["12", "13", "13", "15", "25"], [10, 14, 2]),
        ([("10", "12", "QD"), ("15", "19", "QD")], ["12", "15"], [10, 6, 4]),
        ([("10", "19", "QD")], ["18", "19"], [10, 8, 2]),
        ([("10", "19", "")], [], [None, None, None]),
    ],
)
def test_doses_duration_and_the_longest_gap(tmp_path, intervals, missed, wanted):
    ex = "SUBJID,FROM,TO,FREQ\n" + "".join(f"1,{JAN}{start},{JAN}{end},{each}\n" for start, end, each in intervals)
    diary = "SUBJID,DAY\n" + "".join(f"1,{JAN}{day}\n" for day in missed)
    study = load(gel(tmp_path, DOSING % "", ex=ex, diary=diary))
    assert cells(study, "subjects", "EXDUR doses maxgap TRTSDT") == [[*wanted, "2026-01-10"], [0, 0, 0, ""]]
    assert "counts as never dosed row 3, subject 2" in warned(study)


def test_a_diary_may_miss_one_of_a_days_doses(tmp_path):
    ex = "SUBJID,FROM,TO,FREQ\n1,2026-01-10,2026-01-19,BID"
    diary = "SUBJID,DAY,N\n1,2026-01-11,1\n1,2026-01-12,1\n1,2026-01-12,1"
    study = load(gel(tmp_path, DOSING % ", doses: N", ex=ex, diary=diary))
    assert cells(study, "subjects", "doses maxgap _from.doses")[0] == [17, 1, "ex.csv row 2; diary.csv rows 2-4"]


@pytest.mark.parametrize(("born", "age"), [("2008-01-10", 18), ("2008-01-11", 17), ("2008-02", 17), ("2008-01", None)])
def test_age_is_completed_years(tmp_path, born, age):
    settings = "age: {born: BORN, on: SVSTDTC}, join: visits.csv"
    study = load(gel(tmp_path, settings, dm=SUBJECTS.replace("2008-01-10", born)))
    assert cells(study, "subjects", "AGE _from.AGE")[0] == [age, "dm.csv row 2; visits.csv row 2"]
    assert "BORN" not in study.tables["subjects"]


@pytest.mark.parametrize(
    ("settings", "said"),
    [
        ("age: {born: BRN, on: BORN}", "a column that a derivation reads is missing\n    'BRN'"),
        ("any: violatn", "goes under `join`"),
        ("join: {file: dm.csv, any: violation}", "Did you mean 'violatn'?"),
        ("join: {file: dm.csv, earliest: {doses: BORN}}", "`earliest` cannot give this column"),
        ("sum: {doses: [BORN, born]}", "`sum` names a column twice for doses"),
        ("article_at: BORN", "`article_at` is for"),
        ("constants: {AGE: 20}, age: {born: BORN, on: BORN}", "AGE is both supplied and derived"),
    ],
)
def test_a_derivation_that_cannot_run_says_why(tmp_path, settings, said):
    assert said in refused(gel(tmp_path, settings))


FORMS = "defaults: {label_row: true, unless: {Active: 0}, columns: {SUBJID: Subject}}"
DM = "Subject,Active,SITEID,EXTRT\nSubject,Is active,Site,Arm\n1,1,01,A\n2,1,01,B\n2,0,01,A\n3,1,01,"


def test_defaults_hold_where_their_columns_are_and_screen_failures_are_counted(tmp_path):
    top = f"{FORMS}\nscreen_failures: {{not_in: kit.csv}}"
    analysis = analysis_of(gel(tmp_path, top=top, dm=DM, kit="Subject,Active\n1,1\n2,1\n3,0"))
    assert cells(analysis.study, "subjects", "SUBJID EXTRT") == [["1", "A"], ["2", "B"]]
    assert len(analysis.study.tables["visits"]) == 2  # its first row is data, and no row of labels
    assert ("5", "2", "1 of labels; 1 filtered by Active; 1 of screen failures") in [
        row[2:5] for row in table_of(analysis, "inputs").rows
    ]
    assert [(row[0].strip(), row[-1]) for row in table_of(analysis, "disposition").rows[:2]] == [
        ("Screened", "3"),
        ("Screen failures", "1"),
    ]
    assert table_of(analysis, "derivations").rows[1][1].endswith("They are in no table: 3.")
    assert explain(analysis, "3")[0].empty == "failed screening, and is in no table; dm.csv row 6"


def test_labels_that_look_like_our_names_are_not_taken_for_the_header(tmp_path):
    dm = "Subject,Active,S,T,A,X\nSubject,Is active,SITEID,Arm,Age,Sex\n1,1,01,A,20,F\n2,1,01,B,20,F\n2,0,01,A,20,F"
    study = load(gel(tmp_path, "constants: {SITEID: 01, EXTRT: A}", top=FORMS, dm=dm))
    assert cells(study, "subjects", "SUBJID") == [["1"], ["2"]]


def test_a_default_that_fits_no_file_is_refused(tmp_path):
    assert "defaults.unless: no file" in refused(gel(tmp_path, top="defaults: {unless: {Activ: 0}}"))


def test_a_file_cannot_escape_a_default_filter_by_its_spacing(tmp_path):
    dm = "SUBJID,SITEID,EXTRT,Is Active\n1,01,A,1\n2,01,B,1\n3,01,B,0"
    said = refused(gel(tmp_path, top="defaults: {unless: {IsActive: 0}}", dm=dm))
    assert "defaults.unless names IsActive, which this file spells in another way\n    'Is Active'" in said


def test_a_screen_failure_who_was_dosed_is_refused(tmp_path):
    settings = "join: {file: ex.csv, dosing: {start: DAY, per_day: 1}}"
    files = {"ex": "SUBJID,DAY\n1,2026-01-10\n2,2026-01-10", "kit": "SUBJID\n1"}
    said = refused(gel(tmp_path, settings, top="screen_failures: {not_in: kit.csv}", **files))
    assert "ex.csv: the subject counts as a screen failure, yet was treated or sampled\n    row 3, subject 2" in said


PK = """
    guidance: lidocaine
    kind: pk
    units: {conc: ng/mL}
    defaults: {date_order: mdy, prefix: {SUBJID: S-}}
    data:
      concentrations:
        file: draws.csv
        hours: {actual: {start: [Dosed, At], end: [Day, Clock]}}
        join:
          - doses.csv
          - {file: lab.csv, footer: Mean, flags: {R: reassayed}, wide: {names: time, values: conc}%s}
      residual: {file: residual.csv, columns: {skin: Swab (ug)}, constants: {content: 700}}
"""
CLINIC = {
    "draws": "SUBJID,period,time,Day,Clock\n1,1,0,04/01/2026,19:00\n1,1,1,04/01/2026,20:26\n1,1,6,04/02/2026,01:20",
    "doses": "SUBJID,period,EXTRT,Dosed,At\n1,1,A,04/01/2026,19:20",
    "lab": "SUBJID,period,Pre-dose,1 h,6 h\nS-1,1,<200,1500 R,NS\nMean,,,1500,\nR: reassayed",
    "residual": "SUBJID,period,EXTRT,left,Swab (ug)\nS-1,1,A,680,825",
}


def test_a_laboratorys_sheet_and_a_clinics_logs(tmp_path):
    judgment = pipeline.judge(load(database(tmp_path, PK % ", units: {conc: pg/mL}", **CLINIC)))
    wanted = [["1", 0, pytest.approx(-1 / 3), "<0.2"], ["1", 1, 1.1, "1.5"], ["1", 6, 6, "NS"]]
    assert cells(judgment.study, "concentrations", "SUBJID time actual conc") == wanted
    assert cells(judgment.study, "residual", "skin") == [[0.825]]
    (derived,) = (table for table in explain(judgment, "1") if table.title == "Values derived from the database")
    assert ("concentrations", "period 1, time 1", "actual", "1.1", "draws.csv row 3; doses.csv row 2") in derived.rows
    assert ("concentrations", "period 1, time 1", "conc", "1.5", "lab.csv row 2, as 1500 R") in derived.rows
    assert "from pg/mL to ng/mL" in " ".join(derived.notes) and "R = reassayed" in " ".join(derived.notes)


@pytest.mark.parametrize(
    ("lab", "said"),
    [
        (CLINIC["lab"] + "\nS-2,1,1,2,3", "a row below the footer seems to be data\n    row 5, 'S-2'"),
        (CLINIC["lab"].replace("Mean", "Means"), "Did you mean 'Means'?"),
        (CLINIC["lab"].replace("1500 R", "1500 X"), "neither a number nor"),
        (CLINIC["lab"].replace("6 h\n", "6 h\n,,pg/mL,pg/mL,pg/mL\n"), "the column's unit is not ng/mL"),
    ],
)
def test_a_doubtful_laboratory_sheet_is_refused(tmp_path, lab, said):
    assert said in refused(database(tmp_path, PK % "", **(CLINIC | {"lab": lab})))


def test_a_laboratorys_cell_for_a_sample_that_was_never_drawn_must_be_empty(tmp_path):
    files = CLINIC | {"draws": CLINIC["draws"].rpartition("\n")[0], "lab": CLINIC["lab"].replace("<200", "BLQ R")}
    study = load(database(tmp_path, PK % "", **files))
    assert cells(study, "concentrations", "time conc") == [[0, "BLQ"], [1, "1500"]]
    assert "nothing is recorded here" in warned(study)
    said = refused(database(tmp_path, PK % "", **(files | {"lab": CLINIC["lab"].replace("NS", "BLQ")})))
    assert "no row of the file that this is joined to has this" in said


def test_a_sample_at_2400_was_drawn_at_the_end_of_its_day(tmp_path):
    draws = CLINIC["draws"].replace("04/02/2026,01:20", "04/01/2026,24:00")
    study = load(database(tmp_path, PK % "", **(CLINIC | {"draws": draws})))
    assert cells(study, "concentrations", "actual")[2] == [pytest.approx(4 + 40 / 60)]


PATCHES = """
    guidance: lidocaine
    kind: irritation
    defaults: {columns: {EXLOC: Site}}
    data:
      subjects: subjects.csv
      randomization: {file: list.csv, wide: {names: EXLOC, values: EXTRT}}
      opinions: {file: opinions.csv, article_at: Site}
      visits:
        file: scores.csv
        patch_log: {read: At, file: log.csv, on: On, off: Off, spot: Spot, reason: Why,
                    reasons: {S: scheduled, D: detached, M: moved for irritation,
                              X: stopped for irritation, O: moved}}
"""
LOGS = {
    "subjects": "SUBJID\n1",
    "list": "SUBJID,L,R\n1,B,A",
    "opinions": "SUBJID,Site,sensitiz\n1,L,N",
    "log": """
        SUBJID,Site,phase,Spot,On,Off,Why
        1,L,I,a,2026-04-06T08:00,2026-04-08T08:00,M
        1,L,I,b,2026-04-08T09:00,2026-04-08T20:00,D
        1,L,I,b,2026-04-09T22:00,2026-04-10T08:00,S
        1,L,C,c,2026-05-11T08:00,2026-05-13T08:00,S
    """,
    "scores": """
        SUBJID,Site,phase,At,ind_n1
        1,L,I,2026-04-06T07:50,0
        1,L,I,2026-04-08T08:30,3B
        1,L,I,2026-04-10T08:30,1
        1,L,C,2026-05-11T07:50,0
        1,L,C,2026-05-14T09:00,2
    """,
}


def test_readings_take_the_last_patch_before_them(tmp_path):
    judgment = pipeline.judge(load(database(tmp_path, PATCHES, **LOGS)))
    assert cells(judgment.study, "visits", "SVSTDTC EXTRT ind_n1 ind_c1 ind_n2 ch_n1 ch_hr mv_dt1 exc_rs") == [
        ["2026-04-06", "B", 0, "", None, None, None, "", ""],
        ["2026-04-08", "B", 3, "B", None, None, None, "2026-04-08", ""],
        ["2026-04-10", "B", None, "", 1, None, None, "", ""],
        ["2026-05-11", "B", None, "", None, 0, None, "", "BL"],
        ["2026-05-14", "B", None, "", None, 2, 25, "", ""],
        ["2026-04-09", "B", None, "", None, None, None, "", ""],
    ]
    assert cells(judgment.study, "opinions", "EXTRT") == [["B"]]
    # The patch that came off on the day of the move was off for 26 h, at the second spot.
    populations = judgment.data.populations
    assert "DT" in set(populations["ppsen.reference"].reasons.CODE) and populations["ppirr.reference"].included["1"]


@pytest.mark.parametrize(("why", "dated"), [("X", "dis_dt"), ("M", "mv_dt1"), ("O", "mv_dt1")])
def test_a_patch_that_came_off_the_evening_before_its_reading_keeps_that_reading(tmp_path, why, dated):
    log = f"SUBJID,Site,phase,Spot,On,Off,Why\n1,L,I,a,2026-04-06T08:00,2026-04-07T21:00,{why}"
    scores = "SUBJID,Site,phase,At,ind_n1\n1,L,I,2026-04-08T08:30,3B"
    judgment = pipeline.judge(load(database(tmp_path, PATCHES, **(LOGS | {"log": log, "scores": scores}))))
    assert cells(judgment.study, "visits", f"itaENDTC {dated}") == [["2026-04-07T21:00", "2026-04-08"]]
    assert 4 in set(judgment.data.adirr.query("ANL04FL == 'Y' and ADY == 3").AVAL)


def test_a_second_reading_on_one_day_is_a_visit_of_its_own(tmp_path):
    scores = LOGS["scores"] + "    1,L,I,2026-04-10T15:00,2"
    study = pipeline.judge(load(database(tmp_path, PATCHES, **(LOGS | {"scores": scores})))).study
    assert [row for row in cells(study, "visits", "SVSTDTC VISITNUM ind_n2") if row[0] == "2026-04-10"] == [
        ["2026-04-10", 4, 1],
        ["2026-04-10", 5, 2],
    ]


def test_a_subject_who_was_read_and_never_patched_is_kept_and_in_no_population(tmp_path):
    files = {"subjects": "SUBJID\n1\n2", "list": LOGS["list"] + "\n2,A,B"}
    files["scores"] = LOGS["scores"] + "    2,L,I,2026-04-06T07:55,0"
    judgment = pipeline.judge(load(database(tmp_path, PATCHES, **(LOGS | files))))
    assert ["2", 0] in cells(judgment.study, "visits", "SUBJID ind_n1")
    assert not judgment.data.populations["ppirr.test"].included["2"]


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [("spot: Spot", "spot: On", "nearly every induction patch is on another spot"), ("reason: Why,", "", "give both")],
)
def test_a_slip_in_the_logs_settings_is_refused(tmp_path, old, new, said):
    assert said in refused(database(tmp_path, PATCHES.replace(old, new), **LOGS))


@pytest.mark.parametrize(
    ("file", "old", "new", "said"),
    [
        ("log", "20:00,D", "20:00,Z", "Why: this is not one of the codes"),
        ("log", "2026-04-08T20:00", "2026-04-07T20:00", "the patch came off before it went on"),
        ("scores", "1,L,I,2026-04-10", "1,R,I,2026-04-10", "the log has none at its place"),
        ("scores", "2026-05-14T09:00", "2026-05-12T09:00", "read before its last patch came off"),
        ("opinions", "1,L", "1,M", "the subject wore no one article at this place"),
    ],
)
def test_logs_that_disagree_are_refused(tmp_path, file, old, new, said):
    assert said in refused(database(tmp_path, PATCHES, **(LOGS | {file: LOGS[file].replace(old, new)})))


def test_messages_are_bounded_whatever_the_number_of_faults():
    cells = [
        Problem("SEX: no such code", f"Did you mean '{row}'? Mend it.", "a.csv", row=row) for row in range(1, 9001)
    ]
    files = [Problem("it is empty", "Fill it.", f"b{number}.csv") for number in range(500)]
    said = describe(cells + files)
    assert "SEX: no such code (9,000 times)\n    row 1. Did you mean '1'?" in said
    assert "and 451 more causes" in said and len(said.splitlines()) < 120
