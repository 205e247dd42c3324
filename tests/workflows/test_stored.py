"""Files that users stored with a release open in every later one. Add to tests/stored/; never rewrite it."""

import pytest
from running import analysis_of
from studies import ROOT, assert_agree

from beanalysis.kinds.common.plan_changes import changes
from beanalysis.reading.results import read_final_results
from beanalysis.workflows.compare import read_manifest
from beanalysis.workflows.load import load


@pytest.mark.parametrize("folder", sorted(ROOT.glob("tests/stored/format-*")), ids=lambda path: path.name)
def test_a_stored_study_is_still_locked_and_gives_its_results(folder):
    analysis = analysis_of(folder / "study.yml", variants=True)
    assert (analysis.study.status, len(analysis.study.locks)) == ("locked", 1)
    assert_agree(analysis.results.values(), read_final_results(folder, folder.name).values)
    assert read_manifest(folder).inputs == {each.file: each.sha256 for each in analysis.study.inputs}


def test_a_stored_plan_shows_the_one_change_that_was_made_and_no_other():
    study = load(ROOT / "tests/stored/format-1-planned/study.yml")
    assert [(each.key, each.planned, each.applied) for each in changes(study)] == [("late_days", "14", "7")]
    assert study.planned.sample_size.n == 90
