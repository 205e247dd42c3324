"""`review`: the blinded data review, as a short document and a workbook to fill in."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from beanalysis.core.errors import InputError, Problem
from beanalysis.core.exhibits import Facts, Shown
from beanalysis.core.results import Results
from beanalysis.kinds.common.kind import AnyJudgment
from beanalysis.kinds.common.proposals import Proposal, proposals
from beanalysis.kinds.common.subjects import rule_checks
from beanalysis.kinds.common.tables import provenance, review, subjects
from beanalysis.kinds.known import KINDS
from beanalysis.kinds.pipeline import judge
from beanalysis.publishing.content import Content
from beanalysis.publishing.printing import Say, start_printing
from beanalysis.publishing.spreadsheet import workbook
from beanalysis.workflows.documents import cover, input_hashes
from beanalysis.workflows.load import load
from beanalysis.workflows.package import job_for
from beanalysis.workflows.settings import settings

_MOST_PRINTED = 200


def proposals_of(judgment: AnyJudgment) -> list[Proposal]:
    name_articles = KINDS[judgment.study.kind].article_names
    return proposals(judgment, name_articles(judgment) if name_articles else None)


def write_review(path: Path, out: Path, say: Say) -> str:
    """Errors in the data are findings of the review; only a faulty study file stops it. Says what was found."""
    study, judgment = settings(path), None
    try:
        judgment = judge(load(path, blind=True, heed_lock=False, prose=False))
        study, problems = judgment.study, judgment.study.warnings
    except InputError as error:
        problems = tuple(dict.fromkeys(error.problems))
    proposed = proposals_of(judgment) if judgment else []
    by_article = KINDS[study.kind].article_names is not None

    facts = _facts(problems, proposed) | {"derived": judgment is not None, "patches": by_article}
    page = replace(cover(replace(study, status="blinded"), "Blinded data review"), facts=())
    sheets = {"Problems": review.problems_sheet(problems)}
    if judgment:  # an empty sheet could be taken for the decisions, and would lose those that are signed
        sheets = {"Decisions": review.decisions_sheet(proposed, by_article), **sheets}
    with start_printing(job_for(study, "review"), out, say) as printing:
        printing.supply(Content(page, facts, _exhibits(judgment, problems, proposed, by_article)))
        printing.finish({"review.xlsx": workbook(sheets, study.spec.lock_date)}, input_hashes(study))

    said = f"{facts['n.errors']} errors, {facts['n.warnings']} warnings"
    if not judgment:
        return f"{said}; no exclusions can be proposed until the errors are mended"
    return f"{said}; {facts['n.proposed']} proposed exclusions"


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


def _exhibits(
    judgment: AnyJudgment | None, problems: Sequence[Problem], proposed: Sequence[Proposal], by_article: bool
) -> dict[str, Shown]:
    errors_first = sorted(problems, key=lambda problem: problem.warning)
    shown: dict[str, Shown] = {
        "problems": provenance.problems_in_brief("problems", errors_first[:_MOST_PRINTED]),
        "exclusions": review.exclusions(proposed, by_article),
        "counts": [],
        "population_rules": [],
    }
    if judgment:
        checks = Results(rule_checks(judgment.data.populations))["checks"]
        shown["counts"] = review.counts(judgment, subjects.counted(judgment))
        shown["population_rules"] = subjects.rule_checks(judgment, checks)
    return shown
