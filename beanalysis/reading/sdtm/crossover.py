"""A crossover's tables: periods and treatments from EX and DM, and their values from PC, PP or a findings domain."""

import re
from collections.abc import Iterator, Mapping
from decimal import Decimal

import pandas as pd

from beanalysis.core.errors import InputError
from beanalysis.core.formats import abridged
from beanalysis.core.studyfile import Interval, Pivot, Source
from beanalysis.core.tidy import Layout
from beanalysis.reading.cells import spelling
from beanalysis.reading.derive.lineage import WORDS
from beanalysis.reading.derive.occurrence import chosen_rows
from beanalysis.reading.prepared import Prepared
from beanalysis.reading.sdtm.domains import Domains, chosen, day_of, not_done, result
from beanalysis.reading.sdtm.folder import Dataset
from beanalysis.reading.sdtm.periods import doses_of, periods_of, sequences
from beanalysis.reading.sdtm.subjects import arm_columns

_AMOUNT = r"(\d+(?:\.\d+)?)"
_DURATION = re.compile(rf"(-?)P(?:{_AMOUNT}D)?(?:T(?:{_AMOUNT}H)?(?:{_AMOUNT}M)?(?:{_AMOUNT}S)?)?")
_BELOW_QUANTITATION = r"(?i)<|B(?:LQ|QL|L?LOQ)\b"
# Our column for each of CDISC's parameters. The observed AUCinf prevails over the predicted.
_PARAMETERS = {"CMAX": "cmax", "AUCLST": "auct", "AUCIFO": "aucinf", "TMAX": "tmax", "LAMZ": "lambda_z"}


def randomization(domains: Domains, layout: Layout) -> Iterator[Source]:
    """One row for each subject and period."""
    treatments = sequences(domains)
    planned, _ = arm_columns(domains, list(treatments))
    arms = domains.dm.cells(planned)
    for period in range(1, max(map(len, treatments.values()), default=0) + 1):
        codes = {name: "".join(order[period - 1 : period]) for name, order in treatments.items()}
        given = arms.map(spelling).map(codes).astype(object).fillna(arms)
        yield domains.source(domains.dm, {"period": pd.Series(str(period), arms.index), "EXTRT": given})


def _minutes(duration: str) -> float | None:
    """Of an ISO 8601 duration, such as PT1H30M."""
    parts = _DURATION.fullmatch(duration)
    if not parts or not any(parts.groups()[1:]):
        return None
    days, hours, minutes, seconds = (Decimal(part or 0) for part in parts.groups()[1:])
    total = (days * 24 + hours) * 60 + minutes + seconds / 60
    return float(-total if parts[1] else total)


def _nominal_minutes(dataset: Dataset, own: pd.Series) -> pd.Series:
    """A lone pre-dose time, such as -PT15M, is 0. Several are kept apart."""
    elapsed = dataset.cells("--ELTM")
    minutes = elapsed.map(_minutes).astype(float)
    message = f"{dataset.domain}ELTM is no ISO 8601 duration"
    dataset.refuse(own & minutes.isna() & (elapsed != ""), elapsed, message, "Write it as PT2H, or leave it empty.")
    return minutes.clip(lower=0) if minutes[own & (minutes <= 0)].nunique() == 1 else minutes


def _times(dataset: Dataset, minutes: pd.Series) -> pd.Series:
    """Without --ELTM, the name of the time point is read."""
    return minutes.map("{!r} min".format).where(minutes.notna(), dataset.cells("--TPT"))


def _with_doses(domains: Domains, source: Prepared, periods: pd.Series, timed: bool = False) -> Prepared:
    """With each period's treatment from its dose and, if it is to be `timed` by that, the time of the dose."""
    doses = doses_of(domains)
    has_rows = set(zip(source.cells.frame.SUBJID, periods[source.cells.frame.index], strict=True))
    unsampled = pd.Series([pair not in has_rows for pair in zip(doses.subject, doses.period, strict=True)], doses.index)
    for row in doses.index[unsampled & doses.first & domains.of_randomized(doses.ex)]:
        message, subject = f"the subject was dosed in a period that has no row in {source.file}", doses.subject[row]
        remedy = "Confirm that the export is complete."
        domains.warnings.append(doses.ex.sheet.problem(message, remedy, row, subject=subject, warning=True))
    without = {
        "of other treatments": doses.period == "",
        "of a period's further patches": ~doses.first,
        "of periods that have no values": unsampled,
    }
    columns = {"period": doses.period, "EXTRT": doses.treatment} | ({"EXSTDTC": doses.start} if timed else {})
    dosed = domains.source(doses.ex, columns, without, methods={("EXTRT",): doses.how})
    methods = source.methods | {("period",): WORDS.say("sdtm.period", file=doses.ex.file)}
    return source.model_copy(update={"join": (dosed,), "methods": methods})


def _one_analyte(domains: Domains, dataset: Dataset, own: pd.Series, key: str, columns: tuple[str, ...]) -> None:
    for name in columns:
        if len(found := sorted(set(dataset.cells(name)[own]) - {""})) > 1:
            remedy = f"Choose one under `sdtm`, as in `{key}: {{{name}: {found[0]}}}`."
            raise InputError(dataset.sheet.problem(f"{name} has several values", remedy, value=abridged(found, 8)))


def _reported(pc: Dataset) -> pd.Series:
    """A value below quantitation comes with its limit, where PC gives that."""
    below = pc.either("PCSTRESC", "PCSTRESN", "PCORRES").str.match(_BELOW_QUANTITATION).astype(bool)
    as_limit = ("<" + pc.cells("PCLLOQ")).mask(pc.cells("PCLLOQ") == "", "BLQ")
    return result(pc).mask(below, as_limit).mask(not_done(pc), "NS")


def concentrations(domains: Domains, layout: Layout) -> Iterator[Source]:
    rows = domains.settings.concentrations
    pc = domains.having("sdtm.concentrations", rows) if rows else domains.one_of("PC")
    if pc is None:
        remedy = "Supply pc.xpt, or choose the rows of PP under `parameters`."
        raise InputError(domains.problem("sdtm", "the folder has no domain PC", remedy))
    own = chosen(pc, rows)
    _one_analyte(domains, pc, own, "concentrations", ("PCTESTCD", "PCSPEC"))
    minutes, reported = _nominal_minutes(pc, own), _reported(pc)
    found = periods_of(domains, pc, own, minutes)
    # Such a row says only that a subject who had left gave no sample, or was not dosed after all.
    undosed = own & (found.period == "") & (reported.isin(["", "NS"]) | (minutes <= 0))
    _refuse_without_dose(domains, pc, own & (found.period == "") & ~undosed)

    columns = {"period": found.period, "time": _times(pc, minutes), "conc": reported, "PCDTC": pc.cells("PCDTC")}
    columns |= {"unit": pc.cells("PCSTRESU")} if "PCSTRESU" in pc.frame else {}
    start = "PCRFTDTC" if found.by_reference else "EXSTDTC"
    columns |= {start: pc.cells(start)} if found.by_reference else {}
    hours = {"actual": Interval(start=(start,), end=("PCDTC",))}
    source = domains.source(pc, columns, {"of periods without a dose": undosed}, rows, hours=hours)
    methods: Mapping[tuple[str, ...], str] = {
        ("time",): WORDS.say("sdtm.nominal", column="PCELTM"),
        ("conc",): WORDS.say("sdtm.concentration", rows=chosen_rows(source)),
    }
    yield _with_doses(domains, source.model_copy(update={"methods": methods}), found.period, not found.by_reference)


def _refuse_without_dose(domains: Domains, dataset: Dataset, adrift: pd.Series) -> None:
    remedy = f"Give {dataset.domain}RFTDTC the date and time of the period's dose, or add that dose to EX."
    shown = dataset.either("--RFTDTC", "--DTC")
    dataset.refuse(adrift & domains.of_randomized(dataset), shown, "the row belongs to no dose in EX", remedy)


def parameters(domains: Domains, layout: Layout) -> Iterator[Source]:
    rows = domains.settings.parameters
    pp = domains.having("sdtm.parameters", rows)
    own, code = chosen(pp, rows), pp.cells("PPTESTCD")
    _one_analyte(domains, pp, own, "parameters", ("PPCAT", "PPSPEC"))
    ours = code.map(_PARAMETERS if (code[own] == "AUCIFO").any() else _PARAMETERS | {"AUCIFP": "aucinf"})
    own &= ours.notna()
    unit = pp.cells("PPSTRESU").where(own & (pp.cells("PPSTRESU") != ""))
    mixed = own & unit.notna() & (unit != unit.groupby(code).transform("first"))
    pp.refuse(mixed, pp.cells("PPSTRESU"), "the parameter has another unit in other rows", "Convert it.")
    period = doses_of(domains).period_on(pp.cells("SUBJID"), day_of(pp.cells("PPRFTDTC")))
    _refuse_without_dose(domains, pp, own & (period == ""))

    columns = {
        "period": period,
        "parameter": ours.astype(object).fillna(""),
        "PPSTRESN": result(pp),
        "_seq": code.map(lambda _: ""),
    }
    turn = Pivot(names="parameter", values="PPSTRESN")
    source = domains.source(pp, columns, {"of other parameters": ours.isna()}, rows, pivot=turn)
    yield _with_doses(domains, source, period)


def adhesion(domains: Domains, layout: Layout) -> Iterator[Source]:
    """A result in percent is the area adhered, and any other is the score."""
    rows = domains.settings.adhesion
    if not rows:
        if layout.needed:
            remedy = "Choose their rows, as in `adhesion: {FATESTCD: ADHESION}`."
            raise InputError(domains.problem("sdtm", "the adhesion scores are not named", remedy))
        return
    findings = domains.having("sdtm.adhesion", rows)
    own = chosen(findings, rows)
    minutes = _nominal_minutes(findings, own)
    period = periods_of(domains, findings, own, minutes).period
    _refuse_without_dose(domains, findings, own & (period == "") & ~not_done(findings))
    name = "adhered" if (findings.cells("--STRESU")[own] == "%").any() else "adh"
    columns = {"period": period, "time": _times(findings, minutes), name: result(findings)}
    patch = findings.either("--REFID", "--LOC")
    if patch[own].groupby([findings.cells("SUBJID")[own], period[own]]).nunique().max() > 1:
        columns["patch"] = patch
    source = domains.source(findings, columns, {"of periods without a dose": own & (period == "")}, rows)
    how = WORDS.say("sdtm.score", column=f"{findings.domain}STRESN", rows=chosen_rows(source))
    yield _with_doses(domains, source.model_copy(update={"methods": {(name,): how}}), period)
