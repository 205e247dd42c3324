"""Who was left out and why, who the subjects were, and whether the groups were alike."""

from beanalysis.core.formats import joined, series, uncapitalized
from beanalysis.core.results import Results
from beanalysis.core.study import AnyStudy
from beanalysis.core.wording import Wording
from beanalysis.kinds.common.arms import ALL
from beanalysis.kinds.common.describe import BLANK
from beanalysis.kinds.common.kind import AnyJudgment
from beanalysis.kinds.common.tables.subjects import failures_of
from beanalysis.kinds.common.write_up import phrases

WORDS = Wording("write-up")
# The rule that a population's members are those of the one before it.
_WITHIN = "Not in the "


def reasons_out(judgment: AnyJudgment, target: str, counts: Results, noun: str = "subject", excluded: int = 0) -> str:
    """Of what `subjects.membership` gave: each reason for being out of a population, with its count. Or nothing.

    One reason that holds for all those `excluded` needs no count.
    """
    failures = failures_of(judgment, target)
    own = {uncapitalized(failures[rule]): phrases.total(groups) for rule, groups in counts["out"].items()}
    own = {reason: count for reason, count in own.items() if not reason.startswith(uncapitalized(_WITHIN))}
    if list(own.values()) == [excluded]:
        return next(iter(own))
    return phrases.with_counts(own, noun) if own else ""


def demographics(study: AnyStudy, results: Results) -> str:
    """Of what `subjects.demographics` gave for all the subjects together, in whole sentences."""
    said = []
    if "AGE" in results and (age := results["AGE", ALL])["n"].count:
        said.append(WORDS.say("demographics.age", mean=age["mean"].text, low=age["min"].text, high=age["max"].text))
    for name in ("SEX", "RACE"):
        shares = (
            {code: groups[ALL] for code, groups in results[name].items() if code != BLANK} if name in results else {}
        )
        ranked = sorted(shares, key=lambda code: -shares[code]["n"].count)
        labels = {code: study.variables[name].decode(code) for code in ranked}
        parts = [
            WORDS.say(
                "demographics.share",
                percent=shares[code]["percent"].text,
                label=labels[code].lower() if name == "SEX" else labels[code],
            )
            for code in ranked
        ]
        if parts:
            said.append(WORDS.say(f"demographics.{name}", shares=series(parts)))
    return joined(*said)
