"""The flow of subjects, the subgroups as a forest plot, and the endpoints over time."""

from collections.abc import Iterator

from beanalysis.core.exhibits import Figure
from beanalysis.core.interval import Interval
from beanalysis.core.results import Results
from beanalysis.kinds.clinical.spec import ClinicalAnalysis
from beanalysis.kinds.clinical.supportive import WORDS
from beanalysis.kinds.clinical.tables import subgroups
from beanalysis.kinds.common.arms import ARM_LABELS
from beanalysis.kinds.common.tables import plots

_STAGES = {"safety": "Safety", "mitt": "mITT", "pp": "PP"}
_CHANGES = {"excluded": "excluded", "moved_out": "moved out", "moved_in": "moved in"}
_MEASURES = {"bounds": "Success (%)", "change": "Mean change", "percent_change": "Mean change (%)"}
# So many endpoints fit side by side in one forest plot.
_MOST_PANELS = 3


def _remark(changes: Results) -> str:
    shown = [change for change in _CHANGES if change == "excluded" or changes[change].count]
    return "\n".join(f"{changes[change].text} {_CHANGES[change]}" for change in shown)


def flow(analysis: ClinicalAnalysis) -> Figure:
    n, branches, moved = analysis.results["n"], [], False
    for arm in analysis.study.arms:
        boxes = [plots.Box(f"{ARM_LABELS[arm]}: {n['randomized', arm].text}")]
        for key, label in _STAGES.items():
            boxes.append(plots.Box(f"{label} population: {n[key, arm].text}", _remark(n["flow", key, arm])))
            moved |= n["flow", key, arm, "moved_in"].count > 0
        branches.append(boxes)
    drawing = plots.flow(f"Randomized: {n['randomized'].text}", branches)
    if moved:
        return WORDS.figure("flow_with_moves", drawing, mitt=analysis.study.plan.efficacy_arm)
    return WORDS.figure("flow", drawing)


def _forest_rows(analysis: ClinicalAnalysis, keys: list[str]) -> Iterator[tuple[str, list[Interval]]]:
    """Each row's label, and each endpoint's interval. A heading has none, and a level that has none is left out."""
    study, results = analysis.study, [analysis.results[key] for key in keys]
    plain = [(key,) if study.rules.endpoints[key].binary else (key, "unadjusted") for key in keys]
    yield "All subjects", [analysis.results[key].interval for key in plain]
    for factor in subgroups.factors(study):
        estimated = [
            {level: of_level.interval for level, of_level in each[factor].items() if "estimate" in of_level}
            for each in results
        ]
        if levels := subgroups.levels(study, factor, {level for each in estimated for level in each}):
            yield subgroups.heading(factor), []
            yield from ((level.label, [each.get(level.key, Interval()) for each in estimated]) for level in levels)


def forest(analysis: ClinicalAnalysis) -> list[Figure]:
    endpoints, figures = analysis.study.rules.endpoints, []
    if not subgroups.factors(analysis.study):
        return []
    for first in range(0, len(endpoints), _MOST_PANELS):
        keys = list(endpoints)[first : first + _MOST_PANELS]
        panels = [plots.Panel(endpoints[key].label, endpoints[key].limits, not endpoints[key].binary) for key in keys]
        figures.append(WORDS.figure("forest", plots.forest(panels, list(_forest_rows(analysis, keys)))))
    return figures


def over_time(analysis: ClinicalAnalysis) -> list[Figure]:
    figures = []
    start = plots.Point(analysis.study.plan.baseline_day, 0.0)
    for key, endpoint in analysis.study.rules.endpoints.items():
        drawing, (axes,) = plots.canvas(2.1)
        for arm, means in analysis.results[key, "over_time"].items():
            plots.mean_line(axes, arm, [start, *plots.points_of(means)])
        axes.set(xlabel="Study day (median of each visit)", ylabel=_MEASURES[endpoint.type])
        plots.legend(drawing)
        unscored = WORDS.say("over_time.binary" if endpoint.binary else "over_time.continuous")
        figures.append(WORDS.figure("over_time", drawing, endpoint=endpoint.label, unscored=unscored))
    return figures
