"""Checks of a crossover's design, and its dummy treatment codes.

`by_period` names the tables that have rows for each subject and period. The first of them is the study's main table.
"""

from collections.abc import Iterator, Sequence

import pandas as pd

from beanalysis.core.errors import Problem
from beanalysis.core.study import AnyStudy
from beanalysis.core.tidy import Checked, Tables, flag_rows, texts
from beanalysis.kinds.common import checks
from beanalysis.kinds.common.adam import looked_up
from beanalysis.kinds.common.crossover.design import other_designs
from beanalysis.kinds.common.crossover.groups import check_groups
from beanalysis.kinds.common.dummies import dummy_codes, marked_as_dummies, shuffled

# What each table that may be the main one holds.
_DATA = {"concentrations": "concentrations", "parameters": "pharmacokinetic parameters", "adhesion": "adhesion scores"}


def deal_sequences(study: AnyStudy, by_period: Sequence[str]) -> Tables:
    """The subjects are shuffled, and dealt to the two sequences in turn."""
    codes = pd.Series(list(study.arms.values()), [0.0, 1.0])
    order = shuffled(study, pd.concat(study.tables[name].SUBJID for name in by_period))
    places = pd.Series(range(len(order)), order)

    tables = dict(study.tables)
    dummies = {}
    for name in by_period:
        rows = study.tables[name]
        dealt = looked_up((rows.SUBJID.map(places) + rows.period) % 2, codes)
        tables[name] = rows.assign(EXTRT=dealt)
        for subject, masked, dummy in zip(rows.SUBJID, texts(rows, "EXTRT"), dealt, strict=True):
            if masked:
                dummies[subject, masked] = dummy
    for name, rows in study.tables.items():
        if name not in by_period and "EXTRT" in rows:
            tables[name] = rows.assign(EXTRT=dummy_codes(rows, dummies))
    return marked_as_dummies(tables)


def check_design(tables: Tables, by_period: Sequence[str]) -> Checked:
    """Who the subjects are, and which treatment each had in each period."""
    main = by_period[0]
    problems = list(checks.unknown_subjects(tables, "subjects" if "subjects" in tables else main))
    if "subjects" in tables:
        problems += checks.without_rows(tables["subjects"], tables[main], f"an enrolled subject had no {_DATA[main]}")
        problems += _completed_yet_left(tables["subjects"])
    for name in by_period:
        tables, of_codes = checks.apply_randomization(tables, name, "period")
        problems += of_codes
    problems += other_designs(tables, by_period)
    problems += check_groups(tables, main)
    return Checked(tables, problems)


def _completed_yet_left(subjects: pd.DataFrame) -> Iterator[Problem]:
    """Only a warning, since no population rests on either column."""
    has_reason = ~texts(subjects, "disc_rs").map(str.casefold).isin(["", "completed"])
    both = subjects[(texts(subjects, "completd") == "Y") & has_reason]
    message = "completd says that the subject completed the study, yet disc_rs gives a reason for discontinuing"
    yield from flag_rows(both, message, "Correct the one that is wrong.", "disc_rs", warning=True)
