"""The study file's `exhibits`."""

import pytest
from running import analysis_of
from studies import passing_gel

from beanalysis import InputError
from beanalysis.kinds.pipeline import submit
from beanalysis.workflows.documents import report_content


def content_with(folder, exhibits):
    analysis = analysis_of(passing_gel().write(folder, exhibits=exhibits))
    return report_content(analysis, submit(analysis), {})


def test_a_table_takes_a_title_and_a_note_or_is_left_out(tmp_path):
    chosen = {"equivalence": {"title": "Ours", "note": "By the protocol."}, "by_site-2": {"omit": True}}
    content = content_with(tmp_path, chosen | {"over_time": {"omit": True}, "vitals": {"note": "None was due."}})
    shown = content.exhibits("equivalence", "by_site", "vitals")
    assert (shown["equivalence"].title, shown["equivalence"].notes[-1]) == ("Ours", "By the protocol.")
    assert [bool(shown[key].rows) for key in ("by_site", "by_site-2", "by_site-3")] == [True, False, True]
    assert shown["vitals"].empty == "Data on vital signs were not supplied. None was due."
    assert not content.conditions["shown.over_time"] and "over_time-3" in content.targets


def test_what_is_required_or_unknown_is_refused(tmp_path):
    keys = ("criteria", "scales", "summary_listing", "reactions_worst", "exclusions", "flags", "reasons", "by_sight")
    with pytest.raises(InputError) as caught:
        content_with(tmp_path, {key: {"omit": True} for key in keys})
    assert sorted(problem.value for problem in caught.value.problems) == sorted(keys)
    assert "item 15 of the guidance" in str(caught.value) and "Did you mean 'by_site'?" in str(caught.value)
