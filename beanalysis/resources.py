"""Where the documents and example studies are: inside the wheel, or beside the package in a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).parent
ROOT = _PACKAGE / "_bundled" if (_PACKAGE / "_bundled").is_dir() else _PACKAGE.parent
REPORTS = ROOT / "reports"
EXAMPLES = ROOT / "data"
# Names the file through which a render hands its content to the document, so that a study is analyzed once.
SNAPSHOT = "BEANALYSIS_SNAPSHOT"


def documents(folder: Path) -> dict[str, bytes]:
    """The files of a folder of documents, without what rendering by hand leaves behind."""
    found = {}
    for path in sorted(path for path in folder.rglob("*") if path.is_file()):
        parts = path.relative_to(folder).parts
        leftover = len(parts) == 1 and path.suffix in (".pdf", ".docx", ".typ")
        if not leftover and not any(part.startswith((".", "__")) or part.endswith("_files") for part in parts):
            found["/".join(parts)] = path.read_bytes()
    return found
