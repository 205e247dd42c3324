"""What the report of an irritation study says. Every count is read by eye from the small study in its test."""

import re

import pytest
from command import run
from running import analysis_of, exhibits_of, facts_of, judgment_of, table_of
from studies import Patch, decision, pdf_pages

from beanalysis.core.exhibits import Table

REMOVED = {"dis": "Y", "dis_rs": "A"}
REASONS = {"dis_rs": {"B": "Lost to follow-up", "C": "Death", "D": "Adverse event"}}


def stopped(code):
    """An article that ends on Day 5."""
    return {"induction": "0 0", "challenge": "", "d5": {"dis": "Y", "dis_rs": code}}


def pairs(count, **both):
    patch = Patch()
    for subject in range(count):
        patch.add(f"s{subject}", "A", **both).add(f"s{subject}", "B", **both)
    return patch


def passage(analysis, key):
    (drafted,) = exhibits_of(analysis, key)[key]
    return " ".join(sentence for paragraph in drafted.paragraphs for sentence in paragraph), drafted.fixed


def trimmed(table):
    return [tuple(cell.strip() for cell in row) for row in table.rows]


# Who left, and why


@pytest.mark.parametrize(
    ("test", "reference", "completed", "of_any_article", "left_for"),
    [
        ({}, {}, "Y", "", ""),
        (stopped("B"), stopped("B"), "N", "Lost to follow-up", "Lost to follow-up"),
        (stopped("A"), stopped("B"), "N", "Lost to follow-up", "Lost to follow-up"),
        (stopped("A"), stopped("A"), "N", "", "Irritation"),
        (stopped("E"), stopped("E"), "N", "Reason E", "Reason E"),
        (stopped("B"), {"challenge": ""}, "N", "Lost to follow-up", ""),  # the reference was worn on
        (stopped("D"), {}, "Y", "Adverse event", ""),
        (stopped("B"), stopped("C"), "N", "Death; Lost to follow-up", "Death; Lost to follow-up"),
        ({}, {"c3": {"dis_rs": "C"}}, "Y", "Death", "Death"),
    ],
)
def test_the_reason_for_leaving(tmp_path, test, reference, completed, of_any_article, left_for):
    adsl = judgment_of(Patch().add(**test).add(arm="B", **reference).write(tmp_path, codes=REASONS)).data.adsl
    assert adsl[["COMPLFL", "DCTREAS", "DCSREAS"]].values.tolist() == [[completed, of_any_article, left_for]]


def test_the_subjects_table_may_give_the_reason(tmp_path):
    subjects = [
        {"SUBJID": "s0", "dis_rs": "C"},
        {"SUBJID": "s1", "ppirr": "N", "ppirr_rs": "A"},
        {"SUBJID": "s2", "ppirr": "N", "ppirr_rs": "DT"},  # a detachment is no reason for leaving
        {"SUBJID": "never_seen", "dis_rs": "C"},
    ]
    study = pairs(3, induction="0 0", challenge="").write(tmp_path, {"subjects": subjects}, codes=REASONS)
    values = analysis_of(study).results.values()
    assert (values["notable.deaths.subjects"], values["notable.withdrawals.subjects"]) == (["never_seen", "s0"], ["s1"])
    assert values["completion.no_reason"] == ["s2"]


def with_leavers():
    patch = pairs(2).add("died", "A", **stopped("B")).add("died", "B", **stopped("C"))
    patch.add("event", "A", **stopped("D")).add("event", "B", **stopped("D"))
    patch.add("silent", "A", challenge="").add("silent", "B", challenge="")
    return patch.add("stayed", "A", **stopped("D")).add("stayed", "B")


def test_everyone_who_left_is_told(tmp_path):
    analysis = analysis_of(with_leavers().write(tmp_path, codes=REASONS))
    facts, shown = facts_of(analysis), exhibits_of(analysis, "event_narratives", "exclusions")
    for said in (
        "4 (66.7%) had the Day 22 reading",
        "3 (50.0%) had the challenge",
        "“adverse event” (1 subject) and “death” with “lost to follow-up” (1)",
        "No reason for leaving was recorded for subject silent",
        "an article was discontinued for “adverse event” (1 subject)",
    ):
        assert said in facts["told.completion"]
    assert [each.heading for each in shown["event_narratives"]] == [
        "Subject died: death",
        "Subject event: withdrawal for an event",
        "Subject stayed: withdrawal for an event",
    ]
    assert "stayed" in facts["told.withdrawals"]
    assert [(row[0], row[1], row[4]) for row in shown["exclusions"][0].rows] == [
        ("died", "Test", "Death; Lost to follow-up"),
        ("died", "Reference", "Death; Lost to follow-up"),
        ("event", "Test and reference", "Adverse event"),
        ("silent", "Test and reference", "–"),
        ("stayed", "Test", "–"),
    ]


# Tables


def test_table_one_has_the_articles_side_by_side(tmp_path):
    patch = Patch().add("1", "A", "2B " + "0 " * 8).add("1", "B").add("2", "A").add("2", "B", "- " + "0 " * 8)
    table = table_of(analysis_of(patch.write(tmp_path)), "score_frequencies")
    assert (table.number, [column.header for column in table.columns[1:]]) == ("Table 1", ["Test", "Reference"])
    assert trimmed(table)[:5] == [
        ("Day 3",),
        ("N", "2", "1"),
        ("0", "1 (50.0)", "1 (100.0)"),
        ("2B (total 3)", "1 (50.0)", "0"),  # B is worth 1
        ("Day 5",),
    ]


def test_listings_keep_a_subjects_rows_together(tmp_path):
    mishaps = {"d3": {"adh": 4}, "d5": {"mv": "Y"}, "d10": {"exc_rs": "C"}}
    patch = pairs(3, induction="1 3 >0 1 0 0 0 0 0", challenge="2 2 2 2", **mishaps)
    keys = "departures detachments unused_readings narratives opinions score_histories sensitization_criteria"
    for key, (table,) in exhibits_of(analysis_of(patch.write(tmp_path)), *keys.split()).items():
        assert (table.subject, [row[0] for row in table.rows]) == ("subject", ["s0", "s0", "s1", "s1", "s2", "s2"]), key


def test_a_study_with_nobody_to_analyze_has_sentences_for_tables(tmp_path):
    analysis = analysis_of(pairs(2, induction="0 1", challenge="").write(tmp_path))
    keys = "score_frequencies mean_scores degree degree_paired mean_by_day incidence sensitization conduct"
    shown = [exhibit for each in exhibits_of(analysis, *keys.split()).values() for exhibit in each]
    assert all(isinstance(exhibit, Table) and not exhibit.rows for exhibit in shown)
    assert (
        facts_of(analysis)["told.irritation"] == "The irritation PP population was empty for both test and reference."
    )
    assert "could not be assessed, because fewer than two" in passage(analysis, "noninferiority_told")[0]


# Outcomes


def failing():
    """Test has a mean of 2, apart from one of 3, and reference of 1. T − 1.25 R is 0.75, 0.75 and 1.75."""
    patch = Patch()
    for subject, score in enumerate("223"):
        patch.add(str(subject), "A", f"{score} " * 9, "4 4 4 4" if score == "3" else "0 0 0 0")
        patch.add(str(subject), "B", "1 " * 9)
    return patch


def test_each_outcome_follows_its_numbers_and_is_fixed(tmp_path):
    analysis = analysis_of(failing().write(tmp_path))
    text, fixed = passage(analysis, "noninferiority_told")
    # The mean is 1.0833 and its standard error 1/3. With t = 2.91999 on 2 degrees of freedom, the bound is 2.0567.
    assert "2.333 with test and 1.000 with reference" in text
    assert "was 1.0833, with a one-sided 95% upper bound of 2.0567 (limit 0)" in text
    assert fixed[0] == "The upper bound exceeded the limit, so non-inferiority in mean irritation was not shown."

    text, fixed = passage(analysis, "degree_told")
    assert "3 or more occurred in 1 of 3 subjects (33.3%) with test and none of 3 with reference" in text
    assert "16.33 with test and 23.00 with reference" in text  # (23 + 23 + 3) / 3
    assert "needs review, because scores of 3 or more were more frequent with test (1/3 versus 0/3)" in fixed[0]

    text, fixed = passage(analysis, "sensitization_told")
    assert "potential sensitization was found in 1 of 3 subjects (33.3%) with test" in text
    assert "No late reaction was followed by a rechallenge" in text and "for test in subject 2" in fixed[0]
    assert "sensitization was not shown" in facts_of(analysis)["conclusion"]


def test_a_signed_review_is_told_as_one(tmp_path):
    analysis = analysis_of(pairs(2).write(tmp_path, {"decisions": [decision("evaluable", "met")]}))
    _, (referred, judged) = passage(analysis, "populations_told")
    assert "evaluable subjects was 2, and the guidance recommends 200" in referred and "judged met" in judged
    assert "in part through a signed review" in facts_of(analysis)["conclusion"]


def test_a_dry_run_has_no_outcome(tmp_path):
    analysis = analysis_of(failing().write(tmp_path), blind=True)
    for key in ("populations_told", "noninferiority_told", "degree_told", "sensitization_told"):
        text, fixed = passage(analysis, key)
        assert text and not fixed and "shown" not in text and "review" not in text


def test_what_came_of_the_rechallenges(tmp_path):
    patch = Patch()
    for subject, again in enumerate(("2 2 2 2", "0 0 0 0", "0 0", "")):
        patch.add(str(subject), challenge="2 2 2 2", rechallenge=again).add(str(subject), "B")
    text, _ = passage(analysis_of(patch.write(tmp_path)), "sensitization_told")
    assert "followed 3 late reactions" in text
    assert "was confirmed in 1, was not confirmed in 1 and could not be evaluated in 1" in text


def test_a_clinical_site_is_a_center(tmp_path):
    subjects = [{"SUBJID": str(number), "SITEID": site} for number, site in enumerate("NNS")]
    analysis = analysis_of(failing().write(tmp_path, {"subjects": subjects}), variants=True)
    facts = facts_of(analysis)
    assert facts["study_sites"] == "2 centers" and "each of the 2 centers" in facts["told.robustness"]
    assert "Without center S" in [row[0] for row in table_of(analysis, "robustness_changes").rows]


# Application-site events


def itching(code, subjects, severity="MILD"):
    return [{"SUBJID": f"s{each}", "EXTRT": code, "AETERM": "Itching", "AESEV": severity} for each in subjects]


# At a difference of 0, Tango's statistic is McNemar's, (b − c) / √(b + c). It passes 1.96 from b = 4 with c = 0.
@pytest.mark.parametrize(
    ("events", "worse"),
    [
        (itching("A", range(3)), ""),
        (itching("A", range(4)), "itching (40.0% of subjects versus 0.0%)"),
        (itching("A", range(4)) + itching("B", [9]), ""),
        (itching("B", range(6)), ""),
        (itching("A", [0], "SEVERE") + itching("B", [1]), "itching (severe with test alone, in 1 subject)"),
        (itching("A", [0, 1], "SEVERE") + itching("B", [2], "SEVERE"), ""),
    ],
)
def test_when_a_site_event_is_worse_with_test(tmp_path, events, worse):
    analysis = analysis_of(pairs(10).write(tmp_path, {"adverse_events": events}))
    facts = facts_of(analysis)
    assert (facts["worse_reactions"] if facts["has.worse_reactions"] else "") == worse


def test_a_limit_just_above_zero_is_not_printed_as_zero(tmp_path):
    """(15 − 6) / √21 is 1.964."""
    events = itching("A", range(15)) + itching("B", range(15, 21))
    results = analysis_of(pairs(100).write(tmp_path, {"adverse_events": events})).results
    lower = results["ae", "compared", "any", "paired", "difference", "lower"]
    assert 0 < lower.number < 0.05 and float(lower.text) > 0


@pytest.mark.parametrize(
    ("events", "said"),
    [
        ([{"SUBJID": "s0", "AETERM": "Itching"}], "could not be compared"),
        ([{"SUBJID": "s0", "AETERM": "Headache", "EXTRT": ""}], "No treatment-emergent event was tied to"),
    ],
)
def test_events_that_name_no_site(tmp_path, events, said):
    facts = facts_of(analysis_of(pairs(2).write(tmp_path, {"adverse_events": events})))
    assert said in facts["told.site_events"] and not facts["has.site_events"]


@pytest.mark.slow
def test_the_conclusion_of_a_study_with_every_mishap_is_one_page(tmp_path):
    patch = with_leavers()
    for number in range(8):
        subject, removed = f"01-{number:04}", {"challenge": "4 4", "c0": REMOVED}
        patch.add(subject, **(removed if number > 5 else {"challenge": "2 2 2 2"})).add(subject, "B", "1 " * 9)
        patch.add(f"02-{number:04}", **stopped("B") | {"induction": "0 7"}).add(f"02-{number:04}", "B", **stopped("B"))
    patch.add("moved").add("moved", "B", "1 1 >0 0 0 0 0 0 0").add("healed").add("healed", "B", "0 3 5", d5=REMOVED)
    terms = [f"Application site {sign}" for sign in ("pain", "burning", "vesicles", "pruritus", "erosion")]
    events = [{"SUBJID": "s0", "EXTRT": "A", "AETERM": term, "AESEV": "SEVERE"} for term in terms]
    study = patch.write(tmp_path / "study", {"adverse_events": events}, codes=REASONS)
    done = run("render", study, "--out", tmp_path / "out", "--quick")
    assert done.returncode == 0, done.stderr
    _, conclusion, signatures, *rest = (" ".join(page.split()) for page in pdf_pages(tmp_path / "out/report.pdf"))
    assert conclusion.count("This criterion needs review") == 4 and "We have read this report" in signatures
    assert "Death was reported for 1 subject" in conclusion and "worse with test" in conclusion
    body = " ".join(rest).rpartition("Appendix: documentation of the analysis")[0]
    assert "Subject died died" in body and not re.search(r"†|dis_rs|EXLOC|\b1 subjects", body)
