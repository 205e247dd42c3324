"""Who was left out and why, and who the subjects were."""

from collections.abc import Iterable, Iterator

import pandas as pd

from beanalysis.core.exhibits import INDENT, Column, Row, Table, left
from beanalysis.core.formats import joined, sentence, uncapitalized
from beanalysis.core.results import Results
from beanalysis.core.study import AnyStudy
from beanalysis.core.wording import COMMON
from beanalysis.kinds.common.arms import ALL, GROUP_LABELS
from beanalysis.kinds.common.decisions import read_decisions
from beanalysis.kinds.common.kind import AnyAnalysis, AnyJudgment
from beanalysis.kinds.common.populations import Population
from beanalysis.kinds.common.tables.cells import frequency_rows, group_columns, row, share, summary_rows

_IN = {True: "In", False: "Out"}
_UNCHECKED = ("flag", "unknown")
_SCREENING = ("screened", "failures", "filtered")
_DEMOGRAPHICS = ("AGE", "SEX", "RACE")


def _of_target(judgment: AnyJudgment, target: str) -> list[Population]:
    """One population or, where it is settled for each article, one for each."""
    return [population for population in judgment.data.populations.values() if population.target == target]


def _rules(populations: Iterable[Population]) -> pd.DataFrame:
    """The WORDING, FAILURE and ITEM of each rule, by its name."""
    return pd.concat(each.findings.drop_duplicates("RULE") for each in populations).groupby("RULE").first()


def failures_of(judgment: AnyJudgment, target: str) -> pd.Series:
    """What is said of a subject who fails each of a population's rules."""
    return _rules(_of_target(judgment, target)).FAILURE


def _screening_counts(analysis: AnyAnalysis) -> dict[str, str]:
    """By label: those who were screened, and those of them who are in no table."""
    if "screening" not in analysis.results:
        return {}
    counts = analysis.results["screening"]
    return {COMMON.say(f"screening.{key}"): counts[key].text for key in _SCREENING if counts[key].count}


def screening_rows(analysis: AnyAnalysis) -> list[Row]:
    """For a disposition table that has a column for all subjects."""
    counts = _screening_counts(analysis).items()
    return [{"row": INDENT + label if place else label, ALL: n} for place, (label, n) in enumerate(counts)]


def screening_note(analysis: AnyAnalysis) -> str:
    """For a disposition table that has no such column."""
    return " ".join(f"{label}: {n}." for label, n in _screening_counts(analysis).items())


def membership_rows(judgment: AnyJudgment, target: str, counts: Results) -> Iterator[Row]:
    """What `subjects.membership` gave for one population."""
    populations = _of_target(judgment, target)
    failures = failures_of(judgment, target)
    yield row(f"In the {populations[0].label} population", counts["in"], share)
    for rule, groups in counts["out"].items():
        yield row(f"{INDENT}Excluded: {uncapitalized(failures[rule])}", groups, share)


def _failures(findings: pd.DataFrame) -> dict[str, str]:
    """By subject: the rules that failed, each with its evidence and the guidance's item."""
    told: dict[str, list[str]] = {}
    for finding in findings.itertuples():
        detail = joined(finding.EVIDENCE, finding.ITEM and f"item {finding.ITEM}", by="; ")
        told.setdefault(finding.SUBJID, []).append(f"{finding.FAILURE} ({detail})" if detail else finding.FAILURE)
    return {subject: "; ".join(failures) for subject, failures in told.items()}


def _who_columns(judgment: AnyJudgment) -> list[Column]:
    if any((population.candidates.ARM != "").any() for population in judgment.data.populations.values()):
        return [left("subject", "Subject"), left("arm", "Treatment")]
    return [left("subject", "Subject")]


def _who(population: Population, subject: str) -> dict[str, str]:
    return {"subject": subject, "arm": GROUP_LABELS.get(population.candidates.ARM[subject], "")}


def exclusions(judgment: AnyJudgment) -> Table:
    rows: list[Row] = []
    for population in judgment.data.populations.values():
        heading = f"Not in the {population.label} population"
        if population.excluded and heading not in rows:
            rows.append(heading)
        for subject, reasons in _failures(population.reasons).items():
            rows.append(_who(population, subject) | {"reasons": reasons})
    columns = [*_who_columns(judgment), left("reasons", "Reasons")]
    return COMMON.shell("exclusions", columns).fill(rows)


def counted(judgment: AnyJudgment) -> str:
    """What the populations are made of."""
    by_article = any(key != population.target for key, population in judgment.data.populations.items())
    return "articles" if by_article else "subjects"


def population_rules(analysis: AnyAnalysis) -> Table:
    return rule_checks(analysis, analysis.results["checks"])


def rule_checks(judgment: AnyJudgment, results: Results) -> Table:
    """Each rule, and whether the data or the supplied flag settled it."""
    rows: list[Row] = []
    for target, checks in results.items():
        populations = _of_target(judgment, target)
        rules = _rules(populations)
        rows.append(f"{sentence(populations[0].label)} population")
        rows += [row(rules.WORDING[rule], counts) | {"item": rules.ITEM[rule]} for rule, counts in checks.items()]
    columns = (
        left("row", "Rule"),
        Column("item", "Item"),
        Column("checked", "Checked from data"),
        Column("failed", "Failed"),
        Column("flag", "Taken as recorded"),
        Column("unknown", "Not checked"),
    )
    of_rules = [counts for _, checks in results.items() for _, counts in checks.items()]
    always_checked = [key for key in _UNCHECKED if not any(counts[key].count for counts in of_rules)]
    shown = [column for column in columns if column.key not in always_checked]
    return COMMON.shell("population_rules", shown, counted=counted(judgment)).fill(rows).without_blank("item")


def _disagreements(population: Population) -> Iterator[Row]:
    failures = _failures(population.of_rules[population.of_rules.HOLDS == "N"])
    for subject in population.candidates.index[population.disagrees]:
        yield _who(population, subject) | {
            "population": population.label,
            "flag": _IN[population.candidates.SUPPLIED[subject] == "Y"],
            "derived": _IN[subject not in failures],
            "used": _IN[population.included[subject]],
            "why": failures.get(subject) or COMMON.say("disagreements.no_failure"),
        }


def disagreements(judgment: AnyJudgment) -> Table:
    populations = judgment.data.populations.values()
    columns = (
        *_who_columns(judgment),
        left("population", "Population"),
        Column("flag", "Recorded"),
        Column("derived", "Derived"),
        Column("used", "Analyzed"),
        left("why", "What the data showed"),
    )
    supplied = any((population.candidates.SUPPLIED != "").any() for population in populations)
    empty = COMMON.say("disagreements.agree") if supplied else COMMON.say("disagreements.no_flags")
    shell = Table(COMMON.say("disagreements.title"), columns, empty=empty)
    return shell.fill(cells for population in populations for cells in _disagreements(population))


def decisions(judgment: AnyJudgment) -> Table:
    labels = {criterion.key.casefold(): criterion.label for criterion in judgment.criteria}
    labels |= {each.target: sentence(f"{each.label} population") for each in judgment.data.populations.values()}
    columns = (
        left("target", "Concerning"),
        left("subject", "Subject"),
        left("choice", "Decision"),
        left("reason", "Reason"),
        left("by", "Signed"),
    )
    rows = [
        {
            "target": labels.get(decision.target, decision.target),
            "subject": joined(decision.subject, decision.arm, decision.period and f"period {decision.period}", by=", "),
            "choice": judgment.study.variables["decision"].decode(decision.choice),
            "reason": decision.reason,
            "by": f"{decision.by}, {decision.date}",
        }
        for decision in read_decisions(judgment.study)
    ]
    return COMMON.shell("decisions", columns).fill(rows)


def demographics(study: AnyStudy, results: Results, population: str) -> Table:
    """What `subjects.demographics` gave."""
    absent = [uncapitalized(study.variables[name].label) for name in _DEMOGRAPHICS if name not in results]
    if len(absent) == len(_DEMOGRAPHICS) and "ETHNIC" not in results:
        return COMMON.not_supplied("demographics", population=population)
    rows: list[Row] = []
    if "AGE" in results:
        rows += summary_rows("Age (years)", results["AGE"])
    for name in ("SEX", "RACE", "ETHNIC"):
        if name in results:
            rows += frequency_rows(study.variables[name].label, results[name], study.variables[name].codes)
    table = COMMON.shell("demographics", group_columns(results["n"]), population=population).fill(rows)
    return table.noting(COMMON.say("some_not_supplied", what=", ".join(absent))) if absent else table
