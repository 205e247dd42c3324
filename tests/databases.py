"""Small databases, written inline as their files would be delivered, and read without an analysis."""

import textwrap

import pytest

from beanalysis import InputError
from beanalysis.workflows.load import load


def database(folder, study, **files):
    """Each of the `files` is a CSV, by its name. `study` is the study file's YAML, without what every one has."""
    for name, content in files.items():
        (folder / f"{name}.csv").write_text(textwrap.dedent(content).strip() + "\n", encoding="utf-8")
    usual = "format: 1\nid: T-1\nlock_date: 2026-09-30\n"
    (folder / "study.yml").write_text(usual + textwrap.dedent(study), encoding="utf-8")
    return folder / "study.yml"


def cells(study, table, columns):
    """The rows of a tidy table as lists, with None for a missing number."""
    rows = study.tables[table][columns.split()].astype(object)
    return rows.where(rows.notna(), None).values.tolist()


def warned(study):
    return "\n".join(f"{each.message} {each.instance}" for each in study.warnings)


def refused(path, **options):
    with pytest.raises(InputError) as caught:
        load(path, **options)
    return str(caught.value)
