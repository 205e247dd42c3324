"""A filed package held against the study as it is analyzed now: reproduced, corrected, or refused."""

from collections.abc import Iterator
from pathlib import Path

from beanalysis.core.errors import InputError, Problem
from beanalysis.core.stored import StoredResults
from beanalysis.core.study import AnyStudy
from beanalysis.kinds.common.kind import AnyAnalysis
from beanalysis.kinds.common.tables.correction import Correction
from beanalysis.publishing import manifest
from beanalysis.reading.results import read_final_results
from beanalysis.workflows import compare
from beanalysis.workflows.documents import input_hashes

_NOT_REPRODUCED = "the original is not reproduced"


def correction_of(filed: Path, analysis: AnyAnalysis, reason: str) -> Correction | None:
    """None if the filed results are reproduced. Raises if a change of the rules cannot be why they are not.

    A study that a later release refuses is mended before it runs again, so its files may differ from the filed ones.
    Changed data are taken only with a `reason`.
    """
    study, stored = analysis.study, read_final_results(filed, str(filed))
    now = compare.comparable(stored.values, analysis.results.values(), study.kind)
    if not (differing := compare.changes(stored.values, now, compare.TOLERANCE)):
        return None

    package = _manifest(filed)
    same_study = (stored.study.id, stored.study.kind) == (study.spec.id, study.kind)
    if not same_study or (package and not _by_other_software(package, stored)):
        remedy = "Use the data and plan of that package; `beanalysis verify` tells what differs."
        raise InputError(*(Problem(_NOT_REPRODUCED, remedy, str(filed), value=line) for line in differing.values()))
    if package and not reason.strip() and (altered := list(_altered_data(package, study))):
        remedy = "Use the data of that package. If they had to be corrected, say why with --reason."
        raise InputError(*(Problem(f"{_NOT_REPRODUCED}, and its data differ", remedy, file) for file in altered))

    headline = compare.headline_keys(study.kind)
    return Correction(
        stored,
        differing=tuple(key for key in differing if headline.fullmatch(key)),
        other_differences=sum(not headline.fullmatch(key) for key in differing),
        changed_files=tuple(compare.hashes(package.inputs, input_hashes(study), compare.Words())) if package else None,
    )


def _manifest(filed: Path) -> compare.Manifest | None:
    """A results.json may come without its package."""
    folder = filed if filed.is_dir() else filed.parent
    return compare.read_manifest(folder) if (folder / "manifest.json").exists() else None


def _by_other_software(package: compare.Manifest, stored: StoredResults) -> bool:
    """Whether another release wrote these results, and nobody has changed them since."""
    untouched = package.outputs.get("results.json") == stored.sha256
    return untouched and package.versions.get(manifest.SOURCE) != manifest.source_hash()


def _altered_data(package: compare.Manifest, study: AnyStudy) -> Iterator[str]:
    for each in study.inputs:
        if each.role in study.tables and each.role != "decisions" and package.inputs.get(each.file) != each.sha256:
            yield each.file
