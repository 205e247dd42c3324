import shutil

import openpyxl
import pytest
from command import run
from running import analysis_of, facts_of, refusal
from studies import Patch, copy_example, decision, edit_study, passing_gel, read_csv, write_csv

from beanalysis import InputError
from beanalysis.kinds.pipeline import submit
from beanalysis.workflows.review import proposals_of

KINDS = [
    "ketoconazole-unequal",
    pytest.param("lidocaine-irritation", marks=pytest.mark.slow),
    "lidocaine-pk",
    "lidocaine-adhesion",
]


def blind(path):
    return analysis_of(path, blind=True)


def recode(study, change):
    for path in study.parent.glob("*.csv"):
        write_csv(path, [change(row) if "EXTRT" in row else row for row in read_csv(path)])


def proposed(analysis):
    return [proposal for proposal in proposals_of(analysis) if proposal.excludes]


@pytest.mark.parametrize("name", KINDS)
def test_the_review_is_the_same_whatever_the_codes_and_names_the_real_exclusions(tmp_path, name):
    study = copy_example(name, tmp_path / "study")
    real, first = analysis_of(study), proposed(blind(study))
    out = {subject for population in real.data.populations.values() for subject in population.excluded}
    assert {proposal.subject for proposal in first} == out != set()
    recode(study, lambda row: row | {"EXTRT": {"A": "B", "B": "A"}.get(row["EXTRT"], row["EXTRT"])})
    assert proposed(blind(study)) == first
    recode(study, lambda row: {name: text for name, text in row.items() if name != "EXTRT"})
    assert proposed(blind(study)) == first


@pytest.mark.parametrize("name", [*KINDS, "lidocaine-dissolution"])
@pytest.mark.slow
def test_a_dry_run_judges_nothing_and_is_seeded(tmp_path, name):
    study = copy_example(name, tmp_path / "study")
    dry, real = blind(study), analysis_of(study)
    assert {value for value in dry.results.values().values() if isinstance(value, str)} == {"not_assessable"}
    assert repr([c.interval for c in dry.criteria]) != repr([c.interval for c in real.criteria])
    assert (
        blind(shutil.copytree(study.parent, tmp_path / "again") / "study.yml").results.values() == dry.results.values()
    )
    facts = facts_of(dry)
    assert [
        key for key, fact in facts.items() if fact in ("met", "not met") or (fact is True and key.endswith("met"))
    ] == []
    assert all(set(d.frame["STUDYID"]) <= {f"{dry.study.spec.id} (DRY RUN)"} for d in submit(dry).values())


def test_no_code_shows_in_an_error_or_passes_through_in_another_column(tmp_path):
    gel = passing_gel()
    for row in gel.subjects:
        row |= {"EXTRT": f"Secret {row['EXTRT']}", "ARM": "Secret"}
    assert "Secret" not in submit(blind(gel.write(tmp_path)))["summary"].frame.to_csv()
    with (tmp_path / "subjects.csv").open("a") as file:
        file.write("099,01,20,F,1,Secret A\n")
    with pytest.raises(InputError, match="row 16") as caught:
        blind(tmp_path / "study.yml")
    assert "Secret" not in str(caught.value)


@pytest.mark.parametrize("located", [True, False])
@pytest.mark.slow
def test_a_blind_decision_finds_its_article_after_unblinding(tmp_path, located):
    patch = Patch().add("1", "A").add("1", "B", d5={"off_hr": 30}).add("2", "A").add("2", "B")
    for row in patch.visits if located else ():
        row["EXLOC"] = {"A": "Left", "B": "Right"}[row["EXTRT"]]
    row = proposed(blind(patch.write(tmp_path)))[0]
    assert (row.target, row.subject, row.article == "Right") == ("ppirr", "1", located)
    study = patch.write(tmp_path, {"decisions": [decision("ppirr", "include", "1", EXLOC=row.article)]})
    found = analysis_of(study)
    assert [len(found.data.populations[f"ppirr.{arm}"].decisions) for arm in ("test", "reference")] == [0, 1]
    assert found.results.values()["excluded.ppirr.reference"] == []
    assert proposals_of(blind(study))[0].decision.choice == "include"
    write_csv(tmp_path / "decisions.csv", [decision("ppirr", "include", "1", EXLOC="Knee")])
    assert "names no single article" in refusal(edit_study(study))


def test_a_file_for_each_treatment_is_not_named(tmp_path):
    gel = passing_gel()
    gel.subjects[0]["maxgap"] = 9
    study = gel.write(tmp_path, data={"subjects": [f"arm{code}.csv" for code in "ABC"]})
    for code in "ABC":
        write_csv(tmp_path / f"arm{code}.csv", [row for row in gel.subjects if row["EXTRT"] == code])
    assert proposed(blind(study))[0].source == "(a masked file)"


@pytest.mark.slow
def test_a_review_of_faulty_data_offers_no_empty_decisions(tmp_path):
    gel = passing_gel()
    gel.visits[0]["iga"] = 9
    done = run("review", gel.write(tmp_path), "--out", tmp_path / "out")
    assert (done.returncode, "1 error," in done.stderr) == (0, True)
    assert openpyxl.load_workbook(tmp_path / "out/review.xlsx").sheetnames == ["Problems"]


def test_a_half_filled_decision_is_an_error(tmp_path):
    rows = [decision("pp", "", "001"), dict.fromkeys(decision("", ""), "") | {"target": "pp", "SUBJID": "002"}]
    said = refusal(passing_gel().write(tmp_path, {"decisions": rows}))
    assert "decision: the value is missing\n    row 2, subject 001\n  remedy" in said


def test_neither_row_numbers_nor_drug_content_tell_the_treatment(tmp_path):
    patches = blind(copy_example("lidocaine-irritation", tmp_path / "irritation"))
    sources = [row.source for row in proposed(patches)]
    assert any("visits.csv, " in source for source in sources) and not any(" row " in source for source in sources)
    study = copy_example("lidocaine-pk", tmp_path / "pk")
    rows = read_csv(study.with_name("residual.csv"))
    for row in (row for row in rows if row["EXTRT"] == "A"):
        row |= {name: float(row[name]) - 500 for name in ("content", "left")}
    write_csv(study.with_name("residual.csv"), rows)
    real, dry = (submit(each)["residual"].frame for each in (analysis_of(study), blind(study)))
    assert (real["content"].nunique() > 1, dry["content"].nunique()) == (True, 1)
    assert sorted(dry["appdose"]) == pytest.approx(sorted(real["appdose"]))


def test_a_blind_error_does_not_pass_off_a_dummy_code_as_the_files(tmp_path):
    with pytest.raises(InputError) as caught:
        blind(Patch().add(d3={"ELTMBS": 5}).write(tmp_path))
    assert "two readings" in str(caught.value) and "EXTRT" not in str(caught.value)
