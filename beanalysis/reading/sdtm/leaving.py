"""Who left a crossover, and why, from DS. No population or verdict rests on it, so no fault of DS stops a study."""

from collections.abc import Iterator
from dataclasses import replace

import pandas as pd

from beanalysis.core.characters import unprintable
from beanalysis.core.errors import InputError
from beanalysis.core.study import LEAVING
from beanalysis.core.studyfile import Source
from beanalysis.core.tidy import Layout
from beanalysis.reading.derive.lineage import WORDS
from beanalysis.reading.files import read_bytes, read_sheet
from beanalysis.reading.sdtm.domains import Domains, chosen
from beanalysis.reading.sdtm.folder import Dataset
from beanalysis.reading.sdtm.subjects import demographics, ends_screening, reason_codes, the_studys_event
from beanalysis.reading.sheet import Unreadable, fold

_COLUMNS = ("completd", "disc_rs")


def subjects(domains: Domains, layout: Layout) -> Iterator[Source]:
    """From DM, with what DS says of their leaving unless the study has that from elsewhere."""
    joined = () if _has_own_columns(domains) else _readable(domains)
    for source in demographics(domains, layout):
        yield source.model_copy(update={"join": joined})


def _has_own_columns(domains: Domains) -> bool:
    names = [*domains.spec.variables, *domains.dm.qualifiers]
    for source in domains.settings.join.get("subjects", ()):
        names += [*source.columns, *source.constants, *_headers(domains, source)]
    return any(fold(name) in map(fold, _COLUMNS) for name in names)


def _headers(domains: Domains, source: Source) -> list[str]:
    try:
        return list(read_sheet(read_bytes(domains.study_file.parent / source.file), source, ("subjid",)).frame)
    except Unreadable:  # the reader of the table will say why
        return []


def _readable(domains: Domains) -> tuple[Source, ...]:
    inputs_before = len(domains.inputs)
    try:
        if (ds := domains.one_of("DS")) and (events := _events(domains, ds)):
            return (events,)
    except InputError as error:
        fault = error.problems[0]
        domains.warnings.append(replace(fault, message=f"DS is not read, since {fault.message}", warning=True))
    del domains.inputs[inputs_before:]  # its supplemental qualifiers
    return ()


def _events(domains: Domains, ds: Dataset) -> Source | None:
    """None if DS has no disposition event of the study."""
    rows, event = the_studys_event(domains, ds), ds.cells("DSDECOD").str.upper()
    completed = event == "COMPLETED"
    candidates = chosen(ds, rows) & ~ends_screening(ds) & (event != "")
    if not (candidates & domains.of_randomized(ds)).any():
        return None
    ds.refuse(candidates & (event.map(unprintable) != ""), event, "DSDECOD cannot be printed", "Use CDISC's terms.")

    reason = event.map(reason_codes(domains)).astype(object).fillna(event).mask(completed, "")
    columns = {"completd": completed.map({True: "Y", False: "N"}), "disc_rs": reason}
    others = pd.Series(~event.index.isin(_gravest(ds, event[candidates])), event.index)
    methods = {_COLUMNS: WORDS.say("sdtm.leaving", file=ds.file)}
    return domains.source(ds, columns, {"of other events": others}, methods=methods, role=LEAVING)


def _gravest(ds: Dataset, events: pd.Series) -> pd.Index:
    """A subject may have an event in each period. A death prevails, then an adverse event, then any other leaving."""
    rank = events.map({"DEATH": 0, "ADVERSE EVENT": 1, "COMPLETED": 3}).fillna(2)
    return pd.Index(rank.groupby(ds.cells("SUBJID")[events.index]).idxmin())
