"""Dummy treatment codes for a clinical endpoint study."""

import pandas as pd

from beanalysis.core.tidy import Checked, texts
from beanalysis.kinds.clinical.spec import ClinicalStudy
from beanalysis.kinds.common.adam import looked_up
from beanalysis.kinds.common.dummies import marked_as_dummies, shuffled


def blind(study: ClinicalStudy) -> Checked:
    """The subjects are shuffled, and dealt to the arms in turn."""
    codes = list(study.arms.values())
    order = shuffled(study, study.tables["subjects"].SUBJID)
    dummies = pd.Series([codes[place % len(codes)] for place in range(len(order))], order)
    tables = dict(study.tables)
    for name, rows in study.tables.items():
        if name == "subjects" or "EXTRT" in rows:
            tables[name] = rows.assign(EXTRT=looked_up(texts(rows, "SUBJID"), dummies))
    return Checked(marked_as_dummies(tables), [])
