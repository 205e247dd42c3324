"""The challenge, and who was sensitized."""

from collections.abc import Callable, Iterator

from beanalysis.analyses.irritation.articles import CHALLENGES, Reading, mean_score
from beanalysis.analyses.irritation.sensitization import Assessment
from beanalysis.analyses.results import Analysis
from beanalysis.stats.proportions import exact_share
from beanalysis.tables.format import NONE, fixed, fraction
from beanalysis.tables.irritation.induction import PAIRED, paired_row, score_table
from beanalysis.tables.irritation.narratives import challenge_course
from beanalysis.tables.model import INDENT, Cells, Column, Exhibit, Table, left, table
from beanalysis.tables.summaries import GROUP_LABELS, group_columns, how_many

PP = "sensitization PP population"
_ANSWERS = {True: "Yes", False: "No", None: NONE}


def _in_pp(analysis: Analysis) -> dict[str, list[Assessment]]:
    return {arm: [found for found in each.values() if found.in_pp] for arm, each in analysis.detail.assessments.items()}


def _of_note(analysis: Analysis) -> list[Assessment]:
    """Screened, indeterminate, rechallenged or given an opinion; by subject."""
    opinions = analysis.detail.opinions
    chosen = (
        found
        for arm, each in analysis.detail.assessments.items()
        for subject, found in each.items()
        if found.screened
        or found.indeterminate
        or found.article.observed["R"]
        or opinions.get((subject, arm), {}).get("sensitiz") == "Y"
    )
    return sorted(chosen, key=lambda found: found.article.subject)


def frequencies(analysis: Analysis) -> Table:
    groups: dict[tuple[str, float, int], list[Reading]] = {}
    for order, members in enumerate((in_pp := _in_pp(analysis)).values()):
        for phase in CHALLENGES:
            for reading in (reading for found in members for reading in found.article.challenge(phase)):
                groups.setdefault((phase, reading.time, order), []).append(reading)
    arms = [GROUP_LABELS[arm] for arm in in_pp]
    return score_table(
        f"Number (%) of applications by challenge time, article and combined score ({PP}, LOCF)",
        "Time; article",
        {
            f"{CHALLENGES[phase]} {time:g} h; {arms[order]}": groups[phase, time, order]
            for phase, time, order in sorted(groups)
        },
        "Hours after removal. After removal for a reaction, the last reading is carried to the later times.",
    )


def shares(analysis: Analysis) -> list[Exhibit]:
    groups, opinions = _in_pp(analysis), analysis.detail.opinions

    def sensitized(found: Assessment) -> bool:
        return opinions.get((found.article.subject, found.article.arm), {}).get("sensitiz") == "Y"

    def unjudged(found: Assessment) -> bool:
        return found.screened and (found.article.subject, found.article.arm) not in opinions

    tests: dict[str, Callable[[Assessment], bool]] = {"Potentially sensitized": lambda found: found.potential}
    tests |= {"Sensitized, in the investigator's opinion": sensitized} if "opinions" in analysis.study.tables else {}

    def rows() -> Iterator[Cells]:
        yield how_many("Screened, n (%)", groups, lambda found: found.screened)
        yield how_many("Indeterminate, n (%)", groups, lambda found: found.indeterminate)
        yield how_many(
            "Failing only the comparison with induction, n (%)", groups, lambda found: found.for_investigator
        )
        for label, test in tests.items():
            counts = {arm: (sum(map(test, members)), len(members)) for arm, members in groups.items()}
            limits = {
                arm: [fixed(limit, 1, scale=2) for limit in exact_share(*each)[1:]] for arm, each in counts.items()
            }
            yield label
            yield {"row": f"{INDENT}n/N (%)"} | {arm: fraction(*each) for arm, each in counts.items()}
            yield {"row": f"{INDENT}Exact 95% interval (%)"} | {arm: " to ".join(each) for arm, each in limits.items()}
        if len(tests) == 1:
            yield {"row": "Sensitized, in the investigator's opinion"} | dict.fromkeys(groups, "Not supplied")
        else:
            yield how_many(f"{INDENT}Screened, and no opinion supplied, n (%)", groups, unjudged)

    others = analysis.detail.assessments["reference"]
    pairs = [(found, others[found.article.subject]) for found in groups["test"] if others[found.article.subject].in_pp]
    paired = [paired_row(label, [(test(a), test(b)) for a, b in pairs]) for label, test in tests.items()]
    note = f"Screened: a score of {analysis.study.rules.sensitized_score} or more after 24 h."
    incomplete = len(tests) > 1 and any(unjudged(found) for members in groups.values() for found in members)
    warning = "Opinions are missing, so the numbers sensitized may be too low." * incomplete
    method = "Tango's score interval for paired shares."
    return [
        table(f"Sensitization ({PP})", {"row": left("")} | group_columns(groups), rows(), note, warning),
        table(f"Sensitization within subjects ({PP})", PAIRED, paired, method, warning),
    ]


def finding(found: Assessment) -> str:
    if not found.in_pp:
        return "Not in PP"
    if found.indeterminate or found.potential:
        return "Potentially sensitized" if found.potential else "Indeterminate"
    return "For the investigator" if found.for_investigator else "Criteria not met"


def criteria(analysis: Analysis) -> Table:
    def compared(found: Assessment) -> str:
        series = found.article.challenge(), found.article.observed["I"]
        if found.higher is None:
            return NONE
        by_max = analysis.study.plan.higher_than_induction == "max"
        values = (f"{max(r.score for r in each):g}" if by_max else fixed(mean_score(each), 2) for each in series)
        return f"{_ANSWERS[found.higher]} ({', '.join(values)})"

    rows = (
        {"subject": found.article.subject, "arm": GROUP_LABELS[found.article.arm], "a": _ANSWERS[found.read_late]}
        | {"b": _ANSWERS[found.persists] + "".join(f" ({r.label})" for r in found.article.challenge()[-1:])}
        | {"c": compared(found), "d": _ANSWERS[found.confirmed], "finding": finding(found)}
        for found in _of_note(analysis)
    )
    columns: dict[str, Column | str] = {"subject": left("Subject"), "arm": left("Article"), "a": "a. Read after 24 h"}
    columns |= {"b": f"b. Last score ≥ {analysis.study.rules.sensitized_score}", "c": "c. Above induction"}
    return table(
        "Criteria for potential sensitization, by screened subject",
        columns | {"d": "d. Again at rechallenge", "finding": "Finding"},
        rows,
        "Criterion c shows the challenge value, then the induction value. A dash is a criterion that does not apply. "
        "For the investigator: only the comparison with induction fails.",
        empty="No subject was screened.",
    )


def histories(analysis: Analysis) -> Table:
    noted = {found.article.subject for found in _of_note(analysis)}
    articles = [each[subject] for subject in sorted(noted) for each in analysis.detail.articles.values()]
    rows: list[dict[object, str]] = []
    for article in articles:
        cells: dict[object, str] = {"subject": article.subject, "arm": GROUP_LABELS[article.arm]}
        for phase, readings in article.observed.items():
            cells |= {(phase, r.time): r.label + "*" * (r.row["_site"] > 1) for r in readings}
        rows.append(cells)
    columns: dict[object, Column] = {"subject": left("Subject"), "arm": left("Article")}
    columns |= {("I", day): Column(str(day), span="Induction day") for day in analysis.study.rules.scoring_days}
    for phase, name in CHALLENGES.items():
        hours = sorted({reading.time for article in articles for reading in article.observed[phase]})
        columns |= {(phase, hour): Column(f"{hour:g}", span=f"{name} (h)") for hour in hours}
    title = "Every score of each screened subject (observed readings)"
    return table(
        title, columns, rows, "* At a new site, after a move.", keys=2, landscape=True, empty="No subject was screened."
    )


def opinions(analysis: Analysis) -> Table:
    def rows() -> Iterator[Cells]:
        supplied = analysis.detail.opinions
        noted = {(found.article.subject, found.article.arm) for found in _of_note(analysis)}
        for subject, arm in sorted(noted | set(supplied)):
            opinion, article = supplied.get((subject, arm), {}), analysis.detail.articles.get(arm, {}).get(subject)
            yield {
                "subject": subject,
                "arm": GROUP_LABELS[arm],
                "course": challenge_course(article) if article else "Not worn.",
                "opinion": {"Y": "Sensitized", "N": "Not sensitized"}.get(opinion.get("sensitiz", ""), "Missing"),
                "narrative": opinion.get("narrativ") or "Missing",
            }

    columns = {"subject": left("Subject"), "arm": left("Article"), "course": left("Reaction, from the data")}
    columns |= {"opinion": left("Investigator's opinion"), "narrative": left("Investigator's narrative")}
    return table(
        "Challenge reactions, with the investigator's opinion", columns, rows(), empty="No subject was screened."
    )
