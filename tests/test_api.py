"""`Report` as a notebook uses it."""

import base64
import doctest
import inspect
import io
import math
import re

import pandas as pd
import pytest
from lxml import html
from matplotlib.figure import Figure
from matplotlib.image import imread
from studies import ROOT, passing_gel

import beanalysis
from beanalysis import InputError, Report, api


@pytest.fixture(autouse=True)
def new_kernel(monkeypatch):
    monkeypatch.setattr(api, "_DOCUMENT", api._Document())


@pytest.fixture(scope="module")
def r(tmp_path_factory):
    own = {"adsl": [{"SUBJID": "001"}]}
    return Report(passing_gel().write(tmp_path_factory.mktemp("gel"), own, test_product="<b>*Ours*</b>"))


def cells(shown):
    rows = html.fromstring(shown._repr_html_()).iter("tr")
    return [[cell.text_content() for cell in row] for row in rows]


def test_a_result_is_text_a_number_and_a_row(r):
    assert (f"{r['n.pp.test']}", str(r["n.pp.placebo"]), r.values["n.pp.test"]) == ("5", "4", 5)
    # The test arm's reductions are 57, 59, 60, 61 and 63 percent.
    row = r.results.set_index("key").loc["inflammatory.test"]
    assert (row.value, row.text, row.population, row.n, row.digits) == (
        pytest.approx(-60),
        "−60.00",
        "PP population",
        5,
        2,
    )
    assert (r.results.set_index("key").unit["exposure.days.test.mean"], "verdict" in r) == ("days", True)
    assert dict(zip(r.results.key, r.results.value, strict=True)) == r.values


def test_what_a_document_does_to_a_frame_or_a_value_changes_nothing(r):
    adsl = r.data["adsl"]
    adsl.loc[:, "PPROTFL"] = "N"
    r.values["excluded.pp"].append("001")
    results = r.results
    results.loc[0, "value"] = "not_met"
    assert (set(r.data["ADSL"].PPROTFL), r.values["excluded.pp"], r.results.value[0]) == ({"Y"}, [], "met")


def test_a_transport_file_is_found_by_its_name(r):
    assert (len(r.data["summary"]), len(r.data["vislocf.xpt"]), "adae" in r.data) == (14, 28, False)
    assert (len(r.data["adsl"]), len(r.data["adsl.xpt"])) == (14, 1)


@pytest.mark.parametrize(
    ("ask", "hint"),
    [(lambda r: r["n.pp.tset"], "n.pp.test"), (lambda r: r.data["adef"], "adeff"), (lambda r: r.show("flwo"), "flow")],
)
def test_a_misspelt_key_gets_a_hint(r, ask, hint):
    with pytest.raises(KeyError, match=f"Did you mean .?'{hint}"):
        ask(r)


def test_a_notebook_shows_html_in_which_text_stays_text(r):
    assert cells(r.show("equivalence"))[1][:2] == ["Inflammatory lesions, percent change", "−60.00 (n = 5)"]
    assert "data:image/png" in r.show("flow")._repr_html_()
    for shown in (r["test_product"], r.begin()):
        assert "<b>*Ours*</b>" in html.fromstring(shown._repr_html_()).text_content()
    assert "−60.00 (n = 5)" in str(r.show("equivalence"))


def test_a_frame_becomes_a_table(r):
    frame = pd.DataFrame(
        {
            "n": [3, 1200],
            "exact": [2.5, math.nan],
            "mean": [1 / 3, -200 / 3],
            "day": pd.to_datetime(["2026-01-31", None]),
            "code": ["007", "<i>"],
        },
        pd.Index(["Test", "Reference"], name="Arm"),
    )
    assert cells(r.table(frame, "Mine")) == [
        ["Arm", "n", "exact", "mean", "day", "code"],
        ["Test", "3", "2.5", "0.33", "2026-01-31", "007"],
        ["Reference", "1200", "–", "−66.67", "–", "<i>"],
    ]


def test_a_filtered_frame_prints_no_row_numbers_and_levels_of_columns_span(r):
    adsl = r.data["adsl"]
    assert cells(r.table(adsl.loc[adsl.SUBJID == "003", ["SUBJID"]], "Mine")) == [["SUBJID"], ["003"]]
    spanned = adsl.groupby("TRT01A")[["AGE"]].agg(["count", "max"])
    assert cells(r.table(spanned, "Mine"))[:3] == [["", "AGE"], ["TRT01A", "count", "max"], ["Placebo", "4", "20"]]
    assert "nothing to list under “Mine”" in r.table(adsl[:0], "Mine")._repr_html_()


def test_labels_and_small_values_are_not_lost(r):
    p_values = pd.Series([0.25, 0.0000012], [2019, 2023])
    assert cells(r.table(p_values, "Mine"))[1:] == [["2019", "0.2500"], ["2023", "1.2e−06"]]
    adsl = r.data["adsl"]
    assert cells(r.table(pd.crosstab(adsl.TRT01A, adsl.SEX), "Mine"))[:2] == [["", "SEX"], ["TRT01A", "F"]]
    word = r.table(adsl, "Wide")._repr_markdown_().partition("{=openxml}")[2]
    assert word.count(">T-1-001<") == word.count(">Panel ") > 1


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (([1, 2], "Mine"), "pandas DataFrame"),
        ((pd.Series(range(5001)), "Mine"), "limit is 5,000"),
        ((pd.Series(["a", "顔"]), "Mine"), "row 2"),
        ((pd.Series(["a"]), None), "no title"),
        ((pd.Series(["a"]), "顔"), "U+9854"),
        ((pd.Series(["a"]), "Mine", 'a") #read("b'), "cannot be the key"),
        ((pd.Series(["a"]), "Mine", "s-design"), "cannot be the key"),
    ],
)
def test_a_table_that_cannot_be_printed_is_refused(r, arguments, said):
    with pytest.raises(InputError) as caught:
        r.table(*arguments)
    assert said in str(caught.value)


def test_a_figure_is_the_same_each_time_and_fits_the_page(r):
    def tall():
        axes = Figure(figsize=(4, 8)).subplots()
        axes.semilogy([1, 2], [1, 1000])
        return r.figure(axes, "Tall")._repr_markdown_()

    assert tall() == tall() and 3 < float(re.search('inches="(.*?)"', tall())[1]) < 5
    with pytest.raises(InputError, match="not a figure"):
        r.figure("plot.png", "Mine")


def test_a_figure_takes_in_labels_that_lie_outside_it(r):
    axes = Figure(figsize=(4, 2)).subplots()
    axes.barh(["A label that is far too long for the margin"], [1])
    source = html.fromstring(r.figure(axes, "Mine")._repr_html_()).find("img").get("src")
    picture = imread(io.BytesIO(base64.b64decode(source.partition(",")[2])))
    assert picture.shape[1] > 4 * 200 and (picture[:, 0] == 1).all()


def test_a_second_study_is_that_study_and_its_titles_say_so(r, tmp_path):
    r.begin()
    other = Report(passing_gel().reductions("A", [60]).write(tmp_path, id="T-2"))
    assert (r["n.pp.test"], other["n.pp.test"]) == ("5", "6")
    assert str(other.show("equivalence")).startswith("Study T-2 (synthetic): Equivalence")
    assert str(r.show("equivalence")).startswith("Equivalence")


def test_every_public_name_is_explained_with_its_arguments_and_an_example():
    members = [member for name, member in vars(Report).items() if name == "__getitem__" or not name.startswith("_")]
    for each in [*(getattr(beanalysis, name) for name in beanalysis.__all__), *members]:
        assert ">>>" in each.__doc__, each
        if each is Report or inspect.isfunction(each):
            arguments = set(inspect.signature(each).parameters) - {"self"}
            assert [name for name in arguments if f"{name}: " not in each.__doc__] == []


@pytest.mark.slow
def test_the_examples_in_the_docstrings_are_true(monkeypatch):
    from beanalysis.core import errors

    monkeypatch.chdir(ROOT)
    names = {"beanalysis": beanalysis, "r": Report("data/ketoconazole/study.yml")}
    for module in (api, errors):
        failed, tried = doctest.testmod(module, extraglobs=names, optionflags=doctest.ELLIPSIS)
        assert (failed, tried > 0) == (0, True)
