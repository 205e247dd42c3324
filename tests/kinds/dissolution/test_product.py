"""The waiver and `overall`: which studies count, and their cautions. Expected values are from the manual's rules."""

import json
import random

import pytest
from command import run
from running import analysis_of, table_of
from studies import EXAMPLES, decision, pdf_pages, write_study

from beanalysis import guidances
from beanalysis.reading.results import read_final_results
from beanalysis.workflows.guidance import read_guidance
from beanalysis.workflows.overall import overall_content, overall_values
from beanalysis.workflows.results_file import about

TITLE = "Draft Guidance on Selegiline"
IN_PEOPLE = ("pk", "adhesion", "irritation")
MEDIA = ("FDA method", "pH 1.2", "pH 4.5", "pH 6.8", "water")


def stored(folder, kind, verdict="met", values=(), **said):
    """A results.json with no more than the waiver reads."""
    study = {"id": kind.upper(), "guidance": TITLE, "kind": kind, "lock_date": "2026-06-30", "synthetic": True} | said
    path = folder / f"{study['id']}.json"
    path.write_text(json.dumps({"format": 1, "study": study, "values": {"verdict": verdict, **dict(values)}}))
    return path


def waiver(folder, results, **settings):
    """Complete testing of equal profiles, with proportionality signed."""
    rows = [
        {"EXTRT": product, "strength": strength, "medium": medium, "unit": unit, "time": time, "released": 22 * time}
        for product in "AB"
        for strength in (6, 9, 12)
        for medium in MEDIA
        for unit in range(12)
        for time in (1, 2, 4)
    ]
    tables = {"profiles": rows, "decisions": [decision("waiver.proportionality", "met")]}
    names = [path.name for path in results]
    return analysis_of(write_study(folder, "selegiline", tables, kind="dissolution", results=names, **settings))


@pytest.fixture(scope="module")
def selegiline():
    return read_guidance(guidances.bundled()["selegiline"])[0]


def read(paths):
    return [read_final_results(path, path.name) for path in paths]


@pytest.mark.parametrize(
    ("strength", "counts"),
    [
        ("6 mg/24 hr", True),
        ("6.0mg", True),
        ("", True),
        ("the lowest", True),
        ("9 mg/24 h", False),
        ("6.5 mg/24 h", False),
        ("6,5 mg", False),
        ("60 mg", False),
    ],
)
def test_a_study_counts_unless_its_strength_begins_with_another_number(tmp_path, selegiline, strength, counts):
    others = [stored(tmp_path, kind) for kind in ("adhesion", "irritation", "dissolution")]
    studies = read([stored(tmp_path, "pk", strength=strength), *others])
    values, shown = overall_values(selegiline, studies), overall_content(selegiline, studies).shown
    wanted = ("met", [], []) if counts else ("not_assessable", ["pk"], ["PK"])
    assert (values["verdict"], values["missing"], values["other_strength"]) == wanted
    assert ("the guidance recommends 6 mg/24 h" in " ".join(shown["outstanding"].items)) != counts


@pytest.mark.parametrize(("kinds", "outcome"), [(IN_PEOPLE, "met"), (IN_PEOPLE[1:], "not_assessable")])
def test_a_waiver_needs_the_right_strength_and_tells_of_a_failure_at_another(tmp_path, kinds, outcome):
    other = stored(tmp_path, "pk", "not_met", id="PK-9", strength="9 mg/24 h")
    analysis = waiver(tmp_path, [other, *(stored(tmp_path, kind) for kind in kinds)])
    values = analysis.results.values()
    assert (values["waiver.studies"], values["waiver"], values["verdict"]) == (outcome, outcome, "met")
    assert "PK study PK-9: not met, at 9 mg/24 h; not counted" in table_of(analysis, "waiver").rows[0][-1]


def test_the_waivers_own_product_is_compared_and_stored(tmp_path):
    analysis = waiver(tmp_path, [stored(tmp_path, kind, test_product="F1") for kind in IN_PEOPLE], test_product="F2")
    values = analysis.results.values()
    assert (values["caution.different_products"], values["waiver"]) == (["F1", "F2"], "met")
    assert about(analysis.study)["test_product"] == "F2"


@pytest.mark.parametrize(
    ("names", "listed"),
    [
        (["Patch F2", "PATCH  f2", "PatchF2"], None),
        (["Patch F2", "", "Patch F2"], None),
        (["Patch F2", "Patch F-2", "Patch F2"], ["Patch F-2", "Patch F2"]),
        (["Patch F2", "PATCH F2", "Patch F1"], ["PATCH F2", "Patch F1", "Patch F2"]),
    ],
)
def test_products_differ_in_more_than_case_and_spaces(tmp_path, selegiline, names, listed):
    paths = [stored(tmp_path, kind, test_product=name) for kind, name in zip(IN_PEOPLE, names, strict=True)]
    assert overall_values(selegiline, read(paths)).get("caution.different_products") == listed


def test_results_stored_without_a_test_product_open_and_are_named(tmp_path, selegiline):
    studies = read([stored(tmp_path, "pk"), stored(tmp_path, "adhesion", test_product="F2")])
    facts = overall_content(selegiline, studies).facts
    assert (facts["unrecorded"], facts["has.cautions"]) == ("PK", False)


@pytest.mark.parametrize("seed", range(5))
def test_every_caution_is_carried_and_changes_no_verdict(tmp_path, selegiline, seed):
    chance, codes = random.Random(seed), ("caution.detached", "caution.filtered", "caution.of_a_later_release")
    raised = {
        kind: {code: chance.sample("123456", 2) for code in chance.sample(codes, chance.randint(1, 3))}
        for kind in (*IN_PEOPLE, "dissolution")
    }
    studies = read([stored(tmp_path, kind, values=cautions) for kind, cautions in raised.items()])
    values = overall_values(selegiline, studies)
    for code in codes:
        assert set(values.get(code, ())) == {name for each in raised.values() for name in each.get(code, ())}
        assert all(values.get(f"studies.{kind.upper()}.{code}") == each.get(code) for kind, each in raised.items())
    table = overall_content(selegiline, studies).shown["carried_cautions"]
    assert (values["verdict"], len(table.rows)) == ("met", sum(map(len, raised.values())))


@pytest.mark.slow
def test_the_overall_conclusion_prints_the_strength_and_the_cautions(tmp_path):
    pk = stored(tmp_path, "pk", values={"caution.absent_rows": ["017"]}, strength="9 mg/24 h", test_product="F1")
    style = "--style", EXAMPLES / "selegiline-pk/study.yml"
    done = run("overall", pk, stored(tmp_path, "adhesion", test_product="F2"), *style, "--out", tmp_path / "all")
    assert done.returncode == 0, done.stderr
    text = " ".join(" ".join(pdf_pages(tmp_path / "all/overall.pdf")).split())
    assert "was of the strength 9 mg/24 h" in text and "“F1” and “F2”" in text and "017" in text
    assert "Example Generics, Biostatistics" in text and "Pharmacokineticist" in text
