"""A study beside its variants: how firm the verdict is, and a reanalysis beside the original."""

import math
import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

from beanalysis.analyses import variants
from beanalysis.analyses.results import Analysis, Criterion
from beanalysis.tables import conclusion
from beanalysis.tables.format import NONE, OUTCOMES, beside, p_value, sentence, uncapitalized
from beanalysis.tables.model import INDENT, Cells, Column, Table, left, table
from beanalysis.tables.provenance import choice
from beanalysis.tables.summaries import GROUP_LABELS

_EXTREMES = {"f2": "Lowest f2", "p": "Highest p,\nover placebo"}
_TESTS = {"fisher": "Fisher's exact", "cmh": "Cochran–Mantel–Haenszel", "chi_square": "chi-square"}


@lru_cache(maxsize=1)
def _variants(analysis: Analysis) -> list[variants.Variant]:
    return list(variants.robustness(analysis.study))


def _intervals(criteria: Sequence[Criterion]) -> dict[str, str]:
    deciding = [c for c in criteria if c.deciding]
    cells = {c.key: conclusion.evidence(c) for c in deciding if c.scale in conclusion.AXES}
    judged = [
        c.interval.lower if math.isfinite(c.interval.lower) else c.interval.estimate
        for c in deciding
        if c.scale == "f2"
    ]
    limits = next((c.limits for c in deciding if c.scale == "f2"), ())
    if tests := [c for c in deciding if c.scale == "p" and math.isfinite(c.p)]:
        cells["p"] = p_value(max(c.p for c in tests), tests[0].limits[1])
    return cells | ({"f2": beside(min(filter(math.isfinite, judged), default=math.nan), limits, 1)} if judged else {})


def _choice(analysis: Analysis, name: str, value: object) -> str:
    what = re.split("[:;]", type(analysis.study.plan).model_fields[name].description)[0]
    return f"{what}: {_TESTS.get(choice(value)) or choice(value).replace('_', ' ')}"


def _changed(analysis: Analysis, variant: variants.Variant) -> list[Criterion]:
    before = {c.key: c.outcome for c in analysis.criteria}
    return [c for c in variant.criteria if c.deciding and c.outcome != before.get(c.key)]


def robustness(analysis: Analysis) -> Table:
    before = {c.key: c for c in analysis.criteria}
    place = "center" if analysis.study.kind == "irritation" else "site"  # there, a site is on the skin

    def cells(variant: variants.Variant) -> Cells:
        name = _choice(analysis, *variant.choice) if variant.choice else f"Without {place} {variant.site}"
        if not variant.verdict:
            return {"row": INDENT + name, "verdict": "Not run", "why": "A signed decision does not fit this choice"}
        changed = _changed(analysis, variant)
        why = "; ".join(f"{c.label} ({OUTCOMES[c.outcome].lower()})" for c in changed[:3]) + "; …" * (len(changed) > 3)
        verdict = "Changes: " * (variant.verdict != analysis.verdict) + OUTCOMES[variant.verdict]
        return _intervals(variant.criteria) | {"row": INDENT + name, "verdict": verdict, "why": why}

    rows: list[Cells] = [_intervals(analysis.criteria) | {"row": "As planned", "verdict": OUTCOMES[analysis.verdict]}]
    for heading, by_site in ((f"Each {place} left out", True), ("Each other choice of the plan", False)):
        group = [cells(variant) for variant in _variants(analysis) if bool(variant.site) == by_site]
        rows += [heading, *group] if group else []
    columns: dict[str, Column | str] = {"row": left("Analysis")}
    columns |= {
        key: before[key].label.partition(":")[0] if key in before else _EXTREMES[key]
        for key in _intervals(analysis.criteria)
    }
    columns["verdict"] = "Verdict"
    if any(isinstance(row, dict) and row.get("why") for row in rows):
        columns["why"] = left("Criteria that change")
    note = (
        "Supportive only. Every method is the planned one but for the change named, and signed decisions stay in "
        "force. Each verdict weighs every criterion that decides, not only those shown."
    )
    return table("Deciding results with one thing changed at a time", columns, rows, note)


def robustness_facts(analysis: Analysis) -> dict[str, str | bool]:
    found = _variants(analysis)
    changing = [variant for variant in found if variant.verdict != analysis.verdict]
    headcount = [
        v for v in changing if [(c.key, c.outcome) for c in _changed(analysis, v)] == [("evaluable", "needs_review")]
    ]
    counts = {"variants": len(found), "changing": len(changing), "headcount": len(headcount)}
    facts: dict[str, str | bool] = {f"n.{name}": str(count) for name, count in counts.items()}
    return facts | {"has.variants": bool(found), "has.headcount": bool(headcount), "firm": not changing}


def side_by_side(original: Analysis, variant: Analysis) -> Table:
    sides = {"Original": original, "Post hoc": variant}
    by_key = {side: {c.key: c for c in analysis.criteria} for side, analysis in sides.items()}

    def rows() -> Iterator[Cells]:
        yield "Verdict"
        yield from ({"label": INDENT + side, "outcome": OUTCOMES[each.verdict]} for side, each in sides.items())
        merged = by_key["Original"] | by_key["Post hoc"]
        for key, criterion in sorted(merged.items(), key=lambda item: not item[1].deciding):
            yield criterion.label + " (supportive)" * (not criterion.deciding)
            for side, criteria in by_key.items():
                if (c := criteria.get(key)) is None:
                    yield {"label": INDENT + side, "outcome": NONE}
                else:
                    other = f" ({uncapitalized(c.label)})" * (c.label != criterion.label)
                    yield conclusion.cells(c) | {"label": INDENT + side + other}

    columns = conclusion.COLUMNS | {"label": left("Analysis")}
    return table("Original and post hoc results", columns, rows(), "N is test/reference, or treatment/placebo.")


def sizes(original: Analysis, variant: Analysis) -> Table:
    rows = (
        {"population": sentence(p.label), "arm": GROUP_LABELS.get(arm, "All")}
        | {"original": str(len(p.subjects(arm))), "variant": str(len(variant.populations[key].subjects(arm)))}
        for key, p in original.populations.items()
        for arm in ("", *original.study.arms)
        if any(member.arm == arm for member in p.members)
    )
    columns: dict[str, Column | str] = {"population": left("Population"), "arm": left("Treatment")}
    columns |= {"original": "Original N", "variant": "Post hoc N"}
    return table("Size of each population", columns, rows, empty="The study has no subjects.")


def moved(original: Analysis, variant: Analysis) -> Table:
    rows = (
        {
            "population": sentence(p.label),
            "arm": GROUP_LABELS.get(arm, "All"),
            "change": change,
            "subjects": ", ".join(subjects),
        }
        for key, p in original.populations.items()
        for arm in ("", *original.study.arms)
        for before, after in [({*p.subjects(arm)}, {*variant.populations[key].subjects(arm)})]
        for change, subjects in (("Left", sorted(before - after)), ("Joined", sorted(after - before)))
        if subjects
    )
    headers = {"population": "Population", "arm": "Treatment", "change": "Change", "subjects": "Subjects"}
    columns = {key: left(header) for key, header in headers.items()}
    return table("Subjects whose membership changed", columns, rows, empty="No subject left or joined a population.")
