"""How an output folder comes into being. Windows and a full disk are imitated, and nothing is rendered."""

import errno
import io
import os
import signal
import subprocess
import sys
import tempfile
import zipfile
from datetime import date
from pathlib import Path

import pytest
from studies import contents

from beanalysis import InputError, ToolError
from beanalysis.publishing import disk, janitor
from beanalysis.publishing.archive import dated
from beanalysis.publishing.folder import workspace, write_files, write_whole
from beanalysis.publishing.quarto import Quarto, Runner

FILES = {"report.pdf": b"new", "datasets/a.xpt": b"data"}


@pytest.fixture
def temporary(tmp_path_factory, monkeypatch):
    folder = tmp_path_factory.mktemp("temporary").resolve()
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    return folder


def write(out, meanwhile=lambda: None):
    with workspace(out) as space:
        write_files(space.staging, FILES)
        meanwhile()


def names(folder):
    return sorted(path.name for path in folder.iterdir())


def test_the_current_folder_is_filled_and_stays_the_current_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write(Path())
    assert (Path.cwd(), names(Path()), contents(tmp_path)) == (tmp_path, ["datasets", "report.pdf"], FILES)


def test_a_file_that_arrives_in_the_empty_folder_meanwhile_is_kept(tmp_path):
    with pytest.raises(InputError, match="exists already"):
        write(tmp_path, meanwhile=lambda: (tmp_path / "report.pdf").write_bytes(b"mine"))
    assert (names(tmp_path), contents(tmp_path)) == (["report.pdf"], {"report.pdf": b"mine"})


@pytest.mark.parametrize("made", ["before", "meanwhile"])
def test_nothing_is_renamed_onto_a_folder_that_exists(tmp_path, monkeypatch, made):
    """Python's manual of os.rename: on Windows, it always raises FileExistsError if the target exists."""
    rename, out = Path.rename, tmp_path / "out"

    def as_on_windows(path, target):
        if Path(target).exists():
            raise FileExistsError(errno.EEXIST, "Cannot create a file when that file already exists")
        return rename(path, target)

    monkeypatch.setattr(Path, "rename", as_on_windows)
    if made == "before":
        out.mkdir()
    write(out, meanwhile=lambda: out.mkdir(exist_ok=True))
    assert (names(tmp_path), contents(out)) == (["out"], FILES)


def test_a_render_that_stops_while_it_replaces_a_package_puts_that_back(tmp_path):
    staging, out = tmp_path / ".staging", tmp_path / "out"
    write_files(staging, FILES)
    write_files(janitor.earlier(staging), {"report.pdf": b"old"})
    with janitor.on_duty("token", tmp_path / "scratch", staging, out):
        pass
    assert (names(tmp_path), contents(out)) == (["out"], {"report.pdf": b"old"})


def test_a_render_that_stops_while_it_fills_a_folder_is_completed(tmp_path):
    staging = tmp_path / ".staging"
    write_files(janitor.finished(staging), FILES)
    (janitor.finished(staging) / "report.pdf").rename(tmp_path / "report.pdf")
    janitor.tidy(tmp_path / "scratch", staging, tmp_path)
    assert (names(tmp_path), contents(tmp_path)) == (["datasets", "report.pdf"], FILES)


def test_a_package_that_cannot_be_put_back_is_kept_and_named(tmp_path, capsys):
    staging = tmp_path / ".staging"
    write_files(janitor.earlier(staging), FILES)
    janitor.tidy(tmp_path / "scratch", staging, tmp_path / "gone/out")
    assert contents(janitor.earlier(staging)) == FILES
    assert f"{janitor.earlier(staging)} could not be moved" in capsys.readouterr().err


def test_on_windows_the_janitor_is_started_out_of_the_reach_of_ctrl_c(tmp_path, monkeypatch):
    """The values of CREATE_NEW_PROCESS_GROUP and CREATE_NO_WINDOW are those of Windows's process creation flags."""
    with monkeypatch.context() as windows:
        windows.setattr(sys, "platform", "win32")
        windows.setattr(subprocess, "Popen", lambda command, **options: options)
        options = janitor.on_duty("token", tmp_path, tmp_path, tmp_path)
    assert options["creationflags"] == 0x08000200


def test_the_janitor_cleans_up_although_a_ctrl_c_reaches_it(tmp_path):
    write_files(tmp_path / "scratch", FILES)
    with janitor.on_duty("token", tmp_path / "scratch", tmp_path / "staging", tmp_path / "out") as process:
        process.stdin.write(b"x" * 1_000_000)  # more than a pipe holds, so this returns once the janitor is reading
        process.send_signal(signal.SIGINT)
    assert (process.returncode, names(tmp_path)) == (0, [])


@pytest.mark.parametrize(("held_for", "left"), [(2, []), (1000, ["scratch"])])
def test_read_only_and_open_files_are_deleted_or_else_named(tmp_path, monkeypatch, capsys, held_for, left):
    write_files(tmp_path / "scratch", {"a": b""})
    (tmp_path / "scratch/a").chmod(0o444)
    unlink, tries = os.unlink, []

    def as_on_windows(name, *, dir_fd=None):
        tries.append(name)
        if len(tries) <= held_for or not (tmp_path / "scratch/a").stat().st_mode & 0o200:
            raise PermissionError(errno.EACCES, "Access is denied")
        unlink(name, dir_fd=dir_fd)

    monkeypatch.setattr(os, "unlink", as_on_windows)
    monkeypatch.setattr(janitor, "_PAUSE_SECONDS", 0)
    janitor.delete(tmp_path / "scratch")
    assert (names(tmp_path), "scratch could not be deleted" in capsys.readouterr().err) == (left, bool(left))


def test_a_zip_file_has_the_same_bytes_on_windows(monkeypatch):
    saved = io.BytesIO()
    with zipfile.ZipFile(saved, "w") as archive:
        archive.writestr("word/document.xml", "text")
    here = dated(saved, date(2026, 9, 30))
    with monkeypatch.context() as windows:
        windows.setattr(sys, "platform", "win32")
        there = dated(saved, date(2026, 9, 30))
    assert there == here


def no_room(*arguments, **options):
    raise OSError(errno.ENOSPC, "No space left on device")


def test_a_full_disk_is_named_and_nothing_is_left(tmp_path, temporary):
    with pytest.raises(ToolError, match=f"out: this was not written, since there is no room left in .*{tmp_path}"):
        write(tmp_path / "out", meanwhile=no_room)
    assert names(tmp_path) == names(temporary) == []


def test_a_full_disk_is_found_although_a_library_does_not_say_so(tmp_path, temporary, monkeypatch):
    def fails_obscurely():
        raise RuntimeError("Unable to write data")

    with pytest.raises(RuntimeError):
        write(tmp_path / "out", meanwhile=fails_obscurely)
    monkeypatch.setattr(tempfile, "TemporaryFile", lambda dir: no_room() if dir == temporary else io.BytesIO())
    with pytest.raises(ToolError, match=f"no room left in {temporary}\n  remedy: Free some space"):
        write(tmp_path / "out", meanwhile=fails_obscurely)


def test_a_full_disk_is_not_blamed_on_a_teams_own_document(tmp_path):
    tool = (sys.executable, "-c", "exit(\"Executing 'a.qmd'\\nOSError: [Errno 28] No space left on device\")")
    runner = Runner(Quarto("", tool, tool, {}, {}), tmp_path, date(2026, 9, 30), {}, own_documents=True)
    with pytest.raises(ToolError, match="no room left"), disk.watching(tmp_path / "out", tmp_path):
        runner.compile(tmp_path / "a.typ", tmp_path / "a.pdf")


def test_a_lock_that_finds_no_room_keeps_the_earlier_one(tmp_path, monkeypatch):
    write_whole(tmp_path / "study.lock.json", b"old")
    monkeypatch.setattr(Path, "write_bytes", lambda path, content: (path.touch(), no_room()))
    with pytest.raises(ToolError, match=r"study\.lock\.json: this was not written"):
        write_whole(tmp_path / "study.lock.json", b"new")
    assert contents(tmp_path) == {"study.lock.json": b"old"}


def test_output_that_is_redirected_to_a_full_disk_fails_clearly():
    with Path("/dev/full").open("w") as full:
        command = [sys.executable, "-m", "beanalysis", "demo", "list"]
        done = subprocess.run(command, stdout=full, stderr=subprocess.PIPE, text=True)
    assert (done.returncode, done.stderr.splitlines()[-1].split(" on ")[0]) == (3, "  remedy: Free some space")
