"""From the tidy tables to the analysis datasets: visits, sites, readings, moves, scores, articles and endpoints."""

import pandas as pd

from beanalysis.core.errors import InputError
from beanalysis.kinds.common.adam import text_as_objects, with_subjects
from beanalysis.kinds.irritation.derive.articles import derive_course
from beanalysis.kinds.irritation.derive.contradictions import contradictions
from beanalysis.kinds.irritation.derive.endpoints import derive_endpoints
from beanalysis.kinds.irritation.derive.moves import derive_events, derive_moves, recorded_moves, recorded_stops
from beanalysis.kinds.irritation.derive.parameters import derive_adirr
from beanalysis.kinds.irritation.derive.populations import derive_populations, flag_populations
from beanalysis.kinds.irritation.derive.put_back import derive_put_back
from beanalysis.kinds.irritation.derive.readings import derive_readings
from beanalysis.kinds.irritation.derive.scores import derive_scores
from beanalysis.kinds.irritation.derive.sensitization import derive_sensitization
from beanalysis.kinds.irritation.derive.sites import derive_sites
from beanalysis.kinds.irritation.derive.subjects import derive_alerts, derive_subjects
from beanalysis.kinds.irritation.derive.timing import recorded_scores
from beanalysis.kinds.irritation.derive.visits import arms_worn, derive_visits, list_articles, said_moved
from beanalysis.kinds.irritation.derive.wear import derive_wear
from beanalysis.kinds.irritation.spec import IrritationData, IrritationStudy


def derive(study: IrritationStudy) -> IrritationData:
    """Raises `InputError` where the columns contradict each other on a move, a reading or the time off."""
    rules, articles = study.rules, list_articles(study)
    recorded = recorded_scores(study.tables["visits"])
    visits = derive_visits(study, articles, recorded)
    moves, stops = recorded_moves(visits), recorded_stops(rules, visits)
    sites = derive_sites(rules, recorded, visits, moves, stops)
    visits = derive_readings(study, visits, sites.scores)
    moves = derive_moves(rules, visits, moves, stops, sites.shown, said_moved(study, articles, visits))
    events = derive_events(visits, moves, stops)
    visits, time_off = derive_wear(study, visits, events)
    scores = derive_scores(rules, sites.scores, visits, events)
    if problems := contradictions(study, articles, visits, events, scores, sites.shown, time_off):
        raise InputError(*problems)

    articles = derive_course(rules, articles, visits, events, scores)
    populations = derive_populations(study, articles, visits, events)
    articles, put_back = derive_put_back(study, flag_populations(articles, populations), visits, scores)
    articles = derive_sensitization(study, articles, visits, scores, events)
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
        adputbk=_as_dataset(put_back, adsl),
        adalert=adalert,
    )


def _as_dataset(rows: pd.DataFrame, adsl: pd.DataFrame) -> pd.DataFrame:
    """An article is known by the product that it was, so TRTP is TRTA."""
    rows = with_subjects(text_as_objects(rows), adsl, ["RANDFL", "SAFFL"])
    if "TRTA" in rows:
        rows.insert(rows.columns.get_loc("TRTA"), "TRTP", rows.TRTA)
    return rows
