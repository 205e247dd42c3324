"""Concentrations over time."""

import math
from typing import TYPE_CHECKING, Any

from beanalysis.analyses.pk.profiles import Profile
from beanalysis.analyses.pk.study import conc_unit
from beanalysis.analyses.results import Analysis
from beanalysis.tables import plots
from beanalysis.tables.model import Exhibit, Figure
from beanalysis.tables.pk.results import analyzed, by_time
from beanalysis.tables.summaries import mean

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_ACROSS, _DOWN = 4, 3


def _labels(analysis: Analysis) -> tuple[str, str]:
    unit = conc_unit(analysis.study)
    return f"Time ({analysis.study.spec.units.time})", "Concentration" + f" ({unit})" * bool(unit)


def _logarithmic(axes: "Axes", values: list[float]) -> None:
    low, high = math.floor(math.log10(min(values, default=1))), math.floor(math.log10(max(values, default=1))) + 1
    ticks = [10.0**power for power in range(low, high + 1)]
    axes.set(yscale="log", ylim=(ticks[0], ticks[-1]))
    axes.set_yticks(ticks, [f"{tick:g}" for tick in ticks])
    axes.minorticks_off()


def means(analysis: Analysis) -> list[Exhibit]:
    if "concentrations" not in analysis.study.tables:
        return []
    drawing, (linear, logarithmic) = plots.canvas(2.8, 1, 2)
    shown: list[float] = []
    for arm, profiles in analyzed(analysis).items():
        plots.mean_line(linear, arm, values := by_time(profiles))
        positive = {time: mean(each) for time, each in values.items() if mean(each) > 0}
        plots.line(logarithmic, arm, list(positive), list(positive.values()))
        shown += positive.values()
    _logarithmic(logarithmic, shown)
    time, concentration = _labels(analysis)
    linear.set(title="Linear", xlabel=time, ylabel=concentration)
    logarithmic.set(title="Semi-logarithmic", xlabel=time)
    plots.legend(drawing)
    note = "Arithmetic means by nominal time, with one standard error on the linear scale."
    return [Figure("Mean concentrations (PK population)", drawing, (note,))]


def _draw(axes: "Axes", profile: Profile) -> None:
    points = [(sample.time, sample.value) for sample in profile.samples if sample.value > 0]
    plots.line(axes, profile.arm, [t for t, _ in points], [c for _, c in points], marker="", linewidth=0.9)
    marks: dict[str, Any] = plots.LINES[profile.arm] | {"linestyle": "", "markersize": 3.5}
    axes.plot([s.time for s in profile.terminal_samples], [s.value for s in profile.terminal_samples], **marks)


def subjects(analysis: Analysis) -> list[Exhibit]:
    profiles: dict[str, list[Profile]] = {}
    for profile in (profile for profile in analysis.detail.profiles if profile.samples):
        profiles.setdefault(profile.subject, []).append(profile)
    measurable = [s.value for each in profiles.values() for profile in each for s in profile.samples if s.value > 0]
    names, figures = list(profiles), list[Exhibit]()
    note = (
        "Markers are the points of the terminal fit. Zeros are not drawn. A subject marked * is out of the PK "
        "population."
    )
    for page in (names[start : start + _ACROSS * _DOWN] for start in range(0, len(names), _ACROSS * _DOWN)):
        rows = math.ceil(len(page) / _ACROSS)
        drawing, panels = plots.canvas(0.75 + 1.0 * rows, rows, _ACROSS, sharex=True, sharey=True)
        for axes, subject in zip(panels, page, strict=False):
            for profile in sorted(profiles[subject], key=lambda profile: profile.arm, reverse=True):
                _draw(axes, profile)
            axes.set_title(subject[:22] + "*" * (not analysis.populations["pk"].has(subject)), size=9, pad=2)
        for place in range(len(page), len(panels)):
            panels[place].axis("off")
            panels[place - _ACROSS].tick_params(labelbottom=True)
        _logarithmic(panels[0], measurable)
        time, concentration = _labels(analysis)
        drawing.supxlabel(time, size=10)
        drawing.supylabel(concentration, size=10)
        plots.legend(drawing)
        figures.append(Figure(f"Profiles of subjects {page[0]} to {page[-1]}, semi-logarithmic", drawing, (note,)))
    return figures
