"""Whether the variants of a study agree with it, in sentences."""

from collections.abc import Iterator

from beanalysis.core.exhibits import Facts
from beanalysis.core.formats import joined, number_of, series
from beanalysis.core.wording import Wording
from beanalysis.kinds.common.kind import AnyAnalysis
from beanalysis.kinds.common.robustness import changed_criteria

WORDS = Wording("write-up")


def facts(analysis: AnyAnalysis) -> Facts:
    """A dry run has no outcome to compare."""
    return {"told.robustness": "" if analysis.study.status == "dry run" else joined(*_sentences(analysis))}


def _analyses(count: int, kind: str = "") -> str:
    return joined(str(count), kind, "analysis" if count == 1 else "analyses")


def _sentences(analysis: AnyAnalysis) -> Iterator[str]:
    counts, run = analysis.results["n"], [variant for variant in analysis.variants if variant.criteria]
    sites, differing = sum(bool(each.site) for each in run), sum(bool(changed_criteria(analysis, each)) for each in run)
    ways = [WORDS.say("robustness.sites", count=sites, place=analysis.data.place)] if sites else []
    if len(run) > sites:
        ways.append(WORDS.say("robustness.choices", choices=number_of(len(run) - sites, "other choice")))

    if differing:
        yield WORDS.say("robustness.repeated", how=series(ways))
        if differing < len(run):
            yield WORDS.say("robustness.agreeing", agreeing=len(run) - differing, count=len(run))
        changing = counts["changing"].count
        key = "all_change" if changing == differing else "changes" if changing else "verdict_stands"
        yield WORDS.say(f"robustness.{key}", analyses=_analyses(differing), verdicts=counts["changing"].text)
    elif run:
        every = WORDS.say(f"robustness.all.{len(run) if len(run) <= 2 else 'more'}", count=len(run))
        yield WORDS.say("robustness.agree", how=series(ways), all=every)
    if counts["headcount"].count:
        yield WORDS.say("robustness.headcount", count=counts["headcount"].text)
    if counts["not_run"].count:
        yield WORDS.say("robustness.left", analyses=_analyses(counts["not_run"].count, "further"))
