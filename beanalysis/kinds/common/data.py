"""A study's analysis datasets."""

from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from typing import ClassVar, Self

import pandas as pd

from beanalysis.kinds.common.adam import with_subjects, yes_or_null
from beanalysis.kinds.common.populations import Population

_ADPOP = ["SUBJID", "POP", "RULE", "WORDING", "ITEM", "HOLDS", "EVIDENCE", "SOURCE", "CODE", "FAILURE"]


@dataclass(frozen=True, eq=False)
class Frames:
    """Each field that holds a frame is one dataset, under its ADaM name. It is None if its input was not supplied."""

    def frames(self) -> dict[str, pd.DataFrame]:
        held = {field.name: getattr(self, field.name) for field in fields(self)}
        return {name: frame for name, frame in held.items() if isinstance(frame, pd.DataFrame)}


@dataclass(frozen=True, eq=False)
class Data(Frames):
    """What a kind of study derives. It adds its own datasets as further fields."""

    # Whether each subject has one treatment, which is TRT01A. Otherwise every subject has them all.
    parallel: ClassVar[bool] = False
    # The report's word for a clinical site.
    place: ClassVar[str] = "site"

    # One row for each subject, in order of SUBJID. It has at least adam.IDENTIFIERS, RACECD, TRTSDT and SAFFL.
    adsl: pd.DataFrame
    # A key is the population's target; where it is settled for each article, the arm follows after a dot.
    populations: Mapping[str, Population]

    def without(self, subjects: Mapping[str, str]) -> Self:
        """Without any row of these subjects, to judge the study as if a site had not taken part."""
        of_subjects = {name: rows for name, rows in self.frames().items() if "SUBJID" in rows}
        kept = {name: rows[~rows.SUBJID.isin(subjects)] for name, rows in of_subjects.items()}
        populations = {key: population.without(subjects) for key, population in self.populations.items()}
        return replace(self, populations=populations, **kept)

    def adpop(self) -> pd.DataFrame:
        """Every population's findings as one dataset: one row for each subject, population and rule."""
        findings = [each.findings.assign(POP=key) for key, each in self.populations.items()]
        if findings:
            rows = pd.concat(findings).sort_values("SUBJID", kind="stable", ignore_index=True)
        else:
            rows = pd.DataFrame(columns=[*_ADPOP, "EXCLUDES"])
        return with_subjects(rows[_ADPOP].assign(EXCLFL=yes_or_null(rows.EXCLUDES)), self.adsl, [])


@dataclass(frozen=True, eq=False)
class Safety(Frames):
    """The safety datasets, which every kind of study with subjects derives in the same way."""

    adae: pd.DataFrame | None = None
    addth: pd.DataFrame | None = None
    adcm: pd.DataFrame | None = None
    admh: pd.DataFrame | None = None
    addv: pd.DataFrame | None = None
    advs: pd.DataFrame | None = None
