"""The cover note, read as a Markdown viewer would show it."""

import re

import pytest
import yaml
from lxml import html
from markdown_it import MarkdownIt
from running import analysis_of, facts_of
from studies import EXAMPLES, ROOT, copy_example, decision, edit_study, passing_gel, write_csv

from beanalysis.publishing import note
from beanalysis.workflows.cover_note import cover_note
from beanalysis.workflows.locking import write_lock

AWKWARD = "*a* _b_ `c` [d](e) <b>f</b> &amp; ~~g~~ \\. {{< env HOME >}} | #1 ![h](i)"


def shown(markdown):
    return html.fromstring(MarkdownIt("commonmark").enable(["strikethrough", "table"]).render(markdown))


def sections(study, warnings=(), **options):
    """The text below each heading, by the heading."""
    analysis = analysis_of(study, **options)
    page = shown(cover_note(analysis, facts_of(analysis)).markdown(warnings))
    parts = {}
    for block in page[2:]:
        if block.tag == "h2":
            title = block.text
        else:
            parts[title] = parts.get(title, "") + block.text_content()
    return parts


def defaults(study):
    listed = sections(study)["Defaults to confirm against the protocol"]
    return dict(re.findall(r"(?m)^(\w+) is (?:none, which is written )?(.*?)(?: \(unverified\))?: ", listed))


def test_a_default_is_listed_until_the_study_file_confirms_it_as_listed(tmp_path):
    study = passing_gel().write(tmp_path)
    listed = defaults(study)
    # As docs/study-file.md gives them, with the daggers first. The guidance sets `compliance`, and no list of codes
    # was supplied, so that `efficacy_arm` is idle.
    assert list(listed)[:6] == ["late_days", "covariates", "model_arms", "site_weights", "ranks", "superiority_test"]
    assert (listed["late_days"], listed["covariates"], listed["baseline_visit"]) == ("14", "[site]", "1")
    assert not {"compliance", "efficacy_arm"} & set(listed)
    edit_study(study, plan={key: yaml.safe_load(value) for key, value in listed.items()})
    assert sections(study)["Defaults to confirm against the protocol"].startswith("None.")


def test_a_limit_that_an_own_guidance_leaves_open_is_listed(tmp_path):
    guidance = yaml.safe_load((ROOT / "beanalysis/guidances/dapsone.yml").read_bytes())
    guidance["clinical"].pop("alpha", None)
    guidance["clinical"]["max_gap"] = 3
    study = edit_study(passing_gel().write(tmp_path), guidance="own.yml")
    (tmp_path / "own.yml").write_text(yaml.safe_dump(guidance))
    assert (defaults(study).get("alpha"), defaults(study).get("max_gap")) == ("0.05", None)


def test_missing_facts_are_named_by_their_keys(tmp_path):
    gel = passing_gel()
    gel.add("A", SITEID="02")
    events = {"adverse_events": [{"SUBJID": "001", "AETERM": "itch", "AEDECOD": "Pruritus"}]}
    facts = {"protocol": {"title": "T", "amendments": "none"}, "sites": {"01": "North"}, "test_product": "Ours"}
    missing = sections(gel.write(tmp_path, events, **facts))["Missing study facts"]
    for wanted in ("protocol.number", "protocol.first_subject", "products.test.lot", "products.placebo.name", "MedDRA"):
        assert wanted in missing
    assert "The name of site 02: sites" in missing
    assert not re.search(r"protocol\.title|amendments|products\.test\.name|medications", missing)
    assert "MedDRA" not in sections(passing_gel().write(tmp_path / "uncoded"))["Missing study facts"]


def test_a_dissolution_study_is_asked_for_nothing_about_subjects(tmp_path):
    study = edit_study(copy_example("lidocaine-dissolution", tmp_path / "study"), protocol={})
    said = " ".join(sections(study).values())
    assert "protocol.title" in said and not re.search(r"_subject|randomization|MedDRA|: sites", said)


@pytest.mark.parametrize("name", ["dapsone", "lidocaine-pk", "lidocaine-adhesion", "selegiline-dissolution"])
def test_an_example_lacks_no_fact(name):
    assert sections(EXAMPLES / name / "study.yml")["Missing study facts"].startswith("None.")


def test_the_target_that_is_named_resolves_the_review(tmp_path):
    study = copy_example("lidocaine-irritation", tmp_path / "study")
    reviews = sections(study)["Open reviews"]
    assert "each serious adverse event: subject 02-0046." in reviews  # the one row of the example with AESER Y
    (target,) = re.findall(r"Its target is (\S+)\.", reviews)
    write_csv(study.with_name("decisions.csv"), [decision(target, "met")])
    assert "needs review" not in sections(edit_study(study, data={"decisions": "decisions.csv"}))["Open reviews"]


def test_a_reaction_that_is_worse_with_test_is_an_open_review(tmp_path):
    assert sections(passing_gel().write(tmp_path / "mild"))["Open reviews"].startswith("None.")
    severe = passing_gel()
    severe.add("A", {84: {"pain": 3}})
    severe.add("B", {84: {"pain": 0}})
    assert re.search("pain.*medical monitor", sections(severe.write(tmp_path / "severe"))["Open reviews"])


def test_warnings_tables_texts_and_the_lock(tmp_path):
    study = passing_gel().write(tmp_path, {"medical_history": [{"SUBJID": "001", "MHTERM": "Asthma"}]})
    edit_study(study, sites={AWKWARD: "North"})
    (tmp_path / "text").mkdir()
    (tmp_path / "text/design.md").write_text("Words.")
    (tmp_path / "text/discussion.md").write_text("<!-- nothing yet -->")
    said = sections(study, ["report.pdf fails a check"])
    assert re.search(rf"no subject is of this site.*\n+At row \d+, '{re.escape(AWKWARD)}'", said["Data warnings"])
    absent = re.findall(r"data\.(\w+)", said["Tables that were not supplied"])
    assert absent == ["adverse_events", "medications", "vitals", "deviations"]
    unwritten = re.findall(r"text/(\w+)\.md", said["Texts not yet written"])
    assert unwritten == ["introduction", "randomization", "formulation", "discussion"]
    assert "report.pdf fails a check" in said["Warnings from making the files"]
    assert said["The lock"].startswith("The study is not locked")
    write_lock(study, "", "")
    assert sections(study)["The lock"].startswith("The study was locked on 2")


@pytest.mark.parametrize("text", [AWKWARD, "``a`", "`", "__init__ a_b", "http://example.org/*", "a\n\n# b"])
@pytest.mark.parametrize("written", [note.escaped, note.code])
def test_users_text_stays_text(written, text):
    line = shown(f"- See {written(text)}.").find("li")
    assert line.text_content() == f"See {' '.join(text.split())}."
    assert [inner.tag for inner in line] == ["code"] * (written is note.code)
