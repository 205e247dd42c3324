"""Large synthetic trials show the truths that their scenarios state. Tolerances are about four standard errors."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
import scipy
from simulation import scenarios
from simulation.scenarios import Row, Section

from beanalysis.simulation.adhesion import Adhesion
from beanalysis.simulation.clinical import Arm, Change, Clinical, Site
from beanalysis.simulation.irritation import Irritation
from beanalysis.simulation.pk import Exposure, Pk
from beanalysis.simulation.scenario import correlated_normals
from beanalysis.simulation.scores import Scores, draw_course
from beanalysis.simulation.trials import generator

MANY = 40_000


def study_of(guidance, scenario):
    return Section(guidance, "", []).study(Row("", scenario, 1))


def drawn(scenario, table, guidance="lidocaine"):
    """One table of one trial, with test and reference by name."""
    study = study_of(guidance, scenario)
    rows = pd.DataFrame(scenario.draw(study, generator(1, 0))[table])
    return rows.assign(arm=rows.EXTRT.map({code: arm for arm, code in study.arms.items()}))


@pytest.mark.parametrize(
    ("truth", "readings", "event_score"),
    [(Scores(0.17, 0.3), 4, 4), (scenarios.DETACHING, 4, 4), (scenarios.MORE_REACTIONS, 21, 3)],
)
def test_patches_have_the_stated_mean_and_share_of_events(truth, readings, event_score):
    random = generator(1, 0)
    course = draw_course(random, truth, random.standard_normal(MANY), readings, event_score)
    has_event = course.at_event.any(axis=1)
    assert course.scores.mean() == pytest.approx(truth.mean, abs=0.015)
    assert has_event.mean() == pytest.approx(truth.events, abs=0.007)
    # Rounding to whole scores adds a little to the SD.
    assert course.scores[~has_event].mean(axis=1).std() == pytest.approx(truth.sd, abs=0.02)
    assert (np.diff(course.scores) >= 0).all()
    assert ((course.scores == event_score) == (course.at_event | course.after_event)).all()


@pytest.mark.parametrize("row", scenarios.MOSTLY_ZERO.rows[:4], ids=lambda row: row.truth[:9])
def test_a_row_of_the_manual_names_its_share_of_zeros(row):
    rows = drawn(replace(row.scenario, subjects=10_000), "adhesion")
    zeros = (rows.groupby(["SUBJID", "arm"]).adh.max() == 0).mean()
    assert row.truth.startswith(f"About {5 * round(20 * zeros)}% are 0")


@pytest.mark.parametrize("truth", [Scores(0.1, 0.6), Scores(3.5, 0.1), Scores(0.1, 0.1, events=0.5)])
def test_an_impossible_truth_is_refused(truth):
    with pytest.raises(ValueError, match="cannot have the mean"):
        draw_course(generator(1, 0), truth, np.zeros(3), readings=4, event_score=4)


def test_a_correlation_is_as_stated_or_refused():
    normals = correlated_normals(generator(1, 0), 0.7, 2, MANY)
    assert np.cov(normals) == pytest.approx(np.array([[1, 0.7], [0.7, 1]]), abs=0.03)
    with pytest.raises(ValueError, match="between 0 and 1"):
        correlated_normals(generator(1, 0), -0.2, 2, 5)


def test_clinical_subjects():
    def arm(truth, failures=0):
        return Arm(MANY, dict.fromkeys(("inflammatory", "noninflammatory"), truth), failures)

    arms = arm(Change(-50, 25), failures=0.2), arm(Change(-50, 25, 1)), arm(Change(-30, 25))
    scenario = Clinical(*arms, mitt=0.95, pp=0.8, sites=(Site(3), Site(1, effect=-4)))
    subjects = scenario.draw_subjects(study_of("dapsone", scenario).rules, generator(1, 0))
    changes = pd.Series(subjects.values["inflammatory"]).groupby(subjects.arm)
    assert changes.mean().to_dict() == pytest.approx({"test": -40, "reference": -50, "placebo": -30}, abs=0.6)
    assert changes.std()["reference"] == pytest.approx(25, abs=0.6)
    assert scipy.stats.skew(changes.get_group("reference")) == pytest.approx(1, abs=0.1)
    assert (subjects.site == "02").mean() == 0.25
    assert subjects.returned.mean() == pytest.approx(0.95, abs=0.003)
    assert (subjects.returned & ~subjects.violated).mean() == pytest.approx(0.8, abs=0.005)


def test_the_arms_must_name_each_deciding_endpoint():
    scenario = Clinical(*[Arm(10, {"inflammatory": Change(-50, 25)})] * 3)
    with pytest.raises(ValueError, match="need responses for noninflammatory"):
        scenario.draw(study_of("dapsone", scenario), generator(1, 0))


def test_exposures():
    rows = drawn(Pk(MANY, Exposure(1.25, cv=0.2), Exposure(0.8, cv=0.5)), "parameters")
    for name, ratio, cv in (("cmax", 1.25, 0.2), ("auct", 0.8, 0.5), ("aucinf", 0.8, 0.5)):
        logs = np.log(rows.pivot(index="SUBJID", columns="arm", values=name))
        differences = logs.test - logs.reference
        assert np.exp(differences.mean()) == pytest.approx(ratio, rel=0.015)
        assert np.sqrt(np.expm1(differences.var() / 2)) == pytest.approx(cv, rel=0.02)


def test_profiles_have_the_stated_f2():
    means = drawn(scenarios.release(47, cv=0), "profiles").pivot_table("released", "time", "arm")
    assert 50 * np.log10(100 / np.sqrt(1 + ((means.test - means.reference) ** 2).mean())) == pytest.approx(47)


def test_only_a_detachment_in_the_first_period_loses_the_second():
    rows = drawn(Adhesion(400, Scores(1, 0.4, events=0.2), Scores(0.5, 0.4), dropouts=1), "adhesion")
    detached_first = set(rows.SUBJID[(rows.adh == 4) & (rows.period == 1)])
    assert detached_first and detached_first == set(rows.SUBJID) - set(rows.SUBJID[rows.period == 2])


def test_only_a_subject_who_reacts_drops_out_before_the_challenge():
    truth = Scores(0.8, 0.4, events=0.1)
    rows = drawn(Irritation(400, truth, truth, sensitized=(0.2, 0), dropouts=1), "visits")
    challenge, reacted = rows[rows.phase == "C"], set(rows.SUBJID[rows.ind_n1 == 3])
    assert reacted and reacted == set(rows.SUBJID) - set(challenge.SUBJID)
    sensitized = (challenge.ch_n1 > 0).groupby(challenge.arm).mean()
    assert sensitized.test == pytest.approx(0.2, abs=0.09) and sensitized.reference == 0
