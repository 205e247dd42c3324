"""From the tidy tables to the analysis datasets: visits, then moves, then scores, then articles and their endpoints."""

import pandas as pd

from beanalysis.core.errors import InputError
from beanalysis.kinds.common.adam import text_as_objects, with_subjects
from beanalysis.kinds.irritation.derive.articles import derive_course
from beanalysis.kinds.irritation.derive.contradictions import contradictions
from beanalysis.kinds.irritation.derive.endpoints import derive_endpoints
from beanalysis.kinds.irritation.derive.moves import derive_events
from beanalysis.kinds.irritation.derive.parameters import derive_adirr
from beanalysis.kinds.irritation.derive.populations import derive_populations, flag_populations
from beanalysis.kinds.irritation.derive.scores import derive_scores
from beanalysis.kinds.irritation.derive.sensitization import derive_sensitization
from beanalysis.kinds.irritation.derive.subjects import derive_alerts, derive_subjects
from beanalysis.kinds.irritation.derive.timing import recorded_scores
from beanalysis.kinds.irritation.derive.visits import arms_worn, derive_visits, list_articles
from beanalysis.kinds.irritation.derive.wear import derive_wear
from beanalysis.kinds.irritation.spec import IrritationData, IrritationStudy


def derive(study: IrritationStudy) -> IrritationData:
    """Raises `InputError` where the scores contradict the moves and discontinuations."""
    articles = list_articles(study)
    recorded = recorded_scores(study.tables["visits"])
    visits = derive_visits(study, articles, recorded)
    events = derive_events(visits, study.rules.last_day)
    if problems := contradictions(study, articles, visits, events):
        raise InputError(*problems)
    visits = derive_wear(study, visits, events)
    scores = derive_scores(study.rules, recorded, visits, events)
    articles = derive_course(study.rules, articles, visits, events, scores)
    populations = derive_populations(study, articles, visits, events)
    articles = derive_sensitization(study, flag_populations(articles, populations), scores, events)
    adsl = text_as_objects(derive_subjects(study, articles, visits))

    adalert = None
    if study.rules.blood_pressure and "vitals" in study.tables:
        adalert = _as_dataset(derive_alerts(study.rules.blood_pressure, study.tables["vitals"]), adsl)
    return IrritationData(
        adsl,
        populations,
        arms=arms_worn(study),
        advisit=_as_dataset(visits, adsl),
        admove=_as_dataset(events, adsl),
        adirr=_as_dataset(derive_adirr(study, scores, visits, articles), adsl),
        adart=_as_dataset(articles.drop(columns="EXTRT"), adsl),
        adirrsum=_as_dataset(derive_endpoints(articles), adsl),
        adalert=adalert,
    )


def _as_dataset(rows: pd.DataFrame, adsl: pd.DataFrame) -> pd.DataFrame:
    """An article is known by the product that it was, so TRTP is TRTA."""
    rows = with_subjects(text_as_objects(rows), adsl, ["RANDFL", "SAFFL"])
    if "TRTA" in rows:
        rows.insert(rows.columns.get_loc("TRTA"), "TRTP", rows.TRTA)
    return rows
