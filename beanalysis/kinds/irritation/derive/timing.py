"""What each row of the tidy visits scores, and when: its study day, its phase and its nominal time.

Everything here is indexed like the tidy table. The checks use it too, so it accepts rows that are at fault.
"""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from beanalysis.core.tidy import day_numbers, numbers, texts
from beanalysis.kinds.common.adam import as_text, choose
from beanalysis.kinds.irritation.layouts import ARTICLE, CHALLENGE_SITE, SCORE_COLUMNS
from beanalysis.kinds.irritation.rules import IRRITATION, LETTERS, IrritationRules
from beanalysis.kinds.irritation.selection import decoded
from beanalysis.kinds.irritation.spec import CHALLENGE, INDUCTION, PHASES, RECHALLENGE

# The rest periods are at least 14 days, and a challenge lasts 5.
_NEW_PHASE_AFTER = 8


def recorded_scores(visits: pd.DataFrame) -> pd.DataFrame:
    """One row for each dermal response in any site's column, in order of site. COLSITE is the column's site.

    SCORE is the combined score: the response plus the value of the highest letter. SCORELBL is the two side by side.
    """
    sites = []
    for site, (number, letter) in SCORE_COLUMNS.items():
        columns = {"COLSITE": float(site), "DERMAL": numbers(visits, number), "OTHEREFF": texts(visits, letter)}
        sites.append(pd.DataFrame(columns).dropna(subset="DERMAL"))
    scores = pd.concat(sites).reset_index(names="VISROW")
    highest = decoded(scores.OTHEREFF, lambda letters: max(letters, default=""))
    return scores.assign(
        SCORE=scores.DERMAL + highest.map(LETTERS).astype(float).fillna(0),
        SCORELBL=as_text(scores.DERMAL) + highest,
    )


def derive_timing(rules: IrritationRules, visits: pd.DataFrame, recorded: pd.DataFrame) -> pd.DataFrame:
    """COLSITE and SCORE of the row's first column with a score, if any; then DAYZERO, ADY, APHASE and NOMTIME.

    The study day ADY is that of the scoring date, which may be later than the visit. NOMTIME is the nearest scoring
    day in induction, and the nearest scheduled hour after removal in a challenge.
    """
    timing = recorded.drop_duplicates("VISROW").set_index("VISROW")[["COLSITE", "SCORE"]].reindex(visits.index)
    scored_on = day_numbers(texts(visits, "scr_date")).fillna(day_numbers(texts(visits, "SVSTDTC")))
    timing["DAYZERO"] = compute_day_zero(rules, visits)
    timing["ADY"] = (scored_on - timing.DAYZERO).fillna(numbers(visits, rules.elapsed)).astype(float)
    timing["APHASE"] = derive_phase(rules, visits, timing)
    induction = timing.APHASE == INDUCTION
    hours = challenge_times(rules, visits[~induction], timing[~induction])
    return timing.assign(NOMTIME=nearest(timing.ADY, rules.scoring_days).where(induction, hours))


def implied_day_zero(rules: IrritationRules, visits: pd.DataFrame) -> pd.Series:
    """The day before the first application, in days since 1970, as each row's date and elapsed day imply it."""
    visited = day_numbers(texts(visits, "SVSTDTC")).fillna(day_numbers(texts(visits, "scr_date")))
    return visited - numbers(visits, rules.elapsed)


def compute_day_zero(rules: IrritationRules, visits: pd.DataFrame) -> pd.Series:
    """The subject's day before the first application, in days since 1970. It is missing if the data have no dates.

    Without EXSEQ, the earliest application on file need not be the first, so the elapsed days are trusted.
    """
    applied = day_numbers(texts(visits, "itaSTDTC"))
    by_elapsed = implied_day_zero(rules, visits).groupby(visits.SUBJID).transform("median").round()
    if "EXSEQ" in visits:
        by_application = applied.where(visits.EXSEQ == 1).groupby(visits.SUBJID).transform("min") - 1
        return by_application.fillna(by_elapsed)
    return by_elapsed.fillna(applied.groupby(visits.SUBJID).transform("min") - 1)


def derive_phase(rules: IrritationRules, visits: pd.DataFrame, timing: pd.DataFrame) -> pd.Series:
    """The supplied phase or, without one, the phase that the score's column and the day show.

    A late follow-up is no rechallenge, so a challenge row goes by the day of its patch, where it tells that.
    """
    long_after = timing.ADY >= rules.last_day + _NEW_PHASE_AFTER
    challenged = (timing.COLSITE == CHALLENGE_SITE) | (timing.COLSITE.isna() & long_after)
    removed = timing.ADY - numbers(visits, "ch_hr") // 24
    applied = day_numbers(texts(visits, "itaSTDTC")) - timing.DAYZERO
    worn_on = removed.fillna(applied.where(applied > rules.last_day)).fillna(timing.ADY)
    began = worn_on.where(challenged).groupby([visits.SUBJID, visits.EXTRT]).transform("min")
    which = choose(worn_on - began >= _NEW_PHASE_AFTER, RECHALLENGE, CHALLENGE)
    supplied = decoded(texts(visits, "phase"), lambda code: PHASES.get(code, ""))
    return choose(supplied != "", supplied, choose(challenged, which, INDUCTION))


def nearest(times: pd.Series, schedule: Sequence[float]) -> pd.Series:
    """The scheduled time nearest to each; the earlier, on a tie."""

    def scheduled(time: float) -> float:
        return min(schedule, key=lambda planned: (abs(planned - time), planned))

    return times.map({time: scheduled(time) for time in times.dropna().unique()}).astype(float)


def challenge_times(rules: IrritationRules, visits: pd.DataFrame, timing: pd.DataFrame) -> pd.Series:
    """The nearest scheduled hour after removal. A follow-up keeps its own."""
    hours = numbers(visits, "ch_hr").fillna(_hours_by_dates(rules, visits, timing))
    return nearest(hours, rules.challenge_hours).mask(hours > rules.follow_up_hours, hours)


def _hours_by_dates(rules: IrritationRules, visits: pd.DataFrame, timing: pd.DataFrame) -> pd.Series:
    """24 × the days since removal. After a detachment the readings keep their schedule.

    With no date of application or removal, only a full set of readings shows which is which.
    """
    challenge = visits[ARTICLE].join(timing.APHASE).groupby([*ARTICLE, "APHASE"]).ngroup()

    def over_challenge(values: pd.Series, statistic: str) -> pd.Series:
        return values.groupby(challenge).transform(statistic)

    applied = over_challenge(day_numbers(texts(visits, "itaSTDTC")) - timing.DAYZERO, "max")
    came_off = over_challenge(day_numbers(texts(visits, "itaENDTC")) - timing.DAYZERO, "max")
    for_reaction = (texts(visits, "dis") == "Y") & (texts(visits, "dis_rs") == IRRITATION)
    due_off = np.fmax(came_off, applied + rules.challenge_wear // 24)
    removed = came_off.where(challenge.isin(challenge[for_reaction]), due_off)

    read = timing.ADY.where(timing.COLSITE == CHALLENGE_SITE)
    first_read = over_challenge(read, "min")
    full_set = over_challenge(read, "nunique") >= len(rules.challenge_hours)
    removed = np.minimum(removed.fillna(first_read.where(full_set)), first_read)
    return (24 * (read - removed)).replace(0, rules.challenge_hours[0])
