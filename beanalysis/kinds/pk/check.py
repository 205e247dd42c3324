"""Checks of a PK study's tables, and its dummy treatment codes."""

from collections.abc import Iterator

import pandas as pd

from beanalysis.core.errors import Problem
from beanalysis.core.tidy import Checked, Tables, flag_rows, is_blank, numbers, origin, same_unit, texts
from beanalysis.kinds.adhesion.check import check_scores, with_patches
from beanalysis.kinds.adhesion.rules import DETACHED
from beanalysis.kinds.common import checks
from beanalysis.kinds.common.crossover.check import check_design, deal_sequences
from beanalysis.kinds.pk.layouts import by_period
from beanalysis.kinds.pk.spec import PkStudy
from beanalysis.kinds.pk.units import baseline_times

# Actual times that are typically this many times the nominal ones, or this many times less, are in another unit.
_OTHER_UNIT = 3
# What each column of adhesion has for a patch that came off.
_OFF_THE_SKIN = {"adh": DETACHED, "adhered": 0}


def blind(study: PkStudy) -> Checked:
    """A patch's content tells its maker, so all get the same content; each keeps its apparent dose."""
    tables = dict(deal_sequences(study, by_period(study.tables)))
    if (patches := tables.get("residual")) is not None:
        most = patches.content.max()
        tables["residual"] = patches.assign(content=most, left=(patches.left + most - patches.content).round(9))
    return Checked(tables, [])


def check(study: PkStudy) -> Checked:
    tables, problems = check_design(study.tables, by_period(study.tables))
    if (samples := tables.get("concentrations")) is not None:
        problems += _units(samples, study.spec.units.conc)
        problems += _actual_times(samples)
        problems += _no_baseline_samples(study, samples)
    if (scores := tables.get("adhesion")) is not None:
        problems += check_scores(scores)
        tables = {**tables, "adhesion": with_patches(scores)}
    problems += _misplaced_scores(tables)
    if (patches := tables.get("residual")) is not None:
        excess = patches[patches.left + patches.skin > patches.content]
        message = "more was left than the patch held"
        problems += flag_rows(excess, message, "Query it.", "content", "left", "skin", warning=True)
    problems += checks.odd_events(tables)
    return Checked(tables, problems)


def _misplaced_scores(tables: Tables) -> Iterator[Problem]:
    """Only the adhesion table's scores are analyzed. Without that table, a patch that came off would go unheeded."""
    remedy = "See that the table `adhesion` has these scores. It may name the same file."
    for rows in (tables[name] for name in ("concentrations", "parameters", "residual", "subjects") if name in tables):
        for column in (name for name in _OFF_THE_SKIN if name in rows and not is_blank(rows[name]).all()):
            off = rows[pd.to_numeric(rows[column], errors="coerce") == _OFF_THE_SKIN[column]]
            if len(off) and "adhesion" not in tables:
                message = f"`{column}` shows a patch that came off, and the study has no adhesion table"
                yield from flag_rows(off, message, remedy, column)
            else:
                file, sheet, _ = origin(rows, column).iloc[0]
                yield Problem(f"the column `{column}` is not analyzed in this table", remedy, file, sheet, warning=True)


def _units(samples: pd.DataFrame, declared: str) -> Iterator[Problem]:
    with_unit = samples[texts(samples, "unit").map(same_unit) != ""]
    if with_unit.empty:
        return
    usual = declared or with_unit.unit.mode()[0]
    others = with_unit[with_unit.unit.map(same_unit) != same_unit(usual)]
    remedy = "Convert the values to one unit, and name it under `units`."
    yield from flag_rows(others, f"the unit is not {usual}", remedy, "unit")


def _no_baseline_samples(study: PkStudy, samples: pd.DataFrame) -> Iterator[Problem]:
    """A baseline time that no profile has. Its samples may have been left out, or have lost their minus sign."""
    times = baseline_times(study)
    unseen = [time for time in times if not (samples.time == time).any()]
    if unseen:
        listed = f"{', '.join(f'{time:g}' for time in unseen)} {study.spec.units.time}"
        message = f"the guidance takes the baseline from samples at {listed}, and no row has such a nominal time"
        remedy = "Supply those samples, with a minus sign on a time before the dose, or give NS where none was drawn."
        yield Problem(message, remedy, origin(samples, "time")["_file"].iloc[0])


def _actual_times(samples: pd.DataFrame) -> Iterator[Problem]:
    after_dose = samples[samples.time > 0].sort_values("time")
    if after_dose.empty:
        return
    taken = numbers(after_dose, "actual").fillna(after_dose.time)
    factor = (taken / after_dose.time).median()
    if not 1 / _OTHER_UNIT < factor < _OTHER_UNIT:
        message = f"the actual times are about {factor:.2g} times the nominal ones"
        remedy = "Give both in one unit, or name it in the column's header, as in 'Actual (min)'."
        yield from flag_rows(after_dose.dropna(subset="actual")[:1], message, remedy, "time", "actual")

    since_previous = taken.groupby([after_dose.SUBJID, after_dose.period]).diff()
    repeated = after_dose.duplicated(["SUBJID", "period", "time"], keep=False)  # reported as a duplicate key
    backward = after_dose[((taken <= 0) | (since_previous <= 0)) & ~repeated].sort_index()
    message = "the actual time is not after the dose and the sample before"
    yield from flag_rows(backward, message, "Correct it.", "period", "time", "actual")
