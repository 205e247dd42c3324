"""Equivalence in mITT, superiority in everyone dosed, and the tipping point."""

from beanalysis.core.exhibits import INDENT, Cells, Column, Row, Table, left
from beanalysis.core.formats import NONE, joined
from beanalysis.core.results import Results
from beanalysis.kinds.clinical.spec import ClinicalAnalysis
from beanalysis.kinds.clinical.supportive import GREATEST_SHIFT, WORDS
from beanalysis.kinds.clinical.tables.efficacy import interval_cells
from beanalysis.kinds.common.arms import ACTIVE, ARM_LABELS
from beanalysis.kinds.common.tables import conclusion


def _sizes(results: Results, *arms: str) -> str:
    return "/".join(results["n", arm].text for arm in arms)


def mitt_equivalence(analysis: ClinicalAnalysis) -> Table:
    rows = []
    for key, endpoint in analysis.study.rules.endpoints.items():
        results, limits = analysis.results[key, "mitt"], conclusion.limit(analysis.criterion(f"{key}.equivalence"))
        rows.append({"row": endpoint.label, "n": _sizes(results, *ACTIVE), **interval_cells(results), "limit": limits})
    columns = (
        left("row", "Endpoint"),
        Column("n", "N, test/reference"),
        Column("estimate", "Ratio or difference"),
        Column("interval", "90% interval"),
        Column("limit", "Limits"),
    )
    return WORDS.shell("mitt_equivalence", columns).fill(rows)


def _shift(results: Results, arm: str) -> str:
    """A dash where there is no comparison to tip."""
    shift = results["tipping", arm, "shift"].result
    if shift.stored is not None:
        return shift.text
    return NONE if results["p", arm].result.stored is None else "None"


def _arm_row(results: Results, arm: str) -> Cells:
    dosed = results["itt"]
    return {
        "row": INDENT + ARM_LABELS[arm],
        "sizes": _sizes(dosed, arm, "placebo"),
        "difference": dosed["difference", arm].text,
        "p": dosed["p", arm].text,
        "n": results["tipping", arm, "n"].text,
        "shift": _shift(results, arm),
    }


def dropouts(analysis: ClinicalAnalysis) -> Table:
    endpoints = analysis.study.rules.endpoints
    rows: list[Row] = []
    for key, endpoint in endpoints.items():
        rows += [endpoint.label, *(_arm_row(analysis.results[key], arm) for arm in ACTIVE)]
    dosed, tipping = "All treated subjects", "Tipping point (mITT)"
    columns = (
        left("row", "Active arm"),
        Column("sizes", "N, active/placebo", span=dosed),
        Column("difference", "Difference", span=dosed),
        Column("p", "Two-sided p", span=dosed),
        Column("n", "Subjects", span=tipping),
        Column("shift", "Shift", span=tipping),
    )
    types = dict.fromkeys(endpoint.type for endpoint in endpoints.values())
    shifts = joined(*(WORDS.say(f"dropouts.{each}", greatest=GREATEST_SHIFT) for each in types))
    return WORDS.shell("dropouts", columns, shifts=shifts).fill(rows)
