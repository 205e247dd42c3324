"""Cautions: findings that change no outcome, but that a reader must see. Each has a code, and is a result."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from beanalysis.core.formats import number_of, series
from beanalysis.core.wording import Wording, every_wording

_MOST_IN_BRIEF, _MOST_NAMED = 6, 2


@dataclass(frozen=True)
class Topic:
    """One matter that may call for a caution. Its wording has `caution.CODE.name` and `caution.CODE.told`."""

    words: Wording
    # No two topics share a code, whatever their kinds of study.
    code: str
    # What it lists, such as a subject, site or endpoint. Empty if it is about the study, and lists where to look.
    of: str = "subject"
    # Neither whom it names nor what it says depends on the treatment codes, so the blinded review may show it.
    blind: bool = False
    # It is common in sound trials, so the conclusion page leaves it out.
    routine: bool = False

    def raised(self, named: Iterable[str], /, **blanks: object) -> Iterator["Caution"]:
        """One caution, unless nothing is `named`. Those names fill the blank `named` of its sentence."""
        if names := tuple(dict.fromkeys(named)):
            yield Caution(self, names, self.words.say(f"caution.{self.code}.told", named=", ".join(names), **blanks))


@dataclass(frozen=True)
class Caution:
    topic: Topic
    named: tuple[str, ...]
    # Who, and what happened, in whole sentences.
    told: str

    def concerns(self, subject: str) -> bool:
        return self.topic.of == "subject" and subject in self.named


def by_topic(cautions: Iterable[Caution]) -> dict[Topic, list[str]]:
    """All that each topic names, once each. A topic may be raised several times, as for each endpoint."""
    named: dict[Topic, dict[str, None]] = {}
    for caution in cautions:
        named.setdefault(caution.topic, {}).update(dict.fromkeys(caution.named))
    return {topic: list(names) for topic, names in named.items()}


def name_of(code: str) -> str:
    """A caution in a few words. A code that only a later release knows is its own name."""
    return every_wording().get(f"caution.{code}.name", code.replace("_", " "))


def in_brief(cautions: Iterable[Caution]) -> str:
    """For one line of the conclusion, such as "a late first dose (3 subjects); no letters for other effects".

    A few subjects are named, once for all the topics that concern just them, so that nobody seems to be several.
    """
    together: dict[object, tuple[list[str], str]] = {}
    for topic, named in by_topic(cautions).items():
        if topic.of == "subject" and len(named) <= _MOST_NAMED:
            who = f"{'subject' if len(named) == 1 else 'subjects'} {series(sorted(named))}"
            together.setdefault(who, ([], who))[0].append(name_of(topic.code))
        else:
            together[topic] = [name_of(topic.code)], number_of(len(named), topic.of) if topic.of else ""
    topics = [f"{series(names)} ({who})" if who else series(names) for names, who in together.values()]
    if len(topics) > _MOST_IN_BRIEF:
        topics[_MOST_IN_BRIEF - 1 :] = [f"and {len(topics) - _MOST_IN_BRIEF + 1} more"]
    return "; ".join(topics)
