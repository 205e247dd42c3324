"""`lock`: locking a study, and relocking it."""

from datetime import date
from pathlib import Path

from beanalysis.core.characters import unprintable
from beanalysis.core.errors import InputError, Problem
from beanalysis.core.formats import number_of
from beanalysis.core.stored import Lock, LockEntry
from beanalysis.core.study import AnyStudy
from beanalysis.kinds.common.checks import NO_CODES
from beanalysis.kinds.pipeline import judge
from beanalysis.publishing.folder import write_whole
from beanalysis.reading import lock
from beanalysis.reading.files import located
from beanalysis.reading.plan_lock import holds_a_plan, own_name
from beanalysis.workflows.load import load
from beanalysis.workflows.settings import settings


def _list_was_locked(path: Path) -> bool:
    if not (stored := lock.read_lock(path)):
        return False
    return any(file.role == "randomization" for file in stored[0].history[-1].files)


def _lockable(path: Path) -> AnyStudy:
    """The study, under dummy codes if the real ones are still to come."""
    lists = settings(path).spec.data.get("randomization", ())
    arrived = _list_was_locked(path) or any(located(path.parent / source.file).exists() for source in lists)
    if lists and not arrived:
        return load(path, blind=True, heed_lock=False, prose=False)
    try:
        return load(path, heed_lock=False, prose=False)
    except InputError as error:
        if lists or NO_CODES not in [problem.message for problem in error.problems]:
            raise
        study = load(path, blind=True, heed_lock=False, prose=False)
        if study.coded:
            raise
    return study


def write_lock(path: Path, reason: str, by: str) -> str:
    """Says what was done."""
    reason, by = " ".join(reason.split()), " ".join(by.split())
    if character := unprintable(reason + by):
        raise InputError(Problem(f"the report's fonts lack the character {character}", "Spell it in Latin letters."))
    if holds_a_plan(lock.lock_path(path)):
        message = "the lock of this study file would take the place of the analysis plan's record"
        raise InputError(Problem(message, f"Rename that record to {own_name(path)}.", lock.lock_path(path).name))
    study = judge(_lockable(path)).study
    changes = lock.changes(study, study.locks[-1]) if study.locks else []
    if study.locks and not changes:
        return f"Nothing has changed since the lock of {study.locks[-1].date}."
    if not reason and (breaches := [change for change in changes if not change.allowed]):
        message, remedy = "relocking needs a reason", "Say why with --reason; the report will print it."
        raise InputError(*(Problem(message, remedy, change.file, value=change.setting) for change in breaches))

    state = lock.state(study)
    entry = LockEntry(
        settings=state.settings,
        files=state.files,
        date=date.today(),
        by=by,
        reason=reason or ("Recorded a change that the lock allows" if study.locks else "First lock"),
        changed=[change.name for change in changes],
        blinded=study.status == "dry run" and not study.coded,
    )
    target = lock.lock_path(path)
    write_whole(target, Lock(history=[*study.locks, entry]).model_dump_json(indent=1).encode() + b"\n")

    lines = [f"{'Relocked' if study.locks else 'Locked'} in {target}:"]
    files = (each.file if each.rows is None else f"{each.file}: {number_of(each.rows, 'row')}" for each in entry.files)
    lines += [f"  {file}" for file in dict.fromkeys(files)]  # one file may serve several tables
    if entry.blinded:
        lines.append("The treatment codes are still to come. Run `lock` again once the randomization list is here.")
    return "\n".join(lines)
