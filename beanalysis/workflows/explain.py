"""`explain`: one subject's populations and values, each with its source."""

from beanalysis.core.errors import InputError, Problem, nearest
from beanalysis.core.exhibits import Table
from beanalysis.core.wording import COMMON
from beanalysis.kinds.common.kind import AnyJudgment
from beanalysis.kinds.common.tables import derivations
from beanalysis.kinds.common.tables.explain import membership, mentions
from beanalysis.kinds.known import KINDS


def explain(judgment: AnyJudgment, subject: str) -> list[Table]:
    study = judgment.study
    if subject in study.left_out:
        filtered = next(each for each in study.warnings if each.subject == subject and "filter" in each.message)
        said = COMMON.say("explain.filtered", source=f"{filtered.place} row {filtered.row}")
        return [Table(f"Subject {subject}", empty=said)]
    if subject in study.screen_failures:
        said = COMMON.say("explain.screen_failure", source=study.screen_failures[subject])
        return [Table(f"Subject {subject}", empty=said)]
    if subject not in (known := set(judgment.data.adsl.SUBJID)):
        remedy = f"{nearest(subject, known)}Give SUBJID as in the data." if known else "Name a study that has subjects."
        raise InputError(Problem("the subject matches nobody", remedy, study.path.name, value=subject))
    memberships = [membership(population, subject) for population in judgment.data.populations.values()]
    own = KINDS[study.kind].explain(judgment, subject)
    return [*memberships, *own, *derivations.of_subject(study, subject), *mentions(judgment, subject)]
