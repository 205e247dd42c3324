"""The reactions to the challenge, and who was sensitized."""

from collections.abc import Iterator

from beanalysis.core.exhibits import Facts, Passage
from beanalysis.core.formats import joined, number_of, series
from beanalysis.core.results import Results
from beanalysis.kinds.common.arms import ACTIVE
from beanalysis.kinds.common.write_up import phrases
from beanalysis.kinds.common.write_up.outcomes import Draft, outcome_of
from beanalysis.kinds.irritation.spec import IrritationAnalysis
from beanalysis.kinds.irritation.write_up.phrases import WORDS, difference, has_members, shares


def facts(analysis: IrritationAnalysis) -> Facts:
    results = analysis.results["sensitization"]
    potential = _share("potential", results, ACTIVE)
    in_brief = joined(potential, difference(results["paired", "potential"]), *_opinions(analysis, ACTIVE))
    return {"told.potential": potential, "told.sensitization": in_brief or WORDS.say("sensitization.none")}


def _share(name: str, results: Results, arms: tuple[str, ...]) -> str:
    affected = {arm: results["share", name, arm] for arm in arms}
    return WORDS.say(f"sensitization.{name}", shares=shares(affected)) if has_members(affected) else ""


def _opinions(analysis: IrritationAnalysis, arms: tuple[str, ...]) -> Iterator[str]:
    results = analysis.results["sensitization"]
    if "opinions" in analysis.study.tables:
        yield _share("sensitized", results["challenged"], arms)
        if lacking := phrases.total(results["share", "no_opinion"]):
            yield WORDS.say("sensitization.no_opinion", reactions=number_of(lacking, "late reaction"))
    elif analysis.results["n", "screened"].count:
        yield WORDS.say("sensitization.no_opinions")


def _rechallenges(results: Results) -> str:
    if not results["n"].count:
        return WORDS.say("rechallenge.none")
    outcomes = [
        WORDS.say(f"rechallenge.{outcome}", count=results[outcome].text)
        for outcome in ("confirmed", "unconfirmed", "void")
        if results[outcome].count
    ]
    reactions = number_of(results["n"].count, "late reaction")
    return WORDS.say("rechallenge.some", reactions=reactions, outcomes=series(outcomes))


def sensitization(analysis: IrritationAnalysis) -> Passage:
    """A paragraph on the late reactions, one on who was sensitized, and the outcome."""
    results, arms = analysis.results["sensitization"], analysis.data.arms
    challenged = results["challenged"]
    draft = Draft()
    draft.paragraph(_share("screened", challenged, arms), difference(challenged["paired", "screened"]))
    if analysis.results["n", "screened"].count:
        draft.add(_rechallenges(results["rechallenged"]))

    draft.paragraph(_share("potential", results, arms), difference(results["paired", "potential"]))
    if phrases.total(results["share", "indeterminate"]):
        draft.add(_share("indeterminate", results, arms))
    draft.add(*_opinions(analysis, arms))

    draft.paragraph()
    criterion = analysis.criterion("sensitization.outcome")
    draft.add_fixed(*outcome_of(analysis, criterion, WORDS.say("sensitization.claim"), "ruled"))
    return draft.passage()
