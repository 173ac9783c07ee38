"""Hold numba's compiler to a solve's deadline.

With nothing in the disk cache, compiling takes seconds. numba announces each compiler pass and
each use of its compiler lock, and a solve looks at its clock at those moments.
"""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from numba.core import event

POLL_SECONDS = 0.005

_check_clock: ContextVar[Callable[[], None] | None] = ContextVar("check_clock", default=None)


@contextmanager
def compiling_under(check_clock: Callable[[], None]) -> Iterator[None]:
    """Let `check_clock` end any compilation in this thread by raising. Finished loops are kept."""
    token = _check_clock.set(check_clock)
    try:
        yield
    finally:
        _check_clock.reset(token)


class _PassListener(event.Listener):
    def on_start(self, event: object) -> None:
        if check_clock := _check_clock.get():
            check_clock()

    def on_end(self, event: object) -> None:
        pass


class _LockListener(event.Listener):
    """numba waits for its lock without a time-out, so a solve waits here until it is free."""

    def __init__(self) -> None:
        self._depth_by_thread: dict[int, int] = {}

    def on_start(self, event: object) -> None:
        depths, thread = self._depth_by_thread, threading.get_ident()
        while depths and thread not in depths and (check_clock := _check_clock.get()):
            check_clock()
            time.sleep(POLL_SECONDS)
        depths[thread] = depths.get(thread, 0) + 1

    def on_end(self, event: object) -> None:
        depths, thread = self._depth_by_thread, threading.get_ident()
        if depths.get(thread, 0) > 1:
            depths[thread] -= 1
        else:
            depths.pop(thread, None)


event.register("numba:run_pass", _PassListener())
event.register("numba:compiler_lock", _LockListener())
