"""The guidance's subject and visit tables."""

from beanalysis.core.dataset import Dataset, Submission
from beanalysis.core.exhibits import Table
from beanalysis.kinds.common.tables.listings import dataset_listing
from beanalysis.kinds.irritation.layouts import summary_columns, visit_columns
from beanalysis.kinds.irritation.spec import WORDS, IrritationStudy


def summary(study: IrritationStudy, submission: Submission) -> Table:
    columns = list(dict.fromkeys(["STUDYID", "SUBJID", "EXTRT", *summary_columns(study.rules)]))
    title, number = WORDS.say("summary_listing.title"), study.rules.tables.get("summary", "")
    return _listing(title, submission["summary"], columns, number)


def _listing(title: str, dataset: Dataset, columns: list[str], number: str) -> Table:
    if "mv_inf" not in dataset.frame:
        return dataset_listing(title, dataset, columns, keys=3, number=number)
    table = dataset_listing(title, dataset, [*columns, "mv_inf"], keys=3, number=number)
    return table.noting(WORDS.say("inferred.listed"))


def visits(study: IrritationStudy, submission: Submission) -> Table:
    """With one column of adhesion scores, where the transport file has one for each day."""
    rules, dataset = study.rules, submission["visits"]
    adhesion = "adh" if "adh" in dataset.frame else rules.adhesion_columns[rules.scoring_days[0]]
    columns = list(dict.fromkeys(["SUBJID", "EXTRT", rules.elapsed, *visit_columns(rules, [adhesion])]))
    columns += [name for name in ("day", "phase", "ch_hr", "ind_n4", "ind_c4") if name in dataset.frame]
    title, number = WORDS.say("visit_listing.title"), rules.tables.get("visits", "")
    return _listing(title, dataset, columns, number).noting(WORDS.say("visit_listing.adhesion"))
