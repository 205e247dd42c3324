"""A team's own look: the logo, lines and font that a study file names under `style`."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from typing import TypeVar

from beanalysis.core.characters import unprintable
from beanalysis.core.errors import InputError, Problem
from beanalysis.core.exhibits import HouseStyle
from beanalysis.core.study import AnyStudy, Input
from beanalysis.core.yamlfile import Location
from beanalysis.reading.files import located, sha256
from beanalysis.reading.fonts import Face, face_of
from beanalysis.reading.pictures import as_picture, read_own_file
from beanalysis.reading.sheet import Unreadable

_LONGEST_LINE = 120
T = TypeVar("T")


def styled(study: AnyStudy) -> AnyStudy:
    """For a document of a study that was loaded without its prose."""
    problems: list[Problem] = []
    study = with_house_style(study, problems)
    if problems:
        raise InputError(*problems)
    return study


def with_house_style(study: AnyStudy, problems: list[Problem]) -> AnyStudy:
    """What is at fault is added to `problems`."""
    style, files = study.spec.style, _Files(study, problems)
    problems += _faulty_lines(study)
    logo = files.read(("style", "logo"), style.logo, as_picture) if style.logo else None
    fonts = _one_family(files)
    house_style = HouseStyle(logo, style.header, style.footer, fonts)
    return replace(study, house_style=house_style, inputs=(*study.inputs, *files.inputs))


@dataclass
class _Files:
    study: AnyStudy
    problems: list[Problem]
    inputs: list[Input] = field(default_factory=list)

    def read(self, entry: Location, name: str, meaning: Callable[[bytes], T]) -> T | None:
        """None if the file cannot be used."""
        folder = self.study.path.parent
        try:
            content = read_own_file(folder, located(folder / name))
            meant = meaning(content)
        except Unreadable as fault:
            self.problems.append(self.study.problem(entry, fault.message, fault.remedy, name))
        except (OSError, ValueError, RuntimeError):  # too long a name, a null character, a loop of links
            self.problems.append(self.study.problem(entry, "there is no such file", "Correct the name.", name))
        else:
            self.inputs.append(Input("house style", name, sha256(content)))
            return meant
        return None


def _faulty_lines(study: AnyStudy) -> Iterator[Problem]:
    style = study.spec.style
    for key, line in (("header", style.header), ("footer", style.footer)):
        if character := unprintable(line):
            message = f"the report's fonts lack the character {character}"
            yield study.problem(("style", key), message, "Spell it in Latin letters.", line)
        if len(line) > _LONGEST_LINE:
            yield study.problem(("style", key), f"the line has over {_LONGEST_LINE} characters", "Shorten it.", line)


def _one_family(files: _Files) -> tuple[bytes, ...]:
    """The font files, with the regular face first, wherever the study file has it."""
    names = files.study.spec.style.font
    faces: dict[bytes, Face] = {}
    for name in dict.fromkeys(names):
        entry = ("style", "font", names.index(name))
        if not (read := files.read(entry, name, lambda content: (content, face_of(content)))):
            continue
        content, face = read
        family = next(iter(faces.values()), face).family
        if face.family == family:
            faces[content] = face
        else:
            message = f"this is a face of {face.family}, and the first file is one of {family}"
            files.problems.append(files.study.problem(entry, message, "Name the faces of one family.", name))
    return tuple(sorted(faces, key=lambda content: faces[content].irregularity))
