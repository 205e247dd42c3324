"""The numbers of a reworded paragraph: each is tied to its place in the report's own, and none may be changed."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from difflib import SequenceMatcher

from beanalysis.publishing.composing.words import Word, Words, printed, sentences_of, spelling_of

# A changed number is put right only where no more words than this were changed with it.
_FEW_WORDS = 3


class UnclearNumbers(Exception):
    """Some numbers are gone and others are new, and the words do not show which became which."""


@dataclass(frozen=True, eq=False)
class Token:
    """A word at one place. In the report's paragraph a number has its `ordinal` among the numbers."""

    word: Word
    ordinal: int = 0

    @property
    def is_figure(self) -> bool:
        """A number, or an identifier of digits. No writer may change either."""
        return self.word.is_number or bool(re.match(r"\d", self.word.text))


Sentence = Sequence[Token]


@dataclass
class Numbers:
    """What became of the numbers."""

    # For each figure of the revised text: the report's own that it may be. There are several only if they were equal.
    sources: dict[Token, list[Token]] = field(default_factory=dict)
    # What the report had, and what the writer put in its place.
    changed: list[tuple[str, str]] = field(default_factory=list)
    # Those that the report's paragraph did not have.
    typed: list[str] = field(default_factory=list)

    def tie(self, old: Token, new: Token) -> None:
        self.sources[new] = [old]
        if old.word.spelling != new.word.spelling:
            self.changed.append((old.word.text, new.word.text))

    def restored(self, token: Token) -> Word:
        """As the report had it."""
        if token not in self.sources:
            return token.word
        old = self.sources[token][0].word
        return replace(old, runs=[replace(token.word.runs[0], text=old.text)])

    def live(self, token: Token) -> Word:
        """A number as the key by which an edit takes it from the paragraph of each later render."""
        word, sources = self.restored(token), self.sources.get(token, [])
        if not (sources and word.is_number):
            return word
        key = f"{' or '.join(str(source.ordinal) for source in sources)}: {word.text}"
        return replace(word, runs=[replace(word.runs[0], text="", key=key)])


def tokens_of(paragraphs: Sequence[Words]) -> list[list[Token]]:
    tokens, count = [], 0
    for paragraph in paragraphs:
        own = []
        for word in paragraph:
            count += word.is_number
            own.append(Token(word, count if word.is_number else 0))
        tokens.append(own)
    return tokens


def _sentences(paragraphs: Sequence[Sequence[Token]]) -> list[Sentence]:
    """Without their spaces."""
    sentences: list[Sentence] = []
    for tokens in paragraphs:
        start = 0
        for sentence in sentences_of([token.word for token in tokens]):
            sentences.append([token for token in tokens[start : start + len(sentence)] if not token.word.is_space])
            start += len(sentence)
    return sentences


def _spelling(tokens: Sentence) -> tuple[str, ...]:
    return spelling_of(token.word for token in tokens)


def _masked(tokens: Sentence) -> tuple[str, ...]:
    return tuple("#" if token.is_figure else token.word.spelling for token in tokens)


def _figures(tokens: Sentence) -> list[Token]:
    return [token for token in tokens if token.is_figure]


def traced(old: Sequence[Sequence[Token]], new: Sequence[Sequence[Token]]) -> Numbers:
    """Sentences that kept their words are matched first, since there the places of the numbers are certain."""
    numbers, before, after = Numbers(), _sentences(old), _sentences(new)
    for reading in (_spelling, _masked):
        for sentence in list(after):
            if same := next((each for each in before if reading(each) == reading(sentence)), None):
                for pair in zip(_figures(same), _figures(sentence), strict=True):
                    numbers.tie(*pair)
                before.remove(same)
                after.remove(sentence)
    _trace_reworded(numbers, [token for each in before for token in each], [token for each in after for token in each])
    return numbers


def _trace_reworded(numbers: Numbers, old: Sentence, new: Sentence) -> None:
    """Here a number is known by its value."""
    lost = Counter(_spelling(_figures(old))) - Counter(_spelling(_figures(new)))
    surplus = Counter(_spelling(_figures(new))) - Counter(_spelling(_figures(old)))
    steps = SequenceMatcher(None, _spelling(old), _spelling(new), autojunk=False).get_opcodes()
    stretches = [(how, old[old_start:old_end], new[start:end]) for how, old_start, old_end, start, end in steps]
    in_order = not _words_moved([(before, after) for how, before, after in stretches if how != "equal"])

    for how, before, after in stretches:
        pairs = list(zip(_figures(before), _figures(after), strict=False))
        if how == "equal" and in_order:
            # Of two equal numbers, the words do not show for certain which was deleted.
            for was, became in (pair for pair in pairs if not lost[pair[0].word.spelling]):
                numbers.tie(was, became)
        elif how == "replace" and _is_one_for_another(before, after):
            ((was, became),) = pairs
            if lost[was.word.spelling] and surplus[became.word.spelling]:
                numbers.tie(was, became)
                lost[was.word.spelling] -= 1
                surplus[became.word.spelling] -= 1
    if +lost and +surplus:
        raise UnclearNumbers

    tied = {source for sources in numbers.sources.values() for source in sources}
    for token in reversed([token for token in _figures(new) if token not in numbers.sources]):
        alike = [each for each in _figures(old) if each not in tied and each.word.spelling == token.word.spelling]
        if alike and not surplus[token.word.spelling]:
            numbers.sources[token] = alike
        else:
            surplus[token.word.spelling] -= bool(surplus[token.word.spelling])
            numbers.typed.insert(0, token.word.text)


def _is_one_for_another(before: Sentence, after: Sentence) -> bool:
    return all(len(_figures(side)) == 1 and len(side) <= _FEW_WORDS for side in (before, after))


def _words_moved(changes: Sequence[tuple[Sentence, Sentence]]) -> bool:
    """Whether a word was taken out at one place and put in at another, as when test and reference change places."""
    taken_out = {token.word.spelling.casefold() for before, _ in changes for token in before}
    put_in = {token.word.spelling.casefold() for _, after in changes for token in after}
    return any(len(word) > len("the") for word in taken_out & put_in)


def typed_in(words: Words) -> list[str]:
    """The figures of a paragraph that the writer added."""
    return [word.text for word in printed(words) if Token(word).is_figure]
