"""The sentences of the addendum and of the overall conclusion, and the criteria that stored results hold."""

import json
from dataclasses import replace

import pytest
from running import analysis_of, judgment_of
from studies import EXAMPLES, ROOT, Gel

from beanalysis.core.criteria import Criterion
from beanalysis.core.interval import Interval
from beanalysis.kinds.common.write_up import addendum
from beanalysis.kinds.common.write_up.estimates import value_of
from beanalysis.reading.results import read_final_results
from beanalysis.workflows import post_hoc
from beanalysis.workflows.overall_write_up import studies_told
from beanalysis.workflows.settings import settings
from beanalysis.workflows.stored_criteria import stored_criteria

SIDES = addendum.Sides.of("original", "post_hoc")


def text_of(passage):
    return " ".join(sentence for paragraph in passage.paragraphs for sentence in paragraph)


def released(name, **changed):
    """An example's results as the first release stored them, and its guidance."""
    values = json.loads((ROOT / "tests/stored/keys-1" / name / "results.json").read_bytes())["values"]
    stored = replace(read_final_results(EXAMPLES / name, name), values=values | changed)
    return settings(EXAMPLES / name / "study.yml").guidance, stored


@pytest.mark.parametrize(
    "name",
    [
        "ketoconazole",
        "dapsone-insensitive",
        "lidocaine-pk",
        "lidocaine-adhesion",
        "selegiline-dissolution",
        "lidocaine-irritation",
    ],
)
def test_the_first_releases_results_give_the_numbers_that_the_report_prints(name):
    def printed(criteria):
        return {
            each.key: (each.outcome, each.deciding, "" if each.scale in ("shares", "count") else value_of(each))
            for each in criteria
            if not each.key.startswith("waiver.")
        }

    judgment = judgment_of(EXAMPLES / name / "study.yml")
    stored = stored_criteria(*released(name), judgment.study.plan)
    assert printed(stored) == printed(judgment.criteria)
    labels = {each.key: each.label for each in judgment.criteria}
    assert [each.label for each in stored if each.scale != "none"] == [
        labels[each.key] for each in stored if each.scale != "none"
    ]


def test_the_primary_bound_on_irritation_is_quoted_alone_only_if_the_file_tells_which_it_is():
    guidance, old = released("selegiline-irritation")
    assert "says which of these was primary" in text_of(studies_told(guidance, [old]))
    upper = {"robustness.planned.irritation.noninferiority.upper": old.values["irritation.difference.upper"]}
    told = text_of(studies_told(guidance, [replace(old, values=old.values | upper)]))
    assert "(test − reference), the estimate was −0.2244" in told and "1.25" not in told


def test_an_f2_below_the_limit_that_was_met_is_said_to_be_signed():
    guidance, stored = released("selegiline-dissolution", **{"similarity.pH 6.8.12.studied": "met"})
    passage = studies_told(guidance, [stored])
    assert "A signed review accepted 1 comparison with a value below 50." in text_of(passage)
    assert "The criterion for test 12 mg/24 h against reference at pH 6.8 needs review." in passage.fixed


@pytest.mark.parametrize("name", ["dapsone", "selegiline-pk", "selegiline-irritation", "selegiline-dissolution"])
def test_a_file_with_nothing_but_a_verdict_gives_one_fixed_sentence(name):
    guidance, stored = released(name)
    passage = studies_told(guidance, [replace(stored, values={"verdict": "not_met"})])
    assert [text_of(passage)] == list(passage.fixed) and text_of(passage).endswith("did not meet its criteria.")


def test_each_estimate_is_given_before_and_after_with_who_left(tmp_path):
    gel = Gel("ketoconazole").cures("A", 6, 10).cures("B", 5, 10).cures("C", 0, 10)
    original = analysis_of(gel.write(tmp_path))
    variant = post_hoc.rejudge(original, replace(original.study, post_hoc={"001": "named", "002": "named"}))
    # 6/10 − 5/10 becomes 4/8 − 5/10. The half-width is 1.645 SE + (1/n + 1/m)/2: 0.4641, and then 0.5026.
    assert (
        "was 0.1000 (90% confidence interval −0.3641 to 0.5641) in the original analysis and "
        "0.0000 (90% confidence interval −0.5026 to 0.5026) in the post hoc analysis."
    ) in text_of(addendum.results(original.criteria, variant.criteria, SIDES))
    told = text_of(addendum.populations(original, variant))
    assert told.startswith("The safety population did not change.")
    assert "The PP population lost 2 subjects (001 and 002). Its size was then 8 with test (from 10), 10 with" in told


def test_a_lost_interval_and_a_criterion_of_one_analysis_alone_are_told():
    before = Criterion("cmax.equivalence", "Cmax", "met", "", scale="percent", interval=Interval(99, 90, 110), digits=2)
    after = replace(before, outcome="not_assessable", interval=Interval())
    passage = addendum.results([before], [after, Criterion("pp", "Members", "needs_review", "")], SIDES)
    assert "For Cmax, the ratio" in text_of(passage) and "and not available in the post hoc" in text_of(passage)
    assert passage.fixed == (
        "The outcome changed from “met” to “not assessable”.",
        "The criterion for members was judged only in the post hoc analysis, with the outcome “needs review”.",
    )


def test_a_correction_names_who_it_took_out_and_brought_in():
    corrected = analysis_of(EXAMPLES / "lidocaine-adhesion/study.yml")
    first, *others = corrected.results["excluded", "adhesion"].subjects
    guidance, filed = released("lidocaine-adhesion", **{"excluded.adhesion": [*others, "001"], "adhesion.upper": 0.1})
    told = text_of(addendum.correction(filed, stored_criteria(guidance, filed), corrected))
    assert f"took 1 subject ({first}) out of the adhesion analysis" in told and "brought 1 subject (001) into" in told
    assert "upper bound 0.1000) as filed and 0.2976 (one-sided 95% upper bound 0.4302) after correction" in told
