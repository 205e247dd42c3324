"""Where the documents and example studies are: inside the wheel, or beside the package in a checkout."""

from pathlib import Path

PACKAGE = Path(__file__).parent.parent
ROOT = PACKAGE / "_bundled" if (PACKAGE / "_bundled").is_dir() else PACKAGE.parent
REPORTS = ROOT / "reports"
EXAMPLES = ROOT / "data"
GUIDANCES = PACKAGE / "guidances"


def read_bundled(path: Path) -> bytes:
    """One of the product's own text files as it was released. Git on Windows may have changed its line endings."""
    return path.read_bytes().replace(b"\r\n", b"\n")


def files_in(folder: Path) -> list[Path]:
    """In the same order on every system. Windows would sort them without regard to letter case."""
    return sorted((path for path in folder.rglob("*") if path.is_file()), key=lambda path: path.parts)


def documents(folder: Path) -> dict[str, bytes]:
    """The files of a folder of documents, without what rendering by hand leaves behind."""
    contents = {}
    for path in files_in(folder):
        parts = path.relative_to(folder).parts
        leftover = len(parts) == 1 and path.suffix in (".pdf", ".docx", ".typ")
        if not leftover and not any(part.startswith((".", "__")) or part.endswith("_files") for part in parts):
            contents["/".join(parts)] = read_bundled(path) if folder == REPORTS else path.read_bytes()
    return contents
