"""`power`. Expected values come from SciPy's distributions, the rules of probability, or PowerTOST's manual."""

import json
import math
import re

import numpy as np
import pytest
from command import run
from planning_studies import CURE, EXPOSURE, LESIONS, SCORES, sizing_of, write_planned
from running import judgment_of
from scipy import stats
from studies import EXAMPLES, ROOT, copy_example, edit_study

from beanalysis import InputError
from beanalysis.planning import tables
from beanalysis.workflows import power as command
from beanalysis.workflows.settings import settings
from beanalysis.workflows.starter import start_study

GEL = {"allocation": [2, 2, 1], "evaluable": {"mitt": 0.95, "pp": 0.8}}
ACNE = GEL | {"inflammatory": LESIONS, "noninflammatory": LESIONS}
OWN = ROOT / "docs/examples"
DESIGNS = {
    "ketoconazole": ("ketoconazole", "clinical", GEL | {"cure": CURE}),
    "dapsone": ("dapsone", "clinical", ACNE | {"iga": CURE, "correlation": 0.5}),
    "lidocaine-pk": ("lidocaine", "pk", {"evaluable": 0.9, "cmax": EXPOSURE, "auct": EXPOSURE, "aucinf": EXPOSURE}),
    "lidocaine-irritation": ("lidocaine", "irritation", {"irritation": SCORES}),
    "lidocaine-adhesion": ("lidocaine", "adhesion", {"adhesion": SCORES}),
}


@pytest.fixture
def values(tmp_path):
    return lambda *study, **more: sizing_of(write_planned(tmp_path, *study, **more)).results.values()


def test_one_parameter_has_the_size_and_power_in_powertosts_manual(tmp_path):
    """sampleN.TOST(CV = 0.3) gives 40 subjects and 0.815845."""
    study = write_planned(tmp_path, "selegiline", "pk", {"power": 0.8, "cmax": {"ratio": 0.95, "cv": 0.3}})
    done = run("power", study, "--json")
    printed = json.loads(done.stdout)
    found = printed["values"]
    assert (done.returncode, done.stderr, found["n"], found["n.test"]) == (0, "", 40, 40)
    assert found["power.overall"] == found["power.cmax.equivalence"] == pytest.approx(0.815845, abs=1e-6)
    assert 0.049 < found["type_one_error.cmax.equivalence"] <= 0.05 and "simulation.trials" not in found
    assert "AUC0-t is primary too" in printed["notes"][0] and "AUCinf is primary too" in printed["notes"][1]
    assert "is 40 subjects. It has a power of 81.6%" in run("power", study).stdout


@pytest.mark.parametrize("name", DESIGNS)
def test_the_size_is_the_least_and_the_criteria_are_those_of_the_analysis(tmp_path, values, name):
    guidance, kind, assumed = DESIGNS[name]
    sizing = sizing_of(write_planned(tmp_path, guidance, kind, assumed | {"power": 0.9}))
    found, block = sizing.results.values(), {"clinical": 5, "irritation": 1}.get(kind, 2)
    assert found["n"] % block == 0 and found["power.overall"] >= 0.9
    assert values(guidance, kind, assumed | {"n": found["n"]}) == found
    assert all(values(guidance, kind, assumed | {"n": found["n"] - k * block})["power.overall"] < 0.9 for k in (1, 2))
    assert found.get("simulation.standard_error", 0) <= 0.005

    criteria = judgment_of(EXAMPLES / name / "study.yml").criteria
    judged = {(each.key, each.label, each.deciding) for each in criteria if each.scale not in ("count", "shares")}
    assert {(each.key, each.label, each.deciding) for each in sizing.design.chances} == judged


@pytest.mark.parametrize("plan", [{}, {"model_arms": "all", "superiority_test": "cmh"}])
@pytest.mark.parametrize("name", DESIGNS)
def test_each_criterion_passes_in_the_simulation_as_often_as_its_exact_power(tmp_path, name, plan):
    guidance, kind, assumed = DESIGNS[name]
    n, plan = (183, plan) if kind == "clinical" else (23, {})
    design = sizing_of(write_planned(tmp_path, guidance, kind, assumed | {"n": n}, plan=plan)).design
    passes = design.simulate(n, np.random.default_rng(5))
    for chance in design.chances:
        assert passes[chance.key].mean() == pytest.approx(chance.power(n), abs=4 * 0.0036), chance.key


def test_independent_criteria_multiply_and_identical_ones_do_not(values):
    three = {"n": 30, "cmax": EXPOSURE, "auct": EXPOSURE, "aucinf": EXPOSURE}
    apart, together = values("selegiline", "pk", three), values("selegiline", "pk", three | {"correlation": 1})
    one = apart["power.cmax.equivalence"]
    assert apart["power.overall"] == pytest.approx(one**3, abs=3 * apart["simulation.standard_error"])
    assert together["power.overall"] == pytest.approx(one)


def test_a_supportive_criterion_has_a_power_and_takes_none_from_the_whole(values):
    hopeless = LESIONS | {"placebo": -55}
    found = values("benzoyl-peroxide-clindamycin", "clinical", ACNE | {"power": 0.8, "noninflammatory": hopeless})
    assert found["power.noninflammatory.superiority.test"] == pytest.approx(0.025) and found["power.overall"] >= 0.8


def test_superiority_of_means_is_the_noncentral_t_at_the_rounded_counts(values):
    found = values("dapsone", "clinical", ACNE | {"n": 250})
    assert [found[f"n.{arm}"] for arm in ("test", "reference", "placebo")] == [100, 100, 50]
    assert (found["evaluable.mitt.test"], found["evaluable.mitt.placebo"]) == (95, 48)  # 47.5 rounds up
    wanted = stats.nct.sf(stats.t.ppf(0.975, 141), 141, 15 / (30 * math.sqrt(1 / 95 + 1 / 48)))
    assert found["power.inflammatory.superiority.test"] == pytest.approx(wanted)
    assert found["type_one_error.inflammatory.equivalence"] == pytest.approx(0.05, abs=0.001)


def test_the_type_one_error_of_rates_is_that_of_the_worse_limit(values):
    def with_test(rate):
        return values("ketoconazole", "clinical", GEL | {"n": 300, "cure": {"test": rate, "reference": 0.78}})

    on_the_limits = [with_test(rate)["power.cure.equivalence"] for rate in (0.58, 0.98)]
    assert with_test(0.78)["type_one_error.cure.equivalence"] == pytest.approx(max(on_the_limits))
    assert max(on_the_limits) > 1.05 * min(on_the_limits)


@pytest.mark.parametrize(
    ("kind", "plan", "true", "variance", "df"),
    [
        ("irritation", {}, -0.125, 0.16 * (1 + 1.25**2 - 2.5 * 0.7), 29),
        ("irritation", {"irritation_rule": "difference", "difference_margin": 0.1}, -0.1, 0.16 * 0.6, 29),
        ("adhesion", {}, -0.15, 0.16 * 0.6, 28),
        ("adhesion", {"margin": 0.1}, -0.1, 0.16 * 0.6, 28),
    ],
)
def test_a_bound_on_scores_is_the_noncentral_t(values, kind, plan, true, variance, df):
    found = values("lidocaine", kind, {"n": 30, kind: SCORES}, plan=plan)
    assert found["power.overall"] == pytest.approx(
        stats.nct.sf(stats.t.ppf(0.95, df), df, -true / math.sqrt(variance / 30))
    )
    assert found[f"type_one_error.{kind}.noninferiority"] == pytest.approx(0.05)


def test_it_tells_what_it_leaves_out_and_a_minimum_that_is_larger(tmp_path):
    def told(**assumed):
        sizing = sizing_of(write_planned(tmp_path, "lidocaine", "irritation", {"irritation": SCORES} | assumed))
        return " ".join(tables.reservations(sizing)), sizing.planned.n

    said, planned = told(power=0.9, evaluable=0.8)
    assert "degree of irritation and sensitization" in said and "at least 200 evaluable" in said and planned == 250
    assert told(power=0.9, evaluable=0.9)[1] == 223  # since 90% of 222 is 199.8
    assert told(n=100)[1] == 100 and "at least 200" in told(n=100)[0] and "at least 200" not in told(n=200)[0]


def test_adhesion_counts_in_a_pk_study_only_where_it_decides(values):
    assumed = {"n": 30, "cmax": EXPOSURE, "adhesion": SCORES}
    both, monitored = (
        values("lidocaine", "pk", assumed, plan={"adhesion": role}) for role in ("decides", "descriptive")
    )
    product = both["power.cmax.equivalence"] * both["power.adhesion.noninferiority"]
    assert both["power.overall"] == pytest.approx(product, abs=3 * both["simulation.standard_error"])
    assert monitored["power.overall"] == both["power.cmax.equivalence"]


def test_a_sponsors_own_guidance_gives_the_keys_and_the_limits(tmp_path, values):
    wider = tmp_path / "wider.yml"
    wider.write_text((OWN / "estradiol-pk.guidance.yml").read_text().replace("[80, 125]", "[75, 133.33]"))
    usual, found = (
        values(file, "pk", {"power": 0.8, "auc_0_24": EXPOSURE}) for file in (OWN / "estradiol-pk.guidance.yml", wider)
    )
    assert found["n"] < usual["n"] == 28  # Hauschke, Steinijans and Pigeot's table 5.1, as PowerTOST stores it
    assert found["power.auc_0_24.equivalence"] >= 0.8


def test_a_size_that_fills_no_whole_block_is_shared_out(values):
    found = values("ketoconazole", "clinical", {"n": 103, "allocation": [1, 1, 0.5], "cure": CURE})
    assert [found[f"n.{arm}"] for arm in ("test", "reference", "placebo")] == [41, 41, 21]


@pytest.mark.parametrize("name", DESIGNS)
def test_too_few_subjects_for_an_interval_have_no_power(values, name):
    guidance, kind, assumed = DESIGNS[name]
    assert values(guidance, kind, assumed | {"n": 4, "evaluable": 0.2})["power.overall"] == 0


REFUSED = [
    ("ketoconazole", {"power": 90, "cure": CURE}, r"assumptions.power: a power is a share(.|\n)*row \d+, '90'"),
    ("ketoconazole", {"cure": CURE}, "give either `power`"),
    ("ketoconazole", {"power": 0.9, "n": 100, "cure": CURE}, "give either `power`"),
    ("ketoconazole", {"power": 0.9}, r"nothing is assumed of a primary endpoint(.|\n)*cure: \{test"),
    ("ketoconazole", {}, "has no `assumptions`"),
    ("ketoconazole", {"power": 0.9, "cures": CURE}, "Did you mean 'cure'"),
    ("ketoconazole", {"power": 0.9, "cure": 0.5}, "assumptions.cure: write this as keys"),
    ("ketoconazole", {"power": 0.9, "cure": CURE | {"test": 50}}, "assumptions.cure.test: a rate is a share"),
    ("ketoconazole", {"power": 0.9, "cure": CURE | {"test": "nan"}}, "assumptions.cure.test"),
    ("ketoconazole", {"power": 0.9, "cure": CURE | {"test": 0.7}}, "difference is 0.2, which is not inside"),
    ("ketoconazole", {"power": 0.9, "cure": CURE | {"placebo": 0.5}}, "test is assumed to be no better than placebo"),
    ("ketoconazole", {"power": 0.9, "cure": CURE | {"placebo": 0.495}}, "no size up to 19,998 .* cure.superiority"),
    ("ketoconazole", {"power": 0.9, "cure": CURE, "allocation": [1, 1]}, "give three positive numbers"),
    ("ketoconazole", {"power": 0.9, "cure": CURE, "allocation": [1, 1, 0]}, "nobody is given placebo"),
    ("ketoconazole", {"power": 0.9, "cure": CURE, "evaluable": {"mitt": 0.8, "pp": 0.9}}, "lies within mITT"),
    ("dapsone", {"power": 0.9, "iga": CURE}, "nothing is assumed of a primary"),
    ("dapsone", {"power": 0.9, "inflammatory": LESIONS | {"sd": 0}}, "a standard deviation is above 0"),
    ("dapsone", {"power": 0.9, "inflammatory": LESIONS | {"reference": 0}}, "no ratio to a reference mean of 0"),
    ("dapsone", {"power": 0.9, "inflammatory": LESIONS | {"test": -120}}, "nothing falls by more than 100%"),
    (
        "dapsone",
        {"power": 0.9, "inflammatory": {"test": 55, "reference": 55, "placebo": 40, "sd": 30}},
        r"lower is better \(a fall from baseline is negative",
    ),
    ("dapsone", {"power": 0.9, "inflammatory": LESIONS | {"sd": 0.3}}, "in percentage points"),
    ("pk", {"power": 0.9, "cmax": EXPOSURE | {"cv": "25%"}}, "no unit or % sign"),
    ("irritation", {"power": 0.9, "irritation": SCORES, "correlation": 0.5}, "Move it within `irritation`"),
    ("pk", {"power": 0.9, "cmax": {"ratio": 95, "cv": 25}}, r"not in percent(.|\n)*not in percent"),
    ("pk", {"power": 0.9, "cmax": EXPOSURE | {"ratio": 0.8}}, "ratio is 0.8, which is not inside"),
    ("pk", {"power": 0.9, "cmax": EXPOSURE, "allocation": [1, 1]}, "unknown key 'allocation'"),
    ("pk", {"n": 24, "correlation": -0.6} | dict.fromkeys(("cmax", "auct", "aucinf"), EXPOSURE), "above -0.50"),
    ("adhesion", {"power": 0.9, "adhesion": SCORES | {"test": 0.65}}, "0.15, which is not below the limit"),
    ("adhesion", {"power": 0.9, "adhesion": SCORES | {"test": 5}}, "a mean score lies from 0 to 4"),
    ("adhesion", {"power": 0.9, "adhesion": SCORES | {"sd": 2}}, "an SD of at most 1.32"),
    ("irritation", {"power": 0.9, "irritation": SCORES | {"correlation": 1}}, "above -1 and below 1"),
    ("dissolution", {"power": 0.9}, "a dissolution study has no sample size"),
]


@pytest.mark.parametrize(("name", "assumed", "said"), REFUSED)
def test_what_cannot_be_is_refused(values, name, assumed, said):
    study = (name, "clinical") if name in ("ketoconazole", "dapsone") else ("lidocaine", name)
    with pytest.raises(InputError, match=said):
        values(*study, assumed)


@pytest.mark.parametrize(("kind", "assumed"), [("adhesion", {"adhesion": SCORES}), ("pk", {"cmax": EXPOSURE})])
def test_scores_that_end_before_the_wear_are_refused(tmp_path, kind, assumed):
    def planned(*times):
        return sizing_of(write_planned(tmp_path, "selegiline", kind, {"n": 30} | assumed, plan={"times": list(times)}))

    assert planned(12, 24).n == 30
    with pytest.raises(InputError, match=r"plan\.times: scoring ends before the end of wear at 24 h"):
        planned(4, 12)


def test_a_level_that_does_not_hold_is_told(tmp_path):
    def told(**assumed):
        sizing = sizing_of(write_planned(tmp_path, "ketoconazole", "clinical", assumed))
        return " ".join(tables.reservations(sizing))

    # With a test rate of 0.8, all 5 subjects are cured in 0.8⁵ of the studies, and the interval is then ±0.2.
    assert "type I error is 32.8%" in told(n=15, cure={"test": 1, "reference": 1, "placebo": 0})
    assert told(n=400, cure=CURE, allocation="2:2:1") == ""


def test_a_truth_beyond_the_limit_has_a_power_if_the_size_is_given(tmp_path):
    sizing = sizing_of(write_planned(tmp_path, "lidocaine", "pk", {"n": 24, "cmax": EXPOSURE | {"ratio": 0.78}}))
    assert sizing.power < 0.05 and "the chance of a wrong pass" in " ".join(tables.reservations(sizing))


def test_a_long_search_tells_its_progress(tmp_path, monkeypatch):
    study, said = (
        settings(write_planned(tmp_path, "lidocaine", "pk", {"power": 0.9, "cmax": EXPOSURE}), planning=True),
        [],
    )
    command.sizing_of(study, said.append)
    assert said == []
    monkeypatch.setattr(command, "_QUIET", 0)
    command.sizing_of(study, said.append)
    assert said[0] == "Trying 2 subjects"


@pytest.mark.parametrize(
    ("guidance", "kind"),
    [
        ("dapsone", None),
        *(("selegiline", kind) for kind in ("pk", "irritation", "adhesion")),
        (OWN / "tinea.guidance.yml", None),
    ],
)
def test_the_assumptions_that_init_offers_work_as_they_stand(tmp_path, guidance, kind):
    start_study(str(guidance), kind, tmp_path / "new")
    study = tmp_path / "new/study.yml"
    offered = re.search(r"(?m)^# assumptions:\n(#   .*\n)+# plan_date.*", study.read_text())[0]
    study.write_text(study.read_text().replace(offered, re.sub(r"(?m)^# ", "", offered)))
    sizing = sizing_of(study)
    assert sizing.power >= 0.9 and not any("nothing was assumed" in each for each in sizing.design.left_out)
    assert "0 errors, 0 warnings\nIt has no data yet" in run("check", study).stdout


def test_one_empty_table_is_an_error_whatever_the_assumptions(tmp_path):
    study = edit_study(copy_example("ketoconazole", tmp_path / "run"), assumptions={"power": 0.9, "cure": CURE})
    visits = study.with_name("visits.csv")
    visits.write_text(visits.read_text().splitlines(keepends=True)[0])
    done = run("check", study)
    assert done.returncode == 2 and "visits.csv: the table has no rows" in done.stderr


def test_check_takes_a_study_without_data_and_warns_of_the_assumptions_of_one_with(tmp_path):
    study = write_planned(tmp_path, "ketoconazole", "clinical", {"power": 0.9, "cure": CURE})
    assert "0 errors, 0 warnings\nIt has no data yet" in run("check", study).stdout
    assert run("check", write_planned(tmp_path, "ketoconazole", "clinical", {"power": 9, "cure": CURE})).returncode == 2
    done = run("check", edit_study(copy_example("lidocaine-adhesion", tmp_path / "run"), assumptions={"power": "9"}))
    assert done.returncode == 0 and "warning: study.yml: assumptions.power" in done.stderr
