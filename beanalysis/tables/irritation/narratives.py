"""A factual account of each subject's responses, made from the data alone."""

from collections.abc import Iterator

from beanalysis.analyses.irritation.articles import CHALLENGES, Article
from beanalysis.analyses.results import Analysis
from beanalysis.analyses.safety import term
from beanalysis.inputs.study import Row, by_key
from beanalysis.tables.format import series
from beanalysis.tables.model import Cells, Table, left, table
from beanalysis.tables.summaries import GROUP_LABELS


def challenge_course(article: Article) -> str:
    parts = []
    for phase, name in CHALLENGES.items():
        readings = article.observed[phase]
        if any(reading.label != "0" for reading in readings):
            parts.append(f"{name}: {series(f'{r.label} at {r.time:g} h' for r in readings)}.")
        elif readings:
            times = [reading.time for reading in readings]
            only = f", but read only at {series(f'{time:g}' for time in times)} h"
            parts.append(f"{name}: no reaction{'' if {*article.rules.challenge_hours} <= {*times} else only}.")
        parts += ["Removed early for a reaction."] * article.reacted(phase)
    return " ".join(parts) or "No challenge reading."


def _induction_course(article: Article) -> Iterator[str]:
    readings = article.observed["I"]
    if reactions := [reading for reading in readings if reading.label != "0"]:
        worst = max(reactions, key=lambda reading: reading.score)
        yield (
            f"Reacted at {len(reactions)} of {len(readings)} induction readings, from Day {reactions[0].time:g}; "
            f"highest {worst.label} on Day {worst.time:g}, last {readings[-1].label}."
        )
    else:
        yield "No reaction in induction." if readings else "No induction reading."
    for verb, events in (("Moved", article.moves), ("Discontinued", list(filter(None, [article.stops.get("I")])))):
        yield from (f"{verb} on Day {e.day:g}{' for irritation' * (e.reason == 'A')}." for e in events)
    if taped := [row for row in article.rows if row.get("tape_n", 0) > 0]:
        yield f"Irritation under tape at {len(taped)} readings, at most {max(row['tape_n'] for row in taped):g}."


def _complaint(event: Row) -> str:
    details = filter(None, [event.get("AESEV", "").lower(), event.get("AESTDTC"), event.get("AEOUT", "").lower()])
    return f"Reported: {', '.join([term(event), *details])}."


def narratives(analysis: Analysis) -> Table:
    study, detail = analysis.study, analysis.detail
    complaints = by_key([event for event in study.rows("adverse_events") if event.get("EXTRT")], "SUBJID", "EXTRT")

    def rows() -> Iterator[Cells]:
        for subject in sorted(detail.subjects):
            told, quiet = [], []
            for arm, each in detail.articles.items():
                article, events = each[subject], complaints.get((subject, study.arms[arm]), [])
                reacted = any(row["_label"] not in ("", "0") or row.get("tape_n", 0) > 0 for row in article.rows)
                if reacted or events or article.stopped:
                    story = [*_induction_course(article), challenge_course(article), *map(_complaint, events)]
                    told.append(f"{GROUP_LABELS[arm]}. {' '.join(story)}")
                elif article.rows:
                    quiet.append(GROUP_LABELS[arm].lower())
            if told:
                yield {
                    "subject": subject,
                    "story": "\n".join(told + [f"No reaction to {series(quiet, 'or')}."] * bool(quiet)),
                }

    return table(
        "Responses of each subject who reacted or complained (safety population)",
        {"subject": left("Subject"), "story": left("Narrative")},
        rows(),
        "Generated from the recorded scores and events; it holds no medical opinion. A reaction is any score but 0.",
        empty="No subject reacted or complained.",
    )
