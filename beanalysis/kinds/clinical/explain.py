"""One subject's visits, scores and endpoints, for an audit."""

from collections.abc import Iterator

import pandas as pd

from beanalysis.core.exhibits import Table
from beanalysis.core.formats import NONE, plain, series, significant, uncapitalized
from beanalysis.kinds.clinical.derive.sites import sites_of
from beanalysis.kinds.clinical.derive.visits import supplied_subjects
from beanalysis.kinds.clinical.phrases import composite_definitions
from beanalysis.kinds.clinical.spec import WORDS, ClinicalJudgment
from beanalysis.kinds.clinical.submission import endpoint_values
from beanalysis.kinds.common.adam import as_text, choose, cited, cited_cells, flagged, iso_dates, phrases
from beanalysis.kinds.common.tables.explain import audit_table


def explain(judgment: ClinicalJudgment, subject: str) -> Iterator[Table]:
    about = judgment.data.adsl.set_index("SUBJID").loc[subject]
    supplied = supplied_subjects(judgment.study).loc[[subject]]
    visits = judgment.data.advisit[subject == judgment.data.advisit.SUBJID]
    adeff = judgment.data.adeff[subject == judgment.data.adeff.SUBJID]
    yield _visits(judgment, visits, adeff).noting(*_dates(about, supplied))
    yield _scores(judgment, adeff, about.SITEID)
    yield _endpoints(judgment, subject).noting(*_failure(about, supplied, adeff), *_groups(judgment, about))


def _visits(judgment: ClinicalJudgment, visits: pd.DataFrame, adeff: pd.DataFrame) -> Table:
    """Every visit, with the part that it plays. Each part takes the place of those above it."""
    study, final = judgment.study, flagged(adeff, "ANL01FL")
    parts = {
        "carried": visits.VISITNUM.isin(final.VISITNUM),
        "endpoint": visits.ENDVISFL == "Y",
        "earlier_baseline": visits.BLSRCFL == "Y",
        "baseline": visits.ABLFL == "Y",
    }
    unused = phrases(WORDS, "explain.part.unused", why=visits.UNUSED.map(uncapitalized))
    part = choose(visits.UNUSEDCD != "", unused, WORDS.say("explain.part.superseded"))
    for name, plays in parts.items():
        part = choose(plays, WORDS.say(f"explain.part.{name}"), part)

    supplied = study.tables["visits"].set_index(["SUBJID", "VISITNUM"])
    supplied = supplied.loc[pd.MultiIndex.from_frame(visits[["SUBJID", "VISITNUM"]])].set_axis(visits.index)
    cells = {
        "Visit": as_text(visits.VISITNUM),
        "Date": iso_dates(visits.ADT),
        "Day": as_text(visits.ADY),
        "Part": part,
        "Source": cited_cells(supplied, "SVSTDTC", study.rules.elapsed),
    }
    return audit_table(
        "Visits", cells, (dict(zip(cells, row, strict=True)) for row in zip(*cells.values(), strict=True))
    )


def _dates(about: pd.Series, supplied: pd.DataFrame) -> Iterator[str]:
    if about.TRTSDTF != "Y" and pd.notna(about.TRTSDT):
        source = cited_cells(supplied, "TRTSDT").iloc[0]
        yield WORDS.say("explain.first_dose", date=about.TRTSDT.date().isoformat(), source=source)
    elif about.TRTSDTF == "Y" and about.SAFFL == "Y":
        yield WORDS.say("explain.first_dose_assumed")
    if pd.notna(about.RESCUEDT):
        source = cited_cells(supplied, "rescuedt").iloc[0]
        yield WORDS.say("explain.rescue", date=about.RESCUEDT.date().isoformat(), source=source)


def _scores(judgment: ClinicalJudgment, adeff: pd.DataFrame, site: str) -> Table:
    rules, rows = judgment.study.rules, []
    for name, score in rules.scores.items():
        values = adeff[adeff.PARAMCD == name.upper()]
        baseline, final = flagged(values, "ABLFL"), flagged(values, "ANL01FL")
        spell = score.decode if name in rules.text_scores else str
        rows.append(
            {
                "Score": score.label,
                "Baseline": spell(_value(baseline)),
                "Final": spell(_value(final)),
                "Carried": "Yes" if (final.DTYPE == "LOCF").any() else "No",
                "Baseline from": _visit(baseline),
                "Final value from": _visit(final),
            }
        )
    return audit_table(f"Scores (site {site})", rows[0], rows).noting(*composite_definitions(rules))


def _visit(rows: pd.DataFrame) -> str:
    """Of one row, or none."""
    if rows.empty:
        return NONE
    if rows.SRCVAR.iloc[0] == "":
        return WORDS.say("explain.from_parts")
    return f"visit {rows.VISITNUM.iloc[0]:g}, Day {rows.ADY.iloc[0]:g}; {cited(rows).iloc[0]}"


def _value(rows: pd.DataFrame) -> str:
    return "" if rows.empty else plain(rows.AVAL.iloc[0])


def _endpoints(judgment: ClinicalJudgment, subject: str) -> Table:
    rows = []
    for endpoint in judgment.study.rules.endpoints.values():
        value = endpoint_values(judgment.data, endpoint, "ANL01FL")[subject]
        designation = "Success" if value == 1 else "Failure"
        rows.append({"Endpoint": endpoint.label, "Value": designation if endpoint.binary else significant(value, 6)})
    return audit_table("Endpoints", ("Endpoint", "Value"), rows)


def _failure(about: pd.Series, supplied: pd.DataFrame, adeff: pd.DataFrame) -> Iterator[str]:
    if about.FAILFL != "Y":
        return
    yield WORDS.say("explain.failure")
    if about.FAILUNFL == "Y":
        yield WORDS.say("explain.inferred_failure", source=cited_cells(supplied, "pp").iloc[0])
    put_back = flagged(adeff, "PUTBKFL")
    for score, source in zip(put_back.PARAM, cited(put_back), strict=True):
        yield WORDS.say("explain.put_back", score=score, source=source)


def _groups(judgment: ClinicalJudgment, about: pd.Series) -> Iterator[str]:
    """The subject's arm and site of analysis, where they are not simply those recorded."""
    if about.TRT01P != about.TRT01A:
        arms = {"planned": about.TRT01P, "actual": about.TRT01A, "analyzed": about.MITTTRT}
        yield WORDS.say("explain.other_arm", **{role: arm.lower() for role, arm in arms.items()})
    if others := [site for site in sites_of(judgment.data.adsl)[about.SITEGR1] if site != about.SITEID]:
        yield WORDS.say("explain.pooled", site=about.SITEID, others=series(others))
