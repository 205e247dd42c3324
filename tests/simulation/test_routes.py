"""The simulator's criteria are those that the product gives when the same synthetic trial is read from its files."""

import re

import pytest
from running import judgment_of
from simulation import scenarios
from simulation.scenarios import Row, Section

from beanalysis.simulation import direct
from beanalysis.simulation.adhesion import Adhesion
from beanalysis.simulation.batches import tidy_tables
from beanalysis.simulation.clinical import Arm, Change, Clinical, Site
from beanalysis.simulation.irritation import Irritation
from beanalysis.simulation.pk import Exposure, Pk
from beanalysis.simulation.scores import Scores
from beanalysis.simulation.trials import generator, judge_trials

SEED = 1


def from_files(section, row, number, folder):
    tables = tidy_tables([row.scenario.draw(section.study(row), generator(SEED, number))])
    for name, rows in tables.items():
        rows.drop(columns=["_file", "_sheet", "_row"]).to_csv(folder / f"{name}.csv", index=False)
    return judgment_of(section.write_study(row, folder, tables)).criteria


def assert_same_criteria(section, row, trials, folder):
    """Gives the outcomes of the deciding criteria."""
    outcomes = set()
    for number, simulated in zip(trials, judge_trials(section.study(row), row.scenario, SEED, trials), strict=True):
        for ours, theirs in zip(simulated, from_files(section, row, number, folder), strict=True):
            assert (ours.key, ours.outcome, ours.n, ours.affected) == (
                theirs.key,
                theirs.outcome,
                theirs.n,
                theirs.affected,
            )
            assert [*ours.interval, ours.p] == pytest.approx([*theirs.interval, theirs.p], nan_ok=True)
            assert second_analyses(ours) == second_analyses(theirs)
            outcomes |= {ours.outcome} if ours.deciding else set()
    return outcomes


def second_analyses(criterion):
    """In the sentence, whose figures must agree too, the subjects are numbered by their trial's place in its batch."""
    return [(each.overturns, len(each.subjects), without_subjects(each)) for each in criterion.second_analyses]


def without_subjects(analysis):
    return re.sub(r"\d{3}-(?=\d{5})", "", analysis.told)


def gel(test, reference, placebo, size=30, failures=0, **more):
    def arm(truth, failures=0):
        responses = dict.fromkeys(("inflammatory", "noninflammatory"), truth)
        return Arm(size, responses if isinstance(truth, Change) else {"cure": truth}, failures)

    return Clinical(arm(test, failures), arm(reference), arm(placebo), **({"mitt": 0.9, "pp": 0.8} | more))


SMALL_SITES = Site(12), Site(2, effect=-25), Site(2, effect=-25)
CLOSE = Change(-42, 10, 1), Change(-50, 10, 1), Change(-20, 10, 1)
ALIKE = Change(-50, 10), Change(-50, 10), Change(-20, 10)
ALL_THREE = {"met", "needs_review", "not_met"}
# The guidance, the scenario, the plan, the trials, and the outcomes that they must include.
DIRECT = {
    "cures": ("ketoconazole", gel(0.8, 0.8, 0.4, size=60), {}, range(2), {"met", "not_met"}),
    "small sites": ("dapsone", gel(*CLOSE, sites=SMALL_SITES), {}, range(3), ALL_THREE),
    "ranks": ("benzoyl-peroxide-clindamycin", gel(*CLOSE), {"ranks": "always"}, range(1), set()),
    "nobody in PP": ("ketoconazole", gel(0.8, 0.8, 0.4, pp=0), {}, range(1), {"not_assessable"}),
}
BATCHED = {
    "treatment failures": ("dapsone", gel(*ALIKE, failures=0.15), {}, range(4), {"met", "needs_review"}),
    "failures to cure": ("ketoconazole", gel(0.9, 0.8, 0.4, size=60, failures=0.1), {}, range(2), {"met", "not_met"}),
    "pooled sites": ("dapsone", gel(*CLOSE, sites=SMALL_SITES), {"pool_below": 5}, range(2), set()),
    "dropouts who react": (
        "lidocaine",
        Irritation(30, Scores(0.65, 0.2, 0.08), Scores(0.6, 0.2, 0.03), 0.7, (0.05, 0.05), dropouts=0.5),
        {},
        range(4),
        ALL_THREE,
    ),
    "detachments": (
        "selegiline",
        Adhesion(20, Scores(0.5, 0.2, 0.04), Scores(0.5, 0.2), 0.7, dropouts=1),
        {},
        range(6),
        ALL_THREE,
    ),
    "lost exposure": (
        "lidocaine",
        Pk(24, Exposure(1.22, 0.1), Exposure(1.22, 0.1), detached=(0.15, 0)),
        scenarios.MONITORED,
        range(4),
        ALL_THREE,
    ),
    "release": ("lidocaine", scenarios.release(51, 0.08), {}, range(4), {"met", "needs_review"}),
}


@pytest.mark.parametrize("name", [*DIRECT, *(pytest.param(name, marks=pytest.mark.slow) for name in BATCHED)])
def test_each_route_gives_the_criteria_of_the_whole_pipeline(tmp_path, name):
    guidance, scenario, plan, trials, wanted = (DIRECT | BATCHED)[name]
    section, row = Section(guidance, "", []), Row(name, scenario, len(trials), plan=plan)
    if isinstance(scenario, Clinical):
        assert direct.applies(section.study(row), scenario) == (name in DIRECT)
    assert assert_same_criteria(section, row, trials, tmp_path) >= wanted


@pytest.mark.slow
@pytest.mark.thorough
@pytest.mark.parametrize("section", scenarios.SECTIONS.values(), ids=scenarios.SECTIONS)
def test_so_does_every_row_of_the_manual(tmp_path, section):
    for row in section.rows:
        assert_same_criteria(section, row, range(2), tmp_path)
