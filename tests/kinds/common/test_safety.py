"""Expected values are read from the rules in docs/methods.md, under Safety."""

import pytest
from running import analysis_of, exhibits_of, judgment_of, table_of, values_of
from studies import passing_gel

from beanalysis.kinds.common.safety.derive import is_emergent


@pytest.mark.parametrize(
    ("onset", "end", "emergent"),
    [
        ("2026-04-15", "", True),
        ("2026-04-14", "", False),
        ("2026-04", "", True),
        ("2026-03", "2026-05-01", False),
        ("", "", True),
        ("", "2026-04-15", True),
        ("", "2026-04-14", False),
        ("", "2026-04", True),
        ("", "2026-03", False),
        ("2026", "2026-04-14", False),
        ("2026-04", "2026-04-14", False),
        # It surely began after the dose, so the end is a slip.
        ("2026-04-15", "2025-04-20", True),
        ("2026-05", "2026-04-01", True),
    ],
)
def test_an_event_is_emergent_unless_its_dates_put_it_before_a_first_dose_of_15_april(onset, end, emergent):
    assert is_emergent(onset, end, "2026-04-15") == emergent


def test_a_month_that_begins_with_the_first_dose_is_surely_after_it():
    assert is_emergent("2026-04", "2026-03-01", "2026-04-01")
    assert not is_emergent("2026-04", "2026-03-01", "2026-04-02")
    assert is_emergent("2020", "2020", "")


def events(*cells):
    return {"adverse_events": [{"SUBJID": "001", "AETERM": "Fall"} | each for each in cells]}


@pytest.mark.parametrize(
    ("outcome", "deaths", "warned"),
    [("Fatal", 1, False), ("DEATH", 1, False), ("died", 1, False), ("Resolved", 0, False), ("Not fatal", 0, True)],
)
def test_only_a_whole_outcome_is_a_death_and_an_unknown_one_is_named(tmp_path, outcome, deaths, warned):
    analysis = analysis_of(passing_gel().write(tmp_path, events({"AEOUT": outcome}, {"AEOUT": outcome})))
    assert analysis.results.values()["safety.test.deaths"] == deaths
    assert (outcome in [warning.value for warning in analysis.study.warnings]) == warned
    assert ("outside the standard terms" in " ".join(table_of(analysis, "ae_overview").notes)) == warned


@pytest.mark.parametrize(("action", "withdrawn"), [("Discontinued", 1), ("Drug not withdrawn", 0)])
def test_only_a_whole_action_is_a_withdrawal(tmp_path, action, withdrawn):
    assert values_of(passing_gel().write(tmp_path, events({"AEACN": action})))["ae.withdrawn.test.n"] == withdrawn


def test_a_death_counts_once_from_either_column_and_is_told(tmp_path):
    gel = passing_gel()
    for subject in gel.subjects[0], gel.subjects[5]:
        subject |= {"completd": "N", "disc_rs": "B"}
    analysis = analysis_of(gel.write(tmp_path, events({"AEOUT": "FATAL"})))
    values = analysis.results.values()
    assert [values[f"safety.{arm}.deaths"] for arm in ("test", "reference", "placebo")] == [1, 1, 0]
    assert list(exhibits_of(analysis, "deaths")["deaths"][0].items) == [
        "Subject 001 died, according to the reason for discontinuing and the outcome of an adverse event.",
        "Subject 006 died, according to the reason for discontinuing.",
    ]


def test_deaths_are_unknown_without_a_column_that_could_tell(tmp_path):
    gel = passing_gel()
    for subject in gel.subjects:
        del subject["disc_rs"]
    assert values_of(gel.write(tmp_path, events({})))["safety.test.deaths"] is None


def test_medications_are_counted_by_coded_term_and_deviations_by_category(tmp_path):
    taken = [("001", "Tylenol", "Paracetamol"), ("002", "Panadol", "PARACETAMOL"), ("006", "Herbal tea", "")]
    deviations = [("001", "Important"), ("001", "major"), ("002", "Minor"), ("006", "")]
    tables = {
        "medications": [dict(zip(("SUBJID", "CMTRT", "CMDECOD"), row, strict=True)) for row in taken],
        "deviations": [{"SUBJID": subject, "DVTERM": "Late", "DVCAT": category} for subject, category in deviations],
    }
    analysis = analysis_of(passing_gel().write(tmp_path, tables))
    by_term = {row[0].strip().casefold(): row[1:3] for row in table_of(analysis, "medications").rows}
    assert (by_term["paracetamol"], by_term["herbal tea"]) == (("2 (40.0)", "0"), ("0", "1 (20.0)"))
    assert {row[0].strip(): row[1:3] for row in table_of(analysis, "deviations").rows} == {
        "Any deviation": ("2 (40.0)", "1 (20.0)"),
        "Major": ("1 (20.0)", "0"),
        "Minor": ("1 (20.0)", "0"),
        "No category": ("0", "1 (20.0)"),
    }


def test_ethnicity_is_tabulated_only_where_it_is_supplied(tmp_path):
    gel = passing_gel()
    assert "thnicity" not in repr(table_of(analysis_of(gel.write(tmp_path)), "demographics"))
    for place, subject in enumerate(gel.subjects):
        subject["ETHNIC"] = "Hispanic" if place < 2 else "Not Hispanic or Latino"
    rows = {row[0].strip(): row[1:3] for row in table_of(analysis_of(gel.write(tmp_path)), "demographics").rows}
    assert rows["Hispanic or Latino"] == ("2 (40.0)", "0")


@pytest.mark.parametrize("name", ["DVCAT", "Dvcat"])
def test_a_study_file_may_still_define_a_variable_that_the_first_release_left_to_it(tmp_path, name):
    own = {name: {"label": "Our category", "type": "text", "codes": {"W": "Visit window"}}}
    deviations = {"deviations": [{"SUBJID": "001", "DVTERM": "Late", name: each} for each in ("W", "Major")]}
    judgment = judgment_of(passing_gel().write(tmp_path, deviations, variables=own))
    assert judgment.safety.addv.DVCAT.tolist() == ["W", "MAJOR"]
    assert judgment.study.variables["DVCAT"].label == "Our category"
