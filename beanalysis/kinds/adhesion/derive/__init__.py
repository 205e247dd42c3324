"""From the tidy tables to the analysis datasets: scores, then patches, then the population and each period's mean."""

import pandas as pd

from beanalysis.kinds.adhesion.derive.patches import derive_patches, derive_period_means, derive_population
from beanalysis.kinds.adhesion.derive.put_back import derive_put_back_means, flag_lost_patches, flag_second_analysis
from beanalysis.kinds.adhesion.derive.scores import carry_worst_forward, derive_percents, derive_scores, supplied_scores
from beanalysis.kinds.adhesion.derive.times import compute_nominal, derive_schedule
from beanalysis.kinds.adhesion.rules import WINDOW
from beanalysis.kinds.adhesion.spec import PATCH, AdhesionData, AdhesionStudy
from beanalysis.kinds.common.adam import as_text, looked_up, yes_or_null
from beanalysis.kinds.common.crossover.derive import as_dataset, derive_subjects


def derive(study: AdhesionStudy) -> AdhesionData:
    return derive_adhesion(study, derive_subjects(study, ["adhesion"]))


def derive_adhesion(study: AdhesionStudy, subjects: pd.DataFrame) -> AdhesionData:
    """The datasets of the adhesion scores. ADSL is the `subjects`, with the adhesion population's flag."""
    supplied = supplied_scores(study)
    nominal = compute_nominal(supplied.time, study.plan.times, WINDOW * study.spec.units.per_hour)
    observed = derive_scores(supplied, nominal)
    schedule = derive_schedule(observed, study.plan.times)
    scores = carry_worst_forward(observed, schedule)
    patches = derive_patches(scores, schedule)

    population = derive_population(study, pd.Index(subjects.SUBJID), observed, patches)
    adsl = subjects.assign(
        ADHFL=looked_up(subjects.SUBJID, population.flag), ADHREAS=looked_up(subjects.SUBJID, population.reason)
    )
    means = derive_period_means(patches)
    means = means.assign(PPROTPFL=yes_or_null(means.SUBJID.isin(population.members)))
    patches = flag_lost_patches(patches, population)
    means = pd.concat([means, derive_put_back_means(patches)])

    readings = pd.concat([scores, derive_percents(supplied, observed)])
    readings = readings.merge(patches[[*PATCH, "PPROTRFL"]], on=PATCH, how="left")
    readings = readings.assign(ATPT=as_text(readings.ATPTN) + f" {study.spec.units.time}")
    return AdhesionData(
        adsl,
        {"adhesion": population},
        adadh=as_dataset(readings, adsl),
        adpatch=as_dataset(patches, adsl),
        adadhsum=flag_second_analysis(as_dataset(means, adsl)),
        schedule=schedule,
    )
