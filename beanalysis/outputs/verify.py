"""Regenerating a package, and comparing: numbers first, then bytes."""

import tempfile
from pathlib import Path

from beanalysis import analyses
from beanalysis.errors import InputError, Problem
from beanalysis.inputs.load import load
from beanalysis.inputs.results import read_results
from beanalysis.outputs import compare, manifest
from beanalysis.outputs.package import write_package
from beanalysis.outputs.press import Say


def verify(path: Path, package: Path, say: Say) -> compare.Findings:
    """What differs, under headings. `package` may be a results.json alone, and then only numbers are compared."""
    listed = None if package.is_file() else compare.read_manifest(package)
    found: compare.Findings = {}
    if listed:
        there = compare.digests(package)
        recorded = listed.outputs | {"manifest.json": there["manifest.json"]}
        edited = compare.hashes(recorded, there, "edited", "missing", "added")
        found["Files of the package that contradict its manifest"] = edited
    try:
        stored = read_results(package, str(package))
    except InputError:
        if not listed or "results.json" not in listed.outputs or not any(found.values()):
            raise
        return found
    if stored.study.status == "post hoc":
        remedy = "Run `reanalyze` again, and compare the two with `diff`."
        raise InputError(Problem("this is an addendum, not a study's package", remedy, str(package)))
    study = load(path, blind=stored.study.status == "dry run", heed_lock=False)
    analysis = analyses.analyze(study)
    found["Lock"] = [f"{breach.file}: {breach.message}" for breach in study.breaches]
    about = stored.study.model_dump(mode="json", exclude_unset=True)
    found["The study (stored -> now)"] = compare.numbers(about, {key: manifest.about(study)[key] for key in about})
    found["Numbers (stored -> regenerated)"] = compare.numbers(stored.values, analysis.values, compare.TOLERANCE)
    say(f"Compared {len(analysis.values):,} results")
    if not listed:
        return found
    with tempfile.TemporaryDirectory() as folder:
        write_package(analysis, again := Path(folder) / "package", say, quick="quick" in listed.options)
        versions, digests = compare.read_manifest(again).versions, compare.digests(again)
    words = "differs", "is no longer made", "is new"
    found["Bytes of the regenerated files"] = compare.hashes(recorded, digests, *words)
    if found["Bytes of the regenerated files"] or found["Numbers (stored -> regenerated)"]:
        inputs = compare.hashes(listed.inputs, manifest.input_hashes(study), "changed", "no longer used", "new")
        causes = [
            *(f"input {line}" for line in inputs),
            *(f"version {v}" for v in compare.numbers(listed.versions, versions)),
        ]
        unexplained = "Nothing: inputs and versions are the same. Look to an edited package, or another processor."
        found["What explains it"] = causes or [unexplained]
    return found
