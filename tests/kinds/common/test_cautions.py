"""What every kind of study shares of cautions, second analyses and signed decisions on criteria."""

import ast
from collections import Counter

import pytest
from running import analysis_of, facts_of, refusal
from studies import ROOT, decision, passing_gel, read_csv, write_csv

from beanalysis.core.criteria import PRECEDENCE, Criterion, SecondAnalysis
from beanalysis.core.wording import every_wording
from beanalysis.workflows.explain import explain


def declared_codes():
    for path in (ROOT / "beanalysis").rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "Topic":
                yield node.args[1].value


def test_every_caution_has_a_code_of_its_own_a_wording_and_a_place_in_the_manual():
    codes, wording = Counter(declared_codes()), every_wording()
    pages = [ROOT / "docs/methods.md", *(ROOT / "docs/methods").glob("*.md")]
    manual = "".join(page.read_text(encoding="utf-8") for page in pages)
    assert len(codes) > 30 and set(codes.values()) == {1}
    assert {key for key in wording if key.startswith("caution.") and key.endswith((".name", ".told"))} == {
        f"caution.{code}.{part}" for code in codes for part in ("name", "told")
    }
    assert [code for code in codes if f"`{code}`" not in manual] == []


@pytest.mark.parametrize("overturns", [False, True])
@pytest.mark.parametrize("outcome", PRECEDENCE)
def test_a_second_analysis_only_ever_sends_a_met_to_review(outcome, overturns):
    criterion = Criterion("key", "Label", outcome, "first").held_against(SecondAnalysis((), "", overturns, "second"))
    overturned = outcome == "met" and overturns
    assert (criterion.outcome, criterion.reason) == (("needs_review", "second") if overturned else (outcome, "first"))


def test_a_caution_is_a_result_a_line_of_the_conclusion_and_a_row_of_explain(tmp_path):
    gel = passing_gel()
    clean = analysis_of(gel.write(tmp_path))
    assert "caution.absent_rows" not in clean.results.values() and not facts_of(clean)["has.cautions"]
    del gel.visits[:2]
    analysis = analysis_of(gel.write(tmp_path))
    assert analysis.results.values()["caution.absent_rows"] == ["001"]
    assert "rows that may be lost (subject 001)" in facts_of(analysis)["cautions"]
    assert ["absent_rows" in repr(explain(analysis, subject)) for subject in ("001", "002")] == [True, False]


def test_decisions_that_answer_one_criterion_in_both_ways_are_refused(tmp_path):
    rows = [decision("inflammatory.superiority", "met"), decision("inflammatory.superiority.test", "not_met")]
    assert "contradict each other" in refusal(passing_gel().write(tmp_path, {"decisions": rows}))


def test_a_cell_of_a_joined_file_is_cited_by_that_file(tmp_path):
    gel = passing_gel()
    diary = [{"SUBJID": row["SUBJID"], "maxgap": row.pop("maxgap")} for row in reversed(gel.subjects)]
    rescue = [{"SUBJID": "003", "rescuedt": "2026-01-05"}]
    study = gel.write(tmp_path, data={"subjects": {"file": "subjects.csv", "join": ["diary.csv"]}})
    write_csv(tmp_path / "diary.csv", diary)
    assert "diary.csv row 15" in repr(explain(analysis_of(study), "001"))

    write_csv(tmp_path / "diary.csv", [row | rescue[0] if row["SUBJID"] == "003" else row for row in diary])
    assert read_csv(tmp_path / "diary.csv")[11]["SUBJID"] == "003"
    assert "diary.csv: the subject has a rescue date, but add_trt is not Y\n    row 13," in refusal(study)
