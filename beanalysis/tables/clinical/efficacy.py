"""Equivalence, superiority and the analyses that support them."""

from collections.abc import Callable, Iterator, Sequence

from beanalysis.analyses.clinical.endpoints import Comparison
from beanalysis.analyses.clinical.study import EndpointResult, subgroup
from beanalysis.analyses.clinical.subjects import Subject
from beanalysis.analyses.results import Analysis
from beanalysis.guidances.clinical import Bound, Endpoint
from beanalysis.inputs.schema import ACTIVE
from beanalysis.inputs.study import Study
from beanalysis.tables import conclusion
from beanalysis.tables.clinical.subjects import POPULATIONS, by_arm
from beanalysis.tables.format import NONE, bounds, fixed, fraction, p_value, sentence, series, uncapitalized
from beanalysis.tables.model import INDENT, Cells, Column, Exhibit, Table, left, not_supplied, table
from beanalysis.tables.summaries import GROUP_LABELS, described, group_columns, how_many, mean_sd, present

_TESTS = {
    "fisher": "Fisher's exact test",
    "cmh": "the Cochran–Mantel–Haenszel test by site",
    "chi_square": "the Yates-corrected chi-square test",
}


def model_terms(study: Study) -> str:
    return series(["treatment", *dict.fromkeys(study.plan.covariates)])


def _results(analysis: Analysis) -> dict[str, EndpointResult]:
    return analysis.detail.endpoints


def _notes(analysis: Analysis, continuous: str, binary: str) -> list[str]:
    """The notes for the types of endpoint that the study has."""
    types = {result.endpoint.binary for result in _results(analysis).values()}
    return [note for is_binary, note in ((False, continuous), (True, binary)) if is_binary in types]


def _model(study: Study) -> str:
    arms = "all arms" if study.plan.model_arms == "all" else "the two arms compared"
    return f"a linear model with {model_terms(study)}, fitted to {arms}"


def criteria(analysis: Analysis) -> Table:
    notes = _notes(
        analysis,
        f"Changes: ratio of least-squares means (model: {model_terms(analysis.study)}).",
        "Success rates: difference of proportions.",
    )
    return conclusion.criteria_table(
        analysis, "N is for the two arms compared. Intervals are 90%.", *notes, "Over placebo: difference, with LOCF."
    )


def definitions(analysis: Analysis) -> Table:
    study = analysis.study

    def bound(rule: Bound) -> str:
        label = uncapitalized(study.variables[rule.variable].label)
        text = f"{'change in' if rule.of == 'change' else 'final'} {label} {rule.wording}"
        if rule.of == "change" and rule.min is None and (rule.max or 0) < 0:
            text = f"final {label} at least {-(rule.max or 0):g} below baseline"
        return text + (f" if its baseline was {rule.if_baseline.wording}" if rule.if_baseline else "")

    def meaning(endpoint: Endpoint) -> str:
        if endpoint.binary:
            return sentence("; and ".join(map(bound, endpoint.bounds)))
        change = "100 × (final − baseline) / baseline" if endpoint.type == "percent_change" else "Final − baseline"
        return f"{change}; {endpoint.better} is better"

    rows = (
        {"label": e.label, "meaning": meaning(e), "item": e.item or NONE}
        | {role: "Decides" if getattr(e, role).decides else "Supportive" for role in ("equivalence", "superiority")}
        for e in study.rules.endpoints.values()
    )
    columns: dict[str, Column | str] = {"label": left("Endpoint"), "meaning": left("Definition"), "item": "Item"}
    columns |= {"equivalence": "Equivalence", "superiority": "Over placebo"}
    return table(f"Endpoints at {study.rules.endpoint_name}", columns, rows)


def _arm(endpoint: Endpoint, found: Comparison, side: int) -> str:
    if endpoint.binary:
        return fraction(found.successes[side], found.n[side])
    return f"{fixed(found.means[side], 2)} (n = {found.n[side]})"


def _compared(label: str, endpoint: Endpoint, found: Comparison) -> dict[str, str]:
    return {
        "row": label,
        "test": _arm(endpoint, found, 0),
        "reference": _arm(endpoint, found, 1),
        "estimate": fixed(found.interval.estimate, 4),
        "interval": bounds(found.interval, endpoint.limits),
    }


_COMPARED: dict[str, Column | str] = {"row": left("Endpoint"), "test": "Test", "reference": "Reference"}
_COMPARED |= {"estimate": "Ratio or difference", "interval": "90% interval"}


def equivalence(analysis: Analysis) -> Table:
    judged = {criterion.key: criterion for criterion in analysis.criteria}

    def rows() -> Iterator[Cells]:
        for key, result in _results(analysis).items():
            c = judged[f"{key}.equivalence"]
            label = result.endpoint.label + ("" if c.deciding else " (supportive)")
            row = _compared(label, result.endpoint, result.equivalence)
            if c.interval is not result.equivalence.interval:
                row |= {
                    "row": f"{label}, on ranks",
                    "estimate": conclusion.estimate(c),
                    "interval": conclusion.evidence(c),
                }
            yield row | {"limit": conclusion.limit(c), "outcome": conclusion.outcome(c)}

    notes = _notes(
        analysis,
        f"Changes: least-squares means from {_model(analysis.study)}, their ratio, and Fieller's interval.",
        "Success rates: n/N (%), their difference as a proportion, and the guidance's Yates-corrected interval.",
    )
    return table(
        "Equivalence of test and reference (PP population)",
        _COMPARED | {"limit": "Limits", "outcome": "Outcome"},
        rows(),
        " ".join([*notes, "Treatment failures fail a success rate, and enter a change with their last value."]),
    )


def superiority(analysis: Analysis) -> Table:
    judged = {criterion.key: criterion for criterion in analysis.criteria}

    def rows() -> Iterator[Cells]:
        for key, result in _results(analysis).items():
            yield result.endpoint.label + ("" if result.endpoint.superiority.decides else " (supportive)")
            for arm, found in result.superiority.items():
                c = judged[f"{key}.superiority.{arm}"]
                on_ranks = " (ranks)" if found.ranked and analysis.study.plan.ranks != "supportive" else ""
                yield {
                    "row": INDENT + GROUP_LABELS[arm],
                    "active": _arm(result.endpoint, found, 0),
                    "placebo": _arm(result.endpoint, found, 1),
                    "difference": conclusion.estimate(c),
                    "p": p_value(c.p, c.limits[1]) + on_ranks,
                    "outcome": conclusion.outcome(c),
                }

    notes = _notes(
        analysis,
        f"Changes: least-squares means from {_model(analysis.study)}.",
        f"Success rates: n/N (%), compared by {_TESTS[analysis.study.plan.superiority_test]}.",
    )
    columns: dict[str, Column | str] = {"row": left("Active arm"), "active": "Active", "placebo": "Placebo"}
    columns |= {"difference": "Difference", "p": "Two-sided p", "outcome": "Outcome"}
    return table("Superiority to placebo (mITT population, LOCF)", columns, rows(), " ".join(notes))


def supportive(analysis: Analysis) -> list[Exhibit]:
    results = [result for result in _results(analysis).values() if not result.endpoint.binary]

    def ratios() -> Iterator[Cells]:
        for result in results:
            yield result.endpoint.label
            variants = {
                "Planned model": result.equivalence,
                "Unadjusted": result.unadjusted,
                "No improvement for treatment failures": result.unimproved,
            }
            yield from (_compared(INDENT + label, result.endpoint, found) for label, found in variants.items() if found)
            if ranked := result.equivalence.ranked:
                yield _compared(f"{INDENT}On ranks", result.endpoint, ranked) | dict.fromkeys(ACTIVE, NONE)

    def shapes() -> Iterator[Cells]:
        for result in results:
            yield result.endpoint.label
            models = {"Test and reference (PP)": result.equivalence}
            models |= {f"{GROUP_LABELS[arm]} and placebo (mITT)": found for arm, found in result.superiority.items()}
            for label, found in models.items():
                cells = {"row": INDENT + label, "df": fixed(found.df, 0), "skewness": fixed(found.skewness, 2)}
                cells["values"] = (
                    bounds(found.interval, result.endpoint.limits) if found.interval.known else p_value(found.p)
                )
                if not found.ranked:
                    yield cells | {"ranks": "Not called for"}
                elif found.interval.known:
                    yield cells | {"ranks": bounds(found.ranked.interval, result.endpoint.limits)}
                else:
                    yield cells | {"ranks": p_value(found.ranked.p)}

    model = f"The planned model is {_model(analysis.study)}."
    columns: dict[str, Column | str] = {"row": left("Comparison"), "df": "Residual df", "skewness": "Skewness"}
    columns |= {"values": "Interval or p, on values", "ranks": "Interval or p, on ranks"}
    return [
        table(
            "Supportive analyses of the ratio of means (PP population)",
            _COMPARED | {"row": left("Analysis"), "estimate": "Ratio"},
            ratios(),
            f"{model} The unadjusted analysis uses plain means and their pooled variance. With no improvement, a "
            "treatment failure's change is zero unless it was a worsening.",
        ),
        table("Skewness of the residuals, and analyses on ranks", columns, shapes(), f"{model} LOCF is used in mITT."),
    ] * bool(results)


def final_values(analysis: Analysis) -> list[Exhibit]:
    def rows(groups: dict[str, Sequence[Subject]]) -> Iterator[Cells]:
        needed = {name for result in _results(analysis).values() for name in result.endpoint.needs}
        for endpoint in (result.endpoint for result in _results(analysis).values()):
            if endpoint.binary:
                yield endpoint.label
                yield how_many(f"{INDENT}Success, n (%)", groups, lambda s, e=endpoint: s.value(e))
            else:
                yield from described(endpoint.label, {arm: [s.value(endpoint) for s in g] for arm, g in groups.items()})
        yield how_many("Subjects with a value carried forward, n (%)", groups, lambda s: needed & set(s.carried))

    groups = {key: by_arm(analysis, key) for key in ("pp", "mitt")}
    return [
        table(
            f"Endpoints at {analysis.study.rules.endpoint_name} ({POPULATIONS[key]}, LOCF)",
            {"row": left("")} | group_columns(each),
            rows(each),
            "Plain summaries, with no model.",
        )
        for key, each in groups.items()
    ]


def _subgroups(analysis: Analysis, what: str, group_of: Callable[[Subject], str]) -> list[Exhibit]:
    members = analysis.detail.subjects["pp"]
    names = sorted(set(map(group_of, analysis.detail.subjects["randomized"])))

    def rows(endpoint: Endpoint) -> Iterator[Cells]:
        for name in names:
            chosen = [subject for subject in members if group_of(subject) == name]
            found = subgroup(analysis.study, endpoint, chosen)
            row = _compared(name, endpoint, found)
            row |= {"interval": bounds(found.interval.of_shares(), endpoint.limits)} if endpoint.binary else {}
            for arm in analysis.study.arms:
                values = present([subject.value(endpoint) for subject in chosen if subject.arm == arm])
                row[arm] = (
                    fraction(values.count(1), len(values)) if endpoint.binary else f"{len(values)}; {mean_sd(values)}"
                )
            yield row

    return [
        table(
            f"{endpoint.label}, by {what} (PP population)",
            {"row": left(sentence(what))}
            | {arm: Column(GROUP_LABELS[arm]) for arm in analysis.study.arms}
            | {"estimate": Column("Difference" if endpoint.binary else "Ratio"), "interval": Column("90% interval")},
            rows(endpoint),
            (
                "n/N (%) and the Yates-corrected interval"
                if endpoint.binary
                else "n; mean (SD), and the unadjusted Fieller interval"
            )
            + " of test against reference. Descriptive only: no subgroup is powered to meet the limits.",
        )
        for endpoint in analysis.study.rules.endpoints.values()
    ]


def by_site(analysis: Analysis) -> list[Exhibit]:
    return _subgroups(analysis, "site", lambda subject: subject.site)


def by_sex(analysis: Analysis) -> list[Exhibit]:
    if not analysis.study.has("subjects", "SEX"):
        return [not_supplied("Endpoints by sex", "record of sex")]
    return _subgroups(analysis, "sex", lambda s: analysis.study.variables["SEX"].decode(s.row["SEX"]) or "Missing")
