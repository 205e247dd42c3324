"""Composite scores: the total or the highest of several recorded scores, which are its parts."""

import math
from collections.abc import Mapping

import pandas as pd

from beanalysis.core.tidy import numbers
from beanalysis.kinds.clinical.derive.visits import NO_PART
from beanalysis.kinds.clinical.rules import NOISE, ClinicalRules, Score
from beanalysis.kinds.common.adam import NO_SOURCE, flagged, yes_or_null

_VISIT = ["SUBJID", "VISITNUM"]


def combine(score: Score, parts: pd.DataFrame) -> pd.Series:
    """From a column for each part. It is missing if any part is."""
    if score.total:
        return parts.sum(axis="columns", skipna=False).round(NOISE)
    return parts.max(axis="columns", skipna=False)


def values_at_visits(rules: ClinicalRules, visits: pd.DataFrame, name: str) -> pd.Series:
    """A score at each of the tidy visits: as recorded, or made from that visit's own parts."""
    score = rules.scores[name]
    if not score.parts:
        return numbers(visits, name)
    return combine(score, pd.DataFrame({part: numbers(visits, part) for part in score.parts}))


def derive_composite(
    name: str, score: Score, recorded: pd.DataFrame, added_visit: Mapping[str, float | str]
) -> pd.DataFrame:
    """One composite's rows of ADEFF, but for the changes, from those of the `recorded` scores.

    Each visit that has every part has a row. The baseline is made from the parts' baselines, and the final value from
    their final values. Either one is an added row, unless a visit's row has it.
    """
    parts = recorded[recorded.PARAMCD.isin([part.upper() for part in score.parts])]
    baseline = _combined(score, flagged(parts, "ABLFL"), ["SUBJID"])
    final = _combined(score, flagged(parts, "ANL01FL"), ["SUBJID"])

    observed = _at_visits(score, parts[parts.DTYPE == ""])
    scattered = baseline.drop(flagged(observed, "ABLFL").SUBJID)
    carried = final.drop(flagged(observed, "ANL01FL").SUBJID)
    rows = pd.concat(
        [
            _added(scattered).assign(AVISIT="Baseline", DTYPE="LOV", ABLFL="Y"),
            observed,
            _added(carried).assign(**added_visit, DTYPE="LOCF", POSTBLFL="Y", ANL01FL="Y"),
        ],
        ignore_index=True,
    )[recorded.columns]
    base = baseline.reindex(rows.SUBJID).to_numpy()
    return rows.assign(PARAMCD=name.upper(), PARAM=score.label, BASE=base, SRCVAR="", **NO_SOURCE)


def _combined(score: Score, parts: pd.DataFrame, key: list[str]) -> pd.Series:
    """By `key`, wherever these rows have every part."""
    side_by_side = parts.pivot(index=key, columns="PARAMCD", values="AVAL")
    return combine(score, side_by_side.reindex(columns=[part.upper() for part in score.parts])).dropna()


def _at_visits(score: Score, parts: pd.DataFrame) -> pd.DataFrame:
    """Each keeps its visit's columns. It is the baseline if every part's baseline is there."""
    by_visit = parts.assign(AT_BASELINE=parts.ABLFL == "Y").groupby(_VISIT)
    visits = parts.assign(ABLFL=yes_or_null(by_visit.AT_BASELINE.transform("all"))).drop_duplicates(_VISIT)
    values = _combined(score, parts, _VISIT).reindex(pd.MultiIndex.from_frame(visits[_VISIT]))
    return visits.assign(AVAL=values.to_numpy()).dropna(subset="AVAL")


def _added(values: pd.Series) -> pd.DataFrame:
    """A row for each subject's value. It belongs to no one visit."""
    rows = pd.DataFrame({"SUBJID": values.index.to_series().astype(object), "AVAL": values})
    return rows.assign(VISITNUM=math.nan, **NO_PART, IMPREAS="", ANL01FL="", ANL02FL="")
