"""Application-site reactions, and the other safety findings of a clinical endpoint study."""

from collections.abc import Iterator
from math import isnan

from beanalysis.analyses.clinical.subjects import NAN
from beanalysis.analyses.results import Analysis
from beanalysis.inputs.study import plain
from beanalysis.stats.proportions import yates_difference
from beanalysis.tables.clinical.subjects import by_arm, graded
from beanalysis.tables.format import fraction, points, share
from beanalysis.tables.model import INDENT, Cells, Column, Exhibit, Table, left, not_supplied, table
from beanalysis.tables.safety import event_list
from beanalysis.tables.summaries import GROUP_LABELS, counted, described, group_columns, present

_DIFFERENCE = {"difference": Column("Test − reference, points (90% interval)")}
_INTERVAL = "The interval is Yates-corrected, and descriptive. Observed scores, with no imputation."


def _unscored(analysis: Analysis) -> str:
    absent = [
        label for sign, label in analysis.study.rules.reactions.signs.items() if sign not in analysis.detail.reactions
    ]
    return f"Not supplied: {', '.join(absent).lower()}." if absent else ""


def worst_reactions(analysis: Analysis) -> Table:
    title, scale = (
        "Application-site reactions by worst grade after baseline (safety population)",
        analysis.study.rules.reactions,
    )
    if not analysis.detail.reactions:
        return not_supplied(title, "application-site reaction scores")

    def rows() -> Iterator[Cells]:
        for sign, reaction in analysis.detail.reactions.items():
            worst = reaction.worst
            yield scale.signs[sign]
            cells = {arm: fraction(sum(grade > 0 for grade in grades), len(grades)) for arm, grades in worst.items()}
            yield {"row": f"{INDENT}Any", "difference": points(reaction.difference)} | cells
            for code, label in list(scale.grades.items())[1:]:
                yield {"row": INDENT + label} | {arm: share(g.count(float(code)), len(g)) for arm, g in worst.items()}

    columns = {"row": left("")} | group_columns(by_arm(analysis, "safety")) | _DIFFERENCE
    return table(title, columns, rows(), f"n (%) of subjects scored after baseline. {_INTERVAL}", _unscored(analysis))


def reactions_by_visit(analysis: Analysis) -> Table:
    title, scale = "Application-site reactions by visit (safety population)", analysis.study.rules.reactions
    groups = by_arm(analysis, "safety")
    if not analysis.detail.reactions:
        return not_supplied(title, "application-site reaction scores")
    visits: dict[float, dict[str, list[dict[str, float]]]] = {}
    for arm, members in groups.items():
        for visit in (visit for subject in members for visit in subject.visits):
            visits.setdefault(visit["VISITNUM"], {arm: [] for arm in groups})[arm].append(visit)

    above_none = [float(grade) for grade in list(scale.grades)[1:]]

    def rows() -> Iterator[Cells]:
        for sign in analysis.detail.reactions:
            yield scale.signs[sign]
            for number, found in sorted(visits.items()):
                scores = {arm: present([visit[sign] for visit in each]) for arm, each in found.items()}
                counts = {arm: (sum(score > 0 for score in each), len(each)) for arm, each in scores.items()}
                cells = {
                    arm: f"{fraction(*counts[arm])}\n{' / '.join(str(each.count(g)) for g in above_none)}"
                    for arm, each in scores.items()
                }
                difference = points(yates_difference(counts["test"], counts["reference"]))
                yield {"row": f"{INDENT}Visit {number:g}", "difference": difference} | cells

    grades = " / ".join(list(scale.grades.values())[1:]).lower()
    note = f"n/N (%) with the reaction, above the numbers graded {grades}. {_INTERVAL}"
    return table(title, {"row": left("")} | group_columns(groups) | _DIFFERENCE, rows(), note, _unscored(analysis))


def other_scores(analysis: Analysis) -> list[Exhibit]:
    """Scores that are part of no endpoint, such as nodules and cysts."""
    rules, groups = analysis.study.rules, by_arm(analysis, "safety")
    used = {name for endpoint in rules.endpoints.values() for name in endpoint.needs}

    def rows(name: str) -> Iterator[Cells]:
        codes = rules.scores[name].codes
        start = {arm: [subject.at_baseline(name) for subject in members] for arm, members in groups.items()}
        end = {arm: [subject.final(name) for subject in members] for arm, members in groups.items()}
        for label, values in (("At baseline", start), (f"At {rules.endpoint_name} (LOCF)", end)):
            texts = {arm: list(map(plain, each)) for arm, each in values.items()}
            yield from counted(label, texts, graded(codes)) if codes else described(label, values, 2)
        changes = {arm: present([b - a for a, b in zip(start[arm], end[arm], strict=True)]) for arm in groups}
        higher = {arm: fraction(sum(change > 0 for change in each), len(each)) for arm, each in changes.items()}
        yield {"row": "Higher than at baseline, n/N (%)"} | higher

    return [
        table(f"{score.label} (safety population)", {"row": left("")} | group_columns(groups), rows(name))
        if analysis.study.has("visits", name)
        else not_supplied(score.label, "such column")
        for name, score in rules.scores.items()
        if name not in used
    ]


def worsened(analysis: Analysis) -> list[Exhibit]:
    columns = {
        "subject": left("Subject"),
        "arm": left("Treatment"),
        "visit": Column("Visit"),
        "day": Column("Study day"),
    }
    return [
        table(
            f"Subjects whose {score.label} rose above {score.worsened_above:g}",
            columns | {"baseline": Column("At baseline"), "score": Column("Score")},
            (
                {
                    "subject": s.id,
                    "arm": GROUP_LABELS[s.arm],
                    "visit": plain(visit["VISITNUM"]),
                    "day": plain(visit["_day"]),
                }
                | {"baseline": plain(s.at_baseline(name)), "score": plain(visit[name])}
                for s in analysis.detail.subjects["randomized"]
                for visit in s.visits
                if not isnan(visit.get(name, NAN)) and visit[name] > score.worsened_above
            ),
            empty="None.",
        )
        for name, score in analysis.study.rules.scores.items()
        if score.worsened_above is not None
    ]


def watched(analysis: Analysis) -> list[Table]:
    if not (watch := analysis.study.rules.watch):
        return []
    events = [
        event
        for event in analysis.study.rows("adverse_events")
        if any(part.casefold() in f"{event.get('AETERM')} {event.get('AEDECOD')}".casefold() for part in watch.terms)
    ]
    note = f"Events whose reported or preferred term contains any of: {', '.join(watch.terms)}."
    return [event_list(analysis, f"Adverse events of {watch.label}", events, note)]
