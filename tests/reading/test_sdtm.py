"""SDTM as input. The expected values of the inline domains were worked out by hand."""

import shutil

import pytest
import yaml
from databases import cells, database, refused, warned
from studies import ROOT

from beanalysis.workflows.load import load
from beanalysis.workflows.locking import write_lock
from beanalysis.workflows.starter import start_study

GEL = """
    guidance: dapsone
    arms: {test: T, reference: R, placebo: V}
    sdtm:
      folder: .
      scores: {numinf: {FAOBJ: [PAP, PUS]}, numnon: {FAOBJ: COM}, iga: {QSTESTCD: IGA}}
      violations: {DVIMPACT: Y}
"""
DOMAINS = {
    "dm": """
        DOMAIN,USUBJID,SUBJID,SITEID,ARMCD,ACTARMCD,ARMNRS
        DM,U1,1,01,T,R,
        DM,U2,2,01,V,V,
        DM,U3,3,01,,,SCREEN FAILURE
        DM,U4,4,01,T,,"ASSIGNED, NOT TREATED"
    """,
    "ex": """
        USUBJID,EXSEQ,EXTRT,EXDOSE,EXDOSFRQ,EXSTDTC,EXENDTC
        U1,1,GEL,5,BID,2026-01-10,2026-01-11
        U1,2,GEL,0,BID,2026-01-12,2026-01-14
        U1,3,GEL,5,QD,2026-01-15,2026-01-16
        U2,1,VEHICLE,0,BID,2026-01-10,2026-01-12
    """,
    "ds": """
        USUBJID,DSCAT,DSDECOD,EPOCH
        U1,DISPOSITION EVENT,COMPLETED,SCREENING
        U1,DISPOSITION EVENT,LACK OF EFFICACY,TREATMENT
        U2,DISPOSITION EVENT,COMPLETED,TREATMENT
        U3,DISPOSITION EVENT,SCREEN FAILURE,SCREENING
        U4,DISPOSITION EVENT,WITHDRAWAL BY SUBJECT,TREATMENT
    """,
    "sv": "USUBJID,VISITNUM,SVSTDTC,SVOCCUR\nU1,1,2026-01-10,Y\nU2,1,2026-01-10,Y\nU2,2,,N\nU3,1,2026-01-10,Y",
    "fa": """
        USUBJID,FASEQ,FAOBJ,FASTRESN,FASTAT,VISITNUM,FADTC
        U1,7,PAP,10,,1,2026-01-10
        U1,8,PUS,12,,1,2026-01-10
        U1,9,COM,30,,1,2026-01-10
        U2,1,PAP,10,,1,2026-01-10
        U2,2,PUS,,NOT DONE,1,2026-01-10
    """,
    "qsab": "DOMAIN,USUBJID,QSTESTCD,QSSTRESC,VISITNUM,QSDTC\nQS,U1,IGA,3,,2026-01-10\nQS,U2,IGA,2,1.1,2026-01-20",
    "qscd": "DOMAIN,USUBJID,QSTESTCD,QSSTRESC,VISITNUM\nQS,U1,OTHER,9,1",
    "dv": "USUBJID,DVSEQ,DVTERM\nU1,1,Late\nU2,1,Late\nU2,2,Wrong kit",
    "suppdv": "USUBJID,IDVAR,IDVARVAL,QNAM,QVAL\nU1,DVSEQ,1,DVIMPACT,N\nU2,DVSEQ,2,DVIMPACT,Y",
}


def test_a_gel_study(tmp_path):
    study = load(database(tmp_path, GEL, **DOMAINS))
    assert cells(study, "subjects", "SUBJID EXTRT EXDUR doses maxgap completd disc_rs violatn") == [
        ["1", "R", 7, 6, 3, "N", "G", "N"],
        ["2", "V", 3, 6, 0, "Y", "", "Y"],
        ["4", "T", 0, 0, 0, "N", "H", "N"],
    ]
    assert cells(study, "randomization", "EXTRT") == [["T"], ["V"], ["T"]]
    assert cells(study, "visits", "SUBJID VISITNUM SVSTDTC numinf numnon iga") == [
        ["1", 1, "2026-01-10", 22, 30, 3],
        ["2", 1, "2026-01-10", None, None, None],
        ["2", 1.1, "2026-01-20", None, None, 2],
    ]
    assert cells(study, "visits", "_from.numinf")[0] == ["fa.csv rows 2-3 (FASEQ 7-8)"]
    assert study.screen_failures == {"3": "dm.csv row 4"}


@pytest.mark.parametrize(
    ("file", "old", "new", "said"),
    [
        ("dm", "U2,2", "U2,1", "Set `subject: USUBJID`"),
        ("ex", "U2,1", "U9,1", "DM lacks this USUBJID\n    row 5, 'U9'"),
        ("ex", "U2,1", "U3,1", "counts as a screen failure, yet was treated"),
        ("ex", "5,QD", "5,PRN", "EXDOSFRQ: this is not a number"),
        ("ds", "LACK OF EFFICACY", "PHYSICIAN DECISION", "no one code for this reason\n    row 3, subject 1"),
        ("ds", "COMPLETED,SCREENING", "COMPLETED,FOLLOW-UP", "several disposition events"),
        ("fa", "U1,8,PUS", "U1,8,COM", "the visit has several rows for numnon"),
        ("suppdv", "DVSEQ,2", "DVSEQ,5", "no row of dv.csv is this record"),
        ("qscd", "OTHER", "IGA", "these rows are in both qsab.csv and qscd.csv"),
        ("study", "[PAP, PUS]", "[PAP, PUSS]", "no row has this FAOBJ"),
        ("study", ", iga: {QSTESTCD: IGA}", "", "`scores` lacks some of the guidance's\n    'iga'"),
        ("study", "arms: {test: T, reference: R, placebo: V}", "", "`arms` is missing"),
    ],
)
def test_what_only_the_sponsor_can_settle_is_refused(tmp_path, file, old, new, said):
    files = DOMAINS | {"study": GEL}
    assert said in refused(database(tmp_path, **(files | {file: files[file].replace(old, new)})))


def test_a_vehicle_that_is_given_as_the_reference_is_refused(tmp_path):
    dm = "USUBJID,SUBJID,SITEID,ARMCD,ARM\nU1,1,01,T,New\nU2,2,01,V,Vehicle gel\nU3,3,01,R,Old\nU4,4,01,R,Old"
    swapped = GEL.replace("reference: R, placebo: V", "reference: V, placebo: R")
    said = refused(database(tmp_path, swapped, **(DOMAINS | {"dm": dm})))
    assert "arms.reference: ARM in dm.csv calls this arm Vehicle gel" in said


@pytest.mark.parametrize("change", ["added", "removed"])
def test_a_lock_breaks_when_a_domain_comes_or_goes(tmp_path, change):
    unmet = {"ie": "USUBJID,IETESTCD\nU1,INCL01"}
    path = database(tmp_path, GEL, **DOMAINS, **(unmet if change == "removed" else {}))
    write_lock(path, "", "")
    assert load(path).status == "locked"
    if change == "removed":
        (tmp_path / "ie.csv").unlink()
    else:
        database(tmp_path, GEL, **unmet)
    assert "ie.csv: the file has changed since the lock" in refused(path)


CROSSOVER = """
    guidance: selegiline
    kind: pk
    arms: {test: NEW, reference: OLD}
    sdtm: {folder: ., sequences: {NO: [test, reference], ON: [reference, test]}, adhesion: {FATESTCD: ADH}}
"""
PERIODS = {
    "dm": "USUBJID,SUBJID,ARMCD\nU1,1,ON",
    "ex": "USUBJID,EXTRT,EXSTDTC\nU1,{},2026-06-15T08:00\nU1,{},2026-06-01T08:00",
    "pc": """
        USUBJID,PCTESTCD,PCSTRESC,PCSTRESN,PCLLOQ,PCSTAT,VISIT,PCELTM,PCDTC,PCRFTDTC
        U1,S,BLQ,,0.01,,P1,-PT15M,2026-06-01T07:45,2026-06-01T08:00
        U1,S,1.5,1.5,0.01,,P1,PT1H30M,2026-06-01T09:36,2026-06-01T08:00
        U1,S,2,2,0.01,,P2,P1D,2026-06-16T08:00,{}
        U1,S,,,0.01,NOT DONE,P2,PT36H,,
    """,
    "fa": "USUBJID,FATESTCD,FASTRESN,FAELTM,FADTC\nU1,ADH,1,PT24H,2026-06-02T08:00\nU1,ADH,0,PT24H,2026-06-16T08:00",
}


@pytest.mark.parametrize(
    ("treatments", "reference"), [(("NEW", "OLD"), "2026-06-15T08:00"), (("DRUG", "DRUG"), "2026-06-01T08:00")]
)
def test_a_crossover_finds_periods_even_where_its_reference_times_do_not(tmp_path, treatments, reference):
    files = PERIODS | {"ex": PERIODS["ex"].format(*treatments), "pc": PERIODS["pc"].format(reference)}
    study = load(database(tmp_path, CROSSOVER, **files))
    assert cells(study, "concentrations", "period EXTRT time actual conc") == [
        [1, "OLD", 0, -0.25, "<0.01"],
        [1, "OLD", 1.5, 1.6, "1.5"],
        [2, "NEW", 24, 24, "2"],
        [2, "NEW", 36, None, "NS"],
    ]
    assert cells(study, "adhesion", "period EXTRT time adh") == [[1, "OLD", 24, 1], [2, "NEW", 24, 0]]
    assert "differs from the randomization list" not in warned(study)


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [("U1,S,2", "U1,M,2", "PCTESTCD has several values"), ("{}", "2026-06-09T08:00", "the row belongs to no dose")],
)
def test_samples_that_cannot_be_placed_are_refused(tmp_path, old, new, said):
    pc = PERIODS["pc"].replace(old, new).format("2026-06-15T08:00")
    files = PERIODS | {"ex": PERIODS["ex"].format("NEW", "OLD"), "pc": pc}
    assert said in refused(database(tmp_path, CROSSOVER, **files))


def test_a_misspelt_product_is_blamed_on_the_study_file(tmp_path):
    files = PERIODS | {"ex": PERIODS["ex"].format("NEW", "OLDS"), "pc": PERIODS["pc"].format("2026-06-15T08:00")}
    assert "arms.reference: no row of ex.csv has this EXTRT" in refused(database(tmp_path, CROSSOVER, **files))


def test_an_irritation_study(tmp_path):
    settings = """
        guidance: lidocaine
        kind: irritation
        arms: {test: NEW, reference: OLD}
        sdtm:
          folder: .
          scores: {ind_n1: {SRTESTCD: DERMAL}, ind_c1: {SRTESTCD: OTHER}}
          removal: EXADJ
          reasons: {IRRITATION: moved for irritation}
    """
    ex = """
        USUBJID,EXTRT,EXLOC,EXLAT,EPOCH,EXADJ,EXSTDTC,EXENDTC
        U1,NEW,BACK,LEFT,INDUCTION,IRRITATION,2026-04-06T08:00,2026-04-08T08:00
        U1,NEW,ARM,LEFT,INDUCTION,,2026-04-08T09:00,2026-04-10T08:00
        U1,OLD,BACK,RIGHT,INDUCTION,,2026-04-06T08:00,2026-04-08T08:00
    """
    sr = """
        USUBJID,SRTESTCD,SRSTRESC,SRLOC,SRLAT,SRDTC
        U1,DERMAL,3,BACK,LEFT,2026-04-08T08:30
        U1,OTHER,B,BACK,LEFT,2026-04-08T08:30
        U1,DERMAL,1,ARM,LEFT,2026-04-10T08:30
        U1,DERMAL,0,BACK,RIGHT,2026-04-08T08:30
    """
    ae = "USUBJID,AETERM,AELOC,AELAT\nU1,Itch,ARM,LEFT\nU1,Ache,HEAD,"
    study = load(database(tmp_path, settings, dm="USUBJID,SUBJID\nU1,1", ex=ex, sr=sr, ae=ae))
    assert cells(study, "visits", "EXTRT EXLOC ind_n1 ind_c1 ind_n2 mv_rs") == [
        ["NEW", "BACK LEFT", 3, "B", None, "A"],
        ["NEW", "ARM LEFT", None, "", 1, ""],
        ["OLD", "BACK RIGHT", 0, "", None, ""],
    ]
    assert cells(study, "adverse_events", "EXTRT") == [["NEW"], [""]]


def test_a_draft_chooses_nothing_that_could_change_a_verdict_and_runs_once_settled(tmp_path):
    (tmp_path / "sdtm #1").mkdir()
    database(tmp_path / "sdtm #1", GEL, **DOMAINS)
    start_study("dapsone", None, tmp_path / "new", database=tmp_path / "sdtm #1")
    path = tmp_path / "new/study.yml"
    said = refused(path)
    for entry in ("arms.test", "sdtm.scores.numinf", "sdtm.scores.iga", "sdtm.violations", "plan.baseline_visit"):
        assert f"{entry}: this is still to be settled" in said
    assert "FAOBJ has COM, PAP, PUS" in path.read_text()

    draft, answers = yaml.safe_load(path.read_text()), yaml.safe_load(GEL.replace("\n    ", "\n"))
    sdtm = answers["sdtm"] | {"folder": draft["sdtm"]["folder"]}
    path.write_text(yaml.safe_dump(draft | {"arms": answers["arms"], "sdtm": sdtm, "plan": {"baseline_visit": 1}}))
    assert len(load(path).tables["subjects"]) == 3


def test_a_draft_of_an_edc_export(tmp_path):
    shutil.copytree(ROOT / "docs/examples/acne-edc", tmp_path / "export")
    start_study("benzoyl-peroxide-clindamycin", None, tmp_path / "new", database=tmp_path / "export")
    draft = yaml.safe_load((tmp_path / "new/study.yml").read_text())
    assert draft["defaults"] == {
        "label_row": True,
        "columns": {"SUBJID": "Subject"},
        "unless": {"RecordActive": "SETTLE"},
    }
    assert draft["data"]["subjects"]["file"] == "../export/DM.csv"
    assert {*draft["arms"].values(), draft["screen_failures"], *draft["data"]["visits"]["columns"].values()} == {
        "SETTLE"
    }
