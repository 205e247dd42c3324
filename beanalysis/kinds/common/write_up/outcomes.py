"""A criterion's outcome, and the verdict, in sentences."""

from collections.abc import Sequence

from beanalysis.core.criteria import Criterion
from beanalysis.core.exhibits import Passage
from beanalysis.core.formats import OUTCOMES, joined, sentence, series
from beanalysis.core.wording import COMMON
from beanalysis.kinds.common.kind import AnyJudgment
from beanalysis.kinds.common.write_up.estimates import name_of

_MOST_NAMED, _MOST_MET = 4, 3


def outcome_of(judgment: AnyJudgment, criterion: Criterion, claim: str, form: str = "outcome") -> list[str]:
    """Whether the `claim`, such as "equivalence", was shown, and why. A dry run has no such sentence.

    In the `form` "ruled", the claim is the criterion's name, and the sentence says only whether that was met.
    """
    if judgment.study.status == "dry run":
        return []
    blanks = {"claim": claim, "reason": criterion.reason}
    if not criterion.signature:
        return [sentence(COMMON.say(f"{form}.{criterion.outcome}", **blanks))]
    judged = COMMON.say("outcome.judged", judged=OUTCOMES[criterion.outcome].lower(), signature=criterion.signature)
    return [sentence(COMMON.say(f"{form}.referred", **blanks)), judged]


class Draft:
    """A passage, sentence by sentence."""

    def __init__(self) -> None:
        self._paragraphs: list[list[str]] = []
        self._fixed: list[str] = []

    def paragraph(self, *sentences: str) -> None:
        self._paragraphs.append([])
        self.add(*sentences)

    def add(self, *sentences: str) -> None:
        self._paragraphs[-1] += filter(None, sentences)

    def add_fixed(self, *sentences: str) -> None:
        """Those that give an outcome, a caution or a death, which no writer may change."""
        self.add(*sentences)
        self._fixed += sentences

    def passage(self, heading: str = "", section: str = "") -> Passage:
        return Passage([each for each in self._paragraphs if each], tuple(self._fixed), heading, section)


def verdict_of_study(judgment: AnyJudgment, claim: str) -> str:
    """For the synopsis and the end of the discussion. The `claim` is what a verdict of `met` shows."""
    if judgment.study.status == "dry run":
        return COMMON.say("verdict.dry_run")
    deciding = [criterion for criterion in judgment.criteria if criterion.deciding]
    key = "signed" if judgment.verdict == "met" and any(each.signature for each in deciding) else judgment.verdict
    said = [sentence(COMMON.say(f"verdict.{key}", claim=claim, **_naming(deciding, judgment.verdict)))]
    for outcome in ("not_assessable", "needs_review", "met"):
        count = sum(criterion.outcome == outcome for criterion in deciding)
        if count and outcome != judgment.verdict:
            also = "many_met" if outcome == "met" and count > _MOST_MET else outcome
            said.append(COMMON.say(f"verdict.also.{also}", count=count, **_naming(deciding, outcome)))
    return joined(*said)


def _naming(criteria: Sequence[Criterion], outcome: str) -> dict[str, str]:
    """The blanks that name the criteria with this outcome."""
    names = [name_of(criterion) for criterion in criteria if criterion.outcome == outcome]
    if len(names) > _MOST_NAMED:
        names = [*names[: _MOST_NAMED - 1], COMMON.say("verdict.others", count=len(names) - _MOST_NAMED + 1)]
    return {"noun": "criterion" if len(names) == 1 else "criteria", "criteria": series(names)}
