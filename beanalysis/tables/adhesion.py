"""What the documents of an adhesion study can show."""

import math
from collections.abc import Callable, Iterable, Iterator

import pandas as pd

from beanalysis.analyses.adhesion import AdhesionDetail, Patch
from beanalysis.analyses.results import Analysis
from beanalysis.guidances.patches import DETACHED
from beanalysis.inputs.schema import ACTIVE
from beanalysis.inputs.study import plain
from beanalysis.tables import conclusion, crossover, plots
from beanalysis.tables.common import Builder, Catalog
from beanalysis.tables.format import OUTCOMES, beside, fixed, series, share
from beanalysis.tables.listings import listing
from beanalysis.tables.model import INDENT, Cells, Column, Figure, Table, left, not_supplied, table
from beanalysis.tables.summaries import GROUP_LABELS, described, group_columns, how_many, median_range

LIFTED = 2
_CARRIED = "Each patch has its worst score so far."


def _analyzed(detail: AdhesionDetail) -> dict[str, list[Patch]]:
    return {
        arm: [p for p in detail.patches if p.arm == arm and p.in_pp and detail.population.has(p.subject)]
        for arm in ACTIVE
    }


def _comparison(analysis: Analysis, detail: AdhesionDetail) -> Table:
    c = next(criterion for criterion in analysis.criteria if criterion.key == detail.criterion.key)
    rows = [
        *described("Mean adhesion score", {arm: [*detail.means[arm].values()] for arm in ACTIVE}, 3),
        "Test − reference",
    ]
    cells = {"Estimate": conclusion.estimate(c), "Upper 95% bound": beside(c.interval.upper, c.limits, 4)}
    cells |= {"Limit": conclusion.limit(c), "Outcome": conclusion.outcome(c)}
    rows += [{"row": INDENT + label, "difference": text} for label, text in cells.items()]
    columns = {"row": left("")} | group_columns(detail.means) | {"difference": Column("Comparison")}
    note = f"Plain means over subjects; the estimate is from a model with subject, period and treatment. {_CARRIED}"
    return table("Mean adhesion and its non-inferiority (adhesion population)", columns, rows, note)


def score_shares(
    analysis: Analysis, title: str, headers: tuple[str, str], groups: Iterable[tuple[str, list[float]]], note: str = ""
) -> Table:
    """A row for each named group of adhesion scores. `headers` are those of the name and of the count."""
    codes = analysis.study.variables["adh"].codes
    rows = (
        {"row": name, "n": str(len(scores))} | {code: share(scores.count(int(code)), len(scores)) for code in codes}
        for name, scores in groups
    )
    columns = {"row": left(headers[0]), "n": Column(headers[1])}
    columns |= {code: Column(code, span="Score, n (%)") for code in codes}
    scale = "; ".join(f"{code}: {label.lower()}" for code, label in codes.items())
    return table(title, columns, rows, f"{note} {scale}.".lstrip())


def _by_time(analysis: Analysis, detail: AdhesionDetail) -> Table:
    analyzed = _analyzed(detail)
    groups = (
        (f"{time:g} {analysis.study.spec.units.time}; {GROUP_LABELS[arm]}", [patch.worst(time) for patch in patches])
        for time in detail.times
        for arm, patches in analyzed.items()
    )
    title = "Adhesion scores by time (adhesion population)"
    return score_shares(analysis, title, ("Time; treatment", "Patches"), groups, _CARRIED)


def _lifting(analysis: Analysis, detail: AdhesionDetail) -> Table:
    groups = _analyzed(detail)

    def rows() -> Iterator[Cells]:
        for score, label in ((LIFTED, f"Ever scored {LIFTED} or more"), (DETACHED, "Detached")):
            yield label
            yield how_many(f"{INDENT}n (%)", groups, lambda patch, s=score: not math.isnan(patch.reached(s)))
            times = {arm: median_range([patch.reached(score) for patch in patches]) for arm, patches in groups.items()}
            yield {"row": f"{INDENT}Time until then ({analysis.study.spec.units.time}), median (range)"} | times

    return table(
        "Lifting and detachment (adhesion population)",
        {"row": left("")} | group_columns(groups),
        rows(),
        "N counts patches.",
    )


def _detachments(analysis: Analysis, detail: AdhesionDetail) -> Table:
    rows = (
        {
            "subject": p.subject,
            "period": plain(p.first["period"]),
            "arm": GROUP_LABELS[p.arm],
            "patch": p.first["patch"],
        }
        | {"on": plain(max((row["time"] for row in p.readings if row["time"] < off), default=0.0)), "off": plain(off)}
        for p in detail.patches
        if not math.isnan(off := p.reached(DETACHED))
    )
    columns: dict[str, Column | str] = {
        "subject": left("Subject"),
        "period": "Period",
        "arm": "Treatment",
        "patch": "Patch",
    }
    unit = analysis.study.spec.units.time
    columns |= {"on": f"Last seen on ({unit})", "off": f"Found off ({unit})"}
    return table("Time worn by each patch that detached (all subjects)", columns, rows, empty="No patch detached.")


def _figure(analysis: Analysis, detail: AdhesionDetail) -> Figure:
    drawing, (means, *bars) = plots.canvas(2.6, 1, 3)
    label = f"Time ({analysis.study.spec.units.time})"
    for axes, (arm, patches) in zip(bars, _analyzed(detail).items(), strict=True):
        scores = {time: [patch.worst(time) for patch in patches] for time in detail.times}
        plots.mean_line(means, arm, scores)
        plots.stacked(axes, [f"{time:g}" for time in scores], list(scores.values()), DETACHED)
        axes.set(title=GROUP_LABELS[arm], xlabel=label, ylabel="Patches (%)")
    means.set(xlabel=label, ylabel="Mean score", ylim=(0, None))
    plots.legend(drawing)
    return Figure(
        "Adhesion over time (adhesion population)", drawing, (f"{_CARRIED} Bars on the means are one standard error.",)
    )


def _scores(analysis: Analysis, detail: AdhesionDetail) -> Table:
    times = sorted({row["time"] for patch in detail.patches for row in patch.readings})
    rows = []
    for patch in detail.patches:
        seen = {row["time"]: row["adh"] for row in patch.readings}
        row = {"Subject": patch.subject, "Period": plain(patch.first["period"]), "Patch": patch.first["patch"]}
        row |= {"Treatment": GROUP_LABELS[patch.arm], "PP": "Y" if patch.in_pp else "N", "Mean": fixed(patch.mean, 3)}
        rows.append(row | {f"{time:g} {analysis.study.spec.units.time}": plain(seen.get(time, "")) for time in times})
    frame = pd.DataFrame(rows, dtype=object)
    return listing("Adhesion scores of every patch, as observed", frame, {name: name for name in frame}, 3)


def _if_scored(build: Callable[[Analysis, AdhesionDetail], Table | Figure]) -> Builder:
    return lambda analysis: build(analysis, analysis.detail.adhesion) if analysis.detail.adhesion else []


def score_listing(analysis: Analysis) -> Table:
    detail = analysis.detail.adhesion
    return _scores(analysis, detail) if detail else not_supplied("Adhesion scores of every patch", "adhesion table")


def facts(analysis: Analysis) -> dict[str, str | bool]:
    detail = analysis.detail.adhesion
    return crossover.facts(analysis) | {
        "adhesion.times": series(f"{time:g}" for time in detail.times) if detail else "",
        "adhesion.upper": beside(detail.criterion.interval.upper, [analysis.study.plan.margin], 4) if detail else "",
        "adhesion.outcome": OUTCOMES[analysis.outcome(detail.criterion.key)].lower() if detail else "",
        "adhesion.estimated": bool(detail and detail.fit),
    }


EXHIBITS: dict[str, Builder] = crossover.EXHIBITS | {
    "adhesion_comparison": _if_scored(_comparison),
    "adhesion_anova": _if_scored(
        lambda _, d: crossover.anova("Analysis of variance (adhesion population)", {"Mean score": d.fit})
    ),
    "adhesion_scores": _if_scored(_by_time),
    "adhesion_lifting": _if_scored(_lifting),
    "adhesion_figure": _if_scored(_figure),
    "detachments": _if_scored(_detachments),
    "adhesion_listing": score_listing,
}
_NOTE = (
    "One-sided 95% bound from a model with subject, period and treatment, with each patch's worst score carried "
    "forward."
)
CATALOG = Catalog(
    EXHIBITS | {"criteria": lambda analysis: conclusion.criteria_table(analysis, _NOTE)},
    facts,
)
