"""The subjects of a crossover, and its analysis of variance."""

from collections.abc import Iterator, Mapping

from beanalysis.analyses.crossover import Design
from beanalysis.analyses.results import Analysis
from beanalysis.inputs.schema import ACTIVE
from beanalysis.stats.crossover import Crossover
from beanalysis.tables import populations, safety
from beanalysis.tables.common import Builder
from beanalysis.tables.format import fixed, p_value, sentence
from beanalysis.tables.model import Cells, Column, Table, left, table
from beanalysis.tables.summaries import ALL, group_columns, how_many


def _sequences(design: Design) -> dict[str, list[str]]:
    groups = {name: [s for s in design.subjects if design.sequence(s) == name] for name in ("TR", "RT")}
    return groups | {ALL: list(design.subjects)}


def disposition(analysis: Analysis) -> Table:
    design: Design = analysis.detail.design
    groups = _sequences(design)

    def rows() -> Iterator[Cells]:
        for period in (1, 2):
            yield how_many(
                f"Has data in period {period}", groups, lambda s, p=period: p in design.periods.get(s, {}).values()
            )
        for population in analysis.populations.values():
            members = {name: [population.by_subject[s] for s in subjects] for name, subjects in groups.items()}
            yield from populations.membership_rows(population.label, members)

    note = f"{populations.SEVERAL_REASONS} A subject with no data has no known sequence."
    return table("Disposition by sequence (all subjects)", {"row": left("")} | group_columns(groups), rows(), note)


def demographics(analysis: Analysis) -> Table:
    rows = {row["SUBJID"]: row for row in analysis.study.rows("subjects")}
    groups = {
        name: [rows[s] for s in subjects if s in rows] for name, subjects in _sequences(analysis.detail.design).items()
    }
    return populations.demographics(analysis.study, groups, "all subjects")


def events_by_treatment(analysis: Analysis) -> Table:
    had = {arm: {s for s, periods in analysis.detail.design.periods.items() if arm in periods} for arm in ACTIVE}
    # An event shows that its treatment was given, even if the subject left before any measurement.
    for event in (event for event in analysis.study.rows("adverse_events") if event.get("EXTRT")):
        had[analysis.study.arm_of[event["EXTRT"]]].add(event["SUBJID"])
    return safety.by_product(analysis, "Adverse events by treatment and severity", had)


def anova(title: str, fits: Mapping[str, Crossover | None]) -> Table:
    def rows() -> Iterator[Cells]:
        for label, fit in ((label, fit) for label, fit in fits.items() if fit):
            grouped = "group" in fit.terms
            names = {
                "subject": f"subject within sequence{' and group' * grouped}",
                "period": f"period{' within group' * grouped}",
            }
            yield label
            for name, term in fit.terms.items():
                cells = {"row": sentence(names.get(name, name)), "df": fixed(term.df, 0)}
                if not term.df:
                    yield cells | {"ss": "Not estimable"}
                    continue
                cells |= {"ss": fixed(term.squares, 5), "ms": fixed(term.mean_square, 5)}
                yield cells | ({} if name in ("subject", "residual") else {"f": fixed(term.f, 2), "p": p_value(term.p)})

    headers = {"df": "df", "ss": "Sum of squares", "ms": "Mean square", "f": "F", "p": "p"}
    columns = {"row": left("Source")} | {key: Column(header, "right") for key, header in headers.items()}
    note = "Type III sums of squares, all effects fixed. Terms between subjects are tested against subjects."
    return table(title, columns, rows(), note, empty="No model could be fitted.")


def facts(analysis: Analysis) -> dict[str, str | bool]:
    design, study = analysis.detail.design, analysis.study
    return {
        "n.subjects": str(len(design.subjects)),
        "n.completed": str(sum(len(periods) == 2 for periods in design.periods.values())),
        "wear": f"{study.rules.wear:g}",
        "time_unit": study.spec.units.time,
    }


EXHIBITS: dict[str, Builder] = {
    "disposition": disposition,
    "demographics": demographics,
    "treatment_events": events_by_treatment,
}
