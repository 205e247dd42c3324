"""What the sponsor's team has still to confirm, supply or review. It goes beside the report, and is not filed."""

from collections.abc import Iterable, Iterator

from beanalysis.core.errors import Problem, grouped
from beanalysis.core.exhibits import Facts
from beanalysis.core.formats import joined, series, uncapitalized
from beanalysis.core.plan import Choice, spelled
from beanalysis.core.prose import SECTIONS
from beanalysis.core.study import AnyStudy
from beanalysis.core.wording import sentences
from beanalysis.kinds.common.kind import AnyJudgment
from beanalysis.kinds.common.plan_changes import changes
from beanalysis.kinds.common.safety.notable import notable_subjects
from beanalysis.publishing.note import WORDS, Note, Section, code, escaped, message
from beanalysis.reading.prose import text_folder
from beanalysis.workflows.missing_facts import missing_facts

_MOST_ROWS = 50
# These steer the analysis, and a study that lacks them lacks no data.
_NO_RECORDS = ("decisions", "randomization")


def cover_note(judgment: AnyJudgment, facts: Facts) -> Note:
    """The `facts` are those of the report."""
    study = judgment.study
    sections = [
        _section("defaults", [*_default_choices(study), *_default_limits(study)]),
        _section("facts", missing_facts(study)),
        _section("tables", _absent_tables(study)),
        _section("warnings", map(_warning, grouped(study.warnings))),
        _reviews(judgment, facts),
        _section("texts", _unwritten(study)),
        *_plan(study),
        _lock(study),
    ]
    opening = joined(WORDS.say("opening"), WORDS.say("dry_run") if study.status == "dry run" else "")
    return Note(WORDS.say("title", id=escaped(study.spec.id)), opening, sections)


def _section(key: str, items: Iterable[str]) -> Section:
    listed = list(items)
    return Section(WORDS.say(f"{key}.title"), WORDS.say(f"{key}.some" if listed else f"{key}.none"), listed)


def _is_default(study: AnyStudy, choice: Choice) -> bool:
    """Whether it bears on the study, and neither the sponsor nor the guidance made it."""
    by_guidance = choice.from_guidance and choice.name in study.rules.model_fields_set
    said_null = choice.value is None and ("plan", choice.name) in study.lines
    return not (by_guidance or said_null or choice.name in (*study.spec.plan, *study.overruled, *study.idle_choices))


def _as_written(value: object) -> str:
    """As it would be typed to confirm it."""
    for nothing, written in ((None, "null"), ((), "[]"), ({}, "{}")):
        if value == nothing:
            return WORDS.say("defaults.nothing", value=code(written))
    return code(f"[{spelled(value)}]" if isinstance(value, tuple) else spelled(value))


def _default_choices(study: AnyStudy) -> Iterator[str]:
    defaults = [choice for choice in study.plan.choices() if _is_default(study, choice)]
    if study.planned and study.planned.date:  # a signed plan has confirmed the defaults that it prints
        unconfirmed = {change.key for change in changes(study)}
        defaults = [each for each in defaults if each.name in unconfirmed or each.name not in study.planned.settings]
    for choice in sorted(defaults, key=lambda choice: not choice.unverified):
        key = "defaults.unverified" if choice.unverified else "defaults.choice"
        meaning = escaped(uncapitalized(choice.description))
        yield WORDS.say(key, key=code(choice.name), value=_as_written(choice.value), meaning=meaning)


def _default_limits(study: AnyStudy) -> Iterator[str]:
    if not study.guidance.own_file:
        return
    for name, value in study.rules:
        meaning = sentences(WORDS.name).get(f"defaults.limits.{name}")
        if meaning and name not in study.rules.model_fields_set:
            file = code(study.guidance.own_file)
            yield WORDS.say("defaults.limit", key=code(name), value=_as_written(value), meaning=meaning, file=file)


def _absent_tables(study: AnyStudy) -> Iterator[str]:
    for name, layout in study.layouts.items():
        if name not in (*study.tables, *_NO_RECORDS) and not layout.instead_of:
            yield WORDS.say("tables.item", what=escaped(layout.label), key=code(f"data.{name}"))


def _warning(group: list[Problem]) -> str:
    """One cause, with a line for each of its rows."""
    first = group[0]
    told = {"place": escaped(first.place), "message": message(first.message), "remedy": message(first.remedy)}
    lines = [WORDS.say("warnings.cause" if first.place else "warnings.unplaced", **told)]
    for problem in group[:_MOST_ROWS]:
        if problem.instance:
            key = "warnings.instance" if problem.row or problem.subject else "warnings.value"
            lines.append(WORDS.say(key, instance=escaped(problem.instance)))
    if len(group) > _MOST_ROWS:
        lines.append(WORDS.say("warnings.more", count=f"{len(group) - _MOST_ROWS:,}"))
    return "\n".join(lines)


def _reviews(judgment: AnyJudgment, facts: Facts) -> Section:
    criteria = [
        WORDS.say("reviews.criterion", label=escaped(each.label), reason=escaped(each.reason), target=code(each.key))
        for each in judgment.criteria
        if each.outcome == "needs_review"
    ]
    narratives = []
    for what, subjects in notable_subjects(judgment).items():
        if subjects:
            named = WORDS.say(f"reviews.subject{'s' if len(subjects) > 1 else ''}", subjects=escaped(series(subjects)))
            narratives.append(WORDS.say("reviews.narratives", what=WORDS.say(f"reviews.{what}"), subjects=named))
    unsigned = [*_findings_to_judge(judgment.study, facts), *narratives]
    if unsigned and not criteria:
        return Section(WORDS.say("reviews.title"), "", unsigned)
    return _section("reviews", [*criteria, *unsigned])


def _findings_to_judge(study: AnyStudy, facts: Facts) -> Iterator[str]:
    """Those that are no criterion, so that a writer's text answers them, and not a signed decision."""
    for ask in study.rules.checklist:
        if any(facts[name] for name in ask.review):
            yield WORDS.say("reviews.item", item=escaped(ask.item), asks=escaped(ask.asks))
    if facts["told.worse"]:
        yield WORDS.say("reviews.worse", told=escaped(str(facts["told.worse"])))


def _unwritten(study: AnyStudy) -> Iterator[str]:
    written = {name.removesuffix(".instead") for name, text in study.texts.items() if text.blocks}
    for section, what in SECTIONS.items():
        applies = "subjects" in study.layouts or section != "randomization"
        if applies and section not in written:
            yield WORDS.say("texts.item", file=code(f"{text_folder(study.spec.text)}/{section}.md"), what=what)


def _plan(study: AnyStudy) -> Iterator[Section]:
    """Only where there is the record of a plan. A change without a reason is among the warnings too."""
    if study.planned:
        told = [{name: escaped(text) for name, text in each._asdict().items()} for each in changes(study)]
        yield _section("plan", (WORDS.say("plan.item", **each) for each in told))


def _lock(study: AnyStudy) -> Section:
    if not study.locks:
        return _section("lock", [])
    said = WORDS.say("lock.broken" if study.breaches else "lock.locked", date=study.locks[-1].date)
    return Section(WORDS.say("lock.title"), joined(said, *study.since_lock))
