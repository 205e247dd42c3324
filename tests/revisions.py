"""What a writer does to a Word file, written as Word itself records it (ECMA-376, part 1, section 17.13)."""

import copy
import shutil
import subprocess

import docx
from docx.oxml import OxmlElement
from docx.oxml.ns import qn

SOFFICE = shutil.which("soffice")


def _tracked(tag):
    return OxmlElement(tag, {qn("w:id"): "9000", qn("w:author"): "Medical writer"})


class Revision:
    def __init__(self, path):
        self.document = docx.Document(str(path))

    def paragraph(self, words):
        return next(each for each in self.document.paragraphs if words in each.text and "toc" not in each.style.name)

    def retype(self, old, new, within=None, tracked=False):
        """`old` lies within one run."""
        run = next(run for run in self.paragraph(within or old).runs if old in run.text)
        before, _, after = run.text.partition(old)
        if not tracked:
            run.text = before + new + after
            return self
        gone, come, rest = (copy.deepcopy(run._r) for _ in range(3))
        run.text, gone.text, come.text, rest.text = before, old, new, after
        gone.find(qn("w:t")).tag = qn("w:delText")
        deletion, insertion = _tracked("w:del"), _tracked("w:ins")
        deletion.append(gone)
        insertion.append(come)
        for element in (rest, insertion, deletion):
            run._r.addnext(element)
        return self

    def append(self, words, text):
        self.paragraph(words).add_run(text)
        return self

    def add_after(self, words, text, style=None):
        added = self.document.add_paragraph(text, style)
        self.paragraph(words)._p.addnext(added._p)
        return self

    def delete(self, words, tracked=False):
        paragraph = self.paragraph(words)._p
        if not tracked:
            paragraph.getparent().remove(paragraph)
            return self
        for run in list(paragraph.iter(qn("w:r"))):
            for text in run.iter(qn("w:t")):
                text.tag = qn("w:delText")
            deletion = _tracked("w:del")
            run.addprevious(deletion)
            deletion.append(run)
        mark = OxmlElement("w:rPr")
        mark.append(_tracked("w:del"))
        paragraph.get_or_add_pPr().append(mark)
        return self

    def comment(self, words, text):
        self.document.add_comment(self.paragraph(words).runs, text, author="Medical writer")
        return self

    def retype_cell(self, old, new):
        cells = (cell for table in self.document.tables for row in table.rows for cell in row.cells)
        next(cell for cell in cells if cell.text == old).paragraphs[0].runs[0].text = new
        return self

    def save(self, path):
        self.document.save(str(path))
        return path


def saved_by_libreoffice(path, folder):
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    words = [SOFFICE, profile, "--headless", "--convert-to", "docx:MS Word 2007 XML", "--outdir", folder, path]
    subprocess.run(words, check=True, capture_output=True)
    return folder / path.name
