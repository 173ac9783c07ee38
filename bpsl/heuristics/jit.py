"""Compile a loop once there is enough work to pay for it."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, Generic, TypeVar

import numba
from numba.extending import register_jitable

Function = TypeVar("Function", bound=Callable[..., Any])
Result = TypeVar("Result")

# Plain Python places this many jobs in a fraction of the time that compiling takes.
INTERPRETED_JOBS = 10_000
_uncompiled = ContextVar("uncompiled", default=False)


@contextmanager
def uncompiled() -> Iterator[None]:
    """Run this thread's kernels as plain Python, however many jobs they get."""
    token = _uncompiled.set(True)
    try:
        yield
    finally:
        _uncompiled.reset(token)


def helper(function: Function) -> Function:
    """A plain function that kernels may call, whether they run compiled or not."""
    register_jitable(forceinline=True, _nrt=False)(function)
    return function


class Kernel(Generic[Result]):
    """A loop over the jobs in its first argument.

    The same code runs as plain Python at first, so a small example never waits for the compiler.
    """

    def __init__(self, function: Callable[..., Result]) -> None:
        self._interpreted = function
        self._compiled: Callable[..., Result] = numba.njit(cache=True, nogil=True)(function)
        self._jobs_seen = 0
        self._ready = False

    def __call__(self, jobs: Any, *arguments: Any) -> Result:
        worth_it = self._ready or self._jobs_seen + len(jobs) > INTERPRETED_JOBS
        if worth_it and not _uncompiled.get():
            return self.run_compiled(jobs, *arguments)
        self._jobs_seen += len(jobs)
        return self._interpreted(jobs, *arguments)

    def run_compiled(self, *arguments: Any) -> Result:
        result = self._compiled(*arguments)
        self._ready = True
        return result
