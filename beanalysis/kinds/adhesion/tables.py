"""The comparison of adhesion, how the patches lifted, and every score."""

from dataclasses import replace

import pandas as pd

from beanalysis.core.exhibits import INDENT, Column, Row, Table, left
from beanalysis.core.formats import fixed, joined
from beanalysis.kinds.adhesion.rules import LIFTED
from beanalysis.kinds.adhesion.spec import CRITERION, PATCH, WORDS, AdhesionAnalysis
from beanalysis.kinds.common.adam import as_text, choose, joined_by, yes_no
from beanalysis.kinds.common.arms import ACTIVE, ARM_LABELS
from beanalysis.kinds.common.crossover import tables as crossover
from beanalysis.kinds.common.tables import conclusion
from beanalysis.kinds.common.tables.cells import fraction, group_columns, mean_sd, median_range, row, share
from beanalysis.kinds.common.tables.listings import listing
from beanalysis.kinds.common.write_up import phrases


def criteria(analysis: AdhesionAnalysis) -> Table:
    return conclusion.criteria_table(analysis, WORDS.say("criteria.note"))


def comparison(analysis: AdhesionAnalysis) -> Table:
    results, criterion = analysis.results["adhesion"], analysis.criterion(CRITERION)
    rows: list[Row] = ["Subjects' mean adhesion scores"]
    for label, cell in (("Mean (SD)", mean_sd), ("Median (range)", median_range)):
        rows.append({"row": INDENT + label} | {arm: cell(results[arm]) for arm in ACTIVE})
    rows += [
        conclusion.with_role("Non-inferiority", criterion.deciding),
        {"row": f"{INDENT}Estimate", "outcome": results["estimate"].text},
        {"row": f"{INDENT}Upper 95% bound", "outcome": results["upper"].text},
        {"row": f"{INDENT}Limit", "outcome": conclusion.limit(criterion)},
        {"row": f"{INDENT}Outcome", "outcome": conclusion.outcome(criterion)},
    ]
    if "put_back" in results:
        rows.append(WORDS.say("put_back.heading", lifted=LIFTED))
        for label, name in (("Subjects", "pairs"), ("Estimate", "estimate"), ("Upper 95% bound", "upper")):
            rows.append({"row": INDENT + label, "outcome": results["put_back", name].text})
    columns = [*group_columns(analysis.results["n", "adhesion"]), Column("outcome", "Test − reference")]
    return WORDS.shell("comparison", columns).fill(rows)


def anova(analysis: AdhesionAnalysis) -> Table:
    return crossover.anova(WORDS.say("anova.title"), {"Mean score": analysis.results["adhesion", "anova"]})


def scores_by_time(analysis: AdhesionAnalysis) -> Table:
    study = analysis.study
    results = analysis.results
    rows = []
    for time in results["adhesion", "over_time", "test"]:
        for arm in ACTIVE:
            cells = row(time if arm == "test" else "", results["adhesion", "scores", arm, time], share)
            mean = results["adhesion", "over_time", arm, time, "mean"].text
            rows.append(cells | {"arm": ARM_LABELS[arm], "n": results["n", "patches", arm].text, "mean": mean})
    scale = study.variables["adh"].codes
    columns = [left("row", f"Time ({study.spec.units.time})"), left("arm", "Treatment"), Column("n", "Patches")]
    columns += [Column(score, score, span="Score, n (%)") for score in scale]
    columns.append(Column("mean", "Mean score"))
    legend = "; ".join(f"{score}: {label.lower()}" for score, label in scale.items())
    return WORDS.shell("scores", columns, scale=legend).noting(unscored_note(analysis)).fill(rows)


def unscored_note(analysis: AdhesionAnalysis) -> str:
    """How many of the scores over time are 0 only because their patch had not been scored yet; nothing if none is."""
    unscored = analysis.results["adhesion", "unscored"]
    if not any(unscored[arm].count for arm in ACTIVE):
        return ""
    return WORDS.say("scores.unscored", **{arm: phrases.number(unscored[arm]) for arm in ACTIVE})


def _retimed_note(analysis: AdhesionAnalysis, table: str) -> str:
    return WORDS.say(f"{table}.retimed") if analysis.data.retimed else ""


def lifting(analysis: AdhesionAnalysis) -> Table:
    until = f"{INDENT}Time until then ({analysis.study.spec.units.time}), median (range)"
    lifted, detached = analysis.results["adhesion", "lifted"], analysis.results["adhesion", "detached"]
    rows: list[Row] = [
        f"Reached a score of {LIFTED} or more",
        row(f"{INDENT}n (%)", lifted["ever"], share),
        row(until, lifted["time"], median_range),
        "Detached, of all patches applied",
        row(f"{INDENT}n/N (%)", detached["ever"], fraction),
        row(until, detached["time"], median_range),
    ]
    return WORDS.shell("lifting", group_columns(analysis.results["n", "patches"])).fill(rows)


def detachments(analysis: AdhesionAnalysis) -> Table:
    unit, detached = analysis.study.spec.units.time, analysis.data.adpatch.dropna(subset="OFFTPTN")
    columns = (
        left("SUBJID", "Subject"),
        Column("APERIOD", "Period"),
        Column("TRTA", "Treatment"),
        Column("PATCHID", "Patch"),
        Column("ONTPTN", f"Last seen on ({unit})"),
        Column("OFFTPTN", f"Found off ({unit})"),
    )
    shown = pd.DataFrame({column.key: as_text(detached[column.key]) for column in columns})
    shell = WORDS.shell("detachments", columns).noting(_retimed_note(analysis, "detachments"))
    return replace(shell, empty="").fill(shown.to_dict("records"))  # the text says so if there were none


def score_listing(analysis: AdhesionAnalysis) -> Table:
    patches = analysis.data.adpatch.set_index(PATCH, drop=False)
    columns = {
        "Subject": patches.SUBJID,
        "Period": as_text(patches.APERIOD),
        "Patch": patches.PATCHID,
        "Treatment": patches.TRTA,
        "Evaluable": yes_no(patches.PPROTRFL == "Y"),
        "Mean score": patches.MEANADH.map(lambda mean: fixed(mean, 3)),
    }
    observed = analysis.data.observed_scores.dropna(subset="AVAL")
    recorded_at = choose(observed.ARELTM != observed.ATPTN, " (" + as_text(observed.ARELTM) + ")")
    for time, scores in observed.assign(CELL=as_text(observed.AVAL) + recorded_at).groupby("ATPTN"):
        of_patch = pd.Series(list(scores[PATCH].itertuples(index=False, name=None)))
        columns[f"{time:g} {analysis.study.spec.units.time}"] = joined_by(scores.CELL, of_patch, patches.index)
    headers = {header: header for header in columns}
    table = listing(WORDS.say("listing.title"), pd.DataFrame(columns, dtype=object), headers, keys=3)
    return table.noting(joined(WORDS.say("listing.note"), _retimed_note(analysis, "listing")))
