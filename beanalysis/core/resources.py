"""Where the documents and example studies are: inside the wheel, or beside the package in a checkout."""

from pathlib import Path

PACKAGE = Path(__file__).parent.parent
ROOT = PACKAGE / "_bundled" if (PACKAGE / "_bundled").is_dir() else PACKAGE.parent
REPORTS = ROOT / "reports"
EXAMPLES = ROOT / "data"


def documents(folder: Path) -> dict[str, bytes]:
    """The files of a folder of documents, without what rendering by hand leaves behind."""
    contents = {}
    for path in sorted(path for path in folder.rglob("*") if path.is_file()):
        parts = path.relative_to(folder).parts
        leftover = len(parts) == 1 and path.suffix in (".pdf", ".docx", ".typ")
        if not leftover and not any(part.startswith((".", "__")) or part.endswith("_files") for part in parts):
            contents["/".join(parts)] = path.read_bytes()
    return contents
