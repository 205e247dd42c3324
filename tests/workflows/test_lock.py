import json
import shutil

import pytest
from running import judgment_of, refusal
from studies import ROOT, decision, edit_study, passing_gel, write_csv

from beanalysis import InputError
from beanalysis.workflows.documents import cover
from beanalysis.workflows.locking import write_lock


def status(study):
    return dict(cover(judgment_of(study).study).facts)["Status"]


@pytest.fixture
def locked(tmp_path):
    shutil.copy(ROOT / "beanalysis/guidances/dapsone.yml", tmp_path / "own.yml")
    gel = passing_gel()
    gel.guidance = "own.yml"
    study = gel.write(tmp_path, {"decisions": [decision("pp", "exclude", "001")]})
    assert status(edit_study(study)).startswith("Draft")
    write_lock(study, "", "")
    return study


def test_the_lock_records_hashes_and_rows(locked):
    entry = json.loads(locked.with_name("study.lock.json").read_text())["history"][0]
    rows = {"own.yml": None, "subjects.csv": 14, "visits.csv": 28, "decisions.csv": 1}
    assert {each["file"]: each["rows"] for each in entry["files"]} == rows
    assert status(locked) == f"Locked on {entry['date']}."
    assert write_lock(locked, "", "").startswith("Nothing has changed")


@pytest.mark.parametrize("file", ["visits.csv", "decisions.csv", "own.yml"])
@pytest.mark.slow
def test_a_changed_file_is_refused_by_name_until_relocked_with_a_reason(locked, file):
    with locked.with_name(file).open("a") as changed:
        changed.write("\n")
    assert f"{file}: the file has changed since the lock" in refusal(locked)
    with pytest.raises(InputError, match="relocking needs a reason"):
        write_lock(locked, " ", "")
    write_lock(locked, "Query 12", "Data manager")
    assert status(locked).endswith("after 1 earlier lock.")
    assert judgment_of(locked).study.locks[1].changed == [file]


@pytest.mark.parametrize(
    "change", [{"plan": {"covariates": []}}, {"arms": {"test": "B", "reference": "A"}}, {"data": {"decisions": None}}]
)
def test_a_changed_setting_is_refused(locked, change):
    assert f"study.yml: {next(iter(change))}" in refusal(edit_study(locked, **change))


def test_writers_may_go_on(locked):
    (locked.parent / "text").mkdir()
    (locked.parent / "text/discussion.md").write_text("More words.")
    assert status(edit_study(locked, title="A better title")).startswith("Locked")


@pytest.mark.parametrize("named_before", [True, False])
def test_the_randomization_list_may_arrive_afterwards_but_not_change(tmp_path, named_before):
    gel, listed = passing_gel(), {"data": {"randomization": "list.csv"}}
    codes = [{"SUBJID": row["SUBJID"], "EXTRT": row.pop("EXTRT")} for row in gel.subjects]
    study = edit_study(gel.write(tmp_path, **listed if named_before else {}))
    assert "still to come" in write_lock(study, "", "")
    write_csv(tmp_path / "list.csv", codes)
    edit_study(study, arms={"test": "B", "reference": "A"}, **listed)
    assert "Locked" in status(study) and "arrived after the lock" in status(study)
    write_lock(study, "", "")
    assert "arrived" not in status(study)
    write_csv(tmp_path / "list.csv", codes[::-1])
    assert "list.csv: the file has changed" in refusal(study)
    (tmp_path / "list.csv").unlink()
    with pytest.raises(InputError, match="no such file"):
        write_lock(study, "", "")


def test_a_lock_on_coded_data_is_not_blind(tmp_path):
    study = edit_study(passing_gel().write(tmp_path, data={"randomization": "list.csv"}))
    write_lock(study, "", "")
    with pytest.raises(InputError, match="needs a reason"):
        write_lock(edit_study(study, arms={"test": "B", "reference": "A"}), "", "")


def test_bad_data_cannot_be_locked_and_a_damaged_lock_is_no_draft(tmp_path):
    gel = passing_gel()
    gel.visits[0]["iga"] = 9
    with pytest.raises(InputError, match="off its scale"):
        write_lock(gel.write(tmp_path), "", "")
    assert not (tmp_path / "study.lock.json").exists()
    (tmp_path / "study.lock.json").write_text("{")
    assert "not a lock file" in refusal(passing_gel().write(tmp_path))


def test_a_list_named_with_backslashes_is_locked_with_the_rest(tmp_path):
    gel = passing_gel()
    study = gel.write(tmp_path, data={"randomization": "raw\\list.csv"})
    (tmp_path / "raw").mkdir()
    write_csv(tmp_path / "raw/list.csv", [{name: row[name] for name in ("SUBJID", "EXTRT")} for row in gel.subjects])
    assert "list.csv: 14 rows" in write_lock(study, "", "")
