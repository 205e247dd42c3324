"""manifest.json: the hash of every input and output, and the version of every tool."""

import hashlib
import json
import platform
from collections.abc import Mapping
from importlib import metadata
from pathlib import Path

from beanalysis.core import resources
from beanalysis.publishing.folder import files_in

MANIFEST_FORMAT = 1
SOURCE = "beanalysis source"
_LIBRARIES = (
    "pandas numpy scipy statsmodels matplotlib pyreadstat openpyxl pydantic pyyaml anyascii pikepdf pypdf python-docx "
    "markdown-it-py pillow lxml ipykernel nbclient nbformat papermill"
)


def libraries() -> dict[str, str]:
    return {name: metadata.version(name) for name in _LIBRARIES.split()}


def versions(tools: Mapping[str, str]) -> dict[str, str]:
    own = {"beanalysis": metadata.version("beanalysis"), SOURCE: source_hash()}
    return {**own, "python": platform.python_version(), **tools, **libraries()}


def source_hash() -> str:
    """Tells apart two states of the code and documents that bear one version number."""
    package = resources.PACKAGE
    code = sorted(path for path in package.rglob("*") if path.suffix in (".py", ".yml"))
    contents = [path.read_bytes() for path in code if "_bundled" not in path.relative_to(package).parts]
    return hashlib.sha256(b"".join([*contents, *resources.documents(resources.REPORTS).values()])).hexdigest()[:10]


def to_json(content: object) -> str:
    return json.dumps(content, indent=1, allow_nan=False) + "\n"


def digests(folder: Path) -> dict[str, str]:
    """The SHA-256 of each file in a folder."""
    hashes = {}
    for name, path in files_in(folder).items():
        with path.open("rb") as file:
            hashes[name] = hashlib.file_digest(file, "sha256").hexdigest()
    return hashes


def write_manifest(folder: Path, inputs: Mapping[str, str], software: Mapping[str, str], **more: object) -> None:
    content = {"format": MANIFEST_FORMAT, "inputs": inputs, "outputs": digests(folder), "versions": software, **more}
    (folder / "manifest.json").write_bytes(to_json(content).encode())
