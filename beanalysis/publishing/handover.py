"""What a command hands to the document that it renders: the text and exhibits that it has made already.

This saves the document's kernel from analyzing the study a second time, unless the document asks for the datasets or
the numbers.
"""

import json
import os
import time
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

FILE = "snapshot.json"
# Gives the file's path.
VARIABLE = "BEANALYSIS_SNAPSHOT"


@dataclass(frozen=True)
class Origin:
    """The study of a report, so that a document can analyze the very same."""

    path: str = ""
    blind: bool = False
    # The hash of each input file.
    inputs: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Handover:
    """Each exhibit, and the title page, is Markdown. Only a study's report has an origin."""

    begin: str
    quotes: dict[str, str]
    shown: dict[str, str]
    origin: Origin
    # Where the paths of other studies start.
    folder: str

    def write(self, path: Path) -> None:
        """The file appears whole."""
        draft = path.with_suffix(".part")
        draft.write_text(json.dumps(asdict(self)))
        draft.replace(path)


def blocks_folder(handover: Path) -> Path:
    """report.lua reads the raw blocks from here."""
    return handover.with_name("blocks")


def note_own_key(handover: Path, key: str) -> None:
    """So that the command can tell if a table or figure that the document made is not shown."""
    with handover.with_name("own-keys").open("a") as file:
        print(key, file=file)


def own_keys(handover: Path) -> list[str]:
    path = handover.with_name("own-keys")
    return path.read_text().split() if path.exists() else []


def note(handover: Path, name: str, content: object) -> None:
    """What the composing of the document has to tell the command: its "outline", or its "problems"."""
    handover.with_name(f"{name}.json").write_text(json.dumps(content))


def noted(handover: Path, name: str) -> Any:
    """None if there is no such note."""
    path = handover.with_name(f"{name}.json")
    return json.loads(path.read_bytes()) if path.exists() else None


def awaited_file() -> Path | None:
    """None unless a command is rendering this document."""
    return Path(os.environ[VARIABLE]) if VARIABLE in os.environ else None


def receive(path: Path) -> Handover:
    """The document starts while the command is still at work, so it may have to wait."""
    while not path.exists() and path.parent.exists():
        time.sleep(0.02)
    fields = json.loads(path.read_bytes())
    return Handover(**fields | {"origin": Origin(**fields["origin"])})
