"""What the documents of dissolution testing can show."""

import math
from collections.abc import Iterator
from itertools import product

import pandas as pd

from beanalysis.analyses import dissolution as rules
from beanalysis.analyses.dissolution import DissolutionDetail, strength_name
from beanalysis.analyses.results import PRECEDENCE, Analysis, worst
from beanalysis.inputs.schema import ACTIVE
from beanalysis.inputs.study import plain
from beanalysis.stats.similarity import RESAMPLES
from beanalysis.tables import conclusion, plots
from beanalysis.tables.common import Catalog
from beanalysis.tables.format import NONE, OUTCOMES, beside, fixed, sentence, series
from beanalysis.tables.listings import listing
from beanalysis.tables.model import INDENT, Cells, Column, Exhibit, Figure, Table, left, table
from beanalysis.tables.summaries import GROUP_LABELS


def criteria(analysis: Analysis) -> list[Exhibit]:
    """The comparisons as a grid, so that they fit the conclusion's page; then the other criteria."""
    detail: DissolutionDetail = analysis.detail
    judged, cells = {c.key: c for c in analysis.criteria}, dict[str, dict[object, str]]()
    for found in detail.similarities:
        c = judged[f"similarity.{found.key}"]
        text = conclusion.estimate(c) + f" ({beside(found.lower, c.limits, 1)})" * math.isfinite(found.lower)
        remark = "" if c.outcome == "met" and not c.decision else f"\n{conclusion.outcome(c)}"
        cells.setdefault(found.medium, {"row": found.medium})[found.against, found.strength] = text + remark
    studied = strength_name(analysis.study, analysis.study.rules.studied)
    columns: dict[object, Column] = {"row": left("Medium")}
    for (against, span), strength in product(
        {"reference": "reference", "studied": f"test {studied}"}.items(), detail.strengths
    ):
        if any((against, strength) in row for row in cells.values()):
            columns[against, strength] = Column(strength_name(analysis.study, strength), span=f"Test against {span}")
    note = (
        f"Each is met, with f2 of at least {rules.F2_LIMIT}, unless marked. In parentheses: the bootstrap lower "
        "limit, where it decides."
    )
    others = [c for c in analysis.criteria if c.scale != "f2" and c.deciding]
    rows = ({"label": c.label, "outcome": conclusion.outcome(c)} for c in others)
    checks = table("Completeness of the testing", {"label": left("Criterion"), "outcome": "Outcome"}, rows)
    return [table("Similarity factor f2 of the mean profiles", columns, cells.values(), note), *[checks] * bool(others)]


def similarity(analysis: Analysis) -> Table:
    judged = {c.key: c for c in analysis.criteria}

    def row(found: rules.Similarity) -> Cells:
        c = judged[f"similarity.{found.key}"]
        cells = {
            "row": c.label,
            "units": str(found.units),
            "times": str(len(found.times)),
            "f2": conclusion.estimate(c),
        }
        cells |= {
            "first": beside(found.cvs[0], [rules.FIRST_CV], 1),
            "later": beside(found.cvs[1], [rules.LATER_CV], 1),
        }
        return cells | {"lower": beside(found.lower, c.limits, 1), "outcome": conclusion.outcome(c)}

    columns: dict[str, Column | str] = {"row": left("Test profile"), "units": "Units", "times": "Times"}
    columns |= {"first": Column("First", span="Highest CV (%)"), "later": Column("Later", span="Highest CV (%)")}
    columns |= {"f2": "f2", "lower": "Bootstrap limit", "outcome": "Outcome"}
    note = (
        "Units is the fewest at any time used. A bootstrap limit is given only where the CV is too high for plain f2."
    )
    return table("Similarity factors and their conditions", columns, map(row, analysis.detail.similarities), note)


def _released(values: pd.Series) -> dict[str, str]:
    cv = 100 * values.std() / (values.mean() or math.nan)
    cells = {"n": str(values.count()), "mean": fixed(values.mean()), "cv": fixed(cv)}
    return cells | {"range": f"{fixed(values.min())} to {fixed(values.max())}"}


def _pairs(analysis: Analysis, medium: str) -> Iterator[tuple[str, dict[str, pd.DataFrame]]]:
    profiles = analysis.detail.profiles
    for strength in analysis.detail.strengths:
        if pair := {arm: profiles[medium, strength, arm] for arm in ACTIVE if (medium, strength, arm) in profiles}:
            yield strength_name(analysis.study, strength), pair


def summaries(analysis: Analysis) -> list[Exhibit]:
    def rows(medium: str) -> Iterator[Cells]:
        for strength, pair in _pairs(analysis, medium):
            yield strength
            for time in sorted({time for profile in pair.values() for time in profile}):
                found = {arm: _released(profile[time]) for arm, profile in pair.items() if time in profile}
                cells: dict[object, str] = {
                    (arm, part): text for arm, each in found.items() for part, text in each.items()
                }
                yield cells | {"row": f"{INDENT}{time:g}"}

    parts = {"n": "n", "mean": "Mean", "range": "Range", "cv": "CV (%)"}
    columns: dict[object, Column] = {"row": left(f"Time ({analysis.study.spec.units.time})")}
    columns |= {(arm, part): Column(text, span=GROUP_LABELS[arm]) for arm in ACTIVE for part, text in parts.items()}
    return [table(f"Percent released in {medium}", columns, rows(medium)) for medium in analysis.detail.media]


def profiles(analysis: Analysis) -> list[Exhibit]:
    figures: list[Exhibit] = []
    for medium in analysis.detail.media:
        pairs = dict(_pairs(analysis, medium))
        across = max(1, min(3, len(pairs)))
        down = max(1, math.ceil(len(pairs) / across))
        drawing, panels = plots.canvas(0.6 + 1.5 * down, down, across, sharey=True)
        for axes, (strength, pair) in zip(panels, pairs.items(), strict=False):
            for arm, profile in pair.items():
                plots.line(axes, arm, list(profile), profile.mean().tolist(), markersize=3)
            axes.set(title=strength, xlabel=f"Time ({analysis.study.spec.units.time})")
        panels[0].set(ylabel="Mean released (%)", ylim=(0, None), yticks=range(0, 101, 25))
        plots.legend(drawing)
        figures.append(Figure(f"Mean dissolution profiles in {medium}", drawing))
    return figures


def early_release(analysis: Analysis) -> Table:
    study = analysis.study
    every = sorted({time for profile in analysis.detail.profiles.values() for time in profile if time > 0})
    early = (
        [hour * study.spec.units.per_hour for hour in study.rules.schedule.early] if study.rules.schedule else every[:3]
    )
    rows = (
        {
            (time, arm): f"{fixed(p[time].mean())} ({fixed(p[time].max())})" if time in p else NONE
            for arm, p in pair.items()
            for time in early
        }
        | {("row", ""): f"{medium}, {strength}"}
        for medium in analysis.detail.media
        for strength, pair in _pairs(analysis, medium)
    )
    columns: dict[object, Column] = {("row", ""): left("Medium, strength")}
    columns |= {
        (time, arm): Column(GROUP_LABELS[arm], span=f"{time:g} {study.spec.units.time}")
        for time in early
        for arm in ACTIVE
    }
    return table(
        "Early release of test beside reference", columns, rows, "Mean percent released (highest single unit)."
    )


def waiver(analysis: Analysis) -> list[Exhibit]:
    if not analysis.study.rules.waived:
        return []
    conditions = [c for c in analysis.criteria if c.answers_to("waiver")]
    sources = series(f"{each.study.id} ({each.study.status})" for each in analysis.study.related)
    rows = [
        {"what": c.label, "outcome": conclusion.outcome(c)}
        | {"evidence": f"{c.decision.signature}." if c.decision else f"{sentence(c.reason)}."}
        for c in conditions
    ]
    rows[0]["evidence"] += f" Results supplied: {sources}."
    own = worst(c.outcome for c in analysis.criteria if c.deciding)
    rows.append(
        {"what": "Acceptable dissolution of all strengths", "outcome": OUTCOMES[own], "evidence": "This report."}
    )
    return [
        table(
            "Conditions of the waiver",
            {"what": left("Condition"), "outcome": "Outcome", "evidence": left("Evidence")},
            rows,
        )
    ]


def units(analysis: Analysis) -> Table:
    rows = [
        {
            "Medium": medium,
            "Strength": strength_name(analysis.study, strength),
            "Product": GROUP_LABELS[arm],
            "Unit": unit,
            **values,
        }
        for medium, strength, arm in product(analysis.detail.media, analysis.detail.strengths, ACTIVE)
        if (profile := analysis.detail.profiles.get((medium, strength, arm))) is not None
        for unit, values in sorted(profile.to_dict("index").items(), key=lambda item: (len(item[0]), item[0]))
    ]
    frame = pd.DataFrame(rows)
    times = sorted(name for name in frame if not isinstance(name, str))
    frame = frame.rename(columns={time: plain(float(time)) for time in times})
    headers = {name: name for name in ("Medium", "Strength", "Product", "Unit") if name in frame}
    headers |= {plain(float(time)): f"{time:g} {analysis.study.spec.units.time}" for time in times}
    return listing("Percent released by every unit", frame, headers, 4)


def _facts(analysis: Analysis) -> dict[str, str | bool]:
    study = analysis.study
    numbers = {"f2_limit": rules.F2_LIMIT, "plateau": rules.PLATEAU, "fewest_times": rules.FEWEST_TIMES}
    numbers |= {
        "first_cv": rules.FIRST_CV,
        "later_cv": rules.LATER_CV,
        "units": study.rules.units,
        "resamples": RESAMPLES,
    }
    facts: dict[str, str | bool] = {name: f"{number:,}" for name, number in numbers.items()}
    facts |= {f"waiver.{outcome}": analysis.values.get("waiver") == outcome for outcome in PRECEDENCE}
    return facts | {
        "media": series(analysis.detail.media),
        "strengths": series(strength_name(study, strength) for strength in analysis.detail.strengths),
        "studied": strength_name(study, study.rules.studied),
        "waived": series(strength_name(study, strength) for strength in study.rules.waived),
        "has.strengths": len(analysis.detail.strengths) > 1,
        "has.waiver": bool(study.rules.waived),
    }


CATALOG = Catalog(
    {
        "criteria": criteria,
        "similarity": similarity,
        "dissolution_findings": lambda analysis: conclusion.findings(analysis, "similarity", "media", "schedule"),
        "release_summary": summaries,
        "release_profiles": profiles,
        "early_release": early_release,
        "waiver": waiver,
        "unit_listing": units,
    },
    _facts,
)
