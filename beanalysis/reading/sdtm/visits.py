"""The visits of a clinical endpoint study: their dates from SV, and their scores from the findings domains."""

from collections.abc import Iterator

import pandas as pd

from beanalysis.core.errors import InputError, nearest
from beanalysis.core.studyfile import Rows, Source
from beanalysis.core.tidy import Layout
from beanalysis.reading.cells import spelling
from beanalysis.reading.derive.lineage import WORDS
from beanalysis.reading.derive.occurrence import chosen_rows
from beanalysis.reading.prepared import Prepared
from beanalysis.reading.sdtm.domains import Domains, chosen, day_of, did_not_occur, present, result
from beanalysis.reading.sdtm.folder import Dataset


def check_scores(domains: Domains, layout: Layout, needed: list[str]) -> None:
    for name, rows in domains.settings.scores.items():
        if name not in layout.columns or not rows:
            remedy = f"{nearest(name, layout.columns)}Give each score its rows, as in `iga: {{RSTESTCD: IGA}}`."
            raise InputError(domains.problem("sdtm.scores", "the visits have no such score", remedy, name))
    if lacking := [name for name in needed if name not in domains.settings.scores]:
        remedy = f"Give each its rows, as in `scores: {{{lacking[0]}: {{QSTESTCD: CODE}}}}`."
        raise InputError(domains.problem("sdtm", "`scores` lacks some of the guidance's", remedy, ", ".join(lacking)))


def visits(domains: Domains, layout: Layout) -> Iterator[Source]:
    """A score at a visit that SV lacks adds that visit, under the score's own date."""
    also_joined = "visits" in domains.settings.join
    check_scores(domains, layout, [] if also_joined else [name for name in layout.required if name not in layout.key])
    sources: list[Prepared] = []
    # The date of each visit so far, by subject and number.
    days: dict[str, str] = {}
    if sv := domains.one_of("SV"):
        sources.append(domains.source(sv, present(sv, "VISITNUM VISIT SVSTDTC"), did_not_occur(sv)))
        held = sv.cells("SVOCCUR") != "N"
        days.update(zip(_visit_keys(sv, sv.cells("VISITNUM"))[held], day_of(sv.cells("SVSTDTC"))[held], strict=True))
    for place, (name, rows) in enumerate(domains.settings.scores.items()):
        sources.append(_score(domains, name, rows, days, with_evaluator=place == 0))
    if sources:
        yield sources[0].model_copy(update={"join": tuple(sources[1:])})


def _visit_keys(dataset: Dataset, numbers: pd.Series) -> pd.Series:
    return dataset.cells("SUBJID") + "\n" + numbers.map(spelling).astype(object)


def _visit_numbers(domains: Domains, findings: Dataset) -> pd.Series:
    """A finding that has no number belongs to the subject's one visit on its date."""
    numbers, sv = findings.cells("VISITNUM"), domains.one_of("SV")
    if sv is None:
        return numbers
    by_day = sv.cells("VISITNUM").set_axis(sv.cells("SUBJID") + "\n" + day_of(sv.cells("SVSTDTC")))
    dated = (findings.cells("SUBJID") + "\n" + day_of(findings.cells("--DTC"))).map(
        by_day[~by_day.index.duplicated(False)]
    )
    return numbers.mask(numbers == "", dated.astype(object).fillna(""))


def _score(domains: Domains, name: str, rows: Rows, days: dict[str, str], with_evaluator: bool) -> Prepared:
    """Several values in one column of `rows` are the parts of a sum. Visits that are new are added to `days`."""
    findings = domains.having(f"sdtm.scores.{name}", rows)
    numbers, values, dated = _visit_numbers(domains, findings), result(findings), day_of(findings.cells("--DTC"))
    visit = _visit_keys(findings, numbers)
    own = chosen(findings, rows) & domains.of_randomized(findings)
    message = "the finding has no VISITNUM, and SV has no one visit on its date"
    findings.refuse(own & (numbers == "") & (values != ""), dated, message, "Supply VISITNUM.")

    new = own & ~visit.isin(days)
    never_held = new & ~visit.isin(visit[own & (values != "")])
    elsewhen = own & ~new & (values != "") & (dated != "") & (dated != visit.map(days))
    for row in visit[elsewhen].drop_duplicates().index:
        message = f"{findings.domain}DTC is not the date of the visit, by which the score is analyzed"
        subject = findings.cells("SUBJID")[row]
        domains.warnings.append(findings.sheet.problem(message, "Query it.", row, dated[row], subject, warning=True))
    added = new & ~never_held
    days.update(zip(visit[added], dated[added], strict=True))

    columns = {"VISITNUM": numbers, "SVSTDTC": dated.where(added, "")}
    evaluator = findings.either("--EVALID", "--EVAL")
    if with_evaluator and (evaluator != "").any():
        columns["EVAL"] = evaluator
    without = {"not done, at no visit": never_held}
    over = [column.upper() for column, wanted in rows.items() if len(wanted) > 1]
    over += [column.upper() for column in domains.settings.over.get(name, ())]
    if over:
        summed = f"{findings.domain}STRESN"
        columns |= {summed: values} | {column: findings.cells(column) for column in over}
        return domains.source(findings, columns, without, rows, sum={name: (summed,)}, over=tuple(over), adds_rows=True)

    repeated = own & visit.where(own).duplicated(keep=False)
    remedy = f"Choose its rows more narrowly. To add them up, name their column in `over: {{{name}: ...}}`."
    findings.refuse(repeated, numbers, f"the visit has several rows for {name}", remedy)
    source = domains.source(findings, columns | {name: values}, without, rows, adds_rows=True)
    how = WORDS.say("sdtm.score", column=f"{findings.domain}STRESN", rows=chosen_rows(source))
    return source.model_copy(update={"methods": {(name,): how}})
