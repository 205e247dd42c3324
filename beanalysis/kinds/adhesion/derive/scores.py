"""The rows of ADADH: each patch's scores as observed, and its worst score so far, carried forward (WOCF)."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from beanalysis.core.tidy import numbers
from beanalysis.kinds.adhesion.rules import DETACHED, SCALE_STEPS
from beanalysis.kinds.adhesion.spec import PATCH, WORDS, AdhesionStudy
from beanalysis.kinds.common.adam import SOURCE, choose, sources, yes_or_null
from beanalysis.kinds.common.crossover.derive import SUBJECT_PERIOD

_SCORE = {"PARAMCD": "ADHSCORE", "PARAM": "Adhesion score"}
_PERCENT = {"PARAMCD": "ADHPCT", "PARAM": "Area adhered (%)"}


def supplied_scores(study: AdhesionStudy) -> pd.DataFrame:
    """The tidy table in order of subject, period, patch and time, which is the order of the observed scores."""
    return study.tables["adhesion"].sort_values(["SUBJID", "period", "patch", "time"], ignore_index=True)


def compute_score(percent: pd.Series) -> pd.Series:
    """0 for 90% or more adhered, 1 for 75%, 2 for 50%, 3 for any less, and 4 for none. Missing without a percent."""
    scores = pd.Series(0.0, percent.index)
    for score, step in enumerate(SCALE_STEPS, 1):
        scores = scores.mask(percent < step, score)
    return scores.mask(percent == 0, DETACHED).where(percent.notna())


def derive_scores(supplied: pd.DataFrame, nominal: pd.Series) -> pd.DataFrame:
    """One row for each of the `supplied` rows. WORST is the patch's highest score up to then, and 0 before any."""
    given, from_percent = numbers(supplied, "adh"), compute_score(numbers(supplied, "adhered"))
    rows = pd.DataFrame({"SUBJID": supplied.SUBJID, "APERIOD": supplied.period, "PATCHID": supplied.patch})
    rows["PATCH"] = rows.assign(FIRST=~rows.duplicated()).groupby(SUBJECT_PERIOD).FIRST.cumsum().astype(float)
    rows = rows.assign(**_SCORE, ATPTN=nominal, ARELTM=supplied.time, AVAL=given.fillna(from_percent))
    rows["WORST"] = rows.fillna({"AVAL": 0}).groupby(PATCH).AVAL.cummax()

    only_percent = given.isna() & from_percent.notna()
    of_score, of_percent = sources(supplied, "adhesion", "adh"), sources(supplied, "adhesion", "adhered")
    rows = rows.join(of_score.mask(only_percent, of_percent, axis="index"))
    return rows.assign(SRCVAR=choose(only_percent, "adhered", "adh"), DTYPE="")


def derive_percents(supplied: pd.DataFrame, observed: pd.DataFrame) -> pd.DataFrame:
    """One row for each percent adhered. No analysis selects them."""
    rows = observed.drop(columns="WORST").assign(**_PERCENT, AVAL=numbers(supplied, "adhered"), SRCVAR="adhered")
    rows[SOURCE] = sources(supplied, "adhesion", "adhered")
    return rows[rows.AVAL.notna()].assign(ANL01FL="", ANL02FL="", UNUSED=WORDS.say("unused.percent"))


def carry_worst_forward(observed: pd.DataFrame, schedule: Sequence[float]) -> pd.DataFrame:
    """Give each patch its worst score so far at each scheduled time. ANL01FL selects those rows.

    Where the score at that time is lower or missing, a row is added. ANL02FL selects the score observed at each
    scheduled time, which is the highest if there are several. ATPTWT is the length of the interval that ends there.
    """
    scored, scheduled = observed.AVAL.notna(), observed.ATPTN.isin(schedule)
    by_score = observed[scored].sort_values("AVAL", kind="stable")
    highest = observed.index.isin(by_score.drop_duplicates([*PATCH, "ATPTN"], keep="last").index)
    is_worst = highest & (observed.AVAL == observed.WORST)

    # Each reason takes the place of those above it.
    unused = choose(~is_worst, WORDS.say("unused.worse_before"))
    unused = choose(scored & ~highest, WORDS.say("unused.same_time"), unused)
    unused = choose(~scheduled, WORDS.say("unused.not_scheduled"), unused)
    unused = choose(~scored, WORDS.say("unused.not_scored"), unused)
    marked = observed.assign(
        ANL01FL=yes_or_null(scheduled & is_worst), ANL02FL=yes_or_null(scheduled & highest), UNUSED=unused
    )

    rows = pd.concat([marked, _carried(observed[is_worst], observed, schedule)])
    rows = rows.sort_values([*PATCH, "ATPTN", "DTYPE", "ARELTM"], ignore_index=True)
    intervals = pd.Series(np.diff([0.0, *schedule]), pd.Index(schedule, dtype=float))
    return rows.assign(ATPTWT=rows.ATPTN.map(intervals))


def _carried(worst: pd.DataFrame, observed: pd.DataFrame, schedule: Sequence[float]) -> pd.DataFrame:
    """The added rows. Each has the source of the latest reading with its score, and WOCFTPTN is that reading's time."""
    patches = observed[[*PATCH, "PATCHID"]].drop_duplicates()
    due = pd.DataFrame({"ATPTN": schedule}, dtype=float).merge(patches, how="cross")
    worst = worst[[*PATCH, "ATPTN", "AVAL", *SOURCE, "SRCVAR"]].assign(WOCFTPTN=worst.ATPTN)

    latest = pd.merge_asof(due, worst.sort_values("ATPTN"), on="ATPTN", by=PATCH)
    carried = latest[latest.WOCFTPTN != latest.ATPTN]
    carried = carried.fillna({"AVAL": 0, "SRCDOM": "", "SRCFILE": "", "SRCVAR": ""})
    return carried.assign(**_SCORE, WORST=carried.AVAL, DTYPE="WOCF", ANL01FL="Y", ANL02FL="", UNUSED="")
