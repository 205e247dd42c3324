"""Checks across the tables of any study: who the subjects are, and what treatment each had."""

import re
from collections.abc import Iterator

import pandas as pd

from beanalysis.core.errors import Problem
from beanalysis.core.formats import plain
from beanalysis.core.tidy import Checked, Tables, caution_rows, flag_rows, lookalike, texts

NO_CODES = "the treatment codes (EXTRT) are missing"
# Up to so many differences from the randomization list are mishaps. More, if over a quarter of all, are a wrong file.
_FEW_MISDOSED = 5


def region(site: str) -> str:
    """A place on the skin without its final number."""
    return re.sub(r"(?<=\D)[ _-]*\d+$", "", site)


def unknown_subjects(tables: Tables, roster: str) -> Iterator[Problem]:
    """Rows whose subject is not in the table `roster`."""
    known = set(tables[roster].SUBJID)
    alike = {lookalike(subject) for subject in known}
    for name, table in tables.items():
        if "SUBJID" not in table:
            continue
        strays = table[~table.SUBJID.isin(known) & (table.SUBJID != "")]
        respelled = strays.SUBJID.map(lookalike).isin(alike)
        yield from flag_rows(
            strays[respelled],
            f"SUBJID differs from one in the {roster} table only by leading zeros or letter case",
            "Export both files with SUBJID as text, or map the identifiers under `values`.",
        )
        if name == "randomization":
            message = f"a number on the randomization list is not in the {roster} table, and is set aside"
            remedy = "Confirm that the number was never assigned; otherwise add the subject."
            yield from flag_rows(strays[~respelled], message, remedy, warning=True)
        else:
            remedy = "Add the subject there or correct the identifier. Leave out screen failures with `where`."
            yield from flag_rows(strays[~respelled], f"the subject is not in the {roster} table", remedy)


def without_rows(subjects: pd.DataFrame, rows: pd.DataFrame, message: str) -> list[Problem]:
    """Subjects who have none of `rows`. They would pass for dropouts, if the export had lost them."""
    absent = subjects[~subjects.SUBJID.isin(rows.SUBJID)].drop_duplicates("SUBJID")
    return caution_rows(absent, "absent_rows", message, "Confirm that the export is complete.")


def assigned_codes(rows: pd.DataFrame, listed: pd.DataFrame, key: list[str]) -> pd.Series:
    """The treatment code that the randomization list gives each row, or ""."""

    def looked_up(keys: pd.DataFrame) -> pd.Series:
        return keys.merge(listed[[*key, "EXTRT"]], how="left").EXTRT.fillna("").set_axis(rows.index)

    assigned = looked_up(rows[key])
    if "EXLOC" in key:  # the list may name a region, such as RUB, for its numbered sites
        assigned = assigned.where(assigned != "", looked_up(rows[key].assign(EXLOC=rows.EXLOC.map(region))))
    return assigned


def apply_randomization(tables: Tables, name: str, *within: str, dosed: pd.Series | bool = True) -> Checked:
    """Fill one table's missing treatment codes from the randomization list, and name where the two differ.

    `within` is the column by which a subject has several treatments, if there is one. `dosed` marks the rows whose
    treatment was taken; a difference in any other is a warning, and no caution.
    """
    rows, key = tables[name], ["SUBJID", *within]
    codes = texts(rows, "EXTRT")
    problems: list[Problem] = []
    if (listed := tables.get("randomization")) is not None:
        if all(part in listed and part in rows for part in key) and not listed.duplicated(key).any():
            assigned = assigned_codes(rows, listed, key)
            problems += _differences_from_list(rows.assign(EXTRT=codes, listed=assigned, _dosed=dosed), key)
            codes = codes.where(codes != "", assigned)
        else:
            message = f"the list needs one row for each {' and '.join(key)} of the {name} table"
            problems.append(Problem(message, "Add the column, or remove the extra rows.", plain(listed["_file"].max())))
    remedy = "Supply EXTRT in this table, or name a randomization table that has it."
    if len(rows) and (codes == "").all():
        remedy += " Until then, use `review` or `render --dry-run`."
        problems.append(Problem(NO_CODES, remedy, rows["_file"].iloc[0]))
    elif listed is None:
        problems += flag_rows(rows[codes == ""], "EXTRT: the treatment is missing", remedy)
    return Checked({**tables, name: rows.assign(EXTRT=codes)}, problems)


def _differences_from_list(rows: pd.DataFrame, key: list[str]) -> Iterator[Problem]:
    unlisted = rows[(rows.EXTRT == "") & (rows.listed == "")].drop_duplicates(key)
    remedy = "Add it there."
    if "EXLOC" in key:
        remedy += " List every site, or its name without the final number."
    yield from flag_rows(unlisted, f"the randomization list lacks this {' and '.join(key)}", remedy, *key[1:])

    differing = rows[(rows.EXTRT != "") & (rows.EXTRT != rows.listed)].drop_duplicates(key)
    message = "the treatment differs from the randomization list"
    if (differing.listed != "").sum() > max(_FEW_MISDOSED, len(rows.drop_duplicates(key)) / 4):
        remedy = "Check both files' codes. If this table's are dummies, leave them out with `ignore: [EXTRT]`."
        yield from flag_rows(differing, f"{message}, for over a quarter of them", remedy, "EXTRT", "listed")
    else:
        remedy = "Confirm that the treatment in this table is the one received."
        yield from caution_rows(differing[differing["_dosed"]], "wrong_treatment", message, remedy, "EXTRT", "listed")
        message += ", for a subject who was never dosed"
        yield from flag_rows(differing[~differing["_dosed"]], message, "Query it.", "EXTRT", "listed", warning=True)


def odd_events(tables: Tables) -> Iterator[Problem]:
    """What is strange among the adverse events and medications."""
    for name, start, end in (("adverse_events", "AESTDTC", "AEENDTC"), ("medications", "CMSTDTC", "CMENDTC")):
        if (rows := tables.get(name)) is not None:
            spans = zip(texts(rows, start), texts(rows, end), strict=True)
            backward = pd.Series([_ends_before_start(*span) for span in spans], rows.index, dtype=bool)
            yield from flag_rows(rows[backward], "the end is before the start", "Query it.", start, end, warning=True)
    if (events := tables.get("adverse_events")) is not None:
        nameless = events[(texts(events, "AETERM") == "") & (texts(events, "AEDECOD") == "")]
        yield from flag_rows(nameless, "the event has neither AETERM nor AEDECOD", "Name the event.")


def _ends_before_start(start: str, end: str) -> bool:
    """A partial end is before the start only if all of it is."""
    return bool(end) and end < start[: len(end)]


def beyond_visits(tables: Tables) -> Iterator[Problem]:
    """Events and vital signs that do not fit the visits table. They change no verdict."""
    visits, events, vitals = tables["visits"], tables.get("adverse_events"), tables.get("vitals")
    if events is not None and "SVSTDTC" in visits:
        last_visits = visits.sort_values("SVSTDTC").drop_duplicates("SUBJID", keep="last").set_index("SUBJID").SVSTDTC
        last = events.SUBJID.map(last_visits).astype(object).fillna("")
        late = events[(last != "") & (texts(events, "AESTDTC") > last)]
        yield from flag_rows(late, "the event began after the last visit", "Query it.", "AESTDTC", warning=True)
    if vitals is not None and "VISITNUM" in visits:
        # The earliest readings may be from screening, which the visits table need not have.
        unlisted = vitals[~vitals.VISITNUM.isin([*visits.VISITNUM.unique(), vitals.VISITNUM.min()])]
        message = "vital signs were taken at a visit that the visits table never has"
        yield from flag_rows(unlisted.drop_duplicates("VISITNUM"), message, "Query it.", "VISITNUM", warning=True)
