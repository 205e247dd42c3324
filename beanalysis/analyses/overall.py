"""Where a product stands, from the results of its studies."""

from collections.abc import Sequence

from beanalysis.analyses.results import Outcome, worst
from beanalysis.guidances.model import Guidance
from beanalysis.inputs.results import Results


def standing(guidance: Guidance, studies: Sequence[Results]) -> dict[str, Outcome | None]:
    """For each study that the guidance recommends, the least favorable verdict; None if there is no such study."""
    verdicts = {kind: [s.verdicts[kind] for s in studies if kind in s.verdicts] for kind in guidance.kinds}
    return {kind: worst(found) if found else None for kind, found in verdicts.items()}


def overall_verdict(guidance: Guidance, studies: Sequence[Results]) -> Outcome:
    return worst(outcome or "not_assessable" for outcome in standing(guidance, studies).values())
