"""The percent released: at every time, at the early times, and by every unit."""

from collections.abc import Iterator

from beanalysis.core.exhibits import INDENT, Cells, Column, Row, Table, left
from beanalysis.core.formats import NONE, plain, sentence
from beanalysis.core.results import Results
from beanalysis.kinds.common.adam import flagged
from beanalysis.kinds.common.arms import ACTIVE, ARM_LABELS
from beanalysis.kinds.common.tables.listings import listing
from beanalysis.kinds.dissolution.names import in_medium
from beanalysis.kinds.dissolution.spec import WORDS, DissolutionAnalysis, early_times

_STATISTICS = {"n": "n", "mean": "Mean", "range": "Range", "cv": "CV (%)"}
_UNIT_HEADERS = {"MEDIUM": "Medium", "STRENGTH": "Strength", "TRTA": "Product", "LOT": "Lot", "UNIT": "Unit"}


def summaries(analysis: DissolutionAnalysis) -> list[Table]:
    """One table for each medium."""
    study = analysis.study
    columns = [left("time", f"Time ({study.spec.units.time})")]
    for arm in ACTIVE:
        columns += [Column(f"{arm}.{name}", header, span=ARM_LABELS[arm]) for name, header in _STATISTICS.items()]
    return [
        WORDS.shell("release_summary", columns, medium=in_medium(medium)).fill(_summary_rows(analysis, medium))
        for medium in analysis.results["release"]
    ]


def lots_of(analysis: DissolutionAnalysis, medium: str, strength: str) -> dict[str, dict[str, Results]]:
    """Each arm's profiles by lot. That of an arm with only one lot is under ""."""
    arms = {}
    for arm, profile in analysis.results["release", medium, strength].items():
        if profile:
            arms[arm] = {"": profile}
        else:
            lots = analysis.results["release_by_lot", medium, strength, arm]
            arms[arm] = {lot: lots[lot, "at"] for lot in lots}
    return arms


def _side_by_side(analysis: DissolutionAnalysis, medium: str) -> Iterator[tuple[str, dict[str, Results]]]:
    """A name and a profile of each arm, for each strength and as often as it takes to show every lot.

    An arm with fewer lots than the other repeats its last.
    """
    for strength in analysis.results["release", medium]:
        arms = {arm: list(lots.items()) for arm, lots in lots_of(analysis, medium, strength).items()}
        for place in range(max(map(len, arms.values()))):
            shown = {arm: lots[min(place, len(lots) - 1)] for arm, lots in arms.items()}
            names = [f"{arm} lot {lot}" for arm, (lot, _) in shown.items() if lot]
            name = ", ".join([analysis.study.rules.strength_name(strength), *names])
            yield name, {arm: profile for arm, (_, profile) in shown.items()}


def _summary_rows(analysis: DissolutionAnalysis, medium: str) -> Iterator[Row]:
    for name, arms in _side_by_side(analysis, medium):
        yield name
        rows: dict[float, Cells] = {}
        for arm, profile in arms.items():
            for _, release in profile.items():
                row = rows.setdefault(release["time"].number, {"time": INDENT + release["time"].text})
                row[f"{arm}.n"] = release["n"].text
                row[f"{arm}.mean"] = release["mean"].text
                row[f"{arm}.range"] = f"{release['min'].text} to {release['max'].text}"
                row[f"{arm}.cv"] = release["cv"].text
        yield from (rows[time] for time in sorted(rows))


def early_release(analysis: DissolutionAnalysis) -> Table:
    study, times = analysis.study, early_times(analysis)
    columns = [left("profile", "Medium, strength")]
    for time in times:
        span = f"{time:g} {study.spec.units.time}"
        columns += [Column(f"{arm}.{time}", ARM_LABELS[arm], span=span) for arm in ACTIVE]
    rows = []
    for medium in analysis.results["release"]:
        for name, arms in _side_by_side(analysis, medium):
            row = {"profile": f"{sentence(medium)}, {name}"}
            for arm, profile in arms.items():
                row.update({f"{arm}.{time}": _mean_and_highest(profile, time) for time in times})
            rows.append(row)
    return WORDS.shell("early_release", columns).fill(rows)


def _mean_and_highest(profile: Results, time: float) -> str:
    if plain(time) not in profile:
        return NONE
    release = profile[plain(time)]
    return f"{release['mean'].text} ({release['max'].text})"


def unit_listing(analysis: DissolutionAnalysis) -> Table:
    """A row for each unit, in the order of ADDISS, and a column for each time."""
    headers = {name: header for name, header in _UNIT_HEADERS.items() if name != "LOT" or analysis.data.has_lots}
    study, unit = analysis.study, list(headers)
    samples = flagged(analysis.data.addiss, "ANL01FL")
    released = samples.pivot(index=unit, columns="ATPTN", values="AVAL")
    rows = samples[unit].drop_duplicates().join(released.rename(columns=plain), on=unit)
    rows = rows.assign(STRENGTH=rows.STRENGTH.map(study.rules.strength_name))
    times = {plain(time): f"{time:g} {study.spec.units.time}" for time in released}
    return listing(WORDS.say("unit_listing.title"), rows, headers | times, keys=len(unit))
