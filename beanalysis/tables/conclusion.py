"""The conclusion of any study: its criteria as a table, as a plot, and as the reasons for the verdict."""

import math
import textwrap
from collections.abc import Iterator, Sequence

from beanalysis.analyses.results import DUMMIES, Analysis, Criterion
from beanalysis.tables import plots
from beanalysis.tables.format import NONE, OUTCOMES, beside, bounds, fixed, p_value, sentence, uncapitalized
from beanalysis.tables.model import INDENT, Bullets, Cells, Column, Exhibit, Figure, Table, left, table

AXES = {
    "ratio": "Ratio, test to reference",
    "difference": "Difference, test minus reference",
    "percent": "Ratio of geometric means (%)",
    "bound": "Estimate and upper 95% bound",
}
_MOST_REASONS = 4
COLUMNS: dict[str, Column | str] = {"label": left("Criterion"), "n": "Population, N", "estimate": "Estimate"}
COLUMNS |= {"evidence": "Interval or p", "limit": "Limit", "outcome": "Outcome"}


def estimate(criterion: Criterion) -> str:
    if criterion.scale == "none":
        return NONE
    if criterion.scale == "count":
        return str(criterion.n[0])
    if criterion.scale == "shares":
        shares = zip("TR", criterion.affected, criterion.n, strict=True)
        return "\n".join(f"{arm} {fixed(100 * count / n)}%" for arm, count, n in shares if n) or NONE
    return beside(criterion.interval.estimate, criterion.limits if criterion.scale == "f2" else (), criterion.digits)


def evidence(criterion: Criterion) -> str:
    """What is held against the limit."""
    interval, limits = criterion.interval, criterion.limits
    if criterion.scale == "p" and not math.isnan(criterion.p):
        p = p_value(criterion.p, limits[1])
        return f"p < {p[1:]}" if p.startswith("<") else f"p = {p}"
    if criterion.scale == "bound" and interval.known:
        return f"Upper {beside(interval.upper, limits, 4)}"
    if criterion.scale == "f2" and math.isfinite(interval.lower):
        return f"Lower {beside(interval.lower, limits, 1)}"
    if criterion.scale == "percent":
        return bounds(interval, (), 2)
    return bounds(interval, limits) if criterion.scale in ("ratio", "difference") else NONE


def limit(criterion: Criterion) -> str:
    low, high = (beside(value, [], 2) if round(value, 2) == value else f"{value:g}" for value in criterion.limits)
    least = f"≥ {criterion.limits[0]:g}"
    forms = {"p": f"p < {high}", "bound": f"≤ {high}", "f2": least, "count": least, "shares": "T ≤ R", "none": NONE}
    return forms.get(criterion.scale, f"{low} to {high}")


def outcome(criterion: Criterion) -> str:
    return OUTCOMES[criterion.outcome] + (" (signed)" if criterion.decision else "")


def cells(c: Criterion) -> dict[str, str]:
    return {
        "label": c.label,
        "n": " ".join(filter(None, [c.population, "/".join(map(str, c.n))])) or NONE,
        "estimate": estimate(c),
        "evidence": evidence(c),
        "limit": limit(c),
        "outcome": outcome(c),
        "item": c.item or NONE,
    }


def _by_role(criteria: Sequence[Criterion]) -> Iterator[Cells]:
    for deciding, heading in ((True, "Criteria that decide"), (False, "Supportive")):
        group = [criterion for criterion in criteria if criterion.deciding == deciding]
        yield from [heading] if group and len(group) < len(criteria) else []
        yield from map(cells, group)


def _by_endpoint(criteria: Sequence[Criterion]) -> Iterator[Cells]:
    """Each endpoint is named once, so that a study that fails everything still fits the page."""
    groups: dict[str, list[Criterion]] = {}
    for c in sorted(criteria, key=lambda criterion: not criterion.deciding):
        endpoint = c.label.rpartition(": ")[0] or "Populations"
        groups.setdefault(endpoint + " (supportive)" * (not c.deciding), []).append(c)
    for heading, group in groups.items():
        yield heading
        yield from (cells(c) | {"label": INDENT + sentence(c.label.rpartition(": ")[2])} for c in group)


def criteria_table(analysis: Analysis, *notes: str, shown: Sequence[Criterion] | None = None) -> Table:
    criteria = analysis.criteria if shown is None else shown
    rows = _by_endpoint if analysis.study.kind == "clinical" else _by_role
    note = " ".join([*notes, "Item: the guidance's item."])
    columns = COLUMNS | {"item": "Item"} | ({} if any(c.scale == "p" for c in criteria) else {"evidence": "Interval"})
    return table("Criteria and outcomes", columns, rows(criteria), note)


def _finding(c: Criterion) -> str:
    label = c.label + ("" if c.deciding else " (supportive)")
    judged = estimate(c) if c.scale == "f2" and evidence(c) == NONE else evidence(c)
    told = c.outcome != "not_assessable" and any(map(str.isdigit, judged))
    number = f" ({uncapitalized(judged)})" * told
    if c.decision:
        signed = f"Judged {OUTCOMES[c.outcome].lower()}: {c.decision.signature}"
        return f"{label}. Referred for review{number}: {c.reason}. {signed}."
    return f"{label}. {outcome(c)}{number}: {c.reason}."


def reasons(analysis: Analysis) -> Bullets:
    """Why the verdict is not `met`, and every review that a signature resolved."""
    if analysis.study.status == "dry run":
        return Bullets([f"{sentence(DUMMIES)}. No criterion is judged, and no number here is the study's."])
    open_ = [c for c in analysis.criteria if c.deciding and (c.outcome != "met" or c.decision)]
    items = [_finding(c) for c in sorted(open_, key=lambda criterion: criterion.outcome != analysis.verdict)]
    if len(items) > _MOST_REASONS:
        items[_MOST_REASONS - 1 :] = [f"And {len(items) - _MOST_REASONS + 1} more criteria, as the results show."]
    return Bullets(items)


def findings(analysis: Analysis, *parts: str) -> Bullets:
    """Why each criterion whose key has one of `parts` was not simply met."""
    chosen = [c for c in analysis.criteria if set(parts) & set(c.key.split(".")) and (c.outcome != "met" or c.decision)]
    return Bullets([_finding(c) for c in chosen if c.reason != DUMMIES])


def flags(analysis: Analysis) -> Bullets:
    return Bullets([sentence(flag) for flag in analysis.flags])


def intervals(analysis: Analysis) -> list[Exhibit]:
    groups = {scale: [c for c in analysis.criteria if c.scale == scale and c.interval.known] for scale in AXES}
    groups = {scale: group for scale, group in groups.items() if group}
    if not groups:
        return []
    sizes = [len(group) for group in groups.values()]
    drawing, panels = plots.canvas(0.3 * sum(sizes) + 0.5 * len(sizes), len(sizes), height_ratios=sizes)
    for axes, (scale, group) in zip(panels, groups.items(), strict=True):
        marks = [v for c in group for v in (*c.interval, *c.limits, *[0] * (scale == "bound")) if math.isfinite(v)]
        margin = 0.15 * (max(marks) - min(marks)) or 0.1
        start, end = min(marks) - margin, max(marks) + margin
        for y, c in enumerate(group):
            axes.fill_betweenx([y - 0.5, y + 0.5], max(c.limits[0], start), c.limits[1], color=plots.SHADE, lw=0)
            axes.vlines([v for v in c.limits if math.isfinite(v)], y - 0.5, y + 0.5, "black", "dashed", lw=0.8)
            if not math.isfinite(c.interval.upper):
                axes.text((start + end) / 2, y, "Unbounded", ha="center", va="center")
                continue
            low = c.interval.lower if math.isfinite(c.interval.lower) else c.interval.estimate
            axes.plot([low, c.interval.upper], [y, y], color=plots.INK, marker="|", markersize=7, lw=1.5)
            fill = plots.INK if c.outcome == "met" else "white"
            axes.plot(c.interval.estimate, y, "o", color=plots.INK, markerfacecolor=fill, markersize=6)
        labels = [textwrap.shorten(c.label.removesuffix(": equivalence"), 48, placeholder="…") for c in group]
        axes.set_yticks(range(len(group)), labels)
        axes.set(xlim=(start, end), ylim=(len(group) - 0.5, -0.5), xlabel=AXES[scale])
        ticks = {v for c in group for v in c.limits if math.isfinite(v)} | {{"ratio": 1, "percent": 100}.get(scale, 0)}
        if end - start < 12 * (max(ticks) - min(ticks)) and start < min(ticks):
            axes.set_xticks(sorted(ticks), [fixed(tick, 2) for tick in sorted(ticks)])
        axes.tick_params(axis="y", length=0)
        axes.spines["left"].set_visible(False)
    note = "Shading marks the acceptable range. A filled point is a criterion met; an open point is any other outcome."
    return [Figure("Confidence intervals against their limits", drawing, (note,))]
