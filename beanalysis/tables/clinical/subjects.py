"""Disposition, demographics, baseline and compliance by arm."""

from collections.abc import Iterator, Sequence

from beanalysis.analyses.clinical.subjects import NAN, Subject, doses_scheduled, doses_taken
from beanalysis.analyses.results import Analysis
from beanalysis.inputs.study import plain
from beanalysis.tables import populations
from beanalysis.tables.model import INDENT, Cells, Exhibit, Table, left, not_supplied, table
from beanalysis.tables.summaries import ALL, counted, described, group_columns, how_many, present

POPULATIONS = {
    "randomized": "all randomized",
    "safety": "safety population",
    "mitt": "mITT population",
    "pp": "PP population",
}


def by_arm(analysis: Analysis, population: str, total: bool = False) -> dict[str, Sequence[Subject]]:
    members = analysis.detail.subjects[population]
    groups: dict[str, Sequence[Subject]] = {arm: [s for s in members if s.arm == arm] for arm in analysis.study.arms}
    return groups | ({ALL: members} if total else {})


def _unexplained(subject: Subject) -> bool:
    return subject.row.get("completd") == "N" and not subject.row.get("disc_rs")


def disposition(analysis: Analysis) -> Table:
    study, groups = analysis.study, by_arm(analysis, "randomized", total=True)
    everyone = groups[ALL]

    def rows() -> Iterator[Cells]:
        if study.has("subjects", "completd"):
            yield how_many("Completed the study", groups, lambda s: s.row["completd"] == "Y")
            if not all(subject.row["completd"] for subject in everyone):
                yield how_many("Completion not recorded", groups, lambda s: not s.row["completd"])
            yield how_many("Discontinued", groups, lambda s: s.row["completd"] == "N")
        else:
            yield {"row": "Completed the study"} | dict.fromkeys(groups, "Not supplied")
        for code in sorted({subject.row.get("disc_rs", "") for subject in everyone} - {""}):
            label = INDENT + study.variables["disc_rs"].decode(code)
            yield how_many(label, groups, lambda s, code=code: s.row["disc_rs"] == code)
        if any(map(_unexplained, everyone)):
            yield how_many(f"{INDENT}No reason recorded", groups, _unexplained)
        if {"add_trt", "disc_rs"} & set(study.tables["subjects"]):
            yield how_many("Treatment failures", groups, lambda s: s.failure)
            pp = analysis.populations["pp"]
            yield how_many(f"{INDENT}Of whom in the PP population", groups, lambda s: s.failure and pp.has(s.id))
        for population in analysis.populations.values():
            members = {arm: [population.by_subject[s.id] for s in group] for arm, group in groups.items()}
            yield from populations.membership_rows(population.label, members)

    note = populations.SEVERAL_REASONS
    return table(
        "Disposition and populations (all randomized)", {"row": left("")} | group_columns(groups), rows(), note
    )


def demographics(analysis: Analysis) -> list[Exhibit]:
    return [
        populations.demographics(
            analysis.study,
            {arm: [s.row for s in members] for arm, members in by_arm(analysis, key, total=True).items()},
            POPULATIONS[key],
        )
        for key in ("safety", "pp")
    ]


def baseline(analysis: Analysis) -> list[Exhibit]:
    def rows(groups: dict[str, Sequence[Subject]]) -> Iterator[Cells]:
        for name, score in analysis.study.rules.scores.items():
            values = {arm: [subject.at_baseline(name) for subject in members] for arm, members in groups.items()}
            if score.codes:
                yield from counted(
                    score.label, {arm: list(map(plain, v)) for arm, v in values.items()}, graded(score.codes)
                )
            else:
                yield from described(score.label, values)

    groups = {key: by_arm(analysis, key, total=True) for key in ("mitt", "pp")}
    return [
        table(f"Disease at baseline ({POPULATIONS[key]})", {"row": left("")} | group_columns(each), rows(each))
        for key, each in groups.items()
    ]


def graded(codes: dict[str, str]) -> dict[str, str]:
    return {code: f"{code}: {label}" for code, label in codes.items()}


def compliance(analysis: Analysis) -> Table:
    rules, groups = analysis.study.rules, by_arm(analysis, "safety", total=True)
    title = "Exposure and compliance (safety population)"
    measures = {
        "Days of treatment": lambda s: s.row.get("EXDUR", NAN),
        "Doses applied": lambda s: doses_taken(s, rules),
        "Percent of scheduled doses": lambda s: 100 * doses_taken(s, rules) / (doses_scheduled(s, rules) or NAN),
        "Longest run of missed days": lambda s: s.row.get("maxgap", NAN),
    }
    values = {
        label: {arm: list(map(get, members)) for arm, members in groups.items()} for label, get in measures.items()
    }
    rows = [row for label, each in values.items() if present(each[ALL]) for row in described(label, each)]
    if not rows:
        return not_supplied(title, "record of doses or exposure")
    note = "Scheduled doses are the full course or, for a treatment failure, those due during exposure."
    return table(title, {"row": left("")} | group_columns(groups), rows, note)
