"""An installation from a checkout in which Git on Windows has turned every line ending into CRLF."""

import hashlib
import json
import shutil

import pytest
from studies import ROOT, passing_gel

from beanalysis import InputError
from beanalysis.core import resources
from beanalysis.publishing import manifest
from beanalysis.workflows.load import load
from beanalysis.workflows.locking import write_lock

GUIDANCE = ROOT / "beanalysis/guidances/dapsone.yml"


def with_crlf(path):
    return path.read_bytes().replace(b"\n", b"\r\n")


def install_with_crlf(folder, monkeypatch):
    for name in ("beanalysis", "reports"):
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    for path in resources.files_in(folder):
        path.write_bytes(with_crlf(path))
    for constant, name in (("PACKAGE", "beanalysis"), ("GUIDANCES", "beanalysis/guidances"), ("REPORTS", "reports")):
        monkeypatch.setattr(resources, constant, folder / name)


def test_nothing_that_is_bundled_gets_another_hash(tmp_path, monkeypatch):
    study, source = passing_gel().write(tmp_path / "study"), manifest.source_hash()
    write_lock(study, "", "")
    install_with_crlf(tmp_path / "site", monkeypatch)
    there = load(study)
    assert (there.status, there.since_lock, manifest.source_hash()) == ("locked", (), source)
    assert hashlib.sha256(GUIDANCE.read_bytes()).hexdigest() in [each.sha256 for each in there.inputs]


@pytest.mark.parametrize(("added", "notes"), [(b"", 0), (b"# Another release\r\n", 1)])
def test_a_lock_that_an_earlier_release_made_there_still_holds(tmp_path, added, notes):
    study = passing_gel().write(tmp_path)
    write_lock(study, "", "")
    lock = json.loads((tmp_path / "study.lock.json").read_bytes())
    (guidance,) = (file for file in lock["history"][0]["files"] if file["role"] == "guidance")
    guidance["sha256"] = hashlib.sha256(with_crlf(GUIDANCE) + added).hexdigest()
    (tmp_path / "study.lock.json").write_text(json.dumps(lock))
    here = load(study)
    assert (here.status, len(here.since_lock)) == ("locked", notes)


def test_a_sponsors_own_guidance_is_still_held_to_its_bytes(tmp_path):
    gel = passing_gel()
    gel.guidance = "dapsone.yml"
    study = gel.write(tmp_path)
    (tmp_path / "dapsone.yml").write_bytes(with_crlf(GUIDANCE))
    write_lock(study, "", "")
    shutil.copyfile(GUIDANCE, tmp_path / "dapsone.yml")
    with pytest.raises(InputError, match=r"dapsone\.yml: the file has changed since the lock"):
        load(study)
