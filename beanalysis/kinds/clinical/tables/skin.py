"""Application-site reactions, and the other safety findings of a clinical endpoint study."""

from collections.abc import Iterator

import pandas as pd

from beanalysis.core.exhibits import INDENT, Cells, Column, Row, Table, left
from beanalysis.core.formats import NONE, joined, uncapitalized
from beanalysis.core.results import Results
from beanalysis.core.wording import COMMON, not_supplied
from beanalysis.kinds.clinical.spec import WORDS, ClinicalAnalysis, was_scored
from beanalysis.kinds.clinical.tables.subjects import arm_columns, score_rows, visit_label
from beanalysis.kinds.common.adam import as_text
from beanalysis.kinds.common.arms import ACTIVE
from beanalysis.kinds.common.safety.tables import event_list
from beanalysis.kinds.common.tables.cells import fraction, row, share, with_interval


def scored_signs(analysis: ClinicalAnalysis) -> dict[str, Results]:
    """The results of each sign that was scored."""
    results = analysis.results["reactions"]
    return {sign: results[sign] for sign in analysis.study.rules.reactions.signs if sign in results}


def _reactions_table(analysis: ClinicalAnalysis, key: str, rows: list[Row]) -> Table:
    scale = analysis.study.rules.reactions
    if not rows:
        return WORDS.not_supplied(key)
    difference = Column("difference", "Test − reference, points (90% interval)")
    grades = " / ".join(list(scale.grades.values())[1:]).lower()
    table = WORDS.shell(key, [*arm_columns(analysis, "safety"), difference]).fill(rows)
    table = table.noting(joined(WORDS.say(f"{key}.cells", grades=grades), WORDS.say("reactions_interval")))
    if unscored := [label for sign, label in scale.signs.items() if sign not in scored_signs(analysis)]:
        return table.noting(COMMON.say("some_not_supplied", what=", ".join(unscored).lower()))
    return table


def worst_reactions(analysis: ClinicalAnalysis) -> Table:
    scale = analysis.study.rules.reactions
    rows: list[Row] = []
    for sign, results in scored_signs(analysis).items():
        worst = results["worst"]
        rows.append(scale.signs[sign])
        rows.append(row(f"{INDENT}Any", worst["any"], fraction) | {"difference": with_interval(worst["difference"])})
        rows += [row(INDENT + scale.grades[grade], groups, share) for grade, groups in worst["grade"].items()]
    return _reactions_table(analysis, "reactions_worst", rows)


def _visit_row(label: str, results: Results) -> Cells:
    """One subject on test or on reference gives no interval worth printing."""
    compared = all(results["any", arm, "of"].count > 1 for arm in ACTIVE)
    cells = {"row": INDENT + label, "difference": with_interval(results["difference"]) if compared else NONE}
    for arm, reacted in results["any"].items():
        by_grade = " / ".join(groups[arm, "n"].text for _, groups in results["grade"].items())
        cells[arm] = f"{fraction(reacted)}\n{by_grade}"
    return cells


def reactions_by_visit(analysis: ClinicalAnalysis) -> Table:
    rows: list[Row] = []
    for sign, results in scored_signs(analysis).items():
        rows.append(analysis.study.rules.reactions.signs[sign])
        rows += [_visit_row(visit_label(analysis, visit), then) for visit, then in results["visit"].items()]
    return _reactions_table(analysis, "reactions_by_visit", rows)


def _other_score(analysis: ClinicalAnalysis, name: str) -> Table:
    rules = analysis.study.rules
    score = rules.scores[name]
    if not was_scored(analysis.study, name):
        return WORDS.not_supplied("absent_score", score=score.label, name=uncapitalized(score.label))
    results = analysis.results["other_scores", name]
    rows = [
        *score_rows("At baseline", score, results["baseline"]),
        *score_rows(f"At {rules.endpoint_name} (LOCF)", score, results["final"]),
        row("Higher than at baseline, n/N (%)", results["higher"], fraction),
    ]
    return WORDS.shell("other_score", arm_columns(analysis, "safety"), score=score.label).fill(rows)


def other_scores(analysis: ClinicalAnalysis) -> list[Table]:
    """Scores that are part of no endpoint, such as nodules and cysts."""
    rules = analysis.study.rules
    return [_other_score(analysis, name) for name in rules.scores if name not in rules.endpoint_scores]


def _worsened(analysis: ClinicalAnalysis) -> Iterator[Table]:
    adeff = analysis.data.adeff
    columns = (
        left("SUBJID", "Subject"),
        left("TRTA", "Treatment"),
        Column("VISITNUM", "Visit"),
        Column("ADY", "Study day"),
        Column("BASE", "At baseline"),
        Column("AVAL", "Score"),
    )
    for name, score in analysis.study.rules.scores.items():
        if score.worsened_above is not None:
            rows = adeff[(adeff.PARAMCD == name.upper()) & (adeff.DTYPE == "") & (adeff.AVAL > score.worsened_above)]
            cells = pd.DataFrame({column.key: as_text(rows[column.key]) for column in columns})
            shell = WORDS.shell("worsened", columns, score=score.label, limit=f"{score.worsened_above:g}")
            yield shell.fill(cells.to_dict("records"))


def worsened(analysis: ClinicalAnalysis) -> list[Table]:
    return list(_worsened(analysis))


def watched(analysis: ClinicalAnalysis) -> list[Table]:
    """The adverse events that the guidance wants listed."""
    watch, adae = analysis.study.rules.watch, analysis.safety.adae
    if not watch:
        return []
    title = WORDS.say("watched.title", what=watch.label)
    if adae is None:
        return [not_supplied(title, COMMON.say("events.needs"))]

    def is_watched(terms: str) -> bool:
        return any(part.casefold() in terms.casefold() for part in watch.terms)

    terms = as_text(adae.AETERM) + " " + as_text(adae.AEDECOD)
    events = adae[terms.map(is_watched).astype(bool)]
    table = event_list(analysis, title, events, WORDS.say("watched.empty", what=watch.label))
    return [table.noting(WORDS.say("watched.note", terms=", ".join(watch.terms)))]
