import random

from running import analysis_of, exhibits_of, table_of
from studies import Gel, decision, passing_gel

from beanalysis.kinds.pipeline import submit


def test_each_header_keeps_its_own_numbers(tmp_path):
    gel = Gel().reductions("T", [50] * 3, AGE=13).reductions("R", [50] * 4, AGE=24).reductions("P", [5] * 5, AGE=35)
    random.Random(1).shuffle(gel.subjects)
    random.Random(2).shuffle(gel.visits)
    table = table_of(
        analysis_of(gel.write(tmp_path, arms={"placebo": "P", "reference": "R", "test": "T"})), "demographics"
    )
    ages = dict(zip((column.header for column in table.columns), table.rows[1], strict=True))
    assert [ages[header] for header in ("Test\n(N = 3)", "Reference\n(N = 4)", "Placebo\n(N = 5)")] == [
        "13.0 (0.0)", "24.0 (0.0)", "35.0 (0.0)",
    ]  # fmt: skip


def test_an_exclusion_reaches_every_output(tmp_path):
    analysis = analysis_of(passing_gel().write(tmp_path, {"decisions": [decision("pp", "exclude", "002")]}))
    values = analysis.results.values()
    assert (values["excluded.pp"], values["n.pp.test"], values["n.mitt.test"], values["n.safety.test"]) == (
        ["002"],
        4,
        5,
        5,
    )
    assert table_of(analysis, "criteria").rows[1][1] == "PP 4/5"
    assert "Agreed at data review (Study statistician, 2026-09-01)" in table_of(analysis, "exclusions").rows[1][2]
    assert ("In the PP population", "4 (80.0)", "5 (100.0)", "4 (100.0)", "13 (92.9)") in table_of(
        analysis, "disposition"
    ).rows
    for name in ("summary", "sumlocf"):
        rows = submit(analysis)[name].frame.set_index("SUBJID")
        assert (len(rows), *rows.loc["002", ["pp", "pp_rs", "safety"]]) == (14, "N", "SD", "Y")
    assert table_of(analysis, "summary_listing").rows[1][13:15] == ("N", "SD")


def test_a_table_that_was_not_supplied_prints_no_zeros(tmp_path):
    analysis = analysis_of(passing_gel().write(tmp_path))
    for key in ("ae_overview", "medications", "vitals", "reactions_worst", "ae_listing"):
        assert not table_of(analysis, key).rows
        assert table_of(analysis, key).empty.endswith("were not supplied.")
    assert analysis.results.values()["safety.test.with_ae"] is None


def test_events_count_once_at_their_worst_and_only_after_the_first_dose(tmp_path):
    gel = passing_gel()
    for visit in gel.visits:
        visit["SVSTDTC"] = "2026-03-10" if visit["VISITNUM"] == 1 else "2026-06-01"
    onsets = [
        ("001", "2026-03-10", "MILD"),
        ("001", "", "SEVERE"),
        ("002", "2026-03-09", "MILD"),
        ("003", "2026-03", "MILD"),
    ]
    events = [{"SUBJID": s, "AETERM": "Rash", "AESTDTC": day, "AESEV": grade} for s, day, grade in onsets]
    analysis = analysis_of(gel.write(tmp_path, {"adverse_events": events}))
    assert analysis.results.values()["safety.test.with_ae"] == 2
    assert [(row[0].strip(), row[1]) for row in table_of(analysis, "ae_severity").rows[1:3]] == [
        ("Mild", "1 (20.0)"), ("Severe", "1 (20.0)"),
    ]  # fmt: skip


def test_every_exhibit_survives_a_study_with_nobody_to_analyze(tmp_path):
    gel = Gel()
    gel.add("A", {}, doses=0)
    built = exhibits_of(analysis_of(gel.write(tmp_path), variants=True))
    assert {row[-2] for row in built["criteria"][0].rows if len(row) > 1} == {"Not assessable"}
