"""The analysis plan as it is rendered, and what the report later says of changes to it."""

import json
import re
import shutil

import docx
import pytest
from command import run
from planning_studies import CURE, EXPOSURE, SCORES, sign, sizing_of, write_planned
from running import analysis_of, exhibits_of, facts_of, judgment_of, refusal, table_of
from studies import ROOT, contents, copy_example, edit_study, passing_gel, pdf_pages, squeezed, word_text, write_csv

from beanalysis import InputError
from beanalysis.kinds.common.plan_changes import changes
from beanalysis.planning.shells import specimen_of
from beanalysis.workflows.cover_note import cover_note
from beanalysis.workflows.load import load
from beanalysis.workflows.locking import write_lock
from beanalysis.workflows.plan import plan_content, planned_study
from beanalysis.workflows.report_source import omits_plan_changes

LESIONS = {"test": -60, "reference": -60, "placebo": -20, "sd": 10}


@pytest.fixture(scope="module")
def signed(tmp_path_factory):
    return sign(passing_gel().write(tmp_path_factory.mktemp("signed")), inflammatory=LESIONS).parent


@pytest.fixture
def gel(signed, tmp_path):
    return shutil.copytree(signed, tmp_path / "gel") / "study.yml"


def changed(study):
    return [(each.key, each.planned, each.applied, each.reason) for each in changes(load(study))]


def warned(study):
    return " ".join(problem.message for problem in load(study).warnings)


@pytest.mark.slow
def test_from_the_plan_to_a_report_that_lists_a_changed_choice(tmp_path):
    assumed = {"power": 0.9, "adhesion": SCORES}
    study = write_planned(tmp_path, "lidocaine", "adhesion", assumed, plan_date="2026-01-15", synthetic=True)
    (tmp_path / "text/sap").mkdir(parents=True)
    (tmp_path / "text/sap/design.md").write_text("All {{planned.n}} will see `{{< env HOME >}}`.")
    done = run("plan", study, "--out", tmp_path / "sap")
    assert (done.returncode, "warning" in done.stderr) == (0, False), done.stderr
    assert set(contents(tmp_path / "sap")) == {"sap.pdf", "sap.docx", "plan.lock.json", "manifest.json"}
    plan = word_text(tmp_path / "sap/sap.docx")
    for text in (plan, "".join(pdf_pages(tmp_path / "sap/sap.pdf"))):
        for wanted in ("The study will include 38 subjects", "All 38 will see {{< env HOME >}}.", "xx (xx.x)"):
            assert squeezed(wanted) in squeezed(text)
    methods = plan[plan.index("This will be a randomized") : plan.index("The study will include")]
    assert "will have to be at most 0.15" in methods and not re.search(r"\b(was|were|had)\b|xx", methods)

    shutil.copy(tmp_path / "sap/plan.lock.json", tmp_path)
    shutil.copy(ROOT / "data/lidocaine-adhesion/adhesion.csv", tmp_path)
    later = {"data": {"adhesion": "adhesion.csv"}, "lock_date": "2026-09-30", "plan": {"margin": 0.2}}
    write_planned(tmp_path, "lidocaine", "adhesion", assumed, plan_changes={"margin": "Asked for by *FDA*"}, **later)
    assert run("render", study, "--out", tmp_path / "package", "--quick").returncode == 0
    report = word_text(tmp_path / "package/report.docx")
    assert "Non-inferiority margin for adhesion\n0.15\n0.2\nAsked for by *FDA*" in report
    assert "plan of 2026-01-15 called for 38 subjects" in report and "No change was made" not in report
    assert squeezed("0.15 0.2 Asked for by *FDA*") in squeezed("".join(pdf_pages(tmp_path / "package/report.pdf")))
    assert "planned as 0.15, and applied as 0.2" in (tmp_path / "package/cover-note.md").read_text()

    # Every table of results that this report prints has its shell in the rendered plan.
    reported, planned = captions(tmp_path / "package/report.docx"), captions(tmp_path / "sap/sap.docx")
    of_results = {title for number, title in reported.items() if number.startswith("Table 14.")}
    assert len(of_results) > 6 and of_results | {"Adhesion scores of every patch, as observed"} <= set(planned.values())


def captions(path):
    """The title of each numbered table in a Word file, by its number."""
    texts = [each.text for each in docx.Document(path).paragraphs if each.style.style_id == "TableCaption"]
    return {found[1]: found[2] for text in texts if (found := re.fullmatch(r"(Table [\d.]+)\s+(.*)", text))}


@pytest.mark.slow
@pytest.mark.thorough
@pytest.mark.parametrize(
    ("guidance", "kind", "assumed"),
    [
        ("ketoconazole", "clinical", {"cure": CURE}),
        ("benzoyl-peroxide-clindamycin", "clinical", {"inflammatory": LESIONS}),
        (ROOT / "docs/examples/tinea.guidance.yml", "clinical", {"cure": CURE}),
        (ROOT / "docs/examples/estradiol-pk.guidance.yml", "pk", {"cmax": EXPOSURE}),
        ("lidocaine", "pk", {"cmax": EXPOSURE, "adhesion": SCORES}),
        ("selegiline", "irritation", {"irritation": SCORES}),
    ],
)
def test_an_undated_plan_is_a_draft_in_the_future_tense_with_the_same_bytes_each_time(
    tmp_path, guidance, kind, assumed
):
    study = write_planned(tmp_path, guidance, kind, {"power": 0.9} | assumed)
    done = run("plan", study, "--out", tmp_path / "one")
    assert (done.returncode, "warning" in done.stderr) == (0, False), done.stderr
    assert run("plan", study, "--out", tmp_path / "two", PYTHONHASHSEED="7").returncode == 0
    assert contents(tmp_path / "one") == contents(tmp_path / "two")
    assert all(
        "DRAFT" in page and "1980" not in page.replace("Day 1980", "").replace("; 1980", "")
        for page in pdf_pages(tmp_path / "one/sap.pdf")
    )
    plan = word_text(tmp_path / "one/sap.docx").replace("if its baseline was", "")
    assert not re.search(
        r"\b(was|were|had)\b|xx", plan[plan.index("This will be a") : plan.index("The study will include")]
    )


def test_a_writer_cannot_quote_a_result_in_the_plan(tmp_path):
    study = write_planned(tmp_path, "lidocaine", "adhesion", {"n": 30, "adhesion": SCORES})
    (tmp_path / "text/sap").mkdir(parents=True)
    (tmp_path / "text/sap/design.md").write_text("At {{study_sites}}.")
    with pytest.raises(InputError, match="study_sites"):
        plan_content(specimen_of(planned_study(study)), sizing_of(study))


def test_a_study_that_kept_to_its_plan_has_no_changes(gel):
    edit_study(gel, plan={"covariates": ["site"], "late_days": "14"}, assumptions={}, title="Another")
    analysis = analysis_of(gel)
    assert exhibits_of(analysis, "plan_changes") == {"plan_changes": []} and "plan" not in warned(gel)
    assert facts_of(analysis)["has.analysis_plan"] and facts_of(analysis)["planned.n"] == "30"
    assert table_of(analysis, "assumptions").rows[-1][1] == "Means: test −60, reference −60, placebo −20; SD 10"


def test_each_changed_choice_is_listed_with_its_reason_or_as_having_none(gel):
    edit_study(
        gel, plan={"covariates": [], "late_days": "7"}, plan_changes={"covariates": "One site", "late_day": "Typo"}
    )
    assert table_of(analysis_of(gel), "plan_changes").rows == (
        ("Days after the window in which a score may be a final value", "14", "7", "No reason was given."),
        ("Covariates for continuous endpoints", "site", "none", "One site"),
    )
    assert "late_days is not as the analysis plan has it" in warned(gel)
    assert "plan_changes.late_day: nothing" in warned(gel)


def test_the_cover_note_asks_to_confirm_only_the_defaults_that_the_plan_did_not_have(gel):
    analysis = analysis_of(edit_study(sign(edit_study(gel, plan={"late_days": "7"}), inflammatory=LESIONS), plan={}))
    assert re.findall(r"(?m)^- `(\w+)` is ", cover_note(analysis, facts_of(analysis)).markdown(())) == ["late_days"]


def test_stating_the_default_weights_is_a_change_since_it_lifts_a_safeguard(gel):
    edit_study(gel, plan={"site_weights": "equal"})
    assert changed(gel) == [("site_weights", "equal", "equal, as the sponsor's own choice", "")]


def test_a_changed_rule_of_the_guidance_is_listed_and_a_changed_label_is_not(gel):
    rules = (ROOT / "beanalysis/guidances/dapsone.yml").read_text(encoding="utf-8")
    edits = rules.replace("limits: [0.80, 1.25]", "limits: [0.75, 1.33]", 1).replace("IGA success", "Success")
    gel.with_name("own.yml").write_text(edits, encoding="utf-8")
    edit_study(gel, guidance="own.yml", plan_changes={"guidance": "Agreed"})
    assert changed(gel) == [("guidance.endpoints.inflammatory.limits", "0.8, 1.25", "0.75, 1.33", "Agreed")]


def test_an_entry_criterion_that_goes_is_one_change_whatever_its_place(gel):
    rules = (ROOT / "beanalysis/guidances/dapsone.yml").read_text(encoding="utf-8")
    gel.with_name("own.yml").write_text(re.sub(r".*variable: AGE.*\n", "", rules), encoding="utf-8")
    assert changed(edit_study(gel, guidance="own.yml")) == [("guidance.entry.AGE", "AGE min 12, max 40", "none", "")]


@pytest.mark.parametrize(
    ("day", "told"),
    [
        ("2026-09-30", ""),
        ("2026-10-01", "The plan was dated after the database lock of 2026-09-30."),
        (None, "The plan was a draft, and had no date."),
    ],
)
def test_the_report_tells_of_a_plan_that_is_late_or_a_draft(gel, day, told):
    record = gel.with_name("plan.lock.json")
    record.write_text(json.dumps(json.loads(record.read_text()) | {"date": day}))
    assert facts_of(analysis_of(gel))["planned.standing"] == told
    assert ("the report will say" in warned(gel)) == bool(told)


def test_planned_adhesion_that_never_came_is_a_change(tmp_path):
    study = sign(copy_example("selegiline-pk", tmp_path / "pk"), cmax=EXPOSURE, adhesion=SCORES)
    assert changed(study) == [("data.adhesion", "supplied", "not supplied", "")]


def test_a_choice_that_the_plans_release_did_not_know_is_a_change_only_if_it_is_made(gel):
    record = json.loads(gel.with_name("plan.lock.json").read_text())
    del record["settings"]["late_days"], record["settings"]["guidance.elapsed"]
    gel.with_name("plan.lock.json").write_text(json.dumps(record))
    assert changed(gel) == []
    assert changed(edit_study(gel, plan={"late_days": "7"})) == [("late_days", "none", "7", "")]


def test_the_lock_holds_the_record_of_the_plan_and_not_the_reasons(gel):
    record = gel.with_name("plan.lock.json")
    kept = record.read_text()
    record.unlink()
    edit_study(gel, plan={"late_days": "7"})
    write_lock(gel, "", "")
    record.write_text(kept)
    assert "analysis plan was added after the lock" in load(gel).since_lock[0]
    write_lock(gel, "", "")
    assert "The record of the plan was not part of the lock of" in facts_of(analysis_of(gel))["planned.standing"]
    assert load(edit_study(gel, plan_changes={"late_days": "Why"}, plan_date="2026-01-01")).status == "locked"
    record.write_text(kept.replace('"14"', '"7"'))
    assert "plan.lock.json: the file has changed since the lock" in refusal(gel)
    record.unlink()
    assert "plan.lock.json: the file has changed since the lock" in refusal(gel)


def test_a_damaged_record_or_another_studys_is_refused(gel):
    assert "the plan of another study" in refusal(edit_study(gel, id="T-2"))
    gel.with_name("plan.lock.json").write_text("{")
    assert "not the record of an analysis plan" in refusal(gel)


def test_a_study_file_named_plan_keeps_its_lock_apart_from_its_plan(gel):
    study, record = gel.rename(gel.with_name("plan.yml")), gel.with_name("plan.lock.json")
    assert judgment_of(study).study.planned
    with pytest.raises(InputError, match=r"Rename that record to plan\.plan\.lock\.json"):
        write_lock(study, "", "")
    kept = record.rename(record.with_name("plan.plan.lock.json"))
    write_lock(study, "", "")
    assert load(study).status == "locked" and load(study).planned and "the report will say" not in warned(study)
    kept.unlink()
    record.unlink()
    write_lock(study, "", "")
    assert load(study).status == "locked" and not load(study).planned


def test_a_reason_without_a_record_and_documents_without_the_section_are_warned_of(gel):
    shutil.copytree(ROOT / "tests/stored/documents-1", gel.with_name("ours"))
    assert list(omits_plan_changes(load(gel))) == []
    assert "do not list the changes" in next(omits_plan_changes(load(edit_study(gel, documents="ours"))))
    gel.with_name("plan.lock.json").unlink()
    assert "there is no plan.lock.json" in warned(edit_study(gel, plan_changes={"ranks": "Why"}))


def test_the_plan_reads_no_data(tmp_path):
    study = write_planned(tmp_path, "lidocaine", "adhesion", {"n": 30, "adhesion": SCORES}, data={"adhesion": "a.csv"})
    write_csv(tmp_path / "a.csv", [{"nothing": "of use"}])
    assert [each.role for each in planned_study(study).inputs] == ["study file", "guidance"]
