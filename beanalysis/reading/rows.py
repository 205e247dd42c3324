"""Rows that are no observations, such as a form's "None" or a sheet's mean, and rows that cannot be told apart."""

from collections.abc import Collection, Iterator

import pandas as pd

from beanalysis.core.errors import Problem
from beanalysis.core.tidy import Layout, flag_rows, is_blank, lookalike
from beanalysis.reading.cells import spelling
from beanalysis.reading.naming import Naming
from beanalysis.reading.sheet import Sheet, fold

_SUMMARY = r"(?i)\W*(geo\w* ?)?(mean|average|avg|median|s\.?d|std\W*(dev)?|cv|rsd|min(imum)?|max(imum)?|range|total)"
# A form's answer to "Any adverse event?" and the like, and the columns in which it may stand.
_NOTHING = r"(?i)none( reported)?|nil|no (adverse events?|aes?|medications?)( reported)?"
_TERMS = ("AETERM", "AEDECOD", "CMTRT", "MHTERM")
_SIGNED_DECISION = ("decision", "reason", "by", "date")


def set_aside_placeholders(sheet: Sheet, naming: Naming) -> None:
    """Drop the rows that record nothing, each with its reason."""
    layout = naming.layout
    if layout.dataset == "rand" and naming.has(sheet, "SUBJID"):
        sheet.drop(naming.column(sheet, "SUBJID") == "", "never assigned to a subject")
    if terms := [name for name in _TERMS if name in layout.columns]:
        sheet.drop(_says_none(sheet, naming, terms), "that say there was none")
    if "DTYPE" in layout.derived:
        sheet.drop(naming.column(sheet, "DTYPE") != "", "derived, not observed")
    if "decision" in layout.columns and naming.has(sheet, "decision"):
        entered = pd.DataFrame({name: naming.column(sheet, name) != "" for name in _SIGNED_DECISION})
        sheet.drop(~entered.any(axis="columns"), "proposals with no decision")


def _says_none(sheet: Sheet, naming: Naming, terms: list[str]) -> pd.Series:
    """Whether some term of a row says that there was none, and its other terms say so too or are empty."""
    denied = pd.Series(False, sheet.frame.index)
    named = pd.Series(False, sheet.frame.index)
    for name in terms:
        term = naming.column(sheet, name)
        denies = term.str.fullmatch(_NOTHING).astype(bool)
        denied |= denies
        named |= (term != "") & ~denies
    return denied & ~named


def keys_lost(before: Sheet, after: Sheet, naming: Naming) -> pd.DataFrame:
    """The keys that a filter left no row of."""
    if len(before.frame) == len(after.frame):
        return pd.DataFrame()
    keys = _keys(before, naming)
    return keys[~_among(keys, keys.loc[after.frame.index])]


def follow_filter(sheet: Sheet, naming: Naming, lost: pd.DataFrame) -> list[Problem]:
    """Drop the rows of a joined file that have these keys: a visit that is filtered out takes its forms with it."""
    if lost.empty:
        return []
    keys = _keys(sheet, naming)
    following = _among(keys, lost)
    message = "the row is left out, since a filter took its match out of the file that this is joined to"
    shown = {row: ", ".join(key) for row, *key in keys[following].itertuples()}
    warnings = [sheet.problem(message, "Confirm that this is meant.", row, shown[row], warning=True) for row in shown]
    sheet.drop(following, "whose match was filtered out")
    return warnings


def _keys(sheet: Sheet, naming: Naming) -> pd.DataFrame:
    """Those of the table's key columns that the file has, or sets as constants."""
    constants = {naming.own(name): value for name, value in naming.source.constants.items()}
    keys = pd.DataFrame(index=sheet.frame.index)
    for name in naming.layout.key:
        if naming.has(sheet, name):
            cells = naming.column(sheet, name)
            keys[name] = cells.map({text: spelling(text) for text in cells.unique()})
        elif name in constants:
            keys[name] = spelling(constants[name])
    return keys


def _among(keys: pd.DataFrame, others: pd.DataFrame) -> pd.Series:
    """Whether each key is one of the `others`. None is, if it lacks one of their columns."""
    if others.empty or not set(others) <= set(keys):
        return pd.Series(False, keys.index)
    return pd.Series(pd.MultiIndex.from_frame(keys[list(others)]).isin(pd.MultiIndex.from_frame(others)), keys.index)


def doubtful_cells(sheet: Sheet, naming: Naming) -> list[Problem]:
    """The sheet's doubts about the rows that are kept. In a column that no analysis can use, a doubt only warns."""
    source = naming.source
    ignored = set(map(fold, source.ignore))
    problems = []
    for doubt in sheet.doubts:
        if doubt.row not in sheet.frame.index or fold(doubt.column) in ignored:
            continue
        used = bool(source.wide or naming.ours(doubt.column)) or fold(doubt.column) in naming.wanted
        message, value = f"{doubt.column}: {doubt.message}", sheet.frame.loc[doubt.row, doubt.column]
        problems.append(sheet.problem(message, doubt.remedy, doubt.row, value, warning=doubt.warning or not used))
    return problems


def repeated_keys(frame: pd.DataFrame, layout: Layout) -> list[Problem]:
    key = [name for name in layout.key if name in frame]
    if not key:
        return []
    repeated = frame[frame.duplicated(key, keep=False)]
    message = f"several rows have the same {' and '.join(key)}"
    return flag_rows(repeated, message, "Keep one row of each, or choose with `where`.", *key[1:])


def empty_columns(frame: pd.DataFrame, layout: Layout, constants: Collection[str]) -> list[str]:
    """The supplied columns of ours that have rows and no value. A blinded export has no treatment."""
    supplied = [name for name in layout.columns if name in frame and f"_from.{name}" not in frame]
    expected = {"EXTRT", *map(fold, constants)}
    return [
        name for name in supplied if not {name, fold(name)} & expected and len(frame) and is_blank(frame[name]).all()
    ]


def odd_identifiers(frame: pd.DataFrame, layout: Layout, roster: bool) -> Iterator[Problem]:
    """Identifiers that are spelled in two ways, or that name a summary. Subjects are checked in the `roster` only."""
    identifiers = ["SITEID", "group", "patch"]
    if roster:
        identifiers.insert(0, "SUBJID")
    if "unit" in layout.key:
        identifiers.append("unit")
    for name in identifiers:
        if name not in layout.columns or name not in frame:
            continue
        distinct = frame.drop_duplicates(name)
        alike = distinct[distinct[name].map(lookalike).duplicated(keep=False)]
        message = f"{name} is spelled in ways that differ only by leading zeros or letter case"
        yield from flag_rows(alike, message, "Spell it in one way, or map it under `values`.", name)

        summaries = distinct[_names_a_summary(name, distinct[name].astype(str))]
        remedy = "Leave such a row out with `unless`, or such a column with `wide.keep`."
        yield from flag_rows(summaries, f"{name} seems to name a summary statistic", remedy, name)


def _names_a_summary(name: str, identifiers: pd.Series) -> pd.Series:
    if name == "SUBJID":
        return identifiers.str.fullmatch(rf"{_SUMMARY}\W*")
    if name != "unit":
        return pd.Series(False, identifiers.index)
    summary = identifiers.str.match(rf"{_SUMMARY}\b")
    numbered = identifiers.str.contains(r"\d")
    if numbered.mean() > 0.5:  # among units that are mostly numbered, any mere word is suspect
        return summary | ~numbered
    return summary
