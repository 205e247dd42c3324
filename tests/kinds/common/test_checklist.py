import re

import pytest
from running import analysis_of, table_of
from studies import EXAMPLES, LAST_ITEM, ROOT, Patch, passing_gel

from beanalysis.guidances import bundled
from beanalysis.workflows.guidance import read_guidance

GUIDANCES = {name: read_guidance(path)[0] for name, path in bundled().items()}
STUDIES = [(name, kind) for name, guidance in GUIDANCES.items() for kind in guidance.studies]


def outcomes(analysis):
    found = {}
    for item, asks, outcome, see in table_of(analysis, "checklist").rows:
        found.setdefault(item, (outcome, asks, see))
    return found


def expanded(path):
    return re.sub(r"\{\{< include /(\S+) >\}\}", lambda found: expanded(ROOT / found[1]), path.read_text())


@pytest.mark.parametrize("name", GUIDANCES)
def test_every_item_has_an_entry(name):
    # The last items only state the guidance's scope, or offer a protocol review. Lidocaine's text has no item 14.
    silent = {LAST_ITEM[name], {"selegiline": 36, "lidocaine": 14}.get(name)}
    rules = GUIDANCES[name].studies.get("clinical") or GUIDANCES[name].studies["irritation"]
    numbers = {int(found[0]) for ask in rules.checklist if (found := re.match(r"\d+", ask.item))}
    assert numbers == set(range(1, LAST_ITEM[name] + 1)) - silent


@pytest.mark.parametrize(("name", "kind"), STUDIES)
@pytest.mark.slow
def test_every_link_and_criterion_has_a_target(name, kind):
    stem = name if kind == "clinical" else f"{name}-{kind}"
    document, analysis = expanded(ROOT / f"reports/{stem}.qmd"), analysis_of(EXAMPLES / stem / "study.yml")
    targets = {
        *re.findall(r"\{#(s-[\w-]+)", document),
        *re.findall(r'"(\w+)"', "".join(re.findall(r"r\.show.*", document))),
    }
    asks = analysis.study.rules.checklist
    assert set() < {key.removesuffix("-2") for ask in asks for key in ask.see} <= targets and "checklist" in targets
    populations = {key.partition(".")[0] for key in analysis.data.populations}
    for key in {key for ask in asks for key in ask.criteria} - populations:
        assert any(criterion.answers_to(key) for criterion in analysis.criteria), key
    assert outcomes(analysis)


def test_outcomes_follow_the_study(tmp_path):
    gel = passing_gel().reductions("A", [0, 5, 10])
    events = [{"SUBJID": "001", "AETERM": "Rash", "AESEV": "MILD"}]
    found = outcomes(analysis_of(gel.write(tmp_path, {"adverse_events": events})))
    assert [found[item][0].partition(":")[0] for item in ("21", "27", "19", "13", "14")] == [
        "Not met", "Reported", "Study conduct", "Not supplied", "Not supplied"
    ]  # fmt: skip
    assert "outcome" in found["14"][0] and "severity" not in found["14"][0]
    assert (found["13"][2], found["14"][2]) == ("", "s-events\nae_listing")


def test_a_population_in_doubt_needs_review(tmp_path):
    gel = passing_gel()
    gel.subjects[0]["maxgap"] = ""
    assert outcomes(analysis_of(gel.write(tmp_path)))["11a"][0] == "Needs review"


@pytest.mark.parametrize(("applied", "departing"), [("02-04", "1"), ("02-05", "0"), ("02-08", "0"), ("02-09", "1")])
def test_the_rest_is_14_to_17_days_and_a_sensitization_calls_for_a_rechallenge(tmp_path, applied, departing):
    # Day 1 is 1 January, so induction ends on 22 January.
    patch = Patch().add(challenge="2 2 2 2", d3={"SVSTDTC": "2026-01-03"}, c0={"itaSTDTC": f"2026-{applied}T08:00"})
    analysis = analysis_of(patch.add(arm="B").write(tmp_path))
    rest, rechallenge, spacing, _ = table_of(analysis, "conduct").rows
    assert (rest[1:3], rechallenge[1:], spacing[1]) == (("1", departing), ("1", "1", "1"), "0")
    assert outcomes(analysis)["4"][0] == ("Needs review" if departing == "1" else "Reported")
