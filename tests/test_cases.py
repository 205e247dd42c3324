"""The trials with mishaps in ../shared. Their checker compares the results; these tests cover all that is printed."""

import json
import shutil

import pytest
from running import analysis_of, printed_review
from studies import SHARED, export_by_treatment

from beanalysis.kinds.pipeline import submit
from beanalysis.workflows.documents import report_content
from beanalysis.workflows.explain import explain

pytestmark = pytest.mark.shared
GROUPS = ("gel", "method", "sap", "irr", "sens", "adh", "pk", "dis", "waiver")
CASES = sorted(folder for group in GROUPS for folder in SHARED.glob(f"acceptance/cases/{group}-*"))
REFUSED_FOR = {folder: json.loads((folder / "expected.json").read_bytes()).get("refused") for folder in CASES}
ACCEPTED = [folder for folder in CASES if REFUSED_FOR[folder] is None]
# Faults in the data are listed in a review. A faulty guidance file stops it before any data are read.
REVIEWED = [folder for folder in CASES if REFUSED_FOR[folder] != ["limits"]]


def name(folder):
    return folder.name


@pytest.mark.parametrize("folder", ACCEPTED, ids=name)
def test_a_case_builds_every_table_and_tells_each_mishap(folder):
    analysis = analysis_of(folder / "study.yml", variants=True)
    content = report_content(analysis, submit(analysis), {"beanalysis": "0"})
    printed = repr(content.shown)
    seconds = [each for criterion in analysis.criteria for each in criterion.second_analyses]
    assert [each.told for each in (*analysis.cautions, *seconds) if repr(each.told)[1:-1] not in printed] == []
    for caution in analysis.cautions:
        if caution.topic.of == "subject":
            assert caution.topic.code in repr(explain(analysis, caution.named[0]))
    for second in seconds:
        for subject in second.subjects[:1]:
            assert repr(second.told)[1:-1] in repr(explain(analysis, subject))


@pytest.mark.thorough
@pytest.mark.parametrize("folder", REVIEWED, ids=name)
def test_a_cases_blinded_review_is_the_same_after_a_swap(tmp_path, folder):
    study = shutil.copytree(folder, tmp_path / "study", copy_function=shutil.copyfile) / "study.yml"
    export_by_treatment(study)
    first = printed_review(study)
    export_by_treatment(study, {"A": "B", "B": "A"})
    assert printed_review(study) == first
