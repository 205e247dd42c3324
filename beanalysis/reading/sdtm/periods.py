"""The periods of a crossover: which each dose began, with what treatment, and to which dose a finding belongs."""

from dataclasses import dataclass
from typing import NamedTuple

import pandas as pd

from beanalysis.core.errors import InputError, nearest
from beanalysis.reading.cells import spelling
from beanalysis.reading.derive.lineage import WORDS
from beanalysis.reading.sdtm.domains import Domains, day_of
from beanalysis.reading.sdtm.folder import Dataset
from beanalysis.reading.sdtm.subjects import arm_columns, received

# A finding that is further than this from where its nominal time puts it belongs to no dose.
_WITHIN = pd.Timedelta(days=2)


def sequences(domains: Domains) -> dict[str, list[str]]:
    """The treatment code of each period, by the spelling of each sequence that the study file names."""
    arms, treatments = domains.spec.arms, {}
    for name, order in domains.settings.sequences.items():
        for arm in (arm for arm in order if arm not in arms):
            remedy = f"{nearest(arm, arms)}List each period's arm, as in `TR: [test, reference]`."
            raise InputError(domains.problem("sdtm.sequences", "there is no such arm", remedy, arm))
        treatments[spelling(name)] = [arms[arm] for arm in order]
    return treatments


@dataclass(frozen=True)
class Doses:
    """Columns for the rows of EX. A row of some other treatment than the study's has no period."""

    ex: Dataset
    period: pd.Series
    treatment: pd.Series
    # How the treatment was found.
    how: str

    @property
    def index(self) -> pd.Index:
        return self.ex.frame.index

    @property
    def subject(self) -> pd.Series:
        return self.ex.cells("SUBJID")

    @property
    def start(self) -> pd.Series:
        return self.ex.cells("EXSTDTC")

    @property
    def first(self) -> pd.Series:
        """Whether a row is its period's earliest."""
        rows = pd.DataFrame({"subject": self.subject, "period": self.period}).loc[
            self.start.sort_values(kind="stable").index
        ]
        return (~rows.duplicated() & (rows.period != "")).sort_index()

    def period_on(self, subjects: pd.Series, days: pd.Series) -> pd.Series:
        """The period whose dose each subject had on each day, or nothing."""
        periods = self.period.set_axis(self.subject + "\n" + day_of(self.start))[self.first.to_numpy()]
        return (subjects + "\n" + days).map(periods[~periods.index.duplicated(keep=False)]).astype(object).fillna("")


def doses_of(domains: Domains) -> Doses:
    """The treatment is EXTRT where that tells the products apart, and otherwise that of the subject's sequence."""
    ex = domains.one_of("EX")
    if ex is None:
        raise InputError(domains.problem("sdtm", "the folder has no domain EX", "Supply ex.xpt, for the periods."))
    codes = {spelling(code): code for code in domains.spec.arms.values()}
    named = ex.cells("EXTRT").map(spelling).isin(codes)
    if named.any():
        _refuse_absent_arm(domains, ex)
        period = _numbered(ex, named)
        mixed = named & (ex.cells("EXTRT").map(spelling).groupby([ex.cells("SUBJID"), period]).transform("nunique") > 1)
        ex.refuse(mixed, ex.cells("EXTRT"), "the period has both treatments", "Correct EXTRT, EPOCH or the date.")
        return Doses(ex, period, ex.cells("EXTRT"), WORDS.say("sdtm.of_dose", file=ex.file))

    period, treatments = _numbered(ex, pd.Series(True, ex.frame.index)), sequences(domains)
    planned, actual = arm_columns(domains, list(treatments))
    sequence = ex.cells("SUBJID").map(received(domains, planned, actual).set_axis(domains.dm.cells("SUBJID")))
    orders = [treatments.get(spelling(name), []) for name in sequence]
    given = ["".join(order[int(number) - 1 : int(number)]) for order, number in zip(orders, period, strict=True)]
    column = planned if domains.settings.treatment == "randomized" else actual
    how = WORDS.say("sdtm.of_sequence", column=column, file=domains.dm.file)
    return Doses(ex, period, pd.Series(given, period.index, dtype=object), how)


def _refuse_absent_arm(domains: Domains, ex: Dataset) -> None:
    """Where EXTRT names one product and something else, the other product is probably misspelt in the study file."""
    given = {spelling(name): name for name in ex.cells("EXTRT").unique()}
    others = [name for key, name in given.items() if key not in map(spelling, domains.spec.arms.values())]
    for arm in ("test", "reference"):
        if others and spelling(code := domains.spec.arms[arm]) not in given:
            remedy = f"{nearest(code, others)}Give the arm as EXTRT has it."
            raise InputError(domains.problem(f"arms.{arm}", f"no row of {ex.file} has this EXTRT", remedy, code))


def _numbered(ex: Dataset, own: pd.Series) -> pd.Series:
    """The number with which EPOCH ends, if it does in every row; or else the order of the subject's dosing days."""
    days = day_of(ex.cells("EXSTDTC"))
    undated = own & ~days.str.fullmatch(r"\d{4}-\d\d-\d\d").astype(bool)
    ex.refuse(undated, ex.cells("EXSTDTC"), "the dose has no whole date", "Give EXSTDTC as YYYY-MM-DDThh:mm.")
    by_epoch = ex.cells("EPOCH").str.extract(r"(?<!\d)0*([1-9])$", expand=False)[own]
    by_order = days[own].str.replace("-", "").astype(int).groupby(ex.cells("SUBJID")[own]).rank(method="dense")
    numbers = by_epoch if by_epoch.notna().all() else by_order.map("{:.0f}".format)
    return numbers.astype(object).reindex(own.index, fill_value="")


class Found(NamedTuple):
    period: pd.Series
    # Whether --RFTDTC told the periods, and so gives the time of each row's dose.
    by_reference: bool


def periods_of(domains: Domains, findings: Dataset, own: pd.Series, nominal_minutes: pd.Series) -> Found:
    """By --RFTDTC, unless that is the same in all of every subject's rows. Then by the dose nearest in time."""
    doses, subjects, reference = doses_of(domains), findings.cells("SUBJID"), findings.cells("--RFTDTC")
    referred = own & (reference != "")
    by_reference = bool((day_of(reference[referred]).groupby(subjects[referred]).nunique() > 1).any())
    if by_reference:
        period = doses.period_on(subjects, day_of(reference))
    else:
        period = _nearest_dose(doses, findings, nominal_minutes)

    # A row without a date, such as that of a sample not taken, goes with the other rows of its visit.
    visit = subjects + "\n" + findings.either("VISITNUM", "VISIT", "--TPTREF", "EPOCH")
    of_visit = period.where(own & (period != "")).groupby(visit)
    inherited = of_visit.transform("first").where(of_visit.transform("nunique") == 1).astype(object).fillna("")
    undated = (reference if by_reference else findings.cells("--DTC")) == ""
    has_visit = findings.either("VISITNUM", "VISIT", "--TPTREF", "EPOCH") != ""
    return Found(period.mask(undated & has_visit, inherited), by_reference)


def _nearest_dose(doses: Doses, findings: Dataset, nominal_minutes: pd.Series) -> pd.Series:
    def moments(iso: pd.Series) -> pd.Series:
        return pd.to_datetime(iso.str[: len("YYYY-MM-DDThh:mm")], format="ISO8601", errors="coerce")

    dosed_at = moments(findings.cells("--DTC")) - pd.to_timedelta(nominal_minutes.fillna(0), unit="min")
    rows = pd.DataFrame({"subject": findings.cells("SUBJID"), "dosed_at": dosed_at}).reset_index(names="row")
    given = pd.DataFrame({"subject": doses.subject, "start": moments(doses.start), "period": doses.period})
    pairs = rows.merge(given[doses.first], on="subject")
    pairs["distance"] = (pairs.dosed_at - pairs.start).abs()
    nearest_doses = pairs[pairs.distance <= _WITHIN].sort_values("distance").drop_duplicates("row")
    return nearest_doses.set_index("row").period.astype(object).reindex(findings.frame.index, fill_value="")
