"""Every profile and sample, whether or not it was analyzed."""

from dataclasses import replace

import pandas as pd

from beanalysis.analyses.pk.profiles import Profile
from beanalysis.analyses.pk.study import conc_unit
from beanalysis.analyses.results import Analysis
from beanalysis.inputs.study import plain
from beanalysis.tables.format import fixed, significant
from beanalysis.tables.listings import listing
from beanalysis.tables.model import Table, left, not_supplied, table
from beanalysis.tables.pk.results import headers, value_of
from beanalysis.tables.summaries import GROUP_LABELS


def _keys(profile: Profile) -> dict[str, str]:
    return {"Subject": profile.subject, "Period": plain(profile.period), "Treatment": GROUP_LABELS[profile.arm]}


def parameters(analysis: Analysis) -> Table:
    rows, names = [], headers(analysis.study)
    for p in analysis.detail.profiles:
        row = _keys(p) | {"In PK": "Y" if analysis.populations["pk"].has(p.subject) else "N"}
        row |= {header: significant(value_of(p, name)) for name, header in names.items()}
        if p.samples:
            row["Adjusted R²"] = fixed(p.terminal.adjusted_r2, 4) if p.terminal else ""
            used = " to ".join(f"{s.row['time']:g}" for s in (*p.terminal_samples[:1], *p.terminal_samples[-1:]))
            row["Points"] = str(len(p.terminal_samples) or "")
            row["Terminal times"] = used or ("No terminal slope" if p.parameters["cmax"] > 0 else "No measurable value")
        rows.append(row)
    frame = pd.DataFrame(rows, dtype=object)
    found = listing("Parameters of every profile", frame, {name: name for name in frame}, 3)
    numbers = {*names.values(), "Adjusted R²", "Points"}
    return replace(found, columns=tuple(replace(c, align="right") if c.header in numbers else c for c in found.columns))


def concentrations(analysis: Analysis) -> Table:
    title = "Concentrations of every profile"
    if "concentrations" not in analysis.study.tables:
        return not_supplied(title, "concentrations, only parameters")
    rows = [
        _keys(p)
        | {"Nominal time": s.row["time"], "Time analyzed": s.time, "Reported": s.row["conc"], "Analyzed": s.value}
        | {"Remark": s.dropped or "Terminal fit" * (s in p.terminal_samples)}
        for p in analysis.detail.profiles
        for s in p.samples
    ]
    unit = conc_unit(analysis.study) or "the unit supplied"
    units = f"Times are in {analysis.study.spec.units.time}, and concentrations in {unit}."
    return listing(title, frame := pd.DataFrame(rows), {name: name for name in frame}, 3, units)


def dropped(analysis: Analysis) -> Table:
    rows = (
        _keys(p) | {"Nominal time": plain(s.row["time"]), "Reported": s.row["conc"] or "Blank", "Reason": s.dropped}
        for p in analysis.detail.profiles
        for s in p.samples
        if s.dropped
    )
    columns = {name: left(name) for name in ("Subject", "Period", "Treatment", "Nominal time", "Reported", "Reason")}
    return table(
        "Samples dropped from the profiles",
        columns,
        rows,
        "NS: no sample. NR: not reported.",
        empty="No sample was dropped.",
    )
