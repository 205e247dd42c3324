"""The listings of adverse events, medications and deviations."""

from collections.abc import Mapping
from dataclasses import replace

import pandas as pd

from beanalysis.core.exhibits import Table
from beanalysis.core.wording import COMMON, not_supplied
from beanalysis.kinds.common.adam import choose, yes_no
from beanalysis.kinds.common.kind import AnyAnalysis
from beanalysis.kinds.common.tables.listings import listing

_CODED = ("AESEV", "AEREL", "AEACN", "AEOUT")
_OF_THE_EVENT = ("SUBJID", "TRTA", "AETERM", "AEDECOD", "AESER")


def treatments_given(rows: pd.DataFrame) -> pd.Series:
    return choose((rows.TRTA == "") & (rows.SAFFL == "N"), "Untreated", rows.TRTA)


def decoded(analysis: AnyAnalysis, events: pd.DataFrame) -> pd.DataFrame:
    variables = analysis.study.variables
    return events.assign(**{name: events[name].map(variables[name].decode) for name in _CODED})


def _listing(analysis: AnyAnalysis, table: str, rows: pd.DataFrame | None, headers: Mapping[str, str]) -> Table:
    """The columns that the input table has, and the treatment if any row has one."""
    study = analysis.study
    if table not in study.layouts:  # this kind of study has no subjects
        return Table(table, empty="")
    layout = study.layouts[table]
    title = COMMON.say("by_subject.title", what=layout.label)
    if rows is None:
        return not_supplied(title, COMMON.say("by_subject.needs", what=layout.label.lower()))
    rows = rows.assign(TRTA=treatments_given(rows))
    shown = {"SUBJID": "Subject"}
    if (rows.TRTA != "").any():
        shown["TRTA"] = "Treatment"
    shown |= {name: text for name, text in headers.items() if name in (*study.tables[table], *layout.derived)}
    return replace(listing(title, rows, shown, keys=1), empty=COMMON.say("by_subject.empty", what=layout.label.lower()))


def event_listing(analysis: AnyAnalysis) -> Table:
    headers = {
        "AETERM": "Reported term",
        "AEDECOD": "Preferred term",
        "AESER": "Serious",
        "AESTDTC": "Onset",
        "AEENDTC": "Resolved",
        "TRTEMFL": "TEAE",
        "AESEV": "Severity",
        "AEREL": "Relation",
        "AEACN": "Action",
        "AEOUT": "Outcome",
    }
    events = analysis.safety.adae
    if events is not None:
        events = decoded(analysis, events).assign(TRTEMFL=yes_no(events.TRTEMFL == "Y"))
    table = _listing(analysis, "adverse_events", events, headers).noting(COMMON.say("ae_listing.abbreviations"))
    # Should it ever need a second panel, that too names the event and says whether it was serious.
    return replace(table, keys=sum(column.key in _OF_THE_EVENT for column in table.columns))


def medication_listing(analysis: AnyAnalysis) -> Table:
    headers = {
        "CMTRT": "Medication",
        "CMDECOD": "Coded term",
        "CMCAT": "Category",
        "CMINDC": "Reason for use",
        "CMSTDTC": "Start",
        "CMENDTC": "Stop",
    }
    return _listing(analysis, "medications", analysis.safety.adcm, headers)


def deviation_listing(analysis: AnyAnalysis) -> Table:
    headers = {"DVSTDTC": "Date", "DVCAT": "Category", "DVTERM": "Deviation"}
    rows = analysis.safety.addv
    if rows is not None:
        rows = rows.assign(DVCAT=rows.DVCAT.map(analysis.study.variables["DVCAT"].decode))
    return _listing(analysis, "deviations", rows, headers)
