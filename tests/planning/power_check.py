"""Whether studies that are simulated from the assumptions pass as often as `power` says. Every study is synthetic.

Each is drawn subject by subject, written to CSV files, and read, checked, derived and judged as `analyze` does. That
shares nothing with `power`'s own simulation but the formulas of the intervals. It exits with status 1 if a rate is
further from its power than three standard errors allow.
"""

import argparse
import json
import math
import os
import tempfile
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import pandas as pd
from scipy import stats

from beanalysis.kinds.adhesion.rules import DETACHED
from beanalysis.kinds.pipeline import judge
from beanalysis.planning.known import design_of
from beanalysis.planning.sizing import size_study
from beanalysis.simulation.adhesion import Adhesion
from beanalysis.simulation.batches import tidy_tables
from beanalysis.simulation.clinical import Arm, Change, Clinical, Site
from beanalysis.simulation.irritation import Irritation
from beanalysis.simulation.pk import Exposure, Pk
from beanalysis.simulation.scenario import correlated_normals
from beanalysis.simulation.scores import Scores, draw_pair
from beanalysis.simulation.trials import generator
from beanalysis.workflows.load import load
from beanalysis.workflows.settings import settings

EXAMPLES = Path(__file__).parents[2] / "docs/examples"
SEED = 20270101
# The two tails beyond three standard errors.
ALLOWED = 0.0027
# The studies that a process takes at a time.
SHARE = 25


@dataclass(frozen=True)
class Case:
    guidance: str
    kind: str
    assumptions: dict
    plan: dict = field(default_factory=dict)

    def write(self, folder, **more):
        study = {"format": 1, "guidance": self.guidance, "kind": self.kind, "id": "SIM", "synthetic": True}
        study |= {"assumptions": self.assumptions, "plan": self.plan}
        (folder / "study.yml").write_text(json.dumps(study | more), encoding="utf-8")
        return folder / "study.yml"


GEL = {"power": 0.8, "allocation": [2, 2, 1], "evaluable": {"mitt": 0.95, "pp": 0.8}}
LESIONS = {"test": -52, "reference": -55, "placebo": -38, "sd": 25}
MILDER = {"test": -42, "reference": -45, "placebo": -34, "sd": 14}
PAIRS = {"power": 0.8, "evaluable": 0.9}
CASES = {
    "ketoconazole": Case("ketoconazole", "clinical", GEL | {"cure": {"test": 0.5, "reference": 0.5, "placebo": 0.28}}),
    "dapsone": Case(
        "dapsone", "clinical", GEL | {"inflammatory": LESIONS, "noninflammatory": LESIONS, "correlation": 0.5}
    ),
    "on ranks": Case("benzoyl-peroxide-clindamycin", "clinical", GEL | {"inflammatory": MILDER}, {"ranks": "always"}),
    "own guidance": Case(
        str(EXAMPLES / "keratosis.guidance.yml"),
        "clinical",
        GEL | {"clearance": {"test": 0.42, "reference": 0.45, "placebo": 0.22}},
        {"superiority_test": "cmh"},
    ),
    "pk": Case(
        "selegiline",
        "pk",
        PAIRS | {"cmax": {"ratio": 0.95, "cv": 0.25}, "aucinf": {"ratio": 1.08, "cv": 0.2}, "correlation": 0.5},
    ),
    "irritation": Case(
        "lidocaine",
        "irritation",
        PAIRS | {"irritation": {"test": 0.8, "reference": 0.75, "sd": 0.4, "correlation": 0.6}},
    ),
    "adhesion": Case(
        "selegiline",
        "adhesion",
        PAIRS | {"adhesion": {"test": 0.85, "reference": 0.85, "sd": 0.45, "correlation": 0.6}},
    ),
}


def calibrated(truth, readings, event_score):
    """Whole scores add to the spread of a patch's mean, so the simulator is given what leaves the assumed SD."""
    sd, correlation = truth["sd"], truth["correlation"]
    for _ in range(6):
        random, pair = generator(SEED, 0), (Scores(truth["test"], sd), Scores(truth["reference"], sd))
        normals = correlated_normals(random, correlation, 2, 100_000)
        means = draw_pair(random, pair, normals, readings, event_score).scores.mean(axis=2)
        sd *= truth["sd"] / means.std(axis=1).mean()
        correlation += truth["correlation"] - np.corrcoef(means)[0, 1]
    return *pair, correlation


def clinical_scenario(case, study, values):
    """At three sites. No count can fall by over 100%, so a change is a little skewed, with the assumed mean and SD."""
    given = case.assumptions

    def response(key, arm):
        if study.rules.endpoints[key].binary:
            return given[key][arm]
        truth = given.get(key, MILDER)
        room = 100 + min(truth["test"], truth["reference"])
        return Change(truth[arm], truth["sd"], skewness=2 * truth["sd"] / room)

    primary = [key for key, endpoint in study.rules.endpoints.items() if endpoint.primary]
    arms = [Arm(values[f"n.{arm}"], {key: response(key, arm) for key in primary}) for arm in study.arms]
    return Clinical(*arms, **given["evaluable"], correlation=given.get("correlation", 0), sites=(Site(),) * 3)


def scenario_of(case, study, values):
    given, n = case.assumptions, values["n"]
    if case.kind == "clinical":
        return clinical_scenario(case, study, values)
    if case.kind == "pk":
        return Pk(n, Exposure(**given["cmax"]), Exposure(**given["aucinf"]), given["correlation"])
    if case.kind == "adhesion":
        return Adhesion(n, *calibrated(given["adhesion"], Adhesion.readings, DETACHED))
    return Irritation(n, *calibrated(given["irritation"], len(study.rules.scoring_days), study.rules.high_score))


def with_dropouts(case, tables, random):
    """Each subject who is not evaluable leaves after period 1, or after a week of an irritation study."""
    if case.kind == "clinical":
        return tables
    subjects = tables["subjects"].SUBJID
    leaving = subjects[random.random(len(subjects)) >= case.assumptions["evaluable"]]

    def stayed(rows):
        late = rows.period == 2 if "period" in rows else rows.filter(like="ELTMB").iloc[:, 0] > 8
        return rows[~(late & rows.SUBJID.isin(leaving))]

    return {name: rows if name == "subjects" else stayed(rows) for name, rows in tables.items()}


def passes(case, scenario, covered, numbers):
    """How many of the studies with these numbers meet each covered criterion, and how many meet them all."""
    met = Counter()
    for number in numbers:
        with tempfile.TemporaryDirectory() as name:
            folder, random = Path(name), generator(SEED, number)
            drawn = scenario.draw(settings(case.write(folder), planning=True), random)
            tables = with_dropouts(case, tidy_tables([drawn]), random)
            for table, rows in tables.items():
                rows.drop(columns=["_file", "_sheet", "_row"]).to_csv(folder / f"{table}.csv", index=False)
            path = case.write(folder, lock_date="2026-09-30", data={table: f"{table}.csv" for table in tables})
            judgment = judge(load(path))
        outcomes = {key: judgment.criterion(key).outcome == "met" for key in covered}
        met.update(key for key, passed in (outcomes | {"overall": all(outcomes.values())}).items() if passed)
    return met


def checked(name, studies, processes):
    case = CASES[name]
    with tempfile.TemporaryDirectory() as folder:
        study = settings(case.write(Path(folder)), planning=True)
    design = design_of(study)
    values = size_study(study, design).results.values()
    covered = [chance.key for chance in design.chances if chance.deciding]
    scenario, numbers = scenario_of(case, study, values), range(studies)
    work = [processes.submit(passes, case, scenario, covered, numbers[at : at + SHARE]) for at in numbers[::SHARE]]
    met = sum((share.result() for share in work), Counter())
    for key in ("overall", *covered) if len(covered) > 1 else ("overall",):
        power = values[f"power.{key}"]
        yield {
            "design": name,
            "n": values["n"],
            "criterion": key,
            "power": round(100 * power, 1),
            "met": round(100 * met[key] / studies, 1),
            "error": round(100 * math.sqrt(power * (1 - power) / studies), 1),
            "agrees": stats.binomtest(met[key], studies, power).pvalue >= ALLOWED,
        }


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("designs", nargs="*", help=f"all by default: {', '.join(CASES)}")
    parser.add_argument("--studies", type=int, default=300)
    options = parser.parse_args()
    if unknown := set(options.designs) - set(CASES):
        parser.error(f"there is no design {', '.join(sorted(unknown))}")
    with ProcessPoolExecutor(os.cpu_count()) as processes:
        rows = [row for name in options.designs or CASES for row in checked(name, options.studies, processes)]
    print(f"In percent, of {options.studies} studies each\n{pd.DataFrame(rows).to_string(index=False)}")
    raise SystemExit(not all(row["agrees"] for row in rows))


if __name__ == "__main__":
    main()
