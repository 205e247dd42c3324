"""What writers supply beside the data: their text, a Word template, and documents of their own."""

import io
import zipfile
from dataclasses import replace

from beanalysis import resources
from beanalysis.errors import Problem
from beanalysis.inputs.files import read_bytes, sha256
from beanalysis.inputs.prose import read_texts
from beanalysis.inputs.sheet import MAX_BYTES, Unreadable
from beanalysis.inputs.study import Input, Study


def with_writing(study: Study, problems: list[Problem], prose: bool) -> Study:
    spec, texts = study.spec, read_texts(study.path, study.spec.text, problems) if prose else {}
    inputs = [Input("writer's text", text.file, text.sha256) for text in texts.values() if text.blocks]
    documents, template = _documents(study, problems) if spec.documents else {}, b""
    bundled = resources.documents(resources.REPORTS) if documents else {}
    changed = {name: content for name, content in documents.items() if content != bundled.get(name)}
    inputs += [Input("own document", f"{spec.documents}/{name}", sha256(content)) for name, content in changed.items()]
    if spec.word_template:
        try:
            template = _template(read_bytes(study.path.parent / spec.word_template))
            inputs.append(Input("Word template", spec.word_template, sha256(template)))
        except Unreadable as fault:
            problems.append(Problem(fault.message, fault.remedy, spec.word_template))
    return replace(study, texts=texts, documents=changed, word_template=template, inputs=(*study.inputs, *inputs))


def _documents(study: Study, problems: list[Problem]) -> dict[str, bytes]:
    folder = study.path.parent / study.spec.documents
    if not folder.is_dir() or study.path.resolve().is_relative_to(folder.resolve()):
        remedy = "Make one, apart from the data, with `beanalysis documents DIR`."
        problems.append(Problem("this is not a folder of documents", remedy, study.spec.documents))
        return {}
    found = resources.documents(folder)
    known = [path.name for path in sorted(resources.REPORTS.glob("*.qmd"))]
    for name in (name for name in found if name.endswith(".qmd") and name[0] != "_" and "/" not in name):
        if name not in known:
            remedy = f"Name it as the document that it replaces, such as {study.kind}.qmd."
            problems.append(Problem("no command renders a document of this name", remedy, f"{folder.name}/{name}"))
    return found


def _template(content: bytes) -> bytes:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            small = sum(part.file_size for part in archive.infolist()) <= MAX_BYTES
            if small and {"word/styles.xml", "word/document.xml"} <= set(archive.namelist()):
                return content
    except zipfile.BadZipFile:
        pass
    raise Unreadable("this is not a Word template", "Save it from Word as .docx or .dotx.")
