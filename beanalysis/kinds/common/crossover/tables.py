"""The subjects of a crossover, and its analysis of variance."""

from collections.abc import Callable, Iterator, Mapping

from beanalysis.core.exhibits import INDENT, Column, Row, Shown, Table, left
from beanalysis.core.formats import joined, number_of, sentence
from beanalysis.core.results import Results
from beanalysis.core.wording import COMMON, Wording
from beanalysis.kinds.common.crossover.derive import EVERYONE, PERIODS
from beanalysis.kinds.common.kind import AnyAnalysis
from beanalysis.kinds.common.safety.tables import by_product
from beanalysis.kinds.common.tables import subjects
from beanalysis.kinds.common.tables.cells import group_columns, row, share
from beanalysis.kinds.common.write_up.phrases import term

_WORDS = Wording("crossover")
_TERMS = {
    "group": "Group",
    "sequence": "Sequence",
    "sequence_by_group": "Sequence × group",
    "subject": "Subject within sequence",
    "period": "Period",
    "treatment": "Treatment",
    "residual": "Residual",
}
_TERMS_WITH_GROUPS = _TERMS | {"subject": "Subject within sequence and group", "period": "Period within group"}
_STATUS = {
    "completed": "Completed the study",
    "not_recorded": "Completion not recorded",
    "discontinued": "Discontinued",
}
_STATISTICS = {"df": "df", "ss": "Sum of squares", "ms": "Mean square", "f": "F", "p": "p"}


def _leaving_rows(analysis: AnyAnalysis) -> Iterator[Row]:
    results, reasons = analysis.results["disposition"], analysis.study.variables["disc_rs"]
    yield from (row(label, results[key], share) for key, label in _STATUS.items() if key in results)
    for code, groups in results["reason"].items() if "reason" in results else ():
        yield row(INDENT + sentence(term(reasons.decode(code))), groups, share)
    if "no_reason" in results:
        yield row(f"{INDENT}No reason recorded", results["no_reason"], share)


def disposition(analysis: AnyAnalysis) -> Table:
    results = analysis.results["disposition"]
    rows = [*subjects.screening_rows(analysis), *_leaving_rows(analysis)]
    rows += [row(f"With data in period {period}", results[f"period{period}"], share) for period in PERIODS]
    for target in analysis.data.populations:
        rows += subjects.membership_rows(analysis, target, results[target])
    note = COMMON.say("several_reasons")
    if unknown := analysis.results["n", "no_sequence"].count:
        note = joined(note, _WORDS.say("disposition.no_sequence", subjects=number_of(unknown, "subject")))
    return _WORDS.shell("disposition", group_columns(analysis.results["n", "sequence"])).noting(note).fill(rows)


def demographics(analysis: AnyAnalysis) -> Table:
    return subjects.demographics(analysis.study, analysis.results["demographics"], EVERYONE)


def events_by_treatment(analysis: AnyAnalysis) -> Table:
    return by_product(analysis, _WORDS.say("treatment_events.title"), ("ae", "by_treatment"))


def _term_rows(terms: Results) -> Iterator[Row]:
    labels = _TERMS_WITH_GROUPS if "group" in terms else _TERMS
    for name, statistics in terms.items():
        cells = row(labels[name], statistics)
        cells.setdefault("ss", "Not estimable")
        yield cells


def anova(title: str, models: Mapping[str, Results]) -> Table:
    """What `analysis_of_variance` gave, by the heading of each model. One that could not be fitted is left out."""
    rows: list[Row] = []
    for heading, terms in models.items():
        if terms:
            rows += [heading, *_term_rows(terms)]
    columns = [left("row", "Source"), *(Column(key, header, "right") for key, header in _STATISTICS.items())]
    return _WORDS.shell("anova", columns, title=title).fill(rows)


EXHIBITS: Mapping[str, Callable[[AnyAnalysis], Shown]] = {
    "disposition": disposition,
    "demographics": demographics,
    "treatment_events": events_by_treatment,
}
