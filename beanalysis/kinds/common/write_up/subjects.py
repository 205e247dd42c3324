"""Who was left out and why, who the subjects were, and whether the groups were alike."""

from collections.abc import Mapping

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


def reasons_out(judgment: AnyJudgment, target: str, counts: Mapping[str, int], noun: str = "subject") -> str:
    """A sentence on why some were out of a population, from how many failed each rule. Or nothing."""
    failures = failures_of(judgment, target)
    reasons = {f"“{uncapitalized(failures[rule])}”": count for rule, count in counts.items()}
    if not reasons:
        return ""
    return WORDS.say(
        f"excluded.{'one' if len(reasons) == 1 else 'several'}", reasons=phrases.with_counts(reasons, noun)
    )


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
