"""An irritation study: EX is its log of applications, and a findings domain has its readings."""

from collections.abc import Iterator
from typing import get_args

import pandas as pd

from beanalysis.core.errors import InputError
from beanalysis.core.studyfile import Pivot, Removal, Source
from beanalysis.core.tidy import Layout
from beanalysis.reading.prepared import PreparedLog
from beanalysis.reading.sdtm.domains import Domains, chosen, did_not_occur, not_done, result
from beanalysis.reading.sdtm.folder import Dataset
from beanalysis.reading.sdtm.safety import same_named
from beanalysis.reading.sdtm.visits import check_scores


def _place(dataset: Dataset) -> pd.Series:
    """The location, with its side and direction."""
    words = dataset.cells("--LOC") + " " + dataset.cells("--LAT") + " " + dataset.cells("--DIR")
    return words.map(lambda place: " ".join(place.split())).astype(object)


def _exposure(domains: Domains) -> Dataset:
    if (ex := domains.one_of("EX")) is None:
        raise InputError(domains.problem("sdtm", "the folder has no domain EX", "Supply ex.xpt, for the patches."))
    return ex


def _log(domains: Domains, read: str) -> PreparedLog:
    ex, removal, reasons = _exposure(domains), domains.settings.removal.upper(), domains.settings.reasons
    for reason in (reason for reason in reasons.values() if reason not in get_args(Removal)):
        remedy = f"Give one of: {', '.join(get_args(Removal))}."
        raise InputError(domains.problem("sdtm.reasons", "this is no reason for a removal", remedy, reason))
    columns = {"EXTRT": ex.cells("EXTRT"), "EXLOC": _place(ex), "phase": ex.cells("EPOCH")}
    columns |= {name: ex.frame[name] for name in ("EXSTDTC", "EXENDTC", removal) if name in ex.frame}
    rows = domains.source(ex, columns, did_not_occur(ex))
    settings = {"read": (read,), "on": ("EXSTDTC",), "off": ("EXENDTC",), "reason": removal, "reasons": reasons}
    return PreparedLog.model_construct(None, file=ex.file, rows=rows, **settings)


def visits(domains: Domains, layout: Layout) -> Iterator[Source]:
    """A reading's rows, one for each test, are gathered by their place and time."""
    check_scores(domains, layout, ["ind_n1"])
    scores = domains.settings.scores
    findings = domains.having("sdtm.scores.ind_n1", scores["ind_n1"])
    test = pd.Series("", findings.frame.index, dtype=object)
    for name, rows in scores.items():
        if not chosen(findings, rows).any():
            remedy = "Correct the entry. All scores must be in the file that has ind_n1."
            raise InputError(domains.problem(f"sdtm.scores.{name}", f"{findings.file} has no such row", remedy))
        test = test.mask(chosen(findings, rows), name)

    read = f"{findings.domain}DTC"
    letters = findings.cells("--STRESC").mask(not_done(findings), "")
    columns = {"EXLOC": _place(findings), read: findings.cells(read), "test": test, "_seq": test.map(lambda _: "")}
    columns["result"] = result(findings).mask(test == "ind_c1", letters)
    for ours, theirs in (("VISITNUM", findings.cells("VISITNUM")), ("EVAL", findings.either("--EVALID", "--EVAL"))):
        if (theirs != "").any():
            columns[ours] = theirs
    without = {"of other tests": test == "", "not done": not_done(findings)}
    turn = Pivot(names="test", values="result")
    yield domains.source(findings, columns, without, pivot=turn, patch_log=_log(domains, read))


def adverse_events(domains: Domains, layout: Layout) -> Iterator[Source]:
    """An event is at an article's site if its location is one where the subject wore a patch."""
    ex = _exposure(domains)
    worn = ex.cells("SUBJID") + "\n" + _place(ex)
    for events in domains.all_of("AE"):
        at_site = _place(events).where((events.cells("SUBJID") + "\n" + _place(events)).isin(worn), "")
        columns = same_named(events, layout) | {"AELOC": at_site}
        yield domains.source(events, columns, did_not_occur(events), article_at="AELOC")
