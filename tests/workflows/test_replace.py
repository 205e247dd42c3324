"""What `--replace` may delete. Small files with a true manifest stand for each product, so nothing is rendered."""

import errno
import json
import os
import shutil
from pathlib import Path

import pytest
from studies import ROOT, contents, decision, passing_gel, write_csv

from beanalysis import InputError, cli
from beanalysis.publishing.folder import check_free, workspace, write_files
from beanalysis.publishing.manifest import write_manifest
from beanalysis.workflows.verify import verify

STORED = ROOT / "tests/stored/format-1"
PRODUCTS = ("report", "review", "addendum", "overall", "qualification")


def product(out, name="report", **files):
    write_files(out, {f"{name}.pdf": b"old", "datasets/a.xpt": b"data", **files})
    write_manifest(out, {}, {})
    return out


def replace(out, name="report", meanwhile=lambda: None):
    with workspace(out, True, name) as space:
        write_files(space.staging, {f"{name}.pdf": b"new"})
        meanwhile()


def link(path, target):
    path.unlink(missing_ok=True)
    path.symlink_to(target)


def annotate(out):
    manifest = json.loads((out / "manifest.json").read_bytes())
    (out / "manifest.json").write_text(json.dumps(manifest | {"approved by": "QA"}))


def test_an_unedited_product_is_replaced_even_if_a_file_was_taken_away(tmp_path):
    out = product(tmp_path / "out", "review", **{"review.xlsx": b"blank"})
    (out / "review.xlsx").unlink()
    replace(out, "review")
    assert contents(tmp_path) == {"out/review.pdf": b"new"}


def test_a_package_of_the_first_release_is_replaced(tmp_path):
    (tmp_path / "out").mkdir()
    for name in ("manifest.json", "results.json"):
        shutil.copyfile(STORED / name, tmp_path / "out" / name)
    replace(tmp_path / "out")
    assert contents(tmp_path) == {"out/report.pdf": b"new"}


@pytest.mark.parametrize(
    ("change", "said"),
    [
        (lambda out: (out / "datasets/a.xpt").write_text("signed"), "was edited.*\n.*'datasets/a.xpt'"),
        (lambda out: (out / ".notes").touch(), "was added.*\n.*'.notes'"),
        (lambda out: (out / "datasets/mine").mkdir(), "was added.*\n.*'datasets/mine'"),
        (lambda out: os.mkfifo(out / "pipe"), "was added"),
        (lambda out: link(out / "raw", out.parent / "elsewhere"), "holds a link.*\n.*'raw'"),
        (lambda out: link(out / "raw", "nowhere"), "holds a link"),
        (lambda out: link(out / "report.pdf", out.parent / "elsewhere/report.pdf"), "holds a link"),
        (lambda out: (out / "manifest.json").unlink(), "no manifest.json"),
        (lambda out: (out / "manifest.json").write_text('{"outputs": ["report.pdf"]}'), "no manifest.json"),
        (annotate, "no manifest.json"),
        (lambda out: (out / "report.pdf").chmod(0o444), "write-protected.*\n.*'report.pdf'"),
        (lambda out: (out / "datasets").chmod(0o555), "write-protected"),
        (lambda out: out.chmod(0o555), "write-protected"),
    ],
)
def test_a_folder_that_was_touched_is_kept(tmp_path, change, said):
    out = product(tmp_path / "out")
    product(tmp_path / "elsewhere")
    change(out)
    before = contents(tmp_path)
    with pytest.raises(InputError, match=said):
        replace(out)
    assert contents(tmp_path) == before


def test_an_edit_during_the_render_is_kept(tmp_path):
    out = product(tmp_path / "out")
    with pytest.raises(InputError, match="was edited"):
        replace(out, meanwhile=lambda: (out / "report.pdf").write_text("signed"))
    assert (list(tmp_path.iterdir()), (out / "report.pdf").read_text()) == ([out], "signed")


def test_a_package_that_is_open_on_windows_is_kept(tmp_path, monkeypatch):
    def in_use(path, target):
        raise PermissionError(errno.EACCES, "Access is denied")

    before = contents(product(tmp_path / "out").parent)
    monkeypatch.setattr(Path, "rename", in_use)
    with pytest.raises(InputError, match="Access is denied\n  remedy: Close any file"):
        replace(tmp_path / "out")
    assert contents(tmp_path) == before


def test_the_current_folder_is_refused_at_once(tmp_path, monkeypatch):
    monkeypatch.chdir(product(tmp_path) / "datasets")
    with pytest.raises(InputError, match="from within the folder"):
        check_free(Path(".."), replace=True)


@pytest.mark.parametrize("name", PRODUCTS)
def test_each_command_replaces_only_its_own_product(tmp_path, name):
    study, out = passing_gel().write(tmp_path / "study"), product(tmp_path / "out", name)
    results = ROOT / "data/lidocaine-pk/results.json"
    commands = {
        "report": lambda: cli.render(study, out, replace=True),
        "review": lambda: cli.review(study, out, replace=True),
        "addendum": lambda: cli.reanalyze(study, out, exclude_subject=["001"], replace=True),
        "overall": lambda: cli.overall([results], out, replace=True),
        "qualification": lambda: cli.qualify(out=out, replace=True),
    }
    check_free(out, True, name)
    for other in set(PRODUCTS) - {name}:
        with pytest.raises(InputError, match=f"another command wrote the folder: its manifest lists no {other}.pdf"):
            commands[other]()


def test_an_example_does_not_replace_a_real_studys_package(tmp_path):
    results = json.loads((STORED / "results.json").read_bytes())
    results["study"]["synthetic"] = False
    product(tmp_path, **{"results.json": json.dumps(results).encode()})
    with pytest.raises(InputError, match="package of a real study"):
        cli.demo(out=tmp_path, replace=True)


@pytest.mark.parametrize("named", ["../out/signed.csv", "..\\out\\signed.csv", "linked.csv"])
def test_a_folder_that_holds_an_input_is_kept_although_it_is_unedited(tmp_path, named):
    out = tmp_path / "out"
    out.mkdir()
    write_csv(out / "signed.csv", [decision("pp", "exclude", "002")])
    study = passing_gel().write(tmp_path / "study", data={"decisions": named})
    link(study.with_name("linked.csv"), out / "signed.csv")
    with pytest.raises(InputError, match="holds an input"):
        cli.render(study, product(out), replace=True)


def test_an_input_is_kept_although_errors_stop_the_review_from_reading_it(tmp_path):
    study = passing_gel().write(tmp_path, data={"decisions": "out/review.xlsx"})
    out = product(tmp_path / "out", "review", **{"review.xlsx": b"damaged"})
    with pytest.raises(InputError, match="holds an input"):
        cli.review(study, out, replace=True)


def test_verify_names_whatever_was_added(tmp_path):
    out = product(tmp_path / "out", **{"results.json": b"unreadable, so that nothing is regenerated"})
    link(out / "datasets/raw", product(tmp_path / "elsewhere"))
    link(out / "broken", "nowhere")
    (out / "empty").mkdir()
    (found,) = verify(tmp_path / "study.yml", out, print).values()
    assert found == ["broken: added", "datasets/raw: added", "empty: added"]
