"""Working without the treatment codes. Any that the files hold are masked as they are read, and dummies put in."""

import hashlib
from collections.abc import Iterable, Iterator, Mapping

import pandas as pd

from beanalysis.errors import Problem
from beanalysis.inputs.cells import spelling
from beanalysis.inputs.crossover import BY_PERIOD
from beanalysis.inputs.links import Tables, lookalike, region
from beanalysis.inputs.naming import Naming
from beanalysis.inputs.sheet import Sheet
from beanalysis.inputs.study import Study, column, flag_rows

Pair = tuple[str, str]


def _hash(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()


def label(study_id: str, subject: str, code: str) -> str:
    """Stands for one subject's treatment, and has nothing in common with another subject's label for it."""
    return f"patch-{_hash(study_id, lookalike(subject), spelling(code))[:8]}"


def mask(sheet: Sheet, naming: Naming, study_id: str, arms: Mapping[str, str], stacked: bool) -> None:
    """`arms` gives each code's name. Columns of the sponsor's own go, since any may hold the treatment."""
    sheet.frame = frame = sheet.frame[[name for name in sheet.frame if name in naming.layout.columns]]
    if "EXTRT" in frame and "SUBJID" in frame:
        named = {spelling(name): code for code, name in arms.items()}
        subjects, codes = (frame[n].map(naming.values(n, frame[n].unique())) for n in ("SUBJID", "EXTRT"))
        if stacked and codes.nunique() == 1:  # a file for each treatment, whose name would tell it
            sheet.file, sheet.name = "(a masked file)", ""
        pairs = list(zip(subjects, codes, strict=True))
        labels = {(s, code): code and label(study_id, s, named.get(spelling(code), code)) for s, code in set(pairs)}
        sheet.frame = frame.assign(EXTRT=pd.Series([labels[pair] for pair in pairs], frame.index, object))


def _shuffled(study: Study, items: Iterable[str], *salt: str) -> list[str]:
    """The study's identifier is the seed."""
    return sorted(set(items), key=lambda item: _hash(study.spec.id, *salt, item))


def _pairs(frame: pd.DataFrame, name: str = "EXTRT") -> list[Pair]:
    return list(zip(column(frame, "SUBJID"), column(frame, name), strict=True))


def assign_dummies(study: Study, tables: Tables) -> Iterator[Problem]:
    yield from _assign(study, tables)
    for name in [name for name, frame in tables.items() if "EXTRT" in frame]:
        tables[name] = tables[name].assign(_dummy=True)
    if (patches := tables.get("residual")) is not None:  # a patch's content tells its maker; the apparent dose stays
        most = patches["content"].max()
        tables["residual"] = patches.assign(content=most, left=(patches["left"] + most - patches["content"]).round(9))


def _assign(study: Study, tables: Tables) -> Iterator[Problem]:
    codes = list(study.arms.values())
    if study.kind == "dissolution":
        frame = tables["profiles"]
        swap = pd.Series([_hash(*unit) < "8" for unit in frame[["strength", "medium", "unit"]].values.tolist()])
        other = dict(zip(codes, reversed(codes), strict=True))
        tables["profiles"] = frame.assign(EXTRT=frame["EXTRT"].mask(swap, frame["EXTRT"].map(other)))
        return
    if study.kind == "clinical":
        order = _shuffled(study, tables["subjects"]["SUBJID"])
        arms = {subject: codes[place % len(codes)] for place, subject in enumerate(order)}
        for name in (name for name, frame in tables.items() if name == "subjects" or "EXTRT" in frame):
            tables[name] = tables[name].assign(EXTRT=column(tables[name], "SUBJID").map(lambda s: arms.get(s, "")))
        return
    if study.kind == "irritation":
        dummies: dict[Pair, str] = {}
        yield from _articles(study, tables, dummies)
        own = ["visits"]
    else:
        own, dummies = [name for name in BY_PERIOD if name in tables], {}
        order = _shuffled(study, (subject for name in own for subject in tables[name]["SUBJID"]))
        places = {subject: place for place, subject in enumerate(order)}
        for name in own:
            given = [codes[(places[s] + int(period)) % 2] for s, period in _pairs(tables[name], "period")]
            dummies |= {pair: code for pair, code in zip(_pairs(tables[name]), given, strict=True) if pair[1]}
            tables[name] = tables[name].assign(EXTRT=pd.Series(given, dtype=object))
    for name, frame in [(name, frame) for name, frame in tables.items() if name not in own and "EXTRT" in frame]:
        found = pd.Series([dummies.get(pair, "") for pair in _pairs(frame)], dtype=object)
        lost = (
            (frame["EXTRT"] != "") & (found == "") & (name in ("opinions", "decisions") and study.kind == "irritation")
        )
        message = "without the treatment codes, the row cannot be tied to a patch, and is set aside"
        yield from flag_rows(frame[lost], message, "Nothing; in a decision, name the patch by EXLOC.", warning=True)
        tables[name] = frame.assign(EXTRT=found)[~lost].reset_index(drop=True)


def _articles(study: Study, tables: Tables, dummies: dict[Pair, str]) -> Iterator[Problem]:
    """An article is told by its masked code or, without one, by its location less a final number."""
    visits, codes = tables["visits"], list(study.arms.values())
    names, sites = column(visits, "EXTRT"), column(visits, "EXLOC")
    if (names == "").all():
        stems = sites.map(region)
        when = [name for name in ("VISITNUM", "SVSTDTC", study.rules.elapsed, "phase", "ch_hr") if name in visits]
        apart = visits.assign(_site=sites, _stem=stems).drop_duplicates(["SUBJID", "_site", *when])
        names = sites if apart.duplicated(["SUBJID", "_stem", *when]).any() else stems
    counts = names.groupby(visits["SUBJID"]).transform("nunique")
    message = "without the treatment codes, the subject's rows cannot be sorted into articles"
    remedy = "Give each article one EXLOC (a final number may change), or a masked code in EXTRT."
    yield from flag_rows(visits[(names == "") | (counts > len(codes))].drop_duplicates("SUBJID"), message, remedy)
    visits = visits.assign(_label=names)
    for subject, worn in visits.groupby("SUBJID")["_label"].unique().items():
        chosen = _shuffled(study, codes[: max(2, counts.max())], subject)
        dummies |= {(subject, name): code for name, code in zip(sorted(worn), chosen, strict=False)}
    given = [dummies.get(pair, codes[0]) for pair in _pairs(visits, "_label")]
    tables["visits"] = visits.assign(EXTRT=pd.Series(given, dtype=object), _masked=names).drop(columns="_label")
