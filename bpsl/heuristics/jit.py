"""The one place where loops are compiled. numba is imported when the first of them is called."""

import functools
import threading
from collections.abc import Callable
from typing import Generic, ParamSpec, TypeVar

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")

_new_helpers: list[Callable[..., object]] = []
_lock = threading.Lock()


def helper(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """Let compiled loops call this function, which must make no arrays.

    Keep it in their file: numba's cache notices a change only in a loop's own file.
    """
    _new_helpers.append(function)
    return function


class compiled(Generic[Arguments, Result]):
    """Decorate a loop so that its first call compiles it, or loads it from the disk cache.

    The compiled loop lets other threads run. `ready` is true once a call has returned.
    `__wrapped__` is the plain Python function.
    """

    def __init__(self, function: Callable[Arguments, Result]) -> None:
        functools.update_wrapper(self, function)
        self.ready = False
        self.__wrapped__ = function
        self._machine_code: Callable[Arguments, Result] | None = None

    def __call__(self, *arguments: Arguments.args, **keywords: Arguments.kwargs) -> Result:
        result = (self._machine_code or self._hand_to_numba())(*arguments, **keywords)
        self.ready = True
        return result

    def _hand_to_numba(self) -> Callable[Arguments, Result]:
        from bpsl.heuristics.jit_cache import inline, jit  # imports numba, which is slow

        with _lock:
            while _new_helpers:
                inline(_new_helpers.pop())
            self._machine_code = self._machine_code or jit(self.__wrapped__)
            return self._machine_code
