"""Irritation over the days of induction."""

from collections import defaultdict

import numpy as np

from beanalysis.analyses.irritation.articles import Article
from beanalysis.analyses.results import Analysis
from beanalysis.tables import plots
from beanalysis.tables.irritation.induction import CARRIED, PP
from beanalysis.tables.model import Figure
from beanalysis.tables.summaries import GROUP_LABELS


def flow(analysis: Analysis) -> Figure:
    def counts(arm: str) -> list[tuple[str, str]]:
        worn = sum(bool(article.rows) for article in analysis.detail.articles[arm].values())
        challenged = sum(bool(article.phase("C")) for article in analysis.detail.articles[arm].values())
        n = {key: analysis.populations[f"{key}.{arm}"].n for key in ("ppirr", "ppsen")}
        boxes = [f"{GROUP_LABELS[arm]}: {worn}", f"Induced: {worn}\nIrritation PP: {n['ppirr']}"]
        return [(text, "") for text in [*boxes, f"Challenged: {challenged}\nSensitization PP: {n['ppsen']}"]]

    drawing = plots.flow(
        f"Subjects: {len(analysis.detail.subjects)}", [counts(arm) for arm in analysis.detail.articles]
    )
    return Figure(
        "Flow of articles through the study",
        drawing,
        ("Each PP population is counted apart; neither lies within the other.",),
    )


def _by_day(articles: list[Article]) -> dict[float, list[float]]:
    scores = defaultdict(list)
    for reading in (reading for article in articles for reading in article.irritation):
        scores[reading.time].append(reading.score)
    return scores


def mean_by_day(analysis: Analysis) -> Figure:
    drawing, (axes,) = plots.canvas(2.5)
    for arm, articles in analysis.detail.analyzed.items():
        plots.mean_line(axes, arm, _by_day(articles))
    axes.set(
        xlabel="Scoring day", ylabel="Mean combined score", xticks=analysis.study.rules.scoring_days, ylim=(0, None)
    )
    plots.legend(drawing)
    return Figure(f"Mean irritation score by day ({PP}, LOCF)", drawing, (f"Bars are one standard error. {CARRIED}",))


def distribution(analysis: Analysis) -> Figure:
    analyzed, days, high = analysis.detail.analyzed, analysis.study.rules.scoring_days, analysis.study.rules.high_score
    rows = (len(analyzed) + 1) // 2
    drawing, panels = plots.canvas(0.7 + 1.5 * rows, rows, 2, sharey=True)
    for axes, (arm, articles) in zip(panels, analyzed.items(), strict=False):
        scores = _by_day(articles)
        plots.stacked(
            axes, [str(day) for day in days], [np.minimum(scores[day], high).tolist() for day in days], high, " or more"
        )
        axes.set(title=GROUP_LABELS[arm], xlabel="Scoring day")
    for axes in panels[len(analyzed) :]:
        axes.axis("off")
    drawing.supylabel("Readings (%)", size=10)
    plots.legend(drawing)
    return Figure(f"Distribution of combined scores by day ({PP}, LOCF)", drawing, (CARRIED,))


def incidence(analysis: Analysis) -> Figure:
    rules = analysis.study.rules
    drawing, panels = plots.canvas(2.5, 1, 2, sharey=True)
    days = [1, *rules.scoring_days]
    for arm, articles in ((arm, articles) for arm, articles in analysis.detail.analyzed.items() if articles):
        onsets = [a.first_high for a in articles], [min(a.departure.day, days[-1]) for a in articles if a.stopped]
        for axes, found in zip(panels, onsets, strict=True):
            reached = [100 * sum(onset <= day for onset in found) / len(articles) for day in days]
            plots.line(axes, arm, days, reached, drawstyle="steps-post", markersize=3)
    panels[0].set(title=f"A score of {rules.high_score} or more", xlabel="Study day", ylabel="Subjects so far (%)")
    panels[0].set_ylim(-0.04 * (top := max(1, panels[0].get_ylim()[1])), top)
    panels[1].set(title="Left the first site for irritation", xlabel="Study day")
    plots.legend(drawing)
    return Figure(
        f"Cumulative incidence of meaningful irritation ({PP})", drawing, ("Observed shares, with no model.",)
    )
