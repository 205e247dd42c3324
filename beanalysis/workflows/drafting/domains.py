"""The draft for a folder of SDTM. It lists the sponsor's codes, and chooses none of them."""

from collections.abc import Iterator, Mapping

import pandas as pd

from beanalysis.core.formats import abridged
from beanalysis.core.studyfile import UNSETTLED
from beanalysis.core.tidy import Layout
from beanalysis.reading.sdtm.folder import Folder
from beanalysis.reading.sdtm.subjects import REASONS
from beanalysis.workflows.drafting.lines import Draft, counted, quoted

_FINDINGS = ("QS", "FA", "RS", "SR")
_NO_REASON = ("", "COMPLETED", "SCREEN FAILURE")


def is_sdtm(folder: Folder) -> bool:
    """An EDC's form may be called DM too, but has no USUBJID."""
    return "DM" in folder.files and {"DOMAIN", "USUBJID"} <= set(folder.read("DM", "DM").frame)


def _cells(folder: Folder, domain: str, *columns: str) -> list[str]:
    """Every row's cells of these columns, side by side."""
    parts = (zip(*map(part.cells, columns), strict=True) for part in folder.datasets(domain))
    return [" ".join(filter(None, cells)) for part in parts for cells in part]


def _tests(folder: Folder) -> Iterator[str]:
    """What the findings domains have, as entries of the study file would choose it."""
    for domain in _FINDINGS:
        for column in (f"{domain}TESTCD", f"{domain}OBJ"):
            if values := sorted(set(_cells(folder, domain, column)) - {""}):
                yield f"{column} has {abridged(values, 60)}."


def draft(folder: Folder, arms: Mapping[str, str], layouts: Mapping[str, Layout]) -> Draft:
    study = Draft(identifier=next(iter(_cells(folder, "DM", "STUDYID")), ""))
    clinical = "visits" in layouts and "opinions" not in layouts
    codes = "ARMCD" if clinical else "EXTRT"
    study.comment(0, f"Give each arm its {codes}: {counted(_cells(folder, 'DM' if clinical else 'EX', codes))}.")
    study.add(0, "arms: {" + ", ".join(f"{arm}: {UNSETTLED}" for arm in arms) + "}")
    if "concentrations" in layouts and len(units := set(_cells(folder, "PC", "PCSTRESU")) - {""}) == 1:
        study.add(0, f"units: {{conc: {quoted(units.pop())}}}")
    study.add(0, "sdtm:")
    study.add(1, f"folder: {quoted(folder.named)}")
    if clinical:
        _scores(study, folder, layouts["visits"])
        _course(study, folder)
    elif "opinions" in layouts:
        _patches(study, folder)
    else:
        _crossover(study, folder, layouts)
    return study


def _scores(study: Draft, folder: Folder, visits: Layout) -> None:
    study.comment(1, "Choose each score's rows, as in {QSTESTCD: CODE}. Several values, in brackets, are added up.")
    for tests in _tests(folder):
        study.comment(1, tests)
    study.add(1, "scores:")
    scores = visits.columns[visits.columns.index("EVAL") + 1 : visits.columns.index("CMrpt")]
    for name in scores:
        study.add(2, f"{name}: {UNSETTLED}" if name in visits.required else f"# {name}: {UNSETTLED}")
    numbered = pd.Series(_cells(folder, "SV", "VISITNUM", "VISIT"), dtype=object)
    study.plan["baseline_visit"] = f"The number of the baseline visit. SV has: {counted(numbered)}."


def _course(study: Draft, folder: Folder) -> None:
    events = zip(_cells(folder, "DS", "DSCAT"), _cells(folder, "DS", "DSDECOD"), strict=True)
    reasons = {reason.upper() for category, reason in events if category.upper() == "DISPOSITION EVENT"}
    if others := sorted(reasons - {*REASONS, *_NO_REASON}):
        study.comment(1, "The guidance's code for each other reason for leaving. G is lack of effect, and K is other.")
        study.add(1, "reasons: {" + ", ".join(f"{quoted(reason)}: {UNSETTLED}" for reason in others) + "}")
    if folder.datasets("DV"):
        found = counted(_cells(folder, "DV", "DVCAT"))
        study.settle(1, "violations", f"The deviations that exclude from PP, as {{DVCAT: VALUE}}. DVCAT has {found}.")
    if folder.datasets("CM"):
        found = counted(_cells(folder, "CM", "CMCAT"))
        study.settle(1, "rescue", f"The medications that are rescue, as {{CMCAT: VALUE}}. CMCAT has {found}.")


def _patches(study: Draft, folder: Folder) -> None:
    study.comment(1, " ".join(["Choose the rows of the dermal response, and of its letters.", *_tests(folder)]))
    study.add(1, f"scores: {{ind_n1: {UNSETTLED}, ind_c1: {UNSETTLED}}}")
    columns = ", ".join(name for part in folder.datasets("EX") for name in part.frame)
    study.settle(1, "removal", f"The column of EX that says why a patch came off. EX has {columns}.")
    study.settle(1, "reasons", "What each of its values means, as in {IRRITATION: moved for irritation}.")


def _crossover(study: Draft, folder: Folder, layouts: Mapping[str, Layout]) -> None:
    dm = folder.datasets("DM")[0]
    randomized = dm.cells("USUBJID").isin(_cells(folder, "EX", "USUBJID"))
    names = sorted(set(dm.cells("ARMCD")[randomized]) - {""})
    study.comment(
        1, f"Each sequence's arms, as in [test, reference]. DM has {counted(_cells(folder, 'DM', 'ARMCD', 'ARM'))}."
    )
    study.add(1, "sequences: {" + ", ".join(f"{quoted(name)}: {UNSETTLED}" for name in names) + "}")
    if "concentrations" in layouts:
        found = counted(_cells(folder, "PC", "PCTESTCD", "PCSPEC"))
        study.settle(1, "concentrations", f"The analyte, as {{PCTESTCD: VALUE}}. PC has {found}.")
    if layouts["adhesion"].needed or any(_tests(folder)):
        study.settle(1, "adhesion", " ".join(["The rows of the adhesion scores, if there are any.", *_tests(folder)]))
