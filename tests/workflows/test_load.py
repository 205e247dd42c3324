import pytest
from running import analysis_of, refusal, told, values_of
from studies import passing_gel

from beanalysis.kinds.pipeline import submit


@pytest.mark.parametrize(
    ("table", "change", "said"),
    [
        ("visits", {"iga": 7}, ["visits.csv: iga: the score is off its scale", "row 3, subject 001, '7'"]),
        ("visits", {"numinf": "many"}, ["numinf: this is not a number", "'many'"]),
        ("visits", {"numinf": 2.5}, ["not a whole number"]),
        ("visits", {"numinf": -1}, ["below 0"]),
        ("visits", {"VISITNUM": 1}, ["same SUBJID and VISITNUM", "row 2", "row 3"]),
        ("visits", {"SUBJID": "999"}, ["not in the subjects table", "subject 999"]),
        ("visits", {"SUBJID": "1"}, ["only by leading zeros"]),
        ("visits", {"ELTMBS": ""}, ["the study day is unknown"]),
        ("visits", {"EXTRT": "B"}, ["EXTRT differs from the subjects table"]),
        ("subjects", {"EXTRT": "D"}, ["not one of the codes A (Test)"]),
        ("subjects", {"SITEID": ""}, ["SITEID: the value is missing", "row 3"]),
        ("subjects", {"disc_rs": "No benefit", "completd": "N"}, ["not one of the codes"]),
        ("subjects", {"disc_rs": "G"}, ["completed the study, yet"]),
        ("subjects", {"EXLOC": "x" * 201}, ["longer than the 200 bytes"]),
        ("subjects", {"EXLOC": "顔"}, ["U+9854"]),
    ],
)
def test_an_error_names_file_row_value_and_remedy(tmp_path, table, change, said):
    gel = passing_gel()
    getattr(gel, table)[1] |= change
    message = refusal(gel.write(tmp_path))
    assert [part for part in [*said, f"{table}.csv", "remedy: "] if part not in message] == []


def test_a_day_that_contradicts_its_date(tmp_path):
    gel = passing_gel()
    gel.visits[0]["SVSTDTC"], gel.visits[1]["SVSTDTC"] = "2026-01-01", "2026-03-26"
    assert "ELTMBS contradicts the dates" in refusal(gel.write(tmp_path))


def test_problems_of_all_files_come_at_once(tmp_path):
    gel = passing_gel()
    gel.subjects[0]["AGE"], gel.visits[5]["iga"], gel.visits[7]["SUBJID"] = "old", 9, "777"
    message = refusal(gel.write(tmp_path, data={"vitals": "absent.csv"}))
    assert all(part in message for part in ("'old'", "'9'", "subject 777", "absent.csv: there is no such file"))


@pytest.mark.parametrize(
    ("settings", "said"),
    [
        ({"sponser": "X"}, "Did you mean 'sponsor'?"),
        ({"plan": {"covariate": []}}, "Did you mean 'covariates'?"),
        ({"plan": {"ranks": "never"}}, "'supportive', 'if_skewed' or 'always'"),
        ({"plan": {"compliance": [0.75, 1.25]}}, "percentages on either side of 100"),
        ({"format": 2}, "format 1"),
        ({"lock_date": "soon"}, "YYYY-MM-DD"),
        ({"arms": {"test": "A", "reference": "a"}}, "two arms have one code"),
        ({"codes": {"disc_rs": {"G": "Pregnancy"}}}, "populations depend on it"),
        ({"data": {"adverse_event": "subjects.csv"}}, "Did you mean 'adverse_events'?"),
        ({"variables": {"BMI": {"label": "x" * 58}}}, "Declare a short `label`"),
    ],
)
def test_study_file_errors(tmp_path, settings, said):
    assert said in refusal(passing_gel().write(tmp_path, **settings))


def test_columns_and_values_can_be_mapped(tmp_path):
    gel = passing_gel()
    wanted = values_of(gel.write(tmp_path / "a"))
    for visit in gel.visits:
        visit["Inflammatory"], visit["IGA"] = visit.pop("numinf"), f"Grade {visit.pop('iga')}"
    assert "Did you mean" not in refusal(gel.write(tmp_path / "b", data={"visits": "subjects.csv"}))
    source = {"file": "visits.csv", "columns": {"numinf": "Inflammatory"}, "values": {"iga": {"Grade 3": 3}}}
    assert values_of(gel.write(tmp_path / "c", data={"visits": source})) == wanted


def test_unknown_columns_are_kept_or_named(tmp_path):
    gel = passing_gel()
    for row in gel.subjects:
        row |= {"BMI": 21.5, "KIT": "007", "Free text comment": "x", "Last saved by": "y"}
    analysis = analysis_of(gel.write(tmp_path))
    assert submit(analysis)["summary"].frame.loc[0, ["BMI", "KIT"]].tolist() == [21.5, "007"]
    left_out, empty = analysis.study.warnings
    assert "left out" in left_out.message and left_out.value == "Free text comment, Last saved by"
    assert "empty in every row" in empty.message and empty.value == "disc_rs"


def test_the_randomization_list_supplies_the_treatment(tmp_path):
    gel = passing_gel()
    wanted = values_of(gel.write(tmp_path / "a"))
    codes = [{"SUBJID": row["SUBJID"], "EXTRT": row.pop("EXTRT")} for row in gel.subjects]
    assert "treatment codes (EXTRT) are missing" in refusal(gel.write(tmp_path / "b"))
    assert values_of(gel.write(tmp_path / "c", {"randomization": codes})) == wanted


def test_subjects_whose_rows_may_be_lost_are_among_the_cautions(tmp_path):
    gel = passing_gel()
    del gel.visits[3], gel.visits[:2]
    assert told(analysis_of(gel.write(tmp_path)))[:2] == [
        "The subject has no visit: 001.",
        "The subject completed the study, yet has no visit after baseline: 002.",
    ]


def test_a_visit_that_was_not_made_changes_nothing_and_keeps_its_row(tmp_path):
    gel = passing_gel()
    wanted = values_of(gel.write(tmp_path / "a"))
    gel.visits.insert(1, {"SUBJID": "001", "VISITNUM": 1.5})
    analysis = analysis_of(gel.write(tmp_path / "b"))
    assert analysis.results.values() == wanted and "counts as not made" in analysis.study.warnings[-1].message
    assert len(submit(analysis)["visits"].frame) == len(gel.visits)


def listed(gel, wrong):
    return [
        {"SUBJID": row["SUBJID"], "EXTRT": "C" if place < wrong else row["EXTRT"]}
        for place, row in enumerate(gel.subjects)
    ]


def test_a_few_differences_from_the_randomization_list_are_a_caution_and_many_an_error(tmp_path):
    gel = passing_gel()
    few = analysis_of(gel.write(tmp_path / "a", {"randomization": listed(gel, 2)}))
    assert few.results.values()["caution.wrong_treatment"] == ["001", "002"]
    assert "ignore: [EXTRT]" in refusal(gel.write(tmp_path / "b", {"randomization": listed(gel, 6)}))
    data = {"subjects": {"file": "subjects.csv", "ignore": ["EXTRT"]}}
    assert values_of(gel.write(tmp_path / "c", {"randomization": listed(gel, 6)}, data=data))["n.pp.placebo"] == 10


def test_a_list_by_randomization_number_supplies_blinded_codes(tmp_path):
    gel = passing_gel()
    wanted, codes = values_of(gel.write(tmp_path / "a")), [{"RANDNO": 999, "EXTRT": "A"}]
    for number, row in enumerate(gel.subjects, 101):
        codes.append({"RANDNO": number, "EXTRT": row["EXTRT"]})
        row |= {"RANDNO": number, "EXTRT": "Blinded"}
    analysis = analysis_of(gel.write(tmp_path / "b", {"randomization": codes}))
    assert analysis.results.values() == wanted
    assert analysis.study.inputs[-1].set_aside == (("never assigned to a subject", 1),)
    gel.subjects[0]["RANDNO"] = 102
    assert "lacks this SUBJID" in refusal(gel.write(tmp_path / "c", {"randomization": codes}))


def test_a_row_that_says_there_was_no_event_is_no_event(tmp_path):
    terms = {"001": "None", "002": "No adverse events", "003": "Non-cardiac chest pain"}
    events = [{"SUBJID": subject, "AETERM": term} for subject, term in terms.items()]
    analysis = analysis_of(passing_gel().write(tmp_path, {"adverse_events": events}))
    assert analysis.results.values()["safety.test.with_ae"] == 1
    assert analysis.study.inputs[-1].set_aside == (("that say there was none", 2),)


@pytest.mark.parametrize(
    ("cells", "read"),
    [
        ({"VISITNUM": "Visit 2", "ELTMBS": "Day 84", "iga": "3 - Moderate"}, True),
        ({"iga": "3 (Moderate)"}, True),
        ({"iga": "3 - Mild"}, False),
        ({"VISITNUM": "Day 84"}, False),
    ],
)
def test_a_number_may_have_its_own_name_or_label_beside_it_and_no_other(tmp_path, cells, read):
    gel = passing_gel()
    wanted = values_of(gel.write(tmp_path / "a"))
    gel.visits[1] |= cells
    study = gel.write(tmp_path / "b")
    assert values_of(study) == wanted if read else "not a number" in refusal(study)


def test_a_path_may_have_backslashes(tmp_path):
    study = passing_gel().write(tmp_path, data={"visits": "raw\\visits.csv"})
    (tmp_path / "raw").mkdir()
    (tmp_path / "visits.csv").rename(tmp_path / "raw/visits.csv")
    assert values_of(study)["n.pp.test"] == 5
