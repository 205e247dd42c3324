"""manifest.json: the hash of every input and output, and the version of every tool."""

import hashlib
import json
import platform
from collections.abc import Mapping
from importlib import metadata
from pathlib import Path

from beanalysis.core import resources
from beanalysis.publishing.inventory import digests

MANIFEST_FORMAT = 1
SOURCE = "beanalysis source"
_LIBRARIES = (
    "pandas numpy scipy statsmodels matplotlib pyreadstat openpyxl pydantic pyyaml anyascii pikepdf pypdfium2 "
    "python-docx markdown-it-py pillow lxml ipykernel nbclient nbformat papermill"
)


def libraries() -> dict[str, str]:
    return {name: metadata.version(name) for name in _LIBRARIES.split()}


def versions(tools: Mapping[str, str]) -> dict[str, str]:
    own = {"beanalysis": metadata.version("beanalysis"), SOURCE: source_hash()}
    return {**own, "python": platform.python_version(), **tools, **libraries()}


def source_hash() -> str:
    """Tells apart two states of the code and documents that bear one version number."""
    package = resources.PACKAGE
    code = [path for path in resources.files_in(package) if path.suffix in (".py", ".yml")]
    contents = [resources.read_bundled(path) for path in code if "_bundled" not in path.relative_to(package).parts]
    return hashlib.sha256(b"".join([*contents, *resources.documents(resources.REPORTS).values()])).hexdigest()[:10]


def to_json(content: object) -> str:
    return json.dumps(content, indent=1, allow_nan=False) + "\n"


def write_manifest(folder: Path, inputs: Mapping[str, str], software: Mapping[str, str], **more: object) -> None:
    content = {"format": MANIFEST_FORMAT, "inputs": inputs, "outputs": digests(folder), "versions": software, **more}
    (folder / "manifest.json").write_bytes(to_json(content).encode())
