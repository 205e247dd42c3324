"""The sentences that go with tables, figures and findings. They are kept in reports/_wording/, and not in the code."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING

import yaml

from beanalysis.core import resources
from beanalysis.core.exhibits import Column, Figure, Table
from beanalysis.core.yamlfile import LOADER

if TYPE_CHECKING:
    from matplotlib.figure import Figure as Drawing

_Entries = Mapping[str, "str | _Entries"]


def _flattened(entries: _Entries, prefix: str = "") -> Iterator[tuple[str, str]]:
    for name, entry in entries.items():
        if isinstance(entry, str):
            yield prefix + name, entry
        else:
            yield from _flattened(entry, f"{prefix}{name}.")


@cache
def sentences(name: str) -> dict[str, str]:
    """Every sentence of one file, by its dotted key."""
    content = (resources.REPORTS / "_wording" / f"{name}.yml").read_bytes()
    return dict(_flattened(yaml.load(content, LOADER)))


@cache
def entries(name: str) -> dict[str, str]:
    """A list of terms in reports/_terms/, such as the abbreviations."""
    return yaml.load((resources.REPORTS / "_terms" / f"{name}.yml").read_bytes(), LOADER)


def every_wording() -> dict[str, str]:
    """The sentences of all files together, for keys that no two files share."""
    files = sorted((resources.REPORTS / "_wording").glob("*.yml"))
    return {key: sentence for file in files for key, sentence in sentences(file.stem).items()}


@dataclass(frozen=True)
class Wording:
    """One file of reports/_wording/. A sentence there names each of its blanks in braces, as in "{count} subjects"."""

    name: str

    def say(self, key: str, /, **blanks: object) -> str:
        return sentences(self.name)[key].format(**blanks)

    def _optional(self, key: str, blanks: Mapping[str, object]) -> str:
        return sentences(self.name).get(key, "").format(**blanks)

    def shell(self, key: str, columns: Iterable[Column], /, **blanks: object) -> Table:
        """A table with no rows yet, from the entry's `title`, and from its `note` and `empty` if it has them."""
        title = self.say(f"{key}.title", **blanks)
        empty = self._optional(f"{key}.empty", blanks) or COMMON.say("empty", title=title)
        return Table(title, tuple(columns), empty=empty).noting(self._optional(f"{key}.note", blanks))

    def not_supplied(self, key: str, /, **blanks: object) -> Table:
        """What stands in for a table whose data are lacking. The entry's `needs` names those data."""
        return not_supplied(self.say(f"{key}.title", **blanks), self.say(f"{key}.needs", **blanks))

    def figure(self, key: str, drawing: "Drawing", /, **blanks: object) -> Figure:
        note = self._optional(f"{key}.note", blanks)
        return Figure(self.say(f"{key}.title", **blanks), drawing, (note,) if note else ())


COMMON = Wording("common")


def not_supplied(title: str, what: str) -> Table:
    return Table(title, empty=COMMON.say("not_supplied", what=what))
