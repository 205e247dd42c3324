"""`review`: the blinded data review, as a short document and a workbook to fill in."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from beanalysis.core.errors import InputError, Problem
from beanalysis.core.exhibits import Facts, Shown, Table
from beanalysis.core.formats import number_of
from beanalysis.core.results import Results
from beanalysis.core.study import AnyStudy
from beanalysis.kinds.common.kind import AnyJudgment
from beanalysis.kinds.common.review import matters, tables
from beanalysis.kinds.common.review.citing import blinded_problems
from beanalysis.kinds.common.review.proposals import Proposal, proposals
from beanalysis.kinds.common.subjects import rule_checks
from beanalysis.kinds.common.tables import subjects
from beanalysis.kinds.known import KINDS
from beanalysis.kinds.pipeline import judge
from beanalysis.publishing.content import Content
from beanalysis.publishing.folder import check_free
from beanalysis.publishing.printing import Say, start_printing
from beanalysis.publishing.spreadsheet import workbook
from beanalysis.reading.house_style import styled
from beanalysis.workflows.documents import cover, input_hashes
from beanalysis.workflows.load import load
from beanalysis.workflows.package import job_for
from beanalysis.workflows.settings import settings

_MOST_PRINTED = 200
_MATTERS = {
    "major_deviations": matters.major_deviations,
    "prohibited_or_rescue": matters.prohibited_or_rescue,
    "outlying_values": matters.outlying_values,
}


class Review(NamedTuple):
    study: AnyStudy
    content: Content
    # The sheets of the workbook, by name.
    sheets: dict[str, Table]


def proposals_of(judgment: AnyJudgment) -> list[Proposal]:
    name_articles = KINDS[judgment.study.kind].article_names
    return proposals(judgment, name_articles(judgment) if name_articles else None)


def review_of(path: Path) -> Review:
    """Errors in the data are findings of the review; only a faulty study file stops it."""
    study, judgment = settings(path), None
    try:
        judgment = judge(load(path, blind=True, heed_lock=False, prose=False))
        study, found = judgment.study, judgment.study.warnings
    except InputError as error:
        found = error.problems
    study = styled(study)
    problems = blinded_problems(study, found)
    proposed = proposals_of(judgment) if judgment else []
    # The study has no tables while it has errors, and so no matters.
    to_settle = {key: sorted(find(study)) for key, find in _MATTERS.items()}
    by_article = KINDS[study.kind].article_names is not None

    shown: dict[str, Shown] = {
        "problems": tables.problems(problems[:_MOST_PRINTED]),
        "exclusions": tables.exclusions(proposed, by_article),
        **{key: tables.matters(key, each[:_MOST_PRINTED]) for key, each in to_settle.items()},
        **_of_judgment(judgment),
    }
    facts: Facts = {
        **_facts(problems, proposed),
        "derived": judgment is not None,
        "patches": by_article,
        "n.matters": str(sum(map(len, to_settle.values()))),
        "matters_cut": any(len(each) > _MOST_PRINTED for each in to_settle.values()),
        "flagged": judgment is not None and bool(tables.cautions(judgment).items),
        "has.subjects": "deviations" in study.layouts,
        "has.categories": study.has("deviations", "DVCAT"),
        "has.medications": "medications" in study.tables,
    }
    page = replace(cover(replace(study, status="blinded"), "Blinded data review"), facts=())

    sheets = {}
    if judgment:  # an empty sheet could be taken for the decisions, and would lose those that are signed
        sheets["Decisions"] = tables.decisions_sheet(proposed, by_article)
        sheets["Matters"] = tables.matters_sheet(to_settle)
    if "medications" in study.tables and facts["has.subjects"]:
        sheets["Medications"] = tables.medications_sheet(study.tables["medications"])
    sheets["Problems"] = tables.problems_sheet(problems)
    return Review(study, Content(page, facts, shown), sheets)


def write_review(path: Path, out: Path, say: Say, overwrite: bool = False) -> str:
    """Says what was found."""
    check_free(out, overwrite, "review")
    study, content, sheets = review_of(path)
    with start_printing(job_for(study, "review"), out, say, overwrite) as printing:
        printing.supply(content)
        printing.finish({"review.xlsx": workbook(sheets, study.spec.lock_date)}, input_hashes(study))

    facts = content.facts
    errors, warnings = (number_of(int(facts[f"n.{noun}s"]), noun) for noun in ("error", "warning"))
    said = f"{errors}, {warnings}"
    if not facts["derived"]:
        return f"{said}; no exclusions can be proposed until the errors are mended"
    return f"{said}; {number_of(int(facts['n.proposed']), 'proposed exclusion')}"


def _facts(problems: Sequence[Problem], proposed: Sequence[Proposal]) -> Facts:
    warnings = sum(problem.warning for problem in problems)
    doubtful = sum(proposal.action == "cannot_tell" for proposal in proposed)
    return {
        "n.errors": str(len(problems) - warnings),
        "n.warnings": str(warnings),
        "n.proposed": str(sum(proposal.excludes for proposal in proposed)),
        "n.doubtful": str(doubtful),
        "n.printed": str(_MOST_PRINTED),
        "doubtful": doubtful > 0,
        "cut": len(problems) > _MOST_PRINTED,
    }


def _of_judgment(judgment: AnyJudgment | None) -> dict[str, Shown]:
    if judgment is None:
        return {"counts": [], "population_rules": [], "flags": []}
    checks = Results(rule_checks(judgment.data.populations))["checks"]
    return {
        "counts": tables.counts(judgment, subjects.counted(judgment)),
        "population_rules": subjects.rule_checks(judgment, checks),
        "flags": tables.cautions(judgment),
    }
