"""The flow of subjects, and the endpoints over time."""

from beanalysis.core.exhibits import Figure
from beanalysis.kinds.clinical.spec import WORDS, ClinicalAnalysis
from beanalysis.kinds.common.arms import ARM_LABELS
from beanalysis.kinds.common.tables import plots

_STAGES = {"safety": "Safety", "mitt": "mITT", "pp": "PP"}
_MEASURES = {"bounds": "Success (%)", "change": "Mean change", "percent_change": "Mean change (%)"}


def flow(analysis: ClinicalAnalysis) -> Figure:
    n, branches = analysis.results["n"], []
    for arm in analysis.study.arms:
        boxes = [plots.Box(f"{ARM_LABELS[arm]}: {n['randomized', arm].text}")]
        for key, label in _STAGES.items():
            lost = n["lost_before", key, arm].text
            boxes.append(plots.Box(f"{label} population: {n[key, arm].text}", remark=f"{lost} excluded"))
        branches.append(boxes)
    return WORDS.figure("flow", plots.flow(f"Randomized: {n['randomized'].text}", branches))


def over_time(analysis: ClinicalAnalysis) -> list[Figure]:
    figures = []
    start = plots.Point(analysis.study.plan.baseline_day, 0.0)
    for key, endpoint in analysis.study.rules.endpoints.items():
        drawing, (axes,) = plots.canvas(2.1)
        for arm, means in analysis.results[key, "over_time"].items():
            plots.mean_line(axes, arm, [start, *plots.points_of(means)])
        axes.set(xlabel="Study day (median of each visit)", ylabel=_MEASURES[endpoint.type])
        plots.legend(drawing)
        figures.append(WORDS.figure("over_time", drawing, endpoint=endpoint.label))
    return figures
