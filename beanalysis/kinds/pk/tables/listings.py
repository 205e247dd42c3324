"""Every profile and sample, whether or not it was analyzed."""

from collections.abc import Collection
from dataclasses import replace

import pandas as pd

from beanalysis.core.exhibits import Table, left
from beanalysis.core.formats import NONE, fixed, plain, significant
from beanalysis.kinds.common.adam import as_text, choose, flagged
from beanalysis.kinds.common.tables.listings import listing
from beanalysis.kinds.pk.parameters import TMAX_DIGITS, parameters_of
from beanalysis.kinds.pk.spec import ABSENT, PROFILE, WORDS, PkAnalysis
from beanalysis.kinds.pk.tables.results import correction
from beanalysis.kinds.pk.units import concentration_unit, parameter_labels, with_unit

_KEYS = ("Subject", "Period", "Treatment")


def _keys(rows: pd.DataFrame) -> dict[str, pd.Series]:
    return dict(zip(_KEYS, (rows.SUBJID, as_text(rows.APERIOD), rows.TRTA), strict=True))


def _listing(key: str, columns: dict[str, pd.Series]) -> Table:
    headers = {header: header for header in columns}
    return listing(WORDS.say(f"{key}.title"), pd.DataFrame(columns), headers, keys=len(_KEYS))


def _terminal_times(profiles: pd.DataFrame, adpc: pd.DataFrame) -> pd.Series:
    """The first and last nominal time of each profile's terminal fit, or why it has none."""
    times = flagged(adpc, "LAMZFL").groupby(PROFILE).NRRLT
    ends = profiles[PROFILE].join(times.agg(["first", "last"]), on=PROFILE)
    spans = as_text(ends["first"].map("{:g}".format)) + " to " + as_text(ends["last"].map("{:g}".format))
    why_not = choose(profiles.CMAX.notna(), WORDS.say("no_fit.no_slope"), WORDS.say("no_fit.not_measurable"))
    if "BASELINE" in profiles:
        why_not = choose(profiles.BASELINE.isna(), WORDS.say("no_fit.no_baseline"), why_not)
    return choose(profiles.LAMZ.notna(), spans, why_not)


def parameters(analysis: PkAnalysis) -> Table:
    profiles, labels = analysis.data.profiles(), parameter_labels(analysis.study)
    known = parameters_of(analysis.study.rules)
    numeric = {labels[name]: profiles[each.paramcd].map(significant) for name, each in known.items()}
    numeric[labels["tmax"]] = profiles.TMAX.map(lambda time: fixed(time, TMAX_DIGITS))
    remarks = {}
    if analysis.data.adpc is not None:
        numeric["Adjusted R²"] = choose(profiles.R2ADJ.notna(), profiles.R2ADJ.map(lambda r2: fixed(r2, 4)))
        numeric["Points"] = as_text(profiles.LAMZNPT)
        remarks[with_unit("Terminal phase", analysis.study.spec.units.time)] = _terminal_times(
            profiles, analysis.data.adpc
        )
    table = _listing("parameter_listing", {**_keys(profiles), "PK population": profiles.PKFL, **numeric, **remarks})
    columns = [replace(column, header=column.header.replace(" (", "\n(")) for column in table.columns]
    return _right_aligned(replace(table, columns=tuple(columns)), [*numeric, *remarks]).noting(correction(analysis))


def _right_aligned(table: Table, numeric: Collection[str]) -> Table:
    aligned = [replace(column, align="right") if column.key in numeric else column for column in table.columns]
    return replace(table, columns=tuple(aligned))


def concentrations(analysis: PkAnalysis) -> Table:
    study, adpc = analysis.study, analysis.data.adpc
    if adpc is None:
        return WORDS.not_supplied("concentration_listing")
    samples = adpc[adpc.DTYPE.isin(["", ABSENT])]
    values = {"Analyzed": samples.AVAL.map(plain)}
    remark = choose(samples.LAMZFL == "Y", "Terminal fit", samples.NCAXREAS)
    if study.rules.baseline_times:
        values = {"Baseline": samples.BASE.map(significant), "Corrected": samples.AVAL.map(significant)}
        remark = choose(samples.BLSRCFL == "Y", WORDS.say("in_baseline"), remark)
    columns = {
        **_keys(samples),
        "Nominal time": samples.NRRLT,
        "Time analyzed": samples.MRRLT,
        "Reported": samples.PCSTRESC,
        **values,
        "Remark": remark,
    }
    unit = concentration_unit(study) or WORDS.say("concentration_listing.no_unit")
    note = WORDS.say("concentration_listing.units", time=study.spec.units.time, concentration=unit)
    return _right_aligned(_listing("concentration_listing", columns), ["Reported", *values]).noting(note)


def dropped_samples(analysis: PkAnalysis) -> Table:
    time = with_unit("Nominal time", analysis.study.spec.units.time)
    headers = (*_KEYS, time, "Reported", "Reason")
    shell = WORDS.shell("dropped_samples", [left(header, header) for header in headers])
    if analysis.data.adpc is None:
        return replace(shell, empty="")
    dropped = flagged(analysis.data.adpc, "NCAXFL")
    unreported = choose(dropped.DTYPE == ABSENT, NONE, "Blank")
    columns = {
        **_keys(dropped),
        time: as_text(dropped.NRRLT),
        "Reported": choose(dropped.PCSTRESC != "", dropped.PCSTRESC, unreported),
        "Reason": dropped.NCAXREAS,
    }
    return shell.fill(pd.DataFrame(columns).to_dict("records"))
