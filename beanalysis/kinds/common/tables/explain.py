"""One subject, for an audit: each rule of each population, with its evidence and its source."""

from collections.abc import Iterable, Iterator

from beanalysis.core.exhibits import Row, Table, left
from beanalysis.core.wording import COMMON
from beanalysis.kinds.common.arms import GROUP_LABELS
from beanalysis.kinds.common.kind import AnyJudgment
from beanalysis.kinds.common.populations import Population

_HOLDS = {"Y": "Yes", "N": "NO", "": "Unknown"}


def audit_table(title: str, headers: Iterable[str], rows: Iterable[Row]) -> Table:
    """A table whose rows give their cells by header."""
    return Table(title, tuple(left(header, header) for header in headers)).fill(rows)


def membership(population: Population, subject: str) -> Table:
    candidate = population.candidates.loc[subject]
    title = f"{'IN' if population.included[subject] else 'OUT OF'} the {population.label} population"
    if candidate.ARM:
        title += f", {GROUP_LABELS[candidate.ARM].lower()}"
    rows = [
        {
            "Rule": finding.WORDING or finding.FAILURE,
            "Holds": _HOLDS[finding.HOLDS],
            "Item": finding.ITEM,
            "Evidence": finding.EVIDENCE if finding.HOLDS else "",
            "Source": finding.SOURCE,
        }
        for finding in population.findings[subject == population.findings.SUBJID].itertuples()
    ]
    notes = []
    if population.disagrees[subject]:
        notes.append(COMMON.say("explain.flag_contradicted", flag=candidate.SUPPLIED))
    elif candidate.SUPPLIED:
        notes.append(COMMON.say("explain.flag", flag=candidate.SUPPLIED))
    for each in (decision for decision in population.decisions if decision.subject == subject):
        notes.append(COMMON.say("explain.decision", choice=each.choice, signature=each.signature, source=each.source))
    return audit_table(title, ("Rule", "Holds", "Item", "Evidence", "Source"), rows).noting(*notes)


def mentions(judgment: AnyJudgment, subject: str) -> Iterator[Table]:
    """The cautions and second analyses that name the subject, if any do."""
    cautions = [(each.topic.code, each.told) for each in judgment.cautions if each.concerns(subject)]
    analyses = [("second analysis", each.told) for each in judgment.second_analyses if subject in each.subjects]
    if rows := [{"Matter": matter, "Finding": told} for matter, told in (*cautions, *analyses)]:
        yield audit_table(COMMON.say("explain.mentions"), ("Matter", "Finding"), rows)
