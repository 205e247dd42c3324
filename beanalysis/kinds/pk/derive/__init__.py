"""From the tidy tables to the analysis datasets: samples, each profile's parameters, the population, then doubts."""

from dataclasses import replace

import pandas as pd

from beanalysis.kinds.adhesion.derive import derive_adhesion
from beanalysis.kinds.adhesion.spec import AdhesionData
from beanalysis.kinds.common.adam import looked_up
from beanalysis.kinds.common.crossover.derive import as_dataset, derive_subjects
from beanalysis.kinds.common.crossover.groups import dosing_groups
from beanalysis.kinds.pk.derive.doses import derive_patch_doses, derive_period_doses
from beanalysis.kinds.pk.derive.parameters import (
    derive_profiles,
    flag_pairs,
    flag_undoubted,
    one_row_per_parameter,
    supplied_profiles,
)
from beanalysis.kinds.pk.derive.population import derive_population
from beanalysis.kinds.pk.derive.profiles import describe_sampled, describe_supplied, flag_doubts
from beanalysis.kinds.pk.derive.samples import derive_samples, flag_mean_curves
from beanalysis.kinds.pk.derive.terminal import check_terminal_points, flag_terminal_points
from beanalysis.kinds.pk.layouts import by_period
from beanalysis.kinds.pk.spec import PkData, PkStudy


def derive(study: PkStudy) -> PkData:
    subjects = derive_subjects(study, by_period(study.tables))
    subjects["DOSEGRP"] = looked_up(subjects.SUBJID, dosing_groups(study.tables))
    check_terminal_points(study)
    if "concentrations" in study.tables:
        samples = flag_terminal_points(study, derive_samples(study))
        profiles = derive_profiles(study, samples)
        profiles = describe_sampled(study, profiles, samples)
    else:
        samples = None
        profiles = describe_supplied(supplied_profiles(study))

    population = derive_population(study, pd.Index(subjects.SUBJID), profiles, samples)
    adsl = subjects.assign(
        PKFL=looked_up(subjects.SUBJID, population.flag), PKREAS=looked_up(subjects.SUBJID, population.reason)
    )

    adhesion = derive_adhesion(study, adsl) if "adhesion" in study.tables else None
    if adhesion:
        adsl = adhesion.adsl
    adprof = flag_doubts(study, as_dataset(profiles, adsl), samples, adhesion)

    parameters = one_row_per_parameter(study, profiles)
    doses = None
    if "residual" in study.tables:
        doses = derive_patch_doses(study)
        parameters = pd.concat([parameters, derive_period_doses(doses)], ignore_index=True)
    parameters = flag_undoubted(study, flag_pairs(parameters, population.members), adprof)

    data = PkData(
        adsl,
        {"pk": population},
        adpp=as_dataset(parameters, adsl),
        adprof=as_dataset(adprof, adsl),
        adpc=None if samples is None else as_dataset(flag_mean_curves(samples, population.members), adsl),
        adresid=None if doses is None else as_dataset(doses, adsl),
    )
    return _with_adhesion(data, adhesion) if adhesion else data


def _with_adhesion(data: PkData, adhesion: AdhesionData) -> PkData:
    return replace(
        data,
        populations={**data.populations, **adhesion.populations},
        adadh=adhesion.adadh,
        adpatch=adhesion.adpatch,
        adadhsum=adhesion.adadhsum,
        schedule=adhesion.schedule,
    )
