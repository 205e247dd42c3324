"""The scores of each article, and those that are carried forward."""

import math
from collections.abc import Sequence

import pandas as pd

from beanalysis.kinds.common.adam import SOURCE, choose, flagged, yes_or_null
from beanalysis.kinds.irritation.derive.moves import departures, removed_for_reaction
from beanalysis.kinds.irritation.rules import IrritationRules
from beanalysis.kinds.irritation.selection import in_phase
from beanalysis.kinds.irritation.spec import CHALLENGES, INDUCTION, LATER_SITE, PHASES

# The columns that a score takes from its visit.
OF_THE_VISIT = ["SUBJID", "ARTID", "TRTA", "VISROW", "APHASE", "ADT", "ADY", "NOMTIME", "EVAL", *SOURCE]
_PHASE_ORDER = {phase: place for place, phase in enumerate(PHASES.values())}


def derive_scores(
    rules: IrritationRules, recorded: pd.DataFrame, visits: pd.DataFrame, events: pd.DataFrame
) -> pd.DataFrame:
    """One row for each recorded score and each carried one, in order of article, phase and time.

    ANL01FL selects the first induction site and the challenges with the carried scores, and ANL02FL without them.
    ANL03FL selects every observed reading, at whichever site.
    """
    observed = observed_scores(recorded, visits)
    for_irritation = observed.ARTID.isin(flagged(events, "IRRITFL").ARTID)
    analyzed = _in_order(flagged(observed[for_irritation], "ANL02FL"))
    carried = [carry_highest(in_phase(analyzed, INDUCTION), departures(events), rules.scoring_days)]
    for phase in CHALLENGES:
        removed = analyzed[analyzed.ARTID.isin(removed_for_reaction(events, phase).ARTID)]
        carried.append(carry_last(in_phase(removed, phase), rules.challenge_hours))
    return _in_order(pd.concat([observed, *carried]))


def _in_order(scores: pd.DataFrame) -> pd.DataFrame:
    ranked = scores.assign(phase=scores.APHASE.map(_PHASE_ORDER))
    return ranked.sort_values(["ARTID", "phase", "NOMTIME"], kind="stable", ignore_index=True).drop(columns="phase")


def observed_scores(recorded: pd.DataFrame, visits: pd.DataFrame) -> pd.DataFrame:
    """A score that is not analyzed stays, with the reason."""
    of_visit = visits[[*OF_THE_VISIT, "UNUSEDCD"]].loc[recorded.index].reset_index(drop=True)
    scores = of_visit.join(recorded.reset_index(drop=True))
    unused = choose(scores.UNUSEDCD != "", scores.UNUSEDCD, choose(scores.APPSITE > 1, LATER_SITE))
    analyzed = yes_or_null(unused == "")
    return scores.drop(columns="READFL").assign(
        UNUSEDCD=unused,
        DTYPE=pd.Series("", scores.index, dtype=object),
        FROMTIME=math.nan,
        ANL01FL=analyzed,
        ANL02FL=analyzed,
        ANL03FL=scores.READFL,
    )


def highest_readings(readings: pd.DataFrame) -> pd.DataFrame:
    """The latest occurrence of each article's highest score. `readings` are in order of time."""
    highest = readings.groupby("ARTID").SCORE.transform("max")
    return readings[readings.SCORE == highest].drop_duplicates("ARTID", keep="last")


def carry_highest(first_site: pd.DataFrame, left: pd.DataFrame, scoring_days: Sequence[int]) -> pd.DataFrame:
    """After an article `left` its first site for irritation, each later scoring day gets its highest score there."""
    left_on = flagged(left, "IRRITFL").set_index("ARTID").ADY
    readings = first_site[first_site.ARTID.isin(left_on.index)]
    last_read = readings.groupby("ARTID").NOMTIME.last()
    copies = _copied_to(highest_readings(readings), scoring_days, "WOCF")
    later = (copies.NOMTIME > copies.ARTID.map(left_on)) & (copies.NOMTIME > copies.ARTID.map(last_read))
    days_later = pd.to_timedelta(copies.NOMTIME - copies.ADY, "D").dt.as_unit("s")
    return copies.assign(ADY=copies.NOMTIME, ADT=copies.ADT + days_later)[later]


def carry_last(readings: pd.DataFrame, hours: Sequence[float]) -> pd.DataFrame:
    """Of one challenge's patches that were removed for a reaction: the last reading is carried to later times."""
    copies = _copied_to(readings.drop_duplicates("ARTID", keep="last"), hours, "LOCF")
    return copies[copies.NOMTIME > copies.FROMTIME]


def _copied_to(readings: pd.DataFrame, times: Sequence[float], dtype: str) -> pd.DataFrame:
    """A copy of each reading at each time. It keeps its source, and FROMTIME is the time that it had."""
    sources = readings.assign(FROMTIME=readings.NOMTIME).drop(columns="NOMTIME")
    copies = sources.merge(pd.DataFrame({"NOMTIME": times}, dtype=float), how="cross")
    return copies.assign(DTYPE=dtype, ANL02FL="", ANL03FL="")
