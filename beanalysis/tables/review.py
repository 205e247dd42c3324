"""A blinded review's proposals. Nothing here names a treatment, or a result."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from operator import itemgetter

from beanalysis.analyses.decisions import Decision, read_decisions
from beanalysis.analyses.populations import Member
from beanalysis.analyses.results import Analysis
from beanalysis.inputs.study import Row, Study, by_key, source
from beanalysis.tables.format import sentence
from beanalysis.tables.model import Column, Table, left, table

_SIGNED = ("decision", "reason", "by", "date")


def _patch_names(study: Study) -> dict[tuple[str, str], str]:
    """By subject and dummy arm: where the article was first put or, if that does not tell it, its masked code."""
    if study.kind != "irritation":
        return {}
    rows = sorted(study.rows("visits"), key=lambda row: row["_day"])
    worn = {(row["SUBJID"], row.get("EXLOC", ""), row["EXTRT"]) for row in rows}
    sharing = by_key([{"place": each[:2]} for each in worn], "place")
    return {
        (row["SUBJID"], study.arm_of[row["EXTRT"]]): (
            row["EXLOC"] if row.get("EXLOC") and len(sharing[row["SUBJID"], row["EXLOC"]]) == 1 else row["_masked"]
        )
        for row in reversed(rows)
    }


def _signed(decision: Decision | None) -> Row:
    return {name: decision.row[name] if decision else "" for name in _SIGNED}


def _proposal(member: Member, place: Callable[[Row], str]) -> Row | None:
    """Being out of an enclosing population is no matter for a second decision."""
    failed = [f for f in member.findings if f.holds is False and not f.inherited]
    findings, proposed = failed, "exclude" + " (no decision overrides this)" * any(f.binding for f in failed)
    if not failed and member.flag == "N" and member.derived:
        findings, proposed = member.unchecked, "exclude by the supplied flag; no checked rule fails"
    elif member.doubtful or (member.unchecked and member.derived and not member.flag):
        findings, proposed = member.unchecked, "cannot tell from the data"
    elif not failed:
        if not member.decisions:
            return None
        proposed = "no rule of its own fails"
    return {
        "proposed": proposed + "; the supplied flag includes" * (bool(failed) and member.flag == "Y"),
        "rule": "; ".join(f.failure if failed else f"Not checked: {f.rule}" for f in findings),
        "item": "; ".join(dict.fromkeys(f.item for f in findings if f.item)),
        "evidence": "; ".join(f.evidence for f in failed if f.evidence),
        "source": "; ".join(dict.fromkeys(place(row) for f in findings for row in f.rows[:3])),
    }


def proposals(analysis: Analysis) -> list[Row]:
    """With the decisions that are signed already, so that the sheet can take the place of their table."""
    study, names = analysis.study, _patch_names(analysis.study)
    targets = list(dict.fromkeys(key.partition(".")[0] for key in analysis.populations))
    # An export is often sorted by treatment, so the order of one subject's rows would tell which patch is which.
    place = itemgetter("_file") if names else source
    rows = []
    for key, population in analysis.populations.items():
        for member in population.members:
            # An article that was never worn has no name, and nothing to decide.
            if (found := _proposal(member, place)) and (not names or (member.subject, member.arm) in names):
                who = {"target": key.partition(".")[0], "SUBJID": member.subject, "population": population.label}
                who["EXLOC"] = names.get((member.subject, member.arm), "")
                rows.append(who | found | _signed(next(iter(member.decisions), None)))
    rows.sort(key=lambda row: (targets.index(row["target"]), row["SUBJID"], row["EXLOC"]))
    return [*rows, *({"target": d.target} | _signed(d) for d in read_decisions(study) if not d.subject)]


def sheet(study: Study, rows: list[Row]) -> Table:
    patch = ["EXLOC"] * (study.kind == "irritation")
    names = ["target", "SUBJID", *patch, "proposed", "rule", "item", "evidence", "source", *_SIGNED]
    return table("Decisions", {name: name for name in names}, rows)


def exclusions(study: Study, rows: list[Row]) -> Table:
    def listed() -> Iterator[Row | str]:
        for label, group in by_key(
            [r for r in rows if r.get("proposed", "").startswith("exclude")], "population"
        ).items():
            yield f"Out of the {label} population"
            yield from (row | {"rule": row["rule"] or "The supplied flag"} for row in group)

    headers = {"SUBJID": "Subject"} | ({"EXLOC": "Patch"} if study.kind == "irritation" else {})
    headers |= {"rule": "Rule broken", "item": "Item", "evidence": "Evidence", "source": "Source"}
    headers |= {"decision": "Signed"} if any(row["decision"] for row in rows) else {}
    columns = {key: left(header) for key, header in headers.items()}
    note = "A subject out of one population is out of those within it, and is listed there only for further reasons."
    return table("Proposed exclusions", columns, listed(), note, empty="No exclusion is proposed.")


def counts(analysis: Analysis) -> Table:
    pooled = by_key([{"label": p.label, "of": p} for p in analysis.populations.values()], "label")
    rows = (
        {"label": sentence(label), "in": str(sum(each["of"].n for each in group))}
        | {"out": str(sum(len(each["of"].excluded) for each in group))}
        for label, group in pooled.items()
    )
    found = table("Populations as they stand", {"label": left("Population"), "in": Column("In"), "out": "Out"}, rows)
    note = "Counts of articles." if analysis.study.kind == "irritation" else "Counts of subjects."
    return replace(found, notes=(note,), empty="The study has no subjects.")
