"""The study file's `exhibits`: the title of a table or figure, a note to add, or leaving it out."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from beanalysis.core.errors import InputError, Problem, nearest
from beanalysis.core.exhibits import Exhibit, Figure, Shown, Table, by_key
from beanalysis.core.particulars import ExhibitChoices
from beanalysis.core.study import AnyStudy

# Without these a subject, a signed decision, a serious event or a change of outcome could go untold.
_ALWAYS = (
    *("exclusions", "decisions", "ae_serious", "ae_listing"),
    *("robustness_changes", "plan_changes", "inputs", "locks"),
)
# It has a column of outcomes, and only repeats those of other tables.
_CHECKLIST = "checklist"


def as_chosen(shown: Mapping[str, Shown], study: AnyStudy) -> dict[str, Shown]:
    """To leave out a key leaves out all that it shows. A title or note is for the one table that has the key."""
    choices = study.spec.exhibits
    if problems := list(_faults(shown, study)):
        raise InputError(*problems)
    chosen: dict[str, Shown] = dict(shown)
    for key, each in shown.items():
        exhibits = by_key(key, each)
        if any(name in choices for name in exhibits):
            chosen[key] = [_chosen(exhibit, choices, key, name) for name, exhibit in exhibits.items()]
    return chosen


def _is_left_out(choices: Mapping[str, ExhibitChoices], *keys: str) -> bool:
    return any(choices[key].omit for key in keys if key in choices)


def _chosen(exhibit: Exhibit, choices: Mapping[str, ExhibitChoices], key: str, name: str) -> Exhibit:
    if not isinstance(exhibit, Table | Figure):
        return exhibit
    if _is_left_out(choices, key, name):
        return Table(exhibit.title, empty="")
    own = choices.get(name, ExhibitChoices())
    notes = [" ".join(note.split()) for note in own.note]
    exhibit = replace(exhibit, title=" ".join(own.title.split()) or exhibit.title, notes=(*exhibit.notes, *notes))
    if isinstance(exhibit, Table) and not exhibit.rows:  # its sentence takes the note
        return replace(exhibit, empty=" ".join([exhibit.empty, *notes]).strip())
    return exhibit


def _why_required(study: AnyStudy, name: str, exhibit: Table | Figure) -> str:
    for ask in study.rules.checklist:
        if name in ask.see and not ask.conduct:
            return f"item {ask.item} of the guidance asks for it"
    if isinstance(exhibit, Table) and exhibit.number:
        return f"it is the guidance's {exhibit.number}"
    if isinstance(exhibit, Table) and name != _CHECKLIST and any(each.key == "outcome" for each in exhibit.columns):
        return "it gives the outcomes of criteria"
    return "every report must have it" if name in _ALWAYS else ""


def _faults(shown: Mapping[str, Shown], study: AnyStudy) -> Iterator[Problem]:
    """A key that shows nothing in this study is no fault, since other data could give it a table."""
    choices, file = study.spec.exhibits, study.path.name
    known = {key for key, each in shown.items() if not by_key(key, each)}
    for key, each in shown.items():
        for name, exhibit in by_key(key, each).items():
            if not isinstance(exhibit, Table | Figure):
                continue
            known.add(name)
            if _is_left_out(choices, key, name) and (why := _why_required(study, name, exhibit)):
                message = f"exhibits: this cannot be left out, since {why}"
                yield Problem(message, "Remove `omit`. You may give it a title or a note.", file, value=name)
    for name in (name for name in choices if name not in known):
        remedy = f"{nearest(name, known)}`beanalysis keys STUDY.yml` lists them. Sentences cannot be left out here."
        yield Problem("exhibits: no table or figure has this key", remedy, file, value=name)
