"""A specimen of a clinical endpoint study."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from beanalysis.kinds.clinical.spec import ClinicalStudy
from beanalysis.planning.specimen import scores
from beanalysis.planning.specimen.rows import STAND_INS, Row, Rows, in_turn, on_day, safety, subject

# In each arm at each site, unless the plan would then pool the sites.
_IN_A_CELL = 20
_MOST_IN_A_CELL = 400
# What befalls the last subjects, so that the table of disposition has its usual rows.
_MISHAPS: tuple[Row, ...] = (
    {"completd": "N", "disc_rs": "A"},
    {"completd": "N", "disc_rs": "C"},
    {"completd": "N", "disc_rs": "H"},
    {"completd": "N", "disc_rs": "G", "add_trt": "Y"},
    {"violatn": "Y"},
    {"eligible": "N"},
)


def tables(study: ClinicalStudy) -> dict[str, Rows]:
    subjects = list(_subjects(study))
    for row, mishap in zip(reversed(subjects), _MISHAPS, strict=False):
        row.update(mishap)
    baseline, final = scores.courses(study, len(subjects), np.random.default_rng(0))
    of_safety = safety(study, subjects)
    if study.rules.watch:
        of_safety["adverse_events"][0]["AETERM"] = " ".join(study.rules.watch.terms)
    return {
        "subjects": subjects,
        "visits": list(_visits(study, subjects, baseline, final)),
        "randomization": [{"SUBJID": each["SUBJID"], "EXTRT": each["EXTRT"]} for each in subjects],
        **of_safety,
    }


def _subjects(study: ClinicalStudy) -> Iterator[Row]:
    rules, codes = study.rules, list(study.arms.values())
    pooled = [site for pool in study.plan.site_pools.values() for site in pool]
    sites = [*pooled, *STAND_INS]
    in_a_cell = min(max(_IN_A_CELL, study.plan.pool_below or 0), _MOST_IN_A_CELL)
    at_a_site = in_a_cell * len(codes)
    conduct: Row = {
        "EXDUR": rules.dosing.days,
        "doses": rules.dosing.due_in(pd.Series([rules.dosing.days]))[0],
        "maxgap": 0,
        "TRTSDT": on_day(0),
        "eligible": "Y",
        "completd": "Y",
        "disc_rs": "",
        "add_trt": "N",
        "violatn": "N",
    }
    for place in range(len(sites) * at_a_site):
        row = subject(study, place, scores.ages(rules), step=len(codes))
        yield row | conduct | {"SITEID": sites[place // at_a_site], "EXTRT": in_turn(codes, place)}


def _visits(study: ClinicalStudy, subjects: Rows, baseline: pd.DataFrame, final: pd.DataFrame) -> Iterator[Row]:
    """Baseline, each interim visit that the guidance names or else one, and the endpoint visit."""
    rules, plan = study.rules, study.plan
    first = 1 if plan.baseline_visit == "last_before_dose" else plan.baseline_visit
    interim = list(rules.interim_windows) or [(plan.baseline_day + rules.window[0]) // 2]
    days = sorted({plan.baseline_day, *(day for day in interim if day > plan.baseline_day), rules.endpoint_day})
    grades = list(rules.reactions.grades)
    at_the_ends = zip(subjects, baseline.to_dict("records"), final.to_dict("records"), strict=True)
    for place, (each, at_baseline, later) in enumerate(at_the_ends):
        reactions: Row = {sign: float(in_turn(grades, place // len(study.arms))) for sign in rules.reactions.signs}
        for number, day in enumerate(days):
            visit = {"SUBJID": each["SUBJID"], "VISITNUM": first + number, "SVSTDTC": on_day(day - plan.baseline_day)}
            yield visit | (later if number else at_baseline) | reactions
