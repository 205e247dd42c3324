"""One subject, for an audit: each rule with its evidence, and each value with its source."""

from collections.abc import Callable, Iterator
from math import isnan

from beanalysis.analyses.irritation.articles import CHALLENGES, Article, Reading
from beanalysis.analyses.pk.profiles import PARAMETERS
from beanalysis.analyses.populations import Finding, Member
from beanalysis.analyses.results import Analysis
from beanalysis.errors import InputError, Problem, nearest
from beanalysis.inputs.study import Row, plain, source
from beanalysis.tables.format import NONE, significant
from beanalysis.tables.model import Cells, Table, left, table
from beanalysis.tables.summaries import GROUP_LABELS

_HOLDS = {True: "Yes", False: "NO", None: "Unknown"}
_ANSWERS = {True: "yes", False: "no", None: "not applicable"}


def _table(title: str, headers: str, rows: Iterator[Cells] | list[Cells], *notes: str) -> Table:
    return table(title, {header: left(header) for header in headers.split(", ")}, rows, *notes)


def _rule(finding: Finding) -> Cells:
    cells = {"Rule": finding.rule or finding.failure, "Holds": _HOLDS[finding.holds], "Item": finding.item}
    evidence = "" if finding.holds is None else finding.evidence
    return cells | {"Evidence": evidence, "Source": "; ".join(map(source, finding.rows))}


def _membership(label: str, member: Member) -> Table:
    arm = f", {GROUP_LABELS[member.arm].lower()}" if member.arm else ""
    notes = [f"Supplied flag: {member.flag}" + ", which the data contradict" * member.disagrees] * bool(member.flag)
    notes += [f"Signed decision to {d.choice}: {d.signature}; {source(d.row)}" for d in member.decisions]
    rows = [_rule(finding) for finding in (*member.findings, *(r for r in member.reasons if not r.rule))]
    title = f"{'IN' if member.included else 'OUT OF'} the {label} population{arm}"
    return _table(title, "Rule, Holds, Item, Evidence, Source", rows, *notes)


def _visit(row: Row | None) -> str:
    return f"visit {row['VISITNUM']:g}, Day {row['_day']:g}; {source(row)}" if row else NONE


def _clinical(analysis: Analysis, name: str) -> Iterator[Table]:
    rules = analysis.study.rules
    subject = next(each for each in analysis.detail.subjects["randomized"] if each.id == name)
    rows: list[Cells] = [
        {"Score": score.label, "Baseline": plain(subject.at_baseline(key)), "Final": plain(subject.final(key))}
        | {
            "Carried": "Yes" if key in subject.carried else "No",
            "Final value from": _visit(subject.final_visits.get(key)),
        }
        for key, score in rules.scores.items()
    ]
    notes = [f"Baseline: {_visit(subject.baseline)}", f"Endpoint visit: {_visit(subject.endpoint_visit)}"]
    notes += [f"Nothing after rescue therapy on {subject.row.get('rescuedt')} is used."] * bool(
        subject.row.get("rescuedt")
    )
    yield _table(
        f"Scores (site {subject.row['SITEID']})", "Score, Baseline, Final, Carried, Final value from", rows, *notes
    )
    values = {e.label: {1: "Success", 0: "Failure"}[int(v)] if e.binary else significant(v, 6)
              for e in rules.endpoints.values() for v in [subject.value(e)]}  # fmt: skip
    note = "A treatment failure, who fails every binary endpoint whatever the scores." * subject.failure
    yield _table("Endpoints", "Endpoint, Value", [{"Endpoint": k, "Value": v} for k, v in values.items()], note)


def _readings(heading: str, form: str, readings: list[Reading]) -> Iterator[Cells]:
    yield from [heading] * bool(readings)
    for r in readings:
        cells = {"Time": form.format(r.time), "Score": r.label, "Combined": plain(r.score), "Source": source(r.row)}
        yield cells | {"Carried from": form.format(r.row["_slot"]) * r.carried}


def _article(analysis: Analysis, article: Article) -> Table:
    found = analysis.detail.assessments[article.arm][article.subject]
    rows = [*_readings("First site", "Day {:g}", article.irritation)]
    later = [reading for reading in article.observed["I"] if reading.row["_site"] > 1]
    rows += _readings("Later sites", "Day {:g}", later)
    for phase, heading in CHALLENGES.items():
        rows += _readings(heading, "{:g} h", article.challenge(phase))
    notes = [f"Mean cumulative score, from the first site: {significant(article.mean, 6)}"]
    if left_on := article.departure:
        why = "irritation" if article.stopped else "another reason than irritation"
        notes.append(f"Left the first site on Day {left_on.day:g}, for {why}; {source(left_on.row)}")
    criteria = {"read after 24 h": found.read_late, "persists": found.persists, "above induction": found.higher}
    criteria["again in rechallenge"] = found.confirmed
    answer = "indeterminate" if found.indeterminate else _ANSWERS[found.potential]
    notes.append(f"Potentially sensitized: {answer} ({'; '.join(f'{k}: {_ANSWERS[v]}' for k, v in criteria.items())})")
    return _table(
        f"Readings, {GROUP_LABELS[article.arm].lower()}", "Time, Score, Combined, Carried from, Source", rows, *notes
    )


def _irritation(analysis: Analysis, name: str) -> Iterator[Table]:
    return (_article(analysis, articles[name]) for articles in analysis.detail.articles.values())


def _adhesion(analysis: Analysis, name: str) -> Iterator[Table]:
    for patch in (p for p in getattr(analysis.detail.adhesion, "patches", ()) if p.subject == name):
        rows: list[Cells] = []
        for time in patch.times:
            seen = [row for row in patch.readings if row["time"] <= time and row["adh"] == patch.worst(time)][-1:]
            cells = {"Time": plain(time), "Analyzed": plain(patch.worst(time)), "Source": "".join(map(source, seen))}
            cells["Observed"] = "".join(plain(row["adh"]) for row in patch.readings if row["time"] == time)
            rows.append(cells | {"Carried from": "".join(plain(row["time"]) for row in seen if row["time"] < time)})
        title = f"Adhesion, period {patch.first['period']:g}, {patch.arm}, patch {patch.first['patch']}"
        note = (
            f"Mean score: {significant(patch.mean, 6)}"
            if patch.in_pp
            else "Not analyzed: neither scored to the end nor detached."
        )
        yield _table(title, "Time, Observed, Analyzed, Carried from, Source", rows, note)


def _pk(analysis: Analysis, name: str) -> Iterator[Table]:
    for p in (profile for profile in analysis.detail.profiles if profile.subject == name):
        title = f"period {p.period:g}, {p.arm}"
        rows: list[Cells] = [{"Parameter": key, "Value": significant(p.parameters[key], 6)} for key in PARAMETERS]
        yield _table(f"Parameters, {title}", "Parameter, Value", rows, f"Supplied in {source(p.row)}" * (not p.samples))
        samples: list[Cells] = [
            {"Nominal": plain(s.row["time"]), "Time": plain(s.time), "Reported": s.row["conc"], "Source": source(s.row)}
            | {
                "Analyzed": s.dropped if isnan(s.value) else plain(s.value),
                "Terminal": "Yes" * (s in p.terminal_samples),
            }
            for s in p.samples
        ]
        yield from [_table(f"Samples, {title}", "Nominal, Time, Reported, Analyzed, Terminal, Source", samples)] * bool(
            samples
        )
    yield from _adhesion(analysis, name)


_COURSES: dict[str, Callable[[Analysis, str], Iterator[Table]]] = {
    "clinical": _clinical,
    "irritation": _irritation,
    "pk": _pk,
    "adhesion": _adhesion,
}


def explain(analysis: Analysis, subject: str) -> list[Table]:
    study, populations = analysis.study, analysis.populations.values()
    if subject in study.left_out:
        where = next(f"{p.place} row {p.row}" for p in study.warnings if p.subject == subject and "filter" in p.message)
        return [Table(f"Subject {subject}", empty=f"left out of every table by the study file's filter; {where}")]
    if subject not in (known := analysis.subjects):
        remedy = f"{nearest(subject, known)}Give SUBJID as in the data." if known else "Name a study that has subjects."
        raise InputError(Problem("the subject matches nobody", remedy, study.path.name, value=subject))
    return [
        *(_membership(p.label, p.by_subject[subject]) for p in populations),
        *_COURSES[study.kind](analysis, subject),
    ]
