"""The Python interface."""

import copy
import os
import sys
from pathlib import Path

from beanalysis import analyses, tables
from beanalysis.analyses.results import Value
from beanalysis.errors import InputError, Problem, nearest
from beanalysis.inputs.load import load
from beanalysis.outputs import manifest, markdown
from beanalysis.outputs.document import SNAPSHOT, Snapshot, cover
from beanalysis.tables import provenance
from beanalysis.tables.format import OUTCOMES, significant
from beanalysis.tables.model import Exhibit

Location = str | os.PathLike[str]


def analyze(study: Location) -> dict[str, Value]:
    """A study's results by key, as under `values` in results.json. Raises `InputError`."""
    return copy.deepcopy(dict(analyses.analyze(load(Path(study))).values))


def render(study: Location, out: Location) -> Path:
    """Write a study's package to the new folder `out`, and return that. Raises `InputError` or `ToolError`."""
    from beanalysis.outputs.package import write_package

    write_package(analyses.analyze(load(Path(study))), Path(out), lambda message: print(message, file=sys.stderr))
    return Path(out)


class Report:
    """A study as a document uses it. Each method's result displays as Markdown, and has no other use.

    `guidance` and `kind` say what the document was written for; any other study is refused.
    """

    def __init__(self, study: Location, *, guidance: str | None = None, kind: str | None = None) -> None:
        if SNAPSHOT in os.environ:
            snapshot = Snapshot.load(Path(os.environ[SNAPSHOT]))
        else:
            snapshot = Snapshot(analyses.analyze(load(Path(study))), manifest.versions({}))
        self._analysis, self._versions = snapshot.analysis, snapshot.versions
        loaded = self._analysis.study
        for wanted, found in ((guidance, loaded.spec.guidance), (kind, loaded.kind)):
            if wanted not in (None, found):
                message = f"this document is for {wanted}, and the study is {found}"
                raise InputError(Problem(message, "Render the study's own document.", loaded.path.name))
        self._catalog = tables.catalog(loaded.kind)
        self._facts = self._catalog.facts(self._analysis)

    def begin(self) -> object:
        """The title page. It comes first, since it also sets the page style and the conditions for `when`."""
        conditions = {name: fact for name, fact in self._facts.items() if isinstance(fact, bool)}
        return markdown.Markdown(markdown.cover(cover(self._analysis.study), conditions))

    def __getitem__(self, key: str) -> object:
        """A fact or a result, for a sentence."""
        return markdown.Markdown(markdown.inline(self._text(key)))

    def _text(self, key: str) -> str:
        if isinstance(fact := self._facts.get(key), str):
            return fact
        if key not in self._analysis.values:
            raise KeyError(f"There is no value '{key}'. {nearest(key, [*self._facts, *self._analysis.values])}")
        value = self._analysis.values[key]
        if isinstance(value, list):
            return ", ".join(value) or "none"
        if isinstance(value, str):
            return OUTCOMES.get(value, value).lower()
        return "not available" if value is None else str(value) if isinstance(value, int) else significant(value)

    def show(self, *keys: str) -> object:
        """The tables, figures or lists with these keys."""
        parts = (
            markdown.exhibit(key if number == 1 else f"{key}-{number}", exhibit)
            for key in keys
            for number, exhibit in enumerate(self._exhibits(key), 1)
        )
        return markdown.Markdown("\n".join(parts) or "<!-- nothing to show -->")

    def _exhibits(self, key: str) -> list[Exhibit]:
        if key == "versions":
            return [provenance.versions(self._versions)]
        builders = {**self._catalog.exhibits, **self._catalog.listings}
        if key not in builders:
            raise KeyError(f"There is no table or figure '{key}'. {nearest(key, builders)}")
        built = builders[key](self._analysis)
        return [built] if isinstance(built, Exhibit) else list(built)
