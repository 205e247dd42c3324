"""Deaths, serious events and withdrawals: each is counted and told, from the records alone."""

import pytest
from running import analysis_of, exhibits_of, facts_of
from studies import passing_gel

from beanalysis.kinds.common.write_up import phrases

USUAL = {"AESER": "N", "AEACN": "DOSE NOT CHANGED", "AEOUT": "RECOVERED/RESOLVED"}


def told(analysis):
    passages = exhibits_of(analysis, "event_narratives")["event_narratives"]
    return {each.heading: [" ".join(paragraph) for paragraph in each.paragraphs] for each in passages}, passages


def test_a_narrative_gives_what_was_recorded_and_no_more(tmp_path):
    gel = passing_gel()
    gel.subjects[0] |= {"TRTSDT": "2026-03-01", "completd": "N", "disc_rs": "B", "EXDUR": 9}
    stroke = {"AETERM": "CVA", "AEDECOD": "Stroke", "AESTDTC": "2026-03-10", "AESEV": "SEVERE", "AEREL": "UNLIKELY"}
    events = [stroke | {"AESER": "N", "AEACN": "", "AEOUT": "FATAL"}, {"AETERM": "Rash", "AESTDTC": "2026-03"} | USUAL]
    tables = {
        "adverse_events": [{"SUBJID": "001"} | event for event in events],
        "medications": [{"SUBJID": "001", "CMTRT": "Aspirin", "CMINDC": "Angina", "CMSTDTC": "2025"}],
    }
    analysis = analysis_of(gel.write(tmp_path, tables))
    narratives, (passage,) = told(analysis)
    assert narratives == {
        "Subject 001: death and serious event (Stroke)": [
            "Subject 001, at site 01, was a 20-year-old female. The subject received the test product. "
            "The first dose was on 2026-03-01. Treatment lasted 9 days.",
            "On Day 10 (2026-03-10), the subject had stroke (reported as “CVA”). The event was severe and serious, and "
            "it was assessed as unlikely to be related to study treatment. The action taken with study treatment was "
            "not recorded. The outcome was fatal: subject 001 died. "
            "The subject left the study early, and the recorded reason was “death”. "
            "The subject also had rash in 2026-03.",
            "Data on medical history were not supplied. The subject took aspirin (for angina, from 2025).",
        ]
    }
    assert list(passage.fixed) == ["The outcome was fatal: subject 001 died."]
    assert "stroke" in facts_of(analysis)["counted.serious"]


def test_the_reason_for_leaving_is_enough_and_an_untreated_subject_counts(tmp_path):
    gel = passing_gel()
    gel.subjects[5] |= {"completd": "N", "disc_rs": "A"}
    gel.add("C", {}, doses=0, EXDUR=0, completd="N", disc_rs="B")
    analysis = analysis_of(gel.write(tmp_path))
    facts, (narratives, _) = facts_of(analysis), told(analysis)
    assert list(narratives) == ["Subject 015: death", "Subject 006: withdrawal for an event"]
    assert (
        "Subject 015 died: death was the recorded reason for leaving the study." in narratives["Subject 015: death"][1]
    )
    assert facts["told.deaths"] == "Death was reported for 1 subject in the placebo group. This was subject 015."
    assert facts["told.serious"] == "Data on serious adverse events were not supplied."


@pytest.mark.parametrize(
    ("event", "deaths", "serious"),
    [
        (USUAL, "No death was reported.", "No serious adverse event was reported."),
        (
            USUAL | {"AEOUT": "Passed away"},
            "No death was reported. The outcome was missing, unknown or not in standard terms for 1 event.",
            "No serious adverse event was reported.",
        ),
        (USUAL | {"AESER": ""}, "No death was reported.", "Data on serious adverse events were not supplied."),
    ],
)
def test_none_is_said_only_as_far_as_the_data_show_it(tmp_path, event, deaths, serious):
    tables = {"adverse_events": [{"SUBJID": "001", "AETERM": "Rash"} | event]}
    facts = facts_of(analysis_of(passing_gel().write(tmp_path, tables)))
    assert (facts["told.deaths"], facts["told.serious"], facts["has.narratives"]) == (deaths, serious, False)


@pytest.mark.parametrize(
    ("recorded", "written"),
    [
        ("Headache", "headache"),
        ("Crohn's disease", "Crohn's disease"),
        ("ALT INCREASED", "ALT increased"),
        ("COVID-19",) * 2,
    ],
)
def test_a_term_within_a_sentence(recorded, written):
    assert phrases.term(recorded) == written


def test_a_tie_is_not_cut_among_the_commonest():
    assert list(phrases.commonest({"a": 9, "b": 5, "c": 4, "d": 4, "e": 2, "f": 1})) == ["a", "b", "c", "d"]
    assert list(phrases.commonest({"a": 9} | dict.fromkeys("bcdefgh", 2))) == ["a"]
    assert phrases.commonest(dict.fromkeys("abcde", 1)) == {}
