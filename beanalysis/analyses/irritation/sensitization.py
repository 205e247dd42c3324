"""The guidance's criteria for potential sensitization, applied to one article on one subject."""

from dataclasses import dataclass

from beanalysis.analyses.irritation.articles import Article, mean_score
from beanalysis.inputs.study import Study


@dataclass(frozen=True)
class Assessment:
    """The criteria are lettered as in the guidance. None is a criterion that does not apply."""

    article: Article
    in_pp: bool
    screened: bool
    read_late: bool  # a
    persists: bool  # b
    higher: bool | None  # c
    confirmed: bool | None  # d
    # Whether b, and d apart from its comparison with induction, hold.
    lasting: bool

    @property
    def indeterminate(self) -> bool:
        return self.in_pp and self.article.reacted("C") and not self.read_late

    @property
    def potential(self) -> bool:
        return self.in_pp and self.read_late and self.persists and False not in (self.higher, self.confirmed)

    @property
    def for_investigator(self) -> bool:
        """Fails only the comparison with induction."""
        return self.in_pp and self.read_late and self.lasting and not self.potential


def assess(study: Study, article: Article, in_pp: bool) -> Assessment:
    threshold, rule, induction = study.rules.sensitized_score, study.plan.higher_than_induction, article.observed["I"]

    def persists(phase: str) -> bool:
        return any(reading.score >= threshold for reading in article.challenge(phase)[-1:])

    def higher(phase: str) -> bool | None:
        readings = article.challenge(phase)
        if rule == "ignore" or not readings or not induction:
            return None
        if rule == "max":
            return max(reading.score for reading in readings) > max(reading.score for reading in induction)
        return mean_score(readings) > mean_score(induction)

    again = article.read_late("R")
    return Assessment(
        article,
        in_pp,
        screened=any(reading.time > 24 and reading.score >= threshold for reading in article.challenge()),
        read_late=article.read_late(),
        persists=persists("C"),
        higher=higher("C"),
        confirmed=(persists("R") and higher("R") is not False) if again else None,
        lasting=persists("C") and (persists("R") or not again),
    )
