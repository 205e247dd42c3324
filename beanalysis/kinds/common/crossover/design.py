"""Whether a study is a crossover of two products in two periods. Any other design is refused by its name."""

from collections.abc import Iterator, Sequence

import pandas as pd

from beanalysis.core.errors import Problem
from beanalysis.core.tidy import Tables, flag_rows
from beanalysis.kinds.common.crossover.derive import PERIODS

_GIVEN = ["SUBJID", "period", "EXTRT"]
_ONLY_2X2 = "Only the 2x2 crossover can be analyzed. If the study is one, correct period or EXTRT."


def other_designs(tables: Tables, by_period: Sequence[str]) -> Iterator[Problem]:
    """The first name that fits the design or, if none does, the slips in its periods and treatments.

    The randomization list may show a design that the data do not. It is read apart from them, since a subject who was
    given the wrong product differs from the list and makes no other design.
    """
    given = pd.concat([tables[name].drop_duplicates(_GIVEN) for name in by_period], ignore_index=True)
    listed = tables.get("randomization", given[:0]).reindex(columns=given.columns)
    treated, planned = (rows[rows.EXTRT != ""] for rows in (given, listed))

    together = pd.concat([_in_one_period(treated), _in_one_period(planned)], ignore_index=True)
    replicated = pd.concat([_given_twice(treated), _given_twice(planned)], ignore_index=True)
    nobody_has_both = treated.groupby("SUBJID").EXTRT.nunique().eq(1).all()

    with_list = pd.concat([given, listed], ignore_index=True)
    later = with_list[with_list.period > max(PERIODS)].drop_duplicates(["SUBJID", "period"])
    over_two_periods = with_list.period.nunique() > len(PERIODS)
    # Dummy codes repeat over three periods, whatever the real ones do.
    truly_coded = "_dummy" not in treated

    if len(together):
        yield from _refused("a subject has both products in one period", together)
    elif over_two_periods and len(replicated) and truly_coded:
        yield from _refused("this is a replicate design, in which a subject has a product twice", replicated)
    elif over_two_periods:
        yield from _refused("the study has three periods or more", later)
    elif nobody_has_both and treated.EXTRT.nunique() > 1:
        yield from _refused("this is a parallel design, in which no subject has both test and reference", treated[:1])
    else:
        twice = _given_twice(treated)
        yield from flag_rows(twice, "a subject has one treatment in both periods", "Correct EXTRT.", "period", "EXTRT")
        yield from flag_rows(later, "the period is neither 1 nor 2", "Correct it, or map it under `values`.", "period")


def _in_one_period(rows: pd.DataFrame) -> pd.DataFrame:
    """The rows of each period in which a subject has several products."""
    return rows[rows.groupby(["SUBJID", "period"]).EXTRT.transform("nunique") > 1]


def _given_twice(rows: pd.DataFrame) -> pd.DataFrame:
    """The rows of each product that a subject has in several periods."""
    return rows[rows.groupby(["SUBJID", "EXTRT"]).period.transform("nunique") > 1]


def _refused(message: str, rows: pd.DataFrame) -> list[Problem]:
    """It is said of the file too, since a row that already has an error, such as a repeated key, gets no second."""
    of_rows = flag_rows(rows, message, _ONLY_2X2, "period", "EXTRT")
    return [Problem(message, _ONLY_2X2, of_rows[0].file, of_rows[0].sheet), *of_rows]
