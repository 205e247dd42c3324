"""Small documents, composed as a render composes them, without Quarto's start."""

import json
import os
import shutil
import subprocess
from datetime import date

import docx
from studies import ROOT

from beanalysis.core.exhibits import Cover
from beanalysis.publishing import handover
from beanalysis.publishing.composing.compose import compose
from beanalysis.publishing.composing.outline import Heading, Paragraph, Placed
from beanalysis.publishing.composing.words import text_of, words_of
from beanalysis.publishing.content import Content
from beanalysis.publishing.quarto import find_quarto
from beanalysis.publishing.revising.record import record_xml
from beanalysis.publishing.word import finishing
from beanalysis.reading.prose import read_texts

PAGE = Cover("A title", "Statistical report", [("Study", "T-1")], "Study T-1", "")


def content_of(folder, facts=(), shown=()):
    """With the texts in the folder `text`."""
    problems = []
    texts = read_texts(folder / "study.yml", "", problems)
    assert not problems, problems
    return Content(PAGE, {"id": "T-1", "verdict": "met"} | dict(facts), dict(shown), texts)


def word_report(folder, content, markdown):
    """The Word file, by way of report.lua. In `markdown`, SHOW(key) stands for a cell that shows that key."""
    for key in content.keys:
        markdown = markdown.replace(f"SHOW({key})", content.markdown(key))
    scratch, quarto = folder / "scratch", find_quarto(print)
    shutil.copytree(ROOT / "reports/_style", scratch / "_style", dirs_exist_ok=True)
    (scratch / "executed.md").write_text(f"{content.begin()}\n\n{markdown}", encoding="utf-8")
    words = [*quarto.pandoc, "executed.md", "--lua-filter", "_style/report.lua", "-o", "draft.docx"]
    environment = os.environ | {handover.VARIABLE: str(scratch / handover.FILE)}
    done = subprocess.run(words, cwd=scratch, env=environment, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    outline = json.loads((scratch / "outline.json").read_bytes())

    def record(document, long_rows):
        return record_xml(content.version, outline, document, long_rows)

    out = folder / "report.docx"
    finishing.finish(
        scratch / "draft.docx", scratch / "_style/word-styles.xml", PAGE, date(2026, 9, 30), out, record=record
    )
    return out


def paragraphs_of(path):
    return [each.text for each in docx.Document(str(path)).paragraphs if each.text and "toc" not in each.style.name]


def composed(folder, parts, facts=()):
    """Each part as a line of text, after the texts and edits in the folder `text`."""
    lines = []
    for part in compose(parts, content_of(folder, facts).setup()):
        if isinstance(part, Heading | Paragraph):
            lines.append(("# " if isinstance(part, Heading) else "") + text_of(words_of(part.runs)))
        elif isinstance(part, Placed):
            lines.append(f"<{part.key}>")
    return lines


def write_texts(folder, **texts):
    """A name has _ for each dot."""
    (folder / "text").mkdir(parents=True, exist_ok=True)
    for name, text in texts.items():
        (folder / "text" / f"{name.replace('_', '.')}.md").write_text(text, encoding="utf-8")
    return folder
