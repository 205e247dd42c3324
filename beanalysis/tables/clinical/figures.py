"""The flow of subjects, and the endpoints over time."""

from collections import defaultdict
from statistics import median

from beanalysis.analyses.clinical.subjects import evaluate
from beanalysis.analyses.results import Analysis
from beanalysis.tables import plots
from beanalysis.tables.clinical.subjects import by_arm
from beanalysis.tables.model import Exhibit, Figure
from beanalysis.tables.summaries import GROUP_LABELS

_STAGES = {"randomized": "Assigned", "safety": "Safety", "mitt": "mITT", "pp": "PP"}


def flow(analysis: Analysis) -> Figure:
    arms = list(analysis.study.arms)
    drawing, (axes,) = plots.canvas(3.3)
    axes.set(xlim=(-0.5, len(arms) - 0.4), ylim=(4.35, -0.35))
    axes.axis("off")

    def box(x: float, y: float, text: str) -> None:
        frame = {"boxstyle": "round,pad=0.45", "facecolor": plots.SHADE, "edgecolor": plots.INK, "linewidth": 0.7}
        axes.text(x, y, text, ha="center", va="center", bbox=frame)

    def arrow(x: float, start: float, end: float) -> None:
        axes.annotate(
            "", (x, end), (x, start), arrowprops={"arrowstyle": "-|>", "color": plots.INK, "shrinkA": 0}, zorder=1
        )

    middle = (len(arms) - 1) / 2
    box(middle, 0, f"Randomized: {len(analysis.detail.subjects['randomized'])}")
    axes.plot([middle, middle, 0, len(arms) - 1], [0, 0.45, 0.45, 0.45], color=plots.INK, lw=1)
    stages = {key: by_arm(analysis, key) for key in _STAGES}
    for x, arm in enumerate(arms):
        counts = [len(stages[key][arm]) for key in _STAGES]
        for y, (label, count) in enumerate(zip(_STAGES.values(), counts, strict=True), 1):
            box(x, y, f"{label} population: {count}" if y > 1 else f"{GROUP_LABELS[arm]}: {count}")
            arrow(x, y - 1 if y > 1 else 0.45, y - 0.22)
            if y > 1:
                axes.text(x + 0.04, y - 0.52, f"{counts[y - 2] - count} excluded", va="center", size=9, style="italic")
    return Figure("Flow of subjects through the populations", drawing)


def over_time(analysis: Analysis) -> list[Exhibit]:
    study, groups = analysis.study, by_arm(analysis, "mitt")
    days = defaultdict(list)
    for visit in (visit for subject in analysis.detail.subjects["mitt"] for visit in subject.usable):
        days[visit["VISITNUM"]].append(visit["_day"])
    # A visit that few subjects had is unscheduled, and its mean would mislead.
    day_of = {
        number: median(found) for number, found in days.items() if 10 * len(found) >= max(map(len, days.values()))
    }
    figures: list[Exhibit] = []
    for endpoint in study.rules.endpoints.values():
        drawing, (axes,) = plots.canvas(2.1)
        for arm, members in groups.items():
            values = defaultdict(list, {study.plan.baseline_day: [0.0]})
            for subject in members:
                for visit in (visit for visit in subject.usable if visit["VISITNUM"] in day_of):
                    value = evaluate(endpoint, subject.baseline, visit)
                    values[day_of[visit["VISITNUM"]]].append(100 * value if endpoint.binary else value)
            plots.mean_line(axes, arm, values)
        measure = {"bounds": "Success (%)", "change": "Mean change", "percent_change": "Mean change (%)"}
        axes.set(xlabel="Study day (median of each visit)", ylabel=measure[endpoint.type])
        plots.legend(drawing)
        note = (
            "Observed scores with one standard error, no imputation and no model. Visits after rescue therapy, "
            "and visits with under a tenth of the usual attendance, are left out."
        )
        figures.append(Figure(f"{endpoint.label}, over time (mITT population)", drawing, (note,)))
    return figures
