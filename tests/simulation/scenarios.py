"""The rows of the tables in docs/error-rates.md. Every trial is synthetic."""

import math
import tempfile
from dataclasses import dataclass, field, replace
from pathlib import Path

import yaml

from beanalysis.simulation.adhesion import Adhesion
from beanalysis.simulation.clinical import Arm, Change, Clinical, Site
from beanalysis.simulation.dissolution import Dissolution
from beanalysis.simulation.irritation import Irritation
from beanalysis.simulation.pk import Exposure, Pk
from beanalysis.simulation.scenario import Scenario
from beanalysis.simulation.scores import Scores
from beanalysis.simulation.trials import VERDICT
from beanalysis.workflows.settings import settings

INPUTS = {
    Clinical: ("clinical", "subjects visits"),
    Irritation: ("irritation", "subjects visits"),
    Adhesion: ("adhesion", "subjects adhesion"),
    Pk: ("pk", "subjects parameters"),
    Dissolution: ("dissolution", "profiles"),
}
WHOLE_STUDY = {VERDICT: "Verdict"}


@dataclass(frozen=True)
class Row:
    truth: str
    scenario: Scenario
    trials: int
    # The label of each outcome that is printed, by its key.
    shown: dict[str, str] = field(default_factory=WHOLE_STUDY.copy)
    plan: dict[str, object] = field(default_factory=dict)


@dataclass(frozen=True)
class Section:
    guidance: str
    design: str
    rows: list[Row]

    def study(self, row):
        """The row's guidance and plan, as a study that has no tables."""
        with tempfile.TemporaryDirectory() as folder:
            return settings(self.write_study(row, Path(folder)))

    def write_study(self, row, folder, tables=()):
        kind, needed = INPUTS[type(row.scenario)]
        study = {"format": 1, "guidance": self.guidance, "kind": kind, "id": "SIM", "synthetic": True}
        study |= {"lock_date": "2026-09-30", "plan": row.plan}
        study["data"] = {name: f"{name}.csv" for name in tables or needed.split()}
        (folder / "study.yml").write_text(yaml.safe_dump(study), encoding="utf-8")
        return folder / "study.yml"


def cures(test, reference, placebo=0.2, failures=0):
    arms = Arm(160, {"cure": test}, failures), Arm(160, {"cure": reference}), Arm(80, {"cure": placebo})
    return Clinical(*arms, mitt=0.95, pp=0.8)


BINARY = Section(
    "ketoconazole",
    "Ketoconazole, with 160, 160 and 80 subjects on test, reference and placebo, of whom 95% are in mITT and 80% in "
    "PP. Placebo cures 20% unless the row says otherwise.",
    [
        Row("Identical: both cure 50%", cures(0.5, 0.5), 4000),
        Row("On the limit: test cures 45% and reference 65%", cures(0.45, 0.65), 4000),
        Row("On the limit: test cures 65% and reference 45%", cures(0.65, 0.45), 4000),
        Row(
            "On the limit: both cure 62.5%, but 32% on test are treatment failures",
            cures(0.625, 0.625, failures=0.32),
            400,
        ),
        Row("No better than placebo: all three cure 50%", cures(0.5, 0.5, 0.5), 4000),
    ],
)


EQUAL_SITES = (Site(),) * 6
SMALL_SITES = (Site(size=22),) * 4 + (Site(size=2, effect=-20),) * 6


def lesions(test, reference, placebo=-30, failures=(0, 0), sites=EQUAL_SITES, sd=25, noninflammatory=None):
    """Each arm's change is in both endpoints, unless test has its own for `noninflammatory` lesions."""

    def change(given):
        return given if isinstance(given, Change) else Change(given, sd, skewness=1)

    def arm(randomized, first, second, failures=0):
        return Arm(randomized, {"inflammatory": change(first), "noninflammatory": change(second)}, failures)

    return Clinical(
        arm(150, test, noninflammatory or test, failures[0]),
        arm(150, reference, reference, failures[1]),
        arm(75, placebo, placebo),
        mitt=0.95,
        pp=0.8,
        correlation=0.5,
        sites=sites,
    )


CONTINUOUS = Section(
    "dapsone",
    "Dapsone, with 150, 150 and 75 subjects at 6 equal sites, of whom 95% are in mITT and 80% in PP. Both lesion "
    "counts fall by 50% on reference and by 30% on placebo unless the row says otherwise, with an SD of 25 points, a "
    "skewness of 1 and a correlation of 0.5. With small sites, 4 sites have 22% of the subjects each and 6 have 2%, "
    "the counts fall by 20 points more at the small ones in every arm, and the SD within a site is 15.",
    [
        Row("Identical", lesions(-50, -50), 1500),
        Row("One endpoint on the limit 0.80, and the other identical", lesions(-50, -50, noninflammatory=-40), 2000),
        Row("Both on the limit 0.80", lesions(-40, -50), 500),
        Row(
            "One endpoint on the limit 1.25, and the other identical; reference 40%, placebo 20%",
            lesions(-40, -40, -20, noninflammatory=-50),
            1500,
        ),
        Row("No better than placebo: all three 50%", lesions(-50, -50, -50), 500),
        Row("Identical, with 5% treatment failures in each", lesions(-50, -50, failures=(0.05, 0.05)), 400),
        Row(
            "Both on the limit 0.80 through treatment failures: 24% on test and 5% on reference",
            lesions(-50, -50, failures=(0.24, 0.05)),
            400,
        ),
        Row("Identical, with small sites", lesions(-50, -50, sites=SMALL_SITES, sd=15), 500),
        Row(
            "Both on the limit 0.80, with small sites; placebo 20%",
            lesions(-40, -50, -20, sites=SMALL_SITES, sd=15),
            1000,
        ),
        Row(
            "The same, with `site_weights: equal` in the plan",
            lesions(-40, -50, -20, sites=SMALL_SITES, sd=15),
            1000,
            plan={"site_weights": "equal"},
        ),
    ],
)


def skewed(mean):
    """The count that is left is a gamma variable, whose SD is 1.5 times its mean."""
    return Change(mean, sd=1.5 * (100 + mean), skewness=3)


SKEWED_ALIKE = lesions(skewed(-70), skewed(-70), skewed(-20))
SKEWED_APART = lesions(skewed(-56), skewed(-70), skewed(-20))
RANKS = Section(
    "dapsone",
    "The same trial with a skewness of 3: most subjects nearly clear, and a few get much worse. The counts fall by a "
    "mean of 70% on reference and 20% on placebo, and the SD of what is left is 1.5 times its mean.",
    [
        Row("Identical; `ranks: supportive`", SKEWED_ALIKE, 200),
        Row("Identical; `ranks: if_skewed`", SKEWED_ALIKE, 200, plan={"ranks": "if_skewed"}),
        Row("Both on the limit 0.80; `ranks: supportive`", SKEWED_APART, 300),
        Row("Both on the limit 0.80; `ranks: if_skewed`", SKEWED_APART, 200, plan={"ranks": "if_skewed"}),
        Row("Both on the limit 0.80; `ranks: always`", SKEWED_APART, 200, plan={"ranks": "always"}),
    ],
)


def articles(test, reference, **more):
    return Irritation(220, test, reference, correlation=0.7, **more)


USUAL = Scores(mean=0.6, sd=0.4, events=0.03)
MEAN = {"irritation.noninferiority": "Mean"}
DEGREE = {"irritation.degree": "Degree"}
# Test is like USUAL but for its high scores, which are frequent enough to bring its mean to 1.25 times 0.6.
MORE_REACTIONS = Scores(mean=0.75, sd=0.4, events=0.13)
IRRITATION = Section(
    "lidocaine",
    "Lidocaine, with 220 subjects. Unless the row says otherwise, the reference has a mean score of 0.6, with an SD of "
    "0.4, and 3% of articles reach a score of 3 and are moved. A subject's two articles have a correlation of 0.7. "
    "Nobody is sensitized.",
    [
        Row("Identical", articles(USUAL, USUAL), 300, MEAN | DEGREE | WHOLE_STUDY),
        Row("On the limit: test's mean is 0.75", articles(replace(USUAL, mean=0.75), USUAL), 1000, MEAN | WHOLE_STUDY),
        Row(
            "Identical, and half of those who score 3 drop out",
            articles(USUAL, USUAL, dropouts=0.5),
            200,
            MEAN | DEGREE,
        ),
        Row(
            "On the limit because 13% score 3 on test, and all who score 3 drop out",
            articles(MORE_REACTIONS, USUAL, dropouts=1),
            200,
            MEAN | DEGREE,
        ),
    ],
)
SENSITIZED = {"sensitization.outcome": "Sensitization"}
SENSITIZATION = Section(
    "lidocaine",
    "The same trial with identical irritation. A sensitized subject scores 3 at every challenge reading.",
    [
        Row(
            "Identical: each sensitizes 1%",
            articles(USUAL, USUAL, sensitized=(0.01, 0.01)),
            300,
            SENSITIZED | WHOLE_STUDY,
        ),
        Row("Test sensitizes 2% and reference 1%", articles(USUAL, USUAL, sensitized=(0.02, 0.01)), 200, SENSITIZED),
        Row(
            "Test sensitizes 0.5% and reference nobody", articles(USUAL, USUAL, sensitized=(0.005, 0)), 200, SENSITIZED
        ),
    ],
)


def mild(mean, sd):
    return articles(Scores(mean, sd), Scores(mean, sd))


BOTH_RULES = {"irritation.noninferiority": "T − 1.25 R", "irritation.other_rule": "T − R"}
HARDLY_IRRITATING = Section(
    "lidocaine",
    "Lidocaine, with 220 subjects, identical patches and no score of 3.",
    [
        Row("Mean 0.05, SD 0.15", mild(0.05, 0.15), 200, BOTH_RULES),
        Row("Mean 0.15, SD 0.3", mild(0.15, 0.3), 200, BOTH_RULES),
        Row("Mean 0.3, SD 0.4", mild(0.3, 0.4), 200, BOTH_RULES),
        Row("Mean 0.45, SD 0.45", mild(0.45, 0.45), 200, BOTH_RULES),
    ],
)


def patches(test, reference, subjects=48, **more):
    return Adhesion(subjects, test, reference, correlation=0.7, **more)


LIFTING = Scores(mean=0.5, sd=0.4)
# Test is like LIFTING but for its detachments, which are frequent enough to add 0.15 to its mean.
DETACHING = Scores(mean=0.65, sd=0.4, events=0.15 / (2.875 - 0.5))
SOME_DETACHING = Scores(mean=0.5, sd=0.4, events=0.02)
ADHESION = Section(
    "lidocaine",
    "Lidocaine, with 48 subjects and 4 readings. The reference has a mean score of 0.5, with an SD of 0.4, and a "
    "subject's two patches have a correlation of 0.7. No patch detaches unless the row says so.",
    [
        Row("Identical", patches(LIFTING, LIFTING), 1000),
        Row("On the limit: test's mean is 0.65", patches(replace(LIFTING, mean=0.65), LIFTING), 2000),
        Row(
            "Identical; 2% detach, and those subjects miss the next period",
            patches(SOME_DETACHING, SOME_DETACHING, dropouts=1),
            500,
        ),
        Row("On the limit because 6% of test patches detach", patches(DETACHING, LIFTING), 1000),
        Row("The same, and those subjects miss the next period", patches(DETACHING, LIFTING, dropouts=1), 1000),
        Row(
            "The same, but they stay, and the patch's last row scores 3",
            patches(DETACHING, LIFTING, last_score=3),
            1000,
        ),
        Row("The same, but the patch's last row scores 1", patches(DETACHING, LIFTING, last_score=1), 500),
    ],
)


def sticking(zeros, test, reference, subjects=48):
    """`zeros` is the percentage of the subjects' mean scores that these truths make 0, which a test checks."""
    means = f"means {test.mean} and {reference.mean}, SDs {test.sd} and {reference.sd}"
    return Row(f"About {zeros}% are 0: {means}; {subjects} subjects", patches(test, reference, subjects), 1000)


MOSTLY_ZERO = Section(
    "lidocaine",
    "Lidocaine, with the truth on the limit in every row, and no detachment. Each row begins with the share of the "
    "subjects' mean scores that are 0.",
    [
        sticking(35, Scores(0.45, 0.45), Scores(0.3, 0.35)),
        sticking(60, Scores(0.35, 0.5), Scores(0.2, 0.4)),
        sticking(80, Scores(0.2, 0.4), Scores(0.05, 0.15)),
        sticking(90, Scores(0.17, 0.5), Scores(0.02, 0.1)),
        sticking(90, Scores(0.17, 0.5), Scores(0.02, 0.1), subjects=24),
        sticking(90, Scores(0.17, 0.5), Scores(0.02, 0.1), subjects=100),
    ],
)


def exposures(cmax, auc, **more):
    return Pk(24, Exposure(cmax, cv=0.2), Exposure(auc, cv=0.15), correlation=0.7, **more)


MONITORED = {"adhesion": "descriptive"}
PK = Section(
    "lidocaine",
    "Lidocaine, with 24 subjects. The within-subject CV is 20% for Cmax and 15% for AUC, with a correlation of 0.7. A "
    "patch that comes off gives half its exposure, and adhesion is then descriptive.",
    [
        Row("Identical", exposures(1, 1), 1000),
        Row("Cmax on the limit 125%, and AUC identical", exposures(1.25, 1), 1500),
        Row("AUC on the limit 80%, and Cmax at 90%", exposures(0.9, 0.8), 1000),
        Row("Identical, and 5% of patches come off", exposures(1, 1, detached=(0.05, 0.05)), 500, plan=MONITORED),
        Row(
            "Both on the limit 125% while on, and 15% of test patches come off",
            exposures(1.25, 1.25, detached=(0.15, 0)),
            1000,
            plan=MONITORED,
        ),
    ],
)


def release(f2, cv):
    difference = math.sqrt(10 ** (4 - f2 / 25) - 1)
    return Dissolution({1: 30, 2: 50, 4: 70, 6: 82}, difference, cv, correlation=0.7)


DISSOLUTION = Section(
    "lidocaine",
    "Lidocaine's one comparison, with 12 units of each product. The reference releases 30, 50, 70 and 82%, and test is "
    "lower by the same number of points at each time. A unit's times have a correlation of 0.7.",
    [
        Row("Identical; CV 5%", release(100, 0.05), 100),
        Row("Identical; CV 15%", release(100, 0.15), 200),
        Row("On the limit, f2 = 50; CV 5%", release(50, 0.05), 300),
        Row("On the limit, f2 = 50; CV 15%", release(50, 0.15), 400),
        Row("Beyond the limit, f2 = 47; CV 5%", release(47, 0.05), 300),
    ],
)

# By the name that marks each table's place in the page.
SECTIONS = {
    "binary": BINARY,
    "continuous": CONTINUOUS,
    "ranks": RANKS,
    "irritation": IRRITATION,
    "sensitization": SENSITIZATION,
    "adhesion": ADHESION,
    "pk": PK,
    "dissolution": DISSOLUTION,
    "mostly-zero": MOSTLY_ZERO,
    "hardly-irritating": HARDLY_IRRITATING,
}
