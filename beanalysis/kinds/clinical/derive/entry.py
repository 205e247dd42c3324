"""The entry criteria that the data can show, as rules of the mITT population."""

from collections.abc import Iterator
from typing import NamedTuple

import pandas as pd

from beanalysis.core.formats import sentence
from beanalysis.core.tidy import numbers
from beanalysis.kinds.clinical import phrases
from beanalysis.kinds.clinical.conditions import Condition, Entry
from beanalysis.kinds.clinical.derive.scores import by_subject
from beanalysis.kinds.clinical.spec import WORDS, ClinicalStudy
from beanalysis.kinds.common.adam import as_text, choose, cited, cited_cells, flagged, joined_by
from beanalysis.kinds.common.populations import Rule, worded


class Finding(NamedTuple):
    """What the data say of one condition, by SUBJID."""

    holds: pd.Series
    known: pd.Series
    evidence: pd.Series
    source: pd.Series


def entry_rules(study: ClinicalStudy, supplied: pd.DataFrame, scores: pd.DataFrame) -> Iterator[Rule]:
    """`supplied` are the tidy subjects, and `scores` the rows of ADEFF."""
    baseline = flagged(scores, "ABLFL")
    for number, entry in enumerate(study.rules.entry, 1):
        findings = [_finding(study, condition, supplied, baseline) for condition in entry.alternatives]
        finding = any_of(findings) if entry.any_of else findings[0]
        yield Rule(
            f"entry{number}_{'_'.join(condition.variable for condition in entry.alternatives)}",
            "EC",
            *_wording(study, entry),
            entry.item,
            holds=finding.holds,
            known=finding.known,
            evidence=finding.evidence,
            source=finding.source,
        )


def _finding(study: ClinicalStudy, condition: Condition, supplied: pd.DataFrame, baseline: pd.DataFrame) -> Finding:
    name, variable = condition.variable, study.variables[condition.variable]
    if name == "AGE":
        values, source = numbers(supplied, "AGE"), cited_cells(supplied, "AGE")
    else:
        values = by_subject(baseline, supplied.index, [name])[name]
        cells = baseline[baseline.SRCVAR.isin(study.rules.recorded([name]))]
        source = joined_by(cited(cells), cells.SUBJID, supplied.index)
    evidence = as_text(values).map(variable.decode).astype(object) if condition.equals else as_text(values)
    return Finding(condition.holds(values, variable), values.notna(), evidence, source)


def any_of(findings: list[Finding]) -> Finding:
    """One condition that holds settles it, whatever is missing. It fails only if every one is known to fail."""
    holds = pd.concat([each.holds for each in findings], axis="columns").any(axis="columns")
    all_known = pd.concat([each.known for each in findings], axis="columns").all(axis="columns")
    values = [choose(each.known, each.evidence, WORDS.say("evidence.missing")) for each in findings]
    evidence = pd.concat(values, axis="columns").agg(", ".join, axis="columns")
    cells = pd.concat(each.source for each in findings)[lambda cell: cell != ""]
    return Finding(holds, holds | all_known, evidence, joined_by(cells, cells.index.to_series(), holds.index))


def _wording(study: ClinicalStudy, entry: Entry) -> tuple[str, str]:
    """What must hold, and what to say of a subject who fails."""
    if entry.any_of:
        alternatives = [phrases.condition(study, each) for each in entry.any_of]
        return worded(WORDS, "entry_any", either=sentence(phrases.entry(study, entry)), nor=" nor ".join(alternatives))
    label = study.variables[entry.variable].label
    return worded(WORDS, "entry_result" if entry.equals else "entry", label=label, range=phrases.asked(entry))
