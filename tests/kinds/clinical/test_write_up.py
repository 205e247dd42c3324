"""The sentences that are drafted from the results. Each expected number is counted from the study beside it."""

import pytest
from running import analysis_of, exhibits_of, facts_of
from studies import Gel, decision, passing_gel


def sentences(analysis, key):
    return [sentence for passage in exhibits_of(analysis, key)[key] for each in passage.paragraphs for sentence in each]


def with_pain(folder, test, reference, placebo=(0,)):
    gel = Gel()
    for arm, grades in zip("ABC", (test, reference, placebo), strict=True):
        for grade in grades:
            gel.add(arm, {84: {"pain": grade}})
    return facts_of(analysis_of(gel.write(folder)))


@pytest.mark.parametrize(
    ("test", "reference", "placebo", "worse"),
    [
        # 6 of 10 against 2 of 10: 0.4 − 1.645 × √(0.024 + 0.016) − 0.1 = −0.029, so the interval includes 0.
        ([1] * 6 + [0] * 4, [1] * 2 + [0] * 8, [0], "none"),
        # 7 of 10: 0.5 − 1.645 × √(0.021 + 0.016) − 0.1 = 0.084.
        (
            [1] * 7 + [0] * 3,
            [1] * 2 + [0] * 8,
            [0],
            "pain (70.0% versus 20.0%; difference 50.0 points, 90% CI 8.4 to 91.6)",
        ),
        ([2, 0], [1, 0], [0], "none"),
        ([3, 0], [1, 0], [0], "pain (severe in 1 subject with test alone)"),
        ([3, 0], [3, 0], [0], "none"),
        ([3, 0], [1, 0], [3], "none"),
    ],
)
def test_when_a_reaction_is_worse_with_test(tmp_path, test, reference, placebo, worse):
    facts = with_pain(tmp_path, test, reference, placebo)
    assert (facts["worse_reactions"], facts["has.worse_reactions"]) == (worse, worse != "none")


def test_who_left_and_why(tmp_path):
    gel = passing_gel()
    for place, reason in ((0, "C"), (1, "C"), (5, "H")):
        gel.subjects[place] |= {"completd": "N", "disc_rs": reason}
    facts = facts_of(analysis_of(gel.write(tmp_path)))
    assert facts["told.completion"] == (
        "Of these, 11 (78.6%) completed the study and 3 (21.4%) left it early: 2 (40.0%) on test, 1 (20.0%) on "
        "reference and none on placebo. The reasons for leaving were “lost to follow-up” (2 subjects) and "
        "“withdrew consent” (1)."
    )
    assert facts["told.exclusions"] == (
        "Of the mITT population, 3 subjects did not enter the PP population. "
        "The reason for exclusion was “discontinued” (3 subjects)."
    )


def test_a_reason_for_exclusion_counts_only_those_of_the_wider_population(tmp_path):
    gel = passing_gel()
    gel.add("A", {}, doses=0, EXDUR=0, completd="N", disc_rs="C")
    gel.subjects[0] |= {"completd": "N", "disc_rs": "C"}
    # Two left early, but the untreated one was in no population.
    assert facts_of(analysis_of(gel.write(tmp_path)))["told.exclusions"].endswith("“discontinued” (1 subject).")


def test_arms_are_not_called_similar_where_they_differ(tmp_path):
    gel = Gel()
    for arm, ages in (("A", [20, 22, 24]), ("B", [21, 23, 25]), ("C", [20, 22, 24])):
        for age in ages:
            gel.add(arm, AGE=age)
    # The means differ by 1, and each standard deviation is 2.
    told = facts_of(analysis_of(gel.write(tmp_path)))["told.balance"]
    assert told.startswith("The arms were similar at baseline in sex, race, ")
    assert told.endswith("The arms differed at baseline in age (largest standardized difference 0.50).")


def test_each_outcome_has_its_sentence_and_a_dry_run_has_none(tmp_path):
    failing = Gel("ketoconazole").cures("A", 2, 20).cures("B", 16, 20).cures("C", 1, 20).write(tmp_path / "failing")
    analysis = analysis_of(failing)
    assert sentences(analysis, "equivalence_told")[::2] == [
        "For overall cure, the rate was 2 of 20 (10.0%) with test and 16 of 20 (80.0%) with reference.",
        "The interval reached below the lower limit, so equivalence on overall cure was not shown.",
    ]
    assert [each.partition(", so ")[2] for each in sentences(analysis, "superiority_told")[1:]] == [
        "the superiority of test on overall cure was not shown.",
        "the superiority of reference on overall cure was shown.",
    ]
    assert facts_of(analysis)["conclusion"] == (
        "Bioequivalence of the test product to the reference was not shown. The study did not meet the criteria for "
        "overall cure (equivalence) and overall cure (test over placebo). The study met the criterion for overall "
        "cure (reference over placebo)."
    )
    dry = analysis_of(failing, blind=True)
    said = " ".join([*sentences(dry, "equivalence_told"), *sentences(dry, "superiority_told")])
    assert "shown" not in said and "superior" not in said and facts_of(dry)["conclusion"] == "A dry run has no verdict."


def test_a_verdict_that_rests_on_a_signature_says_so(tmp_path):
    gel = passing_gel()
    gel.subjects[0]["maxgap"] = ""
    assert "was not settled" in facts_of(analysis_of(gel.write(tmp_path / "open")))["conclusion"]
    signed = gel.write(tmp_path / "signed", {"decisions": [decision("pp", "met")]})
    assert facts_of(analysis_of(signed))["conclusion"].endswith("in part through a signed review.")
