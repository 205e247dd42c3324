"""What an analysis plan settles, and how a study then departs from that."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from beanalysis.core.characters import printable
from beanalysis.core.errors import Problem, nearest
from beanalysis.core.exhibits import Facts, Table, left
from beanalysis.core.formats import joined, number_of
from beanalysis.core.plan import Choice, spelled
from beanalysis.core.stored import PLAN_LOCK, PLAN_ROLE, Setting
from beanalysis.core.study import AnyStudy
from beanalysis.core.wording import Wording
from beanalysis.kinds.common.kind import AnyJudgment
from beanalysis.kinds.common.layouts import WITH_SUBJECTS
from beanalysis.kinds.common.tables.provenance import in_words

WORDS = Wording("planning")
# The entries of a guidance file that only name or number things.
_NO_RULES = ("item", "items", "checklist", "tables", "label", "description", "synonyms", "aliases")
_NOTHING = Setting(what="", value="none", words="none")


class Change(NamedTuple):
    # Under which the study file's `plan_changes` gives its reason.
    key: str
    what: str
    planned: str
    applied: str
    reason: str


def settings_of(study: AnyStudy) -> dict[str, Setting]:
    """Each choice of the plan, each of a crossover's measurements, and each rule of the guidance."""
    # A condition is given without its defaults, so that a later release's new ones do not look like a change.
    rules = dict(_flattened(study.rules.model_dump())) | dict(_flattened(study.rules.model_dump(exclude_defaults=True)))
    return {
        **{choice.name: _of_choice(study, choice) for choice in study.plan.choices()},
        **dict(_of_measurements(study)),
        "guidance.title": _of_rule("title", study.guidance.title),
        **{f"guidance.{key}": _of_rule(key, value) for key, value in rules.items()},
    }


def _of_choice(study: AnyStudy, choice: Choice) -> Setting:
    value, words = spelled(_in_order(choice.value)), in_words(choice)
    if choice.binds_if_stated and choice.name in study.spec.plan:
        return Setting(
            what=choice.description, value=f"{value}, stated", words=WORDS.say("changes.stated", value=words)
        )
    return Setting(what=choice.description, value=value, words=words)


def _in_order(value: object) -> object:
    """The order of covariates, sites or times changes nothing."""
    if isinstance(value, Mapping):
        return {key: _in_order(value[key]) for key in sorted(value)}
    return sorted(map(_in_order, value), key=spelled) if isinstance(value, tuple) else value


def _of_measurements(study: AnyStudy) -> Iterator[tuple[str, Setting]]:
    """Which of them a crossover has settles its methods, and whether adhesion is a criterion."""
    for name, layout in study.layouts.items():
        if "period" in layout.columns and name not in WITH_SUBJECTS and layout.derived:
            value = "supplied" if name in study.tables else "not supplied"
            yield (
                f"data.{name}",
                Setting(what=WORDS.say("changes.data", what=layout.label.lower()), value=value, words=value),
            )


def _of_rule(key: str, value: object) -> Setting:
    words = {True: "yes", False: "no"}[value] if isinstance(value, bool) else spelled(value)
    return Setting(what=WORDS.say("changes.rule", key=key), value=spelled(value), words=words)


def _flattened(entries: Mapping[str, object], prefix: str = "") -> Iterator[tuple[str, object]]:
    """By dotted keys."""
    for key, entry in entries.items():
        if key in _NO_RULES:
            continue
        if isinstance(entry, tuple) and any(isinstance(each, Mapping) for each in entry):
            entry = _by_variable(entry)
        if isinstance(entry, Mapping):
            yield from _flattened(entry, f"{prefix}{key}.")
        elif entry not in (None, (), ""):
            yield f"{prefix}{key}", entry


def _by_variable(conditions: Iterable[Mapping[str, Any]]) -> dict[str, str]:
    """The conditions on each variable, in words. Their places in the list change nothing."""
    gathered: dict[str, list[str]] = {}
    for condition in conditions:
        alternatives = condition.get("any_of") or [condition]
        name = " or ".join(sorted({each["variable"] for each in alternatives}))
        gathered.setdefault(name, []).append(" or ".join(sorted(map(_condition_in_words, alternatives))))
    return {name: "; ".join(sorted(each)) for name, each in gathered.items()}


def _condition_in_words(condition: Mapping[str, Any]) -> str:
    """Such as "AGE min 12, max 40"."""
    terms = [f"{key} {spelled(value)}" for key, value in _flattened(condition) if key != "variable"]
    return f"{condition['variable']} {', '.join(terms)}"


def _stated(study: AnyStudy) -> set[str]:
    """The settings that are not mere defaults. A plan from an earlier release may know nothing of the others."""
    choices = zip(study.plan.choices(), study.default_plan.choices(), strict=True)
    rules = _flattened(study.rules.model_dump(exclude_defaults=True))
    return {choice.name for choice, default in choices if choice != default} | {f"guidance.{key}" for key, _ in rules}


def changes(study: AnyStudy) -> list[Change]:
    if study.planned is None:
        return []
    planned, applied, stated = study.planned.settings, settings_of(study), _stated(study)
    found = []
    for key in dict.fromkeys([*planned, *(key for key in applied if key in stated)]):
        before, after = planned.get(key, _NOTHING), applied.get(key, _NOTHING)
        if before.value != after.value:
            reason = next((text for given, text in study.spec.plan_changes.items() if _covers(given, key)), "")
            found.append(Change(key, after.what or before.what, before.words, after.words, reason))
    return found


def _covers(given: str, key: str) -> bool:
    """One reason under `guidance` serves for every rule that changed."""
    return f"{key}.".startswith(f"{given}.")


def doubts(study: AnyStudy) -> Iterator[str]:
    """Why the plan may not show what was settled before the results were known, as sentences for the report."""
    if study.planned is None:
        return
    if study.planned.date is None:
        yield WORDS.say("standing.undated")
    elif study.planned.date > study.spec.lock_date:
        yield WORDS.say("standing.after_lock", lock_date=study.spec.lock_date)
    record = next(each.sha256 for each in study.inputs if each.role == PLAN_ROLE)
    without = [lock for lock in study.locks if not lock.blinded and record not in (each.sha256 for each in lock.files)]
    if without:
        yield WORDS.say("standing.not_in_lock", date=without[-1].date)


def unexplained(study: AnyStudy) -> Iterator[Problem]:
    """Warnings of a plan that is in doubt, of a change without a reason, and of a reason without a change."""
    for doubt in doubts(study):
        remedy = "Check that this is the record of the signed plan. If it is, explain in `text/plan-changes.after.md`."
        yield Problem(f"the report will say: {doubt.removesuffix('.')}", remedy, PLAN_LOCK, warning=True)
    found = changes(study)
    for change in (change for change in found if not change.reason):
        message = f"{change.key} is not as the analysis plan has it, and no reason is given"
        remedy = f"Restore it, or say why, as in `plan_changes: {{{change.key}: The reason}}`. The report lists it."
        yield Problem(message, remedy, study.path.name, value=f"{change.planned} -> {change.applied}", warning=True)
    for given in study.spec.plan_changes:
        if study.planned is None:
            message, remedy = f"there is no {PLAN_LOCK}", "Copy it here from the folder that `beanalysis plan` wrote."
        elif not any(_covers(given, change.key) for change in found):
            hint = nearest(given, [change.key for change in found])
            message, remedy = (
                "nothing of this name differs from the analysis plan",
                f"{hint}Correct or remove the entry.",
            )
        else:
            continue
        problem = study.problem(("plan_changes", given), f"{message}, so this reason is not printed", remedy)
        yield replace(problem, warning=True)


def changes_table(judgment: AnyJudgment) -> list[Table]:
    rows = [
        {name: printable(text) for name, text in change._asdict().items()}
        | {"reason": change.reason or WORDS.say("changes.no_reason")}
        for change in changes(judgment.study)
    ]
    columns = left("what", "Matter"), left("planned", "Planned"), left("applied", "Applied"), left("reason", "Reason")
    return [WORDS.shell("changes", columns).fill(rows)] if rows else []


def assumptions_table(stated: Mapping[str, str]) -> Table:
    rows = [{"what": printable(what), "value": printable(value)} for what, value in stated.items()]
    return WORDS.shell("assumptions", [left("what", "Quantity"), left("value", "Assumed")]).fill(rows)


def planned_assumptions(judgment: AnyJudgment) -> list[Table]:
    planned = judgment.study.planned
    return [assumptions_table(planned.sample_size.assumptions)] if planned else []


def facts(study: AnyStudy) -> Facts:
    planned, count = study.planned, len(changes(study))
    size = planned.sample_size if planned else None
    return {
        "has.analysis_plan": planned is not None,
        "has.plan_date": bool(planned and planned.date),
        "plan_date": str(planned.date) if planned and planned.date else "",
        "plan_changes": number_of(count, "change"),
        "planned.standing": joined(*doubts(study)),
        "planned.n": str(size.n) if size else "",
        "planned.power": printable(size.power) if size else "",
        "planned.reservations": printable(size.reservations) if size else "",
    }
