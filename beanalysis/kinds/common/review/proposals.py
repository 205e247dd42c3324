"""What a blinded review proposes: who is out of each population, and of whom the data cannot tell.

Nothing here names a treatment, or a result.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import pandas as pd

from beanalysis.core.formats import joined
from beanalysis.core.wording import COMMON
from beanalysis.kinds.common.adam import phrases
from beanalysis.kinds.common.decisions import Decision, read_decisions
from beanalysis.kinds.common.kind import AnyJudgment
from beanalysis.kinds.common.populations import Population
from beanalysis.kinds.common.review.citing import Citations

_MOST_SOURCES = 3
# A name for each article that does not tell its product, by subject and arm.
ArticleNames = Mapping[tuple[str, str], str]


@dataclass(frozen=True)
class Proposal:
    target: str
    population: str = ""
    subject: str = ""
    article: str = ""
    # The key of its wording, under `proposed`.
    action: str = ""
    flag_includes: bool = False
    rules: str = ""
    items: str = ""
    evidence: str = ""
    source: str = ""
    decision: Decision | None = None

    @property
    def excludes(self) -> bool:
        return self.action.startswith("exclude")

    @property
    def proposed(self) -> str:
        if not self.action:
            return ""
        said = COMMON.say(f"proposed.{self.action}")
        return COMMON.say("proposed.flag_includes", proposed=said) if self.flag_includes else said


def proposals(judgment: AnyJudgment, names: ArticleNames | None) -> list[Proposal]:
    """With the decisions that are signed already, so that the review's sheet can take the place of their table."""
    populations = judgment.data.populations.values()
    targets = list(dict.fromkeys(population.target for population in populations))
    citations = Citations(judgment.study)
    proposed = [proposal for population in populations for proposal in _proposals(population, names, citations)]
    proposed.sort(key=lambda proposal: (targets.index(proposal.target), proposal.subject, proposal.article))
    on_criteria = [decision for decision in read_decisions(judgment.study) if not decision.subject]
    return [*proposed, *(Proposal(decision.target, decision=decision) for decision in on_criteria)]


def _actions(population: Population, failed: pd.DataFrame) -> pd.Series:
    """By SUBJID, for those who need one. Each line takes the place of those above it."""
    supplied, subjects = population.candidates.SUPPLIED, population.candidates.index
    actions = pd.Series("", subjects, dtype=object)
    actions[subjects.isin([decision.subject for decision in population.decisions])] = "nothing"
    actions[subjects.isin(failed.SUBJID)] = "exclude"
    actions[subjects.isin(failed.SUBJID[failed.BINDING])] = "exclude_firmly"
    actions[population.doubtful | (population.unchecked & population.derived & (supplied == ""))] = "cannot_tell"
    actions[(supplied == "N") & population.derived] = "exclude_by_flag"
    return actions[actions != ""]


def _proposals(population: Population, names: ArticleNames | None, citations: Citations) -> Iterator[Proposal]:
    rules = population.of_rules
    # Being out of an enclosing population is no matter for a second decision.
    all_failed = rules[(rules.HOLDS == "N") & ~rules.INHERIT]
    decisions = {decision.subject: decision for decision in reversed(population.decisions)}
    by_subject = rules.groupby("SUBJID")
    for subject, action in _actions(population, all_failed).items():
        candidate = population.candidates.loc[subject]
        if names is not None and (subject, candidate.ARM) not in names:
            continue  # an article that was never worn has no name, and nothing to decide
        own = by_subject.get_group(subject)
        failed = own[(own.HOLDS == "N") & ~own.INHERIT]
        cited = own[own.HOLDS == ""] if action in ("cannot_tell", "exclude_by_flag") else failed
        yield Proposal(
            population.target,
            population.label,
            subject,
            article=names[subject, candidate.ARM] if names is not None else "",
            action=action,
            flag_includes=not failed.empty and candidate.SUPPLIED == "Y",
            rules="; ".join(
                phrases(COMMON, "proposed.unchecked", rule=cited.WORDING) if failed.empty else cited.FAILURE
            ),
            items=joined(*cited.ITEM.unique(), by="; "),
            evidence=joined(*failed.EVIDENCE, by="; "),
            source=_sources(cited, citations),
            decision=decisions.get(subject),
        )


def _sources(findings: pd.DataFrame, citations: Citations) -> str:
    places = [place for source in findings.SOURCE for place in citations.of(source)[:_MOST_SOURCES]]
    return joined(*dict.fromkeys(places), by="; ")
