"""results.json and manifest.json."""

import hashlib
import json
import platform
from collections.abc import Mapping
from importlib import metadata
from pathlib import Path

from beanalysis.analyses.results import RESULTS_FORMAT, Analysis
from beanalysis.inputs.study import Study
from beanalysis.outputs.folder import files_in

MANIFEST_FORMAT = 1
_LIBRARIES = (
    "pandas numpy scipy statsmodels matplotlib pyreadstat openpyxl pydantic pyyaml anyascii pikepdf pypdf python-docx "
    "pillow lxml ipykernel nbclient nbformat papermill"
)


def versions(tools: Mapping[str, str]) -> dict[str, str]:
    libraries = {name: metadata.version(name) for name in _LIBRARIES.split()}
    return {"beanalysis": metadata.version("beanalysis"), "python": platform.python_version(), **tools, **libraries}


def to_json(content: object) -> str:
    return json.dumps(content, indent=1, allow_nan=False) + "\n"


def results_json(analysis: Analysis) -> str:
    spec = analysis.study.spec
    study = {"id": spec.id, "guidance": analysis.study.guidance.title, "kind": analysis.study.kind}
    study |= {"lock_date": spec.lock_date.isoformat(), "strength": spec.strength or analysis.study.guidance.strength}
    return to_json(
        {"format": RESULTS_FORMAT, "study": study | {"synthetic": spec.synthetic}, "values": analysis.values}
    )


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
