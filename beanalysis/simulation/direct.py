"""A quicker way to a clinical trial's datasets, where there is nothing to derive: the drawn values are the final ones.

It builds only what `judge` reads. A test holds the criteria against those of the same trial read from files.
"""

import numpy as np
import pandas as pd
from numpy.random import Generator

from beanalysis.kinds.clinical.spec import FLAGS, ClinicalData, ClinicalStudy
from beanalysis.kinds.common.arms import ARM_LABELS
from beanalysis.simulation.clinical import Clinical, at_entry


def applies(study: ClinicalStudy, scenario: Clinical) -> bool:
    """Whether nobody is a treatment failure, and the plan makes no choice that could change the datasets."""
    choices = zip(study.plan.choices(), study.default_plan.choices(), strict=True)
    usual_datasets = all(choice.of_the_model or choice == default for choice, default in choices)
    return usual_datasets and not any(arm.failures for arm in scenario.arms.values())


def datasets(study: ClinicalStudy, scenario: Clinical, random: Generator) -> ClinicalData:
    """ADEFF has one row for each endpoint of each mITT subject. The other datasets are empty."""
    subjects = scenario.draw_subjects(study.rules, random)
    endpoints = study.rules.endpoints.values()
    mitt = np.flatnonzero(subjects.returned)
    subject = np.tile(mitt, len(endpoints))
    arms = np.array([ARM_LABELS[arm] for arm in subjects.arm], dtype=object)[subject]
    values = np.concatenate([subjects.values[key][mitt] for key in study.rules.endpoints])

    texts = {
        "SUBJID": subject.astype(str),
        "SITEGR1": subjects.site[subject],
        "TRTA": arms,
        "MITTTRT": arms,
        "PARAMCD": np.repeat([endpoint.paramcd for endpoint in endpoints], len(mitt)),
        "DTYPE": "",
        "ANL01FL": "Y",
        "PUTBKFL": "",
        FLAGS["mitt"]: "Y",
        FLAGS["pp"]: np.where(subjects.violated[subject], "", "Y"),
    }
    baselines = np.repeat([at_entry(study.rules, endpoint.variable) for endpoint in endpoints], len(mitt))
    measures = {endpoint.measure: values for endpoint in endpoints}
    adeff = pd.DataFrame(texts, dtype=object).assign(BASE=baselines, **measures)
    empty = pd.DataFrame()
    return ClinicalData(empty, {}, advisit=empty, adeff=adeff, adskin=empty, adsens=empty)
