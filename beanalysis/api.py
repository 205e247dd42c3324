"""The Python interface."""

import copy
import os
import sys
from pathlib import Path

from beanalysis import analyses
from beanalysis.analyses.results import Value
from beanalysis.errors import InputError, Problem, nearest
from beanalysis.inputs.load import load
from beanalysis.outputs import manifest, markdown
from beanalysis.outputs.document import SNAPSHOT, StudyReport, load_snapshot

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
            self._content = load_snapshot(Path(os.environ[SNAPSHOT]))
        else:
            self._content = StudyReport(analyses.analyze(load(Path(study))), manifest.versions({}))
        if isinstance(self._content, StudyReport):
            loaded = self._content.analysis.study
            for wanted, found in ((guidance, loaded.spec.guidance), (kind, loaded.kind)):
                if wanted not in (None, found):
                    message = f"this document is for {wanted}, and the study is {found}"
                    raise InputError(Problem(message, "Render the study's own document.", loaded.path.name))

    def begin(self) -> object:
        """The title page. It comes first, since it also sets the page style and the conditions for `when`."""
        conditions = {name: fact for name, fact in self._content.facts.items() if isinstance(fact, bool)}
        return markdown.Markdown(markdown.cover(self._content.cover, conditions))

    def __getitem__(self, key: str) -> object:
        """A fact or a result, for a sentence."""
        if not isinstance(fact := self._content.facts.get(key), str):
            raise KeyError(f"There is no value '{key}'. {nearest(key, self._content.facts)}")
        return markdown.Markdown(markdown.inline(fact))

    def show(self, *keys: str) -> object:
        """The tables, figures or lists with these keys."""
        if unknown := [key for key in keys if key not in self._content.keys]:
            raise KeyError(f"There is no table or figure '{unknown[0]}'. {nearest(unknown[0], self._content.keys)}")
        parts = (
            markdown.exhibit(key if number == 1 else f"{key}-{number}", exhibit)
            for key in keys
            for number, exhibit in enumerate(self._content.exhibit(key), 1)
        )
        return markdown.Markdown("\n".join(parts) or "<!-- nothing to show -->")
