"""Files that users stored with a release open in every later one. Add to tests/stored/; never rewrite it."""

import pytest
from running import analysis_of
from studies import ROOT, assert_agree

from beanalysis.reading.results import read_final_results
from beanalysis.workflows.compare import read_manifest


@pytest.mark.parametrize("folder", sorted(ROOT.glob("tests/stored/format-*")), ids=lambda path: path.name)
def test_a_stored_study_is_still_locked_and_gives_its_results(folder):
    analysis = analysis_of(folder / "study.yml")
    assert (analysis.study.status, len(analysis.study.locks)) == ("locked", 1)
    assert_agree(analysis.results.values(), read_final_results(folder, folder.name).values)
    assert read_manifest(folder).inputs == {each.file: each.sha256 for each in analysis.study.inputs}
