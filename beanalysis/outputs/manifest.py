"""results.json and manifest.json."""

import hashlib
import json
import platform
from collections.abc import Mapping
from importlib import metadata
from pathlib import Path

from beanalysis import resources
from beanalysis.analyses.results import RESULTS_FORMAT, Analysis
from beanalysis.inputs.study import Study
from beanalysis.outputs.folder import files_in

MANIFEST_FORMAT = 1
_LIBRARIES = (
    "pandas numpy scipy statsmodels matplotlib pyreadstat openpyxl pydantic pyyaml anyascii pikepdf pypdf python-docx "
    "markdown-it-py pillow lxml ipykernel nbclient nbformat papermill"
)


def libraries() -> dict[str, str]:
    return {name: metadata.version(name) for name in _LIBRARIES.split()}


def versions(tools: Mapping[str, str]) -> dict[str, str]:
    own = {"beanalysis": metadata.version("beanalysis"), "beanalysis source": _source_hash()}
    return {**own, "python": platform.python_version(), **tools, **libraries()}


def _source_hash() -> str:
    """Tells apart two states of the code and documents that bear one version number."""
    package = Path(resources.__file__).parent
    code = sorted(path for path in package.rglob("*") if path.suffix in (".py", ".yml"))
    contents = [path.read_bytes() for path in code if "_bundled" not in path.relative_to(package).parts]
    return hashlib.sha256(b"".join([*contents, *resources.documents(resources.REPORTS).values()])).hexdigest()[:10]


def to_json(content: object) -> str:
    return json.dumps(content, indent=1, allow_nan=False) + "\n"


def about(study: Study) -> dict[str, str | bool]:
    spec = study.spec
    return {
        "id": spec.id,
        "guidance": study.guidance.title,
        "kind": study.kind,
        "lock_date": spec.lock_date.isoformat(),
        "strength": spec.strength or study.guidance.strength,
        "status": study.status,
        "synthetic": spec.synthetic,
    }


def results_json(analysis: Analysis, **more: object) -> str:
    return to_json({"format": RESULTS_FORMAT, "study": about(analysis.study), "values": analysis.values} | more)


def input_hashes(study: Study) -> dict[str, str]:
    return {each.file: each.sha256 for each in study.inputs}


def digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def write_text(path: Path, text: str) -> None:
    path.write_text(text, encoding="utf-8", newline="\n")


def write_manifest(folder: Path, inputs: Mapping[str, str], software: Mapping[str, str], **more: object) -> None:
    outputs = {name: digest(path) for name, path in files_in(folder).items()}
    content = {"format": MANIFEST_FORMAT, "inputs": inputs, "outputs": outputs, "versions": software} | more
    write_text(folder / "manifest.json", to_json(content))
