"""Who was left out and why, and who the subjects were."""

from collections.abc import Iterator, Mapping, Sequence

from beanalysis.analyses.decisions import read_decisions
from beanalysis.analyses.populations import Finding, Member
from beanalysis.analyses.results import Analysis
from beanalysis.inputs.study import Row, Study
from beanalysis.tables.format import sentence, uncapitalized
from beanalysis.tables.model import INDENT, Cells, Column, Table, left, not_supplied, table
from beanalysis.tables.summaries import GROUP_LABELS, counted, described, group_columns, how_many

SEVERAL_REASONS = "Cells are n (%). A subject who is out for several reasons counts under each."
_IN = {True: "In", False: "Out"}


def broken(finding: Finding) -> str:
    """A rule that failed, with its evidence and guidance item."""
    detail = "; ".join(filter(None, [finding.evidence, finding.item and f"item {finding.item}"]))
    return finding.failure + (f" ({detail})" if detail else "")


def _members(analysis: Analysis) -> Iterator[tuple[str, Member, dict[str, str]]]:
    for population in analysis.populations.values():
        for member in population.members:
            cells = {"subject": member.subject, "arm": GROUP_LABELS.get(member.arm, ""), "population": population.label}
            yield population.label, member, cells


def _who(analysis: Analysis) -> dict[str, Column]:
    armed = any(member.arm for _, member, _ in _members(analysis))
    return {"subject": left("Subject")} | ({"arm": left("Treatment")} if armed else {})


def membership_rows(label: str, groups: Mapping[str, Sequence[Member]]) -> Iterator[Cells]:
    """How many of each group are in a population, and how many are out for each reason."""
    yield how_many(f"In the {label} population", groups, lambda member: member.included)
    for failure in sorted({r.failure for members in groups.values() for member in members for r in member.reasons}):
        name = f"{INDENT}Out: {uncapitalized(failure)}"
        yield how_many(name, groups, lambda member, f=failure: any(r.failure == f for r in member.reasons))


def exclusions(analysis: Analysis) -> Table:
    def rows() -> Iterator[Cells]:
        heading = ""
        for label, member, cells in _members(analysis):
            if member.reasons:
                if label != heading:
                    yield f"Not in the {(heading := label)} population"
                yield cells | {"reasons": "; ".join(map(broken, member.reasons))}

    columns = _who(analysis) | {"reasons": left("Every reason that applies")}
    return table("Subjects excluded from each population", columns, rows(), empty="No subject was excluded.")


def checked(analysis: Analysis) -> Table:
    """Each rule, and whether the data or the supplied flag settled it."""

    def rows() -> Iterator[Cells]:
        tallies: dict[str, dict[tuple[str, str], list[tuple[Member, Finding]]]] = {}
        for label, member, _ in _members(analysis):
            for finding in member.findings:
                tallies.setdefault(label, {}).setdefault((finding.rule, finding.item), []).append((member, finding))
        for label, rules in tallies.items():
            yield f"{sentence(label)} population"
            for (rule, item), applied in rules.items():
                unknown = [member for member, finding in applied if finding.holds is None]
                flagged = sum(bool(member.flag) for member in unknown)
                yield {
                    "rule": rule,
                    "item": item,
                    "checked": str(len(applied) - len(unknown)),
                    "failed": str(sum(finding.holds is False for _, finding in applied)),
                    "flag": str(flagged),
                    "unknown": str(len(unknown) - flagged),
                }

    columns: dict[str, Column | str] = {"rule": left("Rule"), "item": "Item", "checked": "Checked from data"}
    columns |= {"failed": "Failed", "flag": "Left to supplied flag", "unknown": "Not checked"}
    what = "articles" if analysis.study.kind == "irritation" else "subjects"
    note = f"Counts of the {what} that each rule applies to. One may fail several rules."
    return table("Population rules, and how each was checked", columns, rows(), note)


def disagreements(analysis: Analysis) -> Table:
    rows = (
        cells
        | {"flag": _IN[member.flag == "Y"], "derived": _IN[member.derived], "used": _IN[member.included]}
        | {"why": "; ".join(broken(f) for f in member.findings if f.holds is False) or "No checked rule fails"}
        for _, member, cells in _members(analysis)
        if member.disagrees
    )
    columns = _who(analysis) | {"population": left("Population"), "flag": Column("Supplied")}
    columns |= {"derived": Column("Derived"), "used": Column("Analyzed"), "why": left("What the data show")}
    supplied = any(member.flag for _, member, _ in _members(analysis))
    empty = "The supplied and the derived flags agree." if supplied else "No population flags were supplied."
    return table("Disagreements between supplied and derived population flags", columns, rows, empty=empty)


def decisions(analysis: Analysis) -> Table:
    labels = {key.partition(".")[0]: sentence(f"{p.label} population") for key, p in analysis.populations.items()}
    labels = {c.key.casefold(): c.label for c in analysis.criteria} | labels
    rows = (
        {
            "target": labels.get(d.target, d.target),
            "subject": ", ".join(filter(None, [d.subject, d.arm, d.period and f"period {d.period}"])),
            "choice": analysis.study.variables["decision"].decode(d.choice),
            "reason": d.reason,
            "by": f"{d.by}, {d.date}",
        }
        for d in read_decisions(analysis.study)
    )
    columns = {"target": "Concerning", "subject": "Subject", "choice": "Decision", "reason": "Reason", "by": "Signed"}
    headed = {key: left(header) for key, header in columns.items()}
    return table("Signed decisions", headed, rows, empty="No decision was signed.")


def demographics(study: Study, groups: Mapping[str, Sequence[Row]], population: str) -> Table:
    title = f"Demographics ({population})"
    supplied = [name for name in ("AGE", "SEX", "RACE") if name in study.tables.get("subjects", ())]
    if not supplied:
        return not_supplied(title, "age, sex or race")

    def rows() -> Iterator[Cells]:
        for name in supplied:
            values = {key: [row[name] for row in members] for key, members in groups.items()}
            variable = study.variables[name]
            yield from (
                described("Age (years)", values) if name == "AGE" else counted(variable.label, values, variable.codes)
            )

    absent = [uncapitalized(study.variables[name].label) for name in ("AGE", "SEX", "RACE") if name not in supplied]
    note = f"Not supplied: {', '.join(absent)}." if absent else ""
    return table(title, {"row": left("")} | group_columns(groups), rows(), note)
