"""The study file's `defaults`, put under each file's own settings."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from beanalysis.core.errors import InputError, Problem
from beanalysis.core.studyfile import Defaults, Source
from beanalysis.reading.naming import Naming
from beanalysis.reading.sheet import Sheet, fold

_FOR_READING = ("encoding", "decimal", "date_order", "short_rows", "label_row", "missing")
_BY_COLUMN = ("where", "unless", "ignore", "columns", "prefix", "values")


def _letters(name: str) -> str:
    return "".join(filter(str.isalnum, name.casefold()))


@dataclass
class Defaulting:
    defaults: Defaults
    # The entries that some file has taken, by setting and name.
    taken: set[tuple[str, str]] = field(default_factory=set)

    @property
    def headers(self) -> set[str]:
        """Names that help to find a header row."""
        named = *self.defaults.columns.values(), *self.defaults.where, *self.defaults.unless, *self.defaults.ignore
        return set(map(fold, named))

    def for_reading(self, source: Source) -> Source:
        """With the defaults that name no column. A file that has a footer is whole, so its short rows are no fault."""
        settings = {name: getattr(self.defaults, name) for name in _FOR_READING if name not in source.model_fields_set}
        if source.footer:
            settings["short_rows"] = True
        return source.model_copy(update=settings)

    def for_columns(self, naming: Naming, sheet: Sheet) -> Naming:
        """With the entries whose columns this file has, unless the file has an entry of its own for them."""
        defaults, source = self.defaults, naming.source
        theirs = set(map(fold, sheet.frame))
        wanted = set(map(fold, naming.layout.columns)) - set(map(fold, source.constants))
        mappable = [ours for ours, name in defaults.columns.items() if fold(name) in theirs and fold(ours) in wanted]
        naming = self._with(naming, "columns", mappable)
        for setting in ("where", "unless"):
            self._refuse_respelled(sheet, setting)
            naming = self._with(naming, setting, (name for name in getattr(defaults, setting) if fold(name) in theirs))

        ours = {fold(naming.ours(name)) for name in sheet.frame}
        for setting in ("prefix", "values"):
            naming = self._with(naming, setting, (name for name in getattr(defaults, setting) if fold(name) in ours))

        ignorable = [name for name in defaults.ignore if fold(name) in theirs]
        self.taken.update(("ignore", name) for name in ignorable)
        needed = set(map(fold, (*source.ignore, *naming.mapped.values())))
        return naming.with_settings(ignore=(*source.ignore, *(name for name in ignorable if fold(name) not in needed)))

    def _refuse_respelled(self, sheet: Sheet, setting: str) -> None:
        """A file that has Record Active for RecordActive would escape the filter, and keep its inactive rows."""
        for name in getattr(self.defaults, setting):
            alike = [theirs for theirs in sheet.frame if _letters(theirs) == _letters(name)]
            if alike and fold(name) not in map(fold, alike):
                message = f"defaults.{setting} names {name}, which this file spells in another way"
                raise InputError(sheet.problem(message, "Spell it alike in every file.", value=alike[0]))

    def _with(self, naming: Naming, setting: str, names: Iterable[str]) -> Naming:
        own = getattr(naming.source, setting)
        entries = {name: getattr(self.defaults, setting)[name] for name in names}
        self.taken.update((setting, name) for name in entries)
        added = {name: entry for name, entry in entries.items() if fold(name) not in map(fold, own)}
        return naming.with_settings(**{setting: added | own}) if added else naming

    def unused(self, study_file: str, every_file_read: bool) -> Iterator[Problem]:
        """An entry that no file takes is a slip, which could let in the very rows that it should keep out."""
        for setting in _BY_COLUMN:
            for name in getattr(self.defaults, setting):
                if (setting, name) not in self.taken:
                    message = f"defaults.{setting}: no file that was read has the column of this entry"
                    yield Problem(message, "Correct or remove it.", study_file, value=name, warning=not every_file_read)
