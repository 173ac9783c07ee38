"""The way in: check the arguments, run one of the three methods, and report what it found."""

from importlib import import_module
from numbers import Real

from bpsl.exact.bracket import Bracket, OnProgress, ShouldStop, Stopped
from bpsl.exact.compiling import compiling_under
from bpsl.exact.models import MODEL_JOB_LIMITS, check_size
from bpsl.exact.solution import Solution
from bpsl.heuristics import kernels
from bpsl.model.errors import InputError, check_choice, quote
from bpsl.model.instance import Instance
from bpsl.model.packing import check_instance

MODELS = ("patterns", *MODEL_JOB_LIMITS)
# A longer limit is as good as none, and may not fit a float.
LONGEST_LIMIT = 1e9


def solve(
    instance: Instance,
    time_limit: float = 10,
    model: str = "patterns",
    *,
    on_progress: OnProgress | None = None,
    should_stop: ShouldStop | None = None,
) -> Solution:
    """The fewest bins, with a proof if `time_limit` seconds are enough to find one.

    The packing is never worse than the best heuristic's, and the lower bound is always valid.
    `model` is "patterns", or one of the paper's two for small instances: "position" or "bin".
    `on_progress(lower_bound, bin_count)` is called at the start and whenever either improves.
    `should_stop()` is asked often, and a true answer ends the solve as the time limit does.

    >>> instance = Instance([10, 21, 23, 27, 37, 53, 89], [True] * 5 + [False] * 2, 150, 60, 5)
    >>> print(solve(instance))
    2 bins, proven
    """
    bracket = _start(instance, time_limit, model, on_progress, should_stop)
    return bracket.solution(model, "") if bracket.closed else _run(bracket, model, need_lp=False)


def run_model(
    instance: Instance,
    time_limit: float = 10,
    model: str = "patterns",
    *,
    on_progress: OnProgress | None = None,
    should_stop: ShouldStop | None = None,
) -> Solution:
    """As `solve`, but builds the model and solves its LP even if a heuristic is plainly optimal.

    >>> run_model(Instance([6, 6, 6], [False] * 3, tool_life=12, window=12)).lp_bound
    1.5
    """
    bracket = _start(instance, time_limit, model, on_progress, should_stop)
    return _run(bracket, model, need_lp=True) if len(instance) else bracket.solution(model, "")


def _start(
    instance: Instance,
    time_limit: object,
    model: str,
    on_progress: OnProgress | None,
    should_stop: ShouldStop | None,
) -> Bracket:
    check_instance(instance)
    check_choice("model", model, MODELS)
    if model in MODEL_JOB_LIMITS:
        check_size(instance, model)
    if not isinstance(time_limit, Real) or isinstance(time_limit, bool) or not _is_time(time_limit):
        raise InputError(f"The time limit is {quote(time_limit)}. Give seconds, 0 or more.")
    for name, callback in (("on_progress", on_progress), ("should_stop", should_stop)):
        if callback is not None and not callable(callback):
            raise InputError(f"{name} is {quote(callback)}. Give a function, or None.")
    seconds = LONGEST_LIMIT if not time_limit < LONGEST_LIMIT else float(time_limit)
    return Bracket(instance, seconds, on_progress, should_stop)


def _is_time(seconds: Real) -> bool:
    return seconds == seconds and not seconds < 0


def _run(bracket: Bracket, model: str, *, need_lp: bool) -> Solution:
    # Imported here, so that only a solve that needs HiGHS waits for it to load.
    from bpsl.exact.mip import run_mip
    from bpsl.exact.patterns import run_patterns

    try:
        bracket.check_clock()
        with compiling_under(bracket.check_clock):
            if model == "patterns":
                run_patterns(bracket, need_lp=need_lp)
            else:
                run_mip(bracket, model)
    except Stopped as ending:
        return bracket.solution(model, str(ending))
    return bracket.solution(model, "")


def compile_kernels() -> None:
    """Load HiGHS, and compile the solver's loops or load them from the disk cache."""
    from bpsl.exact.pricing import compile_pricing

    kernels.compile_kernels()
    compile_pricing()
    import_module("highspy")
