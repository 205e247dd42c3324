"""A factual account of each subject's responses, made from the data alone."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import pandas as pd

from beanalysis.core.exhibits import Table, left
from beanalysis.core.formats import joined, series, uncapitalized
from beanalysis.kinds.common.adam import flagged
from beanalysis.kinds.irritation.selection import combined_scores, in_phase, unused_scores
from beanalysis.kinds.irritation.spec import (
    BY_SCORE,
    CHALLENGES,
    INDUCTION,
    OWN_REASONS,
    RECHALLENGE,
    WORDS,
    IrritationAnalysis,
    IrritationData,
)
from beanalysis.kinds.irritation.tables.shared import ARTICLE_COLUMNS, by_subject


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


def _unused(adirr: pd.DataFrame) -> dict[tuple[int, str], list[str]]:
    """By article and phase: a sentence for each reason why scores were set aside. In induction a 0 needs none."""
    unused = unused_scores(adirr)
    scores = defaultdict(list)
    for score in unused[(unused.APHASE != INDUCTION) | (unused.SCORELBL != "0")].itertuples():
        when = f"at {score.ATPT}" if score.ATPT else f"on Day {score.ADY:g}"
        scores[score.ARTID, score.APHASE, score.UNUSEDCD, score.UNUSED].append(f"{score.SCORELBL} {when}")
    sentences = defaultdict(list)
    for (article, phase, code, reason), own in scores.items():
        key = f"story.unused.{code}" if code in OWN_REASONS else "story.unused.excluded"
        sentences[article, phase].append(WORDS.say(key, phase=phase, scores=series(own), reason=uncapitalized(reason)))
    return sentences


def challenge_courses(analysis: IrritationAnalysis, articles: pd.DataFrame) -> dict[int, str]:
    """What happened in the challenges of these rows of ADART, by ARTID."""
    readings = combined_scores(analysis.data.adirr, "ANL02FL")
    labels: dict[tuple[int, str], dict[float, str]] = defaultdict(dict)
    for reading in readings[readings.APHASE != INDUCTION].itertuples():
        labels[reading.ARTID, reading.APHASE][reading.NOMTIME] = reading.SCORELBL
    removals = flagged(analysis.data.admove, "IRRITFL")
    removed = set(zip(removals.ARTID, removals.APHASE, strict=True))

    unused = _unused(analysis.data.adirr)

    courses = {}
    for article, rechallenge_counts in zip(articles.ARTID, articles.RECOUNFL, strict=True):
        sentences = []
        for phase in CHALLENGES:
            sentences.append(_one_challenge(phase, labels[article, phase], analysis.study.rules.challenge_hours))
            if (article, phase) in removed:
                sentences.append(WORDS.say("story.removed"))
            sentences += unused[article, phase]
        if labels[article, RECHALLENGE] and not rechallenge_counts:
            sentences.append(WORDS.say("story.rechallenge_void"))
        courses[article] = joined(*sentences) or WORDS.say("story.no_challenge")
    return courses


def _induction(article: pd.Series, events: Sequence[str], unused: Sequence[str]) -> Iterator[str]:
    if article.NREACT:
        yield WORDS.say("story.reacted", article=article)
    elif article.NREAD:
        yield WORDS.say("story.quiet_where_analyzed" if unused else "story.quiet")
    else:
        yield WORDS.say("story.no_induction")
    yield from unused
    yield from events
    if article.NTAPE:
        yield WORDS.say("story.tape", article=article)


def event_in_words(event: pd.Series, reason_assumed: bool) -> str:
    """Of a row of ADMOVE. What is inferred or assumed is said to be."""
    if event.INFERFL:
        basis = WORDS.say("story.basis.score" if event.BASIS == BY_SCORE else "story.basis.place")
        what = WORDS.say("story.move_inferred", day=event.ADY, basis=basis)
    elif event.ADY != event.RECDY:
        what = WORDS.say("story.day_inferred", day=event.ADY)
    else:
        what = WORDS.say("story.event", action=event.ACTION, day=event.ADY)
    if event.IRRITFL and not event.REASCD and (reason_assumed or event.INFERFL):
        return WORDS.say("story.reason_assumed", event=what)
    return WORDS.say("story.for_irritation", event=what) if event.IRRITFL else f"{what}."


def _moves_and_stops(data: IrritationData) -> dict[int, list[str]]:
    assumed = set(flagged(data.adart, "ASSUMEFL").ARTID)
    sentences = defaultdict(list)
    for _, event in in_phase(data.admove, INDUCTION).iterrows():
        sentences[event.ARTID].append(event_in_words(event, event.ARTID in assumed))
    return sentences


def _complaints(adae: pd.DataFrame | None) -> dict[tuple[str, str], list[str]]:
    """By subject and article."""
    if adae is None:
        return {}
    sentences = defaultdict(list)
    for event in adae.itertuples():
        onset = WORDS.say("story.onset", date=event.AESTDTC) if event.AESTDTC else ""
        details = joined(event.ATERM, event.AESEV.lower(), onset, event.AEOUT.lower(), by=", ")
        sentences[event.SUBJID, event.TRTA].append(WORDS.say("story.complaint", details=details))
    return sentences


def narratives(analysis: IrritationAnalysis) -> Table:
    """A row for each article of each subject who reacted to any, or had an event at its site."""
    adart = analysis.data.adart
    events, complaints = _moves_and_stops(analysis.data), _complaints(analysis.safety.adae)
    challenges, unused = challenge_courses(analysis, adart), _unused(analysis.data.adirr)
    complained = pd.Series([each in complaints for each in zip(adart.SUBJID, adart.TRTA, strict=True)], dtype=bool)
    of_note = (adart.REACTFL == "Y") | (adart.LEFTIRFL == "Y") | complained
    told = adart.SUBJID.isin(adart.SUBJID[of_note]) & (of_note | (adart.WORNFL == "Y"))
    rows = []
    for article in adart[told].itertuples():
        induction = _induction(article, events[article.ARTID], unused[article.ARTID, INDUCTION])
        story = joined(*induction, challenges[article.ARTID], *complaints.get((article.SUBJID, article.TRTA), []))
        rows.append({"subject": article.SUBJID, "arm": article.TRTA, "story": story})
    shell = WORDS.shell("narratives", [*ARTICLE_COLUMNS, left("story", "Narrative")])
    return by_subject(replace(shell, keys=2, landscape=True, listing=True), rows)
