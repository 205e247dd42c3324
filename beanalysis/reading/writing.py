"""What writers supply beside the data: their text, a house style, a Word template, and documents of their own."""

import io
import zipfile
from dataclasses import replace

from beanalysis.core import resources
from beanalysis.core.errors import Problem
from beanalysis.core.study import AnyStudy, Input
from beanalysis.reading.files import read_bytes, sha256
from beanalysis.reading.house_style import with_house_style
from beanalysis.reading.prose import inputs_of, read_texts
from beanalysis.reading.sheet import MAX_BYTES, Unreadable

_SECTION = "_sections/_{}.qmd"


def with_writing(study: AnyStudy, problems: list[Problem], prose: bool) -> AnyStudy:
    """Text and house style are read only if `prose` is to be printed. What is at fault is added to `problems`."""
    if prose:
        study = with_house_style(study, problems)
    spec = study.spec
    texts = read_texts(study.path, spec.text, problems) if prose else {}
    documents = _changed(_documents(study, problems)) if spec.documents else {}
    template = _word_template(study, problems) if spec.word_template else b""

    inputs = inputs_of(texts)
    for name, content in documents.items():
        inputs.append(Input("own document", f"{spec.documents}/{name}", sha256(content)))
    if template:
        inputs.append(Input("Word template", spec.word_template, sha256(template)))
    documents = _completed(documents)
    return replace(study, texts=texts, documents=documents, word_template=template, inputs=(*study.inputs, *inputs))


def _documents(study: AnyStudy, problems: list[Problem]) -> dict[str, bytes]:
    folder = study.path.parent / study.spec.documents
    if not folder.is_dir() or study.path.resolve().is_relative_to(folder.resolve()):
        remedy = "Make one, apart from the data, with `beanalysis documents DIR`."
        problems.append(Problem("this is not a folder of documents", remedy, study.spec.documents))
        return {}
    documents = resources.documents(folder)
    rendered = {path.name for path in resources.REPORTS.glob("*.qmd")}
    for name in documents:
        is_included = name.startswith("_") or "/" in name
        if name.endswith(".qmd") and not is_included and name not in rendered:
            remedy = f"Name it as the document that it replaces, such as {study.kind}.qmd."
            problems.append(Problem("no command renders a document of this name", remedy, f"{folder.name}/{name}"))
    return documents


def _changed(documents: dict[str, bytes]) -> dict[str, bytes]:
    """Those that are not mere copies of the bundled ones."""
    bundled = resources.documents(resources.REPORTS)
    return {name: content for name, content in documents.items() if content != bundled.get(name)}


def _completed(documents: dict[str, bytes]) -> dict[str, bytes]:
    """The first release's closing section lacks the narratives and the appendix, to which present sections link."""
    closing = documents.get(_SECTION.format("closing"))
    if closing is None:
        return documents

    def include(name: str, linked_from: tuple[str, ...]) -> bytes:
        path = _SECTION.format(name)
        is_needless = path.encode() in closing or all(_SECTION.format(each) in documents for each in linked_from)
        return b"" if is_needless else f"\n\n{{{{< include /reports/{path} >}}}}\n\n".encode()

    completed = include("narratives", ("adverse-events",)) + closing + include("appendix", ("plan", "definitions"))
    return documents | {_SECTION.format("closing"): completed}


def _word_template(study: AnyStudy, problems: list[Problem]) -> bytes:
    """Empty if it cannot be used."""
    file = study.spec.word_template
    try:
        content = read_bytes(study.path.parent / file)
    except Unreadable as fault:
        problems.append(Problem(fault.message, fault.remedy, file))
        return b""
    if not is_word_file(content):
        problems.append(Problem("this is not a Word template", "Save it from Word as .docx or .dotx.", file))
        return b""
    return content


def is_word_file(content: bytes) -> bool:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            inflated = sum(part.file_size for part in archive.infolist())
            parts = set(archive.namelist())
    except zipfile.BadZipFile:
        return False
    return inflated <= MAX_BYTES and {"word/styles.xml", "word/document.xml"} <= parts
