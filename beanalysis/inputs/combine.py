"""Several files into one table: side by side, or one below the other."""

from collections.abc import Sequence

import pandas as pd

from beanalysis.errors import InputError, Problem
from beanalysis.inputs.links import lookalike
from beanalysis.inputs.schema import Layout
from beanalysis.inputs.study import ORIGIN, flag_rows, is_blank, plain

_IDENTIFYING = ("SUBJID", "EXTRT", "EXLOC", "VISITNUM", "period")


def _tidy(frame: pd.DataFrame) -> pd.DataFrame:
    """A column that is text in any file is text throughout, and empty where a file lacked it."""
    mixed = [name for name in frame if frame[name].dtype == object and name not in ORIGIN]
    return frame.assign(**{name: frame[name].map(plain).astype(object) for name in mixed})


def join(frame: pd.DataFrame, more: pd.DataFrame, layout: Layout, file: str) -> tuple[pd.DataFrame, list[Problem]]:
    """Add the columns of `more`, matching on the identifying columns that both have."""
    key = [name for name in layout.key or _IDENTIFYING if name in frame and name in more]
    if not key or ("SUBJID" in frame and "SUBJID" not in key):
        remedy = "Map SUBJID for both. A list by RANDNO is no join: name it as the table `randomization`."
        raise InputError(Problem("the file shares no key with the one it is joined to", remedy, file))
    named, theirs, ours = " and ".join(key), pd.MultiIndex.from_frame(more[key]), pd.MultiIndex.from_frame(frame[key])
    if theirs.has_duplicates:
        remedy = "Keep one row of each, or choose among them with `where`."
        raise InputError(
            *flag_rows(more[theirs.duplicated(False)], f"several rows have the same {named}", remedy, *key)
        )
    strays = more[~theirs.isin(ours)]
    alike = set(frame[key[0]].map(plain).map(lookalike))
    changed = ~strays[key[0]].isin(frame[key[0]]) & strays[key[0]].map(plain).map(lookalike).isin(alike)
    message = f"{key[0]} differs from one in the file it is joined to only by leading zeros or letter case"
    problems = flag_rows(strays[changed], message, "Export both as text, or map the identifiers under `values`.")
    message = f"no row of the file that this is joined to has this {named}"
    problems += flag_rows(strays[~changed], message, "Correct it, or leave the row out with `where`.", *key[1:])
    if len(alone := frame[~ours.isin(theirs)]):
        message = f"{len(alone)} rows have no match in {file}, and take nothing from it (the first)"
        problems += flag_rows(alone[:1], message, "Confirm that nothing is missing there.", warning=True)
    added = more.set_axis(theirs).reindex(ours).set_axis(frame.index)
    joined = {}
    for name in (name for name in more if name not in (*key, *ORIGIN)):
        if name not in frame:
            joined[name] = added[name]
            continue
        differs = ~is_blank(frame[name]) & ~is_blank(added[name]) & (frame[name] != added[name])
        rows, warning = frame.assign(there=added[name])[differs], name not in layout.columns
        message = f"{name} differs from that in {file}" + ", which is left out (the first)" * warning
        problems += flag_rows(rows[:1] if warning else rows, message, "Correct one.", name, "there", warning=warning)
        if frame[name].dtype == added[name].dtype:
            joined[name] = frame[name].mask(is_blank(frame[name]), added[name])
    return _tidy(frame.assign(**joined)), problems


def stack(parts: Sequence[pd.DataFrame], files: Sequence[str], layout: Layout) -> pd.DataFrame:
    """A column that only some files have is an error, since a misspelled one would pass for empty."""
    used = [name for name in layout.columns if any(name in part for part in parts)]
    if problems := [
        Problem(
            f"the column {name} is missing, and another file of this table has it",
            f'Map it under `columns`. If it is truly empty here, add `constants: {{{name}: ""}}`.',
            file,
        )
        for part, file in zip(parts, files, strict=True)
        for name in used
        if name not in part
    ]:
        raise InputError(*problems)
    return parts[0] if len(parts) == 1 else _tidy(pd.concat(parts, ignore_index=True))
