"""`power`: a study's sample size, or the power of a size."""

import textwrap
import time
from collections.abc import Callable

from beanalysis.core.stored import RESULTS_FORMAT
from beanalysis.core.study import AnyStudy
from beanalysis.planning import tables
from beanalysis.planning.known import design_of
from beanalysis.planning.sizing import Sizing, size_study
from beanalysis.publishing import terminal
from beanalysis.publishing.manifest import to_json

# In seconds: how long a search keeps quiet, and then how often it tells where it is.
_QUIET, _EVERY = 4, 1
_WIDTH = 100


def sizing_of(study: AnyStudy, say: Callable[[str], None]) -> Sizing:
    due = time.monotonic() + _QUIET

    def trying(n: int) -> None:
        nonlocal due
        if time.monotonic() >= due:
            say(f"Trying {n:,} subjects")
            due = time.monotonic() + _EVERY

    return size_study(study, design_of(study), trying)


def power_json(study: AnyStudy, sizing: Sizing) -> str:
    about = {"id": study.spec.id, "guidance": study.guidance.title, "kind": study.kind}
    notes = [*tables.reservations(sizing), tables.method(sizing)]
    return to_json({"format": RESULTS_FORMAT, "study": about, "values": sizing.results.values(), "notes": notes})


def power_text(sizing: Sizing) -> str:
    paragraphs = [tables.told_size(sizing), *tables.reservations(sizing), f"Method: {tables.method(sizing)}"]
    return "\n\n".join([terminal.show(tables.powers(sizing)), *(textwrap.fill(each, _WIDTH) for each in paragraphs)])
