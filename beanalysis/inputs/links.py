"""Checks across the tables of any study: who the subjects are, and what treatment each had."""

import re
from collections.abc import Iterator, MutableMapping
from dataclasses import replace

import pandas as pd

from beanalysis.errors import Problem
from beanalysis.inputs.study import column, flag_rows, plain

NO_CODES = "the treatment codes (EXTRT) are missing"
_FEW_MISDOSED = 5
Tables = MutableMapping[str, pd.DataFrame]


def day_numbers(dates: pd.Series) -> pd.Series:
    """ISO dates as days since 1970; NaN where empty."""
    return (pd.to_datetime(dates.str[:10], format="%Y-%m-%d", errors="coerce") - pd.Timestamp(0)).dt.days


def lookalike(identifier: str) -> str:
    """An identifier without what a spreadsheet or a typist may have changed: leading zeros, case and a final .0"""
    return re.sub(r"(?<!\d)0+(?=\d)", "", identifier.removesuffix(".0")).casefold()


def region(site: str) -> str:
    """A place on the skin without its final number."""
    return re.sub(r"(?<=\D)[ _-]*\d+$", "", site)


def unknown_subjects(tables: Tables, roster: str) -> Iterator[Problem]:
    """Rows whose subject is not in the table `roster`."""
    known = set(tables[roster]["SUBJID"])
    alike = {lookalike(subject) for subject in known}
    for name, frame in tables.items():
        if "SUBJID" not in frame:
            continue
        strays = frame[~frame["SUBJID"].isin(known) & (frame["SUBJID"] != "")]
        changed = strays["SUBJID"].map(lookalike).isin(alike)
        yield from flag_rows(
            strays[changed],
            f"SUBJID differs from one in the {roster} table only by leading zeros or letter case",
            "Export both files with SUBJID as text, or map the identifiers under `values`.",
        )
        if name == "randomization":
            message = f"a number on the randomization list is not in the {roster} table, and is set aside"
            remedy = "Confirm that the number was never assigned; otherwise add the subject."
            yield from flag_rows(strays[~changed], message, remedy, warning=True)
        else:
            remedy = "Add the subject there or correct the identifier. Leave out screen failures with `where`."
            yield from flag_rows(strays[~changed], f"the subject is not in the {roster} table", remedy)


def cautions(rows: pd.DataFrame, message: str, remedy: str, *shown: str) -> list[Problem]:
    return [replace(problem, caution=True) for problem in flag_rows(rows, message, remedy, *shown, warning=True)]


def without_rows(subjects: pd.DataFrame, rows: pd.DataFrame, message: str) -> list[Problem]:
    """They would pass for dropouts, if the export had lost them."""
    absent = subjects[~subjects["SUBJID"].isin(rows["SUBJID"])].drop_duplicates("SUBJID")
    return cautions(absent, message, "Confirm that the export is complete.")


def apply_randomization(tables: Tables, name: str, *within: str) -> Iterator[Problem]:
    """Fill the table's missing treatment codes from the randomization list, and list where the two differ."""
    frame = tables[name]
    codes = column(frame, "EXTRT")
    if "randomization" in tables:
        key, listed = ["SUBJID", *within], tables["randomization"]
        if all(part in listed and part in frame for part in key) and not listed.duplicated(key).any():
            assigned = frame[key].merge(listed[[*key, "EXTRT"]], how="left")["EXTRT"].fillna("").set_axis(frame.index)
            if within == ("EXLOC",):  # the list may name a region, such as RUB, for its numbered sites
                wider = frame[key].assign(EXLOC=frame["EXLOC"].map(region)).merge(listed[[*key, "EXTRT"]], how="left")
                assigned = assigned.where(assigned != "", wider["EXTRT"].fillna("").set_axis(frame.index))
            unlisted = frame[(codes == "") & (assigned == "")].drop_duplicates(key)
            remedy = "Add it there." + " List every site, or its name without the final number." * ("EXLOC" in key)
            yield from flag_rows(unlisted, f"the randomization list lacks this {' and '.join(key)}", remedy, *within)
            differing = frame.assign(listed=assigned)[(codes != "") & (assigned != codes)].drop_duplicates(key)
            remedy = "The treatment in this table is the one analyzed; confirm that it is the one received."
            message = "the treatment differs from the randomization list"
            if (differing["listed"] != "").sum() > max(_FEW_MISDOSED, len(frame.drop_duplicates(key)) / 4):
                remedy = "Check both files' codes. If this table's are dummies, leave them out with `ignore: [EXTRT]`."
                yield from flag_rows(differing, f"{message}, for over a quarter of them", remedy, "EXTRT", "listed")
            else:
                yield from cautions(differing, message, remedy, "EXTRT", "listed")
            codes = codes.where(codes != "", assigned)
        else:
            message = f"the list needs one row for each {' and '.join(key)} of the {name} table"
            yield Problem(message, "Add the column, or remove the extra rows.", plain(column(listed, "_file").max()))
    tables[name] = frame.assign(EXTRT=codes)
    remedy = "Supply EXTRT in this table, or name a randomization table that has it."
    if len(frame) and (codes == "").all():
        yield Problem(NO_CODES, f"{remedy} Until then, use `review` or `render --dry-run`.", frame["_file"].iloc[0])
    elif "randomization" not in tables:
        yield from flag_rows(frame[codes == ""], "EXTRT: the treatment is missing", remedy)


def oddities(tables: Tables) -> Iterator[Problem]:
    """What is strange in the safety tables, but changes no verdict."""
    if "SUBJID" not in next(iter(tables.values())):  # dissolution has no subjects
        return
    for name, start, end in (("adverse_events", "AESTDTC", "AEENDTC"), ("medications", "CMSTDTC", "CMENDTC")):
        if name in tables:
            frame = tables[name]
            pairs = zip(column(frame, start), column(frame, end), strict=True)
            reverse = pd.Series([bool(b) and b < a[: len(b)] for a, b in pairs], index=frame.index, dtype=bool)
            yield from flag_rows(frame[reverse], "the end is before the start", "Query it.", start, end, warning=True)
    events = tables.get("adverse_events")
    if events is not None:
        nameless = events[(column(events, "AETERM") == "") & (column(events, "AEDECOD") == "")]
        yield from flag_rows(nameless, "the event has neither AETERM nor AEDECOD", "Name the event, or remove the row.")
    visits = tables.get("visits")
    if visits is None or "_day" not in visits:
        return
    if events is not None and "SVSTDTC" in visits:
        last = dict(visits.sort_values("SVSTDTC")[["SUBJID", "SVSTDTC"]].values)
        late = events[column(events, "AESTDTC") > events["SUBJID"].map(lambda subject: last.get(subject) or "9")]
        yield from flag_rows(late, "the event began after the last visit", "Query it.", "AESTDTC", warning=True)
    if "vitals" in tables and "VISITNUM" in visits:
        vitals = tables["vitals"]
        unlisted = vitals[~vitals["VISITNUM"].isin([*visits["VISITNUM"].unique(), vitals["VISITNUM"].min()])]
        message = "vital signs were taken at a visit that the visits table never has"
        yield from flag_rows(unlisted.drop_duplicates("VISITNUM"), message, "Query it.", "VISITNUM", warning=True)
