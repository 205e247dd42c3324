"""Small synthetic studies for the tests, and ways to run the product on them."""

import csv
import json
import shutil
from pathlib import Path

import docx
import openpyxl
import pytest
import yaml
from pypdfium2 import PdfDocument

ROOT = Path(__file__).parent.parent
EXAMPLES = ROOT / "data"
SHARED = ROOT.parent / "shared"
# The number of each guidance's last item, read from its text.
LAST_ITEM = {"dapsone": 29, "benzoyl-peroxide-clindamycin": 31, "ketoconazole": 24, "selegiline": 37, "lidocaine": 37}


def write_csv(path, rows):
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, list(dict.fromkeys(name for row in rows for name in row)))
        writer.writeheader()
        writer.writerows(rows)


def read_csv(path):
    with path.open(newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def write_study(folder, guidance, tables, **settings):
    folder.mkdir(parents=True, exist_ok=True)
    for name, rows in tables.items():
        write_csv(folder / f"{name}.csv", rows)
    study = {"format": 1, "guidance": guidance, "id": "T-1", "lock_date": "2026-09-30", "synthetic": True} | settings
    study["data"] = {name: f"{name}.csv" for name in tables} | settings.get("data", {})
    (folder / "study.yml").write_text(yaml.safe_dump(study, allow_unicode=True), encoding="utf-8")
    return folder / "study.yml"


def copy_example(name, folder):
    return shutil.copytree(EXAMPLES / name, folder) / "study.yml"


def edit_study(path, **settings):
    study = yaml.load(path.read_text(encoding="utf-8"), yaml.BaseLoader)
    settings["data"] = study["data"] | settings.get("data", {})
    path.write_text(yaml.safe_dump(study | settings, allow_unicode=True), encoding="utf-8")
    return path


def export_by_treatment(study, codes=()):
    """With `codes` exchanged, and every file sorted by treatment: its own, or else the subject's."""
    codes = dict(codes)
    files = {path: read_csv(path) for path in study.parent.glob("*.csv")}
    for row in (row for rows in files.values() for row in rows if "EXTRT" in row):
        row["EXTRT"] = codes.get(row["EXTRT"], row["EXTRT"])
    arms = {row["SUBJID"]: row.get("EXTRT", "") for row in files.get(study.with_name("subjects.csv"), [])}
    for path, rows in files.items():
        write_csv(path, sorted(rows, key=lambda row: row.get("EXTRT") or arms.get(row.get("SUBJID"), "")))


def expected(name):
    return json.loads((EXAMPLES / name / "expected.json").read_text())


def assert_agree(found, wanted):
    for key, value in wanted.items():
        if isinstance(value, list):
            assert sorted(found[key]) == sorted(value), key
        else:
            assert found[key] == (pytest.approx(value, rel=1e-6, abs=1e-12) if isinstance(value, float) else value), key


def add_to_report(study, document, text):
    """Make a team's own document, in the folder `ours`: the bundled one, with `text` at its end."""
    (study.parent / "ours").mkdir(exist_ok=True)
    bundled = (ROOT / "reports" / document).read_text(encoding="utf-8")
    heading = '# Our own {series="14.4"}'
    (study.parent / "ours" / document).write_text(f"{bundled}\n{heading}\n\n{text}\n", encoding="utf-8")
    return study


def pdf_pages(path, first=None):
    """The text of each page. PDFium gives a hyphen at the end of a line as U+FFFE."""
    with PdfDocument(path) as document:
        texts = [document[n].get_textpage().get_text_range() for n in range(len(document))[:first]]
    return [text.replace("\r\n", "\n").replace("\ufffe", "-\n") for text in texts]


def squeezed(text):
    return "".join(text.split())


def word_text(path):
    return "\n".join("".join(p.xpath(".//w:t/text()")) for p in docx.Document(str(path)).element.xpath("//w:p"))


def contents(folder):
    return {str(path.relative_to(folder)): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def fill_in(review, out, **choices):
    """Enter a decision for each subject named, as a reviewer would, in the first row that has the subject."""
    book = openpyxl.load_workbook(review)
    header, *rows = book["Decisions"].iter_rows()
    for subject, choice in choices.items():
        row = dict(
            zip((cell.value for cell in header), next(row for row in rows if row[1].value == subject), strict=True)
        )
        for name in ("decision", "reason", "by", "date"):
            row[name].value = decision("", choice)[name]
    book.save(out)


def decision(target, choice, subject="", **more):
    signed = {"reason": "Agreed at data review", "by": "Study statistician", "date": "2026-09-01"}
    return {"target": target, "SUBJID": subject, "decision": choice} | signed | more


class Gel:
    """A clinical study, built one subject at a time. Unless told otherwise a subject is in every population."""

    def __init__(self, guidance="dapsone"):
        self.guidance, self.subjects, self.visits = guidance, [], []
        self.acne = guidance != "ketoconazole"
        self.day, self.days = (84, 84) if self.acne else (28, 14)
        self.doses = 168 if guidance == "dapsone" else self.days
        acne = {"numinf": 100, "numnon": 100, "numnod": 0, "iga": 3}
        self.entry = acne if self.acne else {"erythema": 2, "scaling": 3, "pruritus": 1, "iga": 3}

    def add(self, arm="A", visits=None, baseline=(), **subject):
        """`visits` maps study day to the scores that differ from the usual ones at entry."""
        row = {"SUBJID": f"{len(self.subjects) + 1:03}", "SITEID": "01", "AGE": 20, "SEX": "F", "RACE": 1, "EXTRT": arm}
        row |= {"EXDUR": self.days, "completd": "Y", "disc_rs": "", "add_trt": "N", "doses": self.doses, "maxgap": 0}
        row |= {"eligible": "Y", "violatn": "N"} | subject
        self.subjects.append({name: value for name, value in row.items() if value is not None})
        days = {int(self.acne): dict(baseline)} | ({self.day: {}} if visits is None else visits)
        for number, (day, scores) in enumerate(days.items(), 1):
            self.visits.append({"SUBJID": row["SUBJID"], "VISITNUM": number, "ELTMBS": day} | self.entry | scores)
        return row["SUBJID"]

    def reductions(self, arm, percents, **subject):
        for percent in percents:
            self.add(arm, {self.day: {"numinf": 100 - percent, "numnon": 100 - percent}}, **subject)
        return self

    def cures(self, arm, cured, total, **subject):
        for index in range(total):
            self.add(arm, {self.day: {"erythema": 0, "scaling": 0, "iga": 0} if index < cured else {}}, **subject)
        return self

    def write(self, folder, tables=(), **settings):
        own = {"subjects": self.subjects, "visits": self.visits}
        return write_study(folder, self.guidance, own | dict(tables), **settings)


def passing_gel():
    """Test and reference about 60% better, and placebo about 20%, with little spread."""
    gel = Gel().reductions("A", [57, 59, 60, 61, 63]).reductions("B", [58, 59, 60, 62, 64])
    return gel.reductions("C", [18, 20, 21, 23])


class Patch:
    """A lidocaine irritation study, built one article at a time."""

    DAYS = (3, 5, 8, 10, 12, 15, 17, 19, 22)

    def __init__(self):
        self.visits = []

    def add(self, subject="1", arm="A", induction="0 0 0 0 0 0 0 0 0", challenge="0 0 0 0", rechallenge="", **cells):
        """Scores are in order of time, with - for a missed reading, and > before the first one at a new site.

        Further cells are given by time: d5={"off_hr": 30} for Day 5, c0={"dis": "Y"} for the first challenge reading.
        """
        key, site = {"SUBJID": subject, "EXTRT": arm, "off_hr": 0, "ind_n1": ""}, 1
        for day, score in zip(self.DAYS, induction.split(), strict=False):
            site += score.startswith(">")
            if score != "-":
                score = score.lstrip(">")
                row = {"ELTMBS": day, "phase": "I", f"ind_n{site}": score[0], f"ind_c{site}": score[1:]}
                self.visits.append(key | row | cells.get(f"d{day}", {}))
        for phase, start, scores in (("C", 38, challenge), ("R", 73, rechallenge)):
            for step, (hour, score) in enumerate(zip((0.5, 24, 48, 72), scores.split(), strict=False)):
                row = {"ELTMBS": start + step, "phase": phase, "ch_hr": hour, "ch_n1": score[0], "ch_c1": score[1:]}
                self.visits += [key | row | cells.get(f"{phase.lower()}{step}", {})] * (score != "-")
        return self

    def write(self, folder, tables=(), guidance="lidocaine", **settings):
        subjects = [{"SUBJID": subject} for subject in dict.fromkeys(row["SUBJID"] for row in self.visits)]
        own = {"subjects": subjects, "visits": self.visits} | dict(tables)
        return write_study(folder, guidance, own, kind="irritation", **settings)
