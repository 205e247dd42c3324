"""A sheet of text under the product's names into a typed frame."""

import re
from collections.abc import Mapping, MutableMapping

import pandas as pd

from beanalysis.core import tidy
from beanalysis.core.characters import to_ascii, unprintable
from beanalysis.core.errors import Problem
from beanalysis.core.studyfile import StudyFile
from beanalysis.core.tidy import ORIGIN, flag_rows
from beanalysis.core.variables import SAS_NAME, Variable
from beanalysis.reading import cells
from beanalysis.reading.column import ColumnReader
from beanalysis.reading.conventions import Conventions
from beanalysis.reading.derive.lineage import WORDS, Derived, both, meanings_of, own_citations
from beanalysis.reading.naming import Naming
from beanalysis.reading.numbers import decimal_mark
from beanalysis.reading.sheet import Sheet, fold

_NUMERIC = ("integer", "number", "concentration")
_DATES = ("date", "partial_date", "datetime")
# 2B, or 2 (B, F).
_SCORE_AND_LETTERS = re.compile(r"(?P<score>\d)[ ,/+(-]*(?P<letters>[A-Za-z][A-Za-z ,;/+&]*)\)?")
_LONGEST_LABEL = 40


_Variables = MutableMapping[str, Variable]


def typed_frame(sheet: Sheet, naming: Naming, spec: StudyFile, variables: _Variables) -> Derived:
    """A cell at fault is reported and left empty. A column of the sponsor's own is added to `variables`."""
    layout = naming.layout
    problems: list[Problem] = []
    frame = sheet.frame.drop(columns=[name for name in (*layout.derived, *ORIGIN) if name in sheet.frame])
    frame = frame.assign(_file=sheet.file, _sheet=sheet.name, _row=frame.index).reset_index(drop=True)
    for score, letters in layout.lettered:
        if score in frame:
            problems += _split_letters(frame, score, letters, naming)

    # For each column, what each distinct cell means after the study file's `values`.
    meanings = {name: naming.values(name, frame[name].unique()) for name in frame if name not in ORIGIN}
    defined = {name: variables[name] for name in meanings if name in layout.columns or name in spec.variables}
    flagged = _clear_marks(meanings, defined, naming)
    conventions = _conventions(sheet, naming, spec, defined, meanings)
    reader = ColumnReader(sheet, naming, spec, frame, conventions, problems, {})

    typed = {name: frame[name] for name in ORIGIN}
    left_out: dict[str, list[str]] = {}
    for name in meanings:
        texts = set(meanings[name].values()) - {""}
        if name in defined and not (name in layout.descriptive and _obstacle(name, texts)):
            variable = _with_type(name, texts, variables)
        elif obstacle := _obstacle(name, texts):
            left_out.setdefault(obstacle, []).append(name)
            continue
        else:
            variable = _sponsors_variable(name, sheet.labels.get(name, name), texts, variables)
        typed[name] = reader.read(name, variable, meanings[name], texts)
    for obstacle, names in left_out.items():
        remedy = "Nothing, or `ignore` them. To keep one, map it under `columns` to a name defined under `variables`."
        message = f"columns are left out of the datasets: {obstacle}"
        problems.append(sheet.problem(message, remedy, value=", ".join(names), warning=True))

    rows = pd.DataFrame(typed | _gathered_origins(sheet, naming, frame))
    for (name,) in reader.methods:
        rows[f"_from.{name}"] = own_citations(frame)
    for name, with_flag in flagged.items():
        marked = frame[frame[name].isin(with_flag)]
        as_written = (own_citations(marked) + ", as " + marked[name]).reindex(frame.index)
        rows[f"_from.{name}"] = as_written.fillna(tidy.texts(rows, f"_from.{name}"))
    how = WORDS.say("flags", file=sheet.file, flags=meanings_of(naming.source.flags))
    return Derived(rows, both(reader.methods, {(name,): how for name in flagged}), problems)


def _clear_marks(
    meanings: Mapping[str, dict[str, str]], defined: Mapping[str, Variable], naming: Naming
) -> dict[str, list[str]]:
    """Apply `missing` to the `meanings` of numbers and dates, and `flags` to numbers. Gives the flagged cells."""
    source, flagged = naming.source, {}
    missing = set(map(fold, source.missing))
    flags = "|".join(map(re.escape, source.flags))
    number_and_flags = re.compile(rf"(<? ?[\d.,]+|BLQ|BQL|BLOQ|<LLOQ)(?:[ ,(]*(?:{flags})\)?)+")
    for name, variable in defined.items():
        column = meanings[name]
        if missing and variable.type in (*_NUMERIC, *_DATES):
            column.update({text: "" for text, meaning in column.items() if fold(meaning) in missing})
        if flags and variable.type in _NUMERIC and name not in naming.layout.key:
            numbers = {text: found[1] for text in column if (found := number_and_flags.fullmatch(column[text]))}
            column.update(numbers)
            if numbers:
                flagged[name] = list(numbers)
    return flagged


def _gathered_origins(sheet: Sheet, naming: Naming, frame: pd.DataFrame) -> dict[str, pd.Series]:
    """Where the cells of the table's columns, and of a derivation's, were before `pivot` gathered them."""
    origins: dict[str, pd.Series] = {}
    for name in (name for name in (*naming.layout.columns, *naming.operands) if name in sheet.cell_rows):
        origins |= {f"{part}.{name}": frame[part] for part in ORIGIN}
        origins[f"_row.{name}"] = frame["_row"].map(sheet.cell_rows[name])
    return origins


def _split_letters(frame: pd.DataFrame, score: str, letters: str, naming: Naming) -> list[Problem]:
    """A score typed as 2B goes to its two columns of `frame`, unless the study file maps it under `values`."""
    score_by_text, letters_by_text = {}, {}
    for text, meaning in naming.values(score, frame[score].unique()).items():
        scored = _SCORE_AND_LETTERS.fullmatch(text)
        if scored and meaning == text:
            score_by_text[text], letters_by_text[text] = scored["score"], scored["letters"]
    if not score_by_text:
        return []
    with_score, apart = frame[score].map(letters_by_text), tidy.texts(frame, letters)
    given_twice = with_score.notna() & ~apart.map(cells.is_missing)
    differing = frame[given_twice & (apart.str.upper() != with_score.str.upper())]
    frame[letters] = with_score.fillna(apart).astype(object)
    frame[score] = frame[score].map(lambda text: score_by_text.get(text, text)).astype(object)
    return flag_rows(differing, f"the letter in {score} contradicts {letters}", "Correct one.", score, letters)


def _conventions(
    sheet: Sheet,
    naming: Naming,
    spec: StudyFile,
    defined: Mapping[str, Variable],
    meanings: Mapping[str, Mapping[str, str]],
) -> Conventions:
    """The decimal mark is the study file's, or else the one that the numeric columns show together."""
    numbers: set[str] = set()
    for name, variable in defined.items():
        if variable.type in _NUMERIC:
            numbers.update(meanings[name].values())
    source = naming.source
    return Conventions(
        latest=spec.lock_date,
        decimal=source.decimal or decimal_mark(numbers, sheet.delimiter),
        date_order=source.date_order,
        sas=sheet.sas,
        workbook=bool(sheet.name),
        stated=bool(source.decimal),
        from_1904=sheet.from_1904,
    )


def _obstacle(name: str, texts: set[str]) -> str:
    """Why a column of the sponsor's own cannot go into a transport file, or nothing."""
    if not re.match(SAS_NAME, name):
        return "a SAS name is at most 8 letters, digits or underscores"
    if any(unprintable(text) or len(to_ascii(text)) > cells.SAS_VALUE_BYTES for text in texts):
        return f"a value is over {cells.SAS_VALUE_BYTES} bytes, or has no ASCII spelling"
    return ""


def _with_type(name: str, texts: set[str], variables: _Variables) -> Variable:
    """A variable that has no type yet takes that of these cells, in `variables` too."""
    if variables[name].type == "infer":
        variables[name] = variables[name].model_copy(update={"type": cells.infer(texts)})
    return variables[name]


def _sponsors_variable(name: str, description: str, texts: set[str], variables: _Variables) -> Variable:
    """For a column that neither this table nor the study file defines. A new name is added to `variables`."""
    if name not in variables:
        description = to_ascii(description)
        label = description if 0 < len(description) <= _LONGEST_LABEL else name
        variables[name] = Variable(label=label, description=description)
    known = variables[name]
    if known.type == "infer":
        return _with_type(name, texts, variables)
    if known.codes or known.type != cells.infer(texts):
        # The name means something else in another table; here the text is kept as it is.
        return Variable(label=name, type="text")
    return known
