"""Everything that a study's report can show or quote, by key."""

from collections.abc import Callable, Mapping
from functools import partial

from beanalysis.core.dataset import Submission
from beanalysis.core.exhibits import Facts, Shown
from beanalysis.kinds.common.catalog import EXHIBITS, common_facts
from beanalysis.kinds.common.kind import AnyAnalysis
from beanalysis.kinds.common.tables import checklist, definitions, provenance
from beanalysis.kinds.known import KINDS

Builders = dict[str, Callable[[], Shown]]


def report_facts(analysis: AnyAnalysis) -> Facts:
    return common_facts(analysis) | KINDS[analysis.study.kind].facts(analysis)


def analysis_exhibits(analysis: AnyAnalysis) -> Builders:
    """Those that need only the analysis. Each is made when it is asked for."""
    exhibits = {**EXHIBITS, **KINDS[analysis.study.kind].exhibits}
    return {key: partial(build, analysis) for key, build in exhibits.items()}


def report_exhibits(
    analysis: AnyAnalysis, facts: Facts, submission: Submission, versions: Mapping[str, str]
) -> Builders:
    listings = KINDS[analysis.study.kind].listings
    return {
        **analysis_exhibits(analysis),
        **{key: partial(build, analysis.study, submission) for key, build in listings.items()},
        "datasets": partial(definitions.files, submission),
        "variables": partial(definitions.variables, submission),
        "transliterations": partial(definitions.transliterations, submission),
        "checklist": partial(checklist.checklist, analysis, facts),
        "versions": partial(provenance.versions, versions),
    }
