"""A study judged again, with subjects left out or under other choices."""

from collections.abc import Sequence
from dataclasses import replace

from beanalysis.core.criteria import Criterion
from beanalysis.core.errors import InputError, Problem, nearest
from beanalysis.core.study import AnyStudy
from beanalysis.kinds.common.cautions import REOPENED
from beanalysis.kinds.common.decisions import read_decisions
from beanalysis.kinds.common.kind import AnyJudgment
from beanalysis.kinds.common.robustness import subjects_by_site
from beanalysis.kinds.pipeline import judge


def exclusions(original: AnyJudgment, sites: Sequence[str], subjects: Sequence[str]) -> dict[str, str]:
    """Why each subject is to be left out."""
    by_site, known = subjects_by_site(original.data), set(original.data.adsl.SUBJID)
    listed = f"The sites are {', '.join(by_site)}." if by_site else "The study's data name no site."
    problems = [Problem("the site matches nobody", listed, value=site) for site in sites if site not in by_site]
    for subject in (subject for subject in subjects if subject not in known):
        remedy = f"{nearest(subject, known)}Give SUBJID as in the data."
        problems.append(Problem("the subject matches nobody", remedy, value=subject))
    if problems:
        raise InputError(*problems)
    reasons = dict.fromkeys(subjects, "named")
    for site in sites:
        reasons.update(dict.fromkeys(by_site[site], f"site {site}"))
    return reasons


def _evidence(criterion: Criterion) -> str:
    """As text, since NaN does not equal itself."""
    return repr((criterion.reason, criterion.n, criterion.interval, criterion.p, criterion.second_analyses))


def rejudge(original: AnyJudgment, study: AnyStudy) -> AnyJudgment:
    """A review was signed for the numbers of its time, so it is open again where those have changed."""
    judgment = judge(study)
    before = {criterion.key: _evidence(criterion) for criterion in original.criteria}
    changed = [each for each in judgment.criteria if each.signature and before.get(each.key) != _evidence(each)]
    if not changed:
        return judgment
    in_force = []
    for decision in read_decisions(study):
        signed = [each for each in changed if decision.target in each.targets and each.signature == decision.signature]
        in_force.append(bool(decision.subject) or not signed)
    again = judge(replace(study, tables={**study.tables, "decisions": study.tables["decisions"][in_force]}))
    return replace(again, cautions=(*again.cautions, *REOPENED.raised(each.key for each in changed)))
