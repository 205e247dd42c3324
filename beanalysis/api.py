"""The Python interface. Within a render, a document needs none of the analysis, so that is imported only on use."""

import copy
import json
import os
import sys
import time
from collections.abc import Callable, Collection
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from beanalysis.errors import InputError, Problem, nearest
from beanalysis.resources import SNAPSHOT

if TYPE_CHECKING:
    from beanalysis.analyses.results import Analysis, Value

Location = str | os.PathLike[str]


def _analysis(study: Location, prose: bool = True) -> "Analysis":
    from beanalysis import analyses
    from beanalysis.inputs.load import load

    return analyses.analyze(load(Path(study), prose=prose))


def analyze(study: Location) -> dict[str, "Value"]:
    """A study's results by key, as under `values` in results.json. Raises `InputError`."""
    return copy.deepcopy(dict(_analysis(study, prose=False).values))


def render(study: Location, out: Location) -> Path:
    """Write a study's package to the new folder `out`, and return that. Raises `InputError` or `ToolError`."""
    from beanalysis.outputs.package import write_package

    write_package(_analysis(study), Path(out), lambda message: print(message, file=sys.stderr))
    return Path(out)


@dataclass(frozen=True)
class _Markdown:
    text: str

    def _repr_markdown_(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return ""


class Report:
    """A study as a document uses it. Each method's result displays as Markdown, and has no other use.

    `guidance` and `kind` say what the document was written for; by hand, any other study is refused.
    """

    _keys: Collection[str]
    _show: Callable[[str], str]

    def __init__(self, study: Location, *, guidance: str | None = None, kind: str | None = None) -> None:
        if SNAPSHOT in os.environ:
            while not (path := Path(os.environ[SNAPSHOT])).exists() and path.parent.exists():
                time.sleep(0.02)
            made = json.loads(path.read_bytes())
            self._begin, self._values = made["begin"], made["values"]
            self._keys, self._show = made["shown"], made["shown"].get
            return
        from beanalysis.outputs import document, manifest

        analysis = _analysis(study)
        for wanted, found in ((guidance, analysis.study.spec.guidance), (kind, analysis.study.kind)):
            if wanted not in (None, found):
                message = f"this document is for {wanted}, and the study is {found}"
                raise InputError(Problem(message, "Render the study's own document.", analysis.study.path.name))
        content = document.report_content(analysis, manifest.versions({}))
        self._begin, self._values, self._keys, self._show = (
            content.begin(),
            content.values(),
            content.keys,
            content.show,
        )

    def begin(self) -> object:
        """The title page. It comes first, since it also sets the page style and the conditions for `when`."""
        return _Markdown(self._begin)

    def __getitem__(self, key: str) -> object:
        """A fact or a result, for a sentence."""
        if key not in self._values:
            raise KeyError(f"There is no value '{key}'. {nearest(key, self._values)}")
        return _Markdown(self._values[key])

    def show(self, *keys: str) -> object:
        """The tables, figures, lists or writer's texts with these keys."""
        if unknown := [key for key in keys if key not in self._keys]:
            raise KeyError(f"There is no table or figure '{unknown[0]}'. {nearest(unknown[0], self._keys)}")
        return _Markdown("\n".join(filter(None, map(self._show, keys))) or "<!-- nothing to show -->")
