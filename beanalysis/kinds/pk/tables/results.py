"""The comparison of test with reference, and summaries of the parameters, concentrations and apparent doses."""

from beanalysis.core.exhibits import Cells, Column, Table, left
from beanalysis.core.formats import NONE
from beanalysis.core.results import Results
from beanalysis.kinds.common.arms import ACTIVE, ARM_LABELS
from beanalysis.kinds.common.crossover import tables as crossover
from beanalysis.kinds.common.tables import conclusion
from beanalysis.kinds.common.tables.cells import group_columns, median_range, row, summary_rows
from beanalysis.kinds.pk.parameters import deciding_parameters
from beanalysis.kinds.pk.spec import WORDS, PkAnalysis
from beanalysis.kinds.pk.units import concentration_unit, parameter_labels


def criteria(analysis: PkAnalysis) -> Table:
    of_adhesion = WORDS.say("criteria.adhesion") if analysis.data.adhesion else ""
    return conclusion.criteria_table(analysis, WORDS.say("criteria.note"), correction(analysis), of_adhesion)


def correction(analysis: PkAnalysis) -> str:
    """A sentence for the note of a table of parameters, if they are corrected for baseline."""
    return WORDS.say("corrected.parameters") if analysis.study.rules.baseline_times else ""


def equivalence(analysis: PkAnalysis) -> Table:
    labels = parameter_labels(analysis.study)
    rows = []
    for name in deciding_parameters(analysis.study.rules):
        results, criterion = analysis.results[name], analysis.criterion(f"{name}.equivalence")
        cells = {
            "n": results["n"].text,
            "ratio": results["ratio"].text,
            "interval": conclusion.evidence(criterion),
            "cv": results["cv_within"].text,
            "outcome": conclusion.outcome(criterion),
        }
        rows.append(row(labels[name], results["geometric_mean"]) | cells)
    columns = (
        left("row", "Parameter"),
        Column("n", "N"),
        *(Column(arm, ARM_LABELS[arm], span="Geometric LS mean") for arm in ACTIVE),
        Column("ratio", "Ratio (%)"),
        Column("interval", "90% CI (%)"),
        Column("cv", "Within-subject\nCV (%)"),
        Column("outcome", "Outcome"),
    )
    return WORDS.shell("equivalence", columns).noting(correction(analysis)).fill(rows)


def anova(analysis: PkAnalysis) -> Table:
    deciding = deciding_parameters(analysis.study.rules)
    models = {f"Logarithm of {each.label}": analysis.results[name, "anova"] for name, each in deciding.items()}
    return crossover.anova(WORDS.say("anova.title"), models)


def _summary_columns(first: str) -> list[Column]:
    columns = [left("row", first)]
    for arm in ACTIVE:
        for part, header in (("n", "n"), ("mean", "Mean (CV, %)"), ("range", "Range")):
            columns.append(Column(f"{arm}.{part}", header, span=ARM_LABELS[arm]))
    return columns


def _means(label: str, arms: Results) -> Cells:
    cells = {"row": label}
    for arm, summary in arms.items():
        has_values = summary["n"].count > 0
        cells[f"{arm}.n"] = summary["n"].text
        cells[f"{arm}.mean"] = _with_cv(summary, "mean", "cv")
        cells[f"{arm}.range"] = f"{summary['min'].text} to {summary['max'].text}" if has_values else NONE
    return cells


def _with_cv(summary: Results, mean: str, cv: str) -> str:
    """Tmax has neither, and a parameter that is ever zero has no geometric mean."""
    if cv not in summary or summary[mean].result.stored is None:
        return NONE
    return f"{summary[mean].text} ({summary[cv].text})"


def parameters(analysis: PkAnalysis) -> Table:
    """A parameter that nobody has is left out."""
    labels = parameter_labels(analysis.study)
    rows = []
    for name, arms in analysis.results["parameters"].items():
        if not any(summary["n"].count for _, summary in arms.items()):
            continue
        for arm, summary in arms.items():
            cells = {"row": labels[name] if arm == "test" else "", "arm": ARM_LABELS[arm], "n": summary["n"].text}
            cells["geometric"] = _with_cv(summary, "geometric_mean", "geometric_cv")
            cells["arithmetic"] = _with_cv(summary, "mean", "cv")
            rows.append(cells | {"median": median_range(summary)})
    columns = (
        left("row", "Parameter"),
        left("arm", "Treatment"),
        Column("n", "n"),
        Column("geometric", "Geometric mean\n(geometric CV, %)"),
        Column("arithmetic", "Arithmetic mean\n(CV, %)"),
        Column("median", "Median (range)"),
    )
    return WORDS.shell("parameter_summary", columns).noting(correction(analysis)).fill(rows)


def concentrations(analysis: PkAnalysis) -> Table | list[Table]:
    """With baseline correction, the corrected values come first, and then the measured ones."""
    unit = concentration_unit(analysis.study)
    in_unit = f" in {unit}" if unit else ""
    if analysis.data.adpc is None:
        return WORDS.not_supplied("concentration_summary", what=f"Concentrations{in_unit}")
    columns = _summary_columns(f"Time ({analysis.study.spec.units.time})")

    def by_time(key: str, wording: str, what: str) -> Table:
        rows = [_means(f"{float(time):g}".replace("-", "−"), arms) for time, arms in analysis.results[key].items()]
        return WORDS.shell(wording, columns, what=what + in_unit).fill(rows)

    if not analysis.study.rules.baseline_times:
        return by_time("concentrations", "concentration_summary", "Concentrations")
    return [
        by_time("concentrations", "corrected_summary", "Baseline-corrected concentrations"),
        by_time("uncorrected", "concentration_summary", "Uncorrected concentrations"),
    ]


def apparent_dose(analysis: PkAnalysis) -> Table:
    if analysis.data.adresid is None:
        return WORDS.not_supplied("apparent_dose")
    shell = WORDS.shell("apparent_dose", group_columns(analysis.results["n", "apparent_dose"]))
    return shell.fill(summary_rows("Apparent dose (mg)", analysis.results["apparent_dose"]))
