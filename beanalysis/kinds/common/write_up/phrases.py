"""Counts, shares and terms as a sentence gives them."""

import math
import re
from collections.abc import Callable, Iterable, Mapping

from beanalysis.core.formats import number_of, series, uncapitalized
from beanalysis.core.results import Results
from beanalysis.kinds.common.arms import ALL

# How a sentence names each arm, as in "12 with test".
ARM_NAMES = {
    "test": "test",
    "reference": "reference",
    "placebo": "placebo",
    "vehicle": "the vehicle patch",
    "negative": "the negative control",
}
# A list of the commonest has so many, and more only to take in a tie.
_COMMONEST, _WITH_TIES = 3, 6
# Abbreviations in medical terms, which keep their capitals.
_CAPITALS = re.compile(r"\b(?:ALT|AST|ECG|EKG|HIV|QTC?|ST|URI|UTI|II+|[B-HJ-Z])\b|\b\w+-\d+")


def counted(count: int, noun: str) -> str:
    """Such as "no subjects", "1 subject" or "12 subjects"."""
    return number_of(count, noun) if count else f"no {noun}s"


def article(words: str) -> str:
    """The one for "an IGA score", "a KOH test" or "an 18-year-old"."""
    return "an" if re.match(r"[aeio]|[AEFHILMNORSX][A-Z]|8|1[18]\b", words) else "a"


def named(subjects: Iterable[str], most: float = math.inf) -> str:
    """Such as "subject 004" or "subjects 004 and 009". More than the `most` are only counted."""
    listed = list(dict.fromkeys(subjects))
    if len(listed) > most:
        return number_of(len(listed), "subject")
    return f"{'subject' if len(listed) == 1 else 'subjects'} {series(listed)}"


def share(results: Results) -> str:
    """Of what `describe.share` gave: "12 (3.0%)", or "none"."""
    return f"{results['n'].text} ({results['percent'].text}%)" if results["n"].count else "none"


def fraction(results: Results) -> str:
    """Such as "12 of 400 (3.0%)", or "none of 400"."""
    if not results["n"].count:
        return f"none of {results['of'].text}" if results["of"].count else "none"
    return f"{results['n'].text} of {results['of'].text} ({results['percent'].text}%)"


def number(results: Results) -> str:
    return results.text if results.count else "none"


def by_arm(groups: Results, phrase: Callable[[Results], str] = number, word: str = "with") -> str:
    """Such as "12 with test, 9 with reference and none with placebo". It is empty if there are no arms."""
    parts = [f"{phrase(results)} {word} {ARM_NAMES[arm]}" for arm, results in groups.items() if arm in ARM_NAMES]
    return series(parts) if parts else ""


def total(groups: Results) -> int:
    """The subjects in the shares of all the groups."""
    return groups[ALL, "n"].count if ALL in groups else sum(results["n"].count for _, results in groups.items())


def term(text: str) -> str:
    """A medical term for the middle of a sentence. A person's name keeps its capital, as in Crohn's disease."""
    if text.isupper():
        kept = set(_CAPITALS.findall(text))
        return " ".join(word if word in kept else word.lower() for word in text.split())
    return text if re.match(r"\w+(['’]s\b|-[A-Z])", text) else uncapitalized(text)


def with_counts(counts: Mapping[str, int], noun: str = "subject") -> str:
    """The largest first, as in "headache (12 subjects), nausea (3) and rash (1)".

    Names that have parentheses or commas of their own and no quotes, read as "pain (back), in 3 subjects; ...".
    """
    ranked = sorted((name for name in counts if counts[name]), key=lambda name: -counts[name])
    sizes = [str(counts[name]) if place else number_of(counts[name], noun) for place, name in enumerate(ranked)]
    if not any(re.search("[(,]", name) and not name.startswith("“") for name in ranked):
        return series(f"{name} ({size})" for name, size in zip(ranked, sizes, strict=True))
    *rest, last = (f"{name}, in {size}" for name, size in zip(ranked, sizes, strict=True))
    return "; ".join([*rest, f"and {last}"]) if rest else last


def with_grounds(findings: Mapping[str, str]) -> str:
    return series(f"{name} ({grounds})" for name, grounds in findings.items())


def commonest(counts: Mapping[str, int]) -> dict[str, int]:
    """The few largest counts, leaving out those of 1. A tie is taken whole or not at all."""
    ranked = sorted(counts.values(), reverse=True)
    least = max(2, ranked[:_COMMONEST][-1]) if ranked else 2
    chosen = {name: count for name, count in counts.items() if count >= least}
    if len(chosen) > _WITH_TIES and ranked[0] > least:
        return {name: count for name, count in chosen.items() if count > least}
    return chosen if len(chosen) <= 2 * _WITH_TIES else {}
