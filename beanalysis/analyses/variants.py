"""The same study with subjects left out, or under other choices."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal, get_args, get_origin

from beanalysis.analyses import analyze
from beanalysis.analyses.decisions import read_decisions
from beanalysis.analyses.results import Analysis, Criterion, Outcome
from beanalysis.errors import InputError, Problem, nearest
from beanalysis.inputs.plan import NCA_CHOICES, defaults
from beanalysis.inputs.study import Study

_COVARIATES = ((), ("site",), ("baseline",), ("site", "baseline"))
# These say how the visits are numbered, and have no alternative.
_OF_THE_DATA = ("baseline_visit", "baseline_day")


@dataclass(frozen=True)
class Variant:
    """One site left out, or one other choice. It has no verdict if the signed decisions do not fit it."""

    site: str = ""
    choice: tuple[str, Any] | None = None
    verdict: Outcome | None = None
    criteria: tuple[Criterion, ...] = ()


def sites(study: Study) -> dict[str, set[str]]:
    found: dict[str, set[str]] = {}
    for row in (row for row in study.rows("subjects") if row.get("SITEID")):
        found.setdefault(row["SITEID"], set()).add(row["SUBJID"])
    return dict(sorted(found.items()))


def in_force(study: Study) -> list[str]:
    """The choices of the plan that bear on this study's endpoints and tables."""
    binary = {endpoint.binary for endpoint in getattr(study.rules, "endpoints", {}).values()}
    bears = dict.fromkeys(("covariates", "model_arms", "ranks"), False in binary) | {"superiority_test": True in binary}
    bears |= dict.fromkeys(NCA_CHOICES, "concentrations" in study.tables)
    bears |= dict.fromkeys(("adhesion", "times", "margin"), "adhesion" in study.tables)
    return [name for name in type(study.plan).model_fields if bears.get(name, True)]


def _alternatives(study: Study) -> Iterator[tuple[str, Any]]:
    """Every other value of a choice that has a fixed list; for any other choice, the default that it departs from."""
    usual = type(study.plan)(**defaults(study.kind, study.rules, study.spec.units.per_hour))
    for name in (name for name in in_force(study) if name not in _OF_THE_DATA):
        now, kind = getattr(study.plan, name), type(study.plan).model_fields[name].annotation
        if name == "covariates":
            yield from ((name, option) for option in _COVARIATES if set(option) != set(now))
        else:
            options = get_args(kind) if get_origin(kind) is Literal else [getattr(usual, name)]
            yield from ((name, option) for option in options if option != now)


def robustness(study: Study) -> Iterator[Variant]:
    """Signed decisions stay in force."""
    by_site = sites(study)
    for site, subjects in by_site.items() if len(by_site) > 1 else ():
        found = analyze(replace(study, post_hoc=dict.fromkeys(subjects, "")))
        yield Variant(site, None, found.verdict, found.criteria)
    for name, option in _alternatives(study):
        try:
            found = analyze(replace(study, plan=study.plan.model_copy(update={name: option})))
        except InputError:
            yield Variant(choice=(name, option))
        else:
            yield Variant("", (name, option), found.verdict, found.criteria)


def exclusions(original: Analysis, site_names: Sequence[str], subjects: Sequence[str]) -> Mapping[str, str]:
    """Why each subject is to be left out."""
    by_site, known = sites(original.study), original.subjects
    listed = f"The sites are {', '.join(by_site)}." if by_site else "The study's data name no site."
    problems = [Problem("the site matches nobody", listed, value=site) for site in site_names if site not in by_site]
    problems += [
        Problem("the subject matches nobody", f"{nearest(subject, known)}Give SUBJID as in the data.", value=subject)
        for subject in subjects
        if subject not in known
    ]
    if problems:
        raise InputError(*problems)
    return dict.fromkeys(subjects, "named") | {s: f"site {site}" for site in site_names for s in by_site[site]}


def reanalyze(original: Analysis, study: Study) -> Analysis:
    """A review was signed for the numbers of its time, so it is open again where those have changed."""
    found = analyze(study)
    before = {c.key: repr((c.reason, c.n, c.interval, c.p)) for c in original.criteria}
    stale = [
        c.decision for c in found.criteria if c.decision and before.get(c.key) != repr((c.reason, c.n, c.interval, c.p))
    ]
    if not stale:
        return found
    kept = study.tables["decisions"][[decision not in stale for decision in read_decisions(study)]]
    again = analyze(replace(study, tables={**study.tables, "decisions": kept}, memo={}))
    note = "A review that was signed for the original results is open again, since its numbers have changed."
    return replace(again, flags=(*again.flags, note))
