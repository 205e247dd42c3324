"""The subjects from DM and, in a clinical endpoint study, their course from EX, DS, IE, DV and CM."""

from collections.abc import Iterator

import pandas as pd

from beanalysis.core.errors import InputError
from beanalysis.core.studyfile import Dosing, Rows, Source
from beanalysis.core.tidy import Layout
from beanalysis.reading.cells import spelling
from beanalysis.reading.derive.lineage import WORDS, meanings_of
from beanalysis.reading.sdtm.domains import Domains, chosen, did_not_occur, present
from beanalysis.reading.sdtm.folder import Dataset
from beanalysis.reading.sheet import fold

_DEMOGRAPHICS = "SITEID AGE SEX RACE ETHNIC"
# What an actual arm says of a subject who had none of the study's treatments, or not one of them alone.
_NOT_TREATED = ("", "nottrt", "not treated", "assigned, not treated")
_UNPLANNED = ("unplan", "unplanned treatment")
# The guidances' code for each of CDISC's reasons that has only one.
REASONS = {
    "ADVERSE EVENT": "A",
    "DEATH": "B",
    "LOST TO FOLLOW-UP": "C",
    "NON-COMPLIANCE WITH STUDY DRUG": "D",
    "LACK OF EFFICACY": "G",
    "WITHDRAWAL BY SUBJECT": "H",
    "PROTOCOL DEVIATION": "I",
}


def screen_failures(domains: Domains) -> Source:
    methods = {(): WORDS.say("sdtm.screen_failures", file=domains.dm.file)}
    return domains.source(domains.dm, {}, {"of randomized subjects": ~domains.unrandomized}, methods=methods)


def _demographics(domains: Domains) -> dict[str, pd.Series]:
    dm = domains.dm
    not_in_years = (dm.cells("AGE") != "") & ~dm.cells("AGEU").str.upper().isin(["YEARS", ""])
    dm.refuse(not_in_years, dm.cells("AGEU"), "the age is not in years", "Supply the subjects under `data`.")
    return present(dm, _DEMOGRAPHICS)


def demographics(domains: Domains, layout: Layout) -> Iterator[Source]:
    yield domains.source(domains.dm, _demographics(domains))


def arm_columns(domains: Domains, named: list[str]) -> tuple[str, str]:
    """The columns of the planned and the actual arm: the codes, unless the study file has `named` arms in words."""
    in_words = domains.dm.cells("ARM").map(spelling).isin(map(spelling, named)).any()
    by_code = domains.dm.cells("ARMCD").map(spelling).isin(map(spelling, named)).any()
    return ("ARM", "ACTARM") if in_words and not by_code else ("ARMCD", "ACTARMCD")


def received(domains: Domains, planned: str, actual: str) -> pd.Series:
    """Each subject's actual arm, or the planned one if there is none or the study file says so."""
    dm = domains.dm
    if domains.settings.treatment == "randomized":
        return dm.cells(planned)
    unplanned = dm.cells(actual).map(fold).isin(_UNPLANNED) | dm.cells("ARMNRS").map(fold).isin(_UNPLANNED)
    for row in dm.frame.index[unplanned]:
        message = "the subject had an unplanned treatment, and is analyzed in the randomized arm"
        remedy = "If the subject must leave a population, sign a decision."
        domains.warnings.append(dm.sheet.problem(message, remedy, row, subject=dm.cells("SUBJID")[row], warning=True))
    return dm.cells(actual).mask(unplanned | dm.cells(actual).map(fold).isin(_NOT_TREATED), dm.cells(planned))


def randomization(domains: Domains, layout: Layout) -> Iterator[Source]:
    """There is no list while the database is blinded."""
    planned, _ = arm_columns(domains, list(domains.spec.arms.values()))
    arms = domains.dm.cells(planned)
    if arms.map(spelling).isin(map(spelling, domains.spec.arms.values())).any():
        yield domains.source(domains.dm, {"EXTRT": arms})


def course(domains: Domains, layout: Layout) -> Iterator[Source]:
    planned, actual = arm_columns(domains, list(domains.spec.arms.values()))
    _refuse_vehicle_as_product(domains, planned)
    how = WORDS.say(f"sdtm.{domains.settings.treatment}", planned=planned, actual=actual, file=domains.dm.file)
    columns = _demographics(domains) | {"EXTRT": received(domains, planned, actual)}
    joined = (*_exposure(domains), *_disposition(domains), *_findings(domains))
    yield domains.source(domains.dm, columns, methods={("EXTRT",): how}, join=joined)


def _refuse_vehicle_as_product(domains: Domains, planned: str) -> None:
    """Codes such as A, B and C are easily put in the wrong order, and DM's own words for the arms then show it."""
    codes, in_words = domains.dm.cells(planned).map(spelling), domains.dm.cells("ARM")
    of_vehicle = set(codes[in_words.str.contains(r"(?i)placebo|vehicle").astype(bool)])
    if len(of_vehicle) != 1:  # in a double-dummy study, every arm may have a placebo
        return
    for arm, code in domains.spec.arms.items():
        if arm != "placebo" and spelling(code) in of_vehicle:
            message = f"ARM in {domains.dm.file} calls this arm {in_words[codes == spelling(code)].iloc[0]}"
            raise InputError(domains.problem(f"arms.{arm}", message, "Give it as `placebo`.", code))


def _exposure(domains: Domains) -> Iterator[Source]:
    """From EX or, without it, from the doses that EC records as taken."""
    doses = domains.one_of("EX") or domains.one_of("EC")
    if doses is None:
        return
    start, end, frequency = (doses.domain + name for name in ("STDTC", "ENDTC", "DOSFRQ"))
    if frequency not in doses.frame:
        message = f"the column {frequency} is missing, so the doses cannot be counted"
        raise InputError(doses.sheet.problem(message, "Supply it, or supply the subjects under `data`."))
    # A vehicle's dose is always 0. For any other treatment, a dose of 0 is an interruption.
    amount = pd.to_numeric(doses.cells("--DOSE"), errors="coerce")
    interrupted = (amount == 0) & (amount.groupby([doses.cells("SUBJID"), doses.cells("--TRT")]).transform("max") > 0)
    without = did_not_occur(doses) | {
        "only scheduled": doses.cells("--MOOD") == "SCHEDULED",
        "of interruptions, with a dose of 0": interrupted,
    }
    ends = doses.cells(end).mask((doses.cells(end) == "") & (doses.cells(frequency) == "ONCE"), doses.cells(start))
    columns = {start: doses.cells(start), end: ends, frequency: doses.cells(frequency)}
    yield domains.source(doses, columns, without, dosing=Dosing(start=start, end=end, per_day=frequency))


def the_studys_event(domains: Domains, ds: Dataset) -> Rows:
    """A subject may also have an event for the treatment, or for each epoch."""
    rows: Rows = {"DSCAT": ("DISPOSITION EVENT",)}
    participation: Rows = {"DSSCAT": ("STUDY PARTICIPATION",)}
    if not domains.settings.disposition and chosen(ds, participation).any():
        return rows | participation
    return rows | domains.settings.disposition


def ends_screening(ds: Dataset) -> pd.Series:
    """To complete the screening is not to complete the study."""
    return (ds.cells("DSDECOD").str.upper() == "COMPLETED") & (ds.cells("EPOCH").str.upper() == "SCREENING")


def reason_codes(domains: Domains) -> dict[str, str]:
    return REASONS | {reason.upper(): code for reason, code in domains.settings.reasons.items()}


def _disposition(domains: Domains) -> Iterator[Source]:
    if (ds := domains.one_of("DS")) is None:
        return
    rows, event = the_studys_event(domains, ds), ds.cells("DSDECOD").str.upper()
    completed = event == "COMPLETED"
    passed_screening = ends_screening(ds)
    used = chosen(ds, rows) & ~passed_screening & domains.of_randomized(ds)
    several = used & ds.cells("SUBJID").where(used).duplicated(keep=False)
    remedy = "Say under `sdtm` which is the study's, as in `disposition: {EPOCH: TREATMENT}`."
    ds.refuse(several, ds.either("DSSCAT", "EPOCH"), "the subject has several disposition events", remedy)

    codes = reason_codes(domains)
    reason = event.map(codes).astype(object).fillna("")
    remedy = "Give its code under `sdtm`, as in `reasons: {PREGNANCY: K}`. Only G can make a treatment failure."
    ds.refuse(used & ~completed & (reason == ""), event, "the guidance has no one code for this reason", remedy)

    for row in domains.dm.frame.index[
        ~domains.unrandomized & ~domains.dm.cells("SUBJID").isin(ds.cells("SUBJID")[used])
    ]:
        message, subject = f"the subject has no disposition event in {ds.file}", domains.dm.cells("SUBJID")[row]
        domains.warnings.append(domains.dm.sheet.problem(message, "Query it.", row, subject=subject, warning=True))
    meanings = meanings_of({each: codes[each] for each in sorted(set(event[used & ~completed]))})
    methods = {
        ("completd",): WORDS.say("sdtm.completed", rows=ds.file),
        ("disc_rs",): WORDS.say("sdtm.reason", meanings=meanings),
    }
    columns = {"completd": completed.map({True: "Y", False: "N"}), "disc_rs": reason}
    yield domains.source(ds, columns, {"that end the screening": passed_screening}, rows, methods=methods)


def _findings(domains: Domains) -> Iterator[Source]:
    """Which deviations are violations, and which medications are rescue, only the sponsor can say."""
    settings = domains.settings
    if unmet := domains.one_of("IE"):
        yield domains.source(unmet, {}, none=("eligible",))
    if settings.violations:
        deviations = domains.having("sdtm.violations", settings.violations)
        yield domains.source(deviations, {}, where=settings.violations, any=("violatn",))
    if settings.rescue:
        taken = domains.having("sdtm.rescue", settings.rescue)
        start = f"{taken.domain}STDTC"
        columns, without = {start: taken.cells(start)}, did_not_occur(taken)
        yield domains.source(taken, columns, without, settings.rescue, any=("add_trt",), earliest={"rescuedt": start})
    for key, domain, example in (("violations", "DV", "DVCAT: MAJOR"), ("rescue", "CM", "CMCAT: RESCUE")):
        if not getattr(settings, key) and domains.all_of(domain):
            message = f"`{key}` is not given, so no row of {domain} affects a population"
            remedy = f"If some should, choose them, as in `{key}: {{{example}}}`."
            domains.warnings.append(domains.problem("sdtm", message, remedy, warning=True))
