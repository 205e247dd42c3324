"""Where the documents and example studies are: inside the wheel, or beside the package in a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).parent
ROOT = _PACKAGE / "_bundled" if (_PACKAGE / "_bundled").is_dir() else _PACKAGE.parent
REPORTS = ROOT / "reports"
STYLE = REPORTS / "_style"
EXAMPLES = ROOT / "data"
