"""ADIRRSUM: the endpoints of each article."""

import pandas as pd

from beanalysis.kinds.common.adam import NO_SOURCE, yes_or_null

_ANSWERS = {"Y": 1.0, "N": 0.0}


def derive_endpoints(articles: pd.DataFrame) -> pd.DataFrame:
    """Four rows for each article. PPROTPFL marks the PP population of the row's own parameter.

    POTSENS is missing outside the sensitization PP population, and for an article that is indeterminate.
    """
    irritation_pp, sensitization_pp = articles.PPIRRFL == "Y", articles.PPSENFL == "Y"
    potential = (articles.POTSENFL == "Y").astype(float).where(sensitization_pp & (articles.INDETFL == ""))
    sensitized = articles.OPINION.map(_ANSWERS).astype(float)
    parameters = [
        ("MEANIRR", "Mean cumulative irritation score", articles.MEANIRR, irritation_pp),
        ("DAYSTOP", "Days until the first site was left for irritation", articles.DAYSTOP, irritation_pp),
        ("POTSENS", "Potentially sensitized", potential, sensitization_pp),
        ("SENS", "Sensitized in the investigator's opinion", sensitized, sensitization_pp),
    ]
    keys = articles[["SUBJID", "ARTID", "TRTA"]]
    rows = [
        keys.assign(PARAMCD=code, PARAM=name, AVAL=values, PPROTPFL=yes_or_null(in_pp))
        for code, name, values, in_pp in parameters
    ]
    return pd.concat(rows).assign(SRCVAR="", **NO_SOURCE).sort_values("ARTID", kind="stable")
