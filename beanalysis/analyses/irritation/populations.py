"""The per-protocol populations for irritation and for sensitization, article by article."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from beanalysis.analyses.irritation.articles import Article
from beanalysis.analyses.populations import Candidate, Finding, Population, settle
from beanalysis.inputs.schema import ACTIVE
from beanalysis.inputs.study import Row, Study, plain


def derive_populations(study: Study, articles: Mapping[str, Mapping[str, Article]]) -> dict[str, Population]:
    supplied = {(row["SUBJID"], row.get("EXTRT", "")): row for row in study.rows("subjects")}
    populations = {}
    for key, label, rules in (("ppirr", "irritation PP", _irritation), ("ppsen", "sensitization PP", _sensitization)):
        for arm, worn_by in articles.items():
            candidates = []
            for subject, article in worn_by.items():
                row = supplied.get((subject, study.arms[arm])) or supplied.get((subject, ""), {})
                findings = list(rules(study, article))
                candidates.append(Candidate(subject, arm, findings, row.get(key, ""), row.get(f"{key}_rs", "")))
            found = settle(study, key, label, study.item(key), candidates)
            populations[f"{key}.{arm}"] = replace(found, deciding=arm in ACTIVE)
    return populations


def removals_recorded(study: Study) -> bool:
    return study.once("removals", lambda: study.has("visits", "dis") or study.has("visits", "dis_dt"))


def _attached(study: Study, code: str, where: str, spells: Sequence[tuple[Row, float]]) -> Finding:
    limit = study.rules.max_off
    long = [(row, hours) for row, hours in spells if hours > limit or row.get("exc_rs") == "B"]
    holds = False if long else None if any(math.isnan(hours) for _, hours in spells) else True
    evidence = "".join(
        f"{f'{hours:.4g} h, ' * (hours > limit)}scored on Day {row['_day']:g}" for row, hours in long[:1]
    )
    wording = f"Never off for over {limit:g} h {where}", f"Off for over {limit:g} h {where}"
    return Finding(code, *wording, study.item("detachment"), holds, evidence, [row for row, _ in long])


def _ended(study: Study, article: Article) -> tuple[str, list[Row]]:
    """How induction ended."""
    last, stop = article.observed["I"][-1:], article.stops.get("I")
    words = [f"last read on Day {reading.row['_day']:g}" for reading in last] or ["never read"]
    words += [study.variables["dis_rs"].decode(stop.reason).lower()] if stop else []
    return ", ".join(words), [reading.row for reading in last]


def _irritation(study: Study, article: Article) -> Iterator[Finding]:
    item, last, limit = study.item("ppirr"), study.rules.scoring_days[-1], study.plan.missed_readings
    if not article.first_site:
        yield Finding("NR", "Read at the first site", "Never read at the first site", item, False, binding=True)
        return
    finished = article.stopped or article.first_site[-1].time == last
    wording = f"Read on Day {last}, or left the site for irritation", f"No Day {last} reading at the first site"
    untold = not finished and not article.departure and not removals_recorded(study)
    if unsure := untold and not math.isnan(article.first_high):
        yield Finding("IC", "Known whether removed for irritation", "", item, None, *_ended(study, article))
    yield Finding("IC", *wording, item, finished, *_ended(study, article), tentative=unsure)
    other = [move for move in article.moves[:1] if move.reason != "A"]
    wording = "Moved only for irritation", "Moved for another reason than irritation"
    yield Finding("MV", *wording, item, not other, "".join(f"Day {m.day:g}" for m in other), [m.row for m in other])
    until = article.departure.day if article.departure else math.inf
    spells = [(row, hours) for row, hours in article.time_off if row["_phase"] == "I" and row["_day"] <= until]
    yield _attached(study, "DT", "at the first site", spells)
    missed = [day for day in article.missed if finished or day < article.first_site[-1].time]
    evidence = f"Days {', '.join(map(str, missed))}" if missed else ""
    yield Finding(
        "MR", f"At most {limit} readings missed", f"Over {limit} readings missed", "", len(missed) <= limit, evidence
    )


def _sensitization(study: Study, article: Article) -> Iterator[Finding]:
    item, last = study.item("ppsen"), study.rules.scoring_days[-1]
    finished = any(reading.time == last for reading in article.observed["I"])
    yield Finding("IC", f"Read on Day {last}", f"No Day {last} reading", item, finished, *_ended(study, article))
    for code, phase, where in (("DT", "I", "in induction"), ("DC", "C", "in the challenge")):
        yield _attached(study, code, where, [spell for spell in article.time_off if spell[0]["_phase"] == phase])
    rows, stop, early = article.phase("C"), article.stops.get("C"), False
    if stop and stop.reason != "A":
        hours = article.hours_worn("C")
        early = stop.day <= rows[0]["_day"] if math.isnan(hours) else hours < study.rules.challenge_wear
    wording = "Challenge worn in full, or removed for a reaction", "Challenge removed early"
    yield Finding("ER", *wording, item, not early, "", rows[:1])
    late = " or ".join(plain(float(hour)) for hour in study.rules.challenge_hours if hour > 24)
    read = article.reacted("C") or any(
        r.time > 24 and r.time in study.rules.challenge_hours for r in article.observed["C"]
    )
    yield Finding("B", f"Challenge read at {late} h", f"No challenge reading at {late} h", item, read, "", rows[-1:])
