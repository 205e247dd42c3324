"""vislocf.xpt: its flags, its reasons and its key."""

from datetime import date

import pytest
from running import refusal, submission_of, values_of
from studies import Patch, edit_study

from beanalysis.publishing.xpt import write_xpt
from beanalysis.workflows.load import load


def untidy(folder):
    """Test is moved on Day 8. Its Day 5 has an excluded reading, the repeat of it, and a row for adhesion alone."""
    patch = Patch().add(induction="1 2 3 >0 0 0 0 0 0", d8={"mv": "Y"}).add(arm="B", induction="0 0 0", challenge="")
    day_5 = {"SUBJID": "1", "EXTRT": "A", "ELTMBL": 5, "phase": "I"}
    for row in patch.visits:
        row["ELTMBL"] = row.pop("ELTMBS")
    patch.visits += [day_5 | {"ind_n1": 6, "exc_rs": "C"}, day_5 | {"adh": 1}]
    return patch.write(folder)


def test_each_induction_row_is_analyzed_or_has_a_reason(tmp_path):
    rows = submission_of(untidy(tmp_path))["vislocf"].frame.query("EXTRT == 'A' and phase == 'I' and ELTMBL <= 10")
    assert rows[["ELTMBL", "DTYPE", "ANL01FL", "exc_rs"]].values.tolist() == [
        [3, "", "Y", ""],
        [5, "", "Y", ""],
        [5, "", "", "C"],
        [5, "", "", "AUTO1"],
        [8, "", "Y", ""],
        [10, "", "", "AUTO2"],
        [10, "LOCF", "Y", ""],
    ]


def test_challenge_rows_are_neither_flagged_nor_given_a_reason(tmp_path):
    rows = submission_of(untidy(tmp_path))["vislocf"].frame.query("phase == 'C'")
    assert len(rows) == 4 and set(rows.ANL01FL) == set(rows.exc_rs) == {""}


def test_every_row_has_the_population_flag_of_its_article(tmp_path):
    rows = submission_of(untidy(tmp_path))["vislocf"].frame
    assert rows[["EXTRT", "PPROTPFL"]].drop_duplicates().values.tolist() == [["A", "Y"], ["B", ""]]


def test_the_key_is_unique_even_where_a_day_has_several_rows(tmp_path):
    rows = submission_of(untidy(tmp_path))["vislocf"].frame
    assert rows.duplicated(["SUBJID", "EXTRT", "phase", "ELTMBL", "ch_hr", "DTYPE"]).any()
    assert not rows.duplicated(["SUBJID", "ASEQ"]).any()


def test_the_flags_and_our_reasons_are_only_in_vislocf(tmp_path):
    submission = submission_of(untidy(tmp_path))
    visits, vislocf = submission["visits"], submission["vislocf"]
    assert set(vislocf.frame) - set(visits.frame) == {"DTYPE", "ASEQ", "ANL01FL", "PPROTPFL"}
    own = set(vislocf.variables["exc_rs"].codes) - set(visits.variables["exc_rs"].codes)
    assert own == {"AUTO1", "AUTO2", "AUTO3", "AUTO4", "AUTO5"}
    assert set(visits.frame.exc_rs) == {"", "C"}


@pytest.fixture
def read_back(tmp_path):
    """The results and vislocf of the study, and then the study that has this vislocf.xpt as its visits."""
    study = untidy(tmp_path)
    values, vislocf = values_of(study), submission_of(study)["vislocf"]
    write_xpt(vislocf, date(2026, 9, 30), tmp_path / "vislocf.xpt")
    return values, vislocf, edit_study(study, data={"visits": "vislocf.xpt"})


def test_read_back_it_gives_the_same_results_and_flags(read_back):
    values, vislocf, study = read_back
    assert values_of(study) == values
    columns = ["SUBJID", "ASEQ", "DTYPE", "ANL01FL", "PPROTPFL", "exc_rs", "score"]
    assert submission_of(study)["vislocf"].frame[columns].equals(vislocf.frame[columns])


def test_read_back_our_reasons_are_cleared_with_a_warning(read_back):
    study = load(read_back[2])
    assert set(study.tables["visits"].exc_rs) == {"", "C"}
    assert [warning.value for warning in study.warnings if "cleared" in warning.message] == ["AUTO1", "AUTO2"]


def test_our_reasons_are_reserved_and_are_not_laid_to_the_guidance(tmp_path):
    message = refusal(Patch().add().write(tmp_path, codes={"exc_rs": {"AUTO1": "Scored by machine"}}))
    assert "beanalysis reserves AUTO1" in message and "guidance" not in message
