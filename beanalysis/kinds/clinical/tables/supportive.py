"""The analyses that support the endpoints, and decide nothing."""

from collections.abc import Iterator

from beanalysis.core.exhibits import INDENT, Cells, Column, Row, Table, left
from beanalysis.core.formats import NONE, joined
from beanalysis.core.results import Results
from beanalysis.kinds.clinical.spec import POPULATIONS, WORDS, ClinicalAnalysis
from beanalysis.kinds.clinical.supportive import WORDS as SUPPORTIVE_WORDS
from beanalysis.kinds.clinical.tables.efficacy import arm_cells, comparison_columns, interval_cells, model
from beanalysis.kinds.clinical.tables.subjects import arm_columns
from beanalysis.kinds.common.arms import ACTIVE, ARM_LABELS
from beanalysis.kinds.common.tables.cells import bounds, row, share, summary_rows

_VARIANTS = {"unadjusted": "Unadjusted", "unimproved": "No improvement for treatment failures"}
# These are there only where they are called for, and have an interval alone.
_SECOND = {"put_back": "Unscored failures put back", "size_weighted": "Sites weighted by size", "ranks": "On ranks"}
_NO_RANKS = "Not needed"


def _ratio_rows(results: Results) -> Iterator[Row]:
    yield {"row": f"{INDENT}Primary model", **arm_cells(results), **interval_cells(results["on_values"])}
    for key, label in _VARIANTS.items():
        yield {"row": INDENT + label, **arm_cells(results[key]), **interval_cells(results[key])}
    for key, label in _SECOND.items():
        if key in results:
            yield {"row": INDENT + label, **dict.fromkeys(ACTIVE, NONE), **interval_cells(results[key])}


def _second_analyses_explained(analysis: ClinicalAnalysis) -> str:
    found = {key for endpoint in analysis.study.rules.endpoints for key in analysis.results[endpoint]}
    if "put_back" in found and analysis.study.plan.ranks != "supportive":
        found.add("put_back_ranks")
    explained = [key for key in ("put_back", "put_back_ranks", "size_weighted") if key in found]
    return joined(*(SUPPORTIVE_WORDS.say(f"second_ratios.{key}") for key in explained))


def _residual_cells(label: str, results: Results) -> Cells:
    return {"row": INDENT + label, "df": results["df"].text, "skewness": results["skewness"].text}


def _skewness_rows(results: Results) -> Iterator[Row]:
    yield {
        **_residual_cells("Test and reference (PP)", results),
        "values": bounds(results["on_values"]),
        "ranks": bounds(results["ranks"]) if "ranks" in results else _NO_RANKS,
    }
    for arm, compared in results["over_placebo"].items():
        yield {
            **_residual_cells(f"{ARM_LABELS[arm]} and placebo (mITT)", compared),
            "values": compared["on_values"].text,
            "ranks": compared["ranks"].text if "ranks" in compared else _NO_RANKS,
        }


def supportive(analysis: ClinicalAnalysis) -> list[Table]:
    """Two tables on the continuous endpoints, if there are any."""
    ratios: list[Row] = []
    skewness: list[Row] = []
    for key, endpoint in analysis.study.rules.endpoints.items():
        if not endpoint.binary:
            ratios += [endpoint.label, *_ratio_rows(analysis.results[key])]
            skewness += [endpoint.label, *_skewness_rows(analysis.results[key])]
    if not ratios:
        return []
    columns = (
        left("row", "Comparison"),
        Column("df", "Residual df"),
        Column("skewness", "Skewness"),
        Column("values", "Interval or p, on values"),
        Column("ranks", "Interval or p, on ranks"),
    )
    of_ratios = WORDS.shell("ratios", comparison_columns("Analysis", "Ratio"), model=model(analysis.study))
    return [
        of_ratios.noting(_second_analyses_explained(analysis)).fill(ratios),
        WORDS.shell("skewness", columns, model=model(analysis.study)).fill(skewness),
    ]


def _final_rows(analysis: ClinicalAnalysis, population: str) -> Iterator[Row]:
    for key, endpoint in analysis.study.rules.endpoints.items():
        groups = analysis.results[key, "final", population]
        if endpoint.binary:
            yield endpoint.label
            yield row(f"{INDENT}Success, n (%)", groups, share)
        else:
            yield from summary_rows(endpoint.label, groups)
    yield "Any value carried forward"
    yield row(f"{INDENT}Subjects, n (%)", analysis.results["carried", population], share)


def final_values(analysis: ClinicalAnalysis) -> list[Table]:
    tables = []
    for key in ("pp", "mitt"):
        blanks = {"when": analysis.study.rules.endpoint_name, "population": POPULATIONS[key]}
        tables.append(
            WORDS.shell("final_values", arm_columns(analysis, key), **blanks).fill(_final_rows(analysis, key))
        )
    return tables
