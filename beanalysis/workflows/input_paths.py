"""Where a study's inputs are, so that no command deletes one."""

from collections.abc import Iterator, Mapping
from pathlib import Path

from beanalysis.core.study import AnyStudy
from beanalysis.reading.files import located


def input_paths(study: AnyStudy) -> list[Path]:
    """What was read, and any other file that the study file names: a blinded or a faulty study is not read whole."""
    read = [each.file for each in study.inputs]
    named = [text for text in _texts(study.given) if _is_file(study.path.parent / text)]
    names = dict.fromkeys([*read, *named, *study.spec.results])
    return [study.path, *(located(study.path.parent / name) for name in names)]


def _texts(entry: object) -> Iterator[str]:
    """Every value within an entry of the study file."""
    if isinstance(entry, str):
        yield entry
    elif isinstance(entry, Mapping):
        yield from _texts(list(entry.values()))
    elif isinstance(entry, list):
        for each in entry:
            yield from _texts(each)


def _is_file(path: Path) -> bool:
    try:
        return located(path).is_file()
    except OSError:  # such as a title that is too long to be a file's name
        return False
