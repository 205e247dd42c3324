from datetime import date

import pandas as pd
import pyreadstat
import pytest
from running import judgment_of, submission_of, values_of
from studies import EXAMPLES, assert_agree, copy_example, decision, edit_study, expected, passing_gel

from beanalysis import InputError
from beanalysis.core.dataset import Dataset
from beanalysis.core.studyfile import Source
from beanalysis.core.variables import Variable
from beanalysis.publishing.xpt import write_xpt
from beanalysis.reading.files import read_sheet

DAY = date(2026, 9, 30)


def narrow(texts):
    frame = pd.DataFrame({"N": [0.0] * len(texts), "T": pd.Series(texts, dtype=object)})
    return Dataset(
        "x", "Narrow", frame, {"N": Variable(label="N", type="number"), "T": Variable(label="T", type="text")}
    )


def test_zeros_and_short_records_that_end_in_blanks_come_back(tmp_path):
    write_xpt(narrow(["abcdefgh", *[""] * 6]), DAY, tmp_path / "x.xpt")
    frame = read_sheet((tmp_path / "x.xpt").read_bytes(), Source(file="x.xpt"), ()).frame
    assert frame.values.tolist() == [["0", "abcdefgh"], *[["0", ""]] * 6]


def test_a_value_that_does_not_fit_is_refused_not_cut(tmp_path):
    write_xpt(narrow(["x" * 200]), DAY, tmp_path / "fits.xpt")
    with pytest.raises(InputError, match="longer than the 200 bytes"):
        write_xpt(narrow(["x" * 201]), DAY, tmp_path / "long.xpt")
    assert [path.name for path in tmp_path.iterdir()] == ["fits.xpt"]


def write_all(study, folder):
    for dataset in submission_of(study).values():
        write_xpt(dataset, DAY, folder / f"{dataset.name}.xpt")


def test_the_guidances_names_and_order_in_version_5(tmp_path):
    write_all(EXAMPLES / "ketoconazole-unequal/study.yml", tmp_path)
    # From the legends of the guidance's Tables 1 and 2.
    summary = (
        "STUDYID SUBJID SITEID AGE AGEU SEX RACE EXTRT EXLOC EXDUR completd disc_rs add_trt pp pp_rs mitt mitt_rs "
        "safety safe_rs eryth_b scal_b prur_b iga_b eryth_28 scal_28 prur_28 iga_28 final_ds complian CM AE"
    )
    visits = (
        "STUDYID SUBJID EXTRT EXLOC VISITNUM SVSTDTC ELTMBL EVAL erythema scaling pruritus iga dryness burning erosion "
        "edema pain CMrpt AErpt LBtest"
    )
    for name, columns in (("summary", summary), ("sumlocf", summary), ("visits", visits), ("vislocf", visits)):
        assert " ".join(pyreadstat.read_xport(tmp_path / f"{name}.xpt")[0]).startswith(columns)
        assert (tmp_path / f"{name}.xpt").read_bytes().startswith(b"HEADER RECORD*******LIBRARY HEADER")


@pytest.mark.parametrize("files", [("summary", "visits"), ("sumlocf", "vislocf")])
@pytest.mark.parametrize("name", [pytest.param("dapsone-insensitive", marks=pytest.mark.slow), "ketoconazole"])
def test_the_products_own_datasets_give_the_same_results(tmp_path, name, files):
    study = copy_example(name, tmp_path / "study")
    write_all(study, study.parent)
    own = {"subjects": f"{files[0]}.xpt", "visits": f"{files[1]}.xpt", "adverse_events": "ae.xpt", "vitals": "vs.xpt"}
    assert_agree(values_of(edit_study(study, data=own)), expected(name))


def test_the_guidances_own_layout_is_enough(tmp_path):
    study = copy_example("dapsone-insensitive", tmp_path / "study")
    summary = submission_of(study)["summary"].frame
    summary.loc[:, :"AE"].to_csv(study.parent / "subjects.csv", index=False)
    assert_agree(values_of(study), expected("dapsone-insensitive"))


def test_a_long_reason_runs_on_and_is_joined_again(tmp_path):
    reason = " ".join(["word"] * 120)
    study = passing_gel().write(tmp_path, {"decisions": [decision("pp", "exclude", "001", reason=reason)]})
    write_all(study, tmp_path)
    assert (
        judgment_of(edit_study(study, data={"decisions": "decision.xpt"})).study.tables["decisions"].reason[0] == reason
    )
