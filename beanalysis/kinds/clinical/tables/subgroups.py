"""The endpoints by site, by sex, race and age, and by visit."""

from collections.abc import Mapping
from typing import NamedTuple

from beanalysis.core.exhibits import INDENT, Cells, Column, Row, Table, left
from beanalysis.core.formats import NONE, joined, series
from beanalysis.core.results import Results
from beanalysis.kinds.clinical.derive.sites import sites_of
from beanalysis.kinds.clinical.rules import Endpoint
from beanalysis.kinds.clinical.spec import ClinicalAnalysis, ClinicalStudy
from beanalysis.kinds.clinical.supportive import AGE_GROUPS, WORDS
from beanalysis.kinds.clinical.tables.efficacy import interval_cells
from beanalysis.kinds.clinical.tables.subjects import visit_label
from beanalysis.kinds.common.arms import ARM_LABELS
from beanalysis.kinds.common.describe import BLANK
from beanalysis.kinds.common.tables.cells import fraction, mean_sd

_FACTORS = {"sex": "Sex", "race": "Race", "age": "Age (years)"}


class Level(NamedTuple):
    key: str
    label: str


def factors(study: ClinicalStudy) -> list[str]:
    """Whichever of sex, race and age was supplied."""
    return [factor for factor in _FACTORS if study.has("subjects", factor.upper())]


def heading(factor: str) -> str:
    return _FACTORS[factor]


def levels(study: ClinicalStudy, factor: str, present: set[str]) -> list[Level]:
    """Those that are present: in the order of their code list, then any others, and last the one for no record."""
    ages = {key: group.label for key, group in AGE_GROUPS.items()}
    labels: Mapping[str, str] = ages if factor == "age" else study.variables[factor.upper()].codes
    unlisted = {key: key for key in sorted(present - {*labels, BLANK})}
    return [Level(key, label) for key, label in {**labels, **unlisted, BLANK: "Missing"}.items() if key in present]


def _arm_cell(results: Results, endpoint: Endpoint) -> str:
    return fraction(results) if endpoint.binary else f"{results['n'].text}; {mean_sd(results)}"


def _row(label: str, results: Results, endpoint: Endpoint) -> Cells:
    arms = {arm: _arm_cell(results[arm], endpoint) for arm in ARM_LABELS if arm in results}
    compared = interval_cells(results) if "estimate" in results else {"estimate": NONE, "interval": NONE}
    return {"row": label, **arms, **compared}


def _columns(study: ClinicalStudy, first: str, *endpoints: Endpoint) -> list[Column]:
    binary = {endpoint.binary for endpoint in endpoints}
    estimate = "Ratio or difference" if len(binary) > 1 else "Difference" if any(binary) else "Ratio"
    arms = [Column(arm, ARM_LABELS[arm]) for arm in study.arms]
    return [left("row", first), *arms, Column("estimate", estimate), Column("interval", "90% interval")]


def _cells_explained(*endpoints: Endpoint) -> str:
    types = ("binary" if endpoint.binary else "continuous" for endpoint in endpoints)
    return joined(*(WORDS.say(f"cells.{each}") for each in dict.fromkeys(types)))


def _pools(analysis: ClinicalAnalysis) -> str:
    pools = {name: sites for name, sites in sites_of(analysis.data.adsl).items() if len(sites) > 1}
    return joined(*(WORDS.say("by_site.pool", pool=name, sites=series(sites)) for name, sites in pools.items()))


def by_site(analysis: ClinicalAnalysis) -> list[Table]:
    study, tables = analysis.study, []
    for key, endpoint in study.rules.endpoints.items():
        results = analysis.results[key]
        p = results["interaction", "p"].result
        tested = WORDS.say(
            "by_site.untested" if p.stored is None else "by_site.tested",
            test=WORDS.say("method.breslow_day" if endpoint.binary else "method.f_test"),
            p=p.text,
        )
        shell = WORDS.shell("by_site", _columns(study, "Site", endpoint), endpoint=endpoint.label)
        rows = [_row(site, each, endpoint) for site, each in results["site"].items()]
        tables.append(shell.noting(joined(_cells_explained(endpoint), tested), _pools(analysis)).fill(rows))
    return tables


def by_subgroup(analysis: ClinicalAnalysis) -> list[Table]:
    study, tables = analysis.study, []
    if not (supplied := factors(study)):
        return [WORDS.not_supplied("no_subgroups")]
    for key, endpoint in study.rules.endpoints.items():
        rows: list[Row] = []
        for factor in supplied:
            if results := analysis.results[key, factor]:
                rows.append(heading(factor))
                for level in levels(study, factor, set(results)):
                    rows.append(_row(INDENT + level.label, results[level.key], endpoint))
        blanks = {"endpoint": endpoint.label, "factors": series(supplied), "cells": _cells_explained(endpoint)}
        tables.append(WORDS.shell("by_subgroup", _columns(study, "Subgroup", endpoint), **blanks).fill(rows))
    return tables


def by_visit(analysis: ClinicalAnalysis) -> Table:
    endpoints = analysis.study.rules.endpoints
    rows: list[Row] = []
    for key, endpoint in endpoints.items():
        if visits := analysis.results[key, "visit"]:
            rows.append(endpoint.label)
            rows += [_row(INDENT + visit_label(analysis, number), then, endpoint) for number, then in visits.items()]
    columns = _columns(analysis.study, "Visit", *endpoints.values())
    return WORDS.shell("by_visit", columns, cells=_cells_explained(*endpoints.values())).fill(rows)
