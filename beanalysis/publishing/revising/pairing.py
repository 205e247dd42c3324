"""Which paragraphs of a revised passage came from which of the report's."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache

# How many paragraphs there were, and how many they became: reworded, deleted, added, split or joined.
_WAYS = ((1, 1), (1, 0), (0, 1), (1, 2), (2, 1), (1, 3), (3, 1))
# Paragraphs that are split or joined each keep at least this share of their words.
_KEPT = 0.5
Pair = tuple[range, range]


def _words(text: str) -> Counter[str]:
    return Counter(re.findall(r"\w+", text.casefold()))


def likeness(first: str, second: str) -> float:
    """The share of the words of the two that are in both."""
    words, others = _words(first), _words(second)
    return 2 * (words & others).total() / max(1, words.total() + others.total())


def _score(old: Sequence[Counter[str]], new: Sequence[Counter[str]]) -> float | None:
    """The words that stay. A paragraph in the place of another is taken for its rewording, however little stays."""
    if not old or not new:
        return 0
    before, after = sum(old, Counter[str]()), sum(new, Counter[str]())
    if len(old) == len(new):
        return (before & after).total() + 0.5
    whole, pieces = (before, new) if len(old) == 1 else (after, old)
    if any((piece & whole).total() < _KEPT * piece.total() for piece in pieces):
        return None
    return (before & after).total() - len(pieces)


def paired(old: Sequence[str], new: Sequence[str]) -> Iterator[Pair]:
    """The pairing in order that keeps the most words. Either side of a pair may be empty."""
    before, after = [_words(text) for text in old], [_words(text) for text in new]

    @cache
    def best(done_old: int, done_new: int) -> tuple[float, tuple[int, int]]:
        """The score of the rest, and its first step."""
        steps = []
        for took, gave in _WAYS:
            if done_old + took <= len(old) and done_new + gave <= len(new):
                score = _score(before[done_old : done_old + took], after[done_new : done_new + gave])
                if score is not None:
                    steps.append((score + best(done_old + took, done_new + gave)[0], (took, gave)))
        return max(steps, default=(0, (0, 0)))

    for done_old in reversed(range(len(old) + 1)):  # from the end, so that no call goes deep
        for done_new in reversed(range(len(new) + 1)):
            best(done_old, done_new)
    done_old = done_new = 0
    while done_old < len(old) or done_new < len(new):
        took, gave = best(done_old, done_new)[1]
        yield range(done_old, done_old + took), range(done_new, done_new + gave)
        done_old, done_new = done_old + took, done_new + gave
