"""The cautions of a clinical endpoint study. None changes an outcome."""

from collections.abc import Iterator, Sequence

import pandas as pd

from beanalysis.core.cautions import Caution, Topic
from beanalysis.core.criteria import Criterion
from beanalysis.core.tidy import texts
from beanalysis.kinds.clinical.analyze import models
from beanalysis.kinds.clinical.analyze.second import in_words
from beanalysis.kinds.clinical.derive.sites import sites_of
from beanalysis.kinds.clinical.derive.visits import TOO_LATE
from beanalysis.kinds.clinical.rules import Endpoint
from beanalysis.kinds.clinical.spec import ARM_COLUMNS, FLAGS, WORDS, ClinicalData, ClinicalStudy
from beanalysis.kinds.common.adam import flagged
from beanalysis.kinds.common.arms import ACTIVE, by_arm

LATE_FIRST_DOSE = Topic(WORDS, "late_first_dose", blind=True)
LATE_SCORES = Topic(WORDS, "late_scores", blind=True)
RESCUE_UNDATED = Topic(WORDS, "rescue_undated", blind=True)
MAJOR_DEVIATION = Topic(WORDS, "major_deviation", blind=True)
IMPOSSIBLE_DOSES = Topic(WORDS, "impossible_doses", blind=True)
INFERRED_FAILURES = Topic(WORDS, "inferred_failures", blind=True)
NO_BASELINE = Topic(WORDS, "no_baseline", blind=True)
ZERO_BASELINE = Topic(WORDS, "zero_baseline", blind=True)
NO_VALUE = Topic(WORDS, "no_value", blind=True)
LOPSIDED_SITES = Topic(WORDS, "lopsided_sites", of="site")
RANKS_ONLY = Topic(WORDS, "ranks_only", of="endpoint")
OUTLIER = Topic(WORDS, "outlier", routine=True)
SMALL_SITES = Topic(WORDS, "small_sites", of="site", routine=True)

# The most that raises no caution: days from baseline to the first dose, percent of the doses due, and a residual.
MOST_DAYS_TO_DOSE = 3
MOST_DOSES_PERCENT = 150
LARGEST_RESIDUAL = 5
# The fewest that raises none: PP subjects on each product at a site.
FEWEST_AT_SITE = 5


def cautions(study: ClinicalStudy, data: ClinicalData, criteria: Sequence[Criterion]) -> Iterator[Caution]:
    yield from _sites_that_lack_an_arm(study, data, "pp", ACTIVE)
    yield from _sites_that_lack_an_arm(study, data, "mitt", tuple(study.arms))
    yield from INFERRED_FAILURES.raised(flagged(data.adsl, "MITTFL", "FAILFL", "FAILUNFL").SUBJID)
    yield from _lacking_values(study, data)
    yield from _late_first_doses(data)
    yield from _doubtful_final_values(study, data)
    yield from _major_deviations(study, data)
    yield from _impossible_doses(study, data)
    yield from _ranks_only(study, data, criteria)
    continuous = [endpoint for endpoint in study.rules.endpoints.values() if not endpoint.binary]
    for endpoint in continuous:
        if endpoint.primary:
            yield from _outliers(study, data, endpoint)
    if "site" in study.plan.covariates:
        small = {site for endpoint in continuous for site in _small_sites(study, data, endpoint)}
        yield from SMALL_SITES.raised(sorted(small), fewest=FEWEST_AT_SITE)


def _sites_that_lack_an_arm(
    study: ClinicalStudy, data: ClinicalData, population: str, arms: Sequence[str]
) -> Iterator[Caution]:
    lacking = set()
    sites = set(data.adsl.SITEGR1[~data.adsl.SUBJID.isin(study.post_hoc)])
    for members in by_arm(flagged(data.adsl, FLAGS[population]), arms, ARM_COLUMNS[population]).values():
        lacking |= sites - set(members.SITEGR1)
    yield from LOPSIDED_SITES.raised(sorted(lacking), population=data.populations[population].label)


def _lacking_values(study: ClinicalStudy, data: ClinicalData) -> Iterator[Caution]:
    mitt = flagged(data.adsl, "MITTFL")
    imputed = flagged(data.adeff[data.adeff.IMPREAS != ""], "MITTFL")
    for endpoint in study.rules.endpoints.values():
        own = imputed[imputed.PARAMCD == endpoint.paramcd]
        for topic in (NO_BASELINE, ZERO_BASELINE):
            failed = own.SUBJID[own.IMPREAS == WORDS.say(f"imputed.{topic.code}")]
            yield from topic.raised(failed, endpoint=endpoint.label)
        valued = models.final_values(data, endpoint, "mitt").SUBJID
        yield from NO_VALUE.raised(mitt.SUBJID[~mitt.SUBJID.isin(valued)], endpoint=endpoint.label)


def _late_first_doses(data: ClinicalData) -> Iterator[Caution]:
    dosed = flagged(data.adsl, "SAFFL")
    late = (dosed.TRTSDT - dosed.BASEDT).dt.days > MOST_DAYS_TO_DOSE
    yield from LATE_FIRST_DOSE.raised(dosed.SUBJID[late], days=MOST_DAYS_TO_DOSE)


def _doubtful_final_values(study: ClinicalStudy, data: ClinicalData) -> Iterator[Caution]:
    """Scores that were too late to be final values, and final values that may follow rescue therapy."""
    first_day, last_day = study.rules.window
    scores = flagged(data.adeff[data.adeff.SRCVAR.isin(study.rules.scores)], "MITTFL")
    too_late = scores.SUBJID[scores.UNUSEDCD == TOO_LATE]
    yield from LATE_SCORES.raised(too_late, last_day=last_day + study.plan.late_days)

    undated = data.adsl.SUBJID[(data.adsl.RESCUEFL == "Y") & data.adsl.RESCUEDT.isna()]
    final = flagged(scores[scores.SUBJID.isin(undated)], "ANL01FL")
    yield from RESCUE_UNDATED.raised(final.SUBJID[final.ADY >= first_day], first_day=first_day)


def _major_deviations(study: ClinicalStudy, data: ClinicalData) -> Iterator[Caution]:
    if (deviations := study.tables.get("deviations")) is None:
        return
    major = deviations.SUBJID[texts(deviations, "DVCAT").str.casefold().isin(["major", "important"])]
    decided = [decision.subject for decision in data.populations["pp"].decisions]
    in_pp = flagged(data.adsl, "PPROTFL").SUBJID
    yield from MAJOR_DEVIATION.raised(in_pp[in_pp.isin(major) & ~in_pp.isin(decided)])


def _impossible_doses(study: ClinicalStudy, data: ClinicalData) -> Iterator[Caution]:
    in_pp = flagged(data.adsl, "PPROTFL")
    due = study.rules.dosing.due_in(in_pp.TRTDURD)
    too_many = 100 * in_pp.DOSES > MOST_DOSES_PERCENT * due
    yield from IMPOSSIBLE_DOSES.raised(in_pp.SUBJID[too_many], percent=MOST_DOSES_PERCENT)


def _ranks_only(study: ClinicalStudy, data: ClinicalData, criteria: Sequence[Criterion]) -> Iterator[Caution]:
    if study.plan.ranks == "supportive":
        return
    deciding = {criterion.key: criterion.interval for criterion in criteria}
    for key, endpoint in study.rules.endpoints.items():
        rows, limits = models.final_values(data, endpoint, "pp"), endpoint.limits
        on_ranks = deciding[f"{key}.equivalence"]
        on_values = models.equivalence(rows, endpoint, study.plan, ranks=False).interval
        if on_ranks.within(*limits) and not on_values.within(*limits):
            both = {"ranks": in_words(on_ranks, limits), "values": in_words(on_values, limits)}
            yield from RANKS_ONLY.raised([key], endpoint=endpoint.label, **both)


def _fitted(study: ClinicalStudy, data: ClinicalData, endpoint: Endpoint) -> pd.DataFrame:
    """The rows of the equivalence model."""
    return models.fitted_rows(models.final_values(data, endpoint, "pp"), ACTIVE, study.plan)


def _outliers(study: ClinicalStudy, data: ClinicalData, endpoint: Endpoint) -> Iterator[Caution]:
    rows = _fitted(study, data, endpoint)
    beyond = models.studentized_residuals(rows, study.plan).abs() > LARGEST_RESIDUAL
    yield from OUTLIER.raised(rows.SUBJID[beyond], endpoint=endpoint.label, limit=LARGEST_RESIDUAL)


def _small_sites(study: ClinicalStudy, data: ClinicalData, endpoint: Endpoint) -> Iterator[str]:
    """A pool counts as one site, and each of its sites is named."""
    sites = sites_of(data.adsl)
    for pool, rows in _fitted(study, data, endpoint).groupby("SITEGR1"):
        if min(len(arm) for arm in by_arm(rows, ACTIVE).values()) < FEWEST_AT_SITE:
            yield from sites[str(pool)]
