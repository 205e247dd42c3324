"""Each period's profile and its parameters, from concentrations or as supplied."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from beanalysis.errors import InputError, Problem
from beanalysis.inputs.plan import TerminalPoints
from beanalysis.inputs.study import Row, Study, by_key
from beanalysis.stats import nca

NAN = math.nan
MISSING = "Missing sample"
PARAMETERS = ("cmax", "tmax", "auct", "aucinf", "lambda_z")


class Sample(NamedTuple):
    row: Row
    time: float
    # NaN if the sample was dropped.
    value: float
    dropped: str = ""


@dataclass(frozen=True)
class Profile:
    subject: str
    period: float
    arm: str
    row: Row
    parameters: Mapping[str, float]
    samples: Sequence[Sample] = ()
    terminal: nca.Terminal | None = None
    terminal_samples: Sequence[Sample] = field(default=())

    @property
    def predose(self) -> Sample | None:
        """The highest sample before the dose."""
        before = [sample for sample in self.samples if sample.row["time"] <= 0 and not math.isnan(sample.value)]
        return max(before, key=lambda sample: sample.value, default=None)


def below_quantitation(row: Row) -> bool:
    return row["conc"].startswith(("BLQ", "<"))


def _samples(rows: Sequence[Row], drop_embedded: bool) -> list[Sample]:
    samples = []
    for row in rows:
        actual = row.get("actual", NAN)
        time = 0.0 if row["time"] <= 0 else row["time"] if math.isnan(actual) else actual
        if row["conc"] in ("", "NS", "NR"):
            samples.append(Sample(row, time, NAN, MISSING))
        else:
            samples.append(Sample(row, time, 0.0 if below_quantitation(row) else float(row["conc"])))
    measurable = [sample.time for sample in samples if sample.time > 0 and sample.value > 0]
    return [
        sample._replace(value=NAN, dropped="Below quantitation between measurable values")
        if drop_embedded
        and measurable
        and below_quantitation(sample.row)
        and measurable[0] < sample.time < measurable[-1]
        else sample
        for sample in samples
    ]


def _profile(study: Study, rows: Sequence[Row], chosen: TerminalPoints | None) -> Profile:
    samples, first = _samples(rows, study.plan.blq == "drop_embedded"), rows[0]
    # The curve starts from the last pre-dose value or, without one, from zero.
    curve = [*({0.0: 0.0} | {sample.time: sample.value for sample in samples if not sample.dropped}).items()]
    tmax, cmax = max(curve, key=lambda point: point[1])
    measurable = [sample for sample in samples if sample.value > 0 and sample.time > 0]
    if chosen:
        candidates = [sample for sample in measurable if sample.row["time"] in chosen.times]
        fit = nca.terminal_fit([(sample.time, sample.value) for sample in candidates])
        if not fit or len(candidates) < len(chosen.times):
            message = "plan.terminal_points: these are not three or more measurable samples that fall"
            raise InputError(Problem(message, "Give their nominal times.", study.path.name, subject=chosen.SUBJID))
    else:
        candidates = [s for s in measurable if s.time > tmax and s.row["time"] > study.plan.terminal_from]
        fit = nca.best_terminal_fit([(sample.time, sample.value) for sample in candidates])
    found = dict.fromkeys(PARAMETERS, NAN)
    if measurable:
        auct = nca.auc_to_last(curve, log_down=study.plan.auc == "linear_up_log_down")
        found |= {"cmax": cmax, "tmax": tmax, "auct": auct}
        found |= {"lambda_z": fit.rate, "aucinf": auct + measurable[-1].value / fit.rate} if fit else {}
    used = candidates[-fit.points :] if fit else []
    return Profile(first["SUBJID"], first["period"], study.arm_of[first["EXTRT"]], first, found, samples, fit, used)


def derive_profiles(study: Study) -> list[Profile]:
    rows = sorted(study.rows("concentrations"), key=lambda row: row["time"])
    grouped = dict(sorted(by_key(rows, "SUBJID", "period").items()))
    chosen = {(points.SUBJID, points.period): points for points in study.plan.terminal_points}
    if strays := sorted(chosen.keys() - grouped.keys()):
        message, remedy = "plan.terminal_points names a profile that has no concentrations", "Check SUBJID and period."
        raise InputError(*(Problem(message, remedy, study.path.name, subject=subject) for subject, _ in strays))
    return [_profile(study, rows, chosen.get(key)) for key, rows in grouped.items()] or [
        Profile(
            row["SUBJID"],
            row["period"],
            study.arm_of[row["EXTRT"]],
            row,
            {name: row.get(name, NAN) for name in PARAMETERS},
        )
        for row in sorted(study.rows("parameters"), key=lambda row: (row["SUBJID"], row["period"]))
    ]
