"""ADF2TIME and ADF2: which profiles are compared, at which times, whether the conditions of f2 hold, and f2."""

import math
from itertools import product
from typing import Literal

import pandas as pd

from beanalysis.core.errors import InputError, Problem
from beanalysis.kinds.common.adam import choose, flagged, phrases, yes_or_null
from beanalysis.kinds.common.arms import ARM_LABELS
from beanalysis.kinds.dissolution.derive.profiles import units_by_time
from beanalysis.kinds.dissolution.rules import DECIMALS, FEWEST_TIMES, FIRST_CV, LATER_CV, PLATEAU, DissolutionRules
from beanalysis.kinds.dissolution.spec import COMPARISON, PAIR, PROFILE, WORDS
from beanalysis.stats import similarity

_TEST, _REFERENCE = ARM_LABELS["test"], ARM_LABELS["reference"]


def derive_comparisons(rules: DissolutionRules, samples: pd.DataFrame) -> pd.DataFrame:
    """In each medium, test against reference at each strength, and each other test strength against the studied one.

    There is a row for each lot on one side with each on the other. The first of the two profiles is always the test
    product's. COMPSTR, COMPTRT and COMPLOT name the second, the comparator. A comparison is listed even if its
    comparator was not measured, or if only the reference was.
    """
    measured = flagged(samples, "ANL01FL").drop_duplicates(PROFILE)
    lots = {key: rows.LOT.tolist() for key, rows in measured.groupby(["MEDIUM", "STRENGTH", "TRTA"])}
    pairs = []
    for medium, strength in measured[["MEDIUM", "STRENGTH"]].drop_duplicates().itertuples(index=False):
        comparators = {"reference": (strength, _REFERENCE)}
        if strength != rules.studied and (medium, strength, _TEST) in lots:
            comparators["studied"] = rules.studied, _TEST
        for against, comparator in comparators.items():
            of_both = product(lots.get((medium, strength, _TEST), [""]), lots.get((medium, *comparator), [""]))
            pairs += [(medium, strength, against, *pair, *comparator) for pair in of_both]
    return pd.DataFrame(pairs, columns=[*PAIR, "COMPSTR", "COMPTRT"], dtype=object)


def require_distinct_lots(comparisons: pd.DataFrame, samples: pd.DataFrame) -> None:
    """Lot 1 against lot 2.3 and lot 1.2 against lot 3 would share their result keys. Raises if any two pairs would."""
    joined = comparisons.assign(LOTS=comparisons.LOT + "." + comparisons.COMPLOT)
    alike = joined[joined.duplicated([*COMPARISON, "LOTS"])]
    if len(alike):
        message = "lot: two pairs of lots read alike when a dot joins them, as it does in a result's key"
        remedy = "Rename one of the lots under `values`, so that it has no dot."
        raise InputError(Problem(message, remedy, samples.SRCFILE.min(), value=alike.LOTS.iloc[0]))


def compute_means(samples: pd.DataFrame) -> pd.DataFrame:
    """For each profile and time: the number of units N, their MEAN, and CV = 100 SD / |MEAN|.

    The CV is 0 for one unit alone, or where no unit has released anything. It is infinite if units differ around 0.
    """
    released = flagged(samples, "ANL01FL").groupby([*PROFILE, "ATPTN"]).AVAL
    mean = released.mean()
    mean = mean.mask(mean.round(DECIMALS) == 0, 0.0)
    cv = 100 * released.std() / mean.abs()
    means = pd.DataFrame({"N": released.count().astype(float), "MEAN": mean, "CV": cv.fillna(0)})
    return means.round(DECIMALS).reset_index().astype(dict.fromkeys(PROFILE, object))


def derive_times(comparisons: pd.DataFrame, samples: pd.DataFrame, stop: Literal["both", "either"]) -> pd.DataFrame:
    """One row for each pair and each time that either of its profiles has, with the two side by side."""
    means = compute_means(samples)
    test = means[means.TRTA == _TEST].drop(columns="TRTA")
    test = test.rename(columns={"N": "TESTN", "MEAN": "TESTMEAN", "CV": "TESTCV"})
    comparator = means.rename(columns={"STRENGTH": "COMPSTR", "TRTA": "COMPTRT", "LOT": "COMPLOT"})
    comparator = comparator.rename(columns={"N": "COMPN", "MEAN": "COMPMEAN", "CV": "COMPCV"})

    of_test = comparisons.merge(test, on=["MEDIUM", "STRENGTH", "LOT"])
    of_comparator = comparisons.merge(comparator, on=["MEDIUM", "COMPSTR", "COMPTRT", "COMPLOT"])
    side_by_side = of_test.merge(of_comparator, on=[*comparisons, "ATPTN"], how="outer").sort_values("ATPTN")
    in_order = comparisons.merge(side_by_side, on=list(comparisons), how="left").dropna(subset="ATPTN")
    return flag_times(in_order, stop)


def flag_times(times: pd.DataFrame, stop: Literal["both", "either"]) -> pd.DataFrame:
    """Flag the times that enter f2, and say why each other does not.

    They are the times after 0 that both profiles have, up to and including the first at which both means exceed 85%,
    or at which either does. If that never happens, all of them enter.
    """
    started = times.ATPTN > 0
    shared = times.TESTMEAN.notna() & times.COMPMEAN.notna()
    above = times[["TESTMEAN", "COMPMEAN"]] > PLATEAU
    passed = above.all(axis="columns") if stop == "both" else above.any(axis="columns")
    on_plateau = times.assign(ATPTN=times.ATPTN.where(started & shared & passed))
    last_time = on_plateau.groupby(PAIR).ATPTN.transform("min")

    # Each reason takes the place of those above it.
    unused = choose(~shared, WORDS.say("unused.unmatched"))
    unused = choose(times.ATPTN > last_time, WORDS.say("unused.after_plateau", plateau=PLATEAU), unused)
    unused = choose(~started, WORDS.say("unused.time_zero"), unused)
    return times.assign(ANL01FL=yes_or_null(unused == ""), UNUSED=unused)


def derive_conditions(rules: DissolutionRules, comparisons: pd.DataFrame, times: pd.DataFrame) -> pd.DataFrame:
    """One row for each pair: the units, times and variation on which its f2 rests, and what follows from them.

    With too few units or times it cannot be assessed. Where only the variation is too high, the bootstrap decides.
    """
    conditions = comparisons.join(compute_extent(times), on=PAIR).fillna({"NUNITS": 0, "NTIMES": 0})
    lacking = _lacking(rules, conditions)
    variable = (conditions.FIRSTCV > FIRST_CV) | (conditions.LATERCV > LATER_CV)
    return conditions.assign(
        SKIPFL=yes_or_null(conditions.FIRSTOUT < conditions.LASTTIME),
        LACKING=lacking,
        BOOTFL=yes_or_null(variable & (lacking == "")),
    ).drop(columns="FIRSTOUT")


def compute_extent(times: pd.DataFrame) -> pd.DataFrame:
    """By pair, over its flagged times: their number, the last, the fewest units, and the highest CVs.

    FIRSTOUT is the first time after 0 that is not flagged. LATERCV is missing if only one time is flagged.
    """
    used = flagged(times, "ANL01FL")
    cv = used[["TESTCV", "COMPCV"]].max(axis="columns")
    first = used.groupby(PAIR).ATPTN.rank() == 1
    used = used.assign(N=used[["TESTN", "COMPN"]].min(axis="columns"), FIRSTCV=cv[first], LATERCV=cv[~first])
    extent = used.groupby(PAIR).agg(
        NUNITS=("N", "min"),
        NTIMES=("ATPTN", "count"),
        LASTTIME=("ATPTN", "max"),
        FIRSTCV=("FIRSTCV", "max"),
        LATERCV=("LATERCV", "max"),
    )
    left_out = times[(times.ANL01FL == "") & (times.ATPTN > 0)]
    return extent.astype(float).join(left_out.groupby(PAIR).ATPTN.min().rename("FIRSTOUT"))


def _lacking(rules: DissolutionRules, conditions: pd.DataFrame) -> pd.Series:
    """Why a pair cannot be assessed, or "". Each reason takes the place of those above it."""
    counts = conditions.assign(fewest_times=FEWEST_TIMES, fewest_units=rules.units)
    few_times = phrases(WORDS, "lacking.times", needed=counts.fewest_times, count=counts.NTIMES)
    few_units = phrases(WORDS, "lacking.units", needed=counts.fewest_units, count=counts.NUNITS)
    lacking = choose(counts.NTIMES < FEWEST_TIMES, few_times)
    lacking = choose(counts.NUNITS < rules.units, few_units, lacking)
    return choose(counts.NTIMES == 0, WORDS.say("lacking.profile"), lacking)


def derive_factors(conditions: pd.DataFrame, times: pd.DataFrame, samples: pd.DataFrame) -> pd.DataFrame:
    """Add each pair's F2 over its flagged times, and its bootstrap limit F2LOWER if BOOTFL is Y.

    AVAL is the one of the two that is judged. It is missing if the pair cannot be assessed.
    """
    profiles = units_by_time(samples)
    used = {key: rows.ATPTN.tolist() for key, rows in flagged(times, "ANL01FL").groupby(PAIR)}
    factors = conditions.assign(F2=math.nan, F2LOWER=math.nan)
    for place, pair in conditions[conditions.NTIMES > 0].iterrows():
        test = profiles[pair.MEDIUM, pair.STRENGTH, _TEST, pair.LOT]
        comparator = profiles[pair.MEDIUM, pair.COMPSTR, pair.COMPTRT, pair.COMPLOT]
        both = [units[used[tuple(pair[PAIR])]].dropna(how="all").to_numpy() for units in (test, comparator)]
        factors.loc[place, "F2"] = similarity.f2(*both)
        if pair.BOOTFL == "Y":
            factors.loc[place, "F2LOWER"] = similarity.f2_lower_limit(*both)
    return factors.assign(AVAL=factors.F2LOWER.fillna(factors.F2).where(factors.LACKING == ""))
