"""The numbers of a reworded paragraph: each is tied to its place in the report's own, and none may be changed."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from difflib import SequenceMatcher

from beanalysis.publishing.composing.words import Word, Words, printed, sentences_of
from beanalysis.publishing.revising.tokens import Sentence, Setting, Token


class UnclearNumbers(Exception):
    """Some numbers are gone and others are new, and the words do not show which became which."""


class MisplacedNumber(Exception):
    """A number now stands with another arm or unit than in the report. Its argument is that number."""


@dataclass
class Numbers:
    """What became of the numbers."""

    # For each figure of the revised text: the report's own that it may be. There are several only if they were equal.
    sources: dict[Token, list[Token]] = field(default_factory=dict)
    # What the report had, and what the writer put in its place.
    changed: list[tuple[str, str]] = field(default_factory=list)
    # Those that the report's paragraph did not have.
    typed: list[str] = field(default_factory=list)
    # Those that are taken for the report's own by their value alone, since the words around them are all new.
    assumed: list[str] = field(default_factory=list)

    def tie(self, old: Token, new: Token) -> None:
        self.sources[new] = [old]
        if old.reading != new.reading:
            self.changed.append((old.word.text, new.word.text))

    def restored(self, token: Token) -> Word:
        """As the report had it."""
        if token not in self.sources or (not token.has_digits and self.sources[token][0].reading == token.reading):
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
    return tuple(token.reading for token in tokens)


def _masked(tokens: Sentence) -> tuple[str, ...]:
    return tuple("#" if token.is_figure else token.reading for token in tokens)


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
    _check_meanings(numbers, before, after)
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
            for was, became in (pair for pair in pairs if not lost[pair[0].reading]):
                numbers.tie(was, became)
        elif how == "replace" and _is_one_for_another(before, after):
            ((was, became),) = pairs
            if lost[was.reading] and surplus[became.reading]:
                numbers.tie(was, became)
                lost[was.reading] -= 1
                surplus[became.reading] -= 1
    if +lost and +surplus:
        raise UnclearNumbers

    tied = {source for sources in numbers.sources.values() for source in sources}
    for token in reversed([token for token in _figures(new) if token not in numbers.sources]):
        alike = [each for each in _figures(old) if each not in tied and each.reading == token.reading]
        if alike and not surplus[token.reading]:
            numbers.sources[token] = alike
        else:
            surplus[token.reading] -= bool(surplus[token.reading])
            numbers.typed[:0] = typed_in([token.word])


def _check_meanings(numbers: Numbers, old: Sequence[Sentence], new: Sequence[Sentence]) -> None:
    """A number that kept its value may have lost its meaning, or be the writer's own and equal by chance."""
    settings = {token: Setting.of(token, sentence) for sentence in (*old, *new) for token in _figures(sentence)}
    for token in (token for sentence in new for token in sentence if token in numbers.sources and token.has_digits):
        now, drafted = settings[token], [settings[source] for source in numbers.sources[token]]
        in_new_words = not any(map(now.shares_a_word_with, drafted))
        if in_new_words and not any(map(now.keeps_the_unit_of, drafted)):
            del numbers.sources[token]
            numbers.typed.append(token.word.text)
        elif not any(now.keeps_the_unit_of(each) and now.keeps_the_arm_of(each) for each in drafted):
            raise MisplacedNumber(token.word.text)
        elif in_new_words:
            numbers.assumed.append(token.word.text)


def _is_one_for_another(before: Sentence, after: Sentence) -> bool:
    """Among changed words, the report's number could not be put back and be sure to mean the same."""
    return all(len(side) == 1 and side[0].is_figure for side in (before, after))


def _words_moved(changes: Sequence[tuple[Sentence, Sentence]]) -> bool:
    """Whether a word was taken out at one place and put in at another, as when test and reference change places."""
    taken_out = {token.reading for before, _ in changes for token in before}
    put_in = {token.reading for _, after in changes for token in after}
    return any(len(word) > len("the") for word in taken_out & put_in)


def typed_in(words: Words) -> list[str]:
    """The numbers in digits of a paragraph that the writer added."""
    return [word.text for word in printed(words) if Token(word).has_digits]
