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


def derive_scores(supplied: pd.DataFrame) -> pd.DataFrame:
    """One row for each of the `supplied` rows. WORST is the patch's highest score up to then, and 0 before any."""
    given, from_percent = numbers(supplied, "adh"), compute_score(numbers(supplied, "adhered"))
    rows = pd.DataFrame({"SUBJID": supplied.SUBJID, "APERIOD": supplied.period, "PATCHID": supplied.patch})
    rows["PATCH"] = rows.assign(FIRST=~rows.duplicated()).groupby(SUBJECT_PERIOD).FIRST.cumsum().astype(float)
    rows = rows.assign(**_SCORE, ATPTN=supplied.time, AVAL=given.fillna(from_percent))
    rows["WORST"] = rows.fillna({"AVAL": 0}).groupby(PATCH).AVAL.cummax()
    rows = rows.join(sources(supplied, "adhesion"))
    return rows.assign(SRCVAR=choose(given.isna() & from_percent.notna(), "adhered", "adh"), DTYPE="")


def derive_percents(supplied: pd.DataFrame, observed: pd.DataFrame) -> pd.DataFrame:
    """One row for each percent adhered. No analysis selects them."""
    rows = observed.drop(columns="WORST").assign(**_PERCENT, AVAL=numbers(supplied, "adhered"), SRCVAR="adhered")
    return rows[rows.AVAL.notna()].assign(ANL01FL="", ANL02FL="", UNUSED=WORDS.say("unused.percent"))


def derive_schedule(observed: pd.DataFrame, planned: Sequence[float]) -> tuple[float, ...]:
    """The plan's times or, if it has none, the times after 0 at which at least half of all patches were scored."""
    if planned:
        return tuple(sorted(set(planned)))
    patches = len(observed.drop_duplicates(PATCH))
    scored = observed[observed.ATPTN > 0].groupby("ATPTN").AVAL.count()
    return tuple(scored.index[2 * scored >= patches].tolist())


def carry_worst_forward(observed: pd.DataFrame, schedule: Sequence[float]) -> pd.DataFrame:
    """Give each patch its worst score so far at each scheduled time. ANL01FL selects those rows.

    Where the score at that time is lower or missing, a WOCF row is added. ANL02FL selects the scores observed at the
    scheduled times. ATPTWT is the length of the interval that ends at the time.
    """
    scored, scheduled = observed.AVAL.notna(), observed.ATPTN.isin(schedule)
    is_worst = observed.AVAL == observed.WORST
    unused = choose(is_worst, "", WORDS.say("unused.worse_before"))
    unused = choose(scheduled, unused, WORDS.say("unused.not_scheduled"))
    unused = choose(scored, unused, WORDS.say("unused.not_scored"))
    marked = observed.assign(
        ANL01FL=yes_or_null(scheduled & is_worst), ANL02FL=yes_or_null(scheduled & scored), UNUSED=unused
    )

    rows = pd.concat([marked, _carried(observed, schedule)])
    rows = rows.sort_values([*PATCH, "ATPTN", "DTYPE"], ignore_index=True)
    intervals = pd.Series(np.diff([0.0, *schedule]), pd.Index(schedule, dtype=float))
    return rows.assign(ATPTWT=rows.ATPTN.map(intervals))


def _carried(observed: pd.DataFrame, schedule: Sequence[float]) -> pd.DataFrame:
    """The WOCF rows. Each has the source of the latest reading with its score, and WOCFTPTN is that reading's time."""
    patches = observed[[*PATCH, "PATCHID"]].drop_duplicates()
    due = pd.DataFrame({"ATPTN": schedule}, dtype=float).merge(patches, how="cross")
    worst = observed.assign(WOCFTPTN=observed.ATPTN)[observed.AVAL == observed.WORST]
    worst = worst[[*PATCH, "ATPTN", "WOCFTPTN", "AVAL", *SOURCE, "SRCVAR"]].sort_values("ATPTN")

    latest = pd.merge_asof(due, worst, on="ATPTN", by=PATCH)
    carried = latest[latest.WOCFTPTN != latest.ATPTN]
    carried = carried.fillna({"AVAL": 0, "SRCDOM": "", "SRCFILE": "", "SRCVAR": ""})
    return carried.assign(**_SCORE, WORST=carried.AVAL, DTYPE="WOCF", ANL01FL="Y", ANL02FL="", UNUSED="")
