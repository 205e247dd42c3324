"""`init --from`: the part of a study file that the files themselves show. The rest is marked for the user to settle."""

import os
from collections.abc import Mapping
from pathlib import Path

from beanalysis.core.errors import InputError, Problem
from beanalysis.core.tidy import Layout
from beanalysis.core.variables import Variable
from beanalysis.reading.sdtm.folder import Folder
from beanalysis.workflows.drafting import domains, exports
from beanalysis.workflows.drafting.lines import Draft


def draft(
    database: Path, out: Path, arms: Mapping[str, str], layouts: Mapping[str, Layout], variables: Mapping[str, Variable]
) -> Draft:
    """For a study file that will be in the folder `out`."""
    if not database.is_dir():
        raise InputError(Problem("there is no such folder", "Give --from the folder of the data.", str(database)))
    try:
        named = Path(os.path.relpath(database.resolve(), out.resolve())).as_posix()
    except ValueError:  # on Windows, another drive
        named = database.resolve().as_posix()
    folder = Folder(database, named)
    if "subjects" in layouts and domains.is_sdtm(folder):
        return domains.draft(folder, arms, layouts)
    return exports.draft(database, named, arms, layouts, variables)
