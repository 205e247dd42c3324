"""Checks of pharmacokinetic and adhesion studies, which are crossovers."""

from collections.abc import Iterator

import pandas as pd

from beanalysis.errors import Problem
from beanalysis.inputs.links import Tables, apply_randomization, unknown_subjects, without_rows
from beanalysis.inputs.study import Study, column, flag_rows

NAN = float("nan")
BY_PERIOD = ("concentrations", "parameters", "adhesion", "residual")


def check(study: Study, tables: Tables) -> Iterator[Problem]:
    own = [name for name in BY_PERIOD if name in tables]
    yield from unknown_subjects(tables, "subjects" if "subjects" in tables else own[0])
    if "subjects" in tables:
        yield from without_rows(tables["subjects"], tables[own[0]], f"the subject has no row in the {own[0]} table")
    for name in own:
        yield from apply_randomization(tables, name, "period")
    yield from _sequences(pd.concat([tables[name].drop_duplicates(["SUBJID", "period", "EXTRT"]) for name in own]))
    if "group" in (frame := tables[own[0]]):
        wrong = frame[(frame.groupby("SUBJID")["group"].transform("nunique") > 1) | (frame["group"] == "")]
        remedy = "Give every row of a subject the same group."
        yield from flag_rows(
            wrong.drop_duplicates(["SUBJID", "group"]), "the dosing group is missing or varies", remedy, "group"
        )
    if "concentrations" in tables:
        yield from _concentrations(study, tables["concentrations"])
    if "adhesion" in tables:
        yield from _adhesion(tables)
    if (residual := tables.get("residual")) is not None:
        excess = residual[residual["left"] + residual["skin"] > residual["content"]]
        yield from flag_rows(
            excess, "more was left than the patch held", "Query it.", "content", "left", "skin", warning=True
        )


def _sequences(rows: pd.DataFrame) -> Iterator[Problem]:
    rows = rows[rows["EXTRT"] != ""].reset_index(drop=True)
    mixed = rows.groupby(["SUBJID", "period"])["EXTRT"].transform("nunique") > 1
    yield from flag_rows(rows[mixed], "a subject has two treatments in one period", "Correct EXTRT.", "period", "EXTRT")
    same = ~mixed & (rows[~mixed].groupby(["SUBJID", "EXTRT"])["period"].transform("nunique") > 1).reindex(
        rows.index, fill_value=False
    )
    yield from flag_rows(rows[same], "a subject has one treatment in both periods", "Correct EXTRT.", "period", "EXTRT")


def same_unit(text: str) -> str:
    return text.casefold().replace("μ", "u").replace("mcg", "ug").replace(" ", "")


def _concentrations(study: Study, samples: pd.DataFrame) -> Iterator[Problem]:
    units = column(samples, "unit").map(same_unit)
    if (units != "").any():
        usual = study.spec.units.conc or samples["unit"][units != ""].mode()[0]
        message, remedy = f"the unit is not {usual}", "Convert the values to one unit, and name it under `units`."
        yield from flag_rows(samples[(units != "") & (units != same_unit(usual))], message, remedy, "unit")
    after = samples[samples["time"] > 0]
    after = after.assign(_time=column(after, "actual", NAN).fillna(after["time"])).sort_values("time")
    if len(after) and not 1 / 3 < (factor := (after["_time"] / after["time"]).median()) < 3:
        message = f"the actual times are about {factor:.2g} times the nominal ones"
        remedy = "Give both in one unit, or name it in the column's header, as in 'Actual (min)'."
        yield from flag_rows(after.dropna(subset="actual")[:1], message, remedy, "time", "actual")
    backward = (after["_time"] <= 0) | (after.groupby(["SUBJID", "period"])["_time"].diff() <= 0)
    backward &= ~after.duplicated(["SUBJID", "period", "time"], keep=False)
    message = "the actual time is not after the dose and the sample before"
    yield from flag_rows(after[backward].sort_index(), message, "Correct it.", "period", "time", "actual")


def _adhesion(tables: Tables) -> Iterator[Problem]:
    frame = tables["adhesion"]
    if "adh" not in frame and "adhered" not in frame and len(frame):
        remedy = "Name the score as `columns: {adh: your column}`, or the percent adhered as `adhered`."
        yield Problem("neither adh nor adhered is there", remedy, frame["_file"].iloc[0])
    percent, given = column(frame, "adhered", NAN), column(frame, "adh", NAN)
    scored = (sum(percent < step for step in (90, 75, 50)) + (percent == 0)).astype(float).where(percent.notna())
    differing = frame[(scored - given).abs() > 0]
    yield from flag_rows(
        differing, "the score contradicts the percent adhered", "Correct one of them.", "adh", "adhered"
    )
    if percent.notna().any() and 0 < percent.max() <= 1:
        yield Problem("adhered looks like a fraction", "Give it in percent, from 0 to 100.", frame["_file"].iloc[0])
    tables["adhesion"] = frame.assign(adh=given.fillna(scored), patch=column(frame, "patch", "1"))
