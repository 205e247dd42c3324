"""What the data lack is said, and never printed as a zero or called met."""

from running import analysis_of, exhibits_of, table_of, told
from studies import Patch, copy_example, passing_gel, read_csv, write_csv


def cells(analysis, key):
    return {row[0].strip(): row[1:] for row in table_of(analysis, key).rows}


def outcomes(analysis, item):
    return {row[2].partition(":")[0] for row in table_of(analysis, "checklist").rows if row[0] == item}


def with_events(tmp_path, *events):
    rows = [{"SUBJID": "001", "AETERM": "Stroke"} | event for event in events]
    return analysis_of(passing_gel().write(tmp_path, {"adverse_events": rows}))


def test_an_empty_column_of_seriousness_is_not_supplied(tmp_path):
    analysis = with_events(tmp_path, {"AESER": ""})
    assert cells(analysis, "ae_overview")["Serious"] == ("Not supplied",) * 3
    assert table_of(analysis, "ae_serious").empty.startswith("Data on seriousness were not supplied")


def test_a_fatal_event_is_serious_and_unmarked_events_are_counted(tmp_path):
    analysis = with_events(tmp_path, {"AESER": "", "AEOUT": "Fatal"}, {"AESER": "N"}, {"AESER": ""})
    assert cells(analysis, "ae_overview")["Serious"] == ("1 (20.0)", "0", "0")
    listed = table_of(analysis, "ae_serious")
    assert len(listed.rows) == 1 and "for 1 event." in listed.notes[0]


def test_an_induction_alone_gives_every_table_and_meets_no_challenge_item(tmp_path):
    patch = Patch().add(challenge="").add(arm="B", challenge="")
    for row in patch.visits:
        del row["phase"]
    analysis = analysis_of(patch.write(tmp_path))
    built = exhibits_of(analysis)
    assert len(built["visit_listing"][0].rows) == 18
    assert [outcomes(analysis, item) for item in ("28", "29", "31")] == [{"Not supplied"}] * 3
    assert cells(analysis, "degree")["Removed, n (%)"] == ("Not supplied",) * 2


def test_an_article_without_adhesion_scores_has_no_count_of_detachments(tmp_path):
    analysis = analysis_of(Patch().add(d3={"adh": 4, "reinf": ""}).add(arm="B").write(tmp_path))
    found = cells(analysis, "detachment_summary")
    assert (found["Detachments"], found["Applications reinforced"]) == (("1", "Not supplied"), ("Not supplied",) * 2)
    assert outcomes(analysis, "16") == {"Not supplied"}


def test_a_missing_opinion_is_not_taken_for_a_no(tmp_path):
    patch = Patch().add(challenge="2 2 2 2").add(arm="B", challenge="2 2 2 2")
    analysis = analysis_of(patch.write(tmp_path, {"opinions": [{"SUBJID": "1", "EXTRT": "A", "sensitiz": "Y"}]}))
    assert cells(analysis, "sensitization")["Late reaction with no opinion supplied"] == ("0/1 (0.0)", "1/1 (100.0)")
    assert "may be too low" in table_of(analysis, "sensitization").notes[-1]


def test_systolic_pressure_alone_meets_neither_item(tmp_path):
    vitals = [
        {"SUBJID": "1", "VISITNUM": 1, "VSTESTCD": "SYSBP", "VSPOS": position, "VSSTRESN": 110}
        for position in ("SUPINE", "STANDING")
    ]
    analysis = analysis_of(Patch().add().add(arm="B").write(tmp_path, {"vitals": vitals}, guidance="selegiline"))
    assert outcomes(analysis, "8c") == outcomes(analysis, "14") == {"Not supplied"}


def test_events_that_name_no_article_are_counted_in_a_note(tmp_path):
    events = [{"SUBJID": "1", "AETERM": "Itch", "EXTRT": "A"}, {"SUBJID": "1", "AETERM": "Nausea"}]
    analysis = analysis_of(Patch().add().add(arm="B").write(tmp_path, {"adverse_events": events}))
    found = table_of(analysis, "site_events")
    assert found.rows[1][1:3] == ("1 (100.0)", "0") and "leaves out 1 event that" in found.notes[-1]


def test_an_apparent_dose_of_too_few_patches_is_named(tmp_path):
    study = copy_example("lidocaine-pk", tmp_path / "study")
    write_csv(study.with_name("residual.csv"), read_csv(study.with_name("residual.csv"))[1:])
    assert any(
        flag.endswith("fewer patches for subject 001 (period 1) than for the others.")
        for flag in told(analysis_of(study))
    )
