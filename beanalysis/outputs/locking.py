"""Locking a study, and relocking it."""

from datetime import date
from pathlib import Path

from beanalysis import analyses
from beanalysis.characters import unprintable
from beanalysis.errors import InputError, Problem
from beanalysis.inputs import lock
from beanalysis.inputs.files import located
from beanalysis.inputs.links import NO_CODES
from beanalysis.inputs.load import load
from beanalysis.inputs.settings import settings
from beanalysis.inputs.study import Study
from beanalysis.outputs.folder import write_whole


def _lockable(path: Path) -> Study:
    """The study, under dummy codes if the real ones are still to come."""
    listed, found = settings(path).spec.data.get("randomization", ()), lock.read_lock(path)
    recorded = found and any(each.role == "randomization" for each in found[0].history[-1].files)
    if listed and not recorded and not any(located(path.parent / source.file).exists() for source in listed):
        return load(path, blind=True, heed_lock=False, prose=False)
    try:
        return load(path, heed_lock=False, prose=False)
    except InputError as error:
        uncoded = not listed and any(problem.message == NO_CODES for problem in error.problems)
        if not uncoded or (study := load(path, blind=True, heed_lock=False, prose=False)).coded:
            raise
    return study


def write_lock(path: Path, reason: str, by: str) -> str:
    """Says what was done."""
    reason, by, target = " ".join(reason.split()), " ".join(by.split()), lock.lock_path(path)
    if character := unprintable(reason + by):
        raise InputError(Problem(f"the report's fonts lack the character {character}", "Spell it in Latin letters."))
    study = analyses.analyze(_lockable(path)).study
    history = list(study.locks)
    changed = lock.changes(study, history[-1]) if history else []
    if history and not changed:
        return f"Nothing has changed since the lock of {history[-1].date}."
    if not reason and (broken := [change for change in changed if not change.allowed]):
        remedy = "Say why with --reason; the report will print it."
        raise InputError(*(Problem("relocking needs a reason", remedy, c.file, value=c.setting) for c in broken))
    entry = lock.Entry(
        **dict(lock.state(study)),
        date=date.today(),
        by=by,
        reason=reason or ("First lock" if not history else "Recorded a change that the lock allows"),
        changed=[change.name for change in changed],
        blinded=study.status == "dry run" and not study.coded,
    )
    write_whole(target, lock.Lock(history=[*history, entry]).model_dump_json(indent=1).encode() + b"\n")
    rows = "".join(f"\n  {each.file}" + f": {each.rows} rows" * (each.rows is not None) for each in entry.files)
    later = "\nThe treatment codes are still to come. Run `lock` again once the randomization list is here."
    return f"{'Relocked' if history else 'Locked'} in {target}:{rows}{later * entry.blinded}"
