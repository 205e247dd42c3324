"""The guidance's subject and visit tables, and each subject's endpoints."""

import pandas as pd

from beanalysis.core.dataset import Submission
from beanalysis.core.exhibits import Table
from beanalysis.core.formats import fixed
from beanalysis.kinds.clinical.spec import WORDS, ClinicalAnalysis, ClinicalStudy
from beanalysis.kinds.clinical.submission import endpoint_values, summary_columns, visit_columns
from beanalysis.kinds.common.adam import as_text, choose, flagged, joined_by
from beanalysis.kinds.common.tables.listings import dataset_listing, listing

_CARRIED = "Carried from day"


def summary(study: ClinicalStudy, submission: Submission) -> Table:
    title, number = WORDS.say("summary_listing.title"), study.rules.tables.get("summary", "")
    return dataset_listing(title, submission["summary"], summary_columns(study.rules), keys=2, number=number)


def visits(study: ClinicalStudy, submission: Submission) -> Table:
    title, number = WORDS.say("visit_listing.title"), study.rules.tables.get("visits", "")
    return dataset_listing(title, submission["visits"], visit_columns(study.rules), keys=5, number=number)


def endpoints(analysis: ClinicalAnalysis) -> Table:
    data = analysis.data
    subjects = flagged(data.adsl, "MITTFL").set_index("SUBJID", drop=False)
    columns = {
        "Subject": subjects.SUBJID,
        "Treatment": subjects.TRT01A,
        "Site": subjects.SITEGR1,
        "PP": subjects.PPROTFL,
        "Treatment failure": subjects.FAILFL,
        "Day of endpoint visit": as_text(subjects.ENDVISDY),
    }
    if (subjects.MITTTRT != subjects.TRT01A).any():
        columns["Arm in mITT"] = subjects.MITTTRT
    for endpoint in analysis.study.rules.endpoints.values():
        values = endpoint_values(data, endpoint, "ANL01FL").reindex(subjects.index)
        header = f"{endpoint.label} (endpoint)" if endpoint.label in (*columns, _CARRIED) else endpoint.label
        columns[header] = choose(values == 1, "Success", "Failure") if endpoint.binary else values.map(fixed)
    carried = data.adeff[(data.adeff.DTYPE == "LOCF") & data.adeff.ADY.notna()].sort_values("ADY")
    columns[_CARRIED] = joined_by(as_text(carried.ADY), carried.SUBJID, subjects.index, ", ")
    headers = {header: header for header in columns}
    return listing(WORDS.say("endpoint_listing.title"), pd.DataFrame(columns, dtype=object), headers, keys=1)
