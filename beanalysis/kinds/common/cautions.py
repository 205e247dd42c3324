"""The cautions that any kind of study may raise."""

from collections.abc import Iterator

from beanalysis.core.cautions import Caution, Topic
from beanalysis.core.errors import grouped
from beanalysis.core.formats import sentence
from beanalysis.core.study import AnyStudy
from beanalysis.core.wording import COMMON
from beanalysis.kinds.common.conclusion import Conclusion

ABSENT_ROWS = Topic(COMMON, "absent_rows", blind=True)
WRONG_TREATMENT = Topic(COMMON, "wrong_treatment")
FILTERED = Topic(COMMON, "filtered", blind=True)
NEEDLESS_DECISION = Topic(COMMON, "needless_decision", of="decision")
REOPENED = Topic(COMMON, "reopened", of="review")
_OF_THE_CHECKS = {topic.code: topic for topic in (ABSENT_ROWS, WRONG_TREATMENT)}


def input_cautions(study: AnyStudy) -> Iterator[Caution]:
    """The warnings of the data checks that may mean lost or wrong data."""
    for group in grouped(warning for warning in study.warnings if warning.caution):
        subjects = sorted(warning.subject for warning in group)
        yield from _OF_THE_CHECKS[group[0].caution].raised(subjects, finding=sentence(group[0].message))


def closing_cautions(study: AnyStudy, conclusion: Conclusion) -> Iterator[Caution]:
    yield from FILTERED.raised(study.left_out, count=len(study.left_out))
    yield from NEEDLESS_DECISION.raised(decision.target for decision in conclusion.needless)
