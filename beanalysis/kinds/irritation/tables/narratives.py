"""A factual account of each subject's responses, made from the data alone."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

import pandas as pd

from beanalysis.core.exhibits import Table, left
from beanalysis.core.formats import joined, series
from beanalysis.kinds.common.adam import flagged
from beanalysis.kinds.irritation.selection import combined_scores, in_phase
from beanalysis.kinds.irritation.spec import CHALLENGES, INDUCTION, WORDS, IrritationAnalysis


def _one_challenge(phase: str, labels: Mapping[float, str], schedule: Sequence[float]) -> str:
    """`labels` are the scores by hour."""
    if not labels:
        return ""
    if any(label != "0" for label in labels.values()):
        scores = series(f"{label} at {hour:g} h" for hour, label in labels.items())
        return WORDS.say("story.challenge_reaction", phase=phase, scores=scores)
    if set(schedule) <= set(labels):
        return WORDS.say("story.challenge_quiet", phase=phase)
    return WORDS.say("story.challenge_incomplete", phase=phase, hours=series(f"{hour:g}" for hour in labels))


def challenge_courses(analysis: IrritationAnalysis, articles: pd.DataFrame) -> dict[int, str]:
    """What happened in the challenges of these rows of ADART, by ARTID."""
    readings = combined_scores(analysis.data.adirr, "ANL03FL")
    labels: dict[tuple[int, str], dict[float, str]] = defaultdict(dict)
    for reading in readings[readings.APHASE != INDUCTION].itertuples():
        labels[reading.ARTID, reading.APHASE][reading.NOMTIME] = reading.SCORELBL
    removals = flagged(analysis.data.admove, "IRRITFL")
    removed = set(zip(removals.ARTID, removals.APHASE, strict=True))

    courses = {}
    for article in articles.ARTID:
        sentences = []
        for phase in CHALLENGES:
            sentences.append(_one_challenge(phase, labels[article, phase], analysis.study.rules.challenge_hours))
            if (article, phase) in removed:
                sentences.append(WORDS.say("story.removed"))
        courses[article] = joined(*sentences) or WORDS.say("story.no_challenge")
    return courses


def _induction(article: pd.Series, events: Sequence[str]) -> Iterator[str]:
    if article.NREACT:
        yield WORDS.say("story.reacted", article=article)
    elif article.NREAD:
        yield WORDS.say("story.quiet")
    else:
        yield WORDS.say("story.no_induction")
    yield from events
    if article.NTAPE:
        yield WORDS.say("story.tape", article=article)


def _moves_and_stops(admove: pd.DataFrame) -> dict[int, list[str]]:
    sentences = defaultdict(list)
    for event in in_phase(admove, INDUCTION).itertuples():
        key = "story.event_for_irritation" if event.IRRITFL else "story.event"
        sentences[event.ARTID].append(WORDS.say(key, action=event.ACTION, day=event.ADY))
    return sentences


def _complaints(adae: pd.DataFrame | None) -> dict[tuple[str, str], list[str]]:
    """By subject and article."""
    if adae is None:
        return {}
    sentences = defaultdict(list)
    for event in adae.itertuples():
        details = joined(event.ATERM, event.AESEV.lower(), event.AESTDTC, event.AEOUT.lower(), by=", ")
        sentences[event.SUBJID, event.TRTA].append(WORDS.say("story.complaint", details=details))
    return sentences


def narratives(analysis: IrritationAnalysis) -> Table:
    adart = analysis.data.adart
    events, complaints = _moves_and_stops(analysis.data.admove), _complaints(analysis.safety.adae)
    challenges = challenge_courses(analysis, adart)
    stories, quiet = defaultdict(list), defaultdict(list)
    for _, article in adart.iterrows():
        complained = complaints.get((article.SUBJID, article.TRTA), [])
        if article.REACTFL or article.LEFTIRFL or complained:
            sentences = [*_induction(article, events[article.ARTID]), challenges[article.ARTID], *complained]
            stories[article.SUBJID].append(joined(f"{article.TRTA}.", *sentences))
        elif article.WORNFL:
            quiet[article.SUBJID].append(article.TRTA.lower())

    rows = []
    for subject, lines in stories.items():
        if quiet[subject]:
            lines.append(WORDS.say("story.others", articles=series(quiet[subject], "or")))
        rows.append({"subject": subject, "story": "\n".join(lines)})
    return WORDS.shell("narratives", (left("subject", "Subject"), left("story", "Narrative"))).fill(rows)
