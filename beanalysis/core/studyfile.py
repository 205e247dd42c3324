"""The study file: the sponsor's facts."""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from beanalysis.core.filing import Filing
from beanalysis.core.particulars import Dictionaries, Exhibits, Products, Protocol, Signatories, Sites, Style
from beanalysis.core.variables import Variable
from beanalysis.core.yamlfile import Day, Model, Values, listed

# What a drafted study file has in place of each value that the user must supply.
UNSETTLED = "SETTLE"


def _source(value: object) -> object:
    """A source that needs no setting may be written as its file's name alone."""
    return {"file": value} if isinstance(value, str) else value


def _sources(value: object) -> list[object]:
    return [_source(item) for item in listed(value)]


SomeValues = Annotated[Values, Field(min_length=1)]
Rows = dict[str, SomeValues]
# One column of dates with times, or a column of dates and one of times.
Moment = Annotated[Values, Field(min_length=1, max_length=2)]
# Why a patch came off.
Removal = Literal[
    "scheduled",
    "detached",
    "moved for irritation",
    "moved",
    "stopped for irritation",
    "stopped",
    "withdrew",
    "lost to follow-up",
]


class Pivot(Model):
    """The file's columns that hold each test's code and its result."""

    names: str
    values: str


class Wide(Pivot):
    """Our columns that take the file's column names and their cells, and the file's columns that stay as they are."""

    keep: Values = ()


class Defaults(Model):
    """What may be said once for every file. An entry that names a column holds for the files that have it."""

    encoding: str = ""
    decimal: Literal["", ".", ","] = ""
    date_order: Literal["", "dmy", "mdy", "ymd"] = ""
    short_rows: bool = False
    label_row: bool = False
    missing: Values = ()
    where: dict[str, SomeValues] = {}
    unless: dict[str, Values] = {}
    ignore: Values = ()
    columns: dict[str, str] = {}
    prefix: dict[str, str] = {}
    values: dict[str, dict[str, str]] = {}

    @model_validator(mode="after")
    def _known_encoding(self) -> Self:
        try:
            "a".encode(self.encoding or "utf-8")  # a lookup alone would accept codecs that are not for text
        except (LookupError, ValueError):
            raise ValueError("there is no such encoding; usual ones are utf-8, cp1252 and cp1250") from None
        return self


class File(Defaults):
    """One file, and how to read its cells."""

    file: str
    sheet: str = ""
    footer: str = ""
    flags: dict[Annotated[str, Field(pattern=r"^[^\d\s.,<+-]+$")], str] = {}
    units: dict[str, str] = {}
    constants: dict[str, str] = {}


class Diary(File):
    """A row for each day on which doses were missed: all of that day's, or so many `doses`."""

    date: str
    doses: str = ""


class Dosing(Model):
    """A row for each interval of dosing or, without an `end`, for each day. `per_day` is a number or a column."""

    start: str
    end: str = ""
    per_day: str
    missed: Diary | None = None


class Age(Model):
    born: str
    on: str


class Interval(Model):
    start: Moment
    end: Moment


class PatchLog(File):
    """A row for each patch. `read` is in the file of readings, and the other columns are in this one."""

    read: Moment
    on: Moment
    off: Moment
    spot: str = ""
    reason: str = ""
    reasons: dict[str, Removal] = {}

    @model_validator(mode="after")
    def _reasons_have_a_column(self) -> Self:
        if bool(self.reason) != bool(self.reasons):
            raise ValueError("give both `reason`, the column, and `reasons`, the meanings of its values")
        return self


class Source(File):
    """One file, and how to make a table of it."""

    pivot: Pivot | None = None
    wide: Wide | None = None
    # Derivations that make one row of several.
    sum: dict[str, SomeValues] = {}
    over: Values = ()
    any: Values = ()
    none: Values = ()
    earliest: dict[str, str] = {}
    dosing: Dosing | None = None
    # Derivations whose columns may be in a joined file.
    age: Age | None = None
    hours: dict[str, Interval] = {}
    patch_log: PatchLog | None = None
    article_at: str = ""
    join: Annotated[tuple["Source", ...], BeforeValidator(_sources)] = ()

    @property
    def asks_for_rows(self) -> bool:
        """Whether it only asks who has a certain row, so that it is no fault if nobody has."""
        return bool(self.any or self.none or self.earliest)

    @model_validator(mode="after")
    def _usable(self) -> Self:
        if self.pivot and self.wide:
            raise ValueError("a file takes `pivot` or `wide`, not both")
        if self.over and not self.sum:
            raise ValueError("`over` goes with `sum`")
        for total, parts in self.sum.items():
            if len({part.casefold() for part in parts}) < len(parts):
                raise ValueError(f"`sum` names a column twice for {total}; name each part once")
        if [bool(self.sum), self.asks_for_rows, bool(self.dosing)].count(True) > 1:
            raise ValueError(
                "name the file once for `sum`, once for `dosing`, and once for `any`, `none` or `earliest`"
            )
        for other in self.join:
            if other.join:
                raise ValueError("list every joined file under the first one's `join`")
            if other.age or other.hours or other.patch_log or other.article_at:
                raise ValueError("put `age`, `hours`, `patch_log` and `article_at` beside the table's first file")
        return self


def _first_files(sources: tuple[Source, ...]) -> tuple[Source, ...]:
    if any(source.asks_for_rows or source.dosing for source in sources):
        raise ValueError("a file with `any`, `none`, `earliest` or `dosing` goes under `join`, as it may lack subjects")
    return sources


Joined = Annotated[tuple[Source, ...], BeforeValidator(_sources), Field(min_length=1)]
Sources = Annotated[Joined, AfterValidator(_first_files)]


class ScreenFailures(Model):
    """The subjects who have a row in one file, or those who have none in another."""

    listed_in: Annotated[Source, BeforeValidator(_source)] | None = None
    not_in: Annotated[Source, BeforeValidator(_source)] | None = None

    @model_validator(mode="after")
    def _one_rule(self) -> Self:
        if bool(self.listed_in) == bool(self.not_in):
            raise ValueError("give one of `listed_in` and `not_in`")
        return self


class Sdtm(Model):
    """A folder of SDTM domains, and what only the sponsor knows of them. `Rows` choose rows by their values."""

    folder: str
    subject: Literal["SUBJID", "USUBJID"] = "SUBJID"
    treatment: Literal["actual", "randomized"] = "actual"
    sequences: dict[str, SomeValues] = {}
    scores: dict[str, Rows] = {}
    over: dict[str, Values] = {}
    concentrations: Rows = {}
    parameters: Rows = {}
    adhesion: Rows = {}
    disposition: Rows = {}
    removal: str = ""
    reasons: dict[str, str] = {}
    violations: Rows = {}
    rescue: Rows = {}
    # Further files for the tables that the domains give, and translations of the domains' values.
    join: dict[str, Joined] = {}
    values: dict[str, dict[str, str]] = {}


def _sdtm(value: object) -> object:
    return {"folder": value} if isinstance(value, str) else value


class Units(Model):
    conc: str = Field(default="", max_length=20)
    time: Literal["h", "min"] = "h"

    @property
    def per_hour(self) -> int:
        return 60 if self.time == "min" else 1


class StudyFile(Model):
    format: Literal["1"]
    guidance: str
    kind: str = ""
    id: str = Field(min_length=1, max_length=60)
    title: str = Field(default="", max_length=400)
    sponsor: str = Field(default="", max_length=200)
    strength: str = Field(default="", max_length=60)
    test_product: str = Field(default="", max_length=200)
    reference_product: str = Field(default="", max_length=200)
    lock_date: Day
    synthetic: bool = False
    arms: dict[str, str] = {}
    units: Units = Units()
    lloq: float | None = Field(default=None, gt=0)
    results: Values = ()
    sdtm: Annotated[Sdtm, BeforeValidator(_sdtm)] | None = None
    defaults: Defaults = Defaults()
    screen_failures: ScreenFailures | None = None
    data: dict[str, Sources] = {}
    codes: dict[str, dict[str, str]] = {}
    variables: dict[str, Variable] = {}
    plan: dict[str, object] = {}
    text: str = ""
    documents: str = ""
    word_template: str = ""
    # What bears on no result.
    plan_date: Day | None = None
    assumptions: dict[str, object] = {}
    plan_changes: dict[str, Annotated[str, Field(max_length=2000)]] = {}
    version: str = Field(default="", max_length=60)
    protocol: Protocol = Protocol()
    products: Products = {}
    sites: Sites = {}
    dictionaries: Dictionaries = {}
    signatures: Signatories = ()
    exhibits: Exhibits = {}
    style: Style = Style()
    filing: Filing = Filing()
