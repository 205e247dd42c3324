"""The scores of each article, and those that are carried forward."""

import math
from collections.abc import Sequence

import pandas as pd

from beanalysis.kinds.common.adam import SOURCE, choose, flagged, yes_or_null
from beanalysis.kinds.irritation.derive.moves import departures, removed_for_reaction
from beanalysis.kinds.irritation.rules import FIRST_DAY, IrritationRules
from beanalysis.kinds.irritation.selection import in_phase
from beanalysis.kinds.irritation.spec import CHALLENGES, HEALING, INDUCTION, LATER_SITE, OWN_REASONS, PHASES

# The columns that a score takes from its visit.
OF_THE_VISIT = ["SUBJID", "ARTID", "TRTA", "VISROW", "APHASE", "ADT", "ADY", "NOMTIME", "EXTRAFL", "EVAL", *SOURCE]
_PHASE_ORDER = {phase: place for place, phase in enumerate(PHASES.values())}
_OF_A_COPY = {"ANL01FL": "Y", "ANL02FL": "", "ANL03FL": "", "ANL04FL": "", "EXTRAFL": "", "UNUSEDCD": ""}


def derive_scores(
    rules: IrritationRules, recorded: pd.DataFrame, visits: pd.DataFrame, events: pd.DataFrame
) -> pd.DataFrame:
    """One row for each recorded score and each carried one, in order of article, phase and time.

    ANL01FL selects the first induction site and the challenges with the carried scores, and ANL02FL without them.
    ANL03FL selects every observed reading, at whichever site. ANL04FL selects the first-site scores among which the
    highest is sought: the observations, and the readings that the sponsor excluded.
    """
    scores = in_order(observed_scores(rules, recorded, visits))
    for_irritation = scores[scores.ARTID.isin(flagged(events, "IRRITFL").ARTID)]
    first_site, analyzed = flagged(for_irritation, "ANL04FL"), flagged(for_irritation, "ANL02FL")
    left = pd.Index(flagged(departures(events), "IRRITFL").ARTID)
    carried = [carry_highest(first_site, in_phase(analyzed, INDUCTION), left, rules.scoring_days)]
    for phase in CHALLENGES:
        removed = analyzed[analyzed.ARTID.isin(removed_for_reaction(events, phase).ARTID)]
        carried.append(carry_last(in_phase(removed, phase), rules.challenge_hours))
    return in_order(pd.concat([scores, *carried]))


def in_order(scores: pd.DataFrame) -> pd.DataFrame:
    """A score that takes no scoring day goes by its study day."""
    ranked = scores.assign(phase=scores.APHASE.map(_PHASE_ORDER), time=scores.NOMTIME.fillna(scores.ADY))
    ranked = ranked.sort_values(["ARTID", "phase", "time"], kind="stable", ignore_index=True)
    return ranked.drop(columns=["phase", "time"])


def observed_scores(rules: IrritationRules, recorded: pd.DataFrame, visits: pd.DataFrame) -> pd.DataFrame:
    """A score that is not analyzed stays, with the reason. In induction, only a reading has a nominal time."""
    visit = visits[[*OF_THE_VISIT, "READFL", "APPSITE", "UNUSEDCD"]].loc[recorded.VISROW].set_axis(recorded.index)
    scores = visit[OF_THE_VISIT].join(recorded.drop(columns=["VISROW", "healing"]))
    induction = scores.APHASE == INDUCTION
    is_the_reading = (visit.READFL == "Y") & (scores.APPSITE == visit.APPSITE)
    excluded = ~visit.UNUSEDCD.isin(["", *OWN_REASONS])
    own_reason = choose(recorded.healing, HEALING, choose(visit.UNUSEDCD != "", visit.UNUSEDCD, LATER_SITE))
    unused = choose(is_the_reading | excluded, visit.UNUSEDCD, own_reason)
    analyzed = unused == ""
    in_time = (scores.ADY > FIRST_DAY) & (scores.ADY <= rules.last_extra_day)
    excluded_at_first_site = excluded & in_time & (scores.APPSITE == 1) & ~recorded.healing
    return scores.assign(
        NOMTIME=scores.NOMTIME.where(is_the_reading | ~induction),
        EXTRAFL=choose(is_the_reading, scores.EXTRAFL),
        UNUSEDCD=unused,
        DTYPE=pd.Series("", scores.index, dtype=object),
        FROMTIME=math.nan,
        ANL01FL=yes_or_null(analyzed),
        ANL02FL=yes_or_null(analyzed),
        ANL03FL=yes_or_null(is_the_reading),
        ANL04FL=yes_or_null(induction & (analyzed | excluded_at_first_site)),
    )


def highest_readings(readings: pd.DataFrame) -> pd.DataFrame:
    """The latest occurrence of each article's highest score. `readings` are in order of time."""
    highest = readings.groupby("ARTID").SCORE.transform("max")
    return readings[readings.SCORE == highest].drop_duplicates("ARTID", keep="last")


def carry_highest(
    first_site: pd.DataFrame, observed: pd.DataFrame, left: pd.Index, scoring_days: Sequence[int]
) -> pd.DataFrame:
    """Of each article that `left`: its highest `first_site` score, on every scoring day after the last `observed`."""
    copies = _copied_to(highest_readings(first_site[first_site.ARTID.isin(left)]), scoring_days, "WOCF")
    last_observed = copies.ARTID.map(observed.groupby("ARTID").NOMTIME.max()).fillna(FIRST_DAY)
    days_later = pd.to_timedelta(copies.NOMTIME - copies.ADY, "D").dt.as_unit("s")
    return copies.assign(ADY=copies.NOMTIME, ADT=copies.ADT + days_later)[copies.NOMTIME > last_observed]


def carry_last(readings: pd.DataFrame, hours: Sequence[float]) -> pd.DataFrame:
    """Of one challenge's patches that were removed for a reaction: the last reading is carried to later times."""
    copies = _copied_to(readings.drop_duplicates("ARTID", keep="last"), hours, "LOCF")
    return copies[copies.NOMTIME > copies.FROMTIME]


def _copied_to(readings: pd.DataFrame, times: Sequence[float], dtype: str) -> pd.DataFrame:
    """A copy of each reading at each time. It keeps its source, and FROMTIME is the time that it had."""
    sources = readings.assign(FROMTIME=readings.NOMTIME.fillna(readings.ADY)).drop(columns="NOMTIME")
    copies = sources.merge(pd.DataFrame({"NOMTIME": times}, dtype=float), how="cross")
    return copies.assign(DTYPE=dtype, **_OF_A_COPY)
