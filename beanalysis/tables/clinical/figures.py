"""The flow of subjects, and the endpoints over time."""

from collections import defaultdict
from collections.abc import Iterator
from statistics import median

from beanalysis.analyses.clinical.subjects import evaluate
from beanalysis.analyses.results import Analysis
from beanalysis.tables import plots
from beanalysis.tables.clinical.subjects import by_arm
from beanalysis.tables.model import Exhibit, Figure
from beanalysis.tables.summaries import GROUP_LABELS

_STAGES = {"safety": "Safety", "mitt": "mITT", "pp": "PP"}


def flow(analysis: Analysis) -> Figure:
    def boxes(arm: str) -> Iterator[tuple[str, str]]:
        before = len(by_arm(analysis, "randomized")[arm])
        yield f"{GROUP_LABELS[arm]}: {before}", ""
        for key, population in analysis.populations.items():
            count = len(population.subjects(arm))
            yield f"{_STAGES[key]} population: {count}", f"{before - count} excluded"
            before = count

    top = f"Randomized: {len(analysis.detail.subjects['randomized'])}"
    return Figure(
        "Flow of subjects through the populations", plots.flow(top, [list(boxes(arm)) for arm in analysis.study.arms])
    )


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
