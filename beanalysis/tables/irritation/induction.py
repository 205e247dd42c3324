"""Irritation during induction."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from beanalysis.analyses.irritation.articles import Article, Reading
from beanalysis.analyses.irritation.populations import removals_recorded
from beanalysis.analyses.irritation.study import ratio_bound, was_high
from beanalysis.analyses.results import Analysis
from beanalysis.inputs.schema import ACTIVE
from beanalysis.inputs.study import plain
from beanalysis.stats.paired import tango
from beanalysis.tables import conclusion
from beanalysis.tables.format import NONE, beside, fixed, fraction, points, share
from beanalysis.tables.model import INDENT, Cells, Column, Table, left, not_supplied, table
from beanalysis.tables.summaries import GROUP_LABELS, counted, described, group_columns, how_many, mean, median_range

CARRIED = "After an article left its first site for irritation, its highest score there is carried forward."
PP = "irritation PP population"


def criteria(analysis: Analysis) -> Table:
    note = (
        "N is of pairs, or of test (T) and reference (R). Bounds are one-sided 95% t bounds, with LOCF. The shares are "
        f"of subjects with a score of {analysis.study.rules.high_score} or more, and of those potentially sensitized. "
        "Degree also weighs onset, and articles moved or removed."
    )
    return conclusion.criteria_table(analysis, note)


def score_table(
    title: str, header: str, groups: Mapping[str, Sequence[Reading]], *notes: str, number: str = ""
) -> Table:
    """A row for each group of readings, and a column for each combined score that occurs."""
    labels = sorted({reading.label for readings in groups.values() for reading in readings})

    def rows() -> Iterator[Cells]:
        for name, readings in groups.items():
            counts = Counter(reading.label for reading in readings)
            yield {"row": name, "n": str(len(readings))} | {
                label: share(counts[label], len(readings)) for label in labels
            }

    span = "Dermal response and other effect"
    columns = {"row": left(header), "n": Column("N")} | {label: Column(label, span=span) for label in labels}
    return table(
        title,
        columns,
        rows() if labels else (),
        *notes,
        keys=2,
        number=number,
        landscape=True,
        empty="No reading was made.",
    )


def frequencies(analysis: Analysis) -> Table:
    rules, analyzed = analysis.study.rules, analysis.detail.analyzed
    groups: dict[tuple[float, str], list[Reading]] = {(day, arm): [] for day in rules.scoring_days for arm in analyzed}
    for arm, articles in analyzed.items():
        for reading in (reading for article in articles for reading in article.irritation):
            groups[reading.time, arm].append(reading)
    return score_table(
        f"Number (%) of applications by induction day, article and combined score ({PP}, LOCF)",
        "Day; article",
        {f"Day {day}; {GROUP_LABELS[arm]}": readings for (day, arm), readings in groups.items()},
        f"Percentages are of that day's readings. {CARRIED}",
        number=rules.tables.get("scores", ""),
    )


def means(analysis: Analysis) -> Table:
    analyzed = analysis.detail.analyzed
    rows = [*described("Mean cumulative score", {arm: [a.mean for a in each] for arm, each in analyzed.items()}, 3)]
    for label, carried in (("Readings observed", False), ("Readings carried forward", True)):
        counts = {arm: sum(r.carried == carried for a in each for r in a.irritation) for arm, each in analyzed.items()}
        rows.append({"row": label} | {arm: str(count) for arm, count in counts.items()})
    title = f"Mean cumulative irritation scores ({PP}, LOCF)"
    return table(
        title, {"row": left("")} | group_columns(analyzed), rows, f"Summaries of each subject's mean. {CARRIED}"
    )


def noninferiority(analysis: Analysis) -> Table:
    pairs = analysis.detail.pairs
    rows = (
        {"rule": c.label, "n": str(len(pairs)), "estimate": conclusion.estimate(c), "limit": conclusion.limit(c)}
        | {arm: fixed(mean([pair[side].mean for pair in pairs]), 3) for side, arm in enumerate(ACTIVE)}
        | {"upper": beside(c.interval.upper, c.limits, 4), "outcome": conclusion.outcome(c)}
        | {"role": "Decides" if c.deciding else "Supportive"}
        for c in analysis.criteria
        if c.scale == "bound"
    )
    columns: dict[str, Column | str] = {"rule": left("Rule"), "n": "Pairs", "test": "Test", "reference": "Reference"}
    columns |= {"estimate": "Estimate", "upper": "Upper bound", "limit": "Limit", "outcome": "Outcome", "role": "Role"}
    note = "Subjects with both articles in the population. One-sided 95% t bound on the mean within-subject contrast."
    return table(f"Non-inferiority of cumulative irritation ({PP}, LOCF)", columns, rows, note)


def _days_at_site(articles: Sequence[Article]) -> list[float]:
    return [article.departure.day - 1 for article in articles if article.departure and article.stopped]


def degree(analysis: Analysis) -> Table:
    analyzed, high = analysis.detail.analyzed, analysis.study.rules.high_score

    def rows() -> Iterator[Cells]:
        yield f"Readings of {high} or more"
        for label, part in (("Observed", "high_scores_observed"), ("Observed or carried", "high_scores")):
            yield {"row": INDENT + label} | {arm: str(analysis.values[f"irritation.{arm}.{part}"]) for arm in analyzed}
        yield f"Subjects with a score of {high} or more"
        yield how_many(f"{INDENT}n (%)", analyzed, was_high)
        onsets = {arm: median_range([article.first_high for article in each]) for arm, each in analyzed.items()}
        yield {"row": f"{INDENT}First day, median (range)"} | onsets
        yield "Left the first site for irritation"
        yield how_many(f"{INDENT}Moved or removed, n (%)", analyzed, lambda a: a.stopped)
        yield how_many(f"{INDENT}Moved, n (%)", analyzed, lambda a: a.stopped and a.departure in a.moves)
        removed = how_many(f"{INDENT}Removed, n (%)", analyzed, lambda a: a.stopped and a.departure not in a.moves)
        yield removed | ({} if removals_recorded(analysis.study) else dict.fromkeys(analyzed, "Not supplied"))
        days = {arm: median_range(_days_at_site(each)) for arm, each in analyzed.items()}
        yield {"row": f"{INDENT}Days until then, median (range)"} | days
        worst = {arm: [plain(a.highest.score) for a in each] for arm, each in analyzed.items()}
        yield from counted("Maximal combined score", worst, {str(score): str(score) for score in range(11)})

    note = "First site only. Days are counted from the first application."
    return table(f"Degree of irritation ({PP})", {"row": left("")} | group_columns(analyzed), rows(), note)


def paired_row(label: str, pairs: Sequence[tuple[bool, bool]]) -> dict[str, str]:
    counts = Counter(pairs)
    cells = {"both": counts[True, True], "test": counts[True, False], "reference": counts[False, True], "n": len(pairs)}
    return {"row": label, "difference": points(tango(pairs))} | {key: str(count) for key, count in cells.items()}


PAIRED: dict[str, Column | str] = {"row": left(""), "n": "Pairs", "both": "Both", "test": "Test only"}
PAIRED |= {"reference": "Reference only", "difference": "Test − reference, points (95% interval)"}


def degree_paired(analysis: Analysis) -> Table:
    pairs, high = analysis.detail.pairs, analysis.study.rules.high_score
    rows = [
        paired_row(f"A score of {high} or more", [(was_high(a), was_high(b)) for a, b in pairs]),
        paired_row("Left the first site for irritation", [(a.stopped, b.stopped) for a, b in pairs]),
    ]
    return table(
        f"Meaningful irritation within subjects ({PP})", PAIRED, rows, "Tango's score interval for paired shares."
    )


def departures(analysis: Analysis) -> Table:
    rows = (
        {"subject": a.subject, "arm": GROUP_LABELS[a.arm], "what": "Moved" if a.departure in a.moves else "Removed"}
        | {"days": plain(a.departure.day - 1), "moves": str(len(a.moves))}
        | {"score": a.highest.label if a.first_site else NONE}
        | {"pp": "Yes" if analysis.populations[f"ppirr.{a.arm}"].has(a.subject) else "No"}
        for each in analysis.detail.articles.values()
        for a in each.values()
        if a.stopped
    )
    columns: dict[str, Column | str] = {"subject": left("Subject"), "arm": left("Article"), "what": "Action"}
    columns |= {"days": "Days at first site", "score": "Highest score", "moves": "Moves in all", "pp": "In PP"}
    return table("Articles moved or removed for irritation (all subjects)", columns, rows, empty="No article was.")


def by_site(analysis: Analysis) -> Table:
    detail, title = analysis.detail, f"Irritation by center ({PP}, LOCF)"
    if not analysis.study.has("subjects", "SITEID"):
        return not_supplied(title, "record of centers")

    def rows() -> Iterator[Cells]:
        for site in sorted({row["SITEID"] for row in detail.subjects.values()}):
            here = {subject for subject, row in detail.subjects.items() if row["SITEID"] == site}
            pairs = [pair for pair in detail.pairs if pair[0].subject in here]
            bound = ratio_bound(analysis.study, pairs)
            cells = {"row": site or "Missing", "n": str(len(pairs)), "estimate": fixed(bound.estimate, 3)}
            for arm, articles in detail.analyzed.items():
                own = [article for article in articles if article.subject in here]
                cells[arm] = f"{fixed(mean([a.mean for a in own]), 3)}\n{fraction(sum(map(was_high, own)), len(own))}"
            yield cells | {"upper": beside(bound.upper, [0], 3)}

    columns: dict[str, Column | str] = {"row": left("Center"), **{arm: GROUP_LABELS[arm] for arm in detail.analyzed}}
    columns |= {"n": "Pairs", "estimate": f"T − {analysis.study.rules.ratio:g} R", "upper": "Upper bound"}
    note = f"Mean cumulative score, above n/N (%) with a score of {analysis.study.rules.high_score} or more."
    return table(title, columns, rows(), note)


def by_evaluator(analysis: Analysis) -> Table:
    analyzed, title = analysis.detail.analyzed, f"Irritation by evaluator ({PP}, observed readings)"
    if not analysis.study.has("visits", "EVAL"):
        return not_supplied(title, "record of evaluators")
    scores: dict[str, dict[str, list[float]]] = {}
    scorers: dict[str, set[str]] = {}
    for arm, articles in analyzed.items():
        for article in articles:
            for reading in article.first_site:
                scores.setdefault(reading.row["EVAL"], {}).setdefault(arm, []).append(reading.score)
                scorers.setdefault(article.subject, set()).add(reading.row["EVAL"])
    rows = (
        {"row": name or "Missing"}
        | {arm: f"{fixed(mean(found.get(arm, [math.nan])), 3)} ({len(found.get(arm, []))})" for arm in analyzed}
        for name, found in sorted(scores.items())
    )
    note = (
        "Mean score (number of readings) at the first site. Subjects scored by more than one evaluator: "
        f"{sum(len(names) > 1 for names in scorers.values())}."
    )
    return table(title, {"row": left("Evaluator")} | group_columns(analyzed), rows, note)
