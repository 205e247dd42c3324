"""The flow of articles, and irritation over the days of induction."""

from beanalysis.core.exhibits import Figure, Table
from beanalysis.kinds.common.arms import ARM_LABELS
from beanalysis.kinds.common.tables import plots
from beanalysis.kinds.irritation.spec import WORDS, IrritationAnalysis
from beanalysis.kinds.irritation.tables.shared import has_nobody


def flow(analysis: IrritationAnalysis) -> Figure:
    n = analysis.results["n"]
    branches = []
    for arm in analysis.data.arms:
        induction = f"Induction\nWorn: {n['worn', arm].text}\nIrritation PP: {n['ppirr', arm].text}"
        challenge = f"Challenge\nWorn: {n['challenged', arm].text}\nSensitization PP: {n['ppsen', arm].text}"
        boxes = [plots.Box(ARM_LABELS[arm]), plots.Box(induction), plots.Box(challenge)]
        branches.append(boxes)
    return WORDS.figure("flow", plots.flow(f"Subjects enrolled: {n['subjects'].text}", branches))


def mean_by_day(analysis: IrritationAnalysis) -> Figure | Table:
    if has_nobody(analysis):
        return Table(WORDS.say("mean_by_day.title"), empty="")
    drawing, (axes,) = plots.canvas(2.5)
    for arm in analysis.data.arms:
        plots.mean_line(axes, arm, plots.points_of(analysis.results["irritation", arm, "by_day"]))
    days = analysis.study.rules.scoring_days
    axes.set(xlabel="Scoring day", ylabel="Mean combined score", xticks=days, ylim=(0, None))
    plots.legend(drawing)
    return WORDS.figure("mean_by_day", drawing, carried=WORDS.say("carried"))


def distribution(analysis: IrritationAnalysis) -> Figure | Table:
    if has_nobody(analysis):
        return Table(WORDS.say("distribution_by_day.title"), empty="")
    arms, high = analysis.data.arms, analysis.study.rules.high_score
    rows = (len(arms) + 1) // 2
    drawing, panels = plots.canvas(0.7 + 1.5 * rows, rows, 2, sharey=True)
    for axes, arm in zip(panels, arms, strict=False):
        plots.stacked(axes, analysis.results["irritation", arm, "distribution"], high, f"{high} or more")
        axes.set(title=ARM_LABELS[arm], xlabel="Scoring day")
    for axes in panels[len(arms) :]:
        axes.axis("off")
    drawing.supylabel("Readings (%)", size=10)
    plots.legend(drawing)
    return WORDS.figure("distribution_by_day", drawing, carried=WORDS.say("carried"))


def incidence(analysis: IrritationAnalysis) -> Figure | Table:
    if has_nobody(analysis):
        return Table(WORDS.say("incidence.title"), empty="")
    drawing, (high, left) = plots.canvas(2.5, 1, 2, sharey=True)
    arms = [arm for arm, size in analysis.results["n", "ppirr"].items() if size.count]
    for arm in arms:
        for axes, key in ((high, "high_by"), (left, "left_by")):
            by_day = analysis.results["irritation", arm, key]
            reached = [by_day[day, "percent"].number for day in by_day]
            plots.line(axes, arm, [int(day) for day in by_day], reached).set(drawstyle="steps-post", markersize=3)
    high.set(
        title=f"A score of {analysis.study.rules.high_score} or more",
        xlabel="Study day",
        ylabel="Subjects, cumulative (%)",
    )
    top = max(1, high.get_ylim()[1])
    high.set_ylim(-0.04 * top, top)
    left.set(title="Left the first site for irritation", xlabel="Study day")
    plots.legend(drawing)
    return WORDS.figure("incidence", drawing)
