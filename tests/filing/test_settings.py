"""What a filing asks of the study file, what it refuses, and what it says of its own standing."""

from dataclasses import replace

import pyreadstat
import pytest
from command import run
from filings import MEDDRA, crossover, define_of, filed, one
from planning_studies import EXPOSURE, sign
from running import judgment_of
from studies import edit_study

from beanalysis import InputError
from beanalysis.workflows.load import load
from beanalysis.workflows.locking import write_lock
from beanalysis.workflows.package import write_package

EVENTS = {"adverse_events": [{"SUBJID": "01", "AETERM": "Itch"}]}


@pytest.mark.parametrize(
    ("option", "said"),
    [("--dry-run", "dummy treatment codes"), ("--quick", "never filed"), ("--replace", "dictionaries.MedDRA")],
)
def test_what_cannot_be_filed_is_refused_and_leaves_nothing(tmp_path, option, said):
    study = crossover(tmp_path / "study", tables=EVENTS, dictionaries={"WHODrug": "March 2026"})
    done = run("render", study, "--out", tmp_path / "out", "--filing", option)
    assert done.returncode == 2 and said in done.stderr and [path.name for path in tmp_path.iterdir()] == ["study"]


@pytest.mark.parametrize("status", ["dry run", "post hoc"])
def test_no_other_route_files_an_analysis_that_is_not_the_studys(tmp_path, status):
    study = replace(load(crossover(tmp_path / "study")), status=status)
    with pytest.raises(InputError, match=f"a {status} analysis is never filed"):
        write_package(study, tmp_path / "out", print, options=["filing"])


def test_a_locked_study_is_no_draft_and_takes_its_settings_afterwards(tmp_path):
    study = crossover(tmp_path / "study", tables=EVENTS, synthetic=False)
    write_lock(study, "", "")
    found = {"rule": "AD0018", "message": "Label", "explanation": "As in SDTM."}
    edit_study(study, dictionaries=MEDDRA, filing={"section": "5.3.5.1", "specified_in": "protocol", "findings": found})
    filing = filed(study, tmp_path / "out")
    texts = [
        path.read_bytes() for path in filing.folder.rglob("*") if path.suffix in (".xml", ".csv", ".py", ".r", ".sas")
    ]
    assert judgment_of(study).study.status == "locked" and not any(b"DRAFT" in text for text in texts)
    assert "5351-stud-rep-contr" in str(one(filing.folder, "report.pdf"))
    define = define_of(filing.folder)
    assert define.xpath("//ExternalCodeList/@Version") == ["28.0"]
    assert set(define.xpath("//@AnalysisReason")) == {"SPECIFIED IN PROTOCOL"}
    assert filing.guide.content.shown["sponsors_findings"].rows == (("AD0018", "–", "Label", "–", "As in SDTM."),)


def test_a_plan_that_changed_after_unblinding_is_data_driven(tmp_path):
    study = crossover(tmp_path / "study")
    write_lock(study, "", "")
    write_lock(edit_study(study, plan={"margin": "0.2"}), "A second thought", "")
    filing = filed(study, tmp_path / "out")
    assert set(define_of(filing.folder).xpath("//@AnalysisReason")) == {"DATA DRIVEN"} and "DATA DRIVEN" in filing.note

    filing = filed(edit_study(study, filing={"specified_in": "SAP"}), tmp_path / "again")
    assert set(define_of(filing.folder).xpath("//@AnalysisReason")) == {"SPECIFIED IN SAP"}
    assert not filing.guide.content.facts["plan_departed"]
    assert filing.guide.content.facts["plan_changed"] and "The plan was changed after a lock" in filing.note


def test_a_departure_from_the_signed_plan_is_disclosed(tmp_path):
    study = sign(crossover(tmp_path / "study"), cmax=EXPOSURE)
    filing = filed(edit_study(study, plan={"auc": "linear_up_log_down"}), tmp_path / "out")
    assert filing.guide.content.facts["plan_departed"] and "The analysis departed from its plan" in filing.note


@pytest.mark.parametrize(("start", "doubted"), [("2015-01-02", True), ("2026-01-02", False), ("2026-02-03", True)])
def test_a_start_that_is_far_from_the_first_subject_is_doubted(tmp_path, start, doubted):
    settings = {"filing": {"start_date": start, "exempt": True}, "protocol": {"first_subject": "2026-02-02"}}
    filing = filed(crossover(tmp_path / "study", **settings), tmp_path / "out")
    assert ("its first subject was seen on 2026-02-02" in " ".join(filing.report.doubts)) == doubted


@pytest.mark.parametrize(
    ("settings", "row"),
    [
        ({"filing": {"start_date": "2016-12-17"}}, ["T-1", "SSTDTC", "2016-12-17", ""]),
        ({"filing": {"start_date": "2016-12-18"}}, None),
        ({"protocol": {"first_subject": "2015-03-01"}}, ["T-1", "SSTDTC", "2015-03-01", ""]),
        ({"filing": {"exempt": True}}, ["T-1", "SSTDTC", "", "NA"]),
    ],
)
def test_only_an_older_or_exempt_study_has_the_simplified_trial_summary(tmp_path, settings, row):
    filing = filed(crossover(tmp_path / "study", **settings), tmp_path / "out")
    written = [pyreadstat.read_xport(path)[0].values.tolist() for path in filing.folder.rglob("ts.xpt")]
    assert written == ([[row]] if row else []) and "The filing is incomplete" in filing.note


def test_a_writers_file_that_the_guide_has_no_place_for_is_refused(tmp_path):
    study = crossover(tmp_path / "study")
    (study.parent / "text/adrg").mkdir(parents=True)
    (study.parent / "text/adrg/discussion.md").write_text("Lost?")
    with pytest.raises(InputError, match=r"text/adrg/discussion\.md: the reviewer's guide has no place"):
        filed(study, tmp_path / "out")
