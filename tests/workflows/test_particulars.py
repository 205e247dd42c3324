"""The study file's facts and house style: the ways to write them, what is refused, and their freedom after a lock."""

import io
import re
from datetime import date
from pathlib import Path

import pytest
import yaml
from fonts import BOLD, ITALIC, REGULAR, SERIF, altered
from fontTools.ttLib import newTable
from PIL import Image
from running import judgment_of, refusal
from studies import EXAMPLES, edit_study, passing_gel

from beanalysis import InputError
from beanalysis.core.studyfile import StudyFile
from beanalysis.reading.house_style import styled
from beanalysis.workflows.load import load
from beanalysis.workflows.locking import write_lock
from beanalysis.workflows.results_file import about
from beanalysis.workflows.settings import settings
from beanalysis.workflows.starter import start_study

LOGO = (EXAMPLES / "dapsone/logo.png").read_bytes()


def study_with(folder, entries, **files):
    """A study whose file ends in these lines of YAML. Each of `files` is named NAME_SUFFIX."""
    path = passing_gel().write(folder)
    path.write_text(f"{path.read_text()}{entries}\n", encoding="utf-8")
    for name, content in files.items():
        (folder / name.replace("_", ".")).write_bytes(content)
    return path


def said(folder, entries):
    """The one entry as it was understood, without what is left at its default."""
    key = entries.partition(":")[0]
    return settings(study_with(folder, entries)).spec.model_dump(mode="json", exclude_defaults=True)[key]


@pytest.mark.parametrize(
    ("entries", "meant"),
    [
        ("sites: {03: North}", {"03": {"name": "North"}}),
        (
            "sites: [{id: 03, name: North}, {id: 4, location: Here}]",
            {"03": {"name": "North"}, "4": {"location": "Here"}},
        ),
        ("signatures: Statistician", [{"role": "Statistician"}]),
        ("signatures: [Writer, {role: Monitor, name: N}]", [{"role": "Writer"}, {"role": "Monitor", "name": "N"}]),
        ("signatures: {role: Monitor, name: N}", [{"role": "Monitor", "name": "N"}]),
        ("signatures:\n  Writer:\n  Monitor: N", [{"role": "Writer"}, {"role": "Monitor", "name": "N"}]),
        ("signatures:\n- Writer:\n- Monitor: N", [{"role": "Writer"}, {"role": "Monitor", "name": "N"}]),
        ("protocol: {amendments: None}", {"amendments": []}),
        ("protocol: {amendments: []}", {"amendments": []}),
        ("protocol: {amendments: A site was added}", {"amendments": [{"summary": "A site was added"}]}),
        ("protocol: {amendments: {2: More sites}}", {"amendments": [{"number": "2", "summary": "More sites"}]}),
        (
            "protocol: {amendments: {number: 1, date: 2026-01-02}}",
            {"amendments": [{"number": "1", "date": "2026-01-02"}]},
        ),
        ("protocol: {objectives: {primary: A, secondary: [B]}}", {"objectives": ["Primary: A", "Secondary: B"]}),
        ("products: {Test: Gel, placebo: {lot: [1, 02]}}", {"test": {"name": "Gel"}, "placebo": {"lot": "1, 02"}}),
        ("products: [{arm: test, expiry: 2027-03}]", {"test": {"expiry": "2027-03"}}),
        ("dictionaries: {MedDRA: 27.0}", {"MedDRA": "27.0"}),
        ("dictionaries: [MedDRA v27.0, {name: WHODrug, version: B3}]", {"MedDRA": "27.0", "WHODrug": "B3"}),
        ("exhibits: {vitals: omit, deaths: {note: N}}", {"vitals": {"omit": True}, "deaths": {"note": ["N"]}}),
        ("version: 1.10", "1.10"),
    ],
)
def test_a_fact_may_be_written_in_any_natural_way(tmp_path, entries, meant):
    assert said(tmp_path, entries) == meant


@pytest.mark.parametrize(
    ("entries", "told"),
    [
        ("products: {test: {manufacturer: M}}", "products.test: unknown key 'manufacturer'. Did you mean 'maker'?"),
        ("products: {vehicle: Gel}", "Did you mean 'placebo'? The arms are test, reference, placebo."),
        ("products: {B: Gel}", "Did you mean 'reference'?"),
        ("products: {test: A, Test: B}", "'test' is given twice"),
        ("sites: [North]", "sites: item 1 of the list has no `id`"),
        ("sites: [{id: 1}, {id: 1}]", "'1' is given twice"),
        ("signatures: [{name: N}]", "the key 'role' is missing"),
        ("protocol: P-1", "The keys here are title, number, amendments"),
        ("protocol: {amendments: 2}", "list the amendments"),
        ("protocol: {first_subject: 2026-02-01, last_subject: 2026-01-01}", "is before first_subject"),
        ("dictionaries: MedDRA", "give each dictionary's name and version"),
        ("exhibits: {vitals: hide}", "The keys here are title, note, omit."),
    ],
)
def test_a_faulty_fact_is_refused_with_its_line(tmp_path, entries, told):
    study = study_with(tmp_path, entries)
    assert told in refusal(study) and f"row {len(study.read_text().splitlines())}" in refusal(study)


def test_a_site_without_subjects_is_a_warning(tmp_path):
    study = load(study_with(tmp_path, "sites: {01: North, 1: South}"))
    (warning,) = (each for each in study.warnings if each.file == "study.yml")
    assert (warning.message, warning.value) == ("sites.1: no subject is of this site", "1")
    assert warning.remedy.startswith("Did you mean '01'?")


@pytest.mark.parametrize(
    ("first", "last", "doubted"),
    [("2026-01-01", "2026-03-25", []), ("2026-01-02", "2026-03-24", ["first_subject", "last_subject"])],
)
def test_subject_dates_that_do_not_span_the_visits_are_a_warning(tmp_path, first, last, doubted):
    gel = passing_gel()
    gel.visits[0]["SVSTDTC"], gel.visits[1]["SVSTDTC"] = "2026-01-01", "2026-03-25"
    study = load(gel.write(tmp_path, protocol={"first_subject": first, "last_subject": last}))
    assert (
        re.findall(r"protocol\.(\w+): the data have a subject", str([each.message for each in study.warnings]))
        == doubted
    )


@pytest.mark.parametrize(
    ("days", "lock_date", "told"),
    [
        (("2026-01-01", "2026-03-25"), "2026-03-25", None),
        (("2026-01-01", "2026-03-25"), "2026-03-24", "after this day, on 2026-03-25"),
        (("01JAN26", "25MAR26"), "2024-06-01", "on 1926-01-01"),
    ],
)
def test_a_lock_date_from_before_the_visits_is_a_warning(tmp_path, days, lock_date, told):
    gel = passing_gel()
    gel.visits[0]["SVSTDTC"], gel.visits[1]["SVSTDTC"] = days
    warnings = load(gel.write(tmp_path, lock_date=lock_date)).warnings
    assert [told in each.message for each in warnings if "lock_date" in each.message] == ([True] if told else [])


def test_the_products_names_serve_where_no_other_is_given(tmp_path):
    study = load(study_with(tmp_path, "reference_product: Theirs\nproducts: {test: Ours, reference: Other}"))
    assert (about(study)["test_product"], study.spec.reference_product) == ("Ours", "Theirs")


def test_every_fact_may_be_added_and_changed_after_the_lock(tmp_path):
    study = study_with(tmp_path, "", a_png=LOGO, b_png=LOGO, a_ttf=REGULAR, b_ttf=SERIF)
    write_lock(study, "", "")
    for word in "ab":
        facts = {
            "version": word,
            "protocol": {"title": word},
            "products": {"test": word},
            "sites": {"01": word},
            "dictionaries": {"MedDRA": word},
            "signatures": [word],
            "exhibits": {"criteria": {"note": word}},
            "style": {"logo": f"{word}.png", "font": f"{word}.ttf", "header": word},
        }
        assert load(edit_study(study, **facts)).status == "locked"
    assert write_lock(study, "", "").startswith("Nothing has changed")


@pytest.mark.parametrize(("kind", "lacks"), [("irritation", set()), ("dissolution", {"sites", "dictionaries"})])
def test_init_offers_every_fact_in_a_form_that_is_accepted(tmp_path, kind, lacks):
    start_study("selegiline", kind, tmp_path / "new")
    study = tmp_path / "new/study.yml"
    offered = re.search(r"(?ms)^# version:.*?^$", study.read_text())[0]
    study.write_text(study.read_text().replace(offered, re.sub("(?m)^# ", "", offered)))
    fields = list(StudyFile.model_fields)
    assert set(fields[fields.index("version") :]) - set(yaml.safe_load(study.read_text())) == lacks
    assert settings(study).spec.protocol.amendments == ()
    assert settings(study).spec.protocol.first_subject == (None if lacks else date.today())


def test_a_house_style_is_read_with_its_regular_face_first(tmp_path):
    entries = "style: {logo: 標.png, header: Top, footer: Foot, font: [b.ttf, i.ttf, r.ttf]}"
    study = load(study_with(tmp_path, entries, b_ttf=BOLD, i_ttf=ITALIC, r_ttf=REGULAR, 標_png=LOGO))
    style = study.house_style
    assert (style.logo.width, style.logo.height) == Image.open(io.BytesIO(LOGO)).size
    assert (style.header, style.footer, style.fonts) == ("Top", "Foot", (REGULAR, BOLD, ITALIC))
    assert [each.file for each in study.inputs if each.role == "house style"] == ["標.png", "b.ttf", "i.ttf", "r.ttf"]


def variable(font):
    font["fvar"] = newTable("fvar")


def licensed(flags):
    return lambda: altered(lambda font: setattr(font["OS/2"], "fsType", flags))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("entry", "content", "told"),
    [
        ("logo: ../x.bin", bytes, "outside the study's folder"),
        ("logo: absent.png", bytes, "there is no such file"),
        (f"logo: {'x' * 300}", bytes, "the file cannot be read|there is no such file"),
        ("logo: x.bin", lambda: LOGO[:900], "not a whole PNG or JPEG"),
        ("font: x.bin", lambda: LOGO, "not a TrueType font"),
        ("font: x.bin", lambda: REGULAR[:-5000], "damaged, or cut short"),
        ("font: x.bin", lambda: b"OTTO" + REGULAR[4:], "PostScript"),
        ("font: x.bin", lambda: b"ttcf" + REGULAR[4:], "a collection"),
        ("font: x.bin", lambda: altered(variable), "a variable font"),
        ("font: x.bin", licensed(0x2), "forbids embedding"),
        ("font: x.bin", licensed(0x200), "forbids embedding"),
        ("font: [r.ttf, x.bin]", lambda: SERIF, "a face of DejaVu Serif, and the first file is one of DejaVu Sans"),
        ("header: 標", bytes, r"lack the character U\+6A19"),
        (f"footer: {'x' * 121}", bytes, "over 120 characters"),
    ],
    ids=lambda value: value[:24] if isinstance(value, str) else "",
)
def test_a_faulty_style_stops_a_document_and_neither_the_analysis_nor_the_lock(tmp_path, entry, content, told):
    (tmp_path / "x.bin").write_bytes(LOGO)
    study = study_with(tmp_path / "study", f"style:\n  {entry}", x_bin=content(), r_ttf=REGULAR)
    with pytest.raises(InputError, match=told) as caught:
        load(study)
    (problem,) = (each for each in caught.value.problems if not each.warning)
    assert (Path(problem.file), problem.row) == (Path("study.yml"), len(study.read_bytes().splitlines()))
    assert problem.value and problem.value in entry and problem.remedy
    assert judgment_of(study, prose=False).verdict == "met" and write_lock(study, "", "").startswith("Locked")
    with pytest.raises(InputError, match=told):
        styled(load(study, prose=False))
