"""A crossover's DS. The expected values are read off the inline domains."""

import pytest
from databases import cells, database, refused, warned

from beanalysis.workflows.load import load
from beanalysis.workflows.locking import write_lock

STUDY = """
    guidance: selegiline
    kind: adhesion
    arms: {test: NEW, reference: OLD}
    sdtm: {folder: ., sequences: {ON: [reference, test]}, adhesion: {FATESTCD: ADH}}
"""
DOMAINS = {
    "dm": "USUBJID,SUBJID,ARMCD\nU1,1,ON\nU2,2,ON\nU3,3,SCRNFAIL",
    "ex": "USUBJID,EXTRT,EXSTDTC\nU1,OLD,2026-06-01T08:00\nU2,OLD,2026-06-01T08:00",
    "fa": "USUBJID,FATESTCD,FASTRESN,FAELTM,FADTC\nU1,ADH,1,PT24H,2026-06-02T08:00\nU2,ADH,0,PT24H,2026-06-02T08:00",
}


def ds(*events):
    """Subject 1 completed the study, subject 2 has the `events`, and subject 3 failed screening."""
    rows = [("U1", "COMPLETED"), *(("U2", event) for event in events), ("U3", "SCREEN FAILURE")]
    lines = [f"{subject},DISPOSITION EVENT,{event}" for subject, event in rows]
    return "\n".join(["USUBJID,DSCAT,DSDECOD", "U1,PROTOCOL MILESTONE,RANDOMIZED", *lines])


@pytest.mark.parametrize(
    ("events", "wanted"),
    [
        (["COMPLETED", "COMPLETED"], ["Y", ""]),
        (["COMPLETED", "WITHDRAWAL BY SUBJECT"], ["N", "H"]),
        (["ADVERSE EVENT", "DEATH"], ["N", "B"]),
        (["PHYSICIAN DECISION"], ["N", "PHYSICIAN DECISION"]),
        ([], ["", ""]),
    ],
)
def test_the_gravest_event_is_the_subjects(tmp_path, events, wanted):
    study = load(database(tmp_path, STUDY, **DOMAINS, ds=ds(*events)))
    assert cells(study, "subjects", "completd disc_rs") == [["Y", ""], wanted]


def test_a_faulty_domain_is_only_warned_of(tmp_path):
    study = load(database(tmp_path, STUDY, **DOMAINS, ds=ds("DEATH") + "\nU9,DISPOSITION EVENT,COMPLETED"))
    assert "DS is not read, since DM lacks this USUBJID" in warned(study)
    assert "completd" not in study.tables["subjects"]


def test_the_studys_own_columns_prevail(tmp_path):
    joined = STUDY.replace("adhesion: {FA", "join: {subjects: ending.csv}, adhesion: {FA")
    study = load(database(tmp_path, joined, **DOMAINS, ds=ds("DEATH"), ending="SUBJID,DISC_RS\n1,\n2,C"))
    assert cells(study, "subjects", "disc_rs") == [[""], ["C"]]


def test_a_lock_that_lacks_the_domain_holds_and_one_that_has_it_guards_it(tmp_path):
    path = database(tmp_path, STUDY, **DOMAINS)
    write_lock(path, "", "")  # as a release that did not read DS would have locked it
    qualifiers = "USUBJID,RDOMAIN,IDVAR,IDVARVAL,QNAM,QVAL\nU2,DS,,,DSNOTE,By telephone"
    study = load(database(tmp_path, STUDY, ds=ds("DEATH"), suppds=qualifiers))
    assert (study.status, cells(study, "subjects", "disc_rs")) == ("locked", [[""], ["B"]])
    assert "not yet recorded in the lock" in study.since_lock[0]

    write_lock(path, "", "")
    assert load(path).since_lock == ()
    assert "ds.csv: the file has changed since the lock" in refused(database(tmp_path, STUDY, ds=ds("COMPLETED")))
