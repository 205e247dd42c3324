"""Adhesion during an irritation study, which is only described."""

import math
from collections.abc import Iterator, Mapping

from beanalysis.analyses.irritation.articles import CHALLENGES, Article, worn
from beanalysis.analyses.results import Analysis
from beanalysis.guidances.patches import DETACHED
from beanalysis.inputs.study import Row
from beanalysis.tables.adhesion import score_shares
from beanalysis.tables.format import NONE, fixed, share
from beanalysis.tables.model import INDENT, Cells, Column, Table, left, not_supplied, table
from beanalysis.tables.summaries import GROUP_LABELS, group_columns, median_range

_PHASES = {"I": "Induction"} | CHALLENGES


def scores(analysis: Analysis) -> Table:
    title, articles = "Adhesion scores by visit and article (all subjects, observed)", analysis.detail.articles
    found: dict[tuple[int, float], dict[str, list[float]]] = {}
    for arm, each in articles.items():
        for row in (
            row for article in each.values() for row in article.rows if not math.isnan(row.get("adh", math.nan))
        ):
            day = 0 if row["_phase"] != "I" else row["_slot"] if row["_day"] > 1 else 1
            found.setdefault((list(_PHASES).index(row["_phase"]), day), {}).setdefault(arm, []).append(row["adh"])
    if not found:
        return not_supplied(title, "adhesion scores")
    groups = (
        (f"{f'Day {day:g}' if day else list(_PHASES.values())[phase]}; {GROUP_LABELS[arm]}", values)
        for (phase, day), by_arm in sorted(found.items())
        for arm, values in by_arm.items()
    )
    return score_shares(analysis, title, ("Visit; article", "N"), groups)


def scored(articles: Mapping[str, Article]) -> bool:
    return any(not math.isnan(row.get("adh", math.nan)) for article in articles.values() for row in article.rows)


def _detached(article: Article) -> list[tuple[Row, float]]:
    return [(row, hours) for row, hours in article.time_off if row.get("adh") == DETACHED]


def summary(analysis: Analysis) -> Table:
    title, articles = "Detachment and reinforcement (all subjects, observed)", analysis.detail.articles
    if not analysis.study.has("visits", "adh"):
        return not_supplied(title, "adhesion scores")
    fallen = {
        arm: [row for article in each.values() for row, _ in _detached(article)] for arm, each in articles.items()
    }

    def rows() -> Iterator[Cells]:
        yield {"row": "Detachments"} | {
            arm: str(len(fallen[arm])) if scored(articles[arm]) else "Not supplied" for arm in fallen
        }
        yield {"row": f"{INDENT}Hours worn, median (range)"} | {
            arm: median_range(list(map(worn, each))) for arm, each in fallen.items()
        }
        for score in (1, analysis.study.rules.high_score):
            cells = {arm: share(sum(row["_score"] >= score for row in each), len(each)) for arm, each in fallen.items()}
            yield {"row": f"{INDENT}With an irritation score of {score} or more, n (%)"} | cells
        taped = {
            arm: sum(row.get("reinf") == "Y" for a in each.values() for row in a.rows) for arm, each in articles.items()
        }
        supplied = analysis.study.has("visits", "reinf")
        yield {"row": "Applications reinforced"} | {
            arm: str(n) if supplied else "Not supplied" for arm, n in taped.items()
        }

    note = "A detachment is an adhesion score of 4. The irritation score is that of the same visit."
    return table(title, {"row": left("")} | group_columns(articles), rows(), note)


def detachments(analysis: Analysis) -> Table:
    title = "Each detachment (all subjects)"
    if not analysis.study.has("visits", "adh"):
        return not_supplied(title, "adhesion scores")
    rows = (
        {
            "subject": article.subject,
            "arm": GROUP_LABELS[arm],
            "phase": _PHASES[row["_phase"]],
            "day": f"{row['_day']:g}",
        }
        | {"worn": fixed(worn(row)), "off": fixed(hours), "score": row["_label"] or NONE}
        for arm, each in analysis.detail.articles.items()
        for article in each.values()
        for row, hours in _detached(article)
    )
    columns: dict[str, Column | str] = {
        "subject": left("Subject"),
        "arm": left("Article"),
        "phase": "Phase",
        "day": "Day",
    }
    columns |= {"worn": "Hours worn", "off": "Hours off", "score": "Irritation score"}
    return table(title, columns, rows, empty="No article detached.")
